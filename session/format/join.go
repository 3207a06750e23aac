package format

import (
	"cmp"
	"fmt"
	"slices"

	"beadline/aligner"
)

// Parallel is a source and several translations of it, in rows that all of them agree on.
type Parallel struct {
	// Columns has the source first.
	Columns []Column
	Rows    []Row
	// Notices tell what had to be mended in the alignments.
	Notices []string
}

// Column is one of the texts of a Parallel.
type Column struct {
	Name     string
	Language aligner.Language
}

// Row is the smallest stretch at whose ends every alignment has a boundary.
type Row struct {
	// Document is set where the rows of several sources are put together.
	Document string
	// Cells has one for each column.
	Cells []Cell
	// Status is Confirmed if all the row's beads are, and Flagged if any is.
	Status aligner.Status
	Note   string
}

// Cell is what one text has in a row. It may be empty.
type Cell struct {
	Text string
	// IDs are the text's sentences. The source's count its sentences as cut by all the alignments.
	IDs []int
}

// Translation is an alignment to be joined, with the name of its column.
type Translation struct {
	Name string
	*Document
}

// Join puts alignments of one source side by side. Their sources may be cut into sentences
// differently, but must have the same text. Each sentence of each text is in exactly one row.
func Join(translations ...Translation) (*Parallel, error) {
	for _, t := range translations {
		if t.Bitext == nil {
			return nil, fmt.Errorf("%s holds only sentence numbers, and its texts were not found", t.name(t.Name))
		}
	}
	source, alignments, notices, err := shareSource(translations)
	if err != nil {
		return nil, err
	}
	p := &Parallel{Columns: []Column{{"source", source.Language}}, Notices: notices}
	// Two source sentences are in one row if any bead has both. A row is known by its first sentence.
	leader := aligner.IDs(0, len(source.Sentences))
	rowOf := func(id int) int {
		for leader[id] != id {
			leader[id], id = leader[leader[id]], leader[leader[id]]
		}
		return id
	}
	for _, beads := range alignments {
		for _, bead := range beads {
			for _, id := range bead.Source {
				a, b := rowOf(bead.Source[0]), rowOf(id)
				leader[max(a, b)] = min(a, b)
			}
		}
	}
	table := rowTable{width: len(translations) + 1, rows: map[rowKey]*Row{}}
	for id := range source.Sentences {
		table.add(rowKey{source: rowOf(id)}, 0, []int{id})
	}
	texts := []*aligner.Text{source}
	for at, t := range translations {
		p.Columns, texts = append(p.Columns, Column{t.Name, t.Bitext.Target.Language}), append(texts, &t.Bitext.Target)
		table.addBeads(at+1, t.Name, alignments[at], rowOf)
	}
	p.Rows = table.finish(texts)
	return p, nil
}

// rowKey orders the rows. A translation's addition follows the row of a source sentence, or
// of -1, and has the translation's column and its own first sentence.
type rowKey struct{ source, column, target int }

type rowTable struct {
	width int
	rows  map[rowKey]*Row
}

func (t rowTable) add(key rowKey, column int, ids []int) *Row {
	if t.rows[key] == nil {
		t.rows[key] = &Row{Cells: make([]Cell, t.width), Status: aligner.Confirmed}
	}
	row := t.rows[key]
	row.Cells[column].IDs = append(row.Cells[column].IDs, ids...)
	return row
}

func (t rowTable) addBeads(column int, name string, beads aligner.Alignment, rowOf func(id int) int) {
	// holders has the index of the paired bead that holds each target sentence, or -1.
	holders := slices.Repeat([]int{-1}, extent(beads)[aligner.Target])
	for at, bead := range beads {
		for _, id := range bead.Target {
			if bead.Paired() {
				holders[id] = at
			}
		}
	}
	before, after := slices.Clone(holders), holders
	for id := 1; id < len(holders); id++ {
		if back := len(holders) - 1 - id; after[back] < 0 {
			after[back] = after[back+1]
		}
		if before[id] < 0 {
			before[id] = before[id-1]
		}
	}
	for _, bead := range beads {
		key := rowKey{source: -1}
		if len(bead.Source) > 0 {
			key.source = rowOf(bead.Source[0])
		} else {
			previous, next := before[bead.Target[0]], after[bead.Target[len(bead.Target)-1]]
			if previous >= 0 {
				key.source = rowOf(beads[previous].Source[0])
			}
			// Between two beads of one row there is no cut, so an addition there stays in its place.
			if previous < 0 || next < 0 || next == previous || rowOf(beads[next].Source[0]) != key.source {
				key.column, key.target = column, bead.Target[0]
			}
		}
		row := t.add(key, column, bead.Target)
		if row.Status != aligner.Flagged && bead.Status != aligner.Confirmed {
			row.Status = bead.Status
		}
		if bead.Note != "" {
			row.Note = joinNotes(row.Note, name+": "+bead.Note)
		}
	}
}

func (t rowTable) finish(texts []*aligner.Text) []Row {
	keys := make([]rowKey, 0, len(t.rows))
	for key := range t.rows {
		keys = append(keys, key)
	}
	slices.SortFunc(keys, func(x, y rowKey) int { return cmp.Or(x.source-y.source, x.column-y.column, x.target-y.target) })
	rows := make([]Row, len(keys))
	for at, key := range keys {
		rows[at] = *t.rows[key]
		for column, c := range rows[at].Cells {
			slices.Sort(c.IDs)
			rows[at].Cells[column].Text = texts[column].Join(c.IDs)
		}
	}
	return rows
}

// Append adds the rows of a further source under its name. A translation goes to the column
// that has its name, or else to a new one.
func (p *Parallel) Append(document string, other *Parallel) {
	places := make([]int, len(other.Columns))
	for at, column := range other.Columns {
		if places[at] = slices.IndexFunc(p.Columns, func(c Column) bool { return c.Name == column.Name }); places[at] < 0 {
			places[at], p.Columns = len(p.Columns), append(p.Columns, column)
		}
	}
	for at := 0; at < len(p.Rows) && len(p.Rows[at].Cells) < len(p.Columns); at++ {
		p.Rows[at].Cells = append(p.Rows[at].Cells, make([]Cell, len(p.Columns)-len(p.Rows[at].Cells))...)
	}
	for _, row := range other.Rows {
		cells := make([]Cell, len(p.Columns))
		for at, c := range row.Cells {
			cells[places[at]] = c
		}
		row.Document, row.Cells = document, cells
		p.Rows = append(p.Rows, row)
	}
	p.Notices = append(p.Notices, other.Notices...)
}
