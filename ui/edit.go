package ui

import (
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadlist"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
)

// editor makes the user's edits, and tells what came of them.
type editor struct {
	*workbench
	learner *learner
	// order says which bead comes after one that is confirmed.
	order *navigator
}

// do carries out an action that needs no mode of its own, and reports whether it was one.
func (e *editor) do(action keymap.Action) bool {
	review, at := e.review, e.review.Cursor()
	switch action {
	case keymap.Confirm:
		e.confirm()
	case keymap.ConfirmScreen:
		e.confirmScreen()
	case keymap.ConfirmAbove:
		e.confirmEach(e.list.Shown(0, at+1))
	case keymap.Unconfirm:
		e.onRange(func(from, to int) { e.marked(review.Unconfirm(from, to)) })
	case keymap.Flag:
		e.onRange(func(from, to int) { e.marked(review.Flag(from, to, !review.Passes(at, session.Flagged))) })
	case keymap.Merge:
		e.merge()
	case keymap.MergeUp:
		e.mergeUp()
	case keymap.SourceUp:
		e.corrected(review.Move(at, aligner.Source, session.Up))
	case keymap.SourceDown:
		e.corrected(review.Move(at, aligner.Source, session.Down))
	case keymap.TargetUp:
		e.corrected(review.Move(at, aligner.Target, session.Up))
	case keymap.TargetDown:
		e.corrected(review.Move(at, aligner.Target, session.Down))
	case keymap.PullSource:
		e.corrected(review.Pull(at, aligner.Source, session.Down))
	case keymap.PullTarget:
		e.corrected(review.Pull(at, aligner.Target, session.Down))
	case keymap.Unpair:
		e.unpair()
	case keymap.Note:
		e.askNote()
	case keymap.AutoRealign:
		e.switchMending()
	case keymap.Undo:
		e.travel("Undid", review.Undo)
	case keymap.Redo:
		e.travel("Redid", review.Redo)
	default:
		return false
	}
	return true
}

// marked follows an edit that regroups nothing.
func (e *editor) marked(change session.Change, err error) bool {
	if !e.report(err) {
		return false
	}
	e.list.Deselect()
	e.list.Follow()
	e.learner.learn()
	if len(change.Elsewhere) > 0 {
		e.announce(change, "")
	}
	return true
}

// announce tells how an edit went, and what it did to other translations.
func (e *editor) announce(change session.Change, news string) {
	if len(change.Elsewhere) == 0 {
		e.tell(news)
	} else {
		e.Warn(strings.TrimSpace(news + "\n" + e.bulleted(change.Elsewhere)))
	}
}

// corrected follows an edit that regroups sentences, and tells what else it did.
func (e *editor) corrected(change session.Change, err error) bool {
	if !e.marked(change, err) {
		return false
	}
	e.list.Moved = change.Moved
	var news []string
	if n := len(change.Moved); n > 0 {
		news = append(news, fmt.Sprintf("%s %s realigned", e.Theme.Moved, count(n, "bead")))
	}
	if n := change.Unconfirmed; n > 0 {
		news = append(news, count(n, "confirmation")+" lost")
	}
	if len(news) > 0 {
		e.announce(change, fmt.Sprintf("After the %s: %s. %s takes it all back.", change.Name, strings.Join(news, ", "), e.key(keymap.Undo)))
	}
	return true
}

func (e *editor) travel(verb string, travel func() (session.Change, error)) {
	before := e.review.Cursor()
	change, err := travel()
	if !e.marked(change, err) {
		return
	}
	e.list.Moved = nil
	e.list.FindCursor(before)
	e.announce(change, verb+": "+change.Name+".")
}

