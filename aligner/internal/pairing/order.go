package pairing

import (
	"context"
	"slices"

	"beadline/aligner/internal/lattice"
)

// SameOrder chooses the pairs with the largest sum of gains that do not cross. It is
// equation 7 of Yang and Li (2004) with the three classes of titles: 1-1, 1-0 and 0-1.
func SameOrder(ctx context.Context, table Table) ([]Pair, error) {
	const skipSource, skipTarget, pair = 0, 1, 2
	// Four steps go in a byte, so that two lists of 10,000 take 25 MB.
	stride := (table.Targets + 3) / 4
	steps := make([]byte, table.Sources*stride)
	above, best := make([]float64, table.Targets+1), make([]float64, table.Targets+1)
	err := table.eachRow(ctx, func(source int, gains []float64) {
		above, best = best, above
		for target, gain := range gains {
			sum, step := above[target+1], byte(skipSource)
			if best[target] > sum {
				sum, step = best[target], skipTarget
			}
			if gain > 0 && above[target]+gain > sum {
				sum, step = above[target]+gain, pair
			}
			best[target+1] = sum
			steps[source*stride+target/4] |= step << (target % 4 * 2)
		}
	})
	if err != nil {
		return nil, err
	}

	var pairs []Pair
	gains := make([]float64, table.Targets)
	for source, target := table.Sources-1, table.Targets-1; source >= 0 && target >= 0 && ctx.Err() == nil; {
		switch steps[source*stride+target/4] >> (target % 4 * 2) & 3 {
		case skipSource:
			source--
		case skipTarget:
			target--
		default:
			clear(gains)
			table.Row(source, gains)
			pairs = append(pairs, Pair{source, target, gains[target]})
			source, target = source-1, target-1
		}
	}
	slices.Reverse(pairs)
	return pairs, ctx.Err()
}

// Chain is SameOrder for a few candidates of each source, in time that is nearly linear in their number.
func Chain(candidates [][]Pair, targets int) []Pair {
	var anchors []lattice.Anchor
	for source, pairs := range candidates {
		first := len(anchors)
		for _, pair := range pairs {
			if pair.Gain > 0 {
				anchors = append(anchors, lattice.Anchor{Source: int32(source), Target: int32(pair.Target), Weight: float32(pair.Gain)})
			}
		}
		slices.SortFunc(anchors[first:], func(a, b lattice.Anchor) int { return int(b.Target - a.Target) })
	}
	var chain []Pair
	for _, anchor := range lattice.HeaviestChain(anchors, targets) {
		chain = append(chain, Pair{int(anchor.Source), int(anchor.Target), float64(anchor.Weight)})
	}
	return chain
}
