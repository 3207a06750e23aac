package crf

import (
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

type linkMass struct {
	plain, placed, close float32
}

func (d *describer) describe(edge lattice.Edge, f *features) {
	*f = features{}
	f[documentStrength] = quickLog(max(d.strength, 0)+0.05) + 1
	f[documentSpread] = quickLog(d.spread / usualSpread)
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
		d.describeClaims(step, f)
	}
}

func (d *describer) describeUnpaired(side aligner.Side, id int, f *features) {
	s := &d.sides[side][id]
	f[unpaired] = 1
	f[unpairedPrior] = (max(d.logPrior[1-side][side], -6) + 5)
	f[unpairedLength] = quickLog(s.length) - 4
	f[unpairedClaims] = quickLog(1 + d.claims.totals[side][id+1] - d.claims.totals[side][id])
	f[unpairedBare] = one(s.ending == endsBare)
	f[unpairedLetters] = 4 * (0.9 - s.letters)
	f[unpairedMissCosts] = d.missCost(side, s) / sqrt(float32(len(s.words)+2))
	f[unpairedParagraph] = one(s.startsParagraph && s.endsParagraph)
	f[unpairedQuote] = one(s.quotes%2 == 1)
	f[unpairedShort] = 12 / (s.length + 12)
}

func (d *describer) missCost(side aligner.Side, s *sentence) (sum float32) {
	for _, word := range s.words {
		sum += d.table.missCost[side][word]
	}
	return sum
}

func (d *describer) describeLengths(step lattice.Step, f *features) {
	source := float32(d.lengths[0][step.To.Source] - d.lengths[0][step.From.Source])
	target := float32(d.lengths[1][step.To.Target] - d.lengths[1][step.From.Target])
	shape := step.Shape()
	f[typePrior] = d.logPrior[shape.Source][shape.Target]
	f[extraSentences] = float32(shape.Source + shape.Target - 2)
	f[manyToMany] = float32(min(shape.Source, shape.Target) - 1)
	f[lengthMismatch] = quickLog(1 + d.deviation(source, target)/6)
	f[oneToOne] = one(shape.Source+shape.Target == 2)
	f[extraSources] = float32(shape.Source-1) * one(d.chinese)
	f[lengthLogRatio] = 2 * abs(quickLog((source*d.ratio+15)/(target+15)))
	f[lengthFarOut] = quickLog(1 + d.deviation(source, target))
	f[totalLength] = quickLog(source*d.ratio+target) - 5
	if shape.Source > 1 && shape.Target > 1 {
		whole, least := d.grid.evidence(step.From, step.To), float32(1e9)
		for i := step.From.Source + 1; i < step.To.Source; i++ {
			for j := step.From.Target + 1; j < step.To.Target; j++ {
				cut := lattice.Point{Source: i, Target: j}
				least = min(least, whole-d.grid.evidence(step.From, cut)-d.grid.evidence(cut, step.To))
			}
		}
		f[cheapestCut] = quickLog(1 + max(least, 0))
	}
}

var (
	placeDecay = float32(4)
	closeWidth = float32(1.5)
	edgeWords  = float32(4)
)

func (d *describer) describeWords(step lattice.Step, group [2][]sentence, f *features) {
	starts := [2][]int32{d.words[0][step.From.Source : step.To.Source+1], d.words[1][step.From.Target : step.To.Target+1]}
	var counts [2]float32
	for side := range starts {
		n := int(starts[side][len(group[side])] - starts[side][0])
		counts[side] = float32(n)
		d.mass[side] = append(d.mass[side][:0], make([]linkMass, n)...)
	}
	root := sqrt(counts[0] + counts[1] + 4)
	closeDecay := closeWidth * root
	sourceStep, targetStep := 1/max(counts[0], 1), 1/max(counts[1], 1)
	for a := range group[0] {
		sourceStart := starts[0][a] - starts[0][0]
		for b := range group[1] {
			targetStart := starts[1][b] - starts[1][0]
			sources, targets := d.mass[0][sourceStart:], d.mass[1][targetStart:]
			shift := (float32(sourceStart)+0.5)*sourceStep - (float32(targetStart)+0.5)*targetStep
			for _, k := range d.grid.linksOf(step.From.Source+a, step.From.Target+b) {
				apart := abs(shift + float32(k.source)*sourceStep - float32(k.target)*targetStep)
				placed, near := decay(placeDecay*apart), decay(closeDecay*apart)
				u, v := &sources[k.source], &targets[k.target]
				u.plain, u.placed, u.close = u.plain+k.backward, u.placed+placed*k.backward, u.close+near*k.backward
				v.plain, v.placed, v.close = v.plain+k.forward, v.placed+placed*k.forward, v.close+near*k.forward
			}
		}
	}
	var plain, placed, near, misses float32
	weakest := float32(1e9)
	for side := range group {
		scale := linkShare / (counts[1-side] + 2)
		placedScale, closeScale := scale*(placeDecay/2+0.6), scale*(closeDecay/2+0.6)
		for k := range group[side] {
			mass := d.mass[side][starts[side][k]-starts[side][0] : starts[side][k+1]-starts[side][0]]
			sums := [3]logProduct{{product: 1}, {product: 1}, {product: 1}}
			for _, m := range mass {
				sums[0].times(1 + scale*m.plain)
				sums[1].times(1 + placedScale*m.placed)
				sums[2].times(1 + closeScale*m.close)
			}
			own, miss := sums[1].log(), d.missCost(aligner.Side(side), &group[side][k])
			plain, placed, near, misses = plain+sums[0].log(), placed+own, near+sums[2].log(), misses+miss
			if len(group[side]) > 1 {
				support := (own - miss) / sqrt(float32(len(mass)+2))
				weakest = min(weakest, support)
				f[mergedSupport] += support / 2
				f[mergedUnsupported] += decay(own / 2)
			}
		}
		// The words at a bead's two ends say most about whether it is cut in the right place.
		mass := d.mass[side]
		for k := range min(len(mass), int(edgeWords)) {
			f[startSupport] += quickLog(1+placedScale*mass[k].placed) / 8
			f[endSupport] += quickLog(1+placedScale*mass[len(mass)-1-k].placed) / 8
		}
	}
	if weakest < 1e9 {
		f[weakestSupport] = weakest
	}
	f[plainEvidence], f[plainEvidenceByRoot] = plain/10, plain/root
	f[placedEvidence], f[placedEvidenceByRoot] = placed/10, placed/root
	f[closeEvidence], f[closeEvidenceByRoot] = near/10, near/root
	f[missCosts], f[missCostsByRoot] = misses/10, misses/root
	f[rootWords] = root / 5
	f[pairEvidence] = d.grid.evidence(step.From, step.To) / 10
	f[pairEvidenceByRoot] = 10 * f[pairEvidence] / root
}

