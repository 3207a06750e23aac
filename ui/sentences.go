package ui

import (
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadlist"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/typeset"
)

// sentenceScreen moves a cursor over single sentences, to pick and link them or to change their text.
type sentenceScreen struct {
	editor *editor
	side   aligner.Side
	id     int
	picked [2][]int
}

func (e *editor) openSentences(side aligner.Side) {
	s := &sentenceScreen{editor: e}
	if !s.enter(side, 0) {
		s.enter(side.Other(), 0)
	}
	e.list.Deselect()
	e.Open(s)
}

// enter puts the cursor on a side of the current bead, as near the given place among its
// sentences as it can. It reports false if that side is empty.
func (s *sentenceScreen) enter(side aligner.Side, place int) bool {
	review := s.editor.review
	if ids := review.Bead(review.Cursor()).Side(side); len(ids) > 0 {
		s.goTo(side, ids[min(place, len(ids)-1)])
		return true
	}
	return false
}

func (s *sentenceScreen) goTo(side aligner.Side, id int) {
	s.side, s.id = side, id
	s.editor.list.Jump(s.editor.review.BeadOf(side, id))
}

// place returns the ids on the cursor's side of the current bead, and the cursor's index among them.
func (s *sentenceScreen) place() (ids []int, index int) {
	review := s.editor.review
	ids = review.Bead(review.Cursor()).Side(s.side)
	return ids, max(slices.Index(ids, s.id), 0)
}

// step goes to the sentence above or below on the screen, which among crossing beads need not be the next of the text.
func (s *sentenceScreen) step(direction session.Direction) {
	if ids, index := s.place(); index+int(direction) >= 0 && index+int(direction) < len(ids) {
		s.goTo(s.side, ids[index+int(direction)])
		return
	}
	s.leaveBead(s.side, direction)
}

// leaveBead goes to the nearest sentence of a side in the beads above or below.
func (s *sentenceScreen) leaveBead(side aligner.Side, direction session.Direction) bool {
	e := s.editor
	for at, ok := e.list.Neighbour(e.review.Cursor(), direction); ok; at, ok = e.list.Neighbour(at, direction) {
		if ids := e.review.Bead(at).Side(side); len(ids) > 0 {
			s.goTo(side, edge(ids, -direction))
			return true
		}
	}
	return false
}

// edge returns the first or the last of some ids.
func edge(ids []int, direction session.Direction) int {
	if direction == session.Up {
		return ids[0]
	}
	return ids[len(ids)-1]
}

func (s *sentenceScreen) cross(side aligner.Side) {
	if _, index := s.place(); !s.enter(side, index) && !s.leaveBead(side, session.Down) {
		s.leaveBead(side, session.Up)
	}
}

func (s *sentenceScreen) Scope() keymap.Scope { return keymap.Sentences }

func (s *sentenceScreen) Do(action keymap.Action) {
	e := s.editor
	switch action {
	case keymap.Down:
		s.step(session.Down)
	case keymap.Up:
		s.step(session.Up)
	case keymap.Left:
		s.cross(aligner.Source)
	case keymap.Right:
		s.cross(aligner.Target)
	case keymap.Pick:
		s.pick()
	case keymap.Select:
		s.pickBead()
	case keymap.Link:
		s.link()
	case keymap.SentenceUp:
		s.move(session.Up)
	case keymap.SentenceDown:
		s.move(session.Down)
	case keymap.Unpair:
		e.corrected(e.review.Unpair(s.side, s.id))
	case keymap.Edit:
		s.askText()
	case keymap.Cut:
		s.askCut()
	case keymap.Join:
		if e.corrected(e.review.JoinSentences(s.side, s.id)) {
			s.picked = [2][]int{} // Later sentences have new numbers.
		}
	case keymap.Undo, keymap.Redo:
		e.do(action)
		s.picked = [2][]int{}
		s.follow()
	case keymap.Back:
		e.Close()
	}
}

// follow keeps the cursor within the current bead, after something else has moved that.
func (s *sentenceScreen) follow() {
	if _, index := s.place(); !s.enter(s.side, index) {
		s.enter(s.side.Other(), 0)
	}
}

func (s *sentenceScreen) pick() {
	ids := s.picked[s.side]
	if at, picked := slices.BinarySearch(ids, s.id); picked {
		s.picked[s.side] = slices.Delete(ids, at, at+1)
	} else {
		s.picked[s.side] = slices.Insert(ids, at, s.id)
	}
}

