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
	// times are nil but in subtitles.
	times [2][]onScreen
	// untranslated are the rectangles in which the words deny that anything is translated.
	untranslated []lattice.Box
}

func newStretch(p *profile, sources, targets []sentence, pins *lattice.Pins) *stretch {
	s := &stretch{profile: p, sides: [2][]sentence{sources, targets}, pins: pins}
	s.texts, s.times = textsOf(s.sides), p.clock.timesOf(s.sides)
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

// The coarse score of a bead costs a few nanoseconds. It finds the path and rules out hopeless
// beads; the model's weights decide among the rest. It is the log odds of profile.lengthScale,
// with heavier tails, plus words and punctuation at about the weights that a fit gives them.
const (
	// coarsePrior is the weight of a type's own share, against that of the geometric
	// distribution. More would let a wrong path's types confirm themselves.
	coarsePrior    = 0.1
	coarseLength   = -3.5
	coarseEvidence = 1
	// A bead must earn this share of the document's usual word evidence to break even.
	coarseExpected = 0.2
	coarseEndings  = -0.7
	coarseQuotes   = -1.3
	// A sentence in a run of unpaired ones must cost more than its share of a right bead
	// with no word evidence, or the search would rather leave both texts unpaired.
	coarseUnpaired       = -5
	coarseUnpairedLength = -0.5
	coarseRun            = -2
	// An omission costs less in a document that has many, by this times the log of how many.
	coarseOmissions = 0.8
)

// problem is the search of a band with the coarse score.
func (s *stretch) problem(band lattice.Band, g *wordmodel.Grid, types []aligner.Shape) lattice.Problem {
	priors, worth := make([]float32, len(types)), make([]float32, len(types))
	for k, shape := range types {
		// A word may have links in several of the pairs of a large bead, and counts in each.
		worth[k] = coarseEvidence / fastmath.Sqrt(float32(min(shape.Source, shape.Target)+1)/2)
		priors[k] = s.lengthScale() + coarsePrior*s.logPrior[shape.Source][shape.Target] + (1-coarsePrior)*s.logExtras(shape)
	}
	perLetter := 1 / (4 * s.beadLength())
	expected := coarseExpected * max(s.strength, 0) / 2
	alone := coarseUnpaired + coarseOmissions*fastmath.Log(min(max(s.omissions, 0.02), 0.15)/0.02)
	paragraphs := (s.paragraphTrust[0] + s.paragraphTrust[1]) / 2
	return lattice.Problem{
		Band: band, Pins: s.pins, Shapes: types, RunBonus: float64(coarseRun - alone),
		Paired: func(from lattice.Point, wanted []int, scores []float64) {
			i, j := from.Source, from.Target
			sourceLengths, targetLengths := s.lengths[0][i:], s.lengths[1][j:]
			sourceWords, targetWords := s.words[0][i:], s.words[1][j:]
			for _, k := range wanted {
				a, b := types[k].Source, types[k].Target
				source, target := float32(sourceLengths[a]-sourceLengths[0]), float32(targetLengths[b]-targetLengths[0])
				total, words := source*s.ratio+target, float32(sourceWords[a]-sourceWords[0]+targetWords[b]-targetWords[0])
				score := priors[k] + coarseLength*fastmath.RoughLog(1+s.deviation(source, target)*(1.0/6)) +
					(5-fastmath.RoughLog(total+20))/2 + perLetter*total +
					(g.Evidence(from, lattice.Point{Source: i + a, Target: j + b})*worth[k]-expected*words)/fastmath.Sqrt(words+4)
				x, y := &s.sides[0][i+a-1], &s.sides[1][j+b-1]
				score += coarseEndings*fastmath.Indicator(x.ending != y.ending) + coarseQuotes*fastmath.Indicator(x.endsQuote != y.endsQuote) +
					paragraphs*fastmath.Indicator(x.endsParagraph && y.endsParagraph)
				if scores[k] = float64(score); s.times[0] != nil {
					scores[k] += s.timeScore(lattice.Step{From: from, To: lattice.Point{Source: i + a, Target: j + b}})
				}
			}
		},
		Unpaired: func(side aligner.Side, id int) float64 {
			step := lattice.Alone(side, id)
			return float64(alone+coarseUnpairedLength*(fastmath.Log(s.sides[side][id].length)-4)) + s.untranslatedBonus(step) + s.timeScore(step)
		},
	}
}
