package wordmatch

import (
	"math/rand/v2"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/lattice"
)

func TestEachWordIsInOnePairAtMost(t *testing.T) {
	bitext := &aligner.Bitext{
		Source: aligntest.Text("en", "cat cat cat zzz?", "dog"),
		Target: aligntest.Text("zh", "猫，猫？", "狗，猫"),
	}
	words, err := Require(t.Context(), "test", bitext, aligner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	counter := words.NewCounter()
	if got, want := counter.Of(0, 0), (Count{Pairs: 2, Source: 4, Target: 2}); got != want {
		t.Errorf("the first sentences count %+v, want %+v", got, want)
	}
	if got, want := counter.Between(lattice.Point{}, lattice.Point{Source: 2, Target: 2}), (Count{4, 5, 4}); got != want {
		t.Errorf("the texts count %+v, want %+v", got, want)
	}
}

func TestWhatACounterRemembersChangesNothing(t *testing.T) {
	words, err := Find(t.Context(), aligntest.EnglishChinese().Write(1, 30).Bitext, aligner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	counter, random := words.NewCounter(), rand.New(rand.NewPCG(1, 1))
	for range 300 {
		from := lattice.Point{Source: random.IntN(20), Target: random.IntN(20)}
		to := lattice.Point{Source: from.Source + random.IntN(7), Target: from.Target + random.IntN(7)}
		if got, want := counter.Between(from, to), words.NewCounter().Between(from, to); got != want {
			t.Fatalf("from %v to %v: got %+v, but a new counter gives %+v", from, to, got, want)
		}
	}
}

func TestAnAbsentOrUselessDictionaryIsNamed(t *testing.T) {
	bitext := &aligner.Bitext{Source: aligntest.Text("xx", "Hund"), Target: aligntest.Text("fr", "chien")}
	if _, err := Require(t.Context(), "sun", bitext, aligner.Options{}); err == nil || !strings.Contains(err.Error(), "--dict") {
		t.Errorf("with no dictionary: got error %v", err)
	}
	useless := &aligner.Dictionary{Pairs: []aligner.WordPair{{Source: "perro", Target: "cane", Weight: 1}}}
	words, err := Require(t.Context(), "sun", bitext, aligner.Options{Dictionaries: []*aligner.Dictionary{useless}})
	if err != nil || len(words.Warnings) != 1 {
		t.Errorf("with a dictionary of other languages: got %+v, %v, want a warning", words, err)
	}
}
