package text

import (
	"encoding/xml"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/aligner/segment"
)

// XMLText is a text whose sentences are XML elements, as InterText, OPUS and TEI keep them.
type XMLText struct {
	Text aligner.Text
	// Spans says where each sentence's element stands in the source.
	Spans []Span
}

// Span holds the byte offsets of an element. For an empty-element tag the last three are equal.
type Span struct {
	Start, ContentStart, ContentEnd, End int
}

// ReadXMLText finds the sentences in the Text of an XMLDecoder. A sentence is an <s> element,
// even an empty one, or else an innermost element with an id, such as a <head> or a <p>.
// The name is for messages.
func ReadXMLText(name, source string) (XMLText, error) {
	blocks, err := xmlBlocks(name, source)
	if err != nil {
		return XMLText{}, err
	}
	var result XMLText
	paragraph, previous := -1, -1
	for _, block := range blocks {
		if block.kind == looseText {
			continue
		}
		if block.Paragraph != previous {
			paragraph, previous = paragraph+1, block.Paragraph
		}
		block.Paragraph = paragraph
		result.Text.Sentences = append(result.Text.Sentences, block.Sentence)
		result.Spans = append(result.Spans, block.span)
	}
	result.Text.Language = segment.LanguageOf(result.Text.Sentences)
	return result, nil
}

// readXML reads any XML as a document. Its <s> elements are taken as they are, and all other
// text is split.
func readXML(name, source string, presplit bool) ([]block, error) {
	found, err := xmlBlocks(name, source)
	var blocks []block
	added := 0
	for _, b := range found {
		b.Paragraph += added
		if b.lines == "" {
			blocks = append(blocks, block{Sentence: b.Sentence, isSentence: presplit || b.kind == sentenceElement})
			continue
		}
		paragraphs := []segment.Paragraph{{Text: b.lines}}
		if presplit {
			paragraphs = nil
			for line := range strings.Lines(b.lines) {
				paragraphs = append(paragraphs, segment.Paragraph{Text: line})
			}
		}
		for _, inner := range numberBlocks(paragraphs, presplit) {
			inner.Paragraph += b.Paragraph
			blocks = append(blocks, inner)
		}
		added += strings.Count(b.lines, "\n")
	}
	return blocks, err
}

type elementKind uint8

const (
	looseText       elementKind = iota // text in no sentence element
	sentenceElement                    // <s>
	labelledElement                    // an innermost element with an id
)

// xmlBlock is a stretch of text. Its Paragraph rises with each paragraph, but may skip numbers.
type xmlBlock struct {
	aligner.Sentence
	kind elementKind
	span Span
	// lines is the text as it was laid out, if an element such as <doc> only wraps a plain text.
	lines string
}

// xmlElement is an element that has been opened and not yet closed.
type xmlElement struct {
	name, id string
	span     Span
	// blocks is how many there were when the element opened.
	blocks      int
	hasChildren bool
}

type xmlTextReader struct {
	source string
	open   []xmlElement
	blocks []xmlBlock
	// pending is the text that is in no block yet.
	pending   []byte
	paragraph int
	// The depths of the elements that set these states; 0 when outside them.
	sentence, header, heading int
}

func xmlBlocks(name, source string) ([]xmlBlock, error) {
	reader := xmlTextReader{source: source}
	decoder := xml.NewDecoder(strings.NewReader(source))
	decoder.Entity = xml.HTMLEntity
	before := 0
	err := eachToken(name, decoder, func(token xml.Token) {
		after := int(decoder.InputOffset())
		switch token := token.(type) {
		case xml.StartElement:
			reader.start(token, before, after)
		case xml.EndElement:
			reader.end(before, after)
		case xml.CharData:
			if reader.header == 0 && len(reader.open) > 0 {
				reader.pending = append(reader.pending, token...)
			}
		}
		before = after
	})
	return reader.blocks, err
}

