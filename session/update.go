package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"beadline/aligner"
	"beadline/session/internal/textdiff"
)

// ErrOtherText refuses an update to a text that is no version of the review's.
var ErrOtherText = errors.New("has next to nothing in common with the review")

// Texts are new versions of a review's texts. The review takes them over, as it does a Setup.
type Texts struct {
	// Bitext may have a side without sentences, which leaves that text as it is.
	Bitext *aligner.Bitext
	// Inputs take the place of the review's inputs of the same roles.
	Inputs []Input
	// Split is as in Setup.
	Split bool
}

// Update carries the review over to new versions of its texts. A bead whose sentences are all
// still there, if only corrected or moved, stays as it is. The user's own edits of sentences are
// made again. The rest is realigned, and marked as Changed.
//
// The undo history ends here, so the review as it was is first copied to a file beside it. A
// read-only review changes only in memory. After an error nothing has changed. progress may be nil.
func (r *Review) Update(ctx context.Context, texts Texts, progress func(aligner.Progress)) (*UpdateReport, error) {
	if texts.Bitext == nil {
		return nil, errors.New("an update needs the new texts")
	}
	if r.group != nil {
		return nil, errors.New("update each review before they are grouped")
	}
	u := &update{old: r, setup: r.setup, bitext: *r.Bitext()}
	u.setup.Split = texts.Split
	u.setup.Inputs = replaceInputs(r.setup.Inputs, withAbsolutePaths(texts.Inputs))
	changed := false
	for _, side := range bothSides {
		differs, err := u.takeText(side, texts)
		if err != nil {
			return nil, err
		}
		changed = changed || differs
	}
	if !changed {
		r.setup.Inputs, r.setup.Split, r.changedInputs = u.setup.Inputs, u.setup.Split, nil
		r.record(false, nil)
		return &UpdateReport{Same: true, Kept: r.Len(), KeptConfirmed: r.Count(Confirmed)}, nil
	}
	u.keepBeads()
	if err := u.realign(ctx, progress); err != nil {
		return nil, err
	}
	if err := r.become(u.review(), &u.report); err != nil {
		return nil, err
	}
	return &u.report, nil
}

func replaceInputs(old, revised []Input) []Input {
	kept := slices.DeleteFunc(slices.Clone(old), func(input Input) bool {
		return slices.ContainsFunc(revised, func(other Input) bool { return other.Role == input.Role })
	})
	// An imported alignment stays first, as it was read.
	at := slices.IndexFunc(kept, func(input Input) bool { return input.Role != AlignmentFile })
	if at < 0 {
		at = len(kept)
	}
	return slices.Insert(kept, at, revised...)
}

// update is a review on its way to new texts.
type update struct {
	old     *Review
	setup   Setup
	bitext  aligner.Bitext
	carried []textPatch
	// linkOf leads from each of the old review's sentences to the new, or is nil if it is gone.
	linkOf [2][]*textdiff.Link
	// entries are the beads so far. Those that are movable hold no work of the user's.
	entries []entry
	movable []bool
	// broken are the beads that did not survive, with what is left of their sentences, if anything.
	broken []entry
	report UpdateReport
}

// takeText reports whether the side's sentences differ from those that were last read.
func (u *update) takeText(side aligner.Side, texts Texts) (differs bool, err error) {
	old, revised, split := u.old.editedText(side), *texts.Bitext.Side(side), texts.Split
	before, after := u.old.setup.input(textRoles[side]), Setup{Inputs: texts.Inputs}.input(textRoles[side])
	language := u.bitext.Side(side).Language
	revised.Language = cmp.Or(revised.Language, language)
	readAlike := revised.Language == language && split == u.old.setup.Split && after.Reading.Presplit == before.Reading.Presplit
	sameFile := before.Hash != "" && before.Hash == after.Hash && before.Reading == after.Reading
	if len(revised.Sentences) == 0 || readAlike && sameFile {
		revised.Sentences, u.setup.Split = old.read, u.setup.Split || u.old.setup.Split
	}
	t := updateText(side, old, revised, readAlike && split && !after.Reading.Presplit)
	// Under a tenth, what is left is chance: a wrong file, or the sides swapped.
	if 10*len(t.links) < min(len(old.current), len(t.sentences)) {
		return false, fmt.Errorf("%s %w's %s; if it is the text that you mean, start another review with --session",
			filepath.Base(cmp.Or(after.Path, "the new text")), ErrOtherText, side)
	}
	*u.bitext.Side(side) = aligner.Text{Language: revised.Language, Sentences: t.sentences}
	u.carried, u.linkOf[side] = append(u.carried, t.carried...), linksByOld(t.links, len(old.current))
	u.report.count(side, old.current, t)
	return revised.Language != language || !slices.Equal(old.read, revised.Sentences), nil
}

// keepBeads sorts the old beads into those that survive and those that do not.
func (u *update) keepBeads() {
	u.entries = make([]entry, 0, u.old.Len())
	for at, old := range u.old.beads.between(0, u.old.Len()) {
		e, whole := *old, true
		for _, side := range bothSides {
			var ids []int
			for _, id := range old.Side(side) {
				link := u.linkOf[side][id]
				if link == nil {
					whole = false
					continue
				}
				// A sentence that has been joined with another bead's is in neither.
				for other := link.Old.From; other < link.Old.To; other++ {
					whole = whole && holds(old.Bead, sentenceRef{side, other})
				}
				for heir := link.New.From; heir < link.New.To; heir++ {
					ids = append(ids, heir)
				}
			}
			slices.Sort(ids)
			e.Bead = withSide(e.Bead, side, slices.Compact(ids))
		}
		if whole {
			u.entries, u.movable = append(u.entries, e), append(u.movable, !fixed(&e) && !u.old.crossing(at))
		} else {
			u.broken = append(u.broken, e)
		}
	}
}

// review returns the new review, in memory.
func (u *update) review() *Review {
	r := newReview(&u.bitext)
	r.setup, r.settings, r.outputs, r.carried = u.setup, u.old.settings, u.old.outputs, u.carried
	r.dictionaries, r.annotator, r.notices = u.old.dictionaries, u.old.annotator, u.old.notices
	r.revision, r.numbering = u.old.revision+1, u.old.numbering+1
	r.learning = learning{confirmed: u.old.learning.confirmed, unscored: true}
	entries := inReadingOrder(u.entries)
	r.beads.rechunk(0, 0, entries)
	r.remeasure()
	if r.cursor = slices.IndexFunc(entries, func(e entry) bool { return e.needsLook() }); r.cursor < 0 {
		r.cursor = min(u.old.cursor, r.Len()-1)
	}
	u.report.staleOutputs = len(r.outputs) > 0
	return r
}

// become saves a backup, and then puts another state of the review in its file.
func (r *Review) become(next *Review, report *UpdateReport) error {
	next.store, next.rescue = r.store, r.rescue
	if r.store.path != "" && !r.store.readOnly {
		if r.store.file == nil {
			return r.store.err
		}
		backup, err := r.createNumbered(func(number int) string { return fmt.Sprintf("%s.%d.bak", r.store.path, number) })
		if err != nil {
			return err
		}
		if err := next.store.rewrite(next); err != nil {
			backup.remove()
			return cannot("save", r.store.path, err)
		}
		report.Backup = backup.path
		_ = backup.close() // it is on the disk
		next.rescue.remove()
	}
	*r = *next
	return nil
}
