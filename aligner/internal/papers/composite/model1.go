package composite

import (
	"context"
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// model1 is IBM Model 1 (section 4.2), trained as Moore trains it.
type model1 struct {
	// sentences[side][id] are a sentence's words, with the rare ones made into one, other.
	sentences [2][][]int32
	// rows[s] lists t(·|s), and empty is t(·|the empty word).
	rows  [][]translation
	empty []float64
	// frequency is that of each target word in its text.
	frequency []float64

	// sums[id%2] holds Σ t(·|s) over the words of source sentence id.
	sums [2]sentenceSums
}

type translation struct {
	word        int32
	probability float32
}

type sentenceSums struct {
	id     int
	byWord []float64
	filled []int32
}

const (
	iterations = 4
	// A word is rare if the training beads have it fewer times than this. It could only
	// learn to translate the one sentence that it stands in.
	leastCount = 2
	// mostBeads bounds the time and memory of training. A longer list is thinned evenly.
	mostBeads = 10000
	// smoothing is the share of a word's probability that comes from its frequency alone.
	smoothing = 0.2
)

func (c *corpora) trainModel1(ctx context.Context, beads aligner.Alignment) (*model1, error) {
	var training aligner.Alignment
	for k := 0; k < len(beads); k += 1 + len(beads)/mostBeads {
		if beads[k].Paired() {
			training = append(training, beads[k])
		}
	}
	m := &model1{}
	for side := range m.sentences {
		m.sentences[side] = c.withoutRareWords(aligner.Side(side), training)
	}
	sourceWords, targetWords := len(c.words.Source.Types)+1, len(c.words.Target.Types)+1
	m.rows, m.empty, m.frequency = make([][]translation, sourceWords), make([]float64, targetWords), make([]float64, targetWords)
	for _, sentence := range m.sentences[aligner.Target] {
		for _, word := range sentence {
			m.frequency[word]++
		}
	}
	normalise(m.frequency)
	copy(m.empty, m.frequency)
	for k := range m.sums {
		m.sums[k] = sentenceSums{id: -1, byWord: make([]float64, targetWords)}
	}
	for iteration := range iterations {
		if err := m.reestimate(ctx, training, iteration == 0); err != nil {
			return nil, err
		}
	}
	return m, nil
}

func (c *corpora) withoutRareWords(side aligner.Side, training aligner.Alignment) [][]int32 {
	corpus := c.words.Side(side)
	counts, other := make([]int, len(corpus.Types)), int32(len(corpus.Types))
	for _, bead := range training {
		for _, id := range bead.Side(side) {
			for _, word := range c.sentence(side, id) {
				counts[word]++
			}
		}
	}
	sentences := make([][]int32, corpus.Sentences())
	for id := range sentences {
		sentences[id] = slices.Clone(c.sentence(side, id))
		for k, word := range sentences[id] {
			if counts[word] < leastCount {
				sentences[id][k] = other
			}
		}
	}
	return sentences
}

func (m *model1) join(side aligner.Side, ids []int) []int32 {
	var words []int32
	for _, id := range ids {
		if len(words) <= longestSentence {
			words = append(words, m.sentences[side][id]...)
		}
	}
	return words
}

// reestimate is one round of EM. After the first, a count that is no greater than a uniform
// choice would give goes to the empty word, which is how Moore keeps the table small.
func (m *model1) reestimate(ctx context.Context, training aligner.Alignment, first bool) error {
	counts, empty := make([]map[int32]float32, len(m.rows)), make([]float64, len(m.empty))
	var chances []float64
	for _, bead := range training {
		if err := ctx.Err(); err != nil {
			return err
		}
		sources := m.join(aligner.Source, bead.Source)
		for _, t := range m.join(aligner.Target, bead.Target) {
			chances = append(chances[:0], 1)
			for _, s := range sources {
				chances = append(chances, 1)
				if !first {
					chances[0], chances[len(chances)-1] = m.empty[t], m.probability(s, t)
				}
			}
			normalise(chances)
			empty[t] += chances[0]
			for k, s := range sources {
				if count := chances[k+1]; !first && count <= 1/float64(len(chances)) {
					empty[t] += count
				} else if counts[s] == nil {
					counts[s] = map[int32]float32{t: float32(count)}
				} else {
					counts[s][t] += float32(count)
				}
			}
		}
	}
	normalise(empty)
	m.empty = empty
	for s, row := range counts {
		m.rows[s] = sortedRow(row)
	}
	return nil
}

func sortedRow(counts map[int32]float32) []translation {
	row := make([]translation, 0, len(counts))
	for word, count := range counts {
		row = append(row, translation{word, count})
	}
	slices.SortFunc(row, func(a, b translation) int { return int(a.word - b.word) })
	var total float32
	for _, t := range row {
		total += t.probability
	}
	for k := range row {
		row[k].probability /= total
	}
	return row
}

func normalise(values []float64) {
	if total := sum(values); total > 0 {
		for k := range values {
			values[k] /= total
		}
	}
}

// probability returns t(t|s).
func (m *model1) probability(s, t int32) float64 {
	if at, ok := slices.BinarySearchFunc(m.rows[s], t, func(x translation, t int32) int { return int(x.word - t) }); ok {
		return float64(m.rows[s][at].probability)
	}
	return 0
}

func (m *model1) sumsOf(id int) []float64 {
	sums := &m.sums[id%len(m.sums)]
	if sums.id == id {
		return sums.byWord
	}
	for _, word := range sums.filled {
		sums.byWord[word] = 0
	}
	sums.id, sums.filled = id, sums.filled[:0]
	for _, s := range m.sentences[aligner.Source][id] {
		for _, t := range m.rows[s] {
			sums.byWord[t.word] += float64(t.probability)
			sums.filled = append(sums.filled, t.word)
		}
	}
	return sums.byWord
}

// score returns the log of how much likelier a bead's m target words are after its l source
// words than by themselves:
//
//	Π over j of Σ over i from 0 to l of t(tⱼ|sᵢ) / ((l + 1) · f(tⱼ))
func (m *model1) score(from, to lattice.Point) float64 {
	first, second := m.sumsOf(from.Source), []float64(nil)
	l := len(m.sentences[aligner.Source][from.Source])
	if to.Source-from.Source == 2 {
		second, l = m.sumsOf(from.Source+1), l+len(m.sentences[aligner.Source][from.Source+1])
	}
	score := 0.0
	for _, sentence := range m.sentences[aligner.Target][from.Target:to.Target] {
		// One logarithm serves a run of words whose product cannot leave a float's range.
		for words := range slices.Chunk(sentence, 32) {
			product := 1.0
			for _, t := range words {
				total := m.empty[t] + first[t]
				if second != nil {
					total += second[t]
				}
				product *= smoothing + (1-smoothing)*total/(float64(l+1)*m.frequency[t])
			}
			score += math.Log(product)
		}
	}
	return score
}

// correspond aligns by length and Model 1 together, near the path of the first pass.
func (c *corpora) correspond(ctx context.Context, training aligner.Alignment, lengths *lengthModel, guide lattice.Path) (lattice.Path, error) {
	const radius = 8
	words, err := c.trainModel1(ctx, training)
	if err != nil {
		return nil, err
	}
	score := func(from, to lattice.Point) float64 { return lengths.score(from, to) + words.score(from, to) }
	if !slices.ContainsFunc(training, aligner.Bead.Paired) {
		score = lengths.score
	}
	return c.likely(ctx, guide, radius, score)
}
