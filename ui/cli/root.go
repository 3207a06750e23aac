package cli

import (
	"strings"

	"github.com/spf13/cobra"
)

type rootFlags struct {
	review   reviewFlags
	reading  textFlags
	aligning methodFlags
	update   bool
}

func (p *program) rootCommand() *cobra.Command {
	var flags rootFlags
	root := &cobra.Command{
		Use: "beadline SRC TGT [--session FILE] [--gold FILE] [--update]\nbeadline SRC TGT TGT...\nbeadline FILE\nbeadline DIR\nbeadline COMMAND ...",
		Long: `beadline aligns the sentences of a text and its translation, shows you the
doubtful places, and saves your corrections as a gold standard.

  SRC TGT  align two texts and review them; the same command again resumes
           (several translations of one source are reviewed together)
  FILE     open a review, or another tool's alignment
  DIR      list a folder's pairs of documents with their progress, and open one`,
		Example: `  beadline demo
  beadline story.zh.txt story.en.txt
  beadline story.zh.txt story.en.txt --gold checked/story.gold
  beadline story.zh.txt story.en.txt --update
  beadline align story.zh.txt story.en.txt -o story.tmx`,
		Args:                       checkRootArgs,
		RunE:                       func(command *cobra.Command, args []string) error { return p.open(command.Context(), &flags, args) },
		Version:                    version(),
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
	}
	root.PersistentPreRun = func(command *cobra.Command, _ []string) { p.command = command }
	root.PersistentPostRun = func(_ *cobra.Command, args []string) {
		if !p.hasScreen && !flags.update { // the reviewer tells of them on its first screen
			p.warn(p.idleFlags(args)...)
		}
	}
	root.SetOut(p.stdout)
	root.SetErr(p.out)
	root.SetUsageFunc(printUsage)
	root.SetVersionTemplate("beadline " + version() + "\n")
	root.SetFlagErrorFunc(explainFlagError)
	root.PersistentFlags().BoolVarP(&p.quiet, "quiet", "q", false, "print no notes or progress, only warnings and errors")
	root.PersistentFlags().StringVar(&p.configPath, "config", "", "read the settings in `FILE` (default: $BEADLINE_CONFIG, else beadline/config.toml in your config folder)")
	flags.review.register(root)
	root.Flags().BoolVar(&flags.update, "update", false, "carry the review over to texts that have changed, and report what needs another look")
	flags.reading.registerForAlignments(root)
	flags.aligning.register(root)

	cobra.EnableCommandSorting = false
	root.AddCommand(p.commands()...)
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
		if len(args) < 2 || !exists(args[1]) {
			return usagef("%q is no command and no file", word)
		}
	}
	return nil
}
