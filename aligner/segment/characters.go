package segment

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

func isWordCharacter(r rune) bool {
	return 0x4E00 <= r && r <= 0x9FFF || unicode.IsLetter(r) || unicode.IsDigit(r)
}

// isUnspaced reports whether a character is Han, kana or Bopomofo.
func isUnspaced(r rune) bool {
	return 0x3040 <= r && r <= 0x312F || 0x3400 <= r && r <= 0x9FFF || 0xF900 <= r && r <= 0xFAFF ||
		0xFF66 <= r && r <= 0xFF9F || 0x20000 <= r && r <= 0x3FFFF
}

func isHangul(r rune) bool { return 0xAC00 <= r && r <= 0xD7A3 }

// isWidePunctuation covers CJK punctuation and the full-width forms.
func isWidePunctuation(r rune) bool {
	return 0x3000 <= r && r <= 0x303F || 0xFE30 <= r && r <= 0xFE6F || 0xFF01 <= r && r <= 0xFF65
}

func isClosingOrSpace(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune(`"'”’»«“)]）】》」』*_`, r)
}

// isNumber knows "7", "2.1" and "10-12".
func isNumber(word string) bool {
	return unicode.IsDigit(firstRune(word)) &&
		!strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsDigit(r) && r != '.' && r != '-' })
}

// isRoman knows the numerals below 90, which are all that number chapters and kings.
func isRoman(word string) bool { return word != "" && strings.Trim(word, "IVXL") == "" }

func leadingWord(text string) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, isWordCharacter))]
}

func skipSpace(text string, at int) int {
	return len(text) - len(strings.TrimLeftFunc(text[at:], unicode.IsSpace))
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func lastRune(text string) rune {
	r, _ := utf8.DecodeLastRuneInString(text)
	return r
}

func hasAnyPrefix(text string, prefixes []string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

// hasCase is false for Georgian, whose capitals are used only in headings.
func hasCase(r rune) bool {
	return unicode.IsUpper(r) || unicode.IsLower(r) && !unicode.Is(unicode.Georgian, r)
}

// startsSmall reports whether a word lacks the capital that it would have at the start of a
// sentence. "iPhone" and the Zulu "u-Thabo" have theirs.
func startsSmall(word string) bool {
	first, size := utf8.DecodeRuneInString(word)
	return unicode.IsLower(first) && hasCase(first) && !unicode.IsUpper(firstRune(strings.TrimPrefix(word[size:], "-")))
}
