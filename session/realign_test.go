package session

import (
	"slices"
	"testing"

	"beadline/aligner"
	"beadline/aligner/methods"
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

// A chapter gets a moved passage, and the Arabic stories have beads of many sentences.
func TestAnEditChangesLittleAmongTheDefaultMethodsOddBeads(t *testing.T) {
	for _, set := range []string{"literary-zh-en", "literary-ar-en"} {
		setup := alignedSetup(sharedGolds(t, set)[0], aligner.Options{})
		if sentences := setup.Bitext.Target.Sentences; set == "literary-zh-en" {
			setup.Bitext.Target.Sentences = slices.Concat(sentences[:40], sentences[100:220], sentences[40:100], sentences[220:])
			result := must(must(methods.New(methods.Config{})).Align(t.Context(), setup.Bitext, aligner.Options{FindMoved: true}))
			setup.Beads, setup.Advisor = result.Beads, result.Advisor
		}
		r, odd := must(New(setup)), 0
		for at := 3; at < r.Len()-4; at++ {
			bead := r.Bead(at)
			if !bead.Crossing && len(bead.Source)+len(bead.Target) <= 7 {
				continue
			}
			odd++
			for _, nearby := range []int{at - 3, at + 2} {
				must(r.Merge(nearby))
				if now, ok := r.find(bead.Bead); !ok && bead.Probability >= 0.9 || ok && !r.Bead(now).Scored {
					t.Errorf("%s: a merge nearby undid %v, which had %.2f", set, bead.Bead, bead.Probability)
				}
				checkConsistent(t, r)
				must(r.Undo())
			}
		}
		if odd == 0 {
			t.Errorf("%s has no bead that crosses or is long", set)
		}
	}
}
