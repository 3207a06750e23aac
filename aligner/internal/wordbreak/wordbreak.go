// Package wordbreak finds words as a reader counts them, by their spelling alone. Unlike the
// aligner's tokens they depend on no dictionary, so published counts can be repeated.
package wordbreak

import (
	"iter"
	"unicode"
	"unicode/utf8"
)

// InWord reports whether a character is a letter, a digit or a mark that goes with one.
func InWord(r rune) bool {
	if r < utf8.RuneSelf {
		return r|0x20 >= 'a' && r|0x20 <= 'z' || r >= '0' && r <= '9'
	}
	return isCommonHan(r) || unicode.IsLetter(r) || unicode.IsDigit(r) || Attaches(r)
}

// Attaches reports whether a character belongs to the one before it, as an accent or a joiner does.
func Attaches(r rune) bool {
	return r >= 0x300 && !isCommonHan(r) && (r == '\u200c' || r == '\u200d' || unicode.IsMark(r))
}

func isCommonHan(r rune) bool { return r >= 0x4e00 && r <= 0x9fff }

// Unspaced reports whether a character is of a script that puts no spaces between words.
func Unspaced(r rune) bool {
	return r >= 0xe00 && (isCommonHan(r) || r == 'ー' ||
		unicode.In(r, unicode.Hiragana, unicode.Katakana, unicode.Han, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar))
}

// Between reports whether a word may start or end at a byte of a text. In an unspaced script
// that is between any two characters. So it is in Korean, whose particles are written onto the word.
func Between(text string, at int) bool {
	if at == 0 || at == len(text) {
		return true
	}
	before, _ := utf8.DecodeLastRuneInString(text[:at])
	after, _ := utf8.DecodeRuneInString(text[at:])
	open := func(r rune) bool { return !InWord(r) || Unspaced(r) || r >= 0xac00 && r <= 0xd7a3 }
	return (!Attaches(after) || !InWord(before)) && (open(before) || open(after))
}

// Word is the bytes from Start up to End of a text.
type Word struct {
	Start, End int
	// Unspaced is set if it is one character of an unspaced script, with its marks.
	Unspaced bool
}

// All yields each run of letters and digits, and each character of an unspaced script.
func All(text string) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		for at := 0; at < len(text); {
			first, size := utf8.DecodeRuneInString(text[at:])
			word := Word{Start: at, Unspaced: Unspaced(first)}
			if at += size; !InWord(first) || Attaches(first) {
				continue
			}
			for at < len(text) {
				r, size := utf8.DecodeRuneInString(text[at:])
				if !Attaches(r) && (word.Unspaced || !InWord(r) || Unspaced(r)) {
					break
				}
				at += size
			}
			if word.End = at; !yield(word) {
				return
			}
		}
	}
}

// Count returns the number of tokens in a text. It counts as one the words that a hyphen or an
// apostrophe joins, and the parts of a number such as 1,000.5.
func Count(text string) int {
	count, last := 0, Word{Unspaced: true}
	for word := range All(text) {
		if word.Unspaced || last.Unspaced || !joins(text, last.End, word.Start) {
			count++
		}
		last = word
	}
	return count
}

func joins(text string, from, to int) bool {
	isDigit := func(c byte) bool { return c >= '0' && c <= '9' }
	switch text[from:to] {
	case "-", "‐", "‑", "'", "’":
		return true
	case ".", ",":
		return isDigit(text[from-1]) && isDigit(text[to])
	}
	return false
}
