package token

import (
	"unicode"
	"unicode/utf8"
)

// unspacedSize measures the first word of Thai, Lao, Khmer or Burmese text: the longest
// headword, or else what is likely to be one syllable.
func (t Tokenizer) unspacedSize(text string) int {
	if size := t.headwordSize(text); size > 0 {
		return size
	}
	size, bare := clusterSize(text)
	if bare { // the first of two consonants, or one whose vowel is not written
		more, _ := clusterSize(text[size:])
		size += more
	}
	// A consonant with no vowel of its own closes the syllable. Burmese marks those that do.
	if more, bare := clusterSize(text[size:]); bare && !isBurmese(text) && t.headwordSize(text[size:]) == 0 {
		size += more
	}
	return size
}

func isBurmese(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return r >= 0x1000 && r <= 0x109F
}

// headwordSize measures the longest headword that starts the text and ends between two clusters.
func (t Tokenizer) headwordSize(text string) int {
	if t.Headwords == nil {
		return 0
	}
	for size := t.Headwords.Longest(text); size > 0; size = t.Headwords.Longest(text[:size-1]) {
		end := 0
		for more := 1; end < size && more > 0; end += more {
			more, _ = clusterSize(text[end:])
		}
		if _, first := utf8.DecodeRuneInString(text); end == size && size > first {
			return size
		}
	}
	return 0
}

// clusterSize measures a consonant and all that cannot be parted from it. It is bare if
// that is nothing.
func clusterSize(text string) (size int, bare bool) {
	const khmerStack, thaiSilencer = '\u17D2', '\u0E4C'
	letters, open := 0, true
	for at, r := range text {
		if scriptOf(r) != unspaced {
			return at, letters == 1 && !isBurmese(text)
		}
		if !open && !isTrailingVowel(r) && !unicode.IsMark(r) {
			next, width := utf8.DecodeRuneInString(text[at+utf8.RuneLen(r):])
			if next == burmeseDot {
				next, _ = utf8.DecodeRuneInString(text[at+utf8.RuneLen(r)+width:])
			}
			if next != burmeseAsat && next != burmeseStack && next != thaiSilencer {
				return at, letters == 1 && !isBurmese(text)
			}
		}
		letters++
		open = isLeadingVowel(r) || r == burmeseStack || r == khmerStack
	}
	return len(text), letters == 1 && !isBurmese(text)
}

// Lao letters stand 0x80 after the Thai ones that they answer to.
func asThai(r rune) rune {
	if r >= 0x0E80 && r <= 0x0EFF {
		return r - 0x80
	}
	return r
}

func isLeadingVowel(r rune) bool { r = asThai(r); return r >= 'เ' && r <= 'ไ' }

func isTrailingVowel(r rune) bool {
	r = asThai(r)
	return r == 'ะ' || r == 'า' || r == 'ำ' || r == 'ๅ'
}

// IsUnspaced reports whether a word is in a script, other than Han and kana, that does not mark where words end.
func IsUnspaced(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return scriptOf(first) == unspaced
}
