package lexicon

import (
	"encoding/csv"
	"iter"
	"strings"
)

// findDelimiter returns the delimiter that parts the most lines into cells. A tab wins a tie,
// and a semicolon beats a comma, because such files have commas in their cells and numbers.
// Spaces count only on lines of exactly two words.
func findDelimiter(sample []string) rune {
	best, most := '\t', 0
	for _, delimiter := range "\t;,|， " {
		parted := 0
		for _, line := range sample {
			if cells := filled(splitRow(line, delimiter)); cells == 2 || cells > 2 && delimiter != ' ' {
				parted++
			}
		}
		// A title such as "Glossary, draft 2" must not tip the balance.
		if parted > most && (most == 0 || parted > most+max(1, most/10) || 2*most <= len(sample)) {
			best, most = delimiter, parted
		}
	}
	return best
}

// rows yields the number of each row's first line, and its cells. A quoted cell may run over
// a few lines, but a stray quote must not swallow the file, as it would in a CSV reader.
func rows(content string, delimiter rune) iter.Seq2[int, []string] {
	const tallestRow = 4
	return func(yield func(int, []string) bool) {
		lines := strings.Split(content, "\n")
		for at := 0; at < len(lines); at++ {
			first, cells := at, splitRow(lines[at], delimiter)
			if strings.Count(lines[at], `"`)%2 == 1 {
				for last := at + 1; last < min(at+tallestRow, len(lines)); last++ {
					if joined, isRow := unquote(strings.Join(lines[at:last+1], " "), delimiter); isRow {
						cells, at = joined, last
						break
					}
				}
			}
			if !yield(first+1, cells) {
				return
			}
		}
	}
}

// splitRow returns a line's cells, trimmed and unquoted. A quote that does not enclose a
// cell is part of its word.
func splitRow(line string, delimiter rune) []string {
	if delimiter == ' ' {
		if cells := strings.Fields(line); len(cells) == 2 {
			return cells
		}
		return []string{strings.TrimSpace(line)}
	}
	if strings.Contains(line, `"`) {
		if cells, isRow := unquote(line, delimiter); isRow {
			return cells
		}
	}
	return trimmed(strings.Split(line, string(delimiter)))
}

func unquote(line string, delimiter rune) (cells []string, isRow bool) {
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma, reader.TrimLeadingSpace = delimiter, delimiter != '\t'
	cells, err := reader.Read()
	return trimmed(cells), err == nil
}

func trimmed(cells []string) []string {
	for k := range cells {
		cells[k] = strings.TrimSpace(cells[k])
	}
	return cells
}

// filled counts the cells that are not empty.
func filled(cells []string) int {
	count := 0
	for _, cell := range cells {
		if cell != "" {
			count++
		}
	}
	return count
}
