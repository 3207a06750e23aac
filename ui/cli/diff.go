package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/ui/internal/typeset"
)

type diffFlags struct {
	reading             textFlags
	review              reviewFlags
	json, brief, settle bool
}

func (p *program) diffCommand() *cobra.Command {
	var flags diffFlags
	command := &cobra.Command{
		Use:   "diff A B [--review]",
		Short: "Show where two alignments differ, and settle the differences",
		Long: `Show the stretches in which two alignments of the same texts differ, and how
far they agree. Each may be a review or an alignment file of any format.

With --review, each stretch is shown both ways: take A, take B or edit it, and
write the settled gold. The same command again resumes.`,
		Example: `  beadline diff first.beadline second.beadline
  beadline diff first.xml second.xml --review --gold settled.gold
  beadline diff story.gold story.beads --brief`,
		Args: takesArgs(2, 2, "two alignments"),
		RunE: func(command *cobra.Command, args []string) error {
			if flags.settle {
				return p.settle(command.Context(), &flags, args[0], args[1])
			}
			if flags.review != (reviewFlags{}) {
				return usagef("--session, --gold, --annotator and --read-only go with --review")
			}
			return p.diff(command.Context(), &flags, args[0], args[1])
		},
	}
	command.Flags().BoolVar(&flags.brief, "brief", false, "print only the agreement")
	command.Flags().BoolVar(&flags.json, "json", false, "print the agreement and the stretches as JSON")
	command.Flags().BoolVar(&flags.settle, "review", false, "settle the differences on the screen")
	flags.review.register(command)
	flags.reading.registerForAlignments(command)
	return command
}

func (p *program) diff(ctx context.Context, flags *diffFlags, pathA, pathB string) error {
	a, b, err := p.loadComparable(ctx, &flags.reading, pathA, pathB)
	if err != nil {
		return err
	}
	overlap, differences := eval.Agreement(a.Beads, b.Beads), eval.Differences(a.Beads, b.Beads)
	if flags.json {
		return printJSON(p.stdout, newDiffReport(overlap, differences))
	}
	if !flags.brief {
		for at, difference := range differences {
			printDifference(p.stdout, at+1, difference, a.Bitext)
		}
	}
	printTable(p.stdout, [][]string{
		{"beads in A, " + a.Inputs[0], strconv.Itoa(overlap.A)},
		{"beads in B, " + b.Inputs[0], strconv.Itoa(overlap.B)},
		{"beads in both", strconv.Itoa(overlap.Shared)},
		{"stretches that differ", strconv.Itoa(len(differences))},
		{"F1", figure(overlap.F1())},
		{"Jaccard", figure(overlap.Jaccard())},
	})
	return nil
}

// printDifference gives both readings of a stretch, and its sentences if there is a bitext.
func printDifference(out io.Writer, number int, difference eval.Difference, bitext *aligner.Bitext) {
	var text strings.Builder
	fmt.Fprintf(&text, "stretch %d\n", number)
	for at, beads := range [...]aligner.Alignment{difference.A, difference.B} {
		fmt.Fprintf(&text, "  %c  %s\n", 'A'+at, cmp.Or(strings.Join(beadStrings(beads), "  "), "(left out)"))
	}
	for side, ids := range [...][]int{difference.Source, difference.Target} {
		if bitext == nil {
			break
		}
		for _, id := range ids {
			fmt.Fprintf(&text, "  %s %d  %s\n", sideFlags[side], id, typeset.Safe(bitext.Side(aligner.Side(side)).Sentences[id].Text))
		}
	}
	fmt.Fprintln(out, text.String())
}

func beadStrings(beads aligner.Alignment) []string {
	list := make([]string, len(beads))
	for at, bead := range beads {
		list[at] = bead.String()
	}
	return list
}

// diffReport is what --json prints. Scripts read it, so a field may be added but never changed.
type diffReport struct {
	A           int             `json:"a"`
	B           int             `json:"b"`
	Shared      int             `json:"shared"`
	F1          float64         `json:"f1"`
	Jaccard     float64         `json:"jaccard"`
	Differences []stretchReport `json:"differences"`
}

type stretchReport struct {
	A []string `json:"a"`
	B []string `json:"b"`
}

func newDiffReport(overlap eval.Overlap, differences []eval.Difference) diffReport {
	stretches := make([]stretchReport, len(differences))
	for at, difference := range differences {
		stretches[at] = stretchReport{beadStrings(difference.A), beadStrings(difference.B)}
	}
	return diffReport{overlap.A, overlap.B, overlap.Shared, overlap.F1(), overlap.Jaccard(), stretches}
}
