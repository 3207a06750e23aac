package ui

import "beadline/ui/internal/keymap"

// openPlot lends the terminal to the curve or the path screen.
func (r *reviewScreen) openPlot(_ keymap.Action) {
	r.viewport.lentAt = new(r.review.Revision())
}
