package cli

import (
	"github.com/spf13/cobra"
)

func (p *program) rootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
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
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetOut(p.stdout)
	root.SetErr(p.console.out)
	root.SetUsageFunc(printUsage)
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usageError{err} })
	root.PersistentFlags().BoolVarP(&p.quiet, "quiet", "q", false, "print no notes or progress, only warnings and errors")
	root.PersistentFlags().StringVar(&p.configPath, "config", "", "read the settings in `FILE` (default: $BEADLINE_CONFIG, else beadline/config.toml in your config folder)")
	root.AddCommand(
		p.alignCommand(),
		p.evalCommand(),
		p.convertCommand(),
	)
	return root
}
