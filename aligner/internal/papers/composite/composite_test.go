package composite

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/papers/galechurch"
)

func TestStagesAddPairs(t *testing.T) {
	words := aligntest.Invented()
	gold := words.Write(1, 150)
	// Word correspondence keeps to the order of the texts, so it cannot pair both of two
	// sentences that changed places. The first two that do so share a number.
	swap := func(k int, numbers int) aligner.Bead {
		for gold.Beads[k].Shape() != gold.Beads[k+1].Shape() || len(gold.Beads[k].Target) > 1 {
			k++
		}
		i, j := gold.Beads[k].Source[0], gold.Beads[k].Target[0]
		source, target := gold.Bitext.Source.Sentences, gold.Bitext.Target.Sentences
		for n := range 2 {
			source[i+n].Text += strings.Repeat(fmt.Sprint(" ", 70+n), numbers)
			target[j+n].Text += strings.Repeat(fmt.Sprint(" ", 70+n), numbers)
		}
		target[j].Text, target[j+1].Text = target[j+1].Text, target[j].Text
		return aligner.Bead{Source: []int{i, i + 1}, Target: []int{j, j + 1}}
	}
	numbered, plain := swap(40, 1), swap(100, 0)
	options := aligner.Options{Dictionaries: []*aligner.Dictionary{&words.Dictionary}}
	for stage, want := range map[Stage][2]bool{WSL: {false, false}, NPC: {true, false}, CWC: {true, true}} {
		beads := fmt.Sprint(aligntest.Align(t, Method{Settings: Settings{Stage: stage}}, gold.Bitext, options).Beads)
		for k, swapped := range []aligner.Bead{numbered, plain} {
			i, j := swapped.Source[0], swapped.Target[0]
			if got := strings.Contains(beads, fmt.Sprintf("[%d]:[%d]", i, j+1)) && strings.Contains(beads, fmt.Sprintf("[%d]:[%d]", i+1, j)); got != want[k] {
				t.Errorf("stage %s: found the crossing in %s: %v, want %v", stage, swapped, got, want[k])
			}
		}
	}
}

func TestAbsentResourcesAreNamed(t *testing.T) {
	chinese, invented := aligntest.EnglishChinese().Write(1, 10).Bitext, aligntest.Invented().Write(1, 10).Bitext
	sem := Settings{Stage: Sem}
	for _, c := range []struct {
		method  Method
		bitext  *aligner.Bitext
		options aligner.Options
		want    string
	}{
		{Method{sem, nil}, chinese, aligner.Options{}, "--wordnet DIR"},
		{Method{sem, fstest.MapFS{}}, chinese, aligner.Options{}, "found no WordNet files"},
		{Method{sem, tinyWordNet()}, chinese, aligner.Options{NoBuiltinDictionary: true}, "--dict FILE"},
		{Method{sem, tinyWordNet()}, invented, aligner.Options{}, "neither text is in English"},
	} {
		if _, err := c.method.Align(t.Context(), c.bitext, c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got error %v, want one with %q", err, c.want)
		}
	}
	aligntest.Align(t, Method{sem, tinyWordNet()}, chinese, aligner.Options{})
	if warnings := aligntest.Align(t, Method{}, invented, aligner.Options{}).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], "--dict FILE") {
		t.Errorf("without a dictionary the warnings are %q", warnings)
	}
}

func TestSettings(t *testing.T) {
	weights, err := Lengths("").Weights()
	if err != nil || len(weights) != 13 {
		t.Errorf("the default is %d lengths (%v), want the paper's 13", len(weights), err)
	}
	if weights, err := Lengths("1:2:1, 0:0.5:0").Weights(); err != nil || fmt.Sprint(weights) != "[{0.25 0.5 0.25} {0 1 0}]" {
		t.Errorf("got weights %v, %v", weights, err)
	}
	for _, bad := range []Settings{
		{Stage: "all"}, {Lengths: "1:1"}, {Lengths: "0:0:0"}, {Lengths: "1:1:1:1"}, {Lengths: "2:-1:0"}, {Lengths: "NaN:1:1"},
		{Cutoffs: Cutoffs{Length: 1.5}}, {Cutoffs: Cutoffs{NPC: -1}},
	} {
		if bad.Validate() == nil {
			t.Errorf("%+v was taken", bad)
		}
	}
}

func FuzzLengths(f *testing.F) {
	f.Add("1:1:1,1:2:1,0:0:1")
	f.Fuzz(func(t *testing.T, text string) {
		weights, _ := Lengths(text).Weights()
		for _, w := range weights {
			if sum := w.Words + w.Characters + w.Signature; !(sum > 0.999 && sum < 1.001) {
				t.Errorf("the weights %v sum to %v", w, sum)
			}
		}
	})
}

func TestBeatsGaleChurchOnNoisyText(t *testing.T) {
	documents := aligntest.Shared(t, "noisy-en-zh")
	got, baseline := aligntest.Score(t, Method{}, aligner.Options{}, documents...), aligntest.Score(t, galechurch.Method{}, aligner.Options{}, documents...)
	if f1 := got.Exact.F1(); f1 <= baseline.Exact.F1() || f1 < 0.88 {
		t.Errorf("F1 is %.3f, and that of gale-church %.3f", f1, baseline.Exact.F1())
	}
}
