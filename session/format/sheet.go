package format

import (
	"errors"
	"fmt"
	"io"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// sheetWriter writes a workbook of one sheet, row by row. The first row is the header.
type sheetWriter struct {
	file    io.Writer
	escaper *xmlEscaper
	book    *excelize.File
	stream  *excelize.StreamWriter
	rows    int
	// numbers is the column of probabilities, or -1.
	numbers                             int
	textStyle, numberStyle, headerStyle int
}

func openXLSX(first *export, create createFunc) (stream, error) {
	file, err := create(first.options.Path)
	if err != nil {
		return nil, err
	}
	return newSheetWriter(file, len(bothSides), probabilityColumn, &first.escaper)
}

// newSheetWriter makes room for so many columns of running text, which come first.
func newSheetWriter(file io.Writer, texts, numbers int, escaper *xmlEscaper) (*sheetWriter, error) {
	const name, textFormat = "Alignment", 49
	w := &sheetWriter{file: file, escaper: escaper, book: excelize.NewFile(), numbers: numbers}
	top := &excelize.Alignment{WrapText: true, Vertical: "top"}
	var errs [4]error
	// The text format keeps a cell that starts with = a text even after it is edited.
	w.textStyle, errs[0] = w.book.NewStyle(&excelize.Style{NumFmt: textFormat, Alignment: top})
	w.numberStyle, errs[1] = w.book.NewStyle(&excelize.Style{CustomNumFmt: new("0.000"), Alignment: top})
	w.headerStyle, errs[2] = w.book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err := w.book.SetSheetName("Sheet1", name); err != nil {
		return nil, err
	}
	w.stream, errs[3] = w.book.NewStreamWriter(name)
	if err := errors.Join(errs[:]...); err != nil {
		return nil, err
	}
	return w, errors.Join(
		w.stream.SetColWidth(1, texts, 64), w.stream.SetColWidth(texts+1, texts+2, 12), w.stream.SetColWidth(texts+3, texts+4, 24),
		w.stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
	)
}

func (w *sheetWriter) add(out *export) error {
	rows := out.tableRows()
	at, err := w.addRows(rows)
	if at -= len(rows) - len(out.beads); err != nil && at >= 0 {
		return fmt.Errorf("bead %s: %w", out.beads[at], err)
	}
	return err
}

// addRows returns the index of the row at which it fails.
func (w *sheetWriter) addRows(rows [][]string) (at int, err error) {
	for at, row := range rows {
		if err := w.addRow(row); err != nil {
			_ = w.book.Close() // it may have a temporary file
			return at, err
		}
	}
	return 0, nil
}

func (w *sheetWriter) addRow(row []string) error {
	style := w.textStyle
	if w.rows++; w.rows == 1 {
		style = w.headerStyle
	} else if w.rows > excelize.TotalRows {
		return fmt.Errorf("a sheet holds %d rows, too few for all the beads; write CSV instead", excelize.TotalRows)
	}
	cells := make([]any, len(row))
	for column, content := range row {
		if len(content) > excelize.TotalCellChars && len(utf16.Encode([]rune(content))) > excelize.TotalCellChars {
			return fmt.Errorf("%s is longer than the %d characters that a cell holds; split it, or write CSV instead", excerpt(content), excelize.TotalCellChars)
		}
		if content != "" {
			cells[column] = excelize.Cell{StyleID: style, Value: w.escaper.legal(content)}
		}
	}
	if probability, ok := parseProbability(cell(row, w.numbers)); ok {
		cells[w.numbers] = excelize.Cell{StyleID: w.numberStyle, Value: probability}
	}
	return w.stream.SetRow(fmt.Sprint("A", w.rows), cells)
}

func (w *sheetWriter) finish() error {
	defer func() { _ = w.book.Close() }()
	if err := w.stream.Flush(); err != nil {
		return err
	}
	return w.book.Write(w.file)
}
