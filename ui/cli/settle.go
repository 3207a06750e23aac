package cli

import (
	"context"
	"path/filepath"
	"slices"

	"beadline/session"
	"beadline/ui"
)

// settle is `diff --review`. The user's choices go into a review of their own, so neither A nor B changes.
func (p *program) settle(ctx context.Context, flags *diffFlags, pathA, pathB string) error {
	if flags.json || flags.brief {
		return usagef("--review prints nothing, so --json and --brief have no use")
	}
	if isStream(pathA) || isStream(pathB) {
		return errNotResumable
	}
	options, err := p.screenOptions(&flags.review, "beadline diff A B")
	if err != nil {
		return err
	}
	a, b, err := p.loadComparable(ctx, &flags.reading, pathA, pathB)
	if err != nil {
		return err
	}
	loaded, err := p.loadSetup(ctx, &methodFlags{})
	if err != nil {
		return err
	}
	first, noticesA, err := loaded.importForReview(a)
	if err != nil {
		return err
	}
	second, noticesB, err := new(setup).importForReview(b)
	if err != nil {
		return err
	}
	versions := ui.Versions{A: first.Beads, B: second.Beads, Names: [2]string{pathA, pathB}}
	review, notices, err := openReview(ctx, &flags.review, subject{
		places: placesIn(filepath.Dir(pathA), bareName(pathA)+"-vs-"+bareName(pathB)),
		files:  []session.Input{{Role: session.AlignmentFile, Path: pathA}, {Role: session.AlignmentFile, Path: pathB}},
		start: func(context.Context) (session.Setup, []string, error) {
			first.Beads, first.Inputs = versions.Start(), slices.Concat(first.Inputs, second.Inputs)
			first.Method.Other = "settled from two alignments"
			return first, slices.Concat(noticesA, noticesB), nil
		},
	})
	if err != nil {
		return err
	}
	options.Notices = notices
	return p.show(review, options, func(review *session.Review, options ui.Options) error {
		return ui.RunDiff(review, versions, options)
	})
}
