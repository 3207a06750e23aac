package format

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/session/format/text"
)

const (
	teiEnglish = `<p><s xml:id="e1">The mill turned.</s> <s xml:id="e2">It <hi>creaked</hi>.</s></p><p xml:id="ep"><s xml:id="e3">It stopped.</s></p>`
	teiGerman  = `<p><s xml:id="d1">Die Mühle knarrte.</s></p><p xml:id="dp"><s xml:id="d2">Sie stand.</s> <s xml:id="d3">Ganz still.</s></p>`
	teiFrench  = `<p><s xml:id="f1">Le moulin grinçait.</s></p>`
)

func teiText(language, body string) string {
	return `<TEI><teiHeader><title>Not a sentence</title></teiHeader><text xml:lang="` + language + `"><body>` + body + `</body></text></TEI>`
}

func linksOf(targets ...string) string {
	return `<linkGrp type="translation"><link target="` + strings.Join(targets, `"/><link target="`) + `"/></linkGrp>`
}

func teiCorpusOf(links string, texts ...string) string {
	if len(texts) == 0 {
		texts = []string{teiText("en", teiEnglish), teiText("de", teiGerman)}
	}
	return `<teiCorpus xmlns="http://www.tei-c.org/ns/1.0"><standOff>` + links + `</standOff>` + strings.Join(texts, "\n") + `</teiCorpus>`
}

func TestTEILinks(t *testing.T) {
	flat := linksOf("#e1 #e2 #d1", "#d2 #e3 #d3")
	for name, files := range map[string][]string{
		"flat lists":            {teiCorpusOf(flat)},
		"TEI P4":                {teiCorpusOf(`<linkGrp><link targets="e1 e2 d1"/><link targets="e3 d2 d3"/></linkGrp>`)},
		"ranges":                {teiCorpusOf(linksOf("#range(e1,e2) #d1", "#e3 #range(d2, d3)"))},
		"joins and pointers":    {teiCorpusOf(`<join xml:id="j" target="#e1 #e2"/><linkGrp><ptr xml:id="p" target="#d1"/><link target="#j #p"/><link target="#e3 #dp"/></linkGrp>`)},
		"paragraphs as well":    {teiCorpusOf(linksOf("#ep #dp") + flat)},
		"other links as well":   {teiCorpusOf(`<linkGrp type="anaphora"><link target="#e2 #e1"/></linkGrp>` + flat)},
		"one text, by language": {`<TEI><text><body><div xml:lang="en">` + teiEnglish + `</div><div xml:lang="de">` + teiGerman + `</div>` + flat + `</body></text></TEI>`},
		"one text, by division": {`<TEI><text><body><div>` + teiEnglish + `</div><div>` + teiGerman + `</div></body></text><standOff>` + flat + `</standOff></TEI>`},
		"files of their own": {
			linksOf("my%20en.xml#e1 my%20en.xml#e2 de.xml#d1", "my%20en.xml#e3 ./de.xml#dp"), "my en.xml", teiText("en", teiEnglish), "de.xml", teiText("de", teiGerman),
		},
		"links in the source's file": {
			strings.Replace(teiText("en", teiEnglish), "</TEI>", linksOf("#e1 #e2 de.xml#d1", "a.xml#e3 de.xml#dp")+"</TEI>", 1), "de.xml", teiText("de", teiGerman),
		},
	} {
		t.Run(name, func(t *testing.T) {
			document := readFirst(t, append([]string{"a.xml"}, files...)...)
			wantPairs(t, document, "The mill turned. It creaked. → Die Mühle knarrte.", "It stopped. → Sie stand. Ganz still.")
			wantEqual(t, "beads", spell(document.Beads), "[0,1]:[0] [2]:[1,2]")
			if name != "one text, by division" { // which names none
				wantEqual(t, "languages", document.Bitext.Source.Language+document.Bitext.Target.Language, "ende")
			}
			wantEqual(t, "paragraph", document.Bitext.Source.Sentences[2].Paragraph, 1)
		})
	}
}

func TestTEIKeepsTextThatNoLinkNames(t *testing.T) {
	document := readFirst(t, "a.xml", teiCorpusOf(linksOf("#e #d"),
		teiText("en", `<head>The mill</head><p>At dusk <seg xml:id="e">it stopped</seg> for <hi>good</hi>.</p><pb/><lg><l>One</l><l>Two</l></lg>`),
		teiText("de", `<p xml:id="d">sie stand</p>`)))
	wantPairs(t, document, "it stopped → sie stand")
	sentences := document.Bitext.Source.Sentences
	wantEqual(t, "source", strings.Join([]string{sentences[0].Text, sentences[1].Text, sentences[3].Text, sentences[5].Text}, "|"), "The mill|At dusk|for good.|Two")
	wantEqual(t, "heading", sentences[0].Heading && !sentences[1].Heading, true)
}

