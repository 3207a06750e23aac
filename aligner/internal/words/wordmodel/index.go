package wordmodel

import "beadline/aligner/internal/scratch"

// postings lists, for each word, the items that have it, each once and in order.
type postings struct {
	starts, items []int32
}

func newPostings(words, items int, wordsOf func(item int) []int32) postings {
	p := postings{starts: make([]int32, words+2)}
	last := make([]int32, words)
	for item := range int32(items) {
		for _, word := range wordsOf(int(item)) {
			if last[word] != item+1 {
				last[word] = item + 1
				p.starts[word+2]++
			}
		}
	}
	for word := range words {
		p.starts[word+2] += p.starts[word+1]
	}
	clear(last)
	p.items = make([]int32, p.starts[words+1])
	for item := range int32(items) {
		for _, word := range wordsOf(int(item)) {
			if last[word] != item+1 {
				last[word] = item + 1
				p.items[p.starts[word+1]] = item
				p.starts[word+1]++
			}
		}
	}
	return p
}

func (p postings) of(word int32) []int32 { return p.items[p.starts[word]:p.starts[word+1]] }

// wordIndex finds where a word stands in the sentences added so far, the latest first.
type wordIndex struct {
	// first is an index in places for each word; 0 ends a list.
	first  []int32
	places []place
	// after is one more than the latest sentence that has each word, or 0.
	after []int32
	// hits is scratch space for present.
	hits []int32
}

type place struct {
	next, id int32
	sentence int32
	word     uint16
}

func newWordIndex(words int) *wordIndex {
	return &wordIndex{first: make([]int32, words), after: make([]int32, words), places: make([]place, 1)}
}

func (x *wordIndex) add(sentence int, words []int32) {
	x.places = scratch.Grow(x.places, len(words))
	for at, id := range words {
		x.places = append(x.places, place{x.first[id], id, int32(sentence), uint16(at)})
		x.first[id], x.after[id] = int32(len(x.places)-1), int32(sentence)+1
	}
}

// present returns the places in a row of the words that stand in a sentence from first on, in a
// slice that the next call reuses. Few do, and at random, so it picks them out with no branch.
func (x *wordIndex) present(row []entry, first int) []int32 {
	x.hits = scratch.Grow(x.hits[:0], len(row))
	hits, after, count := x.hits[:len(row)], x.after, uint32(0)
	for k := range row {
		hits[count] = int32(k)
		count += uint32(int32(first)-after[row[k].target]) >> 31
	}
	return hits[:count]
}

func (x *wordIndex) clear() {
	for _, p := range x.places[1:] {
		x.first[p.id], x.after[p.id] = 0, 0
	}
	x.places = x.places[:1]
}
