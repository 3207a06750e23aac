package crf

import (
	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/wordmodel"
)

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
	alone := coarseUnpaired + coarseOmissions*fastmath.Log(min(max(s.omissions, 0.02), 0.15)/0.02)
	return lattice.Problem{
		Band: band, Pins: s.pins, Shapes: types, RunBonus: float64(coarseRun - alone),
		Paired: newCoarseScorer(s, g, types).score,
		Unpaired: func(side aligner.Side, id int) float64 {
			step := lattice.Alone(side, id)
			return float64(alone+coarseUnpairedLength*(fastmath.Log(s.sides[side][id].length)-4)) + s.untranslatedBonus(step) + s.timeScore(step)
		},
	}
}

// coarseScorer scores paired beads. It is the innermost loop of the search.
type coarseScorer struct {
	*stretch
	grid  *wordmodel.Grid
	types []coarseType
	// row is the source position in hand, and sources[a−1] describes the a sentences from there.
	row     int
	sources []coarseSource
	// perLetter is the score for each letter, and perWord the evidence expected of each word.
	perLetter, perWord float32
	paragraphs         float32
}

type coarseType struct {
	aligner.Shape
	prior, evidenceWeight float32
}

type coarseSource struct {
	// length is as expected in the target.
	length float32
	words  int32
	last   *sentence
	// evidence is that of the last sentence.
	evidence wordmodel.Row
}

func newCoarseScorer(s *stretch, g *wordmodel.Grid, types []aligner.Shape) *coarseScorer {
	c := &coarseScorer{
		stretch: s, grid: g, row: -1, types: make([]coarseType, len(types)), perLetter: 1 / (4 * s.beadLength()),
		perWord: coarseExpected * max(s.strength, 0) / 2, paragraphs: (s.paragraphTrust[0] + s.paragraphTrust[1]) / 2,
	}
	longest := 0
	for k, shape := range types {
		prior := s.lengthScale() + logUsualTotal/2.0 + coarsePrior*s.logPrior[shape.Source][shape.Target] + (1-coarsePrior)*s.logExtras(shape)
		// A word may have links in several of the pairs of a large bead, and counts in each.
		c.types[k] = coarseType{shape, prior, coarseEvidence / fastmath.Sqrt(float32(min(shape.Source, shape.Target)+1)/2)}
		longest = max(longest, shape.Source)
	}
	c.sources = make([]coarseSource, longest)
	return c
}

func (c *coarseScorer) startRow(i int) {
	c.row = i
	for a := range min(len(c.sources), len(c.sides[0])-i) {
		length := float32(c.lengths[0][i+a+1]-c.lengths[0][i]) * c.ratio
		c.sources[a] = coarseSource{length, c.words[0][i+a+1] - c.words[0][i], &c.sides[0][i+a], c.grid.Row(i + a)}
	}
}

func (c *coarseScorer) score(from lattice.Point, wanted []int, scores []float64) {
	if from.Source != c.row {
		c.startRow(from.Source)
	}
	j, perSquare := from.Target, 1/(3*c.spread)
	targets, lengths, counts := c.sides[1][j:], c.lengths[1][j:], c.words[1][j:]
	for _, k := range wanted {
		t := &c.types[k]
		source, last := &c.sources[t.Source-1], &targets[t.Target-1]
		target, words := float32(lengths[t.Target]-lengths[0]), float32(source.words+counts[t.Target]-counts[0])
		var evidence float32
		for a := range c.sources[:t.Source] {
			evidence += c.sources[a].evidence.Before(j+t.Target) - c.sources[a].evidence.Before(j)
		}
		// 1 + deviation/6 is the quotient of the arguments of the two logarithms.
		total, gap := source.length+target+shortSlack, target-source.length
		score := t.prior + coarseLength*fastmath.RoughLog(total+gap*gap*perSquare) - (coarseLength+0.5)*fastmath.RoughLog(total) +
			c.perLetter*(total-shortSlack) + (evidence*t.evidenceWeight-c.perWord*words)/fastmath.Sqrt(words+4)
		score += coarseEndings * fastmath.Indicator(source.last.ending != last.ending)
		score += coarseQuotes * fastmath.Indicator(source.last.endsQuote != last.endsQuote)
		if source.last.endsParagraph && last.endsParagraph {
			score += c.paragraphs
		}
		if scores[k] = float64(score); c.times[0] != nil {
			scores[k] += c.timeScore(lattice.Step{From: from, To: lattice.Point{Source: from.Source + t.Source, Target: j + t.Target}})
		}
	}
}
