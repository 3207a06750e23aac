// Package beadlist is the scrolling list of a review's beads, with its filter and selection.
// It moves the review's cursor, and changes nothing else.
package beadlist

import (
	"strconv"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/screen"
)

// none stands for no position.
const none = -1

// List draws the beads around the cursor.
type List struct {
	// Filter hides beads, but never the current one.
	Filter session.Filter
	// Moved are the positions of the beads that the last correction realigned, in order.
	Moved []int
	// Highlights gives the parts of a sentence that are to stand out.
	Highlights func(at int, side aligner.Side, id int) []beadview.Span
	// Ruled gives every bead a rule, and every sentence its number. Otherwise only a bead that
	// has something to say has a rule.
	Ruled bool
	// Companions, if set, gives what each of some Others, translations of the same source, has for a bead.
	Companions func(at int) []beadview.Companion
	Others     int

	look   screen.Look
	review *session.Review
	// size gives the room for the list when no mode or dialog is open.
	size        func() (width, height int)
	arrangement beadview.Arrangement
	layout      beadview.Layout
	viewport    viewport
	// anchor is the far end of the selected range, or none.
	anchor int
}

// Scene is what a mode adds to the list.
type Scene struct {
	// Cards, if set, are drawn in place of the beads from one position up to another.
	Cards    []beadview.Card
	From, To int
	// Focus, if set, gives the rows of the current cards that must be in view.
	Focus func() (first, count int)
	// StyleOf changes how a sentence is drawn.
	StyleOf func(side aligner.Side, id int, styling *beadview.SentenceStyle)
}

// New returns the list of a review. Size gives its room when no mode or dialog is open.
func New(look screen.Look, review *session.Review, arrangement beadview.Arrangement, size func() (width, height int)) *List {
	return &List{look: look, review: review, size: size, arrangement: arrangement, viewport: viewport{recentre: true}, anchor: none}
}

// Recentre places the current bead afresh.
func (l *List) Recentre() { l.viewport = viewport{recentre: true} }

// TakeOver makes the list look like another, with its current bead on the same row.
func (l *List) TakeOver(other *List) {
	l.Ruled, l.arrangement, l.layout = other.Ruled, other.arrangement, beadview.Layout{}
	l.viewport, l.Moved, l.anchor = viewport{y: other.viewport.y}, nil, none
}

// Layout returns the columns that the beads are drawn in.
func (l *List) Layout() beadview.Layout { return l.layout }

// RowOf returns the first row of a sentence of the current bead, and how many it takes.
func (l *List) RowOf(side aligner.Side, id int) (first, count int) {
	return l.layout.RowOf(l.outline(l.review.Cursor()), side, id)
}

// SwitchLayout changes between side by side and stacked.
func (l *List) SwitchLayout() {
	l.arrangement = beadview.Stacked
	if l.layout.Stacked {
		l.arrangement = beadview.SideBySide
	}
	l.layout = beadview.Layout{}
}

// Draw returns at most height rows.
func (l *List) Draw(s Scene, width, height int) []Row {
	l.fitWidth(width)
	if s.Cards != nil {
		// The list is anchored to the current bead, and the cards may start above it.
		y := l.viewport.y
		if s.From < l.review.Cursor() {
			defer func() { l.viewport.y = y }()
		}
		for at := s.From; at < l.review.Cursor(); at++ {
			l.viewport.y -= l.heightOf(at)
		}
	}
	l.place(s, height)
	return l.viewport.rows
}

// refresh brings the viewport up to date, for a key that follows another with no frame between.
func (l *List) refresh() {
	width, height := l.size()
	l.Draw(Scene{}, width, height)
}

func (l *List) fitLayout() {
	width, _ := l.size()
	l.fitWidth(width)
}

func (l *List) fitWidth(width int) {
	if l.layout.Width != width {
		l.layout = beadview.NewLayout(l.look, l.review.Bitext(), width, l.arrangement)
	}
	options := beadview.Options{Companions: l.Others}
	if !l.Ruled {
		options.Margin = len(strconv.Itoa(l.review.Len())) + 1
	}
	l.layout = l.layout.For(l.review.Bitext()).With(options)
}
