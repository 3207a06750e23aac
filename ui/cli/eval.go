package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"beadline/aligner/eval"
	"beadline/session/format"
	"beadline/session/workspace"
)

type evalFlags struct {
	reading   textFlags
	json      bool
	confirmed bool
}

func (p *program) evalCommand() *cobra.Command {
	var flags evalFlags
	command := &cobra.Command{
		Use:   "eval GOLD TEST [--json]",
		Short: "Score an alignment against gold",
		Long: `Score an alignment against gold. Each may be a review or an alignment file of
any format, and TEST may be - for standard input. Given two folders, eval pairs
their files by name and pools the counts.

  exact   a bead counts when both its sides equal a gold bead's
  strict  the same, but recall leaves out unpaired beads, as in Vecalign
  lax     as strict, but sharing a source and a target sentence is enough`,
		Example: `  beadline eval story.gold story.beads
  beadline align story.zh.txt story.en.txt | beadline eval story.gold -
  beadline eval --confirmed story.beadline hunalign.ladder
  beadline eval --json corpus aligned`,
		Args: takesArgs(2, 2, "the gold and the alignment to score"),
		RunE: func(command *cobra.Command, args []string) error {
			return p.evaluate(command.Context(), &flags, args[0], args[1])
		},
	}
	command.Flags().BoolVar(&flags.json, "json", false, "print the scores as JSON")
	command.Flags().BoolVar(&flags.confirmed, "confirmed", false, "score only where the gold's beads are confirmed")
	flags.reading.registerForAlignments(command)
	return command
}

// scoredDocument is one pair of files of two folders.
type scoredDocument struct {
	name   string
	scores eval.Scores
}

func (p *program) evaluate(ctx context.Context, flags *evalFlags, goldPath, testPath string) error {
	if isFolder(goldPath) && isFolder(testPath) {
		return p.evaluateFolders(ctx, flags, goldPath, testPath)
	}
	gold, test, err := p.loadComparable(ctx, &flags.reading, goldPath, testPath)
	if err != nil {
		return err
	}
	scores, err := flags.score(gold, test)
	if err != nil {
		return err
	}
	return printScores(p.stdout, flags, scores, nil, nil)
}

func (flags *evalFlags) score(gold, test *format.Document) (eval.Scores, error) {
	if !flags.confirmed {
		return eval.Score(gold.Beads, test.Beads), nil
	}
	if len(gold.Beads.Confirmed()) == 0 {
		return eval.Scores{}, fmt.Errorf("%s marks no bead as confirmed; give the review as the gold, or leave out --confirmed", gold.Inputs[0])
	}
	return eval.ScoreConfirmed(gold.Beads, test.Beads), nil
}

func (p *program) evaluateFolders(ctx context.Context, flags *evalFlags, goldPath, testPath string) error {
	scorables, err := p.files.Scorables(ctx, flags.reading.settings(), goldPath, testPath)
	if err != nil {
		return err
	}
	var documents []scoredDocument
	var all []eval.Scores
	var failed []string
	for document := range scorables {
		var scores eval.Scores
		if document.Err == nil {
			scores, document.Err = flags.score(document.Gold, document.Test)
		}
		switch {
		case errors.Is(document.Err, context.Canceled):
			return document.Err
		case document.Err != nil:
			failed = append(failed, document.Name)
			p.fail(fmt.Errorf("%s: %w", document.Name, document.Err))
		default:
			documents, all = append(documents, scoredDocument{document.Name, scores}), append(all, scores)
		}
	}
	if len(documents) > 0 {
		err = printScores(p.stdout, flags, eval.Pool(all...), documents, failed)
	}
	switch {
	case len(failed) > 0:
		return fmt.Errorf("%d of %s could not be scored", len(failed), count(len(failed)+len(documents), "document"))
	case len(documents) == 0:
		return fmt.Errorf("%s %w", goldPath, workspace.ErrNoAlignments)
	}
	return err
}

