// Package sun is Sun et al.'s length-based approach with a lexicon check, as Yang and Li
// (2004) give it in section 2.2. Each bead that length proposes is scored by equation 10:
//
//	S_A = 2·No_correct / (No_English + No_Chinese)
//
// Beads above t₁ are judged correct and removed. The rest is aligned by length again, and
// beads above t₂ are judged correct too. What passes neither check stays unpaired.
package sun

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/papers/wu"
	"beadline/aligner/internal/words/wordmatch"
)

// The paper gives no thresholds.
const (
	firstThreshold = 0.3
	// secondShare is t₂/t₁.
	secondShare = 0.25
)

// Method aligns sentences.
type Method struct{}

// Align implements aligner.Method.
func (Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	return run(ctx, bitext, options, firstThreshold, options.Pinned, func(judged aligner.Alignment) ([]lattice.Step, error) {
		found, err := galechurch.Search(ctx, bitext, galechurch.Settings{}, galechurch.Shapes(), aligner.Options{Pinned: judged})
		return found.Path, err
	})
}

// Titles is a pairing.Method. Its threshold is t₁.
func Titles(ctx context.Context, lists *aligner.Bitext, options aligner.Options, settings pairing.Settings) (aligner.Result, error) {
	lengthGain := wu.LengthGain(lists)
	return run(ctx, lists, options, cmp.Or(settings.Threshold, firstThreshold), nil, func(judged aligner.Alignment) ([]lattice.Step, error) {
		// The judged pairs stay in the table and outweigh all others, so that in ordered lists none crosses them.
		const settled = 1e6
		partner := slices.Repeat([]int{-1}, len(lists.Source.Sentences))
		taken := make([]bool, len(lists.Target.Sentences))
		for _, bead := range judged {
			partner[bead.Source[0]], taken[bead.Target[0]] = bead.Target[0], true
		}
		pairs, err := settings.Choose(ctx, pairing.TableOf(lists, func(source, target int) float64 {
			switch {
			case partner[source] == target:
				return settled
			case partner[source] >= 0 || taken[target]:
				return 0
			}
			return lengthGain(source, target)
		}), pairing.AnyOrder)
		pairs = slices.DeleteFunc(pairs, func(pair pairing.Pair) bool { return taken[pair.Target] })
		steps := make([]lattice.Step, len(pairs))
		for k, pair := range pairs {
			steps[k].From = lattice.Point{Source: pair.Source, Target: pair.Target}
			steps[k].To = lattice.Point{Source: pair.Source + 1, Target: pair.Target + 1}
		}
		return steps, err
	})
}

// byLength aligns the sentences that are in none of the beads already judged correct.
type byLength func(judged aligner.Alignment) ([]lattice.Step, error)

func run(ctx context.Context, bitext *aligner.Bitext, options aligner.Options, t1 float64, pinned aligner.Alignment, propose byLength) (aligner.Result, error) {
	words, err := wordmatch.Require(ctx, "sun", bitext, options)
	if err != nil {
		return aligner.Result{}, err
	}
	counter, correct := words.NewCounter(), slices.Clone(pinned)
	var parameters []aligner.Parameter
	for pass, threshold := range []float64{t1, t1 * secondShare} {
		options.Report("checking lengths against the dictionary", 0.2+0.4*float64(pass))
		steps, err := propose(correct)
		if err != nil {
			return aligner.Result{}, err
		}
		for _, step := range steps {
			if step.Kind == lattice.Paired && counter.Between(step.From, step.To).Dice() > threshold {
				step.Scored, step.Probability = false, 0 // the posterior of length alone knows nothing of the check
				correct = append(correct, step.Bead())
			}
		}
		parameters = append(parameters, aligner.Parameter{Name: "t" + strconv.Itoa(pass+1), Value: strconv.FormatFloat(threshold, 'g', 3, 64)})
	}
	return words.Result(pairing.Beads(bitext, nil).Impose(correct), parameters...), nil
}
