package beadlist

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadview"
)

// outline returns as much of a bead's card as decides its height.
func (l *List) outline(at int) beadview.Card {
	bead := l.review.Bead(at)
	card := beadview.Card{Bead: bead.Bead, Aside: l.aside(at, bead)}
	card.NoRule = !l.Ruled && card.Aside == "" && bead.Status != aligner.Flagged && !l.review.Passes(at, session.Unsure)
	if l.Companions != nil {
		card.Companions = l.Companions(at)
	}
	return card
}

// card styles the bead at a position.
func (l *List) card(at int, s Scene) beadview.Card {
	t, bead, card := l.look.Theme, l.review.Bead(at), l.outline(at)
	card.Current = at == l.review.Cursor()
	number := t.Muted.Render(strconv.Itoa(at + 1))
	if card.Current {
		number = (t.Accent + t.Strong + t.Selected).Render(strconv.Itoa(at + 1))
	}
	if card.Marks, card.Label = l.marks(at), number+l.sign(at, bead); l.Ruled {
		card.Marks = number + "  " + card.Marks
	}
	switch from, to := l.Selection(); {
	case card.Current:
		card.Bar = t.Accent.Render(t.Cursor)
	case at >= from && at < to:
		card.Bar = t.Accent.Render(t.Range)
	case l.wasMoved(at):
		card.Bar = t.Changed.Render(t.Range)
	}
	// A sentence is styled once a frame, however many rows it takes.
	styled := [2]map[int]beadview.SentenceStyle{{}, {}}
	card.StyleOf = func(side aligner.Side, id int) beadview.SentenceStyle {
		styling, done := styled[side][id]
		if !done {
			styling.Spans = l.Highlights(at, side, id)
			switch {
			case bead.Crossing || !bead.Contiguous():
				styling.Number = t.Changed + t.Strong
			case card.Current:
				styling.Number = t.Accent
			}
			if s.StyleOf != nil {
				s.StyleOf(side, id, &styling)
			}
			styled[side][id] = styling
		}
		return styling
	}
	return card
}

func (l *List) wasMoved(at int) bool {
	_, moved := slices.BinarySearch(l.Moved, at)
	return moved
}

// sign returns the one mark that matters most.
func (l *List) sign(at int, bead session.Bead) string {
	switch t := l.look.Theme; {
	case bead.Status == aligner.Confirmed:
		return t.Good.Render(t.Confirmed)
	case bead.Status == aligner.Flagged:
		return t.Bad.Render(t.Flagged)
	case l.review.Passes(at, session.Unsure):
		return (t.Warn + t.Strong).Render(t.Doubtful)
	case bead.Doubtful:
		return t.Muted.Render(l.bandSymbol(bead))
	}
	return " "
}

func (l *List) bandSymbol(bead session.Bead) string {
	if bead.Fit.Y < bead.Fit.Expected {
		return l.look.Theme.Short
	}
	return l.look.Theme.Long
}

// marks returns a bead's status, type and probability, and how far it is outside the band.
func (l *List) marks(at int) string {
	t, bead, unsure := l.look.Theme, l.review.Bead(at), l.review.Passes(at, session.Unsure)
	marks := beadview.Marks(l.look, bead.Bead, unsure)
	if !bead.Fit.Outside() {
		return marks
	}
	style := t.Muted
	if unsure && l.review.Doubt().Sign != session.ProbabilitySign {
		style = t.Warn
	}
	// A bead just past the edge must not read as 1.0, which is on it.
	return marks + "  " + style.Render(fmt.Sprintf("%s %.1f%s", l.bandSymbol(bead), max(bead.Fit.Distance(), 1.1), t.Times))
}

// aside names what is unusual about a bead.
func (l *List) aside(at int, bead session.Bead) string {
	t := l.look.Theme
	var remarks []string
	if bead.Changed {
		remarks = append(remarks, t.Warn.Render("text changed"))
	}
	if l.wasMoved(at) {
		remarks = append(remarks, t.Changed.Render(t.Moved+" realigned"))
	}
	if bead.Edited && bead.Status != aligner.Confirmed {
		remarks = append(remarks, t.Muted.Render("corrected"))
	}
	if !l.review.Setup().Unordered && (bead.Crossing || !bead.Contiguous()) {
		remarks = append(remarks, t.Changed.Render(t.Crosses+" "+l.disorder(at, bead.Bead)))
	}
	if bead.Disputed {
		remarks = append(remarks, t.Changed.Render(t.Differs+" "+l.review.SecondOpinion()))
	}
	return strings.Join(remarks, "  ")
}

// disorder says where the text of a crossing bead, or of one with a gap, comes from or goes on.
func (l *List) disorder(at int, bead aligner.Bead) string {
	for _, side := range [...]aligner.Side{aligner.Source, aligner.Target} {
		ids := bead.Side(side)
		for k := 1; k < len(ids); k++ {
			if holder, _ := l.review.BeadOf(side, ids[k-1]+1); holder != at {
				return fmt.Sprintf("%s has a gap: see bead %d", side, holder+1)
			}
		}
	}
	before, hasBefore := l.review.BeadOf(aligner.Target, bead.Target[0]-1)
	after, hasAfter := l.review.BeadOf(aligner.Target, bead.Target[len(bead.Target)-1]+1)
	switch {
	case !hasBefore && at > 0:
		return "target opens the text"
	case hasBefore && before != at-1:
		return fmt.Sprintf("target follows bead %d's", before+1)
	case hasAfter:
		return fmt.Sprintf("target goes on in bead %d", after+1)
	}
	return "target ends the text"
}

// Proposal styles a bead that would come of a split or of another reading.
func (l *List) Proposal(bead aligner.Bead) beadview.Card {
	t := l.look.Theme
	return beadview.Card{Bead: bead, Marks: t.Changed.Render(bead.Shape().String()), Bar: t.Changed.Render(t.Cursor), Current: true}
}
