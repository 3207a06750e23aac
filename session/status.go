package session

import "beadline/aligner"

// Confirm marks a bead as right, in the annotator's name. It clears a flag.
func (r *Review) Confirm(at int) (Change, error) {
	return r.mark("confirm", []int{at}, r.confirm)
}

// ConfirmRange confirms the beads from one position up to another, but for flagged ones:
// a flag is cleared only by a decision on that bead. The cursor stays where it is.
func (r *Review) ConfirmRange(from, to int) (Change, error) {
	return r.mark("confirm", aligner.IDs(from, to), r.confirmUnflagged)
}

// ConfirmEach is ConfirmRange for any positions, such as those that a filter shows.
func (r *Review) ConfirmEach(positions []int) (Change, error) {
	return r.mark("confirm", union(positions, nil), r.confirmUnflagged)
}

func (r *Review) confirmUnflagged(e *entry) {
	if e.Status != aligner.Flagged {
		r.confirm(e)
	}
}

func (r *Review) confirm(e *entry) {
	if !e.confirmed() {
		e.Status, e.ConfirmedBy = aligner.Confirmed, r.annotator
	}
}

// Unconfirm takes back the confirmation of the beads from one position up to another.
func (r *Review) Unconfirm(from, to int) (Change, error) {
	return r.mark("unconfirm", aligner.IDs(from, to), func(e *entry) {
		if e.confirmed() {
			e.Status, e.ConfirmedBy = aligner.Automatic, ""
		}
	})
}

// Flag sets or clears the flag on the beads from one position up to another. A flagged bead
// is unconfirmed and out of the worst-first queue, and realignment leaves it alone.
func (r *Review) Flag(from, to int, flagged bool) (Change, error) {
	if flagged {
		return r.mark("flag", aligner.IDs(from, to), func(e *entry) { e.Status, e.ConfirmedBy = aligner.Flagged, "" })
	}
	return r.mark("unflag", aligner.IDs(from, to), func(e *entry) {
		if e.Status == aligner.Flagged {
			e.Status = aligner.Automatic
		}
	})
}

// SetNote sets a bead's note, or removes it if the note is empty. Realignment leaves a bead
// with a note alone.
func (r *Review) SetNote(at int, note string) (Change, error) {
	return r.mark("note", []int{at}, func(e *entry) { e.Note = oneLine(note) })
}

// mark changes the beads at some sorted positions in anything but their sentences. If none
// changes, it makes no step.
func (r *Review) mark(name string, positions []int, change func(*entry)) (Change, error) {
	if err := r.editable(positions...); err != nil || len(positions) == 0 {
		return Change{Name: name}, err
	}
	at, from, to := r.cursor, positions[0], last(positions)+1
	if len(positions) == 1 {
		at = from
	}
	t, entries := r.begin(name, at), r.beads.slice(from, to)
	var changed, settled []int
	for _, position := range positions {
		e := &entries[position-from]
		before := *e
		if change(e); !e.same(&before) {
			changed = append(changed, position)
		}
		// Taking for granted a bead that was all but certain changes no neighbour notably.
		if e.confirmed() != before.confirmed() && (!e.confirmed() || e.Probability < 1-notableChange) {
			settled = append(settled, position)
		}
	}
	t.rewrite(from, to, entries)
	t.rescore(r.ends(settled))
	result := t.commit(lead(r.beads.at(at).Bead))
	result.Beads = changed
	return result, nil
}

// ends returns the first and the last bead of each run of consecutive positions. It stops at a
// screenful of them, since each may cost the advisor a millisecond.
func (r *Review) ends(positions []int) aligner.Alignment {
	const most = 24
	var ends aligner.Alignment
	for k, at := range positions {
		inner := k > 0 && k < len(positions)-1 && positions[k+1]-positions[k-1] == 2
		if !inner && len(ends) < most {
			ends = append(ends, r.beads.at(at).Bead)
		}
	}
	return ends
}
