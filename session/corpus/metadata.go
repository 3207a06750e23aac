package corpus

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/internal/paths"
	"beadline/session/internal/wording"
)

// metadataNames are the names under which a folder keeps its table of metadata.
var metadataNames = [...]string{"metadata.tsv", "metadata.csv", "metadata.xlsx"}

// IsMetadata reports whether a file is named as a folder's table of metadata.
func IsMetadata(path string) bool {
	return slices.Contains(metadataNames[:], strings.ToLower(filepath.Base(path)))
}

// MetadataTable holds the title, author, translator, year and other fields of a corpus's documents.
type MetadataTable struct {
	// Path is the table's file, or "" if there is none.
	Path string

	// rows are by the folded name of a document or a file, and listed by a list's two paths.
	rows    map[string]*metadataRow
	listed  map[[2]string]format.Metadata
	notices []string
	// keyName heads the column of documents.
	keyName string
}

type metadataRow struct {
	document string
	line     int
	fields   format.Metadata
	used     bool
}

// ReadMetadata reads the table in a folder, or the further columns of a list of pairs and
// the table beside it. Where there is none, the table is empty.
func ReadMetadata(corpus string) (*MetadataTable, error) {
	t := &MetadataTable{rows: map[string]*metadataRow{}}
	folder := corpus
	if isFile(corpus) {
		list, err := openList(corpus)
		if err != nil {
			return nil, err
		}
		folder, t.listed, t.notices = filepath.Dir(corpus), list.listed, list.notices
	}
	entries, _ := os.ReadDir(folder) // whoever reads the corpus reports an unreadable folder
	for _, entry := range entries {
		switch path := filepath.Join(folder, entry.Name()); {
		case !IsMetadata(path) || paths.Same(path, corpus):
		case t.Path != "":
			return nil, fmt.Errorf("%s and %s are both tables of metadata; remove or rename one", t.Path, path)
		default:
			t.Path = path
		}
	}
	if t.Path == "" {
		return t, nil
	}
	data, err := text.ReadBytes(t.Path)
	if err != nil {
		return nil, err
	}
	return t, t.parse(data)
}

