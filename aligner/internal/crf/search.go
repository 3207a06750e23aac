package crf

import (
	"context"
	"math"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/parallel"
	"beadline/aligner/internal/words/wordmodel"
)

// anchors returns pairs of sentences, in order, most of which lie on the right path.
// They let the search follow a text with a chapter missing without trying every place.
func (d *document) anchors() []lattice.Point {
	return lattice.PointsOf(lattice.HeaviestChain(lattice.Localised(d.table.Anchors(textsOf(d.sides)), d.end()), d.end().Target))
}

func (d *document) tracer() lattice.Tracer { return d.traceBox }

// traceBox searches a band of one rectangle of the document.
func (d *document) traceBox(ctx context.Context, box lattice.Box, band lattice.Band) ([]lattice.TracedStep, error) {
	steps, err := d.trace(ctx, d.stretchOf(box), band)
	for k := range steps {
		steps[k].Step = steps[k].Shifted(box.From)
	}
	return steps, err
}

// trace searches a band with the coarse score.
func (d *document) trace(ctx context.Context, s *stretch, band lattice.Band) ([]lattice.TracedStep, error) {
	g, err := d.coarseGrid(ctx, s, band)
	if err != nil {
		return nil, err
	}
	path, err := lattice.Best(ctx, s.coarseProblem(band, g))
	return s.traced(g, band, path), err
}

// coarseProblem charges more for starting an omission the more of one side must be left
// out. Otherwise each sentence of an extract would jump to its best match in the whole book.
func (s *stretch) coarseProblem(band lattice.Band, g *wordmodel.Grid) lattice.Problem {
	problem, end := s.problem(band, g, s.coarseShapes), s.end()
	lopsided := float64(max(end.Source, end.Target)+1) / float64(min(end.Source, end.Target)+1)
	usual, surcharge := problem.Unpaired, max(3*math.Log(lopsided/2), 0)
	problem.Unpaired = func(side aligner.Side, id int) float64 { return usual(side, id) - surcharge }
	problem.RunBonus += surcharge
	return problem
}

func (d *document) coarseGrid(ctx context.Context, s *stretch, band lattice.Band) (*wordmodel.Grid, error) {
	g := &wordmodel.Grid{}
	g.Reset(s.pins.Confine(band))
	const rowsPerJob = 64
	return g, parallel.Chunks(ctx, len(s.sides[0]), rowsPerJob, func() func(from, to int) {
		return func(from, to int) {
			r := d.borrowRefiner()
			defer d.idle.put(r)
			r.linker.Fill(g, s.texts, from, to, wordmodel.Coarse(), s.coarseChance)
		}
	})
}

func (s *stretch) traced(g *wordmodel.Grid, band lattice.Band, path lattice.Path) []lattice.TracedStep {
	steps := make([]lattice.TracedStep, len(path))
	for k, step := range path {
		steps[k].Step = step
		if from, to := step.From, step.To; step.Kind != lattice.Passed {
			steps[k].Evidence, steps[k].Words, steps[k].Crowded = g.Evidence(from, to), s.wordsPerSide(from, to), band.Crowds(to)
		}
	}
	return steps
}
