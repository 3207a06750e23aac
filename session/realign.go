package session

import (
	"math"
	"slices"

	"beadline/aligner"
)

const (
	// nearReach is how many beads on either hand of an edit the advisor is first shown. Most
	// slips are made good within three.
	nearReach = 6
	// farReach bounds the widening of an excerpt that follows a longer drift.
	farReach = 24
	// margin is how many beads at a cut end of an excerpt are only context: the advisor must
	// take the cut as right, so it is too sure of them.
	margin = 2
	// notableChange is the least change in a neighbour's probability that is worth recording.
	notableChange = 0.002
)

// spots groups the beads that hold some beads' first sentences into runs that lie close
// together, and returns the first sentence of the first and of the last bead of each run.
// Sentences, unlike positions, stay valid while another run is realigned.
func (r *Review) spots(beads aligner.Alignment) [][2]sentenceRef {
	var positions []int
	for _, bead := range beads {
		positions = append(positions, r.holderOf(lead(bead)))
	}
	positions = union(positions, nil)
	var spots [][2]sentenceRef
	start := 0
	for k, at := range positions {
		first := lead(r.beads.at(at).Bead)
		if k > 0 && at-positions[k-1] <= nearReach && at-start <= 2*farReach {
			spots[len(spots)-1][1] = first
		} else {
			spots, start = append(spots, [2]sentenceRef{first, first}), at
		}
	}
	return spots
}

func (r *Review) holderOf(sentence sentenceRef) int {
	at, _ := r.beads.holder(sentence.side, sentence.id)
	return at
}

func (r *Review) span(spot [2]sentenceRef) (from, to int) {
	a, b := r.holderOf(spot[0]), r.holderOf(spot[1])
	return min(a, b), max(a, b) + 1
}

// fixed reports whether realignment must keep a bead. An advisor cannot make one with a
// gap, so it must not unmake one either.
func fixed(e *entry) bool { return e.pinned() || !e.Contiguous() }

// realignNeighbours realigns the beads around those that the user made, unless that would part the
// sentences that are to stay together. It reports whether that also scored all the neighbours,
// which saves asking the advisor again.
func (t *transaction) realignNeighbours(together []sentenceRef) (scored bool) {
	scored = true
	for _, spot := range t.spots(t.made) {
		from, to := t.span(spot)
		p := t.proposeRealignment(from, to, fixed)
		if separates(p.come, together) {
			p = t.proposeRealignment(from, to, func(e *entry) bool { return fixed(e) || holds(e.Bead, together[0]) })
		}
		if scored = scored && p.scores != nil; p.scores != nil {
			t.takeScores(p.scores)
		}
		if len(p.gone) > 0 {
			entries := make([]entry, len(p.come))
			for k, bead := range p.come {
				entries[k].Bead = bead
			}
			keepChangeMarks(entries, t.beads.slice(p.gone[0], last(p.gone)+1))
			t.regroup(p.gone, entries)
			t.moved = append(t.moved, p.come...)
		}
	}
	return scored && !slices.ContainsFunc(t.moved, func(bead aligner.Bead) bool { return !bead.Scored })
}

func separates(beads aligner.Alignment, together []sentenceRef) bool {
	return len(together) > 0 && slices.ContainsFunc(beads, func(bead aligner.Bead) bool {
		return holds(bead, together[0]) != holds(bead, together[1])
	})
}

// proposal is what the advisor would do about a spot.
type proposal struct {
	// gone are the positions of the beads that would be replaced by those that come.
	gone []int
	come aligner.Alignment
	// scores has new probabilities for the beads that stay. It is nil if they took for granted
	// a bead that the user has not vouched for.
	scores *excerpt
}

// proposeRealignment asks the advisor about the beads around a spot, and about more of them for as long
// as the changes run up to the excerpt's end.
func (r *Review) proposeRealignment(from, to int, stays func(*entry) bool) (p proposal) {
	for reach := nearReach; reach <= farReach; reach *= 2 {
		x := r.around(from, to, reach, stays)
		if x == nil {
			break
		}
		pins := x.pins(stays)
		local := r.advisor.Realign(&x.bitext, pins)
		gone, come, ok := x.difference(local, stays)
		if !ok {
			return proposal{}
		}
		p = proposal{gone: gone, come: come}
		if len(pins) == len(x.pins((*entry).asserted)) {
			x.copyScores(local)
			p.scores = x
		}
		if len(gone) == 0 || gone[0] >= x.from+x.first && last(gone) < x.from+x.end {
			break
		}
	}
	return p
}

// rescore brings the probabilities around some beads up to date.
func (t *transaction) rescore(beads aligner.Alignment) {
	for _, spot := range t.spots(beads) {
		from, to := t.span(spot)
		if x := t.around(from, to, nearReach, (*entry).confirmed); x != nil {
			x.scoreUnedited(t.advisor)
			t.takeScores(x)
		}
	}
	t.rescoreEdited(beads)
}

// rescoreEdited scores the edited beads among and next to some beads.
func (t *transaction) rescoreEdited(beads aligner.Alignment) {
	for _, spot := range t.spots(beads) {
		from, to := t.span(spot)
		if x := t.around(from, to, margin+1, (*entry).confirmed); x != nil {
			x.scoreEdited(t.advisor)
			t.takeScores(x)
		}
	}
}

// takeScores records those of an excerpt's probabilities that have notably changed.
func (t *transaction) takeScores(x *excerpt) {
	for at, old := range t.beads.between(x.from, x.from+len(x.entries)) {
		if e := &x.entries[at-x.from]; old.Scored && math.Abs(e.Probability-old.Probability) < notableChange {
			*e = *old
		}
	}
	t.rewrite(x.from, x.from+len(x.entries), x.entries)
}
