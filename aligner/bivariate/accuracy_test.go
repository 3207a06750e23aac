package bivariate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
)

// noisyText has paragraphs of four source sentences, of which one in five is translated by two.
func noisyText() (*aligner.Bitext, aligner.Alignment) {
	random := rand.New(rand.NewPCG(4, 5))
	var paragraphs [2][][]int
	var gold aligner.Alignment
	for targets := 0; len(gold) < 200; {
		var source, target []int
		for range 4 {
			length, parts := 6+random.IntN(30), 1+random.IntN(5)/4
			source = append(source, length)
			for range parts {
				target = append(target, max(1, length/parts+random.IntN(13)-6))
			}
			gold, targets = append(gold, aligner.Bead{Source: []int{len(gold)}, Target: aligner.IDs(targets, targets+parts)}), targets+parts
		}
		paragraphs[0], paragraphs[1] = append(paragraphs[0], source), append(paragraphs[1], target)
	}
	return &aligner.Bitext{Source: aligntest.OfLengths(paragraphs[0]...), Target: aligntest.OfLengths(paragraphs[1]...)}, gold
}

func TestAccuracyIsTheExactF1OfEval(t *testing.T) {
	bitext, gold := noisyText()
	found := search(t, bitext, Settings{DivisionSize: 100, Step: 0.5})
	second := found.Divisions[1]
	inSecond := slices.DeleteFunc(slices.Clone(gold), func(bead aligner.Bead) bool { return bead.Source[0] < second.First || bead.Source[0] > second.Last })
	some := gold[50:80]
	touching := func(cv float64) aligner.Alignment {
		return slices.DeleteFunc(found.Align(cv), func(bead aligner.Bead) bool {
			return !slices.ContainsFunc(some, func(g aligner.Bead) bool {
				return slices.Contains(bead.Source, g.Source[0]) || slices.ContainsFunc(g.Target, func(id int) bool { return slices.Contains(bead.Target, id) })
			})
		})
	}
	whole, errWhole := found.Accuracy(t.Context(), Gold{Beads: append(slices.Clone(gold), gold[0])})
	part, errPart := found.Accuracy(t.Context(), Gold{Beads: some, Partial: true})
	division, errDivision := found.DivisionAccuracy(t.Context(), 1, Gold{Beads: gold})
	for name, test := range map[string]struct {
		got   Accuracy
		err   error
		curve Curve
		gold  aligner.Alignment
		beads func(cv float64) aligner.Alignment
	}{
		"whole":    {whole, errWhole, found.Curve, gold, found.Align},
		"partial":  {part, errPart, found.Curve, some, touching},
		"division": {division, errDivision, second.Curve, inSecond, func(cv float64) aligner.Alignment { return found.AlignDivision(1, cv) }},
	} {
		if test.err != nil || slices.Min(test.got.F1) == slices.Max(test.got.F1) || test.got.F1[test.got.Best] != slices.Max(test.got.F1) {
			t.Fatalf("%s: got %+v, %v", name, test.got, test.err)
		}
		for k, point := range test.curve.Points {
			if want := eval.Score(test.gold, test.beads(point.CV)).Exact.F1(); math.Abs(test.got.F1[k]-want) > 1e-12 {
				t.Errorf("%s, at CV %v: got %v, want %v", name, point.CV, test.got.F1[k], want)
			}
		}
	}
}
