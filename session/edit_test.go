package session

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
)

const (
	source = aligner.Source
	target = aligner.Target
)

func TestRegrouping(t *testing.T) {
	for _, c := range []struct {
		name, before string
		edit         func(*Review) (Change, error)
		after        string
		cursor       int
	}{
		{"merge", "0:0 1:1 2:2", func(r *Review) (Change, error) { return r.Merge(1) }, "0:0 1,2:1,2", 1},
		{"merge a range", "0:0 1: :1 2:2", func(r *Review) (Change, error) { return r.MergeRange(0, 3) }, "0,1:0,1 2:2", 0},
		{"split", "0,1:0,1,2", func(r *Review) (Change, error) { return r.Split(0, Cut{1, 2}) }, "0:0,1 1:2", 0},
		{"split off one side", "0:0,1,2", func(r *Review) (Change, error) { return r.Split(0, Cut{1, 1}) }, "0:0 :1 :2", 0},
		{"split a pair", "0:0 1:1", func(r *Review) (Change, error) { return r.Split(1, Cut{1, 0}) }, "0:0 1: :1", 1},
		{"move down", "0:0,1 1:2", func(r *Review) (Change, error) { return r.Move(0, target, Down) }, "0:0 1:1,2", 0},
		{"move up", "0:0 1,2:1", func(r *Review) (Change, error) { return r.Move(1, source, Up) }, "0,1:0 2:1", 1},
		{"move the only sentence", "0:0 :1 1:2", func(r *Review) (Change, error) { return r.Move(1, target, Up) }, "0:0,1 1:2", 0},
		{"move from the middle", "0:0,1,2 1:3", func(r *Review) (Change, error) { return r.MoveSentence(target, 1, Down) }, "0:0,2 1:1,3", 0},
		{"pull past an unpaired bead", "0:0 1: 2:1,2", func(r *Review) (Change, error) { return r.Pull(0, target, Down) }, "0:0,1 1: 2:2", 0},
		{"unpair", "0:0,1,2 1:3", func(r *Review) (Change, error) { return r.Unpair(target, 1) }, "0:0,2 :1 1:3", 1},
		{"link across", "0:0 1:1 2:2", func(r *Review) (Change, error) { return r.Link([]int{0}, []int{2}) }, ":0 0:2 1:1 2:", 1},
		{"link with a gap", "0:0 1:1 2:2", func(r *Review) (Change, error) { return r.Link([]int{2, 0, 2}, []int{0, 2}) }, "0,2:0,2 1:1", 0},
		{"close a gap", "0,3:0,3 1:1 2:2", func(r *Review) (Change, error) { return r.Split(0, Cut{1, 1}) }, "0:0 1:1 2:2 3:3", 0},
		{"unpair a far target", "0:3 1:0 2:1 3:2", func(r *Review) (Change, error) { return r.Unpair(target, 3) }, "0: 1:0 2:1 3:2 :3", 4},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := must(New(setupOf(c.before)))
			must(c.edit(r))
			wantBeads(t, r, c.after)
			if r.Cursor() != c.cursor {
				t.Errorf("the cursor is at %d, want %d", r.Cursor(), c.cursor)
			}
			must(r.Undo())
			wantBeads(t, r, c.before)
		})
	}
}

func TestRefusedEditsSayWhy(t *testing.T) {
	r := must(New(setupOf("0:0 1: 2:1")))
	must(r.SetText(source, 0, "甲乙"))
	failure := func(_ Change, err error) error { return err }
	for want, err := range map[string]error{
		"last bead":          failure(r.Merge(2)),
		"no bead 8":          failure(r.Confirm(7)),
		"cannot be cut":      failure(r.Split(0, Cut{1, 1})),
		"no bead above":      failure(r.Move(0, source, Up)),
		"no target sentence": failure(r.Move(1, target, Up)),
		"at least one":       failure(r.Link(nil, nil)),
		"sentence 9":         failure(r.Link([]int{9}, nil)),
		"already so":         failure(r.Unpair(source, 1)),
		"two characters":     failure(r.SplitSentence(source, 0, 1)),
		"both sides":         failure(r.SplitSentence(source, 0, 6)),
		"last target":        failure(r.JoinSentences(target, 1)),
		"cannot be empty":    failure(r.SetText(source, 0, " \n")),
		"nothing to redo":    failure(r.Redo()),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %q", err, want)
		}
	}
	if done, _ := r.History(); done != 1 {
		t.Errorf("refused edits made %d steps", done-1)
	}
}

