package ui

import (
	"beadline/ui/internal/beadlist"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/screen"
)

// behind returns a scene as the backdrop of a dialog.
func (r *reviewScreen) behind(s beadlist.Scene) dialog.Backdrop {
	return func(width, height int, panel []string) screen.Frame {
		return r.frame(width, height, s, panel)
	}
}

func (r *reviewScreen) choose(m *dialog.Menu) { dialog.Choose(r.Shell, r.behind(beadlist.Scene{}), m) }

func (r *reviewScreen) ask(p *dialog.Prompt, text string) {
	dialog.Ask(r.Shell, r.behind(beadlist.Scene{}), p, text)
}
