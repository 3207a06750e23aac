package wordmatch

import (
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/lattice"
)

func TestScorersAgreeWithBetween(t *testing.T) {
	bitext := &aligner.Bitext{
		Source: aligntest.Text("", "kadira lomuxe miveto", "lomuxe lomuxe nubosh", "miveto kadira", "nubosh pelquy kadira", "pelquy", "kadira miveto"),
		Target: aligntest.Text("", "lomuxe kadira", "miveto miveto nubosh", "kadira lomuxe pelquy", "nubosh", "pelquy kadira lomuxe", "miveto"),
	}
	words, err := Find(t.Context(), bitext, aligner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var shapes []aligner.Shape
	var all []int
	for k, size := range [][2]int{{1, 1}, {2, 1}, {3, 1}, {3, 2}, {1, 2}, {1, 3}, {2, 3}, {2, 2}} {
		shapes, all = append(shapes, aligner.Shape{Source: size[0], Target: size[1]}), append(all, k)
	}
	exact, coarse := words.NewCounter().Scorer(shapes, Count.Dice), words.NewCounter().CoarseScorer(shapes, Count.Dice)
	exactScores, coarseScores := make([]float64, len(shapes)), make([]float64, len(shapes))
	for cell := range 16 {
		from := lattice.Point{Source: cell / 4, Target: cell % 4}
		exact(from, all, exactScores)
		coarse(from, all, coarseScores)
		for k, shape := range shapes {
			want := words.NewCounter().Between(from, lattice.Point{Source: from.Source + shape.Source, Target: from.Target + shape.Target}).Dice()
			if exactScores[k] != want || coarseScores[k] < want || k == 0 && coarseScores[k] != want {
				t.Errorf("%v at %v: exact %v and coarse %v, want %v", shape, from, exactScores[k], coarseScores[k], want)
			}
		}
	}
	if exactScores[0] == 0 {
		t.Error("no words were paired")
	}
}
