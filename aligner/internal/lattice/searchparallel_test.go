package lattice

import (
	"math"
	"slices"
	"testing"

	"beadline/aligner"
)

// The best path leaves the first band for a stretch, so the search has to widen it.
func TestSearchInParallelFindsWhatTheFullSearchDoes(t *testing.T) {
	end, shapes := Point{900, 900}, []aligner.Shape{{Source: 1, Target: 1}, {Source: 1, Target: 2}, {Source: 2, Target: 1}}
	newScorer := func() Scorer {
		return EachBead(shapes, func(_, to Point) float64 {
			detour := max(0, 40-math.Abs(float64(to.Source-400))/3)
			return -math.Abs(float64(to.Target-to.Source)-detour) - math.Sqrt(float64(to.Source*7+to.Target*3))/1000
		})
	}
	problem := Problem{Band: Full(end), Shapes: shapes, Paired: newScorer(), Unpaired: func(aligner.Side, int) float64 { return -50 }}
	want, err := Best(t.Context(), problem)
	if err != nil {
		t.Fatal(err)
	}
	problem.Band, problem.Paired = Around(end, nil, 4), nil
	if got, err := SearchInParallel(t.Context(), problem, math.MaxInt, newScorer); err != nil || !slices.Equal(got, want) {
		t.Errorf("the paths differ (%v):\n%v\n%v", err, got, want)
	}
}
