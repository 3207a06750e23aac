package text

import (
	"encoding/xml"
	"path"
	"strconv"
	"strings"

	"beadline/aligner/segment"
)

// readDOCX reads the body of a Word document as it stands with all tracked changes accepted.
func (f *File) readDOCX(archive *Archive, options Options) ([]segment.Paragraph, error) {
	body := "word/document.xml"
	if !archive.has(body) {
		// Word for the web gives the part another name.
		err := archive.eachElement("_rels/.rels", func(element xml.StartElement) {
			if strings.HasSuffix(attribute(element, "Type"), "/officeDocument") {
				body = strings.TrimPrefix(attribute(element, "Target"), "/")
			}
		})
		if err != nil {
			return nil, err
		}
	}
	styles, err := docxStyles(archive)
	if err != nil {
		return nil, err
	}
	report := &officeReport{margins: countMargins(archive)}
	var notes map[string][]segment.Paragraph
	read := func(part string) ([]segment.Paragraph, error) {
		decoder, err := archive.decoder(part)
		if err != nil {
			return nil, err
		}
		f.Notices = append(f.Notices, decoder.Notices...)
		return readOffice(archive.nameOf(part), decoder, &docxLayout{styles: styles, notes: notes}, report)
	}
	if options.Footnotes {
		notes = make(map[string][]segment.Paragraph)
		for _, part := range []string{"word/footnotes.xml", "word/endnotes.xml"} {
			if !archive.has(part) {
				continue
			}
			if _, err := read(part); err != nil {
				return nil, err
			}
		}
	}
	paragraphs, err := read(body)
	f.reportOffice(report)
	return paragraphs, err
}

// countMargins counts the headers and footers that hold text.
func countMargins(archive *Archive) int {
	count := 0
	for _, member := range archive.File {
		if name := path.Base(member.Name); path.Ext(name) == ".xml" && (strings.HasPrefix(name, "header") || strings.HasPrefix(name, "footer")) {
			if data, _ := archive.read(member.Name); strings.Contains(asString(data), ":t>") {
				count++
			}
		}
	}
	return count
}

// docxStyle is the format of a paragraph or a run.
type docxStyle struct {
	runStyle
	isHeading, isNumbered bool
}

// set takes in an element of a style, or of the properties of a paragraph or a run.
func (s *docxStyle) set(property xml.StartElement) {
	const bodyOutlineLevel = "9"
	switch value := attribute(property, "val"); property.Name.Local {
	case "outlineLvl":
		s.isHeading = value != bodyOutlineLevel
	case "numId":
		s.isNumbered = value != "0"
	case "vanish":
		s.isHidden = value != "0" && value != "false" && value != "off"
	case "vertAlign":
		s.isRaised, s.isLowered = value == "superscript", value == "subscript"
	case "rFonts":
		if font := attribute(property, "ascii"); font != "" {
			s.setFont(font)
		}
	}
}

// docxStyles returns the styles by id. Word translates the ids, but keeps the names in English.
func docxStyles(archive *Archive) (map[string]docxStyle, error) {
	const part = "word/styles.xml"
	styles, id := make(map[string]docxStyle), ""
	if !archive.has(part) {
		return styles, nil
	}
	err := archive.eachElement(part, func(element xml.StartElement) {
		style := styles[id]
		switch value := attribute(element, "val"); element.Name.Local {
		case "style":
			id, style = attribute(element, "styleId"), docxStyle{}
		case "name":
			style.isHeading = isHeadingStyle(value)
		case "basedOn":
			isHeading := style.isHeading
			style = styles[value]
			style.isHeading = style.isHeading || isHeading
		default:
			style.set(element)
		}
		styles[id] = style
	})
	return styles, err
}

func isHeadingStyle(name string) bool {
	name = strings.ToLower(name)
	return strings.HasPrefix(name, "heading") || name == "title" || name == "subtitle"
}

// docxLayout follows ECMA-376, part 1, section 17.3: a paragraph holds runs, and a run holds text.
type docxLayout struct {
	styles map[string]docxStyle
	// notes holds the footnotes and endnotes by kind and id. It is nil if they are not wanted.
	notes map[string][]segment.Paragraph
	// note is the key of the note that is being read, and noteStart the place of its first paragraph.
	note      string
	noteStart int
	// frames has an entry for each open paragraph, since a text box nests them.
	frames []docxFrame
	fields docxFields
	// carried is the text of a paragraph that runs on into the next.
	carried       []byte
	isPlaceholder bool
}

type docxFrame struct {
	paragraph, run docxStyle
	// runsOn is set for a drop capital, and for a paragraph whose end was deleted.
	runsOn bool
}

func (l *docxLayout) frame() *docxFrame {
	if len(l.frames) == 0 {
		return &docxFrame{}
	}
	return &l.frames[len(l.frames)-1]
}

func (l *docxLayout) write(r *officeReader, text string) {
	if l.fields.areShown() {
		r.write(text, l.frame().run.runStyle)
	}
}

