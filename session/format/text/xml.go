package text

import (
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"
)

// XMLDecoder reads XML of any encoding within the limits. It knows HTML's named entities and
// the plain ones that the file declares, and never loads a DTD or an external entity.
type XMLDecoder struct {
	*xml.Decoder
	// Decoded.Text is what the decoder reads: InputOffset counts its bytes. It needs no DTD,
	// for it declares UTF-8, and its named entities are spelled out.
	Decoded
}

// NewXMLDecoder prepares to read an XML file. The encoding may be empty; the name is for messages.
func NewXMLDecoder(name string, data []byte, encoding string) (*XMLDecoder, error) {
	decoded, err := Decode(name, data, encoding)
	if err != nil {
		return nil, err
	}
	return newXMLDecoder(name, decoded)
}

func newXMLDecoder(name string, decoded Decoded) (*XMLDecoder, error) {
	scanner := xmlScanner{name: name, source: withPlainDeclaration(decoded.Text)}
	source, err := scanner.scan()
	if err != nil {
		return nil, err
	}
	decoded.Text = source
	if scanner.illegal > 0 {
		decoded.Notices = append(decoded.Notices, fmt.Sprintf("%s: read %s that XML forbids as white space, first at line %d",
			name, counted(scanner.illegal, "control character"), lineAt(scanner.source, scanner.firstIllegal)))
	}
	return &XMLDecoder{Decoder: xml.NewDecoder(strings.NewReader(source)), Decoded: decoded}, nil
}

// withPlainDeclaration makes the XML declaration true of the decoded text.
func withPlainDeclaration(source string) string {
	start := len(source) - len(strings.TrimLeft(source, " \t\n"))
	end := strings.Index(source, "?>")
	if !strings.HasPrefix(source[start:], "<?xml") || end < start {
		return source
	}
	declaration := source[start:end]
	encoding, version := attributeIn(declaration, "encoding"), attributeIn(declaration, "version")
	if (encoding == "" || strings.EqualFold(encoding, "utf-8")) && (version == "" || version == "1.0") {
		return source
	}
	return source[:start] + `<?xml version="1.0" encoding="UTF-8"` + source[end:]
}

// attributeIn finds name=value in a tag, whether the value is quoted or not.
func attributeIn(tag, name string) string {
	_, rest, _ := strings.Cut(tag, name)
	rest, found := strings.CutPrefix(strings.TrimSpace(rest), "=")
	if !found {
		return ""
	}
	rest = strings.TrimLeft(rest, " \t\r\n\"'")
	if end := strings.IndexAny(rest, " \t\r\n\"';/>?"); end >= 0 {
		return rest[:end]
	}
	return rest
}

// xmlScanner makes one quick pass over XML before it is parsed. It refuses deep nesting,
// spells out entities, and mends the two faults that tools most often write: a bare
// ampersand and a control character. Whatever else is wrong is left to the parser.
type xmlScanner struct {
	name, source string
	// entities maps a declared name to its text. It is empty for one that is not plain text.
	entities map[string]string
	// mended holds the result up to source[copied], once something has been replaced.
	mended                strings.Builder
	copied                int
	illegal, firstIllegal int
}

func (s *xmlScanner) scan() (string, error) {
	depth, inStartTag, quote := 0, false, byte(0)
	for at := 0; at < len(s.source); at++ {
		switch c := s.source[at]; {
		case c == '&':
			if err := s.reference(at); err != nil {
				return "", err
			}
		case c < ' ' && !isXMLCharacter(rune(c)):
			s.blank(at, 1)
		case inStartTag && (c == '"' || c == '\'') && (quote == 0 || quote == c):
			quote ^= c
		case inStartTag && c == '>' && quote == 0:
			if inStartTag = false; s.source[at-1] == '/' {
				depth--
			}
		case inStartTag || c != '<':
		case strings.HasPrefix(s.source[at:], "</"):
			depth = max(depth-1, 0)
		case strings.HasPrefix(s.source[at:], "<!") || strings.HasPrefix(s.source[at:], "<?"):
			at = s.skipDeclaration(at)
		default:
			if inStartTag, depth = true, depth+1; depth > MaxXMLDepth {
				return "", depthError(s.name)
			}
		}
	}
	if s.copied == 0 {
		return s.source, nil
	}
	s.mended.WriteString(s.source[s.copied:])
	return s.mended.String(), nil
}

