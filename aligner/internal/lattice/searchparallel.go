package lattice

import (
	"context"
	"runtime"
	"sync/atomic"

	"beadline/aligner/internal/parallel"
)

// SearchInParallel is Search for beads that are dear to score. It scores them on every core,
// with a Scorer from newScorer for each, in place of the problem's. And after the band has
// grown it searches again only near those places, and keeps to the path elsewhere.
func SearchInParallel(ctx context.Context, problem Problem, budget int, newScorer func() Scorer) (Path, error) {
	scorers := make([]Scorer, runtime.GOMAXPROCS(0))
	searched := problem.Band
	for margin := firstMargin; ; margin *= 2 {
		rows := &rowScores{problem: problem, scorers: scorers, newScorer: newScorer}
		rows.startNext()
		problem.Paired = rows.look
		path, err := Best(ctx, problem)
		rows.wait()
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

// rowScores scores the rows of a band a block at a time: the next while a search reads this one.
type rowScores struct {
	problem    Problem
	scorers    []Scorer
	newScorer  func() Scorer
	read, next scoreBlock
	// wait returns once no block is being scored.
	wait func()
}

// scoreBlock has a place for each shape at each point of the rows from first up to end.
type scoreBlock struct {
	scores     []float64
	first, end int
}

// blockPoints trades memory against the cost of starting the workers.
const blockPoints = 1 << 15

func (r *rowScores) look(from Point, wanted []int, scores []float64) {
	for from.Source >= r.read.end {
		r.wait()
		if r.read, r.next = r.next, r.read; r.read.end < len(r.problem.Band.first) {
			r.startNext()
		}
	}
	known := r.at(&r.read, from)
	for _, k := range wanted {
		scores[k] = known[k]
	}
}

func (r *rowScores) startNext() { r.wait = parallel.Start(func() { r.fill(&r.next, r.read.end) }) }

func (r *rowScores) at(block *scoreBlock, p Point) []float64 {
	band, shapes := &r.problem.Band, len(r.problem.Shapes)
	return block.scores[shapes*(band.offset[p.Source]+p.Target-int(band.first[p.Source])-band.offset[block.first]):][:shapes]
}

func (r *rowScores) fill(block *scoreBlock, first int) {
	band := &r.problem.Band
	for block.first, block.end = first, first+1; block.end < len(band.first) && band.offset[block.end]-band.offset[first] < blockPoints; {
		block.end++
	}
	if size := len(r.problem.Shapes) * (band.offset[block.end] - band.offset[first]); size > len(block.scores) {
		block.scores = make([]float64, size)
	}
	// With several parts to a core, the one that also runs the search can take fewer.
	const partsPerCore = 4
	rows := block.end - first
	var workers atomic.Int32
	parts := min(partsPerCore*len(r.scorers), rows)
	_ = parallel.Each(context.Background(), parts, func() func(int) { // a block is short, and Best watches the real context
		scorer := &r.scorers[workers.Add(1)-1]
		if *scorer == nil {
			*scorer = r.newScorer()
		}
		return func(part int) {
			for i := first + rows*part/parts; i < first+rows*(part+1)/parts; i++ {
				r.scoreRow(block, *scorer, i)
			}
		}
	})
}

func (r *rowScores) scoreRow(block *scoreBlock, score Scorer, i int) {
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
			score(Point{i, j}, wanted, r.at(block, Point{i, j}))
		}
	}
}
