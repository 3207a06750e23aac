package session

import (
	"iter"
	"math"
	"slices"
	"strings"

	"beadline/aligner"
)

// certain is a probability of 1 in the unit that probabilities are kept in. Whole numbers
// can be summed without drift, and are the same after a trip through the file.
const certain = 10_000

// entry is a bead as the review keeps it.
type entry struct {
	aligner.Bead
	edited bool
	// changed is set if the program made the bead, or must doubt it, because its text changed.
	changed bool

	// The rest is derived by Review.measure and Review.classify.
	filters uint16  // a bit for each Filter that the bead passes
	urgency int32   // its rank in the worst-first queue, the higher the sooner; 0 if it is not in it
	x, y    float32 // its lengths, as the band counts them
}

func (e *entry) passes(filter Filter) bool { return e.filters&(1<<filter) != 0 }

// pinned reports whether the bead holds any of the user's work, which no realignment may touch.
func (e *entry) pinned() bool { return e.edited || e.Status != aligner.Automatic || e.Note != "" }

func (e *entry) confirmed() bool { return e.Status == aligner.Confirmed }

// needsLook reports whether the bead's text has changed since the user last vouched for it.
func (e *entry) needsLook() bool { return e.changed && !e.confirmed() }

// asserted reports whether the user has vouched for the bead's sentences.
func (e *entry) asserted() bool { return e.edited || e.confirmed() }

// same compares all that the file keeps of two beads.
func (e *entry) same(other *entry) bool {
	return e.Probability == other.Probability && e.Scored == other.Scored && e.sameButForScore(other)
}

func (e *entry) sameButForScore(other *entry) bool {
	return e.SameSentences(other.Bead) && e.edited == other.edited && e.changed == other.changed &&
		e.Status == other.Status && e.Note == other.Note && e.ConfirmedBy == other.ConfirmedBy
}

// inheritRemarks takes over the note and the flag of a bead that is replaced.
func (e *entry) inheritRemarks(old *entry) {
	if old.Note != "" && old.Note != e.Note {
		e.Note = strings.TrimPrefix(e.Note+"; "+old.Note, "; ")
	}
	if old.Status == aligner.Flagged {
		e.Status = aligner.Flagged
	}
}

func (e *entry) setProbability(p float64) {
	e.Probability, e.Scored = p, true
	e.Bead = rounded(e.Bead)
}

func rounded(bead aligner.Bead) aligner.Bead {
	if !bead.Scored || math.IsNaN(bead.Probability) {
		bead.Probability, bead.Scored = 0, false
		return bead
	}
	bead.Probability = math.Round(max(0, min(1, bead.Probability))*certain) / certain
	return bead
}

// sentenceRef names a sentence of either text.
type sentenceRef struct {
	side aligner.Side
	id   int
}

// lead returns a bead's first sentence, which no other bead of its alignment has.
func lead(bead aligner.Bead) sentenceRef {
	if len(bead.Source) > 0 {
		return sentenceRef{aligner.Source, bead.Source[0]}
	}
	return sentenceRef{aligner.Target, bead.Target[0]}
}

func holds(bead aligner.Bead, sentence sentenceRef) bool {
	_, found := slices.BinarySearch(bead.Side(sentence.side), sentence.id)
	return found
}

func withSide(bead aligner.Bead, side aligner.Side, ids []int) aligner.Bead {
	if len(ids) == 0 {
		ids = nil
	}
	if side == aligner.Source {
		bead.Source = ids
	} else {
		bead.Target = ids
	}
	return bead
}

func union(a, b []int) []int {
	ids := slices.Concat(a, b)
	slices.Sort(ids)
	return slices.Compact(ids)
}

// without returns the ids that are not among the dropped ones, which must be sorted.
func without(ids, dropped []int) []int {
	var kept []int
	for _, id := range ids {
		if _, found := slices.BinarySearch(dropped, id); !found {
			kept = append(kept, id)
		}
	}
	return kept
}

// keepChangeMarks marks the new beads that share a sentence with an old one that needs a look,
// so that realignment hides no change from the user.
func keepChangeMarks(made, old []entry) {
	marked := map[sentenceRef]bool{}
	for k := range old {
		if old[k].needsLook() {
			for sentence := range sentencesIn(old[k].Bead) {
				marked[sentence] = true
			}
		}
	}
	for k := 0; k < len(made) && len(marked) > 0; k++ {
		for sentence := range sentencesIn(made[k].Bead) {
			made[k].changed = made[k].changed || marked[sentence]
		}
	}
}

func sentencesIn(bead aligner.Bead) iter.Seq[sentenceRef] {
	return func(yield func(sentenceRef) bool) {
		for _, side := range bothSides {
			for _, id := range bead.Side(side) {
				if !yield(sentenceRef{side, id}) {
					return
				}
			}
		}
	}
}

func beadsOf(entries []entry) aligner.Alignment {
	beads := make(aligner.Alignment, len(entries))
	for k := range entries {
		beads[k] = entries[k].Bead
	}
	return beads
}

// readingOrder keeps the order that the beads have, if it will do. An imported file then
// goes back out as it came, even where two unpaired sentences could stand either way round.
func readingOrder(beads aligner.Alignment) aligner.Alignment {
	latest := [2]int{-1, -1}
	for _, bead := range beads {
		for _, side := range bothSides {
			if ids := bead.Side(side); len(ids) > 0 {
				if ids[0] < latest[side] {
					return beads.Ordered()
				}
				latest[side] = ids[0]
			}
		}
	}
	return beads
}

func inReadingOrder(entries []entry) []entry {
	place := make(map[sentenceRef]int, len(entries))
	for k := range entries {
		place[lead(entries[k].Bead)] = k
	}
	ordered := make([]entry, len(entries))
	for at, bead := range readingOrder(beadsOf(entries)) {
		ordered[at] = entries[place[lead(bead)]]
	}
	return ordered
}

// shuffled reports whether the targets run in no order. In a shuffled list half of the
// steps from one bead to the next go backwards; in the freest translation, a few in a hundred.
func shuffled(entries []entry) bool {
	steps, backwards, previous := 0, 0, -1
	for k := range entries {
		if entries[k].Paired() {
			steps++
			if entries[k].Target[0] < previous {
				backwards++
			}
			previous = entries[k].Target[0]
		}
	}
	return backwards >= 4 && 10*backwards >= 3*steps
}
