package eval

import (
	"slices"

	"beadline/aligner"
)

// Ratings count the answers that several annotators gave to the same yes-or-no questions.
type Ratings struct {
	// Answers counts every annotator's answer to every question, and Yes those that are yes.
	Answers, Yes int64
	// Pairs counts each two answers to one question, and Disagreements those that differ.
	Pairs, Disagreements int64
}

// Kappa is Fleiss' κ = (P − Pe) / (1 − Pe), which for two annotators is Scott's π. P is the
// share of pairs that agree, and Pe = p² + (1 − p)² the share expected by chance, where p is the
// share of answers that are yes. It reports false if all answers are the same, since κ is then 0/0.
//
// J. L. Fleiss, "Measuring nominal scale agreement among many raters", Psychological Bulletin 76(5), 1971.
func (r Ratings) Kappa() (float64, bool) {
	if r.Pairs == 0 || r.Yes == 0 || r.Yes == r.Answers {
		return 0, false
	}
	// By way of the disagreements, since P and Pe may both be within rounding of 1.
	p := float64(r.Yes) / float64(r.Answers)
	return 1 - float64(r.Disagreements)/float64(r.Pairs)/(2*p*(1-p)), true
}

func (r *Ratings) add(other Ratings) {
	r.Answers += other.Answers
	r.Yes += other.Yes
	r.Pairs += other.Pairs
	r.Disagreements += other.Disagreements
}

// rate adds some questions, given the sorted numbers of those to which each annotator said yes.
func (r *Ratings) rate(questions int, yes [][]int) {
	annotators := int64(len(yes))
	r.Answers += int64(questions) * annotators
	r.Pairs += int64(questions) * annotators * (annotators - 1) / 2
	for k, own := range yes {
		r.Yes += int64(len(own))
		for _, other := range yes[:k] {
			r.Disagreements += int64(len(own) + len(other) - 2*countCommon(own, other))
		}
	}
}

func countCommon(a, b []int) int {
	common := 0
	for _, item := range a {
		if _, found := slices.BinarySearch(b, item); found {
			common++
		}
	}
	return common
}

// Concord says how far two or more annotators agree, on one document or on several.
type Concord struct {
	// Beads counts each annotator's beads, and Unanimous the beads that all have.
	Beads     []int
	Unanimous int
	// Pairs has the overlap of each two annotators: 0 and 1, 0 and 2, …, 1 and 2, and so on.
	Pairs []Overlap
	// Links asks, of each source sentence with each target sentence, whether they are in one bead.
	// Boundaries asks the same of each sentence with the next one of its text.
	Links, Boundaries Ratings
}

// ConcordOf compares two or more alignments of the same texts, whose sizes are given by side.
// Where a bead names a sentence beyond them, the text is taken to reach that far.
func ConcordOf(sizes [2]int, alignments ...aligner.Alignment) Concord {
	var c Concord
	sets := newBeadSets(alignments)
	for k, alignment := range alignments {
		c.Beads = append(c.Beads, len(sets[k].beads))
		for _, other := range alignments[k+1:] {
			c.Pairs = append(c.Pairs, Agreement(alignment, other))
		}
	}
	for _, key := range sets[0].keys {
		if allHave(sets, key) {
			c.Unanimous++
		}
	}
	var held [2][]int
	for _, side := range sides {
		if held[side] = heldSentences(sets, side); len(held[side]) > 0 {
			sizes[side] = max(sizes[side], slices.Max(held[side])+1)
		}
	}
	c.Links = rateLinks(sets, held[aligner.Source], sizes)
	for _, side := range sides {
		c.Boundaries.add(rateBoundaries(sets, side, held[side], sizes[side]))
	}
	return c
}

// heldSentences returns, in order, the sentences of a side that are in anyone's bead.
func heldSentences(sets []*beadSet, side aligner.Side) []int {
	var ids []int
	for _, set := range sets {
		for id := range set.holders[side] {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func rateLinks(sets []*beadSet, sources []int, sizes [2]int) Ratings {
	var ratings Ratings
	partners := make([][]int, len(sets))
	ratings.rate((sizes[aligner.Source]-len(sources))*sizes[aligner.Target], partners)
	for _, id := range sources {
		for k, set := range sets {
			partners[k] = partners[k][:0]
			for _, holder := range set.holders[aligner.Source][id] {
				partners[k] = append(partners[k], set.beads[holder].Target...)
			}
			slices.Sort(partners[k])
			partners[k] = slices.Compact(partners[k])
		}
		ratings.rate(sizes[aligner.Target], partners)
	}
	return ratings
}

func rateBoundaries(sets []*beadSet, side aligner.Side, held []int, size int) Ratings {
	joined := make([][]int, len(sets))
	for k, set := range sets {
		for _, id := range held {
			if countCommon(set.holders[side][id], set.holders[side][id+1]) > 0 {
				joined[k] = append(joined[k], id)
			}
		}
	}
	var ratings Ratings
	ratings.rate(max(size-1, 0), joined)
	return ratings
}

// Add takes in another document, as the same annotators in the same order have it.
func (c *Concord) Add(other Concord) {
	if c.Beads == nil {
		c.Beads, c.Pairs = make([]int, len(other.Beads)), make([]Overlap, len(other.Pairs))
	}
	for k, beads := range other.Beads {
		c.Beads[k] += beads
	}
	for k, pair := range other.Pairs {
		c.Pairs[k] = Overlap{c.Pairs[k].A + pair.A, c.Pairs[k].B + pair.B, c.Pairs[k].Shared + pair.Shared}
	}
	c.Unanimous += other.Unanimous
	c.Links.add(other.Links)
	c.Boundaries.add(other.Boundaries)
}

// Overlap returns the counts of all pairs of annotators together.
func (c Concord) Overlap() Overlap {
	var sum Overlap
	for _, pair := range c.Pairs {
		sum = Overlap{sum.A + pair.A, sum.B + pair.B, sum.Shared + pair.Shared}
	}
	return sum
}
