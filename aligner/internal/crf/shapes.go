package crf

import (
	"cmp"
	"math"
	"slices"

	"beadline/aligner"
)

const (
	// maxSide is the most sentences on one side of a bead.
	maxSide = 16
	// The model always tries beads of up to smallBead sentences, and of one sentence against
	// many. It tries those of up to largeBead if their share is expected to pass minLargeShare,
	// and larger ones if it passes minHugeShare. Each type costs time at every point.
	smallBead, largeBead        = 5, 7
	minLargeShare, minHugeShare = 1e-6, 1e-4
	// The coarse search pays for each type at every point, and needs only the commoner ones.
	minCoarseShare = 0.004
	// maxShapes is within what a lattice.Problem can take.
	maxShapes = 56

	// usualExtras is how many sentences beyond the first a side has in a bead of a fairly
	// free translation, and usualUnpaired is how often that starts to leave sentences out.
	usualExtras   = 0.12
	usualUnpaired = 0.01
)

// shapePrior is how common each type of bead is in a document.
type shapePrior struct {
	// extras is the mean number of sentences beyond the first, on each side of a bead.
	extras [2]float32
	// logExtra is the log of the chance that a side of a bead takes one more sentence.
	logExtra [2]float32
	// omissions is how often a run of unpaired sentences starts, for each bead.
	omissions float32
	// logPrior is the log of each type's share of the beads, unpaired ones included.
	logPrior [maxSide + 1][maxSide + 1]float32
	// The types that the two searches try, the smallest first.
	coarseShapes, fineShapes []aligner.Shape
}

// fitShapes counts the types of some beads. The counts are smoothed towards a geometric
// distribution of each side's size, and that towards the one which the ratio of sentences implies.
func fitShapes(beads aligner.Alignment, sentenceRatio float64) (p shapePrior) {
	var counts [maxSide + 1][maxSide + 1]float64
	extras := [2]float64{
		priorBeads * ((1+usualExtras)*max(1/sentenceRatio, 1) - 1),
		priorBeads * ((1+usualExtras)*max(sentenceRatio, 1) - 1),
	}
	total, paired := float64(priorBeads), float64(priorBeads)
	for k, bead := range beads {
		shape := bead.Shape()
		// A run of unpaired sentences is one event.
		if max(shape.Source, shape.Target) <= maxSide && (bead.Paired() || k == 0 || beads[k-1].Shape() != shape) {
			counts[shape.Source][shape.Target]++
			total++
		}
		if bead.Paired() {
			extras[0], extras[1], paired = extras[0]+float64(shape.Source-1), extras[1]+float64(shape.Target-1), paired+1
		}
	}
	var geometric [2][maxSide + 1]float64
	for side := range extras {
		mean := min(extras[side]/paired, maxSide/2)
		more := mean / (1 + mean)
		p.extras[side], p.logExtra[side] = float32(mean), float32(math.Log(more))
		for size, share := 1, 1-more; size <= maxSide; size, share = size+1, share*more {
			geometric[side][size] = share
		}
	}
	usual := func(shape aligner.Shape) float64 { return geometric[0][shape.Source] * geometric[1][shape.Target] }
	for a := range counts {
		for b, count := range counts[a] {
			share := usual(aligner.Shape{Source: a, Target: b})
			if a+b == 1 {
				share = usualUnpaired
			}
			// The floor stands for the odd list or poem, which no geometric tail foresees.
			p.logPrior[a][b] = float32(math.Log((count+priorBeads*share)/(total) + 1e-6))
		}
	}
	p.omissions = float32((counts[0][1] + counts[1][0] + 2*priorBeads*usualUnpaired) / total)
	p.coarseShapes = shapesWhere(usual, func(shape aligner.Shape) bool {
		return shape.Source+shape.Target <= 3 || usual(shape) > minCoarseShare
	})
	p.fineShapes = shapesWhere(usual, func(shape aligner.Shape) bool {
		size := shape.Source + shape.Target
		return size <= smallBead || min(shape.Source, shape.Target) == 1 || size <= largeBead && usual(shape) > minLargeShare || usual(shape) > minHugeShare
	})
	return p
}

// shapesWhere lists the wanted types of paired bead, or the commonest if there are too many.
func shapesWhere(share func(aligner.Shape) float64, wanted func(aligner.Shape) bool) (shapes []aligner.Shape) {
	for a := 1; a <= maxSide; a++ {
		for b := 1; b <= maxSide; b++ {
			if shape := (aligner.Shape{Source: a, Target: b}); wanted(shape) {
				shapes = append(shapes, shape)
			}
		}
	}
	slices.SortStableFunc(shapes, func(x, y aligner.Shape) int { return cmp.Compare(share(y), share(x)) })
	shapes = shapes[:min(len(shapes), maxShapes)]
	slices.SortStableFunc(shapes, func(x, y aligner.Shape) int { return x.Source + x.Target - y.Source - y.Target })
	return shapes
}

// logExtras is the log of the chance of a type's extra sentences under the geometric distribution.
func (p *shapePrior) logExtras(shape aligner.Shape) float32 {
	return float32(shape.Source-1)*p.logExtra[0] + float32(shape.Target-1)*p.logExtra[1]
}
