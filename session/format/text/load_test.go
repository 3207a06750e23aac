package text_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/session/format/text"
)

type document struct {
	name         string
	data         []byte
	presplit     bool
	format, want string
}

func documents() []document {
	const story = "#Title ¶ One & two. | Three. ¶ Four."
	return []document{
		{"a.txt", []byte("One. Two.\r\n\r\nThree.\rFour.\x1a"), false, "text", "One. | Two. ¶ Three. | Four."},
		{"a.txt", []byte("Cafe\u0301 co\u00adop\u200b.\u00a0Next\u00a0one.\u2029\u3000Last."), false, "text", "Café coop. | Next\u00a0one. ¶ Last."},
		{"a.txt", []byte("This line was broken by a typeset\u00ad\nter here."), false, "text", "This line was broken by a typesetter here."},
		{"a.txt", []byte("One. Two.\na\u2028b\vc\n\u200b\n\nEnd"), true, "text", "One. Two. | a\u2028b\vc | \u200b ¶ End"},
		{"a.txt", []byte("<p>\nA\vB & <C>"), false, "text", "<p> ¶ A\vB & <C>"},
		{"a.md", []byte("---\ntitle: x\n---\n# Title\n\n*One* & [two](http://x).[^1]\nThree.\n\n- Four.\n"), false, "Markdown", "#Title ¶ One & two.[^1] | Three. ¶ Four."},
		{"a.md", []byte("中文\n换行。\n\n| a | b |\n|---|---|\n| c | d |\n"), false, "Markdown", "中文换行。 ¶ a ¶ b ¶ c ¶ d"},
		{"a.md", []byte("Go![^a] ~~Stop~~ at ~5.\n\n[^a]: First\n    note.\n\n    Second.\n\nSee\nx | y\n-|:-\n1 \\| `2\\|3\\|4` |\n"), false, "Markdown", "Go! | Stop at ~5. ¶ First note. ¶ Second. ¶ See ¶ x ¶ y ¶ 1 | 2|3|4"},
		{"a.md", []byte(strings.Repeat("1. ", text.MaxXMLDepth) + "a"), false, "Markdown", "a"},
		{"a.md", []byte("One. Two.\nThree.\n\nFour."), true, "Markdown", "One. Two. | Three. ¶ Four."},
		{"page", []byte(`<!DOCTYPE html><title>x</title><script>a<b</script><nav><nav>m</nav>m</nav><h1>Title</h1>` +
			"<p>O<b>ne</b> &amp;\n two. Three.<a role=doc-noteref>1</a><p hidden>no<p>Four."), false, "HTML", story},
		{"a.html", []byte("<p>10<sup>−3</sup> of H<sub>2</sub>O on the 1<sup>st</sup>."), false, "HTML", "10⁻³ of H₂O on the 1st."},
		{"a.txt", []byte("\uf967e\u0301\U0002f800。"), false, "text", "\uf967é\U0002f800。"},
		{"a.xml", []byte("<a>One thing. Two things.</a>"), false, "XML", "One thing. | Two things."},
		{"a.xml", []byte("<book><para>Press <key>F1</key> now.</para><note>Kept.</note></book>"), false, "XML", "Press F1 now. ¶ Kept."},
		{"a.html", []byte("<ruby>東<rt>とう<rb>京<rt>きょう</ruby>だ。<br><br>次。"), false, "HTML", "東京だ。 ¶ 次。"},
		{"a.docx", docx(`<w:p><w:pPr><w:pStyle w:val="1"/><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>Title</w:t></w:r></w:p><w:p/>` +
			`<w:p><w:r><w:t>O</w:t></w:r><w:r><w:t>ne &amp; two. </w:t></w:r>` +
			`<w:r><w:instrText>PAGE</w:instrText><mc:Choice><w:p><w:r><w:t>Four.</w:t></w:r></w:p></mc:Choice>` +
			`<mc:Fallback><w:p><w:r><w:t>Four.</w:t></w:r></w:p></mc:Fallback><w:t>Three.</w:t></w:r></w:p>`), false, "DOCX", story},
		{"a.docx", docxOf("One. Two.\nThree.\n\nFour."), true, "DOCX", "One. Two. | Three. ¶ Four."},
		{"a.odt", zipped("content.xml", odtXML(`<text:h>Title</text:h><text:p>One<text:s/>&amp; <text:span>two.</text:span>`+
			"\n  Three.</text:p><text:p>Four.</text:p>")), false, "ODT", story},
		{"a.fodt", []byte(odtXML(`<text:p>One.</text:p>`)), false, "ODT", "One."},
		{"a.epub", epub(`<html><head><title/></head><h2>Title</h2><p>One &amp; two. Three.</p></html>`, "<p>Four.</p>"), false, "EPUB", story},
		{"a.xml", []byte(`<TEI><teiHeader><p>no</p></teiHeader><head>Title</head><p>One &amp; <hi>two</hi>. Three.</p><p>Four.</p></TEI>`), false, "XML", story},
		{"a.txt", []byte("<doc id='1'>\nOne. Two\nThree\n\nFour\n</doc>\n<doc id='2'>Five</doc>"), true, "XML", "One. Two | Three ¶ Four ¶ Five"},
		{"a.xml", []byte("<text>\nTitle\nOne. Two.\n</text>"), false, "XML", "Title ¶ One. | Two."},
		{"stream", []byte("<text><p><s>One. Two.</s><s/><s><w>中</w>\n<w>文</w></s></p><p><s><w>a</w><w>b</w></s></p></text>"), false, "XML", "One. Two. | 中文 ¶ a b"},
	}
}

