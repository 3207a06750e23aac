package corpus

import (
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"beadline/session/format"
	"beadline/session/format/text"
)

// WriteList writes a list that Open reads: a line for each pair, with the source's path,
// a tab and the target's path. A pair may lack one of them; it is then read as a stray.
func WriteList(w io.Writer, pairs []Pair) error {
	table := csv.NewWriter(w)
	table.Comma = '\t'
	for _, pair := range pairs {
		if err := table.Write([]string{pair.Source, pair.Target}); err != nil {
			return err
		}
	}
	table.Flush()
	return table.Error()
}

// IsList reports whether a file is a list of document pairs, and so no alignment:
// whether one of its first rows names two files that exist.
func IsList(path string) bool {
	const head = 8 << 10
	// A pipe can be read only once.
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	data, _ := io.ReadAll(io.LimitReader(file, head))
	_, err = parseList(path, data)
	return err == nil
}

func openList(path string) (*Corpus, error) {
	data, err := text.ReadBytes(path)
	if err != nil {
		return nil, err
	}
	return parseList(path, data)
}

func parseList(path string, data []byte) (*Corpus, error) {
	rows, notices, err := readTable(path, data)
	if err != nil {
		return nil, err
	}
	corpus := &Corpus{Path: path, listed: map[[2]string]format.Metadata{}, notices: notices}
	var header []string
	columns := [2]int{0, 1}
	for at, row := range rows {
		pairs := len(corpus.Pairs)
		named, isHeader := sideColumns(row.cells)
		if isHeader = isHeader && pairs == 0; isHeader {
			columns, corpus.Strays = named, nil // what stood above it was a caption
		}
		row.cells = withFirst(row.cells, columns)
		if isHeader || corpus.addRow(row.cells[:2], row.line, at == 0) {
			header = row.cells
		}
		if len(corpus.Pairs) == pairs || len(row.cells) <= 2 {
			continue
		}
		pair := corpus.Pairs[pairs]
		fields, unnamed := fieldsOf(header, append([]string{"", ""}, row.cells[2:]...))
		if corpus.listed[[2]string{pair.Source, pair.Target}] = fields; unnamed > 0 && len(corpus.notices) == len(notices) {
			corpus.notices = append(corpus.notices, fmt.Sprintf("%s, line %d: left out column %d, which has no name; start the list with a line such as: source, target, title", path, row.line, unnamed))
		}
	}
	return corpus.finish("each line should hold the paths of a text and its translation, with a tab between them")
}

// sideColumns finds the columns of a header that are called source and target, or the like.
func sideColumns(cells []string) (columns [2]int, ok bool) {
	for side, mark := range [2]string{sourceMark, targetMark} {
		columns[side] = slices.IndexFunc(cells, func(cell string) bool { return parseMark(cell) == mark && !isFile(cell) })
	}
	return columns, min(columns[0], columns[1]) >= 0
}

// withFirst moves two columns to the front of a row, which may be too short to have them.
func withFirst(cells []string, columns [2]int) []string {
	moved := make([]string, 2, len(cells)+2)
	for at, cell := range cells {
		if side := slices.Index(columns[:], at); side >= 0 {
			moved[side] = cell
		} else {
			moved = append(moved, cell)
		}
	}
	return moved
}

// addRow reports whether the row was the header.
func (c *Corpus) addRow(cells []string, line int, first bool) (isHeader bool) {
	var files [2]string
	var missing []Stray
	for side, cell := range cells {
		if cell == "" {
			continue
		}
		var found bool
		if files[side], found = c.resolve(cell); !found {
			missing = append(missing, Stray{cell, fmt.Sprintf("no such file (line %d of %s)", line, c.Path)})
		}
	}
	isHeader = first && len(missing) == 2 && !strings.ContainsAny(cells[0]+cells[1], `./\`)
	switch {
	case isHeader, files == [2]string{}, len(missing) > 0 && strings.HasPrefix(cells[0], "#"):
	case len(missing) > 0:
		c.Strays = append(c.Strays, missing...)
	case files[0] == "" || files[1] == "":
		c.Strays = append(c.Strays, Stray{files[0] + files[1], "the list gives it no partner"})
	default:
		name, _ := splitExtension(filepath.Base(files[0]))
		if marks := marksOf(name); len(marks) > 0 && marks[0].rest != "" {
			name = marks[0].rest
		}
		pair := Pair{Name: safeName(name), Source: files[0], Target: files[1]}
		if gold := filepath.Join(filepath.Dir(pair.Source), pair.Name+".gold"); isFile(gold) {
			pair.Gold = gold
		}
		c.Pairs = append(c.Pairs, pair)
	}
	return isHeader
}

// resolve looks for a relative path beside the list, then in the working folder.
func (c *Corpus) resolve(cell string) (path string, found bool) {
	// The list may come from a system with other slashes, or another form of accents.
	slashed := strings.ReplaceAll(cell, `\`, "/")
	for _, path := range slices.Compact([]string{cell, slashed, norm.NFC.String(slashed), norm.NFD.String(slashed)}) {
		if beside := filepath.Join(filepath.Dir(c.Path), path); !filepath.IsAbs(path) && isFile(beside) {
			return beside, true
		}
		if isFile(path) {
			return filepath.Clean(path), true
		}
	}
	return cell, false
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
