package lattice

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Anchor is a pair of sentences that may translate each other.
type Anchor struct {
	Source, Target int32
	// Weight is positive, and the higher the likelier the pair.
	Weight float32
}

// PointsOf returns the point before each anchor.
func PointsOf(anchors []Anchor) []Point {
	points := make([]Point, len(anchors))
	for k, anchor := range anchors {
		points[k] = Point{int(anchor.Source), int(anchor.Target)}
	}
	return points
}

// LongestChain returns the most points that rise on both sides.
func LongestChain(points []Point) []Point {
	anchors, targets := make([]Anchor, len(points)), 0
	for k, point := range points {
		anchors[k], targets = Anchor{int32(point.Source), int32(point.Target), 1}, max(targets, point.Target+1)
	}
	slices.SortFunc(anchors, func(a, b Anchor) int { return int(cmp.Or(a.Source-b.Source, b.Target-a.Target)) })
	return PointsOf(HeaviestChain(anchors, targets))
}

// Localised finds where an extract stands in a much longer text, and keeps only the anchors
// there: spread over the whole, chance anchors would outweigh them. If no place stands out,
// as with an abridgement, it keeps all.
func Localised(anchors []Anchor, end Point) []Anchor {
	shorter, longer := min(end.Source, end.Target), max(end.Source, end.Target)
	if shorter == 0 || longer < 4*shorter {
		return anchors
	}
	// Each window is three times the shorter text, and starts a third of that after the last.
	const overlap = 3
	windows := make([][]Anchor, longer/shorter+1)
	for _, c := range anchors {
		last := int(c.Target) / shorter
		if end.Source > end.Target {
			last = int(c.Source) / shorter
		}
		for w := max(last-overlap+1, 0); w <= last; w++ {
			windows[w] = append(windows[w], c)
		}
	}
	weights := make([]float64, len(windows))
	for w, window := range windows {
		first := int32(0)
		if end.Target > end.Source {
			first = int32(w * shorter)
		}
		shifted := slices.Clone(window)
		for k := range shifted {
			shifted[k].Target -= first
		}
		for _, c := range HeaviestChain(shifted, overlap*shorter) {
			weights[w] += float64(c.Weight)
		}
	}
	// A lower factor would confine an abridgement to the part that happens to match best.
	const standsOut = 1.5
	if best := floats.MaxIdx(weights); weights[best] > standsOut*slices.Sorted(slices.Values(weights))[len(weights)/3] {
		return windows[best]
	}
	return anchors
}

// HeaviestChain returns the anchors of greatest total weight that rise on both sides.
// They must come by source and then by falling target, and of equal chains the later wins.
// A Fenwick tree keeps the best chain that ends below each target.
func HeaviestChain(anchors []Anchor, targets int) []Anchor {
	type end struct {
		weight float64
		anchor int32 // counted from 1
	}
	tree, previous := make([]end, targets+1), make([]int32, len(anchors))
	below := func(target int32) (best end) {
		for at := target; at > 0; at &= at - 1 {
			if tree[at].weight > best.weight || tree[at].weight == best.weight && tree[at].anchor > best.anchor {
				best = tree[at]
			}
		}
		return best
	}
	for k, c := range anchors {
		best := below(c.Target)
		previous[k] = best.anchor
		longer := end{best.weight + float64(c.Weight), int32(k + 1)}
		for at := int(c.Target) + 1; at <= targets && tree[at].weight <= longer.weight; at += at & -at {
			tree[at] = longer
		}
	}
	var chain []Anchor
	for k := below(int32(targets)).anchor; k > 0; k = previous[k-1] {
		chain = append(chain, anchors[k-1])
	}
	slices.Reverse(chain)
	return chain
}
