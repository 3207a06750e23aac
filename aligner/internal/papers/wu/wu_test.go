package wu

import (
	"math"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/words/wordmatch"
)

func TestByteCountAndDelta(t *testing.T) {
	// Section 2: a Chinese character counts 2, an English one or a mark 1.
	if got := byteCount("赤紅色, red。"); got != 12 {
		t.Errorf("the length is %d, want 12", got)
	}
	// Equation 6 with the paper's c and σ: (80 − 73.16) / (10 · 0.19767).
	if got := delta(100, 80, paperRatio, paperDeviation*paperDeviation); math.Abs(got-3.4603) > 1e-4 {
		t.Errorf("δ is %g", got)
	}
}

func TestAPerfectFitGainsThePriorOddsOfTable1(t *testing.T) {
	gain := LengthGain(&aligner.Bitext{Source: aligntest.Text("en", "abcd", "abcdabcd"), Target: aligntest.Text("zh", "一", "一二")})
	if want := math.Log(0.878 / 0.122 / 0.122); math.Abs(gain(1, 1)-want) > 1e-9 || gain(0, 1) >= 0 {
		t.Errorf("a fit gains %g, want %g; twice the length gains %g, want a loss", gain(1, 1), want, gain(0, 1))
	}
}

func TestCuesAreBalancedPairsAndScoreTheirSurplus(t *testing.T) {
	words, err := wordmatch.Find(t.Context(), &aligner.Bitext{
		Source: aligntest.Text("en", "1997 1997 50", "2046 50 50 50"),
		Target: aligntest.Text("fr", "2046", "1997 1997 50"),
	}, aligner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	cues := chooseCues(words)
	// 50 is four times as frequent on one side, so the cues are 1997, off by 2, and 2046, off by 1.
	if got, want := cues.score(lattice.Point{}, lattice.Point{Source: 1, Target: 1}), -5/(2*cueVariance); got != want {
		t.Errorf("the first sentences score %g, want %g", got, want)
	}
	if got := cues.score(lattice.Point{}, lattice.Point{Source: 2, Target: 2}); got != 0 {
		t.Errorf("the whole texts score %g, want 0", got)
	}
}

func TestCuesImproveOnLength(t *testing.T) {
	chapter := aligntest.Shared(t, "literary-zh-en")[:2]
	with := aligntest.Score(t, Method{}, aligner.Options{}, chapter...).Exact.F1()
	without := aligntest.Score(t, galechurch.Method{}, aligner.Options{}, chapter...).Exact.F1()
	if with < without+0.05 {
		t.Errorf("F1 is %.3f with cues and %.3f without", with, without)
	}
}
