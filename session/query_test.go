package session

import (
	"context"
	"errors"
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/methods"
)

// scored makes a diagonal review in which the beads at some positions have the given
// probabilities, and the rest are certain.
func scored(n int, probabilities map[int]float64) *Review {
	setup := diagonal(n)
	for at := range setup.Beads {
		setup.Beads[at].Scored, setup.Beads[at].Probability = true, 1
		if p, ok := probabilities[at]; ok {
			setup.Beads[at].Probability = p
		}
	}
	return must(New(setup))
}

func walk(from int, next func(int) (int, bool), most int) (positions []int) {
	for at, ok := next(from); ok && len(positions) < most; at, ok = next(at) {
		positions = append(positions, at)
	}
	return positions
}

func TestNextAndPreviousDoubtful(t *testing.T) {
	r := scored(500, map[int]float64{0: 0.1, 130: 0.85, 131: 0.95, 499: 0.3})
	check(t, r.SetDoubt(Doubt{ProbabilitySign, 0.9}))
	down := func(at int) (int, bool) { return r.Next(at, Doubtful) }
	up := func(at int) (int, bool) { return r.Previous(at, Doubtful) }
	if a, b := walk(-1, down, 9), walk(500, up, 9); !slices.Equal(a, []int{0, 130, 499}) || !slices.Equal(b, []int{499, 130, 0}) {
		t.Errorf("got %v and %v", a, b)
	}
	must(r.Confirm(130))
	check(t, r.SetDoubt(Doubt{ProbabilitySign, 0.99}))
	if got := walk(-1, down, 9); !slices.Equal(got, []int{0, 131, 499}) || r.CountBefore(499, Doubtful) != 2 {
		t.Errorf("got %v", got)
	}
	if r.SetDoubt(Doubt{"hunch", 0.5}) == nil || r.SetDoubt(Doubt{BandSign, math.NaN()}) == nil {
		t.Error("a meaningless choice was taken")
	}
}

func TestBandMarksFollowEdits(t *testing.T) {
	for _, n := range []int{50, 2 * liveBandLimit} {
		r := must(New(diagonal(n)))
		check(t, r.SetDoubt(Doubt{Sign: BandSign}))
		must(r.Move(20, target, Down))
		if !r.Bead(20).Doubtful || !r.Bead(21).Doubtful || r.Bead(21).Fit.Excess() <= 0 {
			t.Errorf("%d beads: got %+v and %+v", n, r.Bead(20), r.Bead(21))
		}
		must(r.Undo())
		if r.Bead(20).Doubtful || r.Bead(21).Doubtful {
			t.Errorf("%d beads: the marks outlasted the undo", n)
		}
	}
}

func TestWorstFirst(t *testing.T) {
	r := scored(400, map[int]float64{7: 0.6, 390: 0.2, 200: 0.4, 150: 0.1, 151: 0.3})
	must(r.Flag(150, 151, true))
	must(r.Confirm(151))
	worst, _ := r.Worst()
	queue := append([]int{worst}, walk(worst, r.NextWorst, 999)...)
	if !slices.Equal(queue[:3], []int{390, 200, 7}) || len(union(queue, nil)) != 398 || len(queue) != 398 {
		t.Errorf("the queue has %d beads and starts %v", len(queue), queue[:3])
	}
	back := walk(last(queue), r.PreviousWorst, 999)
	if slices.Reverse(back); !slices.Equal(back, queue[:397]) {
		t.Error("going back visits other beads")
	}
	// 0.4 + 0.8 + 0.6, and 0.9 for the flagged bead.
	if got := r.Progress().ExpectedErrors; got != 2.7 {
		t.Errorf("%v errors are expected, want 2.7", got)
	}
}

func TestAFixLowersTheEstimateAndLeavesTheHeadOfTheQueue(t *testing.T) {
	r := drifted()
	before := r.Progress().ExpectedErrors
	must(r.MergeRange(1, 6)) // which the advisor thinks impossible
	if worst, _ := r.Worst(); worst == 1 || r.Progress().ExpectedErrors > 0.1 || before < 4 {
		t.Errorf("the worst bead is %d, and the estimate went from %v to %v", worst, before, r.Progress().ExpectedErrors)
	}
}

