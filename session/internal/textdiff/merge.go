package textdiff

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// boundary is what stands before the first token of a sentence.
const boundary = "\n"

// token is a word, or any other character that is not a space.
type token struct {
	// before is the white space that leads up to it, or boundary.
	before, text string
}

// unspaced reports whether a letter's script has no spaces between words.
func unspaced(c rune) bool {
	return c >= 0xe00 && unicode.In(c, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan)
}

func tokenize(sentences []string) (tokens []token) {
	for _, rest := range sentences {
		for first := true; ; first = false {
			trimmed := strings.TrimLeftFunc(rest, unicode.IsSpace)
			if trimmed == "" {
				break
			}
			c, size := utf8.DecodeRuneInString(trimmed)
			if inWord(c) && !unspaced(c) {
				size = len(trimmed) - len(strings.TrimLeftFunc(trimmed, func(c rune) bool { return inWord(c) && !unspaced(c) }))
			}
			t := token{rest[:len(rest)-len(trimmed)], trimmed[:size]}
			if first {
				t.before = boundary
			}
			tokens, rest = append(tokens, t), trimmed[size:]
		}
	}
	return tokens
}

func wordsOf(tokens []token) []string {
	words := make([]string, len(tokens))
	for k, t := range tokens {
		words[k] = t.text
	}
	return words
}

// Merge combines two sets of changes to some sentences, word by word, as diff3 does by lines.
// Boundaries are merged apart from words, so a split survives a correction right beside it.
// Where both changed the same words, the preferred version has its way, and conflict is set.
func Merge(base, other, preferred []string) (merged []string, conflict bool) {
	switch {
	case slices.Equal(base, preferred):
		return other, false
	case slices.Equal(base, other), slices.Equal(other, preferred):
		return preferred, false
	}
	m := merger{base: tokenize(base), other: tokenize(other), preferred: tokenize(preferred)}
	// places has, for each token of the base and for its end, the index in each version, or −1.
	places := [2][]int{placesIn(m.base, m.other), placesIn(m.base, m.preferred)}
	var from [3]int
	for at := range len(m.base) + 1 {
		if i, j := places[0][at], places[1][at]; i >= 0 && j >= 0 {
			m.addChange(m.base[from[0]:at], m.other[from[1]:i], m.preferred[from[2]:j])
			if at < len(m.base) {
				m.addSame(m.base[at], m.other[i], m.preferred[j])
			}
			from = [3]int{at + 1, i + 1, j + 1}
		}
	}
	if text := strings.TrimSpace(m.text.String()); text != "" {
		return strings.Split(text, boundary), m.conflict
	}
	return preferred, true
}

func placesIn(base, version []token) []int {
	places := append(slices.Repeat([]int{-1}, len(base)), len(version))
	common, _ := commonSubsequence(wordsOf(base), wordsOf(version), maxBlindEdits)
	for _, p := range common {
		places[p.old] = p.new
	}
	return places
}

type merger struct {
	base, other, preferred []token
	text                   strings.Builder
	conflict               bool
	// boundaryDue is set if the token before which a sentence was split has gone.
	boundaryDue bool
}

func (m *merger) add(t token) {
	if m.boundaryDue {
		t.before, m.boundaryDue = boundary, false
	}
	m.text.WriteString(t.before + t.text)
}

// mergeSpace takes a change over no change, and a boundary over another change.
func mergeSpace(base, other, preferred string) string {
	if preferred == base || other == boundary && base != boundary {
		return other
	}
	return preferred
}

func (m *merger) addSame(base, other, preferred token) {
	m.add(token{mergeSpace(base.before, other.before, preferred.before), base.text})
}

// addChange merges the tokens between two that all three versions have.
func (m *merger) addChange(base, other, preferred []token) {
	taken, passed := preferred, other
	switch words := wordsOf(other); {
	case slices.Equal(wordsOf(base), wordsOf(preferred)):
		taken, passed = other, preferred
	case !slices.Equal(words, wordsOf(base)) && !slices.Equal(words, wordsOf(preferred)):
		m.conflict = true
	}
	taken = slices.Clone(taken)
	switch {
	case len(base) == 0 || len(passed) == 0:
	case len(taken) == 0:
		m.boundaryDue = m.boundaryDue || passed[0].before == boundary && base[0].before != boundary
	case len(taken) == len(base) && len(passed) == len(base):
		for k := range taken {
			taken[k].before = mergeSpace(base[k].before, passed[k].before, taken[k].before)
		}
	default:
		first := &taken[counterpart(base[0], taken)]
		first.before = mergeSpace(base[0].before, passed[0].before, first.before)
	}
	for _, t := range taken {
		m.add(t)
	}
}

// counterpart returns which of the tokens that replace some others stands for the first of them.
// A stop that was put before a word belongs to the sentence before.
func counterpart(first token, tokens []token) int {
	isWord := letters(first.text) != ""
	return max(0, slices.IndexFunc(tokens, func(t token) bool {
		return t.before == boundary || (letters(t.text) != "") == isWord
	}))
}
