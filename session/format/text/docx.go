package text

import (
	"encoding/xml"
	"strings"

	"beadline/aligner/segment"
)

// readDOCX reads the body of a Word document as it stands with all tracked changes accepted.
func (f *File) readDOCX(archive *Archive) ([]segment.Paragraph, error) {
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
	headings, err := headingStyles(archive)
	if err != nil {
		return nil, err
	}
	decoder, err := archive.decoder(body)
	if err != nil {
		return nil, err
	}
	return f.readOffice(decoder, docxLayout(headings))
}

// headingStyles returns the ids of the styles that make a heading. Word translates the ids,
// but keeps the names in English.
func headingStyles(archive *Archive) (map[string]bool, error) {
	const styles = "word/styles.xml"
	headings, id := make(map[string]bool), ""
	if !archive.has(styles) {
		return headings, nil
	}
	err := archive.eachElement(styles, func(element xml.StartElement) {
		switch value := attribute(element, "val"); element.Name.Local {
		case "style":
			id = attribute(element, "styleId")
		case "name":
			headings[id] = isHeadingStyle(value)
		case "basedOn":
			headings[id] = headings[id] || headings[value]
		case "outlineLvl":
			headings[id] = value != bodyOutlineLevel
		}
	})
	return headings, err
}

const bodyOutlineLevel = "9"

func isHeadingStyle(name string) bool {
	name = strings.ToLower(name)
	return strings.HasPrefix(name, "heading") || name == "title" || name == "subtitle"
}

// docxLayout follows ECMA-376, part 1, section 17.3: a paragraph holds runs, and a run holds
// text. A drawing is stored twice, and its fallback is skipped.
func docxLayout(headings map[string]bool) officeLayout {
	return officeLayout{
		skipped: []string{"del", "moveFrom", "Fallback", "rt", "pPrChange", "rPrChange"},
		notes:   []string{"footnoteReference", "endnoteReference"},
		start: func(p *officeParagraph, element xml.StartElement) {
			switch name, value := element.Name.Local, attribute(element, "val"); {
			case name == "pStyle":
				p.heading = headings[value] || isHeadingStyle(value)
			case name == "outlineLvl":
				p.heading = value != bodyOutlineLevel
			case name == "r":
				p.hidden = false
			case name == "vanish":
				p.hidden = value != "0" && value != "false" && value != "off"
			case p.hidden || p.parent != "r":
			case name == "tab":
				p.text = append(p.text, '\t')
			case name == "noBreakHyphen":
				p.text = append(p.text, '-')
			case name == "br" || name == "cr":
				p.text = append(p.text, '\n')
			}
		},
		characters: func(p *officeParagraph, parent string, text []byte) {
			if parent == "t" && !p.hidden {
				p.text = append(p.text, text...)
			}
		},
	}
}