func TestOverview(t *testing.T) {
	r := scored(1000, map[int]float64{999: 0.25})
	must(r.ConfirmRange(0, 450))
	overview := r.Overview(3)
	if a, b, c := overview[0], overview[1], overview[2]; a.Confirmed != 333 || b.Confirmed != 117 || c.To != 1000 || c.ExpectedErrors != 0.75 {
		t.Errorf("got %+v", overview)
	}
	for _, stretch := range scored(2, nil).Overview(5) {
		if stretch.Beads != 1 {
			t.Errorf("a short text has the stretch %+v", stretch)
		}
	}
}

func TestEachStretchOfAnOverviewCountsItsOwnBeads(t *testing.T) {
	const confirmedFrom, confirmedTo = 130, 450
	r := scored(1000, nil)
	must(r.ConfirmRange(confirmedFrom, confirmedTo))
	for count := 1; count < 60; count++ {
		for _, s := range r.Overview(count) {
			if want := max(min(s.To, confirmedTo)-max(s.From, confirmedFrom), 0); s.Confirmed != want || s.Beads != s.To-s.From {
				t.Fatalf("one of %d stretches is %+v, want %d confirmed", count, s, want)
			}
		}
	}
}

func TestSecondOpinionFollowsEdits(t *testing.T) {
	r := must(New(setupOf("0:0 1:1 2:2 3:3")))
	disputed := func() []int { return walk(-1, func(at int) (int, bool) { return r.Next(at, Disputed) }, 9) }
	check(t, r.SetSecondOpinion(r.Snapshot(), parseBeads("0:0 1,2:1,2 3:3"), "other"))
	must(r.SplitSentence(source, 0, 2))
	if got := disputed(); !slices.Equal(got, []int{1, 2}) {
		t.Errorf("%v are disputed", got)
	}
	must(r.Merge(1))
	if got := disputed(); len(got) > 0 {
		t.Errorf("%v are disputed after agreeing", got)
	}
	must(r.Merge(0))
	if r.ClearSecondOpinion(); r.Count(Disputed) > 0 || r.SecondOpinion() != "" {
		t.Error("the marks were not cleared")
	}
}

func TestAdviceArrivesLate(t *testing.T) {
	r := must(New(diagonal(120)))
	if !r.WantsAdvice() || r.Progress().Unscored != 120 {
		t.Fatalf("got %+v", r.Progress())
	}
	arrived := make(chan *Advice)
	go func(s *Snapshot) { arrived <- must(s.Consult(context.Background(), lengthAdvisor{})) }(r.Snapshot())
	must(r.Merge(5))
	must(r.SetText(source, 50, "Another text."))
	r.TakeAdvice(<-arrived)
	if r.Progress().Unscored != 1 || !r.WantsAdvice() {
		t.Fatalf("only the merged bead should lack a score: %+v", r.Progress())
	}
	if advised(r); r.Progress().Unscored != 0 || r.WantsAdvice() {
		t.Fatalf("got %+v", r.Progress())
	}
	if done, _ := r.History(); done != 2 {
		t.Errorf("advice made %d steps", done-2)
	}

	must(r.ConfirmRange(0, 19))
	early := r.WantsAdvice()
	must(r.Confirm(19))
	if early || !r.WantsAdvice() || advised(r).WantsAdvice() {
		t.Error("it should want to learn once, after 20 confirmations")
	}
}

func TestAdviceForOtherSentencesIsNotUsed(t *testing.T) {
	r := must(New(diagonal(10)))
	advice := must(r.Snapshot().Consult(context.Background(), lengthAdvisor{}))
	must(r.JoinSentences(source, 0))
	if r.TakeAdvice(advice); r.Advisor() == nil || r.Progress().Unscored != 9 || !r.WantsAdvice() {
		t.Errorf("got %+v", r.Progress())
	}
}

