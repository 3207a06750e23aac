package concordance

import (
	"context"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"beadline/aligner"
	"beadline/aligner/internal/parallel"
)

const (
	// sampledBeads bounds the beads from which translations are chosen. A translation that so
	// many do not show twice is too rare to list.
	sampledBeads = 2000
	// minLogLikelihood is G² at p = 0.0001. Thousands of terms are tried, so a laxer test lets chance ones in.
	minLogLikelihood = 15.1
	// minDice keeps out the words that merely go with the query, at the cost of its rarest translations.
	minDice = 0.1
	// minLift is how many times commoner than elsewhere a term must be opposite the hits.
	minLift = 3
	// A word in more than commonWord of the other beads is grammar, and does not start or end a
	// phrase. Nor does a Han character in more than commonHan of them, which leaves out little but 的.
	commonWord, commonHan = 0.08, 0.4
	// minBeads is how often a term must be seen, unless there are so few hits that twice is a third of them.
	minBeads = 3
	// A longer term takes a shorter one's place if it is in keptShare of its beads: 耶和华 for 耶和.
	keptShare = 0.85
	// listedBonus is what a dictionary's word counts for against one that only the counts speak for.
	listedBonus = 2
)

// candidate is a term that stands opposite some hits.
type candidate struct {
	id   termID
	text string
	// units counts its units, and length is that of the first.
	units, length int
	// ends are the terms of its first and its last unit.
	ends [2]termID
	// listed is set if the dictionary or its spelling ties it to the match.
	listed bool
	// opposite lists the sampled beads that have it, and elsewhere counts the beads without a hit that do.
	opposite  []int
	elsewhere atomic.Int64
}

// contingency holds the counts from which the translations of the hits on one side are chosen.
type contingency struct {
	// candidates are in the order in which they were met.
	candidates []*candidate
	byID       map[termID]*candidate
	// sizes has the number of units in each sampled bead, or 0 once a translation accounts for it.
	sizes []int
	// scale is the number of beads with hits for each sampled one.
	scale                  float64
	otherBeads, otherUnits atomic.Int64
}

// countTerms counts the terms of a side, in the beads with hits and in all the others.
func countTerms(ctx context.Context, documents []*Document, beads [][]*Hit, side aligner.Side) (*contingency, error) {
	c := &contingency{byID: map[termID]*candidate{}, sizes: make([]int, min(len(beads), sampledBeads))}
	c.scale = float64(len(beads)) / float64(len(c.sizes))
	reader := newTermReader()
	for at := range c.sizes {
		c.addOpposite(reader, at, *beads[at*len(beads)/len(c.sizes)][0])
	}
	c.dropSingles()

	hasHit := map[*Document][]bool{}
	for _, document := range documents {
		hasHit[document] = make([]bool, len(document.Beads))
	}
	for _, hits := range beads {
		hasHit[hits[0].Document][hits[0].Bead] = true
	}
	type job struct {
		document *Document
		from     int
	}
	var jobs []job
	for _, document := range documents {
		for from := 0; from < len(document.Beads); from += beadsPerJob {
			jobs = append(jobs, job{document, from})
		}
	}
	return c, parallel.Each(ctx, len(jobs), func() func(int) {
		reader, seen := newTermReader(), []*candidate(nil)
		return func(at int) {
			document, from := jobs[at].document, jobs[at].from
			for bead := from; bead < min(from+beadsPerJob, len(document.Beads)); bead++ {
				if !hasHit[document][bead] && document.Beads[bead].Paired() {
					reader.read(document, bead, side)
					seen = c.addElsewhere(reader, seen[:0])
				}
			}
		}
	})
}

func (c *contingency) addOpposite(reader *termReader, at int, hit Hit) {
	reader.read(hit.Document, hit.Bead, hit.Side.Other())
	c.sizes[at] = len(reader.units)
	isListed := listedFor(hit)
	for first, start := range reader.units {
		for t := range reader.termsAt(first) {
			known := c.byID[t.id]
			if known == nil {
				span := reader.span(t)
				known = &candidate{
					id: t.id, text: reader.text[span.Start:span.End], units: t.last - first + 1,
					length: start.length, ends: [2]termID{start.id, reader.units[t.last].id},
				}
				known.listed = isListed(known.text)
				c.byID[t.id], c.candidates = known, append(c.candidates, known)
			}
			if count := len(known.opposite); count == 0 || known.opposite[count-1] != at {
				known.opposite = append(known.opposite, at)
			}
		}
	}
}

