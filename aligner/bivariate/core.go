package bivariate

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// take is a bead as the core algorithm sees it: so many sentences of X and of Y.
type take struct {
	x, y int
}

// core is the algorithm of Figure 2.6, for one line and one CV.
type core struct {
	band Band
	// priority is PW, in the units of Y.
	priority float64
	merge    MergeRule
	twoToTwo bool
}

// align appends the beads of one block, given the lengths of its sentences.
func (c *core) align(beads []take, x, y []float64) []take {
	start := len(beads)
	surplus := len(y) - len(x)
	i, j := 0, 0
	for i < len(x) && j < len(y) {
		next := c.next(x[i:], y[j:], surplus)
		beads, i, j = append(beads, next), i+next.x, j+next.y
	}
	// The paper is silent on the sentences that are left over. They join the last bead if
	// that brings it nearer the line or keeps it in the band, and otherwise stand alone.
	rest := take{len(x) - i, len(y) - j}
	if last := len(beads) - 1; last >= start && rest != (take{}) {
		x, y = x[i-beads[last].x:], y[j-beads[last].y:]
		joined := take{len(x), len(y)}
		if fit := c.fit(x, y, joined); !fit.Outside() || miss(fit) < miss(c.fit(x, y, beads[last])) {
			beads[last] = joined
			return beads
		}
	}
	for range rest.x {
		beads = append(beads, take{x: 1})
	}
	for range rest.y {
		beads = append(beads, take{y: 1})
	}
	return beads
}

// next returns the bead that starts with the first sentence of each side. The block has
// surplus more sentences of Y than of X, so 0 means Group I.
func (c *core) next(x, y []float64, surplus int) take {
	one := take{1, 1}
	single := c.fit(x, y, one)
	limit, most := single.Limit, 3
	if surplus == 0 {
		limit, most = limit+c.priority, 2
	}
	if miss(single) <= limit { // step b
		return one
	}

	growY := single.Y < single.Expected // step c
	if c.merge == ByCount && surplus != 0 {
		growY = surplus > 0 // step c′
	}
	two, three := take{2, 1}, take{3, 1}
	if growY {
		two, three = take{1, 2}, take{1, 3}
	}
	available := func(t take) bool { return t.x <= len(x) && t.y <= len(y) && max(t.x, t.y) <= most }
	if !available(two) {
		return one
	}
	double := c.fit(x, y, two)
	stillShort := (double.Y < double.Expected) == growY
	switch {
	case miss(double) <= double.Limit: // lines 8 and 16
		return two
	case stillShort && available(three): // lines 10 and 18
		return three
	case !stillShort && c.twoToTwo && available(take{2, 2}): // lines 11 and 19
		return take{2, 2}
	case miss(double) < miss(single): // without those lines, the figure gives no answer
		return two
	}
	return one
}

func (c *core) fit(x, y []float64, t take) Fit {
	return c.band.Place(floats.Sum(x[:t.x]), floats.Sum(y[:t.y]))
}

// miss returns |Y − Ye|.
func miss(fit Fit) float64 { return math.Abs(fit.Y - fit.Expected) }
