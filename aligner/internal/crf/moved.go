package crf

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/wordmodel"
)

// A passage that has been moved is left unpaired in both places by a search that keeps the
// order. So the unpaired sentences of the two sides are set against each other, wherever they are.

const (
	// A passage needs word evidence of minMovedEvidence, and evidencePerLogPlace times the log
	// of the number of places tried. With less, stock phrases that each text left out in a
	// different place are linked; with more, single captions are missed.
	minMovedEvidence    = 12
	evidencePerLogPlace = 1.5
	// Each of its words must also have this share of the usual evidence.
	minMovedShare = 0.5
	// A passage goes on past so many unpaired sentences, and no more.
	maxMovedGap = 3
	// The tries that fail may take this many sentences beyond those of the whole texts, so
	// that unrelated texts take at most twice the time.
	spareSentences = 2000
)

// mover finds moved passages among the sentences that a path leaves unpaired.
type mover struct {
	*document
	// free marks the sentences that are still unpaired, and place is where the path passes each.
	free  [2][]bool
	place [2][]int
	// needed is the word evidence that a passage must have.
	needed float32
}

// linkMoved returns the steps of a path, with crossing beads in place of the unpaired sentences that they take.
func (d *document) linkMoved(ctx context.Context, path lattice.Path) (steps lattice.Path, moved int, err error) {
	m := mover{document: d}
	var ids [2][]int
	var texts wordmodel.Texts
	for side := range m.free {
		m.free[side], m.place[side] = make([]bool, len(d.sides[side])), make([]int, len(d.sides[side]))
	}
	paired := 0
	for _, step := range path {
		side, id, alone := loneSentence(step)
		if !alone {
			paired++
			continue
		}
		m.free[side][id], m.place[side][id] = true, paired
		ids[side], texts[side] = append(ids[side], id), append(texts[side], d.sides[side][id].Sentence)
	}
	if len(ids[0]) == 0 || len(ids[1]) == 0 {
		return path, 0, nil
	}
	// The more places there are to try, the better the best of them looks by chance.
	m.needed = minMovedEvidence + evidencePerLogPlace*fastmath.Log(float32(len(ids[0]))*float32(len(ids[1])))
	seeds := d.table.Anchors(texts)
	for k, seed := range seeds {
		seeds[k].Source, seeds[k].Target = int32(ids[0][seed.Source]), int32(ids[1][seed.Target])
	}
	found, err := m.passages(ctx, seeds)
	steps = slices.DeleteFunc(slices.Clone(path), func(step lattice.Step) bool {
		side, id, alone := loneSentence(step)
		return alone && !m.free[side][id]
	})
	return append(steps, found...), len(found), err
}

func loneSentence(step lattice.Step) (side aligner.Side, id int, alone bool) {
	if step.Kind == lattice.SourceOnly {
		return aligner.Source, step.From.Source, true
	}
	return aligner.Target, step.From.Target, step.Kind == lattice.TargetOnly
}

// passages aligns the unpaired sentences around each seed, the heaviest first.
func (m *mover) passages(ctx context.Context, seeds []lattice.Anchor) (found lattice.Path, err error) {
	heaviest := slices.Clone(seeds)
	slices.SortStableFunc(heaviest, func(a, b lattice.Anchor) int { return cmp.Compare(b.Weight, a.Weight) })
	r := m.borrowRefiner()
	defer m.idle.put(r)
	budget := len(m.free[0]) + len(m.free[1]) + spareSentences
	for _, anchor := range heaviest {
		seed := lattice.Point{Source: int(anchor.Source), Target: int(anchor.Target)}
		// Sentences that no bead lies between have already been judged side by side.
		if !m.free[0][seed.Source] || !m.free[1][seed.Target] || m.place[0][seed.Source] == m.place[1][seed.Target] {
			continue
		}
		if budget--; budget < 0 {
			break
		}
		box := lattice.Box{From: seed, To: lattice.Point{Source: seed.Source + 1, Target: seed.Target + 1}}
		if evidence, words := m.wordEvidence(r, box); evidence < m.needed/4 || evidence < minMovedShare*m.strength*words {
			continue
		}
		box = m.freeAround(seed)
		path, err := m.alignBox(ctx, box, seeds)
		if err != nil {
			return nil, err
		}
		passage := m.passageAt(r, path, seed)
		if len(passage) == 1 && rivalled(anchor, passage[0], seeds) {
			passage = nil
		}
		for _, step := range passage {
			clear(m.free[0][step.From.Source:step.To.Source])
			clear(m.free[1][step.From.Target:step.To.Target])
		}
		if found = append(found, passage...); len(passage) < box.Thickness()/2 || len(passage) == 0 {
			size := box.To.Minus(box.From)
			budget -= size.Source + size.Target
		}
	}
	return found, nil
}

