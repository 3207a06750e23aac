package match

import (
	"context"
	"math"
	"slices"
	"unicode"

	"gonum.org/v1/gonum/floats"

	"beadline/aligner"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordmatch"
	"beadline/aligner/internal/words/wordmodel"
	"beadline/aligner/internal/words/wordpair"
)

const (
	// The faintest pairs, which are most of them, are dropped. Passages with a
	// dictionary have pairs enough to spare more.
	minWeight, minPassageWeight = 0.02, 0.15
	// Without this limit a common word would have more translations the longer the lists.
	maxTranslations = 64
	// Items with more tokens than this, on average, are passages rather than titles.
	longestMeanTitle = 40
)

// vocabulary is the words of two lists and what is known of them. Only learn changes it.
type vocabulary struct {
	*wordpair.Lexicon
	// table is the word model: prior, until words have been learned.
	prior, table *wordmodel.Table
	// By side and type: a word's share of its list's tokens, and what it counts for.
	frequency, importance [2][]float64
	// expected is the strength of a word's best pair: how surely its translation would be recognised.
	expected [2][]float64
	// literal marks the words that a translation keeps as they are.
	literal [2][]bool
	// postings lists, for each target type, the titles that have it.
	postings [][]int32
	// logLength is by side and title, less the mean of its list.
	logLength [2][]float64
	// usualFound is the median share of words found in the sure pairs, or 0 before there are any.
	usualFound float64
	// passages is set for the openings of documents and other long items.
	passages bool
}

func newVocabulary(lists *aligner.Bitext, options aligner.Options) *vocabulary {
	v := &vocabulary{logLength: [2][]float64{logLengths(&lists.Source), logLengths(&lists.Target)}}
	if wordmatch.UsesBuiltin(lists, options) {
		lists = openCompounds(lists)
	}
	v.Lexicon = wordpair.BuildForLists(lists, options)
	for _, side := range sides {
		corpus := v.Side(side)
		v.expected[side] = make([]float64, len(corpus.Types))
		v.literal[side], v.postings = literalsOf(corpus), postingsOf(corpus) // the target's, being last, are kept
		for id, word := range corpus.Types {
			v.frequency[side] = append(v.frequency[side], corpus.Frequency(int32(id)))
			v.importance[side] = append(v.importance[side], importanceOf(word, v.literal[side][id], len(v.postings[id]), corpus.Sentences()))
		}
	}
	v.passages = len(v.Source.Tokens)+len(v.Target.Tokens) > longestMeanTitle*(v.Source.Sentences()+v.Target.Sentences())
	if v.passages && v.HasDictionary {
		v.Prune(minPassageWeight, maxTranslations)
	} else {
		v.Prune(minWeight, maxTranslations)
	}
	for _, pair := range v.Pairs {
		for side, id := range [2]int32{pair.Source, pair.Target} {
			v.expected[side][id] = max(v.expected[side][id], strengthOf(pair))
		}
	}
	v.prior = wordmodel.Prior(v.Lexicon)
	v.table = v.prior
	return v
}

// strengthOf is how sure it is that two words can translate each other, from 0 to 1.
func strengthOf(pair wordpair.Pair) float64 { return math.Sqrt(min(1, float64(pair.Weight))) }

// learn takes the given pairs of titles to show which words translate which, how literal the
// translation is, and how much of it the dictionary knows.
func (v *vocabulary) learn(ctx context.Context, pairs []pairing.Pair) (err error) {
	beads := make(aligner.Alignment, len(pairs))
	for k, pair := range pairs {
		// As confirmed beads they stay in the counts when their neighbours in the list are scored.
		beads[k] = aligner.Bead{Source: []int{pair.Source}, Target: []int{pair.Target}, Status: aligner.Confirmed}
	}
	if v.table, err = v.prior.LearnFromList(ctx, beads); err != nil {
		return err
	}
	const sample = 200
	var shares []float64
	for k, r := 0, newReader(v); k < len(pairs); k += 1 + len(pairs)/sample {
		r.read(pairs[k].Source)
		_, share := r.compare(pairs[k].Target)
		shares = append(shares, share)
	}
	if slices.Sort(shares); len(shares) > 0 {
		v.usualFound = shares[len(shares)/2]
	}
	return nil
}

func logLengths(list *aligner.Text) []float64 {
	lengths, mean := make([]float64, len(list.Sentences)), 0.0
	for id, title := range list.Sentences {
		lengths[id] = math.Log(float64(1 + galechurch.Length(title.Text)))
		mean += lengths[id] / float64(len(lengths))
	}
	floats.AddConst(-mean, lengths)
	return lengths
}

// importanceOf is a word's inverse document frequency, scaled so that a word of one title
// counts for 1. A few titles cannot show which words are mere grammar, but those are short in
// any language, so a short word counts for less unless it is a literal.
func importanceOf(word token.Type, literal bool, having, titles int) float64 {
	const fullSize = 6 // bytes: six letters, or two Han characters
	importance := math.Log(float64(titles+1)/float64(having)) / math.Log(float64(titles+1))
	if literal {
		return importance
	}
	return importance * min(1, float64(len(word.Surface))/fullSize)
}

func postingsOf(corpus *token.Corpus) [][]int32 {
	postings := make([][]int32, len(corpus.Types))
	for title := range int32(corpus.Sentences()) {
		for _, id := range corpus.Sentence(int(title)) {
			if have := postings[id]; len(have) == 0 || have[len(have)-1] != title {
				postings[id] = append(have, title)
			}
		}
	}
	return postings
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
