package session

import (
	"errors"
	"slices"

	"beadline/aligner"
)

// Change tells what an edit, an undo or a redo did. Positions are those after it.
type Change struct {
	// Name says in a word or two what the step was: "merge", "confirm".
	Name string
	// Beads are the positions of the beads that the user made or changed, in order.
	// After Undo and Redo they are all the beads that the step touched.
	Beads []int
	// Moved are the positions of the beads that realignment made, in order.
	Moved []int
	// Unconfirmed counts the confirmed beads that the user's edit broke up.
	Unconfirmed int
	// Elsewhere says what the user should hear of the step's effect on the other reviews of a Group.
	Elsewhere []string
}

// step is one entry of the undo history. It is kept as its effect rather than its intent,
// so that undoing or replaying it needs no advisor and gives the same beads in any release.
type step struct {
	name string
	// cursor is where the cursor stood before the step and after it.
	cursor  [2]int
	patches []patch
	// method, if set, is the method before the step and after it.
	method *[2]Method
}

// patch replaces a run of beads. If it also replaces sentences by more or fewer, the later
// sentences of all other beads are renumbered.
type patch struct {
	at       int
	old, new []entry
	text     *textPatch
}

type textPatch struct {
	side     aligner.Side
	at       int
	old, new []aligner.Sentence
}

func (s step) inverse() step {
	inverse := step{name: s.name, cursor: [2]int{s.cursor[1], s.cursor[0]}}
	for _, p := range slices.Backward(s.patches) {
		p.old, p.new = p.new, p.old
		if p.text != nil {
			p.text = &textPatch{side: p.text.side, at: p.text.at, old: p.text.new, new: p.text.old}
		}
		inverse.patches = append(inverse.patches, p)
	}
	if s.method != nil {
		inverse.method = &[2]Method{s.method[1], s.method[0]}
	}
	return inverse
}

// apply carries out a patch that is known to fit.
func (r *Review) apply(p patch) {
	if t := p.text; t != nil {
		r.countEdit(t)
		r.replaceSentences(t)
		if delta := len(t.new) - len(t.old); delta != 0 {
			r.beads.shift(t.side, t.at+len(t.old), delta)
			if r.opinion != nil {
				r.opinion.renumber(t)
			}
			r.numbering++
		}
	}
	entries := slices.Clone(p.new)
	for k := range entries {
		r.measure(&entries[k])
		r.classify(&entries[k])
	}
	r.beads.splice(p.at, p.at+len(p.old), entries)
	r.revision++
}

func (r *Review) replaceSentences(t *textPatch) {
	if !r.ownsText[t.side] {
		bitext := *r.bitext
		text := bitext.Side(t.side)
		text.Sentences = append(make([]aligner.Sentence, 0, len(text.Sentences)+len(t.new)), text.Sentences...)
		r.bitext, r.ownsText[t.side] = &bitext, true
	}
	text := r.bitext.Side(t.side)
	text.Sentences = slices.Replace(text.Sentences, t.at, t.at+len(t.old), t.new...)
}

var errMisfit = errors.New("the step does not fit the beads that it should change")

// replay carries out a step that may have come from a file, or leaves all as it was.
func (r *Review) replay(s step) error {
	for k, p := range s.patches {
		if !r.fits(p) {
			for _, undo := range (step{patches: s.patches[:k]}).inverse().patches {
				r.apply(undo)
			}
			return errMisfit
		}
		r.apply(p)
	}
	if s.method != nil {
		r.setup.Method = s.method[1]
	}
	r.cursor = max(0, min(s.cursor[1], r.Len()-1))
	return nil
}

// fits reports whether a patch finds the beads and sentences that it expects, and leaves
// each sentence in exactly one bead.
func (r *Review) fits(p patch) bool {
	if p.at < 0 || p.at > r.Len()-len(p.old) {
		return false
	}
	for at, e := range r.beads.between(p.at, p.at+len(p.old)) {
		if !e.SameSentences(p.old[at-p.at].Bead) {
			return false
		}
	}
	for _, side := range bothSides {
		ids, ok := sentencesOf(p.old, side), true
		if p.text != nil && p.text.side == side {
			ids, ok = p.text.renumber(ids, r.bitext.Side(side).Sentences)
		}
		if !ok || !slices.Equal(ids, sentencesOf(p.new, side)) {
			return false
		}
	}
	return true
}

