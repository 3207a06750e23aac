package session

import (
	"iter"
	"math"
	"math/bits"
	"slices"
	"sort"

	"beadline/aligner"
)

// chunkSize is the most beads in a chunk. An edit rewrites a chunk or two, and a query reads
// the summaries and a chunk or two, so both cost some microseconds on 30,000 beads.
const chunkSize = 64

// beadList is the beads in reading order, cut into chunks that each sum themselves up.
type beadList struct {
	chunks []*chunk
	// starts has the position of each chunk's first bead.
	starts []int
	total  tally
}

type chunk struct {
	entries []entry
	tally   tally
	// lowest and highest bound the sentence ids on each side.
	lowest, highest [2]int
	urgency         int32 // the highest
}

// tally sums up a run of beads.
type tally struct {
	counts [filterCount]int
	// errors is the sum of 1 − probability over the beads that the user has not vouched for, in units of 1/certain.
	errors int
}

func (t *tally) count(e *entry) {
	for set := e.filters; set != 0; set &= set - 1 {
		t.counts[bits.TrailingZeros16(set)]++
	}
	if e.Scored && !e.asserted() {
		t.errors += certain - int(e.Probability*certain+0.5)
	}
}

func (t *tally) countAll(entries []entry) {
	for k := range entries {
		t.count(&entries[k])
	}
}

func (t *tally) add(other *tally, sign int) {
	for filter := range filterCount {
		t.counts[filter] += sign * other.counts[filter]
	}
	t.errors += sign * other.errors
}

func (c *chunk) summarize() {
	*c = chunk{entries: c.entries, lowest: [2]int{math.MaxInt, math.MaxInt}, highest: [2]int{-1, -1}}
	for k := range c.entries {
		e := &c.entries[k]
		c.tally.count(e)
		c.urgency = max(c.urgency, e.urgency)
		for _, side := range bothSides {
			if ids := e.Side(side); len(ids) > 0 {
				c.lowest[side], c.highest[side] = min(c.lowest[side], ids[0]), max(c.highest[side], last(ids))
			}
		}
	}
}

func (l *beadList) len() int {
	if len(l.chunks) == 0 {
		return 0
	}
	return last(l.starts) + len(l.chunks[len(l.chunks)-1].entries)
}

// chunkOf returns the chunk that has a position, or the last one for the position after the end.
func (l *beadList) chunkOf(at int) int { return max(0, sort.SearchInts(l.starts, at+1)-1) }

// at returns a bead, which is valid until the list next changes.
func (l *beadList) at(at int) *entry {
	c := l.chunkOf(at)
	return &l.chunks[c].entries[at-l.starts[c]]
}

// between yields the beads from one position up to another.
func (l *beadList) between(from, to int) iter.Seq2[int, *entry] {
	return func(yield func(int, *entry) bool) {
		at := from
		for c := l.chunkOf(from); at < to; c++ {
			entries := l.chunks[c].entries
			for k := at - l.starts[c]; k < len(entries) && at < to; k++ {
				if !yield(at, &entries[k]) {
					return
				}
				at++
			}
		}
	}
}

func (l *beadList) slice(from, to int) []entry {
	entries := make([]entry, 0, to-from)
	for _, e := range l.between(from, to) {
		entries = append(entries, *e)
	}
	return entries
}

// splice replaces the beads from one position up to another.
func (l *beadList) splice(from, to int, entries []entry) {
	if len(l.chunks) == 0 {
		l.rechunk(0, 0, slices.Clone(entries))
		return
	}
	first, final := l.chunkOf(from), l.chunkOf(max(from, to-1))
	run := l.chunks[first].entries
	for _, c := range l.chunks[first+1 : final+1] {
		run = append(run, c.entries...)
	}
	l.rechunk(first, final+1, slices.Replace(run, from-l.starts[first], to-l.starts[first], entries...))
}

// rechunk replaces some chunks by as many as the entries need.
func (l *beadList) rechunk(from, to int, entries []entry) {
	for _, c := range l.chunks[from:to] {
		l.total.add(&c.tally, -1)
	}
	fresh := make([]*chunk, (len(entries)+chunkSize-1)/chunkSize)
	for k := range fresh {
		part := entries[k*len(entries)/len(fresh) : (k+1)*len(entries)/len(fresh)]
		if len(fresh) > 1 {
			part = slices.Clip(part) // or it would grow into the next chunk
		}
		fresh[k] = &chunk{entries: part}
		fresh[k].summarize()
		l.total.add(&fresh[k].tally, 1)
	}
	l.chunks = slices.Replace(l.chunks, from, to, fresh...)
	l.starts = l.starts[:from]
	for c := from; c < len(l.chunks); c++ {
		start := 0
		if c > 0 {
			start = l.starts[c-1] + len(l.chunks[c-1].entries)
		}
		l.starts = append(l.starts, start)
	}
}

// update lets a function change each bead in place.
func (l *beadList) update(change func(*entry)) {
	l.total = tally{}
	for _, c := range l.chunks {
		for k := range c.entries {
			change(&c.entries[k])
		}
		c.summarize()
		l.total.add(&c.tally, 1)
	}
}

// shift adds delta to each sentence id on one side that is at least from.
func (l *beadList) shift(side aligner.Side, from, delta int) {
	for _, c := range l.chunks {
		if c.highest[side] < from {
			continue
		}
		// Snapshots and the history share the old lists, so each chunk gets a new slab of ids.
		slab := make([]int, 0, 2*len(c.entries))
		for k := range c.entries {
			e, start := &c.entries[k], len(slab)
			for _, id := range e.Side(side) {
				if id >= from {
					id += delta
				}
				slab = append(slab, id)
			}
			e.Bead = withSide(e.Bead, side, slices.Clip(slab[start:]))
		}
		c.highest[side] += delta
		if c.lowest[side] >= from {
			c.lowest[side] += delta
		}
	}
}

// holder returns the position of the bead that has a sentence.
func (l *beadList) holder(side aligner.Side, id int) (int, bool) {
	for c, chunk := range l.chunks {
		if id < chunk.lowest[side] || id > chunk.highest[side] {
			continue
		}
		for k := range chunk.entries {
			ids := chunk.entries[k].Source
			if side == aligner.Target {
				ids = chunk.entries[k].Target
			}
			if len(ids) > 0 && ids[0] <= id && id <= last(ids) && slices.Contains(ids, id) {
				return l.starts[c] + k, true
			}
		}
	}
	return 0, false
}

// tallyBetween sums up the beads from one position up to another.
func (l *beadList) tallyBetween(from, to int) tally {
	var sum tally
	for c := l.chunkOf(from); c < len(l.chunks) && l.starts[c] < to; c++ {
		chunk, start := l.chunks[c], l.starts[c]
		first, end := max(0, from-start), min(len(chunk.entries), to-start)
		if 2*(end-first) < len(chunk.entries) {
			sum.countAll(chunk.entries[first:end])
			continue
		}
		var outside tally
		outside.countAll(chunk.entries[:first])
		outside.countAll(chunk.entries[end:])
		sum.add(&chunk.tally, 1)
		sum.add(&outside, -1)
	}
	return sum
}
