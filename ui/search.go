package ui

import (
	"context"
	"fmt"
	"slices"
	"sort"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
)

// instantSearch is the most beads that are searched on the event loop, in a millisecond or
// two, so that a key typed ahead acts on the match.
const instantSearch = 1000

// askQuery asks what to look for, and highlights it on the screen as it is typed.
func (r *reviewScreen) askQuery(title, text string, then func()) {
	query, before := r.query, r.pattern
	p := &dialog.Prompt{Title: title, Cancelled: func() { r.pattern = before }}
	p.Changed = func() {
		query.Text = p.Field.Text
		r.pattern, _ = query.Compile() // Half an expression is no error until it is submitted.
	}
	p.Submit = func(text string) (err error) {
		if query.Text = text; text == "" {
			query.Text = r.query.Text
		}
		if r.pattern, err = query.Compile(); err != nil {
			return err
		}
		r.query = query
		then()
		return nil
	}
	p.Switches = []dialog.Switch{
		{Action: keymap.Option, Word: func() string { return "side: " + sidesName(query.Sides) }, Flip: func() {
			query.Sides = nextSides(query.Sides)
			p.Changed()
		}},
		{Action: keymap.Regexp, Word: func() string { return "regular expression: " + onOff(query.Regexp) }, Flip: func() {
			query.Regexp = !query.Regexp
			p.Changed()
		}},
	}
	if text == "" && r.query.Text != "" {
		p.Remark = "empty for " + r.query.Text + " again"
	}
	r.ask(p, text)
}

func sidesName(sides []aligner.Side) string {
	if len(sides) == 0 {
		return "both"
	}
	return sides[0].String()
}

func nextSides(sides []aligner.Side) []aligner.Side {
	switch {
	case len(sides) == 0:
		return []aligner.Side{aligner.Source}
	case sides[0] == aligner.Source:
		return []aligner.Side{aligner.Target}
	}
	return nil
}

func onOff(on bool) string {
	if on {
		return "on"
	}
	return "off"
}

func (r *reviewScreen) askSearch() {
	r.askQuery("Search", "", func() { r.find(r.review.Cursor(), session.Down) })
}

// scan runs a search of the whole text: at once on a short one, in the background on a long one.
func (r *reviewScreen) scan(work func(ctx context.Context, snapshot *session.Snapshot) (then func(), err error)) {
	snapshot := r.review.Snapshot()
	if r.review.Len() > instantSearch {
		r.start("Searching", func(ctx context.Context, _ func(aligner.Progress)) (func(), error) { return work(ctx, snapshot) })
	} else if then, err := work(context.Background(), snapshot); r.report(err) {
		then()
	}
}

// find goes to the nearest match at or past a position, going round at the end.
func (r *reviewScreen) find(from int, direction session.Direction) {
	pattern, err := r.query.Compile()
	if err != nil {
		r.askSearch()
		return
	}
	r.pattern = pattern
	r.scan(func(ctx context.Context, snapshot *session.Snapshot) (func(), error) {
		matches, err := snapshot.Search(ctx, pattern)
		matches = slices.CompactFunc(matches, func(a, b session.Match) bool { return a.Bead == b.Bead })
		return func() { r.showMatch(matches, from, direction) }, err
	})
}

func (r *reviewScreen) showMatch(matches []session.Match, from int, direction session.Direction) {
	if len(matches) == 0 {
		r.pattern = nil
		r.Warn(fmt.Sprintf("Not found: %s", r.query.Text))
		return
	}
	nth := sort.Search(len(matches), func(k int) bool { return matches[k].Bead >= from })
	if direction == session.Up {
		nth = sort.Search(len(matches), func(k int) bool { return matches[k].Bead > from }) - 1
	}
	nth = (nth + len(matches)) % len(matches)
	r.list.Jump(r.review.BeadOf(matches[nth].Side, matches[nth].Sentence))
	r.sayf("Match %d of %d for %s", nth+1, len(matches), r.query.Text)
}