// renumber returns what becomes of some sorted ids, which must include those that the patch replaces.
func (t *textPatch) renumber(ids []int, sentences []aligner.Sentence) ([]int, bool) {
	start, found := slices.BinarySearch(ids, t.at)
	end := start + len(t.old)
	if !found || len(t.old) == 0 || len(t.new) == 0 || end > len(ids) || ids[end-1] != t.at+len(t.old)-1 ||
		!slices.Equal(sentences[t.at:t.at+len(t.old)], t.old) {
		return nil, false
	}
	renumbered := slices.Concat(ids[:start], aligner.IDs(t.at, t.at+len(t.new)))
	for _, id := range ids[end:] {
		renumbered = append(renumbered, id+len(t.new)-len(t.old))
	}
	return renumbered, true
}

func sentencesOf(entries []entry, side aligner.Side) []int {
	var ids []int
	for k := range entries {
		ids = append(ids, entries[k].Side(side)...)
	}
	slices.Sort(ids)
	return ids
}

// History returns how many steps can be undone, and how many redone.
func (r *Review) History() (undoable, redoable int) { return len(r.done), len(r.undone) }

// Undo takes back the latest step, together with the realignment that followed from it.
func (r *Review) Undo() (Change, error) { return r.undoOrRedo(undoRecord) }

// Redo makes the latest undone step again.
func (r *Review) Redo() (Change, error) { return r.undoOrRedo(redoRecord) }

func (r *Review) undoOrRedo(direction recordKind) (Change, error) {
	if r.store.readOnly {
		return Change{}, ErrReadOnly
	}
	return r.move(direction)
}

// move goes one step back or on in the history, and records that.
func (r *Review) move(direction recordKind) (Change, error) {
	s, err := r.shiftHistory(direction)
	if err != nil {
		return Change{}, err
	}
	r.refresh(s)
	r.recordUndoOrRedo(direction)
	return Change{Name: s.name, Beads: r.touchedBy(s), Elsewhere: r.share(s, direction)}, nil
}

// shiftHistory undoes or redoes a step, and returns it as it was carried out.
func (r *Review) shiftHistory(direction recordKind) (step, error) {
	from, to := &r.done, &r.undone
	if direction == redoRecord {
		from, to = to, from
	}
	if len(*from) == 0 {
		return step{}, errors.New("there is nothing to " + string(direction))
	}
	kept := (*from)[len(*from)-1]
	s := kept
	if direction == undoRecord {
		s = kept.inverse()
	}
	if err := r.replay(s); err != nil {
		return step{}, err
	}
	*from, *to = (*from)[:len(*from)-1], append(*to, kept)
	return s, nil
}

// refresh brings the band and the need for advice up to date after a step.
func (r *Review) refresh(s step) {
	regrouped := false
	for _, p := range s.patches {
		if p.text != nil || !slices.EqualFunc(p.old, p.new, func(a, b entry) bool { return a.SameSentences(b.Bead) }) {
			regrouped = true
			r.corrections++
		}
		if slices.ContainsFunc(p.new, func(e entry) bool { return !e.Scored && !e.confirmed() }) {
			r.learning.unscored = true
		}
	}
	if s.method != nil {
		r.remeasure()
	} else if regrouped && (r.Len() <= liveBandLimit || r.corrections >= r.Len()/20) {
		r.refitBand()
	}
}

// touchedBy returns the positions of the beads in which a step changed more than the probability.
func (r *Review) touchedBy(s step) []int {
	var positions []int
	for _, p := range s.patches {
		for k := range p.new {
			e := &p.new[k]
			if p.text == nil && len(p.old) == len(p.new) && e.sameButForScore(&p.old[k]) {
				continue
			}
			if at, ok := r.find(e.Bead); ok {
				positions = append(positions, at)
			}
		}
	}
	slices.Sort(positions)
	return slices.Compact(positions)
}

// find returns the position of the bead that groups the same sentences, if there is one.
func (r *Review) find(bead aligner.Bead) (int, bool) {
	first := lead(bead)
	at, ok := r.beads.holder(first.side, first.id)
	return at, ok && r.beads.at(at).SameSentences(bead)
}