func printScores(out io.Writer, flags *evalFlags, scores eval.Scores, documents []scoredDocument, failed []string) error {
	if flags.json {
		report := newScoreReport("", scores)
		report.Failed = failed
		for _, document := range documents {
			report.Documents = append(report.Documents, newScoreReport(document.name, document.scores))
		}
		return printJSON(out, report)
	}

	if len(documents) > 0 {
		rows := [][]string{{"document", "gold", "test", "exact F1", "strict F1", "lax F1"}}
		for _, document := range documents {
			s := document.scores
			rows = append(rows, []string{document.name, strconv.Itoa(s.Exact.Gold), strconv.Itoa(s.Exact.Test),
				figure(s.Exact.F1()), figure(s.Strict.F1()), figure(s.Lax.F1())})
		}
		printTable(out, rows)
		fmt.Fprintln(out)
	}

	measure := func(name string, c eval.Counts) []string {
		return []string{name, figure(c.Precision()), figure(c.Recall()), figure(c.F1())}
	}
	printTable(out, [][]string{{"", "precision", "recall", "F1"},
		measure("exact", scores.Exact), measure("strict", scores.Strict), measure("lax", scores.Lax)})
	fmt.Fprintln(out)

	rows := [][]string{{"type", "test beads", "mismatches", "error rate", "accuracy", "gold beads", "recall"}}
	for _, row := range scores.ByShape() {
		rows = append(rows, shapeRow(row.Shape.String(), row.Counts))
	}
	printTable(out, append(rows, shapeRow("all", scores.Exact)))

	if confidence, ok := scores.Confidence(); ok {
		fmt.Fprintln(out)
		printTable(out, [][]string{
			{"wrong beads caught in the least confident fifth", figure(confidence.Caught)},
			{"expected calibration error", figure(confidence.ECE)},
		})
	}
	return nil
}

// shapeRow has the columns of Piao and McEnery's Table 3.2, and then recall.
func shapeRow(name string, c eval.Counts) []string {
	percent := func(part, whole int) string {
		if whole == 0 {
			return "-"
		}
		return fmt.Sprintf("%.2f%%", 100*float64(part)/float64(whole))
	}
	return []string{name, strconv.Itoa(c.Test), strconv.Itoa(c.Test - c.Right), percent(c.Test-c.Right, c.Test),
		percent(c.Right, c.Test), strconv.Itoa(c.Gold), percent(c.Found, c.Gold)}
}

// scoreReport is what --json prints. Scripts read it, so a field may be added but never changed.
type scoreReport struct {
	Name       string                   `json:"name,omitempty"`
	Exact      measureReport            `json:"exact"`
	Strict     measureReport            `json:"strict"`
	Lax        measureReport            `json:"lax"`
	Types      map[string]measureReport `json:"types"`
	Confidence *confidenceReport        `json:"confidence,omitempty"`
	Documents  []scoreReport            `json:"documents,omitempty"`
	Failed     []string                 `json:"failed,omitempty"`
}

type measureReport struct {
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`
	F1        float64 `json:"f1"`
	Right     int     `json:"right"`
	Test      int     `json:"test"`
	Found     int     `json:"found"`
	Gold      int     `json:"gold"`
}

type confidenceReport struct {
	Caught float64 `json:"caught"`
	ECE    float64 `json:"ece"`
}

func newScoreReport(name string, scores eval.Scores) scoreReport {
	measure := func(c eval.Counts) measureReport {
		return measureReport{c.Precision(), c.Recall(), c.F1(), c.Right, c.Test, c.Found, c.Gold}
	}
	report := scoreReport{Name: name, Exact: measure(scores.Exact), Strict: measure(scores.Strict), Lax: measure(scores.Lax),
		Types: map[string]measureReport{}}
	for _, row := range scores.ByShape() {
		report.Types[row.Shape.String()] = measure(row.Counts)
	}
	if confidence, ok := scores.Confidence(); ok {
		report.Confidence = &confidenceReport{confidence.Caught, confidence.ECE}
	}
	return report
}
