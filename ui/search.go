package ui

import (
	"context"
	"fmt"
	"slices"
	"sort"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
)

// search finds and replaces text.
type search struct {
	*workbench
	editor *editor
	tasks  *tasks
	query  session.Query
	// pattern is set while matches are highlighted.
	pattern *session.Pattern
}

// instantSearch is the most beads that are searched on the event loop, in a millisecond or
// two, so that a key typed ahead acts on the match.
const instantSearch = 1000

// askQuery asks what to look for, and highlights it on the screen as it is typed.
func (s *search) askQuery(title, text string, then func()) {
	query, before := s.query, s.pattern
	p := &dialog.Prompt{Title: title, Cancelled: func() { s.pattern = before }}
	p.Changed = func() {
		query.Text = p.Field.Text
		s.pattern, _ = query.Compile() // Half an expression is no error until it is submitted.
	}
	p.Submit = func(text string) (err error) {
		if query.Text = text; text == "" {
			query.Text = s.query.Text
		}
		if s.pattern, err = query.Compile(); err != nil {
			return err
		}
		s.query = query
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
	if text == "" && s.query.Text != "" {
		p.Remark = "empty for " + s.query.Text + " again"
	}
	s.ask(p, text)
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

func (s *search) askSearch() {
	s.askQuery("Search", "", func() { s.find(s.review.Cursor(), session.Down) })
}

// scan runs a search of the whole text: at once on a short one, in the background on a long one.
func (s *search) scan(work func(ctx context.Context, snapshot *session.Snapshot) (then func(), err error)) {
	snapshot := s.review.Snapshot()
	if s.review.Len() > instantSearch {
		s.tasks.start("Searching", func(ctx context.Context, _ func(aligner.Progress)) (func(), error) { return work(ctx, snapshot) })
	} else if then, err := work(context.Background(), snapshot); s.report(err) {
		then()
	}
}

// find goes to the nearest match at or past a position, going round at the end.
func (s *search) find(from int, direction session.Direction) {
	pattern, err := s.query.Compile()
	if err != nil {
		s.askSearch()
		return
	}
	s.pattern = pattern
	s.scan(func(ctx context.Context, snapshot *session.Snapshot) (func(), error) {
		matches, err := snapshot.Search(ctx, pattern)
		matches = slices.CompactFunc(matches, func(a, b session.Match) bool { return a.Bead == b.Bead })
		return func() { s.showMatch(matches, from, direction) }, err
	})
}

func (s *search) showMatch(matches []session.Match, from int, direction session.Direction) {
	if len(matches) == 0 {
		s.pattern = nil
		s.Warn(fmt.Sprintf("Not found: %s", s.query.Text))
		return
	}
	nth := sort.Search(len(matches), func(k int) bool { return matches[k].Bead >= from })
	if direction == session.Up {
		nth = sort.Search(len(matches), func(k int) bool { return matches[k].Bead > from }) - 1
	}
	nth = (nth + len(matches)) % len(matches)
	s.list.Jump(s.review.BeadOf(matches[nth].Side, matches[nth].Sentence))
	s.sayf("Match %d of %d for %s", nth+1, len(matches), s.query.Text)
}

// highlights returns the matches in a sentence.
func (s *search) highlights(side aligner.Side, id int) []beadview.Span {
	var spans []beadview.Span
	for _, match := range s.pattern.Spans(side, s.sentence(side, id)) {
		spans = append(spans, beadview.Span{Start: match[0], End: match[1], Style: s.Theme.Match})
	}
	return spans
}
