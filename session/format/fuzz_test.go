package format

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

// exercise takes whatever was read through all that the program does with it.
func exercise(t *testing.T, document *Document) {
	sizes := extent(document.Beads)
	if document.Bitext != nil {
		sizes[0], sizes[1] = document.Bitext.Size()
	}
	if sizes[0]+sizes[1] > 10_000 {
		return // a few digits can name millions of sentences, which would only slow the search
	}
	whole, _, err := Complete(document.Beads, sizes[0], sizes[1])
	if err == nil {
		err = whole.Validate(sizes[0], sizes[1])
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []Name{Ladder, TSV, TMX, XLIFF, TEI, InterText, Tagged} {
		output, _ := Render(name, document, RenderOptions{Path: "out"}) // a format may refuse it
		for _, file := range output.Files {
			if name == TMX || name == InterText || name == XLIFF || name == TEI {
				wantWellFormed(t, file.Data)
			}
		}
	}
	_ = CheckSameSplit(document, readPairs(t, "The ferry left.\t渡船开了。\n"))
}

func readPairs(t *testing.T, table string) *Document {
	document, err := Parse("a.tsv", []byte(table), ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return document
}

// fuzzFormat puts the file beside the texts of the sample, as written in that format.
func fuzzFormat(f *testing.F, name Name, seeds ...string) {
	path := save(f, name, sample(), RenderOptions{Path: filepath.Join(f.TempDir(), "out"), SentenceFiles: true, Probabilities: true})
	own, err := os.ReadFile(path)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(own)
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		// The encoding is given, since detecting it would take nearly all the time.
		if document, err := Parse(path, data, ReadOptions{Format: name, Encoding: "UTF-8"}); err == nil {
			exercise(t, document)
		}
	})
}

func FuzzBeads(f *testing.F)       { fuzzFormat(f, Beads, "[0]:[0]\n[1]:[0, 1]:2,5\n", "[np.int64(4)]:[4]") }
func FuzzChampollion(f *testing.F) { fuzzFormat(f, Champollion, "3,1 <=> omitted \n") }
func FuzzLadder(f *testing.F)      { fuzzFormat(f, Ladder, "0 0\n6 6\n") }
func FuzzTSV(f *testing.F) {
	fuzzFormat(f, TSV, "T\nen\tzh\tde\n\"a\"\"\"\t\"b\nc\"\t1\n", "a ~~~ b\t<p>\t0\n")
}
func FuzzCSV(f *testing.F)       { fuzzFormat(f, CSV, "sep=;\nid;English;中文\n1;'=a;\"b\"\n") }
func FuzzTMX(f *testing.F)       { fuzzFormat(f, TMX, memory) }
func FuzzInterText(f *testing.F) { fuzzFormat(f, InterText, projectLinks) }
func FuzzXCES(f *testing.F)      { fuzzFormat(f, XCES) }
func FuzzMoses(f *testing.F)     { fuzzFormat(f, Moses, "a ||| b\n ||| c\n") }
func FuzzJSONL(f *testing.F)     { fuzzFormat(f, JSONL, `[{"translation":{"en":"a","zh":["b"]}}]`) }

func FuzzRecognition(f *testing.F) {
	for _, name := range []Name{Beads, TSV, CSV, XLSX, TMX, XLIFF, TEI, Ladder, Champollion, Moses, JSONL} {
		f.Add([]byte(rendered(f, name, sample(), RenderOptions{})))
	}
	f.Add([]byte("0 0 0.5\n1 1 0.5\n4 3 0.3\n")) // hunalign's -bisent, which is told only here
	f.Fuzz(func(t *testing.T, data []byte) {
		if document, err := Parse("standard input", data, ReadOptions{}); err == nil {
			exercise(t, document)
		}
	})
}

// FuzzLinkedText changes the XML text that InterText and XCES links refer to.
func FuzzLinkedText(f *testing.F) {
	f.Add(projectSource)
	f.Add(`<t><p id="h">A</p><s>B<w>c</w></s><s/></t>`)
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, source string) {
		if err := os.WriteFile(filepath.Join(folder, "x.xml"), []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
		links := "<linkGrp fromDoc='x.xml' toDoc='x.xml'><link xtargets='h;h'/></linkGrp>"
		if document, err := Parse(filepath.Join(folder, "a.xml"), []byte(links), ReadOptions{Encoding: "UTF-8"}); err == nil {
			exercise(t, document)
		}
	})
}

// FuzzXLSX changes one member of a workbook, since a changed archive seldom passes its checksums.
func FuzzXLSX(f *testing.F) {
	workbook := []byte(rendered(f, XLSX, sample(), RenderOptions{}))
	archive, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		f.Fatal(err)
	}
	members := make([][]byte, len(archive.File))
	for at, member := range archive.File {
		members[at], _ = fs.ReadFile(archive, member.Name)
		f.Add(uint8(at), members[at])
	}
	f.Fuzz(func(t *testing.T, changed uint8, content []byte) {
		var data bytes.Buffer
		writer := zip.NewWriter(&data)
		for at, member := range members {
			if at == int(changed)%len(members) {
				member = content
			}
			file, _ := writer.CreateHeader(&zip.FileHeader{Name: archive.File[at].Name})
			_, _ = file.Write(member)
		}
		_ = writer.Close()
		if document, err := Parse("a.xlsx", data.Bytes(), ReadOptions{}); err == nil {
			exercise(t, document)
		}
	})
}
