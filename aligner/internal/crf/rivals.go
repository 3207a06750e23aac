package crf

import (
	"slices"

	"beadline/aligner/internal/lattice"
)

// claims says how much of each word's translation lies in each pair of sentences, when all
// the links near the path compete for the word. Unlike a bead's own evidence, it shows
// whether a link that a cut would break is needed, or the word is well served without it.
type claims struct {
	// sums are running totals along the rows of a grid.
	sums []float32
	// totals are running totals over the sentences of each side.
	totals [2][]float32
	mass   [2][]float32
	near   []float32
}

var (
	claimReach = float32(12)
	claimNull  = float32(30)
	claimPow   = float32(0)
)

func (c *claims) settle(s *stretch, g *grid, guide []lattice.Point) {
	for side := range c.mass {
		c.mass[side] = append(c.mass[side][:0], make([]float32, s.words[side][len(s.sides[side])])...)
		c.totals[side] = append(c.totals[side][:0], make([]float32, len(s.sides[side])+1)...)
	}
	c.near = slices.Grow(c.near[:0], len(g.links))[:len(g.links)]
	c.sums = slices.Grow(c.sums[:0], len(g.sums))[:len(g.sums)]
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
		c.sums[g.starts[i]] = 0
		for at, j := g.starts[i], g.first[i]; at < g.starts[i+1]-1; at, j = at+1, j+1 {
			targets, near := c.mass[1][s.words[1][j]:], c.near[g.ends[at]:g.ends[at+1]]
			var sum float32
			for n, k := range g.links[g.ends[at]:g.ends[at+1]] {
				both := near[n] * near[n] * k.backward * sources[k.source] * k.forward * targets[k.target]
				if claimPow == 0 {
					both = sqrt(both)
				}
				sum += both
			}
			c.sums[at+1] = c.sums[at] + sum
			c.totals[0][i+1] += sum
			c.totals[1][j+1] += sum
		}
	}
	for _, totals := range c.totals {
		for k := 1; k < len(totals); k++ {
			totals[k] += totals[k-1]
		}
	}
}

// within sums the claims of the pairs of sentences between two points.
func (c *claims) within(g *grid, from, to lattice.Point) (sum float32) {
	for i := max(from.Source, 0); i < min(to.Source, len(g.first)); i++ {
		start, end := g.span(i, from.Target, to.Target)
		sum += c.sums[end] - c.sums[start]
	}
	return sum
}

// across sums the claims that a cut at a point would break.
func (c *claims) across(g *grid, cut lattice.Point) float32 {
	const reach = 3
	i, j := cut.Source, cut.Target
	return c.within(g, lattice.Point{Source: i - reach, Target: j}, lattice.Point{Source: i, Target: j + reach}) +
		c.within(g, lattice.Point{Source: i, Target: j - reach}, lattice.Point{Source: i + reach, Target: j})
}
