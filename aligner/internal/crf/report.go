package crf

import (
	"fmt"
	"strconv"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/wordpair"
)

func (d *document) parameters() []aligner.Parameter {
	ratio, weights := d.ratio, "built in"
	if d.swapped {
		ratio = 1 / ratio
	}
	if d.model != Builtin() {
		weights = "from a model file"
	}
	listed := 0
	for _, pair := range d.lexicon.Pairs {
		listed += int(fastmath.Indicator(pair.Origin&wordpair.Listed != 0))
	}
	return []aligner.Parameter{
		{Name: "weights", Value: weights},
		{Name: "length ratio", Value: fmt.Sprintf("%.3f", ratio)},
		{Name: "length variance", Value: fmt.Sprintf("%.2f", d.spread)},
		{Name: "dictionary pairs", Value: strconv.Itoa(listed)},
		{Name: "word evidence", Value: fmt.Sprintf("%.2f", d.strength)},
	}
}

const (
	// With fewer sentences than this on a side, a poor fit may be chance.
	minToJudge = 15
	// Below this share of the shorter text in likely pairs, the texts are taken to be unrelated.
	minCoverage = 0.5
)

func (d *document) warnings(path lattice.Path) []string {
	end := d.end()
	if min(end.Source, end.Target) < minToJudge || d.coverage(path) >= minCoverage {
		return nil
	}
	return []string{"the texts do not look like translations of each other: most sentences found no likely partner. " +
		"Check that these are the right two files, and their languages"}
}

// coverage is the share of the shorter text that is expected to be rightly paired.
func (d *document) coverage(path lattice.Path) float64 {
	end, covered := d.end(), [2]float64{}
	for _, step := range path {
		chance := step.Probability * float64(fastmath.Indicator(step.Kind == lattice.Paired))
		if step.Kind == lattice.Passed {
			chance = 1
		}
		covered[0] += chance * float64(step.Shape().Source)
		covered[1] += chance * float64(step.Shape().Target)
	}
	return max(covered[0]/float64(end.Source), covered[1]/float64(end.Target))
}
