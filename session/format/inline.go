package format

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner/segment"
)

// TMX and XLIFF put the formatting of the original document into a segment as inline codes.

// codedText is a segment without its codes.
type codedText struct {
	text string
	// subflows are texts of their own inside a code, such as a footnote or a picture's caption.
	subflows []string
	coded    bool
}

// gap is what a code leaves between the characters around it.
type gap uint8

const (
	// noGap is left by formatting, which may start inside a word.
	noGap gap = iota
	// likelyGap is left by an unknown thing that stands by itself. It parts two words.
	likelyGap
	// sureGap is left by a line break or a tab.
	sureGap
)

// inlineReader collects the text of a segment.
type inlineReader struct {
	codedText
	content strings.Builder
	pending gap
	// segments, if it is not nil, takes the mrk elements that XLIFF 1.2 marks as segments.
	segments *[]markedSegment
}

type markedSegment struct {
	id string
	codedText
}

// UnmarshalXML implements xml.Unmarshaler.
func (c *codedText) UnmarshalXML(decoder *xml.Decoder, _ xml.StartElement) (err error) {
	*c, err = new(inlineReader).read(decoder)
	return err
}

// read goes on to the end of the element that has just started.
func (r *inlineReader) read(decoder *xml.Decoder) (codedText, error) {
	err := r.readContent(decoder)
	if r.text = r.content.String(); r.coded {
		r.text = segment.Unwrap(r.text) // a code between two spaces leaves one
	}
	return r.codedText, err
}

func (r *inlineReader) readContent(decoder *xml.Decoder) error {
	for {
		token, err := decoder.Token()
		switch token := token.(type) {
		case xml.CharData:
			r.write(string(token))
		case xml.StartElement:
			err = r.readElement(decoder, token)
		case xml.EndElement:
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func (r *inlineReader) readElement(decoder *xml.Decoder, element xml.StartElement) error {
	switch name, kind := element.Name.Local, attribute(element, "mtype"); {
	case name == "mrk" && kind == "seg" && r.segments != nil:
		inner, err := new(inlineReader).read(decoder)
		*r.segments, r.pending = append(*r.segments, markedSegment{attribute(element, "mid"), inner}), sureGap
		return err
	case name == "mrk" && kind == "x-sdl-deleted": // a tracked change
		r.coded = true
		return decoder.Skip()
	case name == "mrk":
		return r.readContent(decoder)
	case slices.Contains([]string{"bpt", "ept", "it", "ph", "ut", "x", "bx", "ex", "sc", "ec", "cp"}, name):
		return r.readCode(decoder, element)
	}
	r.coded = true
	return r.readContent(decoder)
}

func (r *inlineReader) readCode(decoder *xml.Decoder, element xml.StartElement) error {
	var code struct {
		Native   string      `xml:",chardata"`
		Subflows []codedText `xml:"sub"`
	}
	if err := decoder.DecodeElement(&code, &element); err != nil {
		return err
	}
	r.coded = true
	for _, sub := range code.Subflows {
		r.subflows = append(append(r.subflows, sub.text), sub.subflows...)
	}
	// XLIFF may say what stands for a code in plain text, though some tools put the tag there.
	equivalent := cmp.Or(attribute(element, "equiv-text"), attribute(element, "equiv"))
	native := cmp.Or(code.Native, equivalent, attribute(element, "disp"))
	kind := attribute(element, "type") + " " + attribute(element, "ctype") + " " + attribute(element, "subType")
	left := gapLeftBy(element.Name.Local, kind, native)
	if left == likelyGap && equivalent != "" && !strings.HasPrefix(equivalent, "<") {
		r.write(equivalent)
	} else {
		r.pending = max(r.pending, left)
	}
	return nil
}

// gapLeftBy judges a code by its element, by the words of its type, and by the original's own markup.
func gapLeftBy(element, kind, native string) gap {
	isOneOf := func(list string) func(string) bool {
		return func(word string) bool { return word != "" && strings.Contains(" "+list+" ", " "+word+" ") }
	}
	kinds := strings.FieldsFunc(strings.ToLower(kind), func(r rune) bool { return !unicode.IsLetter(r) })
	name := markupName(native)
	switch {
	case slices.ContainsFunc(kinds, isOneOf("lb br pb tab linebreak newline nbsp")),
		isOneOf("br tab t n r cr line line-break par p div li td th tr hr nbsp")(name),
		native != "" && strings.TrimSpace(native) == "":
		return sureGap
	case !isOneOf("ph x cp")(element),
		slices.ContainsFunc(kinds, isOneOf("bold italic underlined font shy softhyphen bookmark")),
		isOneOf("b i u em strong span font a sub sup cf wbr shy softhyphen bookmarkstart bookmarkend")(name):
		return noGap
	}
	return likelyGap
}

// markupName returns the "br" of <br/>, </w:br>, \br and &br;.
func markupName(native string) string {
	native = strings.TrimLeft(strings.TrimSpace(native), "{")
	if strings.IndexAny(native, `<\&`) != 0 {
		return ""
	}
	name := strings.TrimPrefix(native[1:], "/")
	if end := strings.IndexFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && r != ':' && r != '-' }); end >= 0 {
		name = name[:end]
	}
	name = strings.ToLower(name)
	if name == "w:r" || name == "w:t" { // Word's runs are formatting, unlike \r and \t
		return "span"
	}
	return name[strings.LastIndex(name, ":")+1:]
}

// write parts words with a line break, which becomes a space except in Chinese and Japanese.
func (r *inlineReader) write(s string) {
	if s == "" {
		return
	}
	last, _ := utf8.DecodeLastRuneInString(r.content.String())
	first, _ := utf8.DecodeRuneInString(s)
	inWord := func(c rune) bool { return unicode.In(c, unicode.Letter, unicode.Mark, unicode.Digit) }
	if r.pending == sureGap || r.pending == likelyGap && inWord(first) && (inWord(last) || strings.ContainsRune(".,;:!?)", last)) {
		r.content.WriteByte('\n')
	}
	r.content.WriteString(s)
	r.pending = noGap
}
