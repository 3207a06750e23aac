package text

import (
	"fmt"
	"strings"
)

const nameTheEncoding = "name its encoding with --encoding"

// counted gives "1 line" or "2 lines".
func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// lineAt returns the number, from 1, of the line that holds the given byte.
func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// excerpt returns a few characters of a line, from the start of the word at the given byte.
func excerpt(text string, offset int) string {
	const before, length = 12, 24
	from := max(offset-before, 0)
	from += strings.LastIndexAny(text[from:offset], " \t\n") + 1
	line, _, _ := strings.Cut(text[from:min(from+4*length, len(text))], "\n")
	characters := []rune(strings.ToValidUTF8(line, ""))
	return string(characters[:min(length, len(characters))])
}
