package session

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"beadline/aligner"
	"beadline/session/internal/wording"
)

// Group is the reviews of several translations of one source. Each has its own file, and all have
// the same source sentences: an edit of those in one review, or its undo, is made in the others.
// They belong to one goroutine.
type Group struct {
	reviews []*Review
	names   []string
	notices []string
}

// NewGroup joins some reviews. It first gives each the edits of the source that it lacks, because
// another was edited alone or the program was killed between two files. A read-only review takes
// them in memory. If it fails, the caller still has to close the reviews.
func NewGroup(reviews ...*Review) (*Group, error) {
	if len(reviews) == 0 {
		return nil, errors.New("a group needs a review")
	}
	g := &Group{reviews: slices.Clone(reviews), names: translationNames(reviews)}
	for k, r := range reviews {
		if r.group != nil || slices.Index(reviews, r) < k {
			return nil, fmt.Errorf("%s is in a group already", r.fileName())
		}
	}
	if err := g.reconcile(); err != nil {
		return nil, err
	}
	for _, r := range reviews {
		r.group = g
	}
	return g, nil
}

func (r *Review) fileName() string { return filepath.Base(cmp.Or(r.store.path, "the review")) }

// translationNames returns the first kind of name that tells all the translations apart.
func translationNames(reviews []*Review) []string {
	names := make([]string, len(reviews))
	for _, name := range []func(int, *Review) string{
		func(_ int, r *Review) string { return string(r.bitext.Target.Language) },
		func(_ int, r *Review) string { return filepath.Base(r.setup.input(TargetText).Path) },
		func(_ int, r *Review) string { return filepath.Base(filepath.Dir(r.setup.input(TargetText).Path)) },
		func(k int, _ *Review) string { return strconv.Itoa(k + 1) },
	} {
		for k, r := range reviews {
			names[k] = name(k, r)
		}
		if len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names) && !slices.Contains(names, "") && !slices.Contains(names, ".") {
			break
		}
	}
	return names
}

// Group returns the review's group, or nil if it is in none.
func (r *Review) Group() *Group { return r.group }

// Reviews returns the reviews in the order in which they were given.
func (g *Group) Reviews() []*Review { return slices.Clone(g.reviews) }

// Names returns a name for each translation: its language, or its file where two have one language.
func (g *Group) Names() []string { return slices.Clone(g.names) }

// Notices say what NewGroup did to bring the sources into step.
func (g *Group) Notices() []string { return slices.Clone(g.notices) }

// Close closes all the reviews.
func (g *Group) Close() error {
	var errs []error
	for _, r := range g.reviews {
		errs = append(errs, r.Close())
	}
	return errors.Join(errs...)
}

// Counterpart is what another translation has for the source sentences of a bead.
type Counterpart struct {
	Review *Review
	Name   string
	// Beads are the positions of its beads that have any of those sentences, and of those
	// without a source that lie between them.
	Beads []int
	// Source and Target are the sentences of those beads.
	Source, Target []int
	// Exact is set if they have no other source sentences.
	Exact bool
}

// Matches returns a Counterpart from each of the other reviews for a bead of one. For a bead
// without a source they have no beads.
func (g *Group) Matches(r *Review, at int) []Counterpart {
	if r.checkPosition(at) != nil {
		return nil
	}
	ids := r.beads.at(at).Source
	var matches []Counterpart
	for k, other := range g.reviews {
		if other == r {
			continue
		}
		c := Counterpart{Review: other, Name: g.names[k], Beads: other.holders(aligner.Source, ids)}
		for n := len(c.Beads) - 1; n > 0; n-- {
			if other.nextWithSource(c.Beads[n-1]) == c.Beads[n] {
				c.Beads = slices.Insert(c.Beads, n, aligner.IDs(c.Beads[n-1]+1, c.Beads[n])...)
			}
		}
		for _, position := range c.Beads {
			bead := other.beads.at(position)
			c.Source, c.Target = union(c.Source, bead.Source), union(c.Target, bead.Target)
		}
		c.Exact = len(c.Source) == len(ids)
		matches = append(matches, c)
	}
	return matches
}

// holders returns the positions of the beads that have some sentences, in order.
func (r *Review) holders(side aligner.Side, ids []int) (positions []int) {
	for _, id := range ids {
		positions = append(positions, r.holderOf(sentenceRef{side, id}))
	}
	return union(positions, nil)
}

