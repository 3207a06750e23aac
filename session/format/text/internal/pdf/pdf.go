// Package pdf rebuilds paragraphs from the places and fonts of the characters on a PDF's pages.
//
// Each page is cut into lines as it arrives (glyphs.go, rows.go, lines.go). Once all are in, the running
// heads are found (margins.go), the lines grouped into blocks and put in reading order
// (blocks.go), the footnotes set apart (notes.go), the lines grouped into paragraphs
// (paragraphs.go) and their words joined (words.go).
//
// Lengths are in points, or in ems: multiples of the font size. y runs down the page.
package pdf

import (
	"beadline/aligner/segment"
	"beadline/session/format/text/internal/pdfium"
)

// Document gathers pages. The zero value is ready for use.
type Document struct {
	Report
	pages []*page
	// bodySize is the font size of most of the text, and leading the usual distance between its lines, in ems.
	bodySize, leading float64
}

// Report tells what was found, left out or changed.
type Report struct {
	// Characters counts all that were printed. Unreadable counts those that a font does not
	// name, and Unmapped those whose code was taken for the character.
	Characters, Unreadable, Unmapped int
	// VowelSigns counts the marks of Brahmic scripts, whose fonts reorder and fuse letters.
	VowelSigns int
	// These list pages, from 1: with unreadable characters, with only pictures, and that could not be opened.
	UnreadablePages, PicturePages, DamagedPages []int
	// These count what was left out. Stray lines are off the page, or run across the rest as a watermark does.
	MarginLines, StrayLines, LineNumbers, RubyReadings int
	// MarginExample and StrayExample are lines that were left out.
	MarginExample, StrayExample string
	// Footnotes counts those that were moved, and JoinedWords the words that lost a hyphen.
	Footnotes, JoinedWords int
}

type page struct {
	number int
	// lines are in the order of the file.
	lines []*line
}

// Add takes the next page.
func (d *Document) Add(source pdfium.Page) {
	p := &page{number: len(d.pages) + 1}
	d.pages = append(d.pages, p)
	switch {
	case source.IsDamaged:
		d.DamagedPages = append(d.DamagedPages, p.number)
	case source.HasDrawing:
		d.PicturePages = append(d.PicturePages, p.number)
	}
	unreadable := d.Unreadable
	p.lines = withNumbersJoined(d.withoutLineNumbers(d.withoutRuby(linesOf(d.glyphsOf(source), p.number))))
	if d.Unreadable > unreadable {
		d.UnreadablePages = append(d.UnreadablePages, p.number)
	}
}

// Paragraphs returns the text in reading order, with each footnote after the paragraph that
// cites it. Call it once, after the last page.
func (d *Document) Paragraphs() []segment.Paragraph {
	d.measure()
	d.dropMargins()
	var body, notes []*line
	for _, p := range d.pages {
		text, footnotes := d.partNotes(d.blocksOf(p), notes)
		body, notes = append(body, text...), append(notes, footnotes...)
	}
	words := newJoiner(body, notes)
	var result []segment.Paragraph
	for _, p := range d.withNotes(d.paragraphsOf(body), notes) {
		result = append(result, segment.Paragraph{Text: words.join(p), Heading: d.isHeading(p)})
	}
	d.JoinedWords = words.joined
	return result
}

func (d *Document) measure() {
	var sizes, steps histogram
	monoBalance := 0
	for _, p := range d.pages {
		for _, l := range p.lines {
			sizes.add(l.size, len(l.text))
			if monoBalance -= len(l.text); l.face.isMono {
				monoBalance += 2 * len(l.text)
			}
		}
	}
	d.bodySize = sizes.mode()
	for _, p := range d.pages {
		for _, l := range p.lines {
			// In a typescript, a fixed width is no sign of code.
			l.face.isMono = l.face.isMono && monoBalance < 0
		}
		for k := 1; k < len(p.lines); k++ {
			// A line that stops in mid-sentence is followed by one of its own paragraph.
			if above, l := p.lines[k-1], p.lines[k]; isSameSize(l.size, d.bodySize) && isSameSize(above.size, l.size) && l.isBelow(above) && !endsSentence(above.text) {
				steps.add((l.y-above.y)/l.size, len(above.text))
			}
		}
	}
	const singleSpacing, tripleSpacing = 1.2, 3.6
	if d.leading = steps.mode(); d.leading == 0 || d.leading > tripleSpacing {
		d.leading = singleSpacing
	}
}

// histogram weighs values to the nearest tenth.
type histogram map[int]int

func (h *histogram) add(value float64, weight int) {
	if *h == nil {
		*h = make(histogram)
	}
	(*h)[int(value*10+0.5)] += weight
}

// mode returns the heaviest value, the least of them in a tie, or 0 if there is none.
func (h histogram) mode() float64 {
	best, most := 0, 0
	for value, weight := range h {
		if weight > most || weight == most && value < best {
			best, most = value, weight
		}
	}
	return float64(best) / 10
}
