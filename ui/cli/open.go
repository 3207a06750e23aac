package cli

import (
	"context"
	"slices"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/batch"
	"beadline/session/corpus"
	"beadline/session/workspace"
	"beadline/ui"
)

// open is the root command: it reviews whatever its arguments name.
func (p *program) open(ctx context.Context, flags *rootFlags, args []string) (err error) {
	defer func() {
		// The files may be missing for the very reason that their review could not be saved.
		if err != nil && slices.ContainsFunc(args, func(path string) bool { return checkExists(path) != nil }) {
			p.warn(workspace.RescueNotices("")...)
		}
	}()
	for _, path := range args {
		// A review holds its own copy of two texts, and resumes without them.
		if len(args) == 1 || !p.stdout.terminal {
			if err := checkExists(path); err != nil {
				return err
			}
		}
	}
	if len(args) > 2 {
		if err := checkTranslations(flags, args); err != nil {
			return err
		}
	}
	if flags.update {
		if p.firstNotices, err = p.update(ctx, flags, args); err != nil || !p.stdout.terminal {
			return err
		}
	}
	switch first, last := args[0], args[len(args)-1]; {
	case batch.IsCorpus(args...):
		return p.openFolder(ctx, flags, args)
	case len(args) == 1:
		return p.openFile(ctx, flags, first)
	case len(args) > 2:
		return p.openTranslations(ctx, flags, first, args[1:])
	default:
		return p.openPair(ctx, flags, first, last)
	}
}

func (p *program) openPair(ctx context.Context, flags *rootFlags, source, target string) error {
	options, err := p.screenOptions(&flags.review, "beadline align SRC TGT")
	if err != nil {
		return err
	}
	options.Notices = append(options.Notices, p.dropAlignmentFlags(flags)...)
	s := workspace.Pair(source, target)
	var texts workspace.Texts
	var loaded *workspace.Aligner
	load := func() (err error) {
		if loaded == nil {
			texts, loaded, err = p.loadInputs(ctx, &flags.reading, &flags.aligning, source, target)
		}
		return err
	}
	if isStream(source) || isStream(target) { // only its content can tell which review it belongs to
		if err := load(); err != nil {
			return err
		}
		s = workspace.Piped(texts)
	}
	s.Unheeded = p.unheeded(flags)
	s.Start = func(ctx context.Context) (session.Setup, []string, error) {
		if err := load(); err != nil {
			return session.Setup{}, nil, err
		}
		setup, result, err := loaded.AlignForReview(ctx, texts, p.withProgress(&flags.reading))
		for _, note := range result.Notes {
			p.note("%s", note)
		}
		return setup, result.Warnings, err
	}
	return p.reviewSubject(ctx, &flags.review, options, s)
}

func (p *program) openFile(ctx context.Context, flags *rootFlags, path string) error {
	options, err := p.screenOptions(&flags.review, "beadline convert FILE', or for two texts 'beadline align SRC TGT")
	if err != nil {
		return err
	}
	if isStream(path) {
		return errNotResumable
	}
	if workspace.IsReview(path) {
		if flags.review.session != "" {
			return usagef("%s is a review already, so --session has no use; copy the file to work on a copy", path)
		}
		review, err := workspace.OpenFile(flags.review.options(), path)
		if err != nil {
			return err
		}
		options.Notices = append(options.Notices, workspace.UnheededNotices(p.unheeded(flags)(review, false))...)
		return p.show(review, options, p.screen)
	}
	s := workspace.File(path)
	s.Unheeded = p.unheeded(flags)
	s.Start = func(ctx context.Context) (session.Setup, []string, error) {
		document, err := p.files.ReadAlignment(ctx, path, flags.reading.readOptions())
		if err != nil {
			return session.Setup{}, nil, err
		}
		loaded, err := p.loadAligner(ctx, &flags.aligning)
		if err != nil {
			return session.Setup{}, nil, err
		}
		return loaded.Import(document)
	}
	return p.reviewSubject(ctx, &flags.review, options, s)
}

func (p *program) openFolder(ctx context.Context, flags *rootFlags, args []string) error {
	if flags.review.session != "" || flags.review.gold != "" {
		return usagef("each pair of a folder has its own review and gold file, so --session and --gold have no use")
	}
	options, err := p.screenOptions(&flags.review, "beadline align DIR -o OUT")
	if err != nil {
		return err
	}
	pairing := flags.reading.settings().Corpus()
	pairing.AllTranslations = true
	found, err := batch.OpenCorpus(p.files, pairing, args...)
	if err != nil {
		return err
	}
	load := p.lazyAligner(ctx, &flags.aligning)
	if _, err := load(); err != nil { // now, while its warnings can be seen
		return err
	}
	open := func(ctx context.Context, pair corpus.Pair, progress func(aligner.Progress)) (*session.Review, []string, error) {
		reading := flags.reading.settings()
		reading.Progress = progress
		var subjects []workspace.Subject
		for _, pair := range found.Translations(pair) {
			s := workspace.InCorpus(found.Path, pair)
			s.Start, s.Unheeded = p.files.StartPair(pair.Source, pair.Target, reading, load), p.unheeded(flags)
			subjects = append(subjects, s)
		}
		group, notices, err := p.files.OpenAll(ctx, subjects, flags.review.options())
		if err != nil {
			return nil, nil, err
		}
		return group.Reviews()[0], notices, nil // the list closes its whole group
	}
	path := func(pair corpus.Pair) string { return p.files.Find(workspace.InCorpus(found.Path, pair)).Path }
	options.Notices = slices.Concat(options.Notices, p.dropAlignmentFlags(flags), workspace.RescueNotices(""))
	return ui.RunCorpus(found, ui.Reviews{Path: path, Open: open}, options)
}

func (p *program) unheeded(flags *rootFlags) func(*session.Review, bool) []string {
	return func(review *session.Review, swapped bool) []string {
		return p.unheededFlags(&flags.reading, &flags.aligning, review, swapped)
	}
}

// dropAlignmentFlags returns a warning of those that were given, where only texts are read.
func (p *program) dropAlignmentFlags(flags *rootFlags) []string {
	flags.reading.paths = [2]string{}
	return noEffect(p.given("src", "tgt", "from", "probabilities"), "these are texts, not an alignment")
}
