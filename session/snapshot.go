package session

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"

	"beadline/aligner"
	"beadline/aligner/bivariate"
)

// ErrStale refuses a result that was worked out before sentences were split or joined.
var ErrStale = errors.New("sentences were split or joined meanwhile; try again")

// Snapshot is a review at one moment. It never changes, so any goroutine may read it.
type Snapshot struct {
	Bitext *aligner.Bitext
	Beads  aligner.Alignment
	// Pinned are the beads that hold the user's work: confirmed, edited, flagged or with a
	// note. They are what to pass as aligner.Options.Pinned.
	Pinned aligner.Alignment
	// Setup is as Review.Setup gives it, but with the advisor, if there is one.
	Setup Setup

	edited       []bool
	band         bivariate.Band
	doubt        Doubt
	files        files
	dictionaries *dictionaries
	numbering    int
	learning     learning
}

// Snapshot copies the list of beads, which takes about a millisecond for 30,000.
func (r *Review) Snapshot() *Snapshot {
	s := &Snapshot{
		Bitext: r.Bitext(), Beads: r.Alignment(), Setup: r.setup,
		edited: make([]bool, r.Len()), numbering: r.numbering, learning: r.learning,
		band: r.band, doubt: r.Doubt(), files: r.files(), dictionaries: r.dictionaries,
	}
	s.Setup.Advisor = r.advisor
	for at, e := range r.beads.between(0, r.Len()) {
		s.edited[at] = e.edited
		if e.pinned() {
			s.Pinned = append(s.Pinned, e.Bead)
		}
	}
	return s
}

// WouldChange returns how many of the beads Apply would replace, given another alignment.
func (s *Snapshot) WouldChange(beads aligner.Alignment) int {
	other, count := newOpinion("", beads.Impose(s.Pinned), s.Bitext), 0
	for _, bead := range s.Beads {
		if other.disputes(bead) {
			count++
		}
	}
	return count
}

// check reports why an alignment that was made from a snapshot does not fit the review.
func (r *Review) check(from *Snapshot, beads aligner.Alignment) error {
	if from.numbering != r.numbering {
		return ErrStale
	}
	if err := beads.Validate(r.bitext.Size()); err != nil {
		return fmt.Errorf("the alignment does not fit the texts: %w", err)
	}
	return nil
}

// Apply puts in place an alignment that was made from a snapshot, by another method or at
// another CV, as one step. Every bead that is pinned by now stays. Change.Moved has the new
// beads, which are scored with the next Advice.
func (r *Review) Apply(from *Snapshot, beads aligner.Alignment, method Method) (Change, error) {
	if err := cmp.Or(r.editable(), r.check(from, beads), method.validate()); err != nil {
		return Change{}, err
	}
	old := r.beads.slice(0, r.Len())
	current := make(map[sentenceRef]*entry, len(old))
	var pinned aligner.Alignment
	for k := range old {
		current[lead(old[k].Bead)] = &old[k]
		if old[k].pinned() {
			pinned = append(pinned, old[k].Bead)
		}
	}
	t, focus := r.begin("apply "+method.Name(), r.cursor), lead(old[r.cursor].Bead)
	var entries []entry
	var moved []int
	for at, bead := range readingOrder(beads.Impose(pinned)) {
		if e := current[lead(bead)]; e != nil && e.SameSentences(bead) {
			entries = append(entries, *e)
			continue
		}
		fresh := aligner.Bead{Source: bead.Source, Target: bead.Target, Probability: bead.Probability, Scored: bead.Scored}
		entries, moved = append(entries, entry{Bead: rounded(fresh)}), append(moved, at)
	}
	keepChangeMarks(entries, old)
	t.rewrite(0, len(old), entries)
	if method = method.named(); !reflect.DeepEqual(method, r.setup.Method) {
		t.step.method = &[2]Method{r.setup.Method, method}
		r.setup.Method = method
	}
	change := t.commit(focus)
	change.Moved = moved
	return change, nil
}
