package crf

import (
	"reflect"
	"strings"
	"testing"

	"beadline/aligner"
)

func described(text string) []sentence {
	return describe(&aligner.Text{Sentences: []aligner.Sentence{{Text: text}}})
}

func TestEveryKindOfSpaceIsASpace(t *testing.T) {
	const plain = "Il a dit : « Le bac est là . »"
	for _, space := range []string{"\u00A0", "\u202F", "\u3000", "\t"} {
		if got, want := described(strings.ReplaceAll(plain, " ", space)), described(plain); !reflect.DeepEqual(got, want) {
			t.Errorf("with %+q: %+v, want %+v", space, got, want)
		}
	}
}

func TestNarrationOnOneSideIsNoticed(t *testing.T) {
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
		if describeSpeech([2][]sentence{described(c.source), described(c.target)}, &f); f[narrationOnOneSide] != c.want {
			t.Errorf("%s against %s: %v, want %v", c.source, c.target, f[narrationOnOneSide], c.want)
		}
	}
}
