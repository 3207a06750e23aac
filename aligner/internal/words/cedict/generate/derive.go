package main

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"beadline/aligner/internal/words/cedict"
)

const (
	// Longer headwords are phrases whose parts translate as well as the whole.
	longestHeadword = 4
	// The limits on rows keep the table under 4 MB.
	maxTranslations   = 24
	minTranslation    = 0.08
	maxMeanings       = 40
	minMeaning        = 0.002
	maxReadings       = 2
	meaningIterations = 5
)

func derive(entries []entry) cedict.Contents {
	contents := cedict.Contents{Simplified: simplifications(entries), Translations: map[string]cedict.Weights{}}
	fold := func(word string) string {
		return strings.Map(func(r rune) rune { return cmp.Or(contents.Simplified[r], r) }, word)
	}
	for k := range entries {
		e := &entries[k]
		e.traditional, e.simplified, e.variantOf = fold(e.traditional), fold(e.simplified), fold(e.variantOf)
	}
	add := func(e entry, stems cedict.Weights) {
		for _, word := range []string{e.simplified, e.traditional} {
			if len([]rune(word)) > longestHeadword || len(stems) == 0 {
				continue
			}
			if contents.Translations[word] == nil {
				contents.Translations[word] = cedict.Weights{}
			}
			for stem, weight := range stems {
				contents.Translations[word][stem] = max(contents.Translations[word][stem], weight)
			}
		}
	}
	for _, e := range entries {
		add(e, e.stems)
	}
	for _, e := range entries {
		if contents.Translations[e.simplified] == nil {
			add(e, contents.Translations[e.variantOf])
		}
	}
	for word, stems := range contents.Translations {
		contents.Translations[word] = strongest(stems, maxTranslations, minTranslation)
	}
	contents.Meanings, contents.Readings = meanings(entries), readings(entries)
	return contents
}

// simplifications maps each character to the form that it most often has in the simplified column.
func simplifications(entries []entry) map[rune]rune {
	counts := map[rune]map[rune]float64{}
	for _, e := range entries {
		simplified := []rune(e.simplified)
		for k, r := range []rune(e.traditional) {
			tally(counts, r, simplified[k], 1)
		}
	}
	forms := map[rune]rune{}
	for r, seen := range counts {
		forms[r] = ranked(seen)[0]
	}
	folds := map[rune]rune{}
	for r, form := range forms {
		// A form that folds in its turn must end up where its own text does.
		if form = cmp.Or(forms[form], form); form != r {
			folds[r] = form
		}
	}
	return folds
}

func readings(entries []entry) map[rune][]string {
	counts := map[rune]map[string]float64{}
	for _, e := range entries {
		if characters := []rune(e.simplified); len(characters) == len(e.syllables) {
			for k, r := range characters {
				tally(counts, r, e.syllables[k], 1)
			}
		}
	}
	syllables := map[rune][]string{}
	for r, seen := range counts {
		syllables[r] = ranked(seen)[:min(len(seen), maxReadings)]
	}
	return syllables
}

// meanings finds what each character means in compounds. It is IBM Model 1 (Brown et al.
// 1993) with the headword's characters as one sentence and its glosses as the other.
func meanings(entries []entry) map[rune]cedict.Weights {
	var chances map[rune]map[string]float64
	chance := func(r rune, stem string) float64 {
		if chances == nil {
			return 1
		}
		return chances[r][stem]
	}
	for range meaningIterations {
		counts := map[rune]map[string]float64{}
		for _, e := range entries {
			if e.proper {
				continue
			}
			for _, stem := range slices.Sorted(maps.Keys(e.stems)) {
				total := 0.0
				for _, r := range e.simplified {
					total += chance(r, stem)
				}
				for _, r := range e.simplified {
					tally(counts, r, stem, e.stems[stem]*chance(r, stem)/total)
				}
			}
		}
		for _, row := range counts {
			total := 0.0
			for _, count := range slices.Sorted(maps.Values(row)) {
				total += count
			}
			for stem := range row {
				row[stem] /= total
			}
		}
		chances = counts
	}
	rows := map[rune]cedict.Weights{}
	for r, row := range chances {
		rows[r] = strongest(row, maxMeanings, minMeaning)
	}
	return rows
}

func tally[K comparable](counts map[rune]map[K]float64, r rune, key K, amount float64) {
	if counts[r] == nil {
		counts[r] = map[K]float64{}
	}
	counts[r][key] += amount
}

func ranked[K cmp.Ordered](weights map[K]float64) []K {
	return slices.SortedFunc(maps.Keys(weights), func(a, b K) int {
		return cmp.Or(cmp.Compare(weights[b], weights[a]), cmp.Compare(a, b))
	})
}

func strongest(weights cedict.Weights, most int, least float64) cedict.Weights {
	kept := cedict.Weights{}
	for _, stem := range ranked(weights) {
		if len(kept) < most && weights[stem] >= least {
			kept[stem] = weights[stem]
		}
	}
	return kept
}
