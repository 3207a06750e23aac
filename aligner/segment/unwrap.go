package segment

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Unwrap puts wrapped text on one line, as a browser does. Each run of spaces, tabs and line
// breaks becomes one space, but a line break inside Chinese or Japanese becomes nothing.
func Unwrap(text string) string {
	text = strings.Trim(text, " \t\r\n")
	if !strings.ContainsAny(text, "\t\r\n") && !strings.Contains(text, "  ") {
		return text
	}
	var joined strings.Builder
	joined.Grow(len(text))
	for {
		at := strings.IndexAny(text, " \t\r\n")
		if at < 0 {
			joined.WriteString(text)
			return joined.String()
		}
		word, rest := text[:at], strings.TrimLeft(text[at:], " \t\r\n")
		joined.WriteString(word)
		if gap := text[at : len(text)-len(rest)]; !strings.Contains(gap, "\n") || !joinsWithoutSpace(word, rest) {
			joined.WriteByte(' ')
		}
		text = rest
	}
}

// joinsWithoutSpace reports whether a line break between two texts stands for no space:
// one side is Chinese or Japanese, and the other is not a word of a script that uses spaces.
func joinsWithoutSpace(before, after string) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	first, _ := utf8.DecodeRuneInString(after)
	if isWidePunctuation(last) || isWidePunctuation(first) {
		return true
	}
	return isUnspaced(last) && !isSpacedLetter(first) || isUnspaced(first) && !isSpacedLetter(last)
}

// isUnspaced reports whether a character is Han or kana.
func isUnspaced(r rune) bool {
	return 0x3040 <= r && r <= 0x312F || 0x3400 <= r && r <= 0x9FFF || 0xF900 <= r && r <= 0xFAFF ||
		0xFF66 <= r && r <= 0xFF9F || 0x20000 <= r && r <= 0x3FFFF
}

// isWidePunctuation covers CJK punctuation and the full-width forms.
func isWidePunctuation(r rune) bool {
	return 0x3000 <= r && r <= 0x303F || 0xFE30 <= r && r <= 0xFE6F || 0xFF01 <= r && r <= 0xFF65
}

func isSpacedLetter(r rune) bool { return unicode.IsLetter(r) && !isUnspaced(r) }
