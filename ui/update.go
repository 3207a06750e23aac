package ui

import (
	"context"
	"slices"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// Updater carries a review over to texts that have changed, and says in some lines what came
// of that. It runs in the background, and prints nothing.
type Updater func(ctx context.Context, review *session.Review, progress func(aligner.Progress)) (lines []string, err error)

// textsChanged reports whether there is something for the updater to do.
func (r *reviewScreen) textsChanged() bool {
	return r.options.Update != nil && !r.review.ReadOnly() && !r.translations.several() && slices.ContainsFunc(r.review.ChangedInputs(), func(input session.Input) bool {
		return input.Role == session.SourceText || input.Role == session.TargetText
	})
}

func (r *reviewScreen) offerUpdate() string {
	if !r.textsChanged() {
		return ""
	}
	return r.key(keymap.Update) + " carries this review over to the texts as they now are, and keeps a copy of it as it was."
}

func (r *reviewScreen) askUpdate() {
	if !r.textsChanged() {
		r.Say("There is nothing to take in here. To read the texts anew, quit and add --update to the command.")
		return
	}
	m := &dialog.Menu{
		Title:   "Take in the changed texts?",
		Warning: "Beads whose sentences have changed are realigned and marked, and the undo history ends.",
	}
	m.Add("no", "go on with the texts as they were", true, func() {})
	m.Add("yes", "a copy of the review as it is will be kept beside it", false, r.update)
	r.choose(m)
}

// update replaces this screen with a new one, since nothing that it knows of the review will hold.
func (r *reviewScreen) update() {
	started := r.Complete("Updating", func(report func(aligner.Progress)) func() bool {
		lines, err := r.options.Update(context.Background(), r.review, report)
		return func() bool {
			options := r.options
			if options.GoldPath = r.files.gold; err == nil {
				options.Notices = lines
			}
			r.Replace(newReviewScreen(r.Shell, r.review, options))
			return r.report(err)
		}
	})
	if started {
		r.stopWork()
		r.Replace(waitingScreen{})
	}
}

// waitingScreen stands in for the bead screen while the review belongs to another goroutine.
type waitingScreen struct{}

func (waitingScreen) Scope() keymap.Scope { return "" }
func (waitingScreen) Do(keymap.Action)    {}

func (waitingScreen) View(int, int) screen.Frame {
	return screen.Frame{Title: "Carrying the review over to the changed texts"}
}
