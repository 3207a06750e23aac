package chart

import (
	"strconv"

	"beadline/aligner/bivariate"
	"beadline/ui/internal/screen"
)

// curveAxes leaves room above the curve and below it for labels.
func curveAxes(curve bivariate.Curve) (x, y Axis) {
	first, last := curve.Points[0], curve.Points[len(curve.Points)-1]
	low, high := first.R, first.R
	for _, point := range curve.Points {
		low, high = min(low, point.R), max(high, point.R)
	}
	margin := max((high-low)/8, 0.0005)
	return axisOver(first.CV, last.CV, 0.1), Axis{Min: low - margin, Max: high + margin}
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
	t := look.Theme
	x, y := curveAxes(curve)
	p := newPlot(look, width, height, x, y)

	previous := curve.Points[0]
	for _, point := range curve.Points {
		p.line(previous.CV, previous.R, point.CV, point.R, "")
		previous = point
	}
	first, last := curve.Points[curve.Plateau.First], curve.Points[curve.Plateau.Last]
	p.line(first.CV, first.R, last.CV, last.R, t.Good)
	from, _ := p.cellOf(first.CV, first.R)
	to, _ := p.cellOf(last.CV, last.R)
	for column := from; column <= to; column++ {
		p.underline[column] = t.Good
	}

	for k, se := range [2]float64{curve.SE1, curve.SE2} {
		if se > 0 && se >= x.Min && se <= x.Max {
			p.upright(se, t.Range, t.Rule)
			p.caption(se, "ŝe("+strconv.Itoa(k+1)+")", t.Muted)
		}
	}
	at := curve.Points[cursor]
	p.upright(at.CV, t.Vertical, t.Accent)
	p.mark(at.CV, at.R, t.Picked, t.Accent)
	return p
}
