// Package concept is the built-in table of words by concept, in which any two languages join
// into a dictionary. It is derived from Wiktionary and from Unicode's CLDR, and is under
// CC BY-SA 3.0: see LICENSE-WIKTIONARY. docs/words.md describes it.
//
// The table is read in place, so a run touches only the lists of its own two languages.
// Its layout is in encode.go.
package concept

import (
	_ "embed" // for the table
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"beadline/aligner"
)

//go:generate go run ./generate ../../../../../shared/dictionaries/wiktionary /usr/share/unicode/cldr/common table.bin

//go:embed table.bin
var embedded string

// Builtin returns the embedded table.
var Builtin = sync.OnceValue(func() *Table { return Open(embedded) })

// Table holds a list of words for each language, and what is known of each concept.
type Table struct {
	related, english string
	lists            map[aligner.Language]func() *List
}

// Open reads what Contents.Encode wrote.
func Open(data string) *Table {
	t := &Table{lists: map[aligner.Language]func() *List{}}
	directory, data, _ := strings.Cut(data, "\n\n")
	for line := range strings.SplitSeq(directory, "\n") {
		name, digits, _ := strings.Cut(line, " ")
		size, _ := strconv.Atoi(digits)
		section := data[:size]
		switch data = data[size:]; name {
		case relatedSection:
			t.related = section
		case englishSection:
			t.english = section
		default:
			t.lists[aligner.Language(name)] = sync.OnceValue(func() *List { return openList(aligner.Language(name), section) })
		}
	}
	return t
}

// Concepts is the number of concepts. They are numbered from 0.
func (t *Table) Concepts() int { return startOf(t.related, 0)/startSize - 1 }

// Related returns the concepts that many languages say with the same word as this one.
func (t *Table) Related(concept uint16) Row { return rowOf(t.related, int(concept)) }

// English returns a concept's English stems, as package cedict numbers them.
func (t *Table) English(concept uint16) Row { return rowOf(t.english, int(concept)) }

func startOf(section string, k int) int {
	b := section[startSize*k:][:startSize]
	return int(b[0]) | int(b[1])<<8 | int(b[2])<<16
}

func rowOf(section string, k int) Row { return Row(section[startOf(section, k):startOf(section, k+1)]) }

// Row is some concepts, or English stems, and their weights.
type Row string

// All yields each number and its weight.
func (r Row) All(yield func(uint16, float32) bool) {
	for at := 0; at+cellSize <= len(r); at += cellSize {
		if !yield(uint16(r[at])|uint16(r[at+1])<<8, float32(r[at+2])*(1.0/255)) {
			return
		}
	}
}

// List returns the words of a language or of its nearest variety, or nil if the table has neither.
func (t *Table) List(language aligner.Language) *List {
	if open := t.lists[ListName(language)]; open != nil {
		return open()
	}
	return nil
}

// ByConsonants returns the same list with its words spelled as Consonants has them, or nil.
func (t *Table) ByConsonants(list *List) *List {
	if open := t.lists[ConsonantList(list.Language)]; open != nil {
		return open()
	}
	return nil
}

// List is the words of one language, spelled as Spelling has them.
type List struct {
	Language aligner.Language
	// letterWorth is how much a letter says, against one of a language whose words have eight.
	letterWorth float32
	// first spares a search among the root's children, which Han script has thousands of.
	first map[rune]node
}

func openList(language aligner.Language, section string) *List {
	l := &List{Language: language, letterWorth: 80 / float32(section[0]), first: map[rune]node{}}
	for rest := nodes(section[1:]); rest != ""; {
		var child node
		child, rest = rest.next()
		letter, _ := utf8.DecodeRuneInString(child.label)
		l.first[letter] = child
	}
	return l
}

func (l *List) root(text string) (node, bool) {
	letter, _ := utf8.DecodeRuneInString(text)
	n, ok := l.first[letter]
	return n, ok
}

// longest returns the longest word that starts the text.
func (l *List) longest(text string) (size int, row Row) {
	at := 0
	for n, ok := l.root(text); ok && strings.HasPrefix(text[at:], n.label); n, ok = n.children.starting(text[at:]) {
		if at += len(n.label); n.row != "" {
			size, row = at, n.row
		}
	}
	return size, row
}

// Longest returns the size in bytes of the longest word that starts the text, or 0.
func (l *List) Longest(text string) int {
	size, _ := l.longest(text)
	return size
}

// Concepts returns the concepts of a word that is spelled just as the list has it.
func (l *List) Concepts(word string) Row {
	if size, row := l.longest(word); size == len(word) {
		return row
	}
	return ""
}
