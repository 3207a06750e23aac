package format

import (
	"slices"
	"strings"
	"unicode"

	"beadline/aligner"
)

// maxColumns is how many columns of a table are looked at.
const maxColumns = 256

// layout says which columns of a table hold what. A column that is absent is -1.
type layout struct {
	text                                   [2]int
	languages                              [2]aligner.Language
	status, probability, note, confirmedBy int
}

// readTable reads the cells of a TSV, CSV or XLSX file as people arrange them: with or without
// a title and a header, with empty rows, and with columns beside the two that hold the texts.
func (in *input) readTable(rows [][]string) error {
	titles := in.titleRows(rows)
	rows = slices.DeleteFunc(rows, func(row []string) bool { return filled(row) == 0 })
	var header []string
	if at := findHeader(rows); at >= 0 {
		header, rows = rows[at], rows[at+1:]
		// Tables that were pasted together repeat it.
		rows = slices.DeleteFunc(rows, func(row []string) bool { return slices.Equal(row, header) })
	} else if titles > 0 {
		in.notice("took %s as a title, not a sentence, since it stands apart", excerpt(strings.TrimSpace(strings.Join(rows[0], ""))))
		rows = rows[titles:]
	}
	if len(rows) == 0 {
		return nil
	}
	columns, err := in.findLayout(header, rows)
	if err != nil {
		return err
	}
	in.startPairs(columns.languages)
	hunalign := header == nil && isHunalignText(rows)
	for _, row := range rows {
		marks := aligner.Bead{
			Status:      parseStatus(cell(row, columns.status)),
			Note:        cleanSentence(cell(row, columns.note)),
			ConfirmedBy: cleanSentence(cell(row, columns.confirmedBy)),
		}
		marks.Probability, marks.Scored = parseProbability(cell(row, columns.probability))
		var sentences [2][]string
		for side, column := range columns.text {
			sentences[side] = []string{cell(row, column)}
			if hunalign {
				sentences[side] = slices.DeleteFunc(strings.Split(cell(row, column), " ~~~ "), func(s string) bool { return s == "<p>" })
			}
		}
		in.addPair(sentences[aligner.Source], sentences[aligner.Target], marks)
	}
	return nil
}

func cell(row []string, column int) string {
	if column < 0 || column >= len(row) {
		return ""
	}
	return strings.TrimSpace(row[column])
}

func filled(row []string) int {
	n := 0
	for column := range row {
		if cell(row, column) != "" {
			n++
		}
	}
	return n
}

// titleRows returns how many filled rows make a title. With no header below it, a title looks
// like an unpaired sentence, so it must stand apart: above the table's only empty rows, or on
// its only lines without a delimiter.
func (in *input) titleRows(rows [][]string) int {
	start := slices.IndexFunc(rows, func(row []string) bool { return filled(row) > 1 })
	if start <= 0 {
		return 0
	}
	above, body := rows[:start], rows[start:]
	for filled(body[len(body)-1]) == 0 {
		body = body[:len(body)-1]
	}
	isEmpty := func(row []string) bool { return filled(row) == 0 }
	isBare := func(row []string) bool { return len(row) == 1 && !isEmpty(row) }
	end := 0
	for at, row := range above {
		if isEmpty(row) && !slices.ContainsFunc(body, isEmpty) || in.Format != XLSX && isBare(row) && !slices.ContainsFunc(body, isBare) {
			end = at + 1
		}
		if at == 2*maxTitleRows {
			return 0
		}
	}
	return len(slices.DeleteFunc(slices.Clone(above[:end]), isEmpty))
}

// isHunalignText reports whether the rows are what hunalign -text prints: source, target and
// a score, with ~~~ between sentences.
func isHunalignText(rows [][]string) bool {
	return !slices.ContainsFunc(rows, func(row []string) bool {
		_, scored := parseNumber(cell(row, 2))
		return len(row) != 3 || !scored
	})
}

