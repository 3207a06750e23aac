// Package sound tells how alike two words of any scripts sound, so that names and loanwords
// can be paired with no dictionary. Its tables are derived from the Unicode Character
// Database: see LICENSE-UNICODE.
package sound

import (
	_ "embed" // for the tables
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"beadline/aligner"
)

//go:generate go run ./generate /usr/share/unicode .

// Each table has a line for each character: the character, and at once its sound.
var (
	//go:embed letters.txt
	letterTable string
	//go:embed korean.txt
	koreanTable string
	//go:embed vietnamese.txt
	vietnameseTable string
)

var (
	letters    = sync.OnceValue(func() map[rune]string { return decode(letterTable) })
	korean     = sync.OnceValue(func() map[rune]string { return decode(koreanTable) })
	vietnamese = sync.OnceValue(func() map[rune]string { return decode(vietnameseTable) })
)

// Encode lays out a table.
func Encode(sounds map[rune]string) (table []byte) {
	for _, r := range slices.Sorted(maps.Keys(sounds)) {
		table = fmt.Appendf(table, "%c%s\n", r, sounds[r])
	}
	return table
}

func decode(table string) map[rune]string {
	sounds := make(map[rune]string, strings.Count(table, "\n"))
	for line := range strings.Lines(table) {
		r, size := utf8.DecodeRuneInString(line)
		sounds[r] = strings.TrimRight(line[size:], "\r\n")
	}
	return sounds
}

// HanReadings returns how a language reads each simplified Han character in the words that it took
// from Chinese, with spaces between the readings. It is nil but for Korean and Vietnamese.
func HanReadings(language aligner.Language) map[rune]string {
	switch language.Base() {
	case "ko":
		return korean()
	case "vi":
		return vietnamese()
	}
	return nil
}
