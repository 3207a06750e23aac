package format

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"
)

// delimiters are in order of preference.
const delimiters = "\t;,|"

// readDelimited reads TSV and CSV alike, since the name of a file says little about its delimiter.
func readDelimited(in *input) error {
	if isZip(in.data) {
		return in.errorf("it is a zip archive, not a table of text")
	}
	content, delimiter := findDelimiter(unfence(in.content))
	if in.options.Format == "" && delimiter != '\t' {
		in.Format = CSV
	}
	if delimiter == '\t' {
		rows := splitTabs(content)
		if isCorpusTSV(rows) {
			in.readCorpusTSV(rows)
			return nil
		}
		if !isQuotedTSV(content) {
			return in.readTable(in.unguard(rows))
		}
	}
	rows, lines, err := parseCSV(content, delimiter)
	if parseError, ok := errors.AsType[*csv.ParseError](err); ok {
		return in.errorAt(parseError.StartLine, `a quotation mark opens a cell but none closes it; put the whole cell in "…" and double each " inside`)
	}
	// A comma that was not quoted would move the end of a sentence out of its column.
	if width, _ := usualWidth(rows); delimiter != '\t' {
		header := findHeader(rows)
		if header >= 0 {
			width = len(rows[header])
		}
		for at := header + 1; at < len(rows); at++ {
			if row := rows[at]; len(row) > width && filled(row[width:]) > 0 {
				return in.errorAt(lines[at], `it has %d cells where the table has %d; put a cell that holds %q in "…"`, len(row), width, delimiter)
			}
		}
	}
	return in.readTable(in.unguard(rows))
}

// unfence empties the lines of a Markdown code fence, in which tables are copied from chats and notes.
func unfence(content string) string {
	first, _, _ := strings.Cut(content, "\n")
	if !strings.HasPrefix(first, "```") {
		return content
	}
	inside, _ := strings.CutSuffix(strings.TrimRight(content[len(first):], " \n"), "\n```")
	return inside
}

func splitTabs(content string) [][]string {
	var rows [][]string
	for line := range strings.Lines(content) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	return rows
}

// parseCSV returns the rows up to the first fault, and the line on which each starts.
// It lets pass a quotation mark inside a cell that does not start with one.
func parseCSV(content string, delimiter rune) (rows [][]string, lines []int, err error) {
	reader := newCSVReader(content, delimiter)
	for {
		start := reader.InputOffset()
		row, err := reader.Read()
		line := 0
		if parseError, ok := errors.AsType[*csv.ParseError](err); ok && errors.Is(parseError, csv.ErrBareQuote) {
			lenient := newCSVReader(content[start:reader.InputOffset()], delimiter)
			lenient.LazyQuotes, line = true, parseError.StartLine
			row, err = lenient.Read()
		} else if err == nil {
			line, _ = reader.FieldPos(0)
		}
		if errors.Is(err, io.EOF) {
			return rows, lines, nil
		}
		if err != nil {
			return rows, lines, err
		}
		rows, lines = append(rows, row), append(lines, line)
	}
}

func newCSVReader(content string, delimiter rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(content))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = delimiter, -1, delimiter != '\t'
	return reader
}

// findDelimiter obeys Excel's "sep=;" line, which it blanks. Otherwise it takes the delimiter
// that cuts the first lines most evenly and that least looks like punctuation.
func findDelimiter(content string) (string, rune) {
	first, _, _ := strings.Cut(content, "\n")
	if named, ok := strings.CutPrefix(strings.Trim(first, `" `), "sep="); ok && strings.IndexAny(named, delimiters) == 0 {
		return content[len(first):], rune(named[0])
	}
	sample := firstLines(content)
	if width, share := usualWidth(splitTabs(sample)); width > 1 && share >= 0.5 {
		return content, '\t'
	}
	best, bestScore := '\t', 0.0
	for _, delimiter := range delimiters {
		if score := delimiterScore(sample, delimiter); score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	return content, best
}

// delimiterScore is 1 for a delimiter that cuts each line alike and is never followed by a space.
func delimiterScore(sample string, delimiter rune) float64 {
	rows, _, err := parseCSV(sample, delimiter)
	width, share := usualWidth(rows)
	if width < 2 {
		return 0
	}
	if err != nil { // the sample may end inside a cell, so a late fault counts for little
		share *= float64(len(rows)) / float64(len(rows)+2)
	}
	all, spaced := 0, 0
	for at, part := range strings.Split(sample, `"`) {
		if at%2 == 0 { // outside quotation marks
			all += strings.Count(part, string(delimiter))
			spaced += strings.Count(part, string(delimiter)+" ")
		}
	}
	if spaced == all && share < 0.9 {
		return 0 // the commas of prose
	}
	return share * (1 - 0.5*float64(spaced)/float64(max(all, 1)))
}

// firstLines returns enough whole lines to judge a file by.
func firstLines(content string) string {
	const size = 32 << 10
	if len(content) > size {
		if end := strings.IndexByte(content[size:], '\n'); end >= 0 && end < 8*size {
			return content[:size+end]
		}
		return content[:size]
	}
	return content
}

// usualWidth returns the commonest number of cells above 1, or else 1, and the share of the
// filled rows that have it.
func usualWidth(rows [][]string) (width int, share float64) {
	counts, total := map[int]int{}, 0
	width = 1
	for _, row := range rows {
		if filled(row) == 0 {
			continue
		}
		counts[len(row)]++
		total++
		if len(row) > 1 && (width == 1 || counts[len(row)] > counts[width]) {
			width = len(row)
		}
	}
	return width, float64(counts[width]) / float64(max(total, 1))
}
