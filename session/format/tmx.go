package format

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"maps"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session/format/text"
)

func tmxCodec() codec {
	return codec{
		Info:      Info{Name: TMX, Description: "translation memory, TMX 1.4b", Extensions: []string{".tmx"}},
		isXML:     true,
		recognise: func(in *input) bool { return in.xmlKind == text.TMX },
		read:      readTMX,
		open: sections{
			head: func(data *bytes.Buffer, first *export) {
				writeTMXHead(data, first.Bitext.Source.Language, first.options.Version, &first.escaper)
			},
			section: writeTMXUnits,
			tail:    fixed(tmxTail),
		}.open,
		holds: holdsNotes | holdsFlags | holdsMetadata,
	}
}

type tmxUnit struct {
	Attributes []xml.Attr `xml:",any,attr"`
	Notes      []string   `xml:"note"`
	Props      []tmxProp  `xml:"prop"`
	Variants   []struct {
		variant
		Attributes []xml.Attr `xml:",any,attr"`
		Notes      []string   `xml:"note"`
		Props      []tmxProp  `xml:"prop"`
	} `xml:"tuv"`
}

type tmxProp struct {
	Type  string `xml:"type,attr"`
	Value string `xml:",chardata"`
}

// tmxReader collects the units of a memory, and what it has no place for.
type tmxReader struct {
	units  []translationUnit
	header aligner.Language
	// sources counts the units that were translated from each language.
	sources map[aligner.Language]int
	// dropped names the attributes and properties that were passed over, and described counts their units.
	dropped   map[string]bool
	described int
}

func readTMX(in *input) error {
	r := tmxReader{units: make([]translationUnit, 0, strings.Count(in.content, "</tu>")), sources: map[aligner.Language]int{}, dropped: map[string]bool{}}
	err := in.eachElement(func(decoder *xml.Decoder, element xml.StartElement) error {
		switch element.Name.Local {
		case "header":
			r.header = languageTag(attribute(element, "srclang"))
		case "tu":
			var unit tmxUnit
			err := decoder.DecodeElement(&unit, &element)
			r.add(unit, attribute(element, "srclang"))
			return err
		}
		return nil
	})
	if err != nil {
		return err
	}
	source := r.header
	for _, lang := range slices.Sorted(maps.Keys(r.sources)) {
		if r.sources[lang] > r.sources[source] {
			source = lang
		}
	}
	if err := in.addUnits(r.units, source); err != nil || in.Bitext == nil {
		return err
	}
	turned, source, target := 0, in.Bitext.Source.Language.Base(), in.Bitext.Target.Language.Base()
	for lang, units := range r.sources {
		if lang.Base() == target && target != source && len(r.sources) > 1 {
			turned += units
		}
	}
	in.noticeCount(turned, "unit", "by their srclang, the translation went the other way in %s; each text is still on the side of its language")
	if names := slices.Sorted(maps.Keys(r.dropped)); len(names) > 0 {
		const listed = 8
		if len(names) > listed {
			names = append(names[:listed], "…")
		}
		in.notice("left out the properties of %s, since a bead has no place for them: %s", count(r.described, "unit"), strings.Join(names, ", "))
	}
	return nil
}

func (r *tmxReader) add(unit tmxUnit, sourceTag string) {
	var read translationUnit
	read.addNotes(unit.Notes)
	attributes, props := unit.Attributes, unit.Props
	for _, v := range unit.Variants {
		read.variants, attributes, props = append(read.variants, v.variant), append(attributes, v.Attributes...), append(props, v.Props...)
		read.addNotes(v.Notes)
	}
	described := false
	for _, attr := range attributes {
		if name := attr.Name.Local; name != "srclang" && name != "lang" && name != "space" {
			r.dropped[name], described = true, true
		}
	}
	for _, prop := range props {
		if !read.setProp(prop.Type, prop.Value) {
			r.dropped["prop "+excerpt(prop.Type)], described = true, true
		}
	}
	if described {
		r.described++
	}
	source := r.header
	if sourceTag != "" {
		source = languageTag(sourceTag)
	}
	if source != "" {
		r.sources[source]++
	}
	r.units = append(r.units, read)
}

const tmxTail = "  </body>\n</tmx>\n"

func writeTMXHead(data *bytes.Buffer, source aligner.Language, version string, escaper *xmlEscaper) {
	data.WriteString(xml.Header + "<tmx version=\"1.4\">\n")
	fmt.Fprintf(data, `  <header creationtool="beadline" creationtoolversion="%s" segtype="sentence" o-tmf="beadline" adminlang="en" srclang="%s" datatype="plaintext"/>`+"\n  <body>\n",
		escaper.attribute(cmp.Or(version, "unknown")), escaper.attribute(tagOrUnd(source)))
}

// writeTMXMarks writes what comes before a unit's variants.
func writeTMXMarks(data *bytes.Buffer, note string, props []Field, escaper *xmlEscaper) {
	if note != "" {
		fmt.Fprintf(data, "      <note>%s</note>\n", escaper.text(note))
	}
	for _, prop := range props {
		fmt.Fprintf(data, "      <prop type=\"%s\">%s</prop>\n", escaper.attribute(prop.Name), escaper.text(prop.Value))
	}
}

// writeTMXUnits gives each unit the document's metadata, since a memory keeps no order.
func writeTMXUnits(data *bytes.Buffer, out *export) error {
	languages, start := out.languageTags(), "    <tu>\n"
	if out.inCorpus() { // the header has only the first document's language
		start = `    <tu srclang="` + languages[aligner.Source] + "\">\n"
	}
	metadata := out.options.Metadata.props()
	for _, bead := range out.beads {
		data.WriteString(start)
		writeTMXMarks(data, bead.Note, append(out.props(bead), metadata...), &out.escaper)
		for _, side := range bothSides {
			fmt.Fprintf(data, "      <tuv xml:lang=\"%s\"><seg>%s</seg></tuv>\n", languages[side], out.escaper.text(out.text(bead, side)))
		}
		data.WriteString("    </tu>\n")
	}
	return nil
}
