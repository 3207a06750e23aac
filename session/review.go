// Package session is one review of one bitext: its edits, undo history, doubts and file.
// It knows no terminal.
//
// A bead is addressed by its position in reading order, from 0 to Len()−1. Each edit is one
// undo step, and is in the review's file before it returns. An edit's error says why it was
// refused, in words for the user, and then nothing has changed.
//
// A Review belongs to one goroutine. Slow work (learning, searching, aligning) runs on a
// Snapshot, which any goroutine may use, and its result is handed back to the Review.
package session

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"beadline/aligner"
	"beadline/aligner/bivariate"
)

// ErrReadOnly refuses an edit to a review that was opened with OpenReadOnly.
var ErrReadOnly = errors.New("this review is open read-only; save it under another name to edit it")

var bothSides = [2]aligner.Side{aligner.Source, aligner.Target}

// Review is an alignment that is being checked and corrected.
type Review struct {
	setup    Setup // without its Bitext, Beads and Advisor, which change
	settings settings
	outputs  []output
	cursor   int

	bitext *aligner.Bitext
	// ownsText is set for a side whose sentences nobody else has seen, so that they may change in place.
	ownsText [2]bool
	beads    beadList
	done     []step
	undone   []step
	// carried are the user's edits of sentences from before the history begins, which Update kept.
	// They lead, in order, from the texts as they were last read.
	carried []textPatch
	// editCounts has an item for each source sentence, or is nil if none was ever edited.
	editCounts []editCount
	group      *Group
	// revision counts changes to the beads and sentences; numbering counts those that shift sentence ids.
	revision, numbering int

	band         bivariate.Band
	corrections  int // since the band was fitted
	opinion      *opinion
	advisor      aligner.Advisor
	learning     learning
	dictionaries *dictionaries

	annotator      string
	keepsSentences bool
	store          store
	// rescue is the copy that takes the edits while store cannot.
	rescue  store
	notices []string
	// changedInputs are as found on opening.
	changedInputs []Input
}

// settings are the user's choices that the file keeps but undo leaves alone.
type settings struct {
	Doubt        Doubt `json:"doubt"`
	NoRealigning bool  `json:"noMending,omitempty"`
	// Grouped is set once the review has been in a Group. Only then does the file keep editCounts.
	Grouped bool `json:"grouped,omitempty"`
}

// Bead is a bead with all that the review knows about it.
type Bead struct {
	aligner.Bead
	// Edited is set if the user chose its sentences. Realignment leaves such a bead alone.
	Edited bool
	// Changed is set, until it is confirmed or regrouped, if it was realigned because a text changed.
	Changed bool
	// Fit places it against the regression band.
	Fit bivariate.Fit
	// Doubtful is set if it is unconfirmed and a sign chosen in Doubt speaks against it.
	Doubtful bool
	// Disputed is set if the second opinion groups its sentences otherwise.
	Disputed bool
	// Crossing is set if its target sentences are out of order with those of the beads around it.
	Crossing bool
}

// New starts a review that lives in memory until SaveAs gives it a file.
func New(setup Setup) (*Review, error) {
	if setup.Bitext == nil {
		return nil, errors.New("a review needs the texts as well as the alignment")
	}
	if err := setup.Beads.Validate(setup.Bitext.Size()); err != nil {
		return nil, fmt.Errorf("the alignment does not fit the texts: %w", err)
	}
	if len(setup.Beads) == 0 {
		return nil, errors.New("there is nothing to review: both texts are empty")
	}
	r := newReview(setup.Bitext)
	r.advisor, r.dictionaries.loaded = setup.Advisor, setup.Dictionaries
	entries := make([]entry, len(setup.Beads))
	for at, bead := range readingOrder(setup.Beads) {
		entries[at].Bead = rounded(bead)
	}
	r.setup = setup.forKeeping()
	r.setup.Unordered = setup.Unordered || shuffled(entries)
	r.beads.splice(0, 0, entries)
	r.remeasure()
	r.learning = learning{confirmed: r.Count(Confirmed), unscored: true}
	return r, nil
}

