package wordmatch

import (
	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// Scorer scores each bead by its Count, as Between gives it. Where a shape is the one before
// it with a sentence more, as in 1:1, 1:2, 1:3, it goes on from that one's pairs.
func (c *Counter) Scorer(shapes []aligner.Shape, score func(Count) float64) lattice.Scorer {
	return func(from lattice.Point, wanted []int, scores []float64) {
		var done aligner.Shape
		pairs := 0
		for _, k := range wanted {
			shape := shapes[k]
			// Between takes the sentence pairs row by row, so those in hand must be the first of this shape's.
			if shape.Source < done.Source || shape.Target < done.Target || done.Source > 1 && shape.Target > done.Target {
				c.release()
				done, pairs = aligner.Shape{}, 0
			}
			for i := range shape.Source {
				r, first := c.row(from.Source+i), 0
				if i < done.Source {
					first = done.Target
				}
				for j := first; j < shape.Target; j++ {
					pairs += c.take(c.links(r, from.Target+j))
				}
			}
			done, scores[k] = shape, score(c.countOf(from, shape, pairs))
		}
		c.release()
	}
}

// take pairs the words of some links that are still free, and returns how many pairs that made.
func (c *Counter) take(links []link) (pairs int) {
	for _, l := range links {
		if free := min(c.source.free(l.source), c.target.free(l.target)); free > 0 {
			c.source.taken[l.source] += free
			c.target.taken[l.target] += free
			pairs += int(free)
			c.used = append(c.used, l)
		}
	}
	return pairs
}

func (c *Counter) release() {
	for _, l := range c.used {
		c.source.taken[l.source], c.target.taken[l.target] = 0, 0
	}
	c.used = c.used[:0]
}

func (c *Counter) countOf(from lattice.Point, shape aligner.Shape, pairs int) Count {
	return Count{
		Pairs:  pairs,
		Source: c.source.before[from.Source+shape.Source] - c.source.before[from.Source],
		Target: c.target.before[from.Target+shape.Target] - c.target.before[from.Target],
	}
}

// CoarseScorer is a quicker Scorer for finding where to look. It counts a sentence against
// each of a bead's other side by itself, and so may use a word twice.
func (c *Counter) CoarseScorer(shapes []aligner.Shape, score func(Count) float64) lattice.Scorer {
	type counted struct{ source, pairs int32 } // the source sentence counts from 1
	var known [rememberedRows][]counted
	for k := range known {
		known[k] = make([]counted, c.words.Target.Sentences())
	}
	return func(from lattice.Point, wanted []int, scores []float64) {
		for _, k := range wanted {
			shape, pairs := shapes[k], 0
			for i := from.Source; i < from.Source+shape.Source; i++ {
				for j := from.Target; j < from.Target+shape.Target; j++ {
					cell := &known[i%rememberedRows][j]
					if cell.source != int32(i+1) {
						*cell = counted{int32(i + 1), int32(c.take(c.links(c.row(i), j)))}
						c.release()
					}
					pairs += int(cell.pairs)
				}
			}
			count := c.countOf(from, shape, pairs)
			count.Pairs = min(pairs, count.Source, count.Target)
			scores[k] = score(count)
		}
	}
}
