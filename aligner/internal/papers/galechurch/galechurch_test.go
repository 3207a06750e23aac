package galechurch

import (
	"math"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
)

func shapesOf(beads aligner.Alignment) string {
	var shapes []string
	for _, bead := range beads {
		shapes = append(shapes, bead.Shape().String())
	}
	return strings.Join(shapes, " ")
}

func TestLogTail(t *testing.T) {
	// The values are log(erfc(z/√2)) from Python, and for z = 40 three terms of the asymptotic series.
	for z, want := range map[float64]float64{0: 0, 1.959964: math.Log(0.05), -3: -5.914579, 12: -74.717526, 40: -803.915295} {
		if got := LogTail(z); math.Abs(got-want) > 1e-3 {
			t.Errorf("LogTail(%v) = %v, want %v", z, got, want)
		}
	}
	for z := -50.0; z < 50; z += 0.0137 {
		if quick, plain := quickLogTail(z), LogTail(z); math.Abs(quick-plain) > 1e-4 {
			t.Fatalf("at %v the table gives %v, not %v", z, quick, plain)
		}
	}
}

func TestScoreTreatsBothSidesAlike(t *testing.T) {
	forward, backward := Model{0.3, Variance}.Score(120, 50), Model{1 / 0.3, Variance}.Score(50, 120)
	if math.Abs(forward-backward) > 1e-9 || forward >= 0 {
		t.Errorf("got %v and %v", forward, backward)
	}
}

func TestRatioIsFittedToTheDocument(t *testing.T) {
	bitext := &aligner.Bitext{Source: aligntest.OfLengths([]int{300, 90, 60, 240, 150}), Target: aligntest.OfLengths([]int{50, 50, 50, 80, 50})}
	result := aligntest.Align(t, Method{}, bitext, aligner.Options{})
	if got := shapesOf(result.Beads); got != "1:2 2:1 1:1 1:1" || result.Parameters[0].Value != "0.333" {
		t.Errorf("got %s with %v", got, result.Parameters)
	}
}

func TestParagraphsOutweighLengths(t *testing.T) {
	bitext := &aligner.Bitext{Source: aligntest.OfLengths([]int{50, 40}, []int{50}), Target: aligntest.OfLengths([]int{55}, []int{35, 50})}
	for settings, want := range map[Settings]string{{}: "2:1 1:2", {IgnoreParagraphs: true}: "1:1 1:1 1:1"} {
		if got := shapesOf(aligntest.Align(t, Method{settings}, bitext, aligner.Options{}).Beads); got != want {
			t.Errorf("%+v: got %s, want %s", settings, got, want)
		}
	}
}

func TestPinnedBeadsStay(t *testing.T) {
	gold := aligntest.Invented().Write(1, 60)
	pin := aligner.Bead{Source: []int{3, 5}, Target: []int{9}, Status: aligner.Confirmed}
	beads := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{Pinned: aligner.Alignment{pin}}).Beads
	if !slices.ContainsFunc(beads, pin.SameSentences) {
		t.Error("the pinned bead is gone")
	}
}

func TestBadSettingsAreRefused(t *testing.T) {
	if _, err := (Method{Settings{Variance: math.NaN()}}).Align(t.Context(), &aligner.Bitext{}, aligner.Options{}); err == nil {
		t.Error("a variance of NaN was accepted")
	}
}

func TestAccuracy(t *testing.T) {
	for set, floor := range map[string]float64{"paragraphs-en-zh": 0.99, "magazine-hu-en": 0.96, "literary-zh-en": 0.45} {
		if f1 := aligntest.Score(t, Method{}, aligner.Options{}, aligntest.Shared(t, set)...).Exact.F1(); f1 < floor {
			t.Errorf("%s: F1 %.3f is below %.3f", set, f1, floor)
		}
	}
}

func BenchmarkBible(b *testing.B) {
	bible := aligntest.Shared(b, "bible-en-zh")[0]
	for b.Loop() {
		aligntest.Align(b, Method{}, bible.Bitext, aligner.Options{})
	}
}