func (s *sentenceScreen) pickBead() {
	bead := s.editor.review.Bead(s.editor.review.Cursor())
	for _, side := range bothSides {
		s.picked[side] = slices.Compact(slices.Sorted(slices.Values(slices.Concat(s.picked[side], bead.Side(side)))))
	}
}

func (s *sentenceScreen) pickedBead() aligner.Bead {
	return aligner.Bead{Source: s.picked[aligner.Source], Target: s.picked[aligner.Target]}
}

func (s *sentenceScreen) link() {
	e, bead := s.editor, s.pickedBead()
	if bead.Shape() == (aligner.Shape{}) {
		e.sayf("First pick the sentences to link, on both sides, with %s.", e.Keys.Key(keymap.Sentences, keymap.Pick))
		return
	}
	if e.corrected(e.review.Link(bead.Source, bead.Target)) {
		e.Close()
	}
}

// move gives the sentence to the bead above or below, and the cursor goes with it.
func (s *sentenceScreen) move(direction session.Direction) {
	s.editor.corrected(s.editor.review.MoveSentence(s.side, s.id, direction))
	s.goTo(s.side, s.id)
}

func (s *sentenceScreen) name() string { return fmt.Sprintf("%s sentence %d", s.side, s.id) }

func (s *sentenceScreen) askText() {
	e := s.editor
	if !e.editable() {
		return
	}
	dialog.Ask(e.Shell, e.behind(s.scene()), &dialog.Prompt{Title: "Correct " + s.name(), Submit: func(text string) error {
		change, err := e.review.SetText(s.side, s.id, text)
		e.marked(change, err)
		return err
	}}, e.sentence(s.side, s.id))
}

func (s *sentenceScreen) askCut() {
	e := s.editor
	if !e.editable() {
		return
	}
	p := &dialog.Prompt{Title: "Split " + s.name(), Remark: "at the cursor; the arrows move it", Fixed: true}
	p.Switches = []dialog.Switch{{Action: keymap.Option, Word: func() string { return "next punctuation" }, Flip: func() { p.Field.NextClause() }}}
	p.Submit = func(string) error {
		change, err := e.review.SplitSentence(s.side, s.id, p.Field.Caret)
		if e.corrected(change, err) {
			s.picked = [2][]int{}
		}
		return err
	}
	p.Below = func(width int) []string {
		second := typeset.Safe(strings.TrimSpace(p.Field.Text[p.Field.Caret:]))
		return []string{e.Ruler.Truncate(e.Theme.Muted.Render("   The new sentence: ")+e.Theme.Changed.Render(typeset.Isolate(second)), width)}
	}
	dialog.Ask(e.Shell, e.behind(s.scene()), p, e.sentence(s.side, s.id))
	p.Field.Caret = 0
	p.Field.NextClause()
}

// Click moves the cursor to a sentence, and picks the one that it is already on.
func (s *sentenceScreen) Click(at screen.Point) {
	switch side, id, ok := s.editor.list.SentenceAt(s.editor.inList(at)); {
	case ok && side == s.side && id == s.id:
		s.pick()
	case ok:
		s.goTo(side, id)
		s.editor.list.Stay()
	}
}

func (s *sentenceScreen) scene() beadlist.Scene {
	e, t := s.editor, s.editor.Theme
	return beadlist.Scene{
		Focus: func() (int, int) { return e.list.RowOf(s.side, s.id) },
		StyleOf: func(side aligner.Side, id int, styling *beadview.SentenceStyle) {
			if side == s.side && id == s.id {
				styling.Number, styling.Text, styling.Sign = t.Accent+t.Selected, t.Strong, t.Accent.Render(t.Pointer)
			}
			if slices.Contains(s.picked[side], id) {
				styling.Text, styling.Sign, styling.Spans = styling.Text+t.Changed, t.Changed.Render(t.Picked), nil
			}
		},
	}
}

func (s *sentenceScreen) View(width, height int) screen.Frame {
	e := s.editor
	frame := e.frame(width, height, s.scene(), nil)
	if e.review.SaveError() == nil {
		frame.Status = e.Theme.Accent.Render(s.name())
		if bead := s.pickedBead(); bead.Shape() != (aligner.Shape{}) {
			frame.Status = e.join([]string{frame.Status, e.Theme.Changed.Render(e.Theme.Picked + " picked " + bead.String())})
		}
	}
	return frame
}
