package concept

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
	"unicode/utf8"

	"beadline/aligner"
)

// The table is a directory, a blank line, and the sections. The directory has a line for
// each section: its name, a space and its size. A list is named by its language. It has one
// byte, ten times the mean number of letters in its words, and then the trie of trie.go.
const (
	// These two have a uint24 for each concept and one more, which say where its cells
	// start, and then the cells.
	relatedSection = "related"
	englishSection = "english"
	startSize      = 3
	// A cell is a uint16 and a uint8 that is 255 times its weight.
	cellSize = 3
)

// Weights gives a weight in (0, 1] to each of some concepts or English stems.
type Weights map[uint16]float64

// Contents is what a table holds.
type Contents struct {
	// Lists has the concepts of each word, by language.
	Lists map[aligner.Language]map[string]Weights
	// Related has, for each concept, those that are often said with the same word.
	Related []Weights
	// English has, for each concept, its stems as package cedict numbers them.
	English []Weights
}

// Encode lays the contents out as a table.
func (c Contents) Encode() []byte {
	sections := map[string][]byte{relatedSection: encodeRows(c.Related), englishSection: encodeRows(c.English)}
	for language, list := range c.Lists {
		words, letters := slices.Sorted(maps.Keys(list)), 0
		for _, word := range words {
			letters += utf8.RuneCountInString(word)
		}
		mean := byte(min(10*letters/max(len(words), 1), math.MaxUint8))
		sections[string(language)] = appendNodes([]byte{mean}, words, 0, func(word string) []byte { return appendCells(nil, list[word]) })
	}
	var directory, body []byte
	for _, name := range slices.Sorted(maps.Keys(sections)) {
		directory, body = fmt.Appendf(directory, "%s %d\n", name, len(sections[name])), append(body, sections[name]...)
	}
	return slices.Concat(directory, []byte("\n"), body)
}

func encodeRows(rows []Weights) []byte {
	var starts, cells []byte
	for _, row := range append(slices.Clip(rows), nil) {
		starts = binary.LittleEndian.AppendUint32(starts, uint32((len(rows)+1)*startSize+len(cells)))
		starts, cells = starts[:len(starts)-1], appendCells(cells, row)
	}
	return append(starts, cells...)
}

func appendCells(out []byte, weights Weights) []byte {
	ids := slices.Sorted(maps.Keys(weights))
	for _, id := range ids[:min(len(ids), math.MaxUint8)] {
		out = append(binary.LittleEndian.AppendUint16(out, id), byte(max(math.Round(255*min(weights[id], 1)), 1)))
	}
	return out
}
