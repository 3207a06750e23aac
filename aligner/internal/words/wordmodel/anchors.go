package wordmodel

import (
	"cmp"
	"context"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/parallel"
)

const (
	// anchorsPerSentence bounds the work; the rarest pairs of words are taken first. With
	// fewer, the chain has gaps that the search must cross with a wider band.
	anchorsPerSentence = 6
	// minMutual is the least geometric mean of t(v|u) and t(u|v) for a pair to give anchors.
	// A lower one gives more of them, but mostly by chance.
	minMutual = 0.12
)

// Anchors returns the pairs of sentences that hold a rare pair of words, by source and then
// by falling target.
func (t *Table) Anchors(texts Texts) []lattice.Anchor {
	var where [2]postings
	index := func(side aligner.Side) func() {
		return func() {
			where[side] = newPostings(len(t.seen[side]), len(texts[side]), func(id int) []int32 { return texts[side][id].Words })
		}
	}
	parallel.Both(index(aligner.Source), index(aligner.Target))
	type rarePair struct {
		u, v         int32
		weight, cost float32
	}
	var pairs []rarePair
	sentences := float32(max(len(texts[0]), len(texts[1])))
	for u := range int32(len(t.seen[0])) {
		for _, e := range t.row(u) {
			a, b := float32(len(where[0].of(u))), float32(len(where[1].of(e.target)))
			// What one bead taught cannot vouch for that bead.
			count := max(e.count-1, 0)
			mutual := fastmath.Sqrt((count + e.forward) / (t.seen[0][u] + priorStrength) * (count + e.backward) / (t.seen[1][e.target] + priorStrength))
			if mutual >= minMutual && a > 0 && b > 0 {
				// Of the a·b anchors, at most min(a, b) are true.
				pairs = append(pairs, rarePair{u, e.target, fastmath.Log(1 + mutual*sentences/max(a, b)), max(a, b) / mutual})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b rarePair) int { return cmp.Compare(a.cost, b.cost) })
	// Against a much longer text, more anchors would let a short one find a partner anywhere.
	// But they are spread over all of it, and enough must fall where an extract belongs.
	shorter, all := min(len(texts[0]), len(texts[1])), len(texts[0])+len(texts[1])
	budget := max(anchorsPerSentence*min(all, 4*shorter), 2*all)
	starts := make([]int32, len(texts[0])+2)
	for k, pair := range pairs {
		sources, targets := where[0].of(pair.u), where[1].of(pair.v)
		if budget -= len(sources) * len(targets); budget < 0 {
			pairs = pairs[:k]
			break
		}
		for _, i := range sources {
			starts[i+2] += int32(len(targets))
		}
	}
	for i := 2; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	anchors := make([]lattice.Anchor, starts[len(starts)-1])
	for _, pair := range pairs {
		for _, i := range where[0].of(pair.u) {
			for _, j := range where[1].of(pair.v) {
				anchors[starts[i+1]] = lattice.Anchor{Source: i, Target: j, Weight: pair.weight}
				starts[i+1]++
			}
		}
	}
	const rowsPerJob = 1024
	_ = parallel.Chunks(context.Background(), len(texts[0]), rowsPerJob, func() func(from, to int) { // that context is never cancelled
		return func(from, to int) {
			for i := from; i < to; i++ {
				slices.SortStableFunc(anchors[starts[i]:starts[i+1]], func(a, b lattice.Anchor) int { return int(b.Target - a.Target) })
			}
		}
	})
	merged := anchors[:0]
	for i := range texts[0] {
		row := anchors[starts[i]:starts[i+1]]
		for k, c := range row {
			if k > 0 && merged[len(merged)-1].Target == c.Target {
				merged[len(merged)-1].Weight += c.Weight
			} else {
				merged = append(merged, c)
			}
		}
	}
	return merged
}
