// Package wordmatch is the dictionary as the methods of Yang and Li (2004) see it: two words
// translate each other or they do not, and what counts is how many such pairs two passages have.
package wordmatch

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordpair"
)

// Words is a bitext's words and which of them translate each other.
type Words struct {
	*wordpair.Lexicon
	// Warnings are for the method's result.
	Warnings []string
	partners [][]int32 // by source type, sorted
}

// minWeight admits a word of a three-word gloss, but not one of a longer explanation.
const minWeight = 0.3

// Find looks the words of a bitext up. Equal and much alike spellings count as translations.
func Find(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (*Words, error) {
	options.Report("looking words up", 0)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	words := &Words{Lexicon: wordpair.Build(bitext, options)}
	words.partners = make([][]int32, len(words.Source.Types))
	for _, pair := range words.Pairs {
		if pair.Origin != wordpair.Partial && pair.Weight >= minWeight {
			words.partners[pair.Source] = append(words.partners[pair.Source], pair.Target)
		}
	}
	return words, ctx.Err()
}

// Require is Find for the named method, which cannot work without a dictionary.
func Require(ctx context.Context, method string, bitext *aligner.Bitext, options aligner.Options) (*Words, error) {
	switch {
	case len(options.Dictionaries) > 0:
	case !wordpair.HasBuiltin(bitext):
		return nil, fmt.Errorf("%s needs a dictionary, and none is built in for these languages: give one with --dict FILE", method)
	case options.NoBuiltinDictionary:
		return nil, fmt.Errorf("%s needs a dictionary: leave out --no-dict, or give one with --dict FILE", method)
	}
	words, err := Find(ctx, bitext, options)
	if err == nil && !words.HasDictionary {
		words.Warnings = []string{"no pair of the dictionary occurs in the texts; give one for their languages with --dict FILE"}
	}
	return words, err
}

// UsesBuiltin reports whether the built-in Chinese-English table applies.
func UsesBuiltin(bitext *aligner.Bitext, options aligner.Options) bool {
	_, builtin := wordpair.ChineseSide(bitext)
	return builtin && !options.NoBuiltinDictionary
}

// Partners returns the target types that translate a source type, in ascending order.
func (w *Words) Partners(source int32) []int32 { return w.partners[source] }

// Add makes two types translations of each other, and reports whether that is news.
// Counters made earlier must not be used afterwards.
func (w *Words) Add(source, target int32) bool {
	at, known := slices.BinarySearch(w.partners[source], target)
	if !known {
		w.partners[source] = slices.Insert(w.partners[source], at, target)
	}
	return !known
}

// Result returns a method's result, with what there is to say of the dictionaries.
func (w *Words) Result(beads aligner.Alignment, parameters ...aligner.Parameter) aligner.Result {
	return aligner.Result{Beads: beads, Parameters: parameters, Notes: w.Notes, Warnings: w.Warnings}
}

// Tally is a type and how often a passage has it.
type Tally struct {
	Type, Count int32
}

// Bag returns the words among some tokens of a corpus, by ascending type. Marks are not words.
func Bag(corpus *token.Corpus, tokens []int32) []Tally {
	bag := make([]Tally, 0, len(tokens))
	for _, id := range tokens {
		if corpus.Types[id].Class != token.Mark {
			bag = append(bag, Tally{id, 1})
		}
	}
	slices.SortFunc(bag, func(a, b Tally) int { return cmp.Compare(a.Type, b.Type) })
	merged := bag[:0]
	for _, tally := range bag {
		if last := len(merged) - 1; last >= 0 && merged[last].Type == tally.Type {
			merged[last].Count++
		} else {
			merged = append(merged, tally)
		}
	}
	return merged
}
