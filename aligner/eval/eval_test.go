package eval_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"beadline/aligner"
	"beadline/aligner/eval"
)

// beads reads "0,1:2 2:" as [0, 1]:[2] and [2]:[]. A bead that ends in ! is confirmed.
func beads(text string) aligner.Alignment {
	ids := func(list string) (ids []int) {
		for field := range strings.SplitSeq(list, ",") {
			if id, err := strconv.Atoi(field); err == nil {
				ids = append(ids, id)
			}
		}
		return ids
	}
	var alignment aligner.Alignment
	for field := range strings.FieldsSeq(text) {
		field, confirmed := strings.CutSuffix(field, "!")
		source, target, _ := strings.Cut(field, ":")
		bead := aligner.Bead{Source: ids(source), Target: ids(target)}
		if confirmed {
			bead.Status = aligner.Confirmed
		}
		alignment = append(alignment, bead)
	}
	return alignment
}

// The figures are worked by hand from the definitions on Scores.
func ExampleScore() {
	scores := eval.Score(beads("0:0 1:1,2 2: 3:3"), beads("0:0 1:1 :2 2: 3:3"))
	for _, counts := range []eval.Counts{scores.Exact, scores.Strict, scores.Lax} {
		fmt.Printf("%.3f %.3f %.3f\n", counts.Precision(), counts.Recall(), counts.F1())
	}
	for _, row := range scores.ByShape() {
		fmt.Println(row.Shape, "found", row.Found, "of", row.Gold, "and right", row.Right, "of", row.Test)
	}
	// Output:
	// 0.600 0.750 0.667
	// 0.600 0.667 0.632
	// 0.800 1.000 0.889
	// 1:1 found 2 of 2 and right 2 of 3
	// 1:0 found 1 of 1 and right 1 of 1
	// 1:2 found 0 of 1 and right 0 of 0
	// 0:1 found 0 of 0 and right 0 of 1
}

func TestCounts(t *testing.T) {
	counts := func(right, test, found, gold int) eval.Counts {
		return eval.Counts{Right: right, Test: test, Found: found, Gold: gold}
	}
	for _, c := range []struct {
		name, gold, test string
		exact, lax       eval.Counts
	}{
		{"nothing", "", "", eval.Counts{}, eval.Counts{}},
		{"repeats and empty beads do not count", "0:0 0:0", "0:0 : 0:0", counts(1, 1, 1, 1), counts(1, 1, 1, 1)},
		{"the order of ids does not matter", "1,0:0", "0,1:0", counts(1, 1, 1, 1), counts(1, 1, 1, 1)},
		{"a lax hit needs both sentences in one gold bead", "0:0 1:1", "0:1 1:0", counts(0, 2, 0, 2), counts(0, 2, 0, 2)},
		{"a sentence used twice", "0:0 1:0,1", "0:0 1:1", counts(1, 2, 1, 2), counts(2, 2, 2, 2)},
		{"a huge id", "0:999999999", "0:999999999", counts(1, 1, 1, 1), counts(1, 1, 1, 1)},
	} {
		scores := eval.Score(beads(c.gold), beads(c.test))
		if scores.Exact != c.exact || scores.Lax != c.lax || math.IsNaN(scores.Exact.F1()) {
			t.Errorf("%s: exact %v, lax %v; want %v, %v", c.name, scores.Exact, scores.Lax, c.exact, c.lax)
		}
	}
}

func TestPoolAddsCountsBeforeDividing(t *testing.T) {
	pooled := eval.Pool(eval.Score(beads("0:0 1:1 2:2"), beads("0:0 1:1 2:2")), eval.Score(beads("0:0"), beads("0: :0")))
	if want := (eval.Counts{Right: 3, Test: 5, Found: 3, Gold: 4}); pooled.Exact != want {
		t.Errorf("exact = %v, want %v", pooled.Exact, want)
	}
	if got, want := pooled.ByShape()[0].Counts, (eval.Counts{Right: 3, Test: 3, Found: 3, Gold: 4}); got != want {
		t.Errorf("1:1 = %v, want %v", got, want)
	}
}