// skipDeclaration passes a comment, a CDATA section, an instruction or a part of the DOCTYPE,
// and returns the offset of its last byte.
func (s *xmlScanner) skipDeclaration(at int) int {
	rest := s.source[at:]
	for _, marks := range [][2]string{{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}} {
		if strings.HasPrefix(rest, marks[0]) {
			inside, _, _ := strings.Cut(rest, marks[1])
			for k := range len(inside) {
				if inside[k] < ' ' && !isXMLCharacter(rune(inside[k])) {
					s.blank(at+k, 1)
				}
			}
			return at + len(inside) + len(marks[1]) - 1
		}
	}
	quote := byte(0)
	for k := range len(rest) {
		if c := rest[k]; (c == '"' || c == '\'') && (quote == 0 || quote == c) {
			quote ^= c
		} else if quote == 0 && (c == '>' || c == '[') {
			s.declareEntity(rest[:k])
			return at + k
		}
	}
	return len(s.source)
}

// declareEntity records `<!ENTITY name "text"`. An entity that names a file, holds markup or
// refers to another is never expanded, so none can fetch anything or multiply itself.
func (s *xmlScanner) declareEntity(declaration string) {
	rest, found := strings.CutPrefix(declaration, "<!ENTITY")
	rest = strings.TrimSpace(rest)
	end := strings.IndexAny(rest, " \t\n")
	if !found || end < 0 {
		return
	}
	if s.entities == nil {
		s.entities = make(map[string]string)
	}
	value := strings.TrimSpace(rest[end:])
	isPlain := len(value) >= 2 && (value[0] == '"' || value[0] == '\'') && !strings.Contains(value, "<") &&
		strings.Count(value, "&") == strings.Count(value, "&#")
	if s.entities[rest[:end]] = ""; isPlain {
		s.entities[rest[:end]] = html.UnescapeString(value[1 : len(value)-1])
	}
}

// reference deals with the ampersand at the given offset.
func (s *xmlScanner) reference(at int) error {
	const longestName = 64
	name, _, closed := strings.Cut(s.source[at+1:min(at+longestName, len(s.source))], ";")
	if !closed || name == "" || strings.ContainsAny(name, " \t\n&<>\"'=") {
		s.replace(at, 1, "&amp;")
		return nil
	}
	whole := s.source[at : at+len(name)+2]
	switch name {
	case "amp", "lt", "gt", "quot", "apos":
		return nil
	}
	if digits, isNumeric := strings.CutPrefix(name, "#"); isNumeric {
		base := 10
		if hex, isHex := strings.CutPrefix(digits, "x"); isHex {
			digits, base = hex, 16
		}
		if code, err := strconv.ParseInt(digits, base, 32); err == nil && !isXMLCharacter(rune(code)) {
			s.blank(at, len(whole))
		}
		return nil
	}
	value, declared := s.entities[name]
	if !declared {
		// A prefix such as the "&not" of "&notable;" is not a match.
		if value = html.UnescapeString(whole); utf8.RuneCountInString(value) > 2 || len(value) > 1 && strings.HasSuffix(value, ";") {
			value = ""
		}
	}
	if value == "" {
		return fmt.Errorf("%s: line %d: the entity %q is external, nested or undeclared, and is never loaded; put its text in its place",
			s.name, lineAt(s.source, at), whole)
	}
	if s.replace(at, len(whole), html.EscapeString(value)); s.mended.Len() > MaxUnpackedSize {
		return sizeError(s.name, "its size with entities spelled out", MaxUnpackedSize, cutIntoParts)
	}
	return nil
}

func (s *xmlScanner) blank(at, length int) {
	if s.illegal++; s.illegal == 1 {
		s.firstIllegal = at
	}
	s.replace(at, length, " ")
}

func (s *xmlScanner) replace(at, length int, with string) {
	if at < s.copied {
		return
	}
	s.mended.WriteString(s.source[s.copied:at])
	s.mended.WriteString(with)
	s.copied = at + length
}

// isXMLCharacter is the Char production of XML 1.0, section 2.2.
func isXMLCharacter(r rune) bool {
	return r == '\t' || r == '\n' || r == '\r' || r >= ' ' && r != 0xFFFE && r != 0xFFFF && utf8.ValidRune(r)
}

// eachToken hands each token to visit. Its error names the file and the line.
func eachToken(name string, decoder *xml.Decoder, visit func(xml.Token)) error {
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return xmlError(name, err)
		}
		visit(token)
	}
}

func xmlError(name string, err error) error {
	return fmt.Errorf("%s: %w; mend it there, or save it again", name, err)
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
