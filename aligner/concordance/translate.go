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

// maxTranslations is how many are sought in one language. Beyond it, most are wrong.
const maxTranslations = 8

// Translation is a word or a phrase that stands opposite the query more often than chance explains.
type Translation struct {
	// Text is its commonest form. Forms with the same stem count as one.
	Text string
	// Side is where it stands. Each Language of a corpus has translations of its own.
	Side     aligner.Side
	Language aligner.Language
	// Hits counts the hits that it translates. No hit has two translations.
	Hits int

	rank int
}

// Translate works out the likeliest translations of what was found in some documents, and
// returns them, the commonest first. The hits must be in reading order. Each is given its translation.
func Translate(ctx context.Context, documents []*Document, hits []Hit) ([]*Translation, error) {
	var all []*Translation
	for _, g := range groupHits(hits) {
		alike := slices.DeleteFunc(slices.Clone(documents), func(d *Document) bool { return d.Bitext.Side(g.side).Language.Base() != g.language })
		counts, err := countTerms(ctx, alike, g.beads, g.side)
		if err != nil {
			return nil, err
		}
		translations, err := g.mark(ctx, counts.choose())
		if err != nil {
			return nil, err
		}
		all = append(all, translations...)
	}
	slices.SortStableFunc(all, func(x, y *Translation) int { return y.Hits - x.Hits })
	for rank, t := range all {
		t.rank = rank
	}
	return all, nil
}

// group is the hits, bead by bead, that have one side in one language opposite them.
type group struct {
	side     aligner.Side
	language aligner.Language
	beads    [][]*Hit
}

// groupHits clears the hits' translations, and leaves out those with nothing opposite.
func groupHits(hits []Hit) []group {
	var groups []group
	for at := range hits {
		hit, side := &hits[at], hits[at].Side.Other()
		if hit.Translation, hit.Translated = nil, (Span{}); !hit.Document.Beads[hit.Bead].Paired() {
			continue
		}
		language := hit.Document.Bitext.Side(side).Language.Base()
		k := slices.IndexFunc(groups, func(g group) bool { return g.side == side && g.language == language })
		if k < 0 {
			k, groups = len(groups), append(groups, group{side: side, language: language})
		}
		g := &groups[k]
		if last := len(g.beads) - 1; last >= 0 && g.beads[last][0].Document == hit.Document && g.beads[last][0].Bead == hit.Bead {
			g.beads[last] = append(g.beads[last], hit)
		} else {
			g.beads = append(g.beads, []*Hit{hit})
		}
	}
	return groups
}

// occurrence is a place where the chosen term with a rank stands.
type occurrence struct {
	Span
	rank int
}

// mark gives the hits their translations, and returns those that some hit has.
func (g group) mark(ctx context.Context, chosen []termID) ([]*Translation, error) {
	beads, side := g.beads, g.side
	translations := make([]*Translation, len(chosen))
	for rank := range translations {
		translations[rank] = &Translation{Side: side, Language: g.language}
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
	for _, t := range translations {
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
