package crf

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/words/cedict"
)

func f1(t *testing.T, options aligner.Options, golds ...aligner.Gold) float64 {
	t.Helper()
	return aligntest.Score(t, Method{}, options, golds...).Exact.F1()
}

// Each floor is at most 0.002 below the fitted figure in docs/accuracy.md, or one bead on a small set.
func TestAccuracyOnTheSharedSets(t *testing.T) {
	for _, c := range []struct {
		set     string
		unaided bool
		floor   float64
	}{
		{"literary-zh-en", false, 0.949},
		{"literary-zh-en", true, 0.919},
		{"noisy-en-zh", false, 0.983},
		{"noisy-en-zh", true, 0.969},
		{"literary-ar-en", false, 0.895},
		{"literary-ar-en", true, 0.853},
		{"news-xx-en", false, 0.982},
		{"news-xx-yy", false, 0.972},
		{"novel-en-fr", false, 0.972},
		{"mixed-en-is", false, 0.969},
		{"subtitles-en-de", false, 0.894},
		{"yearbook-de-fr", false, 0.936},
		{"magazine-hu-en", false, 0.988},
		{"novel-ro-en", false, 0.986},
		{"legal-ar-en", false, 0.995},
		{"essay-pl-en", false, 0.985},
		{"medical-zh-en", false, 0.986},
		{"paragraphs-en-zh", false, 0.998},
	} {
		var scores []eval.Scores
		crossed, ordered := 0, true
		for _, gold := range aligntest.Shared(t, c.set) {
			found := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{NoBuiltinDictionary: c.unaided, FindMoved: true}).Beads
			scores, crossed, ordered = append(scores, eval.Score(gold.Beads, found)), crossed+crossing(found), ordered && crossing(gold.Beads) == 0
		}
		exact := eval.Pool(scores...).Exact
		t.Logf("%s, without dictionary %t: F1 %.4f, %d of %d beads cross", c.set, c.unaided, exact.F1(), crossed, exact.Test)
		if exact.F1() < c.floor {
			t.Errorf("%s: F1 %.4f is below %.3f", c.set, exact.F1(), c.floor)
		}
		if ordered && 1000*crossed >= exact.Test {
			t.Errorf("%s: %d beads cross, and none does in the gold", c.set, crossed)
		}
	}
}

func TestConfidenceOnLiteraryText(t *testing.T) {
	confidence, _ := aligntest.Score(t, Method{}, aligner.Options{}, aligntest.Shared(t, "literary-zh-en")...).Confidence()
	if confidence.Caught < 0.88 || confidence.ECE > 0.02 {
		t.Errorf("%+v", confidence)
	}
}

func TestSwappingTheSidesChangesNothing(t *testing.T) {
	for _, set := range []string{"literary-zh-en", "yearbook-de-fr"} {
		gold := aligntest.Shared(t, set)[0]
		straight := aligner.Gold{Bitext: gold.Bitext, Beads: aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{}).Beads}
		if got := f1(t, aligner.Options{}, aligntest.Swap(straight)); got != 1 {
			t.Errorf("%s: the two directions agree at %.4f", set, got)
		}
	}
}

func TestTraditionalScriptScoresAsWell(t *testing.T) {
	traditional := map[rune]rune{}
	for r := rune(0x4E00); r <= 0x9FFF; r++ {
		if simple := []rune(cedict.Builtin().Fold(string(r)))[0]; simple != r {
			traditional[simple] = r
		}
	}
	golds := aligntest.Shared(t, "literary-zh-en")
	simplified := f1(t, aligner.Options{}, golds...)
	for _, gold := range golds {
		for id := range gold.Bitext.Source.Sentences {
			text := &gold.Bitext.Source.Sentences[id].Text
			*text = strings.Map(func(r rune) rune { return cmp.Or(traditional[r], r) }, *text)
		}
	}
	if got := f1(t, aligner.Options{}, golds...); math.Abs(got-simplified) > 0.003 {
		t.Errorf("F1 %.4f in traditional script, %.4f in simplified", got, simplified)
	}
}

