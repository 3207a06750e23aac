package cli

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"beadline/aligner"
	"beadline/aligner/compare"
	"beadline/aligner/eval"
	"beadline/ui/internal/typeset"
)

// reportFormat is a form in which compare prints.
type reportFormat string

const (
	tableReport    reportFormat = "table"
	markdownReport reportFormat = "markdown"
	csvReport      reportFormat = "csv"
	jsonReport     reportFormat = "json"
)

func (f *reportFormat) set(name string) error {
	switch chosen := reportFormat(strings.ToLower(name)); chosen {
	case tableReport, markdownReport, csvReport, jsonReport:
		*f = chosen
	case "md":
		*f = markdownReport
	default:
		return errors.New("use table, markdown, csv or json")
	}
	return nil
}

// orFor returns the format or, if none was chosen, the one that a file's extension names.
func (f reportFormat) orFor(path string) reportFormat {
	if f == "" && f.set(strings.TrimPrefix(filepath.Ext(path), ".")) != nil {
		return tableReport
	}
	return f
}

// comparison is a finished run of compare.
type comparison struct {
	documents []aligner.Gold
	settings  compare.Settings
	rows      []compare.Row
}

func (c comparison) write(out io.Writer, format reportFormat) error {
	switch format {
	case jsonReport:
		return printJSON(out, c.report())
	case csvReport:
		return csv.NewWriter(out).WriteAll(c.records())
	case markdownReport:
		c.print(out, printMarkdown)
	default:
		c.print(out, printWithRemarks)
	}
	return nil
}

// goldShapes returns the gold's bead types, the commonest first. It is empty if no method ran.
func (c comparison) goldShapes() []eval.ShapeCounts {
	for _, row := range c.rows {
		if row.Err == nil {
			return slices.DeleteFunc(row.Scores.ByShape(), func(s eval.ShapeCounts) bool { return s.Gold == 0 })
		}
	}
	return nil
}

// accuracy is the share of the gold beads of the given types that a method found.
func accuracy(row compare.Row, shapes ...eval.ShapeCounts) float64 {
	var sum eval.Counts
	for _, own := range row.Scores.ByShape() {
		if slices.ContainsFunc(shapes, func(s eval.ShapeCounts) bool { return s.Shape == own.Shape }) {
			sum = sum.Plus(own.Counts)
		}
	}
	return sum.Recall()
}

// print sets the two tables. A row of two cells is a method and why it did not run.
func (c comparison) print(out io.Writer, table func(io.Writer, [][]string)) {
	scores := [][]string{{"method", "precision", "recall", "F1", "95% interval", "seconds"}}
	for _, row := range c.rows {
		if exact := row.Scores.Exact; row.Err == nil {
			scores = append(scores, []string{row.Method, figure(exact.Precision()), figure(exact.Recall()), figure(exact.F1()),
				figure(row.Interval.Low) + "-" + figure(row.Interval.High), fmt.Sprintf("%.2f", row.Time.Seconds())})
		} else {
			scores = append(scores, []string{row.Method, "not run: " + row.Err.Error()})
		}
	}
	fmt.Fprintf(out, "%s\n\n", c.caption())
	table(out, scores)
	if shapes := c.goldShapes(); len(shapes) > 1 {
		fmt.Fprint(out, "\nAccuracy by bead type: the share of the gold beads of each type that were found.\n\n")
		table(out, c.byType(shapes))
	}
}

func (c comparison) caption() string {
	caption := "Exact beads"
	if c.settings.PairsOnly {
		caption = "Exact pairs"
	}
	caption += " in " + count(len(c.documents), "document")
	if noise := c.settings.Noise; noise != (compare.Noise{}) {
		caption += fmt.Sprintf(", with %.4g%% noise in the source and %.4g%% in the target (seed %d)", 100*noise.Source, 100*noise.Target, c.settings.Seed)
	}
	return caption + "."
}

func (c comparison) byType(shapes []eval.ShapeCounts) [][]string {
	const mostColumns = 8 // what 80 cells hold; the rarest types share the last
	columns := slices.Collect(slices.Chunk(shapes, 1))
	if len(columns) > mostColumns {
		columns = append(columns[:mostColumns-1], shapes[mostColumns-1:])
	}
	table := [][]string{{"method"}, {"(gold beads)"}}
	for _, column := range columns {
		name, beads := "other", 0
		if len(column) == 1 {
			name = column[0].Shape.String()
		}
		for _, shape := range column {
			beads += shape.Gold
		}
		table[0], table[1] = append(table[0], name), append(table[1], strconv.Itoa(beads))
	}
	for _, row := range c.rows {
		cells := []string{row.Method}
		for _, column := range columns {
			cells = append(cells, figure(accuracy(row, column...)))
		}
		if row.Err == nil {
			table = append(table, cells)
		}
	}
	return table
}

