package text

import (
	"bytes"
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
	// Notices name the file, and tell what an edition's markup left out of the sentences.
	Notices []string
}

// Span holds the byte offsets of an element. For an empty-element tag the last three are equal.
type Span struct {
	Start, ContentStart, ContentEnd, End int
}

// ReadXMLText finds the sentences in the Text of an XMLDecoder. A sentence is an <s> element,
// even an empty one, or else an innermost element with an id, such as a <head> or a <p>.
// The name is for messages.
func ReadXMLText(name, source string) (XMLText, error) {
	reader := xmlTextReader{source: source, forLinks: true, blocks: make([]xmlBlock, 0, strings.Count(source, "</s>"))}
	if err := reader.read(name); err != nil {
		return XMLText{}, err
	}
	file := File{Path: name}
	file.reportEdition(reader.report, false)
	result := XMLText{Notices: file.Notices}
	result.Text.Sentences, result.Spans = slices.Grow(result.Text.Sentences, len(reader.blocks)), slices.Grow(result.Spans, len(reader.blocks))
	paragraph, previous := -1, -1
	for _, block := range reader.blocks {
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
func (f *File) readXML(source string, options Options) ([]block, error) {
	presplit := options.Presplit
	reader := xmlTextReader{source: source, footnotes: options.Footnotes, joinsVerse: !presplit}
	err := reader.read(f.Path)
	f.reportEdition(reader.report, true)
	var blocks []block
	added := 0
	for _, b := range reader.blocks {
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
	// isInline is set when it is part of the text around it, and isSkipped when its content is left out.
	isInline, isSkipped bool
	role                editorialRole
	// from is where its text starts in the pending text, if it has a role.
	from int
	// chosen is the best alternative of a choice so far, and rank is its rank.
	chosen     string
	rank       int
	wasJoining bool
}

type xmlTextReader struct {
	source string
	// forLinks keeps apart each element that an alignment may name. joinsVerse lets a sentence run over lines of verse.
	forLinks, footnotes, joinsVerse bool
	isTEI                           bool
	open                            []xmlElement
	blocks                          []xmlBlock
	// pending is the text that is in no block yet, and asides are the texts that will follow its paragraph.
	pending   []byte
	asides    []string
	paragraph int
	// The depths of the elements that set these states; 0 when outside them.
	sentence, skipped, heading, prose int
	// verbatim counts the open elements with a role. Within them, no block ends.
	verbatim int
	// isJoining is set while a broken word waits for its rest.
	isJoining bool
	// mayCloseUp is set where the white space before a comma or a stop would be only the markup's.
	mayCloseUp bool
	report     editionReport
}

func (r *xmlTextReader) read(name string) error {
	decoder := xml.NewDecoder(strings.NewReader(r.source))
	decoder.Entity = xml.HTMLEntity
	before := 0
	err := eachToken(name, decoder, func(token xml.Token) {
		after := int(decoder.InputOffset())
		switch token := token.(type) {
		case xml.StartElement:
			r.start(token, before, after)
		case xml.EndElement:
			r.end(before, after)
		case xml.CharData:
			r.characters(token)
		}
		before = after
	})
	r.mendBrokenWords()
	return err
}

func (r *xmlTextReader) parent() xmlElement {
	if len(r.open) == 0 {
		return xmlElement{}
	}
	return r.open[len(r.open)-1]
}

func (r *xmlTextReader) hasText() bool { return len(r.pending) > 0 }

func (r *xmlTextReader) inParagraph() bool { return r.prose > 0 || r.sentence > 0 }

func (r *xmlTextReader) characters(text []byte) {
	parent := r.parent()
	if r.skipped > 0 || len(r.open) == 0 || parent.role == choice {
		return
	}
	if r.isJoining || parent.name == "subst" {
		text = bytes.TrimLeft(text, " \t\n")
	}
	if len(text) == 0 || len(r.pending) == 0 && r.verbatim == 0 && len(bytes.TrimLeft(text, " \t\n")) == 0 {
		return
	}
	if r.mayCloseUp && bytes.ContainsAny(text[:1], ".,") {
		r.trimSpace()
	}
	r.pending, r.isJoining, r.mayCloseUp = append(r.pending, text...), false, false
}

func (r *xmlTextReader) start(tag xml.StartElement, before, after int) {
	name, depth := strings.ToLower(tag.Name.Local), len(r.open)+1
	if depth > 1 {
		r.open[depth-2].hasChildren = true
	} else {
		r.isTEI = isTEI(tag)
	}
	element := xmlElement{name: name, id: attribute(tag, "id"), span: Span{Start: before, ContentStart: after}, wasJoining: r.isJoining}
	// An <s> is read by the rules of TEI wherever it stands.
	isEdited := r.skipped == 0 && depth > 1 && (r.isTEI || r.sentence > 0)
	switch {
	case r.skipped > 0:
		element.isSkipped = true
	case isEdited && r.leavesOut(name, tag), r.sentence == 0 && slices.Contains([]string{"teiheader", "cesheader", "meta", "header"}, name):
		element.isSkipped, r.skipped = true, depth
	case isEdited:
		element.role = r.roleOf(name, tag)
	}
	switch {
	case element.isSkipped:
	case element.role != noRole:
		element.isInline, element.from = true, len(r.pending)
		r.isJoining = r.isJoining && element.role != aside
		r.verbatim++
	case depth > 1 && r.isInline(element):
		element.isInline = true
		join := attribute(tag, "join")
		if join == "left" || join == "both" {
			r.trimSpace()
		} else if name == "w" || name == "tok" || name == "lb" || name == "cb" || name == "br" || isBlockElement(name) {
			r.breakWord()
		}
	default:
		r.startBlock(name, depth)
	}
	element.blocks = len(r.blocks)
	r.open = append(r.open, element)
}

// isInline also takes an unknown element for part of the text, if it stands amid text or in a paragraph of TEI.
func (r *xmlTextReader) isInline(element xmlElement) bool {
	switch name := element.name; {
	case r.sentence > 0 || r.verbatim > 0 || isInlineElement(name):
		return true
	case name == "l":
		return r.isTEI && r.joinsVerse
	case isBlockElement(name) || element.id != "" && (r.forLinks || name == "seg"):
		return false
	}
	return r.isTEI && r.prose > 0 || r.hasText()
}

func (r *xmlTextReader) startBlock(name string, depth int) {
	r.flush()
	if !r.isPartOfParagraph(name) {
		r.endParagraph()
	}
	if name == "s" {
		r.sentence = depth
	} else if isHeadingElement(name) && r.heading == 0 {
		r.heading = depth
	}
	if r.prose == 0 && isProseElement(name) {
		r.prose = depth
	}
}

func (r *xmlTextReader) end(before, after int) {
	depth := len(r.open)
	element := r.open[depth-1]
	r.open = r.open[:depth-1]
	element.span.ContentEnd, element.span.End = before, after
	switch {
	case element.isSkipped:
		if r.skipped == depth {
			r.skipped, r.mayCloseUp = 0, true
		}
		return
	case element.role != noRole:
		r.endRole(element)
		return
	case element.isInline:
		if isBlockElement(element.name) {
			r.breakWord()
		}
		r.mayCloseUp = r.isTEI && element.name != "w"
		return
	case r.sentence == depth:
		r.sentence = 0
		r.emit(sentenceElement, element)
	default:
		content := strings.TrimSpace(string(r.pending))
		if element.id != "" && element.blocks == len(r.blocks) && (content != "" || element.name == "p" || element.name == "seg") {
			r.emit(labelledElement, element)
		}
		r.flush()
		if len(r.blocks) > element.blocks && strings.Contains(content, "\n") && !element.hasChildren && isContainer(element.name, depth) {
			r.blocks[len(r.blocks)-1].lines = content
		}
	}
	if r.heading == depth {
		r.heading = 0
	}
	if r.prose == depth {
		r.prose = 0
	}
	if !r.isPartOfParagraph(element.name) || depth == 1 {
		r.endParagraph()
	}
}

func (r *xmlTextReader) endParagraph() {
	r.paragraph++
	for _, text := range r.asides {
		if text = r.plainText(text); text != "" {
			r.blocks = append(r.blocks, xmlBlock{Sentence: aligner.Sentence{Text: text, Paragraph: r.paragraph}})
			r.paragraph++
		}
	}
	r.asides = nil
}

// breakWord parts two tokens. A line break vanishes between Chinese characters, and is a
// space elsewhere.
func (r *xmlTextReader) breakWord() {
	if !r.isJoining && (r.hasText() || r.verbatim > 0) {
		r.pending = append(r.pending, '\n')
	}
}

func (r *xmlTextReader) take() aligner.Sentence {
	content := r.plainText(string(r.pending))
	r.pending, r.isJoining = r.pending[:0], false
	return aligner.Sentence{Text: content, Paragraph: r.paragraph, Heading: r.heading > 0}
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

func (r *xmlTextReader) isPartOfParagraph(name string) bool {
	return name == "s" || name == "seg" || name == "sentence" || name == "l" || name == "verse" || name == "stage" && r.prose > 0
}

// isProseElement knows the elements of TEI that hold running text.
func isProseElement(name string) bool {
	switch name {
	case "p", "ab", "l", "lg", "head", "item", "cell", "note", "stage", "speaker", "castitem", "label", "bibl", "titlepart", "byline", "dateline", "salute", "signed", "trailer", "u":
		return true
	}
	return false
}

// isBlockElement knows the elements that are never part of a sentence around them.
func isBlockElement(name string) bool {
	switch name {
	case "bibl", "label":
		return false
	case "s", "sentence", "verse", "sp", "div", "list", "table", "row", "figure", "floatingtext", "text", "body", "doc", "chapter", "section",
		"para", "paragraph", "heading", "footnote", "listitem", "itemizedlist", "orderedlist", "entry":
		return true
	}
	return isProseElement(name) && name != "u" || isBlockTag(name)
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
