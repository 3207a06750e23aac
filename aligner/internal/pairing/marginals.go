package pairing

import (
	"math"
	"slices"
)

const (
	// maxLogOdds keeps the odds, and their sums, far from overflow.
	maxLogOdds = 300
	// Candidates below minLogOdds, which are most, get probability 0 and take no time.
	minLogOdds = -9
	maxRounds  = 50
	settled    = 1e-3
)

// Marginals returns the probability of each candidate, when a one-to-one choice has a
// probability proportional to exp(sum of its gains, each with the bonus added). The result
// has the shape of candidates.
//
// The exact sum is a permanent, so this is belief propagation, which is exact where the
// candidates form no cycle. With w = exp(gain + bonus), sources and targets exchange the messages
//
//	μ(s→t) = w(s,t) / (1 + Σ over t′≠t of w(s,t′)·ν(t′→s))
//	ν(t→s) = 1 / (1 + Σ over s′≠s of μ(s′→t))
func Marginals(candidates [][]Pair, targets int, bonus float64) [][]float64 {
	g := newMessages(candidates, targets, bonus)
	// Only a title that has had a new message sends any, so the few spots that are slow to
	// settle do not make every round as long as the first.
	dueSources, dueTargets := slices.Repeat([]bool{true}, len(candidates)), make([]bool, targets)
	var terms, rest []float64
	for round, changed := 0, true; round < maxRounds && changed; round++ {
		for source, due := range dueSources {
			if !due {
				continue
			}
			row := g.rows[source]
			terms, dueSources[source] = terms[:0], false
			for _, e := range row {
				terms = append(terms, e.odds*e.toSource)
			}
			rest = sumsWithout(terms, rest)
			for k := range row {
				e := &row[k]
				if message := e.odds / (1 + rest[k]); math.Abs(message-e.toTarget) > settled*(1+message) || round == 0 {
					e.toTarget, dueTargets[e.target] = message, true
				}
			}
		}
		changed = false
		for target, due := range dueTargets {
			if !due {
				continue
			}
			terms, dueTargets[target] = terms[:0], false
			for _, e := range g.columns[target] {
				terms = append(terms, e.toTarget)
			}
			rest = sumsWithout(terms, rest)
			for k, e := range g.columns[target] {
				message := 1 / (1 + rest[k])
				if math.Abs(belief(e.toTarget*message)-belief(e.toTarget*e.toSource)) > settled {
					dueSources[e.source], changed = true, true
				}
				e.toSource = message
			}
		}
	}

	probabilities := make([][]float64, len(g.rows))
	for source, row := range g.rows {
		probabilities[source] = make([]float64, len(candidates[source]))
		for _, e := range row {
			probabilities[source][e.candidate] = belief(e.toTarget * e.toSource)
		}
	}
	return probabilities
}

// edge is a candidate with the two messages that pass along it.
type edge struct {
	source, target, candidate int32
	odds, toTarget, toSource  float64
}

// messages holds the edges by source and by target.
type messages struct {
	rows    [][]edge
	columns [][]*edge
}

func newMessages(candidates [][]Pair, targets int, bonus float64) messages {
	g := messages{make([][]edge, len(candidates)), make([][]*edge, targets)}
	var row []edge
	for source, pairs := range candidates {
		row = row[:0]
		for k, pair := range pairs {
			if logOdds := pair.Gain + bonus; logOdds >= minLogOdds {
				row = append(row, edge{int32(source), int32(pair.Target), int32(k), math.Exp(min(logOdds, maxLogOdds)), 0, 1})
			}
		}
		g.rows[source] = slices.Clone(row)
		for k, e := range row {
			g.columns[e.target] = append(g.columns[e.target], &g.rows[source][k])
		}
	}
	return g
}

func belief(odds float64) float64 { return odds / (1 + odds) }

// sumsWithout returns, for each term, the sum of the others. Taking the term from the total
// would leave only rounding error where it dwarfs them.
func sumsWithout(terms, buffer []float64) []float64 {
	sums, before, after := buffer[:0], 0.0, 0.0
	for _, term := range terms {
		sums = append(sums, before)
		before += term
	}
	for k := len(terms) - 1; k >= 0; k-- {
		sums[k] += after
		after += terms[k]
	}
	return sums
}