func TestStatusesThroughEdits(t *testing.T) {
	r := must(New(setupOf("0:0 1:1 2:2 3:3 4:4")))
	r.SetAnnotator("A")
	must(r.Flag(1, 2, true))
	must(r.SetNote(1, "odd"))
	must(r.SetNote(2, "free"))
	must(r.Confirm(0))
	r.SetAnnotator("B")
	if change := must(r.ConfirmRange(0, 4)); !slices.Equal(change.Beads, []int{2, 3}) {
		t.Errorf("a range confirmed %v; it should pass over the confirmed and the flagged bead", change.Beads)
	}
	if a, b := r.Bead(0).ConfirmedBy, r.Bead(2).ConfirmedBy; a != "A" || b != "B" {
		t.Errorf("confirmed by %q and %q", a, b)
	}
	change := must(r.Merge(1))
	if merged := r.Bead(1); change.Unconfirmed != 1 || merged.Status != aligner.Flagged || merged.Note != "odd; free" || !merged.Edited {
		t.Errorf("the merge gave %+v and %+v", change, merged)
	}
	must(r.Confirm(1))
	if r.Count(Flagged) != 0 || r.Count(Confirmed) != 3 {
		t.Errorf("confirming the flagged bead gave %+v", r.Progress())
	}
	before, _ := r.History()
	must(r.Confirm(1))
	if after, _ := r.History(); after != before {
		t.Error("confirming a confirmed bead made a step")
	}
	must(r.Unconfirm(0, 4))
	must(r.ConfirmEach([]int{3, 0}))
	if r.Count(Confirmed) != 2 || r.Bead(1).ConfirmedBy != "" {
		t.Errorf("got %+v", r.Progress())
	}
}

func TestSentenceEditsKeepIndicesConsistent(t *testing.T) {
	setup := setupOf("0:0 1:2 2:1")
	setup.Bitext.Source = aligner.Text{Language: "zh", Sentences: []aligner.Sentence{
		{Text: "他来了。她走了。", ImportedID: "1:1", Markup: "<b>他</b>来了。她走了。"}, {Text: "天黑了。"}, {Text: "完。", Paragraph: 1},
	}}
	r := must(New(setup))
	original := r.Bitext()
	must(r.Confirm(0))
	must(r.SplitSentence(source, 0, len("他来了。")))
	wantBeads(t, r, "0,1:0 2:2 3:1")
	want := []aligner.Sentence{{Text: "他来了。", ImportedID: "1:1"}, {Text: "她走了。"}}
	if got := r.Bitext().Source.Sentences[:2]; !slices.Equal(got, want) || r.Bead(0).Status != aligner.Confirmed {
		t.Errorf("the halves are %+v in %+v", got, r.Bead(0))
	}
	if change := must(r.JoinSentences(source, 1)); change.Unconfirmed != 1 {
		t.Errorf("a join across a confirmed bead's edge gave %+v", change)
	}
	wantBeads(t, r, "0,1:0,2 2:1")
	must(r.SetText(source, 2, " 剧\n终。"))
	if got := r.Bitext().Source.Join([]int{1, 2}); got != "她走了。天黑了。剧 终。" {
		t.Errorf("the text is %q", got)
	}
	if len(original.Source.Sentences) != 3 || original.Source.Sentences[2].Text != "完。" {
		t.Errorf("a bitext that was handed out has changed: %+v", original.Source)
	}
}