func TestDocuments(t *testing.T) {
	for _, d := range documents() {
		file, err := text.Parse(d.name, d.data, text.Options{Presplit: d.presplit})
		if err != nil {
			t.Errorf("%s: %v", d.want, err)
		} else if got := outline(file); got != d.want || file.Format != d.format || file.Notices != nil {
			t.Errorf("got %s %q %q\nwant %s %q", file.Format, got, file.Notices, d.format, d.want)
		}
	}
}

func TestSplitTellsWhoChoseTheBoundaries(t *testing.T) {
	for content, want := range map[string]bool{"<t><s>A. B.</s></t>": false, "<t><p>A. B.</p></t>": true, "A. B.": true} {
		if got := must(text.Parse("a", []byte(content), text.Options{})).Split; got != want {
			t.Errorf("%s: Split is %v", content, got)
		}
		if must(text.Parse("a", []byte(content), text.Options{Presplit: true})).Split {
			t.Errorf("%s: Split is set for presplit text", content)
		}
	}
}

func TestGzipAndStandardInputGiveTheSameFile(t *testing.T) {
	data := []byte("# 標題\n\n東京大学。")
	plain := must(text.Load(write(t, t.TempDir(), "a.md", data), text.Options{Language: "ja"}))
	packed := must(text.Load(write(t, t.TempDir(), "a.md.gz", gzipped(data)), text.Options{}))
	piped := must(text.Load(text.StdinPath, text.Options{Stdin: strings.NewReader(string(gzipped(data)))}))
	if plain.Text.Language != "ja" || outline(plain) != "#標題 ¶ 東京大学。" || outline(packed) != outline(plain) {
		t.Errorf("got %s %q and %q", plain.Text.Language, outline(plain), outline(packed))
	}
	if piped.Hash != plain.Hash || packed.Hash != plain.Hash || piped.Path != text.StdinPath || plain.Hash == text.Hash(nil) {
		t.Errorf("got the hashes %s, %s and %s", plain.Hash, packed.Hash, piped.Hash)
	}
}

