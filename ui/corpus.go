package ui

import (
	"context"
	"errors"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/corpus"
	"beadline/ui/internal/corpusview"
	"beadline/ui/internal/screen"
)

// Reviews finds and opens the reviews of a corpus. Both functions run in the background.
type Reviews struct {
	// Path returns the file of a pair's review, or "" if it has none yet.
	Path func(pair corpus.Pair) string
	// Open resumes a pair's review, or aligns the pair and starts one. It prints nothing.
	// If the review is in a session.Group, the others are shown and closed with it.
	Open func(ctx context.Context, pair corpus.Pair, progress func(aligner.Progress)) (review *session.Review, notices []string, err error)
}

// RunCorpus lists the pairs of a corpus with their progress, and lets the user review one
// after another. It closes each review that it opens.
func RunCorpus(pairs *corpus.Corpus, reviews Reviews, options Options) error {
	shell, err := newShell(options)
	if err != nil {
		return err
	}
	list := openCorpus(shell, pairs, reviews, options)
	return errors.Join(shell.Run(!options.Config.NoMouse), list.Close())
}

func openCorpus(shell *screen.Shell, pairs *corpus.Corpus, reviews Reviews, options Options) *corpusview.List {
	list := corpusview.New(shell, pairs, corpusview.Host{
		Path: reviews.Path,
		Open: reviews.Open,
		Screen: func(review *session.Review, notices []string) screen.Screen {
			return newReviewScreen(shell, review, Options{Config: options.Config, Version: options.Version, Update: options.Update, Notices: notices})
		},
	})
	shell.Open(list)
	if len(options.Notices) > 0 {
		shell.Warn(strings.Join(options.Notices, "\n"))
	}
	return list
}
