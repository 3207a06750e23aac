package gsa

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// SIMR's parameters. Distances are in characters of the longer text.
const (
	chainSize = 6
	// maxDispersal limits the root mean square distance of a chain's points from their least-squares line.
	maxDispersal = 30.0
	// maxAngle limits how far that line may turn from the main diagonal, in degrees.
	maxAngle = 10.0
	// The search rectangle starts at firstWidth. It grows by a factor, so that a long
	// stretch with no chain takes linear time.
	firstWidth = 100.0
	growth     = 1.25
)

// bitextMap is SIMR, the smooth injective map recognizer. It widens a search rectangle from
// the origin until it holds a chain, and starts the next at that chain's top right corner.
// It returns the points of the chains.
func (s *space) bitextMap(ctx context.Context) ([]point, error) {
	var found []point
	source, target, width := 0, 0, firstWidth
	for source < len(s.x.types) && target < len(s.y.types) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		columns, rows := s.x.reach(source, width), s.y.reach(target, width)
		chain := bestChain(s.points(columns, rows))
		if chain == nil && columns.to == len(s.x.types) && rows.to == len(s.y.types) {
			break // the rectangle has reached the terminus
		}
		width *= growth
		for _, p := range chain {
			source, target, width = max(source, p.source+1), max(target, p.target+1), firstWidth
		}
		found = append(found, chain...)
	}
	return found, nil
}

// bestChain returns the least dispersed chain among the points, or nil. A chain runs
// parallel to the main diagonal, so its points are neighbours in order of displacement.
func bestChain(points []point) []point {
	slices.SortStableFunc(points, func(a, b point) int { return cmp.Compare(a.displacement(), b.displacement()) })
	var best []point
	least := maxDispersal
	for from := 0; from+chainSize <= len(points); from++ {
		chain := points[from : from+chainSize]
		if angle, dispersal := fitLine(chain); math.Abs(angle-45) <= maxAngle && dispersal < least {
			best, least = chain, dispersal
		}
	}
	return best
}

// fitLine returns the angle of the least-squares line, in degrees, and the root mean square
// distance of the points from it.
func fitLine(chain []point) (angle, dispersal float64) {
	xs, ys := make([]float64, len(chain)), make([]float64, len(chain))
	for k, p := range chain {
		xs[k], ys[k] = p.x, p.y
	}
	intercept, slope := stat.LinearRegression(xs, ys, nil, false)
	squares := 0.0
	for _, p := range chain {
		residual := p.y - intercept - slope*p.x
		squares += residual * residual / (1 + slope*slope)
	}
	return math.Atan(slope) * 180 / math.Pi, math.Sqrt(squares / float64(len(chain)))
}
