package session

import (
	"slices"

	"beadline/aligner"
)

// An excerpt is bounded, so that the advisor answers within a key press whatever the beads hold.
const (
	maxExcerptSentences = 240
	maxExcerptBytes     = 96 << 10
)

// excerpt is a run of beads as an advisor sees them: a small bitext of their sentences alone,
// in which they neither cross nor have gaps. Beads that would are out of order, and are left out.
type excerpt struct {
	bitext aligner.Bitext
	// ids maps the excerpt's sentence ids to the review's.
	ids [2][]int
	// entries are the beads of the run, with the review's ids, and from is the position of the first.
	entries []entry
	from    int
	// members are the indices of the entries that are in order.
	members []int
	// The entries before first, and those from end on, are only context.
	first, end int
}

// newExcerpt returns nil if the run is too large, or lacks a side.
func newExcerpt(bitext *aligner.Bitext, entries []entry, from int) *excerpt {
	if len(entries) > maxExcerptSentences {
		return nil
	}
	x := &excerpt{entries: entries, from: from, members: inOrder(entries)}
	for _, side := range bothSides {
		for _, k := range x.members {
			x.ids[side] = append(x.ids[side], entries[k].Side(side)...)
		}
		if len(x.ids[side]) == 0 || len(x.ids[0])+len(x.ids[1]) > maxExcerptSentences {
			return nil
		}
		slices.Sort(x.ids[side])
	}
	if x.copySentences(bitext) > maxExcerptBytes {
		return nil
	}
	return x
}

// copySentences makes the excerpt's bitext of its ids, and returns its size in bytes.
func (x *excerpt) copySentences(bitext *aligner.Bitext) (size int) {
	for _, side := range bothSides {
		whole, part := bitext.Side(side), x.bitext.Side(side)
		*part = aligner.Text{Language: whole.Language, Sentences: make([]aligner.Sentence, len(x.ids[side]))}
		for k, id := range x.ids[side] {
			part.Sentences[k] = whole.Sentences[id]
			part.Sentences[k].Paragraph -= whole.Sentences[x.ids[side][0]].Paragraph
			size += len(part.Sentences[k].Text)
		}
	}
	return size
}

// inOrder returns the indices of the longest chain of paired beads that follow each other
// on both sides, and of the unpaired beads that lie between its links.
func inOrder(entries []entry) []int {
	length, previous := make([]int, len(entries)), make([]int, len(entries))
	end := -1
	for k := range entries {
		e := &entries[k]
		if !e.Paired() {
			continue
		}
		length[k], previous[k] = 1, -1
		for j := k - 1; j >= 0 && length[k] <= j+1; j-- {
			if length[j] >= length[k] && last(entries[j].Source) < e.Source[0] && last(entries[j].Target) < e.Target[0] {
				length[k], previous[k] = length[j]+1, j
			}
		}
		if end < 0 || length[k] > length[end] {
			end = k
		}
	}
	var chain []int
	for k := end; k >= 0; k = previous[k] {
		chain = append(chain, k)
	}
	chain = withoutMovedEnds(entries, chain)
	gapped := slices.DeleteFunc(slices.Clone(chain), func(k int) bool { return entries[k].Contiguous() })
	for k := range entries {
		if e := &entries[k]; !e.Paired() && e.Contiguous() {
			first := lead(e.Bead)
			inGap := func(j int) bool {
				ids := entries[j].Side(first.side)
				return ids[0] < first.id && first.id < last(ids)
			}
			if !slices.ContainsFunc(gapped, inGap) {
				chain = append(chain, k)
			}
		}
	}
	slices.Sort(chain)
	return chain
}

// withoutMovedEnds drops from either end of a chain, which runs backwards, an automatic bead whose
// target lies elsewhere in the text. A moved caption is in order with all that stands on one hand of
// it, and an advisor that saw it there would take it for a neighbour.
func withoutMovedEnds(entries []entry, chain []int) []int {
	apart := func(later, earlier int) bool {
		between := entries[later].Target[0] - last(entries[earlier].Target) - 1
		for k := earlier + 1; k < later; k++ {
			between -= len(entries[k].Target)
		}
		return between > 0
	}
	if len(chain) > 1 && !entries[chain[0]].pinned() && apart(chain[0], chain[1]) {
		chain = chain[1:]
	}
	if n := len(chain); n > 1 && !entries[chain[n-1]].pinned() && apart(chain[n-2], chain[n-1]) {
		chain = chain[:n-1]
	}
	return chain
}

// has reports whether the bead at a position of the review is in the excerpt.
func (x *excerpt) has(at int) bool { return slices.Contains(x.members, at-x.from) }

// inward gives a member's sentences the excerpt's ids.
func (x *excerpt) inward(bead aligner.Bead) aligner.Bead {
	var local aligner.Bead
	for _, side := range bothSides {
		ids := slices.Clone(bead.Side(side))
		for k, id := range ids {
			ids[k], _ = slices.BinarySearch(x.ids[side], id)
		}
		local = withSide(local, side, ids)
	}
	return local
}

