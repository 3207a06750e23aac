package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"beadline/session"
	"beadline/ui"
	"beadline/ui/internal/typeset"
)

var errNotResumable = usageError{errors.New("save the alignment in a file first, so that its review can be resumed")}

// reviewFlags are those of each command that opens the reviewer.
type reviewFlags struct {
	session, gold, annotator string
	readOnly                 bool
}

func (f *reviewFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&f.session, "session", "", "keep the review in `FILE` (default: NAME.beadline beside the texts)")
	flags.StringVar(&f.gold, "gold", "", "the gold `FILE` that the key w writes (default: NAME.gold beside the review)")
	flags.StringVar(&f.annotator, "annotator", "", "the `NAME` to record with each bead that you confirm")
	flags.BoolVar(&f.readOnly, "read-only", false, "look at a review without changing it, even while it is open elsewhere")
}

// subject is what a review is of.
type subject struct {
	// places are where its review may be, unless --session says.
	places []string
	// files identify it. One that cannot be read again must have its Hash.
	files []session.Input
	// start does the work for a new review. The notices are warnings for its first screen.
	start func(context.Context) (setup session.Setup, notices []string, err error)
	// unheeded, if set, returns the flags that a resumed review disagrees with.
	unheeded func(*session.Review) []string
}

// matches reports whether a review was made from the subject's files, which may since have
// been changed, or else moved.
func (s subject) matches(review *session.Review) bool {
	unused := slices.Clone(review.Setup().Inputs)
	for _, file := range s.files {
		at := slices.IndexFunc(unused, func(input session.Input) bool { return input.Role == file.Role })
		if at < 0 || !isSameInput(unused[at], file) {
			return false
		}
		unused = slices.Delete(unused, at, at+1)
	}
	// The review of two annotators' files is not the review of the first one's.
	return !slices.ContainsFunc(unused, func(input session.Input) bool { return input.Role == session.AlignmentFile })
}

// reviewPath returns the file that resume would open or complain of, or "" if there is none.
func (s subject) reviewPath() string {
	for _, path := range s.places {
		if !exists(path) {
			continue
		}
		if review, err := session.OpenReadOnly(path); err != nil || s.matches(review) {
			return path
		}
	}
	return ""
}

func isSameInput(recorded, file session.Input) bool {
	if file.Hash != "" {
		return recorded.Hash == file.Hash
	}
	if recorded.Path == absolute(file.Path) {
		return true
	}
	before, err := os.Stat(recorded.Path)
	if now, nowErr := os.Stat(file.Path); err == nil && nowErr == nil && os.SameFile(before, now) {
		return true
	}
	return recorded.Hash != "" && recorded.Hash == hashOf(file.Path)
}

// openReview resumes the subject's review, or else starts one.
func openReview(ctx context.Context, flags *reviewFlags, s subject) (review *session.Review, notices []string, err error) {
	if flags.session != "" {
		s.places = []string{flags.session}
	}
	switch review, err = resume(flags, s); {
	case err != nil:
		return nil, nil, err
	case review != nil && s.unheeded != nil:
		return review, unheededNotices(s.unheeded(review)), nil
	case review != nil:
		return review, nil, nil
	case flags.session != "" && exists(flags.session):
		return nil, nil, fmt.Errorf("%s is a review of other files; open it by itself, or give --session another name", flags.session)
	}

	path, err := freePlace(s.places)
	if err == nil {
		err = checkFolderOf(path)
	}
	if err != nil {
		return nil, nil, err
	}
	setup, notices, err := s.start(ctx)
	if err != nil {
		return nil, nil, err
	}
	if flags.readOnly {
		review, err = session.New(setup)
		return review, append(notices, "These files have no review yet, and with --read-only this one is not saved."), err
	}
	if usual := s.places[0]; exists(usual) {
		notices = append(notices, fmt.Sprintf("%s is a review of other files, so this one is %s.", usual, path))
	} else if path != usual {
		notices = append(notices, fmt.Sprintf("%s cannot be written to, so the review is %s in the current folder.", filepath.Dir(usual), path))
	}
	review, err = session.Create(path, setup)
	return review, notices, err
}

func unheededNotices(flags []string) []string {
	if len(flags) == 0 {
		return nil
	}
	return []string{"This review began without " + strings.Join(flags, " ") + ", and goes on as it was; --session with a new name starts another."}
}

// resume returns nil if none of the places holds the subject's review.
func resume(flags *reviewFlags, s subject) (*session.Review, error) {
	for _, path := range s.places {
		if !exists(path) {
			continue
		}
		review, err := openExisting(flags, path)
		if errors.Is(err, session.ErrLocked) {
			if other, otherErr := session.OpenReadOnly(path); otherErr == nil && !s.matches(other) {
				continue
			}
		}
		if err != nil || s.matches(review) {
			return review, err
		}
		if err := review.Close(); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

func openExisting(flags *reviewFlags, path string) (*session.Review, error) {
	if flags.readOnly {
		return session.OpenReadOnly(path)
	}
	review, err := session.Open(path)
	if errors.Is(err, session.ErrLocked) {
		err = fmt.Errorf("%w, or look at it with --read-only", err)
	}
	return review, err
}

// screenOptions checks that the reviewer can run. Instead is the command that needs no terminal.
func (p *program) screenOptions(flags *reviewFlags, instead string) (ui.Options, error) {
	if !p.stdout.terminal {
		return ui.Options{}, fmt.Errorf("the reviewer needs a terminal; without one, use '%s'", instead)
	}
	go typeset.Prepare() // while the texts are read
	config, err := p.userConfig()
	if err != nil {
		return ui.Options{}, err
	}
	if flags.annotator != "" {
		config.Annotator = flags.annotator
	}
	if flags.gold != "" {
		err = checkFolderOf(flags.gold)
	}
	return ui.Options{Config: config, GoldPath: flags.gold, Version: version()}, err
}

// reviewSubject opens the reviewer on a subject, for a command that has its screenOptions.
func (p *program) reviewSubject(ctx context.Context, flags *reviewFlags, options ui.Options, s subject) error {
	review, notices, err := openReview(ctx, flags, s)
	if err != nil {
		return err
	}
	options.Notices = notices
	return p.show(review, options, ui.Run)
}

// show runs a screen, closes the review whatever happens, and says how far it has come.
func (p *program) show(review *session.Review, options ui.Options, screen func(*session.Review, ui.Options) error) error {
	p.endProgress()
	review.SetAnnotator(options.Config.Annotator)
	if err := errors.Join(safely(func() error { return screen(review, options) }), review.Close()); err != nil {
		return err
	}
	if progress := review.Progress(); exists(review.Path()) {
		p.note("%s: %d of %s confirmed; the same command resumes", shortPath(review.Path()), progress.Confirmed, count(progress.Beads, "bead"))
	}
	return nil
}
