package composite

import (
	"context"
	"sort"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// similarity scores a sentence of the source language against one of the target language.
type similarity func(sl, tl int) float64

// window returns the target-language sentences, from first up to end, that are searched for
// a translation (section 6.2): those between the second entries before and after the sentence
// in the alignment by word correspondence. The entries are (SL, TL) pairs, in order.
func window(entries [][2]int, sl int, sizes [2]int) (first, end int) {
	const distance, widest = 2, 40
	at := sort.Search(len(entries), func(k int) bool { return entries[k][0] >= sl })
	after := sort.Search(len(entries), func(k int) bool { return entries[k][0] > sl })
	low, high := [2]int{0, 0}, [2]int{sizes[0] - 1, sizes[1] - 1}
	if at >= distance {
		low = entries[at-distance]
	}
	if after+distance <= len(entries) {
		high = entries[after+distance-1]
	}
	first, end = low[1], high[1]+1
	// Where little was aligned, the window would be a whole text; keep its part about the diagonal.
	if end-first > widest {
		middle := first + (sl-low[0])*(high[1]-first)/max(high[0]-low[0], 1)
		first, end = max(first, middle-widest/2), min(end, middle+widest/2)
	}
	return first, end
}

// bestMatches pairs each source-language sentence that word correspondence left out with
// the best sentence of its window, if that reaches the cutoff. The best pairs come first.
func (c *corpora) bestMatches(ctx context.Context, corresponding []lattice.Step, score similarity, cutoff float64) ([]lattice.Step, error) {
	sl, tl := c.sl, c.sl.Other()
	entries, aligned := c.entries(corresponding)
	var matches []lattice.Step
	for id := range c.size(sl) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if aligned[id] || c.pins.Holds(sl, id) {
			continue
		}
		best, bestScore := -1, 0.0
		for other, end := window(entries, id, [2]int{c.size(sl), c.size(tl)}); other < end; other++ {
			if s := score(id, other); s > bestScore {
				best, bestScore = other, s
			}
		}
		if bestScore >= cutoff && !c.pins.Holds(tl, best) {
			var at [2]int
			at[sl], at[tl] = id, best
			// The score stands in the place of a probability until the pairs are in order.
			matches = append(matches, lattice.Step{
				From: lattice.Point{Source: at[0], Target: at[1]}, To: lattice.Point{Source: at[0] + 1, Target: at[1] + 1}, Probability: bestScore,
			})
		}
	}
	sortByFalling(matches, func(step lattice.Step) float64 { return step.Probability })
	return matches, nil
}

// entries returns where the beads and the pinned ones start, as window takes them, and the
// source-language sentences that the beads hold.
func (c *corpora) entries(beads []lattice.Step) (entries [][2]int, aligned map[int]bool) {
	add := func(from lattice.Point) {
		if entries = append(entries, [2]int{from.Source, from.Target}); c.sl == aligner.Target {
			entries[len(entries)-1] = [2]int{from.Target, from.Source}
		}
	}
	aligned = map[int]bool{}
	for _, step := range beads {
		add(step.From)
		for _, id := range step.Bead().Side(c.sl) {
			aligned[id] = true
		}
	}
	for _, gate := range c.pins.Gates() {
		add(gate.From)
	}
	sort.Slice(entries, func(a, b int) bool { return entries[a][0] < entries[b][0] })
	return entries, aligned
}
