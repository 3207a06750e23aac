package cli

import (
	"context"

	"github.com/spf13/cobra"

	"beadline/session/batch"
	"beadline/session/format"
)

type convertFlags struct {
	reading      textFlags
	aligning     methodFlags
	output       outputFlags
	confirmed    bool
	drop         []format.Unwanted
	noBlankLines bool
}

func (p *program) convertCommand() *cobra.Command {
	var flags convertFlags
	command := &cobra.Command{
		Use:   "convert IN --format F [-o FILE] [--src FILE --tgt FILE]\nconvert DIR -o FILE|DIR [--confirmed] [--drop KIND,...]",
		Short: "Write an alignment, a review or a whole folder in another format",
		Long: `Write an alignment or a review in another format, and say what that format
cannot hold. IN is recognised by its content, and may be - for standard input.

A folder or a list of pairs becomes one corpus in FILE, or a file for each
document in a folder. Each pair gives its review, else its gold, else a fresh
alignment. A document that fails is named and does not stop the rest.

` + formatList(),
		Example: `  beadline convert story.beadline -o story.tmx --confirmed
  beadline convert story.cs.en.xml --format tsv
  beadline convert hand.ladder --src hu.txt --tgt en.txt -o hand.xlsx
  beadline convert chapters -o novel.tmx --drop flagged,duplicate
  beadline convert chapters -o sheets --format xlsx`,
		Args: takesArgs(1, 1, "one alignment file, or a folder"),
		RunE: func(command *cobra.Command, args []string) error {
			return p.convert(command.Context(), &flags, args[0])
		},
	}
	flags.output.register(command)
	command.Flags().BoolVar(&flags.confirmed, "confirmed", false, "write only the confirmed beads")
	command.Flags().Func("drop", "leave out beads of each `KIND`: unpaired, untranslated, duplicate, flagged, doubtful", func(list string) error {
		kinds, err := format.ParseUnwanted(list)
		flags.drop = append(flags.drop, kinds...)
		return err
	})
	var kinds []string
	for _, kind := range format.AllUnwanted() {
		kinds = append(kinds, string(kind))
	}
	completeWith(command, "drop", kinds...)
	command.Flags().BoolVar(&flags.noBlankLines, "no-blank-lines", false, "write sentence files with no blank lines, as Vecalign and Bertalign count them")
	flags.reading.registerForAlignments(command)
	flags.aligning.registerDictionaries(command)
	return command
}

func (p *program) convert(ctx context.Context, flags *convertFlags, path string) error {
	name := flags.output.chosenFormat().Name
	options := format.RenderOptions{
		ConfirmedOnly: flags.confirmed, Filter: format.NewFilter(flags.drop...),
		SentenceFiles: true, NoBlankLines: flags.noBlankLines, Probabilities: flags.reading.probabilities,
	}
	if batch.IsCorpus(path) && flags.reading.settings().Alignments.Format == "" || isFolder(path) {
		collecting := p.collectOptions(ctx, &flags.reading, &flags.aligning)
		collecting.Format = name
		documents, err := batch.Collect(p.files, collecting, path)
		if err != nil {
			return err
		}
		return p.writeCorpus(ctx, documents, &flags.output, options)
	}
	if err := p.checkOutput(&flags.output); err != nil {
		return err
	}
	document, err := p.loadAlignment(ctx, &flags.reading, path)
	if err != nil {
		return err
	}
	if batch.NeedsStudy(name, options.Filter, path, document) {
		method, err := p.loadAligner(ctx, &flags.aligning)
		if err != nil {
			return err
		}
		if err := method.AddEvidence(ctx, document, nil, &options); err != nil {
			return err
		}
	}
	err = p.writeDocument(ctx, &flags.output, document, options)
	if summary := options.Filter.Summary(); err == nil && summary != "" {
		p.note("%s", summary)
	}
	return err
}
