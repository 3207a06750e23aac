package format

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
)

func shared(t *testing.T, path string) string {
	t.Helper()
	path = filepath.Join("..", "..", "..", "shared", path)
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
