package text

import (
	"encoding/xml"
	"strings"
)

// XMLKind says whether a file is XML, and of what kind.
type XMLKind uint8

// The kinds that SniffXML tells apart.
const (
	NotXML XMLKind = iota
	// OtherXML is a text, an HTML page or something unknown.
	OtherXML
	TMX
	XLIFF
	// LinkXML is a file of links alone, whose root is a linkGrp, as InterText writes it.
	LinkXML
	XCES
	// LinkedTEI is a document with a linkGrp whose links have targets. It is both a text and an alignment.
	LinkedTEI
)

// IsAlignment reports whether the file can be read as an alignment.
func (k XMLKind) IsAlignment() bool { return k > OtherXML }

// SniffXML tells the kind of decoded text. It does not check that the XML is well formed.
// A table or a text that merely starts with a tag is NotXML.
func SniffXML(content string) XMLKind {
	content = strings.TrimSpace(content)
	if !strings.HasPrefix(content, "<") {
		return NotXML
	}
	root := RootElement(content).Name.Local
	switch root {
	case "tmx":
		return TMX
	case "xliff":
		return XLIFF
	case "linkGrp":
		return LinkXML
	case "cesAlign":
		return XCES
	}
	if !hasProlog(content) && !isHTMLPage(content) && !isEnclosedBy(content, root) && root != "TEI" && root != "cesDoc" {
		return NotXML
	}
	return kindOfLinks(content)
}

func lowerHead(content string) string {
	return strings.ToLower(content[:min(len(content), binarySample)])
}

func hasProlog(content string) bool {
	head := lowerHead(content)
	return strings.HasPrefix(head, "<?xml") || strings.HasPrefix(head, "<!doctype")
}

func isHTMLPage(content string) bool {
	head := lowerHead(content)
	return strings.HasPrefix(head, "<") && (strings.Contains(head, "<!doctype html") || strings.Contains(head, "<html"))
}

// isEnclosedBy reports whether the content ends by closing its first element, and is not a
// table whose cells are tagged. A text of hunalign's starts with <p>, but never closes it.
func isEnclosedBy(content, root string) bool {
	if root == "" || isInlineElement(root) {
		return false
	}
	if at := strings.LastIndex(content, "<!--"); at > 0 && strings.HasSuffix(content, "-->") {
		content = strings.TrimSpace(content[:at])
	}
	_, rest, _ := strings.Cut(content, "</"+root+">")
	isCell := rest != "" && strings.IndexByte("\t,;", rest[0]) >= 0
	return !isCell && (strings.HasSuffix(content, "</"+root+">") || strings.HasSuffix(content, ":"+root+">"))
}

// kindOfLinks looks inside a document for the first link between sentences.
func kindOfLinks(content string) XMLKind {
	if !strings.Contains(content, "linkGrp") {
		return OtherXML
	}
	inGroup := false
	for decoder := lenientDecoder(content); ; {
		token, err := decoder.RawToken()
		if err != nil {
			return OtherXML
		}
		switch token := token.(type) {
		case xml.StartElement:
			switch name := token.Name.Local; {
			case name == "cesAlign" || inGroup && name == "link" && attribute(token, "xtargets") != "":
				return XCES
			case name == "linkGrp":
				inGroup = true
			case inGroup && (name == "link" || name == "ptr") && attribute(token, "target")+attribute(token, "targets") != "":
				return LinkedTEI
			}
		case xml.EndElement:
			inGroup = inGroup && token.Name.Local != "linkGrp"
		}
	}
}

// RootElement returns the first start tag of decoded XML, or the zero value if it has none.
func RootElement(content string) xml.StartElement {
	for decoder := lenientDecoder(content); ; {
		token, err := decoder.Token()
		if err != nil {
			return xml.StartElement{}
		}
		if start, found := token.(xml.StartElement); found {
			return start
		}
	}
}

// lenientDecoder passes over the declaration, whose encoding no longer holds, and over unknown entities.
func lenientDecoder(content string) *xml.Decoder {
	if content = strings.TrimSpace(content); strings.HasPrefix(content, "<?xml") {
		_, content, _ = strings.Cut(content, "?>")
	}
	decoder := xml.NewDecoder(strings.NewReader(content))
	decoder.Strict = false
	return decoder
}
