package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/session/internal/textdiff"
	"beadline/session/internal/wording"
)

// ErrOtherSource refuses to group reviews of different sources, or of different versions of one.
var ErrOtherSource = errors.New("are not reviews of the same source")

// editCount is a logical clock for one source sentence. The wording alone could not tell an edit
// that one review lacks from an edit that the other has undone.
type editCount struct {
	// edits counts how often it was edited, undone or redone.
	edits int32
	// unshared is set if no other review has been given the latest of those.
	unshared bool
}

func latest(counts []editCount) (all editCount) {
	for _, count := range counts {
		all = editCount{max(all.edits, count.edits), all.unshared || count.unshared}
	}
	return all
}

func (r *Review) sourceCounts() []editCount {
	if r.editCounts == nil {
		r.editCounts = make([]editCount, len(r.bitext.Source.Sentences))
	}
	return r.editCounts
}

func (r *Review) countEdit(t *textPatch) {
	if t.side == aligner.Source {
		count := editCount{edits: latest(r.sourceCounts()[t.at:t.at+len(t.old)]).edits + 1, unshared: true}
		r.editCounts = slices.Replace(r.editCounts, t.at, t.at+len(t.old), slices.Repeat([]editCount{count}, len(t.new))...)
	}
}

func (r *Review) markShared() {
	for id := range r.editCounts {
		r.editCounts[id].unshared = false
	}
}

// reconcile gives all the reviews the same source. It can be cut short at any point and run again.
func (g *Group) reconcile() error {
	sources, err := g.commonSource()
	if err != nil {
		return err
	}
	var edited []textdiff.Range
	for _, source := range sources {
		for _, edit := range source.edits {
			edited = append(edited, edit.Old)
		}
	}
	patches := make([][]textPatch, len(g.reviews))
	// From the end, so that no patch renumbers the next.
	for _, stretch := range slices.Backward(mergeOverlapping(edited)) {
		agreed := g.agree(sources, stretch)
		for k, source := range sources {
			now := source.now(stretch)
			patches[k] = append(patches[k], patchesBetween(now.From, textdiff.Of(source.current, now), agreed)...)
		}
	}
	for k, r := range g.reviews {
		if len(patches[k]) > 0 {
			g.notices = append(g.notices, fmt.Sprintf("%s took %s of the source from the other translations.", g.names[k], wording.Count(len(patches[k]), "edit")))
			g.notices = append(g.notices, mergeNews(g.names[k], r.follow("edit source", patches[k]))...)
		}
	}
	g.levelCounts()
	return nil
}

// commonSource returns each review's source, once all start from the same sentences. One file
// may have been split in two ways, by two releases; the review with the most work then has its way.
func (g *Group) commonSource() ([]editedText, error) {
	leader := slices.MaxFunc(g.reviews, func(a, b *Review) int {
		return cmp.Or(cmp.Compare(a.Count(Confirmed), b.Count(Confirmed)), cmp.Compare(len(a.done), len(b.done)))
	})
	read, hash := leader.editedText(aligner.Source).read, leader.setup.input(SourceText).Hash
	sources := make([]editedText, len(g.reviews))
	for k, r := range g.reviews {
		sources[k] = r.editedText(aligner.Source)
		if !sameWording(sources[k].read, read) && (hash == "" || hash != r.setup.input(SourceText).Hash) {
			return nil, fmt.Errorf("%s and %s %w; if the source has changed, add --update", leader.fileName(), r.fileName(), ErrOtherSource)
		}
	}
	for k, r := range g.reviews {
		if sameWording(sources[k].read, read) {
			continue
		}
		r.setup.Split = true // its own reading of the file no longer gives the sentences
		report, err := r.Update(context.Background(), Texts{Bitext: &aligner.Bitext{Source: aligner.Text{Sentences: read}}}, nil)
		if err != nil {
			return nil, err
		}
		g.notices = append(g.notices, fmt.Sprintf("%s now splits the source as %s does.", r.fileName(), leader.fileName()))
		g.notices, sources[k] = append(g.notices, report.Lines()...), r.editedText(aligner.Source)
	}
	return sources, nil
}

// agree returns the sentences that all are to have for a stretch of the source as read: the
// latest version, merged with any other that it has not been made from.
func (g *Group) agree(sources []editedText, stretch textdiff.Range) []aligner.Sentence {
	type version struct {
		editCount
		name      string
		sentences []aligner.Sentence
	}
	read, versions := textdiff.Of(sources[0].read, stretch), make([]version, len(sources))
	for k, source := range sources {
		now := source.now(stretch)
		v := version{latest(textdiff.Of(g.reviews[k].sourceCounts(), now)), g.names[k], textdiff.Of(source.current, now)}
		if v.edits == 0 && !sameWording(v.sentences, read) { // it was edited before anybody counted
			v.editCount = editCount{edits: 1, unshared: true}
		}
		versions[k] = v
	}
	slices.SortStableFunc(versions, func(a, b version) int { return cmp.Compare(b.edits, a.edits) })
	agreed := versions[0].sentences
	for _, v := range versions[1:] {
		if !v.unshared && v.edits < versions[0].edits {
			continue
		}
		merged, conflict := mergeWordings(read, v.sentences, agreed)
		if !slices.Equal(merged, wordings(agreed)) {
			agreed = recast(read, merged)
		}
		if conflict {
			g.notices = append(g.notices, fmt.Sprintf("The source was corrected in two ways. It now reads %s, where %s had %s; undo there brings that back.",
				quoteSome(wordings(agreed)), v.name, quoteSome(wordings(v.sentences))))
		}
	}
	return agreed
}

// patchesBetween returns small patches that turn the source sentences from an id on into others, the last first.
func patchesBetween(at int, old, revised []aligner.Sentence) (patches []textPatch) {
	if sameWording(old, revised) {
		return nil
	}
	oldEnd, newEnd := len(old), len(revised)
	cut := func(i, j int) {
		if i >= oldEnd || j >= newEnd || (i == 0) != (j == 0) {
			return // a patch needs sentences before and after
		}
		if !sameWording(old[i:oldEnd], revised[j:newEnd]) {
			patches = append(patches, textPatch{side: aligner.Source, at: at + i, old: old[i:oldEnd], new: revised[j:newEnd]})
		}
		oldEnd, newEnd = i, j
	}
	for _, link := range slices.Backward(textdiff.Match(wordings(old), wordings(revised))) {
		cut(link.Old.To, link.New.To)
		cut(link.Old.From, link.New.From)
	}
	cut(0, 0)
	return patches
}

// levelCounts records that the reviews agree.
func (g *Group) levelCounts() {
	level := make([]editCount, len(g.reviews[0].sourceCounts()))
	for _, r := range g.reviews {
		for id, count := range r.sourceCounts() {
			level[id].edits = max(level[id].edits, count.edits)
		}
	}
	// An edit from before anybody counted must not seem newer than its undo.
	source := g.reviews[0].editedText(aligner.Source)
	for _, edit := range source.edits {
		for id := edit.New.From; id < edit.New.To; id++ {
			level[id].edits = max(level[id].edits, 1)
		}
	}
	for _, r := range g.reviews {
		if !r.settings.Grouped || !slices.Equal(r.editCounts, level) {
			r.settings.Grouped, r.editCounts = true, slices.Clone(level)
			r.record(false, nil)
		}
	}
}