func TestLinkedTEIIsReadAsItsEditorMeansIt(t *testing.T) {
	document := readFirst(t, "a.xml", teiCorpusOf(linksOf("#e #d"),
		teiText("en", `<div xml:id="e"><p>The <choice><sic>mil</sic><corr>mill</corr></choice><note>At Elm.</note> stop<lb break="no"/>ped.</p><note>Later.</note></div>`),
		teiText("de", `<p xml:id="d">Die Mühle <del>ging</del> stand.</p>`)))
	wantPairs(t, document, "The mill stopped. → Die Mühle stand.")
	wantMention(t, document.Notices, "2 notes", "1 deletion")
}

func TestTEIOfSeveralTranslations(t *testing.T) {
	texts := []string{teiText("en", teiEnglish), teiText("de", teiGerman), teiText("fr", teiFrench)}
	for _, links := range []string{linksOf("#e1 #d1 #f1"), linksOf("#e1 #d1") + linksOf("#e1 #f1")} {
		path := filepath.Join(folderWith(t, "a.xml", teiCorpusOf(links, texts...)), "a.xml")
		wantPairs(t, mustRead(t, path, ReadOptions{}), "The mill turned. → Die Mühle knarrte.")
		wantPairs(t, mustRead(t, path, ReadOptions{Target: TextOptions{Language: "fr"}}), "The mill turned. → Le moulin grinçait.")
	}
	// A second German translation is not more of the first.
	texts[2] = teiText("de", teiFrench)
	document := readFirst(t, "a.xml", teiCorpusOf(linksOf("#e1 #d1")+linksOf("#e1 #f1"), texts...))
	wantPairs(t, document, "The mill turned. → Die Mühle knarrte.")
	wantMention(t, document.Notices, "en, de, de")
}

func TestTEIErrorsNameThePlace(t *testing.T) {
	for want, content := range map[string]string{
		`line 2: the target "#e9" names no element`: teiCorpusOf("\n" + linksOf("#e1 #d1", "#e9 #d2")),
		"names several elements":                    teiCorpusOf(linksOf("#e1 #d1"), teiText("en", teiEnglish+teiEnglish), teiText("de", teiGerman)),
		`"de.xml", which is not beside the links`:   linksOf("de.xml#d1 en.xml#e1"),
		"no run of elements":                        teiCorpusOf(linksOf("#range(e1,e3) #d1")),
		"points at an empty anchor":                 teiCorpusOf(linksOf("#a #d1"), teiText("en", `<p><anchor xml:id="a"/>Hi.</p>`), teiText("de", teiGerman)),
		"cut short":                                 strings.TrimSuffix("<?xml version='1.0'?>"+teiCorpusOf(linksOf("#e1 #d1")), "Corpus>"),
	} {
		_, err := Read(filepath.Join(folderWith(t, "a.xml", content), "a.xml"), ReadOptions{})
		wantError(t, err, "a.xml", want)
	}
}

// A file that is refused as an alignment is sent to be a text, and must then be one.
func TestNoCircleOfMessages(t *testing.T) {
	for _, content := range []string{
		teiText("en", teiEnglish),
		teiText("en", teiEnglish+`<linkGrp type="anaphora"><link target="#e2 #e1"/></linkGrp>`),
		teiCorpusOf(linksOf("#e1 #d1")), xliffOf(job), xliffOf("<trans-unit><source>Untranslated.</source></trans-unit>"), xliffOf(""), job2, memory, tmxOf(""),
		"<linkGrp/>", "<cesAlign/>", `<linkGrp><link target="#a #b"/></linkGrp>`, `<linkGrp><link xml:id="a" target="#a #a"/></linkGrp>`,
	} {
		_, asAlignment := Parse("a.xml", []byte(content), ReadOptions{})
		_, asText := text.Parse("a.xml", []byte(content), text.Options{})
		if errors.Is(asAlignment, ErrUnrecognised) && asText != nil {
			t.Errorf("%s\n%v\n%v", content, asAlignment, asText)
		}
	}
}

func TestTEIExportKeepsIDsAndIsValidInOutline(t *testing.T) {
	document := readFirst(t, "a.xml", teiCorpusOf(linksOf("#e1 #e2 #d1", "#e3 #d2")))
	document.Beads = append(document.Beads, aligner.Bead{Target: []int{2}})
	document.Bitext.Source.Sentences[2].Heading, document.Bitext.Target.Sentences[1].ImportedID = true, "2nd"
	written := rendered(t, TEI, document, RenderOptions{})
	wantWellFormed(t, []byte(written))
	wantMention(t, []string{squeeze(written)}, `target="#e1#e2#d1"`, `target="#e3#tgt.1"`, `<ptrxml:id="link.3"target="#d3"/>`, "</p></div><div><head>")
}

func FuzzTEI(f *testing.F) {
	fuzzFormat(f, TEI, teiCorpusOf(`<join xml:id="j" target="#range(e1,e2)"/>`+linksOf("#j #d1", "#ep #dp", "#e3 #d2")),
		`<TEI><text><p>a<seg xml:id="a">b</seg><s xml:id="b">c<s xml:id="c"/></s></p>`+linksOf("#a #b", "#c #a")+`</text></TEI>`)
}

func FuzzXLIFF(f *testing.F)  { fuzzFormat(f, XLIFF, xliffOf(job)) }
func FuzzXLIFF2(f *testing.F) { fuzzFormat(f, XLIFF2, job2) }
