package ui

import (
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/screen"
)

// behind returns a scene as the backdrop of a dialog.
func (r *reviewScreen) behind(s scene) dialog.Backdrop {
	return func(width, height int, panel []string) screen.Frame {
		s.panel = panel
		return r.frame(width, height, s)
	}
}

func (r *reviewScreen) choose(m *dialog.Menu) { dialog.Choose(r.Shell, r.behind(scene{}), m) }

func (r *reviewScreen) ask(p *dialog.Prompt, text string) {
	dialog.Ask(r.Shell, r.behind(scene{}), p, text)
}
