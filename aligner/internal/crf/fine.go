package crf

import (
	"context"
	"slices"
	"sync"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/parallel"
	"beadline/aligner/internal/words/wordmodel"
)

const (
	// The model looks this many sentences to either hand of the path that the coarse score found.
	tubeRadius = 2
	// It sees the beads on paths that the coarse score scores within this of the best. With less,
	// right beads are lost; more only costs time.
	pruningSlack = 13
	// decodingThreshold is about half the F1 to be expected; see lattice.Graph.Decode.
	decodingThreshold = 0.45
)

// refiner scores a narrow tube with the rich features. It is scratch space for one goroutine.
type refiner struct {
	linker *wordmodel.Linker
	pruner lattice.Pruner
	grid   wordmodel.Grid
	describer
}

// borrowRefiner returns a refiner for the present table, with old buffers if there are any.
func (d *document) borrowRefiner() *refiner {
	r := d.idle.take()
	if r.table != d.table {
		r.linker, r.table, r.describer.grid = wordmodel.NewLinker(d.table), d.table, &r.grid
	}
	return r
}

// refinerPool keeps the refiners that are not in use.
type refinerPool struct {
	lock     sync.Mutex
	refiners []*refiner
}

func (s *refinerPool) take() *refiner {
	s.lock.Lock()
	defer s.lock.Unlock()
	if len(s.refiners) == 0 {
		return &refiner{}
	}
	r := s.refiners[len(s.refiners)-1]
	s.refiners = s.refiners[:len(s.refiners)-1]
	return r
}

func (s *refinerPool) put(r *refiner) {
	s.lock.Lock()
	defer s.lock.Unlock()
	s.refiners = append(s.refiners, r)
}

// link finds the links between the words of the sentences that a band reaches.
func (r *refiner) link(s *stretch, band lattice.Band) {
	r.stretch = s
	r.grid.Reset(s.pins.Confine(band))
	r.linker.Fill(&r.grid, s.texts, 0, len(s.sides[0]), wordmodel.Fine(), s.chance)
}

// tube links the sentences near a guide, and returns the band that they make.
func (r *refiner) tube(s *stretch, guide []lattice.Point, radius int) lattice.Band {
	band := lattice.Around(s.end(), guide, radius)
	r.link(s, band)
	if s.untranslated = s.findUntranslated(&r.grid, guide); len(s.untranslated) > 0 {
		boxes := make([]lattice.Box, len(s.untranslated))
		for k, box := range s.untranslated {
			boxes[k] = box.Grown(radius)
		}
		band = band.Union(boxes)
		r.link(s, band)
	}
	return band
}

// prune returns the beads of the band last linked that the coarse score cannot rule out.
func (r *refiner) prune(ctx context.Context, band lattice.Band, slack float64) (*lattice.Graph, error) {
	return r.pruner.Prune(ctx, r.problem(band, &r.grid, shapes), slack)
}

// rescore gives the graph that prune last returned its final scores.
func (r *refiner) rescore(model *Model, graph *lattice.Graph, guide []lattice.Point) {
	if model == nil {
		return
	}
	r.linkPosteriors.Compute(r.texts, &r.grid, guide)
	var f features
	for k, edge := range graph.Edges {
		if edge.Kind != lattice.Passed {
			r.describe(edge, &f)
			graph.Scores[k] = model.score(&f)
		}
		switch edge.Kind {
		case lattice.SourceOnly:
			graph.Scores[k] += r.untranslatedBonus(aligner.Source, int(edge.Source))
		case lattice.TargetOnly:
			graph.Scores[k] += r.untranslatedBonus(aligner.Target, int(edge.Target))
		}
	}
	graph.RunBonus = float64(model.runBonus)
}

// refine returns the best path near a guide. The tube follows a path that leans on its wall.
func (r *refiner) refine(ctx context.Context, model *Model, s *stretch, guide []lattice.Point) (lattice.Path, error) {
	band := r.tube(s, guide, tubeRadius)
	for tries := 3; ; tries-- {
		graph, err := r.prune(ctx, band, pruningSlack)
		if err != nil {
			return nil, err
		}
		r.rescore(model, graph, guide)
		path := graph.Decode(graph.Posteriors(), decodingThreshold)
		wider, grew := lattice.Widen(band, path, 3*tubeRadius)
		if !grew || tries == 1 {
			return path, nil
		}
		band, guide = wider, path.Points()
		r.link(s, band)
	}
}

// fine refines a path piece by piece, with the coarse score alone if the model is nil.
func (d *document) fine(ctx context.Context, model *Model, path lattice.Path, report func(done float64)) (lattice.Path, error) {
	pieces := path.Pieces()
	refined := make([]lattice.Path, len(pieces))
	progress := newTally(len(pieces), report)
	err := parallel.Each(ctx, len(pieces), func() func(int) {
		return func(k int) {
			r := d.borrowRefiner()
			defer d.idle.put(r)
			// The one possible error is the context's, which Each returns.
			refined[k], _ = r.refine(ctx, model, d.stretchOf(pieces[k].Box), pieces[k].Guide)
			for at, step := range refined[k] {
				refined[k][at] = step.Shifted(pieces[k].Box.From)
			}
			progress.add()
		}
	})
	return slices.Concat(refined...), err
}
