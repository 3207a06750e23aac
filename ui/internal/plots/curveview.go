package plots

import (
	"fmt"
	"slices"
	"strings"

	"beadline/aligner/methods"
	"beadline/ui/internal/chart"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/theme"
)

// View implements screen.Screen.
func (c *Curve) View(width, height int) screen.Frame {
	look, t := c.shell.Look, c.shell.Theme
	plotRows, panelRows := splitRows(height)
	var panel []string
	if c.found != nil {
		const roomyPlot = 13
		panel = c.panel(width, max(panelRows, height-roomyPlot))
		panelRows = max(panelRows, len(panel))
		plotRows = height - panelRows
	}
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

	band, cvName := c.scatter.band, "review's CV"
	if c.moved && !c.onScatter {
		band.CV, cvName = c.pointOf(c.at).CV, "trial CV"
	}
	frame := screen.Frame{
		Title:  t.Strong.Render("Critical value"),
		Detail: t.Muted.Render(c.extent()),
		Body:   beside(c.drawCurve(), c.scatter.draw(look, band, cvName, plotRows, c.onScatter)),
	}
	switch {
	case c.onScatter:
		frame.Body = append(frame.Body, preview(look, c.review, c.scatter.at, width, panelRows)...)
		frame.Status = c.scatter.status(look)
	case c.found != nil:
		frame.Body = append(frame.Body, panel...)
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
		c.plotCurve()
	}
	return c.pane.draw(c.shell.Look, heading(c.shell.Look, "Curve", "r against CV", !c.onScatter), message, c.plotRows)
}

func (c *Curve) plotCurve() {
	const minRowsForTwo = 11
	look, study := c.shell.Look, c.study()
	if study.Accuracy.F1 == nil || c.plotRows < minRowsForTwo {
		c.pane.plot = chart.Curve(look, c.pane.width, c.plotRows-1, study.Curve, c.at.point)
		return
	}
	upper, lower := chart.CurveWithF1(look, c.pane.width, c.plotRows-1, study, c.at.point)
	c.pane.plot, c.pane.stacked = upper, chart.Stack(upper, " "+heading(look, "F1", "against your confirmed beads", false), lower)
}

// panel names each CV on the screen and explains the terms, as far as there is room.
func (c *Curve) panel(width, rows int) []string {
	look, t, study := c.shell.Look, c.shell.Theme, c.study()
	panel := []string{" " + t.Rule.Render(strings.Repeat(t.Horizontal, max(width-1, 0)))}
	full := false
	// say sets a term and its meaning, whole or not at all.
	say := func(style theme.Style, term, meaning string) {
		lines := look.Ruler.Wrap(term+meaning, max(width-2, 1))
		if full = full || len(panel)+len(lines) > rows; full {
			return
		}
		for k, line := range lines {
			if rest, ok := strings.CutPrefix(line, term); ok && k == 0 {
				panel = append(panel, " "+style.Render(term)+t.Muted.Render(rest))
			} else {
				panel = append(panel, " "+t.Muted.Render(line))
			}
		}
	}
	say(t.Good, t.Full+" chosen CV "+chart.Number(study.Curve.Chosen().CV), ": the middle of the plateau, "+chart.PlateauText(study.Curve)+", where r is highest.")
	if study.Accuracy.F1 != nil {
		say("", t.Long+" F1 "+study.Verdict(), fmt.Sprintf(" (%d confirmed)", c.found.confirmed))
	}
	say("", fmt.Sprintf("review's CV %.1f", c.scatter.band.CV), ": its band marks your beads. The trial CV is the cursor's.")
	say("", "ŝe", ": the standard error, or how far lengths typically lie from the line.")
	say("", "Group I", fmt.Sprintf(": paragraph pairs with equally many sentences; ŝe(1) is %.2f.", study.Curve.SE1))
	if study.Curve.SE2 > 0 {
		say("", "Group II", fmt.Sprintf(": the other pairs, which need merges; ŝe(2) is %.2f.", study.Curve.SE2))
	} else {
		say("", "Group II", ": the other pairs, which need merges; there are too few for ŝe(2).")
	}
	for _, note := range c.found.Notes() {
		say("", "", note)
	}
	if method := c.snapshot.Setup.Method; method.Config.Name != methods.Bivariate || method.Other != "" {
		say("", "", "Applying a CV redoes the beads ("+method.Name()+") by length alone.")
	}
	say("", "", "A low CV merges sentences readily; a high one leaves more beads 1:1. The higher r is, the better the lengths fit.")
	if c.found.confirmed == 0 {
		say("", "", "Once you have confirmed some beads, F1 against them is plotted under r.")
	}
	return panel[:min(len(panel), rows)]
}

func (c *Curve) status(width int) string {
	t, point := c.shell.Theme, c.pointOf(c.at)
	items := []string{(t.Accent + t.Strong).Render("trial CV " + chart.Number(point.CV)), fmt.Sprintf("r %.4f", point.R)}
	if plateau := c.curveOf(c.at.division).Plateau; width >= narrowest && c.at.point >= plateau.First && c.at.point <= plateau.Last {
		items[1] += t.Good.Render(" (highest)")
	}
	if f1 := c.study().Accuracy.F1; f1 != nil {
		items = append(items, fmt.Sprintf("F1 %.3f", f1[c.at.point]))
	}
	switch {
	case c.shown == 0:
		items = append(items, "no bead would change")
	case c.shown > 0:
		items = append(items, t.Changed.Render(fmt.Sprintf("%d of %d beads would change", c.shown, len(c.snapshot.Beads))))
	}
	if kept := t.Muted.Render(fmt.Sprintf("your %d kept", len(c.snapshot.Pinned))); len(c.snapshot.Pinned) > 0 &&
		c.shell.Ruler.Width(join(c.shell.Look, append(items, kept)...)) < width {
		items = append(items, kept)
	}
	return join(c.shell.Look, items...)
}
