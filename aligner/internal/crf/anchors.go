package crf

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/parallel"
)

// clue is a pair of sentences that share rare words.
type clue struct {
	source, target int32
	weight         float32
}

const (
	// cluesPerSentence bounds the work; the rarest pairs of words are taken first.
	cluesPerSentence = 6
	// leastMutual is the least geometric mean of t(v|u) and t(u|v) for a pair to give clues.
	leastMutual = 0.12
)

// anchors returns pairs of sentences, in order, most of which lie on the right path.
// They let the search follow a text with a chapter missing without trying every place.
func (d *document) anchors() []lattice.Point {
	chain := heaviestChain(localised(d.clues(), d.end()), len(d.sides[1]))
	anchors := make([]lattice.Point, len(chain))
	for k, c := range chain {
		anchors[k] = lattice.Point{Source: int(c.source), Target: int(c.target)}
	}
	return anchors
}

// clues returns the pairs of sentences that hold a rare pair of words, by source and then
// by falling target.
func (d *document) clues() []clue {
	var where [2]postings
	index := func(side aligner.Side) func() {
		return func() {
			where[side] = newPostings(len(d.table.seen[side]), len(d.sides[side]), func(id int) []int32 { return d.sides[side][id].words })
		}
	}
	parallel.Both(index(aligner.Source), index(aligner.Target))
	type rarePair struct {
		u, v         int32
		weight, cost float32
	}
	var pairs []rarePair
	t, sentences := d.table, float32(max(len(d.sides[0]), len(d.sides[1])))
	for u := range int32(len(t.seen[0])) {
		for _, e := range t.row(u) {
			a, b := float32(len(where[0].of(u))), float32(len(where[1].of(e.target)))
			// What one bead taught cannot vouch for that bead.
			count := max(e.count-1, 0)
			mutual := sqrt((count + e.forward) / (t.seen[0][u] + priorStrength) * (count + e.backward) / (t.seen[1][e.target] + priorStrength))
			if mutual >= leastMutual && a > 0 && b > 0 {
				// Of the a·b clues, at most min(a, b) are true.
				pairs = append(pairs, rarePair{u, e.target, quickLog(1 + mutual*sentences/max(a, b)), max(a, b) / mutual})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b rarePair) int { return cmp.Compare(a.cost, b.cost) })
	// Against a much longer text, more clues would let a short one find a partner anywhere.
	shorter := min(len(d.sides[0]), len(d.sides[1]))
	budget := cluesPerSentence * min(len(d.sides[0])+len(d.sides[1]), 4*shorter)
	starts := make([]int32, len(d.sides[0])+2)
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
	clues := make([]clue, starts[len(starts)-1])
	for _, pair := range pairs {
		for _, i := range where[0].of(pair.u) {
			for _, j := range where[1].of(pair.v) {
				clues[starts[i+1]] = clue{i, j, pair.weight}
				starts[i+1]++
			}
		}
	}
	merged := clues[:0]
	for i := range d.sides[0] {
		row := clues[starts[i]:starts[i+1]]
		slices.SortStableFunc(row, func(a, b clue) int { return int(b.target - a.target) })
		for k, c := range row {
			if k > 0 && merged[len(merged)-1].target == c.target {
				merged[len(merged)-1].weight += c.weight
			} else {
				merged = append(merged, c)
			}
		}
	}
	return merged
}

// localised finds where an extract stands in a much longer text, and keeps only the clues
// there: spread over the whole, chance clues would outweigh them. If no place stands out,
// as with an abridgement, it keeps all.
func localised(clues []clue, end lattice.Point) []clue {
	shorter, longer := min(end.Source, end.Target), max(end.Source, end.Target)
	if shorter == 0 || longer < 4*shorter {
		return clues
	}
	// Each window is three times the shorter text, and starts a third of that after the last.
	const overlap = 3
	windows := make([][]clue, longer/shorter+1)
	for _, c := range clues {
		last := int(c.target) / shorter
		if end.Source > end.Target {
			last = int(c.source) / shorter
		}
		for w := max(last-overlap+1, 0); w <= last; w++ {
			windows[w] = append(windows[w], c)
		}
	}
	weights := make([]float64, len(windows))
	for w, window := range windows {
		first := int32(w * shorter * int(one(end.Target > end.Source)))
		shifted := slices.Clone(window)
		for k := range shifted {
			shifted[k].target -= first
		}
		for _, c := range heaviestChain(shifted, overlap*shorter) {
			weights[w] += float64(c.weight)
		}
	}
	const standsOut = 1.5
	if best := floats.MaxIdx(weights); weights[best] > standsOut*slices.Sorted(slices.Values(weights))[len(weights)/3] {
		return windows[best]
	}
	return clues
}

// heaviestChain returns the clues of greatest total weight that rise on both sides.
// A Fenwick tree keeps the best chain that ends below each target.
func heaviestChain(clues []clue, targets int) []clue {
	type end struct {
		weight float64
		clue   int32 // counted from 1
	}
	tree, previous := make([]end, targets+1), make([]int32, len(clues))
	below := func(target int32) (best end) {
		for at := target; at > 0; at &= at - 1 {
			if tree[at].weight > best.weight {
				best = tree[at]
			}
		}
		return best
	}
	for k, c := range clues {
		best := below(c.target)
		previous[k] = best.clue
		longer := end{best.weight + float64(c.weight), int32(k + 1)}
		for at := int(c.target) + 1; at <= targets && tree[at].weight < longer.weight; at += at & -at {
			tree[at] = longer
		}
	}
	var chain []clue
	for k := below(int32(targets)).clue; k > 0; k = previous[k-1] {
		chain = append(chain, clues[k-1])
	}
	slices.Reverse(chain)
	return chain
}