func TestRefusalsNameTheFileAndTheRemedy(t *testing.T) {
	folder := t.TempDir()
	noise := make([]byte, 4000)
	for k := range noise {
		noise[k] = byte(k * k * 31 >> 3)
	}
	for _, c := range []struct{ content, want string }{
		{"", "is empty"}, {"\uFEFF \r\n", "is empty"}, {"<html><body></body></html>", "is empty"},
		{"%PDF-1.7\n", "cut short"}, {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "DOCX"}, {`{\rtf1 a}`, "RTF"},
		{string(noise), "binary"}, {"\x00\x00\x00\x00", "binary"}, {"\x89PNG\r\n", "picture"},
		{string(gzipped(noise)[:200]), "cut short"}, {string(docxOf("A.")[:90]), "cut short"},
		{string(zipped("a.txt", "A.")), "unpack"}, {string(zipped("xl/workbook.xml", "<a/>")), "spreadsheet"},
		{string(epub("x", "y", "META-INF/encryption.xml", `<e><CipherReference URI="book/a.xhtml"/></e>`)), "DRM"},
		{`<?xml version="1.0"?><tmx/>`, "open it by itself"}, {"<?xml version='1.0'?>\n<a>\n<p></a>", "line 3"},
	} {
		_, err := text.Load(write(t, folder, "bad", []byte(c.content)), text.Options{})
		wantError(t, err, "bad", c.want)
	}
	_, err := text.Load(folder, text.Options{})
	wantError(t, err, folder, "folder")
	_, err = text.Load(filepath.Join(folder, "absent"), text.Options{})
	if wantError(t, err, "absent"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v is not ErrNotExist", err)
	}
}

func TestLimits(t *testing.T) {
	bomb := zipped("word/document.xml", "<a/>")
	directory := strings.Index(string(bomb), "PK\x01\x02")
	copy(bomb[directory+24:], "\x00\x00\x00\x70") // the member's unpacked size
	for name, c := range map[string]struct {
		content  string
		presplit bool
	}{
		"line.txt":     {strings.Repeat("a", text.MaxLineLength+1), false},
		"sentence.txt": {strings.Repeat("word ", text.MaxSentenceLength/4), false},
		"presplit.txt": {strings.Repeat("Go on. ", text.MaxSentenceLength/4), true},
		"many.txt":     {strings.Repeat("a\n", text.MaxSentences+1), true},
		"deep.xml":     {strings.Repeat("<a>", text.MaxXMLDepth+1), false},
		"deep.md":      {strings.Repeat(">", text.MaxXMLDepth+1), false},
		"marks.md":     {strings.Repeat("[a](", 30_000), false},
		"bullets.md":   {strings.Repeat("- ", text.MaxXMLDepth+1) + "a", false},
		"numbers.md":   {strings.Repeat("1. ", text.MaxXMLDepth+1) + "a", false},
		"nodes.md":     {strings.Repeat("- - - - a\n", 100_000), false},
		"bomb.docx":    {string(bomb), false},
	} {
		_, err := text.Parse(name, []byte(c.content), text.Options{Presplit: c.presplit})
		if wantError(t, err, name); !errors.Is(err, text.ErrLimit) {
			t.Errorf("%s: %v is not ErrLimit", name, err)
		}
	}
	huge := write(t, t.TempDir(), "huge.txt", nil)
	must(0, os.Truncate(huge, text.MaxFileSize+1))
	if _, err := text.ReadBytes(huge); !errors.Is(err, text.ErrLimit) {
		t.Errorf("%v is not ErrLimit", err)
	}
}

func TestALargeGzipFileIsReadWhole(t *testing.T) {
	const members, size = 33, 1 << 20
	packed := strings.Repeat(string(gzipped(make([]byte, size))), members)
	if data := must(text.ReadAll("a.gz", strings.NewReader(packed))); len(data) != members*size {
		t.Errorf("got %d bytes", len(data))
	}
}

func TestSampleGoldCountsTheSentencesThatAreFound(t *testing.T) {
	for name, languages := range map[string][2]aligner.Language{"demo": {"zh-Hans", "en"}, "bridge": {"de", "fr"}} {
		var ids [2]int
		for line := range strings.Lines(string(must(os.ReadFile(testdata + name + ".gold")))) {
			for side, group := range strings.Split(line, ":") {
				ids[side] += len(regexp.MustCompile(`\d+`).FindAllString(group, -1))
			}
		}
		for side, lang := range languages {
			file := must(text.Load(testdata+name+"."+string(lang.Base())+".txt", text.Options{}))
			if file.Text.Language != lang || len(file.Text.Sentences) != ids[side] {
				t.Errorf("%s: %d sentences of %s, want %d of %s", file.Path, len(file.Text.Sentences), file.Text.Language, ids[side], lang)
			}
		}
	}
}

