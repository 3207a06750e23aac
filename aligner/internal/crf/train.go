package crf

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
)

// Trainer fits weights to gold.
type Trainer struct {
	// Start is the model to improve. The new weights stay near it unless the gold insists.
	Start *Model
	// Fresh weights owe nothing to Start, which then serves only for comparison.
	Fresh bool
	// Options gives the dictionaries, and takes the progress.
	Options aligner.Options
	// Folds is the most parts into which the gold is divided for cross-validation.
	Folds int
}

// Trial is one part of the gold, aligned by weights that were fitted without it.
type Trial struct {
	Gold          aligner.Gold
	Before, After aligner.Alignment
	Model         *Model
}

// The strength of the L2 penalty, towards nothing and towards a model that has proved itself.
const (
	freshPenalty  = 2
	tuningPenalty = 4.0
)

const (
	// minGold is the fewest paired beads from which anything can be learned and checked.
	minGold = 40
	// With fewer documents than this, each is cut into parts to be left out in turn.
	minParts = 3
)

// Train returns the model fitted to all the gold, and the trials of cross-validation.
func (t Trainer) Train(ctx context.Context, golds []aligner.Gold) (*Model, []Trial, error) {
	if err := checkGold(golds); err != nil {
		return nil, nil, err
	}
	if len(golds) < minParts {
		golds = divide(golds)
	}
	folds := min(t.Folds, len(golds))
	if folds < 2 {
		folds = 0
	}
	t.Options.Report("aligning the gold", 0)
	examples := make([][]*example, len(golds))
	for k, gold := range golds {
		var err error
		if examples[k], err = examplesOf(ctx, gold, t.quiet()); err != nil {
			return nil, nil, err
		}
	}
	t.Options.Report("fitting all the gold", 1/float64(folds+2))
	start := t.Start
	if t.Fresh {
		start = roughModel()
	}
	whole, err := t.objective(examples).minimise(ctx, start)
	if err != nil {
		return nil, nil, err
	}
	for _, own := range examples {
		for k := range own {
			own[k] = own[k].thinned(whole)
		}
	}
	trials := make([]Trial, len(golds)*min(folds, 1))
	for fold := range folds {
		t.Options.Report(fmt.Sprintf("cross-validating, part %d of %d", fold+1, folds), float64(fold+2)/float64(folds+2))
		// The minimum does not depend on where the search for it starts, and this start is near.
		model, err := t.objective(without(examples, fold, folds)).minimise(ctx, whole)
		if err != nil {
			return nil, nil, err
		}
		for k := fold; k < len(golds); k += folds {
			if trials[k], err = t.try(ctx, model, golds[k]); err != nil {
				return nil, nil, err
			}
		}
	}
	return whole, trials, nil
}

func checkGold(golds []aligner.Gold) error {
	paired := 0
	for _, gold := range golds {
		if gold.Bitext == nil {
			return errors.New(gold.Name + " has no texts; training needs the sentences as well as the beads")
		}
		for _, bead := range gold.Beads {
			paired += int(fastmath.Indicator(bead.Paired()))
		}
	}
	if paired < minGold {
		return fmt.Errorf("the gold has %d paired beads, and training needs at least %d; give it more gold", paired, minGold)
	}
	return nil
}

func without(items [][]*example, fold, folds int) (rest [][]*example) {
	for k, item := range items {
		if k%folds != fold {
			rest = append(rest, item)
		}
	}
	return rest
}

func (t Trainer) quiet() aligner.Options {
	return aligner.Options{Dictionaries: t.Options.Dictionaries, NoBuiltinDictionary: t.Options.NoBuiltinDictionary, FindMoved: t.Options.FindMoved}
}

func (t Trainer) objective(examples [][]*example) objective {
	if t.Fresh {
		return objective{slices.Concat(examples...), new(Model).vector(), freshPenalty}
	}
	return objective{slices.Concat(examples...), t.Start.vector(), tuningPenalty}
}

// roughModel is where a fresh fit sets out from.
func roughModel() *Model {
	return &Model{[traitCount]weights{always: {features: features{unpaired: -3, extraSentences: -1.5, lengthMismatch: -2, placedEvidenceByRoot: 1.5}}}}
}

func (t Trainer) try(ctx context.Context, model *Model, gold aligner.Gold) (Trial, error) {
	before, err := Method{t.Start}.Align(ctx, gold.Bitext, t.quiet())
	if err != nil {
		return Trial{}, err
	}
	after, err := Method{model}.Align(ctx, gold.Bitext, t.quiet())
	return Trial{gold, before.Beads, after.Beads, model}, err
}

// divide cuts each document into about minParts parts.
func divide(golds []aligner.Gold) (parts []aligner.Gold) {
	for _, gold := range golds {
		parts = append(parts, divideEvery(gold, (len(gold.Beads)+minParts-1)/minParts)...)
	}
	return parts
}

// divideEvery cuts a document into parts of about so many beads, between beads that nothing crosses.
func divideEvery(gold aligner.Gold, size int) (parts []aligner.Gold) {
	beads := gold.Beads.Ordered()
	// lowest[k] is the lowest id, on each side, of the beads from k on.
	lowest := make([][2]int, len(beads)+1)
	lowest[len(beads)][0], lowest[len(beads)][1] = gold.Bitext.Size()
	for k, bead := range slices.Backward(beads) {
		for side := range aligner.Side(2) {
			lowest[k][side] = slices.Min(append([]int{lowest[k+1][side]}, bead.Side(side)...))
		}
	}
	var start, reached [2]int
	first := 0
	for k, bead := range beads {
		for side := range aligner.Side(2) {
			reached[side] = slices.Max(append([]int{reached[side]}, bead.Side(side)...))
		}
		end := lowest[k+1]
		if clean := end[0] > reached[0] && end[1] > reached[1]; k+1 == len(beads) || clean && k+1-first >= size {
			parts = append(parts, partOf(gold, beads[first:k+1], start, end))
			start, first = end, k+1
		}
	}
	return parts
}

func partOf(gold aligner.Gold, beads aligner.Alignment, start, end [2]int) aligner.Gold {
	part := aligner.Gold{Name: fmt.Sprintf("%s from sentence %d", gold.Name, start[0]), Bitext: &aligner.Bitext{}}
	for side := range aligner.Side(2) {
		text := gold.Bitext.Side(side)
		*part.Bitext.Side(side) = aligner.Text{Language: text.Language, Sentences: text.Sentences[start[side]:end[side]]}
	}
	shifted := func(ids []int, by int) (moved []int) {
		for _, id := range ids {
			moved = append(moved, id-by)
		}
		return moved
	}
	for _, bead := range beads {
		part.Beads = append(part.Beads, aligner.Bead{Source: shifted(bead.Source, start[0]), Target: shifted(bead.Target, start[1])})
	}
	return part
}
