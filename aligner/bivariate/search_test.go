package bivariate

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
)

// search runs a search and checks what must hold of any.
func search(t *testing.T, bitext *aligner.Bitext, settings Settings, pinned ...aligner.Bead) *Found {
	t.Helper()
	found, err := Search(t.Context(), bitext, settings, pinned...)
	if err != nil {
		t.Fatal(err)
	}
	if printed := fmt.Sprint(*found); strings.Contains(printed, "NaN") || strings.Contains(printed, "Inf") {
		t.Fatalf("a value is not finite: %s", printed)
	}
	for _, beads := range []aligner.Alignment{found.Best(), found.Align(0), found.Align(found.Curve.Chosen().CV), found.Align(1000)} {
		if err := beads.Validate(bitext.Size()); err != nil {
			t.Fatal(err)
		}
		for _, pin := range pinned {
			if !slices.ContainsFunc(beads, pin.SameSentences) {
				t.Fatalf("the pinned bead %s is gone", pin)
			}
		}
	}
	return found
}

func TestDegenerateTexts(t *testing.T) {
	equal := slices.Repeat([]int{8}, 30)
	for name, test := range map[string]struct {
		source, target aligner.Text
		beads          int
		note           string
	}{
		"both empty":      {},
		"one side empty":  {source: aligntest.OfLengths([]int{4, 5}), beads: 2},
		"one sentence":    {source: aligntest.OfLengths([]int{4}), target: aligntest.OfLengths([]int{9}), beads: 1},
		"empty sentences": {source: aligntest.OfLengths([]int{0, 0}), target: aligntest.OfLengths([]int{0, 0}), beads: 2},
		"equal lengths":   {source: aligntest.OfLengths(equal), target: aligntest.OfLengths(equal), beads: 30, note: "No paragraphs"},
		"no Group I": {
			source: aligntest.OfLengths([]int{20}, []int{10, 14}, []int{40}), target: aligntest.OfLengths([]int{9, 11}, []int{25}, []int{30, 11}),
			beads: 3, note: "Group I",
		},
	} {
		t.Run(name, func(t *testing.T) {
			found := search(t, &aligner.Bitext{Source: test.source, Target: test.target}, Settings{})
			if beads := found.Best(); len(beads) != test.beads || !strings.Contains(strings.Join(found.Notes(), " "), test.note) {
				t.Errorf("got %v with the notes %q", beads, found.Notes())
			}
		})
	}
}

func TestAnyTextsSettingsAndPins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	text := func() aligner.Text {
		paragraphs := make([][]int, random.IntN(6))
		for k := range paragraphs {
			for range 1 + random.IntN(1+random.IntN(30)) {
				paragraphs[k] = append(paragraphs[k], random.IntN(30))
			}
		}
		return aligntest.OfLengths(paragraphs...)
	}
	for range 150 {
		bitext := &aligner.Bitext{Source: text(), Target: text()}
		sources, targets := bitext.Size()
		sourceIDs, targetIDs := random.Perm(sources), random.Perm(targets)
		var pinned aligner.Alignment
		for k := range min(random.IntN(5), sources, targets) {
			pinned = append(pinned, aligner.Bead{Source: sourceIDs[k : k+1], Target: targetIDs[k : k+random.IntN(2)]})
		}
		search(t, bitext, Settings{
			Measure: Measure(random.IntN(2)), Independent: aligner.Side(random.IntN(2)), Merge: MergeRule(random.IntN(2)),
			Range: Range(random.IntN(2)), TwoToTwo: random.IntN(2) == 0, DivisionSize: random.IntN(20), Step: 1,
		}, pinned...)
	}
}

func TestCurveIsTheCorrelationOfEachAlignment(t *testing.T) {
	gold := aligntest.Invented().Write(3, 300)
	found := search(t, gold.Bitext, Settings{DivisionSize: 100, Step: 0.5})
	if len(found.Divisions) != 3 || found.Blocking != Paragraphs {
		t.Fatalf("%d divisions, blocking %d", len(found.Divisions), found.Blocking)
	}
	correlation := func(beads aligner.Alignment) float64 {
		var pairs population
		for _, bead := range beads {
			pairs.add(Band{}.lengths(gold.Bitext, bead))
		}
		return pairs.correlation()
	}
	for _, point := range found.Curve.Points {
		near(t, "r of the text", point.R, correlation(found.Align(point.CV)), 1e-12)
	}
	for _, point := range found.Divisions[1].Curve.Points {
		near(t, "r of a division", point.R, correlation(found.AlignDivision(1, point.CV)), 1e-12)
	}
}

