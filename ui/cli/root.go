package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"beadline/session"
	"beadline/session/corpus"
	"beadline/ui"
)

type rootFlags struct {
	review   reviewFlags
	reading  textFlags
	aligning methodFlags
}

func (p *program) rootCommand() *cobra.Command {
	var flags rootFlags
	root := &cobra.Command{
		Use: "beadline SRC TGT [--session FILE] [--gold FILE]\nbeadline FILE\nbeadline DIR\nbeadline COMMAND ...",
		Long: `beadline aligns the sentences of a text and its translation, shows you the
doubtful places, and saves your corrections as a gold standard.

  SRC TGT  align two texts and review them; the same command again resumes
  FILE     open a review, or another tool's alignment
  DIR      list a folder's pairs of documents with their progress, and open one`,
		Example: `  beadline demo
  beadline story.zh.txt story.en.txt
  beadline story.zh.txt story.en.txt --gold checked/story.gold
  beadline align story.zh.txt story.en.txt -o story.tmx`,
		Args:                       checkRootArgs,
		RunE:                       func(command *cobra.Command, args []string) error { return p.open(command.Context(), &flags, args) },
		Version:                    version(),
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
	}
	root.SetOut(p.stdout)
	root.SetErr(p.out)
	root.SetUsageFunc(printUsage)
	root.SetVersionTemplate("beadline " + version() + "\n")
	root.SetFlagErrorFunc(explainFlagError)
	root.PersistentFlags().BoolVarP(&p.quiet, "quiet", "q", false, "print no notes or progress, only warnings and errors")
	root.PersistentFlags().StringVar(&p.configPath, "config", "", "read the settings in `FILE` (default: $BEADLINE_CONFIG, else beadline/config.toml in your config folder)")
	flags.review.register(root)
	flags.reading.registerForAlignments(root)
	flags.aligning.register(root)

	cobra.EnableCommandSorting = false
	root.AddCommand(
		p.demoCommand(),
		p.alignCommand(),
		p.curveCommand(),
		p.evalCommand(),
		p.convertCommand(),
		p.diffCommand(),
	)
	root.AddCommand(p.completionCommand())
	return root
}

// checkRootArgs tells a mistyped command from a missing file.
func checkRootArgs(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return usagef("name a text and its translation, or try 'beadline demo'")
	}
	if word := args[0]; !exists(word) && !strings.ContainsAny(word, `./\-`) {
		if near := root.SuggestionsFor(word); len(near) > 0 {
			return usagef("%q is no command and no file; did you mean '%s'?", word, near[0])
		}
		if len(args) != 2 || !exists(args[1]) {
			return usagef("%q is no command and no file", word)
		}
	}
	return takesArgs(1, 2, "two texts, a file or a folder")(root, args)
}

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
		return usagef("save the alignment in a file first, so that its review can be resumed")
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

func (p *program) openFolder(_ context.Context, flags *rootFlags, _ []string) error {
	_, err := p.screenOptions(&flags.review, "beadline align DIR -o OUT")
	return cmpOr(err)
}

func cmpOr(err error) error {
	if err != nil {
		return err
	}
	return fmt.Errorf("the folder screen is not wired in yet")
}
