package crf

import (
	"context"
	"slices"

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
	weakRun = 24
)

var weakEvidence = float32(0.25)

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

// widestBand is all of a rectangle or, if that is too large, as much around its diagonal
// as keeps the work in proportion to its length.
func widestBand(end lattice.Point) lattice.Band {
	budget := 3_000_000 + 60*(end.Source+end.Target)
	if end.Source*end.Target <= budget {
		return lattice.Full(end)
	}
	return lattice.Around(end, nil, budget/(2*(end.Source+end.Target)))
}

// coarse finds the path with the sieve. Where that path leans on the band's edge or its
// words do not support it, it looks again more widely. It also returns the share of the
// steps that still lack support.
func (d *document) coarse(ctx context.Context, band lattice.Band) (path lattice.Path, lost float64, err error) {
	found, err := d.trace(ctx, d.whole(), band)
	if err != nil {
		return nil, 0, err
	}
	var repaired []tracedStep
	kept := 0
	for _, spot := range suspectSpots(found) {
		box := lattice.Box{From: found[spot.from].From, To: found[spot.to-1].To}
		again, err := d.trace(ctx, d.stretchOf(box), widestBand(box.To.Minus(box.From)))
		if err != nil {
			return nil, 0, err
		}
		for k := range again {
			again[k].Step = again[k].Shifted(box.From)
		}
		// A band around the diagonal need not hold the first path, nor a better one.
		if totalEvidence(again) > 0.8*totalEvidence(found[spot.from:spot.to])-10 {
			repaired, kept = append(append(repaired, found[kept:spot.from]...), again...), spot.to
		}
	}
	repaired = append(repaired, found[kept:]...)
	path = pathOf(repaired)
	for k, weak := range weakSteps(repaired) {
		lost += float64(one(weak && path[k].Kind == lattice.Paired)) / float64(len(path))
	}
	return path, lost, nil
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

// trace searches a band with the sieve.
func (d *document) trace(ctx context.Context, s *stretch, band lattice.Band) ([]tracedStep, error) {
	g := &grid{}
	confined := s.pins.Confine(band)
	g.reset(confined)
	const rowsPerJob = 64
	err := parallel.Chunks(ctx, len(s.sides[0]), rowsPerJob, func() func(from, to int) {
		return func(from, to int) {
			r := d.borrowRefiner()
			defer d.idle.put(r)
			r.linker.fill(g, s, from, to, coarseDetail)
		}
	})
	if err != nil {
		return nil, err
	}
	path, err := lattice.Best(ctx, s.problem(confined, g, coarseShapes))
	steps := make([]tracedStep, len(path))
	for k, step := range path {
		from, to := step.From, step.To
		words := s.words[0][to.Source] - s.words[0][from.Source] + s.words[1][to.Target] - s.words[1][from.Target]
		steps[k] = tracedStep{Step: step, evidence: g.evidence(from, to), words: float32(words) / 2, crowded: band.Crowds(to)}
		if step.Kind == lattice.Passed {
			steps[k].words, steps[k].crowded = 0, false
		}
	}
	return steps, err
}

// weakSteps marks each run of steps whose words speak too little for them.
func weakSteps(steps []tracedStep) []bool {
	weak := make([]bool, len(steps))
	var surplus float64
	run := min(weakRun, len(steps))
	for k, step := range steps {
		surplus += float64(step.evidence - weakEvidence*step.words)
		if k >= run {
			surplus -= float64(steps[k-run].evidence - weakEvidence*steps[k-run].words)
		}
		for at := k; k >= run-1 && surplus < -0.01 && at > k-run && !weak[at]; at-- {
			weak[at] = true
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
