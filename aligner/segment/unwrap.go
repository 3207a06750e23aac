package segment

import (
	"strings"
	"unicode"
)

// Unwrap puts wrapped text on one line, as a browser does. Each run of spaces, tabs and line
// breaks becomes one space, but a line break inside Chinese or Japanese becomes nothing.
func Unwrap(text string) string {
	const space = " \t\r\n"
	text = strings.Trim(text, space)
	if !strings.ContainsAny(text, "\t\r\n") && !strings.Contains(text, "  ") {
		return text
	}
	var joined strings.Builder
	joined.Grow(len(text))
	for {
		at := strings.IndexAny(text, space)
		if at < 0 {
			joined.WriteString(text)
			return joined.String()
		}
		word, rest := text[:at], strings.TrimLeft(text[at:], space)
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
	last, first := lastRune(before), firstRune(after)
	return last == softHyphen || isWidePunctuation(last) || isWidePunctuation(first) ||
		isUnspaced(last) && !isSpacedLetter(first) || isUnspaced(first) && !isSpacedLetter(last)
}

const softHyphen = '\u00ad'

func isSpacedLetter(r rune) bool { return unicode.IsLetter(r) && !isUnspaced(r) }
