package lcs

import (
	"math"
	"slices"
	"strings"
)

// A sequence is a Chinese title, or a translation of an English word, as a string with one
// rune for each unit: a character, or a stand-in for a whole word in another script.
type sequence = string

// longestCommon returns LCS(a, b): all the longest common subsequences, in sorted order.
func longestCommon(a, b sequence) []sequence {
	// Units that only one of them has are in no common subsequence, and most are such.
	a = shared(a, b)
	if a == "" {
		return nil
	}
	if b = shared(b, a); strings.Contains(b, a) {
		return []sequence{a}
	}
	x, y := []rune(a), []rune(b)
	length := suffixLengths(x, y)
	var found []sequence
	var extend func(prefix []rune, i, j int)
	extend = func(prefix []rune, i, j int) {
		if length[i][j] == 0 {
			found = append(found, sequence(prefix))
			return
		}
		// Taking each unit at its first place in both spells no subsequence twice.
		for p := i; p < len(x); p++ {
			q := j + slices.Index(y[j:], x[p])
			if q >= j && !slices.Contains(x[i:p], x[p]) && length[p+1][q+1] == length[i][j]-1 {
				extend(append(prefix, x[p]), p+1, q+1)
			}
		}
	}
	extend(nil, 0, 0)
	slices.Sort(found)
	return found
}

// shared returns the units of a that are also in b.
func shared(a, b sequence) sequence {
	if !strings.ContainsAny(a, b) {
		return ""
	}
	return strings.Map(func(unit rune) rune {
		if strings.ContainsRune(b, unit) {
			return unit
		}
		return -1
	}, a)
}

// suffixLengths returns the length of the LCS of x[i:] and y[j:], for each i and j.
func suffixLengths(x, y []rune) [][]int {
	length := make([][]int, len(x)+1)
	length[len(x)] = make([]int, len(y)+1)
	for i := len(x) - 1; i >= 0; i-- {
		length[i] = make([]int, len(y)+1)
		for j := len(y) - 1; j >= 0; j-- {
			if x[i] == y[j] {
				length[i][j] = length[i+1][j+1] + 1
			} else {
				length[i][j] = max(length[i+1][j], length[i][j+1])
			}
		}
	}
	return length
}

// matchList is equation 14: the union of LCS(T, C) over the translations T of a word.
func matchList(translations []sequence, title sequence) []sequence {
	var list []sequence
	for _, translation := range translations {
		list = append(list, longestCommon(translation, title)...)
	}
	slices.Sort(list)
	return slices.Compact(list)
}

// contiguous is equation 15: the matches whose characters are adjacent in the title.
func contiguous(matches []sequence, title sequence) []sequence {
	return slices.DeleteFunc(slices.Clone(matches), func(x sequence) bool { return !strings.Contains(title, x) })
}

// reliable is equation 16: the longest contiguous match, or failing one the longest match.
func reliable(matches []sequence, title sequence) sequence {
	if adjacent := contiguous(matches, title); len(adjacent) > 0 {
		matches = adjacent
	}
	var longest sequence
	for _, x := range matches {
		if size(x) > size(longest) {
			longest = x
		}
	}
	return longest
}

func size(x sequence) int { return len([]rune(x)) }

// dele is Dele(x, y): x without LCS(x, y). Where y stands whole in x, that place goes.
func dele(x, y sequence) sequence {
	if before, after, whole := strings.Cut(x, y); whole {
		return before + after
	}
	common := longestCommon(y, x)
	if len(common) == 0 {
		return x
	}
	unwanted := []rune(common[0])
	return strings.Map(func(unit rune) rune {
		if len(unwanted) > 0 && unit == unwanted[0] {
			unwanted = unwanted[1:]
			return -1
		}
		return unit
	}, x)
}

// deleAll is DELE(X, y): the set of Dele(x, y) for each x of X, less the empty sequence.
func deleAll(set []sequence, y sequence) []sequence {
	var result []sequence
	for _, x := range set {
		if rest := dele(x, y); rest != "" && !slices.Contains(result, rest) {
			result = append(result, rest)
		}
	}
	return result
}

// ratios are the two scores of an English title E against a Chinese title C.
type ratios struct {
	// matching is Matching_Ratio, equation 18: the share of C that E's words account for.
	matching float64
	// star is Matching_Ratio*, equation 19: the share of E's words with a reliable translation in C.
	star float64
}

// gap breaks ties between titles of equal matching ratio: the smaller wins.
func (r ratios) gap() float64 { return math.Abs(r.matching - r.star) }

// compare scores a title against English words, each given as its set of translations.
func compare(words [][]sequence, title sequence) ratios {
	if len(words) == 0 || title == "" {
		return ratios{}
	}
	remain, translated := title, 0
	var waitList []sequence
	for _, translations := range words {
		matches := matchList(translations, title)
		if len(matches) == 0 {
			continue
		}
		translated++
		best := reliable(matches, title)
		remain = dele(remain, best)
		waitList = deleAll(append(waitList, matches...), best) // equation 17
	}
	for _, redundant := range waitList {
		remain = dele(remain, redundant)
	}
	return ratios{
		matching: float64(size(title)-size(remain)) / float64(size(title)),
		star:     float64(translated) / float64(len(words)),
	}
}
