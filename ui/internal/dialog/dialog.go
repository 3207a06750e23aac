// Package dialog holds the panels that ask the user something at the foot of a screen.
package dialog

import (
	"strings"

	"beadline/ui/internal/screen"
	"beadline/ui/internal/typeset"
)

// Backdrop draws the screen behind a dialog, with the panel as the last rows of its body.
type Backdrop func(width, height int, panel []string) screen.Frame

// Over returns the backdrop of a screen that gives up its last rows to the panel.
func Over(behind screen.Screen) Backdrop {
	return func(width, height int, panel []string) screen.Frame {
		frame, room := behind.View(width, max(height-len(panel), 1)), max(height-len(panel), 0)
		body := make([]string, room, height)
		copy(body, frame.Body)
		return screen.Frame{Title: frame.Title, Detail: frame.Detail, Body: append(body, panel...), Status: frame.Status}
	}
}

// Heading draws the top edge of a panel, from a drawn title and a raw remark.
func Heading(look screen.Look, title, remark string, width int) string {
	t := look.Theme
	label := " " + t.Strong.Render(title) + " "
	if remark != "" {
		label += t.Muted.Render(t.Dot+" "+typeset.Safe(remark)) + " "
	}
	return " " + t.Accent.Render(t.Full) + label + t.Accent.Render(strings.Repeat(t.Full, max(width-2-look.Ruler.Width(label), 0)))
}
