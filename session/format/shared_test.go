package format

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
)

func shared(t *testing.T, path string) string {
	t.Helper()
	root := cmp.Or(os.Getenv("BEADLINE_DATA"), "../shared")
	if !filepath.IsAbs(root) {
		root = filepath.Join("..", "..", root)
	}
	path = filepath.Join(root, path)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("%s is absent", path)
	}
	return path
}

// The counts of beads are those of the links or lines in each file.
var realFiles = map[string]int{
	"intertext/Obama-Inauguracni_rec.cs-00.no-00.alignment.xml": 112,
	"intertext/dev-anno.002_zh.002_en.xml":                      241,
	"two-annotators/dev-anno-1.002_zh.002_en.xml":               237,
	"two-annotators/dev-anno-2.002_zh.002_en.xml":               242,
	"champollion/198706005.gold.align":                          214,
	"hunalign/hand.ladder":                                      571,
	"hunalign/auto.ladder":                                      578,
	"xces/svenprf.xces":                                         285,
	"xliff/test1.docx.sdlxliff":                                 6,
	"xliff/test02.xlf":                                          5,
	"tmx/html_test.tmx":                                         11,
	"faults/xces-as-table/pair.xces":                            40,
	"faults/xliff-as-table/job.sdlxliff":                        3,
	"faults/xliff-circle/job.xlf":                               1,
}

func TestRealFilesOpenWithTheirTexts(t *testing.T) {
	for name, beads := range realFiles {
		document := mustRead(t, shared(t, "files/"+name), ReadOptions{})
		wantEqual(t, "beads of "+name, len(document.Beads), beads)
		if document.Bitext == nil {
			t.Fatalf("%s: no texts", name)
		}
		sources, targets := document.Bitext.Size()
		whole, _, err := Complete(document.Beads, sources, targets)
		if err == nil {
			err = whole.Validate(sources, targets)
		}
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestRealGoldEqualsItsTwin(t *testing.T) {
	for name, twinName := range map[string]string{
		"files/champollion/198706005.gold.align": "corpora/noisy-en-zh/198706005.gold",
		"files/hunalign/hand.ladder":             "corpora/magazine-hu-en/dtm.gold",
	} {
		document, twin := mustRead(t, shared(t, name), ReadOptions{}), mustRead(t, shared(t, twinName), ReadOptions{})
		wantEqual(t, name, spell(document.Beads), spell(twin.Beads))
		if err := CheckSameSplit(document, twin); err != nil {
			t.Error(err)
		}
	}
}

func TestRealInterTextComesBackByteForByte(t *testing.T) {
	for name := range realFiles {
		if filepath.Ext(name) != ".xml" {
			continue
		}
		path := shared(t, "files/"+name)
		document := throughJSON(t, mustRead(t, path, ReadOptions{}))
		for _, file := range mustRender(t, InterText, document, RenderOptions{Path: filepath.Base(path)}).Files {
			original, err := os.ReadFile(filepath.Join(filepath.Dir(path), file.Path))
			if err != nil || string(original) != string(file.Data) {
				t.Errorf("%s differs from the original (%v)", file.Path, err)
			}
		}
	}
}

// throughJSON keeps of a document what a review does.
func throughJSON(t *testing.T, document *Document) *Document {
	t.Helper()
	stored, err := json.Marshal(document.Origin)
	restored := &Document{Bitext: document.Bitext, Beads: document.Beads}
	if err == nil {
		err = json.Unmarshal(stored, &restored.Origin)
	}
	if err != nil {
		t.Fatal(err)
	}
	return restored
}

// hunalign's -bisent prints those rungs of its ladder on which a 1:1 bead starts.
func TestRealLadderAsBisent(t *testing.T) {
	path := shared(t, "files/hunalign/auto.ladder")
	whole := mustRead(t, path, ReadOptions{})
	data, _ := os.ReadFile(path)
	lines, list := strings.SplitAfter(string(data), "\n"), ""
	for at, line := range lines[:len(lines)-1] {
		from, _ := parseRung(line)
		if to, _ := parseRung(lines[at+1]); to == (rung{from[0] + 1, from[1] + 1}) {
			list += line
		}
	}
	want := slices.DeleteFunc(whole.Beads, func(b aligner.Bead) bool { return b.Shape() != aligner.Shape{Source: 1, Target: 1} })
	back, err := Parse("standard input", []byte(list), ReadOptions{Source: TextOptions{Path: whole.Inputs[1]}, Target: TextOptions{Path: whole.Inputs[2]}})
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "beads", spell(back.Beads), spell(want))
}

func TestRealXCESToInterTextHasNoIDTwice(t *testing.T) {
	output := mustRender(t, InterText, mustRead(t, shared(t, "files/xces/svenprf.xces"), ReadOptions{}), RenderOptions{Path: "a.xml"})
	for _, file := range output.Files[1:] {
		seen := map[string]bool{}
		for _, attribute := range regexp.MustCompile(` id="[^"]*"`).FindAllString(string(file.Data), -1) {
			wantEqual(t, attribute+" again", seen[attribute], false)
			seen[attribute] = true
		}
	}
}
