package eval

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"beadline/aligner"
)

// ofShapes makes an alignment from the sizes of its beads' sides.
func ofShapes(sizes ...int) aligner.Alignment {
	var beads aligner.Alignment
	source, target := 0, 0
	for k := 0; k+1 < len(sizes); k += 2 {
		beads = append(beads, aligner.Bead{Source: aligner.IDs(source, source+sizes[k]), Target: aligner.IDs(target, target+sizes[k+1])})
		source, target = source+sizes[k], target+sizes[k+1]
	}
	return beads
}

// This is the example of docs/commands/diff.md. The figures are those of AnnotationTask.pi in NLTK 3.8.
func TestKappaOfTheWorkedExample(t *testing.T) {
	a, b, c := ofShapes(1, 1, 1, 2, 1, 1, 1, 1), ofShapes(1, 1, 1, 1, 1, 2, 1, 1), ofShapes(1, 1, 1, 2, 2, 2)
	two, three := ConcordOf([2]int{}, a, b), ConcordOf([2]int{4, 5}, a, b, c)
	for want, ratings := range map[float64]Ratings{
		0.7333333333: two.Links, -0.1666666667: two.Boundaries, 0.6716826265: three.Links, -0.05: three.Boundaries,
	} {
		if got, ok := ratings.Kappa(); !ok || math.Abs(got-want) > 1e-9 {
			t.Errorf("%+v gives %v, want %v", ratings, got, want)
		}
	}
	if three.Unanimous != 1 || three.Overlap() != (Overlap{12, 10, 5}) {
		t.Errorf("got %+v", three)
	}
	if disputes := Disputes(a, b, c); len(disputes) != 1 || len(disputes[0].Readings[2]) != 2 || len(disputes[0].Target) != 4 {
		t.Errorf("got %+v", disputes)
	}
	if _, ok := ConcordOf([2]int{}, ofShapes(1, 1, 1, 1), ofShapes(1, 1, 1, 1)).Boundaries.Kappa(); ok {
		t.Error("κ is defined though every answer is no")
	}
}

func TestLinksAreRatedAsIfEachWereAskedAbout(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const size = 12
		var alignments []aligner.Alignment
		var yes [size][size]int64
		for range rapid.IntRange(2, 4).Draw(t, "annotators") {
			beads := ofShapes(rapid.SliceOfN(rapid.IntRange(0, 3), 0, 8).Draw(t, "shapes")...)
			alignments = append(alignments, beads)
			for _, bead := range beads {
				for _, source := range bead.Source {
					for _, target := range bead.Target {
						yes[source][target]++
					}
				}
			}
		}
		var want Ratings
		n := int64(len(alignments))
		for _, row := range yes {
			for _, y := range row {
				want.add(Ratings{n, y, n * (n - 1) / 2, y * (n - y)})
			}
		}
		if got := ConcordOf([2]int{size, size}, alignments...).Links; got != want {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	})
}