func (t *MetadataTable) parse(data []byte) error {
	rows, notices, err := readTable(t.Path, data)
	if t.notices = append(t.notices, notices...); err != nil || len(rows) == 0 {
		return err
	}
	// A caption may stand above the header, which is known by two of the usual names.
	if at := slices.IndexFunc(rows, func(row tableRow) bool {
		return len(slices.DeleteFunc(slices.Clone(row.cells), func(cell string) bool { return !isKeyName(cell) && !isKnownField(cell) })) > 1
	}); at > 0 {
		t.notices = append(t.notices, fmt.Sprintf("%s: took line %d as the names of the columns, and left out what is above it", t.Path, rows[at].line))
		rows = rows[at:]
	}
	header := rows[0].cells
	key := max(0, slices.IndexFunc(header, isKeyName))
	t.keyName = header[key]
	for _, row := range rows[1:] {
		if key >= len(row.cells) || row.cells[key] == "" {
			return fmt.Errorf("%s, line %d: the column %q names no document; give its name or that of one of its files", t.Path, row.line, header[key])
		}
		document := row.cells[key]
		name := fold(path.Clean(strings.ReplaceAll(document, `\`, "/")))
		if earlier := t.rows[name]; earlier != nil {
			return fmt.Errorf("%s, line %d: %s is described on line %d already; keep one of the two", t.Path, row.line, document, earlier.line)
		}
		row.cells[key] = ""
		fields, unnamed := fieldsOf(header, row.cells)
		if unnamed > 0 {
			return fmt.Errorf("%s, line %d: column %d has no name; name it in the first line, or put a value that holds the separator in quotes", t.Path, row.line, unnamed)
		}
		t.rows[name] = &metadataRow{document: document, line: row.line, fields: fields}
	}
	return nil
}

func isKeyName(cell string) bool {
	return slices.Contains([]string{"document", "name", "file", "filename"}, strings.ToLower(cell))
}

func isKnownField(cell string) bool {
	return slices.Contains([]string{"title", "author", "translator", "year"}, strings.ToLower(cell))
}

// fieldsOf also returns the number of a column that has a value but no name, or 0.
func fieldsOf(header, cells []string) (fields format.Metadata, unnamed int) {
	for at, value := range cells {
		switch {
		case value == "":
		case at >= len(header) || header[at] == "":
			unnamed = at + 1
		default:
			name := strings.Join(strings.Fields(header[at]), " ")
			if isKnownField(name) {
				name = strings.ToLower(name)
			}
			if name == "year" {
				value = strings.TrimSuffix(value, ".0") // as pandas writes a column with gaps
			}
			fields = append(fields, format.Field{Name: name, Value: strings.Join(strings.Fields(value), " ")})
		}
	}
	return fields, unnamed
}

// Of returns a pair's fields. Its rows are those that name it, its source or its target, and
// a later one of these overrides an earlier, so that each translation can have its translator.
func (t *MetadataTable) Of(pair Pair) format.Metadata {
	var fields format.Metadata
	merge := func(more format.Metadata) {
		earlier := len(fields)
		for _, field := range more {
			if at := slices.IndexFunc(fields[:earlier], func(f format.Field) bool { return f.Name == field.Name }); at >= 0 {
				fields[at] = field
			} else {
				fields = append(fields, field)
			}
		}
	}
	for _, names := range t.namesOf(pair) {
		if t.keyName != "" && slices.Contains(names, t.keyName) {
			t.notices = append(t.notices, fmt.Sprintf("%s: its first line describes %s, but must name the columns, such as: document, title, author", t.Path, t.keyName))
			t.keyName = ""
		}
		if at := slices.IndexFunc(names, func(name string) bool { return t.rows[fold(name)] != nil }); at >= 0 {
			row := t.rows[fold(names[at])]
			row.used = true
			merge(row.fields)
		}
	}
	merge(t.listed[[2]string{pair.Source, pair.Target}])
	return fields
}

// namesOf returns the spellings of a pair and of each of its files, the most general first.
func (t *MetadataTable) namesOf(pair Pair) [][]string {
	if t.Path == "" {
		return nil
	}
	named := func(name string) []string {
		if strings.Trim(name, "0123456789") == "" {
			return []string{name, strings.TrimLeft(name, "0")} // a spreadsheet turns 001 into 1
		}
		return []string{name}
	}
	filed := func(file string) []string {
		relative, err := filepath.Rel(paths.Absolute(filepath.Dir(t.Path)), paths.Absolute(file))
		if err != nil || file == "" {
			return nil
		}
		stem, _ := splitExtension(filepath.ToSlash(relative))
		return []string{filepath.ToSlash(relative), stem, filepath.Base(file)}
	}
	// A further translation, 001.fr, is described by the row of 001 too.
	if mark := path.Ext(pair.Name); parseMark(strings.TrimPrefix(mark, ".")) != "" {
		return [][]string{named(strings.TrimSuffix(pair.Name, mark)), filed(pair.Source), named(pair.Name), filed(pair.Target)}
	}
	return [][]string{named(pair.Name), filed(pair.Source), filed(pair.Target)}
}

// Notices tell of what could not be used, such as rows that Of has matched with no document.
func (t *MetadataTable) Notices() []string {
	var unused []*metadataRow
	for _, row := range t.rows {
		if !row.used {
			unused = append(unused, row)
		}
	}
	if len(unused) == 0 {
		return t.notices
	}
	slices.SortFunc(unused, func(a, b *metadataRow) int { return a.line - b.line })
	names := make([]string, len(unused))
	for at, row := range unused {
		names[at] = fmt.Sprintf("%s (line %d)", row.document, row.line)
	}
	return append(slices.Clone(t.notices), fmt.Sprintf("%s describes no document of this corpus as %s; give the name of a pair or of one of its files", t.Path, wording.Some(names)))
}
