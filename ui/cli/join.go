package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"beadline/session/batch"
	"beadline/session/format"
)

type joinFlags struct {
	reading  textFlags
	aligning methodFlags
	output   outputFlags
}

func (p *program) joinCommand() *cobra.Command {
	var flags joinFlags
	command := &cobra.Command{
		Use:   "join A B... [--format F] [-o FILE]\njoin DIR [--format F] [-o FILE]",
		Short: "Put several translations of one source side by side",
		Long: `Join alignments of one source into one table or multilingual TMX. A row ends
only where every alignment has a boundary, so each sentence is in it once.

Each of A, B... is a review or an alignment. In a folder of three languages or
more, each translation gives its review, else its gold, else a fresh alignment.
In tsv, the columns are the source, A's target, B's target and so on.`,
		Example: `  beadline join story.de.beadline story.fr.beadline
  beadline join smith.beadline jones.gold -o story.xlsx
  beadline join corpus --src-lang en -o all.tmx`,
		Args: takesArgs(1, -1, "two alignments or more, or a folder"),
		RunE: func(command *cobra.Command, args []string) error {
			return p.join(command.Context(), &flags, args)
		},
	}
	command.Flags().FuncP("format", "f", "output `FORMAT`: tsv, csv, xlsx, tmx or jsonl (default: as the extension of -o says, else tsv)", formatSetter(&flags.output.format))
	completeWith(command, "format", formatChoices(func(info format.Info) bool { return slices.Contains(format.ParallelFormats(), info.Name) })...)
	flags.output.destination.register(command, "write to `FILE` instead of standard output")
	flags.reading.registerForAlignments(command)
	flags.aligning.registerDictionaries(command)
	return command
}

func (p *program) join(ctx context.Context, flags *joinFlags, paths []string) error {
	named, _ := format.ForPath(flags.output.path)
	flags.output.format = cmp.Or(flags.output.format, named, format.TSV)
	if err := format.CheckParallel(flags.output.format); err != nil {
		return usagef("%v", err)
	}
	if err := p.checkOutput(&flags.output); err != nil {
		return err
	}
	options := p.collectOptions(ctx, &flags.reading, &flags.aligning)
	options.AllTranslations = true
	documents, err := batch.Collect(p.files, options, paths...)
	if err != nil {
		return err
	}
	joining, err := documents.Join()
	if err != nil {
		return err
	}
	unread := p.eachDocument(ctx, documents, func(loaded batch.Loaded) error { joining.Add(loaded); return nil })
	// With one source, a missing translation would move the others to the wrong columns.
	if unread != nil && (!errors.Is(unread, errSomeFailed) || joining.Sources() == 1) {
		return unread
	}
	table, failures := joining.Table()
	if table == nil {
		return errors.Join(append(failures, unread)...)
	}
	for _, failure := range failures {
		p.fail(failure)
	}
	p.warn(table.Notices...)
	output, err := table.Render(flags.output.format, flags.output.renderOptions())
	if err != nil {
		return err
	}
	p.note("joined the source (%s) and %s in %s", cmp.Or(table.Columns[0].Language, "unknown language"), count(len(table.Columns)-1, "translation"), count(len(table.Rows), "row"))
	if err := p.writeOutput(ctx, flags.output.destination, output); err != nil || len(failures) == 0 {
		return cmp.Or(err, unread)
	}
	return fmt.Errorf("%d of %s %w", len(failures), count(joining.Sources(), "source"), errSomeFailed)
}
