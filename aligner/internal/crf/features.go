package crf

import (
	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/wordmodel"
)

// describer works out the rich features. It is scratch space for one goroutine.
type describer struct {
	*stretch
	table          *wordmodel.Table
	grid           *wordmodel.Grid
	linkPosteriors wordmodel.Posteriors
	// mass holds, for each word of the bead in hand, the sums of its links.
	mass [2][]linkMass
}

// describe sets the features of a bead. Offsets and divisors only bring them to about the
// same size, so that one penalty suits all their weights.
func (d *describer) describe(step lattice.Step, f *features) {
	*f = features{}
	// The limits keep an odd document within the range that the weights were fitted on.
	f[documentStrength] = fastmath.Log(min(max(d.strength, 0.2), 4)) + 1
	f[documentSpread] = fastmath.Log(min(max(d.spread, 1), 16) / usualSpread)
	f[documentChinese] = fastmath.Indicator(d.chinese)
	switch step.Kind {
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
		d.describeCut(step, f)
		d.describeMerged(step, f)
		d.describeInside(step, f)
	}
}

func (d *describer) describeUnpaired(side aligner.Side, id int, f *features) {
	s := &d.sides[side][id]
	f[unpaired] = 1
	f[unpairedPrior] = max(d.logPrior[1-side][side], -6) + 5
	f[unpairedLength] = fastmath.Log(s.length) - 4
	f[unpairedBare] = fastmath.Indicator(s.ending == endsBare) * (1 - d.bare[side])
	f[unpairedLetters] = 4 * (0.9 - s.letters)
	f[unpairedMissCosts] = d.table.MissCost(side, s.Words) / fastmath.Sqrt(float32(len(s.Words)+2))
	f[unpairedParagraph] = fastmath.Indicator(s.startsParagraph && s.endsParagraph)
	f[unpairedQuote] = fastmath.Indicator(s.quotes%2 == 1)
	f[unpairedRelativeLength] = min(s.length/d.meanLength[side], 4) - 1
	f[unpairedRepeated] = fastmath.Indicator(s.repeated)
	f[unpairedAtEdge] = fastmath.Indicator(s.Place == 0 || int(s.Place) == d.sentences[side]-1)
	f[unpairedLinks] = fastmath.Log(1 + d.linkPosteriors.Linked(side, id))
	f[unpairedDeficit] = fastmath.Log(1 + min(max(d.strength, 0), 4)*float32(len(s.Words))/4)
	f[unpairedShort] = 12 / (s.length + 12)
}

func (d *describer) describeLengths(step lattice.Step, f *features) {
	source := float32(d.lengths[0][step.To.Source] - d.lengths[0][step.From.Source])
	target := float32(d.lengths[1][step.To.Target] - d.lengths[1][step.From.Target])
	shape := step.Shape()
	f[typePrior] = d.logPrior[min(shape.Source, maxSide)][min(shape.Target, maxSide)]
	f[extraSentences] = float32(shape.Source + shape.Target - 2)
	f[manyToMany] = float32(min(shape.Source, shape.Target) - 1)
	f[paired], f[extraPrior], f[extraSquared] = 1, d.logExtras(shape)/2, fastmath.Log(1+f[extraSentences])
	deviation := d.deviation(source, target)
	f[lengthMismatch], f[lengthDeviation], f[lengthGaussian] = fastmath.Log(1+deviation/6), fastmath.Sqrt(deviation)/2, min(deviation, 30)/10
	f[lengthLogRatio] = 2 * fastmath.Abs(fastmath.Log((source*d.ratio+15)/(target+15)))
	f[lengthScale], f[relativeLength] = d.lengthScale(), min((source*d.ratio+target)/(2*d.beadLength()), 8)
	f[totalLength] = fastmath.Log(source*d.ratio+target) - logUsualTotal
}

