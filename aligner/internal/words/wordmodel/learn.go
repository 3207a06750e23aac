package wordmodel

import (
	"cmp"
	"context"
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/parallel"
	"beadline/aligner/internal/scratch"
	"beadline/aligner/internal/words/token"
)

// trainingPair is a bead that words are learned from.
type trainingPair struct {
	words [2][]int32
	// first and last are its outermost source sentences.
	first, last int32
	weight      float32
	// sure ones were confirmed, so their neighbours may rely on them.
	sure bool
	// counts is what the pair added to the table's counts.
	counts []expectedCount
}

type expectedCount struct {
	entry int32
	count float32
}

const (
	// Less likely beads than this teach more wrong pairs than right ones.
	minProbability = 0.3
	// maxCandidates is how many new translations a word may be offered. More cost time in every later step.
	maxCandidates = 6
	// In a text of more than manyBeads, a word's candidates are sought in at most maxSampled.
	// More would find its rarer translations, which such a text can spare.
	manyBeads  = 2000
	maxSampled = 64
	// In learning, links count less the further apart their words stand, and a word's chance
	// of coming from nowhere is set high. Both keep chance co-occurrences out of the table.
	distortionDecay = 6
	nullWeight      = 1.5
	// Smaller counts than this would take memory and change nothing.
	minCount = 0.01
)

// Learn returns a new table: this one, which must be a Prior, improved by what the likely
// beads of its bitext show. A bead counts by its probability, if it has one.
func (t *Table) Learn(ctx context.Context, beads aligner.Alignment) (*Table, error) {
	learned := newTable(t.lexicon)
	return learned, learned.train(ctx, t, beads)
}

func (t *Table) train(ctx context.Context, prior *Table, beads aligner.Alignment) error {
	t.setTraining(beads)
	if err := t.proposePairs(ctx, prior); err != nil {
		return err
	}
	t.rateWords()
	// From these first guesses, more steps of EM change the table but not the alignment.
	steps := 2
	if len(t.training) > manyBeads {
		steps = 1
	}
	for range steps {
		if err := t.reestimate(ctx); err != nil {
			return err
		}
	}
	t.rateWords()
	return nil
}

func (t *Table) setTraining(beads aligner.Alignment) {
	t.training = make([]trainingPair, 0, len(beads))
	for _, bead := range beads {
		sure := bead.Status == aligner.Confirmed
		if !bead.Paired() || !sure && bead.Scored && bead.Probability < minProbability {
			continue
		}
		l := trainingPair{first: int32(bead.Source[0]), last: int32(bead.Source[len(bead.Source)-1]), weight: 1, sure: sure}
		if bead.Scored && !sure {
			l.weight = float32(bead.Probability)
		}
		for side := range l.words {
			l.words[side] = wordsOf(t.lexicon.Side(aligner.Side(side)), bead.Side(aligner.Side(side)))
			for _, word := range l.words[side] {
				t.seen[side][word] += l.weight
			}
		}
		t.training = append(t.training, l)
	}
	slices.SortStableFunc(t.training, func(a, b trainingPair) int { return int(a.first - b.first) })
	t.firstPair = make([]int32, t.lexicon.Source.Sentences())
	next := 0
	for i := range t.firstPair {
		for next < len(t.training) && int(t.training[next].last) < i {
			next++
		}
		t.firstPair[i] = int32(next)
	}
}

// wordsOf returns the words of some sentences, as many as a bead is read for.
func wordsOf(corpus *token.Corpus, ids []int) []int32 {
	var words []int32
	if first, last := ids[0], ids[len(ids)-1]; last-first == len(ids)-1 {
		words = corpus.Range(first, last+1)
	} else {
		for _, id := range ids {
			words = append(words, corpus.Sentence(id)...)
		}
	}
	return words[:min(len(words), MaxWords)]
}

