package eval

import (
	"cmp"
	"math"
	"slices"
)

// calibrationBins is the customary number of equal-width bins for the calibration error.
const calibrationBins = 10

// guess is a test bead's probability, and whether the bead was exactly right.
type guess struct {
	probability float64
	right       bool
}

// Confidence says how far the probabilities of the test beads can be trusted.
type Confidence struct {
	// Caught is the share of the wrong beads that are among the least confident fifth.
	// It is 1 when no bead is wrong.
	Caught float64
	// ECE is the expected calibration error: Σ over bins of |Σ (probability − right)|,
	// divided by the number of beads.
	ECE float64
}

// Confidence judges the probabilities. It returns false unless every test bead has one.
func (s Scores) Confidence() (Confidence, bool) {
	if len(s.guesses) == 0 || len(s.guesses) != s.Exact.Test {
		return Confidence{}, false
	}
	return Confidence{Caught: caught(s.guesses), ECE: calibrationError(s.guesses)}, true
}

func caught(guesses []guess) float64 {
	doubtful := slices.Clone(guesses)
	slices.SortStableFunc(doubtful, func(x, y guess) int { return cmp.Compare(x.probability, y.probability) })
	wrong, early := 0, 0
	for rank, guess := range doubtful {
		if guess.right {
			continue
		}
		wrong++
		if rank < len(doubtful)/5 {
			early++
		}
	}
	if wrong == 0 {
		return 1
	}
	return share(early, wrong)
}

func calibrationError(guesses []guess) float64 {
	var gaps [calibrationBins]float64
	for _, guess := range guesses {
		bin := max(0, min(int(guess.probability*calibrationBins), calibrationBins-1))
		gaps[bin] += guess.probability
		if guess.right {
			gaps[bin]--
		}
	}
	total := 0.0
	for _, gap := range gaps {
		total += math.Abs(gap)
	}
	return total / float64(len(guesses))
}
