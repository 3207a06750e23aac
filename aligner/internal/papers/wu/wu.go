// Package wu is Wu's length-based approach with lexical cues, as Yang and Li (2004) give it
// in section 2.1. A cue is a pair of words; vᵢ and wᵢ count the i-th cue's words in the two
// sides of a bead. Equation 9 conditions on the lengths and on each cue:
//
//	Pr(L₁ ⇔ L₂ | δ₀(l₁, l₂), δ₁(v₁, w₁), …, δₙ(vₙ, wₙ))
//
// The δ are taken as independent, and each δᵢ = vᵢ − wᵢ as normal, so a bead scores
//
//	log Pr(type) + log Pr(δ₀) − Σᵢ (vᵢ − wᵢ)² / 2σ²
package wu

import (
	"context"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/words/wordmatch"
)

// Method aligns sentences.
type Method struct{}

const (
	// The search starts this many sentences around the path that length alone gives,
	// and widens up to budget points.
	radius = 16
	budget = 8 << 20
)

// Align implements aligner.Method.
func (Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	words, err := wordmatch.Find(ctx, bitext, options)
	if err != nil {
		return aligner.Result{}, err
	}
	options.Report("comparing lengths", 0.1)
	shapes := galechurch.Shapes()
	first, err := galechurch.Search(ctx, bitext, galechurch.Settings{}, shapes, aligner.Options{Pinned: options.Pinned})
	if err != nil {
		return aligner.Result{}, err
	}

	options.Report("comparing cues", 0.4)
	lengths, cues := galechurch.Measure(bitext), chooseCues(words)
	score := func(from, to lattice.Point) float64 {
		prior := galechurch.LogPrior(lattice.Step{From: from, To: to}.Shape())
		return prior + first.Model.Score(lengths.Between(from, to)) + cues.score(from, to)
	}
	sources, targets := bitext.Size()
	path, _, err := lattice.Search(ctx, lattice.Problem{
		Band:     lattice.Around(lattice.Point{Source: sources, Target: targets}, first.Path.Points(), radius),
		Pins:     first.Pins,
		Shapes:   shapes,
		Paired:   lattice.EachBead(shapes, score),
		Unpaired: func(side aligner.Side, id int) float64 { return score(alone(side, id)) },
	}, budget)
	if err != nil {
		return aligner.Result{}, err
	}
	return cues.result(words, first.Pins.Beads(path)), nil
}

// alone returns two points with one sentence between them.
func alone(side aligner.Side, id int) (from, to lattice.Point) {
	if side == aligner.Source {
		return lattice.Point{Source: id}, lattice.Point{Source: id + 1}
	}
	return lattice.Point{Target: id}, lattice.Point{Target: id + 1}
}
