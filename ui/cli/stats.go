package cli

import (
	"bytes"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"beadline/aligner"
	"beadline/aligner/stats"
	"beadline/session/batch"
)

type statsFlags struct {
	studyFlags
	output      reportFlags
	json, brief bool
}

func (p *program) statsCommand() *cobra.Command {
	var flags statsFlags
	command := &cobra.Command{
		Use:   "stats PATH... [--json]",
		Short: "Count a corpus's sentences, tokens and beads",
		Long: `Print the tables that describe a corpus in a paper: sentences, tokens, bead
types, length ratio, share confirmed and errors expected, for each document and
in all. Each PATH is a review, an alignment or a folder.`,
		Example: `  beadline stats texts/
  beadline stats texts/ --format markdown
  beadline stats story.beadline memory.tmx -o figures.csv`,
		Args: takesArgs(1, -1, "at least one review, alignment or folder"),
		RunE: func(command *cobra.Command, args []string) error { return p.stats(command.Context(), &flags, args) },
	}
	command.Flags().BoolVar(&flags.json, "json", false, "the same as --format json")
	command.Flags().BoolVar(&flags.brief, "brief", false, "print only the figures of the whole corpus")
	flags.output.register(command, textReport, markdownReport, csvReport, jsonReport)
	flags.register(command)
	return command
}

// described is the figures of a document.
type described struct {
	batch.Entry
	languages [2]aligner.Language
	stats.Counts
}

func (p *program) stats(ctx context.Context, flags *statsFlags, paths []string) error {
	if flags.json {
		if flags.output.format != "" && flags.output.format != jsonReport {
			return usagef("--json and --format %s ask for different things; keep one", flags.output.format)
		}
		flags.output.format = jsonReport
	}
	if err := flags.output.check(); err != nil {
		return err
	}
	documents, err := p.collectToStudy(ctx, &flags.studyFlags, paths...)
	if err != nil {
		return err
	}
	var report statsReport
	failure := p.eachDocument(ctx, documents, func(loaded batch.Loaded) error {
		bitext := loaded.Document.Bitext
		d := described{loaded.Entry, [2]aligner.Language{bitext.Source.Language, bitext.Target.Language}, loaded.Counts()}
		if !loaded.Document.HasSentences() {
			report.unsplit++
		}
		if report.total.Add(d.Counts); !flags.brief {
			report.documents = append(report.documents, d)
		}
		return nil
	})
	if failure != nil && (!errors.Is(failure, errSomeFailed) || report.total.Documents == 0) {
		return failure
	}
	report.failed = len(documents.Entries) - report.total.Documents
	if report.unsplit > 0 && (flags.output.format == csvReport || flags.output.format == jsonReport) {
		p.warn(report.unsplitRemark())
	}
	var out bytes.Buffer
	if err := report.write(&out, flags.output.format); err != nil {
		return err
	}
	if err := p.writeResult(ctx, flags.output.destination, out.Bytes()); err != nil {
		return err
	}
	p.note("%s", documents.Summary())
	return failure
}
