package format

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"beadline/aligner"
)

const projectLinks = `<?xml version='1.0' encoding='utf-8'?>
<linkGrp toDoc='tale.de.xml' fromDoc='tale.en.xml'>
<link type='1-1' xtargets='1;h' status='man' mark='1'/>
<link type='1-2' xtargets='2;a1 a2' status='plain'/>
<link type='2-1' xtargets='3 4;b1' status='auto' mark='1'/>
<link type='0-1' xtargets=';b2' status='plain' mark='1'/>
<link type='0-1' xtargets=';b3' status='auto'/>
</linkGrp>
`

const projectSource = `<?xml version='1.0' encoding='utf-8'?>
<!DOCTYPE doc SYSTEM "tale.dtd">
<doc id="tale" language="en"><!-- draft -->
<div n="1"><head id="h">The mill</head>
<p id="a" rend="first">
<s id="a1">It <i>turned</i> &amp; creaked. </s>
<s id='a2' who="N">Nobody came.</s>
</p></div>
<p id="b">
<s id="b1">Then it stopped.</s>
<s id="b2"/>
<s id="b3">The end.</s>
</p>
</doc>
`

const projectTarget = `<text><s id="1">Die Mühle</s><s id="2">Sie knarrte, und niemand kam.</s><s id="3">Dann stand sie.</s><s id="4">Ganz still.</s></text>`

func readProject(t *testing.T) *Document {
	t.Helper()
	return readFirst(t, "tale.xml", projectLinks, "tale.en.xml", projectSource, "tale.de.xml", projectTarget)
}

func wantWellFormed(t failer, data []byte) {
	t.Helper()
	for decoder := xml.NewDecoder(strings.NewReader(string(data))); ; {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			t.Fatalf("%v in\n%s", err, data)
		}
	}
}

func TestInterTextComesBackByteForByte(t *testing.T) {
	document := readProject(t)
	wantEqual(t, "pair", pairsOf(document)[1], "It turned & creaked. Nobody came. → Sie knarrte, und niemand kam.")
	for at, want := range []aligner.Status{aligner.Confirmed, aligner.Automatic, aligner.Flagged, aligner.Flagged, aligner.Automatic} {
		wantEqual(t, "status", document.Beads[at].Status, want)
	}
	output := mustRender(t, InterText, throughJSON(t, document), RenderOptions{Path: "tale.xml"})
	for at, want := range []string{"tale.xml" + projectLinks, "tale.en.xml" + projectSource, "tale.de.xml" + projectTarget} {
		wantEqual(t, "file", output.Files[at].Path+string(output.Files[at].Data), want)
	}
	wantEqual(t, "left out", len(output.LeftOut), 0)
}

// Reviews store an Origin, so its JSON must be read by every later version.
func TestStoredOriginOpens(t *testing.T) {
	const stored = `{"format":"intertext","source":{"name":"x.xml","indent":" ","frames":[{"id":"7","before":"<r>","tag":"<l id='7'>"}],"end":"</r>"},
		"links":[{"xtargets":"1:1;7","status":"man","mark":"1"}]}`
	document := documentOf("A.", "甲。", "[0]:[0]")
	document.Bitext.Source.Sentences[0].ImportedID, document.Beads[0].Status = "7", aligner.Confirmed
	if err := json.Unmarshal([]byte(stored), &document.Origin); err != nil {
		t.Fatal(err)
	}
	files := mustRender(t, InterText, document, RenderOptions{Path: "a.xml"}).Files
	wantMention(t, []string{string(files[0].Data), string(files[1].Data)}, "status='man' mark='1'", "<r><l id='7'>A.</l></r>")
}

func TestInterTextStatusesFollowTheReview(t *testing.T) {
	document := readProject(t)
	document.Beads[1].Status, document.Beads[2].Status, document.Beads[4].Status = aligner.Confirmed, aligner.Confirmed, aligner.Flagged
	wantMention(t, []string{rendered(t, InterText, document, RenderOptions{Path: "out.xml"})},
		"'2;a1 a2' status='man'/>", "'3 4;b1' status='man'/>", "';b3' status='auto' mark='1'/>")

	bare := readFirst(t, "a.xml", "<linkGrp fromDoc='C:\\work\\de.xml' toDoc='de'><link xtargets='1;1'/></linkGrp>", "de.xml", projectTarget)
	wantEqual(t, "a link with no status", bare.Beads[0].Status, aligner.Confirmed)
}

