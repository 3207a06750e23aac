// Package lcs is Yang and Li's own method for titles (2004, section 3.4). Each English word
// is looked up, and the longest common subsequences of its translations with a Chinese title
// are struck from that title. The title of which most is struck is the counterpart.
//
// For other languages the source plays the part of English, and whole words that of characters.
package lcs

import (
	"cmp"
	"context"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/words/wordmatch"
)

const (
	// defaultThreshold is the matching ratio to pass. The paper names none, but without one
	// a title that has no partner would still be given its nearest.
	defaultThreshold = 0.5
	// tieBreak scales the gap between the two ratios to less than any difference in the first.
	tieBreak = 1e-9
)

// Titles is a pairing.Method.
func Titles(ctx context.Context, lists *aligner.Bitext, options aligner.Options, settings pairing.Settings) (aligner.Result, error) {
	swapped := inCharacters(lists.Source.Language) && !inCharacters(lists.Target.Language)
	facing := lists
	if swapped {
		facing = &aligner.Bitext{Source: lists.Target, Target: lists.Source}
	}
	words, err := wordmatch.Require(ctx, "lcs", facing, options)
	if err != nil {
		return aligner.Result{}, err
	}
	s := newSearch(words, translate(words, facing, options), cmp.Or(settings.Threshold, defaultThreshold))
	s.bestOnly = !settings.Ordered
	table := pairing.Table{Sources: words.Source.Sentences(), Targets: words.Target.Sentences(), Row: s.row}
	pairs, err := settings.Choose(ctx, table, pairing.Favourites)
	if swapped {
		for k, pair := range pairs {
			pairs[k].Source, pairs[k].Target = pair.Target, pair.Source
		}
	}
	return words.Result(pairing.Beads(lists, pairs)), err
}

func inCharacters(language aligner.Language) bool { return language.Separator() == "" }

// search scores one English title after another against all the Chinese ones.
type search struct {
	words      *wordmatch.Words
	translated [][]sequence // by English type
	titles     []sequence
	sizes      []float64
	// holders lists the titles that have a unit, once for each time that they have it.
	holders   map[rune][]int
	threshold float64
	// bestOnly lets a row leave out the titles that cannot have its highest ratio.
	bestOnly bool
}

func newSearch(words *wordmatch.Words, translated [][]sequence, threshold float64) *search {
	s := &search{words: words, translated: translated, threshold: threshold, holders: map[rune][]int{}}
	for id := range words.Target.Sentences() {
		title := spell(words.Target, words.Target.Sentence(id))
		s.titles, s.sizes = append(s.titles, title), append(s.sizes, float64(size(title)))
		for _, unit := range title {
			s.holders[unit] = append(s.holders[unit], id)
		}
	}
	return s
}

func (s *search) row(source int, gains []float64) {
	var english [][]sequence
	for _, word := range s.words.Source.Sentence(source) {
		if isWord(s.words.Source, word) {
			english = append(english, s.translated[word])
		}
	}
	least := s.threshold
	for _, c := range s.candidates(english) {
		if s.bestOnly && c.ceiling < least {
			break
		}
		if r := compare(english, s.titles[c.title]); r.matching > s.threshold {
			gains[c.title] = r.matching - s.threshold + tieBreak*(1-r.gap())
			least = max(least, r.matching)
		}
	}
}

// candidate is a Chinese title and the share of its units that are in any translation,
// which its matching ratio cannot pass.
type candidate struct {
	title   int
	ceiling float64
}

// candidates returns the titles that might pass the threshold, the most promising first.
func (s *search) candidates(english [][]sequence) []candidate {
	seen, reachable := map[rune]bool{}, make([]float64, len(s.titles))
	for _, translations := range english {
		for _, translation := range translations {
			for _, unit := range translation {
				if !seen[unit] {
					seen[unit] = true
					for _, title := range s.holders[unit] {
						reachable[title]++
					}
				}
			}
		}
	}
	var found []candidate
	for title, units := range reachable {
		if units > s.threshold*s.sizes[title] {
			found = append(found, candidate{title, units / s.sizes[title]})
		}
	}
	slices.SortFunc(found, func(a, b candidate) int { return cmp.Compare(b.ceiling, a.ceiling) })
	return found
}
