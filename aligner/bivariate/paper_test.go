package bivariate

import (
	"math"
	"slices"
	"testing"
)

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.4f, want %v", name, got, want)
	}
}

// The sentence lengths of the sample paragraph in Figure 2.2.
var (
	sampleEnglish = []float64{22, 16, 11, 30, 14}
	sampleChinese = []float64{12, 12, 18, 11, 34, 16}
)

// The paper prints r = 0.310, which is its size, and ŝe = 7.535.
func TestTable21(t *testing.T) {
	_, pairs := groups([]measured{{block{make([]int, 5), make([]int, 6)}, sampleEnglish, sampleChinese}})
	near(t, "r", pairs.correlation(), -0.310, 5e-4)
	near(t, "ŝe", pairs.standardError(pairs.leastSquares()), 7.535, 5e-4)
}

// The paper prints 0.999 and 0.585; its own formulas 2-6 and 2-7 give these.
func TestTable22(t *testing.T) {
	pairs := population{[]float64{22, 16, 11, 30, 14, 0}, []float64{24, 18, 11, 34, 16, 0}}
	near(t, "r", pairs.correlation(), 0.998, 5e-4)
	near(t, "ŝe", pairs.standardError(pairs.leastSquares()), 0.591, 5e-4)
}

// Figure 2.3: a threshold of 0.4 drops the first pair and keeps the second.
func TestFigure23(t *testing.T) {
	near(t, "ft(5, 14)", ft(5, 14), 0.47, 5e-3)
	near(t, "ft(30, 39)", ft(30, 39), 0.13, 5e-3)
	// The third pair makes the two means equal, as they are in the paper.
	kept := population{[]float64{5, 30, 109}, []float64{14, 39, 91}}.pruned(0.4)
	if !slices.Equal(kept.x, []float64{30, 109}) {
		t.Errorf("kept %v", kept.x)
	}
}

func TestFilterAllowsForUnequalMeans(t *testing.T) {
	kept := population{[]float64{10, 20, 30, 40, 40}, []float64{30, 60, 90, 120, 20}}.pruned(0.37)
	if !slices.Equal(kept.y, []float64{30, 60, 90, 120}) {
		t.Errorf("kept %v", kept.y)
	}
}

// Lines 2 and 3 of Figure 2.6, with the mean length of Figure 2.2.
func TestLengthWeight(t *testing.T) {
	band := Band{MeanLength: 15.9, Scale: 1}
	near(t, "LW below the mean", band.weight(4, 9), 1, 0)
	near(t, "LW with a long X", band.weight(63.6, 9), 2, 1e-12)
	near(t, "LW with a long Y", band.weight(9, 63.6), 2, 1e-12)
}

func TestCoreTurnsTable21IntoTable22(t *testing.T) {
	// The line is Y = X, as the means of Table 3.4 suggest, and CV is ŝe of Group I in Table 2.3.
	algorithm := core{band: Band{Line: Line{Slope: 1}, CV: 3.732527, MeanLength: 15.9, Scale: 1}}
	for _, algorithm.merge = range []MergeRule{ByLength, ByCount} {
		got := algorithm.align(nil, sampleEnglish, sampleChinese)
		if want := []take{{1, 2}, {1, 1}, {1, 1}, {1, 1}, {1, 1}}; !slices.Equal(got, want) {
			t.Errorf("by %s: got %v", algorithm.merge, got)
		}
	}
}

// Each case takes one way through Figure 2.6, on the line Y = X with a limit of 2.
func TestFigure26(t *testing.T) {
	for _, test := range []struct {
		name string
		core core
		x, y []float64
		want []take
	}{
		{"line 5", core{}, []float64{10}, []float64{12}, []take{{1, 1}}},
		{"line 8", core{}, []float64{20}, []float64{10, 11}, []take{{1, 2}}},
		{"line 10", core{}, []float64{30, 9}, []float64{10, 10, 10, 9}, []take{{1, 3}, {1, 1}}},
		{"line 11", core{twoToTwo: true}, []float64{20, 10}, []float64{10, 20}, []take{{2, 2}}},
		{"line 11 left out", core{}, []float64{20, 10}, []float64{10, 20}, []take{{1, 1}, {1, 1}}},
		{"line 16", core{}, []float64{10, 11}, []float64{20}, []take{{2, 1}}},
		{"line 18", core{}, []float64{10, 10, 10, 9}, []float64{30, 9}, []take{{3, 1}, {1, 1}}},
		{"line 19", core{twoToTwo: true}, []float64{10, 20}, []float64{20, 10}, []take{{2, 2}}},
		{"step c", core{}, []float64{10, 4, 20}, []float64{14, 10, 5, 5}, []take{{2, 1}, {1, 3}}},
		{"step c′", core{merge: ByCount}, []float64{10, 4, 20}, []float64{14, 10, 5, 5}, []take{{1, 1}, {1, 1}, {1, 2}}},
		{"Group I without PW", core{}, []float64{10, 5, 20}, []float64{15, 6, 14}, []take{{2, 1}, {1, 2}}},
		{"Group I with PW", core{priority: 5}, []float64{10, 5, 20}, []float64{15, 6, 14}, []take{{1, 1}, {1, 1}, {1, 1}}},
		{"Group II has no PW", core{priority: 5}, []float64{10, 5, 20}, []float64{15, 20}, []take{{2, 1}, {1, 1}}},
		{"Group I has no 1:3", core{}, []float64{30, 5, 5}, []float64{10, 10, 10}, []take{{1, 2}, {2, 1}}},
		{"a leftover that fits", core{}, []float64{10}, []float64{9, 2}, []take{{1, 2}}},
		{"a leftover that does not", core{}, []float64{10}, []float64{10, 30}, []take{{1, 1}, {0, 1}}},
		{"one side only", core{}, []float64{10, 10}, nil, []take{{1, 0}, {1, 0}}},
	} {
		test.core.band = Band{Line: Line{Slope: 1}, CV: 1, MeanLength: 100, Scale: 1}
		if got := test.core.align(nil, test.x, test.y); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", test.name, got, test.want)
		}
	}
}

// Chart 5 of Figure 2.7 has ŝe(1) = 2.92 and ŝe(2) = 7.10.
func TestSearchRanges(t *testing.T) {
	for _, test := range []struct {
		settings  Settings
		low, high float64
		count     int
	}{
		{Settings{}, 0, 7.1, 72},
		{Settings{Range: Narrow}, 2.4, 7.1, 48},
		{Settings{Range: Narrow, Delta: 2.92}, 0, 7.1, 72},
		{Settings{MaxCV: 20}, 0, 20, 201},
		{Settings{MaxCV: 1000}, 0, 1000, 501},
	} {
		curve := Curve{SE1: 2.92, SE2: 7.10}
		curve.candidates(test.settings.withDefaults())
		if points := curve.Points; points[0].CV != test.low || points[len(points)-1].CV != test.high || len(points) != test.count {
			t.Errorf("%+v: %d points from %v to %v", test.settings, len(points), points[0].CV, points[len(points)-1].CV)
		}
	}
}

// Footnote 2: the best CV is a range of values.
func TestPlateauIsTheWidestRunAtThePeak(t *testing.T) {
	var curve Curve
	for k, r := range []float64{0.7, 0.7, 0.7, 0.7, 0.9, 0.8, 0.9, 0.9, 0.9, 0.8} {
		curve.Points = append(curve.Points, Point{float64(k), r})
	}
	if curve.findPlateau(); curve.Plateau != (Plateau{6, 8}) || curve.Chosen().CV != 7 {
		t.Errorf("got %+v", curve.Plateau)
	}
}
