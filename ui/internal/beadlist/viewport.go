package beadlist

import (
	"slices"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/screen"
)

// viewport says which rows are on the screen. It is anchored to the current bead and not to
// the top of the text, so that a frame costs the same on any text, and the current bead
// stays put when the beads above it change.
type viewport struct {
	// y is the row of the current bead's first line. It is negative when that has scrolled off the top.
	y int
	// recentre asks for the current bead to be placed afresh, after a jump.
	recentre bool
	// free is set while the user scrolls, when the current bead may touch an edge.
	free bool

	// height and rows are those of the last frame.
	height int
	rows   []Row
}

// Row is a row on the screen.
type Row struct {
	beadview.Row
	// At is the position of its bead, or none, and offset its place among that bead's rows.
	At, offset int
}

func (l *List) heightOf(at int) int { return l.layout.HeightOf(l.outline(at)) }

// Neighbour returns the shown bead above or below a position.
func (l *List) Neighbour(at int, direction session.Direction) (int, bool) {
	return l.review.Nearest(at, direction, l.Filter)
}

// beyond returns the shown beads past a position, nearest first, until they fill some rows,
// and the rows that they take.
func (l *List) beyond(at int, direction session.Direction, rows int) (positions []int, filled int) {
	for at, ok := l.Neighbour(at, direction); ok && filled < rows; at, ok = l.Neighbour(at, direction) {
		positions, filled = append(positions, at), filled+l.heightOf(at)
	}
	return positions, filled
}

// place scrolls as little as will show the current cards with some context, and draws the rows.
func (l *List) place(s Scene, height int) {
	v := &l.viewport
	if s.Cards == nil {
		s.From, s.To = l.review.Cursor(), l.review.Cursor()+1
		s.Cards = []beadview.Card{l.card(s.From, s)}
	}
	tall := 0
	for _, card := range s.Cards {
		tall += l.layout.HeightOf(card)
	}
	v.height = height
	v.settle(tall+1, s.Focus) // The rule below closes the bead, so it counts too.
	if _, filled := l.beyond(s.To-1, session.Down, height-v.y-tall); v.y+tall+filled+1 < height {
		v.y = height - tall - filled - 1
	}
	above, filled := l.beyond(s.From, session.Up, v.y)
	v.y = min(v.y, filled)

	v.rows = v.rows[:0]
	next := v.y - filled
	draw := func(card beadview.Card, at int, closesCurrent bool) {
		for k, row := range l.layout.Window(card, max(-next, 0), height-len(v.rows)) {
			if k == 0 && closesCurrent && l.Ruled {
				card.Current = true
				row.Text = l.layout.Rule(card)
			}
			v.rows = append(v.rows, Row{Row: row, At: at, offset: max(-next, 0) + k})
		}
		next += l.layout.HeightOf(card)
	}
	for _, at := range slices.Backward(above) {
		draw(l.card(at, s), at, false)
	}
	for _, card := range s.Cards {
		draw(card, s.From, false)
	}
	below, _ := l.beyond(s.To-1, session.Down, height-next)
	for k, at := range below {
		draw(l.card(at, s), at, k == 0)
	}
	if len(v.rows) < height {
		end := beadview.Card{Current: len(below) == 0 && l.Ruled, Aside: l.look.Theme.Muted.Render("end")}
		v.rows = append(v.rows, Row{Row: beadview.Row{Text: l.layout.Rule(end)}, At: none})
	}
}

// settle chooses y for current cards that take some rows.
func (v *viewport) settle(tall int, focus func() (first, count int)) {
	spare := v.height - tall
	if v.recentre {
		v.y, v.recentre = max(spare*2/5, 0), false
	}
	switch margin := min(v.height/4, spare/2); {
	case v.free:
		v.y = max(min(v.y, v.height-1), 2-tall)
	case spare >= 0:
		v.y = max(min(v.y, spare-margin), margin)
	default:
		v.y = max(min(v.y, 0), spare)
	}
	if focus != nil {
		first, count := focus()
		v.y = max(min(v.y, v.height-first-count-1), 1-first)
	}
}

// MoveTo puts the cursor on a bead. The list scrolls if the bead is near, and jumps if not.
func (l *List) MoveTo(to int) {
	from, v := l.review.Cursor(), &l.viewport
	to = max(min(to, l.review.Len()-1), 0)
	l.fitLayout()
	v.free = false
	for at := from; at != to && !v.recentre; {
		var ok bool
		if to > from {
			v.y += l.heightOf(at)
			at, ok = l.Neighbour(at, session.Down)
		} else {
			at, ok = l.Neighbour(at, session.Up)
			v.y -= l.heightOf(at)
		}
		passed := at != to && (at > to) == (to > from)
		v.recentre = !ok || passed || at != to && (v.y < 0 || v.y > v.height)
	}
	l.review.SetCursor(to)
}

