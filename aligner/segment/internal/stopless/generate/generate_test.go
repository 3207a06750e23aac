package main

import (
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/segment/internal/ntrex"
	"beadline/aligner/segment/internal/stopless"
)

// Five-fold cross-validation by article. Run with -v for the figures in docs/sentences.md.
func TestArticlesLeftOutAreSplit(t *testing.T) {
	data, found := ntrex.Data("../../../../..")
	if !found {
		t.Skip("the public data is absent; set BEADLINE_DATA")
	}
	for lang, floor := range map[aligner.Language]float64{"th": 0.6, "lo": 0.69} {
		paragraphs, err := readParagraphs(data, lang)
		if err != nil {
			t.Fatal(err)
		}
		const folds = 5
		var hits, made, wanted float64
		for fold := range folds {
			from, to := fold*len(paragraphs)/folds, (fold+1)*len(paragraphs)/folds
			model, err := stopless.Train(lang, slices.Concat(paragraphs[:from], paragraphs[to:]))
			if err != nil {
				t.Fatal(err)
			}
			for _, sentences := range paragraphs[from:to] {
				cuts, start := model.Cuts(strings.Join(sentences, " ")), 0
				made += float64(len(cuts))
				for _, sentence := range sentences[:len(sentences)-1] {
					wanted++
					if slices.Contains(cuts, start+len(strings.TrimRight(sentence, " "))) {
						hits++
					}
					start += len(sentence) + 1
				}
			}
		}
		f1 := 2 * hits / (made + wanted)
		t.Logf("%s: precision %.3f, recall %.3f, F1 %.3f", lang, hits/made, hits/wanted, f1)
		if f1 < floor {
			t.Errorf("%s: want F1 %.2f", lang, floor)
		}
	}
}
