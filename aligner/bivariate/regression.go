package bivariate

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Line is the regression line Ye = Intercept + Slope·X (formula 2-2).
type Line struct {
	Intercept, Slope float64
}

// At returns the expected length Ye for the length x.
func (l Line) At(x float64) float64 { return l.Intercept + l.Slope*x }

// population is a bivariate population: pairs of lengths.
type population struct {
	x, y []float64
}

func (p *population) add(x, y float64) {
	p.x, p.y = append(p.x, x), append(p.y, y)
}

func (p population) size() int { return len(p.x) }

// ratio returns ΣY / ΣX, or 1 if either sum is 0.
func (p population) ratio() float64 { return ratioOf(floats.Sum(p.x), floats.Sum(p.y)) }

func ratioOf(x, y float64) float64 {
	if x <= 0 || y <= 0 {
		return 1
	}
	return y / x
}

func varies(values []float64) bool {
	return len(values) > 1 && floats.Min(values) < floats.Max(values)
}

// leastSquares returns the line of formulas 2-4 and 2-5, or a level line if X does not vary.
func (p population) leastSquares() Line {
	switch {
	case p.size() == 0:
		return Line{}
	case !varies(p.x):
		return Line{Intercept: stat.Mean(p.y, nil)}
	}
	intercept, slope := stat.LinearRegression(p.x, p.y, nil, false)
	return Line{intercept, slope}
}

// fewestForLine is the smallest population that gets a line with a free intercept.
// Through fewer points, least squares follows their noise.
const fewestForLine = 5

// predictor returns a line on which a longer sentence has a longer translation: that of
// least squares if it rises, else the one through the origin and the means.
func (p population) predictor() Line {
	if p.size() >= fewestForLine {
		if line := p.leastSquares(); line.Slope > 0 {
			return line
		}
	}
	return Line{Slope: p.ratio()}
}

// standardError returns ŝe = √(Σ(Y − Ye)² / n) (formula 2-6), or 0 for no pairs.
func (p population) standardError(line Line) float64 {
	if p.size() == 0 {
		return 0
	}
	errors := make([]float64, p.size())
	for k, x := range p.x {
		errors[k] = p.y[k] - line.At(x)
	}
	return math.Sqrt(stat.MomentAbout(2, errors, 0, nil))
}

// correlation returns r (formula 2-7). It is 0 where the formula gives 0/0.
func (p population) correlation() float64 {
	if !varies(p.x) || !varies(p.y) {
		return 0
	}
	return max(-1, min(1, stat.Correlation(p.x, p.y, nil)))
}

// ft returns |x − y| / (x + y) (formula 2-11), which is high for a likely mismatch.
func ft(x, y float64) float64 {
	if x+y == 0 {
		return 0
	}
	return math.Abs(x-y) / (x + y)
}

// pruned returns the pairs whose ft is at most the threshold, or all of them if none is.
// The paper's two languages have the same mean length; here X is first scaled to Y's.
func (p population) pruned(threshold float64) population {
	scale := p.ratio()
	kept := population{make([]float64, 0, p.size()), make([]float64, 0, p.size())}
	for k, x := range p.x {
		if ft(x*scale, p.y[k]) <= threshold {
			kept.add(x, p.y[k])
		}
	}
	if kept.size() == 0 {
		return p
	}
	return kept
}
