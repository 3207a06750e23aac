package format

import (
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
		write: writeTSV,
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

func writeTSV(out *export) error {
	table := out.tabSeparated(func(content string) string { return content })
	// A few short texts look quoted as they stand. They are quoted in earnest, to be read back whole.
	if isQuotedTSV(table) {
		table = out.tabSeparated(func(content string) string {
			if !strings.Contains(content, `"`) {
				return content
			}
			return `"` + strings.ReplaceAll(content, `"`, `""`) + `"`
		})
	}
	out.setMain([]byte(table))
	return nil
}

func (out *export) tabSeparated(quote func(string) string) string {
	var table strings.Builder
	for _, bead := range out.beads {
		table.WriteString(quote(oneCell(out.text(bead, aligner.Source))))
		table.WriteByte('\t')
		table.WriteString(quote(oneCell(out.text(bead, aligner.Target))))
		table.WriteByte('\n')
	}
	return table.String()
}

// oneCell makes a text safe between tabs.
func oneCell(s string) string { return strings.ReplaceAll(oneLine(s), "\t", " ") }
