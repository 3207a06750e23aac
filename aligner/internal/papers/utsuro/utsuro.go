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
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/words/wordmatch"
)

// h is equation 11.
func h(count wordmatch.Count) float64 { return count.Dice() / 2 }

// Method aligns sentences.
type Method struct{}

const (
	// Length only says where to look: the first search starts so many sentences around its
	// path, and the second around the first's. Each widens up to budget points.
	firstRadius, secondRadius = 24, 6
	budget                    = 4 << 20
)

// unpaired is h for a sentence that stands alone. At 0, a sentence would be cut off its
// bead whenever it had a smaller share of known words than the rest.
const unpaired = -0.03

func shapes() []aligner.Shape {
	all := []aligner.Shape{{Source: 1, Target: 1}, {Source: 2, Target: 2}}
	for many := 2; many <= 4; many++ {
		all = append(all, aligner.Shape{Source: 1, Target: many}, aligner.Shape{Source: many, Target: 1})
	}
	return all
}

// Align implements aligner.Method.
func (Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	var guide lattice.Path
	return run(ctx, bitext, options, func(counter *wordmatch.Counter) (aligner.Alignment, error) {
		radius := secondRadius
		if guide == nil {
			found, err := galechurch.Search(ctx, bitext, galechurch.Settings{}, galechurch.Shapes(), aligner.Options{Pinned: options.Pinned})
			if err != nil {
				return nil, err
			}
			guide, radius = found.Path, firstRadius
		}
		sources, targets := bitext.Size()
		end := lattice.Point{Source: sources, Target: targets}
		problem := lattice.Problem{
			Band:     lattice.Around(end, guide.Points(), radius),
			Pins:     lattice.NewPins(end, options.Pinned),
			Shapes:   shapes(),
			Paired:   lattice.EachBead(shapes(), func(from, to lattice.Point) float64 { return h(counter.Between(from, to)) }),
			Unpaired: func(aligner.Side, int) float64 { return unpaired },
		}
		var err error
		guide, _, err = lattice.Search(ctx, problem, budget)
		return problem.Pins.Beads(guide), err
	})
}

// Titles is a pairing.Method. Its threshold is on 2·h, which runs from 0 to 1. By default
// there is none, and one word pair is enough.
func Titles(ctx context.Context, lists *aligner.Bitext, options aligner.Options, settings pairing.Settings) (aligner.Result, error) {
	return run(ctx, lists, options, func(counter *wordmatch.Counter) (aligner.Alignment, error) {
		pairs, err := settings.Choose(ctx, pairing.TableOf(lists, func(source, target int) float64 {
			return h(counter.Of(source, target)) - settings.Threshold/2
		}), pairing.AnyOrder)
		return pairing.Beads(lists, pairs), err
	})
}

func run(ctx context.Context, bitext *aligner.Bitext, options aligner.Options, maximise func(*wordmatch.Counter) (aligner.Alignment, error)) (aligner.Result, error) {
	words, err := wordmatch.Require(ctx, "utsuro", bitext, options)
	if err != nil {
		return aligner.Result{}, err
	}
	options.Report("aligning by the dictionary", 0.1)
	beads, err := maximise(words.NewCounter())
	if err != nil {
		return aligner.Result{}, err
	}
	options.Report("estimating word pairs", 0.55)
	estimated, err := estimatePairs(ctx, words, beads)
	if err == nil && estimated > 0 {
		options.Report("aligning with the estimated pairs", 0.6)
		beads, err = maximise(words.NewCounter())
	}
	if err != nil {
		return aligner.Result{}, err
	}
	return words.Result(beads, aligner.Parameter{Name: "estimated pairs", Value: strconv.Itoa(estimated)}), nil
}