// rivalled reports whether a sentence of a lone bead has nearly as good a partner elsewhere,
// as a running head or a stock phrase does.
func rivalled(seed lattice.Anchor, bead lattice.Step, seeds []lattice.Anchor) bool {
	const nearly = 0.8
	return slices.ContainsFunc(seeds, func(other lattice.Anchor) bool {
		source, target := int(other.Source), int(other.Target)
		return other.Weight >= nearly*seed.Weight &&
			(bead.From.Source <= source && source < bead.To.Source) != (bead.From.Target <= target && target < bead.To.Target)
	})
}

// freeAround returns the rectangle of unpaired sentences about a seed. On each hand, neither
// side goes much further than the other could translate.
func (m *mover) freeAround(seed lattice.Point) lattice.Box {
	reach := func(direction int) (sources, targets int) {
		var counts [2]int
		for side, id := range [2]int{seed.Source, seed.Target} {
			for id += direction; id >= 0 && id < len(m.free[side]) && m.free[side][id]; id += direction {
				counts[side]++
			}
		}
		const stretch, margin = 3, 3
		return min(counts[0], stretch*counts[1]+margin), min(counts[1], stretch*counts[0]+margin)
	}
	var before, after lattice.Point
	before.Source, before.Target = reach(-1)
	after.Source, after.Target = reach(1)
	return lattice.Box{From: seed.Minus(before), To: lattice.Point{Source: seed.Source + after.Source + 1, Target: seed.Target + after.Target + 1}}
}

// alignBox aligns a rectangle that holds no pinned sentence, along the seeds in it.
func (m *mover) alignBox(ctx context.Context, box lattice.Box, seeds []lattice.Anchor) (lattice.Path, error) {
	var within []lattice.Anchor
	for _, seed := range seeds[sort.Search(len(seeds), func(k int) bool { return int(seeds[k].Source) >= box.From.Source }):] {
		if int(seed.Source) >= box.To.Source {
			break
		}
		if int(seed.Target) >= box.From.Target && int(seed.Target) < box.To.Target {
			within = append(within, lattice.Anchor{Source: seed.Source - int32(box.From.Source), Target: seed.Target - int32(box.From.Target), Weight: seed.Weight})
		}
	}
	size := box.To.Minus(box.From)
	steps, err := m.traceBox(ctx, box, lattice.Through(lattice.PointsOf(lattice.HeaviestChain(within, size.Target)), size))
	if err != nil {
		return nil, err
	}
	return m.fine(ctx, m.model, lattice.PathOf(steps), nil)
}

// passageAt returns the paired steps that are connected with a seed, if their words vouch for them.
func (m *mover) passageAt(r *refiner, path lattice.Path, seed lattice.Point) (passage lattice.Path) {
	gap, holdsSeed := 0, false
	for _, step := range path {
		if step.Kind == lattice.Paired {
			passage, gap = append(passage, step), 0
			holdsSeed = holdsSeed || step.From.Source <= seed.Source && seed.Source < step.To.Source && step.From.Target <= seed.Target && seed.Target < step.To.Target
		} else if gap++; gap > maxMovedGap {
			if holdsSeed {
				break
			}
			passage = nil
		}
	}
	var evidence, words float32
	for _, step := range passage {
		own, count := m.wordEvidence(r, lattice.Box{From: step.From, To: step.To})
		evidence, words = evidence+own, words+count
	}
	if !holdsSeed || evidence < m.needed || evidence < minMovedShare*m.strength*words {
		return nil
	}
	// A passage that only just passes is as likely a chance likeness.
	for k := range passage {
		passage[k].Probability *= 1 - 0.5*math.Exp(float64(3*(1-evidence/m.needed)))
	}
	return passage
}

// wordEvidence returns the evidence above chance in a rectangle, and its mean number of words on a side.
func (m *mover) wordEvidence(r *refiner, box lattice.Box) (evidence, words float32) {
	s := m.stretchOf(box)
	r.link(s, lattice.Full(s.end()))
	return r.grid.Evidence(lattice.Point{}, s.end()), s.wordsPerSide(lattice.Point{}, s.end())
}
