package crf

import (
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/parallel"
	"beadline/aligner/internal/words/wordmodel"
	"beadline/aligner/internal/words/wordpair"
)

// document is a bitext made ready for alignment, and what has been learned of it so far.
type document struct {
	profile
	model *Model
	// swapped is set if the caller's target is this document's source.
	swapped       bool
	lexicon       *wordpair.Lexicon
	sides         [2][]sentence
	hasParagraphs bool
	prior, table  *wordmodel.Table
	pinned        aligner.Alignment
	pins          *lattice.Pins
	idle          refinerPool
}

func newDocument(model *Model, bitext *aligner.Bitext, options aligner.Options) *document {
	d := &document{model: model, swapped: shouldSwap(bitext)}
	bitext, d.pinned = d.turnBitext(bitext), slices.Clone(d.turn(options.Pinned))
	for k := range d.pinned {
		d.pinned[k].Status = aligner.Confirmed // so that they are learned from as sure
	}
	d.chinese = isChinese(&bitext.Source) && !isChinese(&bitext.Target)
	parallel.Both(func() { d.lexicon = wordpair.Build(bitext, options); d.prior = wordmodel.Prior(d.lexicon) }, func() {
		d.sides = [2][]sentence{describe(&bitext.Source), describe(&bitext.Target)}
	})
	for side := range aligner.Side(2) {
		for id := range d.sides[side] {
			words := d.lexicon.Side(side).Sentence(id)
			d.sides[side][id].Words = words[:min(len(words), wordmodel.MaxWords)]
		}
	}
	d.table, d.pins = d.prior, lattice.NewPins(d.end(), d.pinned)
	d.hasParagraphs = hasParagraphs(d.sides[0]) && hasParagraphs(d.sides[1])
	return d
}

// hasParagraphs is false for a text that is all one paragraph.
func hasParagraphs(sentences []sentence) bool {
	return slices.ContainsFunc(sentences, func(s sentence) bool { return s.startsParagraph })
}

func isChinese(text *aligner.Text) bool { return text.Language.Base() == "zh" }

// shouldSwap puts the sides in an order that depends only on the texts, so that the result
// is the same whichever is called the source: Chinese first, or else the one with fewer sentences.
func shouldSwap(bitext *aligner.Bitext) bool {
	source, target := &bitext.Source, &bitext.Target
	if isChinese(source) != isChinese(target) {
		return isChinese(target)
	}
	if len(source.Sentences) != len(target.Sentences) {
		return len(source.Sentences) > len(target.Sentences)
	}
	for id, s := range source.Sentences {
		if t := target.Sentences[id]; s.Text != t.Text {
			return s.Text > t.Text
		}
	}
	return false
}

// turn takes beads from the caller's order of sides to the document's, or back.
func (d *document) turn(beads aligner.Alignment) aligner.Alignment {
	if !d.swapped {
		return beads
	}
	turned := make(aligner.Alignment, len(beads))
	for k, bead := range beads {
		bead.Source, bead.Target = bead.Target, bead.Source
		turned[k] = bead
	}
	return turned
}

func (d *document) turnBitext(bitext *aligner.Bitext) *aligner.Bitext {
	if !d.swapped {
		return bitext
	}
	return &aligner.Bitext{Source: bitext.Target, Target: bitext.Source}
}

func (d *document) stretchOf(box lattice.Box) *stretch {
	return newStretch(&d.profile, d.sides[0][box.From.Source:box.To.Source], d.sides[1][box.From.Target:box.To.Target], d.pins.Within(box))
}

func (d *document) whole() *stretch { return d.stretchOf(lattice.Box{To: d.end()}) }

func (d *document) end() lattice.Point {
	return lattice.Point{Source: len(d.sides[0]), Target: len(d.sides[1])}
}

// sampleSize is how many pairs of sentences show what a document's evidence is like.
const sampleSize = 200

// measureEvidence sets the evidence for each word in chance pairs and in the 1:1 beads found.
func (d *document) measureEvidence(beads aligner.Alignment) {
	if len(d.sides[0]) == 0 || len(d.sides[1]) == 0 {
		return
	}
	r := d.borrowRefiner()
	defer d.idle.put(r)
	l := r.linker
	var distance, weight float32
	density := func(level wordmodel.Detail, count int, pair func(k int) (i, j int)) float32 {
		var evidence, words float32
		for k := range count {
			i, j := pair(k)
			source, target := &d.sides[0][i].Sentence, &d.sides[1][j].Sentence
			links := l.Pair(source, target, level)
			evidence += l.Evidence(links, len(source.Words), len(target.Words))
			own, count := l.Displacement(links, len(source.Words), len(target.Words))
			distance, weight = distance+own, weight+count
			words += fastmath.Sqrt(float32(len(source.Words) * len(target.Words)))
		}
		return evidence / (words + 1)
	}
	// Neighbours share a subject, which is the chance that matters: each sampled sentence
	// is set against one a little way from its place on the path or the diagonal.
	var ones []lattice.Point
	for _, bead := range beads {
		if len(bead.Source) == 1 && len(bead.Target) == 1 {
			ones = append(ones, lattice.Point{Source: bead.Source[0], Target: bead.Target[0]})
		}
	}
	n, m := len(d.sides[0]), len(d.sides[1])
	count := min(sampleSize, len(ones))
	unrelated := func(k int) (int, int) {
		at := lattice.Point{Source: k * n / sampleSize, Target: k * m / sampleSize}
		if count > 0 {
			at = ones[k*len(ones)/sampleSize]
		}
		return at.Source, (at.Target + 5 + k%7) % m
	}
	// In a few sentences there is no unrelated pair to be had.
	trust := min(float32(m)/20, 1)
	d.coarseChance = trust * density(wordmodel.Coarse(), sampleSize, unrelated)
	if beads == nil { // the first search needs no more
		return
	}
	d.chance = trust * density(wordmodel.Fine(), sampleSize, unrelated)
	distance, weight = 0, 0
	d.strength = density(wordmodel.Fine(), count, func(k int) (int, int) { at := ones[k*len(ones)/count]; return at.Source, at.Target }) - d.chance
	// Two places drawn at random lie a third of a sentence apart. A few links of the usual kind are added.
	const usualLinks, usualDistance = 20, 0.13
	d.order = 1 - 3*(distance+usualLinks*usualDistance)/(weight+usualLinks)
}