// occurrences lists, for each word of one side, the training pairs that have it.
func (t *Table) occurrences(side aligner.Side) postings {
	return newPostings(len(t.seen[side]), len(t.training), func(k int) []int32 { return t.training[k].words[side] })
}

// proposePairs gives each source word the prior's translations and the target words that
// share more training pairs with it than chance would have them.
func (t *Table) proposePairs(ctx context.Context, prior *Table) error {
	var sources, targets postings
	parallel.Both(func() { sources = t.occurrences(aligner.Source) }, func() { targets = t.occurrences(aligner.Target) })
	// More training pairs give more chance co-occurrences, so the bar rises with their number.
	bar := 2*math.Log(float64(len(t.training)+1)) - 8
	rows, logs := make([][]entry, len(t.seen[0])), newXLogX(len(t.training))
	const wordsPerJob = 64
	err := parallel.Chunks(ctx, len(rows), wordsPerJob, func() func(from, to int) {
		p := proposer{table: t, targets: targets, bar: bar, logs: logs, cooccurrences: make([]cooccurrence, len(t.seen[1]))}
		return func(from, to int) {
			for u := int32(from); u < int32(to); u++ {
				rows[u] = p.propose(sources.of(u), prior.row(u))
			}
		}
	})
	t.entries = slices.Concat(rows...)
	for _, row := range rows {
		t.rows = append(t.rows, t.rows[len(t.rows)-1]+int32(len(row)))
	}
	return err
}

type cooccurrence struct {
	count, lastPair int32
}

type proposer struct {
	table         *Table
	targets       postings
	bar           float64
	logs          xLogX
	cooccurrences []cooccurrence
	met           []int32
	candidates    []candidate
}

type candidate struct {
	target      int32
	association float64
}

func (p *proposer) propose(pairs []int32, prior []entry) []entry {
	p.met, p.candidates = p.met[:0], p.candidates[:0]
	if len(pairs) < 2 { // all that it could teach would be left out again
		return prior
	}
	// A sample shows a common word's translations as well as all its beads would.
	sampled := len(pairs)
	if len(p.table.training) > manyBeads {
		sampled = min(sampled, maxSampled)
	}
	for at := range sampled {
		k := pairs[at*len(pairs)/sampled]
		for _, v := range p.table.training[k].words[1] {
			if m := &p.cooccurrences[v]; m.lastPair != k+1 {
				if m.count == 0 {
					p.met = append(p.met, v)
				}
				m.count, m.lastPair = m.count+1, k+1
			}
		}
	}
	// Half of Dice's coefficient gives the first guess at how many co-occurrences were links.
	guess := func(v int32) float32 {
		both := min(float32(p.cooccurrences[v].count)*float32(len(pairs))/float32(sampled), float32(len(p.targets.of(v))))
		return both * both / float32(len(pairs)+len(p.targets.of(v)))
	}
	row := append(make([]entry, 0, len(prior)+maxCandidates), prior...)
	for k := range row {
		row[k].count = guess(row[k].target)
		p.cooccurrences[row[k].target].count = 0
	}
	for _, v := range p.met {
		if both, others := int(p.cooccurrences[v].count), len(p.targets.of(v)); both > 0 && others > 1 {
			if g := p.logs.association(both, sampled, others); g > p.bar {
				p.offer(candidate{v, g})
			}
		}
	}
	for _, c := range p.candidates {
		row = append(row, entry{target: c.target, count: guess(c.target)})
	}
	for _, v := range p.met {
		p.cooccurrences[v] = cooccurrence{}
	}
	return row
}

// offer keeps the best maxCandidates, the best first.
func (p *proposer) offer(c candidate) {
	at := len(p.candidates)
	for at > 0 && cmp.Or(cmp.Compare(c.association, p.candidates[at-1].association), int(p.candidates[at-1].target-c.target)) > 0 {
		at--
	}
	if at < maxCandidates {
		p.candidates = slices.Insert(p.candidates[:min(len(p.candidates), maxCandidates-1)], at, c)
	}
}

