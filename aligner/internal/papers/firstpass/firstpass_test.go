package firstpass

import (
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
)

func gather(t *testing.T, bitext *aligner.Bitext, options aligner.Options, want int) Sample {
	t.Helper()
	sample, err := Gather(t.Context(), bitext, options, want)
	if err != nil {
		t.Fatal(err)
	}
	return sample
}

func TestSureBeadsAreRight(t *testing.T) {
	words := aligntest.Invented()
	gold := words.Write(1, 600)
	listed := aligner.Options{Dictionaries: []*aligner.Dictionary{&words.Dictionary}}
	for name, c := range map[string]struct {
		gold    aligner.Gold
		options aligner.Options
	}{
		"by length alone":      {gold: gold},
		"with a third omitted": {aligntest.Cut(gold, aligner.Source, 0, 200), listed},
	} {
		found := gather(t, c.gold.Bitext, c.options, 100).Found
		if right := eval.Score(c.gold.Beads, found).Exact.Right; len(found) != 100 || right < 97 {
			t.Errorf("%s: %d of %d beads are right", name, right, len(found))
		}
	}
}

func TestSureBeadsOfSharedSets(t *testing.T) {
	novel := aligntest.Shared(t, "novel-ro-en")[0]
	for _, gold := range append(aligntest.Shared(t, "noisy-en-zh"), aligntest.Cut(novel, aligner.Source, 0, 1000)) {
		found := gather(t, gold.Bitext, aligner.Options{}, 100).Found
		if precision := eval.Score(gold.Beads, found).Exact.Precision(); precision < 0.85 {
			t.Errorf("%s: precision is %.2f on %d beads", gold.Name, precision, len(found))
		}
	}
}

func TestGoldComesFirst(t *testing.T) {
	words := aligntest.EnglishChinese()
	own, other := words.Write(1, 60), words.Write(2, 30)
	options := aligner.Options{Pinned: own.Beads[:5], Training: []aligner.Gold{aligntest.Swap(other)}}
	if sample := gather(t, own.Bitext, options, 45); sample.Enough || len(sample.Given) != 35 || len(sample.Found) != 10 {
		t.Errorf("45 wanted: %s", sample.Note())
	}
	sample := gather(t, own.Bitext, options, 35)
	if !sample.Enough || len(sample.Found) != 0 {
		t.Errorf("35 wanted: %s", sample.Note())
	}
	for k, bead := range sample.Given[5:] {
		if got, want := sample.Bitext.Source.Join(bead.Source), other.Bitext.Source.Join(other.Beads[k].Source); got != want {
			t.Fatalf("gold in the other direction: bead %d has the source %q, want %q", k, got, want)
		}
	}
}

func TestGoldOfOtherTextsIsRefused(t *testing.T) {
	gold := aligntest.Invented().Write(1, 3)
	gold.Name, gold.Beads = "old.gold", aligner.Alignment{{Source: []int{0}, Target: []int{99}}}
	_, err := Given(gold.Bitext, aligner.Options{Training: []aligner.Gold{gold}})
	if err == nil || !strings.Contains(err.Error(), "old.gold: bead [0]:[99]") {
		t.Errorf("got error %v", err)
	}
}
