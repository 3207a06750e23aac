package lattice

import (
	"context"
	"runtime"

	"beadline/aligner/internal/parallel"
)

// SearchInParallel is Search for beads that are dear to score. It scores them on every core,
// with a Scorer from newScorer for each, in place of the problem's. And after the band has
// grown it searches again only near those places, and keeps to the path elsewhere.
func SearchInParallel(ctx context.Context, problem Problem, budget int, newScorer func() Scorer) (Path, error) {
	scorers := make([]Scorer, runtime.GOMAXPROCS(0))
	searched := problem.Band
	for margin := firstMargin; ; margin *= 2 {
		problem.Paired = (&rowScores{problem: problem, scorers: scorers, newScorer: newScorer}).look
		path, err := Best(ctx, problem)
		if err != nil {
			return nil, err
		}
		wider, grew := Widen(searched, path, margin)
		if !grew || wider.Size() > budget {
			return path, nil
		}
		problem.Band, searched = whereGrown(searched, wider, path, margin), wider
	}
}

// whereGrown returns the wider band in the rows near which it has grown, and elsewhere only the path.
func whereGrown(old, wider Band, path Path, margin int) Band {
	// A better path may leave the old one some way before the place where the band was too narrow.
	const reachInMargins = 2
	end := old.End()
	band := Around(end, path.Points(), 0)
	next := 0
	for i := range old.first {
		if old.first[i] == wider.first[i] && old.last[i] == wider.last[i] {
			continue
		}
		for next = max(next, i-reachInMargins*margin); next <= min(i+reachInMargins*margin, end.Source); next++ {
			band.first[next], band.last[next] = wider.first[next], wider.last[next]
		}
	}
	return band.Union(nil)
}

// rowScores scores the rows of a band a block at a time, ahead of a search.
type rowScores struct {
	problem   Problem
	scorers   []Scorer
	newScorer func() Scorer
	// scores has a place for each shape at each point of the rows from first up to end.
	scores     []float64
	first, end int
}

// blockPoints trades memory against the cost of starting the workers.
const blockPoints = 1 << 15

func (r *rowScores) look(from Point, wanted []int, scores []float64) {
	if from.Source >= r.end {
		r.fill(from.Source)
	}
	known := r.at(from)
	for _, k := range wanted {
		scores[k] = known[k]
	}
}

func (r *rowScores) at(p Point) []float64 {
	band, shapes := &r.problem.Band, len(r.problem.Shapes)
	return r.scores[shapes*(band.offset[p.Source]+p.Target-int(band.first[p.Source])-band.offset[r.first]):][:shapes]
}

func (r *rowScores) fill(first int) {
	band := &r.problem.Band
	for r.first, r.end = first, first+1; r.end < len(band.first) && band.offset[r.end]-band.offset[first] < blockPoints; {
		r.end++
	}
	if size := len(r.problem.Shapes) * (band.offset[r.end] - band.offset[first]); size > len(r.scores) {
		r.scores = make([]float64, size)
	}
	rows, parts := r.end-first, min(len(r.scorers), r.end-first)
	_ = parallel.Each(context.Background(), parts, func() func(int) { // a block is short, and Best watches the real context
		return func(part int) {
			if r.scorers[part] == nil {
				r.scorers[part] = r.newScorer()
			}
			for i := first + rows*part/parts; i < first+rows*(part+1)/parts; i++ {
				r.scoreRow(r.scorers[part], i)
			}
		}
	})
}

func (r *rowScores) scoreRow(score Scorer, i int) {
	band := &r.problem.Band
	wanted := make([]int, 0, len(r.problem.Shapes))
	for j := int(band.first[i]); j <= int(band.last[i]); j++ {
		wanted = wanted[:0]
		for k, shape := range r.problem.Shapes {
			if row, column := i+shape.Source, int32(j+shape.Target); row < len(band.first) && band.first[row] <= column && column <= band.last[row] {
				wanted = append(wanted, k)
			}
		}
		if len(wanted) > 0 {
			score(Point{i, j}, wanted, r.at(Point{i, j}))
		}
	}
}
