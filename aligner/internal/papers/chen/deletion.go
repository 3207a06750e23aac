package chen

import (
	"context"
	"fmt"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// Large deletions (section 3.5).
const (
	// block is the number of sentences a side that must align well after a deletion.
	block = 40
	// rare is the most times that a word occurs if it is to suggest a deletion's end.
	rare = 20
	// convincing is how far such a block must score above par.
	convincing = 20
	// deleted is the score of each sentence of a large deletion after the first. It lies above
	// what unrelated sentences score as a bead, and below what a young model gives true ones.
	deleted = -2
)

// par is the score for each sentence below which the texts are taken not to correspond. The
// best path through unrelated sentences picks up lucky matches, so par rises with what the
// model gives true beads.
func (m *model) par() float64 {
	const share = 0.25
	return deleted + share*max(m.usual.evidence-m.excess*m.usual.words-deleted, 0)
}

// crossDeletion aligns from the beginning of a deletion to a point beyond its end, and returns that point.
func (p *pass) crossDeletion(ctx context.Context, from, to lattice.Point) (lattice.Point, error) {
	resume, err := p.findEnd(ctx, from, to)
	if err != nil {
		return from, err
	}
	p.forgetBefore(resume.Source)
	steps, err := p.bridge(ctx, from, resume)
	p.accept(steps)
	return resume, err
}

// findEnd goes through both texts at once. Where it has met a rare word in one and its
// translation in the other, it tries the block that follows. If none will do, it returns to.
func (p *pass) findEnd(ctx context.Context, from, to lattice.Point) (lattice.Point, error) {
	b := p.newBeam()
	// met[side] lists, for a target word, the sentences that have it or a word that it translates.
	met := [2]map[int32][]int{{}, {}}
	ends := [2]int{to.Source, to.Target}
	for at := [2]int{from.Source, from.Target}; at[0] < ends[0] || at[1] < ends[1]; at = [2]int{at[0] + 1, at[1] + 1} {
		for _, side := range []aligner.Side{aligner.Source, aligner.Target} {
			if err := ctx.Err(); err != nil {
				return from, err
			}
			if at[side] >= ends[side] {
				continue
			}
			tried := map[int]bool{}
			for _, word := range p.model.rareWords(side, at[side]) {
				met[side][word] = append(met[side][word], at[side])
				for _, other := range met[side.Other()][word] {
					if tried[other] {
						continue
					}
					tried[other] = true
					candidate := at
					candidate[side.Other()] = other
					if resume, ok := b.tryBlock(lattice.Point{Source: candidate[0], Target: candidate[1]}, to); ok {
						return resume, nil
					}
				}
			}
		}
	}
	return to, nil
}

// rareWords returns a target sentence's rare words, or the rare translations of a source sentence's.
func (m *model) rareWords(side aligner.Side, id int) []int32 {
	var words []int32
	for _, word := range m.sentence(side, id) {
		ok := m.words[side].Types[word].Count <= rare
		if ok && side == aligner.Source {
			word, ok = m.translation(word)
		}
		if ok && m.words[aligner.Target].Types[word].Count <= rare {
			words = append(words, word)
		}
	}
	return words
}

// translation returns the word that a source word has most often made a bead with, or else
// the word of the same spelling, as a name or a number has.
func (m *model) translation(e int32) (f int32, ok bool) {
	f, ok = m.words[aligner.Target].Find(m.words[aligner.Source].Types[e].Key)
	highest := float32(1)
	for partner, count := range m.pairs[e].all() {
		if count > highest || count == highest && highest > 1 && partner < f {
			f, highest, ok = partner, count, true
		}
	}
	return f, ok
}

// tryBlock aligns the block that starts at a candidate. The candidate itself may be a
// little off, so the point that it returns is one in the middle of the block.
func (b *beam) tryBlock(candidate, to lattice.Point) (lattice.Point, bool) {
	if b.paired(candidate, lattice.Point{Source: candidate.Source + 1, Target: candidate.Target + 1}) <= 0 {
		return to, false
	}
	origin := b.start(candidate, to)
	best := origin
	for best.at != to && b.length <= length(candidate)+2*block {
		if best, _ = b.advance(); b.lead(best, best.peak) < -b.threshold {
			return to, false
		}
	}
	if b.lead(best, origin) < convincing || best.peak == origin {
		return to, false
	}
	steps := best.peak.since(origin)
	return steps[len(steps)/2].To, true
}

// bridge aligns the stretch that holds a deletion, without thresholding. On one side the
// stretch is mostly no longer than a block, and then the band is all of it.
func (p *pass) bridge(ctx context.Context, from, to lattice.Point) (lattice.Path, error) {
	shift := func(at lattice.Point) lattice.Point {
		return lattice.Point{Source: from.Source + at.Source, Target: from.Target + at.Target}
	}
	size := lattice.Point{Source: to.Source - from.Source, Target: to.Target - from.Target}
	var held aligner.Alignment
	for side, ids := range [2][]int{aligner.IDs(from.Source, to.Source), aligner.IDs(from.Target, to.Target)} {
		for k, id := range ids {
			if p.pins.Holds(aligner.Side(side), id) {
				held = append(held, aligner.Unpaired(aligner.Side(side), []int{k})...)
			}
		}
	}
	const pointsPerSentence = 3 * block
	path, err := lattice.SearchInParallel(ctx, lattice.Problem{
		Band:     lattice.Around(size, nil, block),
		Pins:     lattice.NewPins(size, held),
		Shapes:   pairedShapes,
		Unpaired: func(side aligner.Side, _ int) float64 { return p.model.unpaired(side) },
		// A deletion is one event, not one for each of its sentences.
		RunBonus: deleted - max(p.model.unpaired(aligner.Source), p.model.unpaired(aligner.Target)),
	}, pointsPerSentence*length(size), func() lattice.Scorer {
		s := p.model.newScorer(p.model.newScratchSpace())
		return lattice.EachBead(pairedShapes, func(from, to lattice.Point) float64 { return s.paired(shift(from), shift(to)) })
	})
	for k := range path {
		path[k].From, path[k].To = shift(path[k].From), shift(path[k].To)
	}
	return path, err
}

// deletionNotes names each run of at least a block of unpaired sentences.
func deletionNotes(path lattice.Path) []string {
	var notes []string
	for first, k := 0, 0; k < len(path); k++ {
		if path[k].Kind != path[first].Kind {
			first = k
		}
		if k-first+1 < block || k+1 < len(path) && path[k+1].Kind == path[k].Kind {
			continue
		}
		if from, to := path[first].From, path[k].To; path[k].Kind == lattice.SourceOnly {
			notes = append(notes, fmt.Sprintf("source sentences %d to %d have no translation", from.Source, to.Source-1))
		} else if path[k].Kind == lattice.TargetOnly {
			notes = append(notes, fmt.Sprintf("target sentences %d to %d have no source", from.Target, to.Target-1))
		}
	}
	return notes
}
