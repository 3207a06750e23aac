package concept

import (
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/words/cedict"
)

func tableOf(words map[string]Weights) *Table {
	return Open(string(Contents{Lists: map[aligner.Language]map[string]Weights{"xx": words}}.Encode()))
}

func TestAListGivesBackWhatWasPutIn(t *testing.T) {
	random, letters := rand.New(rand.NewPCG(1, 1)), []rune("abéèж字孝")
	coin := func() string {
		word := make([]rune, 1+random.IntN([]int{4, 40}[random.IntN(2)]))
		for k := range word {
			word[k] = letters[random.IntN(len(letters))]
		}
		return string(word)
	}
	words := map[string]Weights{}
	for range 2000 {
		senses := Weights{}
		for range 1 + random.IntN(5) {
			senses[uint16(random.IntN(1<<16))] = 1
		}
		words[coin()] = senses
	}
	list := tableOf(words).List("xx")
	check := func(word string) {
		got := Weights{}
		for id, weight := range list.Concepts(word).All {
			got[id] = float64(weight)
		}
		longest := len(word)
		for longest > 0 && words[word[:longest]] == nil {
			longest--
		}
		if !maps.Equal(got, words[word]) || list.Longest(word) != longest {
			t.Fatalf("%q has %v and starts with a word of %d bytes, want %v and %d", word, got, list.Longest(word), words[word], longest)
		}
	}
	for word := range words {
		check(word)
		check(coin())
	}
}

func TestAnAffixThatRecursIsTrustedMore(t *testing.T) {
	stems := strings.Fields("badokim gopitul kidabor tupogin lumevas zenerut morilap wanesek")
	words := map[string]Weights{}
	for id, stem := range stems {
		words[stem] = Weights{uint16(id): 1}
	}
	list := tableOf(words).List("xx")
	for _, inflect := range []func(string) string{
		func(stem string) string { return "yu" + stem },
		func(stem string) string { return stem + "yuxy" },
	} {
		var text []string
		for _, stem := range stems {
			text = append(text, inflect(stem))
		}
		alone, among := list.Match(text[:1], 0.01), list.Match(text, 0.01)
		if len(alone) != 1 || len(among) != len(stems) || among[0].Concepts != list.Concepts(stems[0]) || among[0].Weight <= alone[0].Weight {
			t.Errorf("%s matches %v alone, and %v among its like", text[0], alone, among)
		}
	}
	if got := list.Match([]string{"xyzzy", stems[1]}, 0.01); len(got) != 1 || got[0].Word != 1 || got[0].Weight != 1 {
		t.Errorf("a stranger and a listed word match %v", got)
	}
}

func TestTheBuiltinTable(t *testing.T) {
	if len(embedded) > 8_000_000 {
		t.Errorf("the table has %d bytes", len(embedded))
	}
	table := Builtin()
	for _, varieties := range [][]aligner.Language{{"nb", "nn", "no"}, {"sr-Cyrl", "hr", "bs"}, {"id", "ms"}, {"zh-Hant", "yue"}, {"fil", "tl"}, {"am"}} {
		for _, language := range varieties {
			if list := table.List(language); list == nil || list != table.List(varieties[0]) {
				t.Errorf("%s does not have the list of %s", language, varieties[0])
			}
		}
	}
	// The stems are numbered as in the other table, so a new copy of that one needs a new copy of this.
	for _, word := range []string{"apple", "zebra"} {
		found := false
		for id := range table.List("en").Concepts(Spelling("en", word)).All {
			for stem := range table.English(id).All {
				found = found || cedict.Builtin().Spelling(cedict.Stem(stem)) == Spelling("en", word)
			}
		}
		if !found {
			t.Errorf("%s does not lead back to its stem; generate the table again", word)
		}
	}
}
