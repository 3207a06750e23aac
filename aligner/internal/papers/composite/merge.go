package composite

import (
	"cmp"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// vote merges alignments, given in order of priority (section 6.1). A bead must be in a
// third of them. Of beads that conflict, the one in more alignments is taken, and of those
// in equally many, the one in the alignment of highest priority.
func vote(alignments [][]lattice.Step) []lattice.Step {
	votes := map[lattice.Box]int{}
	box := func(step lattice.Step) lattice.Box { return lattice.Box{From: step.From, To: step.To} }
	var beads []lattice.Step
	for _, step := range slices.Concat(alignments...) {
		if votes[box(step)]++; votes[box(step)] == 1 {
			beads = append(beads, step)
		}
	}
	beads = slices.DeleteFunc(beads, func(step lattice.Step) bool { return 3*votes[box(step)] < len(alignments) })
	sortByFalling(beads, func(step lattice.Step) float64 { return float64(votes[box(step)]) })
	return merge(beads)
}

// merge takes each bead of each alignment in turn, unless an earlier one holds one of its
// sentences (section 6.2). The result is in the order of the source.
func merge(alignments ...[]lattice.Step) []lattice.Step {
	taken := [2]map[int]bool{{}, {}}
	var merged []lattice.Step
	for _, step := range slices.Concat(alignments...) {
		bead := step.Bead()
		if slices.ContainsFunc(bead.Source, func(id int) bool { return taken[aligner.Source][id] }) ||
			slices.ContainsFunc(bead.Target, func(id int) bool { return taken[aligner.Target][id] }) {
			continue
		}
		for side := range taken {
			for _, id := range bead.Side(aligner.Side(side)) {
				taken[side][id] = true
			}
		}
		merged = append(merged, step)
	}
	slices.SortFunc(merged, func(a, b lattice.Step) int { return a.From.Source - b.From.Source })
	return merged
}

// sortByFalling is a stable sort.
func sortByFalling[T any](items []T, key func(T) float64) {
	slices.SortStableFunc(items, func(a, b T) int { return cmp.Compare(key(b), key(a)) })
}

// complete returns the beads, the pinned ones, and every other sentence unpaired.
func (c *corpora) complete(steps []lattice.Step, pinned aligner.Alignment) aligner.Alignment {
	beads := slices.Clone(pinned)
	for _, step := range steps {
		step.Probability, step.Scored = 0, false // only some techniques give one
		beads = append(beads, step.Bead())
	}
	alone := append(aligner.Unpaired(aligner.Source, aligner.IDs(0, c.end.Source)), aligner.Unpaired(aligner.Target, aligner.IDs(0, c.end.Target))...)
	return alone.Impose(beads).Ordered()
}
