package format

import (
	"encoding/csv"
	"io"
	"iter"
	"strings"
)

// WriteCSVReport writes a table that is no alignment as the CSV format would: for a
// spreadsheet, with an apostrophe before each text that it would take for a formula.
func WriteCSVReport(out io.Writer, rows iter.Seq[[]string]) error {
	if _, err := io.WriteString(out, "\uFEFF"); err != nil {
		return err
	}
	writer := csv.NewWriter(out)
	writer.UseCRLF = true
	for row := range rows {
		cells := make([]string, len(row))
		for column, content := range row {
			if cells[column] = strings.TrimSpace(oneLine(content)); looksLikeFormula(cells[column]) {
				cells[column] = "'" + cells[column]
			}
		}
		if err := writer.Write(cells); err != nil {
			return err
		}
		writer.Flush() // a row at a time, so that no write ends inside a character
	}
	return writer.Error()
}

// WriteTSVReport writes such a table for a script, with its texts unchanged but for tabs and line
// breaks. It counts the cells that a spreadsheet would take for formulas.
func WriteTSVReport(out io.Writer, rows iter.Seq[[]string]) (formulas int, err error) {
	for row := range rows {
		cells := make([]string, len(row))
		for column, content := range row {
			if cells[column] = oneCell(content); looksLikeFormula(strings.TrimSpace(cells[column])) {
				formulas++
			}
		}
		if _, err := io.WriteString(out, strings.Join(cells, "\t")+"\n"); err != nil {
			return formulas, err
		}
	}
	return formulas, nil
}

// HasSentences reports whether the file told a bead's sentences apart. If it gave only running
// text, as TMX does, each side of a bead is one sentence, and a count of them means little.
func (d *Document) HasSentences() bool { return !d.grouped }