// nextWithSource returns the first bead below a position that has a source, or Len().
func (r *Review) nextWithSource(at int) int {
	for position, e := range r.beads.between(at+1, r.Len()) {
		if len(e.Source) > 0 {
			return position
		}
	}
	return r.Len()
}

// sourcePatches returns a step's edits of the source.
func (s step) sourcePatches() (patches []textPatch) {
	for _, p := range s.patches {
		if p.text != nil && p.text.side == aligner.Source {
			patches = append(patches, *p.text)
		}
	}
	return patches
}

func samePatches(a, b []textPatch) bool {
	return slices.EqualFunc(a, b, func(x, y textPatch) bool {
		return x.at == y.at && sameWording(x.old, y.old) && sameWording(x.new, y.new)
	})
}

// share makes in the rest of the group what a step, an undo or a redo has done to the source. It
// returns what the user should hear of that.
func (r *Review) share(s step, kind recordKind) (news []string) {
	g := r.group
	if g == nil {
		return nil
	}
	patches := s.sourcePatches()
	if len(patches) == 0 {
		return nil
	}
	for k, other := range g.reviews {
		if other == r {
			continue
		}
		other.group = nil // so that nothing comes back
		if !other.retrace(patches, kind) {
			news = append(news, mergeNews(g.names[k], other.follow(s.name, patches))...)
		}
		other.group = g
		if err := other.SaveError(); err != nil {
			news = append(news, fmt.Sprintf("%s: %v", g.names[k], err))
		}
	}
	for _, member := range g.reviews {
		member.markShared()
		member.record(false, func(w *encoder) {
			w.needsVersion2()
			w.line(sharedRecord)
		})
	}
	return news
}

func mergeNews(name string, change Change) []string {
	if change.Unconfirmed == 0 {
		return nil
	}
	return []string{fmt.Sprintf("In %s, joining the sentences merged %s; the new bead is marked as changed.", name, wording.Count(change.Unconfirmed, "confirmed bead"))}
}

// retrace undoes or redoes the review's own latest step, if that is the same edit of the source.
func (r *Review) retrace(patches []textPatch, kind recordKind) bool {
	var own step
	switch {
	case kind == undoRecord && len(r.done) > 0:
		own = r.done[len(r.done)-1].inverse()
	case kind == redoRecord && len(r.undone) > 0:
		own = r.undone[len(r.undone)-1]
	}
	if !samePatches(own.sourcePatches(), patches) {
		return false
	}
	_, err := r.move(kind)
	return err == nil
}

// follow makes another review's edits of the source, as one step.
func (r *Review) follow(name string, patches []textPatch) Change {
	t := r.begin(name, r.holderOf(sentenceRef{aligner.Source, patches[0].at}))
	for _, p := range patches {
		if positions := r.holders(aligner.Source, aligner.IDs(p.at, p.at+len(p.old))); len(positions) > 1 {
			t.merge(positions, entry{changed: true})
		}
		t.retext(aligner.Source, p.at, len(p.old), p.new...)
		if len(p.new) > len(p.old) {
			t.restoreBeads(p)
		}
	}
	if len(patches) == 1 {
		t.rescore(t.made)
	}
	return t.commit(sentenceRef{aligner.Source, patches[len(patches)-1].at})
}

// restoreBeads follows a split that takes back an earlier join. If the bead that the join merged
// has not been confirmed or changed since, it gives back the beads that were there, with their marks.
func (t *transaction) restoreBeads(split textPatch) {
	at := t.holderOf(sentenceRef{aligner.Source, split.at})
	merged := t.beads.at(at)
	if merged.confirmed() {
		return
	}
	for _, s := range slices.Backward(t.done) {
		if len(s.patches) == 0 || !samePatches(s.inverse().sourcePatches(), []textPatch{split}) {
			continue
		}
		before := slices.DeleteFunc(slices.Clone(s.patches[0].old), func(e entry) bool { return !holds(merged.Bead, lead(e.Bead)) })
		var again entry
		for k := range before {
			again.inheritRemarks(&before[k])
		}
		if len(before) > 1 && again.Note == merged.Note && again.Status == merged.Status &&
			slices.Equal(sentencesOf(before, aligner.Source), merged.Source) && slices.Equal(sentencesOf(before, aligner.Target), merged.Target) {
			t.regroup([]int{at}, before)
		}
		return
	}
}