func newReview(bitext *aligner.Bitext) *Review {
	return &Review{bitext: bitext, settings: settings{Doubt: DefaultDoubt()}, dictionaries: &dictionaries{}}
}

// Len returns the number of beads. It is never 0.
func (r *Review) Len() int { return r.beads.len() }

// Bead returns the bead at a position from 0 to Len()−1.
func (r *Review) Bead(at int) Bead {
	e := r.beads.at(at)
	return Bead{
		Bead:     e.Bead,
		Edited:   e.edited,
		Changed:  e.needsLook(),
		Fit:      r.fit(e),
		Doubtful: e.passes(Doubtful),
		Disputed: e.passes(Disputed),
		Crossing: r.crossing(at),
	}
}

func (r *Review) crossing(at int) bool {
	bead := r.beads.at(at).Bead
	if !bead.Paired() {
		return false
	}
	if above, ok := r.Previous(at, paired); ok && last(r.beads.at(above).Target) > bead.Target[0] {
		return true
	}
	below, ok := r.Next(at, paired)
	return ok && r.beads.at(below).Target[0] < last(bead.Target)
}

// BeadOf returns the position of the bead that holds a sentence, or false if there is no such sentence.
func (r *Review) BeadOf(side aligner.Side, sentence int) (int, bool) {
	return r.beads.holder(side, sentence)
}

// Bitext returns the texts as they now are. The caller must not change them; nor will the
// review, which makes a new Bitext when a sentence is edited.
func (r *Review) Bitext() *aligner.Bitext {
	r.ownsText = [2]bool{}
	return r.bitext
}

// Alignment returns a copy of all the beads.
func (r *Review) Alignment() aligner.Alignment {
	beads := make(aligner.Alignment, 0, r.Len())
	for _, e := range r.beads.between(0, r.Len()) {
		beads = append(beads, e.Bead)
	}
	return beads
}

// Revision is a number that changes whenever a bead, a probability or a sentence does.
func (r *Review) Revision() int { return r.revision }

// Cursor returns the position of the current bead. Edits, Undo and Redo move it to their spot.
func (r *Review) Cursor() int { return r.cursor }

// SetCursor makes a bead, or the nearest that exists, the current one. The review will reopen there.
func (r *Review) SetCursor(at int) {
	at = max(0, min(at, r.Len()-1))
	if at != r.cursor {
		r.cursor = at
		r.recordCursor()
	}
}

// SetAnnotator sets the name that is recorded with each confirmation from now on.
func (r *Review) SetAnnotator(name string) { r.annotator = oneLine(name) }

// Mending reports whether a correction realigns the unconfirmed beads around it.
func (r *Review) Mending() bool { return !r.settings.NoRealigning }

// SetMending turns the realignment of neighbours on or off.
func (r *Review) SetMending(on bool) {
	if on != r.Mending() {
		r.settings.NoRealigning = !on
		r.recordSettings()
	}
}

// Notices are what the user should hear on opening: a dropped line, a changed source file, no lock.
func (r *Review) Notices() []string {
	notices := slices.Clone(r.notices)
	if r.Unlocked() {
		notices = append(notices, fmt.Sprintf("%s has no lock, since its file system gives none (%v). Do not open it twice: the second to edit it cannot save.",
			filepath.Base(r.store.path), r.store.file.Unlocked()))
	}
	for _, input := range r.changedInputs {
		notices = append(notices, changeNotice(input))
	}
	return notices
}

func (r *Review) checkPosition(at int) error {
	if at < 0 || at >= r.Len() {
		return fmt.Errorf("there is no bead %d; the review has %d", at+1, r.Len())
	}
	return nil
}

func last(ids []int) int { return ids[len(ids)-1] }
