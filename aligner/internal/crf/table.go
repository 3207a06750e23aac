package crf

import (
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordpair"
)

// entry is one possible translation v of a source word u.
type entry struct {
	target int32
	// forward and backward are the prior t(v|u) and t(u|v), each times priorStrength.
	forward, backward float32
	// count is how often u and v were linked in the beads learned from.
	count float32
}

// wordTable gives translation probabilities that start at the prior and move to what the
// document shows: t(v|u) = (count(u, v) + α·prior(v|u)) / (seen(u) + α).
// It does not change once it is made.
type wordTable struct {
	rows    []int32
	entries []entry
	// seen is how often each word stood in a bead learned from.
	seen [2][]float32
	// surprise is what a link to each word is worth: 1 / (its frequency × its chance of having no link).
	surprise [2][]float32
	// missCost is −log of each word's chance of having no link in a right bead.
	missCost [2][]float32
	lessons  []lesson
	// firstLesson[i] is the first lesson that ends after source sentence i.
	firstLesson []int32
}

// priorStrength, α, is how many sightings of a word weigh as much as its prior.
const priorStrength = 5

// Each side has one more word than its corpus: the one that stands for any word typed later.
func wordCount(corpus *token.Corpus) int { return len(corpus.Types) + 1 }

func priorTable(lexicon *wordpair.Lexicon) *wordTable {
	t := newTable(lexicon)
	t.entries = make([]entry, 0, len(lexicon.Pairs))
	for u := range lexicon.Source.Types {
		for _, pair := range lexicon.Row(int32(u)) {
			// A pair that is no likelier in a translation than by chance only costs time.
			lift := max(float64(pair.Forward)/lexicon.Target.Frequency(pair.Target), float64(pair.Backward)/lexicon.Source.Frequency(pair.Source))
			if lift >= leastLift {
				t.entries = append(t.entries, entry{pair.Target, priorStrength * pair.Forward, priorStrength * pair.Backward, 0})
			}
		}
		t.rows = append(t.rows, int32(len(t.entries)))
	}
	t.rows = append(t.rows, int32(len(t.entries)))
	t.rateWords(lexicon)
	return t
}

const leastLift = 1.5

func newTable(lexicon *wordpair.Lexicon) *wordTable {
	t := &wordTable{rows: make([]int32, 1, wordCount(lexicon.Source)+1)}
	for side, corpus := range corpora(lexicon) {
		t.seen[side] = make([]float32, wordCount(corpus))
	}
	return t
}

func corpora(lexicon *wordpair.Lexicon) [2]*token.Corpus {
	return [2]*token.Corpus{lexicon.Source, lexicon.Target}
}

func (t *wordTable) row(u int32) []entry { return t.entries[t.rows[u]:t.rows[u+1]] }

// mostLinked allows for the translator who drops even the surest word.
const mostLinked = 0.8

// rateWords works out how reliably each word finds a translation. A name nearly always
// does, so a bead that leaves it without one is suspect; "the" seldom does.
func (t *wordTable) rateWords(lexicon *wordpair.Lexicon) {
	var linked, listed [2][]float32
	for side := range linked {
		linked[side], listed[side] = make([]float32, len(t.seen[side])), make([]float32, len(t.seen[side]))
	}
	for u := range int32(len(t.seen[0])) {
		for _, e := range t.row(u) {
			linked[0][u] += e.count
			linked[1][e.target] += e.count
			mutual := sqrt(e.forward*e.backward) / priorStrength
			listed[0][u] += mutual
			listed[1][e.target] += mutual
		}
	}
	for side, corpus := range corpora(lexicon) {
		t.surprise[side], t.missCost[side] = make([]float32, wordCount(corpus)), make([]float32, wordCount(corpus))
		for id, word := range corpus.Types {
			// One sighting is left out, since it may be the one in question.
			others := max(t.seen[side][id]-1, 0)
			rate := (max(linked[side][id]-1, 0) + priorStrength*0.6*min(listed[side][id], 1)) / (others + priorStrength)
			miss := 1 - min(rate, 1)*mostLinked
			t.surprise[side][id] = float32(len(corpus.Tokens)) / (float32(word.Count) * miss)
			t.missCost[side][id] = -quickLog(miss)
		}
	}
}
