package session

import (
	"errors"
	"slices"

	"beadline/aligner"
)

// Settle puts some beads in place, confirmed, as one step of the given name, whatever was
// there. Beads that lose sentences to them keep the rest, unconfirmed. Nothing is realigned.
func (r *Review) Settle(name string, beads aligner.Alignment) (Change, error) {
	made := make([]entry, len(beads))
	for k, bead := range beads {
		if bead.Shape() == (aligner.Shape{}) {
			return Change{}, errors.New("a bead needs at least one sentence")
		}
		made[k] = entry{Bead: aligner.Bead{Source: union(bead.Source, nil), Target: union(bead.Target, nil), Note: bead.Note}, edited: true}
	}
	source, target := sentencesOf(made, aligner.Source), sentencesOf(made, aligner.Target)
	picked := aligner.Bead{Source: union(source, nil), Target: union(target, nil)}
	if picked.Shape() != (aligner.Shape{Source: len(source), Target: len(target)}) {
		return Change{}, errors.New("a sentence cannot be in two beads")
	}
	c, err := r.pick(name, picked)
	if err != nil {
		return Change{}, err
	}
	t := r.begin(name, c.positions[0])
	t.made = beadsOf(made)
	for _, rest := range slices.Concat(c.held, c.loose) {
		made = append(made, entry{Bead: rest})
	}
	t.inherit(c.positions, made)
	for k := range beads {
		if at, ok := r.find(made[k].Bead); ok {
			note := made[k].Note
			made[k] = *r.beads.at(at)
			made[k].Note = note
		}
		r.confirm(&made[k])
	}
	t.regroup(c.positions, made)
	t.rescore(beadsOf(made))
	return t.commit(lead(made[0].Bead)), nil
}

// NoteStretch gives the beads at some sorted positions one note in place of their own, as one
// step. The first of them holds it. An empty note removes them all.
func (r *Review) NoteStretch(positions []int, note string) (Change, error) {
	note = oneLine(note)
	return r.mark("note", positions, func(e *entry) { e.Note, note = note, "" })
}

// KeepSentences refuses, until the review is closed, to split or join sentences. It is for a
// review that is shown beside other alignments, whose sentence ids could not follow.
func (r *Review) KeepSentences() { r.keepsSentences = true }

var errKeptSentences = errors.New("sentences cannot be split or joined here: both alignments number them as they are")
