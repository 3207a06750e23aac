package crf

import (
	"context"
	"slices"
	"sync"

	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/parallel"
)

var (
	coarseDetail = detail{leastLink: float32(12)}
	fineDetail   = detail{leastLink: float32(2), keepLinks: true}
	tubeRadius   = int(3)
	sieveSlack   = float64(13)
	toll         = float64(0.4)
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

// sift returns the beads of a band that the cheap features cannot rule out.
func (r *refiner) sift(ctx context.Context, s *stretch, band lattice.Band, slack float64) (*lattice.Graph, error) {
	band = s.pins.Confine(band)
	r.stretch = s
	r.grid.reset(band)
	r.linker.fill(&r.grid, s, 0, len(s.sides[0]), fineDetail)
	problem := s.problem(band, &r.grid, shapes)
	return r.pruner.Prune(ctx, problem, slack)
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
	}
	graph.RunBonus = float64(model.runBonus)
}

// refine returns the best path near a guide. The tube follows a path that leans on its wall.
func (r *refiner) refine(ctx context.Context, model *Model, s *stretch, guide []lattice.Point) (lattice.Path, error) {
	band := lattice.Around(s.end(), guide, tubeRadius)
	for tries := 3; ; tries-- {
		graph, err := r.sift(ctx, s, band, sieveSlack)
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
