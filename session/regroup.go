package session

import (
	"errors"
	"fmt"
	"slices"

	"beadline/aligner"
)

// Direction is up or down the list of beads.
type Direction int

// The directions.
const (
	Up   Direction = -1
	Down Direction = 1
)

func (d Direction) where() string {
	if d == Up {
		return "above"
	}
	return "below"
}

// correction is the user's regrouping of some beads. It tells what the user asserted from
// what was only left over, since realignment must keep the one and should revise the other.
type correction struct {
	name string
	// at is the bead that the user was on, and positions are all those replaced, in order.
	at        int
	positions []int
	// held beads are pinned at once. Loose ones are first offered to realignment.
	held, loose aligner.Alignment
	// shown is set if the user chose the loose beads too, from a preview.
	shown bool
	// together are sentences of a loose bead that realignment must not part.
	together []sentenceRef
	// focus is a sentence of the bead that the cursor ends on.
	focus sentenceRef
}

// hold adds a bead that the user means as it is.
func (c *correction) hold(source, target []int) {
	c.held = append(c.held, aligner.Bead{Source: source, Target: target})
}

// leave adds what is left of a bead. With one side gone it falls into unpaired sentences,
// which are loose; otherwise it is held if asked.
func (c *correction) leave(source, target []int, held bool) {
	switch rest := (aligner.Bead{Source: source, Target: target}); {
	case !rest.Paired():
		c.loose = slices.Concat(c.loose, aligner.Unpaired(aligner.Target, target), aligner.Unpaired(aligner.Source, source))
	case held:
		c.held = append(c.held, rest)
	default:
		c.loose = append(c.loose, rest)
	}
}

// correct carries out a correction, realigns around it and scores the result, as one step.
func (r *Review) correct(c correction) (Change, error) {
	t := r.begin(c.name, c.at)
	t.made = slices.Concat(c.held, c.loose)
	if slices.Equal(r.positions(t.made), c.positions) && len(t.made) == len(c.positions) {
		return Change{}, errors.New("the beads are already so")
	}
	made := make([]entry, len(t.made))
	for k, bead := range t.made {
		made[k] = entry{Bead: bead, edited: k < len(c.held)}
	}
	t.inherit(c.positions, made)
	t.regroup(c.positions, made)
	scored := r.Mending() && t.realignNeighbours(c.together)
	if held := t.holdLoose(c); scored && !held {
		t.rescoreEdited(t.made)
	} else {
		t.rescore(slices.Concat(t.made, t.moved))
	}
	return t.commit(c.focus), nil
}

// holdLoose pins the bead that has the moved sentence, and those that the user chose and
// realignment had no quarrel with, so that no later realignment takes the correction back.
// It reports whether there were any.
func (t *transaction) holdLoose(c correction) bool {
	var positions []int
	if c.shown {
		positions = t.positions(c.loose)
	}
	if len(c.together) > 0 {
		positions = append(positions, t.holderOf(c.together[0]))
	}
	for _, at := range positions {
		t.amend(at, func(e *entry) { e.edited = true })
	}
	return len(positions) > 0
}

// amend changes a bead in anything but its sentences.
func (t *transaction) amend(at int, change func(*entry)) {
	e := *t.beads.at(at)
	change(&e)
	t.rewrite(at, at+1, []entry{e})
}

// Merge joins a bead with the next.
func (r *Review) Merge(at int) (Change, error) {
	if at == r.Len()-1 {
		return Change{}, errors.New("this is the last bead: there is none below to merge with")
	}
	return r.MergeRange(at, at+2)
}

// MergeRange joins the beads from one position up to another into one.
func (r *Review) MergeRange(from, to int) (Change, error) {
	if err := r.editable(from, to-1); err != nil {
		return Change{}, err
	}
	if to-from < 2 {
		return Change{}, errors.New("a merge needs two beads or more")
	}
	entries := r.beads.slice(from, to)
	c := correction{name: "merge", at: from, positions: aligner.IDs(from, to), focus: lead(entries[0].Bead)}
	c.hold(sentencesOf(entries, aligner.Source), sentencesOf(entries, aligner.Target))
	return r.correct(c)
}

// Split cuts a bead in two. A part with sentences on one side only falls into unpaired
// sentences, for which realignment may find partners among the neighbours.
func (r *Review) Split(at int, cut Cut) (Change, error) {
	if err := r.editable(at); err != nil {
		return Change{}, err
	}
	bead := r.beads.at(at).Bead
	if !cut.divides(bead.Shape()) {
		return Change{}, fmt.Errorf("a %s bead cannot be cut after %d and %d sentences", bead.Shape(), cut.Source, cut.Target)
	}
	upper, lower := cut.Parts(bead)
	c := correction{name: "split", at: at, positions: []int{at}, shown: true, focus: lead(upper)}
	if !upper.Paired() && !lower.Paired() {
		// Nothing is left of the pairing, and realignment would only restore it.
		c.held = slices.Concat(unpairedBeads(upper), unpairedBeads(lower))
		return r.correct(c)
	}
	c.leave(upper.Source, upper.Target, true)
	c.leave(lower.Source, lower.Target, true)
	return r.correct(c)
}

