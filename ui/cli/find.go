package cli

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"beadline/aligner"
	"beadline/aligner/concordance"
	"beadline/session/batch"
	"beadline/ui"
)

// defaultLineWidth suits a wide terminal or a landscape page, and leaves some five words on each side of a match.
const defaultLineWidth = 150

type findFlags struct {
	studyFlags
	output       reportFlags
	review       reviewFlags
	query        concordance.Query
	order        concordance.Order
	width        int
	translations bool
}

func (p *program) findCommand() *cobra.Command {
	flags := findFlags{order: concordance.InText}
	command := &cobra.Command{
		Use:   "find QUERY PATH... [--format F]",
		Short: "Search a corpus, with each hit beside its translation",
		Long: `Show each use of some words in its context, beside its translation, and count
the likeliest translations. QUERY is whole words in any case, and * stands for
any letters. Each PATH is a review, an alignment or a folder.

In a terminal this is a screen, on which enter opens a hit's bead to correct it.
In a pipe, or with --format or -o, the hits are printed.`,
		Example: `  beadline find bridge texts/
  beadline find 眼睛 texts/ --sort left
  beadline find said texts/ --without 说 -o hits.csv
  beadline find --regexp \bun\w+ly\b story.beadline --format tsv`,
		Args: takesArgs(2, -1, "a query and at least one review, alignment or folder"),
		RunE: func(command *cobra.Command, args []string) error {
			flags.query.Text = args[0]
			return p.find(command.Context(), &flags, args[1:])
		},
	}
	own := command.Flags()
	own.BoolVarP(&flags.query.Regexp, "regexp", "E", false, "QUERY, --with and --without are regular expressions")
	own.BoolVar(&flags.query.MatchCase, "match-case", false, "tell capitals from small letters")
	own.Func("side", "search only this `SIDE`: source or target (default: both)", searchedSideSetter(&flags.query.Sides))
	own.StringVar(&flags.query.With, "with", "", "only the hits that have this `QUERY` on the other side")
	own.StringVar(&flags.query.Without, "without", "", "only the hits that lack this `QUERY` on the other side")
	own.Func("sort", "the `ORDER` of the hits: text, left, right or translation (default text)", func(name string) (err error) {
		flags.order, err = concordance.ParseOrder(name)
		return err
	})
	own.BoolVar(&flags.translations, "translations", false, "print only the likeliest translations, with their counts")
	own.IntVar(&flags.width, "width", defaultLineWidth, "the `CELLS` in a line of the text format")
	flags.output.register(command, textReport, tsvReport, csvReport, jsonlReport)
	own.StringVar(&flags.review.annotator, "annotator", "", "the `NAME` to record with each bead that you confirm")
	own.BoolVar(&flags.review.readOnly, "read-only", false, "open a bead only to look at it")
	completeWith(command, "side", "source", "target", "both")
	completeWith(command, "sort", "text", "left", "right", "translation")
	flags.register(command)
	return command
}

func searchedSideSetter(into *[]aligner.Side) func(string) error {
	return func(name string) error {
		for _, side := range bothSides {
			if name == side.String() || name == sideFlags[side] {
				*into = []aligner.Side{side}
				return nil
			}
		}
		if *into = nil; name != "both" {
			return errors.New("choose source, target or both")
		}
		return nil
	}
}

func (p *program) find(ctx context.Context, flags *findFlags, paths []string) error {
	const minWidth, maxWidth = 40, 10_000
	onScreen := p.stdout.terminal && flags.output.format == "" && flags.output.path == "" && !flags.translations
	pattern, err := flags.query.Compile()
	if err != nil {
		return usagef("%w", err)
	}
	if flags.width < minWidth || flags.width > maxWidth {
		return usagef("--width must be from %d to %d", minWidth, maxWidth)
	}
	if err := flags.output.check(); err != nil {
		return err
	}
	var options ui.Options
	if onScreen {
		if options, err = p.screenOptions(&flags.review, ""); err != nil {
			return err
		}
	}
	documents, err := p.collectToStudy(ctx, &flags.studyFlags, paths...)
	switch {
	case err != nil:
		return err
	case onScreen:
		return ui.RunConcordance(documents, ui.Search{Query: flags.query, Order: flags.order, ReadOnly: flags.review.readOnly}, options)
	}
	return p.printHits(ctx, flags, pattern, documents)
}

func (p *program) printHits(ctx context.Context, flags *findFlags, pattern *concordance.Pattern, documents *batch.Collection) error {
	var searched []*concordance.Document
	found := findings{entries: map[string]batch.Entry{}, named: len(documents.Entries) > 1}
	failure := p.eachDocument(ctx, documents, func(loaded batch.Loaded) error {
		document := loaded.Searchable()
		hits, err := pattern.Search(ctx, document)
		searched, found.hits, found.entries[loaded.Name] = append(searched, document), append(found.hits, hits...), loaded.Entry
		return err
	})
	if failure != nil && (!errors.Is(failure, errSomeFailed) || len(searched) == 0) {
		return failure
	}
	var err error
	if found.translations, err = concordance.Translate(ctx, searched, found.hits); err != nil {
		return err
	}
	found.hits = concordance.Sorted(found.hits, flags.order)
	err = p.streamResult(ctx, flags.output.destination, func(out io.Writer) error {
		if flags.translations {
			return p.writeTranslations(out, flags.output.format, found)
		}
		return p.writeHits(out, flags, found)
	})
	if err != nil {
		return err
	}
	if found.named {
		p.note("%s", documents.Summary())
	}
	p.note("%s%s", concordance.Summary(found.hits, len(searched)), found.describeTranslations())
	if len(found.hits) == 0 && !flags.query.Regexp {
		p.note("only whole words match; * stands for any letters, as in walk*, and --regexp takes a regular expression")
	}
	return failure
}
