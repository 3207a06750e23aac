package utsuro

import (
	"fmt"
	"slices"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/words/wordmatch"
)

func TestAPerfectBeadScoresAHalf(t *testing.T) {
	// Section 4.3: equation 11 is about half of BITS's similarity.
	if got := h(wordmatch.Count{Pairs: 4, Source: 4, Target: 4}); got != 0.5 {
		t.Errorf("h is %g", got)
	}
}

func TestWordsAloneFindAOneToThreeBeadAndAnOmission(t *testing.T) {
	bitext := &aligner.Bitext{
		Source: aligntest.Text("en", "11 12 13", "21 22", "31 32 33 34 35 36"),
		Target: aligntest.Text("zh", "11", "12", "13", "31 32 33 34 35 36"),
	}
	got := fmt.Sprint(aligntest.Align(t, Method{}, bitext, aligner.Options{}).Beads)
	if want := "[[0]:[0, 1, 2] [1]:[] [2]:[3]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEstimatedPairsJoinTitlesThatTheDictionaryCannot(t *testing.T) {
	lists := &aligner.Bitext{
		Source: aligntest.Text("en", "zork 11", "zork 12", "zork 13", "zork"),
		Target: aligntest.Text("zh", "blip", "blip 13", "blip 12", "blip 11"),
	}
	result, err := Titles(t.Context(), lists, aligner.Options{}, pairing.Settings{})
	if got, want := fmt.Sprint(result.Beads), "[[0]:[3] [1]:[2] [2]:[1] [3]:[0]]"; err != nil || got != want {
		t.Errorf("got %s, %v, want %s", got, err, want)
	}
	if !slices.Contains(result.Parameters, aligner.Parameter{Name: "estimated pairs", Value: "1"}) {
		t.Errorf("the parameters are %v", result.Parameters)
	}
}
