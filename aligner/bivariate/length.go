package bivariate

import (
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
)

// Measure is the unit of sentence length.
type Measure uint8

const (
	// Tokens counts words and punctuation marks. In a script that is written without
	// spaces, each character is a token.
	Tokens Measure = iota
	// Characters counts everything but spaces and combining marks.
	Characters
)

// Length returns the length of a sentence.
func (m Measure) Length(sentence string) int {
	if m == Characters {
		return countCharacters(sentence)
	}
	return countTokens(sentence)
}

// total returns the summed length of the given sentences.
func (m Measure) total(text *aligner.Text, ids []int) float64 {
	sum := 0
	for _, id := range ids {
		sum += m.Length(text.Sentences[id].Text)
	}
	return float64(sum)
}

// class is the part that a character plays in a length.
type class uint8

const (
	space     class = iota
	letter          // continues a word
	single          // a token by itself
	joiner          // part of a word between two letters ("don't", "3.14"), else a token
	invisible       // a combining mark or a format character
)

func classify(r rune) class {
	switch {
	case 'a' <= r|0x20 && r|0x20 <= 'z', '0' <= r && r <= '9':
		return letter
	case r <= ' ':
		return space
	case r == '\'', r == '’', r == '-', r == '.':
		return joiner
	case r < utf8.RuneSelf, 0x4E00 <= r && r <= 0x9FFF:
		return single
	case unicode.IsSpace(r):
		return space
	case unicode.In(r, unicode.M, unicode.Cf):
		return invisible
	case !unicode.IsLetter(r) && !unicode.IsDigit(r), r >= 0x0E00 && unspaced(r):
		return single
	}
	return letter
}

func unspaced(r rune) bool {
	return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana,
		unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan)
}

func countCharacters(sentence string) int {
	count := 0
	for _, r := range sentence {
		if kind := classify(r); kind != space && kind != invisible {
			count++
		}
	}
	return count
}

func countTokens(sentence string) int {
	count := 0
	last, beforeLast := space, space
	for _, r := range sentence {
		kind := classify(r)
		switch {
		case kind == invisible:
			continue
		case kind == space, kind == letter && last == letter:
		case kind == letter && last == joiner && beforeLast == letter:
			count-- // the joiner was inside a word after all
		default:
			count++
		}
		last, beforeLast = kind, last
	}
	return count
}