// confirm confirms the selection, or the current bead and moves on.
func (e *editor) confirm() {
	if e.list.Selecting() {
		e.confirmEach(e.list.Selected())
		return
	}
	at := e.review.Cursor()
	if !e.marked(e.review.Confirm(at)) {
		return
	}
	next, ok := e.list.Neighbour(at, session.Down)
	if e.order.worstFirst {
		next, ok = e.review.Worst()
	}
	e.list.Jump(next, ok)
	switch left := e.review.Progress().Unconfirmed(); {
	case left == 0:
		e.tell(fmt.Sprintf("Every bead is confirmed. %s writes the gold file.", e.key(keymap.Write)))
	case !ok:
		e.tell(fmt.Sprintf("That was the last one. Still unconfirmed: %s; %s can show them.", count(left, "bead"), e.key(keymap.Filter)))
	}
}

func (e *editor) confirmEach(positions []int) bool {
	unsure := 0
	for _, at := range positions {
		if e.review.Passes(at, session.Unsure) && !e.review.Passes(at, session.Flagged) {
			unsure++
		}
	}
	change, err := e.review.ConfirmEach(positions)
	if !e.marked(change, err) {
		return false
	}
	news := "Confirmed " + count(len(change.Beads), "bead")
	if unsure > 0 {
		news += fmt.Sprintf(", %d of them unsure", unsure)
	}
	if slices.ContainsFunc(positions, func(at int) bool { return e.review.Passes(at, session.Flagged) }) {
		news += ", and left the flagged ones"
	}
	e.tell(news + ".")
	return true
}

// confirmScreen confirms the beads that are wholly in view, and brings the next to the top.
func (e *editor) confirmScreen() {
	positions := e.list.WholeOnScreen()
	if len(positions) == 0 {
		e.sayf("No bead is wholly on the screen; %s confirms this one.", e.key(keymap.Confirm))
		return
	}
	if e.confirmEach(positions) {
		e.list.Jump(e.list.Neighbour(positions[len(positions)-1], session.Down))
		e.list.ScrollToTop()
	}
}

// onRange acts on the selection, unless that would take in beads which the filter hides.
func (e *editor) onRange(act func(from, to int)) {
	if from, to := e.list.Selection(); len(e.list.Selected()) == to-from {
		act(from, to)
	} else {
		e.Warn("The filter hides some beads of this range; show all beads first.")
	}
}

func (e *editor) merge() {
	e.onRange(func(from, to int) {
		merge := func() { e.corrected(e.review.MergeRange(from, to)) }
		switch beads := to - from; {
		case beads == 1:
			e.corrected(e.review.Merge(from))
		case beads > session.SweepingChange:
			dialog.Confirm(e.Shell, e.behind(beadlist.Scene{}), fmt.Sprintf("Merge beads %d to %d", from+1, to),
				fmt.Sprintf("This replaces %d beads with one, which is most likely wrong.", beads), merge)
		default:
			merge()
		}
	})
}

func (e *editor) mergeUp() {
	if at := e.review.Cursor(); at > 0 {
		e.corrected(e.review.Merge(at - 1))
	} else {
		e.Say("This is the first bead: there is none above to merge with.")
	}
}

func (e *editor) unpair() {
	at := e.review.Cursor()
	if bead := e.review.Bead(at); bead.Paired() {
		e.corrected(e.review.Split(at, session.Cut{Source: len(bead.Source)}))
	} else {
		e.Say("This bead is already unpaired.")
	}
}

func (e *editor) askNote() {
	if !e.editable() {
		return
	}
	e.ask(&dialog.Prompt{Title: "Note", Remark: "empty for none", Submit: func(note string) error {
		change, err := e.review.SetNote(e.review.Cursor(), note)
		e.marked(change, err)
		return err
	}}, e.review.Bead(e.review.Cursor()).Note)
}

func (e *editor) switchMending() {
	e.review.SetMending(!e.review.Mending())
	if e.review.Mending() {
		e.Say("A fix now realigns the unconfirmed beads around it.")
	} else {
		e.Say("A fix now leaves its neighbours as they are.")
	}
}
