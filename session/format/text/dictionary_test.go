package text_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/simplifiedchinese"

	"beadline/aligner"
	"beadline/session/format/text"
)

func TestLoadDictionaryUnpacksAndDecodes(t *testing.T) {
	data := gzipped(encode(simplifiedchinese.GBK, "we <> 我们\r\nbroken\r\ntime <> 时间\r\nproblem <> 这个问题\r\n"))
	dictionary, notices, err := text.LoadDictionary(write(t, t.TempDir(), "words.dict.gz", data))
	if err != nil || len(dictionary.Pairs) != 3 || dictionary.Pairs[1] != (aligner.WordPair{Source: "time", Target: "时间", Weight: 1}) {
		t.Fatalf("got %v, %v", dictionary, err)
	}
	if len(notices) != 1 || !strings.Contains(notices[0], "line 2") {
		t.Errorf("got the notices %q", notices)
	}
}

func TestADictdDatabaseOpensByAnyOfItsNames(t *testing.T) {
	folder := t.TempDir()
	index := write(t, folder, "de-fr.index", []byte("zug\tA\tK\n"))
	_, _, err := text.LoadDictionary(index)
	wantError(t, err, index, ".dict.dz")
	entries := write(t, folder, "de-fr.dict.dz", gzipped([]byte("Zug\ntrain\n")))
	for _, path := range []string{index, entries, filepath.Join(folder, "de-fr.dict"), filepath.Join(folder, "de-fr")} {
		dictionary, _, err := text.LoadDictionary(path)
		if err != nil || !slices.Equal(dictionary.Pairs, []aligner.WordPair{{Source: "Zug", Target: "train", Weight: 1}}) {
			t.Errorf("%s: got %v, %v", path, dictionary, err)
		}
	}
}

func BenchmarkLoadCEDICT(b *testing.B) {
	readShared(b, "README.md")
	for b.Loop() {
		if _, notices, err := text.LoadDictionary(shared + "dictionaries/cedict_ts.u8.gz"); err != nil || notices != nil {
			b.Fatal(notices, err)
		}
	}
}
