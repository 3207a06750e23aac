package match

import (
	"math"
	"unicode"

	"beadline/aligner"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordmatch"
	"beadline/aligner/internal/words/wordpair"
)

const (
	// The faintest links, which are most of them, are dropped. Passages with a
	// dictionary have links enough to spare more.
	leastWeight, leastPassageWeight = 0.02, 0.15
	// Items with more tokens than this, on average, are passages rather than titles.
	longestMeanTitle = 40
)

// link ties a source type u to a target type v.
type link struct {
	target int32
	// chance is by the side of the word that is explained: t(u|v), then t(v|u).
	chance [2]float64
	// strength is how sure it is that the two can translate each other, from 0 to 1.
	strength float64
}

// vocabulary is the words of two lists and the links between them.
type vocabulary struct {
	*wordpair.Lexicon
	links [][]link // by source type
	// By side and type: a word's share of its list's tokens, and what it counts for.
	frequency, importance [2][]float64
	// expected is the strength of a word's best link: how surely its translation would be recognised.
	expected [2][]float64
	// literal marks the words that a translation keeps as they are.
	literal [2][]bool
	// holders lists, for each target type, the titles that have it.
	holders [][]int32
	learned *learned
	// passages is set for the openings of documents and other long items.
	passages bool
}

func newVocabulary(lists *aligner.Bitext, options aligner.Options) *vocabulary {
	if wordmatch.UsesBuiltin(lists, options) {
		lists = openCompounds(lists)
	}
	v := &vocabulary{Lexicon: wordpair.Build(lists, options)}
	for _, side := range sides {
		corpus := v.Side(side)
		v.expected[side] = make([]float64, len(corpus.Types))
		v.literal[side], v.holders = literalsOf(corpus), holdersOf(corpus) // the target's holders, being last, are kept
		for id, word := range corpus.Types {
			v.frequency[side] = append(v.frequency[side], corpus.Frequency(int32(id)))
			v.importance[side] = append(v.importance[side], importanceOf(word, v.literal[side][id], len(v.holders[id]), corpus.Sentences()))
		}
	}
	v.links = make([][]link, len(v.Source.Types))
	v.passages = len(v.Source.Tokens)+len(v.Target.Tokens) > longestMeanTitle*(v.Source.Sentences()+v.Target.Sentences())
	for _, pair := range v.Pairs {
		if pair.Weight < leastWeight || v.passages && v.HasDictionary && pair.Weight < leastPassageWeight {
			continue
		}
		l := link{pair.Target, [2]float64{float64(pair.Backward), float64(pair.Forward)}, math.Sqrt(min(1, float64(pair.Weight)))}
		v.links[pair.Source] = append(v.links[pair.Source], l)
		for side, id := range [2]int32{pair.Source, pair.Target} {
			v.expected[side][id] = max(v.expected[side][id], l.strength)
		}
	}
	return v
}

// importanceOf is a word's inverse document frequency, scaled so that a word of one title
// counts for 1. A few titles cannot show which words are mere grammar, but those are short in
// any language, so a short word counts for less unless it is a literal.
func importanceOf(word token.Type, literal bool, holders, titles int) float64 {
	const fullSize = 6 // bytes: six letters, or two Han characters
	importance := math.Log(float64(titles+1)/float64(holders)) / math.Log(float64(titles+1))
	if literal {
		return importance
	}
	return importance * min(1, float64(len(word.Surface))/fullSize)
}

func holdersOf(corpus *token.Corpus) [][]int32 {
	holders := make([][]int32, len(corpus.Types))
	for title := range int32(corpus.Sentences()) {
		for _, id := range corpus.Sentence(int(title)) {
			if have := holders[id]; len(have) == 0 || have[len(have)-1] != title {
				holders[id] = append(have, title)
			}
		}
	}
	return holders
}

// literalsOf marks numbers, and Latin words in a list that is written in another script.
func literalsOf(corpus *token.Corpus) []bool {
	literal, latin := make([]bool, len(corpus.Types)), 0
	for id, word := range corpus.Types {
		if literal[id] = word.Class == token.Word && word.Surface[0] <= unicode.MaxASCII; literal[id] {
			latin += int(word.Count)
		}
	}
	for id, word := range corpus.Types {
		literal[id] = word.Class == token.Number || literal[id] && 2*latin < len(corpus.Tokens)
	}
	return literal
}
