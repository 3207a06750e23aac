package bivariate

import (
	"context"
	"fmt"
	"strconv"

	"beadline/aligner"
)

// Method is the bivariate aligner. It gives no probabilities; its sign of doubt is the Band.
type Method struct {
	Settings Settings
}

// Align implements aligner.Method.
func (m Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	found, err := searchDivisions(ctx, bitext, m.Settings, options)
	if err != nil {
		return aligner.Result{}, err
	}
	return aligner.Result{Beads: found.Best(), Parameters: found.Parameters(-1), Notes: found.Notes()}, nil
}

// Notes tells where the search could not follow the paper.
func (f *Found) Notes() []string {
	var notes []string
	if note := f.Blocking.Note(); note != "" {
		notes = append(notes, note)
	}
	borrowed := 0
	for _, division := range f.Divisions {
		if division.Borrowed {
			borrowed++
		}
	}
	switch {
	case borrowed == 0:
	case len(f.Divisions) == 1:
		notes = append(notes, "Too few paragraph pairs have equal sentence counts (Group I), so the line was fitted on a first alignment.")
	default:
		notes = append(notes, fmt.Sprintf("Group I is too small in %d of %d divisions, which use the whole text's line.", borrowed, len(f.Divisions)))
	}
	return notes
}

// Parameters returns the settings and each division's fitted values, for the record of an
// alignment at the given CV, or at each division's own if that is below 0.
func (f *Found) Parameters(cv float64) []aligner.Parameter {
	number := func(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }
	settings := f.settings
	parameters := []aligner.Parameter{
		{Name: "length", Value: settings.Measure.String()},
		{Name: "independent", Value: settings.Independent.String()},
		{Name: "ft", Value: number(settings.Filter)},
		{Name: "merge", Value: settings.Merge.String()},
		{Name: "2:2", Value: strconv.FormatBool(settings.TwoToTwo)},
		{Name: "priority", Value: number(settings.Priority)},
		{Name: "range", Value: settings.Range.String()},
	}
	for k, d := range f.Divisions {
		if cv >= 0 {
			d.Band.CV = cv
		}
		parameters = append(parameters, aligner.Parameter{
			Name: fmt.Sprintf("division %d", k+1),
			Value: fmt.Sprintf("sentences %d-%d, Ye = %.3f + %.3f X, se(1) %.2f, se(2) %.2f, CV %s",
				d.First, d.Last, d.Band.Line.Intercept, d.Band.Line.Slope, d.Curve.SE1, d.Curve.SE2, number(d.Band.CV)),
		})
	}
	return parameters
}
