// Package langid tells apart the languages that share a script, by naive Bayes over letter
// n-grams and whole words (as in Lui and Baldwin's langid.py, 2012).
//
// It stands in place of a library: whatlanggo knew 46 of the 80 languages that beadline is
// measured on, and lingua-go's models are larger than the whole program.
//
// A word w scores s(w, L) = Σ log(1 + share(f, L)/rareShare) / overlap in language L, summed
// over its features f. Any word may be a borrowed English term, or a stray from elsewhere, so
// the text's score in L is the sum over its words of
//
//	max(s(w, L), s(w, English) − borrowingCost, max over M of s(w, M) − maxEvidence)
package langid

import (
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
)

const (
	// overlap is about how many features say the same thing, since n-grams share letters.
	overlap = 3
	// borrowingCost is −log of the share of English words expected in another language's text.
	// A lower one finds the language under more English, and mistakes more English with foreign names.
	borrowingCost = 1.5
	// maxEvidence keeps a few foreign words from deciding. A lower one blurs close languages.
	maxEvidence = 8
	// nameWeight is what a capitalised word counts for, since names are often foreign.
	nameWeight = 0.25
	// minPosterior trades wrong answers on a short text against none.
	minPosterior = 0.6
	// minCoverage is the share of its words' longest n-grams that the best profile must have. A
	// higher one leaves more languages that have no profile unknown, but also more odd texts.
	minCoverage = 0.2
	// minWords is the fewest distinct words on which anything is said.
	minWords = 4
	// commonPrior, a log of odds, settles a short text in favour of a language that is much written.
	commonPrior     = 3
	commonLanguages = "en de fr es it pt nl sv da nb fi pl cs hu ro tr id vi hr ru uk ar fa hi he am bo"
)

const english = 0 // its index in the profiles

// Detect returns the language of some words of one script, or "" if they are too few or fit no profile.
func (p *Profiles) Detect(words []string) aligner.Language {
	weights := weigh(words)
	if len(weights) < minWords {
		return ""
	}
	distinct := slices.Sorted(maps.Keys(weights))
	totals := make([]float64, len(p.languages))
	common := strings.Fields(commonLanguages)
	for index, lang := range p.languages {
		if slices.Contains(common, string(lang)) {
			totals[index] = commonPrior
		}
	}
	for _, word := range distinct {
		var scores [256]int32
		features(word, func(f feature, _ int) {
			for postings := p.lookUp(f); len(postings) >= 2; postings = postings[2:] {
				scores[postings[0]] += int32(postings[1])
			}
		})
		const unit = overlap * weightScale
		floor := slices.Max(scores[:len(totals)]) - maxEvidence*unit
		scores[english] = max(scores[english], floor)
		floor = max(floor, scores[english]-borrowingCost*unit)
		weight := weights[word] / unit
		for index := range totals {
			totals[index] += weight * float64(max(scores[index], floor))
		}
	}
	best, odds := slices.Index(totals, slices.Max(totals)), 0.0
	for _, total := range totals {
		odds += math.Exp(total - totals[best])
	}
	if 1/odds < minPosterior || p.coverage(distinct, weights, best) < minCoverage {
		return ""
	}
	return p.languages[best]
}

// weigh damps repeated words, so that a refrain or a running head counts for less than its number.
func weigh(words []string) map[string]float64 {
	weights := make(map[string]float64, len(words))
	capitals := 0
	for _, word := range words {
		if isCapitalised(word) {
			capitals++
		}
	}
	// In a list of titles, or a text in capitals, a capital marks no name.
	marksNames := 4*capitals < 3*len(words)
	for _, word := range words {
		weight := 1.0
		if marksNames && isCapitalised(word) {
			weight = nameWeight
		}
		weights[strings.ToLower(word)] += weight
	}
	for word, weight := range weights {
		weights[word] = min(weight, math.Sqrt(weight))
	}
	return weights
}

func isCapitalised(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(first)
}

// coverage is the share of the words' longest n-grams that a language's profile, or else that of English, has.
func (p *Profiles) coverage(words []string, weights map[string]float64, language int) float64 {
	var known, all float64
	for _, word := range words {
		var counts [2]float64
		telling := longestGram
		if first, _ := utf8.DecodeRuneInString(word); unicode.Is(unicode.Ethiopic, first) {
			telling /= 2 // each letter is a syllable
		}
		features(word, func(f feature, length int) {
			if length != telling {
				return
			}
			all += weights[word]
			for postings := p.lookUp(f); len(postings) >= 2; postings = postings[2:] {
				if int(postings[0]) == language {
					counts[0]++
				} else if postings[0] == english {
					counts[1]++
				}
			}
		})
		known += weights[word] * max(counts[0], counts[1])
	}
	return known / max(all, 1)
}
