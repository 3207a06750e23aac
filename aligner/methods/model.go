package methods

import (
	"cmp"
	"context"
	"io"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/crf"
	"beadline/aligner/internal/lineids"
)

// Model is the weights of the default method. As JSON it is a model file.
type Model = crf.Model

// ReadModel reads a model file.
func ReadModel(r io.Reader) (*Model, error) { return crf.ReadModel(r) }

// Advise studies a bitext with the default method, whichever method made the current
// alignment. It keeps to the confirmed beads and learns from them.
func Advise(ctx context.Context, bitext *aligner.Bitext, current aligner.Alignment, config Config, options aligner.Options) (aligner.Advisor, error) {
	options.Pinned = current.Confirmed()
	result, err := guarded{CRF, crf.Method{Model: config.Model}}.Align(ctx, bitext, options)
	return result.Advisor, err
}

// TrainSettings says how Train goes about its work.
type TrainSettings struct {
	// Start is the model to improve; nil means the built-in one.
	Start *Model
	// FromScratch fits weights that owe nothing to Start, which then serves only for comparison.
	FromScratch bool
	// Folds is the most parts for cross-validation: 0 means 5, and 1 turns it off.
	// Document k is in part k mod Folds.
	Folds int
}

// Trial is how one document, or part of one, scored with the starting weights and with
// weights that were fitted without it.
type Trial struct {
	Name          string
	Before, After eval.Scores
	// Model is the weights that gave After.
	Model *Model
}

// Train fits the default method to gold, and cross-validates the fit.
// Of the options it uses the dictionaries, FindMoved and Progress.
func Train(ctx context.Context, gold []aligner.Gold, settings TrainSettings, options aligner.Options) (*Model, []Trial, error) {
	const usualFolds = 5
	trainer := crf.Trainer{
		Start:   cmp.Or(settings.Start, crf.Builtin()),
		Fresh:   settings.FromScratch,
		Options: options,
		Folds:   cmp.Or(settings.Folds, usualFolds),
	}
	model, alignments, err := trainer.Train(ctx, lineids.StripGold(gold))
	trials := make([]Trial, len(alignments))
	for k, a := range alignments {
		trials[k] = Trial{a.Gold.Name, eval.Score(a.Gold.Beads, a.Before), eval.Score(a.Gold.Beads, a.After), a.Model}
	}
	return model, trials, err
}
