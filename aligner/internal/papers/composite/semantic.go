package composite

import (
	"slices"

	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordnet"
)

// commonWords returns the score of common word count (section 4.4): the share of a
// sentence's words whose substitutes the other sentence has, each of those counting once.
func (c *corpora) commonWords() similarity {
	bag := make([]int32, len(c.words.Side(c.sl.Other()).Types))
	return func(sl, tl int) float64 {
		words, others, common := c.sentence(c.sl, sl), c.sentence(c.sl.Other(), tl), 0
		for _, other := range others {
			bag[other]++
		}
		for _, word := range words {
			meanings := c.meanings[c.sl][word]
			if at := slices.IndexFunc(meanings, func(other int32) bool { return bag[other] > 0 }); at >= 0 {
				bag[meanings[at]]--
				common++
			}
		}
		for _, other := range others {
			bag[other] = 0
		}
		return float64(common) / float64(max(len(words), 1))
	}
}

// relatives returns the scores of synonym and hypernym intersection (sections 4.5 and 4.6).
func (c *corpora) relatives(db *wordnet.Database) (synonyms, hypernyms similarity, err error) {
	const levels = 2
	ids := map[string]int32{}
	number := func(words []string) []int32 {
		numbers := make([]int32, len(words))
		for k, word := range words {
			if _, known := ids[word]; !known {
				ids[word] = int32(len(ids))
			}
			numbers[k] = ids[word]
		}
		return numbers
	}
	types := c.words.Side(c.sl).Types
	synonymsOf, hypernymsOf := make([][]int32, len(types)), make([][]int32, len(types))
	for id, word := range types {
		if word.Class != token.Word {
			continue
		}
		found, err := db.Lookup(word.Surface, levels)
		if err != nil {
			return nil, nil, err
		}
		synonymsOf[id], hypernymsOf[id] = number(found.Synonyms), number(found.Hypernyms)
	}
	return c.intersection(synonymsOf, len(ids)), c.intersection(hypernymsOf, len(ids)), nil
}

// intersection scores two sentences by the relatives that their bags share, for each word of
// the source-language one. The other's words are first put into the source language, which
// the paper calls reverse substitution.
func (c *corpora) intersection(relativesOf [][]int32, relatives int) similarity {
	bag := make([]int32, relatives)
	return func(sl, tl int) float64 {
		words, shared := c.sentence(c.sl, sl), 0
		for _, word := range words {
			for _, relative := range relativesOf[word] {
				bag[relative]++
			}
		}
		for _, word := range c.sentence(c.sl.Other(), tl) {
			meanings := c.meanings[c.sl.Other()][word]
			if len(meanings) == 0 {
				continue
			}
			for _, relative := range relativesOf[meanings[0]] {
				if bag[relative] > 0 {
					bag[relative]--
					shared++
				}
			}
		}
		for _, word := range words {
			for _, relative := range relativesOf[word] {
				bag[relative] = 0
			}
		}
		return float64(shared) / float64(max(len(words), 1))
	}
}
