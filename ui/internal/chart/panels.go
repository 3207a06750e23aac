package chart

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"beadline/aligner/bivariate"
)

// divide cuts an area in two, with a share of its height for the lower part.
func divide(area vg.Rectangle, share vg.Length) (upper, lower vg.Rectangle) {
	const gap = 6
	upper, lower = area, area
	lower.Max.Y = area.Min.Y + share*area.Size().Y
	upper.Min.Y = lower.Max.Y + gap
	return upper, lower
}

// curve draws r against CV, and under it F1 if there is any.
func (s *sheet) curve(area vg.Rectangle, study Study) {
	const cvLabel = "Candidate critical value, CV"
	curve, f1 := study.Curve, study.Accuracy.F1
	chosen, filled, open := curve.Plateau.Middle(), dot(black, s.textSize/4), outline(4, 0, s.textSize/3)
	upper, lower, xLabel := area, area, cvLabel
	if f1 != nil {
		upper, lower = divide(area, 0.47)
		xLabel = ""
	}
	plateau := ""
	if curve.Plateau.First != curve.Plateau.Last {
		plateau = " (plateau " + PlateauText(curve) + ")"
	}
	keys := []key{{filled, fmt.Sprintf("CV = %s%s, r = %.4f", Number(curve.Chosen().CV), plateau, curve.Chosen().R)}}
	for _, se := range standardErrors(curve, cvAxis(curve)) {
		keys = append(keys, key{sample(standardErrorPen(curve, se)), fmt.Sprintf("%s = %.2f", se.label, se.value)})
	}
	if s.textSize < 10 { // in a small panel the keys take two rows, always the same two
		upper, keys = s.legend(upper, keys[0]), keys[1:]
	}
	r := correlations(curve)
	f := frame{s, s.legend(upper, keys...), cvAxis(curve), valueAxis(r)}
	f.alongCurve(curve, r)
	f.axes(xLabel, "Correlation, r")
	filled(s, f.at(curve.Chosen().CV, curve.Chosen().R))
	if f1 == nil {
		return
	}
	best := study.Accuracy.Best
	lower = s.legend(lower, key{filled, fmt.Sprintf("F1 = %.3f", f1[chosen])}, key{open, fmt.Sprintf("best: %.3f at CV = %s", f1[best], Number(curve.Points[best].CV))})
	f = frame{s, lower, cvAxis(curve), valueAxis(f1)}
	f.alongCurve(curve, f1)
	f.axes(cvLabel, "F1 against gold")
	open(s, f.at(curve.Points[best].CV, f1[best]))
	filled(s, f.at(curve.Chosen().CV, f1[chosen]))
}

// alongCurve draws a value for each CV, over the plateau and the lines of ŝe(1) and ŝe(2).
func (f frame) alongCurve(curve bivariate.Curve, values []float64) {
	plateau := vg.Rectangle{Min: f.at(curve.Points[curve.Plateau.First].CV, f.y.Min), Max: f.at(curve.Points[curve.Plateau.Last].CV, f.y.Max)}
	plateau.Min.X, plateau.Max.X = max(f.Min.X, plateau.Min.X-0.75), min(f.Max.X, plateau.Max.X+0.75)
	f.fill(pale, plateau.Path())
	for _, se := range standardErrors(curve, f.x) {
		f.line(standardErrorPen(curve, se), f.at(se.value, f.y.Min), f.at(se.value, f.y.Max))
	}
	points := make([]vg.Point, len(values))
	for k, value := range values {
		points[k] = f.at(curve.Points[k].CV, value)
	}
	f.line(pen{shade: black, width: f.textSize / 9}, points...)
}

// standardErrorPen tells the line of ŝe(1) from that of ŝe(2).
func standardErrorPen(curve bivariate.Curve, se tick) pen {
	if se.value == curve.SE1 {
		return pen{dark, 0.6, []vg.Length{3, 2}}
	}
	return pen{dark, 0.9, []vg.Length{0.9, 1.5}}
}

