package crf

import (
	"context"
	"slices"
	"sync"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/parallel"
)

const (
	// The model looks this many sentences to either hand of the path that the sieve found.
	tubeRadius = 2
	// It sees the beads on paths that the sieve scores within this of the best. With less,
	// right beads are lost; more only costs time.
	sieveSlack = 13
	// toll is about half the F1 to be expected; see lattice.Graph.Decode.
	toll = 0.45
)

// piece is a part of the document between two sure points of a path.
type piece struct {
	box   lattice.Box
	guide []lattice.Point
}

const (
	// Pieces are this many steps long or up to a half more, whatever the number of cores.
	pieceSteps = 80
	// sureRun is how many 1:1 beads on each hand make a point sure enough to cut at.
	sureRun = 6
)

// cut divides a path where it is surest, so that the pieces can be refined apart.
func cut(path lattice.Path) []piece {
	var pieces []piece
	for len(path) > 0 {
		size := len(path)
		if size > 2*pieceSteps {
			size = surestPoint(path, pieceSteps, pieceSteps*3/2)
		}
		p := piece{box: lattice.Box{From: path[0].From, To: path[size-1].To}}
		for _, step := range path[:size] {
			p.guide = append(p.guide, step.To.Minus(p.box.From))
		}
		pieces, path = append(pieces, p), path[size:]
	}
	return pieces
}

func surestPoint(path lattice.Path, from, to int) int {
	best, bestScore := from, -1.0
	for at := from; at < to; at++ {
		score := 0.0
		for k := range sureRun {
			for _, step := range [2]lattice.Step{path[at-1-k], path[at+k]} {
				sure := float64(one(step.Shape() == shapes[0]))
				if step.Scored {
					sure = 0.1*sure + step.Probability
				}
				score += sure / float64(k+1)
			}
		}
		if score > bestScore {
			best, bestScore = at, score
		}
	}
	return best
}

// refiner scores a narrow tube with the rich features. It is scratch space for one goroutine.
type refiner struct {
	linker *linker
	pruner lattice.Pruner
	grid   grid
	describer
}

// borrowRefiner returns a refiner for the present table, with old buffers if there are any.
func (d *document) borrowRefiner() *refiner {
	r := d.idle.take()
	if r.table != d.table {
		r.linker, r.table, r.describer.grid = newLinker(d.table), d.table, &r.grid
	}
	return r
}

// shelf keeps the refiners that are not in use.
type shelf struct {
	lock     sync.Mutex
	refiners []*refiner
}

func (s *shelf) take() *refiner {
	s.lock.Lock()
	defer s.lock.Unlock()
	if len(s.refiners) == 0 {
		return &refiner{}
	}
	r := s.refiners[len(s.refiners)-1]
	s.refiners = s.refiners[:len(s.refiners)-1]
	return r
}

func (s *shelf) put(r *refiner) {
	s.lock.Lock()
	defer s.lock.Unlock()
	s.refiners = append(s.refiners, r)
}

// link finds the links between the words of the sentences that a band reaches.
func (r *refiner) link(s *stretch, band lattice.Band) {
	r.stretch = s
	r.grid.reset(s.pins.Confine(band))
	r.linker.fill(&r.grid, s, 0, len(s.sides[0]), fineDetail)
}

// tube links the sentences near a guide, and returns the band that they make.
func (r *refiner) tube(s *stretch, guide []lattice.Point, radius int) lattice.Band {
	band := lattice.Around(s.end(), guide, radius)
	r.link(s, band)
	if s.stranded = s.findStranded(&r.grid, guide); len(s.stranded) > 0 {
		boxes := make([]lattice.Box, len(s.stranded))
		for k, box := range s.stranded {
			boxes[k] = box.Grown(radius)
		}
		band = band.Union(boxes)
		r.link(s, band)
	}
	return band
}

// sift returns the beads of the band last linked that the sieve cannot rule out.
func (r *refiner) sift(ctx context.Context, band lattice.Band, slack float64) (*lattice.Graph, error) {
	return r.pruner.Prune(ctx, r.problem(band, &r.grid, shapes), slack)
}

// rescore gives the graph that sift last returned its final scores.
func (r *refiner) rescore(model *Model, graph *lattice.Graph, guide []lattice.Point) {
	if model == nil {
		return
	}
	r.claims.settle(r.stretch, &r.grid, guide)
	var f features
	for k, edge := range graph.Edges {
		if edge.Kind != lattice.Passed {
			r.describe(edge, &f)
			graph.Scores[k] = model.score(&f)
		}
		switch edge.Kind {
		case lattice.SourceOnly:
			graph.Scores[k] += r.strandedBonus(aligner.Source, int(edge.Source))
		case lattice.TargetOnly:
			graph.Scores[k] += r.strandedBonus(aligner.Target, int(edge.Target))
		}
	}
	graph.RunBonus = float64(model.runBonus)
}

// refine returns the best path near a guide. The tube follows a path that leans on its wall.
func (r *refiner) refine(ctx context.Context, model *Model, s *stretch, guide []lattice.Point) (lattice.Path, error) {
	band := r.tube(s, guide, tubeRadius)
	for tries := 3; ; tries-- {
		graph, err := r.sift(ctx, band, sieveSlack)
		if err != nil {
			return nil, err
		}
		r.rescore(model, graph, guide)
		path := graph.Decode(graph.Posteriors(), toll)
		wider, grew := lattice.Widen(band, path, 3*tubeRadius)
		if !grew || tries == 1 {
			return path, nil
		}
		band, guide = wider, path.Points()
		r.link(s, band)
	}
}

// fine refines a path piece by piece, with the sieve alone if the model is nil.
func (d *document) fine(ctx context.Context, model *Model, path lattice.Path, report func(done float64)) (lattice.Path, error) {
	pieces := cut(path)
	refined := make([]lattice.Path, len(pieces))
	progress := newTally(len(pieces), report)
	err := parallel.Each(ctx, len(pieces), func() func(int) {
		return func(k int) {
			r := d.borrowRefiner()
			defer d.idle.put(r)
			// The one possible error is the context's, which Each returns.
			refined[k], _ = r.refine(ctx, model, d.stretchOf(pieces[k].box), pieces[k].guide)
			for at, step := range refined[k] {
				refined[k][at] = step.Shifted(pieces[k].box.From)
			}
			progress.add()
		}
	})
	return slices.Concat(refined...), err
}
