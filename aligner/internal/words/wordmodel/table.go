// Package wordmodel is a word-to-word translation model after IBM Model 1 (Brown et al. 1993).
// It starts from a lexicon's pairs, and learns from the bitext by EM.
//
//	u, v     a source and a target word
//	t(v|u)   the probability that u is translated by v
//	p(v)     v's share of its text's words
//	q(v)     v's chance of having no link in a right bead
//	α        priorStrength
//	λ        LinkWeight
package wordmodel

import (
	"iter"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordpair"
)

// MaxWords bounds the work on a line that is no sentence; the words past it are not read.
const MaxWords = 400

// Sentence is a sentence as the model reads it.
type Sentence struct {
	// Words are ids in the lexicon, at most MaxWords.
	Words []int32
	// Place is the sentence's id in the text that the table learned from, or −1.
	Place int32
	// Head and Tail are the shares of the sentence before its first pause and before its last.
	Head, Tail float32
}

// Texts are some consecutive sentences of each side.
type Texts [2][]Sentence

// entry is one possible translation v of a source word u.
type entry struct {
	target int32
	// forward and backward are the prior t(v|u) and t(u|v), each times priorStrength.
	forward, backward float32
	// count is how often u and v were linked in the beads learned from.
	count float32
}

// Table gives translation probabilities that start at the prior and move to what the
// document shows: t(v|u) = (count(u, v) + α·prior(v|u)) / (seen(u) + α).
// It does not change once it is made.
type Table struct {
	lexicon *wordpair.Lexicon
	rows    []int32
	entries []entry
	// seen is how often each word stood in a bead learned from.
	seen [2][]float32
	// linkWorth is what a link to each word is worth: 1 / (its frequency × its chance of having no link).
	linkWorth [2][]float32
	// missCost is −log of each word's chance of having no link in a right bead.
	missCost [2][]float32
	training []trainingPair
	// firstPair[i] is the first training pair that ends after source sentence i.
	firstPair []int32
}

// priorStrength, α, is how many sightings of a word weigh as much as its prior.
// Less learns faster from a short text, and its mistakes too.
const priorStrength = 5

// Each side has one more word than its corpus: the one that stands for any word typed later.
func wordCount(corpus *token.Corpus) int { return len(corpus.Types) + 1 }

// Prior returns the table of a lexicon's pairs.
func Prior(lexicon *wordpair.Lexicon) *Table {
	t := newTable(lexicon)
	t.entries = make([]entry, 0, len(lexicon.Pairs))
	for u := range lexicon.Source.Types {
		for _, pair := range lexicon.Row(int32(u)) {
			// A pair that is no likelier in a translation than by chance only costs time.
			lift := max(float64(pair.Forward)/lexicon.Target.Frequency(pair.Target), float64(pair.Backward)/lexicon.Source.Frequency(pair.Source))
			if lift >= minLift {
				t.entries = append(t.entries, entry{pair.Target, priorStrength * pair.Forward, priorStrength * pair.Backward, 0})
			}
		}
		t.rows = append(t.rows, int32(len(t.entries)))
	}
	t.rows = append(t.rows, int32(len(t.entries)))
	t.rateWords()
	return t
}

// Blank returns a prior table that knows no pair of a lexicon's words.
func Blank(lexicon *wordpair.Lexicon) *Table {
	t := newTable(lexicon)
	t.rows = t.rows[:cap(t.rows)]
	t.rateWords()
	return t
}

// minLift trades the weakest evidence for time.
const minLift = 1.5

func newTable(lexicon *wordpair.Lexicon) *Table {
	t := &Table{lexicon: lexicon, rows: make([]int32, 1, wordCount(lexicon.Source)+1)}
	for side, corpus := range corpora(lexicon) {
		t.seen[side] = make([]float32, wordCount(corpus))
	}
	return t
}

func corpora(lexicon *wordpair.Lexicon) [2]*token.Corpus {
	return [2]*token.Corpus{lexicon.Source, lexicon.Target}
}

func (t *Table) row(u int32) []entry { return t.entries[t.rows[u]:t.rows[u+1]] }

// maxLinkRate allows for the translator who drops even the surest word.
const maxLinkRate = 0.8

// rateWords works out how reliably each word finds a translation. A name nearly always
// does, so a bead that leaves it without one is suspect; "the" seldom does.
func (t *Table) rateWords() {
	var linked, listed [2][]float32
	for side := range linked {
		linked[side], listed[side] = make([]float32, len(t.seen[side])), make([]float32, len(t.seen[side]))
	}
	for u := range int32(len(t.seen[0])) {
		for _, e := range t.row(u) {
			linked[0][u] += e.count
			linked[1][e.target] += e.count
			mutual := fastmath.Sqrt(e.forward*e.backward) / priorStrength
			listed[0][u] += mutual
			listed[1][e.target] += mutual
		}
	}
	for side, corpus := range corpora(t.lexicon) {
		t.linkWorth[side], t.missCost[side] = make([]float32, wordCount(corpus)), make([]float32, wordCount(corpus))
		for id, word := range corpus.Types {
			// One sighting is left out, since it may be the one in question.
			others := max(t.seen[side][id]-1, 0)
			rate := (max(linked[side][id]-1, 0) + priorStrength*0.6*min(listed[side][id], 1)) / (others + priorStrength)
			miss := 1 - min(rate, 1)*maxLinkRate
			t.linkWorth[side][id] = float32(len(corpus.Tokens)) / (float32(word.Count) * miss)
			t.missCost[side][id] = -fastmath.Log(miss)
		}
	}
}

// MissCost is −Σ log q(v) over some words: what they cost a bead until links pay it back.
func (t *Table) MissCost(side aligner.Side, words []int32) (sum float32) {
	costs := t.missCost[side]
	for _, word := range words {
		sum += costs[word]
	}
	return sum
}

// Seen returns how often a word stood in the beads learned from.
func (t *Table) Seen(side aligner.Side, word int32) float32 { return t.seen[side][word] }

// Count is how often two words were linked in the beads learned from.
type Count struct {
	Source, Target int32
	Links          float32
}

// Counts lists the pairs of words that were linked at all, by source.
func (t *Table) Counts() iter.Seq[Count] {
	return func(yield func(Count) bool) {
		for u := range int32(len(t.seen[0])) {
			for _, e := range t.row(u) {
				if e.count > 0 && !yield(Count{u, e.target, e.count}) {
					return
				}
			}
		}
	}
}
