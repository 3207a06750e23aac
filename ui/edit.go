package ui

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
)

// edit carries out an action that changes the review at once, and reports whether it was one.
func (r *reviewScreen) edit(action keymap.Action) bool {
	review, at := r.review, r.review.Cursor()
	switch action {
	case keymap.Confirm:
		r.confirm()
	case keymap.ConfirmScreen:
		r.confirmScreen()
	case keymap.ConfirmAbove:
		r.confirmEach(r.list.Shown(0, at+1))
	case keymap.Unconfirm:
		r.onRange(func(from, to int) { r.marked(review.Unconfirm(from, to)) })
	case keymap.Flag:
		r.onRange(func(from, to int) { r.marked(review.Flag(from, to, !review.Passes(at, session.Flagged))) })
	case keymap.Merge:
		r.merge()
	case keymap.MergeUp:
		r.mergeUp()
	case keymap.SourceUp:
		r.corrected(review.Move(at, aligner.Source, session.Up))
	case keymap.SourceDown:
		r.corrected(review.Move(at, aligner.Source, session.Down))
	case keymap.TargetUp:
		r.corrected(review.Move(at, aligner.Target, session.Up))
	case keymap.TargetDown:
		r.corrected(review.Move(at, aligner.Target, session.Down))
	case keymap.PullSource:
		r.corrected(review.Pull(at, aligner.Source, session.Down))
	case keymap.PullTarget:
		r.corrected(review.Pull(at, aligner.Target, session.Down))
	case keymap.Unpair:
		r.unpair()
	case keymap.Realign:
		r.realign()
	case keymap.Undo:
		r.travel("Undid", review.Undo)
	case keymap.Redo:
		r.travel("Redid", review.Redo)
	default:
		return false
	}
	return true
}

// report shows an error, if there is one, and reports whether all went well.
func (r *reviewScreen) report(err error) bool {
	switch {
	case errors.Is(err, session.ErrReadOnly):
		r.Warn(fmt.Sprintf("This review is open read-only. %s saves a copy that you can edit.", r.key(keymap.SaveAs)))
	case err != nil:
		r.Fail(err)
	}
	return err == nil
}

// editable reports whether the review may be changed, and says why not.
func (r *reviewScreen) editable() bool {
	return !r.review.ReadOnly() || r.report(session.ErrReadOnly)
}

// marked follows an edit that regroups nothing.
func (r *reviewScreen) marked(_ session.Change, err error) bool {
	if !r.report(err) {
		return false
	}
	r.list.Deselect()
	r.list.Follow()
	r.learn()
	return true
}

// corrected follows an edit that regroups sentences, and tells what else it did.
func (r *reviewScreen) corrected(change session.Change, err error) bool {
	if !r.marked(change, err) {
		return false
	}
	r.list.Moved = change.Moved
	var news []string
	if n := len(change.Moved); n > 0 {
		news = append(news, fmt.Sprintf("%s %s realigned", r.Theme.Moved, count(n, "bead")))
	}
	if n := change.Unconfirmed; n > 0 {
		news = append(news, count(n, "confirmation")+" lost")
	}
	if len(news) > 0 {
		r.tell(fmt.Sprintf("After the %s: %s. %s takes it all back.", change.Name, strings.Join(news, ", "), r.key(keymap.Undo)))
	}
	return true
}

// tell says how an edit went, unless the status line has a failure to save to show.
func (r *reviewScreen) tell(news string) {
	if r.review.SaveError() == nil {
		r.Say(news)
	}
}

func (r *reviewScreen) travel(verb string, travel func() (session.Change, error)) {
	before := r.review.Cursor()
	change, err := travel()
	if !r.marked(change, err) {
		return
	}
	r.list.Moved = nil
	r.list.FindCursor(before)
	r.tell(verb + ": " + change.Name + ".")
}

// confirm confirms the selection, or the current bead and moves on.
func (r *reviewScreen) confirm() {
	if r.list.Selecting() {
		r.confirmEach(r.list.Selected())
		return
	}
	at := r.review.Cursor()
	if !r.marked(r.review.Confirm(at)) {
		return
	}
	next, ok := r.list.Neighbour(at, session.Down)
	if r.worstFirst {
		next, ok = r.review.Worst()
	}
	r.list.Jump(next, ok)
	switch left := r.review.Progress().Unconfirmed(); {
	case left == 0:
		r.tell(fmt.Sprintf("Every bead is confirmed. %s writes the gold file.", r.key(keymap.Write)))
	case !ok:
		r.tell(fmt.Sprintf("That was the last one. Still unconfirmed: %s; %s can show them.", count(left, "bead"), r.key(keymap.Filter)))
	}
}

func (r *reviewScreen) confirmEach(positions []int) bool {
	change, err := r.review.ConfirmEach(positions)
	if !r.marked(change, err) {
		return false
	}
	news := "Confirmed " + count(len(change.Beads), "bead")
	if slices.ContainsFunc(positions, func(at int) bool { return r.review.Passes(at, session.Flagged) }) {
		news += ", and left the flagged ones"
	}
	r.tell(news + ".")
	return true
}

// confirmScreen confirms the beads that are wholly in view, and brings the next to the top.
func (r *reviewScreen) confirmScreen() {
	positions := r.list.WholeOnScreen()
	if len(positions) == 0 {
		r.sayf("No bead is wholly on the screen; %s confirms this one.", r.key(keymap.Confirm))
		return
	}
	if r.confirmEach(positions) {
		r.list.Jump(r.list.Neighbour(positions[len(positions)-1], session.Down))
		r.list.ScrollToTop()
	}
}

// onRange acts on the selection, unless that would take in beads which the filter hides.
func (r *reviewScreen) onRange(act func(from, to int)) {
	if from, to := r.list.Selection(); len(r.list.Selected()) == to-from {
		act(from, to)
	} else {
		r.Warn("The filter hides some beads of this range; show all beads first.")
	}
}

func (r *reviewScreen) merge() {
	r.onRange(func(from, to int) {
		if to-from == 1 {
			r.corrected(r.review.Merge(from))
		} else {
			r.corrected(r.review.MergeRange(from, to))
		}
	})
}

func (r *reviewScreen) mergeUp() {
	if at := r.review.Cursor(); at > 0 {
		r.corrected(r.review.Merge(at - 1))
	} else {
		r.Say("This is the first bead: there is none above to merge with.")
	}
}

func (r *reviewScreen) unpair() {
	at := r.review.Cursor()
	if bead := r.review.Bead(at); bead.Paired() {
		r.corrected(r.review.Split(at, session.Cut{Source: len(bead.Source)}))
	} else {
		r.Say("This bead is already unpaired.")
	}
}

func (r *reviewScreen) askNote() {
	if !r.editable() {
		return
	}
	r.ask(&dialog.Prompt{Title: "Note", Remark: "empty for none", Submit: func(note string) error {
		change, err := r.review.SetNote(r.review.Cursor(), note)
		r.marked(change, err)
		return err
	}}, r.review.Bead(r.review.Cursor()).Note)
}
