package crf

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"runtime"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
)

func TestGradientIsTheSlopeOfTheLoss(t *testing.T) {
	gold := aligntest.Cut(aligntest.Invented().Write(3, 40), aligner.Target, 10, 3)
	examples, err := examplesOf(t.Context(), gold, aligner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	o, x := objective{examples, Builtin().vector(), 1}, roughModel().vector()
	_, gradient := o.evaluate(t.Context(), x)
	const step = 0.004
	for p := range x {
		x[p] += step
		above, _ := o.evaluate(t.Context(), x)
		x[p] -= 2 * step
		below, _ := o.evaluate(t.Context(), x)
		x[p] += step
		if slope := (above - below) / (2 * step); math.Abs(slope-gradient[p]) > 0.02+0.01*math.Abs(slope) {
			t.Errorf("weight %d: gradient %g, slope %g", p, gradient[p], slope)
		}
	}
}

// merged is gold whose maker joins each sentence that ends in a colon to the next.
func merged(seed uint64) aligner.Gold {
	gold := aligntest.Invented().Write(seed, 150)
	var beads aligner.Alignment
	for k := 0; k < len(gold.Beads); k++ {
		bead := gold.Beads[k]
		if k%5 == 1 && k+1 < len(gold.Beads) {
			for side := range aligner.Side(2) {
				ids := bead.Side(side)
				gold.Bitext.Side(side).Sentences[ids[len(ids)-1]].Text += ":"
			}
			k++
			bead = aligner.Bead{Source: append(bead.Source, gold.Beads[k].Source...), Target: append(bead.Target, gold.Beads[k].Target...)}
		}
		beads = append(beads, bead)
	}
	gold.Beads = beads
	return gold
}

func TestTrainingLearnsAHabitThatHoldsOnUnseenText(t *testing.T) {
	trainer := Trainer{Start: Builtin(), Folds: 3}
	model, trials, err := trainer.Train(t.Context(), []aligner.Gold{merged(1), merged(2)})
	if err != nil {
		t.Fatal(err)
	}
	var before, after []eval.Scores
	for _, trial := range trials {
		if err := trial.Gold.Beads.Validate(trial.Gold.Bitext.Size()); err != nil {
			t.Errorf("%s: %v", trial.Gold.Name, err)
		}
		before, after = append(before, eval.Score(trial.Gold.Beads, trial.Before)), append(after, eval.Score(trial.Gold.Beads, trial.After))
	}
	if from, to := eval.Pool(before...).Exact.F1(), eval.Pool(after...).Exact.F1(); len(trials) != 6 || to < from+0.15 {
		t.Errorf("%d trials took F1 from %.3f to %.3f", len(trials), from, to)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	trainer.Folds = 1
	if again, _, _ := trainer.Train(t.Context(), []aligner.Gold{merged(1), merged(2)}); *again != *model {
		t.Error("one core gives other weights")
	}
}

func TestTooLittleGoldIsRefused(t *testing.T) {
	_, _, err := Trainer{Start: Builtin()}.Train(t.Context(), []aligner.Gold{aligntest.Invented().Write(1, 5)})
	if err == nil || !strings.Contains(err.Error(), "more gold") {
		t.Errorf("got %v", err)
	}
}

func TestAModelOfEachVersionStillGivesSensibleBeads(t *testing.T) {
	gold := aligntest.EnglishChinese().Write(1, 60)
	for version := 1; version <= modelVersion; version++ {
		data, err := os.ReadFile(fmt.Sprintf("testdata/model-%d.json", version))
		if err != nil {
			t.Fatal(err)
		}
		m, err := ReadModel(bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
		if got := aligntest.Score(t, Method{m}, aligner.Options{}, gold, runTogether(gold, aligner.Source)).Exact.F1(); got < 0.95 {
			t.Errorf("version %d: F1 %.3f", version, got)
		}
	}
}

func TestBadModelsAreNamed(t *testing.T) {
	for file, want := range map[string]string{
		`{"beadlineModel":1,"weights":{"unp`: "not a whole model file",
		`{"name":"x"}`:                       "not a model file",
		`{"beadlineModel":3}`:                "upgrade beadline",
		`{"beadlineModel":2,"weights":{"unpaired":1},"traits":{"rhymed":{}}}`: `"rhymed"`,
		`{"beadlineModel":1,"weights":{"charm":1}}`:                           `"charm"`,
		`{"beadlineModel":1,"weights":{"unpaired":1e30}}`:                     "train it again",
	} {
		if _, err := ReadModel(strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", file, err, want)
		}
	}
}

func FuzzReadModel(f *testing.F) {
	f.Add(builtinWeights)
	f.Add([]byte(`{"beadlineModel":1,"runBonus":-999,"weights":{"unpaired":999}}`))
	bitext := aligntest.Invented().Write(1, 4).Bitext
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := ReadModel(bytes.NewReader(data))
		if err != nil {
			return
		}
		saved, _ := json.Marshal(m)
		if again, err := ReadModel(bytes.NewReader(saved)); err != nil || *again != *m {
			t.Errorf("the model changed on saving: %v", err)
		}
		aligntest.Align(t, Method{m}, bitext, aligner.Options{})
	})
}
