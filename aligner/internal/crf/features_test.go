package crf

import (
	"testing"

	"beadline/aligner"
)

func TestNarrationOnOneSideIsNoticed(t *testing.T) {
	side := func(text string) []sentence {
		return describe(&aligner.Text{Sentences: []aligner.Sentence{{Text: text}}})
	}
	for _, c := range []struct {
		source, target string
		want           float32
	}{
		{"“船来了。”", `"The boat is here," the old man said.`, 1},
		{"老人说：“船来了。”", `'The boat is here.'`, 1},
		{"老人说：“船来了。”", `"The boat is here," the old man said.`, 0},
		{"“船来了。”", `"The boat is here."`, 0},
		{"“船来了。”", "The old man said that the boat was there.", 0},
	} {
		var f features
		if describeSpeech([2][]sentence{side(c.source), side(c.target)}, &f); f[narrationOnOneSide] != c.want {
			t.Errorf("%s against %s: %v, want %v", c.source, c.target, f[narrationOnOneSide], c.want)
		}
	}
}
