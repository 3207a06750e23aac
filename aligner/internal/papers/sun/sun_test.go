package sun

import (
	"fmt"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/lattice"
)

// By equation 10 the three sentence pairs score 1, 2·1/10 and 0: above t₁, above t₂ only, and neither.
func threeGrades() *aligner.Bitext {
	return &aligner.Bitext{
		Source: aligntest.Text("en", "11 12 13 14 15", "21 22 23 24 25", "31 32 33 34 35"),
		Target: aligntest.Text("zh", "11 12 13 14 15", "21 62 63 64 65", "71 72 73 74 75"),
	}
}

func TestWhatFailsBothChecksStaysUnpaired(t *testing.T) {
	got := fmt.Sprint(aligntest.Align(t, Method{}, threeGrades(), aligner.Options{}).Beads)
	if want := "[[0]:[0] [1]:[1] []:[2] [2]:[]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTheSecondPassSeesOnlyWhatPassedT1(t *testing.T) {
	var seen []string
	_, err := run(t.Context(), threeGrades(), aligner.Options{}, firstThreshold, nil, func(judged aligner.Alignment) ([]lattice.Step, error) {
		seen = append(seen, fmt.Sprint(judged))
		var steps []lattice.Step
		for id := len(judged); id < 3; id++ {
			steps = append(steps, lattice.Step{From: lattice.Point{Source: id, Target: id}, To: lattice.Point{Source: id + 1, Target: id + 1}})
		}
		return steps, nil
	})
	if got, want := fmt.Sprint(seen), "[[] [[0]:[0]]]"; err != nil || got != want {
		t.Errorf("the passes saw %s with error %v, want %s", got, err, want)
	}
}
