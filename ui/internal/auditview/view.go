package auditview

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session/audit"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/theme"
	"beadline/ui/internal/typeset"
)

// View implements screen.Screen.
func (a *Audit) View(width, height int) screen.Frame {
	t, report := a.shell.Theme, a.audit.Report()
	frame := screen.Frame{
		Title:  t.Strong.Render("Audit") + t.Muted.Render(fmt.Sprintf("  %d of %d beads, drawn with seed %d", report.Plan.Size, report.Beads, report.Plan.Seed)),
		Status: a.status(report, width-1),
	}
	if a.atResult() {
		frame.Body = a.window(a.resultRows(width), 0, height)
		frame.Hints = slices.DeleteFunc(a.shell.Keys.Hints(keymap.Audit), func(hint keymap.Hint) bool {
			return hint.Keys == a.key(keymap.JudgeRight) || hint.Keys == a.key(keymap.JudgeWrong) || hint.Keys == a.key(keymap.Info)
		})
		return frame
	}
	frame.Detail = t.Muted.Render(fmt.Sprintf("%d of %d", a.at+1, report.Plan.Size))
	frame.Body = append([]string{" Is the marked bead right: does each side translate all of the other?"}, a.excerpt(width, max(height-1, 1))...)
	return frame
}

func (a *Audit) key(action keymap.Action) string { return a.shell.Keys.Key(keymap.Audit, action) }

// excerpt draws the bead among its neighbours. It starts on the same row each time, if it fits, so that the eye need not seek it.
func (a *Audit) excerpt(width, height int) []string {
	t, item := a.shell.Theme, a.audit.Sample()[a.at]
	layout := beadview.NewLayout(a.shell.Look, item.Bitext(), width, beadview.Auto)
	lead := max(min(height/3, height-layout.Height(item.Bead)-1), 0)
	var rows []string
	start, end := 0, 0
	for at, bead := range slices.Concat(item.Before, aligner.Alignment{item.Bead}, item.After) {
		card := beadview.Card{Bead: bead, StyleOf: func(aligner.Side, int) beadview.SentenceStyle { return beadview.SentenceStyle{Text: t.Muted} }}
		if at != len(item.Before) {
			rows = append(rows, beadview.Texts(layout.Rows(card))...)
			continue
		}
		card = beadview.Card{
			Bead: bead, Current: true, Bar: t.Accent.Render(t.Cursor), Marks: a.marks(bead),
			Aside: t.Muted.Render(fmt.Sprintf("%s, bead %d", typeset.Isolate(typeset.Safe(item.Document)), item.Position+1)),
		}
		rows = append(make([]string, max(lead-len(rows), 0)), rows...)
		start, rows = len(rows), append(rows, beadview.Texts(layout.Rows(card))...)
		end = len(rows)
	}
	shown := a.window(rows, start-lead, height)
	if start-lead+a.scrolled+height < end {
		shown[height-1] = " " + t.Warn.Render(t.Below+" the bead goes on; "+a.key(keymap.PageDown)+" shows more")
	}
	return shown
}

// window returns the rows in view, given the first that is before any scrolling.
func (a *Audit) window(rows []string, first, height int) []string {
	top := max(min(first+a.scrolled, max(len(rows)-height, first)), 0)
	a.scrolled = top - first
	return rows[top:min(top+height, len(rows))]
}

func (a *Audit) marks(bead aligner.Bead) string {
	t, shape := a.shell.Theme, bead.Shape().String()
	switch {
	case a.audit.Verdict(a.at) == audit.Right:
		return t.Good.Render(shape + "  judged right")
	case a.audit.Verdict(a.at) == audit.Wrong:
		return t.Bad.Render(shape + "  judged wrong")
	case !bead.Paired():
		return t.Strong.Render(shape) + "  right if untranslated"
	}
	return t.Strong.Render(shape)
}

func (a *Audit) status(report audit.Report, width int) string {
	const barWidth = 20
	t := a.shell.Theme
	if err := a.audit.SaveError(); err != nil {
		return t.Bad.Render(t.Strong.Render("NOT SAVED: ") + typeset.Safe(err.Error()))
	}
	judged := report.Judged + report.Waiting
	done := barWidth * judged / max(report.Plan.Size, 1)
	status := t.Good.Render(strings.Repeat(t.Full, done)) + t.Rule.Render(strings.Repeat(t.Empty, barWidth-done)) +
		fmt.Sprintf(" %d of %d judged", judged, report.Plan.Size)
	aside := ""
	if notices := a.Notices(); len(notices) > 0 {
		aside = t.Warn.Render(fmt.Sprintf("notices: %d", len(notices))) + t.Muted.Render(" ("+a.key(keymap.Info)+" lists them)")
	}
	return a.shell.Ruler.Spread(status, aside, width)
}

func (a *Audit) resultRows(width int) []string {
	const readableWidth = 100
	t, report := a.shell.Theme, a.audit.Report()
	var rows []string
	paragraph := func(text string, style theme.Style) {
		rows = append(rows, "")
		for _, line := range a.shell.Ruler.Wrap(text, max(min(width-2, readableWidth), 1)) {
			rows = append(rows, " "+style.Render(line))
		}
	}
	if report.Judged == 0 {
		paragraph("No bead is judged yet.", "")
	} else {
		paragraph(fmt.Sprintf("Accuracy %.1f%%, with a 95%% interval of %s", 100*report.Accuracy(), report.Range()), t.Strong)
		paragraph(report.Statement(), "")
	}
	for _, notice := range a.Notices() {
		paragraph(notice, t.Warn)
	}
	if wrong := a.audit.Errors(); len(wrong) > 0 {
		paragraph("Judged wrong", t.Strong)
		for _, item := range wrong {
			text := cmp.Or(item.Text(aligner.Source), item.Text(aligner.Target))
			row := fmt.Sprintf(" %s, bead %d  %s", typeset.Isolate(typeset.Safe(item.Document)), item.Position+1, t.Muted.Render(typeset.Isolate(typeset.Safe(text))))
			rows = append(rows, a.shell.Ruler.FitWidest(row, width))
		}
	}
	return rows
}
