package chen

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
)

// phrasebook is gold from which the model can learn the words of the examples.
func phrasebook() aligner.Options {
	phrases := strings.Split(`Yes.=Oui.|No.=Non.|Mr. Adams?=M. Adams?|Mr. Baker?=M. Baker?|Mr. Clark?=M. Clark?|Mr. Davis?=M. Davis?|`+
		`the farmers=les paysans|want=veulent|a bridge=un pont|our town=notre ville|a road=une route|the ministers=les ministres|`+
		`reject=rejettent|this plan=ce projet|for them=pour eux|it is=il est|costly=cher|and=et|`+
		`Translation follows.=Langue originale.|Paragraph.=Paragraphe.`, "|")
	gold := aligner.Gold{Bitext: &aligner.Bitext{Source: aligntest.Text("en"), Target: aligntest.Text("fr")}}
	for k := range 20 * len(phrases) {
		english, french, _ := strings.Cut(phrases[k%len(phrases)], "=")
		gold.Bitext.Source.Sentences = append(gold.Bitext.Source.Sentences, aligner.Sentence{Text: english})
		gold.Bitext.Target.Sentences = append(gold.Bitext.Target.Sentences, aligner.Sentence{Text: french})
		gold.Beads = append(gold.Beads, aligner.Bead{Source: []int{k}, Target: []int{k}})
	}
	return aligner.Options{Training: []aligner.Gold{gold}}
}

// The texts are made after the paper's figures, and the beads are those that it calls correct.
func TestFigures(t *testing.T) {
	for _, c := range []struct{ name, english, french, want string }{
		{
			"1: a roll call with a deletion, which lengths cannot place",
			"Mr. Adams?|Yes.|Mr. Baker?|No.|Mr. Clark?|Yes.|Mr. Davis?|No.",
			"M. Adams?|Oui.|M. Clark?|Oui.|M. Davis?|Non.",
			"[[0]:[0] [1]:[1] [2]:[] [3]:[] [4]:[2] [5]:[3] [6]:[4] [7]:[5]]",
		},
		{
			"2: a sentence and then one that is split",
			"The farmers want a bridge and our town a road.|The ministers reject this plan; for them it is costly.",
			"Les paysans veulent un pont et notre ville une route.|Les ministres rejettent ce projet.|Pour eux il est cher.",
			"[[0]:[0] [1]:[1, 2]]",
		},
		{
			"3: a marker that is a sentence on one side and a part of one on the other, which the paper's program got wrong",
			"The farmers want a bridge.|Translation follows.",
			"Les paysans veulent un pont. Langue originale.|Paragraphe.",
			"[[0, 1]:[0] []:[1]]",
		},
		{
			"4: a sentence whose translation is cut short before its end",
			"The ministers reject a road and want this plan: a bridge.",
			"Les ministres rejettent une route et veulent ce projet: 18.|Un pont.",
			"[[0]:[0, 1]]",
		},
	} {
		bitext := &aligner.Bitext{Source: aligntest.Text("en", strings.Split(c.english, "|")...), Target: aligntest.Text("fr", strings.Split(c.french, "|")...)}
		if got := fmt.Sprint(aligntest.Align(t, Method{}, bitext, phrasebook()).Beads); got != c.want {
			t.Errorf("figure %s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestLargeDeletions(t *testing.T) {
	words := aligntest.Invented()
	gold := words.Write(1, 500)
	options := aligner.Options{Training: []aligner.Gold{words.Write(2, 100)}}
	for _, from := range []int{0, 150, len(gold.Bitext.Target.Sentences) - 150} {
		cut := aligntest.Cut(gold, aligner.Target, from, 150)
		result := aligntest.Align(t, Method{}, cut.Bitext, options)
		if f1 := eval.Score(cut.Beads, result.Beads).Exact.F1(); f1 < 0.95 {
			t.Errorf("150 sentences cut from %d: F1 is %.3f", from, f1)
		}
		if !slices.ContainsFunc(result.Notes, func(note string) bool { return strings.HasSuffix(note, "have no translation") }) {
			t.Errorf("150 sentences cut from %d: the notes are %q", from, result.Notes)
		}
	}
}

func TestShortWarmUp(t *testing.T) {
	if f1 := aligntest.Score(t, Method{Settings{WarmUp: 50}}, aligner.Options{}, aligntest.Invented().Write(3, 300)).Exact.F1(); f1 < 0.95 {
		t.Errorf("F1 is %.3f", f1)
	}
}

func TestTooFewPairsAreNamed(t *testing.T) {
	warnings := aligntest.Align(t, Method{}, aligntest.Invented().Write(4, 20).Bitext, aligner.Options{}).Warnings
	if len(warnings) != 1 || !strings.Contains(warnings[0], "--train") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestBadSettings(t *testing.T) {
	if _, err := (Method{Settings{Threshold: -1}}).Align(t.Context(), &aligner.Bitext{}, aligner.Options{}); err == nil {
		t.Error("a negative threshold was taken")
	}
}

func TestNovel(t *testing.T) {
	if testing.Short() {
		t.Skip("aligns a book twice")
	}
	novel := aligntest.Shared(t, "novel-ro-en")[0]
	for name, gold := range map[string]aligner.Gold{"whole": novel, "with 1,000 sentences cut": aligntest.Cut(novel, aligner.Source, 0, 1000)} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			// The strict score too, so that the unpaired sentences cannot carry the rest.
			scores := aligntest.Score(t, Method{}, aligner.Options{}, gold)
			t.Logf("F1 %.3f, strict %.3f", scores.Exact.F1(), scores.Strict.F1())
			if min(scores.Exact.F1(), scores.Strict.F1()) < 0.95 {
				t.Error("want at least 0.95")
			}
		})
	}
}
