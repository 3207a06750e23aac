package wordmodel

import (
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/scratch"
)

// Posteriors says how much of each word's translation lies in each pair of sentences, when all
// the links near the path compete for the word. Unlike a bead's own evidence, it shows
// whether a link that a cut would break is needed, or the word is well served without it.
type Posteriors struct {
	texts Texts
	grid  *Grid
	// starts are running totals of words.
	starts [2][]int32
	mass   [2][]float32
	near   []float32
	// ends holds, for each pair, the posteriors of the first and the last clause on each side.
	ends [][2][2]float32
	// sums are running totals of the pairs' posteriors, laid out as the grid's, and linked
	// are running totals of each side's sentences'.
	sums []float32
	// sure is as sums, but of the cubes, which only the surest links add to.
	sure   []float32
	linked [2][]float32
}

const (
	// A link's weight falls by a factor of e for so many words from where the path expects it.
	// A shorter reach suits only languages with one word order.
	posteriorReach = 12
	// posteriorNull is the weight for each word of having no translation, in the units of a link.
	posteriorNull = 30
)

// Compute shares out the words of some texts, given a path near the right one.
// Only the pairs of sentences that a tube about it reaches have a share.
func (p *Posteriors) Compute(texts Texts, g *Grid, guide []lattice.Point, tube lattice.Band) {
	p.texts, p.grid = texts, g
	for side, sentences := range texts {
		p.starts[side] = append(p.starts[side][:0], 0)
		for id := range sentences {
			p.starts[side] = append(p.starts[side], p.starts[side][id]+int32(len(sentences[id].Words)))
		}
	}
	for side := range p.mass {
		p.linked[side] = scratch.Zeroed(p.linked[side], len(texts[side])+1)
		p.mass[side] = scratch.Zeroed(p.mass[side], int(p.starts[side][len(p.texts[side])]))
	}
	p.near = slices.Grow(p.near[:0], len(g.links))[:len(g.links)]
	p.ends = scratch.Zeroed(p.ends, len(g.sums))
	p.sums, p.sure = scratch.Zeroed(p.sums, len(g.sums)), scratch.Zeroed(p.sure, len(g.sums))
	from := lattice.Point{}
	for _, to := range guide {
		// Within a step of the guide, the words of the two sides keep pace.
		sourceStart, targetStart := p.starts[0][from.Source], p.starts[1][from.Target]
		slope := float32(p.starts[1][to.Target]-targetStart) / float32(max(p.starts[0][to.Source]-sourceStart, 1))
		for i := from.Source; i < to.Source; i++ {
			sources := p.mass[0][p.starts[0][i]:]
			first, _ := tube.Row(i)
			_, last := tube.Row(i + 1)
			for at, j := g.starts[i], g.first[i]; at < g.starts[i+1]-1; at, j = at+1, j+1 {
				if int(j) < first || int(j) >= last {
					clear(p.near[g.ends[at]:g.ends[at+1]])
					continue
				}
				targets := p.mass[1][p.starts[1][j]:]
				shift := float32(targetStart-p.starts[1][j]) + slope*float32(p.starts[0][i]-sourceStart)
				near := p.near[g.ends[at]:g.ends[at+1]]
				for n, k := range g.links[g.ends[at]:g.ends[at+1]] {
					near[n] = fastmath.Decay(fastmath.Abs(shift+slope*float32(k.Source)-float32(k.Target)) * (1 / posteriorReach))
					sources[k.Source] += near[n] * k.Backward
					targets[k.Target] += near[n] * k.Forward
				}
			}
		}
		from = to
	}
	for side := range p.mass {
		for k, mass := range p.mass[side] {
			p.mass[side][k] = 1 / (mass + posteriorNull)
		}
	}
	for i := range p.texts[0] {
		sources := p.mass[0][p.starts[0][i]:]
		for at, j := g.starts[i], g.first[i]; at < g.starts[i+1]-1; at, j = at+1, j+1 {
			targets, near := p.mass[1][p.starts[1][j]:], p.near[g.ends[at]:g.ends[at+1]]
			x, y, ends := &p.texts[0][i], &p.texts[1][j], &p.ends[at]
			a, b := float32(len(x.Words)), float32(len(y.Words))
			limits := [4]uint16{uint16(x.Head*a + 0.5), uint16(x.Tail*a + 0.5), uint16(y.Head*b + 0.5), uint16(y.Tail*b + 0.5)}
			var sum, sure float32
			for n, k := range g.links[g.ends[at]:g.ends[at+1]] {
				both := near[n] * fastmath.Sqrt(k.Backward*sources[k.Source]*k.Forward*targets[k.Target])
				sum, sure = sum+both, sure+both*both*both
				ends[0][0] += both * fastmath.Indicator(k.Source < limits[0])
				ends[0][1] += both * fastmath.Indicator(k.Source >= limits[1])
				ends[1][0] += both * fastmath.Indicator(k.Target < limits[2])
				ends[1][1] += both * fastmath.Indicator(k.Target >= limits[3])
			}
			p.sums[at+1], p.sure[at+1] = p.sums[at]+sum, p.sure[at]+sure
			p.linked[0][i+1] += sum
			p.linked[1][j+1] += sum
		}
	}
	for _, linked := range p.linked {
		for id := 1; id < len(linked); id++ {
			linked[id] += linked[id-1]
		}
	}
}

