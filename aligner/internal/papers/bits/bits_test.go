package bits

import (
	"fmt"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/pairing"
)

func TestEachTextTakesItsMostSimilarAboveTheThreshold(t *testing.T) {
	// Equation 13 divides by A alone, so B's extra words cost nothing: sim is 1, 1/2 and 1/4.
	lists := &aligner.Bitext{
		Source: aligntest.Text("en", "11 12", "21 22", "31 32 33 34"),
		Target: aligntest.Text("zh", "31", "11", "21", "11 12 61 62 63 64 65 66"),
	}
	for threshold, want := range map[float64]string{
		0.2: "[[0]:[3] [1]:[2] [2]:[0] []:[1]]",
		0.5: "[[]:[0] []:[1] []:[2] [0]:[3] [1]:[] [2]:[]]",
	} {
		result, err := Titles(t.Context(), lists, aligner.Options{}, pairing.Settings{Threshold: threshold})
		if got := fmt.Sprint(result.Beads); err != nil || got != want {
			t.Errorf("t = %g: got %s, %v, want %s", threshold, got, err, want)
		}
	}
}
