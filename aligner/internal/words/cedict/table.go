// Package cedict is the built-in Chinese-English table: headwords, their readings, and the
// English stems that translate them. It is derived from CC-CEDICT (MDBG and contributors)
// and, like it, is under CC BY-SA 4.0. It holds no gloss text.
//
// The table is read in place, so that it is ready within a millisecond. Its layout
// is in encode.go.
package cedict

import (
	_ "embed" // for the table
	"encoding/binary"
	"iter"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

//go:generate go run ./generate ../../../../../shared/dictionaries/cedict_ts.u8.gz table.bin

//go:embed table.bin
var embedded string

// Builtin returns the embedded table.
var Builtin = sync.OnceValue(func() *Table { return open(embedded) })

// Table is a trie of headwords in simplified characters, with a row of translations for each.
type Table struct {
	sections [sectionCount]string
	// Nodes are numbered level by level from the root, 0. These two are looked up by character.
	simplified, firstLevel []uint16
}

func open(data string) *Table {
	t := &Table{}
	for k := range t.sections {
		size := int(binary.LittleEndian.Uint32([]byte(data[:4])))
		t.sections[k], data = data[4:4+size], data[4+size:]
	}
	t.simplified, t.firstLevel = make([]uint16, planeSize), make([]uint16, planeSize)
	for k, folds := 0, t.sections[foldSection]; k < len(folds)/2; k += 2 {
		t.simplified[short(folds, k)] = short(folds, k+1)
	}
	for node := 1; node < t.start(childStartSection, 1); node++ {
		t.firstLevel[short(t.sections[characterSection], node)] = uint16(node)
	}
	return t
}

func short(section string, k int) uint16 { return uint16(section[2*k]) | uint16(section[2*k+1])<<8 }

func (t *Table) start(section, k int) int {
	b := t.sections[section][startSize*k:][:startSize]
	return int(b[0]) | int(b[1])<<8 | int(b[2])<<16
}

// item returns the kth stem, row or reading of a section.
func (t *Table) item(section, k int) string {
	return t.sections[section][t.start(section-1, k):t.start(section-1, k+1)]
}

func (t *Table) children(node int) (first, end int) {
	return t.start(childStartSection, node), t.start(childStartSection, node+1)
}

func (t *Table) fold(r rune) rune {
	if r < planeSize && t.simplified[r] != 0 {
		return rune(t.simplified[r])
	}
	return r
}

// Fold returns a word in simplified characters, one for one.
func (t *Table) Fold(word string) string { return strings.Map(t.fold, word) }

// child returns the node that a character leads to, or 0.
func (t *Table) child(node int, r rune) int {
	if r = t.fold(r); r >= planeSize {
		return 0
	}
	if node == 0 {
		return int(t.firstLevel[r])
	}
	characters := t.sections[characterSection]
	low, high := t.children(node)
	for low < high {
		middle := (low + high) / 2
		switch found := rune(short(characters, middle)); {
		case found == r:
			return middle
		case found < r:
			low = middle + 1
		default:
			high = middle
		}
	}
	return 0
}

// Longest returns the size in bytes of the longest headword that starts the text, or 0.
func (t *Table) Longest(text string) int {
	node, longest := 0, 0
	for at, r := range text {
		if node = t.child(node, r); node == 0 {
			break
		}
		if t.start(rowStartSection, node) != t.start(rowStartSection, node+1) {
			longest = at + utf8.RuneLen(r)
		}
	}
	return longest
}

// Stem is the number of an English stem.
type Stem uint16

// StemCount is the number of English stems. They are numbered from 0, in sorted order.
func (t *Table) StemCount() int { return len(t.sections[stemStartSection])/startSize - 1 }

// Spelling returns the letters of a stem.
func (t *Table) Spelling(stem Stem) string { return t.item(stemSection, int(stem)) }

// FindStem returns the number of an English stem.
func (t *Table) FindStem(key string) (Stem, bool) {
	at, found := sort.Find(t.StemCount(), func(k int) int { return strings.Compare(key, t.Spelling(Stem(k))) })
	return Stem(at), found
}

// Translations returns the stems that translate a headword in either script, each with a weight in (0, 1].
func (t *Table) Translations(word string) Row {
	node := 0
	for _, r := range word {
		if node = t.child(node, r); node == 0 {
			break
		}
	}
	return Row(t.item(rowSection, node))
}

// Meanings returns the probability of each stem that a character brings to the words it is in.
func (t *Table) Meanings(character rune) Row {
	return Row(t.item(meaningSection, t.child(0, character)))
}

// Row is some stems and their weights.
type Row string

// All yields each stem and its weight.
func (r Row) All(yield func(Stem, float32) bool) {
	for at := 0; at < len(r); at += cellSize {
		root := float32(r[at+2]) / 255
		if !yield(Stem(short(string(r[at:]), 0)), root*root) {
			return
		}
	}
}

// Readings returns a character's pinyin syllables, without tones, the commonest first.
func (t *Table) Readings(character rune) []string {
	return strings.Fields(t.item(readingSection, t.child(0, character)))
}

// Headwords yields every headword, in simplified characters.
func (t *Table) Headwords() iter.Seq[string] {
	return func(yield func(string) bool) { t.walk(0, "", yield) }
}

func (t *Table) walk(node int, word string, yield func(string) bool) bool {
	if t.item(rowSection, node) != "" && !yield(word) {
		return false
	}
	for child, end := t.children(node); child < end; child++ {
		if !t.walk(child, word+string(rune(short(t.sections[characterSection], child))), yield) {
			return false
		}
	}
	return true
}