// drifted is an alignment that is one sentence off from bead 2 on. The right one is
// 0:0 1:1,2 2:3 3:4 … 5:6 6:7.
func drifted() *Review {
	bitext := ofLengths([]int{30, 60, 20, 80, 40, 100, 50}, []int{30, 45, 15, 20, 80, 40, 100, 50})
	return advised(must(New(Setup{Bitext: bitext, Beads: parseBeads("0:0 1:1 2:2 3:3 4:4 5:5,6 6:7")})))
}

const realigned = "0:0 1:1,2 2:3 3:4 4:5 5:6 6:7"

func TestOneFixRealignsItsNeighbours(t *testing.T) {
	for name, fix := range map[string]func(*Review) (Change, error){
		"pull":    func(r *Review) (Change, error) { return r.Pull(1, target, Down) },
		"move up": func(r *Review) (Change, error) { return r.Move(2, target, Up) },
		"link":    func(r *Review) (Change, error) { return r.Link([]int{1}, []int{1, 2}) },
	} {
		t.Run(name, func(t *testing.T) {
			r := drifted()
			before := stateOf(r)
			change := must(fix(r))
			wantBeads(t, r, realigned)
			if !slices.Equal(change.Beads, []int{1}) || !slices.Equal(change.Moved, []int{2, 3, 4, 5}) {
				t.Errorf("got %+v", change)
			}
			if bead := r.Bead(3); bead.Edited || bead.Probability < 0.9 {
				t.Errorf("a realigned bead is %+v", bead)
			}
			must(r.Undo())
			if !reflect.DeepEqual(stateOf(r), before) {
				t.Error("one undo did not take back both the fix and the realignment")
			}
		})
	}
}

func TestMergeThenSplitIsNotFought(t *testing.T) {
	r := drifted()
	must(r.Merge(1))
	if merged := r.Bead(1); show(aligner.Alignment{merged.Bead}) != "1,2:1,2" || !merged.Doubtful {
		t.Fatalf("the merged bead is %+v; it should stay, and look unfinished", merged)
	}
	r = drifted()
	must(r.MergeRange(1, 4))
	if cut := r.Cuts(1)[0]; cut != (Cut{1, 2}) {
		t.Fatalf("the likeliest cut is %v", cut)
	}
	must(r.Split(1, Cut{1, 2}))
	if got := show(r.Alignment()[1:3]); got != "1:1,2 2,3:3" {
		t.Fatalf("the parts are %s, not those that were chosen", got)
	}
	must(r.Split(2, Cut{1, 1}))
	wantBeads(t, r, realigned)
}

func TestRealignmentKeepsTheUsersWork(t *testing.T) {
	r := drifted()
	must(r.Confirm(4))
	must(r.Pull(1, target, Down))
	if _, ok := r.find(parseBeads("4:4")[0]); !ok {
		t.Errorf("a confirmed bead moved: %s", show(r.Alignment()))
	}

	// The advisor would leave target 1 unpaired rather than give it to source 1.
	bitext := ofLengths([]int{50, 40, 30}, []int{50, 90, 40, 30})
	r = advised(must(New(Setup{Bitext: bitext, Beads: parseBeads("0:0,1 1:2 2:3")})))
	must(r.Move(0, target, Down))
	wantBeads(t, r, "0:0 1:1,2 2:3")
	must(r.Unpair(source, 2))
	wantBeads(t, r, "0:0 1:1,2 2: :3")
}

func TestRealignmentCanBeTurnedOff(t *testing.T) {
	r := drifted()
	r.SetMending(false)
	must(r.Pull(1, target, Down))
	wantBeads(t, r, "0:0 1:1,2 2: 3:3 4:4 5:5,6 6:7")
}

func TestRealignmentFollowsALongDrift(t *testing.T) {
	setup := diagonal(60)
	right := show(setup.Beads)
	setup.Beads[10].Target = []int{10, 11}
	for at := 11; at < 28; at++ {
		setup.Beads[at].Target = []int{at + 1}
	}
	setup.Beads[28].Target = nil
	r := advised(must(New(setup)))
	must(r.Split(10, Cut{1, 1}))
	wantBeads(t, r, right)
}

