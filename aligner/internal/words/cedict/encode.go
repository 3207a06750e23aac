package cedict

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// The table is these sections in order, each after its size as a little-endian uint32. A
// section of starts has a uint24 for each item and one more, so an item ends where the next starts.
const (
	stemStartSection    = iota // starts, in bytes, for each stem
	stemSection                // the stems, sorted
	foldSection                // uint16 pairs: a traditional character, its simplified form
	characterSection           // uint16 for each node: the character that leads to it
	childStartSection          // starts, in nodes, for each node
	rowStartSection            // starts, in bytes, for each node
	rowSection                 // cells
	meaningStartSection        // starts, in bytes, for the root and each node of one character
	meaningSection             // cells
	readingStartSection        // starts, in bytes, for the root and each node of one character
	readingSection             // syllables, with spaces between
	sectionCount
)

const (
	// A cell is a uint16 stem and a uint8 that is 255·√weight, which keeps small weights apart.
	cellSize  = 3
	startSize = 3
	// Characters are 16 bits; the few headwords beyond that plane are left out.
	planeSize = 1 << 16
)

// Weights gives a weight in (0, 1] for each of some English stems.
type Weights map[string]float64

// Contents is what a table holds. Its keys are in simplified characters.
type Contents struct {
	Simplified   map[rune]rune
	Translations map[string]Weights
	Meanings     map[rune]Weights
	Readings     map[rune][]string
}

// Encode lays the contents out as a table.
func (c Contents) Encode() ([]byte, error) {
	stems := c.stems()
	if len(stems) > math.MaxUint16 {
		return nil, fmt.Errorf("%d stems do not fit in 16 bits", len(stems))
	}
	var sections [sectionCount][]byte
	addShort := func(section, value int) {
		sections[section] = binary.LittleEndian.AppendUint16(sections[section], uint16(value))
	}
	addStart := func(section, value int) {
		sections[section] = append(sections[section], byte(value), byte(value>>8), byte(value>>16))
	}
	// Each section of items follows that of their starts.
	startItem := func(section int) { addStart(section-1, len(sections[section])) }
	addText := func(section int, text string) {
		startItem(section)
		sections[section] = append(sections[section], text...)
	}
	addRow := func(section int, weights Weights) {
		startItem(section)
		for _, stem := range slices.Sorted(maps.Keys(weights)) {
			at, _ := slices.BinarySearch(stems, stem)
			addShort(section, at)
			sections[section] = append(sections[section], byte(max(1, math.Round(255*math.Sqrt(weights[stem])))))
		}
	}
	for _, stem := range stems {
		addText(stemSection, stem)
	}
	for _, traditional := range slices.Sorted(maps.Keys(c.Simplified)) {
		addShort(foldSection, int(traditional))
		addShort(foldSection, int(c.Simplified[traditional]))
	}
	nodes, childCounts := c.nodes()
	firstChild := 1
	for _, word := range nodes {
		last, size := utf8.DecodeLastRuneInString(word)
		addShort(characterSection, int(last))
		addStart(childStartSection, firstChild)
		firstChild += childCounts[word]
		addRow(rowSection, c.Translations[word])
		if size == len(word) {
			addRow(meaningSection, c.Meanings[last])
			addText(readingSection, strings.Join(c.Readings[last], " "))
		}
	}
	addStart(childStartSection, firstChild)
	for _, section := range []int{stemSection, rowSection, meaningSection, readingSection} {
		startItem(section)
	}
	var table []byte
	for _, section := range sections {
		if len(section) >= 1<<(8*startSize) {
			return nil, fmt.Errorf("a section of %d bytes does not fit in 24 bits", len(section))
		}
		table = append(binary.LittleEndian.AppendUint32(table, uint32(len(section))), section...)
	}
	return table, nil
}

func (c Contents) stems() []string {
	var stems []string
	for _, weights := range c.Translations {
		stems = slices.AppendSeq(stems, maps.Keys(weights))
	}
	for _, weights := range c.Meanings {
		stems = slices.AppendSeq(stems, maps.Keys(weights))
	}
	slices.Sort(stems)
	return slices.Compact(stems)
}

// nodes returns every prefix of a headword, level by level, and how many children each has.
func (c Contents) nodes() (nodes []string, childCounts map[string]int) {
	childCounts = map[string]int{"": 0}
	var add func(word string)
	add = func(word string) {
		if _, seen := childCounts[word]; !seen {
			_, size := utf8.DecodeLastRuneInString(word)
			parent := word[:len(word)-size]
			add(parent)
			childCounts[word] = 0
			childCounts[parent]++
		}
	}
	for word := range c.Translations {
		add(word)
	}
	for character := range c.Readings {
		add(string(character))
	}
	nodes = slices.SortedFunc(maps.Keys(childCounts), func(a, b string) int {
		return cmp.Or(utf8.RuneCountInString(a)-utf8.RuneCountInString(b), strings.Compare(a, b))
	})
	return nodes, childCounts
}
