package crf

import (
	"math"
	"slices"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
)

// story has English as its source, so every answer must be turned round.
func story(t *testing.T) (*aligner.Bitext, aligner.Advisor) {
	t.Helper()
	bitext := &aligner.Bitext{
		Source: aligntest.Text("en", "The teacher opened the window.", "It was raining.", "The street was empty.", "A dog slept under the bridge.", "Nobody spoke."),
		Target: aligntest.Text("zh", "老师打开了窗户。", "正在下雨，街道上空空的。", "一只狗睡在桥下。", "没有人说话。"),
	}
	return bitext, aligntest.Align(t, Method{}, bitext, aligner.Options{}).Advisor
}

var storyBeads = aligner.Alignment{
	{Source: []int{0}, Target: []int{0}}, {Source: []int{1, 2}, Target: []int{1}},
	{Source: []int{3}, Target: []int{2}}, {Source: []int{4}, Target: []int{3}},
}

func sameBeads(a, b aligner.Alignment) bool {
	return slices.EqualFunc(a, b, aligner.Bead.SameSentences)
}

func TestRealignKeepsPinsAndReadsEditedText(t *testing.T) {
	bitext, advisor := story(t)
	bitext.Source.Sentences[3].Text = "A spotted dog slept under the bridge."
	if got := advisor.Realign(bitext, nil); !sameBeads(got, storyBeads) {
		t.Errorf("got %v", got)
	}
	pin := aligner.Bead{Source: []int{0, 1}, Target: []int{0}}
	if got, want := advisor.Realign(bitext, aligner.Alignment{pin}), append(aligner.Alignment{pin, {Source: []int{2}, Target: []int{1}}}, storyBeads[2:]...); !sameBeads(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestScoreTellsRightFromWrong(t *testing.T) {
	bitext, advisor := story(t)
	scores := advisor.Score(bitext, storyBeads[:1], aligner.Alignment{
		storyBeads[0], storyBeads[2], {Source: []int{2}, Target: []int{2}}, {Source: []int{1, 3}, Target: []int{1}}, {Source: []int{3, 4}},
	})
	if scores[0] != 1 || scores[1] < 0.8 || slices.Max(scores[2:]) > 0.1 {
		t.Errorf("got %.3f", scores)
	}
}

func TestAlternativesAreDistinctAndShareOneProbability(t *testing.T) {
	bitext, advisor := story(t)
	readings := advisor.Alternatives(bitext, nil, storyBeads[1], 4)
	if len(readings) != 4 || !sameBeads(readings[0].Beads, storyBeads) {
		t.Fatalf("got %v", readings)
	}
	if want := advisor.Score(bitext, nil, storyBeads[1:2])[0]; math.Abs(readings[0].Probability-want) > 0.01 {
		t.Errorf("the first reading has %.3f, and its bead %.3f", readings[0].Probability, want)
	}
	total := 0.0
	for k, reading := range readings {
		total += reading.Probability
		if err := reading.Beads.Validate(bitext.Size()); err != nil {
			t.Error(err)
		}
		if k > 0 && (reading.Probability > readings[k-1].Probability || sameBeads(reading.Beads, readings[k-1].Beads)) {
			t.Errorf("reading %d repeats or passes the one before", k)
		}
	}
	if total > 1.0001 {
		t.Errorf("the readings sum to %g", total)
	}
}

func TestExplainPointsAtTheWords(t *testing.T) {
	bitext, advisor := story(t)
	explanation := advisor.Explain(bitext, storyBeads[1])
	var pairs []string
	for _, link := range explanation.Links {
		s, v := link.Source, link.Target
		pairs = append(pairs, bitext.Source.Sentences[s.Sentence].Text[s.Start:s.End]+"="+bitext.Target.Sentences[v.Sentence].Text[v.Start:v.End])
	}
	if !slices.Contains(pairs, "street=街道") || !slices.Contains(pairs, "raining=下雨") || explanation.Words[aligner.Source] != 7 {
		t.Errorf("got %v of %v words", pairs, explanation.Words)
	}
	if wrong := advisor.Explain(bitext, aligner.Bead{Source: []int{0}, Target: []int{3}}); wrong.WordEvidence >= 0 || explanation.WordEvidence <= 0 {
		t.Errorf("evidence %.1f for the right bead, %.1f for a wrong one", explanation.WordEvidence, wrong.WordEvidence)
	}
}

func TestWordPairsAreLearnedWithoutADictionary(t *testing.T) {
	chapter := aligntest.Shared(t, "magazine-hu-en")[0]
	pairs := aligntest.Align(t, Method{}, chapter.Bitext, aligner.Options{}).Advisor.WordPairs()
	if !slices.ContainsFunc(pairs, func(p aligner.WordPair) bool { return p.Source == "és" && p.Target == "and" && p.Weight > 0.4 }) {
		t.Errorf("és=and is not among %d pairs", len(pairs))
	}
}

func TestEvidenceByKindAddsUpToTheOdds(t *testing.T) {
	bitext, advisor := story(t)
	readings := advisor.Alternatives(bitext, nil, storyBeads[1], 3)
	best := readings[0]
	for _, rival := range readings[1:] {
		// A reading's probability also counts the less likely ways to align the rest.
		odds := math.Log(best.Probability / rival.Probability)
		if got := best.Evidence.Total() - rival.Evidence.Total(); math.Abs(got-odds) > 0.7 {
			t.Errorf("%v: the evidence differs by %.2f, and the log odds are %.2f", rival.Beads, got, odds)
		}
		if best.Evidence.Words <= rival.Evidence.Words && best.Evidence.Length <= rival.Evidence.Length {
			t.Errorf("neither words nor lengths speak against %v", rival.Beads)
		}
	}
	var sum aligner.Evidence
	for _, bead := range best.Beads {
		sum = sum.Plus(advisor.Explain(bitext, bead).Evidence)
	}
	if math.Abs(sum.Total()-best.Evidence.Total()) > 1e-3 || math.Abs(sum.Words-best.Evidence.Words) > 1e-3 {
		t.Errorf("the beads sum to %+v, and their reading has %+v", sum, best.Evidence)
	}
}

func TestTheAdvisorGivesAnExcerptTheProbabilitiesOfTheWhole(t *testing.T) {
	check := func(t *testing.T, bitext *aligner.Bitext) {
		result := aligntest.Align(t, Method{}, bitext, aligner.Options{})
		var gap, worst, count float64
		for _, part := range divideEvery(aligner.Gold{Bitext: bitext, Beads: result.Beads}, 16) {
			whole := result.Beads[:len(part.Beads)]
			result.Beads = result.Beads[len(part.Beads):]
			scores := result.Advisor.Score(part.Bitext, nil, part.Beads)
			// The beads at an excerpt's ends have lost some rivals.
			for k := 3; k < len(scores)-3; k++ {
				own := math.Abs(scores[k] - whole[k].Probability)
				gap, worst, count = gap+own, max(worst, own), count+1
			}
		}
		if gap/count > 0.01 || worst > 0.25 {
			t.Errorf("the probabilities differ by %.3f on average, and by up to %.3f", gap/count, worst)
		}
	}
	t.Run("invented", func(t *testing.T) { check(t, withOmissions(aligntest.EnglishChinese().Write(1, 200)).Bitext) })
	t.Run("literary", func(t *testing.T) {
		for _, chapter := range aligntest.Shared(t, "literary-zh-en") {
			check(t, chapter.Bitext)
		}
	})
}
