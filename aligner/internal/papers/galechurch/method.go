package galechurch

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"

	"beadline/aligner"
	released "beadline/aligner/internal/galechurch"
	"beadline/aligner/internal/lattice"
)

// Settings change the method. The zero value is the default.
type Settings = released.Settings

// Method is the Gale-Church aligner.
type Method struct {
	Settings Settings
}

// Align implements aligner.Method. Each bead carries its posterior under the model.
func (m Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	found, err := Search(ctx, bitext, m.Settings, Shapes(), options)
	if err != nil {
		return aligner.Result{}, err
	}
	paragraphs := "unused"
	if found.UsedParagraphs {
		paragraphs = "used"
	}
	return aligner.Result{
		Beads: found.Pins.Beads(found.Path),
		Parameters: []aligner.Parameter{
			{Name: "ratio", Value: strconv.FormatFloat(found.Model.Ratio, 'f', 3, 64)},
			{Name: "variance", Value: strconv.FormatFloat(found.Model.Variance, 'g', -1, 64)},
			{Name: "paragraphs", Value: paragraphs},
		},
	}, nil
}

// Found is the best path, with the posterior of each step, and how it was found.
type Found struct {
	Path           lattice.Path
	Pins           *lattice.Pins
	Model          Model
	UsedParagraphs bool
}

const (
	// firstRadius is how many sentences from the diagonal the search starts with.
	// It widens from there as needed, by up to budget points.
	firstRadius = 32
	budget      = 8 << 20
	// Posteriors sum over the paths within tubeRadius sentences and slack of the best one.
	tubeRadius = 2
	slack      = 10
)

// Search aligns a bitext with the given types of paired bead.
func Search(ctx context.Context, bitext *aligner.Bitext, settings Settings, shapes []aligner.Shape, options aligner.Options) (Found, error) {
	for _, value := range []float64{settings.Ratio, settings.Variance} {
		if value != 0 && !(value >= 1e-3 && value <= 1e3) {
			return Found{}, fmt.Errorf("gale-church: a ratio or variance must be from 0.001 to 1000, not %v", value)
		}
	}
	options.Report("comparing lengths", 0)
	lengths, paragraphs := Measure(bitext), findBreaks(bitext)
	if settings.IgnoreParagraphs {
		paragraphs.reward = 0
	}
	found := Found{
		Pins:           lattice.NewPins(lengths.end(), options.Pinned),
		Model:          Model{cmp.Or(settings.Ratio, lengths.Ratio()), cmp.Or(settings.Variance, Variance)},
		UsedParagraphs: paragraphs.reward > 0,
	}
	problem := newProblem(&found.Model, lengths, paragraphs, shapes)
	problem.Pins = found.Pins
	problem.Band = lattice.Diagonal(lengths.each[0], lengths.each[1], firstRadius)
	path, _, err := lattice.Search(ctx, problem, problem.Band.Size()+budget)
	if err != nil {
		return Found{}, err
	}

	const negligible = 0.01
	if fitted := lengths.pairedRatio(path); settings.Ratio == 0 && math.Abs(fitted/found.Model.Ratio-1) > negligible {
		options.Report("refitting the ratio", 0.5)
		found.Model.Ratio = fitted
		problem.Band = lattice.Around(lengths.end(), path.Points(), firstRadius)
		if path, _, err = lattice.Search(ctx, problem, problem.Band.Size()+budget); err != nil {
			return Found{}, err
		}
	}

	options.Report("scoring beads", 0.9)
	problem.Band = lattice.Around(lengths.end(), path.Points(), tubeRadius)
	graph, err := lattice.Prune(ctx, problem, slack)
	if err != nil {
		return Found{}, err
	}
	found.Path = graph.Path(graph.Best(), graph.Posteriors())
	return found, nil
}

func newProblem(model *Model, lengths Lengths, paragraphs breaks, shapes []aligner.Shape) lattice.Problem {
	priors := make([]float64, len(shapes))
	for k, shape := range shapes {
		priors[k] = LogPrior(shape)
	}
	return lattice.Problem{
		Shapes: shapes,
		Paired: func(from lattice.Point, wanted []int, scores []float64) {
			for _, k := range wanted {
				to := lattice.Point{Source: from.Source + shapes[k].Source, Target: from.Target + shapes[k].Target}
				scores[k] = priors[k] + model.Score(lengths.Between(from, to)) + paragraphs.score(from, to)
			}
		},
		Unpaired: func(side aligner.Side, id int) float64 {
			var alone [2]int
			alone[side] = lengths.each[side][id]
			return LogPrior(aligner.Shape{}) + model.Score(alone[0], alone[1])
		},
	}
}
