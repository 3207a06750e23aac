package ui

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
)

// alignWith runs a method on the whole text in the background, around the user's work.
func (r *reviewScreen) alignWith(name methods.Name, then func(*session.Snapshot, aligner.Result, session.Method)) {
	snapshot := r.review.Snapshot()
	config := snapshot.Setup.Method.Config
	config.Name = name
	r.start("Aligning with "+string(name), func(ctx context.Context, report func(aligner.Progress)) (func(), error) {
		result, err := snapshot.Align(ctx, config, report)
		return func() { then(snapshot, result, session.Method{Config: config, Parameters: result.Parameters}) }, err
	})
}

// inTextOrder reports whether the methods, which all go by order, have anything to say of these texts.
func (r *reviewScreen) inTextOrder() bool {
	if r.review.Setup().Unordered {
		r.sayf("These lists are in no order, so the aligners have nothing to say. To pair two items, press %s and link them.", r.key(keymap.Left))
	}
	return !r.review.Setup().Unordered
}

func (r *reviewScreen) chooseMethod() {
	if !r.editable() || !r.inTextOrder() {
		return
	}
	m := &dialog.Menu{Title: "Align again with", Remark: "beads that you confirmed or corrected stay"}
	for _, info := range methods.All() {
		m.Add(string(info.Name), info.Summary, string(info.Name) == r.review.Setup().Method.Name(), func() {
			r.alignWith(info.Name, func(from *session.Snapshot, result aligner.Result, method session.Method) {
				r.apply("Aligned with "+string(info.Name), from, result, method)
			})
		})
	}
	r.choose(m)
}

func (r *reviewScreen) apply(what string, from *session.Snapshot, result aligner.Result, method session.Method) {
	change, err := r.review.Apply(from, result.Beads, method)
	if !r.marked(change, err) {
		return
	}
	r.list.Moved = change.Moved
	r.tellWith(fmt.Sprintf("%s: %s. %s takes it back.", what, count(len(change.Moved), "new bead"), r.key(keymap.Undo)), result.Warnings)
}

// tellWith says how something went, and keeps any warnings among the notices.
func (r *reviewScreen) tellWith(news string, warnings []string) {
	if len(warnings) == 0 {
		r.tell(news)
		return
	}
	r.notices = append(r.notices, warnings...)
	r.Warn(strings.TrimSpace(news + " " + strings.Join(warnings, " ")))
}

// realign redoes the stretch between the confirmed beads on either hand of the cursor.
func (r *reviewScreen) realign() {
	if !r.editable() || !r.inTextOrder() {
		return
	}
	at := r.review.Cursor()
	if r.review.Passes(at, session.Confirmed) {
		r.Say("This bead is confirmed. Go to an unconfirmed one to realign its stretch.")
		return
	}
	from, to := 0, r.review.Len()
	if above, ok := r.review.Previous(at, session.Confirmed); ok {
		from = above + 1
	}
	if below, ok := r.review.Next(at, session.Confirmed); ok {
		to = below
	}
	r.alignWith(r.review.Setup().Method.Config.Name, func(snapshot *session.Snapshot, result aligner.Result, _ session.Method) {
		what := fmt.Sprintf("Realigned beads %d to %d", from+1, to)
		result.Beads = result.Beads.Impose(slices.Concat(snapshot.Beads[:from], snapshot.Beads[to:]))
		if snapshot.WouldChange(result.Beads) == 0 {
			r.Say(what + ": nothing changes.")
			return
		}
		r.apply(what, snapshot, result, snapshot.Setup.Method)
	})
}

func (r *reviewScreen) chooseSecondMethod() {
	if !r.inTextOrder() {
		return
	}
	m := &dialog.Menu{Title: "Mark where this method disagrees"}
	if r.review.SecondOpinion() != "" {
		m.Add("none", "take the marks away", false, func() {
			r.review.ClearSecondOpinion()
			if r.list.Filter == session.Disputed {
				r.list.Filter = session.All
			}
		})
	}
	for _, info := range methods.All() {
		if string(info.Name) != r.review.Setup().Method.Name() {
			m.Add(string(info.Name), info.Summary, false, func() { r.alignWith(info.Name, r.showDisagreement) })
		}
	}
	r.choose(m)
}

func (r *reviewScreen) showDisagreement(from *session.Snapshot, result aligner.Result, method session.Method) {
	if r.report(r.review.SetSecondOpinion(from, result.Beads, method.Name())) {
		r.tellWith(fmt.Sprintf("%s disagrees on %s, marked %s. %s now stops at those too.", method.Name(),
			count(r.review.Count(session.Disputed), "bead"), r.Theme.Differs, r.key(keymap.NextDoubt)), result.Warnings)
	}
}
