package crf

import (
	"context"
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/parallel"
)

const (
	anchorMargin = 3
	// Between anchors that are far apart, the first search keeps this near the diagonal.
	diagonalRadius = 12
	// A suspect stretch is searched again with this many steps on either hand.
	repairMargin = 20
	// weakRun steps whose words give less than weakEvidence each may be off the path.
	weakRun      = 24
	weakEvidence = 0.15
)

// bandThrough returns the band of the rectangles between anchors. Each spans three steps,
// so that a wrong anchor or two does no harm.
func bandThrough(anchors []lattice.Point, end lattice.Point) lattice.Band {
	points := slices.Concat([]lattice.Point{{}}, anchors, []lattice.Point{end})
	var boxes []lattice.Box
	for k := 1; k < len(points); k++ {
		box := lattice.Box{From: points[max(k-3, 0)], To: points[k]}
		if thickness(box) > 4*diagonalRadius {
			box.From = points[k-1]
		}
		boxes = appendDiagonal(boxes, box, diagonalRadius)
	}
	return lattice.Boxes(end, boxes)
}

// appendDiagonal adds boxes that cover a rectangle as far as radius from its diagonal.
func appendDiagonal(boxes []lattice.Box, box lattice.Box, radius int) []lattice.Box {
	if thickness(box) <= 4*radius {
		return append(boxes, box.Grown(anchorMargin))
	}
	parts, size := 4*thickness(box)/radius, box.To.Minus(box.From)
	along := func(part int) lattice.Point {
		return lattice.Point{Source: box.From.Source + size.Source*part/parts, Target: box.From.Target + size.Target*part/parts}
	}
	for part := range parts {
		boxes = append(boxes, lattice.Box{From: along(part), To: along(part + 1)}.Grown(radius))
	}
	return boxes
}

func thickness(box lattice.Box) int {
	size := box.To.Minus(box.From)
	return min(size.Source, size.Target)
}

// basicBudget is how many points any search may visit, in about a tenth of a second.
const basicBudget = 1_000_000

// A rectangle no thicker than thinEnough is searched whole, however long.
const thinEnough = 150

// widestBand is all of a rectangle or, if that is too large, as much around its diagonal
// as keeps the work in proportion to its length.
func widestBand(end lattice.Point) lattice.Band {
	budget := basicBudget + 30*(end.Source+end.Target)
	if end.Source*end.Target <= budget || min(end.Source, end.Target) <= thinEnough {
		return lattice.Full(end)
	}
	return lattice.Around(end, nil, budget/(2*(end.Source+end.Target)))
}

// sectionAnchors is about how many anchors a section has that is searched on its own.
const sectionAnchors = 200

// follow traces the path along the anchors. It cuts them into sections, where they lie
// closest together, and traces those at once.
func (d *document) follow(ctx context.Context, anchors []lattice.Point) ([]tracedStep, error) {
	var sections []piece
	from := lattice.Point{}
	for last := false; !last; {
		to, count := d.end(), len(anchors)
		if last = count < 2*sectionAnchors; !last {
			count = densestAnchor(anchors, sectionAnchors, sectionAnchors*3/2)
			to = anchors[count]
		}
		section := piece{box: lattice.Box{From: from, To: to}}
		for _, anchor := range anchors[:count] {
			section.guide = append(section.guide, anchor.Minus(from))
		}
		sections, anchors, from = append(sections, section), anchors[count:], to
	}
	traced := make([][]tracedStep, len(sections))
	err := parallel.Each(ctx, len(sections), func() func(int) {
		return func(k int) {
			box := sections[k].box
			// The one possible error is the context's, which Each returns.
			traced[k], _ = d.traceBox(ctx, box, bandThrough(sections[k].guide, box.To.Minus(box.From)))
		}
	})
	return slices.Concat(traced...), err
}

func densestAnchor(anchors []lattice.Point, from, to int) int {
	const run = 5
	spread := func(k int) int {
		size := anchors[k+run].Minus(anchors[k-run])
		return max(size.Source, size.Target)
	}
	best := from
	for k := from; k < to; k++ {
		if spread(k) < spread(best) {
			best = k
		}
	}
	return best
}

// repair looks again, more widely, where a path leans on its band's edge or its words do
// not support it.
func (d *document) repair(ctx context.Context, found []tracedStep) ([]tracedStep, error) {
	spots := suspectSpots(found)
	again := make([][]tracedStep, len(spots))
	err := parallel.Each(ctx, len(spots), func() func(int) {
		return func(k int) {
			box := lattice.Box{From: found[spots[k].from].From, To: found[spots[k].to-1].To}
			again[k], _ = d.traceBox(ctx, box, widestBand(box.To.Minus(box.From)))
		}
	})
	repaired, kept := make([]tracedStep, 0, len(found)), 0
	for k, spot := range spots {
		// A band around the diagonal need not hold the first path, nor a better one.
		if totalEvidence(again[k]) > 0.8*totalEvidence(found[spot.from:spot.to])-10 {
			repaired, kept = append(append(repaired, found[kept:spot.from]...), again[k]...), spot.to
		}
	}
	return append(repaired, found[kept:]...), err
}

