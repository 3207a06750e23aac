package crf

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"

	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/parallel"
)

// example is one piece of a gold document: its likely beads and their features.
type example struct {
	graph    *lattice.Graph
	features []features
	gold     []bool
	weight   float64
}

// goldBonus draws the target distribution to the gold beads. Gold that crosses is no path
// of the lattice, so the target cannot simply be the gold.
const goldBonus = 6

// loss is log Z − log Z′, where Z′ has the bonus on each gold bead. It sets its slope for each weight.
func (e *example) loss(m *Model, slopes []float64) float64 {
	g := *e.graph
	g.Scores, g.RunBonus = make([]float64, len(g.Edges)), float64(m.runBonus)
	for k := range g.Edges {
		g.Scores[k] = m.score(&e.features[k])
	}
	free := g.Marginals()
	for k, gold := range e.gold {
		if gold {
			g.Scores[k] += goldBonus
		}
	}
	clamped := g.Marginals()
	clear(slopes)
	for k := range g.Edges {
		if gap := free.Edges[k] - clamped.Edges[k]; math.Abs(gap) > 1e-6 {
			for p, value := range e.features[k][:featureCount] {
				slopes[p] += e.weight * gap * float64(value)
			}
		}
	}
	slopes[featureCount] = e.weight * (free.Runs - clamped.Runs)
	return e.weight * (free.LogTotal - clamped.LogTotal)
}

// objective is the loss of the examples, plus ½·penalty·(w − centre)² for each weight.
type objective struct {
	examples []*example
	centre   []float64
	penalty  float64
}

// evaluate adds up the examples in order, so that the result is the same on any number of cores.
func (o objective) evaluate(ctx context.Context, x []float64) (loss float64, gradient []float64) {
	m := modelOf(x)
	losses, slopes := make([]float64, len(o.examples)), make([][]float64, len(o.examples))
	offsets := floats.SubTo(make([]float64, len(x)), x, o.centre)
	loss, gradient = o.penalty*floats.Dot(offsets, offsets)/2, floats.ScaleTo(offsets, o.penalty, offsets)
	err := parallel.Each(ctx, len(o.examples), func() func(int) {
		return func(k int) {
			slopes[k] = make([]float64, len(x))
			losses[k] = o.examples[k].loss(m, slopes[k])
		}
	})
	if err != nil { // minimise stops at its next look at the context
		return loss, gradient
	}
	for k := range losses {
		loss += losses[k]
		floats.Add(gradient, slopes[k])
	}
	return loss, gradient
}

// A fit stops sooner, once the loss no longer falls.
const maxIterations = 200

// minimise runs L-BFGS from a model.
func (o objective) minimise(ctx context.Context, start *Model) (*Model, error) {
	var at, gradient []float64
	var loss float64
	update := func(x []float64) {
		if !slices.Equal(x, at) {
			at = slices.Clone(x)
			loss, gradient = o.evaluate(ctx, x)
		}
	}
	problem := optimize.Problem{
		Func:   func(x []float64) float64 { update(x); return loss },
		Grad:   func(slopes, x []float64) { update(x); copy(slopes, gradient) },
		Status: func() (optimize.Status, error) { return optimize.NotTerminated, ctx.Err() },
	}
	settings := &optimize.Settings{MajorIterations: maxIterations, Converger: &optimize.FunctionConverge{Absolute: 0.05, Iterations: 5}}
	result, err := optimize.Minimize(problem, start.vector(), settings, &optimize.LBFGS{Store: 30})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	// A line search that stalls has met the rounding of single precision, and so the minimum.
	if stalled := errors.Is(err, optimize.ErrLinesearcherFailure) || errors.Is(err, optimize.ErrNoProgress); err != nil && !stalled {
		return nil, err
	}
	return modelOf(rounded(result.X)), nil
}
