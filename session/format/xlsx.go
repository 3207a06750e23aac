package format

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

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
		open:  openXLSX,
		holds: holdsUnpaired | holdsNotes | holdsFlags | holdsMetadata,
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
