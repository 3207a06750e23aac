package cli

import (
	"fmt"
	"io"
	"strconv"

	"beadline/aligner/eval"
)

// agreement is that of the annotators on a document, or on all.
type agreement struct {
	name string
	eval.Concord
	disputes []eval.Dispute
}

// noFigure stands in a table for a figure that is not defined.
const noFigure = "-"

func kappaFigure(ratings eval.Ratings) string {
	if kappa, ok := ratings.Kappa(); ok {
		return figure(kappa)
	}
	return noFigure
}

// pairLetters names the annotators of each of a Concord's pairs.
func pairLetters(annotators int) [][2]string {
	var pairs [][2]string
	for first := range annotators {
		for second := first + 1; second < annotators; second++ {
			pairs = append(pairs, [2]string{letterOf(first), letterOf(second)})
		}
	}
	return pairs
}

func printAgreement(out io.Writer, names []string, found agreement) {
	var rows [][]string
	for k, name := range names {
		rows = append(rows, []string{"beads in " + letterOf(k) + ", " + name, strconv.Itoa(found.Beads[k])})
	}
	rows = append(rows, []string{"beads in all", strconv.Itoa(found.Unanimous)}, []string{"stretches that differ", strconv.Itoa(len(found.disputes))})
	for k, letters := range pairLetters(len(names)) {
		if len(names) > 2 {
			rows = append(rows, []string{"F1 of " + letters[0] + " and " + letters[1], figure(found.Pairs[k].F1())})
		}
	}
	printTable(out, append(rows,
		[]string{"F1", figure(found.Overlap().F1())}, []string{"Jaccard", figure(found.Overlap().Jaccard())},
		[]string{"kappa for links", kappaFigure(found.Links)}, []string{"kappa for boundaries", kappaFigure(found.Boundaries)}))
}

func printDocumentAgreements(out io.Writer, documents []agreement) {
	rows := [][]string{{"document", "beads in all", "stretches", "F1", "kappa, links", "boundaries"}}
	for _, d := range documents {
		rows = append(rows, []string{d.name, strconv.Itoa(d.Unanimous), strconv.Itoa(len(d.disputes)), figure(d.Overlap().F1()), kappaFigure(d.Links), kappaFigure(d.Boundaries)})
	}
	printTable(out, rows)
	fmt.Fprintln(out)
}

// diffReport is what --json prints for two files. Scripts read it, so a field may be added but never changed.
type diffReport struct {
	A           int             `json:"a"`
	B           int             `json:"b"`
	Shared      int             `json:"shared"`
	F1          float64         `json:"f1"`
	Jaccard     float64         `json:"jaccard"`
	Differences []stretchReport `json:"differences"`
	kappaReport
}

type stretchReport struct {
	A []string `json:"a"`
	B []string `json:"b"`
}

// kappaReport has null for a coefficient that is not defined.
type kappaReport struct {
	Kappa         *float64 `json:"kappa"`
	BoundaryKappa *float64 `json:"boundaryKappa"`
}

func ifDefined(value float64, defined bool) *float64 {
	if !defined {
		return nil
	}
	return &value
}

func newKappaReport(found agreement) kappaReport {
	return kappaReport{ifDefined(found.Links.Kappa()), ifDefined(found.Boundaries.Kappa())}
}

func newDiffReport(found agreement) diffReport {
	overlap, stretches := found.Overlap(), make([]stretchReport, len(found.disputes))
	for at, dispute := range found.disputes {
		stretches[at] = stretchReport{beadStrings(dispute.Readings[0]), beadStrings(dispute.Readings[1])}
	}
	return diffReport{overlap.A, overlap.B, overlap.Shared, overlap.F1(), overlap.Jaccard(), stretches, newKappaReport(found)}
}

// agreementReport is what --json prints for more files, or for folders.
type agreementReport struct {
	Name       string   `json:"name,omitempty"`
	Annotators []string `json:"annotators,omitempty"`
	Beads      []int    `json:"beads"`
	Shared     int      `json:"shared"`
	F1         float64  `json:"f1"`
	Jaccard    float64  `json:"jaccard"`
	kappaReport
	Pairs     []pairReport `json:"pairs"`
	Stretches int          `json:"stretches"`
	// Differences has, for each stretch, each annotator's beads. For folders it is under Documents.
	Differences [][][]string      `json:"differences,omitzero"`
	Documents   []agreementReport `json:"documents,omitempty"`
}

type pairReport struct {
	Annotators [2]string `json:"annotators"`
	Shared     int       `json:"shared"`
	F1         float64   `json:"f1"`
}

func newAgreementReport(names []string, found agreement, documents []agreement) agreementReport {
	report := agreementReport{
		Name: found.name, Annotators: names, Beads: found.Beads, Shared: found.Unanimous, Stretches: len(found.disputes),
		F1: found.Overlap().F1(), Jaccard: found.Overlap().Jaccard(), kappaReport: newKappaReport(found),
	}
	for k, letters := range pairLetters(len(found.Beads)) {
		report.Pairs = append(report.Pairs, pairReport{letters, found.Pairs[k].Shared, found.Pairs[k].F1()})
	}
	for _, document := range documents {
		report.Documents = append(report.Documents, newAgreementReport(nil, document, nil))
	}
	if documents == nil {
		report.Differences = make([][][]string, len(found.disputes))
		for at, dispute := range found.disputes {
			for _, beads := range dispute.Readings {
				report.Differences[at] = append(report.Differences[at], beadStrings(beads))
			}
		}
	}
	return report
}
