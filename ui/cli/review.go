package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/workspace"
	"beadline/ui"
	"beadline/ui/internal/typeset"
)

var errNotResumable = workspace.ErrNotResumable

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

func (f *reviewFlags) options() workspace.OpenOptions {
	return workspace.OpenOptions{Path: f.session, ReadOnly: f.readOnly, Annotator: f.annotator}
}

// screenOptions checks that the reviewer can run. Instead is the command that needs no terminal.
func (p *program) screenOptions(flags *reviewFlags, instead string) (ui.Options, error) {
	if p.hasScreen = true; !p.stdout.terminal {
		return ui.Options{}, fmt.Errorf("the reviewer needs a terminal; without one, use '%s'", instead)
	}
	go typeset.Prepare() // while the texts are read
	config, err := p.userConfig()
	if err != nil {
		return ui.Options{}, err
	}
	flags.annotator = cmp.Or(flags.annotator, config.Annotator)
	config.Annotator = flags.annotator
	if flags.gold != "" {
		err = checkFolderOf(flags.gold)
	}
	update := func(ctx context.Context, review *session.Review, progress func(aligner.Progress)) ([]string, error) {
		return p.files.Update(ctx, review, [2]string{}, workspace.Reading{Progress: progress})
	}
	return ui.Options{Config: config, Update: update, GoldPath: flags.gold, Notices: p.firstNotices, Version: version()}, err
}

// reviewSubject opens the reviewer on a subject, for a command that has its screenOptions.
func (p *program) reviewSubject(ctx context.Context, flags *reviewFlags, options ui.Options, s workspace.Subject) error {
	review, notices, err := p.files.Open(ctx, s, flags.options())
	if err != nil {
		return err
	}
	options.Notices = append(options.Notices, notices...)
	return p.show(review, options, p.screen)
}

// show runs a screen, closes the review and any others of its group whatever happens, and
// says how far each has come.
func (p *program) show(first *session.Review, options ui.Options, screen func(*session.Review, ui.Options) error) error {
	reviews := []*session.Review{first}
	if group := first.Group(); group != nil {
		reviews = group.Reviews()
	}
	p.endProgress()
	var began []string
	for _, review := range reviews {
		review.SetAnnotator(options.Config.Annotator)
		began = append(began, review.Path())
	}
	options.Notices = append(workspace.RescueNotices(began[0]), options.Notices...)
	err := workspace.Safely(func() error { return screen(first, options) })
	for at, review := range reviews {
		if closeErr := review.Close(); closeErr != nil {
			err = errors.Join(err, closeErr)
		} else if parting := workspace.Parting(review, began[at]); parting != "" {
			p.note("%s", parting)
		}
	}
	return err
}
