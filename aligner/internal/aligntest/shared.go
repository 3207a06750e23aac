package aligntest

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/segment"
)

// Shared reads a gold set of $BEADLINE_DATA/corpora, such as "novel-ro-en", whose name ends in
// its languages, or in xx and yy where they vary. It skips the test where the set is absent.
func Shared(t testing.TB, set string) []aligner.Gold {
	t.Helper()
	folder := filepath.Join(cmp.Or(os.Getenv("BEADLINE_DATA"), filepath.Join("..", "shared")), "corpora", set)
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(moduleRoot(), folder)
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "*.gold"))
	if len(paths) == 0 {
		t.Skipf("%s is absent; see BEADLINE_DATA in docs/accuracy.md", folder)
	}
	languages := strings.Split(set, "-")[1:]
	var documents []aligner.Gold
	for _, path := range paths {
		stem := strings.TrimSuffix(path, ".gold")
		gold := aligner.Gold{Name: filepath.Base(stem), Bitext: &aligner.Bitext{
			Source: readText(t, stem+".src", languages[0]),
			Target: readText(t, stem+".tgt", languages[1]),
		}}
		for line := range strings.Lines(read(t, path)) {
			var sides [2][]int
			if err := json.Unmarshal([]byte("["+strings.Replace(line, ":", ",", 1)+"]"), &sides); err != nil {
				t.Fatalf("%s: %v", path, err)
			}
			gold.Beads = append(gold.Beads, aligner.Bead{Source: sides[0], Target: sides[1]})
		}
		documents = append(documents, gold)
	}
	return documents
}

func moduleRoot() string {
	folder, _ := os.Getwd()
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			break
		}
	}
	return folder
}

func readText(t testing.TB, path, language string) aligner.Text {
	text, paragraph := aligner.Text{Language: aligner.Language(language)}, 0
	for line := range strings.Lines(read(t, path)) {
		if line = strings.TrimSpace(line); line == "" {
			paragraph++
		} else {
			text.Sentences = append(text.Sentences, aligner.Sentence{Text: line, Paragraph: paragraph})
		}
	}
	if language == "xx" || language == "yy" {
		text.Language = segment.LanguageOf(text.Sentences)
	}
	return text
}

func read(t testing.TB, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Score aligns the documents and pools their scores against gold.
func Score(t testing.TB, method aligner.Method, options aligner.Options, documents ...aligner.Gold) eval.Scores {
	t.Helper()
	var scores []eval.Scores
	for _, gold := range documents {
		scores = append(scores, eval.Score(gold.Beads, Align(t, method, gold.Bitext, options).Beads))
	}
	return eval.Pool(scores...)
}

// Align runs a method, and fails the test unless each sentence is in exactly one bead.
func Align(t testing.TB, method aligner.Method, bitext *aligner.Bitext, options aligner.Options) aligner.Result {
	t.Helper()
	result, err := method.Align(t.Context(), bitext, options)
	if err == nil {
		err = result.Beads.Validate(bitext.Size())
	}
	if err != nil {
		t.Fatal(err)
	}
	return result
}
