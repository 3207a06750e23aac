// Package galechurch aligns sentences by their lengths in characters, after Gale and Church,
// "A program for aligning sentences in bilingual corpora" (1993).
//
// A bead with lengths l₁ and l₂ scores log P(type) + log P(|Z| ≥ |δ|), where
//
//	δ = (l₂ − c·l₁) / √(s²·(c·l₁ + l₂)/2)
//
// The paper has c = 1, for languages written at about the same length. Here c is fitted
// to the document, and δ is measured in the characters of the longer text, so that s²
// keeps its meaning for Chinese and English and the two sides are treated alike.
package galechurch

import (
	"math"
	"sync"
	"unicode"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// Variance is the paper's s²: how the variance of a length difference grows per character.
const Variance = 6.8

// Shapes returns the paper's types of paired bead.
func Shapes() []aligner.Shape {
	return []aligner.Shape{{Source: 1, Target: 1}, {Source: 1, Target: 2}, {Source: 2, Target: 1}, {Source: 2, Target: 2}}
}

// LogPrior returns the log of the paper's probability for a type of bead. Larger types,
// which the paper lacks, fall tenfold with each further sentence.
func LogPrior(shape aligner.Shape) float64 {
	const oneToOne, unpaired, oneToTwo, twoToTwo = -0.116534, -4.615221, -2.419119, -4.509860 // 0.89, 0.0099, 0.089, 0.011
	switch few, many := min(shape.Source, shape.Target), max(shape.Source, shape.Target); {
	case few == 0:
		return unpaired
	case many == 1:
		return oneToOne
	case few == 1:
		return oneToTwo - math.Ln10*float64(many-2)
	default:
		return twoToTwo - math.Ln10*float64(few+many-4)
	}
}

// Length returns a sentence's length: its characters, spaces aside.
func Length(sentence string) int {
	length := 0
	for _, r := range sentence {
		if !unicode.IsSpace(r) {
			length++
		}
	}
	return length
}

// LogTail returns log P(|Z| ≥ |z|) for a standard normal Z. It is finite for any finite z.
func LogTail(z float64) float64 {
	x := math.Abs(z) / math.Sqrt2
	if x < 8 {
		return math.Log(math.Erfc(x))
	}
	// The asymptotic series, since erfc itself soon rounds to 0.
	return -x*x + math.Log((1-0.5/(x*x))/(x*math.SqrtPi))
}

const tailSteps, tailEnd = 64, 32

// tailTable holds LogTail at each 1/tailSteps up to tailEnd.
var tailTable = sync.OnceValue(func() *[tailSteps*tailEnd + 1]float64 {
	var table [tailSteps*tailEnd + 1]float64
	for k := range table {
		table[k] = LogTail(float64(k) / tailSteps)
	}
	return &table
})

// quickLogTail is LogTail to within 10⁻⁴, by interpolation. A search calls it for each bead that it tries.
func quickLogTail(z float64) float64 {
	position := math.Abs(z) * tailSteps
	if !(position < tailSteps*tailEnd) {
		return LogTail(z)
	}
	table, k := tailTable(), int(position)
	return table[k] + (position-float64(k))*(table[k+1]-table[k])
}

// Model is how lengths correspond.
type Model struct {
	// Ratio is c, the target characters per source character. It must be above 0.
	Ratio    float64
	Variance float64
}

// Score returns log P(|Z| ≥ |δ|) for two lengths: 0 for a perfect fit, and lower the worse it is.
func (m Model) Score(source, target int) float64 {
	l1, l2 := float64(source)*m.Ratio, float64(target)
	if l1+l2 == 0 {
		return 0
	}
	return quickLogTail((l2 - l1) / math.Sqrt(m.Variance*min(1, m.Ratio)*(l1+l2)/2))
}

// Lengths are the lengths of a bitext's sentences, by side.
type Lengths struct {
	each [2][]int
	// before[side][id] is the summed length of the sentences before id.
	before [2][]int
}

// Measure returns the lengths of a bitext's sentences.
func Measure(bitext *aligner.Bitext) Lengths {
	var lengths Lengths
	for side, text := range [2]aligner.Text{bitext.Source, bitext.Target} {
		each, before := make([]int, len(text.Sentences)), make([]int, len(text.Sentences)+1)
		for id, sentence := range text.Sentences {
			each[id] = Length(sentence.Text)
			before[id+1] = before[id] + each[id]
		}
		lengths.each[side], lengths.before[side] = each, before
	}
	return lengths
}

// Between returns the summed lengths of the sentences between two points.
func (l Lengths) Between(from, to lattice.Point) (source, target int) {
	return l.before[0][to.Source] - l.before[0][from.Source], l.before[1][to.Target] - l.before[1][from.Target]
}

func (l Lengths) end() lattice.Point {
	return lattice.Point{Source: len(l.each[0]), Target: len(l.each[1])}
}

// Ratio returns the ratio of the two texts' lengths, or 1 if either has none.
func (l Lengths) Ratio() float64 { return ratio(l.Between(lattice.Point{}, l.end())) }

// pairedRatio returns the ratio within a path's paired beads, which omissions do not skew.
func (l Lengths) pairedRatio(path lattice.Path) float64 {
	var sources, targets int
	for _, step := range path {
		if step.Kind == lattice.Paired {
			source, target := l.Between(step.From, step.To)
			sources, targets = sources+source, targets+target
		}
	}
	const enough = 2000 // characters; fewer say less about the ratio than the whole texts do
	if sources+targets < enough {
		return l.Ratio()
	}
	return ratio(sources, targets)
}

func ratio(source, target int) float64 {
	if source == 0 || target == 0 {
		return 1
	}
	return float64(target) / float64(source)
}
