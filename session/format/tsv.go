package format

import (
	"bytes"
	"slices"
	"strings"

	"beadline/aligner"
)

func tsvCodec() codec {
	return codec{
		Info: Info{Name: TSV, Description: "source, tab, target, with no header", Extensions: []string{".tsv", ".tab"}},
		resembles: func(in *input) bool {
			rows := splitTabs(firstLines(in.content))
			width, share := usualWidth(rows)
			// Prose may be indented with tabs, but it has none between two texts.
			return width > 1 && share >= 0.5 && slices.ContainsFunc(rows, func(row []string) bool { return filled(row) > 1 })
		},
		read:  readDelimited,
		open:  sections{section: writeTSV}.open,
		holds: holdsUnpaired,
	}
}

// isQuotedTSV tells a spreadsheet's quoting from the quotation marks of a dialogue. The whole
// file must obey the rules of CSV, and show a sign that prose does not.
func isQuotedTSV(content string) bool {
	if !strings.HasPrefix(content, `"`) && !strings.Contains(content, "\t\"") && !strings.Contains(content, "\n\"") {
		return false
	}
	rows, err := newCSVReader(content, '\t').ReadAll()
	if err != nil {
		return false
	}
	broken, spansRows := false, false
	for _, row := range rows {
		for _, content := range row {
			if strings.Contains(content, `"`) {
				return true // it was doubled
			}
			broken = broken || strings.ContainsAny(content, "\n\t")
			spansRows = spansRows || strings.Contains(content, "\t") && strings.Contains(content, "\n")
		}
	}
	plain := splitTabs(content)
	if !broken {
		return quotesByRule(plain)
	}
	// A speech may open in one row and close in a later one.
	_, plainShare := usualWidth(plain)
	_, quotedShare := usualWidth(rows)
	return !spansRows && quotedShare > plainShare
}

// quotesByRule reports whether several cells are quoted, and they are all the cells of text or,
// as Excel has it, just those with a comma.
func quotesByRule(rows [][]string) bool {
	quotedCells, all, commas := 0, true, true
	for _, row := range rows {
		for _, content := range row {
			quoted := strings.HasPrefix(content, `"`)
			if quoted {
				quotedCells++
			}
			all = all && (quoted || isCode(content))
			commas = commas && quoted == strings.Contains(content, ",")
		}
	}
	return all && quotedCells > 2 || commas && quotedCells > 1
}

// writeTSV gives a corpus two more columns: the document, and the bead as a gold file has it.
func writeTSV(data *bytes.Buffer, out *export) error {
	rows := make([][]string, len(out.beads))
	for at, bead := range out.beads {
		if rows[at] = []string{out.text(bead, aligner.Source), out.text(bead, aligner.Target)}; out.inCorpus() {
			rows[at] = append(rows[at], out.name, bead.String())
		}
	}
	out.writeTabSeparated(data, rows)
	return nil
}

func (l *losses) writeTabSeparated(data *bytes.Buffer, rows [][]string) {
	for _, row := range rows {
		for column, content := range row {
			if row[column] = oneCell(content); strings.IndexAny(row[column], formulaStarts) == 0 {
				l.formulas++
			}
		}
	}
	table := tabSeparated(rows)
	// A few short texts look quoted as they stand. They are quoted in earnest, to be read back whole.
	if !isCorpusTSV(rows) && isQuotedTSV(table) {
		for _, row := range rows {
			for column, content := range row {
				if strings.Contains(content, `"`) {
					row[column] = `"` + strings.ReplaceAll(content, `"`, `""`) + `"`
				}
			}
		}
		table = tabSeparated(rows)
	}
	data.WriteString(table)
}

func tabSeparated(rows [][]string) string {
	var table strings.Builder
	for _, row := range rows {
		table.WriteString(strings.Join(row, "\t"))
		table.WriteByte('\n')
	}
	return table.String()
}

// oneCell makes a text safe between tabs.
func oneCell(s string) string { return strings.ReplaceAll(oneLine(s), "\t", " ") }

// isCorpusTSV reports whether the rows are a corpus as writeTSV writes it, which is never quoted.
func isCorpusTSV(rows [][]string) bool {
	return !slices.ContainsFunc(rows, func(row []string) bool {
		_, isBead := parseBead(cell(row, 3))
		return filled(row) > 0 && (len(row) != 4 || !isBead)
	})
}

func (in *input) readCorpusTSV(rows [][]string) {
	in.startPairs([2]aligner.Language{})
	var documents documentCounter
	for _, row := range rows {
		if filled(row) > 0 {
			in.addPair(row[:1], row[1:2], aligner.Bead{})
			documents.see(row[2])
		}
	}
	in.noticeCorpus(documents.count)
}
