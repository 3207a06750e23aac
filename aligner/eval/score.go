// Package eval measures alignments: against gold, and against each other.
//
// It takes alignments as they are. They may cross, leave sentences out or use one twice;
// a bead that is listed twice counts once. The work is linear in the number of beads.
package eval

import (
	"cmp"
	"slices"

	"beadline/aligner"
)

// Counts are the four numbers behind a precision and a recall.
type Counts struct {
	// Right of the Test beads are hits.
	Right, Test int
	// Found of the Gold beads are hits.
	Found, Gold int
}

// Precision is the share of the test beads that are hits, or 0 if there are none.
func (c Counts) Precision() float64 { return share(c.Right, c.Test) }

// Recall is the share of the gold beads that are hits, or 0 if there are none.
func (c Counts) Recall() float64 { return share(c.Found, c.Gold) }

// F1 is the harmonic mean of precision and recall.
func (c Counts) F1() float64 {
	p, r := c.Precision(), c.Recall()
	if p+r == 0 {
		return 0
	}
	return 2 * p * r / (p + r)
}

// Plus returns the sum of two counts.
func (c Counts) Plus(other Counts) Counts {
	return Counts{c.Right + other.Right, c.Test + other.Test, c.Found + other.Found, c.Gold + other.Gold}
}

func (c *Counts) countTest(hit bool) {
	c.Test++
	if hit {
		c.Right++
	}
}

func (c *Counts) countGold(hit bool) {
	c.Gold++
	if hit {
		c.Found++
	}
}

func share(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

// Scores say how near a test alignment comes to gold.
type Scores struct {
	// Exact counts a bead when both its lists equal those of a bead in the other alignment.
	// It is the measure of the MAC papers.
	Exact Counts
	// Strict is Exact with unpaired beads left out of recall, as Vecalign defines it.
	Strict Counts
	// Lax is Strict, but a bead is a hit too when it shares a source and a target
	// sentence with one bead of the other alignment.
	Lax Counts

	byShape map[aligner.Shape]Counts
	guesses []guess
}

// ShapeCounts are the exact counts for one bead type.
type ShapeCounts struct {
	Shape aligner.Shape
	Counts
}

// ByShape returns a row for each bead type of either alignment, the commonest in gold first.
func (s Scores) ByShape() []ShapeCounts {
	rows := make([]ShapeCounts, 0, len(s.byShape))
	for shape, counts := range s.byShape {
		rows = append(rows, ShapeCounts{shape, counts})
	}
	slices.SortFunc(rows, func(x, y ShapeCounts) int {
		return cmp.Or(y.Gold-x.Gold, y.Test-x.Test, x.Shape.Source-y.Shape.Source, x.Shape.Target-y.Shape.Target)
	})
	return rows
}

// Score compares a test alignment with gold.
func Score(gold, test aligner.Alignment) Scores {
	wanted, given := newBeadSet(gold), newBeadSet(test)
	scores := Scores{byShape: map[aligner.Shape]Counts{}}
	for at, bead := range given.beads {
		exact := wanted.has(given.keys[at])
		scores.Exact.countTest(exact)
		scores.Strict.countTest(exact)
		scores.Lax.countTest(exact || wanted.overlaps(bead))
		row := scores.byShape[bead.Shape()]
		row.countTest(exact)
		scores.byShape[bead.Shape()] = row
		if bead.Scored {
			scores.guesses = append(scores.guesses, guess{bead.Probability, exact})
		}
	}
	for at, bead := range wanted.beads {
		exact := given.has(wanted.keys[at])
		scores.Exact.countGold(exact)
		if bead.Paired() {
			scores.Strict.countGold(exact)
			scores.Lax.countGold(exact || given.overlaps(bead))
		}
		row := scores.byShape[bead.Shape()]
		row.countGold(exact)
		scores.byShape[bead.Shape()] = row
	}
	return scores
}

// ScoreConfirmed is Score on the part of the text that was checked: the confirmed gold
// beads, and the test beads that hold any of their sentences.
func ScoreConfirmed(gold, test aligner.Alignment) Scores {
	confirmed := gold.Confirmed()
	checked := newBeadSet(confirmed)
	var judged aligner.Alignment
	for _, bead := range test {
		if checked.touches(bead) {
			judged = append(judged, bead)
		}
	}
	return Score(confirmed, judged)
}

// Pool adds up the counts of several documents, so that each bead weighs the same.
func Pool(documents ...Scores) Scores {
	pooled := Scores{byShape: map[aligner.Shape]Counts{}}
	for _, scores := range documents {
		pooled.Exact = pooled.Exact.Plus(scores.Exact)
		pooled.Strict = pooled.Strict.Plus(scores.Strict)
		pooled.Lax = pooled.Lax.Plus(scores.Lax)
		for shape, counts := range scores.byShape {
			pooled.byShape[shape] = pooled.byShape[shape].Plus(counts)
		}
		pooled.guesses = append(pooled.guesses, scores.guesses...)
	}
	return pooled
}
