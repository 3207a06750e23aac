package main

import (
	"bytes"
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// The entries are written for this test, in the form of CC-CEDICT.
const sample = `# a comment
書 书 [shu1] /a written work/CL:本[ben3]/
書店 书店 [shu1 dian4] /bookshop; shop for books (of any (printed) kind)/
書舖 书铺 [shu1 pu4] /variant of 書店|书店[shu1 dian4]/
書 书 [Shu1] /surname Shu/
`

func TestDerive(t *testing.T) {
	entries, err := readEntries(strings.NewReader(sample))
	if err != nil {
		t.Fatal(err)
	}
	contents := derive(entries)
	for word, want := range map[string][]string{"书": {"work", "write"}, "书店": {"book", "bookshop", "shop"}, "书铺": {"book", "bookshop", "shop"}} {
		if got := slices.Sorted(maps.Keys(contents.Translations[word])); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", word, got, want)
		}
	}
	if shop := contents.Translations["书店"]; shop["bookshop"] != 1 || shop["shop"] != 0.5 {
		t.Errorf("a gloss's weight is not shared among its content words: %v", shop)
	}
	if contents.Simplified['書'] != '书' || !slices.Equal(contents.Readings['店'], []string{"dian"}) {
		t.Errorf("folds %v, readings %v", contents.Simplified, contents.Readings)
	}
}

func TestTheCommittedTableIsTheGeneratorsOutput(t *testing.T) {
	dictionary := filepath.Join(cmp.Or(os.Getenv("BEADLINE_DATA"), "../../../../../../shared"), "dictionaries", "cedict_ts.u8.gz")
	if _, err := os.Stat(dictionary); err != nil || testing.Short() || runtime.GOARCH != "amd64" {
		t.Skip("needs CC-CEDICT in $BEADLINE_DATA, ten seconds, and the rounding of amd64")
	}
	path := filepath.Join(t.TempDir(), "table.bin")
	if err := run([]string{dictionary, path}); err != nil {
		t.Fatal(err)
	}
	made, _ := os.ReadFile(path)
	if committed, err := os.ReadFile("../table.bin"); err != nil || !bytes.Equal(made, committed) {
		t.Errorf("table.bin is stale (%v); run go generate ./aligner/internal/words/cedict", err)
	}
}

func FuzzEntry(f *testing.F) {
	for line := range strings.Lines(sample) {
		f.Add(strings.TrimSpace(line))
	}
	f.Fuzz(func(t *testing.T, line string) {
		e, ok := parseEntry(line)
		if !ok {
			return
		}
		for stem, weight := range e.stems {
			if stem == "" || weight <= 0 || weight > 1 {
				t.Errorf("%q has weight %g", stem, weight)
			}
		}
		if _, err := derive([]entry{e}).Encode(); err != nil {
			t.Error(err)
		}
	})
}
