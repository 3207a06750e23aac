package ui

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
	// y is the row of the current bead's rule. It is negative when that has scrolled off the top.
	y int
	// recentre asks for the current bead to be placed afresh, after a jump.
	recentre bool
	// free is set while the user scrolls, when the current bead may touch an edge.
	free bool
	// lentAt is the review's revision while a plot has the screen.
	lentAt *int

	// height and rows are those of the last frame.
	height int
	rows   []placedRow
}

// placedRow is a row on the screen.
type placedRow struct {
	beadview.Row
	// at is the position of its bead, or none, and offset its place among that bead's rows.
	at, offset int
}

// scene is what a mode adds to the list of beads.
type scene struct {
	// cards, if set, are drawn in place of the beads from one position up to another.
	cards    []beadview.Card
	from, to int
	// focus, if set, gives the rows of the current cards that must be in view.
	focus func() (first, count int)
	// dress changes how a sentence is drawn.
	dress func(side aligner.Side, id int, dress *beadview.Dress)
	// panel lies over the foot of the list.
	panel []string
}

// stripRows is the room that the overview takes above the list.
func stripRows(height int) int {
	if height < 8 {
		return 0
	}
	return 1
}

// frame draws the whole screen.
func (r *reviewScreen) frame(width, height int, s scene) screen.Frame {
	r.fitLayout(width)
	if s.panel == nil && r.showWhy {
		s.panel = r.whyPanel(width, height/2)
	}
	s.panel = s.panel[:min(len(s.panel), height)]
	var body []string
	if stripRows(height) > 0 && len(s.panel) < height {
		body = append(body, r.overview(width))
	}
	r.place(s, height-len(body)-len(s.panel))
	for _, row := range r.viewport.rows {
		body = append(body, row.Text)
	}
	body = append(body, make([]string, height-len(body)-len(s.panel))...)
	title, detail := r.title(width)
	return screen.Frame{Title: title, Detail: detail, Body: append(body, s.panel...), Status: r.status(width - 1)}
}

func (r *reviewScreen) fitLayout(width int) {
	if r.layout.Width != width {
		r.layout = beadview.NewLayout(r.Look, r.review.Bitext(), width, r.arrangement)
	}
	r.layout = r.layout.For(r.review.Bitext())
}

// refresh brings the viewport up to date, for a key that follows another with no frame between.
func (r *reviewScreen) refresh() { r.View(r.BodySize()) }

func (r *reviewScreen) heightOf(at int) int { return r.layout.Height(r.review.Bead(at).Bead) }

// neighbour returns the shown bead above or below a position.
func (r *reviewScreen) neighbour(at int, direction session.Direction) (int, bool) {
	return r.nearest(at, direction, r.filter)
}

func (r *reviewScreen) nearest(at int, direction session.Direction, filter session.Filter) (int, bool) {
	if direction == session.Up {
		return r.review.Previous(at, filter)
	}
	return r.review.Next(at, filter)
}

// beyond returns the shown beads past a position, nearest first, until they fill some rows,
// and the rows that they take.
func (r *reviewScreen) beyond(at int, direction session.Direction, rows int) (positions []int, filled int) {
	for at, ok := r.neighbour(at, direction); ok && filled < rows; at, ok = r.neighbour(at, direction) {
		positions, filled = append(positions, at), filled+r.heightOf(at)
	}
	return positions, filled
}

