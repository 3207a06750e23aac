package crf

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/parallel"
)

// ratioTrials multiply the ratio of the whole texts' lengths, which an omission distorts.
var ratioTrials = [...]float32{1, 1 / 1.2, 1.2, 1 / 1.45, 1.45, 1 / 1.8, 1.8}

// omissionRelief brings the cost of an omitted sentence near that of a rightly paired one.
const omissionRelief = 1.3

// searchWidely is the search for texts that share too few words to give anchors: it looks as
// widely as it can, with several length ratios, and keeps the ratio whose path scores best.
func (d *document) searchWidely(ctx context.Context) ([]lattice.TracedStep, error) {
	whole, band := d.whole(), lattice.Widest(d.end())
	g, err := d.coarseGrid(ctx, whole, band)
	if err != nil {
		return nil, err
	}
	trials := len(ratioTrials)
	if band.Size() > lattice.BasicBudget { // too narrow for the omission that another ratio implies
		trials = 1
	}
	paths, scores, ratio := make([]lattice.Path, trials), make([]float64, trials), d.totalRatio()
	err = parallel.Each(ctx, trials, func() func(int) {
		return func(k int) {
			s, p := *whole, d.profile
			s.profile, p.ratio = &p, ratio*ratioTrials[k]
			p.shapePrior = fitShapes(nil, p.sentenceRatio())
			problem := s.coarseProblem(band, g)
			// Each ratio implies an omission on one side. Unless that is as cheap as a right
			// bead, the ratio that stretches the texts over each other always wins.
			usual, longer := problem.Unpaired, aligner.Side(fastmath.Indicator(ratioTrials[k] < 1))
			problem.Unpaired = func(side aligner.Side, id int) float64 {
				return usual(side, id) + omissionRelief*float64(fastmath.Indicator(side == longer && k > 0))
			}
			paths[k], _ = lattice.Best(ctx, problem)
			scores[k] = problem.Score(paths[k])
		}
	})
	best := floats.MaxIdx(scores)
	d.ratio = ratio * ratioTrials[best]
	return whole.traced(g, band, paths[best]), err
}
