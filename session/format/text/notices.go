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
