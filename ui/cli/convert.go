package cli

import (
	"context"

	"github.com/spf13/cobra"

	"beadline/session/format"
)

type convertFlags struct {
	reading      textFlags
	aligning     methodFlags
	output       outputFlags
	confirmed    bool
	noBlankLines bool
}

func (p *program) convertCommand() *cobra.Command {
	var flags convertFlags
	command := &cobra.Command{
		Use:   "convert IN --format F [-o FILE] [--src FILE --tgt FILE]",
		Short: "Write an alignment or a review in another format",
		Long: `Write an alignment or a review in another format, and say what that format
cannot hold. IN is recognised by its content, and may be - for standard input.
The dictionaries serve only html, for its probabilities, and wordpairs.

` + formatList(),
		Example: `  beadline convert story.beadline -o story.tmx --confirmed
  beadline convert story.cs.en.xml --format tsv
  beadline convert hand.ladder --src hu.txt --tgt en.txt -o hand.xlsx`,
		Args: takesArgs(1, 1, "one alignment file"),
		RunE: func(command *cobra.Command, args []string) error {
			return p.convert(command.Context(), &flags, args[0])
		},
	}
	flags.output.register(command)
	command.Flags().BoolVar(&flags.confirmed, "confirmed", false, "write only the confirmed beads")
	command.Flags().BoolVar(&flags.noBlankLines, "no-blank-lines", false, "write sentence files with no blank lines, as Vecalign and Bertalign count them")
	flags.reading.registerForAlignments(command)
	flags.aligning.registerDictionaries(command)
	return command
}

func (p *program) convert(ctx context.Context, flags *convertFlags, path string) error {
	if err := p.checkOutput(&flags.output); err != nil {
		return err
	}
	document, err := p.loadAlignment(ctx, &flags.reading, path)
	if err != nil {
		return err
	}
	options := format.RenderOptions{ConfirmedOnly: flags.confirmed, SentenceFiles: true, NoBlankLines: flags.noBlankLines, Probabilities: flags.reading.probabilities}
	if needsEvidence(flags.output.chosenFormat().Name) {
		loaded, err := p.loadSetup(ctx, &flags.aligning)
		if err != nil {
			return err
		}
		if err := loaded.addEvidence(ctx, document, nil, &options); err != nil {
			return err
		}
	}
	return p.writeDocument(ctx, &flags.output, document, options)
}