func TestInterTextNeverOverwritesItsTexts(t *testing.T) {
	document := readProject(t)
	options := RenderOptions{Path: filepath.Join(filepath.Dir(document.Inputs[0]), "copy.xml")}
	output := mustRender(t, InterText, document, options)
	wantEqual(t, "files while the texts are unchanged", len(output.Files), 1)
	wantEqual(t, "links", string(output.Files[0].Data), projectLinks)

	document.Bitext.Source.Sentences[3].Text = "Then it halted."
	back := mustRead(t, save(t, InterText, document, options), ReadOptions{})
	wantEqual(t, "corrected", back.Bitext.Source.Sentences[3].Text, "Then it halted.")
	original, _ := os.ReadFile(document.Inputs[1])
	wantEqual(t, "original", string(original), projectSource)
}

func TestInterTextSurvivesSplitsAndJoins(t *testing.T) {
	project, path := throughJSON(t, readProject(t)), filepath.Join(t.TempDir(), "out.xml")
	rapid.Check(t, func(t *rapid.T) {
		sentences := slices.Clone(project.Bitext.Source.Sentences)
		for range rapid.IntRange(1, 6).Draw(t, "edits") {
			at := rapid.IntRange(0, len(sentences)-1).Draw(t, "at")
			sentences[at].Markup, sentences[at].Text = "", "Edited <&>."
			if at+1 < len(sentences) && rapid.Bool().Draw(t, "join") {
				sentences = slices.Delete(sentences, at+1, at+2)
			} else {
				sentences = slices.Insert(sentences, at+1, aligner.Sentence{Text: "Rest.", Paragraph: sentences[at].Paragraph})
			}
		}
		edited := &Document{
			Bitext: &aligner.Bitext{Source: aligner.Text{Sentences: sentences}, Target: project.Bitext.Target},
			Beads:  aligner.Alignment{{Source: aligner.IDs(0, len(sentences)), Target: aligner.IDs(0, 4)}},
			Origin: project.Origin,
		}
		wantWellFormed(t, mustRender(t, InterText, edited, RenderOptions{Path: path}).Files[1].Data)
		back := mustRead(t, save(t, InterText, edited, RenderOptions{Path: path}), ReadOptions{})
		var linked []aligner.Sentence // a paragraph that was emptied is read as an empty sentence
		for _, id := range back.Beads[0].Source {
			linked = append(linked, back.Bitext.Source.Sentences[id])
		}
		wantEqual(t, "sentences", len(linked), len(sentences))
		for id, sentence := range sentences {
			wantEqual(t, "text", linked[id].Text, sentence.Text)
			if sentence.ImportedID != "" {
				wantEqual(t, "id", linked[id].ImportedID, sentence.ImportedID)
			}
		}
	})
}

func TestOPUS(t *testing.T) {
	document := readFirst(t, "de-en.xml", `<?xml version="1.0"?>
<!DOCTYPE cesAlign PUBLIC "-//CES//DTD XML cesAlign//EN" "">
<cesAlign version="1.0">
<linkGrp targType="s" fromDoc="de/a.xml.gz" toDoc="en/a.xml.gz"><link xtargets=" s1 ; s1  s3 " certainty="0.3"/></linkGrp>
<linkGrp targType="s" fromDoc="de/b.xml.gz" toDoc="en/b.xml.gz"><link xtargets="s1;"/><link xtargets=";s1"/></linkGrp>
</cesAlign>`,
		"de/a.xml", `<text><s id="s1"><w>Es</w><w>regnet</w></s></text>`,
		"en/a.xml.gz", gzipped(`<text><s id="s1">It</s><s id="s2">skipped</s><s id="s3">rains</s></text>`),
		"de/b.xml", `<text><s id="s1">Ende</s></text>`,
		"en/b.xml", `<text><s id="s1">Note</s></text>`)
	wantPairs(t, document, "Es regnet → It rains", "Ende → ", " → Note")
	wantEqual(t, "languages", document.Bitext.Source.Language+document.Bitext.Target.Language, "deen")
	wantEqual(t, "certainty taken as a probability", document.Beads[0].Scored, false)
	back := mustRead(t, save(t, XCES, document, RenderOptions{Path: filepath.Join(t.TempDir(), "out.xces")}), ReadOptions{})
	wantPairs(t, back, pairsOf(document)...)
}

