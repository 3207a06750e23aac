package plots

import (
	"fmt"
	"sort"

	"beadline/session"
	"beadline/ui/internal/chart"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// Path is the screen that plots the alignment's path and its drift.
type Path struct {
	shell  *screen.Shell
	review *session.Review
	route  chart.Route
	at     int

	path, drift pane
	plotRows    int
}

// NewPath returns the path screen of a review.
func NewPath(shell *screen.Shell, review *session.Review) *Path {
	return &Path{shell: shell, review: review, route: chart.NewRoute(review.Alignment()), at: review.Cursor()}
}

// Scope implements screen.Screen.
func (p *Path) Scope() keymap.Scope { return keymap.Path }

// Do implements screen.Screen.
func (p *Path) Do(action keymap.Action) {
	column := 1
	if p.drift.plot != nil {
		column = max(len(p.route)/p.drift.plot.Columns(), 1)
	}
	const stride = 8
	switch action {
	case keymap.Left:
		p.Scroll(-column)
	case keymap.Right:
		p.Scroll(column)
	case keymap.FarLeft:
		p.Scroll(-stride * column)
	case keymap.FarRight:
		p.Scroll(stride * column)
	case keymap.Up:
		p.Scroll(-1)
	case keymap.Down:
		p.Scroll(1)
	case keymap.First:
		p.at = 0
	case keymap.Last:
		p.at = p.review.Len() - 1
	case keymap.NextDoubt:
		p.nextOmission(1)
	case keymap.PreviousDoubt:
		p.nextOmission(-1)
	case keymap.Accept:
		p.review.SetCursor(p.at)
		p.shell.Close()
	case keymap.Write:
		saver{p.shell, dialog.Over(p), p.review, chart.PathPlot, chart.Study{Route: p.route}}.ask()
	case keymap.Back:
		p.shell.Close()
	}
}

// Scroll implements screen.Scroller. It moves by beads.
func (p *Path) Scroll(beads int) { p.at = clamp(p.at+beads, p.review.Len()-1) }

// continues reports whether a bead is unpaired on the same side as the one before it.
func (p *Path) continues(at int) bool {
	return at > 0 && at < len(p.route) && p.route[at].Unpaired() && p.route[at-1].Unpaired() &&
		(p.route[at].Shape.Source == 0) == (p.route[at-1].Shape.Source == 0)
}

func (p *Path) startsOmission(at int) bool { return p.route[at].Unpaired() && !p.continues(at) }

func (p *Path) nextOmission(direction int) {
	for step := 1; step <= len(p.route); step++ {
		if at := (p.at + direction*step + len(p.route)) % len(p.route); p.startsOmission(at) {
			p.at = at
			return
		}
	}
	p.shell.Say("Every sentence has a partner.")
}

// Click implements screen.Clicker.
func (p *Path) Click(at screen.Point) {
	last := len(p.route) - 1
	if cell, ok := p.drift.inside(at, p.plotRows); ok {
		p.at = clamp(int(p.drift.plot.Share(cell.X)*float64(len(p.route))), last)
	} else if cell, ok := p.path.inside(at, p.plotRows); ok {
		source := int(p.path.plot.Share(cell.X) * float64(len(p.review.Bitext().Source.Sentences)))
		p.at = sort.Search(last, func(k int) bool { return p.route[k].Source > source })
	}
}

// View implements screen.Screen.
func (p *Path) View(width, height int) screen.Frame {
	look := p.shell.Look
	plotRows, panelRows := splitRows(height)
	p.plotRows, p.path, p.drift = plotRows, pane{}, pane{width: width}
	var path []string
	if width >= narrowest {
		p.path.width = width * 2 / 5
		p.drift = pane{left: p.path.width + 1, width: width - p.path.width - 1}
		p.path.plot = chart.Path(look, p.path.width, plotRows-1, p.route, p.at)
		path = p.path.draw(look, heading(look, "Path", "target by source", false), "", plotRows)
	}
	p.drift.plot = chart.Drift(look, p.drift.width, plotRows-1, p.route, p.at)
	drift := p.drift.draw(look, heading(look, "Drift", "target sentences ahead, by bead", false), "", plotRows)
	return screen.Frame{
		Title:  look.Theme.Strong.Render("Alignment path"),
		Detail: p.summary(),
		Body:   append(beside(path, drift), preview(look, p.review, p.at, width, panelRows)...),
		Status: p.status(),
	}
}

// summary counts the unpaired sentences, and so is the legend of their marks too.
func (p *Path) summary() string {
	t := p.shell.Theme
	sources, targets := p.route.UnpairedSentences()
	if sources+targets == 0 {
		return t.Muted.Render("no unpaired sentences")
	}
	return t.Muted.Render("unpaired: ") + fmt.Sprintf("%s %d source  %s %d target", t.Warn.Render(t.Short), sources, t.Warn.Render(t.Long), targets)
}

func (p *Path) status() string {
	t, here := p.shell.Theme, p.route[p.at]
	items := []string{fmt.Sprintf("bead %d of %d", p.at+1, len(p.route)), fmt.Sprintf("drift %+.1f", here.Drift)}
	if here.Unpaired() {
		first, end := p.at, p.at+1
		for p.continues(first) {
			first--
		}
		for p.continues(end) {
			end++
		}
		omission := "no partner"
		if end-first > 1 {
			omission = fmt.Sprintf("beads %d–%d have no partner", first+1, end)
		}
		items = append(items, t.Warn.Render(omission))
	}
	return join(p.shell.Look, items...)
}
