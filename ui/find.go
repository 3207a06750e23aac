package ui

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"beadline/aligner/concordance"
	"beadline/session/batch"
	"beadline/session/workspace"
	"beadline/ui/internal/findview"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// Search is what a concordance starts with.
type Search struct {
	Query concordance.Query
	Order concordance.Order
	// ReadOnly opens the beads only to be looked at.
	ReadOnly bool
}

// RunConcordance shows the hits of a search in some documents, and lets the user correct their
// beads. It closes each review that it opens. Its error names the documents that could not be read.
func RunConcordance(documents *batch.Collection, search Search, options Options) error {
	shell, err := newShell(options)
	if err != nil {
		return err
	}
	find, err := openConcordance(shell, documents, search, options)
	if err != nil {
		return err
	}
	return errors.Join(shell.Run(!options.Config.NoMouse), find.Close())
}

func openConcordance(shell *screen.Shell, documents *batch.Collection, search Search, options Options) (*findview.Find, error) {
	find, err := findview.New(shell, findview.Host{
		Count:     len(documents.Entries),
		Notices:   options.Notices,
		Documents: func(ctx context.Context) iter.Seq[findview.Loaded] { return searchable(documents.All(ctx)) },
		Open: func(ctx context.Context, name string) (findview.Opened, error) {
			entry := documents.Entries[slices.IndexFunc(documents.Entries, func(e batch.Entry) bool { return e.Name == name })]
			review, notices, err := documents.Review(ctx, entry, workspace.OpenOptions{ReadOnly: search.ReadOnly}, nil)
			return findview.Opened{Review: review, Notices: notices, Swapped: entry.Swapped}, err
		},
		Edit: func(opened findview.Opened, at int) {
			opened.SetAnnotator(options.Config.Annotator)
			message := fmt.Sprintf("Correct the beads here; %s goes back to the hits.", shell.Keys.Key(keymap.Beads, keymap.Quit))
			if len(opened.Notices)+len(opened.Review.Notices()) > 0 {
				message = "" // the notices need the room
			}
			newReviewScreen(shell, opened.Review, Options{Config: options.Config, Version: options.Version, Notices: opened.Notices}).openAt(at, message)
		},
	}, search.Query, search.Order)
	if err == nil {
		shell.Open(find)
	}
	return find, err
}

func searchable(documents iter.Seq[batch.Loaded]) iter.Seq[findview.Loaded] {
	return func(yield func(findview.Loaded) bool) {
		for loaded := range documents {
			var next findview.Loaded
			if loaded.Err != nil {
				next.Err = fmt.Errorf("%s: %w", loaded.Name, loaded.Err)
			} else {
				next.Document, next.Notices = loaded.Searchable(), loaded.Document.Notices
			}
			if !yield(next) {
				return
			}
		}
	}
}
