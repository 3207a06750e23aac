package format

import (
	"bytes"
	"cmp"
	_ "embed" // for the page's template
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"

	"beadline/aligner"
)

func htmlCodec() codec {
	return codec{
		Info:  Info{Name: HTML, Description: "side-by-side page with the marks, to read, print or send", Extensions: []string{".html", ".htm"}},
		open:  openHTML,
		holds: holdsUnpaired | holdsCrossing | holdsNotes | holdsFlags | holdsMetadata,
	}
}

//go:embed page.html.tmpl
var pageTemplate string

const defaultThreshold = 0.9

type page struct {
	// Corpus, the document's Number in it and the Anchor that its ids start with are zero for a lone one.
	Corpus, Anchor string
	Number         int
	Title          string
	Metadata       Metadata
	Languages      [2]string
	Sentences      [2]int
	Threshold      float64
	Rows           []pageRow
	// The counts of rows of each kind.
	Confirmed, Unconfirmed, Flagged, Doubtful, Uneven int
}

// pageRow is a bead. Its marks are ready to print, and empty where they do not apply.
type pageRow struct {
	Number                   int
	Sides                    [2][]pageSentence
	Shape, Status, Note, By  string
	Probability, Band        string
	Percent                  int
	Unsure, Doubtful, Uneven bool
	Crossing                 bool
}

type pageSentence struct {
	Number             int
	Text               string
	Paragraph, Heading bool
}

// htmlStream has a table for each document.
type htmlStream struct {
	file     io.Writer
	template *template.Template
	// last is the page that was added last. The legend needs its threshold.
	last page
}

func openHTML(first *export, create createFunc) (stream, error) {
	parsed, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	file, err := create(first.options.Path)
	return &htmlStream{file: file, template: parsed}, err
}

func (s *htmlStream) add(out *export) error {
	s.last = out.page()
	return s.write("document")
}

func (s *htmlStream) finish() error { return s.write("end") }

func (s *htmlStream) write(part string) error {
	var data bytes.Buffer
	if err := s.template.ExecuteTemplate(&data, part, s.last); err != nil {
		return err
	}
	_, err := data.WriteTo(s.file)
	return err
}

func (out *export) page() page {
	p := page{Title: out.title(), Threshold: cmp.Or(out.options.Threshold, defaultThreshold)}
	p.Metadata = slices.DeleteFunc(slices.Clone(out.options.Metadata), func(field Field) bool { return field.Name == "title" })
	for _, side := range bothSides {
		p.Languages[side] = tagOrUnd(out.Bitext.Side(side).Language)
	}
	crossing := map[string]bool{}
	for _, bead := range crossingBeads(out.beads) {
		crossing[bead.String()] = true
	}
	escaper := &out.escaper
	for at, bead := range out.beads {
		row := out.pageRow(at, p.Threshold, escaper)
		row.Crossing = len(crossing) > 0 && crossing[bead.String()]
		p.add(row, bead)
	}
	if out.inCorpus() {
		p.Corpus, p.Number, p.Anchor = out.corpusTitle(), out.number, fmt.Sprintf("d%d-", out.number)
		if p.Title != out.name {
			p.Metadata = slices.Insert(p.Metadata, 0, Field{"document", out.name})
		}
	}
	return p
}

func (out *export) pageRow(at int, threshold float64, escaper *xmlEscaper) pageRow {
	bead := out.beads[at]
	row := pageRow{
		Number: at + 1, Shape: bead.Shape().String(), Status: bead.Status.String(), Note: escaper.legal(bead.Note), By: escaper.legal(bead.ConfirmedBy),
		Uneven: bead.Shape() != aligner.Shape{Source: 1, Target: 1},
	}
	if bead.Scored {
		// Rounded down, so that no doubtful bead shows the threshold itself.
		row.Percent = int(bead.Probability*100 + 1e-9)
		row.Probability, row.Unsure = fmt.Sprintf("%.2f", float64(row.Percent)/100), bead.Probability < threshold && bead.Status != aligner.Confirmed
	}
	if at < len(out.distances) && math.Abs(out.distances[at]) > 1 {
		arrow := "▲"
		if out.distances[at] < 0 {
			arrow = "▼"
		}
		// No bead outside the band shows 1.0, which is its edge.
		row.Band = fmt.Sprintf("%s %.1f×", arrow, min(max(math.Abs(out.distances[at]), 1.1), 99.9))
	}
	row.Doubtful = bead.Status != aligner.Confirmed && (row.Unsure || row.Band != "")
	for _, side := range bothSides {
		t := out.Bitext.Side(side)
		for _, id := range bead.Side(side) {
			row.Sides[side] = append(row.Sides[side], pageSentence{
				Number: id, Text: escaper.legal(t.Sentences[id].Text), Paragraph: id > 0 && t.StartsParagraph(id), Heading: t.Sentences[id].Heading,
			})
		}
	}
	return row
}

func (p *page) add(row pageRow, bead aligner.Bead) {
	p.Rows = append(p.Rows, row)
	p.Sentences[aligner.Source] += len(bead.Source)
	p.Sentences[aligner.Target] += len(bead.Target)
	switch bead.Status {
	case aligner.Confirmed:
		p.Confirmed++
	case aligner.Flagged:
		p.Flagged++
	}
	p.Unconfirmed = len(p.Rows) - p.Confirmed
	if row.Doubtful {
		p.Doubtful++
	}
	if row.Uneven {
		p.Uneven++
	}
}
