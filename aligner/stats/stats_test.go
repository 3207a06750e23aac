package stats

import (
	"math"
	"testing"

	"beadline/aligner"
)

func TestCountsOfADocumentAndOfTwo(t *testing.T) {
	bitext := &aligner.Bitext{
		Source: aligner.Text{Sentences: []aligner.Sentence{{Text: "他笑了。"}, {Text: "船开了。"}, {Text: "注"}}},
		Target: aligner.Text{Sentences: []aligner.Sentence{{Text: "He laughed."}, {Text: "The boat left."}, {Text: "Go!"}}},
	}
	one := Count(bitext, aligner.Alignment{
		{Source: []int{0}, Target: []int{0}, Status: aligner.Confirmed, Scored: true, Probability: 0.1},
		{Source: []int{1}, Target: []int{1, 2}, Scored: true, Probability: 0.75},
		{Source: []int{2}, Status: aligner.Flagged},
	})
	var two Counts
	two.Add(one)
	two.Add(one)
	if want := [2]Text{{6, 14, 18, 16}, {6, 12, 50, 50}}; two.Texts != want {
		t.Errorf("texts %v, want %v", two.Texts, want)
	}
	if two.Documents != 2 || two.Beads != 6 || two.Confirmed != 2 || two.Flagged != 2 || two.Unscored != 2 ||
		two.ExpectedErrors != 0.5 || two.Shapes[aligner.Shape{Source: 1, Target: 2}] != 2 || len(two.Shapes) != 3 {
		t.Errorf("got %+v", two)
	}
	if ratio, ok := two.LengthRatio(); !ok || math.Abs(ratio-25.0/8) > 1e-12 {
		t.Errorf("ratio %v", ratio)
	}
	if _, ok := Count(bitext, nil).LengthRatio(); ok {
		t.Error("there is a ratio with no paired bead")
	}
}
