package format

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
)

func tmxCodec() codec {
	return codec{
		Info:      Info{Name: TMX, Description: "translation memory, TMX 1.4b", Extensions: []string{".tmx"}},
		recognise: func(in *input) bool { return in.rootElement() == "tmx" },
		read:      readTMX,
		write:     writeTMX,
		holds:     holdsNotes | holdsFlags,
	}
}

// The types of the prop elements that carry a bead's marks.
const (
	statusProp      = "x-status"
	probabilityProp = "x-probability"
	confirmedByProp = "x-confirmed-by"
)

type tmxUnit struct {
	Notes []string `xml:"note"`
	Props []struct {
		Type  string `xml:"type,attr"`
		Value string `xml:",chardata"`
	} `xml:"prop"`
	Variants []tmxVariant `xml:"tuv"`
}

type tmxVariant struct {
	// Language takes xml:lang as well as the lang of TMX 1.1.
	Language aligner.Language `xml:"lang,attr"`
	Segment  tmxSegment       `xml:"seg"`
}

// tmxSegment is the text of a seg without the formatting codes of the original document.
type tmxSegment struct {
	text  string
	coded bool
}

// UnmarshalXML implements xml.Unmarshaler.
func (s *tmxSegment) UnmarshalXML(decoder *xml.Decoder, _ xml.StartElement) error {
	var content strings.Builder
	for depth := 1; depth > 0; {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.CharData:
			content.Write(token)
		case xml.EndElement:
			depth--
		case xml.StartElement:
			s.coded = true
			if !slices.Contains([]string{"bpt", "ept", "it", "ph", "ut"}, token.Name.Local) {
				depth++
			} else if err := decoder.Skip(); err != nil {
				return err
			}
		}
	}
	s.text = content.String()
	return nil
}

func readTMX(in *input) error {
	var units []tmxUnit
	var sourceLanguage aligner.Language
	err := in.eachElement(func(decoder *xml.Decoder, element xml.StartElement) error {
		switch element.Name.Local {
		case "header":
			sourceLanguage = languageTag(attribute(element, "srclang"))
		case "tu":
			units = append(units, tmxUnit{})
			return decoder.DecodeElement(&units[len(units)-1], &element)
		}
		return nil
	})
	offered := tmxLanguages(units, sourceLanguage)
	if err != nil || len(offered) == 0 {
		return err
	}
	if len(offered) == 1 { // a text and its modern version, say, or two unknown languages
		offered = append(offered, offered[0])
	}
	chosen, err := in.chooseLanguages(offered)
	if err != nil {
		return err
	}
	languages := [2]aligner.Language{offered[chosen[aligner.Source]], offered[chosen[aligner.Target]]}
	in.startPairs(languages)
	coded, skipped := 0, 0
	for _, unit := range units {
		source, target := unit.segments(languages)
		if source.coded || target.coded {
			coded++
		}
		if source.text == "" && target.text == "" {
			skipped++
		}
		in.addPair([]string{source.text}, []string{target.text}, unit.marks())
	}
	if coded > 0 {
		in.notice("dropped the inline formatting codes of %s", count(coded, "unit"))
	}
	if skipped > 0 {
		in.notice("skipped %s with no text in either language", count(skipped, "unit"))
	}
	return nil
}

