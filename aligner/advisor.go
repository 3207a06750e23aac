package aligner

// Advisor answers a reviewer's questions with what it has learned from a whole bitext.
//
// Each question is about an excerpt: some dozens of consecutive sentences from each
// side that start and end at bead boundaries, with ids counted from the excerpt's start.
// An advisor therefore stays of use after sentences are split, joined or corrected.
// It is safe for concurrent use.
type Advisor interface {
	// Realign aligns the excerpt around the pinned beads, and scores the beads that it makes.
	Realign(excerpt *Bitext, pinned Alignment) Alignment
	// Score returns the probability of each of the given beads, whoever made them,
	// if the pinned ones are right.
	Score(excerpt *Bitext, pinned, beads Alignment) []float64
	// Alternatives returns up to limit readings of the sentences of one bead and as many
	// of its neighbours as each reading changes, the likeliest first.
	Alternatives(excerpt *Bitext, pinned Alignment, spot Bead, limit int) []Reading
	// Explain gives the evidence for one bead.
	Explain(excerpt *Bitext, bead Bead) Explanation
	// WordPairs returns the translations learned from the bitext, the surest first.
	WordPairs() []WordPair
}

// Reading is one way to align a spot.
type Reading struct {
	// Beads covers the whole excerpt. It differs from other readings around the spot.
	Beads Alignment
	// Probability is the chance that the beads which hold the spot's sentences are all right.
	Probability float64
	// Evidence is the sum over all of Beads.
	Evidence Evidence
}

// Evidence is a score divided by what it rests on, in natural logarithms of odds. Only a
// difference has a meaning: between two readings of the same sentences, a kind speaks for
// the one that has more of it, and the totals differ by the log odds of one against the other.
type Evidence struct {
	Words, Length float64
	// Punctuation includes paragraph breaks.
	Punctuation float64
	// Shape is how usual such types of bead, and unpaired sentences, are in this document.
	Shape float64
	// Time is 0 but in subtitles.
	Time float64
}

// Plus returns the sum, kind by kind.
func (e Evidence) Plus(other Evidence) Evidence {
	return Evidence{e.Words + other.Words, e.Length + other.Length, e.Punctuation + other.Punctuation, e.Shape + other.Shape, e.Time + other.Time}
}

// Total returns the sum of all kinds.
func (e Evidence) Total() float64 { return e.Words + e.Length + e.Punctuation + e.Shape + e.Time }

// Explanation is the evidence for a bead.
type Explanation struct {
	// Links are the words that translate each other, the strongest first.
	Links []WordLink
	// Words counts the words on each Side.
	Words [2]int
	// WordEvidence is the log of how much likelier the words are in a translation than in
	// unrelated sentences. Above 0 it speaks for the bead.
	WordEvidence float64
	// Evidence is the bead's score in its excerpt. It is zero for a bead with gaps.
	Evidence Evidence
}

// WordLink ties a source word to a target word.
type WordLink struct {
	Source, Target Span
	// Strength is in (0, 1].
	Strength float64
}

// Span is the bytes from Start up to End of a sentence's text.
type Span struct {
	Sentence   int
	Start, End int
}
