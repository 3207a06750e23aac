package chart

import (
	"slices"
	"strconv"

	"beadline/aligner/bivariate"
	"beadline/ui/internal/screen"
)

func cvAxis(curve bivariate.Curve) Axis {
	return axisOver(curve.Points[0].CV, curve.Points[len(curve.Points)-1].CV, 0.1)
}

// valueAxis leaves room above the values and below them for marks and labels.
func valueAxis(values []float64) Axis {
	low, high := slices.Min(values), slices.Max(values)
	margin := max((high-low)/8, 0.0005)
	return Axis{Min: low - margin, Max: high + margin}
}

func correlations(curve bivariate.Curve) []float64 {
	values := make([]float64, len(curve.Points))
	for k, point := range curve.Points {
		values[k] = point.R
	}
	return values
}

// standardErrors returns those of ŝe(1) and ŝe(2) that lie on an axis, from left to right.
func standardErrors(curve bivariate.Curve, x Axis) (marks []tick) {
	for k, se := range [2]float64{curve.SE1, curve.SE2} {
		if se > 0 && se >= x.Min && se <= x.Max {
			marks = append(marks, tick{se, "ŝe(" + strconv.Itoa(k+1) + ")"})
		}
	}
	if len(marks) == 2 && marks[0].value > marks[1].value {
		slices.Reverse(marks)
	}
	return marks
}

// PlateauText returns the range of CVs on a curve's plateau, such as "3.7–4.0".
func PlateauText(curve bivariate.Curve) string {
	first, last := curve.Points[curve.Plateau.First].CV, curve.Points[curve.Plateau.Last].CV
	if first == last {
		return Number(first)
	}
	return Number(first) + "–" + Number(last)
}

// Curve draws r against CV, with ŝe(1), ŝe(2), the plateau, and a cursor on one point.
func Curve(look screen.Look, width, height int, curve bivariate.Curve, cursor int) *Plot {
	r := correlations(curve)
	p := newPlot(look, width, height, cvAxis(curve), valueAxis(r))
	p.alongCurve(curve, r, cursor)
	p.nameStandardErrors(curve)
	return p
}

// CurveWithF1 is Curve over a plot of F1 that has the same X axis. The upper plot's last
// axisRows are that axis, which Stack leaves out.
func CurveWithF1(look screen.Look, width, height int, study Study, cursor int) (upper, lower *Plot) {
	curve, r, f1 := study.Curve, correlations(study.Curve), study.Accuracy.F1
	rows := max((height-axisRows-1)/2, 1)
	upper = newPlot(look, width, height-rows-1, cvAxis(curve), valueAxis(r))
	lower = newPlot(look, width, rows+axisRows, cvAxis(curve), valueAxis(f1))
	gutter := max(upper.gutter, lower.gutter)
	upper.setGutter(gutter, width)
	lower.setGutter(gutter, width)
	upper.alongCurve(curve, r, cursor)
	upper.nameStandardErrors(curve)
	best := study.Accuracy.Best
	lower.mark(curve.Points[best].CV, f1[best], look.Theme.Long, look.Theme.Good)
	lower.alongCurve(curve, f1, cursor)
	return upper, lower
}

// Stack returns the rows of two plots that share the lower one's X axis, with a heading between.
func Stack(upper *Plot, heading string, lower *Plot) []string {
	return slices.Concat(upper.Rows()[:upper.height], []string{heading}, lower.Rows())
}

func (p *Plot) alongCurve(curve bivariate.Curve, values []float64, cursor int) {
	t := p.look.Theme
	for k, point := range curve.Points {
		previous := max(k-1, 0)
		p.line(curve.Points[previous].CV, values[previous], point.CV, values[k], "")
	}
	for k := curve.Plateau.First; k <= curve.Plateau.Last; k++ {
		previous := max(k-1, curve.Plateau.First)
		p.line(curve.Points[previous].CV, values[previous], curve.Points[k].CV, values[k], t.Good)
	}
	from, _ := p.cellOf(curve.Points[curve.Plateau.First].CV, 0)
	to, _ := p.cellOf(curve.Points[curve.Plateau.Last].CV, 0)
	for column := from; column <= to; column++ {
		p.underline[column] = t.Good
	}
	for _, se := range standardErrors(curve, p.x) {
		p.upright(se.value, t.Range, t.Rule)
	}
	p.upright(curve.Points[cursor].CV, t.Vertical, t.Accent)
	p.mark(curve.Points[cursor].CV, values[cursor], t.Picked, t.Accent)
}

func (p *Plot) nameStandardErrors(curve bivariate.Curve) {
	for _, se := range standardErrors(curve, p.x) {
		p.caption(se.value, se.label, p.look.Theme.Muted)
	}
}
