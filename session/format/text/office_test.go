package text_test

import (
	"strings"
	"testing"

	"beadline/session/format/text"
)

func run(content string) string { return "<w:r><w:t>" + content + "</w:t></w:r>" }

func styledRun(property, content string) string {
	return "<w:r><w:rPr>" + property + "</w:rPr><w:t>" + content + "</w:t></w:r>"
}

// field has no result if the result is "".
func field(instruction, result string) string {
	mark := func(kind string) string { return `<w:r><w:fldChar w:fldCharType="` + kind + `"/></w:r>` }
	if result != "" {
		result = mark("separate") + result
	}
	return mark("begin") + "<w:r><w:instrText>" + instruction + "</w:instrText></w:r>" + result + mark("end")
}

func mathRun(content string) string { return "<m:r><m:t>" + content + "</m:t></m:r>" }

type officeSample struct {
	name, body, want string
	notices          []string
}

func officeSamples() []officeSample {
	return []officeSample{
		{"symbols.docx", `<w:p><w:r><w:sym w:font="Symbol" w:char="F0B3"/></w:r>` + styledRun(`<w:rFonts w:ascii="Symbol"/>`, "5 m") + run("m ") +
			`<w:r><w:sym w:font="Wingdings" w:char="F0E0"/><w:sym w:font="Webdings" w:char="F041"/></w:r></w:p>`, "≥5 μm →\ufffd", []string{"1 symbol"}},
		{"scripts.docx", "<w:p>" + run("10") + styledRun(`<w:vertAlign w:val="superscript"/>`, "6") + run(" CO") + styledRun(`<w:vertAlign w:val="subscript"/>`, "2") + "</w:p>", "10⁶ CO₂", nil},
		{"equation.docx", "<w:p>" + run("Take ") + "<m:oMath>" + mathRun("2") + "<m:f><m:num>" + mathRun("1") + "</m:num><m:den>" + mathRun("n+1") + "</m:den></m:f>" +
			mathRun("-") + "<m:rad><m:deg/><m:e><m:sSub><m:e>" + mathRun("x") + "</m:e><m:sub>" + mathRun("0") + "</m:sub></m:sSub></m:e></m:rad></m:oMath></w:p>",
			"Take 2 1/(n+1)-√(x_0)", []string{"1 equation"}},
		{"initial.docx", `<w:p><w:pPr><w:framePr w:dropCap="margin"/></w:pPr>` + run("S") + "</w:p><w:p>" + run("now fell.") + "</w:p>", "Snow fell.", nil},
		{"changes.docx", "<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>" + run("Rain ") + "<w:del><w:r><w:delText>no</w:delText></w:r></w:del></w:p><w:p><w:ins>" + run("fell.") + "</w:ins>" +
			styledRun("<w:vanish/>", "no") + styledRun(`<w:rStyle w:val="unseen"/>`, "no") + "<w:r><w:commentReference/></w:r></w:p>",
			"Rain fell.", []string{"3 tracked changes", "1 comment and 2 hidden passages"}},
		{"fields.docx", "<w:p>" + field(`TOC \o`, run("Tides")+field("PAGEREF a", run("3"))+"</w:p><w:p>"+run("Winds")) + "</w:p><w:p>" + run("See ") + field("REF a", run("Table 2")) +
			field("XE tide", "") + field(`SYMBOL 177 \f "Symbol"`, "") + field(`EQ \o\ad(\s\up 9(うみ),海)`, "") + "</w:p>", "See Table 2±海", []string{"1 generated contents list and 1 ruby reading"}},
		{"form.docx", `<w:p><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr>` + run("Name") + "<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr><w:sdtContent>" + run("Click here") +
			"</w:sdtContent></w:sdt><w:r><w:object><o:OLEObject/></w:object></w:r></w:p>", "Name", []string{"1 unfilled form field, 1 automatic list label and 1 embedded object"}},
		{"styles.fodt", `<style:style style:name="up"><style:text-properties style:text-position="super 58%"/></style:style>` +
			`<style:style style:name="gone"><style:text-properties text:display="none"/></style:style><text:table-of-content><text:p>Tides 3</text:p></text:table-of-content>` +
			`<text:p>5 m<text:span text:style-name="up">2</text:span><text:span text:style-name="gone">no</text:span><office:annotation><text:p>no</text:p></office:annotation> or ` +
			`<draw:frame><svg:title>no</svg:title><draw:object><math><semantics><msup><mi>x</mi><mn>10</mn></msup><annotation>no</annotation></semantics></math></draw:object></draw:frame></text:p>`,
			"5 m² or x^10", []string{"1 comment, 1 generated contents list and 1 hidden passage", "1 equation"}},
	}
}

func TestOfficeDocuments(t *testing.T) {
	for _, c := range officeSamples() {
		data := docx(c.body)
		if strings.HasSuffix(c.name, ".fodt") {
			data = []byte(odtXML(c.body))
		}
		wantReading(t, c.name, data, text.Options{}, c.want, c.notices...)
	}
}

func TestPartsBesideTheBodyAreReadOrReported(t *testing.T) {
	wantReading(t, "a.docx", docx("<w:p>"+run("One.")+"</w:p>", "word/header1.xml", run("Draft"), "word/footer1.xml", "<w:p/>"), text.Options{}, "One.", "1 header or footer")
	wantReading(t, "a.odt", zipped("content.xml", odtXML(`<text:p>Add <draw:object xlink:href="./Object 1"/><draw:object xlink:href="./Chart"/>.</text:p>`),
		"Object 1/content.xml", "<math><mfrac><mn>1</mn><mn>4</mn></mfrac></math>", "Chart/content.xml", odtXML("<text:p>no</text:p>"),
		"styles.xml", odtXML("<style:footer><text:p>Draft</text:p></style:footer>")), text.Options{}, "Add 1/4.", "1 header or footer part and 1 embedded object")
}

func TestFootnotesFollowTheirParagraphOnRequest(t *testing.T) {
	for name, data := range map[string][]byte{
		"a.docx": docx("<w:p>"+run("He rowed")+`<w:r><w:footnoteReference w:id="2"/></w:r>`+run(" home.")+`<w:r><w:endnoteReference w:id="2"/></w:r></w:p><w:p>`+run("End.")+"</w:p>",
			"word/footnotes.xml", `<w:footnotes><w:footnote w:id="1"><w:p>`+run("Unused.")+`</w:p></w:footnote><w:footnote w:id="2"><w:p>`+run(" Or sailed.")+"</w:p></w:footnote></w:footnotes>",
			"word/endnotes.xml", `<w:endnotes><w:endnote w:id="2"><w:p>`+run("Oslo.")+"</w:p></w:endnote></w:endnotes>"),
		"a.odt": zipped("content.xml", odtXML(`<text:p>He rowed<text:note><text:note-citation>1</text:note-citation><text:note-body> <text:p>Or sailed.</text:p></text:note-body></text:note>`+
			` home.<text:note><text:p>Oslo.</text:p></text:note></text:p><text:p>End.</text:p>`)),
	} {
		wantReading(t, name, data, text.Options{}, "He rowed home. ¶ End.", "2 notes; --footnotes")
		wantReading(t, name, data, text.Options{Footnotes: true}, "He rowed home. ¶ Or sailed. ¶ Oslo. ¶ End.")
	}
}
