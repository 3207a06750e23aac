// Package plots holds the two screens that show a review as a picture: the critical-value
// curve with the scatter of bead lengths, and the alignment path.
package plots

import (
	"fmt"
	"strings"

	"beadline/session"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/chart"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/typeset"
)

// narrowest is the least width in which two plots stand side by side.
const narrowest = 64

// pane is a plot under a heading. A pane of no width is hidden.
type pane struct {
	left, width int
	// plot is as last drawn, so that a click can be traced back to a value. It may be nil.
	plot *chart.Plot
	// stacked, if set, has the rows to show in place of the plot's own.
	stacked []string
}

// splitRows returns how many rows go to the plots, with their headings, and how many to the
// panel under them.
func splitRows(height int) (plots, panel int) {
	const minPlot, minPanel, maxPanel = 6, 5, 8
	panel = min(max(height/4, minPanel), maxPanel, max(height-minPlot, 0))
	return height - panel, panel
}

// inside returns a point of the body as a cell of the pane's plot, if it is one.
func (p pane) inside(at screen.Point, rows int) (screen.Point, bool) {
	cell := screen.Point{X: at.X - p.left, Y: at.Y - 1}
	return cell, p.plot != nil && cell.X >= 0 && cell.X < p.width && cell.Y >= 0 && at.Y < rows
}

// draw returns the heading and the plot, or in place of a missing plot a raw message.
func (p pane) draw(look screen.Look, heading, message string, rows int) []string {
	drawn := make([]string, rows)
	drawn[0] = " " + heading
	switch {
	case p.stacked != nil:
		copy(drawn[1:], p.stacked)
	case p.plot != nil:
		copy(drawn[1:], p.plot.Rows())
	default:
		lines := look.Ruler.Wrap(message, max(p.width-4, 1))
		for k, line := range lines[:min(len(lines), rows-rows/2)] {
			drawn[rows/2+k] = typeset.Spaces((p.width-look.Ruler.Width(line))/2) + look.Theme.Muted.Render(line)
		}
	}
	for k := range drawn {
		drawn[k] = look.Ruler.Fit(drawn[k], p.width)
	}
	return drawn
}

// beside sets two panes' rows side by side. Either may be nil.
func beside(left, right []string) []string {
	if left == nil {
		return right
	}
	for k := range right {
		left[k] += " " + right[k]
	}
	return left
}

// heading names a pane, and points at it if it has the keys.
func heading(look screen.Look, title, remark string, focused bool) string {
	t := look.Theme
	if focused {
		return (t.Accent + t.Strong).Render(t.Pointer+" "+title) + "  " + t.Muted.Render(remark)
	}
	return "  " + title + "  " + t.Muted.Render(remark)
}

func join(look screen.Look, items ...string) string {
	return strings.Join(items, look.Theme.Muted.Render(" "+look.Theme.Dot+" "))
}

// preview draws the start of a bead, so that the user knows what a point stands for.
func preview(look screen.Look, review *session.Review, at, width, rows int) []string {
	bead := review.Bead(at)
	card := beadview.Card{
		Bead:  bead.Bead,
		Marks: beadview.Marks(look, bead.Bead, bead.Doubtful),
		Aside: look.Theme.Muted.Render(fmt.Sprintf("bead %d", at+1)),
	}
	layout := beadview.NewLayout(look, review.Bitext(), width, beadview.SideBySide)
	if layout.Height(bead.Bead) > rows {
		card.Aside += look.Theme.Muted.Render(" " + look.Theme.Below + " more")
	}
	return beadview.Texts(layout.Window(card, 0, rows))
}

func clamp(value, last int) int { return max(min(value, last), 0) }
