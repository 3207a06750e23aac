package diffview

import (
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/typeset"
)

// leastColumn is the least width in which a reading stands beside the others, not under them.
const leastColumn = 68

// View implements screen.Screen.
func (d *Diff) View(width, height int) screen.Frame {
	t := d.shell.Theme
	frame := screen.Frame{
		Title:  t.Strong.Render("Two alignments") + t.Muted.Render(fmt.Sprintf("  agreement F1 %.3f, Jaccard %.3f", d.agreement.F1(), d.agreement.Jaccard())),
		Status: d.status(),
	}
	if len(d.differences) == 0 {
		frame.Body = []string{"", " The two alignments agree on every bead."}
		return frame
	}
	frame.Detail = t.Muted.Render(fmt.Sprintf("difference %d of %d", d.at+1, len(d.differences)))
	versions := []version{versionA, versionB}
	here := d.current()[d.at]
	if here.version == edited {
		versions = append(versions, edited)
	}
	if !here.settled && (d.visited || here.version == edited) {
		frame.Hints = append([]keymap.Hint{{Keys: d.key(keymap.Keep), Word: "take the edit"}}, d.shell.Keys.Hints(keymap.Diff)...)
	}
	frame.Body = append([]string{d.strip(width)}, d.noteRows(width, height/4)...)
	room := height - len(frame.Body)
	if width >= len(versions)*leastColumn {
		frame.Body = append(frame.Body, d.sideBySide(versions, width, room)...)
	} else {
		frame.Body = append(frame.Body, d.stacked(versions, width, room)...)
	}
	return frame
}

func (d *Diff) noteRows(width, limit int) []string {
	t, note := d.shell.Theme, d.note()
	if note == "" {
		return nil
	}
	var rows []string
	for _, line := range d.shell.Ruler.Wrap(t.Note+" "+note, max(width-1, 1)) {
		rows = append(rows, " "+t.Changed.Render(line))
	}
	return rows[:min(len(rows), max(limit, 1))]
}

// stacked draws the readings one under another, with the context around them all.
func (d *Diff) stacked(versions []version, width, height int) []string {
	layout := beadview.NewLayout(d.shell.Look, d.review.Bitext(), width, beadview.Auto)
	readings := d.readings(layout, versions)
	room := shareRows(readings, height-len(versions))
	d.limitScroll(readings, room)
	var rows []string
	for k, v := range versions {
		rows = append(rows, d.window(v, readings[k], room[k], width)...)
	}
	spare := height - len(rows)
	above := d.context(layout, -1, spare/2)
	return slices.Concat(above, rows, d.context(layout, 1, spare-len(above)))
}

// sideBySide draws each reading in a column with its context, all starting on one row.
func (d *Diff) sideBySide(versions []version, width, height int) []string {
	column := (width+1)/len(versions) - 1
	layout := beadview.NewLayout(d.shell.Look, d.review.Bitext(), column, beadview.Auto)
	readings := d.readings(layout, versions)
	room := slices.Repeat([]int{max(height-1, 0)}, len(versions))
	d.limitScroll(readings, room)
	tallest := len(slices.MaxFunc(readings, func(a, b []string) int { return len(a) - len(b) }))
	above := d.context(layout, -1, (height-1-tallest)/3)
	rows := make([]string, max(height, 0))
	for k, v := range versions {
		cells := slices.Concat(above, d.window(v, readings[k], room[k], column))
		cells = append(cells, d.context(layout, 1, height-len(cells))...)
		for row, cell := range cells[:min(len(cells), len(rows))] {
			rows[row] = d.shell.Ruler.Fit(rows[row], k*(column+1)) + cell
		}
	}
	return rows
}

// shareRows gives each reading an equal share of the rows, or less if it needs less.
func shareRows(readings [][]string, rows int) []int {
	room := make([]int, len(readings))
	for given := true; given; {
		given = false
		for k := range room {
			if rows > 0 && room[k] < len(readings[k]) {
				room[k], rows, given = room[k]+1, rows-1, true
			}
		}
	}
	return room
}

func (d *Diff) limitScroll(readings [][]string, room []int) {
	most := 0
	for k, rows := range readings {
		most = max(most, len(rows)-room[k])
	}
	d.top = min(d.top, most)
}

// window draws a reading's heading and the rows of it that are scrolled into view.
func (d *Diff) window(v version, rows []string, room, width int) []string {
	t := d.shell.Theme
	top := max(min(d.top, len(rows)-room), 0)
	end := min(top+room, len(rows))
	more := ""
	if end < len(rows) {
		more = " " + t.Below + " " + d.key(keymap.PageDown) + " shows more "
	} else if top > 0 {
		more = " " + t.Above + " more "
	}
	return append([]string{d.heading(v, t.Warn.Render(more), width)}, rows[top:end]...)
}

