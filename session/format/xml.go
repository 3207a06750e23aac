package format

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"beadline/session/format/text"
)

// eachElement hands each start tag to visit, which may read on with the decoder.
func (in *input) eachElement(visit func(*xml.Decoder, xml.StartElement) error) error {
	return in.eachToken(func(decoder *xml.Decoder, token xml.Token) error {
		if element, ok := token.(xml.StartElement); ok {
			return visit(decoder, element)
		}
		return nil
	})
}

func (in *input) eachToken(visit func(*xml.Decoder, xml.Token) error) error {
	decoder, err := text.NewXMLDecoder(in.path, in.data, in.encoding)
	if err != nil {
		return err
	}
	in.Notices = append(in.Notices, decoder.Notices...)
	return walkXML(in.path, decoder.Decoder, visit)
}

// walkXML hands each token to visit. Its error names the file.
func walkXML(path string, decoder *xml.Decoder, visit func(*xml.Decoder, xml.Token) error) (err error) {
	for err == nil {
		var token xml.Token
		if token, err = decoder.Token(); errors.Is(err, io.EOF) {
			return nil
		} else if err == nil {
			err = visit(decoder, token)
		}
	}
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return fmt.Errorf("%s, line %d: the XML is faulty or cut short (%s); mend it there, or export it again", path, syntax.Line, syntax.Msg)
	}
	return fmt.Errorf("%s: %w", path, err)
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

// characterData returns the text in the content of an element.
func characterData(content string) string {
	var data strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(content)); ; {
		token, err := decoder.RawToken()
		if err != nil {
			return data.String()
		}
		if characters, ok := token.(xml.CharData); ok {
			data.Write(characters)
		}
	}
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
