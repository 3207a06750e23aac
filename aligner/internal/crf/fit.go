package crf

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"

	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/parallel"
)

// example is one piece of a gold document: its likely beads and their features.
type example struct {
	graph    *lattice.Graph
	features []features
	gold     []bool
	traits   traits
	weight   float64
}

// goldBonus draws the target distribution to the gold beads. Gold that crosses is no path
// of the lattice, so the target cannot simply be the gold. With a lower bonus the fit heeds
// odd gold less, but comes out too sure. It is given for each sentence: one for each bead
// would hold small beads more firmly than large ones, and teach the model to cut too finely.
const goldBonus = 2.25

// block is the slope of a loss for each of one document's weights.
type block [blockSize]float64

// loss is log Z − log Z′, where Z′ has the bonus on each gold bead. It also returns, for each
// edge and for the run bonus, how much oftener the model takes it than the target does.
func (e *example) loss(m *Model) (loss float64, excess []float64, excessRuns float64) {
	free, clamped := e.marginals(m)
	floats.Sub(free.Edges, clamped.Edges)
	return free.LogTotal - clamped.LogTotal, free.Edges, free.Runs - clamped.Runs
}

// marginals are those of a model, and those of the target that the bonus makes of it.
func (e *example) marginals(m *Model) (free, clamped lattice.Marginals) {
	g, w := *e.graph, m.weightsFor(e.traits)
	g.Scores, g.RunBonus = make([]float64, len(g.Edges)), float64(w.runBonus)
	for k := range g.Edges {
		g.Scores[k] = w.score(&e.features[k])
	}
	free = g.Marginals()
	for k, gold := range e.gold {
		if gold {
			g.Scores[k] += goldBonus * float64(g.Edges[k].Sources+g.Edges[k].Targets)
		}
	}
	return free, g.Marginals()
}

// thinned returns the example without the edges that a model all but rules out, unless the
// gold needs them. They are most, and hardly move the loss of any model near that one.
func (e *example) thinned(m *Model) *example {
	const minProbability = 2e-5
	free, clamped := e.marginals(m)
	thin := example{traits: e.traits, weight: e.weight}
	thin.graph = e.graph.Where(func(k int) bool {
		keep := max(free.Edges[k], clamped.Edges[k]) > minProbability
		if keep {
			thin.features, thin.gold = append(thin.features, e.features[k]), append(thin.gold, e.gold[k])
		}
		return keep
	})
	return &thin
}

// minExcess skips the edges that add less to a slope than rounding does.
const minExcess = 1e-5

func (b *block) add(excess float64, f *features) {
	if math.Abs(excess) > minExcess {
		for p, value := range f[:featureCount] {
			b[p] += excess * float64(value)
		}
	}
}

// objective is the loss of the examples, plus ½·penalty·(w − centre)² for each weight.
type objective struct {
	examples []*example
	centre   []float64
	penalty  float64
}

// traitPenalty multiplies the penalty on what a trait adds. There are far fewer documents
// than beads, so with less the traits would learn the documents by heart.
const traitPenalty = 30

func (o objective) penaltyOf(parameter int) float64 {
	if parameter < blockSize {
		return o.penalty
	}
	return o.penalty * traitPenalty
}

// evaluate adds up the examples in order, so that the result is the same on any number of cores.
func (o objective) evaluate(ctx context.Context, x []float64) (loss float64, gradient []float64) {
	gradient = make([]float64, len(x))
	for p := range x {
		gradient[p] = o.penaltyOf(p) * (x[p] - o.centre[p])
		loss += gradient[p] * (x[p] - o.centre[p]) / 2
	}
	m, losses, slopes := modelOf(x), make([]float64, len(o.examples)), make([]block, len(o.examples))
	// After an error, minimise stops at its next look at the context.
	_ = parallel.Each(ctx, len(o.examples), func() func(int) {
		return func(k int) {
			var excess []float64
			losses[k], excess, slopes[k][featureCount] = o.examples[k].loss(m)
			for edge := range excess {
				slopes[k].add(excess[edge], &o.examples[k].features[edge])
			}
		}
	})
	for k, e := range o.examples {
		loss += e.weight * losses[k]
		for trait, value := range e.traits {
			floats.AddScaled(gradient[trait*blockSize:][:blockSize], e.weight*float64(value), slopes[k][:])
		}
	}
	return loss, gradient
}

