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

// Marginals runs the forward-backward algorithm.
func (g *Graph) Marginals() Marginals {
	rules := newTransitions(g.RunBonus)
	arrived := filled(nil, g.nodes)
	arrived[0][Paired] = 0
	// through[k] is first the log weight of all ways to the end of edge k.
	through := make([]float64, len(g.Edges))
	var leaving cell
	for k, edge := range g.Edges {
		if k == 0 || edge.from != g.Edges[k-1].from {
			at := &arrived[edge.from]
			for next := range states {
				leaving[next] = logAdd(logAdd(at[0], at[1]+rules[1][next]), at[2]+rules[2][next])
			}
		}
		state := edge.Kind.state()
		through[k] = leaving[state] + g.Scores[k]
		arrived[edge.to][state] = logAdd(arrived[edge.to][state], through[k])
	}
	last := arrived[g.nodes-1]
	m := Marginals{Edges: through, LogTotal: logAdd(logAdd(last[0], last[1]), last[2])}
	if m.LogTotal == impossible {
		clear(m.Edges)
		return m
	}

	remaining := filled(nil, g.nodes)
	remaining[g.nodes-1] = cell{}
	leaving = unreached
	for k := len(g.Edges) - 1; k >= 0; k-- {
		edge := g.Edges[k]
		state := edge.Kind.state()
		rest := remaining[edge.to][state]
		through[k] = math.Exp(through[k] + rest - m.LogTotal)
		leaving[state] = logAdd(leaving[state], g.Scores[k]+rest)
		if k > 0 && g.Edges[k-1].from == edge.from {
			continue
		}
		for before := range states {
			rule := &rules[before]
			remaining[edge.from][before] = logAdd(logAdd(leaving[0], leaving[1]+rule[1]), leaving[2]+rule[2])
			if run := arrived[edge.from][before] + g.RunBonus + leaving[before]; before != int(Paired) && run > impossible {
				m.Runs += math.Exp(run - m.LogTotal)
			}
		}
		leaving = unreached
	}
	return m
}

// logAdd returns log(eᵃ + eᵇ).
func logAdd(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	const negligible = -20 // e⁻²⁰ is 2·10⁻⁹
	if b == impossible || b-a < negligible {
		return a
	}
	return a + math.Log(1+math.Exp(b-a))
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

// Decode returns the path with the largest sum of (posterior − threshold) over its beads.
// A threshold of half the F1 to be expected maximises the expected F1.
func (g *Graph) Decode(posteriors []float64, threshold float64) Path {
	gains := make([]float64, len(g.Edges))
	for k, edge := range g.Edges {
		if edge.Kind != Passed {
			gains[k] = posteriors[k] - threshold
		}
	}
	return g.Path(g.best(gains, transitions{}), posteriors)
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