func (r *xmlTextReader) start(tag xml.StartElement, before, after int) {
	name, depth := strings.ToLower(tag.Name.Local), len(r.open)+1
	if depth > 1 {
		r.open[depth-2].hasChildren = true
	}
	switch {
	case r.header > 0:
	case r.sentence > 0 || isInlineElement(name):
		if name == "w" || name == "tok" || name == "lb" || name == "br" {
			r.breakWord()
		}
	case name == "teiheader" || name == "cesheader" || name == "meta" || name == "header":
		r.header = depth
	default:
		r.flush()
		if !isPartOfParagraph(name) {
			r.paragraph++
		}
		if name == "s" {
			r.sentence = depth
		} else if isHeadingElement(name) && r.heading == 0 {
			r.heading = depth
		}
	}
	r.open = append(r.open, xmlElement{name: name, id: attribute(tag, "id"), span: Span{Start: before, ContentStart: after}, blocks: len(r.blocks)})
}

func (r *xmlTextReader) end(before, after int) {
	depth := len(r.open)
	element := r.open[depth-1]
	r.open = r.open[:depth-1]
	element.span.ContentEnd, element.span.End = before, after
	switch {
	case r.header == depth:
		r.header = 0
	case r.sentence == depth:
		r.sentence = 0
		r.emit(sentenceElement, element)
	case r.header > 0 || r.sentence > 0 || isInlineElement(element.name):
	default:
		content := strings.TrimSpace(string(r.pending))
		hasText := content != ""
		if element.id != "" && element.blocks == len(r.blocks) && (hasText || element.name == "p" || element.name == "seg") {
			r.emit(labelledElement, element)
		}
		r.flush()
		if len(r.blocks) > element.blocks && strings.Contains(content, "\n") && !element.hasChildren && isContainer(element.name, depth) {
			r.blocks[len(r.blocks)-1].lines = content
		}
		if r.heading == depth {
			r.heading = 0
		}
	}
	if r.sentence == 0 && !isInlineElement(element.name) && !isPartOfParagraph(element.name) {
		r.paragraph++
	}
}

// breakWord parts two tokens. A line break vanishes between Chinese characters, and is a
// space elsewhere.
func (r *xmlTextReader) breakWord() { r.pending = append(r.pending, '\n') }

func (r *xmlTextReader) take() aligner.Sentence {
	content := Clean(segment.Unwrap(string(r.pending)))
	r.pending = r.pending[:0]
	return aligner.Sentence{Text: strings.TrimSpace(content), Paragraph: r.paragraph, Heading: r.heading > 0}
}

func (r *xmlTextReader) flush() {
	if sentence := r.take(); sentence.Text != "" {
		r.blocks = append(r.blocks, xmlBlock{Sentence: sentence, kind: looseText})
	}
}

func (r *xmlTextReader) emit(kind elementKind, element xmlElement) {
	sentence := r.take()
	sentence.ImportedID = element.id
	if element.hasChildren {
		sentence.Markup = r.source[element.span.ContentStart:element.span.ContentEnd]
	}
	r.blocks = append(r.blocks, xmlBlock{Sentence: sentence, kind: kind, span: element.span})
}

func isContainer(name string, depth int) bool {
	return depth == 1 && name != "p" || slices.Contains([]string{"doc", "document", "text", "body", "chapter", "div", "content"}, name)
}

func isPartOfParagraph(name string) bool {
	return name == "s" || name == "seg" || name == "sentence" || name == "l" || name == "verse"
}

func isHeadingElement(name string) bool {
	return name == "head" || name == "heading" || name == "title" || headingTag(name)
}

func headingTag(name string) bool {
	return len(name) == 2 && name[0] == 'h' && '1' <= name[1] && name[1] <= '6'
}

// isInlineElement knows the phrase-level elements of TEI, XCES, DocBook and HTML.
func isInlineElement(name string) bool {
	return slices.Contains([]string{
		"w", "tok", "c", "pc", "chunk", "phr", "time", "hi", "emph", "emphasis", "foreign", "q", "said", "name", "persname",
		"placename", "orgname", "rs", "term", "date", "num", "abbr", "ref", "ptr", "xref", "link", "ulink", "literal",
		"lb", "pb", "br", "milestone", "anchor", "gap", "choice", "sic", "corr", "orig", "reg", "add", "del", "supplied",
		"unclear", "mentioned", "socalled", "a", "b", "i", "u", "em", "strong", "span", "sub", "sup", "small", "font", "code",
	}, name)
}
