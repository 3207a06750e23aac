package cli

import (
	"context"

	"github.com/spf13/cobra"

	"beadline/aligner"
	"beadline/aligner/segment"
)

type splitFlags struct {
	reading textFlags
	output  destination
}

func (p *program) splitCommand() *cobra.Command {
	var flags splitFlags
	command := &cobra.Command{
		Use:   "split TEXT [-o FILE]",
		Short: "Print the sentences of a text, one a line",
		Long: `Print the sentences that beadline finds in a document of any kind, one a line,
with a blank line between paragraphs. That is what --presplit reads, so you can
check and correct them before aligning, or give them to another tool.`,
		Example: `  beadline split story.zh.pdf
  beadline split story.th.docx -o story.th.txt
  beadline split --lang de - < letter.txt`,
		Args: takesArgs(1, 1, "one text"),
		RunE: func(command *cobra.Command, args []string) error { return p.split(command.Context(), &flags, args[0]) },
	}
	flags.output.register(command, "write to `FILE` instead of standard output")
	command.Flags().Func("lang", "language of the text, a `TAG`; the same as --src-lang", languageSetter(&flags.reading.languages[aligner.Source]))
	flags.reading.register(command)
	return command
}

func (p *program) split(ctx context.Context, flags *splitFlags, path string) error {
	if flags.reading.languages[aligner.Target] != "" || flags.reading.encodings[aligner.Target] != "" {
		return usagef("split reads one text, so there is no target; use --lang or --encoding")
	}
	file, err := p.files.ReadText(ctx, path, flags.reading.options(aligner.Source), p.showProgress)
	if err != nil {
		return err
	}
	p.describeText(file)
	return p.writeResult(ctx, flags.output, segment.Lines(&file.Text))
}
