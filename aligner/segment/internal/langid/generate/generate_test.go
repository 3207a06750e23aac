package main

import (
	"bytes"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"beadline/aligner/segment/internal/langid"
	"beadline/aligner/segment/internal/ntrex"
)

func publicData(t *testing.T) fs.FS {
	t.Helper()
	data, found := ntrex.Data("../../../../..")
	if !found {
		t.Skip("the public data is absent; set BEADLINE_DATA")
	}
	return data
}

func TestTheCommittedProfilesAreTheGeneratorsOwn(t *testing.T) {
	samples, err := readSamples(publicData(t), func(articles []ntrex.Article) []ntrex.Article { return articles })
	if err != nil {
		t.Fatal(err)
	}
	if committed, err := os.ReadFile("../profiles.bin"); err != nil || !bytes.Equal(langid.Encode(samples), committed) {
		t.Errorf("profiles.bin is not what the generator makes (%v)", err)
	}
}

// The profiles are made from the first half of the articles and tried on the second.
// Run with -v for the figures in docs/sentences.md.
func TestArticlesLeftOutAreRecognised(t *testing.T) {
	data := publicData(t)
	samples, err := readSamples(data, func(articles []ntrex.Article) []ntrex.Article { return articles[:len(articles)/2] })
	if err != nil {
		t.Fatal(err)
	}
	profiles := langid.Train(samples)
	leftOut, _ := readSamples(data, func(articles []ntrex.Article) []ntrex.Article { return articles[len(articles)/2:] })
	terms := strings.Fields(leftOut[0].Prose)
	for _, trial := range []struct {
		name           string
		words, english int
		right, wrong   float64
	}{
		{"600 words", 600, 0, 0.99, 0.01},
		{"300 words among 300 English ones", 300, 300, 0.98, 0.02},
		{"20 words", 20, 0, 0.9, 0.06},
	} {
		var right, wrong, all float64
		for _, sample := range leftOut {
			words := strings.Fields(sample.Prose)
			const pieces = 3
			for piece := 0; piece < pieces && len(words) >= 1000; piece++ {
				start := piece * (len(words) - trial.words) / pieces
				text := words[start : start+trial.words]
				if words[0][0] < 0xC9 { // Package segment keeps the scripts apart.
					text = slices.Concat(text, terms[:trial.english])
				}
				all++
				if got := profiles.Detect(text); got == sample.Language {
					right++
				} else if got != "" {
					wrong++
					t.Logf("%s of %s taken for %s", trial.name, sample.Language, got)
				}
			}
		}
		t.Logf("%s: %.3f right, %.3f wrong, of %.0f", trial.name, right/all, wrong/all, all)
		if right/all < trial.right || wrong/all > trial.wrong {
			t.Errorf("%s: want %.2f right and at most %.2f wrong", trial.name, trial.right, trial.wrong)
		}
	}
}
