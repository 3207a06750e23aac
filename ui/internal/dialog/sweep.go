package dialog

import (
	"context"
	"fmt"
	"math"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/typeset"
)

// Sweep calls apply at once if another alignment changes little, and otherwise asks first.
// It weighs the change in the background. What names it, as in "Apply CV 1.2".
func Sweep(shell *screen.Shell, behind Backdrop, what string, from *session.Snapshot, beads aligner.Alignment, apply func()) {
	w := &weighing{shell: shell, behind: behind, what: what}
	shell.Open(w)
	w.cancel = shell.Go(func(ctx context.Context) func() {
		forecast, err := from.Forecast(ctx, beads)
		return func() {
			if shell.Close(); err != nil {
				shell.Fail(err)
			} else {
				AskIfSweeping(shell, behind, what, forecast, apply)
			}
		}
	})
}

// AskIfSweeping is Sweep for a caller that has the forecast.
func AskIfSweeping(shell *screen.Shell, behind Backdrop, what string, f session.Forecast, apply func()) {
	if !f.Sweeping() {
		apply()
		return
	}
	effect := "There are no probabilities by which to judge the new ones."
	if before, after := math.Round(f.ErrorsBefore), math.Round(f.ErrorsAfter); f.Scored {
		switch {
		case after > before:
			effect = fmt.Sprintf("Expect MORE errors: about %.0f, where there are now about %.0f.", after, before)
		case after < before:
			effect = fmt.Sprintf("Expect fewer errors: about %.0f, where there are now about %.0f.", after, before)
		default:
			effect = fmt.Sprintf("Expect as many errors as now: about %.0f.", after)
		}
	}
	Confirm(shell, behind, what, fmt.Sprintf("This replaces %d of the %d beads. %s", f.Changed, f.Beads, effect), apply)
}

// Confirm asks before a change to many beads. Enter, pressed by habit, declines.
func Confirm(shell *screen.Shell, behind Backdrop, what, consequence string, apply func()) {
	m := &Menu{Title: typeset.Safe(what) + "?", Warning: consequence}
	m.Add("no", "keep the beads as they are", true, func() { shell.Say("Nothing has changed.") })
	m.Add("yes", shell.Keys.Key(keymap.Beads, keymap.Undo)+" can take it back", false, apply)
	Choose(shell, behind, m)
}

// weighing holds the keys while a change is weighed, so that the beads stay as they were.
type weighing struct {
	shell  *screen.Shell
	behind Backdrop
	what   string
	cancel context.CancelFunc
}

func (w *weighing) Scope() keymap.Scope { return keymap.Menu }

func (w *weighing) Do(action keymap.Action) {
	if action == keymap.Back {
		w.cancel()
		w.shell.Close()
	}
}

// Leave implements screen.Leaver.
func (w *weighing) Leave() bool {
	w.cancel()
	return true
}

func (w *weighing) View(width, height int) screen.Frame {
	frame := w.behind(width, height, []string{Heading(w.shell.Look, typeset.Safe(w.what), "working out what would change…", width)})
	frame.Hints = []keymap.Hint{{Keys: w.shell.Keys.Key(keymap.Menu, keymap.Back), Word: "cancel"}}
	return frame
}
