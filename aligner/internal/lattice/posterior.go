package lattice

import "math"

// Marginals are sums over all of a graph's paths, each weighted by the exponential of its score.
type Marginals struct {
	// Edges is the probability that a path takes each edge.
	Edges []float64
	// Runs is the expected number of times that a path earns the run bonus.
	Runs float64
	// LogTotal is the log of the summed weights: −Inf if every path has been forbidden.
	LogTotal float64
}

// Marginals runs the forward-backward algorithm. The backward pass needs no logarithms: it
// shares out each point's probability among the ways to arrive there.
func (g *Graph) Marginals() Marginals {
	rules := newTransitions(min(max(g.RunBonus, -maxRunBonus), maxRunBonus))
	var factors transitions
	for last, rule := range rules {
		for next, score := range rule {
			factors[last][next] = math.Exp(score)
		}
	}
	// through[k] is first the log weight of all ways to the end of edge k.
	arrived, through := make([]logSums, g.nodes), make([]float64, len(g.Edges))
	for node := range arrived {
		arrived[node].scale = impossible
	}
	arrived[0].add(int(Paired), 0)
	var leaving cell
	for k, edge := range g.Edges {
		if k == 0 || edge.from != g.Edges[k-1].from {
			at := &arrived[edge.from]
			for next := range states {
				leaving[next] = at.scale + math.Log(at.leaving(&factors, next))
			}
		}
		state := edge.Kind.state()
		through[k] = leaving[state] + g.Scores[k]
		arrived[edge.to].add(state, through[k])
	}
	last := &arrived[g.nodes-1]
	total := last.leaving(&factors, int(Paired))
	m := Marginals{Edges: through, LogTotal: last.scale + math.Log(total)}
	if m.LogTotal == impossible {
		clear(m.Edges)
		return m
	}

	// worth is the probability that each unit of weight brings to a point, by state.
	worth := make([]cell, g.nodes)
	worth[g.nodes-1] = cell{1 / total, 1 / total, 1 / total}
	leaving = cell{}
	for k := len(g.Edges) - 1; k >= 0; k-- {
		edge := g.Edges[k]
		state, to := edge.Kind.state(), &arrived[edge.to]
		if through[k] > impossible {
			through[k] = math.Exp(through[k]-to.scale) * worth[edge.to][state]
		} else {
			through[k] = 0
		}
		leaving[state] += through[k]
		if k > 0 && g.Edges[k-1].from == edge.from {
			continue
		}
		at, shares := &arrived[edge.from], cell{}
		for next, probability := range leaving {
			if probability > negligible {
				perUnit := probability / at.leaving(&factors, next)
				for before := range states {
					shares[before] += perUnit * factors[before][next]
				}
				if next != int(Paired) {
					m.Runs += perUnit * factors[next][next] * at.sums[next]
				}
			}
		}
		worth[edge.from], leaving = shares, cell{}
	}
	return m
}

const (
	// negligible is a probability too small to pass on, which keeps quotients finite.
	negligible = 1e-100
	// maxRunBonus keeps e to its power within what a float can hold.
	maxRunBonus = 100
)

// logSums holds the weight of the ways to arrive at a point, for each state: sums times e^scale.
type logSums struct {
	scale float64
	sums  cell
}

func (s *logSums) add(state int, logWeight float64) {
	switch {
	case logWeight == impossible:
	case logWeight <= s.scale:
		s.sums[state] += math.Exp(logWeight - s.scale)
	case s.scale == impossible:
		s.scale, s.sums[state] = logWeight, 1
	default:
		shrink := math.Exp(s.scale - logWeight)
		s.scale, s.sums = logWeight, cell{s.sums[0] * shrink, s.sums[1] * shrink, s.sums[2] * shrink}
		s.sums[state]++
	}
}

// leaving returns the weight, over e^scale, with which a kind of step can leave the point.
func (s *logSums) leaving(factors *transitions, next int) float64 {
	return s.sums[0]*factors[0][next] + s.sums[1]*factors[1][next] + s.sums[2]*factors[2][next]
}

// Posteriors returns the probability of each edge's bead. An unpaired sentence is the same
// bead wherever the path stands on the other side, so its edges share their sum.
func (g *Graph) Posteriors() []float64 {
	posteriors := g.Marginals().Edges
	sourceAlone, targetAlone := make([]float64, g.end.Source), make([]float64, g.end.Target)
	for k, edge := range g.Edges {
		switch edge.Kind {
		case SourceOnly:
			sourceAlone[edge.Source] += posteriors[k]
		case TargetOnly:
			targetAlone[edge.Target] += posteriors[k]
		}
	}
	for k, edge := range g.Edges {
		switch edge.Kind {
		case SourceOnly:
			posteriors[k] = sourceAlone[edge.Source]
		case TargetOnly:
			posteriors[k] = targetAlone[edge.Target]
		}
		posteriors[k] = min(posteriors[k], 1)
	}
	return posteriors
}

// Decode returns the path with the largest sum of (posterior − threshold) over its beads. That
// maximises the expected F1 if the threshold is half of it.
// A fixed one would favour large beads where all are doubtful, so it is found by iteration.
func (g *Graph) Decode(posteriors []float64) Path {
	// Of two poor readings, F1 prefers the one with fewer beads, however unlikely. A reader does
	// not, so a bead loses up to 1 more as its posterior falls from unlikely to nothing.
	const unlikely, rounds, closeEnough = 0.1, 3, 0.03
	gains, threshold := make([]float64, len(g.Edges)), 0.48
	for round := 1; ; round++ {
		for k, edge := range g.Edges {
			if edge.Kind != Passed {
				gains[k] = posteriors[k] - threshold - max(1-posteriors[k]/unlikely, 0)
			}
		}
		edges, right := g.best(gains, transitions{}), 0.0
		for _, k := range edges {
			right += posteriors[k]
		}
		half := right / float64(2*max(len(edges), 1))
		if round == rounds || half > threshold-closeEnough {
			return g.Path(edges, posteriors)
		}
		threshold = half
	}
}

// Path returns the steps of the given edges, scored by their posteriors.
func (g *Graph) Path(edges []int, posteriors []float64) Path {
	path := make(Path, len(edges))
	for at, k := range edges {
		path[at] = g.Edges[k].Step()
		path[at].Probability, path[at].Scored = posteriors[k], true
	}
	return path
}
