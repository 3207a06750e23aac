// Package ui is the reviewer: the screens on which a user checks and corrects an alignment.
//
// The review itself lives in package session, which journals each edit before it returns.
// A screen holds only what may be lost without harm: scrolling, selection, a dialog.
package ui

import (
	"beadline/session"
	"beadline/ui/internal/screen"
)

// Options are what the reviewer needs beside the review.
type Options struct {
	Config Config
	// GoldPath is where the gold file is written. If it is empty, that is beside the review.
	GoldPath string
	// Notices are what reading and aligning the texts had to say. The first are shown on opening.
	Notices []string
	// Version is the program's, for exports that record their maker.
	Version string
	// Update, if set, is offered when the review's texts have changed.
	Update Updater
}

// Run shows a review until the user quits. If it is in a session.Group, the other translations
// stand beside it, and the user can turn to them. The caller closes the review, or the group.
func Run(review *session.Review, options Options) error {
	shell, err := newShell(options)
	if err != nil {
		return err
	}
	shell.Open(newReviewScreen(shell, review, options))
	return shell.Run(!options.Config.NoMouse)
}

func newShell(options Options) (*screen.Shell, error) {
	look, err := options.Config.look()
	if err != nil {
		return nil, err
	}
	return screen.NewShell(look), nil
}
