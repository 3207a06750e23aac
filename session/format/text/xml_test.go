package text_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/simplifiedchinese"

	"beadline/aligner"
	"beadline/session/format/text"
)

func TestXMLDecoderReadsWhatToolsWrite(t *testing.T) {
	for source, want := range map[string]string{
		string(encode(simplifiedchinese.GBK, `<?xml version="1.1" encoding="GB2312"?><a>中文</a>`)): "中文",
		`<a>&eacute;&nbsp;&lt;&#x4e2d;&semi;</a>`:                                                 "é\u00a0<中;",
		`<a b="x > y & z">R & D<![CDATA[ &eacute; <b>]]><!-- &x; <c> --></a>`:                     "R & D &eacute; <b>",
		`<!DOCTYPE a SYSTEM "absent.dtd" [<!ENTITY me "A &#38; B">]><a>&me;</a>`:                  "A & B",
		"<a>" + strings.Repeat("<b/><b></b>", text.MaxXMLDepth) + "x</a>":                         "x",
	} {
		var got string
		decoder, err := text.NewXMLDecoder("a.xml", []byte(source), "")
		if err == nil {
			err = decoder.Decode(&got)
		}
		if err != nil || got != want || decoder.Notices != nil {
			t.Errorf("%s: got %q, %v", source, got, err)
		}
	}
}

func TestControlCharactersInXMLBecomeSpacesWithANotice(t *testing.T) {
	file := must(text.Parse("a.xml", []byte("<s>\nA\vB&#1;C</s>"), text.Options{}))
	if outline(file) != "A B C" || len(file.Notices) != 1 || !strings.Contains(file.Notices[0], "line 2") {
		t.Errorf("got %q, %q", outline(file), file.Notices)
	}
}

func TestEntitiesThatFetchOrMultiplyAreRefused(t *testing.T) {
	other := write(t, t.TempDir(), "other.txt", []byte("other text"))
	for _, declarations := range []string{`<!ENTITY x SYSTEM "file://` + other + `">`, `<!ENTITY y "ha"><!ENTITY x "&y;&y;">`, ""} {
		_, err := text.NewXMLDecoder("a.xml", []byte("<!DOCTYPE a ["+declarations+"]>\n<a>&x;</a>"), "")
		wantError(t, err, "a.xml", "line 2", "&x;")
	}
}

func TestReadXMLText(t *testing.T) {
	const source = `<doc id="d"><head id="1">Title</head><p id="2"><s id="2:1">A <b>b</b>.</s> <s id="2:2"/></p>loose<p id="3">C. D.</p></doc>`
	got := must(text.ReadXMLText("a.xml", source))
	want := []aligner.Sentence{
		{Text: "Title", Heading: true, ImportedID: "1"},
		{Text: "A b.", Paragraph: 1, ImportedID: "2:1", Markup: "A <b>b</b>."},
		{Paragraph: 1, ImportedID: "2:2"},
		{Text: "C. D.", Paragraph: 2, ImportedID: "3"},
	}
	if !slices.Equal(got.Text.Sentences, want) {
		t.Fatalf("got %+v", got.Text.Sentences)
	}
	for id, want := range map[int][3]string{1: {`<s id="2:1">`, "A <b>b</b>.", "</s>"}, 2: {`<s id="2:2"/>`, "", ""}} {
		span := got.Spans[id]
		if parts := [3]string{source[span.Start:span.ContentStart], source[span.ContentStart:span.ContentEnd], source[span.ContentEnd:span.End]}; parts != want {
			t.Errorf("got %q, want %q", parts, want)
		}
	}
}

func TestSniffXML(t *testing.T) {
	for content, want := range map[string]text.XMLKind{
		"a\tb":                                   text.NotXML,
		"<b>Hi</b>\t<b>Salut</b>":                text.NotXML,
		"<s>Hi</s>\t<s>Salut</s>":                text.NotXML,
		"<p>\nOne.\n<p>\nTwo.":                   text.NotXML,
		"<doc>\n<s>a\tb</s></doc>\n<!-- end -->": text.OtherXML,
		"<!DOCTYPE html><p>a\tb":                 text.OtherXML,
		`<?xml version="1.1" encoding="GBK"?><!-- c --><tmx version="1.4">`: text.TMX,
		`<x:xliff xmlns:x="x"><file`:                                        text.XLIFF,
		`<linkGrp toDoc="a"/>`:                                              text.LinkXML,
		`<cesDoc><cesAlign><linkGrp/></cesAlign></cesDoc>`:                  text.XCES,
		`<TEI>&own;<linkGrp><link target="#a #b"/></linkGrp></TEI>`:         text.LinkedTEI,
		`<TEI><linkGrp/><ptr target="#a"/></TEI>`:                           text.OtherXML,
	} {
		if got := text.SniffXML(content); got != want {
			t.Errorf("%q: got kind %d, want %d", content, got, want)
		}
	}
}
