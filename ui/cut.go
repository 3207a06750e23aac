package ui

import (
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadlist"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// cutScreen shows the current bead as the two that a split would make.
type cutScreen struct {
	editor *editor
	bead   aligner.Bead
	// ranked are the cuts, the likeliest first.
	ranked []session.Cut
	cut    session.Cut
}

func (e *editor) openCut() {
	if !e.editable() {
		return
	}
	at := e.review.Cursor()
	cuts := e.review.Cuts(at)
	if len(cuts) == 0 {
		e.sayf("This bead is a single sentence. To split the sentence itself: %s, then %s.", e.key(keymap.Edit), e.Keys.Key(keymap.Sentences, keymap.Cut))
		return
	}
	e.list.Follow()
	e.Open(&cutScreen{editor: e, bead: e.review.Bead(at).Bead, ranked: cuts, cut: cuts[0]})
}

func (c *cutScreen) Scope() keymap.Scope { return keymap.Cutting }

func (c *cutScreen) Do(action keymap.Action) {
	e := c.editor
	switch action {
	case keymap.Left:
		c.move(-1, 0)
	case keymap.Right:
		c.move(1, 0)
	case keymap.Up:
		c.move(0, -1)
	case keymap.Down:
		c.move(0, 1)
	case keymap.Split:
		c.cut = c.ranked[(slices.Index(c.ranked, c.cut)+1)%len(c.ranked)]
	case keymap.Accept:
		e.Close()
		e.corrected(e.review.Split(e.review.Cursor(), c.cut))
	case keymap.Unpair:
		if side, ids := c.oddPart(); ids != nil {
			e.Close()
			e.corrected(e.review.Unpair(side, ids...))
		}
	case keymap.Back:
		e.Close()
	}
}

// move shifts the cut, unless that would leave nothing on one side of it.
func (c *cutScreen) move(source, target int) {
	whole := session.Cut(c.bead.Shape())
	cut := session.Cut{Source: max(min(c.cut.Source+source, whole.Source), 0), Target: max(min(c.cut.Target+target, whole.Target), 0)}
	if cut != (session.Cut{}) && cut != whole {
		c.cut = cut
	}
}

// oddPart returns the sentences that the cut parts from a bead which is still paired without them.
func (c *cutScreen) oddPart() (aligner.Side, []int) {
	kept, odd := c.cut.Parts(c.bead)
	if odd.Paired() {
		kept, odd = odd, kept
	}
	for _, side := range bothSides {
		if kept.Paired() && len(odd.Side(side.Other())) == 0 {
			return side, odd.Side(side)
		}
	}
	return aligner.Source, nil
}

func (c *cutScreen) View(width, height int) screen.Frame {
	e, at := c.editor, c.editor.review.Cursor()
	upper, lower := c.cut.Parts(aligner.Bead{Source: c.bead.Source, Target: c.bead.Target})
	cards := []beadview.Card{e.list.Proposal(upper), e.list.Proposal(lower)}
	cards[1].Aside = (e.Theme.Changed + e.Theme.Strong).Render("the cut")
	frame := e.frame(width, height, beadlist.Scene{Cards: cards, From: at, To: at + 1, Focus: func() (int, int) {
		const context = 2
		return max(e.list.Layout().Height(upper)-context, 1), 2*context + 1
	}}, nil)
	frame.Status = fmt.Sprintf("Split %s into %s and %s", c.bead.Shape(), upper.Shape(), lower.Shape())
	if _, odd := c.oddPart(); odd != nil && e.review.Mending() {
		frame.Status += e.Theme.Muted.Render("; a neighbour may take the odd part (" + e.Keys.Key(keymap.Cutting, keymap.Unpair) + " forbids)")
	} else if c.cut == c.ranked[0] {
		frame.Status += e.Theme.Muted.Render(", the likeliest cut")
	}
	return frame
}
