package text_test

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"html"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"

	"beadline/session/format/text"
)

const testdata = "../../../testdata/"

var shared = cmp.Or(os.Getenv("BEADLINE_DATA"), "../../../../shared") + "/"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func readShared(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(shared + path)
	if err != nil {
		tb.Skip("the public data is absent; set BEADLINE_DATA")
	}
	return data
}

func write(t *testing.T, folder, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func encode(codec encoding.Encoding, content string) []byte {
	return must(codec.NewEncoder().Bytes([]byte(content)))
}

func gzipped(data []byte) []byte {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	must(writer.Write(data))
	must(0, writer.Close())
	return packed.Bytes()
}

func zipped(namesAndContents ...string) []byte {
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	for member := range slices.Chunk(namesAndContents, 2) {
		must(must(writer.CreateHeader(&zip.FileHeader{Name: member[0]})).Write([]byte(member[1])))
	}
	must(0, writer.Close())
	return packed.Bytes()
}

func docx(body string, more ...string) []byte {
	return zipped(append(more,
		"word/document.xml", `<w:document xmlns:w="w" xmlns:mc="mc"><w:body>`+body+`</w:body></w:document>`,
		"word/styles.xml", `<w:styles xmlns:w="w"><w:style w:styleId="1"><w:name w:val="heading 1"/></w:style>`+
			`<w:style w:styleId="unseen"><w:rPr><w:vanish/></w:rPr></w:style></w:styles>`)...)
}

// docxOf saves plain text with a Word paragraph for each line.
func docxOf(content string) []byte {
	var body strings.Builder
	for line := range strings.SplitSeq(content, "\n") {
		body.WriteString("<w:p><w:r><w:t>" + html.EscapeString(line) + "</w:t></w:r></w:p>")
	}
	return docx(body.String())
}

func odtXML(body string) string {
	return `<?xml version="1.0"?><office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:text="t">` +
		`<office:body>` + body + `</office:body></office:document>`
}

func epub(first, second string, more ...string) []byte {
	return zipped(append(more,
		"META-INF/container.xml", `<container><rootfile full-path="book/index.opf"/></container>`,
		"book/index.opf", `<package><item id="toc" href="toc.xhtml" properties="nav"/><item id="b" href="a.xhtml"/>`+
			`<item id="a" href="text/z%201.xhtml"/><itemref idref="toc"/><itemref idref="a"/><itemref idref="b"/></package>`,
		"book/toc.xhtml", "<p>Contents</p>", "book/a.xhtml", second, "book/text/z 1.xhtml", first)...)
}

// outline shows a text with | between sentences, ¶ between paragraphs and # before a heading.
func outline(file *text.File) string {
	var shown strings.Builder
	for id, sentence := range file.Text.Sentences {
		if id > 0 && file.Text.StartsParagraph(id) {
			shown.WriteString(" ¶ ")
		} else if id > 0 {
			shown.WriteString(" | ")
		}
		if sentence.Heading {
			shown.WriteString("#")
		}
		shown.WriteString(sentence.Text)
	}
	return shown.String()
}

// wantReading checks a document's outline, and that its notices have the given parts or else are none.
func wantReading(t *testing.T, name string, data []byte, options text.Options, want string, notices ...string) {
	t.Helper()
	options.Language = "en"
	file, err := text.Parse(name, data, options)
	if err != nil {
		t.Errorf("%s: %v", name, err)
		return
	}
	told := strings.Join(file.Notices, "\n")
	isUntold := func(part string) bool { return !strings.Contains(told, part) }
	if got := outline(file); got != want || slices.ContainsFunc(notices, isUntold) || len(notices) == 0 && told != "" {
		t.Errorf("%s:\n got %q, %q\nwant %q, %q", name, got, told, want, notices)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want one with %q", err, part)
		}
	}
}
