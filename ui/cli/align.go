package cli

import (
	"context"

	"github.com/spf13/cobra"

	"beadline/session/workspace"
)

type alignFlags struct {
	reading  textFlags
	aligning methodFlags
	output   outputFlags
	jobs     int
}

func (p *program) alignCommand() *cobra.Command {
	var flags alignFlags
	command := &cobra.Command{
		Use:   "align SRC TGT [--format F] [-o FILE]\nalign DIR -o OUT\nalign SRCDIR TGTDIR -o OUT",
		Short: "Align two texts, or a folder of them, without the screen",
		Long: `Align a text and its translation, and write the result. Either text may be -,
for standard input.

A folder's documents are paired by name and aligned in parallel, each into a
file in the folder OUT. A pair that fails does not stop the rest, and a rerun
skips the pairs that are done. If OUT has a format's extension, it is one file
for all. Reviews are not used: 'beadline convert DIR' has their corrections.
A list from 'beadline match' serves as a folder.

` + methodList() + "\n\n" + formatList(),
		Example: `  beadline align story.zh.txt story.en.txt --format tsv
  beadline align story.zh.docx story.en.docx -o story.tmx
  beadline align --presplit --dict de-fr.tsv de.txt fr.txt
  beadline align corpus -o aligned
  beadline align corpus -o all.tmx`,
		Args: takesArgs(1, 2, "two texts, or a folder"),
		RunE: func(command *cobra.Command, args []string) error {
			p.warn(p.idleSettings(&flags.aligning, workspace.NeedsEvidence(flags.output.chosenFormat().Name))...)
			if len(args) == 1 || isFolder(args[0]) && isFolder(args[1]) {
				return p.alignCorpus(command.Context(), &flags, args)
			}
			p.warn(noEffect(p.given("jobs", "separately"), "there is only one pair")...)
			return p.alignPair(command.Context(), &flags, args[0], args[1])
		},
	}
	flags.output.register(command)
	command.Flags().BoolVar(&flags.aligning.separately, "separately", false, "learn words from each pair of a folder alone")
	command.Flags().IntVarP(&flags.jobs, "jobs", "j", 0, "align `N` pairs of a folder at a time (default: one for each core)")
	flags.reading.register(command)
	flags.aligning.register(command)
	return command
}

func (p *program) alignPair(ctx context.Context, flags *alignFlags, source, target string) error {
	if err := p.checkOutput(&flags.output); err != nil {
		return err
	}
	texts, setup, err := p.loadInputs(ctx, &flags.reading, &flags.aligning, source, target)
	if err != nil {
		return err
	}
	result, err := setup.For(flags.output.chosenFormat().Name).Align(ctx, texts.Bitext(), p.showProgress)
	if err != nil {
		return err
	}
	p.report(result)
	output, err := setup.RenderAligned(ctx, flags.output.chosenFormat().Name, texts, result, flags.output.renderOptions())
	if err != nil {
		return err
	}
	if flags.output.path == "" && flags.output.chosenFormat().IndicesOnly && texts.Split() {
		p.note("the numbers count the sentences as beadline split them; -o FILE writes those too, and --format tsv shows the text")
	}
	return p.writeOutput(ctx, flags.output.destination, output)
}
