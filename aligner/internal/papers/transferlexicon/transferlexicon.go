// Package transferlexicon aligns sentences by their lengths, cognates and dictionary
// translations, after Tz-Liang Kueng and Keh-Yih Su, "A robust cross-style bilingual
// sentences alignment model" (2002). Section and table numbers are the paper's.
package transferlexicon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/firstpass"
	"beadline/aligner/internal/papers/galechurch"
	released "beadline/aligner/internal/transferlexicon"
)

// Settings change the method. The zero value is the default.
type Settings = released.Settings

// Features is a set of the features of Table 4.1.
type Features = released.Features

// The features, and the paper's two models.
const (
	CTL      = released.CTL
	CL       = released.CL
	WL       = released.WL
	EC       = released.EC
	Baseline = released.Baseline
	Proposed = released.Proposed
)

// Method is Kueng and Su's aligner.
type Method struct {
	Settings Settings
}

// enough is the number of aligned pairs that fix the model's eight parameters well.
const enough = 200

const noDictionary = "transfer-lexicon found no dictionary entry for the words of these texts; give it a dictionary with --dict FILE"

// Align implements aligner.Method.
func (m Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	features := cmp.Or(m.Settings.Features, Proposed)
	if features&^Proposed != 0 {
		return aligner.Result{}, fmt.Errorf("transfer-lexicon: %d is no set of features", features)
	}
	options.Report("finding pairs to start from", 0)
	sample, err := firstpass.Gather(ctx, bitext, options, enough)
	if err != nil {
		return aligner.Result{}, err
	}
	// The surest beads alone would not do: they are all 1:1, and were chosen for their lengths.
	sample.Found = nil
	for _, step := range sample.Path {
		if step.Kind != lattice.Passed {
			sample.Found = append(sample.Found, step.Bead())
		}
	}
	t := newTexts(sample.Bitext, sample.Words, options)
	result := aligner.Result{Notes: append(sample.Words.Notes, sample.Note())}
	if features.Has(CTL) && t.lexicons.empty() {
		if features &^= CTL; features == 0 {
			return aligner.Result{}, errors.New(noDictionary)
		}
		result.Warnings = []string{noDictionary + ". It went on with the features " + features.String()}
	}

	var end lattice.Point
	end.Source, end.Target = bitext.Size()
	pins, whole := lattice.NewPins(end, options.Pinned), t.measureLengths(lattice.Point{}, end)
	band, budget := diagonal(bitext), pointsPerSentence*(end.Source+end.Target)
	if !sample.Enough {
		band, budget = lattice.Around(end, sample.Path.Points(), guidedRadius), guidedBudget
	}
	options.Report("aligning", 0.5)
	model := estimate(features, t.passages(sample.Beads()), whole)
	path, _, err := lattice.Search(ctx, t.problem(model, band, pins), budget)
	if err != nil {
		return aligner.Result{}, err
	}
	result.Beads, result.Parameters = pins.Beads(path), model.parameters()
	return result, nil
}

// The search starts within firstRadius sentences of the diagonal, and widens up to a limit
// that grows with the texts. With an earlier path to go by it starts narrower and widens less.
const (
	firstRadius       = 32
	guidedRadius      = 8
	pointsPerSentence = 250
	guidedBudget      = 300_000
)

func diagonal(bitext *aligner.Bitext) lattice.Band {
	var lengths [2][]int
	for side := range lengths {
		for _, sentence := range bitext.Side(aligner.Side(side)).Sentences {
			lengths[side] = append(lengths[side], galechurch.Length(sentence.Text))
		}
	}
	return lattice.Diagonal(lengths[aligner.Source], lengths[aligner.Target], firstRadius)
}

// problem is the recursion of equation 3.1.
func (t *texts) problem(m *model, band lattice.Band, pins *lattice.Pins) lattice.Problem {
	var shapes []aligner.Shape
	for h := 1; h <= largestGroup; h++ {
		for k := 1; k <= largestGroup; k++ {
			shapes = append(shapes, aligner.Shape{Source: h, Target: k})
		}
	}
	return lattice.Problem{
		Band:   band,
		Pins:   pins,
		Shapes: shapes,
		Paired: lattice.EachBead(shapes, func(from, to lattice.Point) float64 {
			// Most types are ruled out by length, before any word is looked at.
			const hopeless = -40
			if m.logLengths(t.measureLengths(from, to)) < hopeless {
				return math.Inf(-1)
			}
			return m.score(t.measure(from, to))
		}),
		Unpaired: func(side aligner.Side, id int) float64 {
			if side == aligner.Source {
				return m.score(t.measure(lattice.Point{Source: id}, lattice.Point{Source: id + 1}))
			}
			return m.score(t.measure(lattice.Point{Target: id}, lattice.Point{Target: id + 1}))
		},
	}
}
