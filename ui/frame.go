package ui

import (
	"beadline/aligner"
	"beadline/ui/internal/beadlist"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// stripRows is the room that the overview takes above the list.
func stripRows(height int) int {
	if height < 8 {
		return 0
	}
	return 1
}

// draw draws the whole screen, with a panel, if there is one, over the foot of the list.
func (r *reviewScreen) draw(width, height int, s beadlist.Scene, panel []string) screen.Frame {
	if panel == nil && r.why.open {
		panel = r.why.panel(width, height/2)
	}
	panel = panel[:min(len(panel), height)]
	var body []string
	if stripRows(height) > 0 && len(panel) < height {
		body = append(body, r.overview.draw(r.Theme, r.review, width))
	}
	for _, row := range r.list.Draw(s, width, height-len(body)-len(panel)) {
		body = append(body, row.Text)
	}
	body = append(body, make([]string, height-len(body)-len(panel))...)
	title, detail := r.title(width)
	return screen.Frame{Title: title, Detail: detail, Body: append(body, panel...), Status: r.status(width - 1)}
}

// showsRivalPanel reports whether the rival has a panel of its own. The why panel names it too.
func (r *reviewScreen) showsRivalPanel(height int) bool {
	return r.showsRival() && !r.why.open && height > 3*rivalRows
}

// listSize is the room that draw leaves for the list when no dialog is open.
func (r *reviewScreen) listSize() (width, height int) {
	width, height = r.BodySize()
	room := height - stripRows(height)
	if r.why.open {
		room -= whyHeight(height / 2)
	} else if r.showsRivalPanel(height) {
		room -= rivalRows
	}
	return width, max(room, 0)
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
		r.Open(&sentenceScreen{editor: r.editor, side: side, id: id})
		return
	}
	r.list.MoveTo(row.At)
	r.list.Stay()
}

// highlights returns the matches of the search in a sentence, or else its translated words.
func (r *reviewScreen) highlights(at int, side aligner.Side, id int) []beadview.Span {
	if r.search.pattern != nil {
		return r.search.highlights(side, id)
	}
	return r.why.highlights(at, side, id)
}

// hints returns a footer for the state that the screen is in, or nil for the usual one.
func (r *reviewScreen) hints() []keymap.Hint {
	hint := func(action keymap.Action, word string) keymap.Hint {
		return keymap.Hint{Keys: r.key(action), Word: word}
	}
	switch {
	case r.list.Selecting():
		return []keymap.Hint{
			hint(keymap.Confirm, "confirm all"), hint(keymap.Merge, "merge all"), hint(keymap.Flag, "flag"),
			hint(keymap.Unconfirm, "unconfirm"), hint(keymap.Back, "cancel"),
		}
	case r.search.pattern != nil:
		return []keymap.Hint{
			hint(keymap.NextMatch, "next match"), hint(keymap.PreviousMatch, "previous"), hint(keymap.Replace, "replace"),
			hint(keymap.Back, "end search"), hint(keymap.Help, "help"),
		}
	case r.navigator.worstFirst:
		return []keymap.Hint{
			hint(keymap.Confirm, "confirm, next worst"), hint(keymap.NextDoubt, "skip"), hint(keymap.Alternatives, "other readings"),
			hint(keymap.WorstFirst, "text order"), hint(keymap.Help, "help"),
		}
	}
	return nil
}
