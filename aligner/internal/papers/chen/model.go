package chen

import (
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/papers/firstpass"
	"beadline/aligner/internal/words/token"
)

// The translation model (sections 2.2, 2.3 and 3.1).
//
//	n, m    the words of a bead's source and target sentences
//	b       a word bead: a source word e, a target word f, or a pair of them
//	l       the number of word beads in a beading
//	p(b)    the frequency of a word bead; Zₑ and Z_f sum it over lone e and over lone f
//	λ       the mean of l for one sentence; a bead of k sentences has kλ (equation 1)
//
// A sentence bead with its best beading has the probability
//
//	P(type) · Poisson(l; kλ) / (Nₗ · n! · m!) · Π p(b)
//
// with a factorial for each sentence. Nₗ makes this sum to 1 over all beads with l word beads.
// Taking those to be distinct, it is νˡ/l!, where ν is 1 except in a merge: there each word of
// the merged side may stand in either sentence, so ν is 2 − Z_f for 2:1 and 2 − Zₑ for 1:2.
//
// Every alignment holds every sentence once, so we may divide each bead by the probability of
// its sentences standing alone, which makes prefixes with different words comparable. The
// factorials and the powers of e cancel, and with ρ = k/ν there remains
//
//	P(type) · (ρZₑ)ⁿ · (ρZ_f)ᵐ · Π over pairs of p(e, f) / (ρλ · p(e) · p(f))
//
// Each factor of the product is what is gained by making one word bead of two.
type model struct {
	words  [2]*token.Corpus
	lambda float64
	// lone[side][word] and pairs[e][f] are the counts c(b).
	lone      [2][]float64
	pairs     []pairCounts
	loneTotal [2]float64
	pairTotal float64
	// beads[a][b] counts the sentence beads of type a:b.
	beads     [3][3]float64
	beadTotal float64
	// excess is taken from a bead's score for each of its words; see calibrate.
	excess float64
	// usual is a running mean, for each sentence, over the beads as they were before they were learned.
	usual struct{ evidence, words, beads float64 }
	// distinct lists each sentence's words once, in ascending order.
	distinct [2][][]int32
	// work is the scratch space of the goroutine that learns.
	work *scratchSpace
}

// pairedShapes are the types of sentence bead, beside 1:0 and 0:1.
var pairedShapes = []aligner.Shape{{Source: 1, Target: 1}, {Source: 2, Target: 1}, {Source: 1, Target: 2}}

func newModel(source, target *token.Corpus) *model {
	m := &model{words: [2]*token.Corpus{source, target}, pairs: make([]pairCounts, len(source.Types))}
	for side, corpus := range m.words {
		m.lone[side], m.distinct[side] = make([]float64, len(corpus.Types)), make([][]int32, corpus.Sentences())
		for id := range m.distinct[side] {
			m.distinct[side][id] = distinct(m.sentence(aligner.Side(side), id))
		}
		for word := range corpus.Types {
			m.lone[side][word] = 1
		}
		m.loneTotal[side] = float64(max(len(corpus.Types), 1))
	}
	m.work = m.newScratchSpace()
	// The paper gives no start for P(type); this is a hundred beads in Gale and Church's proportions.
	m.beads, m.beadTotal = [3][3]float64{{0, 1, 0}, {1, 89, 4.5}, {0, 4.5, 0}}, 100
	m.lambda = float64(len(source.Tokens)+len(target.Tokens)+1) / float64(source.Sentences()+target.Sentences()+1)
	return m
}

// longestSentence bounds the words that are looked at, since a beading compares each with each.
const longestSentence = 200

func (m *model) sentence(side aligner.Side, id int) []int32 {
	words := m.words[side].Sentence(id)
	return words[:min(len(words), longestSentence)]
}

func distinct(words []int32) []int32 {
	words = slices.Clone(words)
	slices.Sort(words)
	return slices.Compact(words)
}

func (m *model) total() float64 {
	return m.loneTotal[aligner.Source] + m.loneTotal[aligner.Target] + m.pairTotal
}

// share returns Zₑ or Z_f.
func (m *model) share(side aligner.Side) float64 { return m.loneTotal[side] / m.total() }

// rate returns ρ.
func (m *model) rate(shape aligner.Shape) float64 {
	sourceOnly, targetOnly := m.share(aligner.Source), m.share(aligner.Target)
	sources, targets := float64(shape.Source), float64(shape.Target)
	nu := sources*sourceOnly + targets*targetOnly + sources*targets*(1-sourceOnly-targetOnly)
	return (sources + targets) / nu
}

func (m *model) logPrior(shape aligner.Shape) float64 {
	return math.Log(m.beads[shape.Source][shape.Target] / m.beadTotal)
}

// trainingPair is what one sentence bead adds to the counts (section 3.3).
type trainingPair struct {
	bead aligner.Bead
	beading
}

// seed is shared out among the possible partners of a word that a beading leaves alone, so
// that those pairs can occur later. The paper says only that each gets a small value. Below
// 1, a hundred sentence pairs teach too few word pairs to start from.
const seed = 3

// learn counts a bead's most probable beading.
func (m *model) learn(bead aligner.Bead) trainingPair {
	l := trainingPair{bead, m.bestBeading(bead)}
	if shape := bead.Shape(); bead.Paired() {
		const memory = 200 // beads
		u, sentences := &m.usual, float64(shape.Source+shape.Target)
		u.beads = min(u.beads+1, memory)
		u.evidence += (m.evidence(l.sizes(), l.pairs, m.rate(shape))/sentences - u.evidence) / u.beads
		u.words += (float64(l.words())/sentences - u.words) / u.beads
	}
	m.count(l, 1)
	return l
}

func (m *model) forget(l trainingPair) { m.count(l, -1) }

func (m *model) count(l trainingPair, sign float64) {
	if shape := l.bead.Shape(); max(shape.Source, shape.Target) <= 2 && m.beads[shape.Source][shape.Target] > 0 {
		m.beads[shape.Source][shape.Target] += sign
		m.beadTotal += sign
	}
	for side, words := range l.lone {
		for _, word := range words {
			m.lone[side][word] += sign
		}
		m.loneTotal[side] += sign * float64(len(words))
	}
	for _, pair := range l.pairs {
		m.countPair(pair.source, pair.target, sign)
	}
	sources, targets := l.lone[aligner.Source], l.lone[aligner.Target]
	each := sign * seed / float64(max(len(sources), len(targets), 1))
	for _, e := range sources {
		for _, f := range targets {
			m.countPair(e, f, each)
		}
	}
}

func (m *model) countPair(e, f int32, count float64) {
	m.pairs[e].add(f, float32(count), len(m.lone[aligner.Target]))
	m.pairTotal += count
}

// bootstrap takes the first counts, and λ, from pre-aligned beads. It returns the training pairs of
// the first pass's beads, which the search will decide afresh.
func (m *model) bootstrap(sample firstpass.Sample) []trainingPair {
	var learned []trainingPair
	for _, bead := range sample.Beads() {
		learned = append(learned, m.learn(bead))
	}
	wordBeads, sentences := 0, 0
	for _, l := range learned {
		wordBeads += len(l.pairs) + len(l.lone[aligner.Source]) + len(l.lone[aligner.Target])
		sentences += len(l.bead.Source) + len(l.bead.Target)
	}
	if wordBeads > 0 {
		m.lambda = float64(wordBeads) / float64(sentences)
	}
	return learned[len(sample.Given):]
}
