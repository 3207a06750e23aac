package bivariate

import "math"

// Curve is the record of a search for the CV (Figure 2.7).
type Curve struct {
	// Points has r for each candidate CV, in rising order of CV. It is never empty.
	Points []Point
	// SE1 is ŝe(1), the standard error of Group I after the ft filter. SE2 is ŝe(2), that
	// of Group II about its own line, or 0 if there is no Group II.
	SE1, SE2 float64
	// Plateau is the widest run of candidates that share the highest r.
	Plateau Plateau
}

// Point is a candidate CV and the correlation of the alignment that it gives.
type Point struct {
	CV, R float64
}

// Plateau is a run of a curve's points, given by the indices of its first and last.
type Plateau struct {
	First, Last int
}

// Middle returns the index of the point that the search chooses.
func (p Plateau) Middle() int { return (p.First + p.Last) / 2 }

// Chosen returns the point in the middle of the plateau.
func (c Curve) Chosen() Point { return c.Points[c.Plateau.Middle()] }

// span returns the ends of the search range.
func (c Curve) span(settings Settings) (low, high float64) {
	high = c.SE2
	if high <= c.SE1 {
		// Group II is absent, or too small to be the worse aligned.
		high = 2 * max(c.SE1, smallestCV)
	}
	if settings.MaxCV > 0 {
		high = settings.MaxCV
	}
	if settings.Range == Narrow {
		low = min(high, max(0, c.SE1-settings.Delta))
	}
	return low, high
}

const mostCandidates = 500

// candidates fills the curve with the multiples of the step that cover its range.
func (c *Curve) candidates(settings Settings) {
	low, high := c.span(settings)
	const finest = 1e-6
	step := max(settings.Step, finest)
	step *= max(1, math.Ceil((high-low)/step/mostCandidates))
	const rounding = 1e-9
	first, last := math.Floor(low/step+rounding), math.Ceil(high/step-rounding)
	c.Points = make([]Point, min(mostCandidates+2, int(max(0, last-first)))+1)
	for k := range c.Points {
		c.Points[k].CV = math.Round((first+float64(k))*step*1e9) / 1e9
	}
}

func (c *Curve) findPlateau() {
	best := Plateau{}
	for first := 0; first < len(c.Points); {
		run := Plateau{first, first}
		for run.Last+1 < len(c.Points) && c.Points[run.Last+1].R == c.Points[first].R {
			run.Last++
		}
		r, highest := c.Points[first].R, c.Points[best.First].R
		if r > highest || r == highest && run.Last-run.First > best.Last-best.First {
			best = run
		}
		first = run.Last + 1
	}
	c.Plateau = best
}
