package wordpair

import (
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
)

func bitextOf(from aligner.Language, source string, to aligner.Language, target string) *aligner.Bitext {
	return &aligner.Bitext{Source: aligntest.Text(from, source), Target: aligntest.Text(to, target)}
}

func originOf(l *Lexicon, source, target string) Origin {
	u, inSource := l.Source.Find(l.Source.Keys(source)[0])
	v, inTarget := l.Target.Find(l.Target.Keys(target)[0])
	if !inSource || !inTarget {
		return 0
	}
	pair, _ := l.Find(u, v)
	return pair.Origin
}

func TestOrigins(t *testing.T) {
	chinese := bitextOf("zh", "林小梅在圖書館微笑了二十五次？", "en", "Did Lin Xiaomei laugh twenty-five times in the library?")
	european := bitextOf("de", "Die Expedition nach Kalkutta kostet 3 Millionen.", "fr", "L'expédition à Calcutta coûte 3000000.")
	russian := bitextOf("ru", "Философия в Москве", "en", "Philosophy in Moscow")
	for _, c := range []struct {
		bitext         *aligner.Bitext
		source, target string
		want           Origin
	}{
		{chinese, "图书馆", "library", Listed},
		{chinese, "微笑", "laugh", Partial},
		{chinese, "林", "Lin", Reading},
		{chinese, "梅", "Xiaomei", Reading},
		{chinese, "二十五", "twenty", Identical},
		{chinese, "？", "?", Identical},
		{european, "Expedition", "expédition", Cognate},
		{european, "Kalkutta", "Calcutta", Cognate},
		{european, "3", "3000000", Cognate},
		{russian, "Философия", "Philosophy", Cognate},
	} {
		swapped := &aligner.Bitext{Source: c.bitext.Target, Target: c.bitext.Source}
		if originOf(Build(c.bitext, aligner.Options{}), c.source, c.target)&c.want == 0 ||
			originOf(Build(swapped, aligner.Options{}), c.target, c.source)&c.want == 0 {
			t.Errorf("%s and %s are not paired both ways with origin %d", c.source, c.target, c.want)
		}
	}
	if Build(chinese, aligner.Options{NoBuiltinDictionary: true}).HasDictionary || Build(european, aligner.Options{}).HasDictionary {
		t.Error("the built-in table was used unasked")
	}
}

func TestADictionaryWorksEitherWayRound(t *testing.T) {
	bitext := bitextOf("de", "Die Hunde am Gipfelgrat", "fr", "Les chiens sur l'arête")
	forward := &aligner.Dictionary{Name: "words", Pairs: []aligner.WordPair{
		{Source: "Hund", Target: "chien", Weight: 1}, {Source: "Grat", Target: "arête", Weight: 1}, {Source: "Katze", Target: "chat", Weight: 1},
	}}
	backward := &aligner.Dictionary{Name: "words"}
	for _, pair := range forward.Pairs {
		backward.Pairs = append(backward.Pairs, aligner.WordPair{Source: pair.Target, Target: pair.Source, Weight: 1})
	}
	for _, dictionary := range []*aligner.Dictionary{forward, backward} {
		l := Build(bitext, aligner.Options{Dictionaries: []*aligner.Dictionary{dictionary}})
		if want := "words: 3 entries loaded, 1 of them occur in the texts"; originOf(l, "Hunde", "chiens") != Listed || l.Notes[0] != want {
			t.Errorf("origin %d, notes %q", originOf(l, "Hunde", "chiens"), l.Notes)
		}
	}
	if l := Build(bitext, aligner.Options{Dictionaries: []*aligner.Dictionary{forward}}); originOf(l, "Gipfelgrat", "arête") != Partial {
		t.Error("the compound was not split")
	}
}

func TestAUsersHeadwordsCutHanText(t *testing.T) {
	dictionary := &aligner.Dictionary{Pairs: []aligner.WordPair{{Source: "chien", Target: "小狗", Weight: 1}}}
	l := Build(bitextOf("zh", "小狗跑", "fr", "Le chien court"), aligner.Options{Dictionaries: []*aligner.Dictionary{dictionary}})
	if len(l.Source.Tokens) != 2 || originOf(l, "小狗", "chien") != Listed {
		t.Errorf("types %+v, pairs %+v", l.Source.Types, l.Pairs)
	}
}
