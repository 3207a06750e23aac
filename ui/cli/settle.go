package cli

import (
	"context"
	"slices"

	"beadline/session"
	"beadline/session/workspace"
	"beadline/ui"
)

// settle is `diff --review`. The user's choices go into a review of their own, so neither A nor B changes.
func (p *program) settle(ctx context.Context, flags *diffFlags, paths []string) error {
	switch {
	case flags.json || flags.brief || flags.kappa:
		return usagef("--review prints nothing, so --json, --brief and --kappa have no use")
	case len(paths) > 2 || slices.ContainsFunc(paths, workspace.IsFolder):
		return usagef("--review settles two files at a time; settle the result against a third")
	case slices.ContainsFunc(paths, workspace.IsStream):
		return errNotResumable
	}
	options, err := p.screenOptions(&flags.review, "beadline diff A B")
	if err != nil {
		return err
	}
	documents, err := p.files.ReadVersions(ctx, flags.reading.settings(), paths...)
	if err != nil {
		return err
	}
	loaded, err := p.loadAligner(ctx, &methodFlags{})
	if err != nil {
		return err
	}
	first, noticesA, err := loaded.Import(documents[0])
	if err != nil {
		return err
	}
	second, noticesB, err := new(workspace.Aligner).Import(documents[1])
	if err != nil {
		return err
	}
	versions := ui.Versions{A: first.Beads, B: second.Beads, Names: [2]string(paths)}
	subject := workspace.Settlement(paths...)
	subject.Start = func(context.Context) (session.Setup, []string, error) {
		first.Beads, first.Inputs = versions.Start(), slices.Concat(first.Inputs, second.Inputs)
		first.Method.Other = "settled from two alignments"
		return first, slices.Concat(noticesA, noticesB), nil
	}
	review, notices, err := p.files.Open(ctx, subject, flags.review.options())
	if err != nil {
		return err
	}
	options.Notices = notices
	return p.show(review, options, func(review *session.Review, options ui.Options) error {
		return ui.RunDiff(review, versions, options)
	})
}