func unpairedBeads(bead aligner.Bead) aligner.Alignment {
	return slices.Concat(aligner.Unpaired(aligner.Source, bead.Source), aligner.Unpaired(aligner.Target, bead.Target))
}

// Move gives a bead's first sentence on one side to the bead above, or its last to the bead below.
func (r *Review) Move(at int, side aligner.Side, direction Direction) (Change, error) {
	if err := r.editable(at); err != nil {
		return Change{}, err
	}
	ids := r.beads.at(at).Side(side)
	if len(ids) == 0 {
		return Change{}, fmt.Errorf("this bead has no %s sentence to move", side)
	}
	return r.MoveSentence(side, edge(ids, direction), direction)
}

// edge returns the first or the last of some ids.
func edge(ids []int, direction Direction) int {
	if direction == Up {
		return ids[0]
	}
	return last(ids)
}

// MoveSentence gives any sentence to the bead above or below its own.
func (r *Review) MoveSentence(side aligner.Side, id int, direction Direction) (Change, error) {
	at, err := r.locate(side, id)
	if err != nil {
		return Change{}, err
	}
	to := at + int(direction)
	if r.checkPosition(to) != nil {
		return Change{}, fmt.Errorf("there is no bead %s", direction.where())
	}
	return r.transfer(at, at, to, sentenceRef{side, id})
}

// Pull takes the nearest sentence on one side from above or from below into a bead.
func (r *Review) Pull(at int, side aligner.Side, direction Direction) (Change, error) {
	if err := r.editable(at); err != nil {
		return Change{}, err
	}
	for from := at + int(direction); from >= 0 && from < r.Len(); from += int(direction) {
		if ids := r.beads.at(from).Side(side); len(ids) > 0 {
			return r.transfer(at, from, at, sentenceRef{side, edge(ids, -direction)})
		}
	}
	return Change{}, fmt.Errorf("there is no %s sentence %s", side, direction.where())
}

// transfer moves a sentence from one bead to another. The user is on one of the
// two and vouches for that; the other is loose unless it holds earlier work.
func (r *Review) transfer(at, from, to int, sentence sentenceRef) (Change, error) {
	giver, taker := r.beads.at(from), r.beads.at(to)
	side, id := sentence.side, sentence.id
	rest := withSide(giver.Bead, side, without(giver.Side(side), []int{id}))
	grown := withSide(taker.Bead, side, union(taker.Side(side), []int{id}))

	c := correction{name: "move", at: at, positions: []int{min(from, to), max(from, to)}, focus: sentence}
	if at == from && rest.Shape() != (aligner.Shape{}) {
		c.focus = lead(rest)
	}
	c.leave(rest.Source, rest.Target, at == from || giver.pinned())
	if at == to || taker.pinned() || !rest.Paired() || !grown.Paired() {
		c.hold(grown.Source, grown.Target)
	} else {
		c.leave(grown.Source, grown.Target, false)
		c.together = []sentenceRef{sentence, {side.Other(), edge(grown.Side(side.Other()), Direction(from-to))}}
	}
	return r.correct(c)
}

// Unpair takes sentences of one side out of their beads and leaves each without a translation.
func (r *Review) Unpair(side aligner.Side, sentences ...int) (Change, error) {
	picked := withSide(aligner.Bead{}, side, union(sentences, nil))
	c, err := r.pick("unpair", picked)
	if err != nil {
		return Change{}, err
	}
	c.held = append(c.held, unpairedBeads(picked)...)
	return r.correct(c)
}

// Link makes one bead of any sentences, however far apart and in whatever order. Their old
// beads keep the rest. Sentences of one side only make a bead without a translation.
func (r *Review) Link(source, target []int) (Change, error) {
	picked := aligner.Bead{Source: union(source, nil), Target: union(target, nil)}
	c, err := r.pick("link", picked)
	if err != nil {
		return Change{}, err
	}
	c.held = append(c.held, picked)
	return r.correct(c)
}

// pick starts a correction that takes some sentences out of their beads.
func (r *Review) pick(name string, picked aligner.Bead) (correction, error) {
	if picked.Shape() == (aligner.Shape{}) {
		return correction{}, errors.New("pick at least one sentence")
	}
	c := correction{name: name, focus: lead(picked)}
	for _, side := range bothSides {
		for _, id := range picked.Side(side) {
			at, err := r.locate(side, id)
			if err != nil {
				return correction{}, err
			}
			c.positions = append(c.positions, at)
		}
	}
	c.at, c.positions = c.positions[0], union(c.positions, nil)
	for _, at := range c.positions {
		e := r.beads.at(at)
		c.leave(without(e.Source, picked.Source), without(e.Target, picked.Target), e.pinned())
	}
	return c, nil
}

// locate returns the position of the bead of a sentence that is to be edited.
func (r *Review) locate(side aligner.Side, id int) (int, error) {
	at, ok := r.beads.holder(side, id)
	if !ok {
		return 0, fmt.Errorf("there is no %s sentence %d", side, id)
	}
	return at, r.editable()
}
