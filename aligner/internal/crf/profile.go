package crf

import (
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
)

// maxSentences is the most that a bead has on its two sides together.
const maxSentences = 7

// shapes are the types of paired bead, the smallest first.
var shapes = func() (all []aligner.Shape) {
	for size := 2; size <= maxSentences; size++ {
		for sources := 1; sources < size; sources++ {
			all = append(all, aligner.Shape{Source: sources, Target: size - sources})
		}
	}
	return all
}()

// coarseShapes are enough to find the path: 1:1, 1:2, 2:1, 1:3, 2:2, 3:1 and 1:4.
var coarseShapes = shapes[:7]

// profile is what is fitted to the document at hand, apart from its words.
type profile struct {
	// A bead's target length is about ratio times its source length, with a variance of
	// spread times its mean length.
	ratio, spread float32
	// wordRatio is the same ratio in words.
	wordRatio float32
	// logPrior is the log of each type's share of the beads, unpaired ones included.
	logPrior [maxSentences][maxSentences]float32
	// chance is the evidence, for each word, between sentences that have nothing to do with each other.
	chance, coarseChance float32
	// strength is the evidence above chance, for each word, in the beads found.
	strength float32
	// paragraphTrust is, for each side, the log odds that its breaks are met by one on the other.
	paragraphTrust [2]float32
	chinese        bool
}

const (
	usualSpread = 5
	// priorBeads is how many beads the usual values weigh against those that a document shows.
	priorBeads = 20
)

// usualShare is a type's share of the beads in a fairly free translation.
func usualShare(sources, targets int) float64 {
	switch {
	case sources+targets == 1:
		return 0.01
	case sources == 0 || targets == 0:
		return 1e-9
	}
	return 0.72 * math.Pow(0.13, float64(sources+targets-2))
}

// guessProfile starts from what the anchors, or else the whole texts, say about lengths.
func (d *document) guessProfile(anchors []lattice.Point) {
	whole := d.whole()
	var lengths [2]float64
	for k := 1; k < len(anchors); k++ {
		// A long step may span an omission.
		if from, to := anchors[k-1], anchors[k]; max(to.Source-from.Source, to.Target-from.Target) < 20 {
			lengths[0] += whole.lengths[0][to.Source] - whole.lengths[0][from.Source]
			lengths[1] += whole.lengths[1][to.Target] - whole.lengths[1][from.Target]
		}
	}
	d.fitProfile(nil)
	if d.ratio = d.totalRatio(); lengths[0] > 0.3*whole.lengths[0][len(d.sides[0])] || lengths[1] > 0.3*whole.lengths[1][len(d.sides[1])] {
		d.ratio = likelyRatio(lengths)
	}
}

func (d *document) totalRatio() float32 {
	var lengths [2]float64
	for side, sentences := range d.sides {
		for id := range sentences {
			lengths[side] += float64(sentences[id].length)
		}
	}
	return likelyRatio(lengths)
}

// likelyRatio keeps a ratio within what translations show; a wider one means an omission.
func likelyRatio(lengths [2]float64) float32 {
	return float32(min(max((lengths[1]+50)/(lengths[0]+50), 0.5), 2))
}

// fitProfile re-estimates lengths, types and paragraphs from an alignment.
func (d *document) fitProfile(beads aligner.Alignment) {
	var counts [maxSentences][maxSentences]float64
	var lengths [][2]float32
	var totals, words [2]float64
	var breaks, met [2]float32
	total := 0.0
	for k, bead := range beads {
		shape := bead.Shape()
		// A run of unpaired sentences is one event.
		if shape.Source < maxSentences && shape.Target < maxSentences && (bead.Paired() || k == 0 || beads[k-1].Shape() != shape) {
			counts[shape.Source][shape.Target]++
			total++
		}
		if !bead.Paired() {
			continue
		}
		var length [2]float32
		both := d.sides[0][bead.Source[0]].startsParagraph && d.sides[1][bead.Target[0]].startsParagraph
		for side := range length {
			for _, id := range bead.Side(aligner.Side(side)) {
				length[side] += d.sides[side][id].length
				words[side] += float64(len(d.sides[side][id].Words))
				breaks[side] += fastmath.Indicator(d.sides[side][id].startsParagraph)
			}
			totals[side] += float64(length[side])
			met[side] += fastmath.Indicator(both)
		}
		lengths = append(lengths, length)
	}
	for a := range counts {
		for b, count := range counts[a] {
			d.logPrior[a][b] = float32(math.Log((count + priorBeads*usualShare(a, b)) / (total + priorBeads)))
		}
	}
	for side := range breaks {
		d.paragraphTrust[side] = fastmath.Log(1 + (met[side]+2)/(breaks[side]-met[side]+1)*fastmath.Indicator(d.hasParagraphs))
	}
	d.spread, d.wordRatio = usualSpread, float32((words[1]+priorBeads)/(words[0]+priorBeads))
	if len(lengths) == 0 {
		return
	}
	d.ratio = float32((totals[1] + 200*float64(d.ratio)) / (totals[0] + 200))
	squares := make([]float32, len(lengths))
	for k, length := range lengths {
		squares[k] = d.deviation(length[0], length[1]) * usualSpread
	}
	slices.Sort(squares)
	const medianChiSquare = 0.455 // of one degree of freedom
	n := float32(len(squares))
	d.spread = max((n*squares[len(squares)/2]/medianChiSquare+priorBeads*usualSpread)/(n+priorBeads), 0.5)
}

// deviation is the square of how many standard deviations a bead's lengths lie apart
// (Gale and Church 1993), with a few letters added for very short beads.
func (p *profile) deviation(source, target float32) float32 {
	expected := source * p.ratio
	return 2 * (target - expected) * (target - expected) / (p.spread * (target + expected + 20))
}
