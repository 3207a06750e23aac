package ui

import (
	"context"
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
)

// realigner runs the aligners again, for new beads or for a second opinion.
type realigner struct {
	*workbench
	editor  *editor
	tasks   *tasks
	notices *notices
}

// alignWith runs a method on the whole text in the background, around the user's work.
func (a *realigner) alignWith(name methods.Name, then func(*session.Snapshot, aligner.Result, session.Method)) {
	snapshot := a.review.Snapshot()
	config := snapshot.Setup.Method.Config
	config.Name = name
	a.tasks.start("Aligning with "+string(name), func(ctx context.Context, report func(aligner.Progress)) (func(), error) {
		result, err := snapshot.Align(ctx, config, report)
		return func() { then(snapshot, result, session.Method{Config: config, Parameters: result.Parameters}) }, err
	})
}

func (a *realigner) chooseMethod() {
	if !a.editable() || !a.inTextOrder() {
		return
	}
	m := &dialog.Menu{Title: "Align again with", Remark: "beads that you confirmed or corrected stay"}
	for _, info := range methods.All() {
		m.Add(string(info.Name), info.Summary, string(info.Name) == a.review.Setup().Method.Name(), func() {
			a.alignWith(info.Name, func(from *session.Snapshot, result aligner.Result, method session.Method) {
				a.apply("Aligned with "+string(info.Name), from, result, method)
			})
		})
	}
	a.choose(m)
}

func (a *realigner) apply(what string, from *session.Snapshot, result aligner.Result, method session.Method) {
	change, err := a.review.Apply(from, result.Beads, method)
	if !a.editor.marked(change, err) {
		return
	}
	a.list.Moved = change.Moved
	a.notices.tellWith(fmt.Sprintf("%s: %s. %s takes it back.", what, count(len(change.Moved), "new bead"), a.key(keymap.Undo)), result.Warnings)
}

// realign redoes the stretch between the confirmed beads on either hand of the cursor.
func (a *realigner) realign() {
	if !a.editable() || !a.inTextOrder() {
		return
	}
	at := a.review.Cursor()
	if a.review.Passes(at, session.Confirmed) {
		a.Say("This bead is confirmed. Go to an unconfirmed one to realign its stretch.")
		return
	}
	from, to := 0, a.review.Len()
	if above, ok := a.review.Previous(at, session.Confirmed); ok {
		from = above + 1
	}
	if below, ok := a.review.Next(at, session.Confirmed); ok {
		to = below
	}
	a.alignWith(a.review.Setup().Method.Config.Name, func(snapshot *session.Snapshot, result aligner.Result, _ session.Method) {
		what := fmt.Sprintf("Realigned beads %d to %d", from+1, to)
		result.Beads = result.Beads.Impose(slices.Concat(snapshot.Beads[:from], snapshot.Beads[to:]))
		if snapshot.WouldChange(result.Beads) == 0 {
			a.Say(what + ": nothing changes.")
			return
		}
		a.apply(what, snapshot, result, snapshot.Setup.Method)
	})
}

func (a *realigner) chooseSecondMethod() {
	if !a.inTextOrder() {
		return
	}
	m := &dialog.Menu{Title: "Mark where this method disagrees"}
	if a.review.SecondOpinion() != "" {
		m.Add("none", "take the marks away", false, func() {
			a.review.ClearSecondOpinion()
			if a.list.Filter == session.Disputed {
				a.list.Filter = session.All
			}
		})
	}
	for _, info := range methods.All() {
		if string(info.Name) != a.review.Setup().Method.Name() {
			m.Add(string(info.Name), info.Summary, false, func() { a.alignWith(info.Name, a.showDisagreement) })
		}
	}
	a.choose(m)
}

func (a *realigner) showDisagreement(from *session.Snapshot, result aligner.Result, method session.Method) {
	if a.report(a.review.SetSecondOpinion(from, result.Beads, method.Name())) {
		a.notices.tellWith(fmt.Sprintf("%s disagrees on %s, marked %s. %s now stops at those too.", method.Name(),
			count(a.review.Count(session.Disputed), "bead"), a.Theme.Differs, a.key(keymap.NextDoubt)), result.Warnings)
	}
}