func pairedOnly(beads aligner.Alignment) aligner.Alignment {
	return slices.DeleteFunc(slices.Clone(beads), func(b aligner.Bead) bool { return !b.Paired() })
}

func TestAMissingChapterLeavesTheRestRight(t *testing.T) {
	novel := aligntest.Shared(t, "novel-ro-en")[0]
	score := func(gold aligner.Gold) float64 {
		found := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{}).Beads
		return eval.Score(pairedOnly(gold.Beads), pairedOnly(found)).Exact.F1()
	}
	const missing = 1000
	whole := score(novel)
	for side := range aligner.Side(2) {
		last := len(novel.Bitext.Side(side).Sentences) - missing
		for _, from := range []int{0, last / 2, last} {
			got := score(aligntest.Cut(novel, side, from, missing))
			if t.Logf("%s cut at %d: F1 %.4f, whole %.4f", side, from, got, whole); got < whole-0.01 {
				t.Fail()
			}
		}
	}
}

func TestTwoDifferentPrefacesStayUnpaired(t *testing.T) {
	// The source keeps the first beads alone, and the target the next.
	gold := aligntest.Cut(aligntest.Cut(aligntest.Shared(t, "literary-zh-en")[0], aligner.Target, 0, 30), aligner.Source, 28, 30)
	if got := f1(t, aligner.Options{}, gold); got < 0.93 {
		t.Errorf("F1 %.3f", got)
	}
}

func TestOnlyUnrelatedTextsGetAWarning(t *testing.T) {
	chapters := aligntest.Shared(t, "literary-zh-en")[:3]
	for _, options := range []aligner.Options{{}, {NoBuiltinDictionary: true}} {
		for k, chapter := range chapters[:2] {
			t.Run(fmt.Sprint(chapter.Name, options.NoBuiltinDictionary), func(t *testing.T) {
				unrelated := &aligner.Bitext{Source: chapter.Bitext.Source, Target: chapters[k+1].Bitext.Target}
				if warnings := aligntest.Align(t, Method{}, chapter.Bitext, options).Warnings; warnings != nil {
					t.Errorf("a translation gets %q", warnings)
				}
				if aligntest.Align(t, Method{}, unrelated, options).Warnings == nil {
					t.Error("another chapter gets no warning")
				}
			})
		}
	}
}

func BenchmarkAlign(b *testing.B) {
	for _, set := range []string{"literary-zh-en", "novel-ro-en", "bible-en-zh"} {
		b.Run(set, func(b *testing.B) {
			bitext := aligntest.Shared(b, set)[0].Bitext
			b.ReportAllocs()
			for b.Loop() {
				aligntest.Align(b, Method{}, bitext, aligner.Options{})
			}
		})
	}
}

func TestAnExtractIsFoundInABookThreeHundredTimesAsLong(t *testing.T) {
	const size = 100
	bible := aligntest.Shared(t, "bible-en-zh")[0]
	for _, start := range []int{0, 24000} {
		gold := aligntest.Cut(bible, aligner.Target, start+size, len(bible.Bitext.Target.Sentences)-start-size)
		gold = aligntest.Cut(gold, aligner.Target, 0, start)
		found := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{}).Beads
		// This gold is by verse, so even the whole text scores under 0.9.
		if got := eval.Score(pairedOnly(gold.Beads), pairedOnly(found)).Exact.F1(); got < 0.7 {
			t.Errorf("from sentence %d: F1 %.3f", start, got)
		}
	}
}

func TestAnExtractIsFoundInItsBook(t *testing.T) {
	novel := aligntest.Shared(t, "novel-ro-en")[0]
	for _, size := range []int{60, 400} {
		gold := aligntest.Cut(novel, aligner.Source, 3000+size, len(novel.Bitext.Source.Sentences)-3000-size)
		gold = aligntest.Cut(gold, aligner.Source, 0, 3000)
		found := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{}).Beads
		if got := eval.Score(pairedOnly(gold.Beads), pairedOnly(found)).Exact.F1(); got < 0.9 {
			t.Errorf("%d sentences: F1 %.3f", size, got)
		}
	}
}