// Linked returns the expected number of links that a sentence has.
func (p *Posteriors) Linked(side aligner.Side, id int) float32 {
	return max(p.linked[side][id+1]-p.linked[side][id], 0)
}

// Within returns the expected number of links in a rectangle.
func (p *Posteriors) Within(from, to lattice.Point) float32 {
	return max(p.grid.sum(p.sums, from, to), 0)
}

// Crossing returns the expected number of links that cross a cut, and that of the sure ones.
func (p *Posteriors) Crossing(cut lattice.Point) (all, sure float32) {
	const reach = 2
	first, last := max(cut.Source-reach, 0), min(cut.Source+reach, len(p.texts[0]))
	for _, box := range [2]lattice.Box{
		{From: lattice.Point{Source: first, Target: cut.Target}, To: lattice.Point{Source: cut.Source, Target: cut.Target + reach}},
		{From: lattice.Point{Source: cut.Source, Target: cut.Target - reach}, To: lattice.Point{Source: last, Target: cut.Target}},
	} {
		all, sure = all+p.Within(box.From, box.To), sure+p.grid.sum(p.sure, box.From, box.To)
	}
	return all, max(sure, 0)
}

// Kept returns the expected number of links within a bead, and from it to other sentences.
func (p *Posteriors) Kept(from, to lattice.Point) (kept, lost float32) {
	kept = p.Within(from, to)
	return kept, max(p.linked[0][to.Source]-p.linked[0][from.Source]+p.linked[1][to.Target]-p.linked[1][from.Target]-2*kept, 0)
}

// strayDoubt is added to both posteriors, so that a clause with next to none says nothing.
const strayDoubt = 0.7

// Stray takes the four clauses next to a cut. For each it finds the log ratio of its posteriors
// across the cut to those on its own hand, and it returns the largest and the sum.
func (p *Posteriors) Stray(cut lattice.Point) (worst, sum float32) {
	const reach = 3
	for side := range 2 {
		own, other := cut.Source, cut.Target
		if side == 1 {
			own, other = other, own
		}
		for end := range 2 { // the head after the cut, then the tail before it
			id := own - end
			if id < 0 || id >= len(p.texts[side]) {
				continue
			}
			var hands [2]float32 // after the cut, before it
			for k := max(other-reach, 0); k < min(other+reach, len(p.texts[1-side])); k++ {
				i, j := id, k
				if side == 1 {
					i, j = k, id
				}
				if start, stop := p.grid.span(i, j, j+1); start < stop {
					hands[int(fastmath.Indicator(k < other))] += p.ends[start][side][end]
				}
			}
			ratio := fastmath.Log((hands[1-end] + strayDoubt) / (hands[end] + strayDoubt))
			if sum += ratio; side+end == 0 || ratio > worst {
				worst = ratio
			}
		}
	}
	return worst, sum
}