// curvature estimates the objective's second derivatives near a model, as the sum of the
// outer products of the slopes of independent spots (Berndt, Hall, Hall and Hausman 1974).
func (o objective) curvature(m *Model) *mat.SymDense {
	total := make([]float64, parameterCount*parameterCount)
	for p := range parameterCount {
		total[p*parameterCount+p] = o.penaltyOf(p)
	}
	// The pieces of one document have the same traits, so they are summed first.
	own := make([]float64, blockSize*blockSize)
	for k, e := range o.examples {
		if e.addCurvature(own, m); k+1 < len(o.examples) && o.examples[k+1].traits == e.traits {
			continue
		}
		for p := range parameterCount {
			for trait := p / blockSize; trait < traitCount; trait++ {
				floats.AddScaled(total[p*parameterCount+trait*blockSize:][:blockSize], float64(e.traits[p/blockSize]*e.traits[trait]), own[p%blockSize*blockSize:][:blockSize])
			}
		}
		clear(own)
	}
	return mat.NewSymDense(parameterCount, total)
}

func (e *example) addCurvature(sum []float64, m *Model) {
	// A spot ends where no edge that matters so much goes past.
	const matters = 0.003
	_, excess, runs := e.loss(m)
	reached := 0
	var slope block
	finish := func() {
		for p, value := range slope {
			if value != 0 {
				floats.AddScaled(sum[p*blockSize:][:blockSize], e.weight*value, slope[:])
			}
		}
		slope = block{}
	}
	for k, edge := range e.graph.Edges {
		if step := edge.Step(); math.Abs(excess[k]) > matters {
			if step.From.Source+step.From.Target >= reached {
				finish()
			}
			reached = max(reached, step.To.Source+step.To.Target)
			slope.add(excess[k], &e.features[k])
		}
	}
	finish()
	slope[featureCount] = runs
	finish()
}

// A fit has at most so many stages, each with a new estimate of the curvature. It stops
// sooner, once the loss falls by less than tolerance in a few steps.
const (
	maxStages     = 10
	stepsPerStage = 25
	tolerance     = 0.05
)

// minimise runs L-BFGS from a model.
func (o objective) minimise(ctx context.Context, m *Model) (*Model, error) {
	for range maxStages {
		x, converged, err := o.descend(ctx, m)
		if err != nil {
			return nil, err
		}
		if m = modelOf(rounded(x)); converged {
			break
		}
	}
	return m, nil
}

// descend works in coordinates in which the curvature is about the same in all directions.
// Many features say nearly the same, so that takes a tenth of the steps.
func (o objective) descend(ctx context.Context, start *Model) (x []float64, converged bool, err error) {
	var factor mat.Cholesky
	var whiten mat.TriDense
	if !factor.Factorize(o.curvature(start)) || whiten.InverseTri(factor.RawU()) != nil {
		return nil, false, errors.New("the starting weights are too far from any that fit the gold; train without --model")
	}
	origin := start.vector()
	weightsAt := func(z []float64) []float64 {
		var step mat.VecDense
		step.MulVec(&whiten, mat.NewVecDense(len(z), z))
		return floats.AddTo(make([]float64, len(z)), origin, step.RawVector().Data)
	}
	var at, gradient []float64
	var loss float64
	update := func(z []float64) {
		if !slices.Equal(z, at) {
			at = slices.Clone(z)
			loss, gradient = o.evaluate(ctx, weightsAt(z))
		}
	}
	problem := optimize.Problem{
		Func: func(z []float64) float64 { update(z); return loss },
		Grad: func(slopes, z []float64) {
			update(z)
			mat.NewVecDense(len(z), slopes).MulVec(whiten.T(), mat.NewVecDense(len(z), gradient))
		},
		Status: func() (optimize.Status, error) { return optimize.NotTerminated, ctx.Err() },
	}
	settings := &optimize.Settings{MajorIterations: stepsPerStage, Converger: &optimize.FunctionConverge{Absolute: tolerance, Iterations: 2}}
	result, err := optimize.Minimize(problem, make([]float64, parameterCount), settings, &optimize.LBFGS{Store: stepsPerStage})
	if ctx.Err() != nil {
		return nil, false, ctx.Err()
	}
	// A line search that stalls has met the rounding of single precision, and so the minimum.
	if stalled := errors.Is(err, optimize.ErrLinesearcherFailure) || errors.Is(err, optimize.ErrNoProgress); err != nil && !stalled {
		return nil, false, err
	}
	return weightsAt(result.X), result.Status != optimize.IterationLimit, nil
}
