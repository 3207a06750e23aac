package crf

import (
	"math"
	"slices"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/lattice"
)

// searchOfAllLinks gives the model the links of every pair of sentences. With the full
// band and no limit on slack it is the plain search, which scores every bead.
func searchOfAllLinks(t *testing.T, d *document, guide lattice.Path, band lattice.Band, slack float64) aligner.Alignment {
	t.Helper()
	r := d.borrowRefiner()
	r.link(d.whole(), lattice.Full(d.end()))
	graph, err := r.prune(t.Context(), band, slack)
	if err != nil {
		t.Fatal(err)
	}
	r.rescore(d.model, graph, guide.Points())
	return d.beads(graph.Decode(graph.Posteriors(), decodingThreshold)).Ordered()
}

func TestPrunedSearchAgreesWithThePlainOne(t *testing.T) {
	check := func(t *testing.T, bitext *aligner.Bitext) {
		d := newDocument(Builtin(), bitext, aligner.Options{})
		guide, _ := d.explore(t.Context(), aligner.Options{})
		path, _ := d.fine(t.Context(), d.model, guide, nil)
		plain := searchOfAllLinks(t, d, guide, lattice.Full(d.end()), math.Inf(1))
		pruned := searchOfAllLinks(t, d, guide, lattice.Around(d.end(), guide.Points(), tubeRadius), pruningSlack)
		if !sameBeads(pruned, plain) {
			t.Fatalf("pruned %v\nplain  %v", pruned, plain)
		}
		// The shipped search also links fewer words, which moves the features enough to turn a toss-up.
		const tossUp = 0.6
		for _, difference := range eval.Differences(d.beads(path), plain) {
			for _, bead := range slices.Concat(difference.A, difference.B) {
				if bead.Probability > tossUp {
					t.Errorf("only one of the shipped and the plain search has %s, at %.3f", bead, bead.Probability)
				}
			}
		}
		for k, bead := range pruned {
			if math.Abs(bead.Probability-plain[k].Probability) > 0.05 {
				t.Errorf("%s has probability %.3f, and %.3f in the plain search", bead, bead.Probability, plain[k].Probability)
			}
		}
	}
	t.Run("invented", func(t *testing.T) {
		for seed := range uint64(6) {
			check(t, aligntest.EnglishChinese().Write(seed, 30).Bitext)
		}
	})
	t.Run("literary", func(t *testing.T) {
		for _, chapter := range aligntest.Shared(t, "literary-zh-en") {
			last := chapter.Beads[29]
			check(t, partOf(chapter, nil, [2]int{}, [2]int{slices.Max(last.Source) + 1, slices.Max(last.Target) + 1}).Bitext)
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
