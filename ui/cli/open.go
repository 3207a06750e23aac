package cli

import (
	"context"
	"fmt"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/corpus"
	"beadline/ui"
)

// open is the root command: it reviews whatever its arguments name.
func (p *program) open(ctx context.Context, flags *rootFlags, args []string) error {
	for _, path := range args {
		// A review holds its own copy of two texts, and resumes without them.
		if len(args) == 1 || !p.stdout.terminal {
			if err := checkExists(path); err != nil {
				return err
			}
		}
	}
	switch first, last := args[0], args[len(args)-1]; {
	case isFolder(first) && isFolder(last), len(args) == 1 && !isReview(first) && corpus.IsList(first):
		return p.openFolder(ctx, flags, args)
	case len(args) == 1:
		return p.openFile(ctx, flags, first)
	default:
		return p.openPair(ctx, flags, first, last)
	}
}

func checkExists(path string) error {
	if !exists(path) && !isStream(path) {
		return fmt.Errorf("%s: no such file or directory", path)
	}
	return nil
}

func (p *program) openPair(ctx context.Context, flags *rootFlags, source, target string) error {
	options, err := p.screenOptions(&flags.review, "beadline align SRC TGT")
	if err != nil {
		return err
	}
	s := pairSubject(source, target)
	s.unheeded = func(review *session.Review) []string { return unheededFlags(&flags.reading, &flags.aligning, review) }
	var texts textPair
	var loaded *setup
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
		s.files = texts.inputs()
	}
	s.start = func(ctx context.Context) (session.Setup, []string, error) {
		if err := load(); err != nil {
			return session.Setup{}, nil, err
		}
		return p.startPair(ctx, loaded, texts)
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
	if isReview(path) {
		if flags.review.session != "" {
			return usagef("%s is a review already, so --session has no use; copy the file to work on a copy", path)
		}
		review, err := openExisting(&flags.review, path)
		if err != nil {
			return err
		}
		options.Notices = unheededNotices(unheededFlags(&flags.reading, &flags.aligning, review))
		return p.show(review, options, ui.Run)
	}
	return p.reviewSubject(ctx, &flags.review, options, subject{
		places: placesForFile(path),
		files:  []session.Input{{Role: session.AlignmentFile, Path: path}},
		start: func(ctx context.Context) (session.Setup, []string, error) {
			document, err := p.readAlignment(ctx, path, flags.reading.readOptions())
			if err != nil {
				return session.Setup{}, nil, err
			}
			loaded, err := p.loadSetup(ctx, &flags.aligning)
			if err != nil {
				return session.Setup{}, nil, err
			}
			return loaded.importForReview(document)
		},
	})
}

func (p *program) openFolder(ctx context.Context, flags *rootFlags, args []string) error {
	if flags.review.session != "" || flags.review.gold != "" {
		return usagef("each pair of a folder has its own review and gold file, so --session and --gold have no use")
	}
	options, err := p.screenOptions(&flags.review, "beadline align DIR -o OUT")
	if err != nil {
		return err
	}
	found, err := p.openCorpus(&flags.reading, args...)
	if err != nil {
		return err
	}
	loaded, err := p.loadSetup(ctx, &flags.aligning)
	if err != nil {
		return err
	}
	open := func(ctx context.Context, pair corpus.Pair, progress func(aligner.Progress)) (*session.Review, []string, error) {
		s, _ := corpusSubject(pair)
		s.start = func(ctx context.Context) (session.Setup, []string, error) {
			texts, err := p.readTexts(ctx, &flags.reading, pair.Source, pair.Target)
			if err != nil {
				return session.Setup{}, nil, err
			}
			setup, result, err := loaded.alignForReview(ctx, texts, progress)
			return setup, result.Warnings, err
		}
		review, notices, err := openReview(ctx, &flags.review, s)
		if err == nil {
			review.SetAnnotator(options.Config.Annotator)
		}
		return review, notices, err
	}
	path := func(pair corpus.Pair) string {
		_, path := corpusSubject(pair)
		return path
	}
	return ui.RunCorpus(found, ui.Reviews{Path: path, Open: open}, options)
}

// corpusSubject returns a pair's subject, and its review if it has one. Names do not say
// which text is the source, so a review that was begun the other way round counts too.
func corpusSubject(pair corpus.Pair) (s subject, review string) {
	forward := pairSubject(pair.Source, pair.Target)
	for _, s := range []subject{forward, pairSubject(pair.Target, pair.Source)} {
		if review := s.reviewPath(); review != "" {
			return s, review
		}
	}
	return forward, ""
}
