package crf

import (
	"math"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// describer works out the rich features. It is scratch space for one goroutine.
type describer struct {
	*stretch
	table  *wordTable
	grid   *grid
	claims claims
	// mass holds, for each word of the bead in hand, the sums of its links.
	mass [2][]linkMass
}

// describe sets the features of an edge. Offsets and divisors only bring them to about the
// same size, so that one penalty suits all their weights.
func (d *describer) describe(edge lattice.Edge, f *features) {
	*f = features{}
	// The limits keep an odd document within the range that the weights were fitted on.
	f[documentStrength] = quickLog(min(max(d.strength, 0.2), 4)) + 1
	f[documentSpread] = quickLog(min(max(d.spread, 1), 16) / usualSpread)
	f[documentChinese] = one(d.chinese)
	step := edge.Step()
	switch edge.Kind {
	case lattice.SourceOnly:
		d.describeUnpaired(aligner.Source, step.From.Source, f)
	case lattice.TargetOnly:
		d.describeUnpaired(aligner.Target, step.From.Target, f)
	default:
		group := [2][]sentence{d.sides[0][step.From.Source:step.To.Source], d.sides[1][step.From.Target:step.To.Target]}
		d.describeLengths(step, f)
		d.describeWords(step, group, f)
		d.describeEdges(group, f)
		d.describeMerges(group, f)
		describeSpeech(group, f)
		d.describeStrays(step, f)
	}
}

func (d *describer) describeUnpaired(side aligner.Side, id int, f *features) {
	s := &d.sides[side][id]
	f[unpaired] = 1
	f[unpairedPrior] = max(d.logPrior[1-side][side], -6) + 5
	f[unpairedLength] = quickLog(s.length) - 4
	f[unpairedBare] = one(s.ending == endsBare)
	f[unpairedLetters] = 4 * (0.9 - s.letters)
	f[unpairedMissCosts] = d.missCost(side, s) / sqrt(float32(len(s.words)+2))
	f[unpairedParagraph] = one(s.startsParagraph && s.endsParagraph)
	f[unpairedQuote] = one(s.quotes%2 == 1)
	f[unpairedShort] = 12 / (s.length + 12)
}

func (d *describer) describeLengths(step lattice.Step, f *features) {
	source := float32(d.lengths[0][step.To.Source] - d.lengths[0][step.From.Source])
	target := float32(d.lengths[1][step.To.Target] - d.lengths[1][step.From.Target])
	shape := step.Shape()
	f[typePrior] = d.logPrior[shape.Source][shape.Target]
	f[extraSentences] = float32(shape.Source + shape.Target - 2)
	f[manyToMany] = float32(min(shape.Source, shape.Target) - 1)
	f[lengthMismatch] = quickLog(1 + d.deviation(source, target)/6)
	f[lengthLogRatio] = 2 * abs(quickLog((source*d.ratio+15)/(target+15)))
	f[totalLength] = quickLog(source*d.ratio+target) - 5
}

// describeEdges compares how the two sides begin and end.
func (d *describer) describeEdges(group [2][]sentence, f *features) {
	x, y := &group[0][0], &group[1][0]
	f[bothOpenQuote] = one(x.startsQuote && y.startsQuote)
	f[casesDiffer] = one(x.startsLower != y.startsLower)
	x, y = &group[0][len(group[0])-1], &group[1][len(group[1])-1]
	f[closingQuotesDiffer] = one(x.endsQuote != y.endsQuote)
	f[paragraphsMeet] = one(x.endsParagraph && y.endsParagraph) * (d.paragraphTrust[0] + d.paragraphTrust[1]) / 2
	differ := func(end ending) float32 { return one((x.ending == end) != (y.ending == end)) }
	f[bareEndDiffers], f[pauseEndDiffers] = differ(endsBare), differ(endsPause)+differ(endsColon)
	f[bracketStatesDiffer] = one(x.inBracket != y.inBracket)
	f[bothCloseQuote] = one(x.endsQuote && y.endsQuote)
	f[quoteStatesDiffer] = one(x.inQuote != y.inQuote)
	f[paragraphOnOneSide] = one(x.endsParagraph && !y.endsParagraph)*d.paragraphTrust[0] + one(y.endsParagraph && !x.endsParagraph)*d.paragraphTrust[1]
}

// describeMerges looks at the boundaries inside a bead, and at its counts of clauses and quotes.
func (d *describer) describeMerges(group [2][]sentence, f *features) {
	var clauses, quotes [2]float32
	for side, sentences := range group {
		for k := range sentences {
			s := &sentences[k]
			clauses[side] += float32(s.clauses) + 1
			quotes[side] += float32(s.quotes)
			if k == 0 {
				continue
			}
			before := &sentences[k-1]
			f[mergesInBracket] += one(before.inBracket)
			f[mergesShortened] += one(before.endsShortened)
			f[mergesColon] += one(before.ending == endsColon)
			f[mergesBare] += one(before.ending == endsBare)
			f[mergesClosedQuote] += one(before.endsQuote)
			f[mergesSpeakers] += one(before.endsQuote && s.spoken > 0 && s.quotes > 0)
			f[mergesInQuote] += one(before.inQuote)
			f[mergesParagraph] += one(s.startsParagraph) * d.paragraphTrust[side]
		}
	}
	f[clauseCountsDiffer] = abs(clauses[0]-clauses[1]) / sqrt(clauses[0]+clauses[1])
	f[quoteCountsDiffer] = min(abs(quotes[0]-quotes[1]), 3) / 2
}

// leastNarration, in letters, is more than the marks that stand outside a speech.
const leastNarration = 6

// describeSpeech notes speech that has a "he said" on one side only, which may be in the next bead on the other.
func describeSpeech(group [2][]sentence, f *features) {
	var spoken, narrated [2]float32
	for side, sentences := range group {
		for k := range sentences {
			spoken[side] += sentences[k].spoken
			narrated[side] += sentences[k].length - sentences[k].spoken
		}
	}
	f[narrationOnOneSide] = one(spoken[0] > 0 && spoken[1] > 0 && (narrated[0] > leastNarration) != (narrated[1] > leastNarration))
}

// describeStrays asks whether a clause has crossed the bead's end, or the best cut inside it.
func (d *describer) describeStrays(step lattice.Step, f *features) {
	worst, sum := d.claims.stray(d.stretch, d.grid, step.To)
	f[strayWorst], f[strayExcess], f[strayTotal] = worst, max(worst, 0), sum/4
	if shape := step.Shape(); shape.Source == 1 || shape.Target == 1 {
		return
	}
	whole, least, cheapest := d.grid.evidence(step.From, step.To), float32(math.MaxFloat32), step.From
	for i := step.From.Source + 1; i < step.To.Source; i++ {
		for j := step.From.Target + 1; j < step.To.Target; j++ {
			cut := lattice.Point{Source: i, Target: j}
			if cost := whole - d.grid.evidence(step.From, cut) - d.grid.evidence(cut, step.To); cost < least {
				least, cheapest = cost, cut
			}
		}
	}
	f[strayInside], _ = d.claims.stray(d.stretch, d.grid, cheapest)
}
