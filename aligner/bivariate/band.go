package bivariate

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"beadline/aligner"
)

// Band is the region |Y − Ye| ≤ 2·CV·LW around a regression line, in which most true
// beads fall (formula 2-10). X is a bead's length on the independent side and Y its length
// on the other. The zero Band holds every bead.
type Band struct {
	Line Line
	// CV is the critical value, in the units of Y. A caller may set another.
	CV float64
	// MeanLength is ML, in the units of Y. The band widens for beads longer than this.
	MeanLength float64
	// Scale brings X to the units of Y: it is the ratio of their means.
	Scale float64
	// R is the correlation of X and Y, and Pairs the number of pairs, that the band was fitted on.
	R     float64
	Pairs int

	Measure     Measure
	Independent aligner.Side
}

// smallestCV keeps a band one unit wide on each side of its line, because lengths are
// whole numbers and expected lengths are not.
const smallestCV = 0.5

// FitBand returns the band of an alignment, whoever made it. The line is fitted to the
// paired beads that pass the ft filter, and CV is their standard error. Of the settings,
// it reads Measure, Independent and Filter.
func FitBand(bitext *aligner.Bitext, beads aligner.Alignment, settings Settings) Band {
	units := Band{Measure: settings.Measure, Independent: settings.Independent}
	var pairs population
	for _, bead := range beads {
		if bead.Paired() {
			pairs.add(units.lengths(bitext, bead))
		}
	}
	return fitBand(pairs, settings.withDefaults())
}

// FitLengths is FitBand for a caller that has counted the lengths of the paired beads, as
// Check gives them. x and y must be equally long.
func FitLengths(x, y []float64, settings Settings) Band {
	return fitBand(population{x, y}, settings.withDefaults())
}

func fitBand(pairs population, settings Settings) Band {
	band := Band{Line: Line{Slope: 1}, Scale: 1, Measure: settings.Measure, Independent: settings.Independent}
	if pairs.size() == 0 {
		return band
	}
	kept := pairs.pruned(settings.Filter)
	band.Line = kept.predictor()
	band.CV = max(kept.standardError(band.Line), smallestCV)
	band.MeanLength = stat.Mean(pairs.y, nil)
	band.Scale = pairs.ratio()
	band.R, band.Pairs = pairs.correlation(), pairs.size()
	return band
}

func (b Band) lengths(bitext *aligner.Bitext, bead aligner.Bead) (x, y float64) {
	dependent := b.Independent.Other()
	return b.Measure.total(bitext.Side(b.Independent), bead.Side(b.Independent)),
		b.Measure.total(bitext.Side(dependent), bead.Side(dependent))
}

// weight returns LW = √(max(X, Y) / ML), or 1 if neither length is above ML (Figure 2.6).
func (b Band) weight(x, y float64) float64 {
	longer := max(x*b.Scale, y)
	if longer <= b.MeanLength || b.MeanLength <= 0 {
		return 1
	}
	return math.Sqrt(longer / b.MeanLength)
}

// Fit is where a bead lies in relation to a band.
type Fit struct {
	// X and Y are the bead's lengths, and Expected is Ye.
	X, Y, Expected float64
	// Limit is 2·CV·LW, the most by which Y may differ from Expected.
	Limit float64
}

// Check measures a bead against the band, in time proportional to the bead's text.
// The empty side of an unpaired bead has length 0, so a long unpaired sentence is outside
// the band and a short one is not.
func (b Band) Check(bitext *aligner.Bitext, bead aligner.Bead) Fit {
	return b.Place(b.lengths(bitext, bead))
}

// Place measures a pair of lengths against the band.
func (b Band) Place(x, y float64) Fit {
	fit := Fit{X: x, Y: y, Limit: 2 * b.CV * b.weight(x, y)}
	if x > 0 {
		fit.Expected = max(0, b.Line.At(x))
	}
	return fit
}

// Edges returns the least and the greatest Y that the band holds at x.
func (b Band) Edges(x float64) (low, high float64) {
	expected := max(0, b.Line.At(x))
	// LW grows with Y, so each edge is a fixed point. It is a contraction wherever the
	// band is narrower than the lengths themselves.
	low, high = expected, expected
	for range 24 {
		low = expected - 2*b.CV*b.weight(x, low)
		high = expected + 2*b.CV*b.weight(x, high)
	}
	return max(0, low), high
}

// Distance returns |Y − Ye| in units of the limit: 0 on the line, 1 on the band's edge,
// 2 twice as far out. It is 0 for a band of no width, which judges nothing.
func (f Fit) Distance() float64 {
	if f.Limit <= 0 {
		return 0
	}
	return math.Abs(f.Y-f.Expected) / f.Limit
}

// Outside reports whether |Y − Ye| > 2·CV·LW.
func (f Fit) Outside() bool { return f.Distance() > 1 }

// Excess returns by how many tokens or characters the bead is outside the band: above 0
// if Y is too long, below 0 if it is too short, and 0 inside the band.
func (f Fit) Excess() float64 {
	if !f.Outside() {
		return 0
	}
	difference := f.Y - f.Expected
	return difference - math.Copysign(f.Limit, difference)
}
