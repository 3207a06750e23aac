package format

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"beadline/aligner"
	"beadline/session/format/text"
)

func xliffCodec() codec {
	return codec{
		Info:      Info{Name: XLIFF, Description: "XLIFF 1.2, for translation tools", Extensions: []string{".xlf", ".xliff", ".sdlxliff"}},
		aliases:   []Name{"xlf", "sdlxliff", "xliff1", "xliff1.2"},
		isXML:     true,
		recognise: func(in *input) bool { return in.xmlKind == text.XLIFF && !in.isXLIFF2() },
		read:      readXLIFF,
		open:      sections{head: fixed(xliffHead), section: writeXLIFF, tail: fixed(xliffTail)}.open,
		holds:     holdsUnpaired | holdsNotes | holdsFlags | holdsMetadata,
	}
}

func xliff2Codec() codec {
	c := xliffCodec()
	c.Info = Info{Name: XLIFF2, Description: "XLIFF 2.0", Extensions: []string{".xlf"}}
	c.aliases = []Name{"xliff2.0"}
	c.recognise = func(in *input) bool { return in.xmlKind == text.XLIFF && in.isXLIFF2() }
	c.open = sections{head: writeXLIFF2Head, section: writeXLIFF2, tail: fixed(xliffTail)}.open
	return c
}

func (in *input) isXLIFF2() bool {
	return strings.HasPrefix(attribute(text.RootElement(in.content), "version"), "2")
}

// xliffText is a source, seg-source or target. Its own text is what lies outside its segments.
type xliffText struct {
	codedText
	segments []markedSegment
	element  xml.StartElement
}

// UnmarshalXML implements xml.Unmarshaler.
func (t *xliffText) UnmarshalXML(decoder *xml.Decoder, element xml.StartElement) (err error) {
	t.element = element.Copy()
	t.codedText, err = (&inlineReader{segments: &t.segments}).read(decoder)
	return err
}

// whole returns the segments as running text.
func (t xliffText) whole(lang aligner.Language) codedText {
	var parts []string
	for _, s := range t.segments {
		parts, t.subflows, t.coded = append(parts, s.text), append(t.subflows, s.subflows...), t.coded || s.coded
	}
	t.text = strings.Join(append(parts, t.text), lang.Separator())
	return t.codedText
}

// xliffUnit is a trans-unit of version 1 or a unit of version 2.
type xliffUnit struct {
	Approved  string    `xml:"approved,attr"`
	Source    xliffText `xml:"source"`
	Segmented xliffText `xml:"seg-source"`
	Target    xliffText `xml:"target"`
	Notes     []string  `xml:"note"`
	Contexts  []struct {
		Type  string `xml:"context-type,attr"`
		Value string `xml:",chardata"`
	} `xml:"context-group>context"`
	Proposals []struct{} `xml:"alt-trans"`
	// States are those that Trados Studio gives its segments.
	States []struct {
		ID   string `xml:"id,attr"`
		Conf string `xml:"conf,attr"`
	} `xml:"seg-defs>seg"`

	Segments []struct {
		State  string    `xml:"state,attr"`
		Source xliffText `xml:"source"`
		Target xliffText `xml:"target"`
	} `xml:"segment"`
	Notes2 []string  `xml:"notes>note"`
	Meta   []tmxProp `xml:"metadata>metaGroup>meta"`
}

// xliffReader collects the segments of a file, and counts what it passes over.
type xliffReader struct {
	units               []translationUnit
	languages           [2]aligner.Language
	files               int
	locked, proposals   int
	reordered, comments int
}

func readXLIFF(in *input) error {
	r := xliffReader{units: make([]translationUnit, 0, strings.Count(in.content, "</source>"))}
	// translatable says, for the file and each group around the decoder, whether its units are for translation.
	translatable := []bool{true}
	err := in.eachToken(func(decoder *xml.Decoder, token xml.Token) error {
		if end, ok := token.(xml.EndElement); ok && (end.Name.Local == "file" || end.Name.Local == "group") {
			translatable = translatable[:len(translatable)-1]
		}
		element, ok := token.(xml.StartElement)
		if !ok {
			return nil
		}
		translate := attribute(element, "translate")
		wanted := translate == "yes" || translate == "" && translatable[len(translatable)-1]
		switch element.Name.Local {
		case "xliff":
			r.setLanguages(element, "srcLang", "trgLang")
		case "file":
			r.files++
			r.setLanguages(element, "source-language", "target-language")
			fallthrough
		case "group":
			translatable = append(translatable, wanted)
		case "cmt-def":
			r.comments++
		case "header", "skeleton":
			return decoder.Skip()
		case "trans-unit", "unit":
			var unit xliffUnit
			err := decoder.DecodeElement(&unit, &element)
			r.add(unit, wanted)
			return err
		}
		return nil
	})
	if err != nil {
		return err
	}
	var source aligner.Language
	if len(r.units) > 0 {
		source = languageTag(string(r.units[0].variants[0].Language))
	}
	if err := in.addUnits(r.units, source); err != nil || len(in.Beads) == 0 {
		return err
	}
	in.noticeCount(r.locked, "segment", "skipped %s marked as not for translation")
	in.noticeCount(r.proposals, "proposed translation", "left out %s in alt-trans, which no one has accepted")
	in.noticeCount(r.comments, "comment", "left out %s made in Trados Studio")
	in.noticeCount(r.reordered, "segment", "the translation has another order around %s; the pairs are in the order of the source")
	if len(in.Bitext.Target.Sentences) == 0 {
		in.notice("nothing in it is translated yet, so every sentence is unpaired")
	}
	if r.files > 1 && r.units[0].document == "" {
		in.noticeCorpus(r.files)
	}
	return nil
}

