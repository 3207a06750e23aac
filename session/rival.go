package session

import (
	"cmp"
	"slices"

	"beadline/aligner"
)

// rivalCandidates is how many readings the advisor is asked for. One is the present one, and
// another may differ from it only away from the spot.
const rivalCandidates = 3

// Rival is the likeliest reading of a spot other than the present one, and how the two compare.
type Rival struct {
	Alternative
	// Evidence is in log odds. Above 0 a kind speaks for the present reading, and below for the rival.
	Evidence aligner.Evidence
	// Lost are the pairs of words that the rival would part, and Gained those that only it
	// brings together. The strongest come first.
	Lost, Gained []aligner.WordLink
}

// AskRival returns a function that finds the rival at a bead, if Alternatives has any. That takes
// some milliseconds, and any goroutine may call it.
func (r *Review) AskRival(at int) func() (Rival, bool) {
	q := r.question(at)
	return func() (Rival, bool) {
		if q != nil {
			for _, a := range q.alternatives(rivalCandidates) {
				if !a.Current {
					return q.compare(a), true
				}
			}
		}
		return Rival{}, false
	}
}

func (q *question) compare(a Alternative) Rival {
	if q.spot.Scored {
		// The two exclude each other, and the bead's probability may come from more context.
		a.Probability = min(a.Probability, 1-q.spot.Probability)
	}
	present, lost := q.weigh(a.replaced, a.Beads)
	other, gained := q.weigh(a.Beads, a.replaced)
	return Rival{Alternative: a, Lost: lost, Gained: gained, Evidence: aligner.Evidence{
		Words: present.Words - other.Words, Length: present.Length - other.Length,
		Punctuation: present.Punctuation - other.Punctuation, Shape: present.Shape - other.Shape, Time: present.Time - other.Time,
	}}
}

// weigh sums the evidence for one reading, and returns those of its links that another parts.
func (q *question) weigh(reading, other aligner.Alignment) (sum aligner.Evidence, parted []aligner.WordLink) {
	for _, bead := range reading {
		explanation := q.explain(q.advisor, bead)
		sum = sum.Plus(explanation.Evidence)
		for _, link := range explanation.Links {
			if !slices.ContainsFunc(other, func(bead aligner.Bead) bool {
				return slices.Contains(bead.Source, link.Source.Sentence) && slices.Contains(bead.Target, link.Target.Sentence)
			}) {
				parted = append(parted, link)
			}
		}
	}
	slices.SortStableFunc(parted, func(a, b aligner.WordLink) int { return cmp.Compare(b.Strength, a.Strength) })
	return sum, parted
}
