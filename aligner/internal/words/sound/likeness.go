package sound

import (
	"strings"
	"sync"
)

// The score of two words is that of the best alignment of their phones, in rough log odds.
// The values were fitted to news in twenty scripts.
const (
	sameConsonant, nearConsonant, farConsonant = 2.0, 0.7, 0.1
	sameVowel, nearVowel, farVowel             = 1.3, 0.5, 0.7
	// What it costs to leave a phone out. Scripts differ most in which vowels they write.
	vowelGap, glideGap, liquidGap, consonantGap = 0.4, 1.2, 1.4, 3.5
	// One of the words may go on with a suffix, at this cost and so much for each phone.
	suffixCost, suffixPhone = 1.0, 0.3
)

// LongestWord is the number of phones that are compared.
const LongestWord = 20

type scores struct {
	pair [64][64]float32
	gap  [64]float32
}

var scoring = sync.OnceValue(newScores)

func newScores() *scores {
	s := &scores{}
	set := func(score float32, groups string) {
		for group := range strings.FieldsSeq(groups) {
			for _, a := range []byte(group) {
				for _, b := range []byte(group) {
					s.pair[a%64][b%64] = score
				}
			}
		}
	}
	for a := range s.pair {
		for b := range s.pair {
			s.pair[a][b] = -2 * consonantGap
		}
	}
	set(farConsonant, "pbBfv vwWb mn tdTC Tszf szSCjJGK kgHh gj Jh ld")
	set(nearConsonant, "pbB fv pf Bv vwW tdT kgG kK kH hH sz sS SCK CjJG zj lr")
	set(sameConsonant, "b d f g k l m n p r s t v z j S C T H bB gG jG jJ CK K")
	set(-farVowel, "aeiouy")
	set(nearVowel, "ae ao eiy ouwW")
	set(sameVowel, "a e o u iy yJ h wW")
	for phone := range s.gap {
		s.gap[phone] = consonantGap
	}
	for _, group := range []struct {
		phones string
		cost   float32
	}{{"aeiou", vowelGap}, {"hwWy", glideGap}, {"rlH", liquidGap}} {
		for _, phone := range []byte(group.phones) {
			s.gap[phone%64] = group.cost
		}
	}
	return s
}

// Row holds the scores of a word against each start of another: Row[k] is for its first k phones.
type Row [LongestWord + 1]float32

// Align scores all of a word against each start of a text. It also returns the best score of
// all of the text against a start of the word, less the cost of the rest as a suffix.
func Align(word, text Phones, row *Row) (inflected float32) {
	s := scoring()
	word, text = word[:min(len(word), LongestWord)], text[:min(len(text), LongestWord)]
	row[0] = 0
	for j := range len(text) {
		row[j+1] = row[j] - s.gap[text[j]%64]
	}
	inflected = row[len(text)]
	for i := range len(word) {
		pair, gap := &s.pair[word[i]%64], s.gap[word[i]%64]
		diagonal, left := row[0], row[0]-gap
		row[0] = left
		for j := range len(text) {
			phone, above := text[j]%64, row[j+1]
			best := diagonal + pair[phone]
			if score := above - gap; score > best {
				best = score
			}
			if score := left - s.gap[phone]; score > best {
				best = score
			}
			diagonal, left, row[j+1] = above, best, best
		}
		inflected = max(inflected, left-suffixCost-suffixPhone*float32(len(word)-1-i))
	}
	return inflected
}

// Likeness scores two words, of which one may have a suffix.
func Likeness(a, b Phones) float32 {
	var row Row
	best, end := Align(a, b, &row), min(len(b), LongestWord)
	for k, score := range row[:end] {
		best = max(best, score-suffixCost-suffixPhone*float32(end-k))
	}
	return max(best, row[end])
}
