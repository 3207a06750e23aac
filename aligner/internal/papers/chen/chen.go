// Package chen aligns sentences with a word-to-word translation model that it builds as it
// goes, after Stanley F. Chen, "Aligning sentences in bilingual corpora using lexical
// information" (1993). Section numbers are the paper's.
package chen

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"beadline/aligner"
	released "beadline/aligner/internal/chen"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/firstpass"
)

// Settings change the method. The zero value is the default.
type Settings = released.Settings

// Method is Chen's aligner. It uses no dictionary, except to cut Han text into words.
type Method struct {
	Settings Settings
}

// Align implements aligner.Method.
func (m Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	if err := m.Settings.Validate(); err != nil {
		return aligner.Result{}, err
	}
	settings := m.Settings.WithDefaults()
	options.Report("finding pairs to start from", 0)
	sample, err := firstpass.Gather(ctx, bitext, options, settings.Bootstrap)
	if err != nil {
		return aligner.Result{}, err
	}
	model := newModel(sample.Words.Source, sample.Words.Target)
	provisional := model.bootstrap(sample)

	var end lattice.Point
	end.Source, end.Target = bitext.Size()
	pins := lattice.NewPins(end, options.Pinned)
	report := func(stage string, start float64, sentences int) func(lattice.Point) {
		return func(at lattice.Point) {
			options.Report(stage, start+0.45*min(1, float64(at.Source)/float64(sentences+1)))
		}
	}
	// The warm-up keeps to the pairs that it started from: a model this young cannot yet
	// find its way back after a deletion.
	warmUp := &pass{
		model: model, pins: lattice.NewPins(end, slices.Concat(options.Pinned, sample.Found)), threshold: settings.Threshold,
		sentences: settings.WarmUp, report: report("training", 0.1, min(settings.WarmUp, end.Source)),
	}
	if err := warmUp.run(ctx, end); err != nil {
		return aligner.Result{}, err
	}
	provisional = append(provisional, warmUp.learned...)
	slices.SortFunc(provisional, func(a, b trainingPair) int { return a.bead.Source[0] - b.bead.Source[0] })
	last := &pass{
		model: model, pins: pins, threshold: settings.Threshold, stale: provisional,
		sentences: math.MaxInt, report: report("aligning", 0.55, end.Source),
	}
	if err := last.run(ctx, end); err != nil {
		return aligner.Result{}, err
	}

	result := aligner.Result{
		Beads: pins.Beads(last.path),
		Parameters: []aligner.Parameter{
			{Name: "bootstrap", Value: strconv.Itoa(settings.Bootstrap)},
			{Name: "warm-up", Value: strconv.Itoa(settings.WarmUp)},
			{Name: "threshold", Value: strconv.FormatFloat(settings.Threshold, 'g', -1, 64)},
			{Name: "lambda", Value: strconv.FormatFloat(model.lambda, 'f', 2, 64)},
		},
		Notes: append([]string{sample.Note()}, deletionNotes(last.path)...),
	}
	if pairs := len(sample.Beads()); pairs < settings.Bootstrap {
		result.Warnings = append(result.Warnings, fmt.Sprintf(
			"chen learns its words from about %d aligned pairs, and had %d; give it gold with --train, or use another method on a text this short", settings.Bootstrap, pairs))
	}
	return result, nil
}
