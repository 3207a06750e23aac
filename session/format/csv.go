package format

import (
	"bytes"
	"encoding/csv"
	"strings"
)

func csvCodec() codec {
	return codec{
		Info:      Info{Name: CSV, Description: "table with statuses and notes, for a spreadsheet", Extensions: []string{".csv"}},
		resembles: resemblesCSV,
		read:      readDelimited,
		open: sections{
			head:    fixed(byteOrderMark),
			section: func(data *bytes.Buffer, out *export) error { return writeCSV(data, out.tableRows()) },
		}.open,
		holds: holdsUnpaired | holdsNotes | holdsFlags | holdsMetadata,
	}
}

// resemblesCSV asks for a header or for very even rows, since any prose has commas.
func resemblesCSV(in *input) bool {
	content, delimiter := findDelimiter(unfence(in.content))
	if delimiter == '\t' {
		return false
	}
	sample := firstLines(content)
	rows, _, _ := parseCSV(sample, delimiter)
	if at := findHeader(rows); at >= 0 && namesBothSides(rows[at]) {
		return true
	}
	return len(rows) > 1 && delimiterScore(sample, delimiter) > 0.9
}

// Without a byte-order mark, Excel reads UTF-8 as the local code page.
const byteOrderMark = "\uFEFF"

func writeCSV(data *bytes.Buffer, rows [][]string) error {
	for _, row := range rows {
		for column, content := range row {
			if row[column] = strings.TrimSpace(oneLine(content)); looksLikeFormula(row[column]) {
				row[column] = "'" + row[column]
			}
		}
	}
	writer := csv.NewWriter(data)
	writer.UseCRLF = true
	return writer.WriteAll(rows)
}

const formulaStarts = "=+-@"

// looksLikeFormula reports whether a spreadsheet would compute a cell. It looks past
// apostrophes so that the one which guards such a cell can always be told from the text's own.
func looksLikeFormula(content string) bool {
	return strings.IndexAny(strings.TrimLeft(content, "'"), formulaStarts) == 0
}

// unguard takes off the apostrophes that writeCSV put on. They stay when a spreadsheet saves
// the table with tabs, which its header then gives away.
func (in *input) unguard(rows [][]string) [][]string {
	if in.Format != CSV && findHeader(rows) < 0 {
		return rows
	}
	for _, row := range rows {
		for column, content := range row {
			if looksLikeFormula(content) {
				row[column] = strings.TrimPrefix(content, "'")
			}
		}
	}
	return rows
}
