package session

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"beadline/aligner"
	"beadline/aligner/bivariate"
)

// chooser returns a number from 0 to n−1. The property test and the kill test draw from
// different sources.
type chooser func(n int) int

func (pick chooser) sentences(r *Review, side aligner.Side, most int) []int {
	var ids []int
	for range pick(most + 1) {
		ids = append(ids, pick(len(r.bitext.Side(side).Sentences)))
	}
	return ids
}

var awkwardTexts = []string{"新的句子。", "tab\tand\nbreak", `back\slash \x41`, "@1", "-[0]:[0]", "by=me", "", "  ", "\xff\u2028"}

// randomEdit makes one edit of any kind, which may be refused. touched are the positions that
// the beads which it was aimed at had before it.
func randomEdit(r *Review, pick chooser) (change Change, touched []int, err error) {
	at, side, direction := pick(r.Len()), aligner.Side(pick(2)), Direction(2*pick(2)-1)
	id, to := pick(len(r.bitext.Side(side).Sentences)), min(r.Len(), at+1+pick(4))
	holders := func(side aligner.Side, ids ...int) (positions []int) {
		for _, id := range ids {
			if at, ok := r.BeadOf(side, id); ok {
				positions = append(positions, at)
			}
		}
		return positions
	}
	touched = aligner.IDs(at, to)
	switch pick(18) {
	case 0:
		touched = []int{at, at + 1}
		change, err = r.Merge(at)
	case 1:
		change, err = r.MergeRange(at, to)
	case 2:
		cuts := append(r.Cuts(at), Cut{})
		change, err = r.Split(at, cuts[pick(len(cuts))])
	case 3:
		touched = []int{at, at + int(direction)}
		change, err = r.Move(at, side, direction)
	case 4:
		touched = []int{holders(side, id)[0], holders(side, id)[0] + int(direction)}
		change, err = r.MoveSentence(side, id, direction)
	case 5:
		for k := at + int(direction); k >= 0 && k < r.Len(); k += int(direction) {
			if touched = []int{at, k}; len(r.Bead(k).Side(side)) > 0 {
				break
			}
		}
		change, err = r.Pull(at, side, direction)
	case 6:
		ids := pick.sentences(r, side, 2)
		touched = holders(side, ids...)
		change, err = r.Unpair(side, ids...)
	case 7:
		source, target := pick.sentences(r, aligner.Source, 2), pick.sentences(r, aligner.Target, 2)
		touched = append(holders(aligner.Source, source...), holders(aligner.Target, target...)...)
		change, err = r.Link(source, target)
	case 8:
		change, err = r.Confirm(at)
	case 9:
		change, err = []func(int, int) (Change, error){r.ConfirmRange, r.Unconfirm}[pick(2)](at, to)
	case 10:
		change, err = r.Flag(at, to, pick(2) == 0)
	case 11:
		change, err = r.SetNote(at, awkwardTexts[pick(len(awkwardTexts))])
	case 12:
		touched = aligner.IDs(0, r.Len())
		if pick(2) == 0 && len(r.bitext.Side(side).Sentences) > 1 {
			change, err = r.JoinSentences(side, id)
		} else {
			change, err = r.SplitSentence(side, id, pick(12))
		}
	case 13:
		touched = nil
		change, err = r.SetText(side, id, awkwardTexts[pick(len(awkwardTexts))])
	case 14:
		touched = nil
		pattern := must(Query{Text: "[1-3] w", Regexp: true, Sides: []aligner.Side{side}}.Compile())
		change, err = r.Replace(must(r.Snapshot().PreviewReplace(context.Background(), pattern, "é${0}")))
	case 15:
		alternatives := append(r.Alternatives(at, 3), Alternative{})
		alternative := alternatives[pick(len(alternatives))]
		touched = alternative.Replaces
		change, err = r.Take(alternative)
	case 16:
		touched = nil
		s := r.Snapshot()
		change, err = r.Apply(s, randomAlignment(s.Bitext, pick), Method{CV: float64(1 + pick(3))})
	case 17:
		beads := randomAlignment(r.bitext, pick)
		beads = beads[pick(len(beads)):]
		beads, touched = beads[:min(3, len(beads))], nil
		for _, bead := range beads {
			touched = slices.Concat(touched, holders(aligner.Source, bead.Source...), holders(aligner.Target, bead.Target...))
		}
		change, err = r.Settle("take B", beads)
	}
	return change, touched, err
}

func randomAlignment(bitext *aligner.Bitext, pick chooser) (beads aligner.Alignment) {
	sources, targets := bitext.Size()
	for i, j := 0, 0; i < sources || j < targets; {
		shape := advisorShapes[pick(len(advisorShapes))]
		nextI, nextJ := min(sources, i+shape.Source), min(targets, j+shape.Target)
		if nextI > i || nextJ > j {
			beads = append(beads, aligner.Bead{Source: aligner.IDs(i, nextI), Target: aligner.IDs(j, nextJ)})
		}
		i, j = nextI, nextJ
	}
	return beads
}

