package crf

import (
	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/wordmodel"
)

// stretch is some consecutive sentences of each side, to be aligned from end to end.
type stretch struct {
	*profile
	sides [2][]sentence
	texts wordmodel.Texts
	// Running totals of lengths and of words.
	lengths [2][]float64
	words   [2][]int32
	pins    *lattice.Pins
	// untranslated are the rectangles in which the words deny that anything is translated.
	untranslated []lattice.Box
}

func newStretch(p *profile, sources, targets []sentence, pins *lattice.Pins) *stretch {
	s := &stretch{profile: p, sides: [2][]sentence{sources, targets}, pins: pins}
	s.texts = textsOf(s.sides)
	for side, sentences := range s.sides {
		lengths, words := make([]float64, len(sentences)+1), make([]int32, len(sentences)+1)
		for id := range sentences {
			lengths[id+1] = lengths[id] + float64(sentences[id].length)
			words[id+1] = words[id] + int32(len(sentences[id].Words))
		}
		s.lengths[side], s.words[side] = lengths, words
	}
	return s
}

func textsOf(sides [2][]sentence) (texts wordmodel.Texts) {
	for side, sentences := range sides {
		texts[side] = make([]wordmodel.Sentence, len(sentences))
		for id := range sentences {
			texts[side][id] = sentences[id].Sentence
		}
	}
	return texts
}

func (s *stretch) end() lattice.Point {
	return lattice.Point{Source: len(s.sides[0]), Target: len(s.sides[1])}
}

func (s *stretch) wordsPerSide(from, to lattice.Point) float32 {
	return float32(s.words[0][to.Source]-s.words[0][from.Source]+s.words[1][to.Target]-s.words[1][from.Target]) / 2
}

// The coarse score of a bead costs a few nanoseconds. It finds the path and
// rules out hopeless beads; the model's weights decide among the rest.
const (
	coarsePrior    = 0.5
	coarseExtra    = -0.7 // for each sentence beyond two
	coarseLength   = -3
	coarseEvidence = 1
	coarseEndings  = -0.7
	coarseQuotes   = -1.5
	// A sentence in a run of unpaired ones must cost more than its share of a right bead
	// with no word evidence, or the search would rather leave both texts unpaired.
	coarseUnpaired       = -5.5
	coarseUnpairedLength = -0.5
	coarseRunBonus       = 3
)

// problem is the search of a band with the coarse score.
func (s *stretch) problem(band lattice.Band, g *wordmodel.Grid, types []aligner.Shape) lattice.Problem {
	priors := make([]float32, len(types))
	for k, shape := range types {
		priors[k] = coarsePrior*s.logPrior[shape.Source][shape.Target] + coarseExtra*float32(shape.Source+shape.Target-2)
	}
	paragraphs := (s.paragraphTrust[0] + s.paragraphTrust[1]) / 2
	return lattice.Problem{
		Band: band, Pins: s.pins, Shapes: types, RunBonus: coarseRunBonus,
		Paired: func(from lattice.Point, wanted []int, scores []float64) {
			i, j := from.Source, from.Target
			sourceLengths, targetLengths := s.lengths[0][i:], s.lengths[1][j:]
			sourceWords, targetWords := s.words[0][i:], s.words[1][j:]
			for _, k := range wanted {
				a, b := types[k].Source, types[k].Target
				deviation := s.deviation(float32(sourceLengths[a]-sourceLengths[0]), float32(targetLengths[b]-targetLengths[0]))
				words := float32(sourceWords[a] - sourceWords[0] + targetWords[b] - targetWords[0])
				score := priors[k] + coarseLength*fastmath.RoughLog(1+deviation*(1.0/6)) +
					coarseEvidence*g.Evidence(from, lattice.Point{Source: i + a, Target: j + b})/fastmath.Sqrt(words+4)
				x, y := &s.sides[0][i+a-1], &s.sides[1][j+b-1]
				score += coarseEndings*fastmath.Indicator(x.ending != y.ending) + coarseQuotes*fastmath.Indicator(x.endsQuote != y.endsQuote) +
					paragraphs*fastmath.Indicator(x.endsParagraph && y.endsParagraph)
				scores[k] = float64(score)
			}
		},
		Unpaired: func(side aligner.Side, id int) float64 {
			return float64(coarseUnpaired+coarseUnpairedLength*(fastmath.Log(s.sides[side][id].length)-4)) + s.untranslatedBonus(side, id)
		},
	}
}
