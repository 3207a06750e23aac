package composite

import (
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordpair"
)

// corpora are the two texts, compiled (section 5).
type corpora struct {
	bitext *aligner.Bitext
	words  *wordpair.Lexicon
	// end is the size of the texts to be aligned. Any sentences beyond it are training texts.
	end  lattice.Point
	pins *lattice.Pins
	// sl is the side in the role of the paper's source language, for which there is a
	// WordNet: the English one, or else the source.
	sl aligner.Side
	// meanings[side][word] lists a word's dictionary equivalents, the likeliest first.
	meanings [2][][]int32
}

func compile(bitext *aligner.Bitext, words *wordpair.Lexicon, pinned aligner.Alignment) *corpora {
	c := &corpora{bitext: bitext, words: words}
	c.end.Source, c.end.Target = bitext.Size()
	c.pins = lattice.NewPins(c.end, pinned)
	if bitext.Source.Language.Base() != "en" && bitext.Target.Language.Base() == "en" {
		c.sl = aligner.Target
	}
	listed := slices.DeleteFunc(slices.Clone(words.Pairs), func(p wordpair.Pair) bool { return p.Origin&wordpair.Listed == 0 })
	for _, side := range []aligner.Side{aligner.Source, aligner.Target} {
		others := words.Side(side.Other()).Types
		ids := func(p wordpair.Pair) (own, other int32) {
			both := [2]int32{p.Source, p.Target}
			return both[side], both[side.Other()]
		}
		sortByFalling(listed, func(p wordpair.Pair) float64 {
			_, other := ids(p)
			return float64(p.Weight) * float64(others[other].Count)
		})
		c.meanings[side] = make([][]int32, len(words.Side(side).Types))
		for _, pair := range listed {
			own, other := ids(pair)
			c.meanings[side][own] = append(c.meanings[side][own], other)
		}
	}
	return c
}

func (c *corpora) size(side aligner.Side) int { return len(c.bitext.Side(side).Sentences) }

// longestSentence bounds the words that are looked at by techniques that compare each with each.
const longestSentence = 200

func (c *corpora) sentence(side aligner.Side, id int) []int32 {
	words := c.words.Side(side).Sentence(id)
	return words[:min(len(words), longestSentence)]
}

// measure returns the lengths of one text's sentences. With a dictionary, the signatures of
// the source language are taken after substitution.
func (c *corpora) measure(side aligner.Side) []measures {
	corpus, other := c.words.Side(side), c.words.Side(side.Other())
	all := make([]measures, c.size(side))
	var tokens []token.Token
	for id, sentence := range c.bitext.Side(side).Sentences {
		words := corpus.Sentence(id)
		all[id] = measures{Words: float64(len(words)), Characters: float64(galechurch.Length(sentence.Text)), Signature: signature(sentence.Text)}
		if side != c.sl || !c.words.HasDictionary {
			continue
		}
		tokens = corpus.Append(tokens[:0], sentence.Text)
		for k, t := range tokens {
			if meanings := c.meanings[side][words[k]]; len(meanings) > 0 {
				all[id].Signature += signature(other.Types[meanings[0]].Surface) - signature(sentence.Text[t.Start:t.End])
			}
		}
	}
	return all
}

// signature sums the codes of a text's characters. The paper's texts were in ASCII. Any other
// character counts as a small letter does, or one curly quote would outweigh a line of them.
func signature(text string) float64 {
	sum := 0
	for _, r := range strings.TrimSpace(text) {
		if r > 127 {
			r = 'a' + r%26
		}
		sum += int(r)
	}
	return float64(sum)
}
