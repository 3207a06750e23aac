package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/session/workspace"
	"beadline/ui/internal/typeset"
)

// maxAnnotators is as many as have a letter each.
const maxAnnotators = 26

type diffFlags struct {
	reading                    textFlags
	review                     reviewFlags
	json, brief, kappa, settle bool
}

func (p *program) diffCommand() *cobra.Command {
	var flags diffFlags
	command := &cobra.Command{
		Use:   "diff A B [--review]\ndiff A B C...",
		Short: "Show how far annotators agree, and settle their differences",
		Long: `Show the stretches in which alignments of the same texts differ, and how far
they agree. Each may be a review or an alignment file of any format, or each a
folder of them, whose documents are matched by name.

With --review, each stretch of two files is shown both ways: take A, take B or
edit it, and write the settled gold. The same command again resumes.`,
		Example: `  beadline diff first.beadline second.beadline
  beadline diff first.xml second.xml --review --gold settled.gold
  beadline diff story.gold story.beads --brief
  beadline diff first/ second/ third/ --brief`,
		Args: takesArgs(2, maxAnnotators, "from 2 to 26 alignments or folders"),
		RunE: func(command *cobra.Command, args []string) error {
			if flags.settle {
				return p.settle(command.Context(), &flags, args)
			}
			if flags.review != (reviewFlags{}) {
				return usagef("--session, --gold, --annotator and --read-only go with --review")
			}
			if slices.ContainsFunc(args, workspace.IsFolder) {
				return p.diffFolders(command.Context(), &flags, args)
			}
			return p.diffFiles(command.Context(), &flags, args)
		},
	}
	command.Flags().BoolVar(&flags.brief, "brief", false, "print only the agreement")
	command.Flags().BoolVar(&flags.kappa, "kappa", false, "for two files, add kappa to the table, as for three or for folders")
	command.Flags().BoolVar(&flags.json, "json", false, "print the agreement and the stretches as JSON")
	command.Flags().BoolVar(&flags.settle, "review", false, "settle the differences on the screen")
	flags.review.register(command)
	flags.reading.registerForAlignments(command)
	return command
}

func (p *program) diffFiles(ctx context.Context, flags *diffFlags, paths []string) error {
	versions, err := p.files.ReadVersions(ctx, flags.reading.settings(), paths...)
	if err != nil {
		return err
	}
	names := make([]string, len(versions))
	for k, version := range versions {
		names[k] = version.Inputs[0]
	}
	document := workspace.Annotated{Versions: versions}
	found := p.compareVersions(flags, document)
	switch {
	case flags.json && len(paths) == 2:
		return printJSON(p.stdout, newDiffReport(found))
	case flags.json:
		return printJSON(p.stdout, newAgreementReport(names, found, nil))
	case flags.kappa || len(paths) > 2:
		printAgreement(p.stdout, names, found)
		return nil
	}
	// Scripts read this table of two files, so kappa stays out of it.
	overlap := found.Overlap()
	printTable(p.stdout, [][]string{
		{"beads in A, " + names[0], strconv.Itoa(overlap.A)},
		{"beads in B, " + names[1], strconv.Itoa(overlap.B)},
		{"beads in both", strconv.Itoa(overlap.Shared)},
		{"stretches that differ", strconv.Itoa(len(found.disputes))},
		{"F1", figure(overlap.F1())},
		{"Jaccard", figure(overlap.Jaccard())},
	})
	p.note("kappa: %s for links, %s for boundaries", kappaFigure(found.Links), kappaFigure(found.Boundaries))
	return nil
}

func (p *program) diffFolders(ctx context.Context, flags *diffFlags, folders []string) error {
	for _, path := range folders {
		if err := workspace.CheckExists(path); err != nil {
			return err
		} else if !workspace.IsFolder(path) {
			return usagef("%s is a file; give a file for each annotator, or a folder for each", path)
		}
	}
	annotations, err := p.files.Annotations(ctx, flags.reading.settings(), folders...)
	if err != nil {
		return err
	}
	var documents []agreement
	var total agreement
	failed := 0
	for document := range annotations {
		if document.Err != nil {
			p.fail(fmt.Errorf("%s: %w", document.Name, document.Err))
			failed++
			continue
		}
		found := p.compareVersions(flags, document)
		documents, total.disputes = append(documents, found), append(total.disputes, found.disputes...)
		total.Add(found.Concord)
	}
	switch err = ctx.Err(); {
	case err != nil:
	case len(documents) == 0 && failed == 0:
		err = fmt.Errorf("%s have no alignment of the same name, such as NAME.gold or NAME.beadline", strings.Join(folders, " and "))
	case len(documents) == 0:
	case flags.json:
		err = printJSON(p.stdout, newAgreementReport(folders, total, documents))
	default:
		printDocumentAgreements(p.stdout, documents)
		printAgreement(p.stdout, folders, total)
	}
	if err == nil && failed > 0 {
		err = fmt.Errorf("%d of %s failed", failed, count(failed+len(documents), "document"))
	}
	return err
}

// compareVersions also prints the stretches, if they are wanted.
func (p *program) compareVersions(flags *diffFlags, document workspace.Annotated) agreement {
	alignments := document.Alignments()
	found := agreement{document.Name, eval.ConcordOf(document.Sizes(), alignments...), eval.Disputes(alignments...)}
	if !flags.brief && !flags.json {
		for at, dispute := range found.disputes {
			printDispute(p.stdout, at+1, dispute, document)
		}
	}
	return found
}

// printDispute gives each reading of a stretch, and its sentences if they are known.
func printDispute(out io.Writer, number int, dispute eval.Dispute, document workspace.Annotated) {
	var text strings.Builder
	if document.Name != "" {
		text.WriteString(typeset.Safe(document.Name) + ", ")
	}
	fmt.Fprintf(&text, "stretch %d\n", number)
	for at, beads := range dispute.Readings {
		fmt.Fprintf(&text, "  %s  %s\n", letterOf(at), cmp.Or(strings.Join(beadStrings(beads), "  "), "(left out)"))
	}
	for side, ids := range [...][]int{dispute.Source, dispute.Target} {
		bitext := document.Versions[0].Bitext
		if bitext == nil {
			break
		}
		for _, id := range ids {
			fmt.Fprintf(&text, "  %s %d  %s\n", sideFlags[side], id, typeset.Safe(bitext.Side(aligner.Side(side)).Sentences[id].Text))
		}
	}
	fmt.Fprintln(out, text.String())
}

func letterOf(annotator int) string { return string(rune('A' + annotator)) }

func beadStrings(beads aligner.Alignment) []string {
	list := make([]string, len(beads))
	for at, bead := range beads {
		list[at] = bead.String()
	}
	return list
}
