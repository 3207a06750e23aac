package text

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"beadline/aligner/segment"
)

// officeLayout says how a word processor's XML holds its text.
type officeLayout struct {
	// skipped names the elements whose content is not running text, and notes those among
	// them that the user is told of.
	skipped, notes []string
	// start takes in an element that is neither skipped nor a paragraph.
	start func(paragraph *officeParagraph, element xml.StartElement)
	// characters takes in text, given the element that holds it.
	characters func(paragraph *officeParagraph, parent string, text []byte)
}

// officeParagraph is a paragraph that has been opened and not yet closed.
type officeParagraph struct {
	text []byte
	// place is its index among the document's paragraphs. It is kept from the start, so that a
	// text box follows the paragraph in which it is anchored.
	place           int
	heading, hidden bool
	// parent is the element that holds the one being started.
	parent string
}

// readOffice walks the paragraphs of a DOCX or ODT document, which both call them p.
func (f *File) readOffice(decoder *XMLDecoder, layout officeLayout) ([]segment.Paragraph, error) {
	var paragraphs []segment.Paragraph
	var open []officeParagraph
	path := []string{""}
	skipDepth, notes := 0, 0
	err := eachToken(f.Path, decoder.Decoder, func(token xml.Token) {
		switch token := token.(type) {
		case xml.StartElement:
			name := token.Name.Local
			switch {
			case skipDepth > 0:
				skipDepth++
				return
			case slices.Contains(layout.notes, name):
				notes++
				fallthrough
			case slices.Contains(layout.skipped, name):
				skipDepth = 1
				return
			case name == "p" || name == "h":
				heading := name == "h" || attribute(token, "style-name") == "Title"
				open = append(open, officeParagraph{place: len(paragraphs), heading: heading})
				paragraphs = append(paragraphs, segment.Paragraph{})
			case len(open) > 0:
				open[len(open)-1].parent = path[len(path)-1]
				layout.start(&open[len(open)-1], token)
			}
			path = append(path, name)
		case xml.EndElement:
			if skipDepth > 0 {
				skipDepth--
				return
			}
			if path = path[:len(path)-1]; token.Name.Local == "p" || token.Name.Local == "h" {
				closed := open[len(open)-1]
				paragraphs[closed.place] = segment.Paragraph{Text: string(closed.text), Heading: closed.heading}
				open = open[:len(open)-1]
			}
		case xml.CharData:
			if skipDepth == 0 && len(open) > 0 {
				layout.characters(&open[len(open)-1], path[len(path)-1], token)
			}
		}
	})
	if notes > 0 {
		f.Notices = append(f.Notices, fmt.Sprintf("%s: left out %s; to align notes, move them into the text", f.Path, counted(notes, "note")))
	}
	return paragraphs, err
}

const odtContent = "content.xml"

func (f *File) readODT(archive *Archive) ([]segment.Paragraph, error) {
	if manifest, _ := archive.read("META-INF/manifest.xml"); strings.Contains(string(manifest), "encryption-data") {
		return nil, fmt.Errorf("%s has a password; save it without one", f.Path)
	}
	decoder, err := archive.decoder(odtContent)
	if err != nil {
		return nil, err
	}
	return f.readOffice(decoder, odtLayout())
}

// odtLayout follows OpenDocument 1.3, part 3, section 6.1: white space collapses, and elements
// stand for the spaces, tabs and breaks that are meant.
func odtLayout() officeLayout {
	return officeLayout{
		skipped: []string{"annotation", "tracked-changes", "ruby-text", "desc", "binary-data", "master-styles", "number"},
		notes:   []string{"note"},
		start: func(p *officeParagraph, element xml.StartElement) {
			switch element.Name.Local {
			case "s":
				p.text = append(p.text, ' ')
			case "tab":
				p.text = append(p.text, '\t')
			case "line-break":
				p.text = append(p.text, '\n')
			}
		},
		characters: func(p *officeParagraph, parent string, text []byte) {
			if parent == "frame" || parent == "text-box" || parent == "image" {
				return
			}
			for k, c := range text {
				if c > ' ' {
					p.text = append(p.text, c)
				} else if k == 0 || text[k-1] > ' ' {
					p.text = append(p.text, ' ')
				}
			}
		},
	}
}
