package text

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"path"
	"strings"

	"beadline/aligner/segment"
	"beadline/session/format/text/internal/equation"
)

const odtContent = "content.xml"

func (f *File) readODT(archive *Archive, options Options) ([]segment.Paragraph, error) {
	if manifest, _ := archive.read("META-INF/manifest.xml"); strings.Contains(string(manifest), "encryption-data") {
		return nil, fmt.Errorf("%s has a password; save it without one", f.Path)
	}
	layout, report := newODTLayout(archive, options), &officeReport{}
	var paragraphs []segment.Paragraph
	for _, part := range []string{"styles.xml", odtContent} {
		if !archive.has(part) {
			continue
		}
		decoder, err := archive.decoder(part)
		if err != nil {
			return nil, err
		}
		f.Notices = append(f.Notices, decoder.Notices...)
		if paragraphs, err = readOffice(archive.nameOf(part), decoder, layout, report); err != nil {
			return nil, err
		}
	}
	f.reportOffice(report)
	return paragraphs, nil
}

// readFlatODT reads a document that is one XML file.
func (f *File) readFlatODT(decoder *XMLDecoder, options Options) ([]segment.Paragraph, error) {
	report := &officeReport{}
	paragraphs, err := readOffice(f.Path, decoder, newODTLayout(nil, options), report)
	f.reportOffice(report)
	return paragraphs, err
}

// odtLayout follows OpenDocument 1.3, part 3, section 6.1: white space collapses, and elements
// stand for the spaces, tabs and breaks that are meant.
type odtLayout struct {
	// archive holds the equations. It is nil for a flat document.
	archive   *Archive
	footnotes bool
	styles    map[string]runStyle
	// defining names the style that is being read, and open holds those of the open paragraphs and spans.
	defining string
	open     []runStyle
	// objects holds the members that were read. Each belongs to one place.
	objects map[string]bool
}

func newODTLayout(archive *Archive, options Options) *odtLayout {
	return &odtLayout{archive: archive, footnotes: options.Footnotes, styles: make(map[string]runStyle), objects: make(map[string]bool), open: []runStyle{{}}}
}

func (l *odtLayout) style() runStyle { return l.open[len(l.open)-1] }

func (l *odtLayout) start(r *officeReader, element xml.StartElement) {
	switch name := element.Name.Local; name {
	case "p", "h":
		style := attribute(element, "style-name")
		r.openParagraph(name == "h" || style == "Title")
		l.open = append(l.open, l.styles[style])
	case "span":
		l.open = append(l.open, cmp.Or(l.styles[attribute(element, "style-name")], l.style()))
	case "s":
		r.write(" ", l.style())
	case "tab":
		r.write("\t", l.style())
	case "line-break":
		r.write("\n", l.style())
	case "style":
		l.defining = attribute(element, "name")
		l.styles[l.defining] = l.styles[attribute(element, "parent-style-name")]
	case "text-properties":
		if r.parent() == "style" {
			l.define(element)
		}
	case "math":
		r.write(r.readEquation(element), runStyle{})
	case "object":
		l.readObject(r, attribute(element, "href"))
	case "list-item":
		r.numbers++
	case "changed-region":
		r.changes++
		r.skip()
	default:
		if l.leavesOut(r, element) {
			r.skip()
		}
	}
}

func (l *odtLayout) define(properties xml.StartElement) {
	style := l.styles[l.defining]
	if display := attribute(properties, "display"); display != "" {
		style.isHidden = display == "none"
	}
	if position, _, _ := strings.Cut(attribute(properties, "text-position"), " "); position != "" {
		style.isLowered = position == "sub" || position[0] == '-'
		style.isRaised = !style.isLowered && position != "0%"
	}
	// The name of a font's declaration is its family, at times with a number.
	if font := attribute(properties, "font-name"); font != "" {
		style.setFont(strings.TrimRight(font, "0123456789"))
	}
	l.styles[l.defining] = style
}

// leavesOut knows the elements that hold no running text, and counts those that the user is told of.
func (l *odtLayout) leavesOut(r *officeReader, element xml.StartElement) bool {
	switch element.Name.Local {
	case "note":
		if l.footnotes {
			return false
		}
		r.notes++
	case "annotation":
		r.comments++
	case "header", "footer", "header-left", "footer-left", "header-first", "footer-first":
		if attribute(element, "display") != "false" {
			r.margins++
		}
	case "table-of-content", "alphabetical-index", "illustration-index", "table-index", "object-index", "user-index":
		r.tables++
	case "section":
		if attribute(element, "display") != "none" {
			return false
		}
		r.hidden++
	case "hidden-text":
		if attribute(element, "is-hidden") != "true" {
			return false
		}
		r.hidden++
	case "placeholder":
		r.placeholders++
	case "ruby-text":
		r.readings++
	case "object-ole":
		r.objects++
	case "document": // within a flat document, a chart
		if len(r.path) == 0 {
			return false
		}
		r.objects++
	case "title": // a picture's, but not the field that shows the document's
		return !strings.Contains(element.Name.Space, ":text:")
	case "desc", "binary-data", "number", "note-citation", "script", "forms":
	default:
		return false
	}
	return true
}

// readObject writes an embedded equation, and counts any other object.
func (l *odtLayout) readObject(r *officeReader, link string) {
	if l.archive == nil || link == "" {
		return
	}
	member := path.Join(link, odtContent)
	line := ""
	if !l.objects[member] {
		l.objects[member], line = true, equationIn(l.archive, member)
	}
	if line == "" {
		r.objects++
		return
	}
	r.equations++
	r.write(line, runStyle{})
}

// equationIn returns "" if a member is not a sound equation.
func equationIn(archive *Archive, member string) string {
	decoder, err := archive.decoder(member)
	for err == nil {
		var token xml.Token
		token, err = decoder.Token()
		if root, isStart := token.(xml.StartElement); isStart {
			if root.Name.Local != "math" {
				return ""
			}
			line, _ := equation.Read(decoder.Decoder, root)
			return line
		}
	}
	return ""
}

func (l *odtLayout) end(r *officeReader, name string) {
	switch name {
	case "p", "h":
		r.closeParagraph()
		fallthrough
	case "span":
		l.open = l.open[:len(l.open)-1]
	}
}

func (l *odtLayout) characters(r *officeReader, text string) {
	switch r.parent() {
	case "frame", "text-box", "image", "object", "note", "note-body", "ruby":
		return
	}
	collapsed := make([]byte, 0, len(text))
	for k := range len(text) {
		if text[k] > ' ' {
			collapsed = append(collapsed, text[k])
		} else if k == 0 || text[k-1] > ' ' {
			collapsed = append(collapsed, ' ')
		}
	}
	r.write(string(collapsed), l.style())
}