// lostShare is the share of the paired steps that lie where the words do not support the path.
func lostShare(steps []tracedStep) float64 {
	var lost, paired float64
	for k, weak := range weakSteps(steps) {
		if steps[k].Kind == lattice.Paired {
			lost, paired = lost+float64(one(weak)), paired+1
		}
	}
	return lost / max(paired, 1)
}

// tracedStep is a step with what is known of its place.
type tracedStep struct {
	lattice.Step
	evidence, words float32
	crowded         bool
}

func totalEvidence(steps []tracedStep) (sum float32) {
	for _, step := range steps {
		sum += step.evidence
	}
	return sum
}

func pathOf(steps []tracedStep) lattice.Path {
	path := make(lattice.Path, len(steps))
	for k, step := range steps {
		path[k] = step.Step
	}
	return path
}

// traceBox searches a band of one rectangle of the document.
func (d *document) traceBox(ctx context.Context, box lattice.Box, band lattice.Band) ([]tracedStep, error) {
	steps, err := d.trace(ctx, d.stretchOf(box), band)
	for k := range steps {
		steps[k].Step = steps[k].Shifted(box.From)
	}
	return steps, err
}

// trace searches a band with the sieve.
func (d *document) trace(ctx context.Context, s *stretch, band lattice.Band) ([]tracedStep, error) {
	g, err := d.coarseGrid(ctx, s, band)
	if err != nil {
		return nil, err
	}
	path, err := lattice.Best(ctx, s.coarseProblem(band, g))
	return s.traced(g, band, path), err
}

// coarseProblem charges more for starting an omission the more of one side must be left
// out. Otherwise each sentence of an extract would jump to its best match in the whole book.
func (s *stretch) coarseProblem(band lattice.Band, g *grid) lattice.Problem {
	problem, end := s.problem(band, g, coarseShapes), s.end()
	lopsided := float64(max(end.Source, end.Target)+1) / float64(min(end.Source, end.Target)+1)
	usual, surcharge := problem.Unpaired, max(3*math.Log(lopsided/2), 0)
	problem.Unpaired = func(side aligner.Side, id int) float64 { return usual(side, id) - surcharge }
	problem.RunBonus += surcharge
	return problem
}

func (d *document) coarseGrid(ctx context.Context, s *stretch, band lattice.Band) (*grid, error) {
	g := &grid{}
	g.reset(s.pins.Confine(band))
	const rowsPerJob = 64
	return g, parallel.Chunks(ctx, len(s.sides[0]), rowsPerJob, func() func(from, to int) {
		return func(from, to int) {
			r := d.borrowRefiner()
			defer d.idle.put(r)
			r.linker.fill(g, s, from, to, coarseDetail)
		}
	})
}

func (s *stretch) traced(g *grid, band lattice.Band, path lattice.Path) []tracedStep {
	steps := make([]tracedStep, len(path))
	for k, step := range path {
		steps[k].Step = step
		if from, to := step.From, step.To; step.Kind != lattice.Passed {
			steps[k].evidence, steps[k].words, steps[k].crowded = g.evidence(from, to), s.wordsPerSide(from, to), band.Crowds(to)
		}
	}
	return steps
}

// weakSteps marks each run of beads whose words speak too little for them, and the unpaired
// sentences among them. An omission between two well-supported stretches is not weak.
func weakSteps(steps []tracedStep) []bool {
	var paired []int
	surplus := []float64{0} // running totals
	for k, step := range steps {
		if step.Kind == lattice.Paired {
			surplus = append(surplus, surplus[len(paired)]+float64(step.evidence-weakEvidence*step.words))
			paired = append(paired, k)
		}
	}
	weak, run, marked := make([]bool, len(steps)), min(weakRun, len(paired)), 0
	for first := 0; run > 0 && first+run <= len(paired); first++ {
		if surplus[first+run] < surplus[first] {
			for marked = max(marked, paired[first]); marked <= paired[first+run-1]; marked++ {
				weak[marked] = true
			}
		}
	}
	return weak
}

// spot is the steps from, …, to−1 of a path.
type spot struct {
	from, to int
}

func suspectSpots(steps []tracedStep) []spot {
	var spots []spot
	for k, weak := range weakSteps(steps) {
		if !weak && !steps[k].crowded {
			continue
		}
		next := spot{max(k-repairMargin, 0), min(k+1+repairMargin, len(steps))}
		if last := len(spots) - 1; last >= 0 && spots[last].to+repairMargin >= next.from {
			spots[last].to = next.to
		} else {
			spots = append(spots, next)
		}
	}
	return spots
}
