package ui

import (
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/plots"
)

// openPlot lends the terminal to the curve or the path screen.
func (r *reviewScreen) openPlot(action keymap.Action) {
	r.lentAt = new(r.review.Revision())
	if action == keymap.ShowCurve {
		r.Open(plots.NewCurve(r.Shell, r.review))
	} else {
		r.Open(plots.NewPath(r.Shell, r.review))
	}
}
