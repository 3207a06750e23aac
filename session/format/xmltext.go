package format

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"beadline/aligner"
	"beadline/session/format/text"
)

// frame records what an XML text has around its sentences. It gives an id to each sentence
// that lacks one, and keeps as Markup any content that the sentence's text would not give back.
func frame(name, source string, parsed text.XMLText) TextOrigin {
	origin := TextOrigin{Name: name, Indent: "\n"}
	for id := 1; id < len(parsed.Spans); id++ {
		if between := source[parsed.Spans[id-1].End:parsed.Spans[id].Start]; strings.TrimSpace(between) == "" {
			origin.Indent = between
			break
		}
	}
	var escaper xmlEscaper
	ids, end := sentenceIDs(&parsed.Text, TextOrigin{End: source}), 0
	for id, span := range parsed.Spans {
		sentence := &parsed.Text.Sentences[id]
		f := Frame{ID: sentence.ImportedID, Before: source[end:span.Start], Tag: source[span.Start:span.ContentStart]}
		if f.ID == "" {
			f.ID, sentence.ImportedID = ids[id], ids[id]
			f.Tag = sentenceTag(elementName(f.Tag), f.ID, &escaper)
			if span.ContentStart == span.End {
				f.Tag = strings.TrimSuffix(f.Tag, ">") + "/>"
			}
		}
		if content := source[span.ContentStart:span.ContentEnd]; content != escaper.text(sentence.Text) {
			sentence.Markup = content
		}
		if f.Tag == sentenceTag("s", f.ID, &escaper) {
			f.Tag = ""
		}
		if id == 0 || f.Tag != "" || f.Before != origin.Indent {
			origin.Frames = append(origin.Frames, f)
		}
		end = span.End
	}
	origin.End = source[end:]
	return origin
}

func sentenceTag(element, id string, escaper *xmlEscaper) string {
	return "<" + element + ` id="` + escaper.attribute(id) + `">`
}

func elementName(tag string) string {
	tag = strings.TrimPrefix(tag, "<")
	if end := strings.IndexAny(tag, " \t\n/>"); end >= 0 {
		return tag[:end]
	}
	return tag
}

// renderXMLText puts the sentences back in their frames. Every frame is written, in order,
// even if its sentence is gone, so the XML stays well formed whatever was split or joined.
func renderXMLText(t *aligner.Text, ids []string, origin TextOrigin, escaper *xmlEscaper, renamer *idRenamer) []byte {
	if len(origin.Frames) == 0 {
		origin = newFrames(t, ids, escaper)
	}
	frameOf, present := make(map[string]int, len(origin.Frames)), make(map[string]bool, len(ids))
	for at, f := range origin.Frames {
		frameOf[f.ID] = at
	}
	for _, id := range ids {
		present[id] = true
	}
	var data bytes.Buffer
	next, element := 0, "s"
	advanceTo := func(end int) {
		for ; next < end; next++ {
			data.WriteString(renamer.rename(origin.Frames[next].Before))
		}
	}
	for id, sentence := range t.Sentences {
		at, framed := frameOf[ids[id]]
		switch {
		case framed && at >= next:
			advanceTo(at + 1)
		case next == 0, next < len(origin.Frames) && t.StartsParagraph(id) && !present[origin.Frames[next].ID]:
			advanceTo(next + 1) // the sentence that opened this paragraph is gone
		default:
			data.WriteString(origin.Indent)
		}
		// A part of a split sentence is the same kind of element as the part before it.
		if ids[id] == sentence.ImportedID {
			element = "s"
		}
		tag := sentenceTag(element, ids[id], escaper)
		if framed {
			tag = cmp.Or(origin.Frames[at].Tag, tag)
		}
		element = elementName(tag)
		content := renamer.rename(sentence.Markup)
		if content == "" {
			content = escaper.text(sentence.Text)
		}
		if open, empty := strings.CutSuffix(tag, "/>"); empty && content == "" {
			data.WriteString(tag)
		} else {
			data.WriteString(strings.TrimSuffix(open, ">") + ">" + content + "</" + element + ">")
		}
	}
	advanceTo(len(origin.Frames))
	data.WriteString(renamer.rename(origin.End))
	return data.Bytes()
}

// newFrames lays out a text that did not come from XML.
func newFrames(t *aligner.Text, ids []string, escaper *xmlEscaper) TextOrigin {
	origin := TextOrigin{Indent: "\n    "}
	before := "<?xml version='1.0' encoding='utf-8'?>\n<text>"
	if t.Language != "" {
		before = fmt.Sprintf(`%s xml:lang="%s">`, strings.TrimSuffix(before, ">"), escaper.attribute(tagOrUnd(t.Language)))
	}
	for id, at := range placesOf(t) {
		if at.sentence > 1 {
			continue
		}
		element, label := "p", ""
		if t.Sentences[id].Heading {
			element = "head"
		}
		// Beside sentence ids of another kind, a paragraph's number might be one of them.
		if number := strconv.Itoa(at.paragraph); strings.HasPrefix(ids[id], number+":") {
			label = ` id="` + number + `"`
		}
		origin.Frames = append(origin.Frames, Frame{ID: ids[id], Before: before + "\n  <" + element + label + ">" + origin.Indent})
		before = "\n  </" + element + ">"
	}
	origin.End = before + "\n</text>\n"
	return origin
}
