// Package pairing chooses one-to-one pairs from two lists, given what each pair is worth.
// It is to lists of titles what the banded search is to sentences.
package pairing

import (
	"cmp"
	"context"
	"slices"
)

// Pair is an item of each list.
type Pair struct {
	Source, Target int
	// Gain is how much better the two items score together than both left alone.
	Gain float64
}

// Table holds the gain of every pair, and works it out a row at a time.
type Table struct {
	Sources, Targets int
	// Row sets the gains of one source with each target. They arrive as zeros, and a pair
	// whose gain is not above zero is never chosen.
	Row func(source int, gains []float64)
}

// shortlist is how many targets a source keeps. It bounds memory on long lists, and
// leaves lists of a day's news, some 40 titles, whole.
const shortlist = 64

// eachRow visits the rows in order.
func (t Table) eachRow(ctx context.Context, visit func(source int, gains []float64)) error {
	gains := make([]float64, t.Targets)
	for source := range t.Sources {
		if err := ctx.Err(); err != nil {
			return err
		}
		clear(gains)
		t.Row(source, gains)
		visit(source, gains)
	}
	return ctx.Err()
}

// Candidates returns each source's best pairs, as Best ranks them.
func (t Table) Candidates(ctx context.Context) ([][]Pair, error) {
	rows := make([][]Pair, t.Sources)
	var pairs []Pair
	err := t.eachRow(ctx, func(source int, gains []float64) {
		pairs = pairs[:0]
		for target, gain := range gains {
			if gain > 0 {
				pairs = append(pairs, Pair{source, target, gain})
			}
		}
		rows[source] = slices.Clone(Best(pairs, shortlist, source*t.Targets/t.Sources))
	})
	return rows, err
}

// Best reorders one source's pairs in place, and returns the best few, the best first. Among equals it prefers
// the target nearest the one opposite, so that like sources do not all name the same few.
func Best(pairs []Pair, count, opposite int) []Pair {
	distance := func(p Pair) int { return max(p.Target-opposite, opposite-p.Target) }
	rank := func(a, b Pair) int {
		if a.Gain != b.Gain {
			return cmp.Compare(b.Gain, a.Gain)
		}
		return cmp.Or(distance(a)-distance(b), a.Target-b.Target)
	}
	// A heap with the worst on top holds the best so far. Most pairs fail against that one.
	kept := pairs[:min(len(pairs), count)]
	sink := func(at int) {
		for child := 2*at + 1; child < len(kept); at, child = child, 2*child+1 {
			if child+1 < len(kept) && rank(kept[child+1], kept[child]) > 0 {
				child++
			}
			if rank(kept[child], kept[at]) <= 0 {
				return
			}
			kept[at], kept[child] = kept[child], kept[at]
		}
	}
	for at := len(kept)/2 - 1; at >= 0 && len(pairs) > count; at-- {
		sink(at)
	}
	for _, pair := range pairs[len(kept):] {
		if pair.Gain >= kept[0].Gain && rank(pair, kept[0]) < 0 {
			kept[0] = pair
			sink(0)
		}
	}
	slices.SortFunc(kept, rank)
	return kept
}

// Chooser picks one-to-one pairs from a table, and returns them by ascending source.
type Chooser func(ctx context.Context, table Table) ([]Pair, error)

// AnyOrder chooses the pairs with the largest sum of gains.
func AnyOrder(ctx context.Context, table Table) ([]Pair, error) {
	candidates, err := table.Candidates(ctx)
	if err != nil {
		return nil, err
	}
	return Assign(ctx, candidates, table.Targets)
}

// Favourites gives each source its best target. Where several want one target, the one
// with the largest gain has it and the others stay alone.
func Favourites(ctx context.Context, table Table) ([]Pair, error) {
	chosen := make([]Pair, table.Targets)
	err := table.eachRow(ctx, func(source int, gains []float64) {
		best := Pair{Source: source}
		for target, gain := range gains {
			if gain > best.Gain {
				best.Target, best.Gain = target, gain
			}
		}
		if best.Gain > 0 && best.Gain > chosen[best.Target].Gain {
			chosen[best.Target] = best
		}
	})
	chosen = slices.DeleteFunc(chosen, func(p Pair) bool { return p.Gain == 0 })
	slices.SortFunc(chosen, func(a, b Pair) int { return a.Source - b.Source })
	return chosen, err
}