// heading names a reading and sums it up in the types of its beads.
func (d *Diff) heading(v version, aside string, width int) string {
	t, ruler := d.shell.Theme, d.shell.Ruler
	style, name, taken := t.Accent, "", ""
	if here := d.current()[d.at]; here.settled && here.version == v {
		style, taken = t.Good, t.Good.Render(t.Confirmed+" taken")+"  "
	}
	if v != edited {
		name = typeset.Isolate(ruler.Truncate(typeset.Safe(d.names[v]), width/2)) + "  "
	}
	const mostShapes = 6
	var shapes []string
	for k, bead := range d.beadsOf(v) {
		if k == mostShapes {
			shapes = append(shapes, "…")
			break
		}
		shapes = append(shapes, bead.Shape().String())
	}
	letter := [...]string{" A ", " B ", " Edit "}[v]
	label := style.Render(t.Full) + (style + t.Strong + t.Selected).Render(letter) + " " + taken + name + t.Strong.Render(strings.Join(shapes, " + ")) + " "
	return " " + ruler.Truncate(label+style.Render(strings.Repeat(t.Full, max(width-1-ruler.Width(label+aside), 0)))+aside, max(width-1, 0))
}

// readings draws the beads of each version. The heading stands for the first bead's rule.
func (d *Diff) readings(layout beadview.Layout, versions []version) [][]string {
	t, moved, note := d.shell.Theme, d.movedSentences(), d.note()
	styling := func(side aligner.Side, id int) beadview.SentenceStyle {
		if moved[side][id] {
			return beadview.SentenceStyle{Number: t.Changed + t.Strong, Text: t.Changed, Sign: t.Changed.Render(t.Differs)}
		}
		return beadview.SentenceStyle{}
	}
	readings := make([][]string, len(versions))
	for k, v := range versions {
		for _, bead := range d.beadsOf(v) {
			if strings.Contains(note, bead.Note) {
				bead.Note = "" // it stands above the readings
			}
			card := beadview.Card{Bead: bead, Bar: t.Accent.Render(t.Cursor), StyleOf: styling}
			rows := beadview.Texts(layout.Rows(card))
			rows[0] = card.Bar + strings.TrimPrefix(rows[0], " ")
			readings[k] = append(readings[k], rows...)
		}
		readings[k] = readings[k][1:]
	}
	return readings
}

// movedSentences returns, by side, the sentences whose partners under A and under B have
// nothing in common. They are where to look.
func (d *Diff) movedSentences() [2]map[int]bool {
	difference := d.differences[d.at]
	moved := [2]map[int]bool{{}, {}}
	for _, side := range [2]aligner.Side{aligner.Source, aligner.Target} {
		partners := map[int][]int{}
		for _, bead := range difference.A {
			for _, id := range bead.Side(side) {
				partners[id] = bead.Side(side.Other())
			}
		}
		for _, bead := range difference.B {
			for _, id := range bead.Side(side) {
				moved[side][id] = !overlap(bead.Side(side.Other()), partners[id])
			}
		}
	}
	return moved
}

// context draws up to so many rows of the beads above the difference (−1) or below it (1).
func (d *Diff) context(layout beadview.Layout, direction, limit int) []string {
	positions := d.current()[d.at].positions
	styling := func(aligner.Side, int) beadview.SentenceStyle {
		return beadview.SentenceStyle{Text: d.shell.Theme.Muted}
	}
	at := positions[0] - 1
	if direction > 0 {
		at = positions[len(positions)-1] + 1
	}
	var rows []string
	for ; at >= 0 && at < d.review.Len() && len(rows) < limit; at += direction {
		card := beadview.Card{Bead: d.review.Bead(at).Bead, StyleOf: styling}
		if room := limit - len(rows); direction > 0 {
			rows = append(rows, beadview.Texts(layout.Window(card, 0, room))...)
		} else {
			rows = append(beadview.Texts(layout.Window(card, max(layout.Height(card.Bead)-room, 0), room)), rows...)
		}
	}
	return rows
}

// strip shows how each difference near the current one was settled.
func (d *Diff) strip(width int) string {
	t, standings := d.shell.Theme, d.current()
	shown := min(len(standings), max((width-2)/2, 1))
	first := max(min(d.at-shown/2, len(standings)-shown), 0)
	var row strings.Builder
	for at := first; at < first+shown; at++ {
		gap, sign := " ", t.Muted.Render(t.Dot)
		if standings[at].settled {
			sign = t.Good.Render([...]string{"A", "B", "E"}[standings[at].version])
		}
		switch at {
		case d.at:
			gap = t.Accent.Render("[")
		case d.at + 1:
			gap = t.Accent.Render("]")
		}
		row.WriteString(gap + sign)
	}
	if d.at == first+shown-1 {
		row.WriteString(t.Accent.Render("]"))
	}
	return " " + row.String()
}

func (d *Diff) status() string {
	t := d.shell.Theme
	if err := d.review.SaveError(); err != nil {
		return t.Bad.Render(t.Strong.Render("NOT SAVED: ") + typeset.Safe(err.Error()))
	}
	var taken [3]int
	for _, s := range d.current() {
		if s.settled {
			taken[s.version]++
		}
	}
	return fmt.Sprintf("%s %d of %d settled", t.Good.Render(t.Confirmed), taken[versionA]+taken[versionB]+taken[edited], len(d.differences)) +
		t.Muted.Render(fmt.Sprintf(" %s A %d, B %d, edited %d", t.Dot, taken[versionA], taken[versionB], taken[edited]))
}