func (l *docxLayout) start(r *officeReader, element xml.StartElement) {
	switch name := element.Name.Local; {
	case name == "p":
		r.openParagraph(false)
		r.current().text, l.carried = l.carried, nil
		l.frames = append(l.frames, docxFrame{})
	case name == "r":
		l.frame().run = l.frame().paragraph
	case name == "footnote" || name == "endnote":
		l.note, l.noteStart = name+"Reference"+attribute(element, "id"), len(r.paragraphs)
	case name == "oMath" || name == "oMathPara":
		if line := r.readEquation(element); l.fields.areShown() {
			r.write(line, runStyle{})
		}
	case l.leavesOut(r, element):
		r.skip()
	case r.parent() == "r":
		l.startInRun(r, element)
	case r.parent() == "pPr" || r.parent() == "numPr" || r.parent() == "rPr":
		l.setProperty(r, element)
	}
}

// leavesOut knows the elements that hold no running text, and counts those that the user is told of.
func (l *docxLayout) leavesOut(r *officeReader, element xml.StartElement) bool {
	switch element.Name.Local {
	case "del", "moveFrom":
		r.changes++
		if depth := len(r.path); depth > 1 && r.path[depth-2] == "pPr" {
			l.frame().runsOn = true
		}
	case "ins":
		r.changes++
		return false
	case "showingPlcHdr":
		l.isPlaceholder = true
	case "sdtContent":
		if !l.isPlaceholder {
			return false
		}
		l.isPlaceholder = false
		r.placeholders++
	case "fldSimple":
		return !newDOCXField(attribute(element, "instr")).showsResult(r)
	case "commentReference":
		r.comments++
	case "rt":
		r.readings++
	case "OLEObject", "altChunk", "chart", "relIds": // the last is SmartArt
		r.objects++
	case "Fallback", "pPrChange", "rPrChange": // a drawing is stored twice
	default:
		return false
	}
	return true
}

func (l *docxLayout) setProperty(r *officeReader, property xml.StartElement) {
	frame, value := l.frame(), attribute(property, "val")
	switch name := property.Name.Local; {
	case name == "pStyle":
		frame.paragraph = l.styles[value]
		frame.paragraph.isHeading = frame.paragraph.isHeading || isHeadingStyle(value)
	case name == "framePr":
		kind := attribute(property, "dropCap")
		frame.runsOn = frame.runsOn || kind == "drop" || kind == "margin"
	case name == "rStyle":
		frame.run = l.styles[value]
		frame.run.isHidden = frame.run.isHidden || frame.paragraph.isHidden
	case r.parent() == "rPr":
		frame.run.set(property)
	default:
		frame.paragraph.set(property)
	}
}

func (l *docxLayout) startInRun(r *officeReader, element xml.StartElement) {
	switch name := element.Name.Local; name {
	case "tab", "ptab":
		l.write(r, "\t")
	case "noBreakHyphen":
		l.write(r, "-")
	case "br", "cr":
		l.write(r, "\n")
	case "sym":
		code, _ := strconv.ParseUint(attribute(element, "char"), 16, 16)
		l.writeSymbol(r, rune(code), attribute(element, "font"))
	case "fldChar":
		l.fields.step(r, l, attribute(element, "fldCharType"))
	case "footnoteReference", "endnoteReference":
		key := name + attribute(element, "id")
		if l.notes == nil {
			r.notes++
		}
		// A note with a mark of its own has it in the rest of the run.
		l.frame().run.isHidden = l.frame().run.isHidden || attribute(element, "customMarkFollows") == "1"
		r.paragraphs = append(r.paragraphs, l.notes[key]...)
		delete(l.notes, key)
	}
}

func (l *docxLayout) writeSymbol(r *officeReader, code rune, font string) {
	style := l.frame().run.runStyle
	if style.setFont(font); l.fields.areShown() && code >= ' ' {
		r.write(string(code), style)
	}
}

func (l *docxLayout) end(r *officeReader, name string) {
	switch name {
	case "p":
		frame, p := l.frame(), r.current()
		if p.heading = frame.paragraph.isHeading; frame.paragraph.isNumbered && len(p.text) > 0 {
			r.numbers++
		}
		// Each such paragraph copies no text, so that a chain of them stays linear.
		if frame.runsOn && p.place == len(r.paragraphs)-1 {
			l.carried, r.paragraphs, r.open = p.text, r.paragraphs[:p.place], r.open[:len(r.open)-1]
		} else {
			r.closeParagraph()
		}
		l.frames = l.frames[:len(l.frames)-1]
	case "tc", "txbxContent", "body", "footnote", "endnote", "document":
		if len(l.carried) > 0 {
			r.paragraphs, l.carried = append(r.paragraphs, segment.Paragraph{Text: string(l.carried)}), nil
		}
		if l.notes != nil && (name == "footnote" || name == "endnote") {
			l.notes[l.note] = r.paragraphs[min(l.noteStart, len(r.paragraphs)):]
		}
	}
}

func (l *docxLayout) characters(r *officeReader, text string) {
	switch r.parent() {
	case "t":
		l.write(r, text)
	case "instrText":
		l.fields.instruct(text)
	}
}