// xLogX holds x·log x for each count up to the number of training pairs.
type xLogX []float64

func newXLogX(n int) xLogX {
	table := make(xLogX, n+1)
	for x := 1; x <= n; x++ {
		table[x] = float64(x) * math.Log(float64(x))
	}
	return table
}

// association is Dunning's (1993) log-likelihood ratio G² for two words that share both of
// their a and b training pairs. It is 0 for words that avoid each other.
func (f xLogX) association(both, a, b int) float64 {
	n := len(f) - 1
	if both*n <= a*b {
		return 0
	}
	return 2 * (f[both] + f[a-both] + f[b-both] + f[n-a-b+both] - f[a] - f[n-a] - f[b] - f[n-b] + f[n])
}

// reestimate is one round of EM. Each link counts the geometric mean of its
// posteriors in the two directions, so a rare word cannot claim all the words around it.
func (t *Table) reestimate(ctx context.Context) error {
	const pairsPerJob = 256
	err := parallel.Chunks(ctx, len(t.training), pairsPerJob, func() func(from, to int) {
		s := expecter{table: t, index: newWordIndex(len(t.seen[1]))}
		return func(from, to int) {
			s.counts = s.counts[:0]
			ends := make([]int, 0, pairsPerJob)
			for k := from; k < to; k++ {
				s.expect(&t.training[k])
				ends = append(ends, len(s.counts))
			}
			counts, start := slices.Clone(s.counts), 0
			for k, end := range ends {
				t.training[from+k].counts, start = counts[start:end], end
			}
		}
	})
	for k := range t.entries {
		t.entries[k].count = 0
	}
	for _, l := range t.training {
		for _, c := range l.counts {
			t.entries[c.entry].count += c.count
		}
	}
	return err
}

// expecter does the E-step. It is scratch space for one goroutine.
type expecter struct {
	table  *Table
	index  *wordIndex
	links  []entryLink
	totals [2][]float32
	counts []expectedCount
}

type entryLink struct {
	Link
	entry int32
}

func (s *expecter) expect(l *trainingPair) {
	t := s.table
	s.index.clear()
	s.index.add(0, l.words[1])
	for side, words := range l.words {
		// Any word may instead come from nowhere, as often as it does in the text at large.
		s.totals[side] = s.totals[side][:0]
		for _, word := range words {
			s.totals[side] = append(s.totals[side], nullWeight*float32(len(l.words[1-side])+2)/t.linkWorth[side][word])
		}
	}
	s.links = s.links[:0]
	sourceStep, targetStep := 1/float32(len(l.words[0])), 1/float32(len(l.words[1]))
	for at, u := range l.words[0] {
		place, share := (float32(at)+0.5)*sourceStep, 1/(t.seen[0][u]+priorStrength)
		row := t.row(u)
		for _, k := range s.index.present(row, 0) {
			e := &row[k]
			for o := s.index.first[e.target]; o != 0; o = s.index.places[o].next {
				other := s.index.places[o].word
				near := 2.6 * fastmath.Decay(distortionDecay*fastmath.Abs(place-(float32(other)+0.5)*targetStep))
				forward := near * (e.count + e.forward) * share
				backward := near * (e.count + e.backward) / (t.seen[1][e.target] + priorStrength)
				s.totals[1][other] += forward
				s.totals[0][at] += backward
				s.links = append(s.links, entryLink{Link{uint16(at), other, forward, backward}, t.rows[u] + k})
			}
		}
	}
	s.counts = scratch.Grow(s.counts, len(s.links))
	for _, k := range s.links {
		if count := l.weight * fastmath.Sqrt(k.Forward*k.Backward/(s.totals[1][k.Target]*s.totals[0][k.Source])); count >= minCount {
			s.counts = append(s.counts, expectedCount{k.entry, count})
		}
	}
}
