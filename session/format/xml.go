package format

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"beadline/session/format/text"
)

func (in *input) isXML() bool {
	start := strings.TrimSpace(in.content)
	return strings.HasPrefix(start, "<?xml") || strings.HasPrefix(start, "<!DOCTYPE")
}

// rootElement returns the name of the file's root element, or "" if it is not XML.
func (in *input) rootElement() string { return rootOf(in.content).Name.Local }

func rootOf(source string) xml.StartElement {
	source = strings.TrimSpace(source)
	if strings.HasPrefix(source, "<?xml") { // it may declare a version or an encoding that the decoder refuses
		_, source, _ = strings.Cut(source, "?>")
	} else if !strings.HasPrefix(source, "<") {
		return xml.StartElement{}
	}
	decoder := xml.NewDecoder(strings.NewReader(source))
	decoder.Strict = false
	for {
		token, err := decoder.RawToken()
		if root, ok := token.(xml.StartElement); ok || err != nil {
			return root
		}
	}
}

// eachElement hands each start tag to visit, which may read on with the decoder.
func (in *input) eachElement(visit func(*xml.Decoder, xml.StartElement) error) error {
	decoder, err := text.NewXMLDecoder(in.path, in.data, in.encoding)
	if err != nil {
		return err
	}
	in.Notices = append(in.Notices, decoder.Notices...)
	for err == nil {
		var token xml.Token
		if token, err = decoder.Token(); errors.Is(err, io.EOF) {
			return nil
		}
		if element, ok := token.(xml.StartElement); ok {
			err = visit(decoder.Decoder, element)
		}
	}
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return in.errorAt(syntax.Line, "the XML is faulty or cut short (%s); mend it there, or export it again", syntax.Msg)
	}
	return in.errorf("%w", err)
}

// attribute returns an attribute's value, whatever its namespace.
func attribute(element xml.StartElement, name string) string {
	for _, attr := range element.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}

// xmlEscaper makes text safe in XML, and counts the characters that no escape can save.
type xmlEscaper struct {
	illegal int
	first   rune
}

// legal puts a space for each character outside the Char production of XML 1.0.
func (e *xmlEscaper) legal(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '\t' || r == '\n' || r == '\r' || r >= ' ' && r != 0xFFFE && r != 0xFFFF && utf8.ValidRune(r) {
			return r
		}
		if e.illegal++; e.illegal == 1 {
			e.first = r
		}
		return ' '
	}, s)
}

func (e *xmlEscaper) text(s string) string {
	s = strings.ReplaceAll(e.legal(s), "&", "&amp;")
	return strings.ReplaceAll(strings.ReplaceAll(s, "<", "&lt;"), ">", "&gt;")
}

// attribute escapes a value for either kind of quotes.
func (e *xmlEscaper) attribute(s string) string {
	return strings.ReplaceAll(strings.ReplaceAll(e.text(s), `"`, "&quot;"), "'", "&apos;")
}

func (e *xmlEscaper) reportTo(out *export) {
	if e.illegal > 0 {
		out.report("left out %s that XML forbids, first %U, and wrote a space for each", count(e.illegal, "control character"), e.first)
	}
}
