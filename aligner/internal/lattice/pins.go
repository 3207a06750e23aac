package lattice

import (
	"maps"
	"slices"
	"sort"

	"beadline/aligner"
)

// Pins are beads that a search must leave alone. A path passes over their sentences at
// no cost, and goes through each pin that is in order with the others. Nil means no pins.
type Pins struct {
	beads aligner.Alignment
	// free[side][id] is how many sentences from id on are not pinned.
	free  [2][]int32
	gates []Box
}

// NewPins prepares the pinned beads of texts that end at end.
func NewPins(end Point, pinned aligner.Alignment) *Pins {
	if len(pinned) == 0 {
		return nil
	}
	pins := &Pins{beads: pinned, gates: gatesOf(pinned)}
	for side, size := range [2]int{end.Source, end.Target} {
		taken := make([]bool, size)
		for _, bead := range pinned {
			for _, id := range bead.Side(aligner.Side(side)) {
				taken[id] = true
			}
		}
		free := make([]int32, size+1)
		for id := size - 1; id >= 0; id-- {
			if !taken[id] {
				free[id] = free[id+1] + 1
			}
		}
		pins.free[side] = free
	}
	return pins
}

// Holds reports whether a sentence is pinned.
func (p *Pins) Holds(side aligner.Side, id int) bool { return p != nil && p.free[side][id] == 0 }

// Gates returns the rectangles of the pins that a path must go through, in order.
func (p *Pins) Gates() []Box {
	if p == nil {
		return nil
	}
	return p.gates
}

// Within returns the pins of a rectangle, counted from its corner. It serves a search
// there; Beads must be asked of the whole.
func (p *Pins) Within(box Box) *Pins {
	if p == nil {
		return nil
	}
	within := &Pins{}
	for side, ends := range [2][2]int{{box.From.Source, box.To.Source}, {box.From.Target, box.To.Target}} {
		free := slices.Clone(p.free[side][ends[0] : ends[1]+1])
		for id := range free {
			free[id] = min(free[id], int32(len(free)-1-id))
		}
		within.free[side] = free
	}
	first := sort.Search(len(p.gates), func(k int) bool { return p.gates[k].From.Source >= box.From.Source })
	for _, gate := range p.gates[first:] {
		if gate.To.Source > box.To.Source {
			break
		}
		if gate.From.Target >= box.From.Target && gate.To.Target <= box.To.Target {
			within.gates = append(within.gates, Box{gate.From.Minus(box.From), gate.To.Minus(box.From)})
		}
	}
	return within
}

// room returns the most sentences of each side that a bead from the point may take.
func (p *Pins) room(from, end Point) aligner.Shape {
	if p == nil {
		return aligner.Shape{Source: end.Source - from.Source, Target: end.Target - from.Target}
	}
	return aligner.Shape{Source: int(p.free[0][from.Source]), Target: int(p.free[1][from.Target])}
}

// gatesOf keeps the longest chain of paired, gapless pins that are in order on both sides.
func gatesOf(pinned aligner.Alignment) []Box {
	ends := map[Point]Point{}
	for _, bead := range pinned {
		if bead.Paired() && bead.Contiguous() {
			from := Point{bead.Source[0], bead.Target[0]}
			ends[from] = from.after(bead.Shape())
		}
	}
	var gates []Box
	for _, from := range LongestChain(slices.Collect(maps.Keys(ends))) {
		gates = append(gates, Box{from, ends[from]})
	}
	return gates
}

// Confine returns the band widened to reach each gate and cut so that no path avoids one.
func (p *Pins) Confine(band Band) Band {
	gates := p.Gates()
	if len(gates) == 0 {
		return band
	}
	const margin = 4 // room to reach a gate that lay outside the band
	grown := make([]Box, len(gates))
	for k, gate := range gates {
		grown[k] = gate.Grown(margin)
	}
	band = band.Union(grown)
	end := band.End()
	passed, ahead := 0, 0
	for i := 0; i <= end.Source; i++ {
		for passed < len(gates) && gates[passed].From.Source < i {
			passed++
		}
		for ahead < len(gates) && gates[ahead].To.Source <= i {
			ahead++
		}
		if passed > 0 {
			band.first[i] = max(band.first[i], int32(gates[passed-1].To.Target))
		}
		if ahead < len(gates) {
			band.last[i] = min(band.last[i], int32(gates[ahead].To.Target))
		}
	}
	return band.closed(end)
}

// Beads returns a path's beads with the pinned ones among them, in reading order.
func (p *Pins) Beads(path Path) aligner.Alignment {
	beads := make(aligner.Alignment, 0, len(path))
	for _, step := range path {
		if step.Kind != Passed {
			beads = append(beads, step.Bead())
		}
	}
	if p == nil {
		return beads
	}
	return append(beads, p.beads...).Ordered()
}