// Section 2.5: each division has its own parameters.
func TestDivisionsFollowAChangeOfStyle(t *testing.T) {
	var source, target [][]int
	for k := range 40 {
		lengths, slope := []int{20 + 10*(k%3), 10, 30}, 9+2*(k/20)
		source = append(source, lengths)
		target = append(target, []int{lengths[0] * slope / 10, slope, 3 * slope})
	}
	bitext := &aligner.Bitext{Source: aligntest.OfLengths(source...), Target: aligntest.OfLengths(target...)}
	divisions := search(t, bitext, Settings{DivisionSize: 60}).Divisions
	if len(divisions) != 2 || divisions[1].First != 60 || divisions[1].Last != 119 {
		t.Fatalf("got %d divisions", len(divisions))
	}
	near(t, "first slope", divisions[0].Band.Line.Slope, 0.9, 1e-9)
	near(t, "second slope", divisions[1].Band.Line.Slope, 1.1, 1e-9)
	if whole := search(t, bitext, Settings{DivisionSize: 60, WholeText: true, CV: 4}).Divisions; len(whole) != 1 || whole[0].Band.CV != 4 {
		t.Errorf("the whole text at a CV of 4 has %d divisions, and a CV of %v", len(whole), whole[0].Band.CV)
	}
}

func TestParagraphsArePairedWhenTheirCountsDiffer(t *testing.T) {
	gold := aligntest.Invented().Write(5, 200)
	for id := range gold.Bitext.Target.Sentences {
		if sentence := &gold.Bitext.Target.Sentences[id]; sentence.Paragraph%10 == 1 {
			sentence.Paragraph--
		}
	}
	found := search(t, gold.Bitext, Settings{})
	blocks := found.Divisions[0].GroupI + found.Divisions[0].GroupII
	if f1 := eval.Score(gold.Beads, found.Best()).Exact.F1(); blocks != 36 || f1 < 0.95 {
		t.Errorf("%d blocks of 36, F1 %.3f", blocks, f1)
	}
}

func TestSettingsSurviveJSON(t *testing.T) {
	want := Settings{Measure: Characters, Independent: aligner.Target, Merge: ByCount, Range: Narrow, CV: 3.5}
	data, _ := json.Marshal(want)
	var got Settings
	if err := json.Unmarshal(data, &got); err != nil || got != want {
		t.Errorf("%s was read as %+v: %v", data, got, err)
	}
	for _, bad := range []string{`{"Measure":"words"}`, `{"Merge":"d"}`, `{"Range":"3"}`} {
		if json.Unmarshal([]byte(bad), &got) == nil {
			t.Errorf("%s was accepted", bad)
		}
	}
}

func TestBadSettingsAreRefused(t *testing.T) {
	for _, settings := range []Settings{{Filter: 2}, {Step: -1}, {CV: math.NaN()}, {MaxCV: math.Inf(1)}, {DivisionSize: -5}, {Independent: 2}} {
		if _, err := Search(t.Context(), &aligner.Bitext{}, settings); err == nil {
			t.Errorf("%+v was accepted", settings)
		}
	}
}

func TestSearchCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Search(ctx, aligntest.Invented().Write(1, 50).Bitext, Settings{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAccuracy(t *testing.T) {
	gold := aligntest.Shared(t, "paragraphs-en-zh")
	for _, settings := range []Settings{{}, {Merge: ByCount}, {Measure: Characters}, {Independent: aligner.Target}, {Range: Narrow}, {WholeText: true}} {
		if f1 := aligntest.Score(t, Method{settings}, aligner.Options{}, gold...).Exact.F1(); f1 < 0.97 {
			t.Errorf("%+v: F1 %.3f", settings, f1)
		}
	}
}

func BenchmarkSearchBible(b *testing.B) {
	bible := aligntest.Shared(b, "bible-en-zh")[0]
	for b.Loop() {
		if _, err := Search(b.Context(), bible.Bitext, Settings{}); err != nil {
			b.Fatal(err)
		}
	}
}
