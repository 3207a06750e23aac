package crf

import (
	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

const (
	// Below this strength, right beads often have no word evidence either.
	leastTellingStrength = 0.7
	// A bead is wanting by as much as its evidence falls short of this share of the usual.
	wantingShare = 0.4
	// A passage is stranded when it wants the evidence of this many words in all.
	strandedWords = 40
	// strandedScore is enough to undo pairs that only length holds together.
	strandedScore = 1.7
)

// findStranded returns the passages of a guide whose words deny it: each is a stretch with
// a greatest sum of what its steps want.
//
// When each text has a passage of its own in the same place, such as two different
// prefaces, lengths alone can always pair them. One such bead looks like a free translation;
// a dozen in a row with no word in common do not.
func (s *stretch) findStranded(g *grid, guide []lattice.Point) (boxes []lattice.Box) {
	if s.strength < leastTellingStrength {
		return nil
	}
	var box lattice.Box
	var sum, peak float32
	finish := func(at lattice.Point) {
		if peak > strandedWords*s.strength && thickness(box) > 0 {
			boxes = append(boxes, box)
		}
		box, sum, peak = lattice.Box{From: at, To: at}, 0, 0
	}
	from := lattice.Point{}
	for _, to := range guide {
		// Unpaired sentences are no sign either way, and a pin vouches for its place.
		if size := to.Minus(from); size.Source > 0 && size.Target > 0 {
			sum += wantingShare*s.strength*s.wordsPerSide(from, to) - g.evidence(from, to)
		} else if size.Source > 0 && s.pins.Holds(aligner.Source, from.Source) {
			sum = -1
		}
		if sum >= peak {
			peak, box.To = sum, to
		}
		if sum < 0 || peak-sum > strandedWords*s.strength {
			finish(to)
		}
		from = to
	}
	finish(from)
	return boxes
}

// strandedBonus is what a sentence in a stranded passage gains by standing alone.
func (s *stretch) strandedBonus(side aligner.Side, id int) float64 {
	for _, box := range s.stranded {
		if side == aligner.Source && id >= box.From.Source && id < box.To.Source ||
			side == aligner.Target && id >= box.From.Target && id < box.To.Target {
			return strandedScore
		}
	}
	return 0
}