func TestProbabilitiesFollowAConfirmation(t *testing.T) {
	// The short sentence may go with either neighbour.
	bitext := ofLengths([]int{52, 52}, []int{50, 4, 50})
	r := advised(must(New(Setup{Bitext: bitext, Beads: parseBeads("0:0,1 1:2")})))
	before := r.Bead(1).Probability
	must(r.Confirm(0))
	if after := r.Bead(1).Probability; math.Abs(before-0.5) > 0.01 || after < 0.99 {
		t.Errorf("the probability went from %v to %v", before, after)
	}
}

func searchable() *Review {
	setup := setupOf("0:1 1:0")
	for k, sentence := range []string{"1984年，Anna 来了。", "她走了。", "She left (Anna).", "anna came in 1984."} {
		setup.Bitext.Side(aligner.Side(k / 2)).Sentences[k%2].Text = sentence
	}
	return must(New(setup))
}

func TestSearch(t *testing.T) {
	s := searchable().Snapshot()
	for _, c := range []struct {
		query Query
		want  []Match
	}{
		{Query{Text: "anna"}, []Match{{0, source, 0}, {0, target, 1}, {1, target, 0}}},
		{Query{Text: "Anna", Sides: []aligner.Side{target}}, []Match{{1, target, 0}}},
		{Query{Text: "(anna)."}, []Match{{1, target, 0}}},
		{Query{Text: `^\p{Han}+。|^SHE`, Regexp: true}, []Match{{1, source, 1}}},
		{Query{Text: `\Sh\S left`, Regexp: true}, []Match{{1, target, 0}}},
	} {
		if got := must(s.Search(context.Background(), must(c.query.Compile()))); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%+v found %v, want %v", c.query, got, c.want)
		}
	}
	pattern := must(Query{Text: "了"}.Compile())
	if got := pattern.Spans(source, "走了了"); !slices.Equal(got, [][2]int{{3, 6}, {6, 9}}) {
		t.Errorf("the spans are %v", got)
	}
	if _, err := (Query{Text: "(", Regexp: true}).Compile(); err == nil || !strings.Contains(err.Error(), "missing closing )") {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := s.Search(ctx, pattern); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gave %v", err)
	}
}

func TestReplace(t *testing.T) {
	r := searchable()
	pattern := must(Query{Text: `19(\d+)年?|她走了。`, Regexp: true}.Compile())
	preview := must(r.Snapshot().PreviewReplace(context.Background(), pattern, "$1年"))
	if len(preview) != 3 || preview[0].After != "84年，Anna 来了。" {
		t.Fatalf("the preview is %+v", preview)
	}
	if emptied := must(r.Snapshot().PreviewReplace(context.Background(), pattern, "")); len(emptied) != 2 {
		t.Errorf("a sentence would be left empty: %+v", emptied)
	}
	must(r.Replace(preview[:2]))
	if done, _ := r.History(); done != 1 || r.Bitext().Target.Sentences[1].Text != "anna came in 84年." {
		t.Errorf("got %+v in %d steps", r.Bitext().Target, done)
	}
	if _, err := r.Replace(preview); err == nil {
		t.Error("a stale preview was applied")
	}
}

func TestAReopenedReviewLearnsWithoutALostDictionary(t *testing.T) {
	setup := diagonal(40)
	setup.Inputs = []Input{{Role: DictionaryFile, Path: filepath.Join(t.TempDir(), "gone.tsv")}}
	created, path := onDisk(t, setup)
	must(created.Merge(7))
	must(created.Confirm(7))
	check(t, created.Close())

	r := reopen(t, path)
	advice := must(r.Snapshot().Learn(context.Background()))
	if r.TakeAdvice(advice); len(advice.Warnings) != 1 || !strings.Contains(advice.Warnings[0], "gone.tsv") || r.Progress().Unscored > 0 {
		t.Errorf("got %q and %+v", advice.Warnings, r.Progress())
	}
	result := must(r.Snapshot().Align(context.Background(), methods.Config{Name: methods.GaleChurch}, nil))
	if got, want := show(result.Beads), show(r.Alignment()); got != want {
		t.Errorf("another method gave %s, want the confirmed bead among pairs", got)
	}
}