// describeEdges compares how the two sides begin and end.
func (d *describer) describeEdges(group [2][]sentence, f *features) {
	x, y := &group[0][0], &group[1][0]
	f[bothOpenQuote] = fastmath.Indicator(x.startsQuote && y.startsQuote)
	f[speechStartDiffers] = fastmath.Indicator(x.startsSpeech != y.startsSpeech)
	f[casesDiffer] = fastmath.Indicator(x.startsLower != y.startsLower)
	x, y = &group[0][len(group[0])-1], &group[1][len(group[1])-1]
	f[closingQuotesDiffer] = fastmath.Indicator(x.endsQuote != y.endsQuote)
	f[paragraphsMeet] = fastmath.Indicator(x.endsParagraph && y.endsParagraph) * (d.paragraphTrust[0] + d.paragraphTrust[1]) / 2
	differ := func(end ending) float32 { return fastmath.Indicator((x.ending == end) != (y.ending == end)) }
	f[bareEndDiffers], f[pauseEndDiffers] = differ(endsBare)*(1-max(d.bare[0], d.bare[1])), differ(endsPause)+differ(endsColon)
	f[endingsAgree], f[questionEndDiffers] = d.agreement[x.ending][y.ending], differ(endsQuestion)
	f[bracketStatesDiffer] = fastmath.Indicator(x.inBracket != y.inBracket)
	f[bothCloseQuote] = fastmath.Indicator(x.endsQuote && y.endsQuote)
	f[quoteStatesDiffer] = fastmath.Indicator(x.inQuote != y.inQuote)
	f[paragraphOnOneSide] = fastmath.Indicator(x.endsParagraph && !y.endsParagraph)*d.paragraphTrust[0] + fastmath.Indicator(y.endsParagraph && !x.endsParagraph)*d.paragraphTrust[1]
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
			f[mergesInBracket] += fastmath.Indicator(before.inBracket)
			f[mergesShortened] += fastmath.Indicator(before.endsShortened)
			f[mergesColon] += fastmath.Indicator(before.ending == endsColon)
			f[mergesBare] += fastmath.Indicator(before.ending == endsBare) * (1 - d.bare[side])
			f[mergeHabit] += d.merging[side][before.boundary]
			f[mergesLower] += fastmath.Indicator(s.startsLower)
			f[mergesQuestion] += fastmath.Indicator(before.ending == endsQuestion)
			f[mergesExclamation] += fastmath.Indicator(before.ending == endsExclamation)
			f[mergesTrailing] += fastmath.Indicator(before.ending == endsTrailing)
			shorter := min(before.length, s.length)
			f[mergedShort] += 12 / (shorter + 12)
			f[mergedShortLast] += fastmath.Indicator(k == len(sentences)-1) * fastmath.Decay(s.length/12)
			f[mergesRepeated] += fastmath.Indicator(before.repeated && s.repeated)
			f[mergedLength] += fastmath.Log((before.length + s.length) / (2 * d.meanLength[side]))
			f[mergesClosedQuote] += fastmath.Indicator(before.endsQuote)
			f[mergesSpeakers] += fastmath.Indicator(before.endsQuote && s.spoken > 0 && s.quotes > 0)
			f[mergesInQuote] += fastmath.Indicator(before.inQuote)
			f[mergesParagraph] += fastmath.Indicator(s.startsParagraph) * d.paragraphTrust[side]
		}
	}
	f[clauseCountsDiffer] = fastmath.Abs(clauses[0]-clauses[1]) / fastmath.Sqrt(clauses[0]+clauses[1])
	f[quoteCountsDiffer] = min(fastmath.Abs(quotes[0]-quotes[1]), 3) / 2
}

// minNarration, in letters, is more than the marks that stand outside a speech.
const minNarration = 6

// describeSpeech notes speech that has a "he said" on one side only, which may be in the next bead on the other.
func describeSpeech(group [2][]sentence, f *features) {
	var spoken, narrated [2]float32
	for side, sentences := range group {
		for k := range sentences {
			spoken[side] += sentences[k].spoken
			narrated[side] += sentences[k].length - sentences[k].spoken
		}
	}
	f[narrationOnOneSide] = fastmath.Indicator(spoken[0] > 0 && spoken[1] > 0 && (narrated[0] > minNarration) != (narrated[1] > minNarration))
}
