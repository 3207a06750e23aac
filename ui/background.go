package ui

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"beadline/aligner"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/keymap"
)

// task is slow work that the user asked for. It shows its progress on the status line, and
// the keys go on working meanwhile.
type task struct {
	name     string
	progress atomic.Pointer[aligner.Progress]
	cancel   context.CancelFunc
}

const progressInterval = 100 * time.Millisecond

// start runs a task in place of any that is running. What the work returns runs on the event loop.
func (r *reviewScreen) start(name string, work func(ctx context.Context, report func(aligner.Progress)) (then func(), err error)) {
	if r.task != nil {
		r.task.cancel()
		if r.task.name != name {
			r.Warn(r.task.name + " was cancelled for this.")
		}
	}
	t := &task{name: name}
	r.task = t
	t.cancel = r.Go(func(ctx context.Context) func() {
		then, err := work(ctx, func(p aligner.Progress) { t.progress.Store(&p) })
		return func() {
			r.whenOnTop(func() {
				if r.task == t {
					if r.task = nil; r.report(err) {
						then()
					}
				}
			})
		}
	})
	r.tick(t)
}

// whenOnTop puts off a change until the user is back at the list, since an open dialog
// is about the beads as they were when it opened.
func (r *reviewScreen) whenOnTop(change func()) {
	if r.Top() == r {
		change()
	} else {
		r.waiting = change
	}
}

// tick redraws the screen for as long as a task runs.
func (r *reviewScreen) tick(t *task) {
	if r.task != t || r.waiting != nil {
		return
	}
	r.Go(func(context.Context) func() {
		time.Sleep(progressInterval)
		return func() { r.tick(t) }
	})
}

func (t *task) view(r *reviewScreen) string {
	const barWidth = 20
	text := t.name + "…"
	if p := t.progress.Load(); p != nil {
		done := max(min(int(p.Done*barWidth), barWidth), 0)
		text = fmt.Sprintf("%s %s%s %s", t.name, r.Theme.Accent.Render(strings.Repeat(r.Theme.Full, done)),
			r.Theme.Rule.Render(strings.Repeat(r.Theme.Empty, barWidth-done)), beadview.Percent(p.Done))
	}
	return text + r.Theme.Muted.Render("  "+r.key(keymap.Back)+" cancels")
}

// learningState is the background work that keeps the advisor and the probabilities up to date.
type learningState struct {
	// cancel is set while it runs.
	cancel context.CancelFunc
	// failure ends it for as long as the review is open.
	failure error
}

// learn starts that work if the review wants it.
func (r *reviewScreen) learn() {
	if r.learning.cancel != nil || r.learning.failure != nil || !r.review.WantsAdvice() {
		return
	}
	snapshot := r.review.Snapshot()
	r.learning.cancel = r.Go(func(ctx context.Context) func() {
		advice, err := snapshot.Learn(ctx)
		return func() {
			if r.learning = (learningState{failure: err}); err != nil {
				r.notices = append(r.notices, r.whyNoAdvice())
				r.Warn(r.whyNoAdvice())
				return
			}
			r.review.TakeAdvice(advice)
			if len(advice.Warnings) > 0 {
				r.tellWith("", advice.Warnings)
			}
		}
	})
}

func (r *reviewScreen) whyNoAdvice() string {
	if r.learning.failure != nil {
		return "There are no probabilities or word pairs: " + r.learning.failure.Error()
	}
	return "Still learning from the texts; try again in a moment."
}

// stopWork ends the background work, which must not touch a review that its owner has closed.
func (r *reviewScreen) stopWork() {
	if r.task != nil {
		r.task.cancel()
	}
	if r.learning.cancel != nil {
		r.learning.cancel()
	}
	r.task, r.waiting, r.learning.cancel = nil, nil, nil
}
