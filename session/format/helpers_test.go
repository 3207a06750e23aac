package format

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
)

// failer is what testing.T and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, arguments ...any)
}

// folderWith writes files, given as name, content, name, content, …, to a new folder.
func folderWith(t *testing.T, files ...string) string {
	t.Helper()
	folder := t.TempDir()
	for pair := range slices.Chunk(files, 2) {
		path := filepath.Join(folder, pair[0])
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(pair[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func gzipped(content string) string {
	var data bytes.Buffer
	writer := gzip.NewWriter(&data)
	_, _ = writer.Write([]byte(content))
	_ = writer.Close()
	return data.String()
}

func mustRead(t failer, path string, options ReadOptions) *Document {
	t.Helper()
	document, err := Read(path, options)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return document
}

// readFirst reads the first of some files, with the others beside it.
func readFirst(t *testing.T, files ...string) *Document {
	t.Helper()
	return mustRead(t, filepath.Join(folderWith(t, files...), files[0]), ReadOptions{})
}

func mustRender(t failer, name Name, document *Document, options RenderOptions) Output {
	t.Helper()
	output, err := Render(name, document, options)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return output
}

// rendered returns the main file.
func rendered(t failer, name Name, document *Document, options RenderOptions) string {
	t.Helper()
	return string(mustRender(t, name, document, options).Files[0].Data)
}

// save writes an export and returns the path of its main file.
func save(t failer, name Name, document *Document, options RenderOptions) string {
	t.Helper()
	output := mustRender(t, name, document, options)
	for _, file := range append(output.Files, output.Record) {
		if err := os.WriteFile(file.Path, file.Data, 0o666); err != nil && file.Path != "" {
			t.Fatalf("%v", err)
		}
	}
	return output.Files[0].Path
}

// beadsOf reads beads such as "[0]:[0,1] [1]:[]".
func beadsOf(spec string) aligner.Alignment {
	var beads aligner.Alignment
	for field := range strings.FieldsSeq(spec) {
		bead, ok := parseBead(field)
		if !ok {
			panic("not a bead: " + field)
		}
		beads = append(beads, bead)
	}
	return beads
}

// spell is the reverse of beadsOf.
func spell(beads aligner.Alignment) string {
	var fields []string
	for _, bead := range beads {
		fields = append(fields, strings.ReplaceAll(bead.String(), " ", ""))
	}
	return strings.Join(fields, " ")
}

// textOf reads sentences between bars. A sentence that starts with ¶ starts a paragraph.
func textOf(language aligner.Language, spec string) aligner.Text {
	t, paragraph := aligner.Text{Language: language}, 0
	for sentence := range strings.SplitSeq(spec, "|") {
		sentence, starts := strings.CutPrefix(sentence, "¶")
		if starts {
			paragraph++
		}
		t.Sentences = append(t.Sentences, aligner.Sentence{Text: sentence, Paragraph: paragraph})
	}
	return t
}

func documentOf(english, chinese, beads string) *Document {
	return &Document{Bitext: &aligner.Bitext{Source: textOf("en", english), Target: textOf("zh", chinese)}, Beads: beadsOf(beads)}
}

// sample has two paragraphs, a 2:1 bead, an unpaired sentence, and each kind of mark.
func sample() *Document {
	d := documentOf("The ferry left.|It was late.|Nobody minded.|¶We slept.", "渡船开了。|晚了，可没人在意。|（译者注）|¶我们睡了。", "[0]:[0] [1,2]:[1] []:[2] [3]:[3]")
	d.Beads[0].Status, d.Beads[0].ConfirmedBy = aligner.Confirmed, "A1"
	d.Beads[1].Probability, d.Beads[1].Scored = 0.625, true
	d.Beads[3].Status, d.Beads[3].Note = aligner.Flagged, "free"
	return d
}

// pairsOf returns "source → target" for each bead.
func pairsOf(d *Document) []string {
	var pairs []string
	for _, bead := range d.Beads {
		pairs = append(pairs, d.Bitext.Source.Join(bead.Source)+" → "+d.Bitext.Target.Join(bead.Target))
	}
	return pairs
}

func wantEqual[T comparable](t failer, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s:\n got %v\nwant %v", what, got, want)
	}
}

func wantPairs(t failer, d *Document, want ...string) {
	t.Helper()
	if got := pairsOf(d); !slices.Equal(got, want) {
		t.Fatalf("pairs:\n got %q\nwant %q", got, want)
	}
}

func wantMention(t failer, messages []string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(strings.Join(messages, "\n"), part) {
			t.Fatalf("no mention of %q in %q", part, messages)
		}
	}
}

func wantError(t failer, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error; want one that mentions %q", parts)
	}
	wantMention(t, []string{err.Error()}, parts...)
}