// outward gives an advisor's bead the review's ids.
func (x *excerpt) outward(local aligner.Bead) aligner.Bead {
	bead := aligner.Bead{Probability: local.Probability, Scored: local.Scored}
	for _, side := range bothSides {
		var ids []int
		for _, id := range local.Side(side) {
			ids = append(ids, x.ids[side][id])
		}
		bead = withSide(bead, side, ids)
	}
	return rounded(bead)
}

// pins returns the members that are to stay, with the excerpt's ids.
func (x *excerpt) pins(stays func(*entry) bool) aligner.Alignment {
	var pins aligner.Alignment
	for _, k := range x.members {
		if e := &x.entries[k]; stays(e) {
			pins = append(pins, x.inward(e.Bead))
		}
	}
	return pins
}

// difference compares an advisor's alignment of the excerpt with the current one. It returns
// the positions of the beads that would go, and the beads that would come. It reports false
// for an alignment that is not valid, moves a bead that is to stay, or has a bead reach
// over one that is out of order, which the advisor could not see.
func (x *excerpt) difference(local aligner.Alignment, stays func(*entry) bool) (gone []int, come aligner.Alignment, ok bool) {
	if local.Validate(x.bitext.Size()) != nil {
		return nil, nil, false
	}
	kept := make([]bool, len(x.entries))
	for _, bead := range local {
		bead = x.outward(bead)
		if k := x.index(bead); k >= 0 {
			kept[k] = true
		} else if come = append(come, bead); !bead.Contiguous() {
			return nil, nil, false
		}
	}
	for _, k := range x.members {
		if !kept[k] {
			if stays(&x.entries[k]) {
				return nil, nil, false
			}
			gone = append(gone, x.from+k)
		}
	}
	return gone, come, true
}

// scoreUnedited sets the probabilities of the automatic beads. The user's edits count as right for them.
func (x *excerpt) scoreUnedited(advisor aligner.Advisor) {
	x.score(advisor, func(e *entry) bool { return !e.edited }, (*entry).asserted)
}

// scoreEdited judges the edited beads on the confirmed ones alone: each may be the first half of a fix.
func (x *excerpt) scoreEdited(advisor aligner.Advisor) {
	x.score(advisor, func(e *entry) bool { return e.edited }, (*entry).confirmed)
}

func (x *excerpt) score(advisor aligner.Advisor, wanted, stays func(*entry) bool) {
	var judged []*entry
	var beads aligner.Alignment
	for _, k := range x.members {
		if e := &x.entries[k]; k >= x.first && k < x.end && !e.confirmed() && wanted(e) {
			judged, beads = append(judged, e), append(beads, x.inward(e.Bead))
		}
	}
	if len(beads) == 0 {
		return
	}
	if scores := advisor.Score(&x.bitext, x.pins(stays), beads); len(scores) == len(beads) {
		for k, e := range judged {
			e.setProbability(scores[k])
		}
	}
}

// copyScores takes the probabilities of the automatic beads from an advisor's alignment of the excerpt.
func (x *excerpt) copyScores(local aligner.Alignment) {
	for _, bead := range local {
		if k := x.index(x.outward(bead)); bead.Scored && k >= x.first && k < x.end && !x.entries[k].asserted() {
			x.entries[k].setProbability(bead.Probability)
		}
	}
}

// index returns which of the entries groups the same sentences as a bead, or −1.
func (x *excerpt) index(bead aligner.Bead) int {
	return slices.IndexFunc(x.entries, func(e entry) bool { return e.SameSentences(bead) })
}

// around returns the excerpt of the beads from one position up to another and of up to reach
// beads on either hand. It ends early at a paired bead that is to stay, since nothing beyond
// that bears on the spot. It returns nil if there is no advisor to ask.
func (r *Review) around(from, to, reach int, stays func(*entry) bool) *excerpt {
	if r.advisor == nil || r.setup.Unordered {
		return nil
	}
	extend := func(at, direction int) (end, context int) {
		for range reach {
			if at += direction; at < 0 || at >= r.Len() {
				return at - direction, 0
			}
			if e := r.beads.at(at); stays(e) && e.Paired() && !r.crossing(at) {
				return at, 0
			}
		}
		if at == 0 || at == r.Len()-1 {
			return at, 0
		}
		return at, margin
	}
	// Beads of many sentences make an excerpt too large; try again with fewer.
	for ; reach > 0; reach /= 2 {
		first, above := extend(from, -1)
		final, below := extend(to-1, 1)
		if x := newExcerpt(r.bitext, r.beads.slice(first, final+1), first); x != nil {
			x.first, x.end = min(above, from-first), max(len(x.entries)-below, to-first)
			return x
		}
	}
	return nil
}
