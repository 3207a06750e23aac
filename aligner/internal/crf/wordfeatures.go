package crf

import (
	"math"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/scratch"
	"beadline/aligner/internal/words/wordmodel"
)

// linkMass is the sum of one word's links within a bead, three ways. With d the difference
// between two words' relative places in the bead, a link counts
//
//	plain:  in full
//	placed: e^(−placeDecay·d)
//	close:  e^(−closeDecay·√words·d), which stays a few words wide in a long bead
//
// The evidence of a word is then log(1 + λ·mass / (n + 2)), as in linker.evidence.
type linkMass struct {
	plain, placed, close float32
}

const (
	placeDecay = 4
	closeDecay = 1.5
	// edgeWords is how many words at each end of a bead get features of their own.
	edgeWords = 4
)

// kernelScale is about 1 / the mean of e^(−rate·d) over chance pairs of places.
func kernelScale(rate float32) float32 { return rate/2 + 0.6 }

func (d *describer) describeWords(step lattice.Step, group [2][]sentence, f *features) {
	starts := [2][]int32{d.words[0][step.From.Source : step.To.Source+1], d.words[1][step.From.Target : step.To.Target+1]}
	var counts [2]float32
	for side := range starts {
		n := int(starts[side][len(group[side])] - starts[side][0])
		counts[side], d.mass[side] = float32(n), scratch.Zeroed(d.mass[side], n)
	}
	root := fastmath.Sqrt(counts[0] + counts[1] + 4)
	d.sumLinks(step.From, starts, closeDecay*root)

	var sum linkMass
	var misses float32
	weakest := float32(math.MaxFloat32)
	for side, sentences := range group {
		share := wordmodel.LinkWeight / (counts[1-side] + 2)
		scale := linkMass{share, share * kernelScale(placeDecay), share * kernelScale(closeDecay*root)}
		for k := range sentences {
			mass := d.mass[side][starts[side][k]-starts[side][0] : starts[side][k+1]-starts[side][0]]
			own, miss := evidenceOf(mass, scale), d.table.MissCost(aligner.Side(side), sentences[k].Words)
			sum, misses = linkMass{sum.plain + own.plain, sum.placed + own.placed, sum.close + own.close}, misses+miss
			if len(sentences) > 1 { // each sentence of a merged side should earn its place
				support := (own.placed - miss) / fastmath.Sqrt(float32(len(mass)+2))
				weakest = min(weakest, support)
				f[weakestSupport] = weakest
				f[mergedSupport] += support / 2
				f[mergedUnsupported] += fastmath.Decay(own.placed / 2)
			}
		}
		d.describeGaps(d.mass[side], scale.placed, f)
	}
	surplus := counts[0]*d.wordRatio - counts[1]
	f[plainEvidence], f[plainEvidenceByRoot] = sum.plain/10, sum.plain/root
	f[placedEvidence], f[placedEvidenceByRoot] = sum.placed/10, sum.placed/root
	f[closeEvidence], f[closeEvidenceByRoot] = sum.close/10, sum.close/root
	f[missCosts], f[missCostsByRoot] = misses/10, misses/root
	f[wordCountMismatch] = fastmath.Log(1 + surplus*surplus/(counts[0]*d.wordRatio+counts[1]+4)*usualSpread/d.spread)
	f[rootWords] = root / 5
	pairs := d.grid.Evidence(step.From, step.To)
	f[pairEvidence], f[pairEvidenceByRoot] = pairs/10, pairs/root
	f[deficit] = d.deficit(sum.plain, counts[0]+counts[1])
}

// deficit is the log of how far the evidence of some words falls short of what is usual in the document.
func (d *describer) deficit(evidence, words float32) float32 {
	usual := max(d.strength+d.chance, 0) * words / 2
	return max(fastmath.Log((usual+2)/(evidence+2)), 0)
}

// sumLinks fills mass for the bead whose sentences start at the given running totals of words.
func (d *describer) sumLinks(from lattice.Point, starts [2][]int32, closeRate float32) {
	sourceStep, targetStep := 1/float32(max(len(d.mass[0]), 1)), 1/float32(max(len(d.mass[1]), 1))
	for a := range len(starts[0]) - 1 {
		sourceStart := starts[0][a] - starts[0][0]
		for b := range len(starts[1]) - 1 {
			targetStart := starts[1][b] - starts[1][0]
			sources, targets := d.mass[0][sourceStart:], d.mass[1][targetStart:]
			shift := (float32(sourceStart)+0.5)*sourceStep - (float32(targetStart)+0.5)*targetStep
			for _, k := range d.grid.Links(from.Source+a, from.Target+b) {
				apart := fastmath.Abs(shift + float32(k.Source)*sourceStep - float32(k.Target)*targetStep)
				placed, near := fastmath.Decay(placeDecay*apart), fastmath.Decay(closeRate*apart)
				u, v := &sources[k.Source], &targets[k.Target]
				u.plain, u.placed, u.close = u.plain+k.Backward, u.placed+placed*k.Backward, u.close+near*k.Backward
				v.plain, v.placed, v.close = v.plain+k.Forward, v.placed+placed*k.Forward, v.close+near*k.Forward
			}
		}
	}
}

func evidenceOf(words []linkMass, scale linkMass) linkMass {
	plain, placed, near := fastmath.NewLogProduct(), fastmath.NewLogProduct(), fastmath.NewLogProduct()
	for _, mass := range words {
		plain.Times(1 + scale.plain*mass.plain)
		placed.Times(1 + scale.placed*mass.placed)
		near.Times(1 + scale.close*mass.close)
	}
	return linkMass{plain.Log(), placed.Log(), near.Log()}
}

// describeGaps looks for runs of untranslated words. Those at a bead's two ends say most
// about whether it is cut in the right place.
func (d *describer) describeGaps(words []linkMass, scale float32, f *features) {
	first, gap, longest := len(words), 0, 0
	for k, mass := range words {
		if gap++; scale*mass.placed > 1 {
			first, gap = min(first, k), 0
		}
		longest = max(longest, gap)
	}
	f[longestGap] += float32(longest) / 10 * min(d.strength, 4)
	f[startGap] += fastmath.Log(1+float32(first)) / 2
	f[endGap] += fastmath.Log(1+float32(gap)) / 2
	count := min(len(words), edgeWords)
	f[startSupport] += evidenceOf(words[:count], linkMass{placed: scale}).placed / 8
	f[endSupport] += evidenceOf(words[len(words)-count:], linkMass{placed: scale}).placed / 8
}
