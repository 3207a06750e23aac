package cli

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"beadline/aligner"
	"beadline/aligner/stats"
	"beadline/session/batch"
	"beadline/session/format"
	"beadline/ui/internal/typeset"
)

// statsReport is what stats prints.
type statsReport struct {
	documents []described
	total     stats.Counts
	// failed counts the documents that it lacks, and unsplit those whose file does not tell sentences apart.
	failed, unsplit int
}

// column is a heading, and how to fill the cells under it.
type column struct {
	heading string
	cell    func(described) string
}

func countColumn(heading string, value func(described) int) column {
	return column{heading, func(d described) string { return strconv.Itoa(value(d)) }}
}

// sideColumns makes a column for each side.
func sideColumns(heading string, value func(stats.Text) int) []column {
	var columns []column
	for _, side := range bothSides {
		columns = append(columns, countColumn(sideFlags[side]+" "+heading, func(d described) int { return value(d.Texts[side]) }))
	}
	return columns
}

func sizeColumns() []column {
	return slices.Concat(
		sideColumns("sentences", func(t stats.Text) int { return t.Sentences }),
		sideColumns("tokens", func(t stats.Text) int { return t.Tokens }))
}

// shapeColumns has Gale and Church's six bead types, and one column for the rest.
func shapeColumns(heading func(aligner.Shape) string, cell func(d described, beads int) string) []column {
	shapes := []aligner.Shape{{Source: 1, Target: 1}, {Source: 1, Target: 2}, {Source: 2, Target: 1}, {Source: 2, Target: 2}, {Source: 1}, {Target: 1}}
	var columns []column
	for _, shape := range shapes {
		columns = append(columns, column{heading(shape), func(d described) string { return cell(d, d.Shapes[shape]) }})
	}
	return append(columns, column{"other", func(d described) string {
		rest := d.Beads
		for _, shape := range shapes {
			rest -= d.Shapes[shape]
		}
		return cell(d, rest)
	}})
}

func ratioColumn(undefined string) column {
	return column{"length ratio", func(d described) string {
		if ratio, ok := d.LengthRatio(); ok {
			return fmt.Sprintf("%.2f", ratio)
		}
		return undefined
	}}
}

// errorsColumn has no figure where no bead is confirmed or has a probability: 0 would claim too much.
func errorsColumn(undefined string) column {
	return column{"errors expected", func(d described) string {
		if d.Unscored == d.Beads {
			return undefined
		}
		return fmt.Sprintf("%.1f", d.ExpectedErrors)
	}}
}

func basisColumn() column {
	return column{"from", func(d described) string {
		if d.Name == "" {
			return ""
		}
		return d.Basis.String()
	}}
}

// percentOf never rounds to 0 or to 100 a share that is neither.
func percentOf(part, whole int) string {
	percent := 100 * float64(part) / float64(max(whole, 1))
	if part > 0 && part < whole {
		percent = min(max(percent, 0.1), 99.9)
	}
	return fmt.Sprintf("%.1f%%", percent)
}

// table has a row for each document, and one for all unless that would only repeat it.
func (r statsReport) table(columns ...column) [][]string {
	rows := [][]string{{"document"}}
	for _, c := range columns {
		rows[0] = append(rows[0], c.heading)
	}
	lines := slices.Clip(r.documents)
	if len(lines) != 1 {
		lines = append(lines, described{Counts: r.total})
	}
	for _, d := range lines {
		row := []string{d.Name}
		if d.Name == "" {
			row[0] = "all " + count(d.Documents, "document")
		}
		for _, c := range columns {
			row = append(row, c.cell(d))
		}
		rows = append(rows, row)
	}
	return rows
}

// tables are narrow enough for a page.
func (r statsReport) tables() [][][]string {
	beads := countColumn("beads", func(d described) int { return d.Beads })
	confirmed := column{"confirmed", func(d described) string {
		if d.Unscored == d.Beads && (d.Name == "" || d.Basis != batch.FromReview) {
			return noFigure // the file does not say
		}
		return percentOf(d.Confirmed, d.Beads)
	}}
	counts := r.table(append([]column{beads}, shapeColumns(aligner.Shape.String, func(_ described, n int) string { return strconv.Itoa(n) })...)...)
	shares := []string{"share", ""}
	for _, c := range shapeColumns(aligner.Shape.String, func(d described, n int) string { return percentOf(n, d.Beads) }) {
		shares = append(shares, c.cell(described{Counts: r.total}))
	}
	return [][][]string{
		r.table(append(sizeColumns(), ratioColumn(noFigure))...),
		append(counts, shares),
		r.table(basisColumn(), confirmed, errorsColumn(noFigure)),
	}
}

func (r statsReport) remarks() []string {
	remarks := []string{"A token is a word or a number, or a character of a script without spaces. The length ratio is target to source characters, in paired beads."}
	if r.total.Unscored > 0 {
		remarks = append(remarks, fmt.Sprintf("For %s there is neither a confirmation nor a probability, as in a gold file; these count as unconfirmed, and add no errors.", count(r.total.Unscored, "bead")))
	}
	if r.unsplit > 0 {
		remarks = append(remarks, r.unsplitRemark())
	}
	if r.failed > 0 {
		remarks = append(remarks, fmt.Sprintf("These figures lack %s that could not be read.", count(r.failed, "document")))
	}
	return remarks
}

