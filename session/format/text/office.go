package text

import (
	"encoding/xml"
	"strings"
	"unicode/utf8"

	"beadline/aligner/segment"
	"beadline/session/format/text/internal/equation"
	"beadline/session/format/text/internal/symbol"
)

// officeLayout knows how a word processor's XML holds its text.
type officeLayout interface {
	// start takes in a start tag. It may consume the whole element, and then end is not called.
	start(r *officeReader, element xml.StartElement)
	end(r *officeReader, name string)
	characters(r *officeReader, text string)
}

// officeReader walks the paragraphs of a DOCX or ODT document.
type officeReader struct {
	name    string
	decoder *xml.Decoder
	layout  officeLayout
	*officeReport
	paragraphs []segment.Paragraph
	open       []officeParagraph
	// path names the open elements.
	path       []string
	isConsumed bool
	err        error
}

// officeParagraph is a paragraph that has been opened and not yet closed.
type officeParagraph struct {
	text []byte
	// place is its index among the document's paragraphs. It is kept from the start, so that a
	// text box or a note follows the paragraph in which it is anchored.
	place   int
	heading bool
}

// officeReport counts what is left out of a document, or changed.
type officeReport struct {
	notes, comments, margins, tables, hidden, placeholders, numbers, readings, objects int
	changes, equations, unknownSymbols                                                 int
}

func (f *File) reportOffice(report *officeReport) {
	f.leftOutNotes(report.notes)
	var dropped tally
	dropped.add(report.comments, "comment")
	dropped.add(report.margins, "header or footer part")
	dropped.add(report.tables, "generated contents list")
	dropped.add(report.hidden, "hidden passage")
	dropped.add(report.placeholders, "unfilled form field")
	dropped.add(report.numbers, "automatic list label")
	dropped.add(report.readings, "ruby reading")
	dropped.add(report.objects, "embedded object")
	f.leftOut(dropped, "")
	if report.changes > 0 {
		f.notice("read %s as accepted", counted(report.changes, "tracked change"))
	}
	if report.equations > 0 {
		f.notice("wrote %s on one line, in the manner of 1/2 and 10^3", counted(report.equations, "equation"))
	}
	if report.unknownSymbols > 0 {
		f.notice("put U+FFFD for %s from a picture font such as Wingdings", counted(report.unknownSymbols, "symbol"))
	}
}

func (f *File) leftOutNotes(count int) {
	var notes tally
	notes.add(count, "note")
	f.leftOut(notes, "--footnotes reads notes too")
}

// readOffice returns the paragraphs of one XML part.
func readOffice(name string, decoder *XMLDecoder, layout officeLayout, report *officeReport) ([]segment.Paragraph, error) {
	r := &officeReader{name: name, decoder: decoder.Decoder, layout: layout, officeReport: report}
	err := eachToken(name, r.decoder, func(token xml.Token) {
		switch token := token.(type) {
		case xml.StartElement:
			r.isConsumed = false
			if layout.start(r, token); !r.isConsumed {
				r.path = append(r.path, token.Name.Local)
			}
		case xml.EndElement:
			if len(r.path) > 0 {
				r.path = r.path[:len(r.path)-1]
				layout.end(r, token.Name.Local)
			}
		case xml.CharData:
			layout.characters(r, string(token))
		}
	})
	if r.err != nil {
		return nil, r.err
	}
	return r.paragraphs, err
}

// parent names the innermost open element.
func (r *officeReader) parent() string {
	if len(r.path) == 0 {
		return ""
	}
	return r.path[len(r.path)-1]
}

// skip consumes the element that has just started.
func (r *officeReader) skip() { r.consumed(r.decoder.Skip()) }

func (r *officeReader) consumed(err error) {
	if r.isConsumed = true; err != nil && r.err == nil {
		r.err = xmlError(r.name, err)
	}
}

func (r *officeReader) readEquation(element xml.StartElement) string {
	line, err := equation.Read(r.decoder, element)
	r.consumed(err)
	r.equations++
	return line
}

func (r *officeReader) openParagraph(heading bool) {
	r.open = append(r.open, officeParagraph{place: len(r.paragraphs), heading: heading})
	r.paragraphs = append(r.paragraphs, segment.Paragraph{})
}

func (r *officeReader) closeParagraph() {
	if last := len(r.open) - 1; last >= 0 {
		r.paragraphs[r.open[last].place] = segment.Paragraph{Text: string(r.open[last].text), Heading: r.open[last].heading}
		r.open = r.open[:last]
	}
}

// current returns the innermost open paragraph. What is done to it outside any is lost.
func (r *officeReader) current() *officeParagraph {
	if len(r.open) == 0 {
		return &officeParagraph{}
	}
	return &r.open[len(r.open)-1]
}

// runStyle is what in the look of a stretch of text changes its meaning.
type runStyle struct {
	// symbolFont is the font's name, if it has symbols in the places of letters.
	symbolFont                    string
	isHidden, isRaised, isLowered bool
}

func (s *runStyle) setFont(font string) {
	if s.symbolFont = ""; symbol.IsFont(font) {
		s.symbolFont = font
	}
}

// write adds text to the current paragraph as its style shows it.
func (r *officeReader) write(text string, style runStyle) {
	if style.isHidden {
		if strings.TrimSpace(text) != "" {
			r.hidden++
		}
		return
	}
	if style.symbolFont != "" || strings.ContainsFunc(text, symbol.IsPrivate) {
		text = strings.Map(func(c rune) rune {
			if c > ' ' && c <= 0xFF && style.symbolFont != "" || symbol.IsPrivate(c) {
				if c = symbol.Rune(style.symbolFont, c); c == utf8.RuneError {
					r.unknownSymbols++
				}
			}
			return c
		}, text)
	}
	if style.isRaised {
		text = symbol.Raised(text)
	} else if style.isLowered {
		text = symbol.Lowered(text)
	}
	p := r.current()
	p.text = append(p.text, text...)
}
