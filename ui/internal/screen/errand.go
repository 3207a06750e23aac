package screen

import (
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"beadline/aligner"
	"beadline/ui/internal/typeset"
)

// ProgressInterval is how often the progress of background work is drawn anew.
const ProgressInterval = 100 * time.Millisecond

// errand is background work that must not be cut short, such as writing files.
type errand struct {
	name     string
	progress atomic.Pointer[aligner.Progress]
	ticks    int
	// ended is closed once then is set.
	ended chan struct{}
	then  func() bool
	// quit is the user's wish to leave, which waits for the end.
	quit func()
}

// Complete runs work in the background and shows its progress. Unlike Go's, nothing cancels it:
// quitting waits, and goes ahead if the function that it returns reports success on the event
// loop. There is room for one such job, and Complete reports whether that was free.
func (s *Shell) Complete(name string, work func(report func(aligner.Progress)) (then func() (ok bool))) bool {
	if s.errand != nil {
		s.Warn(s.errand.name + " is still under way; try again when that is done.")
		return false
	}
	e := &errand{name: name, ended: make(chan struct{})}
	s.errand = e
	go func() {
		defer close(e.ended)
		if err := survive(func() { e.then = work(func(p aligner.Progress) { e.progress.Store(&p) }) }); err != nil {
			e.then = func() bool { s.Fail(err); return false }
		}
	}()
	s.watch(e)
	return true
}

func (s *Shell) watch(e *errand) {
	s.pending = append(s.pending, func() tea.Msg {
		select {
		case <-e.ended:
			return finished(s.endErrand)
		case <-time.After(ProgressInterval):
			return finished(func() { e.ticks++; s.watch(e) })
		}
	})
}

// endErrand waits for the errand, if there is one.
func (s *Shell) endErrand() {
	if e := s.errand; e != nil {
		<-e.ended
		if s.errand = nil; e.then() && e.quit != nil {
			e.quit()
		}
	}
}

func (e *errand) view(look Look) string {
	remark := fmt.Sprintf("  %.0f s", (time.Duration(e.ticks) * ProgressInterval).Seconds())
	if e.quit != nil {
		remark += "; quitting when it is done"
	}
	return look.Progress(typeset.Safe(e.name), e.progress.Load()) + look.Theme.Muted.Render(remark)
}

// Progress draws the name of some work and a bar. Progress is nil until the work has reported any.
func (l Look) Progress(name string, progress *aligner.Progress) string {
	const barWidth = 20
	if progress == nil {
		return name + "…"
	}
	t, done := l.Theme, max(min(int(progress.Done*barWidth), barWidth), 0)
	return fmt.Sprintf("%s %s%s %d%%", name, t.Accent.Render(strings.Repeat(t.Full, done)),
		t.Rule.Render(strings.Repeat(t.Empty, barWidth-done)), int(100*progress.Done))
}
