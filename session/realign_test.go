package session

import (
	"slices"
	"testing"

	"beadline/aligner"
)

// moved gives a run of beads of a diagonal the targets at the end of the text.
func moved(beads, from, to int) Setup {
	setup := diagonal(beads)
	sentences := setup.Bitext.Target.Sentences
	setup.Bitext.Target.Sentences = slices.Concat(sentences[:from], sentences[to:], sentences[from:to])
	for at := range setup.Beads {
		bead := &setup.Beads[at]
		if bead.Probability, bead.Scored = 0.75, true; at >= to {
			bead.Target = []int{at - (to - from)}
		} else if at >= from {
			bead.Target = []int{at + beads - to}
		}
		setup.Bitext.Target.Sentences[at].Paragraph = 0
	}
	return setup
}

func TestEditsLeaveAMovedCaptionAlone(t *testing.T) {
	for at := range 18 {
		if at == 9 || at == 10 {
			continue
		}
		r := advised(must(New(moved(60, 10, 11))))
		must(r.Merge(at))
		must(r.Confirm(r.Cursor()))
		if caption := r.Bead(r.holderOf(sentenceRef{source, 10})); caption.String() != "[10]:[59]" || caption.Probability != 0.75 {
			t.Errorf("after a merge at %d, the caption is %+v", at, caption.Bead)
		}
	}
}

func TestEditsLeaveAMovedPassageWhole(t *testing.T) {
	for _, at := range []int{6, 8, 10, 12, 36, 38, 40, 42} {
		setup := moved(120, 10, 40)
		r := advised(must(New(setup)))
		must(r.Merge(at))
		must(r.Split(at, Cut{1, 1}))
		wantBeads(t, r, show(setup.Beads))
	}
}

func TestBeadsOfManySentencesAreStillScored(t *testing.T) {
	setup := Setup{Bitext: ofLengths(slices.Repeat([]int{20}, 30), slices.Repeat([]int{20}, 30*24))}
	for id := range 30 {
		setup.Beads = append(setup.Beads, aligner.Bead{Source: []int{id}, Target: aligner.IDs(24*id, 24*id+24)})
	}
	r := advised(must(New(setup)))
	r.SetMending(false)
	must(r.Move(15, target, Down))
	if !r.Bead(15).Scored || !r.Bead(16).Scored || len(r.Cuts(15)) == 0 {
		t.Errorf("got %+v and %+v", r.Bead(15), r.Bead(16))
	}
}

// The yearbook has captions that cross, and the Arabic stories beads of many sentences.
func TestAnEditChangesLittleAmongTheDefaultMethodsOddBeads(t *testing.T) {
	for _, set := range []string{"yearbook-de-fr", "literary-ar-en"} {
		setup := alignedSetup(sharedGolds(t, set)[0], aligner.Options{FindMoved: true})
		r := must(New(setup))
		odd, broken := 0, 0
		for at := 3; at < r.Len(); at++ {
			bead := r.Bead(at)
			if !bead.Crossing && len(bead.Source)+len(bead.Target) <= 7 {
				continue
			}
			odd++
			must(r.Merge(at - 3))
			if now, ok := r.find(bead.Bead); !ok && bead.Probability >= 0.9 || ok && !r.Bead(now).Scored {
				broken++
				t.Errorf("%s: a merge nearby undid %v, which had %.2f", set, bead.Bead, bead.Probability)
			}
			checkConsistent(t, r)
			must(r.Undo())
		}
		t.Logf("%s: %d odd beads, %d broken", set, odd, broken)
	}
}
