package crf

import (
	"cmp"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/words/token"
)

// leastShownLink is the least posterior of a link that is worth a reader's eye.
const leastShownLink = 0.25

// Explain treats each side of the bead as one sentence, so the bead may have gaps.
func (a *advisor) Explain(excerpt *aligner.Bitext, bead aligner.Bead) aligner.Explanation {
	excerpt, bead = a.turnBitext(excerpt), a.turn(aligner.Alignment{bead})[0]
	var joined [2]sentence
	var spans [2][]aligner.Span
	for side := range aligner.Side(2) {
		text := excerpt.Side(side)
		sentences := a.read(side, text)
		for _, id := range bead.Side(side) {
			words := sentences[id].words[:min(len(sentences[id].words), mostWords-len(joined[side].words))]
			joined[side].words, joined[side].origin = append(joined[side].words, words...), sentences[id].origin
			for _, t := range a.lexicon.Side(side).Append(nil, text.Sentences[id].Text)[:len(words)] {
				spans[side] = append(spans[side], aligner.Span{Sentence: id, Start: t.Start, End: t.End})
			}
		}
	}
	n, m := len(spans[0]), len(spans[1])
	explanation := aligner.Explanation{Words: [2]int{n, m}}
	if n > 0 && m > 0 {
		r := a.borrowRefiner()
		defer a.idle.put(r)
		links := r.linker.linkPair(&joined[0], &joined[1], fineDetail)
		explanation.WordEvidence = float64(r.linker.evidence(links, n, m) - (a.chance+a.strength/4)*sqrt(float32(n*m)))
		for _, k := range strongLinks(links, n, m) {
			if a.lexicon.Source.Types[joined[0].words[k.source]].Class != token.Mark {
				explanation.Links = append(explanation.Links, aligner.WordLink{Source: spans[0][k.source], Target: spans[1][k.target], Strength: float64(k.forward)})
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

// strongLinks returns the likely links, the likeliest first, with their posterior as forward.
func strongLinks(links []link, n, m int) []link {
	links = slices.Clone(links)
	// A word's chance of coming from nowhere is set high, so that only clear links are shown.
	totals := [2][]float32{slices.Repeat([]float32{float32(m + 2)}, n), slices.Repeat([]float32{float32(n + 2)}, m)}
	for at := range links {
		k := &links[at]
		near := decay(2 * abs((float32(k.source)+0.5)/float32(n)-(float32(k.target)+0.5)/float32(m)))
		k.forward, k.backward = k.forward*near, k.backward*near
		totals[0][k.source] += k.backward
		totals[1][k.target] += k.forward
	}
	for at, k := range links {
		links[at].forward = sqrt(k.forward / totals[1][k.target] * k.backward / totals[0][k.source])
	}
	links = slices.DeleteFunc(links, func(k link) bool { return k.forward < leastShownLink })
	slices.SortStableFunc(links, func(x, y link) int { return cmp.Compare(y.forward, x.forward) })
	return links
}

// A learned pair was linked more than once, and in a fair share of its words' sightings.
const (
	leastPairCount = 1.2
	leastPairShare = 0.2
)

func (a *advisor) WordPairs() []aligner.WordPair {
	var pairs []aligner.WordPair
	t := a.table
	for u, source := range a.lexicon.Source.Types {
		for _, e := range t.row(int32(u)) {
			// One more sighting each keeps a pair seen twice below one seen a hundred times.
			share := e.count / sqrt((t.seen[0][u]+1)*(t.seen[1][e.target]+1))
			target := a.lexicon.Target.Types[e.target]
			if e.count < leastPairCount || share < leastPairShare || source.Class == token.Mark || target.Class == token.Mark {
				continue
			}
			pair := aligner.WordPair{Source: source.Surface, Target: target.Surface, Weight: float64(min(share, 1))}
			if a.swapped {
				pair.Source, pair.Target = pair.Target, pair.Source
			}
			pairs = append(pairs, pair)
		}
	}
	slices.SortStableFunc(pairs, func(x, y aligner.WordPair) int { return cmp.Compare(y.Weight, x.Weight) })
	return pairs
}
