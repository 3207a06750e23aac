package wordpair

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
)

// A made-up word, different in each language.
func coined(language string, number int) string {
	return fmt.Sprintf("%s%c%c", language, 'a'+number/26, 'a'+number%26)
}

func TestADictionaryThatDoesNotFitGetsNoWeight(t *testing.T) {
	const words, sentences = 200, 100
	random, bitext := rand.New(rand.NewPCG(1, 1)), &aligner.Bitext{Source: aligner.Text{Language: "xx"}, Target: aligner.Text{Language: "yy"}}
	for range sentences {
		var source, target []string
		for range 8 {
			word := random.IntN(words)
			source, target = append(source, coined("mo", word)), append(target, coined("ri", word))
		}
		bitext.Source.Sentences = append(bitext.Source.Sentences, aligner.Sentence{Text: strings.Join(source, " ")})
		bitext.Target.Sentences = append(bitext.Target.Sentences, aligner.Sentence{Text: strings.Join(target, " ")})
	}
	right, wrong := &aligner.Dictionary{Name: "right"}, &aligner.Dictionary{Name: "wrong"}
	for word := range words {
		right.Pairs = append(right.Pairs, aligner.WordPair{Source: coined("mo", word), Target: coined("ri", word), Weight: 1})
		wrong.Pairs = append(wrong.Pairs, aligner.WordPair{Source: coined("mo", word), Target: coined("ri", (word+7)%words), Weight: 1})
	}
	weighed := func(dictionaries ...*aligner.Dictionary) (*Lexicon, bool) {
		l := Build(bitext, aligner.Options{Dictionaries: dictionaries})
		return l, l.Weigh(sentences, func(k int) (source, target []int32) { return l.Source.Sentence(k), l.Target.Sentence(k) })
	}
	alone, changed := weighed(right)
	if changed || !alone.HasDictionary {
		t.Error("the right dictionary lost weight")
	}
	if both, changed := weighed(wrong, right); !changed || !slices.Equal(both.Pairs, alone.Pairs) || !strings.HasPrefix(both.Notes[2], "wrong: given no weight") {
		t.Errorf("beside the wrong dictionary there are %d pairs, not %d; notes %q", len(both.Pairs), len(alone.Pairs), both.Notes)
	}
	if l, _ := weighed(wrong); l.HasDictionary {
		t.Error("the wrong dictionary still counts as one")
	}
}
