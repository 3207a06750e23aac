package concordance

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/parallel"
)

// maxTranslations is how many are sought for the hits of one side. Beyond it, most are wrong.
const maxTranslations = 8

// Translation is a word or a phrase that stands opposite the query more often than chance explains.
type Translation struct {
	// Text is its commonest form. Forms with the same stem count as one.
	Text string
	// Side is where it stands.
	Side aligner.Side
	// Hits counts the hits that it translates. No hit has two translations.
	Hits int

	rank int
}

// Translate works out the likeliest translations of what was found in some documents, and
// returns them, the commonest first. The hits must be in reading order. Each is given its translation.
func Translate(ctx context.Context, documents []*Document, hits []Hit) ([]*Translation, error) {
	var all []*Translation
	for _, side := range [...]aligner.Side{aligner.Source, aligner.Target} {
		beads := pairedBeads(hits, side)
		if len(beads) == 0 {
			continue
		}
		counts, err := countTerms(ctx, documents, beads, side.Other())
		if err != nil {
			return nil, err
		}
		translations, err := markTranslations(ctx, beads, counts.choose(), side.Other())
		if err != nil {
			return nil, err
		}
		all = append(all, translations...)
	}
	slices.SortStableFunc(all, func(x, y *Translation) int { return y.Hits - x.Hits })
	return all, nil
}

// pairedBeads groups the hits of one side by bead, clears their translations, and leaves out those with nothing opposite.
func pairedBeads(hits []Hit, side aligner.Side) [][]*Hit {
	var beads [][]*Hit
	for at := range hits {
		hit := &hits[at]
		if hit.Side != side || !hit.Document.Beads[hit.Bead].Paired() {
			continue
		}
		hit.Translation, hit.Translated = nil, Span{}
		if last := len(beads) - 1; last >= 0 && beads[last][0].Document == hit.Document && beads[last][0].Bead == hit.Bead {
			beads[last] = append(beads[last], hit)
		} else {
			beads = append(beads, []*Hit{hit})
		}
	}
	return beads
}

// occurrence is a place where the chosen term with a rank stands.
type occurrence struct {
	Span
	rank int
}

func markTranslations(ctx context.Context, beads [][]*Hit, chosen []termID, side aligner.Side) ([]*Translation, error) {
	translations := make([]*Translation, len(chosen))
	for rank := range translations {
		translations[rank] = &Translation{Side: side}
	}
	err := parallel.Chunks(ctx, len(beads), beadsPerJob, func() func(from, to int) {
		reader := newTermReader()
		return func(from, to int) {
			for _, hits := range beads[from:to] {
				reader.read(hits[0].Document, hits[0].Bead, side)
				pairUp(hits, occurrences(reader, chosen), translations)
			}
		}
	})
	forms := map[*Translation]map[string]int{}
	for _, hit := range slices.Concat(beads...) {
		if t := hit.Translation; t != nil {
			if t.Hits++; t.Hits == 1 {
				forms[t] = map[string]int{}
			}
			forms[t][hit.Text(side)[hit.Translated.Start:hit.Translated.End]]++
		}
	}
	translations = slices.DeleteFunc(translations, func(t *Translation) bool { return t.Hits == 0 })
	slices.SortStableFunc(translations, func(x, y *Translation) int { return y.Hits - x.Hits })
	for rank, t := range translations {
		t.rank = rank
		t.Text = slices.MaxFunc(slices.Sorted(maps.Keys(forms[t])), func(x, y string) int { return forms[t][x] - forms[t][y] })
	}
	return translations, err
}

// occurrences returns where the chosen terms stand in the reader's text, the surest term first.
func occurrences(reader *termReader, chosen []termID) []occurrence {
	var found []occurrence
	for first := range reader.units {
		for t := range reader.termsAt(first) {
			if rank := slices.Index(chosen, t.id); rank >= 0 {
				found = append(found, occurrence{reader.span(t), rank})
			}
		}
	}
	slices.SortStableFunc(found, func(x, y occurrence) int { return x.rank - y.rank })
	return found
}

// pairUp gives the hits of one bead an occurrence each, for as long as both last. The surest
// term goes first, and within it the pair whose places in the two texts are most alike.
func pairUp(hits []*Hit, found []occurrence, translations []*Translation) {
	// maxPairs bounds the work on a bead that is a whole chapter; some of its hits then go without.
	const maxPairs = 10_000
	type pair struct {
		hit *Hit
		occurrence
		distance float64
	}
	own, other := float64(len(hits[0].Text(hits[0].Side))), float64(len(hits[0].Text(hits[0].Side.Other())))
	var pairs []pair
	for _, o := range found[:min(len(found), maxPairs/len(hits)+1)] {
		for _, hit := range hits {
			pairs = append(pairs, pair{hit, o, math.Abs(float64(hit.Match.Start)/own - float64(o.Start)/other)})
		}
	}
	slices.SortStableFunc(pairs, func(x, y pair) int { return cmp.Or(x.rank-y.rank, cmp.Compare(x.distance, y.distance)) })
	var taken []Span
	for _, p := range pairs {
		if p.hit.Translation == nil && !slices.ContainsFunc(taken, func(s Span) bool { return s.Start < p.End && p.Start < s.End }) {
			p.hit.Translation, p.hit.Translated, taken = translations[p.rank], p.Span, append(taken, p.Span)
		}
	}
}