// dropSingles drops the terms that only chance speaks for. The start of a listed term stays
// in byID, since counting stops at the first term that is not there.
func (c *contingency) dropSingles() {
	c.candidates = slices.DeleteFunc(c.candidates, func(each *candidate) bool {
		single := len(each.opposite) < 2 && !each.listed
		if single && len(c.sizes) == sampledBeads {
			delete(c.byID, each.id)
		}
		return single
	})
}

func (c *contingency) addElsewhere(reader *termReader, seen []*candidate) []*candidate {
	c.otherBeads.Add(1)
	c.otherUnits.Add(int64(len(reader.units)))
	for first := range reader.units {
		for t := range reader.termsAt(first) {
			known := c.byID[t.id]
			if known == nil {
				break
			}
			if !slices.Contains(seen, known) {
				seen = append(seen, known)
				known.elsewhere.Add(1)
			}
		}
	}
	return seen
}

// choose returns the translations, the surest first. Each is chosen among the beads that the
// earlier ones leave, so that a word which only accompanies one is not taken for another.
func (c *contingency) choose() []termID {
	c.candidates = slices.DeleteFunc(c.candidates, func(each *candidate) bool {
		return each.units > 1 && !each.listed && (c.isCommon(each.ends[0]) || c.isCommon(each.ends[1]))
	})
	var chosen []termID
	for len(chosen) < maxTranslations {
		beads, units := 0, 0
		for _, size := range c.sizes {
			beads, units = beads+min(size, 1), units+size
		}
		var best *candidate
		bestScore := 0.0
		for _, each := range c.candidates {
			each.opposite = slices.DeleteFunc(each.opposite, func(at int) bool { return c.sizes[at] == 0 })
			if score := c.score(each, beads, units); score > bestScore {
				best, bestScore = each, score
			}
		}
		if best == nil {
			break
		}
		best = c.wholeTerm(best)
		for _, at := range best.opposite {
			c.sizes[at] = 0
		}
		chosen = append(chosen, best.id)
	}
	return chosen
}

func (c *contingency) isCommon(id termID) bool {
	unit := c.byID[id]
	if unit == nil {
		return false
	}
	share := float64(unit.elsewhere.Load()) / float64(c.otherBeads.Load())
	return unit.length == wordLength && share > commonWord || unit.length == hanLength && share > commonHan
}

// score is the Dice coefficient 2a / (h + a + b), for a term in a of the h beads that are left
// and in b others, or 0 if chance could explain it. The test is Dunning's G² for two rates. They
// are per word and not per bead, since long beads have both more hits and more of any term.
func (c *contingency) score(term *candidate, beads, units int) float64 {
	if len(term.opposite) == 0 || !term.listed && len(term.opposite) < min(minBeads, max(2, len(c.sizes)/3)) {
		return 0
	}
	a, b := float64(len(term.opposite)), float64(term.elsewhere.Load())
	here, elsewhere := float64(units), float64(c.otherUnits.Load())
	dice := 2 * a / (float64(beads) + a + b/c.scale)
	switch {
	case a*elsewhere < minLift*b*here:
		return 0
	case term.listed:
		return listedBonus * dice
	}
	rate := (a + b) / (here + elsewhere)
	logLikelihood := 2 * a * math.Log(a/(here*rate))
	if b > 0 {
		logLikelihood += 2 * b * math.Log(b/(elsewhere*rate))
	}
	if logLikelihood < minLogLikelihood || dice < minDice {
		return 0
	}
	return dice
}

// wholeTerm returns the longest term of which a term is nearly always a part.
func (c *contingency) wholeTerm(part *candidate) *candidate {
	whole := part
	for _, each := range c.candidates {
		if each.units > whole.units && (each.listed || !whole.listed) && strings.Contains(each.text, part.text) &&
			float64(len(each.opposite)) >= keptShare*float64(len(part.opposite)) &&
			(each.listed || float64(each.elsewhere.Load()) >= keptShare*float64(part.elsewhere.Load())) {
			whole = each
		}
	}
	return whole
}
