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

func movedNotes(beads int) []string {
	switch beads {
	case 0:
		return nil
	case 1:
		return []string{"1 bead links text that has moved, and crosses others; --keep-order leaves it unpaired"}
	}
	return []string{fmt.Sprintf("%d beads link text that has moved, and cross others; --keep-order leaves it unpaired", beads)}
}

const (
	// With fewer sentences than this on a side, a poor fit may be chance.
	minToJudge = 15
	// Below this share of the shorter text in likely pairs, the texts may be unrelated.
	minCoverage = 0.5
	// Below this strength the beads rest on lengths, and below this coverage the user should
	// hear of it. With higher ones the warning would come on texts that come out well.
	weakStrength, weakCoverage = 0.5, 0.85
	// Below this strength nothing checks the lengths, so even sure beads deserve the warning.
	noStrength = 0.15
)

func (d *document) warnings(path lattice.Path, bitext *aligner.Bitext, options aligner.Options) []string {
	end := d.end()
	if min(end.Source, end.Target) < minToJudge {
		return nil
	}
	remedy := "Give a dictionary with --dict FILE"
	switch {
	case bitext.Source.Language == "" || bitext.Target.Language == "":
		remedy = "Name the languages with --src-lang and --tgt-lang, give a dictionary with --dict FILE"
	case options.NoBuiltinDictionary && wordpair.HasBuiltin(bitext):
		remedy = "Leave out --no-dict, give a dictionary with --dict FILE"
	}
	remedy += ", or confirm some beads in the reviewer, which learns words from them"
	switch coverage := d.coverage(path); {
	case coverage < minCoverage:
		return []string{"the texts do not look like translations of each other: the evidence is weak, and most sentences found no likely partner. " +
			"Check that these are the right two files, and their languages. " + remedy}
	case d.strength < weakStrength && coverage < weakCoverage, d.strength < noStrength && coverage < 1:
		return []string{fmt.Sprintf("the evidence is weak: few words of the texts were matched, so the beads rest on sentence lengths, "+
			"and about %.0f%% of the text may be wrongly paired. %s", max(100*(1-coverage), 1), remedy)}
	}
	return nil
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
