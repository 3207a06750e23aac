package ui

import (
	"context"
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/ui/internal/beadlist"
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

// alignWith runs a method on the whole text in the background, around the user's work. The
// function then runs there too, and what it returns runs on the event loop.
func (a *realigner) alignWith(name methods.Name, then func(context.Context, alignment) (func(), error)) {
	snapshot := a.review.Snapshot()
	config := snapshot.Setup.Method.Config
	config.Name = name
	a.tasks.start("Aligning with "+string(name), func(ctx context.Context, report func(aligner.Progress)) (func(), error) {
		result, err := snapshot.Align(ctx, config, report)
		if err != nil {
			return nil, err
		}
		return then(ctx, alignment{result, snapshot, session.Method{Config: config, Parameters: result.Parameters}})
	})
}

// alignment is what a method made of a snapshot.
type alignment struct {
	aligner.Result
	from   *session.Snapshot
	method session.Method
}

func (a *realigner) chooseMethod() {
	if !a.editable() || !a.inTextOrder() {
		return
	}
	m := &dialog.Menu{Title: "Align again with", Remark: "beads that you confirmed or corrected stay"}
	for _, info := range methods.All() {
		m.Add(string(info.Name), info.Summary, string(info.Name) == a.review.Setup().Method.Name(), func() {
			a.alignWith(info.Name, func(ctx context.Context, made alignment) (func(), error) {
				return a.propose(ctx, "Align with "+string(info.Name), "Aligned with "+string(info.Name), made)
			})
		})
	}
	a.choose(m)
}

// propose weighs an alignment, and returns a function that applies it, after a question if it changes much.
func (a *realigner) propose(ctx context.Context, question, done string, made alignment) (func(), error) {
	forecast, err := made.from.Forecast(ctx, made.Beads)
	return func() {
		dialog.AskIfSweeping(a.Shell, a.behind(beadlist.Scene{}), question, forecast, func() { a.apply(done, made) })
	}, err
}

func (a *realigner) apply(what string, made alignment) {
	change, err := a.review.Apply(made.from, made.Beads, made.method)
	if !a.editor.marked(change, err) {
		return
	}
	a.list.Moved = change.Moved
	a.notices.tellWith(fmt.Sprintf("%s: %s. %s takes it back.", what, count(len(change.Moved), "new bead"), a.key(keymap.Undo)), made.Warnings)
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
	stretch := fmt.Sprintf("beads %d to %d", from+1, to)
	a.alignWith(a.review.Setup().Method.Config.Name, func(ctx context.Context, made alignment) (func(), error) {
		made.Beads, made.method = made.Beads.Impose(slices.Concat(made.from.Beads[:from], made.from.Beads[to:])), made.from.Setup.Method
		if made.from.WouldChange(made.Beads) == 0 {
			return func() { a.Say("Realigned " + stretch + ": nothing changes.") }, nil
		}
		return a.propose(ctx, "Realign "+stretch, "Realigned "+stretch, made)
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
			m.Add(string(info.Name), info.Summary, false, func() {
				a.alignWith(info.Name, func(_ context.Context, made alignment) (func(), error) {
					return func() { a.showDisagreement(made) }, nil
				})
			})
		}
	}
	a.choose(m)
}

func (a *realigner) showDisagreement(made alignment) {
	if a.report(a.review.SetSecondOpinion(made.from, made.Beads, made.method.Name())) {
		a.notices.tellWith(fmt.Sprintf("%s disagrees on %s, marked %s. %s now stops at those too.", made.method.Name(),
			count(a.review.Count(session.Disputed), "bead"), a.Theme.Differs, a.key(keymap.NextDoubt)), made.Warnings)
	}
}
