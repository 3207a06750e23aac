package ui

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/screen/screentest"
)

func TestAReadingIsToldAsWhatMustMove(t *testing.T) {
	d := newDesk(t, sampleSetup())
	d.press("j")
	bead := func(source, target []int) aligner.Bead { return aligner.Bead{Source: source, Target: target} }
	ids := aligner.IDs
	for want, reading := range map[string]session.Alternative{
		"Merge beads 2 and 3 into one 2:2":     {Replaces: []int{1, 2}, Beads: aligner.Alignment{bead(ids(1, 3), ids(1, 3))}},
		"Leave “Nobody answered.” unpaired":    {Replaces: []int{3}, Beads: aligner.Alignment{bead(nil, ids(3, 4)), bead(ids(3, 4), ids(4, 5))}},
		"Move “Nobody answered.” up to bead 3": {Replaces: []int{2, 3}, Beads: aligner.Alignment{bead(ids(2, 3), ids(2, 4)), bead(ids(3, 4), ids(4, 5))}},
		"Move “桌上有半杯凉茶……” down to bead 6":      {Replaces: []int{4, 5}, Beads: aligner.Alignment{bead(ids(4, 5), ids(5, 6)), bead(ids(5, 7), ids(6, 7))}},
	} {
		if got := d.describe(reading, 60); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestNoRivalIsTakenUnseen(t *testing.T) {
	d := newDesk(t, sampleSetup())
	for _, keys := range []string{"tab", "j v tab"} {
		d.press(keys)
		d.wantShown("No rival is shown here")
		d.wantBeads(1, slipped)
	}
}

func TestARivalThatComesLateIsNotShownAtAnotherBead(t *testing.T) {
	d := newDesk(t, sampleSetup())
	_, late := d.Update(screentest.Key("n"))
	d.press("G N")
	screentest.Finish(d.Shell, late)
	d.wantShown("bead 9 of 12", noRival)
}

func TestTheReasonsNeverContradictTheProbabilities(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		odds := func(name string) float64 { return rapid.Float64Range(-8, 8).Draw(rt, name) }
		p := rapid.Float64Range(0.01, 0.99).Draw(rt, "probability")
		rival := &session.Rival{Evidence: aligner.Evidence{Words: odds("words"), Length: odds("length"), Shape: odds("shape")}}
		rival.Probability = rapid.Float64Range(0.005, 1-p).Draw(rt, "rival")
		sum := 0.0
		for _, each := range reasonsOf(session.Bead{Bead: aligner.Bead{Probability: p, Scored: true}}, rival) {
			sum += each.logOdds
		}
		if sum*(p-rival.Probability) < -1e-9 {
			rt.Fatalf("the reasons sum to %g for %g against %g", sum, p, rival.Probability)
		}
	})
}

func TestASweepingChangeIsForecastAndEnterDeclinesIt(t *testing.T) {
	d := newDesk(t, oddSetup())
	sources, targets := d.review.Bitext().Size()
	apart, applied := slices.Concat(aligner.Unpaired(aligner.Source, aligner.IDs(0, sources)), aligner.Unpaired(aligner.Target, aligner.IDs(0, targets))), false
	sweep := func(beads aligner.Alignment) {
		dialog.Sweep(d.Shell, dialog.Over(d.reviewScreen), "Apply CV 0.2", d.review.Snapshot(), beads, func() { applied = true })
		screentest.Finish(d.Shell, d.Init())
	}
	sweep(apart)
	d.wantShown("replaces 12 of the 12 beads", "Expect MORE errors")
	screentest.Golden(t, d.Shell, "sweep")
	d.goldenWide("sweep")
	if d.press("enter"); applied {
		t.Error("enter applied it")
	}
	sweep(apart)
	if d.press("2"); !applied {
		t.Error("2 did not apply it")
	}
	applied = false
	if sweep(d.review.Alignment()); !applied || d.Top() != d.reviewScreen {
		t.Errorf("a harmless change asks:\n%s", d.text())
	}
}

func TestMergingManyBeadsAsksFirst(t *testing.T) {
	d := newDesk(t, sampleSetup())
	d.press("v G m enter")
	d.wantBeads(1, slipped)
	d.press("m 2")
	d.wantShown("bead 1 of 1")
}
