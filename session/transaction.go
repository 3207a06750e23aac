package session

import (
	"slices"

	"beadline/aligner"
)

// transaction builds one undo step. Each change takes effect at once, so that the next can
// build on it. An edit checks its arguments before it begins one: it cannot be abandoned.
type transaction struct {
	*Review
	step step
	// made and moved are the beads that the user and the realignment made.
	made, moved aligner.Alignment
	unconfirmed int
}

// editable reports why the beads at some positions cannot be edited.
func (r *Review) editable(positions ...int) error {
	if r.store.readOnly {
		return ErrReadOnly
	}
	for _, at := range positions {
		if err := r.checkPosition(at); err != nil {
			return err
		}
	}
	return nil
}

// begin starts a step. Undoing it will bring the cursor to the given position.
func (r *Review) begin(name string, at int) *transaction {
	return &transaction{Review: r, step: step{name: name, cursor: [2]int{at, at}}}
}

// commit ends the step, with the cursor on the bead that holds a sentence.
func (t *transaction) commit(focus sentenceRef) Change {
	at := t.holderOf(focus)
	if len(t.step.patches) == 0 && t.step.method == nil {
		t.SetCursor(at)
		return Change{Name: t.step.name}
	}
	t.cursor, t.step.cursor[1] = at, at
	t.done, t.undone = append(t.done, t.step), nil
	t.refresh(t.step)
	t.recordStep(t.step)
	return Change{
		Name: t.step.name, Beads: t.positions(t.made), Moved: t.positions(t.moved), Unconfirmed: t.unconfirmed,
		Elsewhere: t.share(t.step, stepRecord),
	}
}

// positions returns the positions of those of the beads that the review has.
func (r *Review) positions(beads aligner.Alignment) []int {
	var positions []int
	for _, bead := range beads {
		if at, ok := r.find(bead); ok {
			positions = append(positions, at)
		}
	}
	slices.Sort(positions)
	return slices.Compact(positions)
}

func (t *transaction) add(p patch) {
	t.step.patches = append(t.step.patches, p)
	t.apply(p)
}

// rewrite replaces the beads from one position up to another by others of the same
// sentences. It records only the runs that differ.
func (t *transaction) rewrite(from, to int, entries []entry) {
	old := t.beads.slice(from, to)
	oldPlace := make(map[sentenceRef]int, len(old))
	for k := range old {
		oldPlace[lead(old[k].Bead)] = k
	}
	// A patch may end only where the old and the new beads have covered the same sentences.
	unmatched := map[sentenceRef]bool{}
	toggle := func(e *entry) {
		for _, side := range bothSides {
			for _, id := range e.Side(side) {
				if ref := (sentenceRef{side, id}); unmatched[ref] {
					delete(unmatched, ref)
				} else {
					unmatched[ref] = true
				}
			}
		}
	}
	flush := func(oldFrom, oldTo, newFrom, newTo int) {
		if oldFrom < oldTo {
			t.add(patch{at: from + newFrom, old: slices.Clone(old[oldFrom:oldTo]), new: slices.Clone(entries[newFrom:newTo])})
		}
	}
	oldStart, newStart, oldSeen := 0, 0, 0
	for j := range entries {
		if i, ok := oldPlace[lead(entries[j].Bead)]; ok && i >= oldSeen && old[i].same(&entries[j]) {
			for ; oldSeen < i; oldSeen++ {
				toggle(&old[oldSeen])
			}
			if len(unmatched) == 0 {
				flush(oldStart, i, newStart, j)
				oldStart, newStart, oldSeen = i+1, j+1, i+1
				continue
			}
		}
		toggle(&entries[j])
	}
	flush(oldStart, len(old), newStart, len(entries))
}

// regroup replaces the beads at some sorted positions by others of the same sentences, each
// at its place in reading order.
func (t *transaction) regroup(positions []int, made []entry) {
	from, to := t.extent(positions, made)
	var entries []entry
	for at, e := range t.beads.between(from, to) {
		if at == positions[0] {
			entries = append(entries, made...)
		}
		if _, replaced := slices.BinarySearch(positions, at); !replaced {
			entries = append(entries, *e)
		}
	}
	t.rewrite(from, to, inReadingOrder(entries))
}

// extent returns the stretch within which new beads have their places. It reaches past the
// beads that they replace only where those cross others.
func (r *Review) extent(positions []int, made []entry) (from, to int) {
	from, to = positions[0], last(positions)+1
	latest := -1
	for k := range made {
		if first := lead(made[k].Bead); first.side == aligner.Source {
			latest = max(latest, first.id)
		} else if before, ok := r.beads.holder(aligner.Target, first.id-1); ok && before >= to {
			to = before + 1
		} else if after, ok := r.beads.holder(aligner.Target, first.id+1); ok && after < from {
			from = min(after, before)
		}
	}
	for at, e := range r.beads.between(to, r.Len()) {
		if len(e.Source) > 0 {
			if e.Source[0] > latest {
				break
			}
			to = at + 1
		}
	}
	return from, to
}

// inherit passes the notes and flags of replaced beads on to the new beads that hold their
// first sentences, and counts the confirmations that are lost.
func (t *transaction) inherit(positions []int, made []entry) {
	for _, at := range positions {
		old := t.beads.at(at)
		heir := &made[slices.IndexFunc(made, func(e entry) bool { return holds(e.Bead, lead(old.Bead)) })]
		heir.inheritRemarks(old)
		switch {
		case old.confirmed() && heir.SameSentences(old.Bead):
			heir.Status, heir.ConfirmedBy = old.Status, old.ConfirmedBy
			heir.Probability, heir.Scored = old.Probability, old.Scored
		case old.confirmed():
			t.unconfirmed++
		}
	}
}
