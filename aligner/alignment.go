package aligner

import (
	"fmt"
	"slices"
)

// Alignment is a list of beads in reading order. Beads may cross.
type Alignment []Bead

// Validate checks that each sentence of two texts of the given sizes is in exactly
// one bead, that no bead is empty, and that each list of ids ascends.
func (a Alignment) Validate(sources, targets int) error {
	if at := slices.IndexFunc(a, func(b Bead) bool { return b.Shape() == Shape{} }); at >= 0 {
		return fmt.Errorf("bead %d is empty", at)
	}
	if err := a.validateSide(Source, sources); err != nil {
		return err
	}
	return a.validateSide(Target, targets)
}

func (a Alignment) validateSide(side Side, size int) error {
	used := make([]bool, size)
	for _, bead := range a {
		ids := bead.Side(side)
		for k, id := range ids {
			switch {
			case id < 0 || id >= size:
				return fmt.Errorf("bead %s names %s sentence %d, but that text has %d sentences", bead, side, id, size)
			case used[id]:
				return fmt.Errorf("%s sentence %d is used twice, the second time in bead %s", side, id, bead)
			case k > 0 && id < ids[k-1]:
				return fmt.Errorf("the %s sentences of bead %s are out of order", side, bead)
			}
			used[id] = true
		}
	}
	if id := slices.Index(used, false); id >= 0 {
		return fmt.Errorf("%s sentence %d is in no bead", side, id)
	}
	return nil
}

// Confirmed returns the confirmed beads.
func (a Alignment) Confirmed() Alignment {
	var confirmed Alignment
	for _, bead := range a {
		if bead.Status == Confirmed {
			confirmed = append(confirmed, bead)
		}
	}
	return confirmed
}

// Ordered returns the beads in reading order: those with source sentences by their
// first one, and each unpaired target bead after the bead that holds the nearest
// earlier target sentence.
func (a Alignment) Ordered() Alignment {
	var targetOnly Alignment
	sourced := make(Alignment, 0, len(a))
	for _, bead := range a {
		if len(bead.Source) > 0 {
			sourced = append(sourced, bead)
		} else if len(bead.Target) > 0 {
			targetOnly = append(targetOnly, bead)
		}
	}
	if bySource := func(x, y Bead) int { return x.Source[0] - y.Source[0] }; !slices.IsSortedFunc(sourced, bySource) {
		slices.SortStableFunc(sourced, bySource)
	}
	if len(targetOnly) == 0 {
		return sourced
	}
	slices.SortStableFunc(targetOnly, func(x, y Bead) int { return x.Target[0] - y.Target[0] })

	type holder struct{ target, bead int }
	holders := make([]holder, 0, 2*len(sourced))
	for at, bead := range sourced {
		for _, id := range bead.Target {
			holders = append(holders, holder{id, at})
		}
	}
	slices.SortStableFunc(holders, func(x, y holder) int { return x.target - y.target })
	following := make(map[int]Alignment)
	host := -1
	for _, bead := range targetOnly {
		for len(holders) > 0 && holders[0].target < bead.Target[0] {
			host, holders = holders[0].bead, holders[1:]
		}
		following[host] = append(following[host], bead)
	}

	ordered := append(make(Alignment, 0, len(a)), following[-1]...)
	for at, bead := range sourced {
		ordered = append(append(ordered, bead), following[at]...)
	}
	return ordered
}

// Impose returns the alignment with the pinned beads in it, unchanged. The other beads
// lose the pinned sentences; one that is left with a single side falls into unpaired
// sentences.
func (a Alignment) Impose(pinned Alignment) Alignment {
	if len(pinned) == 0 {
		return a
	}
	taken := [2]map[int]bool{{}, {}}
	for _, pin := range pinned {
		for side, ids := range [2][]int{pin.Source, pin.Target} {
			for _, id := range ids {
				taken[side][id] = true
			}
		}
	}
	free := func(bead Bead, side Side) []int {
		return slices.DeleteFunc(slices.Clone(bead.Side(side)), func(id int) bool { return taken[side][id] })
	}
	result := slices.Clone(pinned)
	for _, bead := range a {
		rest := Bead{Source: free(bead, Source), Target: free(bead, Target)}
		switch {
		case rest.Shape() == bead.Shape():
			result = append(result, bead)
		case rest.Paired():
			result = append(result, rest)
		default:
			result = append(result, Unpaired(Source, rest.Source)...)
			result = append(result, Unpaired(Target, rest.Target)...)
		}
	}
	return result.Ordered()
}

// Unpaired returns a bead of its own for each of the given sentences.
func Unpaired(side Side, ids []int) Alignment {
	beads := make(Alignment, len(ids))
	for k, id := range ids {
		if side == Source {
			beads[k].Source = []int{id}
		} else {
			beads[k].Target = []int{id}
		}
	}
	return beads
}
