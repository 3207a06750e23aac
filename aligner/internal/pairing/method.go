package pairing

import (
	"context"

	"beadline/aligner"
)

// Method pairs the sentences of a bitext as two lists of titles.
type Method func(ctx context.Context, lists *aligner.Bitext, options aligner.Options, settings Settings) (aligner.Result, error)

// Settings are what the methods for titles have in common.
type Settings struct {
	// Ordered says that partners come in the same order in both lists.
	Ordered bool
	// Threshold is the score that a pair must pass, on the method's own scale. Zero is the method's default.
	Threshold float64
}

// Choose picks pairs with the given chooser or, for ordered lists, with SameOrder.
func (s Settings) Choose(ctx context.Context, table Table, unordered Chooser) ([]Pair, error) {
	if s.Ordered {
		return SameOrder(ctx, table)
	}
	return unordered(ctx, table)
}

// TableOf returns the table of two lists in which each pair has the given gain.
func TableOf(lists *aligner.Bitext, gain func(source, target int) float64) Table {
	sources, targets := lists.Size()
	return Table{sources, targets, func(source int, gains []float64) {
		for target := range gains {
			gains[target] = gain(source, target)
		}
	}}
}

// Beads returns a bead for each pair, and one for each title that is in none, in reading order.
func Beads(lists *aligner.Bitext, pairs []Pair) aligner.Alignment {
	sources, targets := lists.Size()
	paired := make(aligner.Alignment, len(pairs))
	for k, pair := range pairs {
		paired[k] = aligner.Bead{Source: []int{pair.Source}, Target: []int{pair.Target}}
	}
	alone := append(aligner.Unpaired(aligner.Source, aligner.IDs(0, sources)), aligner.Unpaired(aligner.Target, aligner.IDs(0, targets))...)
	return alone.Impose(paired)
}