// printWithRemarks is printTable, but the second cell of a short row runs on and widens no column.
func printWithRemarks(out io.Writer, rows [][]string) {
	figures, indent := slices.Clone(rows), 0
	for at, row := range rows {
		if indent = max(indent, len(row[0])); len(row) < len(rows[0]) {
			figures[at] = row[:1]
		}
	}
	var table strings.Builder
	printTable(&table, figures)
	for at, line := range slices.Collect(strings.Lines(table.String())) {
		if len(rows[at]) < len(rows[0]) {
			line = fmt.Sprintf("%-*s  %s\n", indent, rows[at][0], typeset.Safe(rows[at][1]))
		}
		fmt.Fprint(out, line)
	}
}

func printMarkdown(out io.Writer, rows [][]string) {
	plain := strings.NewReplacer(`\`, `\\`, "|", `\|`, "<", `\<`, "[", `\[`, "*", `\*`, "_", `\_`, "`", "\\`")
	for at, row := range rows {
		cells := make([]string, len(rows[0]))
		for column, cell := range row {
			cells[column] = plain.Replace(typeset.Safe(cell))
		}
		fmt.Fprintf(out, "| %s |\n", strings.Join(cells, " | "))
		if at == 0 {
			fmt.Fprintf(out, "|---|%s\n", strings.Repeat("---:|", len(row)-1))
		}
	}
}

// records has a row for each method, and after the fixed columns one for each bead type.
func (c comparison) records() [][]string {
	header, shapes := []string{"method", "precision", "recall", "f1", "f1_low", "f1_high", "seconds", "error"}, c.goldShapes()
	errorColumn := len(header) - 1
	for _, shape := range shapes {
		header = append(header, "accuracy_"+shape.Shape.String())
	}
	records := [][]string{header}
	for _, row := range c.rows {
		record := make([]string, len(header))
		records, record[0] = append(records, record), row.Method
		if row.Err != nil {
			// The reason may start with a file's name, which a spreadsheet must not take for a formula.
			record[errorColumn] = "not run: " + row.Err.Error()
			continue
		}
		exact := row.Scores.Exact
		for k, value := range []float64{exact.Precision(), exact.Recall(), exact.F1(), row.Interval.Low, row.Interval.High, row.Time.Seconds()} {
			record[1+k] = fmt.Sprintf("%.4f", value)
		}
		for k, shape := range shapes {
			record[errorColumn+1+k] = fmt.Sprintf("%.4f", accuracy(row, shape))
		}
	}
	return records
}

// comparisonReport is the JSON form. Scripts read it, so a field may be added but never changed.
type comparisonReport struct {
	Documents []string `json:"documents"`
	PairsOnly bool     `json:"pairs_only"`
	// Noise is the share added to the source and to the target.
	Noise   [2]float64     `json:"noise"`
	Seed    uint64         `json:"seed"`
	Methods []methodReport `json:"methods"`
}

type methodReport struct {
	Method string `json:"method"`
	Error  string `json:"error,omitempty"`
	*scoreReport
	Interval []float64 `json:"f1_interval,omitempty"`
	Seconds  float64   `json:"seconds,omitempty"`
	Warnings []string  `json:"warnings,omitempty"`
}

func (c comparison) report() comparisonReport {
	report := comparisonReport{PairsOnly: c.settings.PairsOnly, Noise: [2]float64{c.settings.Noise.Source, c.settings.Noise.Target}, Seed: c.settings.Seed}
	for _, document := range c.documents {
		report.Documents = append(report.Documents, document.Name)
	}
	for _, row := range c.rows {
		method := methodReport{Method: row.Method, Warnings: row.Warnings}
		if row.Err != nil {
			method.Error = row.Err.Error()
		} else {
			method.scoreReport = new(newScoreReport("", row.Scores))
			method.Interval, method.Seconds = []float64{row.Interval.Low, row.Interval.High}, row.Time.Seconds()
		}
		report.Methods = append(report.Methods, method)
	}
	return report
}
