package eval

import (
	"slices"

	"beadline/aligner"
)

// Overlap counts the beads of two alignments, neither of which is taken to be right.
type Overlap struct {
	// A and B count each alignment's beads, and Shared those that are in both.
	A, B, Shared int
}

// F1 is 2·Shared / (A + B): the exact F1 of either alignment against the other.
func (o Overlap) F1() float64 { return share(2*o.Shared, o.A+o.B) }

// Jaccard is the share of all distinct beads that are in both alignments.
func (o Overlap) Jaccard() float64 { return share(o.Shared, o.A+o.B-o.Shared) }

// Agreement says how far two alignments of the same texts agree.
func Agreement(a, b aligner.Alignment) Overlap {
	counts := Score(a, b).Exact
	return Overlap{A: counts.Gold, B: counts.Test, Shared: counts.Right}
}

// Difference is a stretch that two alignments read differently. It is as small as it can
// be while no bead reaches out of it, so each difference can be settled by itself: if both
// alignments are complete, A and B hold the same sentences. Where beads cross, the
// sentences of a stretch need not be consecutive.
type Difference struct {
	// A and B are the beads of each alignment, in its order.
	A, B aligner.Alignment
	// InA and InB are those beads' indices in their alignments.
	InA, InB []int
	// Source and Target list the stretch's sentences in ascending order.
	Source, Target []int
}

// Differences returns the stretches in which two alignments differ, in reading order.
func Differences(a, b aligner.Alignment) []Difference {
	var differences []Difference
	for _, d := range Disputes(a, b) {
		differences = append(differences, Difference{d.Readings[0], d.Readings[1], d.Places[0], d.Places[1], d.Source, d.Target})
	}
	return differences
}

// Dispute is a Difference among any number of alignments.
type Dispute struct {
	// Readings has the beads of each alignment, and Places those beads' indices in it.
	Readings []aligner.Alignment
	Places   [][]int
	// Source and Target list the stretch's sentences in ascending order.
	Source, Target []int
}

// Disputes returns the stretches on which some alignments do not all agree, in reading order.
func Disputes(alignments ...aligner.Alignment) []Dispute {
	disputed := disputedBeads(alignments)
	groups := linkBySentence(disputed)

	var disputes []Dispute
	ofGroup := map[int]int{}
	for at, entry := range disputed {
		index, seen := ofGroup[groups.root(at)]
		if !seen {
			index = len(disputes)
			ofGroup[groups.root(at)] = index
			disputes = append(disputes, Dispute{Readings: make([]aligner.Alignment, len(alignments)), Places: make([][]int, len(alignments))})
		}
		disputes[index].add(entry)
	}
	for at := range disputes {
		dispute := &disputes[at]
		slices.Sort(dispute.Source)
		slices.Sort(dispute.Target)
		dispute.Source, dispute.Target = slices.Compact(dispute.Source), slices.Compact(dispute.Target)
	}
	return disputes
}

// disputedBead is a bead that some of the alignments lack.
type disputedBead struct {
	bead             aligner.Bead
	alignment, place int
	// agreedBefore counts the shared beads before it, which places it in every alignment.
	agreedBefore int
}

func (d *Dispute) add(entry disputedBead) {
	d.Readings[entry.alignment] = append(d.Readings[entry.alignment], entry.bead)
	d.Places[entry.alignment] = append(d.Places[entry.alignment], entry.place)
	d.Source = append(d.Source, entry.bead.Source...)
	d.Target = append(d.Target, entry.bead.Target...)
}

func disputedBeads(alignments []aligner.Alignment) []disputedBead {
	sets := newBeadSets(alignments)
	var disputed []disputedBead
	for k, set := range sets {
		agreed := 0
		for at, bead := range set.beads {
			if allHave(sets, set.keys[at]) {
				agreed++
			} else {
				disputed = append(disputed, disputedBead{bead, k, set.places[at], agreed})
			}
		}
	}
	slices.SortStableFunc(disputed, func(x, y disputedBead) int { return x.agreedBefore - y.agreedBefore })
	return disputed
}

// linkBySentence puts beads that share a sentence in one group.
func linkBySentence(disputed []disputedBead) forest {
	groups := forest(aligner.IDs(0, len(disputed)))
	for _, side := range sides {
		firstHolder := map[int]int{}
		for at, entry := range disputed {
			for _, id := range entry.bead.Side(side) {
				if holder, held := firstHolder[id]; held {
					groups[groups.root(at)] = groups.root(holder)
				} else {
					firstHolder[id] = at
				}
			}
		}
	}
	return groups
}

// forest is a union-find structure: each item's parent.
type forest []int

func (f forest) root(item int) int {
	for f[item] != item {
		f[item] = f[f[item]]
		item = f[item]
	}
	return item
}
