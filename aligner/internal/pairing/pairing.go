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

// Candidates returns each source's best pairs, the best first. Among equals it prefers the
// target at the nearest place in its list, so that like sources do not all name the same few.
func (t Table) Candidates(ctx context.Context) ([][]Pair, error) {
	rows := make([][]Pair, t.Sources)
	var kept []Pair
	err := t.eachRow(ctx, func(source int, gains []float64) {
		opposite := source * t.Targets / t.Sources
		distance := func(p Pair) int { return max(p.Target-opposite, opposite-p.Target) }
		trim := func() {
			slices.SortFunc(kept, func(a, b Pair) int {
				if a.Gain != b.Gain {
					return cmp.Compare(b.Gain, a.Gain)
				}
				return cmp.Or(distance(a)-distance(b), a.Target-b.Target)
			})
			kept = kept[:min(len(kept), shortlist)]
		}
		floor := 0.0
		consider := func(target int) {
			if target < 0 || target >= t.Targets || gains[target] <= floor {
				return
			}
			if kept = append(kept, Pair{source, target, gains[target]}); len(kept) == 2*shortlist {
				trim()
				floor = kept[shortlist-1].Gain
			}
		}
		kept = kept[:0]
		for step := range max(opposite+1, t.Targets-opposite) {
			consider(opposite - step)
			consider(opposite + step + 1)
		}
		trim()
		rows[source] = slices.Clone(kept)
	})
	return rows, err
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
	claims := make([]Pair, table.Targets)
	err := table.eachRow(ctx, func(source int, gains []float64) {
		best := Pair{Source: source}
		for target, gain := range gains {
			if gain > best.Gain {
				best.Target, best.Gain = target, gain
			}
		}
		if best.Gain > 0 && best.Gain > claims[best.Target].Gain {
			claims[best.Target] = best
		}
	})
	claims = slices.DeleteFunc(claims, func(p Pair) bool { return p.Gain == 0 })
	slices.SortFunc(claims, func(a, b Pair) int { return a.Source - b.Source })
	return claims, err
}