// scatter draws each bead's lengths, over the regression line and the band.
func (s *sheet) scatter(area vg.Rectangle, study Study) {
	band, cloud := study.Band, study.Cloud
	// In a book, points of a chapter's size would run into one blot.
	size := s.textSize / 10 * vg.Length(min(1, max(0.4, math.Pow(500/float64(len(cloud.X)+1), 0.25))))
	inside, outside, solid := dot(dark, 1.2*size), outline(4, 0, 2.4*size), pen{shade: black, width: 0.8}
	sign, count := "+", 0
	if band.Line.Slope < 0 {
		sign = "−"
	}
	for k, x := range cloud.X {
		if band.Place(x, cloud.Y[k]).Outside() {
			count++
		}
	}
	area = s.legend(area,
		key{sample(solid), strings.Replace(fmt.Sprintf("Ye = %.2f %s %.2f X", band.Line.Intercept, sign, math.Abs(band.Line.Slope)), "-", "−", 1)},
		key{sample(pen{shade: pale, width: 6}), fmt.Sprintf("band at CV = %.1f", band.CV)},
		key{outline(4, 0, s.textSize/4), fmt.Sprintf("%d of %d beads outside", count, len(cloud.X))})
	f := frame{s, area, counting(1.05 * slices.Max(cloud.X)), counting(1.05 * slices.Max(cloud.Y))}
	const steps = 400
	var upper, lower, line []vg.Point
	for k := range steps + 1 {
		x := f.x.Max * float64(k) / steps
		low, high := band.Edges(x)
		upper, lower = append(upper, f.at(x, high)), append(lower, f.at(x, low))
		if y := band.Line.At(x); y >= f.y.Min && y <= f.y.Max {
			line = append(line, f.at(x, y))
		}
	}
	slices.Reverse(lower)
	s.fill(pale, polyline(append(upper, lower...)))
	f.axes(fmt.Sprintf("X, %s length in %s", band.Independent, band.Measure), fmt.Sprintf("Y, %s length in %s", band.Independent.Other(), band.Measure))
	drawn := map[[2]float64]bool{} // lengths are whole numbers, so a book has few distinct points
	for k, x := range cloud.X {
		if y := cloud.Y[k]; !drawn[[2]float64{x, y}] {
			mark := inside
			if drawn[[2]float64{x, y}] = true; band.Place(x, y).Outside() {
				mark = outside
			}
			mark(s, f.at(x, y))
		}
	}
	s.line(solid, line...)
}

// path draws target position against source position, and under it the drift, which magnifies it.
func (s *sheet) path(area vg.Rectangle, study Study) {
	route, gold := study.Route, study.GoldRoute.atPaceOf(study.Route)
	solid, broad := pen{shade: black, width: s.textSize / 12}, pen{shade: grey, width: s.textSize / 4}
	noTarget, noSource := outline(3, 0.5, s.textSize/4), outline(3, 0, s.textSize/4)
	keys := []key{{sample(solid), fmt.Sprintf("%d beads", len(route))}}
	if gold != nil {
		keys = append(keys, key{sample(broad), "gold"})
	}
	if sources, targets := route.UnpairedSentences(); sources+targets > 0 {
		keys = append(keys, key{noTarget, fmt.Sprintf("%d source unpaired", sources)}, key{noSource, fmt.Sprintf("%d target unpaired", targets)})
	}
	upper, lower := divide(s.legend(area, keys...), 0.36)
	both := slices.Concat(route, gold)
	x, y := both.extent()
	drift := both.driftAxis()
	margin := (drift.Max - drift.Min) / 12
	drift.Min, drift.Max = drift.Min-margin, drift.Max+margin
	for _, part := range []struct {
		frame
		xLabel, yLabel string
		value          func(Waypoint) float64
	}{
		{frame{s, upper, x, y}, "", "Target sentence", func(w Waypoint) float64 { return float64(w.Target) }},
		{frame{s, lower, x, drift}, "Source sentence", "Drift", func(w Waypoint) float64 { return w.Drift }},
	} {
		pointsOf := func(route Route) []vg.Point {
			points := []vg.Point{part.at(0, 0)}
			for _, w := range route {
				points = append(points, part.at(float64(w.Source), part.value(w)))
			}
			return points
		}
		part.axes(part.xLabel, part.yLabel)
		points := pointsOf(route)
		s.line(broad, pointsOf(gold)...)
		s.line(solid, points...)
		marked := map[bool]vg.Point{} // the latest mark of each kind
		for k, w := range route {
			mark, at := noTarget, points[k+1]
			if w.Shape.Source == 0 {
				mark = noSource
			}
			// Marks that overlap would run into a black bar.
			if apart := at.Sub(marked[w.Shape.Source == 0]); w.Unpaired() && apart.Dot(apart) > s.textSize*s.textSize/4 {
				mark(s, at)
				marked[w.Shape.Source == 0] = at
			}
		}
	}
}
