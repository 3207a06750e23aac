package corpus

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/xuri/excelize/v2"

	"beadline/session/format/text"
)

// tableRow is a row that is not blank, with its cells trimmed.
type tableRow struct {
	line  int
	cells []string
}

// readTable reads a table as an editor or a spreadsheet saved it: TSV, CSV or the first sheet of a workbook.
func readTable(path string, data []byte) (rows []tableRow, notices []string, err error) {
	add := func(line int, cells []string) {
		for at, cell := range cells {
			cells[at] = strings.TrimSpace(cell)
		}
		if strings.Join(cells, "") != "" {
			rows = append(rows, tableRow{line, cells})
		}
	}
	if strings.EqualFold(filepath.Ext(path), ".xlsx") && IsMetadata(path) {
		sheet, err := readSheet(data)
		if err != nil {
			return nil, nil, fmt.Errorf("%s cannot be read as a workbook (%w); save it again, or as CSV", path, err)
		}
		for at, cells := range sheet {
			add(at+1, cells)
		}
		return rows, nil, nil
	}
	decoded, err := text.Decode(path, data, "")
	if err != nil {
		return nil, nil, err
	}
	content, skipped := decoded.Text, 0
	comma := delimiter(content)
	// Excel takes, and some programs write, a first line that names the separator.
	if first, rest, _ := strings.Cut(content, "\n"); strings.HasPrefix(first, "sep=") && len(strings.TrimRight(first, "\r")) == len("sep=,") {
		content, comma, skipped = rest, rune(first[len("sep=")]), 1
	}
	if comma == '\t' {
		content = quoteBareCells(content)
	}
	table := csv.NewReader(strings.NewReader(content))
	table.Comma, table.LazyQuotes, table.FieldsPerRecord, table.TrimLeadingSpace = comma, true, -1, comma != '\t'
	for {
		cells, err := table.Read()
		if errors.Is(err, io.EOF) {
			return rows, decoded.Notices, nil
		} else if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", path, err)
		}
		line, _ := table.FieldPos(0)
		add(line+skipped, cells)
	}
}

// delimiter goes by the first line that has one, since a later value may hold any.
func delimiter(table string) rune {
	for line := range strings.Lines(table) {
		for _, r := range "\t;," {
			if strings.ContainsRune(line, r) && !strings.HasPrefix(line, "#") {
				return r
			}
		}
	}
	return '\t'
}

// quoteBareCells protects a typed title such as "Home" and other poems, whose opening quote
// would otherwise swallow the cells after it.
func quoteBareCells(table string) string {
	var out strings.Builder
	for line := range strings.Lines(table) {
		cells := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		for at, cell := range cells {
			if strings.HasPrefix(cell, `"`) && !strings.HasSuffix(cell, `"`) && strings.Count(cell, `"`)%2 == 0 {
				cells[at] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
		}
		out.WriteString(strings.Join(cells, "\t") + "\n")
	}
	return out.String()
}

func readSheet(data []byte) ([][]string, error) {
	// unzipLimit is far above any table of documents, and keeps a hostile file within memory.
	const unzipLimit = 64 << 20
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: unzipLimit, UnzipXMLSizeLimit: unzipLimit})
	if err != nil {
		return nil, err
	}
	defer func() { _ = book.Close() }()
	return book.GetRows(book.GetSheetName(0))
}
