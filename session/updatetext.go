package session

import (
	"slices"

	"beadline/aligner"
	"beadline/session/internal/textdiff"
)

// textUpdate is a new version of one text, with the user's edits of the old made in it again.
type textUpdate struct {
	sentences []aligner.Sentence
	// carried leads from the new version as it was read to those sentences.
	carried []textPatch
	// links lead from the review's sentences to them.
	links []textdiff.Link
	// kept counts the user's edits that were made again, and overruled has the wording of the others.
	kept      int
	overruled []string
}

// updateText merges two sets of changes to a text as it was read: the user's in the review, and
// those of a new version. If sameSplitter is set, the program split both versions.
func updateText(side aligner.Side, old editedText, revised aligner.Text, sameSplitter bool) textUpdate {
	m := textMerge{old: old, revised: revised, sameSplitter: sameSplitter}
	m.links = textdiff.Match(wordings(old.read), wordings(revised.Sentences))
	u := textUpdate{sentences: revised.Sentences, links: m.links}
	stretches := m.stretches()
	if len(stretches) == 0 {
		return u
	}
	var replacements []replacement
	overruled := make([]bool, len(old.current))
	for _, stretch := range stretches {
		made, conflict := m.merge(stretch)
		if made.sentences != nil {
			replacements = append(replacements, made)
		}
		overruled[old.now(stretch).From] = conflict
	}
	slices.SortFunc(replacements, func(a, b replacement) int { return a.of.From - b.of.From })
	u.sentences = make([]aligner.Sentence, 0, len(revised.Sentences))
	next := 0
	for _, made := range replacements {
		u.sentences = append(u.sentences, revised.Sentences[next:made.of.From]...)
		if read := textdiff.Of(revised.Sentences, made.of); !sameWording(read, made.sentences) {
			u.carried = append(u.carried, textPatch{side: side, at: len(u.sentences), old: read, new: made.sentences})
		}
		u.sentences, next = append(u.sentences, made.sentences...), made.of.To
	}
	u.sentences = append(u.sentences, revised.Sentences[next:]...)
	u.links = textdiff.Match(wordings(old.current), wordings(u.sentences))
	linkOf := linksByOld(u.links, len(old.current))
	for _, edit := range old.edits {
		if slices.Contains(textdiff.Of(overruled, edit.New), true) || slices.Contains(textdiff.Of(linkOf, edit.New), nil) {
			edited := aligner.Text{Language: revised.Language, Sentences: old.current}
			u.overruled = append(u.overruled, edited.Join(aligner.IDs(edit.New.From, edit.New.To)))
		} else {
			u.kept++
		}
	}
	return u
}

// linksByOld returns the link of each old sentence, or nil.
func linksByOld(links []textdiff.Link, sentences int) []*textdiff.Link {
	linkOf := make([]*textdiff.Link, sentences)
	for k := range links {
		for id := links[k].Old.From; id < links[k].Old.To; id++ {
			linkOf[id] = &links[k]
		}
	}
	return linkOf
}

type textMerge struct {
	old          editedText
	revised      aligner.Text
	sameSplitter bool
	// links lead from the old version as read to the new. linkOf has them by old sentence, and
	// taken is set for each new sentence that is in one.
	links  []textdiff.Link
	linkOf []*textdiff.Link
	taken  []bool
}

// replacement is what stands in the review for some sentences of the new version.
type replacement struct {
	of        textdiff.Range
	sentences []aligner.Sentence
}

// stretches returns the parts of the old version, as read, where the review is not simply to take
// the new one. None cuts through an edit or a link.
func (m *textMerge) stretches() []textdiff.Range {
	m.linkOf, m.taken = linksByOld(m.links, len(m.old.read)), make([]bool, len(m.revised.Sentences))
	var stretches []textdiff.Range
	for _, link := range m.links {
		for id := link.New.From; id < link.New.To; id++ {
			m.taken[id] = true
		}
		if link.Old.Len()+link.New.Len() > 2 && m.splitAnew(link) {
			stretches = append(stretches, link.Old)
		}
	}
	for _, edit := range m.old.edits {
		stretches = append(stretches, edit.Old)
		for _, link := range textdiff.Of(m.linkOf, edit.Old) {
			if link != nil {
				stretches = append(stretches, link.Old)
			}
		}
	}
	return mergeOverlapping(stretches)
}

// splitAnew reports whether a passage is unchanged but for where the program, perhaps another
// release of it, ends the sentences. The review then keeps the boundaries that were checked.
func (m *textMerge) splitAnew(link textdiff.Link) bool {
	running := func(sentences []aligner.Sentence, r textdiff.Range) (string, bool) {
		whole := aligner.Text{Language: m.revised.Language, Sentences: sentences}
		return whole.Join(aligner.IDs(r.From, r.To)), sentences[r.From].Paragraph == sentences[r.To-1].Paragraph
	}
	before, oneBefore := running(m.old.read, link.Old)
	after, oneAfter := running(m.revised.Sentences, link.New)
	return m.sameSplitter && oneBefore && oneAfter && before == after
}

// merge returns no sentences if the stretch is gone, or the new version has the user's edit already.
func (m *textMerge) merge(stretch textdiff.Range) (made replacement, conflict bool) {
	place, ok := m.placeOf(stretch)
	if !ok {
		return replacement{}, place.Len() > 0
	}
	read, edited := textdiff.Of(m.old.read, stretch), textdiff.Of(m.old.current, m.old.now(stretch))
	revised := m.revised.Sentences
	for from := max(0, place.To-len(edited)); from <= place.From && from+len(edited) <= len(revised); from++ {
		if sameWording(revised[from:from+len(edited)], edited) {
			return replacement{}, false
		}
	}
	preferred := textdiff.Of(revised, place)
	if m.splitAnew(textdiff.Link{Old: stretch, New: place}) {
		preferred = read
	}
	merged, conflict := mergeWordings(read, edited, preferred)
	return replacement{place, recast(textdiff.Of(revised, place), merged)}, conflict
}

// placeOf returns where a stretch is in the new version. It reports false if it is gone or torn apart.
func (m *textMerge) placeOf(stretch textdiff.Range) (place textdiff.Range, ok bool) {
	for _, link := range slices.Compact(slices.Clone(textdiff.Of(m.linkOf, stretch))) {
		switch {
		case link == nil:
		case !ok:
			place, ok = link.New, true
		case link.New.From < place.To || link.New.From > place.To+stretch.Len() || slices.Contains(m.taken[place.To:link.New.From], true):
			return place, false
		default:
			place.To = link.New.To
		}
	}
	return place, ok
}
