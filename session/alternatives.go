package session

import (
	"errors"
	"slices"

	"beadline/aligner"
)

// Alternative is another way to align the sentences of a bead and of some neighbours.
type Alternative struct {
	// Replaces are the positions of the beads that would go, and Beads are those that would
	// come, in reading order. For the current reading, both are just the bead itself.
	Replaces    []int
	Beads       aligner.Alignment
	Probability float64
	// Current is set for the reading that the review already has.
	Current bool

	// replaced are the beads at Replaces, by which a stale alternative is known.
	replaced  aligner.Alignment
	numbering int
	at        int
}

// Alternatives returns up to limit readings of the spot at a bead, the likeliest first.
// None moves another confirmed bead. There are none without an advisor, or for a bead that
// crosses its neighbours.
func (r *Review) Alternatives(at, limit int) []Alternative {
	if q := r.question(at); q != nil && limit > 0 {
		return q.alternatives(limit)
	}
	return nil
}

// question is what the advisor is shown of a spot. It shares nothing that the review changes.
type question struct {
	*excerpt
	advisor       aligner.Advisor
	spot          aligner.Bead
	stays         func(*entry) bool
	at, numbering int
}

// question returns nil if the advisor cannot be asked about the bead.
func (r *Review) question(at int) *question {
	if r.checkPosition(at) != nil {
		return nil
	}
	spot := r.beads.at(at).Bead
	stays := func(e *entry) bool { return (e.confirmed() || !e.Contiguous()) && !e.SameSentences(spot) }
	x := r.around(at, at+1, nearReach, stays)
	if x == nil || !x.has(at) {
		return nil
	}
	return &question{excerpt: x, advisor: r.advisor, spot: spot, stays: stays, at: at, numbering: r.numbering}
}

func (q *question) alternatives(limit int) []Alternative {
	var alternatives []Alternative
	for _, reading := range q.advisor.Alternatives(&q.bitext, q.pins(q.stays), q.inward(q.spot), limit) {
		gone, come, ok := q.difference(reading.Beads, q.stays)
		if !ok {
			continue
		}
		a := Alternative{Probability: reading.Probability, numbering: q.numbering, at: q.at}
		if a.Current = !slices.Contains(gone, q.at); a.Current {
			a.Replaces, a.Beads = []int{q.at}, aligner.Alignment{q.spot}
		} else {
			a.Replaces, a.Beads = q.connected(q.at, gone, come)
		}
		for _, position := range a.Replaces {
			a.replaced = append(a.replaced, q.entries[position-q.from].Bead)
		}
		same := func(other Alternative) bool {
			return slices.EqualFunc(a.Beads, other.Beads, aligner.Bead.SameSentences)
		}
		if len(alternatives) < limit && !slices.ContainsFunc(alternatives, same) {
			alternatives = append(alternatives, a)
		}
	}
	return alternatives
}

// connected narrows a difference to the beads that are tied to one position by a chain of
// shared sentences. An advisor may also disagree with the review elsewhere in the excerpt.
func (x *excerpt) connected(at int, gone []int, come aligner.Alignment) ([]int, aligner.Alignment) {
	positions, taken := []int{at}, make([]bool, len(come))
	for next := 0; next < len(positions); next++ {
		for k, bead := range come {
			if taken[k] || !overlap(bead, x.entries[positions[next]-x.from].Bead) {
				continue
			}
			taken[k] = true
			for _, other := range gone {
				if !slices.Contains(positions, other) && overlap(bead, x.entries[other-x.from].Bead) {
					positions = append(positions, other)
				}
			}
		}
	}
	var beads aligner.Alignment
	for k, bead := range come {
		if taken[k] {
			beads = append(beads, bead)
		}
	}
	slices.Sort(positions)
	return positions, readingOrder(beads)
}

func overlap(a, b aligner.Bead) bool {
	return len(without(a.Source, b.Source)) < len(a.Source) || len(without(a.Target, b.Target)) < len(a.Target)
}

// Take puts an alternative in place of the current reading.
func (r *Review) Take(a Alternative) (Change, error) {
	if err := r.editable(); err != nil {
		return Change{}, err
	}
	if len(a.replaced) == 0 || a.numbering != r.numbering || !slices.Equal(r.positions(a.replaced), a.Replaces) {
		return Change{}, errors.New("the beads have changed since this reading was offered")
	}
	c := correction{name: "take alternative", at: a.at, positions: a.Replaces, focus: lead(r.beads.at(a.at).Bead)}
	for _, bead := range a.Beads {
		c.hold(bead.Source, bead.Target)
	}
	return r.correct(c)
}

// Explain returns the word evidence for a bead, with the review's sentence ids. It reports
// false if there is no advisor yet, or the bead is unpaired or too large.
func (r *Review) Explain(at int) (aligner.Explanation, bool) {
	if r.advisor == nil || r.checkPosition(at) != nil || !r.beads.at(at).Paired() {
		return aligner.Explanation{}, false
	}
	x := r.around(at, at+1, margin+1, func(*entry) bool { return false })
	if x == nil || !x.has(at) {
		if x = newExcerpt(r.bitext, r.beads.slice(at, at+1), at); x == nil {
			return aligner.Explanation{}, false
		}
	}
	return x.explain(r.advisor, r.beads.at(at).Bead), true
}

func (x *excerpt) explain(advisor aligner.Advisor, bead aligner.Bead) aligner.Explanation {
	explanation := advisor.Explain(&x.bitext, x.inward(bead))
	explanation.Links = slices.Clone(explanation.Links)
	for k := range explanation.Links {
		link := &explanation.Links[k]
		link.Source.Sentence = x.ids[aligner.Source][link.Source.Sentence]
		link.Target.Sentence = x.ids[aligner.Target][link.Target.Sentence]
	}
	return explanation
}
