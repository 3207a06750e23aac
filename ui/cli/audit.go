package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"beadline/aligner"
	"beadline/session/audit"
	"beadline/session/batch"
	"beadline/session/workspace"
	"beadline/ui"
	"beadline/ui/internal/typeset"
)

type auditFlags struct {
	studyFlags
	review       reviewFlags
	options      audit.Options
	report, json bool
}

func (p *program) auditCommand() *cobra.Command {
	var flags auditFlags
	var seed uint64
	command := &cobra.Command{
		Use:   "audit PATH [--sample N] [--seed N]",
		Short: "Judge a random sample of beads, and state the corpus's accuracy",
		Long: `Draw a random sample of the beads of a review, an alignment or a folder, and show
each to be judged right or wrong. On quitting, print the accuracy with its 95%
interval, and a sentence that states the method. The same command again resumes.

In a pipe, or with --report or --json, it prints the result so far.`,
		Example: `  beadline audit texts/
  beadline audit texts/ --sample 400 --seed 7
  beadline audit texts/ --json`,
		Args: takesArgs(1, 1, "one review, alignment or folder"),
		RunE: func(command *cobra.Command, args []string) error {
			if command.Flags().Changed("sample") && flags.options.Size < 1 {
				return usagef("--sample must be at least 1")
			}
			if command.Flags().Changed("seed") {
				flags.options.Seed = &seed
			}
			return p.audit(command.Context(), &flags, args[0])
		},
	}
	own := command.Flags()
	own.IntVar(&flags.options.Size, "sample", 0, fmt.Sprintf("judge `N` beads (default: as last time, else %d)", audit.DefaultSize))
	own.Uint64Var(&seed, "seed", 0, fmt.Sprintf("the number `N` that decides which beads are drawn (default: as last time, else %d)", audit.DefaultSeed))
	own.BoolVar(&flags.report, "report", false, "print the result so far, without the screen")
	own.BoolVar(&flags.json, "json", false, "print the result so far and the sample as JSON")
	own.StringVar(&flags.review.session, "session", "", "keep the judgements in `FILE` (default: NAME.audit in the folder, or beside the file)")
	own.StringVar(&flags.review.annotator, "annotator", "", "the `NAME` to record with each judgement")
	flags.register(command)
	return command
}

func (p *program) audit(ctx context.Context, flags *auditFlags, path string) (err error) {
	if workspace.IsStream(path) && flags.review.session == "" {
		return usagef("an audit of a pipe needs --session, to name the file for its judgements")
	}
	var options ui.Options
	if flags.options.ReadOnly = !p.stdout.terminal || flags.report || flags.json; !flags.options.ReadOnly {
		if options, err = p.screenOptions(&flags.review, ""); err != nil {
			return err
		}
		flags.options.Annotator = options.Config.Annotator
	}
	documents, err := p.collectToStudy(ctx, &flags.studyFlags, path)
	if err != nil {
		return err
	}
	file := cmp.Or(flags.review.session, workspace.AuditPath(path))
	if err := workspace.CheckFolderOf(file); err != nil {
		return err
	}
	a, err := audit.Open(file, flags.options)
	if err != nil {
		return err
	}
	failure := p.eachDocument(ctx, documents, func(loaded batch.Loaded) error {
		a.Add(loaded.Name, loaded.Document.Bitext, loaded.Document.Beads)
		return nil
	})
	if failure != nil && !errors.Is(failure, errSomeFailed) || len(a.Sample()) == 0 {
		return errors.Join(cmp.Or(failure, fmt.Errorf("%s has no beads to judge", path)), a.Close())
	}
	if !flags.options.ReadOnly {
		if failure != nil {
			options.Notices = append(options.Notices, fmt.Sprintf("The sample is only of the documents that could be read: %v.", failure))
		}
		err = workspace.Safely(func() error { return ui.RunAudit(a, options) })
	}
	if err = errors.Join(err, a.Close()); flags.json {
		err = errors.Join(err, printJSON(p.stdout, newAuditReport(a)))
	} else {
		printAudit(p.stdout, a)
	}
	p.note("%s", documents.Summary())
	p.warn(a.Notices()...)
	if report := a.Report(); report.Judged < report.Plan.Size && err == nil {
		p.note("%d of %s judged; in a terminal, the same command resumes", report.Judged+report.Waiting, count(report.Plan.Size, "bead"))
	}
	return errors.Join(err, failure)
}

func printAudit(out io.Writer, a *audit.Audit) {
	report := a.Report()
	for _, item := range a.Errors() {
		fmt.Fprintf(out, "wrong: %s, bead %d, %s\n", typeset.Safe(item.Document), item.Position+1, item.Bead)
	}
	rows := [][]string{
		{"beads", strconv.Itoa(report.Beads)}, {"sample", strconv.Itoa(report.Plan.Size)},
		{"judged", strconv.Itoa(report.Judged)}, {"right", strconv.Itoa(report.Right)},
	}
	if report.Judged == 0 {
		printTable(out, rows)
		return
	}
	printTable(out, append(rows, []string{"accuracy", fmt.Sprintf("%.1f%%", 100*report.Accuracy())}, []string{"95% interval", report.Range()}))
	fmt.Fprintln(out, "\n"+report.Statement())
}

// auditReport is what --json prints. Scripts read it, so a field may be added but never changed.
type auditReport struct {
	Documents    int           `json:"documents"`
	Beads        int           `json:"beads"`
	Seed         uint64        `json:"seed"`
	Size         int           `json:"size"`
	Judged       int           `json:"judged"`
	Right        int           `json:"right"`
	Waiting      int           `json:"waiting"`
	Accuracy     *float64      `json:"accuracy"`
	Low          *float64      `json:"low"`
	High         *float64      `json:"high"`
	Changed      int           `json:"changed"`
	ChangedWrong int           `json:"changedWrong"`
	Statement    string        `json:"statement"`
	Sample       []sampledBead `json:"sample"`
}

type sampledBead struct {
	Document  string        `json:"document"`
	Bead      int           `json:"bead"`
	SourceIDs []int         `json:"sourceIds"`
	TargetIDs []int         `json:"targetIds"`
	Source    string        `json:"source"`
	Target    string        `json:"target"`
	Verdict   audit.Verdict `json:"verdict"`
}

func newAuditReport(a *audit.Audit) auditReport {
	r := a.Report()
	low, high := r.Interval()
	report := auditReport{
		Documents: r.Documents, Beads: r.Beads, Seed: r.Plan.Seed, Size: r.Plan.Size, Judged: r.Judged, Right: r.Right,
		Accuracy: ifDefined(r.Accuracy(), r.Judged > 0), Low: ifDefined(low, r.Judged > 0), High: ifDefined(high, r.Judged > 0),
		Waiting: r.Waiting, Changed: r.Changed, ChangedWrong: r.ChangedWrong, Statement: r.Statement(),
	}
	for at, item := range a.Sample() {
		report.Sample = append(report.Sample, sampledBead{
			item.Document, item.Position + 1, append([]int{}, item.Bead.Source...), append([]int{}, item.Bead.Target...),
			item.Text(aligner.Source), item.Text(aligner.Target), a.Verdict(at),
		})
	}
	return report
}
