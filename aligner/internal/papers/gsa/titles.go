package gsa

import (
	"context"
	"math"

	"beadline/aligner"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/words/wordmatch"
)

const (
	// A title has too few words for a chain of chainSize.
	titleChainSize = 2
	// titleDisplacement is how far from its cell's diagonal a point may lie, as a share of the cell's side.
	titleDisplacement = 0.5
)

// Titles is a pairing.Method. Lists in no order have no main diagonal, so each pair of
// titles is a bitext space of its own, and the pairs with the longest chains are chosen.
func Titles(ctx context.Context, lists *aligner.Bitext, options aligner.Options, settings pairing.Settings) (aligner.Result, error) {
	words, err := wordmatch.Find(ctx, lists, options)
	if err != nil {
		return aligner.Result{}, err
	}
	space, counter := newSpace(lists, words), words.NewCounter()
	pairs, err := settings.Choose(ctx, pairing.TableOf(lists, func(source, target int) float64 {
		count := counter.Of(source, target)
		needed := max(1, min(titleChainSize, count.Source))
		if count.Pairs < needed {
			return 0
		}
		size, dispersal := space.chainOf(source, target)
		if size < needed {
			return 0
		}
		return float64(size) - dispersal
	}), pairing.AnyOrder)
	return words.Result(pairing.Beads(lists, pairs)), err
}

// chainOf counts the unambiguous points near the diagonal of one cell, and gives their root
// mean square displacement.
func (s *space) chainOf(source, target int) (size int, dispersal float64) {
	squares := 0.0
	for _, p := range s.points(s.x.sentence(source), s.y.sentence(target)) {
		if displacement := s.y.share(target, p.y) - s.x.share(source, p.x); math.Abs(displacement) <= titleDisplacement {
			size, squares = size+1, squares+displacement*displacement
		}
	}
	return size, math.Sqrt(squares / float64(max(1, size)))
}

func (a *axis) sentence(id int) span { return span{a.firstToken[id], a.firstToken[id+1]} }

// share says how far into a sentence a position is, from 0 to 1.
func (a *axis) share(id int, position float64) float64 {
	return (position - a.start[id]) / (a.start[id+1] - a.start[id])
}
