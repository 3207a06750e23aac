package ui

import (
	"fmt"
	"slices"

	"beadline/session"
	"beadline/ui/internal/beadlist"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// mostReadings is as many as can be weighed at a glance.
const mostReadings = 5

func (e *editor) openReadings() {
	if !e.inTextOrder() {
		return
	}
	all := e.review.Alternatives(e.review.Cursor(), mostReadings+1)
	readings := slices.DeleteFunc(all, func(a session.Alternative) bool { return a.Current })
	switch {
	case e.review.Advisor() == nil:
		e.Say(e.learner.whyNoAdvice())
		return
	case len(readings) == 0:
		e.Say(noRival)
		return
	}
	readings = readings[:min(len(readings), mostReadings)]
	m := &dialog.Menu{Title: "Other readings", Keys: keymap.Readings, Preview: true}
	if bead := e.review.Bead(e.review.Cursor()); bead.Scored {
		m.Remark = "the present one has " + beadview.Percent(bead.Probability)
	}
	const indent = 12
	width, _ := e.BodySize()
	for _, reading := range readings {
		m.Add(fmt.Sprintf("%4s", chance(reading.Probability)), e.describe(reading, width-indent), false, func() { e.corrected(e.review.Take(reading)) })
	}
	e.list.Follow()
	dialog.Choose(e.Shell, func(width, height int, panel []string) screen.Frame {
		return e.previewReading(readings[m.At()], m.At()+1, width, height, panel)
	}, m)
}

// previewReading draws a reading in its place.
func (e *editor) previewReading(reading session.Alternative, number, width, height int, panel []string) screen.Frame {
	view := beadlist.Scene{From: reading.Replaces[0], To: slices.Max(reading.Replaces) + 1}
	for _, bead := range reading.Beads {
		view.Cards = append(view.Cards, e.list.Proposal(bead))
	}
	view.Cards[0].Aside = e.Theme.Changed.Render(fmt.Sprintf("reading %d", number))
	return e.frame(width, height, view, panel)
}
