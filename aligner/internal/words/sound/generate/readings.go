package main

import (
	"slices"
	"strings"

	"beadline/aligner/internal/words/cedict"
)

// readings returns one field of Unihan for each character that CC-CEDICT knows, under its simplified form.
func readings(unihan, field string) map[rune]string {
	found := map[rune][]string{}
	for line := range strings.Lines(unihan) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		if len(fields) != 3 || fields[1] != field {
			continue
		}
		character := []rune(cedict.Builtin().Fold(string(codePoint(fields[0]))))[0]
		for reading := range strings.FieldsSeq(fields[2]) {
			reading, _, _ = strings.Cut(reading, ":")
			if len(cedict.Builtin().Readings(character)) > 0 && !slices.Contains(found[character], reading) {
				found[character] = append(found[character], reading)
			}
		}
	}
	joined := map[rune]string{}
	for character, list := range found {
		joined[character] = strings.Join(list, " ")
	}
	return joined
}
