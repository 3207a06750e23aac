package plots

import (
	"cmp"
	"fmt"
	"slices"

	"beadline/aligner/bivariate"
	"beadline/ui/internal/chart"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// scatter is the half of the curve screen that shows each bead as a point.
type scatter struct {
	pane
	// cloud is nil until the beads are measured.
	cloud *chart.Cloud
	// band is the one that marks the beads in the review.
	band bivariate.Band
	at   int
	// outliers are the beads outside that band, the farthest first, once they are asked for.
	outliers []int
}

func (s *scatter) fit(bead int) bivariate.Fit { return s.band.Place(s.cloud.X[bead], s.cloud.Y[bead]) }

func (s *scatter) outside(band bivariate.Band) []int {
	var beads []int
	for k, x := range s.cloud.X {
		if band.Place(x, s.cloud.Y[k]).Outside() {
			beads = append(beads, k)
		}
	}
	return beads
}

func (s *scatter) do(shell *screen.Shell, action keymap.Action) {
	if s.cloud == nil {
		return
	}
	switch action {
	case keymap.Left:
		s.step(screen.Point{X: -1})
	case keymap.Right:
		s.step(screen.Point{X: 1})
	case keymap.Up:
		s.step(screen.Point{Y: -1})
	case keymap.Down:
		s.step(screen.Point{Y: 1})
	case keymap.NextDoubt:
		s.nextOutlier(shell, 1)
	case keymap.PreviousDoubt:
		s.nextOutlier(shell, -1)
	}
}

func (s *scatter) nextOutlier(shell *screen.Shell, direction int) {
	if s.outliers == nil {
		s.outliers = s.outside(s.band)
		slices.SortStableFunc(s.outliers, func(a, b int) int { return cmp.Compare(s.fit(b).Distance(), s.fit(a).Distance()) })
	}
	if len(s.outliers) == 0 {
		shell.Say("Every bead is inside the band.")
		return
	}
	rank := slices.Index(s.outliers, s.at)
	if rank < 0 {
		rank = -direction
	}
	s.at = s.outliers[(rank+direction+len(s.outliers))%len(s.outliers)]
}

// squareDistance allows for a cell's being about twice as tall as it is wide.
func squareDistance(a, b screen.Point) int {
	across, down := a.X-b.X, 2*(a.Y-b.Y)
	return across*across + down*down
}

// step moves to the nearest point in a direction, preferring those straight ahead.
func (s *scatter) step(direction screen.Point) {
	if s.plot == nil {
		return
	}
	from := s.plot.Place(s.cloud.X[s.at], s.cloud.Y[s.at])
	s.pick(func(to screen.Point) (int, bool) {
		ahead := (to.X-from.X)*direction.X + (to.Y-from.Y)*direction.Y
		abreast := screen.Point{X: from.X + ahead*direction.X, Y: from.Y + ahead*direction.Y}
		return squareDistance(from, abreast) + 4*squareDistance(abreast, to), ahead > 0
	})
}

// pick moves to the allowed cell of least cost, and there to the bead farthest from the line.
func (s *scatter) pick(cost func(cell screen.Point) (cost int, allowed bool)) {
	lowest := -1
	for k, x := range s.cloud.X {
		price, allowed := cost(s.plot.Place(x, s.cloud.Y[k]))
		if allowed && (lowest < 0 || price < lowest || price == lowest && s.fit(k).Distance() > s.fit(s.at).Distance()) {
			s.at, lowest = k, price
		}
	}
}

func (s *scatter) draw(look screen.Look, band bivariate.Band, cvName string, rows int, focused bool) []string {
	if s.width == 0 {
		return nil
	}
	remark := ""
	if s.cloud != nil {
		cursor := -1
		if focused {
			cursor = s.at
		}
		s.plot = chart.Scatter(look, s.width, rows-1, *s.cloud, band, cursor)
		remark = fmt.Sprintf("%d outside, %s %.1f", len(s.outside(band)), cvName, band.CV)
		axes := fmt.Sprintf("%s against %s %s; ", band.Independent.Other(), band.Independent, band.Measure)
		if len("   Lengths  "+axes+remark) <= s.width {
			remark = axes + remark
		}
	}
	return s.pane.draw(look, heading(look, "Lengths", remark, focused), "Measuring the beads…", rows)
}

func (s *scatter) status(look screen.Look) string {
	if s.cloud == nil {
		return ""
	}
	t, fit := look.Theme, s.fit(s.at)
	verdict := t.Good.Render("inside the band")
	if excess := fit.Excess(); excess != 0 {
		symbol := t.Long
		if excess < 0 {
			symbol = t.Short
		}
		verdict = t.Warn.Render(fmt.Sprintf("%s %.1f%s the band", symbol, max(fit.Distance(), 1.1), t.Times))
	}
	return join(look,
		fmt.Sprintf("%s %.0f, %s %.0f %s", s.band.Independent, fit.X, s.band.Independent.Other(), fit.Y, s.band.Measure),
		fmt.Sprintf("expected %.0f ± %.0f", fit.Expected, fit.Limit), verdict)
}
