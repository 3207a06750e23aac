package chart

import (
	"slices"

	"beadline/aligner"
	"beadline/aligner/bivariate"
	"beadline/ui/internal/screen"
)

// Cloud is the lengths of an alignment's beads, in reading order.
type Cloud struct {
	X, Y []float64
	x, y Axis
}

// NewCloud returns the cloud of the given lengths.
func NewCloud(x, y []float64) Cloud { return Cloud{x, y, lengthAxis(x), lengthAxis(y)} }

// Measure returns the cloud of an alignment, in the units of a band.
func Measure(bitext *aligner.Bitext, beads aligner.Alignment, band bivariate.Band) Cloud {
	x, y := make([]float64, len(beads)), make([]float64, len(beads))
	for k, bead := range beads {
		fit := band.Check(bitext, bead)
		x[k], y[k] = fit.X, fit.Y
	}
	return NewCloud(x, y)
}

// lengthAxis covers the lengths but for a few giants, which would squeeze the rest into a
// corner. They are drawn on the edge.
func lengthAxis(lengths []float64) Axis {
	if len(lengths) == 0 {
		return counting(1)
	}
	sorted := slices.Sorted(slices.Values(lengths))
	return counting(min(1.05*sorted[len(sorted)-1], 1.5*sorted[len(sorted)*98/100]))
}

// Scatter draws a cloud with a band's line and edges. Beads outside the band get the marks
// that they have in the review. The cursor is the index of a bead, or below 0 for none.
func Scatter(look screen.Look, width, height int, cloud Cloud, band bivariate.Band, cursor int) *Plot {
	t := look.Theme
	p := newPlot(look, width, height, cloud.x, cloud.y)
	p.dotted(func(x float64) float64 { low, _ := band.Edges(x); return low }, t.Good)
	p.dotted(func(x float64) float64 { _, high := band.Edges(x); return high }, t.Good)
	for k, x := range cloud.X {
		switch excess := band.Place(x, cloud.Y[k]).Excess(); {
		case excess > 0:
			p.mark(x, cloud.Y[k], t.Long, t.Warn)
		case excess < 0:
			p.mark(x, cloud.Y[k], t.Short, t.Warn)
		default:
			p.dot(x, cloud.Y[k], "")
		}
	}
	p.line(p.x.Min, band.Line.At(p.x.Min), p.x.Max, band.Line.At(p.x.Max), t.Good)
	if cursor >= 0 {
		p.mark(cloud.X[cursor], cloud.Y[cursor], t.Picked, t.Accent+t.Selected)
	}
	return p
}
