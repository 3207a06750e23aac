// Package utsuro is Utsuro et al.'s dictionary-based approach, as Yang and Li (2004) give
// it in section 3.1. A bead p with n_s and n_t words, which form n_st pairs, scores
//
//	h(p) = n_st / (n_s + n_t)     (11)
//	H(Pᵢ) = H(Pᵢ₋₁) + h(pᵢ)       (12)
//
// and the alignment is the one with the largest H. It is found twice: with the dictionary,
// and then with the word pairs added whose frequencies in the first alignment tie them.
package utsuro

import (
	"context"
	"strconv"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/papers/firstpass"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/words/wordmatch"
)

// h is equation 11.
func h(count wordmatch.Count) float64 { return count.Dice() / 2 }

// Method aligns sentences.
type Method struct{}

const (
	// Rare words, or else lengths, only say where to look: a coarse search starts so many sentences
	// around their path, and each exact one around the last path. Each widens up to budget points.
	coarseRadius, exactRadius = 24, 4
	budget                    = 4 << 20
)

// unpaired is h for a sentence that stands alone. At 0, a sentence would be cut off its
// bead whenever it had a smaller share of known words than the rest.
const unpaired = -0.03

// shapes are in the order in which each can go on from the last one's word pairs.
func shapes() []aligner.Shape {
	return []aligner.Shape{
		{Source: 1, Target: 1}, {Source: 2, Target: 1}, {Source: 3, Target: 1}, {Source: 4, Target: 1},
		{Source: 1, Target: 2}, {Source: 1, Target: 3}, {Source: 1, Target: 4}, {Source: 2, Target: 2},
	}
}

// Align implements aligner.Method.
func (Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	var end lattice.Point
	end.Source, end.Target = bitext.Size()
	problem := lattice.Problem{
		Pins:     lattice.NewPins(end, options.Pinned),
		Shapes:   shapes(),
		Unpaired: func(aligner.Side, int) float64 { return unpaired },
	}
	var path lattice.Path
	search := func(guide []lattice.Point, radius int, newScorer func() lattice.Scorer) (err error) {
		problem.Band = lattice.Around(end, guide, radius)
		path, err = lattice.SearchInParallel(ctx, problem, problem.Band.Size()+budget, newScorer)
		return err
	}
	return run(ctx, bitext, options, func(words *wordmatch.Words) (aligner.Alignment, error) {
		if path == nil {
			guide, err := firstGuide(ctx, bitext, words, options.Pinned)
			if err == nil {
				err = search(guide, coarseRadius, func() lattice.Scorer { return words.NewCounter().CoarseScorer(problem.Shapes, h) })
			}
			if err != nil {
				return nil, err
			}
		}
		err := search(path.Points(), exactRadius, func() lattice.Scorer { return words.NewCounter().Scorer(problem.Shapes, h) })
		return problem.Pins.Beads(path), err
	})
}

func firstGuide(ctx context.Context, bitext *aligner.Bitext, words *wordmatch.Words, pinned aligner.Alignment) ([]lattice.Point, error) {
	sources, targets := bitext.Size()
	if landmarks := firstpass.Landmarks(words.Lexicon, lattice.Point{Source: sources, Target: targets}); landmarks != nil {
		return landmarks, nil
	}
	found, err := galechurch.Search(ctx, bitext, galechurch.Settings{}, galechurch.Shapes(), aligner.Options{Pinned: pinned})
	return found.Path.Points(), err
}

// Titles is a pairing.Method. Its threshold is on 2·h, which runs from 0 to 1. By default
// there is none, and one word pair is enough.
func Titles(ctx context.Context, lists *aligner.Bitext, options aligner.Options, settings pairing.Settings) (aligner.Result, error) {
	return run(ctx, lists, options, func(words *wordmatch.Words) (aligner.Alignment, error) {
		counter := words.NewCounter()
		pairs, err := settings.Choose(ctx, pairing.TableOf(lists, func(source, target int) float64 {
			return h(counter.Of(source, target)) - settings.Threshold/2
		}), pairing.AnyOrder)
		return pairing.Beads(lists, pairs), err
	})
}

func run(ctx context.Context, bitext *aligner.Bitext, options aligner.Options, maximise func(*wordmatch.Words) (aligner.Alignment, error)) (aligner.Result, error) {
	words, err := wordmatch.Require(ctx, "utsuro", bitext, options)
	if err != nil {
		return aligner.Result{}, err
	}
	options.Report("aligning by the dictionary", 0.1)
	beads, err := maximise(words)
	if err != nil {
		return aligner.Result{}, err
	}
	options.Report("estimating word pairs", 0.55)
	estimated, err := estimatePairs(ctx, words, beads)
	if err == nil && estimated > 0 {
		options.Report("aligning with the estimated pairs", 0.6)
		beads, err = maximise(words)
	}
	if err != nil {
		return aligner.Result{}, err
	}
	return words.Result(beads, aligner.Parameter{Name: "estimated pairs", Value: strconv.Itoa(estimated)}), nil
}
