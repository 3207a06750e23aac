package gsa

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/words/wordmatch"
)

func TestPointsLieAtTheMeanPositionsOfUnambiguousTokens(t *testing.T) {
	// 33 has two points in its row and 44 two in its column. The target is stretched from 14 to 28.
	bitext := &aligner.Bitext{Source: aligntest.Text("en", "11 33 33 44", "22 …………………………………."), Target: aligntest.Text("fr", "22 33 44 44 11")}
	words, err := wordmatch.Find(t.Context(), bitext, aligner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	got := newSpace(bitext, words).points(span{0, 5}, span{0, 5})
	if want := []point{{0, 4, 1, 26}, {4, 0, 12, 2}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAChainIsStraightAndParallelToTheDiagonal(t *testing.T) {
	line := func(slope, zigzag float64) (points []point) {
		for k := range chainSize {
			x := 400 * float64(k)
			points = append(points, point{k, k, x, slope*x + zigzag*math.Pow(-1, float64(k))})
		}
		return points
	}
	stray := point{9, 9, 100, 900}
	if got := bestChain(append(line(1.1, 5), stray)); len(got) != chainSize || slices.Contains(got, stray) {
		t.Errorf("a line and a stray point gave %v", got)
	}
	for name, points := range map[string][]point{"steep": line(2, 0), "dispersed": line(1, 100), "short": line(1, 0)[1:]} {
		if got := bestChain(points); got != nil {
			t.Errorf("the %s line gave the chain %v", name, got)
		}
	}
}

func TestTheMapIsFoundAgainAfterAnOmission(t *testing.T) {
	words := aligntest.Invented()
	gold := aligntest.Cut(words.Write(1, 800), aligner.Target, 300, 80)
	options := aligner.Options{Dictionaries: []*aligner.Dictionary{&words.Dictionary}}
	if recall := aligntest.Score(t, Method{}, options, gold).Strict.Recall(); recall < 0.95 {
		t.Errorf("recall is %.3f", recall)
	}
}

func TestTitlesPreferWordsInTheSameOrder(t *testing.T) {
	lists := &aligner.Bitext{Source: aligntest.Text("en", "11 12 13 14"), Target: aligntest.Text("zh", "14 13 12 11", "11 12 13 55")}
	result, err := Titles(t.Context(), lists, aligner.Options{}, pairing.Settings{})
	if got, want := fmt.Sprint(result.Beads), "[[]:[0] [0]:[1]]"; err != nil || got != want {
		t.Errorf("got %s, %v, want %s", got, err, want)
	}
}
