package crf

import (
	"cmp"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordmodel"
)

// Explain treats each side of the bead as one sentence, so the bead may have gaps.
func (a *advisor) Explain(excerpt *aligner.Bitext, bead aligner.Bead) aligner.Explanation {
	bead = a.turn(aligner.Alignment{bead})[0]
	s, guide := a.traceExcerpt(excerpt, nil)
	excerpt = a.turnBitext(excerpt)
	var joined [2]wordmodel.Sentence
	var spans [2][]aligner.Span
	for side := range aligner.Side(2) {
		text := excerpt.Side(side)
		sentences := s.sides[side]
		for _, id := range bead.Side(side) {
			words := sentences[id].Words[:min(len(sentences[id].Words), wordmodel.MaxWords-len(joined[side].Words))]
			joined[side].Words, joined[side].Place = append(joined[side].Words, words...), sentences[id].Place
			for _, t := range a.lexicon.Side(side).Append(nil, text.Sentences[id].Text)[:len(words)] {
				spans[side] = append(spans[side], aligner.Span{Sentence: id, Start: t.Start, End: t.End})
			}
		}
	}
	n, m := len(spans[0]), len(spans[1])
	explanation := aligner.Explanation{Words: [2]int{n, m}, Evidence: a.beadEvidence(s, guide, bead)}
	if n > 0 && m > 0 {
		r := a.borrowRefiner()
		defer a.idle.put(r)
		links := r.linker.Pair(&joined[0], &joined[1], wordmodel.Fine())
		explanation.WordEvidence = float64(r.linker.Evidence(links, n, m) - (a.chance+a.strength/4)*fastmath.Sqrt(float32(n*m)))
		for _, k := range wordmodel.StrongLinks(links, n, m) {
			if a.lexicon.Source.Types[joined[0].Words[k.Source]].Class != token.Mark {
				explanation.Links = append(explanation.Links, aligner.WordLink{Source: spans[0][k.Source], Target: spans[1][k.Target], Strength: float64(k.Forward)})
			}
		}
	}
	if a.swapped {
		explanation.Words = [2]int{m, n}
		for k, l := range explanation.Links {
			explanation.Links[k].Source, explanation.Links[k].Target = l.Target, l.Source
		}
	}
	return explanation
}

// beadEvidence counts a run of unpaired sentences as so many beads.
func (a *advisor) beadEvidence(s *stretch, guide []lattice.Point, bead aligner.Bead) aligner.Evidence {
	if !bead.Contiguous() {
		return aligner.Evidence{}
	}
	var path lattice.Path
	var boxes []lattice.Box
	if bead.Paired() {
		from := lattice.Point{Source: bead.Source[0], Target: bead.Target[0]}
		box := lattice.Box{From: from, To: lattice.Point{Source: from.Source + len(bead.Source), Target: from.Target + len(bead.Target)}}
		path, boxes = lattice.Path{{From: box.From, To: box.To}}, []lattice.Box{box}
	} else {
		for side := range aligner.Side(2) {
			for _, id := range bead.Side(side) {
				path = append(path, lattice.Alone(side, id))
			}
		}
	}
	r := a.borrowRefiner()
	defer a.idle.put(r)
	r.linkTube(s, guide, boxes...)
	r.shareWords()
	return r.pathEvidence(a.model, path)
}

// A learned pair was linked more than once, and in a fair share of its words' sightings.
const (
	minPairCount = 1.2
	minPairShare = 0.2
)

func (a *advisor) WordPairs() []aligner.WordPair {
	var pairs []aligner.WordPair
	for c := range a.table.Counts() {
		// One more sighting each keeps a pair seen twice below one seen a hundred times.
		share := c.Links / fastmath.Sqrt((a.table.Seen(aligner.Source, c.Source)+1)*(a.table.Seen(aligner.Target, c.Target)+1))
		source, target := a.lexicon.Source.Types[c.Source], a.lexicon.Target.Types[c.Target]
		if c.Links < minPairCount || share < minPairShare || source.Class == token.Mark || target.Class == token.Mark {
			continue
		}
		pair := aligner.WordPair{Source: source.Surface, Target: target.Surface, Weight: float64(min(share, 1))}
		if a.swapped {
			pair.Source, pair.Target = pair.Target, pair.Source
		}
		pairs = append(pairs, pair)
	}
	slices.SortStableFunc(pairs, func(x, y aligner.WordPair) int { return cmp.Compare(y.Weight, x.Weight) })
	return pairs
}
