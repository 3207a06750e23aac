package format

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"beadline/aligner"
)

// awkward are pieces of sentences that mean something to one format or another.
var awkward = []string{
	"word", "字", "。", " ", `"`, `""`, "'", ",", ";", "&", "&amp;", "<", "<b>", "]]>", "=", "+", "-", "@", "#", "|", `\`,
	"{", "[", ":", "1", "0.5", "é", "🙂", "_x0041_", "Source",
}

func drawText(t *rapid.T, language aligner.Language, size int) aligner.Text {
	drawn, paragraph := aligner.Text{Language: language}, 0
	for id := range size {
		if id > 0 && rapid.IntRange(0, 3).Draw(t, "break") == 0 {
			paragraph++
		}
		pieces := rapid.SliceOfN(rapid.SampledFrom(awkward), 0, 4).Draw(t, "pieces")
		// The number makes each sentence one of a kind, and no label of a column.
		pieces = slices.Insert(pieces, rapid.IntRange(0, len(pieces)).Draw(t, "at"), fmt.Sprintf("ß%dß", id))
		drawn.Sentences = append(drawn.Sentences, aligner.Sentence{Text: strings.Join(strings.Fields(strings.Join(pieces, "")), " "), Paragraph: paragraph})
	}
	return drawn
}

// drawDocument starts with a 1:1 bead, so that there is something that every format holds.
func drawDocument(t *rapid.T, crossing bool) *Document {
	shapes := rapid.SliceOfN(rapid.SampledFrom([][2]int{{1, 1}, {1, 2}, {2, 1}, {3, 2}, {1, 0}, {0, 1}, {0, 2}}), 0, 8).Draw(t, "shapes")
	shapes = slices.Insert(shapes, 0, [2]int{1, 1})
	d := &Document{Bitext: &aligner.Bitext{}, Beads: make(aligner.Alignment, len(shapes))}
	for side, language := range []aligner.Language{"de", "ja"} {
		size := 0
		for _, shape := range shapes {
			size += shape[side]
		}
		*d.Bitext.Side(aligner.Side(side)) = drawText(t, language, size)
		ids := aligner.IDs(0, size)
		if crossing {
			ids = rapid.Permutation(ids).Draw(t, "order")
		}
		for at, shape := range shapes {
			setSide(&d.Beads[at], aligner.Side(side), slices.Sorted(slices.Values(ids[:shape[side]])))
			ids = ids[shape[side]:]
		}
	}
	for at := range d.Beads {
		bead := &d.Beads[at]
		bead.Status = aligner.Status(rapid.IntRange(0, 2).Draw(t, "status"))
		bead.Note = rapid.SampledFrom([]string{"", "", `=see "p. 3", <b> & 注`}).Draw(t, "note")
		if bead.Status == aligner.Confirmed {
			bead.ConfirmedBy = "A1"
		}
		if bead.Scored = rapid.Bool().Draw(t, "scored"); bead.Scored {
			bead.Probability = float64(rapid.IntRange(0, 1000).Draw(t, "probability")) / 1000
		}
	}
	return d
}

// What each format must keep is stated here, apart from the registry, as docs/formats.md has it.
var kept = map[Name]struct{ sentences, unpaired, status, marks, languages bool }{
	Beads:       {sentences: true, unpaired: true},
	Champollion: {sentences: true, unpaired: true},
	Ladder:      {sentences: true, unpaired: true},
	InterText:   {sentences: true, unpaired: true, status: true, languages: true},
	XCES:        {sentences: true, unpaired: true, languages: true},
	JSONL:       {sentences: true, unpaired: true, status: true, marks: true, languages: true},
	TSV:         {unpaired: true},
	CSV:         {unpaired: true, status: true, marks: true, languages: true},
	XLSX:        {unpaired: true, status: true, marks: true, languages: true},
	TMX:         {status: true, marks: true, languages: true},
	XLIFF:       {unpaired: true, status: true, marks: true, languages: true},
	XLIFF2:      {unpaired: true, status: true, marks: true, languages: true},
	TEI:         {sentences: true, unpaired: true, status: true, marks: true, languages: true},
	Moses:       {languages: true},
}

func TestRoundTrip(t *testing.T) {
	for _, info := range All() {
		if !info.Readable {
			continue
		}
		t.Run(string(info.Name), func(t *testing.T) {
			if _, ok := kept[info.Name]; !ok {
				t.Fatal("say in kept what this format keeps")
			}
			path := filepath.Join(t.TempDir(), "out"+info.Extensions[0])
			rapid.Check(t, func(t *rapid.T) {
				original := drawDocument(t, info.Name != Ladder && rapid.Bool().Draw(t, "crossing"))
				back := mustRead(t, save(t, info.Name, original, RenderOptions{Path: path, SentenceFiles: true}), ReadOptions{})
				wantEqual(t, "format", back.Format, info.Name)
				checkKept(t, info.Name, original, back)
			})
		})
	}
}

func checkKept(t *rapid.T, name Name, original, back *Document) {
	keeps, want := kept[name], *original
	if !keeps.unpaired {
		want.Beads = slices.DeleteFunc(slices.Clone(want.Beads), func(b aligner.Bead) bool { return !b.Paired() })
	}
	if keeps.sentences {
		for _, side := range bothSides {
			same := func(x, y aligner.Sentence) bool { return x.Text == y.Text && x.Paragraph == y.Paragraph }
			if got, want := back.Bitext.Side(side).Sentences, want.Bitext.Side(side).Sentences; !slices.EqualFunc(got, want, same) {
				t.Fatalf("%s sentences:\n got %v\nwant %v", side, got, want)
			}
		}
	} else {
		wantPairs(t, back, pairsOf(&want)...)
	}
	if keeps.languages {
		wantEqual(t, "languages", back.Bitext.Source.Language+back.Bitext.Target.Language, "deja")
	}
	// Even running text gives the beads back, once it is held against the sentences.
	if err := CheckSameSplit(original, back); err != nil {
		t.Fatalf("%v", err)
	}
	wantEqual(t, "beads", spell(back.Beads), spell(want.Beads))
	for at, bead := range want.Beads {
		got := back.Beads[at]
		if keeps.status {
			wantEqual(t, "status", got.Status, bead.Status)
		}
		if keeps.marks {
			wantEqual(t, "marks", fmt.Sprint(got.Note, got.ConfirmedBy, got.Scored, got.Probability), fmt.Sprint(bead.Note, bead.ConfirmedBy, bead.Scored, bead.Probability))
		}
	}
}

func TestFormatsAreRecognisedByContent(t *testing.T) {
	for _, info := range All() {
		if !info.Readable || info.Name == Moses {
			continue
		}
		// A table is told by its content alone; the rest even against a misleading name.
		names := []string{"out.txt", "out", "out.tmx", "out.gold"}
		if info.Name == TSV || info.Name == CSV {
			names = []string{"out.txt", "out", "out.csv"}
		}
		for _, name := range names {
			path := save(t, info.Name, sample(), RenderOptions{Path: filepath.Join(t.TempDir(), name), SentenceFiles: true})
			back := mustRead(t, path, ReadOptions{})
			wantEqual(t, string(info.Name)+" as "+name, pairsOf(back)[1], "It was late. Nobody minded. → 晚了，可没人在意。")
		}
	}
}

// Windows editors add a byte-order mark and CRLF, or save as UTF-16.
func TestFilesSavedAgainOnWindows(t *testing.T) {
	for _, info := range All() {
		if !info.Readable || info.Binary {
			continue
		}
		for variant, change := range map[string]func(string) string{"BOM and CRLF": withBOMAndCRLF, "UTF-16": inUTF16} {
			output := mustRender(t, info.Name, sample(), RenderOptions{Path: filepath.Join(t.TempDir(), "out"+info.Extensions[0]), SentenceFiles: true})
			for _, file := range output.Files {
				if err := os.WriteFile(file.Path, []byte(change(string(file.Data))), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			back := mustRead(t, output.Files[0].Path, ReadOptions{})
			wantEqual(t, string(info.Name)+", "+variant, pairsOf(back)[1], "It was late. Nobody minded. → 晚了，可没人在意。")
		}
	}
}

func withBOMAndCRLF(s string) string {
	return "\uFEFF" + strings.ReplaceAll(strings.ReplaceAll(strings.TrimPrefix(s, "\uFEFF"), "\r\n", "\n"), "\n", "\r\n")
}

func inUTF16(s string) string {
	var data []byte
	for _, r := range withBOMAndCRLF(s) { // the samples stay within the Basic Multilingual Plane
		data = append(data, byte(r), byte(r>>8))
	}
	return string(data)
}
