package main

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/aligner/internal/words/concept"
)

const (
	// A list with more words than this gains little from CLDR, and the table has no room for all.
	thinList = 4500
	// A locale with fewer texts than this has little but its months.
	minTranslations = 150
	// These keep a word's surest translations, and each one's commonest senses.
	minLink, maxSenses = 0.42, 2
	alignmentRounds    = 4
)

// supplement gives a list's words the concepts of the English words that they translate.
func supplement(name aligner.Language, list, english map[string]concept.Weights, translations []translation) {
	listed := map[string]bool{}
	for word, senses := range list {
		listed[word] = slices.Max(slices.Collect(maps.Values(senses))) == 1
	}
	for pair, link := range alignWords(name, translations) {
		if listed[pair[0]] {
			continue
		}
		senses := english[pair[1]]
		ranked := slices.SortedFunc(maps.Keys(senses), func(a, b uint16) int { return cmp.Or(cmp.Compare(senses[b], senses[a]), cmp.Compare(a, b)) })
		for _, id := range ranked[:min(len(ranked), maxSenses)] {
			if list[pair[0]] == nil {
				list[pair[0]] = concept.Weights{}
			}
			list[pair[0]][id] = max(list[pair[0]][id], link)
		}
	}
}

// alignWords finds which word translates which English one, as the geometric mean of the two
// directions of IBM Model 1 (Brown et al. 1993).
func alignWords(list aligner.Language, translations []translation) map[[2]string]float64 {
	var phrases [2][][]string
	for _, t := range translations {
		var words, english []string
		for keyword := range strings.SplitSeq(t.text, "|") {
			words = append(words, wordsOf(list, keyword)...)
		}
		english = wordsOf("en", t.english)
		phrases[0], phrases[1] = append(phrases[0], words), append(phrases[1], english)
	}
	links, backward := modelOne(phrases[0], phrases[1]), modelOne(phrases[1], phrases[0])
	for pair, forward := range links {
		if links[pair] = math.Sqrt(forward * backward[[2]string{pair[1], pair[0]}]); links[pair] < minLink {
			delete(links, pair)
		}
	}
	return links
}

// modelOne returns t(v|u) under the key (u, v). Each count is smoothed, or two words that met once would be sure.
func modelOne(from, to [][]string) map[[2]string]float64 {
	const smoothing = 0.3
	var chances map[[2]string]float64
	chance := func(u, v string) float64 {
		if chances == nil {
			return 1
		}
		return chances[[2]string{u, v}]
	}
	for range alignmentRounds {
		counts, totals := map[[2]string]float64{}, map[string]float64{}
		for k, words := range from {
			for _, v := range to[k] {
				sum := 0.0
				for _, u := range words {
					sum += chance(u, v)
				}
				for _, u := range words {
					share := chance(u, v) / sum
					counts[[2]string{u, v}] += share
					totals[u] += share
				}
			}
		}
		for pair := range counts {
			counts[pair] /= totals[pair[0]] + smoothing
		}
		chances = counts
	}
	return chances
}
