// Package chen aligns sentences with a word-to-word translation model that it builds as it
// goes, after Stanley F. Chen, "Aligning sentences in bilingual corpora using lexical
// information" (1993). Section numbers are the paper's.
package chen

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/firstpass"
)

// Settings change the method. The zero value is the default.
type Settings struct {
	// Bootstrap is the number of aligned pairs that the model starts from; 100 by default.
	Bootstrap int `json:"bootstrap,omitempty"`
	// WarmUp is the number of sentences that the model trains on before the pass that
	// counts; 20,000 by default.
	WarmUp int `json:"warmUp,omitempty"`
	// Threshold is how far an alignment's log probability may fall behind the best one of
	// the same length before it is dropped; 50 by default.
	Threshold float64 `json:"threshold,omitempty"`
}

// Validate reports a setting that is out of range.
func (s Settings) Validate() error {
	if s.Bootstrap < 0 || s.WarmUp < 0 || !(s.Threshold >= 0) || math.IsInf(s.Threshold, 0) {
		return fmt.Errorf("chen: the bootstrap (%d), warm-up (%d) and threshold (%v) must be above 0, or 0 for the default", s.Bootstrap, s.WarmUp, s.Threshold)
	}
	return nil
}

func (s Settings) withDefaults() Settings {
	return Settings{cmp.Or(s.Bootstrap, 100), cmp.Or(s.WarmUp, 20000), cmp.Or(s.Threshold, 50)}
}

// Method is Chen's aligner. It uses no dictionary, except to cut Han text into words.
type Method struct {
	Settings Settings
}

// Align implements aligner.Method.
func (m Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	if err := m.Settings.Validate(); err != nil {
		return aligner.Result{}, err
	}
	settings := m.Settings.withDefaults()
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
	slices.SortFunc(provisional, func(a, b lesson) int { return a.bead.Source[0] - b.bead.Source[0] })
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