func (r statsReport) unsplitRemark() string {
	return fmt.Sprintf("In %s each side of a bead counts as one sentence, since the format holds only running text; the true sentences and bead types are in the review or the gold.", count(r.unsplit, "document"))
}

func (r statsReport) write(out io.Writer, as reportFormat) error {
	switch as {
	case jsonReport:
		return printJSON(out, r.json())
	case csvReport:
		return format.WriteCSVReport(out, slices.Values(r.table(r.csvColumns()...)))
	}
	for _, table := range r.tables() {
		if as == markdownReport {
			printMarkdown(out, table)
		} else {
			printTable(out, table)
		}
		fmt.Fprintln(out)
	}
	for _, line := range (typeset.Ruler{}).Wrap(strings.Join(r.remarks(), " "), helpWidth) {
		fmt.Fprintln(out, line)
	}
	return nil
}

func (r statsReport) csvColumns() []column {
	columns := []column{basisColumn()}
	for _, side := range bothSides {
		columns = append(columns, column{sideFlags[side] + " language", func(d described) string { return string(d.languages[side]) }})
	}
	// A spreadsheet would take the heading 1:2 for a time of day.
	heading := func(shape aligner.Shape) string { return "beads " + shape.String() }
	columns = slices.Concat(columns, sizeColumns(), sideColumns("characters", func(t stats.Text) int { return t.Characters }),
		[]column{ratioColumn(""), countColumn("beads", func(d described) int { return d.Beads })},
		shapeColumns(heading, func(_ described, n int) string { return strconv.Itoa(n) }),
		[]column{
			countColumn("confirmed", func(d described) int { return d.Confirmed }),
			{"share confirmed", func(d described) string { return figure(confirmedShare(d.Counts)) }},
			countColumn("flagged", func(d described) int { return d.Flagged }),
			errorsColumn(""), countColumn("unscored", func(d described) int { return d.Unscored }),
		})
	var names []string
	for _, d := range r.documents {
		for _, field := range d.Metadata {
			if !slices.Contains(names, field.Name) {
				names = append(names, field.Name)
				columns = append(columns, column{field.Name, func(d described) string { return fields(d.Entry)[field.Name] }})
			}
		}
	}
	return columns
}

func confirmedShare(c stats.Counts) float64 { return float64(c.Confirmed) / float64(max(c.Beads, 1)) }

// corpusFigures is what --json prints. Scripts read it, so a field may be added but never changed.
type corpusFigures struct {
	Documents []documentFigures `json:"documents"`
	Total     documentFigures   `json:"total"`
	Failed    int               `json:"failed"`
}

type documentFigures struct {
	Name           string            `json:"name,omitempty"`
	From           string            `json:"from,omitempty"`
	Path           string            `json:"path,omitempty"`
	Metadata       map[string]string `json:"metadata,omitempty"`
	Documents      int               `json:"documents"`
	Source         textFigures       `json:"source"`
	Target         textFigures       `json:"target"`
	LengthRatio    *float64          `json:"lengthRatio"`
	Beads          int               `json:"beads"`
	Types          map[string]int    `json:"types"`
	Confirmed      int               `json:"confirmed"`
	ConfirmedShare float64           `json:"confirmedShare"`
	Flagged        int               `json:"flagged"`
	ExpectedErrors *float64          `json:"expectedErrors"`
	Unscored       int               `json:"unscored"`
}

type textFigures struct {
	Language   aligner.Language `json:"language,omitempty"`
	Sentences  int              `json:"sentences"`
	Tokens     int              `json:"tokens"`
	Characters int              `json:"characters"`
}

func (r statsReport) json() corpusFigures {
	figures := corpusFigures{Documents: []documentFigures{}, Total: figuresOf(described{Counts: r.total}), Failed: r.failed}
	for _, d := range r.documents {
		figures.Documents = append(figures.Documents, figuresOf(d))
	}
	return figures
}

func figuresOf(d described) documentFigures {
	text := func(side aligner.Side) textFigures {
		return textFigures{d.languages[side], d.Texts[side].Sentences, d.Texts[side].Tokens, d.Texts[side].Characters}
	}
	f := documentFigures{
		Name: d.Name, From: basisColumn().cell(d), Path: d.Path, Metadata: fields(d.Entry), Documents: d.Documents,
		Source: text(aligner.Source), Target: text(aligner.Target), LengthRatio: ifDefined(d.LengthRatio()),
		Beads: d.Beads, Types: map[string]int{}, Confirmed: d.Confirmed, ConfirmedShare: confirmedShare(d.Counts), Flagged: d.Flagged,
		ExpectedErrors: ifDefined(math.Round(1000*d.ExpectedErrors)/1000, d.Unscored < d.Beads), Unscored: d.Unscored,
	}
	for shape, beads := range d.Shapes {
		f.Types[shape.String()] = beads
	}
	return f
}
