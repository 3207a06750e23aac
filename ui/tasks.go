package ui

import (
	"context"
	"sync/atomic"
	"time"

	"beadline/aligner"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// tasks runs one task at a time.
type tasks struct {
	*workbench
	// onTop reports whether no dialog or other screen lies over the list.
	onTop   func() bool
	running *task
	// waiting is the result of a task that ended while a dialog was open.
	waiting func()
}

// task is slow work that the user asked for. It shows its progress on the status line, and
// the keys go on working meanwhile.
type task struct {
	name     string
	progress atomic.Pointer[aligner.Progress]
	cancel   context.CancelFunc
}

// start runs a task in place of any that is running. What the work returns runs on the event loop.
func (s *tasks) start(name string, work func(ctx context.Context, report func(aligner.Progress)) (then func(), err error)) {
	if s.running != nil {
		s.running.cancel()
		if s.running.name != name {
			s.Warn(s.running.name + " was cancelled for this.")
		}
	}
	t := &task{name: name}
	s.running = t
	t.cancel = s.Go(func(ctx context.Context) func() {
		then, err := work(ctx, func(p aligner.Progress) { t.progress.Store(&p) })
		return func() {
			s.whenOnTop(func() {
				if s.running == t {
					if s.running = nil; s.report(err) {
						then()
					}
				}
			})
		}
	})
	s.tick(t)
}

// whenOnTop puts off a change until the user is back at the list, since an open dialog
// is about the beads as they were when it opened.
func (s *tasks) whenOnTop(change func()) {
	if s.onTop() {
		change()
	} else {
		s.waiting = change
	}
}

// tick redraws the screen for as long as a task runs.
func (s *tasks) tick(t *task) {
	if s.running != t || s.waiting != nil {
		return
	}
	s.Go(func(context.Context) func() {
		time.Sleep(screen.ProgressInterval)
		return func() { s.tick(t) }
	})
}

// view draws the progress of the running task.
func (s *tasks) view() string {
	return s.Progress(s.running.name, s.running.progress.Load()) + s.Theme.Muted.Render("  "+s.key(keymap.Back)+" cancels")
}

// resume makes the change that was put off.
func (s *tasks) resume() {
	if change := s.waiting; change != nil {
		// The dialog that has just closed has yet to act, so the change takes its turn after that.
		s.waiting = nil
		s.Go(func(context.Context) func() { return func() { s.whenOnTop(change) } })
	}
}

func (s *tasks) stop() {
	if s.running != nil {
		s.running.cancel()
	}
	s.running, s.waiting = nil, nil
}