const memory = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4b"><header srclang="EN-US"><note>not a bead's</note></header><body>
<tu><tuv lang="DE-DE"><seg>Drück <bpt i="1">&lt;b></bpt>hier<ept i="1">&lt;/b></ept>.</seg></tuv>
    <tuv lang="EN-US"><seg>Press <hi>here</hi><ph>{1}<sub>alt</sub></ph>.</seg></tuv>
    <tuv lang="fr"><seg>Appuie ici.</seg></tuv></tu>
<tu><note>short</note><tuv xml:lang="en"><seg>
      Wait
      here.
    </seg></tuv><tuv xml:lang="de"><seg><![CDATA[Warte <hier>.]]></seg></tuv></tu>
<tu><tuv xml:lang="en-US"><seg>Done.</seg></tuv></tu>
</body></tmx>`

func TestTMXFromOtherTools(t *testing.T) {
	path := filepath.Join(folderWith(t, "a.tmx", inUTF16(strings.Replace(memory, "UTF-8", "UTF-16", 1))), "a.tmx")
	document := mustRead(t, path, ReadOptions{})
	wantPairs(t, document, "Press here. → Drück hier.", "alt → ", "Wait here. → Warte <hier>.", "Done. → ")
	wantEqual(t, "language", document.Bitext.Source.Language, "en-US")
	wantEqual(t, "note", document.Beads[0].Note+document.Beads[2].Note, "short")
	wantMention(t, document.Notices, "formatting codes of 1 unit", "fr")

	french := mustRead(t, path, ReadOptions{Source: TextOptions{Language: "fr"}, Target: TextOptions{Language: "de"}})
	wantPairs(t, french, "Appuie ici. → Drück hier.", " → Warte <hier>.")
	wantMention(t, french.Notices, "skipped 1 unit")
}

func TestTMXOfOneLanguage(t *testing.T) {
	for _, languages := range [][2]aligner.Language{{"zh", "zh"}, {"", ""}, {"", "en"}, {"zh-Hans", "zh-Hant"}} {
		document := sample()
		document.Bitext.Source.Language, document.Bitext.Target.Language = languages[0], languages[1]
		wantEqual(t, "pair", pairsOf(readFirst(t, "a.tmx", rendered(t, TMX, document, RenderOptions{})))[0], "The ferry left. → 渡船开了。")
	}
}

func TestNoExternalEntityIsLoaded(t *testing.T) {
	folder := folderWith(t, "private.txt", "PRIVATE", "a.tmx", `<!DOCTYPE tmx [<!ENTITY e SYSTEM "private.txt">]>
<tmx><body><tu><tuv lang="en"><seg>&e;</seg></tuv><tuv lang="de"><seg>x</seg></tuv></tu></body></tmx>`)
	_, err := Read(filepath.Join(folder, "a.tmx"), ReadOptions{})
	wantError(t, err, "a.tmx", "&e;")
}

func TestControlCharactersGiveWellFormedXMLAndANotice(t *testing.T) {
	for _, name := range []Name{TMX, InterText, XCES} {
		output := mustRender(t, name, documentOf("A\vB & <C>", "甲。", "[0]:[0]"), RenderOptions{Path: "a.xml"})
		var all []string
		for _, file := range output.Files {
			wantWellFormed(t, file.Data)
			all = append(all, string(file.Data))
		}
		wantMention(t, all, ">A B &amp; &lt;C&gt;<")
		wantMention(t, output.LeftOut, "U+000B")
	}
}