func (in *input) findLayout(header []string, rows [][]string) (layout, error) {
	labels := parseLabels(header)
	find := func(wanted role) int { return slices.IndexFunc(labels, func(l label) bool { return l.role == wanted }) }
	columns := layout{
		text:   [2]int{find(sourceRole), find(targetRole)},
		status: find(statusRole), probability: find(probabilityRole), note: find(noteRole), confirmedBy: find(confirmedByRole),
	}
	var languageColumns []int
	var languages []aligner.Language
	for column, l := range labels {
		// "id", "no" and "nr" are languages too, but over numbers they are not meant so.
		if l.role == languageRole && !isNumbering(rows, column) {
			languageColumns, languages = append(languageColumns, column), append(languages, l.language)
		}
	}
	switch {
	case columns.text[aligner.Source] >= 0 && columns.text[aligner.Target] >= 0:
	case len(languages) >= 2:
		chosen, err := in.chooseLanguages(languages)
		if err != nil {
			return columns, err
		}
		columns.text = [2]int{languageColumns[chosen[aligner.Source]], languageColumns[chosen[aligner.Target]]}
	default:
		var err error
		if columns.text, err = in.guessTextColumns(rows, labels); err != nil {
			return columns, err
		}
	}
	for side, column := range columns.text {
		if column < len(labels) {
			columns.languages[side] = labels[column].language
		}
	}
	return columns, nil
}

// guessTextColumns takes the two columns that have the most words, in their order.
func (in *input) guessTextColumns(rows [][]string, labels []label) ([2]int, error) {
	var prose []int
	var used []bool
	width := 0
	for at, row := range rows {
		row = row[:min(len(row), maxColumns)]
		for width = max(width, len(row)); len(prose) < width; {
			prose, used = append(prose, 0), append(used, false)
		}
		for column := range row {
			content := cell(row, column)
			used[column] = used[column] || content != ""
			// A file name or a category repeats from row to row.
			if !isCode(content) && (at == 0 || content != cell(rows[at-1], column)) {
				prose[column] += len(content)
			}
		}
	}
	var candidates []int
	for column := range width {
		if used[column] && (column >= len(labels) || labels[column].role < statusRole) {
			candidates = append(candidates, column)
		}
	}
	switch {
	case len(candidates) == 2:
		return [2]int(candidates), nil
	case len(candidates) < 2 && width == 2 && len(labels) == 0:
		return [2]int{0, 1}, nil
	case len(candidates) < 2:
		return [2]int{}, in.errorf("the table has only one column of text; put the source in one column and the target in the next")
	}
	slices.SortStableFunc(candidates, func(x, y int) int { return prose[y] - prose[x] })
	chosen := [2]int{min(candidates[0], candidates[1]), max(candidates[0], candidates[1])}
	if prose[candidates[2]] > 0 {
		in.notice("took column %d as the source and column %d as the target; to choose others, head them \"source\" and \"target\"", chosen[0]+1, chosen[1]+1)
	}
	return chosen, nil
}

// isCode reports whether a cell looks like a number, a date or an id such as "doc1_s12".
func isCode(content string) bool {
	if !strings.ContainsFunc(content, unicode.IsLetter) {
		return true
	}
	return strings.ContainsFunc(content, unicode.IsDigit) && !strings.ContainsFunc(content, func(r rune) bool { return r == ' ' || r > unicode.MaxASCII })
}

// isNumbering reports whether a column has numbers or ids, and nothing else, in its first rows.
func isNumbering(rows [][]string, column int) bool {
	const sample = 50
	numbers := 0
	for _, row := range rows[:min(len(rows), sample)] {
		content := cell(row, column)
		if !isCode(content) {
			return false
		}
		if strings.ContainsFunc(content, unicode.IsDigit) {
			numbers++
		}
	}
	return numbers > 0
}

// tableRows returns a document's part of a CSV or XLSX file. The first has the header.
func (out *export) tableRows() [][]string {
	rows := make([][]string, 0, len(out.beads)+1)
	if out.number <= 1 {
		header := []string{
			withLanguage("source", out.Bitext.Source.Language), withLanguage("target", out.Bitext.Target.Language),
			"status", "probability", "note", "confirmed by",
		}
		if out.inCorpus() {
			header = append(header, "document", "source ids", "target ids")
		}
		rows = append(rows, append(header, out.fields...))
	}
	for _, bead := range out.beads {
		probability := ""
		if bead.Scored {
			probability = string(appendProbability(nil, bead.Probability))
		}
		row := []string{out.text(bead, aligner.Source), out.text(bead, aligner.Target), bead.Status.String(), probability, bead.Note, bead.ConfirmedBy}
		if out.inCorpus() {
			row = append(row, out.name, idList(bead.Source), idList(bead.Target))
		}
		for _, field := range out.fields {
			row = append(row, out.options.Metadata.Value(field))
		}
		rows = append(rows, row)
	}
	return rows
}

// probabilityColumn is the one column of tableRows that holds numbers.
const probabilityColumn = 3

func withLanguage(label string, lang aligner.Language) string {
	if lang == "" {
		return label
	}
	return label + " (" + tagOrUnd(lang) + ")"
}
