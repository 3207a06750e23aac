package beadlist

import (
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadview"
)

// card dresses the bead at a position.
func (l *List) card(at int, s Scene) beadview.Card {
	t, bead := l.look.Theme, l.review.Bead(at)
	_, moved := slices.BinarySearch(l.Moved, at)
	card := beadview.Card{Bead: bead.Bead, Marks: l.marks(bead), Aside: l.aside(at, bead, moved), Current: at == l.review.Cursor()}
	switch from, to := l.Selection(); {
	case card.Current:
		card.Bar = t.Accent.Render(t.Cursor)
	case at >= from && at < to:
		card.Bar = t.Accent.Render(t.Range)
	case moved:
		card.Bar = t.Changed.Render(t.Range)
	}
	// A sentence is dressed once a frame, however many rows it takes.
	dressed := [2]map[int]beadview.Dress{{}, {}}
	card.Dress = func(side aligner.Side, id int) beadview.Dress {
		dress, done := dressed[side][id]
		if !done {
			dress.Spans = l.Highlights(at, side, id)
			switch {
			case bead.Crossing || !bead.Contiguous():
				dress.Number = t.Changed + t.Strong
			case card.Current:
				dress.Number = t.Accent
			}
			if s.Dress != nil {
				s.Dress(side, id, &dress)
			}
			dressed[side][id] = dress
		}
		return dress
	}
	return card
}

// marks returns a bead's status, type and probability, and how far it is outside the band.
func (l *List) marks(bead session.Bead) string {
	t, marks := l.look.Theme, beadview.Marks(l.look, bead.Bead, bead.Doubtful)
	if !bead.Fit.Outside() {
		return marks
	}
	symbol, style := t.Long, t.Muted
	if bead.Fit.Y < bead.Fit.Expected {
		symbol = t.Short
	}
	if bead.Doubtful && l.review.Doubt().Sign != session.ProbabilitySign {
		style = t.Warn
	}
	// A bead just past the edge must not read as 1.0, which is on it.
	return marks + "  " + style.Render(fmt.Sprintf("%s %.1f%s", symbol, max(bead.Fit.Distance(), 1.1), t.Times))
}

// aside names what is unusual about a bead's place.
func (l *List) aside(at int, bead session.Bead, moved bool) string {
	t := l.look.Theme
	var remarks []string
	if moved {
		remarks = append(remarks, t.Changed.Render(t.Moved+" realigned"))
	}
	if bead.Edited && bead.Status != aligner.Confirmed {
		remarks = append(remarks, t.Muted.Render("corrected"))
	}
	switch {
	case l.review.Setup().Unordered:
	case !bead.Contiguous():
		remarks = append(remarks, t.Changed.Render(t.Crosses+" has a gap"))
	case bead.Crossing:
		remarks = append(remarks, t.Changed.Render(t.Crosses+" crosses"))
	}
	if bead.Disputed {
		remarks = append(remarks, t.Changed.Render(t.Differs+" "+l.review.SecondOpinion()))
	}
	if l.Filter != session.All {
		remarks = append(remarks, t.Muted.Render(fmt.Sprintf("bead %d", at+1)))
	}
	return strings.Join(remarks, "  ")
}

// Proposal dresses a bead that would come of a split or of another reading.
func (l *List) Proposal(bead aligner.Bead) beadview.Card {
	t := l.look.Theme
	return beadview.Card{Bead: bead, Marks: t.Changed.Render(bead.Shape().String()), Bar: t.Changed.Render(t.Cursor), Current: true}
}
