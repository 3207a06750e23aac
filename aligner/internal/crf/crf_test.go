package crf

import (
	"math"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/lattice"
)

// plainSearch scores every bead of every type that the document allows, anywhere, in one piece.
func plainSearch(t *testing.T, d *document, guide lattice.Path) aligner.Alignment {
	t.Helper()
	r := d.borrowRefiner()
	r.linkTube(d.whole(), guide.Points(), lattice.Box{To: d.end()})
	graph, err := r.prune(t.Context(), math.Inf(1), 0)
	if err != nil {
		t.Fatal(err)
	}
	r.rescore(d.model, graph)
	return d.beads(graph.Decode(graph.Posteriors())).Ordered()
}

func TestTheShippedSearchAgreesWithThePlainOne(t *testing.T) {
	check := func(t *testing.T, gold aligner.Gold) {
		d := newDocument(Builtin(), gold.Bitext, aligner.Options{})
		guide, _ := d.explore(t.Context(), aligner.Options{})
		path, _ := d.fine(t.Context(), d.model, guide, nil)
		plain, shipped := plainSearch(t, d, guide), d.beads(path).Ordered()
		if !sameBeads(shipped, plain) {
			t.Fatalf("%s: they differ at %v", gold.Name, eval.Differences(shipped, plain))
		}
		for k, bead := range shipped {
			if math.Abs(bead.Probability-plain[k].Probability) > 0.03 {
				t.Errorf("%s: %s has probability %.3f, and %.3f in the plain search", gold.Name, bead, bead.Probability, plain[k].Probability)
			}
		}
	}
	t.Run("invented", func(t *testing.T) {
		for seed := range uint64(3) {
			gold := aligntest.EnglishChinese().Write(seed, 30)
			check(t, gold)
			check(t, withOmissions(gold))
			check(t, runTogether(gold, aligner.Source))
		}
	})
	t.Run("literary", func(t *testing.T) {
		for _, chapter := range aligntest.Shared(t, "literary-zh-en") {
			check(t, divideEvery(chapter, 30)[0])
		}
	})
}

func TestALanguageWithNothingInCommonIsLearned(t *testing.T) {
	gold := aligntest.Cut(aligntest.Invented().Write(1, 900), aligner.Target, 400, 60)
	result := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{})
	if got := f1(t, aligner.Options{}, gold); got < 0.98 || result.Warnings != nil {
		t.Errorf("F1 %.3f, warnings %q", got, result.Warnings)
	}
}

func TestAWrongPinMovesItsNeighbours(t *testing.T) {
	gold := aligntest.EnglishChinese().Write(2, 400)
	pin := aligner.Bead{Source: gold.Beads[200].Source, Target: gold.Beads[206].Target, Note: "kept"}
	found := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{Pinned: aligner.Alignment{pin}}).Beads
	for _, bead := range found {
		if bead.SameSentences(pin) != (bead.Note == "kept") {
			t.Errorf("the pin came back as %+v", bead)
		}
		if bead.Paired() && (bead.Source[0] < pin.Source[0]) != (bead.Target[0] < pin.Target[0]) {
			t.Errorf("%s crosses the pin %s", bead, pin)
		}
	}
}

func TestSentenceTraits(t *testing.T) {
	text := aligntest.Text("en", `'Don't go!`, `It's the boys' turn (or mine.'`, "他问：“走吗？", "不走……”", "Ask Dr.", "« Oui » , dit-il :")
	type traits struct {
		ending                                                ending
		startsQuote, endsQuote, inQuote, inBracket, shortened bool
	}
	want := []traits{
		{ending: endsExclamation, startsQuote: true, inQuote: true},
		{ending: endsStop, endsQuote: true, inBracket: true},
		{ending: endsQuestion, inQuote: true},
		{ending: endsTrailing, endsQuote: true},
		{ending: endsStop, shortened: true},
		{ending: endsColon, startsQuote: true},
	}
	for id, s := range describe(&text) {
		if got := (traits{s.ending, s.startsQuote, s.endsQuote, s.inQuote, s.inBracket, s.endsShortened}); got != want[id] {
			t.Errorf("%s: got %+v, want %+v", text.Sentences[id].Text, got, want[id])
		}
	}
}
