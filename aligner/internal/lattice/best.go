package lattice

import (
	"context"
	"math/bits"
	"slices"

	"beadline/aligner"
)

// Best returns the path of the highest score in the band (Viterbi). It keeps three bytes
// for each point, and scores for only the rows that a bead can span.
func Best(ctx context.Context, problem Problem) (Path, error) {
	e := newExpander(problem)
	band, rules := e.Band, newTransitions(problem.RunBonus)
	ring := newRing(band, problem.Shapes)
	mask := len(ring) - 1
	ring[0][Paired] = 0
	// trail holds the last step's code, and above it the state before that step.
	trail := make([][states]uint8, band.Size())
	var arrived cell
	var moves []move
	for i := 0; i <= e.end.Source; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		e.startRow(i)
		first, last := band.Row(i)
		for j := first; j <= last; j++ {
			slot := &ring[(band.offset[i]+j-first)&mask]
			arrived, *slot = *slot, unreached
			scores, from := rules.enter(&arrived)
			if scores[Paired] == impossible {
				continue
			}
			moves = e.appendMoves(moves[:0], j)
			for _, m := range moves {
				state := m.kind.state()
				if score, to := scores[state]+m.score, &ring[int(m.to)&mask]; score > to[state] {
					to[state], trail[m.to][state] = score, from[state]<<6|m.code
				}
			}
		}
	}
	_, from := rules.enter(&arrived)
	return e.retrace(trail, from[Paired]), nil
}

// newRing returns scores for as many points as one step can span, a power of two.
func newRing(band Band, shapes []aligner.Shape) []cell {
	rows, span := 1, 0
	for _, shape := range shapes {
		rows = max(rows, shape.Source)
	}
	for i := range band.first {
		span = max(span, band.offset[min(i+rows+1, len(band.first))]-band.offset[i])
	}
	return slices.Repeat([]cell{unreached}, 1<<bits.Len(uint(span)))
}

func (e *expander) retrace(trail [][states]uint8, state uint8) Path {
	path := make(Path, 0, max(e.end.Source, e.end.Target))
	for at := e.end; at != (Point{}); {
		mark := trail[e.Band.Index(at)][state]
		shape := e.shapeOf(mark & 63)
		step := Step{From: Point{at.Source - shape.Source, at.Target - shape.Target}, To: at, Kind: Kind(state)}
		if step.Kind == Paired && mark&63 >= codeSource {
			step.Kind = Passed
		}
		path = append(path, step)
		at, state = step.From, mark>>6
	}
	slices.Reverse(path)
	return path
}

// Search is Best in a band that grows wherever the path comes near its edge, until the
// path is clear of it or the band would pass budget points. It returns the last band too.
func Search(ctx context.Context, problem Problem, budget int) (Path, Band, error) {
	for margin := firstMargin; ; margin *= 2 {
		path, err := Best(ctx, problem)
		if err != nil {
			return nil, Band{}, err
		}
		wider, grew := Widen(problem.Band, path, margin)
		if !grew || wider.Size() > budget {
			return path, problem.Band, nil
		}
		problem.Band = wider
	}
}

const firstMargin = 32

// Widen adds a margin around the places where the path is within a point of the band's
// edge, and reports whether there were any.
func Widen(band Band, path Path, margin int) (Band, bool) {
	var boxes []Box
	covered := Point{-margin, -margin}
	for _, step := range path {
		at := step.To
		if band.Crowds(at) && at.Source-covered.Source+at.Target-covered.Target >= margin/4 {
			boxes, covered = append(boxes, Box{at, at}.Grown(margin)), at
		}
	}
	if len(boxes) == 0 {
		return band, false
	}
	return band.Union(boxes), true
}
