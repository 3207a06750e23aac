package crf

import (
	"slices"

	"beadline/aligner/internal/lattice"
)

// claims says how much of each word's translation lies in each pair of sentences, when all
// the links near the path compete for the word. Unlike a bead's own evidence, it shows
// whether a link that a cut would break is needed, or the word is well served without it.
type claims struct {
	mass [2][]float32
	near []float32
	// ends holds, for each pair, the claims of the first and the last clause on each side.
	ends [][2][2]float32
}

const (
	// A link's claim falls by a factor of e for so many words from where the path expects it.
	claimReach = 12
	// claimNull is the claim on each word of having no translation, in the units of a link.
	claimNull = 30
)

// settle shares out the words of a stretch, given a path near the right one.
func (c *claims) settle(s *stretch, g *grid, guide []lattice.Point) {
	for side := range c.mass {
		c.mass[side] = zeroed(c.mass[side], int(s.words[side][len(s.sides[side])]))
	}
	c.near = slices.Grow(c.near[:0], len(g.links))[:len(g.links)]
	c.ends = zeroed(c.ends, len(g.sums))
	from := lattice.Point{}
	for _, to := range guide {
		// Within a step of the guide, the words of the two sides keep pace.
		sourceStart, targetStart := s.words[0][from.Source], s.words[1][from.Target]
		slope := float32(s.words[1][to.Target]-targetStart) / float32(max(s.words[0][to.Source]-sourceStart, 1))
		for i := from.Source; i < to.Source; i++ {
			sources := c.mass[0][s.words[0][i]:]
			for at, j := g.starts[i], g.first[i]; at < g.starts[i+1]-1; at, j = at+1, j+1 {
				targets := c.mass[1][s.words[1][j]:]
				shift := float32(targetStart-s.words[1][j]) + slope*float32(s.words[0][i]-sourceStart)
				near := c.near[g.ends[at]:g.ends[at+1]]
				for n, k := range g.links[g.ends[at]:g.ends[at+1]] {
					near[n] = decay(abs(shift+slope*float32(k.source)-float32(k.target)) * (1 / claimReach))
					sources[k.source] += near[n] * k.backward
					targets[k.target] += near[n] * k.forward
				}
			}
		}
		from = to
	}
	for side := range c.mass {
		for k, mass := range c.mass[side] {
			c.mass[side][k] = 1 / (mass + claimNull)
		}
	}
	for i := range s.sides[0] {
		sources := c.mass[0][s.words[0][i]:]
		for at, j := g.starts[i], g.first[i]; at < g.starts[i+1]-1; at, j = at+1, j+1 {
			targets, near := c.mass[1][s.words[1][j]:], c.near[g.ends[at]:g.ends[at+1]]
			x, y, ends := &s.sides[0][i], &s.sides[1][j], &c.ends[at]
			a, b := float32(len(x.words)), float32(len(y.words))
			limits := [4]uint16{uint16(x.head*a + 0.5), uint16(x.tail*a + 0.5), uint16(y.head*b + 0.5), uint16(y.tail*b + 0.5)}
			for n, k := range g.links[g.ends[at]:g.ends[at+1]] {
				both := near[n] * sqrt(k.backward*sources[k.source]*k.forward*targets[k.target])
				ends[0][0] += both * one(k.source < limits[0])
				ends[0][1] += both * one(k.source >= limits[1])
				ends[1][0] += both * one(k.target < limits[2])
				ends[1][1] += both * one(k.target >= limits[3])
			}
		}
	}
}

// strayDoubt is added to both claims, so that a clause with next to none says nothing.
const strayDoubt = 0.7

// stray takes the four clauses next to a cut. For each it finds the log ratio of its claims
// across the cut to those on its own hand, and it returns the largest and the sum.
func (c *claims) stray(s *stretch, g *grid, cut lattice.Point) (worst, sum float32) {
	const reach = 3
	for side := range 2 {
		own, other := cut.Source, cut.Target
		if side == 1 {
			own, other = other, own
		}
		for end := range 2 { // the head after the cut, then the tail before it
			id := own - end
			if id < 0 || id >= len(s.sides[side]) {
				continue
			}
			var hands [2]float32 // after the cut, before it
			for k := max(other-reach, 0); k < min(other+reach, len(s.sides[1-side])); k++ {
				i, j := id, k
				if side == 1 {
					i, j = k, id
				}
				if start, stop := g.span(i, j, j+1); start < stop {
					hands[int(one(k < other))] += c.ends[start][side][end]
				}
			}
			ratio := quickLog((hands[1-end] + strayDoubt) / (hands[end] + strayDoubt))
			if sum += ratio; side+end == 0 || ratio > worst {
				worst = ratio
			}
		}
	}
	return worst, sum
}