func TestPresplitKeepsEachLineOfTheSharedCorpora(t *testing.T) {
	readShared(t, "README.md")
	for _, path := range must(filepath.Glob(shared + "corpora/*/*.[st][rg][ct]")) {
		lines := slices.DeleteFunc(strings.Split(string(must(os.ReadFile(path))), "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
		if file := must(text.Load(path, text.Options{Presplit: true})); len(file.Text.Sentences) != len(lines) {
			t.Errorf("%s: %d sentences from %d lines", path, len(file.Text.Sentences), len(lines))
		}
	}
}

func BenchmarkLoadBible(b *testing.B) {
	readShared(b, "README.md")
	for name, presplit := range map[string]bool{"presplit": true, "raw": false} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				must(text.Load(shared+"corpora/bible-en-zh/006.src", text.Options{Presplit: presplit}))
				must(text.Load(shared+"corpora/bible-en-zh/006.tgt", text.Options{Presplit: presplit}))
			}
		})
	}
}

func BenchmarkOneLineOfFiveMegabytes(b *testing.B) {
	const sentence = `"Go on," said Mr. Lee (twice). 他走了。`
	data := []byte(strings.Repeat(sentence, 5<<20/len(sentence)))
	for b.Loop() {
		must(text.Parse("line.txt", data, text.Options{}))
	}
}

// checkParse fails unless the result is an error that names the file, or well-formed sentences.
func checkParse(t *testing.T, name string, data []byte, presplit bool) {
	file, err := text.Parse(name, data, text.Options{Presplit: presplit, Language: "en", Footnotes: len(data)%2 == 0})
	if err != nil {
		wantError(t, err, name)
		return
	}
	paragraph := 0
	for _, s := range file.Text.Sentences {
		if strings.TrimSpace(s.Text) == "" || strings.ContainsAny(s.Text, "\n\x00") || !utf8.ValidString(s.Text) || s.Paragraph != paragraph && s.Paragraph != paragraph+1 {
			t.Fatalf("got the sentence %+v after paragraph %d", s, paragraph)
		}
		paragraph = s.Paragraph
	}
}

// fuzzDocuments mutates the samples of one format under the given name.
func fuzzDocuments(f *testing.F, name string, formats ...string) {
	for _, d := range documents() {
		if slices.Contains(formats, d.format) {
			f.Add(d.data, d.presplit)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, presplit bool) { checkParse(t, name, data, presplit) })
}

func FuzzPlain(f *testing.F)    { fuzzDocuments(f, "a.txt", "text") }
func FuzzMarkdown(f *testing.F) { fuzzDocuments(f, "a.md", "Markdown") }
func FuzzHTML(f *testing.F)     { fuzzDocuments(f, "a.html", "HTML") }
func FuzzXML(f *testing.F)      { fuzzDocuments(f, "a.xml", "XML", "ODT") }
func FuzzArchive(f *testing.F)  { fuzzDocuments(f, "a.zip", "DOCX", "ODT", "EPUB") }

// FuzzMembers packs each input afresh, since a mutated archive seldom passes its checksums.
func FuzzMembers(f *testing.F) {
	f.Add(`<w:p><w:pPr><w:pStyle w:val="1"/></w:pPr><w:r><w:t>A.</w:t><w:br/><w:p/></w:r><w:del/></w:p>`)
	f.Add(`<text:h>A<text:s/><text:note><text:p>B</text:p></text:note></text:h>`)
	for _, c := range officeSamples() {
		f.Add(c.body)
	}
	f.Add(`<package><item id="a" href="a"/><itemref idref="a"/></package>`)
	f.Fuzz(func(t *testing.T, member string) {
		checkParse(t, "a.docx", docx(member, "word/footnotes.xml", member), false)
		checkParse(t, "a.odt", zipped("content.xml", odtXML(member)), true)
		checkParse(t, "a.epub", zipped("META-INF/container.xml", `<rootfile full-path="index"/>`, "index", member, "a", member), false)
	})
}