func TestAnySequenceOfEdits(t *testing.T) {
	folder := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		pick := chooser(func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "choice") })
		setup := diagonal(1 + pick(12))
		setup.Beads = randomAlignment(setup.Bitext, pick)
		r := must(New(setup))
		if pick(4) > 0 {
			advised(r)
		}
		path := filepath.Join(folder, "any.beadline")
		if err := r.SaveAs(path); err != nil {
			t.Fatal(err)
		}
		defer func() { crash(r); _ = os.Remove(path) }()

		states := []state{stateOf(r)}
		same := func(when string, want state) {
			if got := stateOf(r); !reflect.DeepEqual(got, want) {
				t.Fatalf("%s:\n got %+v\nwant %+v", when, got, want)
			}
		}
		for range 1 + pick(30) {
			done, _ := r.History()
			switch choice := pick(12); {
			case choice == 11:
				advisor, cursor := r.advisor, r.Cursor()
				if pick(2) == 0 {
					crash(r)
				} else if err := r.Close(); err != nil {
					t.Fatal(err)
				}
				r = must(Open(path))
				r.advisor = advisor
				same("after reopening", states[done])
				if r.Cursor() != cursor {
					t.Fatalf("the cursor moved from %d to %d on reopening", cursor, r.Cursor())
				}
			case choice >= 9 && done > 0:
				must(r.Undo())
				same("after undo", states[done-1])
			case choice == 8 && done < len(states)-1:
				must(r.Redo())
				same("after redo", states[done+1])
			default:
				change, touched, err := randomEdit(r, pick)
				if now, _ := r.History(); err != nil || now == done {
					same("after an edit that did nothing", states[done])
					continue
				}
				states = append(states[:done+1], stateOf(r))
				checkWorkIsKept(t, r, states[done], touched, change)
			}
			checkConsistent(t, r)
		}
		for done, _ := r.History(); done > 0; done-- {
			must(r.Undo())
		}
		same("after undoing all", states[0])
	})
}

// checkWorkIsKept checks that an edit left alone each pinned bead that it was not aimed at.
func checkWorkIsKept(t *rapid.T, r *Review, before state, touched []int, change Change) {
	for at, old := range before.Beads {
		if slices.Contains(touched, at) || !(&entry{Bead: old.Bead, edited: old.Edited}).pinned() {
			continue
		}
		now, ok := r.find(old.Bead)
		if !ok || r.Bead(now).Status != old.Status || r.Bead(now).Note != old.Note {
			t.Fatalf("%s moved the pinned bead %v", change.Name, old.Bead)
		}
	}
}

// checkConsistent compares what the review keeps up step by step with a plain count.
func checkConsistent(t interface{ Fatalf(string, ...any) }, r *Review) {
	beads := r.Alignment()
	if err := beads.Validate(r.bitext.Size()); err != nil {
		t.Fatalf("%v in %s", err, show(beads))
	}
	if band := bivariate.FitBand(r.bitext, beads, bivariate.Settings{}); r.Len() <= liveBandLimit && band.Line != r.Band().Line {
		t.Fatalf("the band's line is %+v, want %+v", r.Band().Line, band.Line)
	}
	want, latest := Progress{Beads: len(beads)}, -1
	for at, bead := range beads {
		if len(bead.Source) > 0 {
			if bead.Source[0] < latest {
				t.Fatalf("the beads are out of reading order: %s", show(beads))
			}
			latest = bead.Source[0]
		}
		if found, ok := r.find(bead); !ok || found != at {
			t.Fatalf("bead %d is found at %d", at, found)
		}
		if fit := r.Band().Check(r.bitext, bead); r.Bead(at).Fit != fit {
			t.Fatalf("bead %d has the fit %+v, want %+v", at, r.Bead(at).Fit, fit)
		}
		switch {
		case bead.Status == aligner.Confirmed:
			want.Confirmed++
			continue
		case !bead.Scored:
			want.Unscored++
		case !r.Bead(at).Edited:
			want.ExpectedErrors += 1 - bead.Probability
		}
		if bead.Status == aligner.Flagged {
			want.Flagged++
		}
		if r.Bead(at).Changed || r.Bead(at).Fit.Outside() || bead.Scored && bead.Probability < r.Doubt().Threshold {
			want.Doubtful++
		}
	}
	want.ExpectedErrors = math.Round(want.ExpectedErrors*certain) / certain
	if got := r.Progress(); got != want {
		t.Fatalf("the progress is %+v, want %+v", got, want)
	}
}
