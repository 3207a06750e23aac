package bivariate

import (
	"fmt"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
)

func oneToOne(count int) aligner.Alignment {
	beads := make(aligner.Alignment, count)
	for id := range beads {
		beads[id] = aligner.Bead{Source: []int{id}, Target: []int{id}}
	}
	return beads
}

func ExampleFitBand() {
	bitext := &aligner.Bitext{
		Source: aligntest.OfLengths([]int{10, 10, 20, 20, 30, 30, 20}),
		Target: aligntest.OfLengths([]int{19, 21, 39, 41, 59, 61, 8}),
	}
	beads := oneToOne(7)
	band := FitBand(bitext, beads, Settings{})
	fit := band.Check(bitext, beads[6])
	fmt.Printf("slope %.0f, CV %.0f; expected %.0f, found %.0f, outside: %v\n", band.Line.Slope, band.CV, fit.Expected, fit.Y, fit.Outside())
	// Output: slope 2, CV 1; expected 40, found 8, outside: true
}

func TestLengths(t *testing.T) {
	for sentence, want := range map[string][2]int{
		"":                                  {0, 0},
		"Don't pay 3.50, well-wishers!":     {6, 26},
		"Wait... 'no' -- yes.":              {11, 17},
		"他在2024年说：“OK。”":                    {10, 14},
		"他 在 北京":                            {4, 4},
		"cafe\u0301 caf\u00e9\u00a0x\u200b": {3, 9},
		"한국어 문장":                            {2, 5},
		"ひらがな":                              {4, 4},
	} {
		if got := [2]int{Tokens.Length(sentence), Characters.Length(sentence)}; got != want {
			t.Errorf("%q has %v tokens and characters, want %v", sentence, got, want)
		}
	}
}

func TestFit(t *testing.T) {
	band := Band{Line: Line{Intercept: 2, Slope: 1}, CV: 2, MeanLength: 25, Scale: 1}
	for _, test := range []struct{ x, y, distance, excess float64 }{
		{10, 12, 0, 0},
		{10, 16, 1, 0},
		{10, 18, 1.5, 2},
		{10, 4, 2, -4},
		{100, 86, 2, -8}, // LW is 2
		{0, 3, 0.75, 0},  // a short unpaired sentence
		{10, 0, 3, -8},   // a long one
	} {
		fit := band.Place(test.x, test.y)
		if fit.Distance() != test.distance || fit.Excess() != test.excess || fit.Outside() != (test.excess != 0) {
			t.Errorf("%+v: distance %v, excess %v", test, fit.Distance(), fit.Excess())
		}
	}
	for _, x := range []float64{10, 24, 100} {
		low, high := band.Edges(x)
		near(t, "distance of the lower edge", band.Place(x, low).Distance(), 1, 1e-6)
		near(t, "distance of the upper edge", band.Place(x, high).Distance(), 1, 1e-6)
	}
}

func TestBandOfDegenerateAlignmentsMarksNothing(t *testing.T) {
	for name, test := range map[string]struct {
		source, target []int
		beads          aligner.Alignment
	}{
		"one bead":       {[]int{5}, []int{9}, oneToOne(1)},
		"equal lengths":  {[]int{7, 7, 7, 7, 7, 7}, []int{7, 7, 7, 7, 7, 7}, oneToOne(6)},
		"empty":          {[]int{0, 0}, []int{0, 0}, oneToOne(2)},
		"nothing paired": {[]int{5, 50}, nil, aligner.Unpaired(aligner.Source, []int{0, 1})},
	} {
		bitext := &aligner.Bitext{Source: aligntest.OfLengths(test.source), Target: aligntest.OfLengths(test.target)}
		band := FitBand(bitext, test.beads, Settings{})
		for _, bead := range test.beads {
			near(t, name, band.Check(bitext, bead).Distance(), 0, 1e-9)
		}
	}
}

// Section 2.1 expects about 95% of true beads inside the band.
func TestBandHoldsMostTrueBeads(t *testing.T) {
	gold := aligntest.Shared(t, "paragraphs-en-zh")[0]
	for _, settings := range []Settings{{}, {Measure: Characters, Independent: aligner.Target}} {
		band, inside := FitBand(gold.Bitext, gold.Beads, settings), 0.0
		for _, bead := range gold.Beads {
			if !band.Check(gold.Bitext, bead).Outside() {
				inside++
			}
		}
		near(t, "share inside", inside/float64(len(gold.Beads)), 0.96, 0.025)
	}
}

func BenchmarkFitBand(b *testing.B) {
	gold := aligntest.EnglishChinese().Write(1, 40_000)
	for b.Loop() {
		FitBand(gold.Bitext, gold.Beads, Settings{})
	}
}
