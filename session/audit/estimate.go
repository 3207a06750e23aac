package audit

import (
	"math"
	"sort"
)

// tail is the chance left outside each end of a 95% interval.
const tail = 0.025

// Estimate is what a simple random sample, drawn without replacement, says of a corpus.
type Estimate struct {
	// Beads counts the beads of the corpus, Judged those of the sample, and Right those found right.
	Beads, Judged, Right int
}

// Accuracy returns the share of the judged beads that are right. There must be some.
func (e Estimate) Accuracy() float64 { return float64(e.Right) / float64(e.Judged) }

// Interval returns the exact 95% confidence interval of the corpus's accuracy: every K/Beads
// such that, with K right beads in the corpus, both P(X ≥ Right) and P(X ≤ Right) exceed 0.025,
// where X is hypergeometric. It is the Clopper-Pearson interval for a finite population. The
// usual approximations cover too seldom when the accuracy is near 1, as an aligner's is.
func (e Estimate) Interval() (low, high float64) {
	wrong := Estimate{e.Beads, e.Judged, e.Judged - e.Right}
	return float64(e.fewestRight()) / float64(e.Beads), float64(e.Beads-wrong.fewestRight()) / float64(e.Beads)
}

func (e Estimate) fewestRight() int {
	return e.Right + sort.Search(e.Beads-e.Judged, func(unseen int) bool { return e.chanceOfAsMany(e.Right+unseen) > tail })
}

// chanceOfAsMany is P(X ≥ Right) in a corpus with so many right beads.
func (e Estimate) chanceOfAsMany(right int) float64 {
	chance, samples := 0.0, logChoose(e.Beads, e.Judged)
	for x := max(e.Right, e.Judged-(e.Beads-right)); x <= min(e.Judged, right); x++ {
		chance += math.Exp(logChoose(right, x) + logChoose(e.Beads-right, e.Judged-x) - samples)
	}
	return chance
}

func logChoose(n, k int) float64 {
	logFactorial := func(n int) float64 {
		log, _ := math.Lgamma(float64(n + 1))
		return log
	}
	return logFactorial(n) - logFactorial(k) - logFactorial(n-k)
}