func (r *xliffReader) setLanguages(element xml.StartElement, source, target string) {
	if tag := attribute(element, source); tag != "" {
		r.languages = [2]aligner.Language{aligner.Language(tag), aligner.Language(attribute(element, target))}
	}
}

// xliffSegment is a pair of texts, and the word by which the file says how far it has come.
type xliffSegment struct {
	source, target codedText
	state          string
}

func (r *xliffReader) add(unit xliffUnit, wanted bool) {
	languages := r.languages
	for side, t := range [2]xliffText{unit.Source, unit.Target} {
		languages[side] = cmp.Or(languages[side], aligner.Language(attribute(t.element, "lang")))
	}
	r.proposals += len(unit.Proposals)
	marked := translationUnit{bilingual: true}
	for _, context := range unit.Contexts {
		marked.setProp(context.Type, context.Value)
	}
	for _, meta := range unit.Meta {
		marked.setProp(meta.Type, meta.Value)
	}
	marked.addNotes(append(unit.Notes, unit.Notes2...))
	for _, s := range r.segmentsOf(unit, languages) {
		source, target := strings.TrimSpace(s.source.text), strings.TrimSpace(s.target.text)
		// Tools fill a target with its source until it is translated.
		if source == target && (!wanted || slices.Contains([]string{"new", "needs-translation", "initial"}, s.state)) {
			s.target, target = codedText{}, ""
		}
		if !wanted && target == "" {
			r.locked += min(len(source), 1)
			continue
		}
		if source+target == "" && len(s.source.subflows) == 0 {
			continue
		}
		read := marked
		read.variants = []variant{{languages[0], s.source}, {languages[1], s.target}}
		if unit.Approved == "yes" || slices.Contains([]string{"final", "signed-off", "reviewed", "ApprovedTranslation", "ApprovedSignOff"}, s.state) {
			read.marks.Status = aligner.Confirmed
		}
		r.units, marked.marks.Note = append(r.units, read), ""
	}
}

func (r *xliffReader) segmentsOf(unit xliffUnit, languages [2]aligner.Language) (segments []xliffSegment) {
	lastOrder := 0
	for _, s := range unit.Segments {
		segments = append(segments, xliffSegment{s.Source.codedText, s.Target.codedText, s.State})
		if order, err := strconv.Atoi(attribute(s.Target.element, "order")); err == nil && s.Target.text != "" {
			if order < lastOrder {
				r.reordered++
			}
			lastOrder = order
		}
	}
	state := attribute(unit.Target.element, "state")
	switch {
	case len(unit.Segments) > 0:
		return segments
	case len(unit.Segmented.segments) == 0 || len(unit.Target.segments) == 0 && strings.TrimSpace(unit.Target.text) != "":
		return []xliffSegment{{unit.Source.whole(languages[0]), unit.Target.whole(languages[1]), state}}
	}
	states, places := map[string]string{}, map[string]int{}
	for _, s := range unit.States {
		states[s.ID] = s.Conf
	}
	for at, s := range unit.Segmented.segments {
		// Trados Studio writes the space in the id of a split segment as _x0020_ in mid.
		segments = append(segments, xliffSegment{source: s.codedText, state: cmp.Or(states[strings.ReplaceAll(s.id, "_x0020_", " ")], states[s.id], state)})
		if _, again := places[s.id]; !again {
			places[s.id] = at
		}
	}
	for k, s := range unit.Target.segments {
		at, found := places[s.id]
		if s.id == "" { // without ids, segments match in order
			at, found = k, k < len(unit.Segmented.segments)
		}
		if !found || segments[at].target.text != "" {
			at, segments = len(segments), append(segments, xliffSegment{})
		} else if at < lastOrder {
			r.reordered++
		}
		segments[at].target, lastOrder = s.codedText, at
	}
	return append(segments, xliffSegment{unit.Segmented.codedText, unit.Target.codedText, state})
}
