package ui

import (
	"beadline/ui/internal/beadlist"
	"beadline/ui/internal/screen"
)

// stripRows is the room that the overview takes above the list.
func stripRows(height int) int {
	if height < 8 {
		return 0
	}
	return 1
}

// frame draws the whole screen, with a panel, if there is one, over the foot of the list.
func (r *reviewScreen) frame(width, height int, s beadlist.Scene, panel []string) screen.Frame {
	if panel == nil && r.showWhy {
		panel = r.whyPanel(width, height/2)
	}
	panel = panel[:min(len(panel), height)]
	var body []string
	if stripRows(height) > 0 && len(panel) < height {
		body = append(body, r.overview(width))
	}
	for _, row := range r.list.Draw(s, width, height-len(body)-len(panel)) {
		body = append(body, row.Text)
	}
	body = append(body, make([]string, height-len(body)-len(panel))...)
	title, detail := r.title(width)
	return screen.Frame{Title: title, Detail: detail, Body: append(body, panel...), Status: r.status(width - 1)}
}

// listSize is the room that frame leaves for the list when no dialog is open.
func (r *reviewScreen) listSize() (width, height int) {
	width, height = r.BodySize()
	room := height - stripRows(height)
	if r.showWhy {
		room -= whyHeight(height / 2)
	}
	return width, max(room, 0)
}

// inList turns a point of the body into one of the list.
func (r *reviewScreen) inList(at screen.Point) screen.Point {
	_, height := r.BodySize()
	return screen.Point{X: at.X, Y: at.Y - stripRows(height)}
}

// Scroll implements screen.Scroller.
func (r *reviewScreen) Scroll(rows int) { r.list.Scroll(rows) }

// Click implements screen.Clicker. A click on the overview goes to that part of the text, one
// on a bead makes it current, and one on the current bead goes to the sentence.
func (r *reviewScreen) Click(at screen.Point) {
	width, height := r.BodySize()
	if at.Y == 0 && stripRows(height) > 0 {
		r.list.MoveTo((at.X - 1) * r.review.Len() / max(width-1, 1))
		return
	}
	row, ok := r.list.RowAt(r.inList(at).Y)
	if !ok {
		return
	}
	if side, id, ok := r.list.SentenceAt(r.inList(at)); ok && row.At == r.review.Cursor() && !r.list.Selecting() {
		r.Open(&sentenceScreen{beads: r, side: side, id: id})
		return
	}
	r.list.MoveTo(row.At)
	r.list.Stay()
}
