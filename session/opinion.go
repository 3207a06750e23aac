package session

import (
	"slices"

	"beadline/aligner"
)

// opinion is a second alignment of the review's texts.
type opinion struct {
	name string
	// group has, for each sentence, the number of its bead; size has each bead's sentence count.
	group [2][]int32
	size  []int
}

func newOpinion(name string, beads aligner.Alignment, bitext *aligner.Bitext) *opinion {
	o := &opinion{name: name, size: make([]int, len(beads))}
	for _, side := range bothSides {
		o.group[side] = make([]int32, len(bitext.Side(side).Sentences))
		for number, bead := range beads {
			for _, id := range bead.Side(side) {
				o.group[side][id] = int32(number)
				o.size[number]++
			}
		}
	}
	return o
}

// disputes reports whether the opinion, which may be nil, lacks a bead.
func (o *opinion) disputes(bead aligner.Bead) bool {
	if o == nil {
		return false
	}
	first := lead(bead)
	number := o.group[first.side][first.id]
	for _, side := range bothSides {
		for _, id := range bead.Side(side) {
			if o.group[side][id] != number {
				return true
			}
		}
	}
	return o.size[number] != len(bead.Source)+len(bead.Target)
}

// renumber follows a split or a join: the new sentences go where the first old one was.
func (o *opinion) renumber(t *textPatch) {
	group := o.group[t.side]
	number := group[t.at]
	for _, old := range group[t.at : t.at+len(t.old)] {
		o.size[old]--
	}
	o.size[number] += len(t.new)
	o.group[t.side] = slices.Replace(group, t.at, t.at+len(t.old), slices.Repeat([]int32{number}, len(t.new))...)
}

// SetSecondOpinion marks as Disputed each bead that another method's alignment of a snapshot
// lacks. The marks follow edits. They are not kept in the file.
func (r *Review) SetSecondOpinion(from *Snapshot, beads aligner.Alignment, name string) error {
	if err := r.check(from, beads); err != nil {
		return err
	}
	r.opinion = newOpinion(name, beads, r.bitext)
	r.reclassify()
	return nil
}

// ClearSecondOpinion removes the marks of SetSecondOpinion.
func (r *Review) ClearSecondOpinion() {
	r.opinion = nil
	r.reclassify()
}

// SecondOpinion returns the name of the second opinion, or "" if there is none.
func (r *Review) SecondOpinion() string {
	if r.opinion == nil {
		return ""
	}
	return r.opinion.name
}