func TestScoreConfirmedJudgesOnlyWhatWasChecked(t *testing.T) {
	// 1,2:1,2 reaches into a confirmed bead, so it is known to be wrong. 3:4 and 4:3 are not.
	scores := eval.ScoreConfirmed(beads("0:0! 1:1! 2:2 3:3 4:4"), beads("0:0 1,2:1,2 3:4 4:3"))
	if want := (eval.Counts{Right: 1, Test: 2, Found: 1, Gold: 2}); scores.Exact != want {
		t.Errorf("exact = %v, want %v", scores.Exact, want)
	}
}

func TestConfidence(t *testing.T) {
	gold, test := beads("0:0 1:1 2:2 3:3 4:4"), beads("0:0 1:1 2:2 3:4 4:3")
	if _, ok := eval.Score(gold, test).Confidence(); ok {
		t.Error("beads without probabilities were judged")
	}
	for at, probability := range []float64{1, 0.9, 0.55, 0.5, 0.2} {
		test[at].Probability, test[at].Scored = probability, true
	}
	// The least confident fifth is one bead, and one of the two that are wrong. The gaps
	// are |0 − 0.1|, |−0.45 + 0.5| and |0.2|, which make 0.35 over five beads.
	got, ok := eval.Score(gold, test).Confidence()
	if !ok || got.Caught != 0.5 || math.Abs(got.ECE-0.07) > 1e-12 {
		t.Errorf("got %+v, %v; want caught 0.5 and ECE 0.07", got, ok)
	}
}

func ExampleDifferences() {
	a, b := beads("0:0 1:1,2 2:3 3:4 4:6 5:5"), beads("0:0 1:1 2:2,3 3:4 4:5 5:6")
	overlap := eval.Agreement(a, b)
	fmt.Printf("F1 %.3f, Jaccard %.3f\n", overlap.F1(), overlap.Jaccard())
	for _, difference := range eval.Differences(a, b) {
		fmt.Println(difference.A, "against", difference.B)
	}
	// Output:
	// F1 0.333, Jaccard 0.200
	// [[1]:[1, 2] [2]:[3]] against [[1]:[1] [2]:[2, 3]]
	// [[4]:[6] [5]:[5]] against [[4]:[5] [5]:[6]]
}

// anyAlignment deals the sentences into beads at random, so that beads cross and have gaps.
func anyAlignment(t *rapid.T, size int) aligner.Alignment {
	dealt := make(aligner.Alignment, size+2)
	for id := range size {
		source, target := id+rapid.IntRange(0, 2).Draw(t, "source"), id+rapid.IntRange(0, 2).Draw(t, "target")
		dealt[source].Source = append(dealt[source].Source, id)
		dealt[target].Target = append(dealt[target].Target, id)
	}
	return dealt.Ordered()
}

func TestEachDifferenceCanBeSettledByItself(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(0, 12).Draw(t, "size")
		a, b := anyAlignment(t, size), anyAlignment(t, size)
		settled, disputed := a, 0
		for _, difference := range eval.Differences(a, b) {
			for k, at := range difference.InB {
				if !b[at].SameSentences(difference.B[k]) {
					t.Fatalf("InB points at %v, not %v", b[at], difference.B[k])
				}
			}
			disputed += len(difference.A)
			settled = append(slices.DeleteFunc(slices.Clone(settled), func(bead aligner.Bead) bool {
				return slices.ContainsFunc(difference.A, bead.SameSentences)
			}), difference.B...)
			if err := settled.Validate(size, size); err != nil {
				t.Fatalf("taking %v for %v: %v", difference.B, difference.A, err)
			}
		}
		if shared := eval.Agreement(a, b).Shared; shared+disputed != len(a) {
			t.Fatalf("%d shared and %d disputed beads, of %d", shared, disputed, len(a))
		}
		if left := eval.Differences(settled, b); len(left) > 0 {
			t.Fatalf("after taking B everywhere, %v remains", left)
		}
	})
}

func BenchmarkScoreAndDifferences(b *testing.B) {
	for _, size := range []int{30_000, 300_000} {
		// A shift by one sentence makes the whole text a single difference, the worst case.
		gold, test := make(aligner.Alignment, size), make(aligner.Alignment, size)
		for id := range size {
			gold[id] = aligner.Bead{Source: []int{id}, Target: []int{id}}
			test[id] = aligner.Bead{Source: []int{id}, Target: []int{id + 1}}
		}
		b.Run(strconv.Itoa(size), func(b *testing.B) {
			for b.Loop() {
				eval.Score(gold, test)
				eval.Differences(gold, test)
			}
		})
	}
}