func TestRealignmentWorksAroundACrossingBead(t *testing.T) {
	bitext := ofLengths([]int{30, 60, 70, 20, 80, 40}, []int{30, 45, 15, 20, 80, 40, 70})
	r := advised(must(New(Setup{Bitext: bitext, Beads: parseBeads("0:0 1:1 2:6 3:2 4:3 5:4,5")})))
	must(r.Link([]int{1}, []int{1, 2}))
	wantBeads(t, r, "0:0 1:1,2 2:6 3:3 4:4 5:5")
	if !r.Bead(2).Crossing || r.Bead(0).Crossing {
		t.Error("the wrong beads are said to cross")
	}
}

func TestShuffledListsAreLeftAlone(t *testing.T) {
	setup := diagonal(30)
	for at, id := range rand.New(rand.NewPCG(3, 4)).Perm(30) {
		setup.Beads[at] = aligner.Bead{Source: []int{at}, Target: []int{id}, Scored: true, Probability: 0.75}
	}
	r := advised(must(New(setup)))
	change := must(r.Link([]int{4}, r.Bead(9).Target))
	if len(change.Moved) > 0 || r.Bead(r.Len()-1).Probability != 0.75 || !r.Setup().Unordered {
		t.Errorf("got %+v and %s", change, show(r.Alignment()))
	}
}

// faultyAdvisor ignores pins.
type faultyAdvisor struct{ lengthAdvisor }

func (a faultyAdvisor) Realign(excerpt *aligner.Bitext, _ aligner.Alignment) aligner.Alignment {
	return a.lengthAdvisor.Realign(excerpt, nil)
}

func TestAnAdvisorCannotUndoAnEdit(t *testing.T) {
	r := drifted()
	r.advisor = faultyAdvisor{}
	must(r.Merge(0))
	wantBeads(t, r, "0,1:0,1 2:2 3:3 4:4 5:5,6 6:7")
}

func TestCuts(t *testing.T) {
	setup := Setup{Bitext: ofLengths([]int{60, 30}, []int{30, 30, 30}), Beads: parseBeads("0,1:0,1,2")}
	for _, r := range []*Review{must(New(setup)), advised(must(New(setup)))} {
		if cuts := r.Cuts(0); len(cuts) != 3*4-2 || cuts[0] != (Cut{1, 2}) {
			t.Errorf("with advisor %v the cuts are %v", r.advisor, cuts)
		}
	}
	r := advised(must(New(diagonal(20))))
	r.advisor = nil
	must(r.MergeRange(0, 20))
	if cuts := r.Cuts(0); len(cuts) > 4*21 || cuts[0].Source != cuts[0].Target {
		t.Errorf("a large bead has %d cuts, the first %v", len(cuts), cuts[0])
	}
}

func TestAlternativesAndExplanationsUseTheReviewsIDs(t *testing.T) {
	setup := diagonal(40)
	setup.Beads[30].Target, setup.Beads[31].Target = []int{30, 31}, nil
	r := advised(must(New(setup)))
	alternatives := r.Alternatives(30, 4)
	best := alternatives[0]
	if show(best.Beads) != "30:30 31:31" || !slices.Equal(best.Replaces, []int{30, 31}) || best.Current || best.Probability < 0.5 {
		t.Fatalf("the best alternative is %+v", best)
	}
	if explanation, ok := r.Explain(30); !ok || explanation.Links[0].Source.Sentence != 30 || explanation.Links[0].Target.Sentence != 31 {
		t.Errorf("the explanation is %+v", explanation)
	}
	must(r.Take(best))
	wantBeads(t, r, show(diagonal(40).Beads))
	if !r.Alternatives(30, 4)[0].Current {
		t.Error("the reading that was taken is not marked as current")
	}
	if _, err := r.Take(best); err == nil {
		t.Error("a stale alternative was taken")
	}
}

