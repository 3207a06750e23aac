package concept

import (
	"encoding/binary"
	"slices"
	"strings"
	"unicode/utf8"
)

// A list is a radix trie, written depth first. A node is
//
//	header   one byte: the size of the label, whether there are children, and the number of cells
//	count    one byte, only if the header's number of cells is manyCells
//	size     of the children in bytes, a varint, only if there are any
//	label    whole letters, in UTF-8
//	cells    the concepts of the word that ends here
//	children in the order of their labels
const (
	longestLabel = 1<<5 - 1
	hasChildren  = 1 << 5
	cellsShift   = 6
	manyCells    = 3
)

// node is a part of a word, the concepts of the word up to there, and the nodes that go on from it.
type node struct {
	label    string
	row      Row
	children nodes
}

// nodes are the encoded children of one node.
type nodes string

func (n nodes) next() (first node, rest nodes) {
	header, at := n[0], 1
	cells, size := int(header>>cellsShift), 0
	if cells == manyCells {
		cells, at = int(n[1]), 2
	}
	for shift, more := 0, header&hasChildren != 0; more; shift, at = shift+7, at+1 {
		size, more = size|int(n[at]&0x7F)<<shift, n[at] >= 0x80
	}
	row := at + int(header&longestLabel)
	children := row + cells*cellSize
	return node{string(n[at:row]), Row(n[row:children]), n[children : children+size]}, n[children+size:]
}

// starting returns the node whose label has the same first letter as the text.
func (n nodes) starting(text string) (node, bool) {
	_, size := utf8.DecodeRuneInString(text)
	for letter := text[:size]; n != "" && size > 0; {
		var child node
		child, n = n.next()
		if child.label[0] > letter[0] {
			break
		}
		if child.label[0] == letter[0] && strings.HasPrefix(child.label, letter) {
			return child, true
		}
	}
	return node{}, false
}

// sharedSize returns the size of the whole letters with which two strings both start.
func sharedSize(a, b string) int {
	size := 0
	for size < len(a) && size < len(b) && a[size] == b[size] {
		size++
	}
	for size > 0 && size < len(a) && !utf8.RuneStart(a[size]) {
		size--
	}
	return size
}

// appendNodes encodes sorted words that share their first depth bytes and are all longer than that.
func appendNodes(out []byte, words []string, depth int, rowOf func(word string) []byte) []byte {
	for len(words) > 0 {
		first := words[0][depth:]
		end := slices.IndexFunc(words, func(word string) bool { return sharedSize(first, word[depth:]) == 0 })
		if end < 0 {
			end = len(words)
		}
		last := words[end-1][depth:]
		label, below := first[:sharedSize(first, last[:min(len(last), longestLabel)])], words[:end]
		var row []byte
		if label == first {
			row, below = rowOf(words[0]), below[1:]
		}
		children, cells := appendNodes(nil, below, depth+len(label), rowOf), len(row)/cellSize
		header := len(out)
		out = append(out, byte(len(label)|min(cells, manyCells)<<cellsShift))
		if cells >= manyCells {
			out = append(out, byte(cells))
		}
		if len(children) > 0 {
			out[header] |= hasChildren
			out = binary.AppendUvarint(out, uint64(len(children)))
		}
		out, words = append(append(append(out, label...), row...), children...), words[end:]
	}
	return out
}
