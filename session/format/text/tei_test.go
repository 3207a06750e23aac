package text_test

import (
	"strings"
	"testing"

	"beadline/session/format/text"
)

func tei(body string) []byte {
	return []byte(`<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><p>no</p></teiHeader><text>` + body + `</text></TEI>`)
}

type teiSample struct {
	name, body, want string
	notices          []string
}

func teiSamples() []teiSample {
	return []teiSample{
		{"choice", "<p>The <choice>\n <corr>boat</corr>\n <sic>baot</sic>\n</choice> of <choice><abbr>Jn</abbr><expan>J<am>~</am><ex>oh</ex>n</expan></choice> " +
			"<choice><orig>sanke</orig><choice><sic>snak</sic><corr>sank</corr></choice></choice>.</p>", "The boat of John sank.", []string{"4 variant"}},
		{"apparatus", `<p>A <app><rdgGrp><rdg>grey</rdg><lem>red</lem></rdgGrp><wit>B</wit></app> sail <app><rdg>rose</rdg><rdg>fell</rdg></app><app><lem/><rdg> up</rdg></app>.</p>`,
			"A red sail rose.", []string{"3 variant"}},
		{"revision", "<p>It ra<subst>\n<del>n</del>\n<add>ined</add></subst> <restore><del>all</del></restore> <gap><desc>torn</desc></gap> day <del>long</del>.</p>",
			"It rained all […] day.", []string{"2 deletions", "1 gap"}},
		{"broken words", "<p>The har-\n<fw>12</fw><pb/>\n<lb break='no'/> bour and the light¬<lb/>house, well-<lb/>kept, is a har-\n bour<lb/>still, well-kept.</p>",
			"The harbour and the lighthouse, well-kept, is a harbour still, well-kept.", []string{"1 header", "joined 3"}},
		{"phrases", "<p><title>Tides</title> cost <measure>2</measure> in <seg>m<hi rend='sup'>2</hi></seg>, said <roleName>\n<name>Bo</name>\n</roleName>.</p>", "Tides cost 2 in m², said Bo.", nil},
		{"drama", "<sp><speaker>Ann</speaker><p>I will <stage>(rising)</stage> go. <stage>Exit</stage> Wait.</p></sp>", "Ann ¶ I will go. | Exit | Wait. ¶ (rising)", nil},
		{"verse", "<lg><head>Dusk</head><l>The tide</l><l>Is out. We</l><l>wait.</l></lg><lg><l>Night</l></lg>", "#Dusk ¶ The tide Is out. | We wait. ¶ Night", nil},
		{"tokens", `<s><w>Go</w> <pc join="left">!</pc><note>no</note></s>`, "Go!", []string{"1 note; --footnotes"}},
		{"registers", "<p>One.</p><back><listPerson><person><persName>Bo</persName></person></listPerson></back>", "One.", []string{"1 editorial description"}},
	}
}

func TestTEIIsReadAsItsEditorMeansIt(t *testing.T) {
	for _, c := range teiSamples() {
		wantReading(t, c.name, tei(c.body), text.Options{}, c.want, c.notices...)
	}
}

func TestTEINotesFollowTheirParagraphOnRequest(t *testing.T) {
	data := tei(`<p>He rowed<ref type="noteAnchor">1</ref><note><p>Or sailed.</p><p>Unclear.</p></note> home. It rained.</p><p>End.</p>`)
	wantReading(t, "a.xml", data, text.Options{}, "He rowed home. | It rained. ¶ End.", "1 note")
	wantReading(t, "a.xml", data, text.Options{Footnotes: true}, "He rowed home. | It rained. ¶ Or sailed. | Unclear. ¶ End.")
}

func TestPresplitVerseHasALineASentence(t *testing.T) {
	wantReading(t, "a.xml", tei("<lg><l>The tide</l><l>is out.</l></lg>"), text.Options{Presplit: true}, "The tide | is out.")
}

func TestLinkedSentencesAreEditedAndKeepTheirMarkup(t *testing.T) {
	const markup = `A <choice><sic>x</sic><corr>y</corr></choice>.`
	got := must(text.ReadXMLText("a.xml", string(tei(`<s id="1">`+markup+`</s><note><s id="2">N.</s></note><l id="3">V</l>`))))
	if s := got.Text.Sentences; len(s) != 3 || s[0].Text != "A y." || s[0].Markup != markup || !strings.Contains(strings.Join(got.Notices, ""), "1 variant") {
		t.Errorf("got %+v", got)
	}
}

func FuzzTEI(f *testing.F) {
	for _, c := range teiSamples() {
		f.Add(c.body, false)
	}
	f.Fuzz(func(t *testing.T, body string, presplit bool) { checkParse(t, "a.xml", tei(body), presplit) })
}
