package format

import (
	"fmt"
	"slices"

	"beadline/aligner"
)

// Complete turns beads as a file has them into a valid alignment of texts of the given sizes.
// A sentence in no bead gets one of its own. A sentence used twice stays in its first bead,
// and the other is flagged with a note. The notices say what was done. A bead that names
// a sentence which the texts lack is an error.
func Complete(beads aligner.Alignment, sources, targets int) (whole aligner.Alignment, notices []string, err error) {
	sizes := [2]int{sources, targets}
	if err := checkRange(beads, sizes); err != nil {
		return nil, nil, err
	}
	used := [2][]bool{make([]bool, sources), make([]bool, targets)}
	whole = make(aligner.Alignment, 0, len(beads))
	repeats, lastSource, inOrder := 0, -1, true
	for _, bead := range beads {
		kept := bead
		kept.Source, kept.Target = claim(bead.Source, used[aligner.Source]), claim(bead.Target, used[aligner.Target])
		if kept.Shape() != bead.Shape() {
			repeats++
			kept = aligner.Bead{Source: kept.Source, Target: kept.Target, Status: aligner.Flagged,
				Note: joinNotes(bead.Note, "imported as "+bead.String()+", which uses a sentence twice")}
		}
		if len(kept.Source) > 0 {
			inOrder, lastSource = inOrder && kept.Source[0] > lastSource, kept.Source[0]
		}
		if kept.Shape() != (aligner.Shape{}) {
			whole = append(whole, kept)
		}
	}
	if repeats > 0 {
		notices = append(notices, fmt.Sprintf("a sentence used twice stays in its first bead; %s lost one, and what is left is flagged", count(repeats, "bead")))
	}
	for side, ids := range leftOut(whole, sizes) {
		if len(ids) > 0 {
			inOrder = false
			whole = append(whole, aligner.Unpaired(aligner.Side(side), ids)...)
			notices = append(notices, fmt.Sprintf("%s in no bead became unpaired, starting with sentence %d",
				count(len(ids), aligner.Side(side).String()+" sentence"), ids[0]))
		}
	}
	if !inOrder {
		whole = whole.Ordered()
	}
	return whole, notices, nil
}

// claim returns the ids that are not yet used, ascending, and marks them used.
func claim(ids []int, used []bool) []int {
	var free []int
	for _, id := range ids {
		if !used[id] {
			used[id] = true
			free = append(free, id)
		}
	}
	slices.Sort(free)
	return free
}

func joinNotes(first, second string) string {
	if first == "" || second == "" {
		return first + second
	}
	return first + "; " + second
}

func checkRange(beads aligner.Alignment, sizes [2]int) error {
	for _, bead := range beads {
		for _, side := range bothSides {
			for _, id := range bead.Side(side) {
				if id < 0 || id >= sizes[side] {
					return fmt.Errorf("bead %s names %s sentence %d, but that text has %s, counted from 0", bead, side, id, count(sizes[side], "sentence"))
				}
			}
		}
	}
	return nil
}

// leftOut returns the sentences of each side that are in no bead. The beads must be in range.
func leftOut(beads aligner.Alignment, sizes [2]int) (missing [2][]int) {
	for _, side := range bothSides {
		used := make([]bool, sizes[side])
		for _, bead := range beads {
			for _, id := range bead.Side(side) {
				used[id] = true
			}
		}
		for id, isUsed := range used {
			if !isUsed {
				missing[side] = append(missing[side], id)
			}
		}
	}
	return missing
}

// extent returns the least number of sentences that each text must have.
func extent(beads aligner.Alignment) (sizes [2]int) {
	for _, bead := range beads {
		for _, side := range bothSides {
			for _, id := range bead.Side(side) {
				sizes[side] = max(sizes[side], id+1)
			}
		}
	}
	return sizes
}

// reportRepeats tells of the first few sentences that the file uses twice.
func (in *input) reportRepeats() {
	const listed = 5
	repeats := 0
	for side, size := range extent(in.Beads) {
		holder := make([]int32, size) // the first bead's index, plus 1
		for at, bead := range in.Beads {
			for _, id := range bead.Side(aligner.Side(side)) {
				if holder[id] == 0 {
					holder[id] = int32(at + 1)
				} else if repeats++; repeats <= listed {
					in.notice("%s sentence %d is used twice, in %s and in %s", aligner.Side(side), id, in.Beads[holder[id]-1], bead)
				}
			}
		}
	}
	if repeats > listed {
		in.notice("%s more used twice", count(repeats-listed, "sentence"))
	}
}
