package format

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session/format/text"
)

// teiFile is an XML file whose elements links can point at.
type teiFile struct {
	path, source string
	root         *teiNode
	// ids has nil for an id that several elements have.
	ids           map[string]*teiNode
	groups, notes []*teiNode
}

// teiNode is an element.
type teiNode struct {
	file       *teiFile
	name, id   string
	language   aligner.Language
	attributes []xml.Attr
	span       text.Span
	parent     *teiNode
	children   []*teiNode
	// hasText is set if it has text outside its children.
	hasText bool
	// linked is set if a link points at it, and holdsLinked if one points inside it.
	linked, holdsLinked bool
	holdsSentence       bool
	// Its text is that of the file's pieces from first up to end.
	first, end int
}

func (n *teiNode) attribute(name string) string {
	return attribute(xml.StartElement{Attr: n.attributes}, name)
}

func (n *teiNode) line() int { return strings.Count(n.file.source[:n.span.Start], "\n") + 1 }

func (n *teiNode) content() string { return n.file.source[n.span.ContentStart:n.span.ContentEnd] }

// closest returns the element or its nearest ancestor that has a name, or nil.
func (n *teiNode) closest(name string) *teiNode {
	for n != nil && n.name != name {
		n = n.parent
	}
	return n
}

// parseTEI reads a file into a tree.
func (in *input) parseTEI(path string, data []byte, encoding string) (*teiFile, error) {
	decoder, err := text.NewXMLDecoder(path, data, encoding)
	if err != nil {
		return nil, err
	}
	in.Notices = append(in.Notices, decoder.Notices...)
	file := &teiFile{path: path, source: decoder.Text, ids: make(map[string]*teiNode, strings.Count(decoder.Text, `id="`))}
	file.root = &teiNode{file: file}
	open, before := file.root, 0
	return file, walkXML(path, decoder.Decoder, func(decoder *xml.Decoder, token xml.Token) error {
		after := int(decoder.InputOffset())
		switch token := token.(type) {
		case xml.StartElement:
			open = file.addElement(open, token, text.Span{Start: before, ContentStart: after})
		case xml.EndElement:
			open.span.ContentEnd, open.span.End = before, after
			open.parent.holdsSentence = open.parent.holdsSentence || open.holdsSentence || open.name == "s"
			// The header may name the language that no xml:lang does.
			if whole := open.closest("TEI"); open.name == "langUsage" && len(open.children) == 1 && whole != nil {
				whole.language = cmp.Or(languageTag(open.children[0].attribute("ident")), whole.language)
			}
			open = open.parent
		case xml.CharData:
			open.hasText = open.hasText || open != file.root && strings.TrimSpace(string(token)) != ""
		}
		before = after
		return nil
	})
}

func (f *teiFile) addElement(parent *teiNode, tag xml.StartElement, span text.Span) *teiNode {
	n := &teiNode{file: f, name: tag.Name.Local, id: attribute(tag, "id"), language: parent.language, attributes: tag.Attr, span: span, parent: parent}
	if tag := attribute(tag, "lang"); tag != "" {
		n.language = languageTag(tag)
	}
	if _, again := f.ids[n.id]; again {
		f.ids[n.id] = nil
	} else if n.id != "" {
		f.ids[n.id] = n
	}
	if n.name == "linkGrp" {
		f.groups = append(f.groups, n)
	} else if n.name == "note" && n.attribute("target") != "" {
		f.notes = append(f.notes, n)
	}
	parent.children = append(parent.children, n)
	return n
}

// teiPiece is a stretch of a file that becomes one sentence.
type teiPiece struct {
	// node is the element that it is, or else the one in which it lies loose.
	node    *teiNode
	content string
	loose   bool
}

// pieces cuts the text of a file so that each linked element is made of whole pieces, and
// each s element is one.
func (f *teiFile) pieces() []teiPiece { return f.root.appendPieces(make([]teiPiece, 0, len(f.ids))) }

func (n *teiNode) appendPieces(pieces []teiPiece) []teiPiece {
	n.first = len(pieces)
	isBlock := slices.Contains([]string{"p", "head", "l", "ab", "seg", "u", "speaker", "stage"}, n.name)
	switch {
	case !n.linked && !n.holdsLinked && slices.Contains([]string{"teiHeader", "standOff", "linkGrp", "facsimile"}, n.name):
	case !n.linked && !n.holdsLinked && slices.Contains([]string{"note", "fw", "del", "app", "choice"}, n.name):
		// With its tags, it is left out or resolved as in any TEI text.
		pieces = append(pieces, teiPiece{node: n, content: n.file.source[n.span.Start:n.span.End], loose: true})
	case !n.holdsLinked && (n.name == "s" || !n.holdsSentence && (n.hasText || isBlock || n.linked && len(n.children) == 0)):
		pieces = append(pieces, teiPiece{node: n, content: n.content()})
	case !n.hasText:
		for _, child := range n.children {
			pieces = child.appendPieces(pieces)
		}
	default:
		from := n.span.ContentStart
		addLoose := func(to int) {
			if content := n.file.source[from:to]; strings.TrimSpace(content) != "" {
				pieces = append(pieces, teiPiece{node: n, content: content, loose: true})
			}
		}
		for _, child := range n.children {
			if child.linked || child.holdsLinked || child.holdsSentence || child.name == "s" {
				addLoose(child.span.Start)
				pieces, from = child.appendPieces(pieces), child.span.End
			}
		}
		addLoose(n.span.ContentEnd)
	}
	n.end = len(pieces)
	return pieces
}

// paragraph returns the element that counts as the piece's paragraph.
func (p teiPiece) paragraph() *teiNode {
	n := p.node
	for slices.Contains([]string{"s", "seg", "l", "q", "said", "hi"}, n.name) {
		n = n.parent
	}
	return n
}

// read reads pieces as any XML text is read, with its corrections chosen and its notes left out.
func (f *teiFile) read(pieces []teiPiece) (text.XMLText, error) {
	var source strings.Builder
	source.Grow(len(f.source))
	source.WriteString("<TEI><text>")
	for _, piece := range pieces {
		source.WriteString("<s>" + piece.content + "</s>")
	}
	source.WriteString("</text></TEI>")
	return text.ReadXMLText(f.path, source.String())
}
