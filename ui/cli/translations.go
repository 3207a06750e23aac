package cli

import (
	"context"
	"slices"

	"beadline/session/workspace"
)

func checkTranslations(flags *rootFlags, args []string) error {
	switch {
	case flags.review.session != "" || flags.review.gold != "":
		return usagef("each translation has its own review and gold file, so --session and --gold have no use")
	case slices.ContainsFunc(args, isStream):
		return usagef("save the texts in files first, so that their reviews can be resumed")
	case slices.ContainsFunc(args, isFolder):
		return usagef("name a source and its translations, or one folder that has them all")
	}
	return nil
}

// openTranslations reviews several translations of one source together.
func (p *program) openTranslations(ctx context.Context, flags *rootFlags, source string, targets []string) error {
	options, err := p.screenOptions(&flags.review, "beadline align SRC TGT")
	if err != nil {
		return err
	}
	options.Notices = append(options.Notices, p.dropAlignmentFlags(flags)...)
	subjects, load := workspace.Translations(source, targets...), p.lazyAligner(ctx, &flags.aligning)
	for at, target := range targets {
		subjects[at].Start, subjects[at].Unheeded = p.files.StartPair(source, target, p.withProgress(&flags.reading), load), p.unheeded(flags)
	}
	group, notices, err := p.files.OpenAll(ctx, subjects, flags.review.options())
	if err != nil {
		return err
	}
	options.Notices = append(options.Notices, notices...)
	return p.show(group.Reviews()[0], options, p.screen)
}
