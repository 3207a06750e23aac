package ui

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/diffview"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// Versions are two alignments of one bitext. Each has every sentence in exactly one bead.
type Versions struct {
	A, B aligner.Alignment
	// Names are what to call A and B, such as their files' names.
	Names [2]string
}

// Start returns the beads from which their settling starts: those of A, confirmed where B
// agrees and unconfirmed where it does not.
func (v Versions) Start() aligner.Alignment { return diffview.Start(v.A, v.B) }

// RunDiff shows each stretch in which two alignments differ, and keeps the user's choices
// in a review that began with versions.Start(). The caller closes the review.
func RunDiff(review *session.Review, versions Versions, options Options) error {
	shell, err := newShell(options)
	if err != nil {
		return err
	}
	if err := openDiff(shell, review, versions, options); err != nil {
		return err
	}
	return shell.Run(!options.Config.NoMouse)
}

func openDiff(shell *screen.Shell, review *session.Review, versions Versions, options Options) error {
	for k, beads := range [2]aligner.Alignment{versions.A, versions.B} {
		if err := beads.Validate(review.Bitext().Size()); err != nil {
			return fmt.Errorf("%s does not fit the review %s, in which sentences were split or joined (%w); open that file by itself, or start again with --session",
				versions.Names[k], shortPath(review.Path()), err)
		}
	}
	review.KeepSentences()
	// The bead screen does the editing, the writing and the care of unsaved work. It starts
	// to learn from the texts as it is made, so that waits until it is needed.
	beadScreen := sync.OnceValue(func() *reviewScreen { return newReviewScreen(shell, review, options) })
	shell.Open(diffview.New(shell, review, [2]aligner.Alignment{versions.A, versions.B}, versions.Names, diffview.Host{
		Edit: func() {
			beadScreen().openAt(review.Cursor(), fmt.Sprintf("Correct the beads here; %s goes back to the differences.", shell.Keys.Key(keymap.Beads, keymap.Quit)))
		},
		Write: func() { beadScreen().writeGold() },
		Leave: func() bool { return review.SaveError() == nil || beadScreen().Leave() },
	}))
	shell.Warn(strings.Join(slices.Concat(review.Notices(), options.Notices), "\n"))
	return nil
}
