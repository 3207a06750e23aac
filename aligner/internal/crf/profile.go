package crf

import (
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
)

// profile is what is fitted to the document at hand, apart from its words.
type profile struct {
	// A bead's target length is about ratio times its source length, with a variance of
	// spread times its mean length.
	ratio, spread float32
	// wordRatio is the same ratio in words.
	wordRatio float32
	// sentences counts those of each side.
	sentences [2]int
	// meanLength is that of a sentence on each side.
	meanLength [2]float32
	shapePrior
	habits
	clock clock
	// chance is the evidence, for each word, between sentences that have nothing to do with each other.
	chance, coarseChance float32
	// strength is the evidence above chance, for each word, in the beads found.
	strength float32
	// order is 1 if linked words keep their places in a bead, and 0 if they stand anywhere.
	order float32
	// paragraphTrust is, for each side, the log odds that its breaks are met by one on the other.
	paragraphTrust [2]float32
	chinese        bool
}

const (
	usualSpread = 5
	usualLength = 80
	// logUsualTotal is the log of the letters in a usual bead, on both sides together.
	logUsualTotal = 5
	// shortSlack, in letters, is added to a bead's length, since very short ones vary more than their share.
	shortSlack = 20
	// priorBeads is how many beads the usual values weigh against those that a document shows.
	priorBeads = 20
)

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
	for side, sentences := range d.sides {
		d.sentences[side] = len(sentences)
		d.meanLength[side] = float32(whole.lengths[side][len(sentences)]+usualLength) / float32(len(sentences)+1)
	}
	if d.ratio = d.totalRatio(); lengths[0] > 0.3*whole.lengths[0][len(d.sides[0])] || lengths[1] > 0.3*whole.lengths[1][len(d.sides[1])] {
		d.ratio = likelyRatio(lengths)
	}
	d.fitProfile(nil)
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
	return float32(min(max((lengths[1]+50)/(lengths[0]+50), 0.4), 2.5))
}

// fitProfile re-estimates lengths, types and paragraphs from an alignment.
func (d *document) fitProfile(beads aligner.Alignment) {
	var lengths [][2]float32
	var totals, words [2]float64
	var breaks, met [2]float32
	for _, bead := range beads {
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
	d.shapePrior, d.habits = fitShapes(beads, d.sentenceRatio()), fitHabits(d.sides, beads)
	d.clock = fitClock(d.sides, beads)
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

// sentenceRatio is how many target sentences are expected for each source sentence.
// Unlike the ratio of their counts, it does not move when a passage is left out.
func (p *profile) sentenceRatio() float64 {
	return float64(p.ratio * p.meanLength[0] / p.meanLength[1])
}

// beadLength is the mean length of a bead's target side.
func (p *profile) beadLength() float32 { return p.meanLength[1] * (1 + p.extras[1]) }

// lengthScale is the part of a bead's log odds by length that is the same throughout a document.
//
// Let the ends of beads, and the further ends of sentences on each side, fall at random along
// the text. Against unrelated texts, a bead of length L then has the log odds
//
//	logExtras + log(s·t/b) + L/b − ½·log(2π·spread·L) − ½·deviation
//
// where s, t and b are the mean lengths of a source sentence, a target sentence and a bead.
// This is the second and fourth terms for the usual L, from which totalLength counts.
func (p *profile) lengthScale() float32 {
	return fastmath.Log(p.ratio*p.meanLength[0]*p.meanLength[1]/p.beadLength()) - (fastmath.Log(math.Pi*p.spread)+logUsualTotal)/2
}

// traits place the document among those that the weights were fitted on. Each is about 0 for
// a usual one, and the limits keep an odd one within their range.
func (p *profile) traits() traits {
	return traits{
		always:         1,
		weakWords:      -fastmath.Log((min(max(p.strength, 0), 4) + 0.2) / 1.2),
		looseLengths:   fastmath.Log(min(max(p.spread, 1), 16) / 3),
		shortSentences: -fastmath.Log(min(max(p.beadLength(), 25), 200) / usualLength),
		manyOmissions:  fastmath.Log(min(max(p.omissions, 0.004), 0.15) / 0.02),
		freeOrder:      4 * (0.6 - min(max(p.order, 0), 0.9)),
		manyMerges:     fastmath.Log(min(max(p.extras[0]+p.extras[1], 0.05), 2) / 0.3),
	}
}

// deviation is the square of how many standard deviations a bead's lengths lie apart
// (Gale and Church 1993), with a few letters added for very short beads.
func (p *profile) deviation(source, target float32) float32 {
	expected := source * p.ratio
	return 2 * (target - expected) * (target - expected) / (p.spread * (target + expected + shortSlack))
}
