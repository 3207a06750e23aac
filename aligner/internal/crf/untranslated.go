package crf

import (
	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/wordmodel"
)

const (
	// Below this strength, right beads often have no word evidence either.
	minTellingStrength = 0.7
	// A bead has a deficit of as much as its evidence falls short of this share of the usual.
	deficitShare = 0.4
	// A passage is untranslated when it lacks the evidence of this many words in all.
	untranslatedWords = 40
	// untranslatedScore is enough to undo pairs that only length holds together.
	untranslatedScore = 1.7
)

// findUntranslated returns the passages of a guide whose words deny it: each is a stretch with
// a greatest sum of what its steps lack.
//
// When each text has a passage of its own in the same place, such as two different
// prefaces, lengths alone can always pair them. One such bead looks like a free translation;
// a dozen in a row with no word in common do not.
func (s *stretch) findUntranslated(g *wordmodel.Grid, guide []lattice.Point) (boxes []lattice.Box) {
	if s.strength < minTellingStrength {
		return nil
	}
	var box lattice.Box
	var sum, peak float32
	finish := func(at lattice.Point) {
		if peak > untranslatedWords*s.strength && box.Thickness() > 0 {
			boxes = append(boxes, box)
		}
		box, sum, peak = lattice.Box{From: at, To: at}, 0, 0
	}
	from := lattice.Point{}
	for _, to := range guide {
		// Unpaired sentences are no sign either way, and a pin vouches for its place.
		if size := to.Minus(from); size.Source > 0 && size.Target > 0 {
			sum += deficitShare*s.strength*s.wordsPerSide(from, to) - g.Evidence(from, to)
		} else if size.Source > 0 && s.pins.Holds(aligner.Source, from.Source) {
			sum = -1
		}
		if sum >= peak {
			peak, box.To = sum, to
		}
		if sum < 0 || peak-sum > untranslatedWords*s.strength {
			finish(to)
		}
		from = to
	}
	finish(from)
	return boxes
}

// untranslatedBonus is what a sentence in a untranslated passage gains by standing alone.
func (s *stretch) untranslatedBonus(step lattice.Step) float64 {
	for _, box := range s.untranslated {
		if step.Kind == lattice.SourceOnly && step.From.Source >= box.From.Source && step.From.Source < box.To.Source ||
			step.Kind == lattice.TargetOnly && step.From.Target >= box.From.Target && step.From.Target < box.To.Target {
			return untranslatedScore
		}
	}
	return 0
}
