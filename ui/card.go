package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadview"
)

// card dresses the bead at a position.
func (r *reviewScreen) card(at int, s scene) beadview.Card {
	t, bead := r.Theme, r.review.Bead(at)
	_, moved := slices.BinarySearch(r.moved, at)
	card := beadview.Card{Bead: bead.Bead, Marks: r.marks(bead), Aside: r.aside(at, bead, moved), Current: at == r.review.Cursor()}
	switch from, to := r.selection(); {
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
			dress.Spans = r.highlights(at, side, id)
			switch {
			case bead.Crossing || !bead.Contiguous():
				dress.Number = t.Changed + t.Strong
			case card.Current:
				dress.Number = t.Accent
			}
			if s.dress != nil {
				s.dress(side, id, &dress)
			}
			dressed[side][id] = dress
		}
		return dress
	}
	return card
}

// marks returns a bead's status, type and probability, and how far it is outside the band.
func (r *reviewScreen) marks(bead session.Bead) string {
	t, marks := r.Theme, beadview.Marks(r.Look, bead.Bead, bead.Doubtful)
	if !bead.Fit.Outside() {
		return marks
	}
	symbol, style := t.Long, t.Muted
	if bead.Fit.Y < bead.Fit.Expected {
		symbol = t.Short
	}
	if bead.Doubtful && r.review.Doubt().Sign != session.ProbabilitySign {
		style = t.Warn
	}
	// A bead just past the edge must not read as 1.0, which is on it.
	return marks + "  " + style.Render(fmt.Sprintf("%s %.1f%s", symbol, max(bead.Fit.Distance(), 1.1), t.Times))
}

// aside names what is unusual about a bead's place.
func (r *reviewScreen) aside(at int, bead session.Bead, moved bool) string {
	t := r.Theme
	var remarks []string
	if moved {
		remarks = append(remarks, t.Changed.Render(t.Moved+" realigned"))
	}
	if bead.Edited && bead.Status != aligner.Confirmed {
		remarks = append(remarks, t.Muted.Render("corrected"))
	}
	switch {
	case r.review.Setup().Unordered:
	case !bead.Contiguous():
		remarks = append(remarks, t.Changed.Render(t.Crosses+" has a gap"))
	case bead.Crossing:
		remarks = append(remarks, t.Changed.Render(t.Crosses+" crosses"))
	}
	if bead.Disputed {
		remarks = append(remarks, t.Changed.Render(t.Differs+" "+r.review.SecondOpinion()))
	}
	if r.filter != session.All {
		remarks = append(remarks, t.Muted.Render(fmt.Sprintf("bead %d", at+1)))
	}
	return strings.Join(remarks, "  ")
}

const (
	// clearLink is the least strength of a word link that is always highlighted. Weaker ones
	// are often function words that met by chance.
	clearLink = 0.5
	// listedLinks is how many links the why panel names, clear or not.
	listedLinks = 12
)

// highlights returns the matches of the search in a sentence, or else its translated words.
func (r *reviewScreen) highlights(at int, side aligner.Side, id int) []beadview.Span {
	var spans []beadview.Span
	if r.pattern != nil {
		for _, match := range r.pattern.Spans(side, r.sentence(side, id)) {
			spans = append(spans, beadview.Span{Start: match[0], End: match[1], Style: r.Theme.Match})
		}
		return spans
	}
	if at != r.review.Cursor() || r.options.Config.NoWordHighlights && !r.showWhy {
		return nil
	}
	for k, link := range r.explain().links {
		word, style := [2]aligner.Span{link.Source, link.Target}[side], r.Theme.Word
		if r.showWhy {
			style = r.Theme.Pairs[k%len(r.Theme.Pairs)]
		}
		if link.Strength < clearLink && (!r.showWhy || k >= listedLinks) {
			break
		}
		overlaps := func(span beadview.Span) bool { return span.Start < word.End && word.Start < span.End }
		if word.Sentence == id && !slices.ContainsFunc(spans, overlaps) {
			spans = append(spans, beadview.Span{Start: word.Start, End: word.End, Style: style})
		}
	}
	slices.SortFunc(spans, func(a, b beadview.Span) int { return cmp.Compare(a.Start, b.Start) })
	return spans
}

func (r *reviewScreen) sentence(side aligner.Side, id int) string {
	return r.review.Bitext().Side(side).Sentences[id].Text
}

// proposal dresses a bead that would come of a split or of another reading.
func (r *reviewScreen) proposal(bead aligner.Bead) beadview.Card {
	t := r.Theme
	return beadview.Card{Bead: bead, Marks: t.Changed.Render(bead.Shape().String()), Bar: t.Changed.Render(t.Cursor), Current: true}
}
