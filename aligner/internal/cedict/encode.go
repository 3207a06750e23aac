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

// The table is these sections in order, each after its size as a little-endian uint32.
const (
	stemSection        = iota // the stems, sorted, a line each
	foldSection               // uint16 pairs: a traditional character, its simplified form
	characterSection          // uint16 for each node: the character that leads to it
	childCountSection         // uint16 for each node
	rowSizeSection            // uint8 for each node
	rowSection                // cells
	meaningSizeSection        // uint8 for the root and each node of one character
	meaningSection            // cells
	readingSection            // a line for the root and each node of one character
	sectionCount
)

const (
	// A cell is a uint16 stem and a uint8 that is 255·√weight, which keeps small weights apart.
	cellSize = 3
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
	addRow := func(sizes, cells int, weights Weights) {
		sections[sizes] = append(sections[sizes], byte(len(weights)))
		for _, stem := range slices.Sorted(maps.Keys(weights)) {
			at, _ := slices.BinarySearch(stems, stem)
			addShort(cells, at)
			sections[cells] = append(sections[cells], byte(max(1, math.Round(255*math.Sqrt(weights[stem])))))
		}
	}
	sections[stemSection] = []byte(strings.Join(stems, "\n"))
	for _, traditional := range slices.Sorted(maps.Keys(c.Simplified)) {
		addShort(foldSection, int(traditional))
		addShort(foldSection, int(c.Simplified[traditional]))
	}
	nodes, childCounts := c.nodes()
	for _, word := range nodes {
		last, size := utf8.DecodeLastRuneInString(word)
		addShort(characterSection, int(last))
		addShort(childCountSection, childCounts[word])
		addRow(rowSizeSection, rowSection, c.Translations[word])
		if size == len(word) {
			addRow(meaningSizeSection, meaningSection, c.Meanings[last])
			sections[readingSection] = append(sections[readingSection], strings.Join(c.Readings[last], " ")+"\n"...)
		}
	}
	var table []byte
	for _, section := range sections {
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
