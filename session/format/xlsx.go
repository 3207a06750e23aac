package format

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"beadline/aligner"
	"beadline/session/format/text"
)

func xlsxCodec() codec {
	return codec{
		Info:    Info{Name: XLSX, Description: "Excel workbook with statuses and notes", Extensions: []string{".xlsx", ".xlsm"}, Binary: true},
		aliases: []Name{"excel"},
		recognise: func(in *input) bool {
			return isZip(in.data) && bytes.Contains(in.data, []byte("xl/workbook"))
		},
		read:  readXLSX,
		write: writeXLSX,
		holds: holdsUnpaired | holdsNotes | holdsFlags,
	}
}

// readXLSX reads one sheet: the visible one that has the most rows of two cells or more.
func readXLSX(in *input) error {
	if _, err := text.OpenArchive(in.path, in.data); err != nil {
		return err
	}
	sheets, err := readSheets(in.data)
	if err != nil {
		return in.errorf("the workbook is damaged or not XLSX (%w); open it in a spreadsheet and save it again as .xlsx", err)
	}
	if len(sheets) == 0 {
		return nil
	}
	best := slices.MaxFunc(sheets, func(x, y sheet) int { return x.pairs - y.pairs })
	if slices.ContainsFunc(sheets, func(s sheet) bool { return s.pairs > 0 && s.name != best.name }) {
		in.notice("read only its longest sheet, %s; to read another, save that one alone", excerpt(best.name))
	}
	return in.readTable(best.rows)
}

type sheet struct {
	name string
	rows [][]string
	// pairs counts the rows that have two cells or more.
	pairs int
}

func readSheets(data []byte) (sheets []sheet, err error) {
	defer func() { // excelize trusts the indices in a workbook
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v", fault)
		}
	}()
	// With both limits equal, nothing is unpacked to temporary files.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: text.MaxUnpackedSize, UnzipXMLSizeLimit: text.MaxUnpackedSize})
	if err != nil {
		return nil, err
	}
	defer func() { _ = book.Close() }()
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		s, err := readSheet(book, name)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

func readSheet(book *excelize.File, name string) (sheet, error) {
	s := sheet{name: name}
	rows, err := book.Rows(name)
	if err != nil {
		return s, err
	}
	for number := 1; rows.Next(); number++ {
		row, err := rows.Columns()
		if err != nil {
			return s, err
		}
		if number > excelize.TotalRows {
			return s, excelize.ErrMaxRows
		}
		row = row[:min(len(row), maxColumns)]
		s.rows = append(s.rows, slices.Clone(row))
		if filled(row) > 1 {
			s.pairs++
		}
	}
	return s, errors.Join(rows.Error(), rows.Close())
}

func writeXLSX(out *export) error {
	if len(out.beads) >= excelize.TotalRows {
		return fmt.Errorf("a sheet holds %d rows, too few for %d beads; write CSV instead", excelize.TotalRows, len(out.beads))
	}
	book := excelize.NewFile()
	defer func() { _ = book.Close() }()
	const name, textFormat = "Alignment", 49
	top := &excelize.Alignment{WrapText: true, Vertical: "top"}
	// The text format keeps a cell that starts with = a text even after it is edited.
	textStyle, textErr := book.NewStyle(&excelize.Style{NumFmt: textFormat, Alignment: top})
	numberStyle, numberErr := book.NewStyle(&excelize.Style{CustomNumFmt: new("0.000"), Alignment: top})
	headerStyle, headerErr := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err := errors.Join(textErr, numberErr, headerErr, book.SetSheetName("Sheet1", name)); err != nil {
		return err
	}
	stream, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	err = errors.Join(
		stream.SetColWidth(1, 2, 64), stream.SetColWidth(3, 4, 12), stream.SetColWidth(5, 6, 24),
		stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
	)
	var escaper xmlEscaper
	addRow := func(number int, row []string, style int, bead aligner.Bead) error {
		cells := make([]any, len(row))
		for column, content := range row {
			if len(content) > excelize.TotalCellChars && len(utf16.Encode([]rune(content))) > excelize.TotalCellChars {
				return fmt.Errorf("bead %s is longer than the %d characters that a cell holds; split it, or write CSV instead", bead, excelize.TotalCellChars)
			}
			if content != "" {
				cells[column] = excelize.Cell{StyleID: style, Value: escaper.legal(content)}
			}
		}
		if probability, ok := parseProbability(row[probabilityColumn]); ok {
			cells[probabilityColumn] = excelize.Cell{StyleID: numberStyle, Value: probability}
		}
		return stream.SetRow(fmt.Sprint("A", number), cells)
	}
	err = errors.Join(err, addRow(1, out.tableHeader(), headerStyle, aligner.Bead{}))
	for at := 0; at < len(out.beads) && err == nil; at++ {
		err = addRow(at+2, out.tableRow(out.beads[at]), textStyle, out.beads[at])
	}
	if err = errors.Join(err, stream.Flush()); err != nil {
		return err
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		return err
	}
	escaper.reportTo(out)
	out.setMain(data.Bytes())
	return nil
}