// describeEdges compares how the two sides begin and end.
func (d *describer) describeEdges(group [2][]sentence, f *features) {
	x, y := &group[0][0], &group[1][0]
	f[openingQuotesDiffer] = one(x.startsQuote != y.startsQuote)
	f[bothOpenQuote] = one(x.startsQuote && y.startsQuote)
	f[casesDiffer] = one(x.startsLower != y.startsLower)
	x, y = &group[0][len(group[0])-1], &group[1][len(group[1])-1]
	f[endingsDiffer] = one(x.ending != y.ending)
	f[closingQuotesDiffer] = one(x.endsQuote != y.endsQuote)
	f[paragraphsMeet] = one(x.endsParagraph && y.endsParagraph) * (d.paragraphTrust[0] + d.paragraphTrust[1]) / 2
	differ := func(end ending) float32 { return one((x.ending == end) != (y.ending == end)) }
	f[questionsDiffer], f[exclamationsDiffer] = differ(endsQuestion), differ(endsExclamation)
	f[bareEndDiffers], f[pauseEndDiffers] = differ(endsBare), differ(endsPause)+differ(endsColon)
	f[bothMarked] = one(x.ending == y.ending && x.ending != endsStop)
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
			if len(sentences) > 1 {
				f[mergesShort] += 20 / (s.length + 20)
			}
			if k == 0 {
				continue
			}
			before := &sentences[k-1]
			f[mergesColon] += one(before.ending == endsColon)
			f[mergesPause] += one(before.ending == endsPause)
			f[mergesBare] += one(before.ending == endsBare)
			f[mergesMarked] += one(before.ending == endsQuestion || before.ending == endsExclamation)
			f[mergesClosedQuote] += one(before.endsQuote)
			f[mergesOpeningQuote] += one(s.startsQuote)
			f[mergesInQuote] += one(before.inQuote)
			f[mergesLowerStart] += one(s.startsLower)
			f[mergesParagraph] += one(s.startsParagraph) * d.paragraphTrust[side]
		}
	}
	f[clauseCountsDiffer] = abs(clauses[0]-clauses[1]) / sqrt(clauses[0]+clauses[1])
	f[quoteCountsDiffer] = min(abs(quotes[0]-quotes[1]), 3) / 2
}

func (d *describer) describeClaims(step lattice.Step, f *features) {
	c, from, to := &d.claims, step.From, step.To
	kept := c.within(d.grid, from, to)
	all := c.totals[0][to.Source] - c.totals[0][from.Source] + c.totals[1][to.Target] - c.totals[1][from.Target]
	cut := max(c.across(d.grid, to), 0)
	f[claimsKept] = quickLog(1 + max(kept, 0))
	f[claimsLeaked] = max(all-2*kept, 0) / sqrt(all+2)
	f[claimsCut], f[claimsCutRoot] = cut/2, quickLog(1+2*cut)
	shape := step.Shape()
	if shape.Source+shape.Target == 2 {
		return
	}
	weakest := float32(1e9)
	for i := from.Source; i < to.Source && shape.Source > 1; i++ {
		weakest = min(weakest, c.within(d.grid, lattice.Point{Source: i, Target: from.Target}, lattice.Point{Source: i + 1, Target: to.Target}))
	}
	for j := from.Target; j < to.Target && shape.Target > 1; j++ {
		weakest = min(weakest, c.within(d.grid, lattice.Point{Source: from.Source, Target: j}, lattice.Point{Source: to.Source, Target: j + 1}))
	}
	f[weakestClaim] = quickLog(0.5 + max(weakest, 0))
	if shape.Source > 1 && shape.Target > 1 {
		least := float32(1e9)
		for i := from.Source + 1; i < to.Source; i++ {
			for j := from.Target + 1; j < to.Target; j++ {
				cut := lattice.Point{Source: i, Target: j}
				least = min(least, kept-c.within(d.grid, from, cut)-c.within(d.grid, cut, to))
			}
		}
		f[cheapestClaimCut] = quickLog(1 + 2*max(least, 0))
	}
}
