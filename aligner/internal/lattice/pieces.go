package lattice

import (
	"slices"

	"beadline/aligner"
)

// Piece is a part of a bitext between two sure points of a path.
type Piece struct {
	Box Box
	// Guide holds points near the path, counted from the corner of Box.
	Guide []Point
}

const (
	// Pieces are this many steps long or up to a half more, whatever the number of cores.
	// Shorter ones need less memory, but have fewer sure points to end at.
	pieceSteps = 80
	// sureRun is how many 1:1 beads on each hand make a point sure enough to cut at.
	sureRun = 6
)

// Pieces divides a path where it is surest, so that the pieces can be refined apart.
func (p Path) Pieces() []Piece {
	var pieces []Piece
	for path := p; len(path) > 0; {
		size := len(path)
		if size > 2*pieceSteps {
			size = surestPoint(path, pieceSteps, pieceSteps*3/2)
		}
		piece := Piece{Box: Box{From: path[0].From, To: path[size-1].To}}
		for _, step := range path[:size] {
			piece.Guide = append(piece.Guide, step.To.Minus(piece.Box.From))
		}
		pieces, path = append(pieces, piece), path[size:]
	}
	return pieces
}

func surestPoint(path Path, from, to int) int {
	best, bestScore := from, -1.0
	for at := from; at < to; at++ {
		score := 0.0
		for k := range sureRun {
			for _, step := range [2]Step{path[at-1-k], path[at+k]} {
				sure := 0.0
				if step.Shape() == (aligner.Shape{Source: 1, Target: 1}) {
					sure = 1
				}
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

// Join returns the path that a path through each piece makes.
func Join(pieces []Piece, paths []Path) Path {
	whole, at := slices.Concat(paths...), 0
	for k, path := range paths {
		for range path {
			whole[at] = whole[at].Shifted(pieces[k].Box.From)
			at++
		}
	}
	return whole
}
