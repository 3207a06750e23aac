package crf

import (
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/lattice"
)

// crossing counts the paired beads outside the longest chain that is in order.
func crossing(beads aligner.Alignment) int {
	var points []lattice.Point
	for _, bead := range pairedOnly(beads) {
		points = append(points, lattice.Point{Source: bead.Source[0], Target: bead.Target[0]})
	}
	return len(points) - len(lattice.LongestChain(points))
}

func TestMovedTextIsLinkedOnlyOnRequest(t *testing.T) {
	words := aligntest.Invented()
	plain := words.Write(1, 300)
	long := slices.IndexFunc(plain.Beads[50:], func(b aligner.Bead) bool {
		return b.Shape() == aligner.Shape{Source: 1, Target: 1} && len(plain.Bitext.Source.Sentences[b.Source[0]].Text) > 70
	})
	for name, gold := range map[string]aligner.Gold{
		"a passage":           aligntest.Move(plain, 100, 30),
		"a caption":           aligntest.Move(plain, 50+long, 1),
		"two, in other order": aligntest.Move(aligntest.Move(plain, 200, 12), 40, 8),
		"in the source":       aligntest.Swap(aligntest.Move(plain, 0, 20)),
	} {
		options := aligner.Options{Dictionaries: []*aligner.Dictionary{&words.Dictionary}}
		if kept := aligntest.Align(t, Method{}, gold.Bitext, options); crossing(kept.Beads) > 0 {
			t.Errorf("%s: beads cross without being asked to", name)
		}
		options.FindMoved = true
		result := aligntest.Align(t, Method{}, gold.Bitext, options)
		if got := eval.Score(gold.Beads, result.Beads).Exact.F1(); got < 0.99 || crossing(result.Beads) == 0 {
			t.Errorf("%s: F1 %.3f, with %d crossing beads", name, got, crossing(result.Beads))
		}
		if !strings.Contains(strings.Join(result.Notes, " "), "--keep-order") {
			t.Errorf("%s: notes %q", name, result.Notes)
		}
	}
}

func TestAPinnedSentenceIsNotMoved(t *testing.T) {
	words := aligntest.Invented()
	gold := aligntest.Move(words.Write(1, 200), 100, 30)
	pin := aligner.Bead{Source: gold.Beads[115].Source[:1]}
	found := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{FindMoved: true, Pinned: aligner.Alignment{pin}, Dictionaries: []*aligner.Dictionary{&words.Dictionary}}).Beads
	if !slices.ContainsFunc(found, pin.SameSentences) || crossing(found) < 27 {
		t.Errorf("%d beads cross, about the pin %s", crossing(found), pin)
	}
}

func TestAPassageMovedToTheEndOfANovelIsFound(t *testing.T) {
	novel := aligntest.Shared(t, "novel-ro-en")[0]
	const count = 30
	for _, from := range []int{700, 3000, 5200} {
		gold := aligntest.Move(novel, from, count)
		found := eval.Score(gold.Beads[from:from+count], aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{FindMoved: true}).Beads).Exact.Found
		if t.Logf("moved from bead %d: %d of %d found", from, found, count); found < 27 {
			t.Fail()
		}
	}
}
