package plots

import (
	"fmt"
	"slices"
	"strings"

	"beadline/aligner/methods"
	"beadline/ui/internal/chart"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// View implements screen.Screen.
func (c *Curve) View(width, height int) screen.Frame {
	look, t := c.shell.Look, c.shell.Theme
	plotRows, panelRows := splitRows(height)
	c.plotRows, c.pane, c.scatter.pane = plotRows, pane{}, pane{}
	switch {
	case width >= narrowest:
		c.pane.width = width / 2
		c.scatter.pane = pane{left: c.pane.width + 1, width: width - c.pane.width - 1}
	case c.onScatter:
		c.scatter.width = width
	default:
		c.pane.width = width
	}

	band := c.scatter.band
	if c.moved && !c.onScatter {
		band.CV = c.pointOf(c.at).CV
	}
	frame := screen.Frame{
		Title:  t.Strong.Render("Critical value"),
		Detail: t.Muted.Render(c.extent()),
		Body:   beside(c.drawCurve(), c.scatter.draw(look, band, plotRows, c.onScatter)),
	}
	switch {
	case c.onScatter:
		frame.Body = append(frame.Body, preview(look, c.review, c.scatter.at, width, panelRows)...)
		frame.Status = c.scatter.status(look)
	case c.found != nil:
		frame.Body = append(frame.Body, c.panel(width, panelRows)...)
		frame.Status, frame.Hints = c.status(width), c.hints()
	}
	return frame
}

// hints offers the keys for divisions only where there are several.
func (c *Curve) hints() []keymap.Hint {
	keys := c.shell.Keys
	hints := keys.Hints(keymap.Curve)
	if len(c.found.Divisions) == 1 {
		return hints
	}
	turn := keymap.Hint{Keys: keys.Key(keymap.Curve, keymap.Down) + "/" + keys.Key(keymap.Curve, keymap.Up), Word: "division"}
	return slices.Insert(hints, min(1, len(hints)), turn)
}

// extent says which part of the text the curve is of.
func (c *Curve) extent() string {
	switch {
	case c.found == nil:
		return ""
	case len(c.found.Divisions) == 1:
		return "whole text"
	case c.at.division == wholeText:
		return fmt.Sprintf("whole text, in %d divisions", len(c.found.Divisions))
	}
	division := c.found.Divisions[c.at.division]
	return fmt.Sprintf("division %d of %d, %s sentences %d–%d",
		c.at.division+1, len(c.found.Divisions), division.Band.Independent, division.First, division.Last)
}

func (c *Curve) drawCurve() []string {
	if c.pane.width == 0 {
		return nil
	}
	message := "Trying each critical value…"
	if c.failure != nil {
		message = "No curve: " + c.failure.Error() + "."
	} else if c.found != nil {
		c.pane.plot = chart.Curve(c.shell.Look, c.pane.width, c.plotRows-1, c.curveOf(c.at.division), c.at.point)
	}
	return c.pane.draw(c.shell.Look, heading(c.shell.Look, "Curve", "r against CV", !c.onScatter), message, c.plotRows)
}

// panel is the legend of the curve, and what the user should know before applying a CV.
func (c *Curve) panel(width, rows int) []string {
	look, t := c.shell.Look, c.shell.Theme
	curve := c.curveOf(c.at.division)
	group := func(number int, se float64, name string) string {
		if se == 0 {
			return t.Muted.Render("no " + name)
		}
		return fmt.Sprintf("ŝe(%d) %.2f", number, se) + t.Muted.Render(" of "+name)
	}
	panel := []string{
		" " + t.Rule.Render(strings.Repeat(t.Horizontal, max(width-1, 0))),
		" " + join(look, t.Good.Render(t.Full+" plateau "+chart.PlateauText(curve)), group(1, curve.SE1, "Group I"), group(2, curve.SE2, "Group II")),
	}
	say := func(text string) {
		for _, line := range look.Ruler.Wrap(text, max(width-1, 1)) {
			panel = append(panel, " "+t.Muted.Render(line))
		}
	}
	if method := c.snapshot.Setup.Method; method.Config.Name != methods.Bivariate || method.Other != "" {
		say("Applying a CV redoes the beads (" + method.Name() + ") by length alone.")
	}
	for _, note := range c.found.Notes() {
		say(note)
	}
	const lesson = "A low CV merges sentences readily; a high one leaves more beads 1:1. The higher r is, the better the lengths fit."
	if len(panel)+len(look.Ruler.Wrap(lesson, max(width-1, 1))) <= rows {
		say(lesson)
	}
	return panel[:min(len(panel), rows)]
}

func (c *Curve) status(width int) string {
	t, point := c.shell.Theme, c.pointOf(c.at)
	items := []string{(t.Accent + t.Strong).Render("CV " + chart.Number(point.CV)), fmt.Sprintf("r %.4f", point.R)}
	if plateau := c.curveOf(c.at.division).Plateau; width >= narrowest && c.at.point >= plateau.First && c.at.point <= plateau.Last {
		items[1] += t.Good.Render(" (highest)")
	}
	switch {
	case c.shown == 0:
		items = append(items, "no bead would change")
	case c.shown > 0:
		items = append(items, t.Changed.Render(fmt.Sprintf("%d of %d beads would change", c.shown, len(c.snapshot.Beads))))
	}
	if kept := len(c.snapshot.Pinned); kept > 0 {
		items = append(items, t.Muted.Render(fmt.Sprintf("your %d kept", kept)))
	}
	return join(c.shell.Look, items...)
}
