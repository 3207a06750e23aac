package lattice

import (
	"context"
	"slices"

	"beadline/aligner/internal/parallel"
)

// Tracer finds the best path in a band of a rectangle. The band is counted from the
// rectangle's corner, and the steps from the start of the texts.
type Tracer func(ctx context.Context, box Box, band Band) ([]TracedStep, error)

// Wider margins and radii cost time; with narrower ones more of the path must be repaired.
const (
	// anchorMargin is how far the path may pass from the anchors.
	anchorMargin = 1
	// Between anchors that are far apart, the first search keeps this near the diagonal.
	diagonalRadius = 12
	// A suspect stretch is searched again with this many steps on either hand.
	repairMargin = 20
	// weakRun steps whose words give less than weakEvidence each may be off the path.
	weakRun      = 24
	weakEvidence = 0.15
)

// Through returns the band of the rectangles between anchors. Each spans three steps,
// so that a wrong anchor or two does no harm.
func Through(anchors []Point, end Point) Band {
	points := slices.Concat([]Point{{}}, anchors, []Point{end})
	var boxes []Box
	for k := 1; k < len(points); k++ {
		box := Box{From: points[max(k-3, 0)], To: points[k]}
		if box.Thickness() > 4*diagonalRadius {
			box.From = points[k-1]
		}
		boxes = appendDiagonal(boxes, box, diagonalRadius)
	}
	return Boxes(end, boxes)
}

// appendDiagonal adds boxes that cover a rectangle as far as radius from its diagonal.
func appendDiagonal(boxes []Box, box Box, radius int) []Box {
	if box.Thickness() <= 4*radius {
		return append(boxes, box.Grown(anchorMargin))
	}
	parts, size := 4*box.Thickness()/radius, box.To.Minus(box.From)
	along := func(part int) Point {
		return Point{Source: box.From.Source + size.Source*part/parts, Target: box.From.Target + size.Target*part/parts}
	}
	for part := range parts {
		boxes = append(boxes, Box{From: along(part), To: along(part + 1)}.Grown(radius))
	}
	return boxes
}

// Thickness is the shorter of the box's sides.
func (b Box) Thickness() int {
	size := b.To.Minus(b.From)
	return min(size.Source, size.Target)
}

// BasicBudget is how many points any search may visit, in about a tenth of a second.
const BasicBudget = 1_000_000

// A rectangle no thicker than thinEnough is searched whole, however long.
const thinEnough = 150

// Widest is all of a rectangle or, if that is too large, as much around its diagonal
// as keeps the work in proportion to its length.
func Widest(end Point) Band {
	budget := BasicBudget + 30*(end.Source+end.Target)
	if end.Source*end.Target <= budget || min(end.Source, end.Target) <= thinEnough {
		return Full(end)
	}
	return Around(end, nil, budget/(2*(end.Source+end.Target)))
}

// sectionAnchors is about how many anchors a section has that is searched on its own.
// Smaller sections share the cores better, but each cut forces the path through an anchor.
const sectionAnchors = 200

// Follow traces the path along the anchors. It cuts them into sections, where they lie
// closest together, and traces those at once.
func (trace Tracer) Follow(ctx context.Context, end Point, anchors []Point) ([]TracedStep, error) {
	var sections []Piece
	from := Point{}
	for last := false; !last; {
		to, count := end, len(anchors)
		if last = count < 2*sectionAnchors; !last {
			count = densestAnchor(anchors, sectionAnchors, sectionAnchors*3/2)
			to = anchors[count]
		}
		section := Piece{Box: Box{From: from, To: to}}
		for _, anchor := range anchors[:count] {
			section.Guide = append(section.Guide, anchor.Minus(from))
		}
		sections, anchors, from = append(sections, section), anchors[count:], to
	}
	traced := make([][]TracedStep, len(sections))
	err := parallel.Each(ctx, len(sections), func() func(int) {
		return func(k int) {
			box := sections[k].Box
			// The one possible error is the context's, which Each returns.
			traced[k], _ = trace(ctx, box, Through(sections[k].Guide, box.To.Minus(box.From)))
		}
	})
	return slices.Concat(traced...), err
}

func densestAnchor(anchors []Point, from, to int) int {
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

// Repair looks again, more widely, where a path leans on its band's edge or its words do
// not support it.
func (trace Tracer) Repair(ctx context.Context, found []TracedStep) ([]TracedStep, error) {
	spots := suspectSpots(found)
	again := make([][]TracedStep, len(spots))
	err := parallel.Each(ctx, len(spots), func() func(int) {
		return func(k int) {
			box := Box{From: found[spots[k].from].From, To: found[spots[k].to-1].To}
			again[k], _ = trace(ctx, box, Widest(box.To.Minus(box.From)))
		}
	})
	repaired, kept := make([]TracedStep, 0, len(found)), 0
	for k, spot := range spots {
		// A band around the diagonal need not hold the first path, nor a better one.
		if totalEvidence(again[k]) > 0.8*totalEvidence(found[spot.from:spot.to])-10 {
			repaired, kept = append(append(repaired, found[kept:spot.from]...), again[k]...), spot.to
		}
	}
	return append(repaired, found[kept:]...), err
}

// UnsupportedShare is the share of the paired steps that lie where the words do not support the path.
func UnsupportedShare(steps []TracedStep) float64 {
	var unsupported, paired float64
	for k, weak := range weakSteps(steps) {
		if steps[k].Kind == Paired {
			if paired++; weak {
				unsupported++
			}
		}
	}
	return unsupported / max(paired, 1)
}

// TracedStep is a step with what is known of its place.
type TracedStep struct {
	Step
	// Evidence is what the words say for the bead, and Words is their mean number on a side.
	Evidence, Words float32
	// Crowded is set if the step ends at the edge of its band.
	Crowded bool
}

func totalEvidence(steps []TracedStep) (sum float32) {
	for _, step := range steps {
		sum += step.Evidence
	}
	return sum
}

// PathOf returns the bare steps.
func PathOf(steps []TracedStep) Path {
	path := make(Path, len(steps))
	for k, step := range steps {
		path[k] = step.Step
	}
	return path
}

// weakSteps marks each run of beads whose words speak too little for them, and the unpaired
// sentences among them. An omission between two well-supported stretches is not weak.
func weakSteps(steps []TracedStep) []bool {
	var paired []int
	surplus := []float64{0} // running totals
	for k, step := range steps {
		if step.Kind == Paired {
			surplus = append(surplus, surplus[len(paired)]+float64(step.Evidence-weakEvidence*step.Words))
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

func suspectSpots(steps []TracedStep) []spot {
	var spots []spot
	for k, weak := range weakSteps(steps) {
		if !weak && !steps[k].Crowded {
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

// ChangedShare is the share of a new path's steps that an old one does not have.
func ChangedShare(old, path Path) float64 {
	changed := 0
	for _, step := range path {
		for len(old) > 1 && old[0].From.Source+old[0].From.Target < step.From.Source+step.From.Target {
			old = old[1:]
		}
		if old[0].From != step.From || old[0].To != step.To {
			changed++
		}
	}
	return float64(changed) / float64(len(path))
}
