package compare

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"

	"beadline/aligner"
	"beadline/aligner/eval"
)

// Interval is a range of scores.
type Interval struct {
	Low, High float64
}

const (
	resamples = 2000
	// Wrong beads come in runs, so drawing single beads would give too narrow an interval.
	// A block of this many source sentences is longer than most runs.
	longestBlock = 20
	// Short texts get shorter blocks, so that there are about this many to draw from.
	fewestBlocks = 20
)

// The streams of random numbers that one seed gives.
const (
	bootstrapStream = iota
	noiseStream
)

func blockSize(documents []aligner.Gold) int {
	sentences := 0
	for _, document := range documents {
		sentences += len(document.Bitext.Source.Sentences)
	}
	return max(1, min(longestBlock, sentences/fewestBlocks))
}

// countByBlock scores each stretch of size source sentences. Equal beads fall in one block,
// so the counts add up to those of the document.
func countByBlock(bitext *aligner.Bitext, gold, test aligner.Alignment, size int) []eval.Counts {
	sources, targets := bitext.Size()
	// A bead with no source goes where the gold last paired a target.
	opposite := slices.Repeat([]int{-1}, targets)
	for _, bead := range pairs(gold) {
		for _, id := range bead.Target {
			opposite[id] = bead.Source[0]
		}
	}
	for id, last := 0, 0; id < targets; id++ {
		if opposite[id] < 0 {
			opposite[id] = last
		}
		last = opposite[id]
	}

	blocks := max(1, (sources+size-1)/size)
	cut := func(beads aligner.Alignment) []aligner.Alignment {
		parts := make([]aligner.Alignment, blocks)
		for _, bead := range beads {
			place := 0
			if len(bead.Source) > 0 {
				place = slices.Min(bead.Source)
			} else if len(bead.Target) > 0 {
				place = opposite[slices.Min(bead.Target)]
			}
			parts[place/size] = append(parts[place/size], bead)
		}
		return parts
	}
	goldParts, testParts := cut(gold), cut(test)
	counts := make([]eval.Counts, blocks)
	for at := range counts {
		counts[at] = eval.Score(goldParts[at], testParts[at]).Exact
	}
	return counts
}

// bootstrap returns the middle 95% of the F1 of blocks drawn with replacement. One seed
// draws the same blocks for every method.
func bootstrap(blocks []eval.Counts, seed uint64) Interval {
	random := rand.New(rand.NewPCG(seed, bootstrapStream))
	scores := make([]float64, resamples)
	for at := range scores {
		var sum eval.Counts
		for range blocks {
			sum = sum.Plus(blocks[random.IntN(len(blocks))])
		}
		scores[at] = sum.F1()
	}
	slices.Sort(scores)
	return Interval{stat.Quantile(0.025, stat.Empirical, scores, nil), stat.Quantile(0.975, stat.Empirical, scores, nil)}
}
