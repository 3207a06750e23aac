// Package corpusview is the screen that lists the document pairs of a corpus with their
// progress, and opens them for review.
package corpusview

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/corpus"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// Host is what the list needs done. Path and Open run in the background.
type Host struct {
	// Path returns the file of a pair's review, or "" if it has none yet.
	Path func(pair corpus.Pair) string
	// Open resumes a pair's review or starts one.
	Open func(ctx context.Context, pair corpus.Pair, progress func(aligner.Progress)) (*session.Review, []string, error)
	// Screen returns the screen of an open review.
	Screen func(review *session.Review, notices []string) screen.Screen
}

// state is what is known of a pair's review.
type state struct {
	known bool
	// progress is zero if there is no review.
	progress session.Progress
	failure  error
}

func (s state) finished() bool { return s.progress.Beads > 0 && s.progress.Unconfirmed() == 0 }

// opening is a pair that is being read and aligned.
type opening struct {
	at       int
	cancel   context.CancelFunc
	progress atomic.Pointer[aligner.Progress]
}

// List is the corpus screen.
type List struct {
	shell  *screen.Shell
	corpus *corpus.Corpus
	title  string
	host   Host
	states []state
	// at is the current pair, and top the first in view.
	at, top   int
	nameWidth int

	opening *opening
	// review is open, for the pair at reviewAt, while its screen lies above the list.
	review   *session.Review
	reviewAt int
	// unsaved gathers the errors of closing reviews, which say where their edits went.
	unsaved error
}

// New returns the screen of a corpus that has at least one pair.
func New(shell *screen.Shell, pairs *corpus.Corpus, host Host) *List {
	l := &List{shell: shell, corpus: pairs, title: pairs.Path, host: host, states: make([]state, len(pairs.Pairs))}
	if absolute, err := filepath.Abs(pairs.Path); err == nil && strings.Trim(pairs.Path, `./\`) == "" {
		l.title = filepath.Base(absolute) // "." tells the user nothing
	}
	for _, pair := range pairs.Pairs {
		l.nameWidth = max(l.nameWidth, shell.Ruler.Width(drawn(pair.Name)))
	}
	l.survey(0)
	return l
}

// survey reads the progress of the pairs from one on, a screenful at a time.
func (l *List) survey(from int) {
	const batch = 64
	pairs := l.corpus.Pairs[from:min(from+batch, len(l.states))]
	if len(pairs) == 0 {
		return
	}
	l.shell.Go(func(context.Context) func() {
		states := make([]state, len(pairs))
		for k, pair := range pairs {
			states[k] = l.read(pair)
		}
		return func() {
			for k, read := range states {
				if !l.states[from+k].known {
					l.states[from+k] = read
				}
			}
			l.survey(from + len(pairs))
		}
	})
}

func (l *List) read(pair corpus.Pair) state {
	s := state{known: true}
	if path := l.host.Path(pair); path != "" {
		s.progress, s.failure = session.Summarize(path)
	}
	return s
}

// Scope implements screen.Screen.
func (l *List) Scope() keymap.Scope { return keymap.Corpus }

// Do implements screen.Screen.
func (l *List) Do(action keymap.Action) {
	_, height := l.shell.BodySize()
	switch page := max(height-headRows, 1); action {
	case keymap.Down:
		l.Scroll(1)
	case keymap.Up:
		l.Scroll(-1)
	case keymap.PageDown:
		l.Scroll(page)
	case keymap.PageUp:
		l.Scroll(-page)
	case keymap.First:
		l.at = 0
	case keymap.Last:
		l.at = len(l.states) - 1
	case keymap.NextDoubt:
		l.nextUnfinished(1)
	case keymap.PreviousDoubt:
		l.nextUnfinished(-1)
	case keymap.Accept:
		l.open()
	case keymap.Back:
		l.stopOpening()
	case keymap.Info:
		l.stopOpening()
		l.shell.Open(screen.NewPage(l.shell, "Files in no pair", l.strays))
	}
}

// Scroll implements screen.Scroller.
func (l *List) Scroll(rows int) { l.at = max(min(l.at+rows, len(l.states)-1), 0) }

// Click implements screen.Clicker. A click on the current pair opens it.
func (l *List) Click(point screen.Point) {
	_, height := l.shell.BodySize()
	switch at := l.top + point.Y - headRows; {
	case point.Y < headRows || point.Y >= height || at >= len(l.states):
	case at == l.at:
		l.open()
	default:
		l.at = at
	}
}

func (l *List) nextUnfinished(direction int) {
	count := len(l.states)
	for step := 1; step <= count; step++ {
		if at := (l.at + direction*step + count) % count; !l.states[at].finished() {
			l.at = at
			return
		}
	}
	l.shell.Say("Every pair is finished.")
}

func (l *List) open() {
	if l.opening != nil {
		// Until that ends, it may hold the lock on a review.
		l.shell.Say("Still at work on " + l.corpus.Pairs[l.opening.at].Name + ".")
		return
	}
	// The job has a context of its own, because its second half must run even after it is
	// cancelled, to close the review.
	ctx, cancel := context.WithCancel(context.Background())
	job := &opening{at: l.at, cancel: cancel}
	l.opening = job
	l.shell.Go(func(program context.Context) func() {
		defer context.AfterFunc(program, cancel)()
		review, notices, err := l.host.Open(ctx, l.corpus.Pairs[job.at], func(p aligner.Progress) { job.progress.Store(&p) })
		return func() {
			wanted := ctx.Err() == nil && l.shell.Top() == l
			cancel()
			l.opening = nil
			switch {
			case err == nil:
				l.review, l.reviewAt = review, job.at
				if wanted {
					l.shell.Open(l.host.Screen(review, notices))
				} else {
					l.Resume()
				}
			case wanted:
				l.states[job.at].known, l.states[job.at].failure = true, err
				l.shell.Fail(err)
			}
		}
	})
	l.tick(job)
}

// tick redraws the screen for as long as a job runs.
func (l *List) tick(job *opening) {
	if l.opening == job {
		l.shell.Go(func(context.Context) func() {
			time.Sleep(screen.ProgressInterval)
			return func() { l.tick(job) }
		})
	}
}

func (l *List) stopOpening() {
	if l.opening != nil {
		l.opening.cancel()
	}
}

// Resume implements screen.Resumer. It closes the review that the user has left.
func (l *List) Resume() {
	if l.review == nil {
		return
	}
	l.states[l.reviewAt] = state{known: true, progress: l.review.Progress()}
	closer := io.Closer(l.review)
	if group := l.review.Group(); group != nil {
		closer = group
	}
	if err := closer.Close(); err != nil {
		l.unsaved = errors.Join(l.unsaved, err)
		l.shell.Fail(err)
	}
	// The other translations of the source may have been edited too.
	for at, pair := range l.corpus.Pairs {
		if at != l.reviewAt && pair.Source == l.corpus.Pairs[l.reviewAt].Source {
			l.shell.Go(func(context.Context) func() {
				read := l.read(pair)
				return func() { l.states[at] = read }
			})
		}
	}
	l.review = nil
}

// Close closes the review that is open, if any, and reports each one that could not be saved.
func (l *List) Close() error {
	l.Resume()
	return l.unsaved
}
