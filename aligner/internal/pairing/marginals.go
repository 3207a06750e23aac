package pairing

import "math"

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
// candidates form no cycle. With w = exp(gain + bonus), sources and targets exchange
//
//	claim(s,t) = w(s,t) / (1 + Σ over t′≠t of w(s,t′)·free(s,t′))
//	free(s,t)  = 1 / (1 + Σ over s′≠s of claim(s′,t))
func Marginals(candidates [][]Pair, targets int, bonus float64) [][]float64 {
	type edge struct {
		candidate         int
		odds, claim, free float64
	}
	rows, columns := make([][]edge, len(candidates)), make([][]*edge, targets)
	for source, pairs := range candidates {
		for k, pair := range pairs {
			if logOdds := pair.Gain + bonus; logOdds >= minLogOdds {
				rows[source] = append(rows[source], edge{candidate: k, odds: math.Exp(min(logOdds, maxLogOdds)), free: 1})
			}
		}
		for k, e := range rows[source] {
			target := pairs[e.candidate].Target
			columns[target] = append(columns[target], &rows[source][k])
		}
	}

	var terms, rest []float64
	for range maxRounds {
		for _, row := range rows {
			terms = terms[:0]
			for _, e := range row {
				terms = append(terms, e.odds*e.free)
			}
			rest = sumsWithout(terms, rest)
			for k := range row {
				row[k].claim = row[k].odds / (1 + rest[k])
			}
		}
		change := 0.0
		for _, column := range columns {
			terms = terms[:0]
			for _, e := range column {
				terms = append(terms, e.claim)
			}
			rest = sumsWithout(terms, rest)
			for k, e := range column {
				free := 1 / (1 + rest[k])
				change = max(change, math.Abs(belief(e.claim*free)-belief(e.claim*e.free)))
				e.free = free
			}
		}
		if change < settled {
			break
		}
	}

	probabilities := make([][]float64, len(rows))
	for source, row := range rows {
		probabilities[source] = make([]float64, len(candidates[source]))
		for _, e := range row {
			probabilities[source][e.candidate] = belief(e.claim * e.free)
		}
	}
	return probabilities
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