func TestApplyKeepsPinnedBeads(t *testing.T) {
	r := must(New(setupOf("0:0 1:1 2:2 3:3 4:4 5:5")))
	must(r.Confirm(1))
	s, other := r.Snapshot(), parseBeads("0,1:0,1 2,3:2,3 4,5:4,5")
	if got := s.WouldChange(other); got != 4 {
		t.Errorf("%d beads would change, want 4", got)
	}
	must(r.Flag(5, 6, true)) // while the other alignment was being made
	change := must(r.Apply(s, other, Method{Other: "hunch", CV: 7}))
	wantBeads(t, r, "0:0 1:1 2,3:2,3 4:4 5:5")
	if !slices.Equal(change.Moved, []int{2}) || r.Band().CV != 7 || r.Setup().Method.Name() != "hunch" {
		t.Errorf("got %+v, CV %v and %+v", change, r.Band().CV, r.Setup().Method)
	}
	must(r.Undo())
	if r.Len() != 6 || r.Band().CV == 7 || r.Setup().Method.Other != "" {
		t.Errorf("undo left %d beads and %+v", r.Len(), r.Setup().Method)
	}
	must(r.SplitSentence(source, 0, 5))
	if _, err := r.Apply(s, other, Method{}); !errors.Is(err, ErrStale) {
		t.Errorf("an alignment of other sentences gave %v", err)
	}
}

func TestSettle(t *testing.T) {
	r := drifted()
	r.KeepSentences()
	must(r.ConfirmRange(0, 3))
	must(r.Settle("take B", parseBeads("1:1,2")))
	wantBeads(t, r, "0:0 1:1,2 2: 3:3 4:4 5:5,6 6:7")
	if r.Bead(1).Status != aligner.Confirmed || r.Bead(2).Status != aligner.Automatic {
		t.Errorf("got %+v and %+v", r.Bead(1), r.Bead(2))
	}
	if _, err := r.Settle("take B", parseBeads("1:1 2:1")); err == nil {
		t.Error("a sentence went into two beads")
	}
	if _, err := r.JoinSentences(source, 0); err == nil {
		t.Error("kept sentences were joined")
	}
}

// The property test's texts fit in one chunk of the list; these do not.
func TestManyEditsOnALongText(t *testing.T) {
	r, path := onDisk(t, diagonal(5*chunkSize))
	start, pick := stateOf(r), chooser(rand.New(rand.NewPCG(5, 6)).IntN)
	for k := range 200 {
		if _, _, err := randomEdit(r, pick); err == nil && k%10 == 0 {
			checkConsistent(t, r)
		}
	}
	must(r.MergeRange(10, 3*chunkSize))
	checkConsistent(t, r)
	want := r.Alignment()
	crash(r)
	if r = reopen(t, path); !reflect.DeepEqual(r.Alignment(), want) {
		t.Fatal("the reopened review differs")
	}
	for done, _ := r.History(); done > 0; done-- {
		must(r.Undo())
	}
	if !reflect.DeepEqual(stateOf(r), start) {
		t.Error("undoing all did not restore the start")
	}
}

// A correction takes its probabilities from the realignment, and a review without it asks for them.
func TestProbabilitiesFollowAnEdit(t *testing.T) {
	for _, realigning := range []bool{true, false} {
		// The short sentence may go with either neighbour, until the user gives it to the first.
		bitext := ofLengths([]int{52, 52, 30}, []int{50, 4, 50, 30})
		r := advised(must(New(Setup{Bitext: bitext, Beads: parseBeads("0:0 :1 1:2 2:3")})))
		r.SetMending(realigning)
		must(r.Merge(0))
		if edited, next := r.Bead(0).Probability, r.Bead(1).Probability; edited < 0.49 || edited > 0.51 || next < 0.99 {
			t.Errorf("realigning %v: the edited bead has %v and the next %v", realigning, edited, next)
		}
	}
}
