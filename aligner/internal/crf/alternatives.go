package crf

import (
	"cmp"
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// Alternatives tries each likely bead that holds one of the spot's sentences, and takes the
// best path through it.
func (a *advisor) Alternatives(excerpt *aligner.Bitext, pinned aligner.Alignment, spot aligner.Bead, limit int) []aligner.Reading {
	r := a.borrowRefiner()
	defer a.idle.put(r)
	s := a.score(r, excerpt, pinned, wide)
	spot = a.turn(aligner.Alignment{spot})[0]
	var seeds []int
	for k, edge := range s.graph.Edges {
		if edge.Kind != lattice.Passed && overlaps(edge, spot) {
			seeds = append(seeds, k)
		}
	}
	marginals := s.graph.Marginals()
	slices.SortStableFunc(seeds, func(x, y int) int { return cmp.Compare(marginals.Edges[y], marginals.Edges[x]) })
	var readings []aligner.Reading
	var seen [][]beadKey
	const seedsPerReading = 5
	for _, seed := range seeds[:min(len(seeds), seedsPerReading*max(limit, 0))] {
		path := s.keeping(s.graph.Edges[seed : seed+1]).Best()
		var holders []lattice.Edge
		var keys []beadKey
		for _, k := range path {
			if edge := s.graph.Edges[k]; edge.Kind != lattice.Passed && overlaps(edge, spot) {
				holders, keys = append(holders, edge), append(keys, keyOfEdge(edge))
			}
		}
		slices.SortFunc(keys, func(x, y beadKey) int {
			return cmp.Or(slices.Compare(x[0][:], y[0][:]), slices.Compare(x[1][:], y[1][:]))
		})
		if path == nil || slices.ContainsFunc(seen, func(other []beadKey) bool { return slices.Equal(keys, other) }) {
			continue
		}
		seen = append(seen, keys)
		steps := s.graph.Path(path, s.posteriors)
		readings = append(readings, aligner.Reading{
			Beads:       a.beadsOf(s, steps),
			Evidence:    r.pathEvidence(a.model, steps),
			Probability: min(math.Exp(s.keeping(holders).Marginals().LogTotal-marginals.LogTotal), 1),
		})
	}
	slices.SortStableFunc(readings, func(x, y aligner.Reading) int { return cmp.Compare(y.Probability, x.Probability) })
	return readings[:min(len(readings), max(limit, 0))]
}

func (r *refiner) pathEvidence(model *Model, path lattice.Path) (sum aligner.Evidence) {
	w := model.weightsFor(r.traits())
	for k, step := range path {
		sum = sum.Plus(r.evidence(w, step))
		if k > 0 && step.Kind == path[k-1].Kind && (step.Kind == lattice.SourceOnly || step.Kind == lattice.TargetOnly) {
			sum.Shape += float64(w.runBonus)
		}
	}
	return sum
}

func overlaps(edge lattice.Edge, bead aligner.Bead) bool {
	within := func(first int32, count uint8) func(int) bool {
		return func(id int) bool { return id >= int(first) && id < int(first)+int(count) }
	}
	return slices.ContainsFunc(bead.Source, within(edge.Source, edge.Sources)) ||
		slices.ContainsFunc(bead.Target, within(edge.Target, edge.Targets))
}

// keeping returns the graph in which every path has the beads of the given edges.
func (s scoredExcerpt) keeping(edges []lattice.Edge) *lattice.Graph {
	graph := *s.graph
	graph.Scores = slices.Clone(graph.Scores)
	for _, kept := range edges {
		bead, key := kept.Step().Bead(), keyOfEdge(kept)
		for k, edge := range graph.Edges {
			if overlaps(edge, bead) && keyOfEdge(edge) != key {
				graph.Scores[k] = math.Inf(-1)
			}
		}
	}
	return &graph
}