// place scrolls as little as will show the current cards with some context, and draws the rows.
func (r *reviewScreen) place(s scene, height int) {
	v := &r.viewport
	if s.cards == nil {
		s.from, s.to = r.review.Cursor(), r.review.Cursor()+1
		s.cards = []beadview.Card{r.card(s.from, s)}
	}
	tall := 0
	for _, card := range s.cards {
		tall += r.layout.Height(card.Bead)
	}
	v.height = height
	v.settle(tall+1, s.focus) // The rule below closes the bead, so it counts too.
	if _, filled := r.beyond(s.to-1, session.Down, height-v.y-tall); v.y+tall+filled+1 < height {
		v.y = height - tall - filled - 1
	}
	above, filled := r.beyond(s.from, session.Up, v.y)
	v.y = min(v.y, filled)

	v.rows = v.rows[:0]
	next := v.y - filled
	draw := func(card beadview.Card, at int, closesCurrent bool) {
		for k, row := range r.layout.Window(card, max(-next, 0), height-len(v.rows)) {
			if k == 0 && closesCurrent {
				card.Current = true
				row.Text = r.layout.Rule(card)
			}
			v.rows = append(v.rows, placedRow{Row: row, at: at, offset: max(-next, 0) + k})
		}
		next += r.layout.Height(card.Bead)
	}
	for _, at := range slices.Backward(above) {
		draw(r.card(at, s), at, false)
	}
	for _, card := range s.cards {
		draw(card, s.from, false)
	}
	below, _ := r.beyond(s.to-1, session.Down, height-next)
	for k, at := range below {
		draw(r.card(at, s), at, k == 0)
	}
	if len(v.rows) < height {
		end := beadview.Card{Current: len(below) == 0, Aside: r.Theme.Muted.Render("end")}
		v.rows = append(v.rows, placedRow{Row: beadview.Row{Text: r.layout.Rule(end)}, at: none})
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

// moveTo puts the cursor on a bead. The list scrolls if the bead is near, and jumps if not.
func (r *reviewScreen) moveTo(to int) {
	from, v := r.review.Cursor(), &r.viewport
	to = max(min(to, r.review.Len()-1), 0)
	width, _ := r.BodySize()
	r.fitLayout(width)
	v.free = false
	for at := from; at != to && !v.recentre; {
		var ok bool
		if to > from {
			v.y += r.heightOf(at)
			at, ok = r.neighbour(at, session.Down)
		} else {
			at, ok = r.neighbour(at, session.Up)
			v.y -= r.heightOf(at)
		}
		passed := at != to && (at > to) == (to > from)
		v.recentre = !ok || passed || at != to && (v.y < 0 || v.y > v.height)
	}
	r.review.SetCursor(to)
}

// Scroll implements screen.Scroller. The cursor stays on its bead until that leaves the screen.
func (r *reviewScreen) Scroll(rows int) {
	r.refresh()
	v, at := &r.viewport, r.review.Cursor()
	v.y, v.free = v.y-rows, true
	for v.y < 0 && v.y+r.heightOf(at) < v.height/2 {
		next, ok := r.neighbour(at, session.Down)
		if !ok {
			break
		}
		v.y, at = v.y+r.heightOf(at), next
	}
	for v.y > v.height/2 && v.y+r.heightOf(at) >= v.height {
		previous, ok := r.neighbour(at, session.Up)
		if !ok {
			break
		}
		v.y, at = v.y-r.heightOf(previous), previous
	}
	r.review.SetCursor(at)
}

// step goes to the next or previous bead, but first reads on through one that is taller than the screen.
func (r *reviewScreen) step(direction session.Direction) {
	v, at := &r.viewport, r.review.Cursor()
	width, _ := r.BodySize()
	r.fitLayout(width)
	if spare := v.height - r.heightOf(at) - 1; spare < 0 && v.height > 0 {
		if y := max(min(v.y-int(direction)*max(v.height/2, 1), 0), spare); (y-v.y)*int(direction) < 0 {
			v.y, v.free = y, false
			return
		}
	}
	if next, ok := r.neighbour(at, direction); ok {
		r.moveTo(next)
	}
}

// wholeOnScreen returns the beads of which every row is in view.
func (r *reviewScreen) wholeOnScreen() []int {
	r.refresh()
	var positions []int
	for y, row := range r.viewport.rows {
		if row.at != none && row.offset == 0 && y+r.heightOf(row.at) <= len(r.viewport.rows) {
			positions = append(positions, row.at)
		}
	}
	return positions
}

// rowAt returns the row of the list under a point of the body.
func (r *reviewScreen) rowAt(at screen.Point) (placedRow, bool) {
	_, height := r.BodySize()
	if y := at.Y - stripRows(height); y >= 0 && y < len(r.viewport.rows) && r.viewport.rows[y].at != none {
		return r.viewport.rows[y], true
	}
	return placedRow{}, false
}

// sentenceAt returns the sentence under a point of the body.
func (r *reviewScreen) sentenceAt(at screen.Point) (side aligner.Side, id int, ok bool) {
	row, ok := r.rowAt(at)
	if r.layout.Stacked && row.Sentences[aligner.Source] == beadview.None || !r.layout.Stacked && at.X > r.layout.Divider() {
		side = aligner.Target
	}
	return side, row.Sentences[side], ok && row.Sentences[side] != beadview.None
}

// Click implements screen.Clicker. A click on the overview goes to that part of the text, one
// on a bead makes it current, and one on the current bead goes to the sentence.
func (r *reviewScreen) Click(at screen.Point) {
	width, height := r.BodySize()
	if at.Y == 0 && stripRows(height) > 0 {
		r.moveTo((at.X - 1) * r.review.Len() / max(width-1, 1))
		return
	}
	row, ok := r.rowAt(at)
	if !ok {
		return
	}
	if side, id, ok := r.sentenceAt(at); ok && row.at == r.review.Cursor() && r.anchor == none {
		r.Open(&sentenceScreen{beads: r, side: side, id: id})
		return
	}
	r.moveTo(row.at)
	r.viewport.free = true
}
