package eval

import (
	"slices"

	"beadline/aligner"
)

var sides = [2]aligner.Side{aligner.Source, aligner.Target}

// beadSet is an alignment without repeats and empty beads, indexed for look-up.
type beadSet struct {
	beads aligner.Alignment
	// keys and places give each bead's identity, and its index in the original alignment.
	keys   []string
	places []int
	known  map[string]bool
	// holders lists, for each side and sentence, the beads that hold it. It is a map
	// because a file without texts may name any id.
	holders [2]map[int][]int
}

func newBeadSet(alignment aligner.Alignment) *beadSet {
	size := len(alignment)
	set := &beadSet{
		known:   make(map[string]bool, size),
		holders: [2]map[int][]int{make(map[int][]int, size), make(map[int][]int, size)},
	}
	for place, bead := range alignment {
		key := aligner.Bead{Source: ascending(bead.Source), Target: ascending(bead.Target)}.String()
		if set.known[key] || bead.Shape() == (aligner.Shape{}) {
			continue
		}
		for _, side := range sides {
			for _, id := range bead.Side(side) {
				set.holders[side][id] = append(set.holders[side][id], len(set.beads))
			}
		}
		set.known[key] = true
		set.beads = append(set.beads, bead)
		set.keys = append(set.keys, key)
		set.places = append(set.places, place)
	}
	return set
}

func newBeadSets(alignments []aligner.Alignment) []*beadSet {
	sets := make([]*beadSet, len(alignments))
	for k, alignment := range alignments {
		sets[k] = newBeadSet(alignment)
	}
	return sets
}

func allHave(sets []*beadSet, key string) bool {
	return !slices.ContainsFunc(sets, func(set *beadSet) bool { return !set.has(key) })
}

// ascending sorts a copy of the ids if need be: real gold files list some out of order.
func ascending(ids []int) []int {
	if slices.IsSorted(ids) {
		return ids
	}
	return slices.Sorted(slices.Values(ids))
}

func (s *beadSet) has(key string) bool { return s.known[key] }

// touches reports whether any sentence of the bead is in the set.
func (s *beadSet) touches(bead aligner.Bead) bool {
	for _, side := range sides {
		if slices.ContainsFunc(bead.Side(side), func(id int) bool { return len(s.holders[side][id]) > 0 }) {
			return true
		}
	}
	return false
}

// overlaps reports whether one bead of the set shares both a source and a target sentence with the bead.
func (s *beadSet) overlaps(bead aligner.Bead) bool {
	sharesSource := map[int]bool{}
	for _, id := range bead.Source {
		for _, holder := range s.holders[aligner.Source][id] {
			sharesSource[holder] = true
		}
	}
	for _, id := range bead.Target {
		if slices.ContainsFunc(s.holders[aligner.Target][id], func(holder int) bool { return sharesSource[holder] }) {
			return true
		}
	}
	return false
}