// tmxLanguages normalises the units' languages and returns them: the header's source language
// first, then the commonest. Of tags such as en and en-US, which no unit has together, it gives one.
func tmxLanguages(units []tmxUnit, source aligner.Language) []aligner.Language {
	var languages []aligner.Language
	tags, counts := map[aligner.Language]aligner.Language{}, map[aligner.Language]int{}
	hasVarieties := map[aligner.Language]bool{}
	for _, unit := range units {
		bases := map[aligner.Language]bool{}
		for at, variant := range unit.Variants {
			tag, known := tags[variant.Language]
			if !known {
				tag = cmp.Or(languageTag(string(variant.Language)), aligner.Language(strings.ToLower(string(variant.Language))))
				if tag == "und" {
					tag = ""
				}
				tags[variant.Language] = tag
			}
			unit.Variants[at].Language = tag
			if counts[tag]++; counts[tag] == 1 {
				languages = append(languages, tag)
			}
			hasVarieties[tag.Base()] = hasVarieties[tag.Base()] || bases[tag.Base()]
			bases[tag.Base()] = true
		}
	}
	rank := func(lang aligner.Language) int {
		switch {
		case source != "" && lang == source:
			return 0
		case source != "" && lang.Base() == source.Base():
			return 1
		}
		return 2
	}
	// Where the header names no source, the first variant's language is it.
	if source == "" && len(languages) > 0 {
		source = languages[0]
	}
	slices.SortStableFunc(languages, func(x, y aligner.Language) int { return cmp.Or(rank(x)-rank(y), counts[y]-counts[x]) })
	listed := map[aligner.Language]bool{}
	return slices.DeleteFunc(languages, func(lang aligner.Language) bool {
		again := listed[lang.Base()] && !hasVarieties[lang.Base()]
		listed[lang.Base()] = true
		return again
	})
}

// segments takes for each side the variant with its very tag, or else one of the same language.
func (u tmxUnit) segments(languages [2]aligner.Language) (source, target tmxSegment) {
	chosen := [2]int{-1, -1}
	var segments [2]tmxSegment
	for _, exact := range []bool{true, false} {
		for _, side := range bothSides {
			for at, variant := range u.Variants {
				matches := variant.Language == languages[side] || !exact && variant.Language.Base() == languages[side].Base()
				if matches && chosen[side] < 0 && at != chosen[side.Other()] {
					chosen[side], segments[side] = at, variant.Segment
				}
			}
		}
	}
	return segments[aligner.Source], segments[aligner.Target]
}

func (u tmxUnit) marks() (marks aligner.Bead) {
	for _, note := range u.Notes {
		marks.Note = joinNotes(marks.Note, cleanSentence(note))
	}
	for _, prop := range u.Props {
		switch prop.Type {
		case statusProp:
			marks.Status = parseStatus(prop.Value)
		case probabilityProp:
			marks.Probability, marks.Scored = parseProbability(prop.Value)
		case confirmedByProp:
			marks.ConfirmedBy = cleanSentence(prop.Value)
		}
	}
	return marks
}

func writeTMX(out *export) error {
	var escaper xmlEscaper
	var languages [2]string
	for _, side := range bothSides {
		languages[side] = escaper.attribute(tagOrUnd(out.Bitext.Side(side).Language))
		if out.Bitext.Side(side).Language == "" {
			out.report(`the %s language is unknown and was written as "und"; name it with --src-lang or --tgt-lang`, side)
		}
	}
	data := bytes.NewBufferString(xml.Header + "<tmx version=\"1.4\">\n")
	fmt.Fprintf(data, `  <header creationtool="beadline" creationtoolversion="%s" segtype="sentence" o-tmf="beadline" adminlang="en" srclang="%s" datatype="plaintext"/>`+"\n  <body>\n",
		escaper.attribute(cmp.Or(out.options.Version, "unknown")), languages[aligner.Source])
	prop := func(kind, value string) {
		fmt.Fprintf(data, "      <prop type=\"%s\">%s</prop>\n", kind, escaper.text(value))
	}
	for _, bead := range out.beads {
		data.WriteString("    <tu>\n")
		if bead.Note != "" {
			fmt.Fprintf(data, "      <note>%s</note>\n", escaper.text(bead.Note))
		}
		if bead.Status != aligner.Automatic {
			prop(statusProp, bead.Status.String())
		}
		if bead.ConfirmedBy != "" {
			prop(confirmedByProp, bead.ConfirmedBy)
		}
		if bead.Scored {
			prop(probabilityProp, string(appendProbability(nil, bead.Probability)))
		}
		for _, side := range bothSides {
			fmt.Fprintf(data, "      <tuv xml:lang=\"%s\"><seg>%s</seg></tuv>\n", languages[side], escaper.text(out.text(bead, side)))
		}
		data.WriteString("    </tu>\n")
	}
	data.WriteString("  </body>\n</tmx>\n")
	escaper.reportTo(out)
	out.setMain(data.Bytes())
	return nil
}