// Scroll moves the list by some rows. The cursor stays on its bead until that leaves the screen.
func (l *List) Scroll(rows int) {
	l.refresh()
	v, at := &l.viewport, l.review.Cursor()
	v.y, v.free = v.y-rows, true
	for v.y < 0 && v.y+l.heightOf(at) < v.height/2 {
		next, ok := l.Neighbour(at, session.Down)
		if !ok {
			break
		}
		v.y, at = v.y+l.heightOf(at), next
	}
	for v.y > v.height/2 && v.y+l.heightOf(at) >= v.height {
		previous, ok := l.Neighbour(at, session.Up)
		if !ok {
			break
		}
		v.y, at = v.y-l.heightOf(previous), previous
	}
	l.review.SetCursor(at)
}

// Step goes to the next or previous bead, but first reads on through one that is taller than the screen.
func (l *List) Step(direction session.Direction) {
	v, at := &l.viewport, l.review.Cursor()
	l.fitLayout()
	if spare := v.height - l.heightOf(at) - 1; spare < 0 && v.height > 0 {
		if y := max(min(v.y-int(direction)*max(v.height/2, 1), 0), spare); (y-v.y)*int(direction) < 0 {
			v.y, v.free = y, false
			return
		}
	}
	if next, ok := l.Neighbour(at, direction); ok {
		l.MoveTo(next)
	}
}

// WholeOnScreen returns the beads of which every row is in view.
func (l *List) WholeOnScreen() []int {
	l.refresh()
	var positions []int
	for y, row := range l.viewport.rows {
		if row.At != none && row.offset == 0 && y+l.heightOf(row.At) <= len(l.viewport.rows) {
			positions = append(positions, row.At)
		}
	}
	return positions
}

// SentenceAt returns the sentence under a point of the list.
func (l *List) SentenceAt(at screen.Point) (side aligner.Side, id int, ok bool) {
	row, ok := l.RowAt(at.Y)
	if l.layout.Stacked && row.Sentences[aligner.Source] == beadview.None || !l.layout.Stacked && at.X > l.layout.Divider() {
		side = aligner.Target
	}
	return side, row.Sentences[side], ok && row.Sentences[side] != beadview.None
}

// Jump moves to a bead that was looked for, if it was found.
func (l *List) Jump(to int, ok bool) {
	if ok {
		l.MoveTo(to)
	}
}

// TurnPage scrolls by a page. When there is no more to scroll, it goes to that end.
func (l *List) TurnPage(direction session.Direction) {
	l.refresh()
	if len(l.viewport.rows) == 0 {
		return
	}
	top := l.viewport.rows[0]
	l.Scroll(int(direction) * max(l.viewport.height-2, 1))
	l.refresh()
	if now := l.viewport.rows[0]; now.At == top.At && now.offset == top.offset {
		l.GoToEnd(direction)
	}
}

// GoToEnd goes to the first or the last bead that is shown.
func (l *List) GoToEnd(direction session.Direction) {
	beyond := -1
	if direction == session.Down {
		beyond = l.review.Len()
	}
	l.Jump(l.Neighbour(beyond, -direction))
}

// Follow keeps the current bead in view with some context, after the user has scrolled freely.
func (l *List) Follow() { l.viewport.free = false }

// Stay keeps the rows where they are, though the current bead be at an edge.
func (l *List) Stay() { l.viewport.free = true }

// ScrollToTop brings the current bead to the top.
func (l *List) ScrollToTop() { l.viewport.y, l.viewport.recentre, l.viewport.free = 0, false, true }

// FindCursor follows a cursor that the review has moved. The list stays still if that bead is in view.
func (l *List) FindCursor(before int) {
	v, at := &l.viewport, l.review.Cursor()
	y := slices.IndexFunc(v.rows, func(row Row) bool { return row.At == at })
	if v.recentre = y < 0; at != before && y >= 0 {
		v.y = y
	}
}

// RowAt returns a row of the last frame, if that shows a bead.
func (l *List) RowAt(y int) (Row, bool) {
	if y >= 0 && y < len(l.viewport.rows) && l.viewport.rows[y].At != none {
		return l.viewport.rows[y], true
	}
	return Row{}, false
}
