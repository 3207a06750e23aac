package format

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"beadline/aligner"
)

// ParallelFormats returns the formats that can hold more than two texts.
func ParallelFormats() []Name { return []Name{TSV, CSV, XLSX, TMX, JSONL} }

// CheckParallel returns an error for a format that is not one of ParallelFormats.
func CheckParallel(name Name) error {
	if slices.Contains(ParallelFormats(), name) {
		return nil
	}
	return fmt.Errorf("the %s format holds only two texts; choose one of %s", name, listOf(ParallelFormats()))
}

// Render returns the table as one file. Of the options it uses the Path and the Version.
func (p *Parallel) Render(name Name, options RenderOptions) (Output, error) {
	if err := CheckParallel(name); err != nil {
		return Output{}, err
	}
	c, err := lookUp(name)
	var data bytes.Buffer
	var lost losses
	switch name {
	case TSV:
		lost.writeTabSeparated(&data, p.textRows())
	case CSV:
		data.WriteString(byteOrderMark)
		err = writeCSV(&data, p.tableRows())
	case XLSX:
		err = p.writeXLSX(&data, &lost.escaper)
	case TMX:
		p.writeTMX(&data, options.Version, &lost.escaper)
	default:
		err = p.writeJSONL(&data)
	}
	for _, row := range p.Rows {
		lost.notes += boolToInt(row.Note != "")
		lost.flags += boolToInt(row.Status == aligner.Flagged)
	}
	return Output{Files: []File{{Path: options.Path, Data: data.Bytes()}}, LeftOut: lost.describe(c)}, err
}

func (p *Parallel) hasDocuments() bool { return len(p.Rows) > 0 && p.Rows[0].Document != "" }

// textRows has the texts and, for several sources, the document.
func (p *Parallel) textRows() [][]string {
	rows := make([][]string, len(p.Rows))
	for at, row := range p.Rows {
		for _, c := range row.Cells {
			rows[at] = append(rows[at], c.Text)
		}
		if p.hasDocuments() {
			rows[at] = append(rows[at], row.Document)
		}
	}
	return rows
}

// tableRows heads each text by its language, so that any two can be read back as a pair.
func (p *Parallel) tableRows() [][]string {
	var header []string
	for _, column := range p.Columns {
		label := column.Name
		if tag := tagOrUnd(column.Language); column.Language != "" && label != tag {
			label = tag + " (" + label + ")"
		}
		header = append(header, label)
	}
	if p.hasDocuments() {
		header = append(header, "document")
	}
	rows := p.textRows()
	for at, row := range p.Rows {
		rows[at] = append(rows[at], row.Status.String(), row.Note, idList(row.Cells[0].IDs))
	}
	return slices.Insert(rows, 0, append(header, "status", "note", "source ids"))
}

func (p *Parallel) writeXLSX(data *bytes.Buffer, escaper *xmlEscaper) error {
	sheet, err := newSheetWriter(data, len(p.Columns), -1, escaper)
	if err != nil {
		return err
	}
	if _, err := sheet.addRows(p.tableRows()); err != nil {
		return err
	}
	return sheet.finish()
}

// translationProp tells apart the variants of a unit, which may be in one language.
const translationProp = "x-translation"

// writeTMX keeps even a row of one text, as a unit of one variant.
func (p *Parallel) writeTMX(data *bytes.Buffer, version string, escaper *xmlEscaper) {
	writeTMXHead(data, p.Columns[0].Language, version, escaper)
	// Among texts of one language only its place tells a variant, so none of them may be absent.
	columnsIn := map[aligner.Language]int{}
	for _, column := range p.Columns {
		columnsIn[column.Language.Base()]++
	}
	for _, row := range p.Rows {
		var props []Field
		if row.Status != aligner.Automatic {
			props = append(props, Field{statusProp, row.Status.String()})
		}
		if row.Document != "" {
			props = append(props, Field{documentProp, row.Document})
		}
		data.WriteString("    <tu>\n")
		writeTMXMarks(data, row.Note, props, escaper)
		for at, column := range p.Columns {
			alone, label := columnsIn[column.Language.Base()] == 1, ""
			if alone && len(row.Cells[at].IDs) == 0 {
				continue
			}
			if !alone {
				label = `<prop type="` + translationProp + `">` + escaper.text(column.Name) + "</prop>"
			}
			fmt.Fprintf(data, "      <tuv xml:lang=\"%s\">%s<seg>%s</seg></tuv>\n", escaper.attribute(tagOrUnd(column.Language)), label, escaper.text(row.Cells[at].Text))
		}
		data.WriteString("    </tu>\n")
	}
	data.WriteString(tmxTail)
}

type jsonRow struct {
	Source         string            `json:"source"`
	SourceIDs      []int             `json:"source_ids"`
	SourceLanguage aligner.Language  `json:"source_lang"`
	Translations   []jsonTranslation `json:"translations"`
	jsonMarks
	Document string `json:"document,omitempty"`
}

type jsonTranslation struct {
	Name     string           `json:"name"`
	Language aligner.Language `json:"lang"`
	Text     string           `json:"text"`
	IDs      []int            `json:"ids"`
}

func (p *Parallel) writeJSONL(data *bytes.Buffer) error {
	encoder := json.NewEncoder(data)
	encoder.SetEscapeHTML(false)
	for _, row := range p.Rows {
		line := jsonRow{
			Source: row.Cells[0].Text, SourceIDs: append([]int{}, row.Cells[0].IDs...), SourceLanguage: p.Columns[0].Language,
			jsonMarks: jsonMarks{Status: row.Status.String(), Note: row.Note}, Document: row.Document,
		}
		for at, c := range row.Cells[1:] {
			line.Translations = append(line.Translations, jsonTranslation{p.Columns[at+1].Name, p.Columns[at+1].Language, c.Text, append([]int{}, c.IDs...)})
		}
		if err := encoder.Encode(line); err != nil {
			return err
		}
	}
	return nil
}
