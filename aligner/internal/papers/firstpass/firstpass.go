// Package firstpass finds pre-aligned text for the methods that need some: the user's gold
// and pinned beads, and where those are too few, the surest beads of a plain first alignment.
//
// That alignment goes by Gale and Church's length score and by rare words that two sentences
// share. It has no fitted weight and learns nothing, so a method that starts from it does not
// echo the default aligner.
package firstpass

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/words/wordpair"
)

// Sample is pre-aligned text.
type Sample struct {
	// Bitext is the one to be aligned, followed by the training texts, so that one
	// numbering of words serves both.
	Bitext *aligner.Bitext
	Words  *wordpair.Lexicon
	// Given are the user's beads, and Found those of the first pass, in reading order.
	Given, Found aligner.Alignment
	// Enough says that the user's beads sufficed.
	Enough bool
	// Path is the whole first pass, if there was one.
	Path lattice.Path
}

// Gather returns the user's beads. If fewer than want of them are paired, it makes up the
// number from the first pass, as far as that has sure beads.
func Gather(ctx context.Context, bitext *aligner.Bitext, options aligner.Options, want int) (Sample, error) {
	sample, err := Given(bitext, options)
	if err != nil {
		return Sample{}, err
	}
	for _, bead := range sample.Given {
		if bead.Paired() {
			want--
		}
	}
	if sample.Enough = want <= 0; !sample.Enough {
		path, err := align(ctx, bitext, sample.Words, options.Pinned)
		if err != nil {
			return Sample{}, err
		}
		sample.Found, sample.Path = surest(path, want), path
	}
	return sample, ctx.Err()
}

// Given returns the user's beads alone. Gold that runs in the other direction is turned round.
func Given(bitext *aligner.Bitext, options aligner.Options) (Sample, error) {
	joined := *bitext
	sample := Sample{Bitext: &joined, Given: slices.Clone(options.Pinned)}
	joined.Source.Sentences, joined.Target.Sentences = slices.Clip(bitext.Source.Sentences), slices.Clip(bitext.Target.Sentences)
	for _, gold := range options.Training {
		first := aligner.Source
		if own := bitext.Source.Language.Base(); own != gold.Bitext.Source.Language.Base() && own == gold.Bitext.Target.Language.Base() {
			first = aligner.Target
		}
		for _, bead := range gold.Beads {
			var ids [2][]int
			for side, from := range [2]aligner.Side{first, first.Other()} {
				text, sentences := joined.Side(aligner.Side(side)), gold.Bitext.Side(from).Sentences
				for _, id := range bead.Side(from) {
					if id < 0 || id >= len(sentences) {
						return Sample{}, fmt.Errorf("%s: bead %s names %s sentence %d, but that text has %d sentences; check that the gold belongs to these texts",
							gold.Name, bead, from, id, len(sentences))
					}
					ids[side] = append(ids[side], len(text.Sentences))
					text.Sentences = append(text.Sentences, sentences[id])
				}
			}
			sample.Given = append(sample.Given, aligner.Bead{Source: ids[0], Target: ids[1]})
		}
	}
	sample.Words = wordpair.Build(sample.Bitext, options)
	return sample, nil
}

// Beads returns the given beads and the found ones.
func (s Sample) Beads() aligner.Alignment { return slices.Concat(s.Given, s.Found) }

// Note tells the user where the sample came from.
func (s Sample) Note() string {
	return fmt.Sprintf("learned from %d gold or confirmed beads and %d of a first pass", len(s.Given), len(s.Found))
}

func align(ctx context.Context, bitext *aligner.Bitext, words *wordpair.Lexicon, pinned aligner.Alignment) (lattice.Path, error) {
	const (
		radius, pointsPerSentence = 16, 100
		// An unpaired sentence costs the same whatever its length, and little within a run of them.
		unpaired, runBonus = -7, 5
		tubeRadius, slack  = 3, 10
	)
	var end lattice.Point
	end.Source, end.Target = bitext.Size()
	lengths, anchors := galechurch.Measure(bitext), findAnchors(words, end)
	chain, rows := anchors.chain(), anchors.rows(end.Source)
	model, shapes := galechurch.Model{Ratio: ratioAlong(chain, lengths), Variance: galechurch.Variance}, galechurch.Shapes()
	var priors []float64
	for _, shape := range shapes {
		priors = append(priors, galechurch.LogPrior(shape))
	}
	problem := lattice.Problem{
		Band:   lattice.Around(end, chain, radius),
		Pins:   lattice.NewPins(end, pinned),
		Shapes: shapes,
		Paired: func(from lattice.Point, wanted []int, scores []float64) {
			for _, k := range wanted {
				to := lattice.Point{Source: from.Source + shapes[k].Source, Target: from.Target + shapes[k].Target}
				scores[k] = priors[k] + model.Score(lengths.Between(from, to)) + rows.bonus(from, to)
			}
		},
		Unpaired: func(aligner.Side, int) float64 { return unpaired },
		RunBonus: runBonus,
	}
	path, err := lattice.SearchInParallel(ctx, problem, pointsPerSentence*(end.Source+end.Target), func() lattice.Scorer { return problem.Paired })
	if err != nil {
		return nil, err
	}
	problem.Band = lattice.Around(end, path.Points(), tubeRadius)
	graph, err := lattice.Prune(ctx, problem, slack)
	if err != nil {
		return nil, err
	}
	return graph.Path(graph.Best(), graph.Posteriors()), nil
}

// surest returns up to want 1:1 beads. A posterior can be high by chance in a stretch that is
// misaligned, so each is weighed by those of the 1:1 beads about it.
func surest(path lattice.Path, want int) aligner.Alignment {
	const neighbours, likely = 5, 0.5
	oneToOne := func(step lattice.Step) float64 {
		if step.Shape() != (aligner.Shape{Source: 1, Target: 1}) {
			return 0
		}
		return step.Probability
	}
	var sure []int
	support := make([]float64, len(path))
	for k, step := range path {
		if oneToOne(step) < likely {
			continue
		}
		around := path[max(k-neighbours, 0):min(k+neighbours+1, len(path))]
		for _, other := range around {
			support[k] += step.Probability * oneToOne(other) / float64(len(around))
		}
		sure = append(sure, k)
	}
	slices.SortStableFunc(sure, func(a, b int) int { return cmp.Compare(support[b], support[a]) })
	var beads aligner.Alignment
	for _, k := range slices.Sorted(slices.Values(sure[:min(want, len(sure))])) {
		beads = append(beads, path[k].Bead())
	}
	return beads
}
