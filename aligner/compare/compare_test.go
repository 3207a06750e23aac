package compare

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
)

// document has 1:1 beads, but for every fifth, which is 1:2. Each sentence names its document and bead.
func document(name string, beads int) aligner.Gold {
	gold := aligner.Gold{Name: name, Bitext: &aligner.Bitext{}}
	source, target := &gold.Bitext.Source, &gold.Bitext.Target
	for at := range beads {
		sentence := aligner.Sentence{Text: fmt.Sprint(name, " ", at), Paragraph: at / 4}
		from := len(target.Sentences)
		source.Sentences, target.Sentences = append(source.Sentences, sentence), append(target.Sentences, sentence)
		if at%5 == 4 {
			target.Sentences = append(target.Sentences, sentence)
		}
		gold.Beads = append(gold.Beads, aligner.Bead{Source: []int{at}, Target: aligner.IDs(from, len(target.Sentences))})
	}
	return gold
}

type method func(*aligner.Bitext) (aligner.Alignment, error)

func (m method) Align(_ context.Context, bitext *aligner.Bitext, _ aligner.Options) (aligner.Result, error) {
	beads, err := m(bitext)
	return aligner.Result{Beads: beads}, err
}

// oneToOne pairs equal sentences, and leaves the second of a 1:2 bead alone.
var oneToOne = method(func(bitext *aligner.Bitext) (beads aligner.Alignment, _ error) {
	source := 0
	for target, sentence := range bitext.Target.Sentences {
		bead := aligner.Bead{Target: []int{target}}
		if target == 0 || sentence != bitext.Target.Sentences[target-1] {
			bead.Source = []int{source}
			source++
		}
		beads = append(beads, bead)
	}
	return beads, nil
})

func TestScoresArePooledAndFailuresExplained(t *testing.T) {
	picky := method(func(bitext *aligner.Bitext) (aligner.Alignment, error) {
		if len(bitext.Source.Sentences) == 60 {
			return nil, errors.New("no dictionary")
		}
		return oneToOne(bitext)
	})
	lossy := method(func(*aligner.Bitext) (aligner.Alignment, error) { return nil, nil })
	documents := []aligner.Gold{document("a", 40), document("b", 60)}
	rows, err := Run(t.Context(), documents, []Entrant{
		{Name: "picky", Method: picky}, {Name: "lossy", Method: lossy}, {Name: "unset", Err: errors.New("no WordNet")}, {Name: "plain", Method: oneToOne},
	}, Settings{})
	if err != nil {
		t.Fatal(err)
	}
	for at, want := range []string{"b: no dictionary", "a: source sentence 0 is in no bead", "no WordNet"} {
		if rows[at].Err == nil || rows[at].Err.Error() != want {
			t.Errorf("%s failed with %v, want %q", rows[at].Method, rows[at].Err, want)
		}
	}
	// Of 100 gold beads, the 20 that are 1:2 each come out as two wrong ones.
	plain := rows[3]
	if want := (eval.Counts{Right: 80, Test: 120, Found: 80, Gold: 100}); plain.Scores.Exact != want {
		t.Errorf("got %+v, want %+v", plain.Scores.Exact, want)
	}

	rows, _ = Run(t.Context(), documents, []Entrant{{Method: oneToOne}}, Settings{PairsOnly: true})
	if got := rows[0].Scores.Exact.Test; got != 100 {
		t.Errorf("counted %d test beads, want the 100 pairs", got)
	}
}

func TestBlocksAddUpToTheDocument(t *testing.T) {
	gold := document("a", 103)
	test, _ := oneToOne(gold.Bitext)
	var sum eval.Counts
	for _, counts := range countByBlock(gold.Bitext, gold.Beads, test, 7) {
		sum = sum.Plus(counts)
	}
	if want := eval.Score(gold.Beads, test).Exact; sum != want {
		t.Errorf("got %+v, want %+v", sum, want)
	}
}

func TestBootstrapAgreesWithTheBinomialInterval(t *testing.T) {
	// 320 right of 400 independent beads: 0.8 ± 1.96·√(0.8·0.2/400) = 0.8 ± 0.0392.
	blocks := slices.Concat(
		slices.Repeat([]eval.Counts{{Right: 1, Test: 1, Found: 1, Gold: 1}}, 320),
		slices.Repeat([]eval.Counts{{Test: 1, Gold: 1}}, 80))
	got := bootstrap(blocks, 1)
	if math.Abs(got.Low-0.7608) > 0.006 || math.Abs(got.High-0.8392) > 0.006 {
		t.Errorf("got %+v", got)
	}
	if again := bootstrap(blocks, 1); again != got {
		t.Errorf("one seed gave %+v and then %+v", got, again)
	}
}

func TestNoiseKeepsTheGoldTrue(t *testing.T) {
	for _, documents := range [][]aligner.Gold{{document("a", 100)}, {document("a", 100), document("b", 1)}} {
		noisy, err := Noise{0.05, 0.15}.addTo(documents, 7)
		if err != nil {
			t.Fatal(err)
		}
		bitext := noisy[0].Bitext
		if sources, targets := bitext.Size(); sources != 105 || targets != 138 {
			t.Errorf("100 × 120 sentences became %d × %d, want 105 × 138", sources, targets)
		}
		if err := noisy[0].Beads.Validate(bitext.Size()); err != nil {
			t.Error(err)
		}
		for _, bead := range noisy[0].Beads {
			source, target := bitext.Source.Join(bead.Source), bitext.Target.Join(bead.Target)
			if bead.Paired() && (!bead.Contiguous() || !strings.HasSuffix(target, source)) {
				t.Errorf("bead %s pairs %q with %q", bead, source, target)
			}
			if !bead.Paired() && len(documents) > 1 && source+target != "b 0" {
				t.Errorf("the noise %q is not from the other document", source+target)
			}
		}
		if !reflect.DeepEqual(documents[0], document("a", 100)) {
			t.Error("the original was changed")
		}
		same, _ := Noise{0.05, 0.15}.addTo(documents, 7)
		other, _ := Noise{0.05, 0.15}.addTo(documents, 8)
		if !reflect.DeepEqual(same, noisy) || reflect.DeepEqual(other, noisy) {
			t.Error("the seed does not decide the noise")
		}
	}
}

func TestUnusableInputIsRefused(t *testing.T) {
	misfit := document("a", 5)
	misfit.Beads = document("a", 6).Beads
	for want, run := range map[string]struct {
		documents []aligner.Gold
		noise     Noise
	}{
		"no document":                     {},
		"a: the gold has no beads":        {documents: []aligner.Gold{document("a", 0)}},
		"the source text has 5 sentences": {documents: []aligner.Gold{misfit}},
		"from 0 to 100%":                  {[]aligner.Gold{document("a", 5)}, Noise{math.NaN(), 0}},
	} {
		if _, err := Run(t.Context(), run.documents, nil, Settings{Noise: run.noise}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}

func TestCancellingEndsTheComparison(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stopped := method(func(*aligner.Bitext) (aligner.Alignment, error) { cancel(); return nil, ctx.Err() })
	if _, err := Run(ctx, []aligner.Gold{document("a", 5)}, []Entrant{{Method: stopped}}, Settings{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v", err)
	}
}
