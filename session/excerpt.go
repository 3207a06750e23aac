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
// in which they neither cross nor have gaps. Beads that would are strays, and are left out.
type excerpt struct {
	bitext aligner.Bitext
	// ids maps the excerpt's sentence ids to the review's.
	ids [2][]int
	// entries are the beads of the run, with the review's ids, and from is the position of the first.
	entries []entry
	from    int
	// members are the indices of the entries that are not strays.
	members []int
}

// newExcerpt returns nil if the run is too large, or lacks a side.
func newExcerpt(bitext *aligner.Bitext, entries []entry, from int) *excerpt {
	if len(entries) > maxExcerptSentences {
		return nil
	}
	x := &excerpt{entries: entries, from: from, members: inOrder(entries)}
	size := 0
	for _, side := range bothSides {
		for _, k := range x.members {
			x.ids[side] = append(x.ids[side], entries[k].Side(side)...)
		}
		if len(x.ids[side]) == 0 || len(x.ids[0])+len(x.ids[1]) > maxExcerptSentences {
			return nil
		}
		slices.Sort(x.ids[side])
		whole, part := bitext.Side(side), x.bitext.Side(side)
		*part = aligner.Text{Language: whole.Language, Sentences: make([]aligner.Sentence, len(x.ids[side]))}
		for k, id := range x.ids[side] {
			part.Sentences[k] = whole.Sentences[id]
			part.Sentences[k].Paragraph -= whole.Sentences[x.ids[side][0]].Paragraph
			size += len(part.Sentences[k].Text)
		}
	}
	if size > maxExcerptBytes {
		return nil
	}
	return x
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
	var chain, gapped []int
	for k := end; k >= 0; k = previous[k] {
		chain = append(chain, k)
		if !entries[k].Contiguous() {
			gapped = append(gapped, k)
		}
	}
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

// has reports whether the bead at a position of the review is in the excerpt.
func (x *excerpt) has(at int) bool { return slices.Contains(x.members, at-x.from) }

// inward gives a member's sentences the excerpt's ids.
func (x *excerpt) inward(bead aligner.Bead) aligner.Bead {
	var local aligner.Bead
	for _, side := range bothSides {
		if ids := bead.Side(side); len(ids) > 0 {
			first, _ := slices.BinarySearch(x.ids[side], ids[0])
			local = withSide(local, side, aligner.IDs(first, first+len(ids)))
		}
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
// over a stray, which the advisor could not see.
func (x *excerpt) difference(local aligner.Alignment, stays func(*entry) bool) (gone []int, come aligner.Alignment, ok bool) {
	if local.Validate(x.bitext.Size()) != nil {
		return nil, nil, false
	}
	kept := make([]bool, len(x.entries))
	for _, bead := range local {
		bead = x.outward(bead)
		if k := slices.IndexFunc(x.entries, func(e entry) bool { return e.SameSentences(bead) }); k >= 0 {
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

// score sets the probabilities of the unconfirmed members from one index up to another.
// The user's edits count as right for the beads around them. An edited bead itself is
// judged on the confirmed ones alone: it may be the first half of a fix.
func (x *excerpt) score(advisor aligner.Advisor, from, to int) {
	judge := func(wanted, stays func(*entry) bool) {
		var judged []*entry
		var beads aligner.Alignment
		for _, k := range x.members {
			if e := &x.entries[k]; k >= from && k < to && !e.confirmed() && wanted(e) {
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
	judge(func(e *entry) bool { return !e.edited }, func(e *entry) bool { return e.edited || e.confirmed() })
	judge(func(e *entry) bool { return e.edited }, (*entry).confirmed)
}

// around returns the excerpt of the beads from one position up to another and of up to reach
// beads on either hand. It ends early at a paired bead that is to stay, since nothing beyond
// that bears on the spot. open tells for each end whether it was cut short of such a bead.
func (r *Review) around(from, to, reach int, stays func(*entry) bool) (x *excerpt, open [2]bool) {
	if r.advisor == nil || r.setup.Unordered {
		return nil, open
	}
	extend := func(at, direction int) (int, bool) {
		for range reach {
			if r.checkPosition(at+direction) != nil {
				return at, false
			}
			at += direction
			if e := r.beads.at(at); stays(e) && e.Paired() && !r.crossing(at) {
				return at, false
			}
		}
		return at, r.checkPosition(at+direction) == nil
	}
	from, open[0] = extend(from, -1)
	to, open[1] = extend(to-1, 1)
	return newExcerpt(r.bitext, r.beads.slice(from, to+1), from), open
}
