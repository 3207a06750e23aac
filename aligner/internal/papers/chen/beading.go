package chen

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// link is a possible 1:1 word bead.
type link struct {
	source, target int32
	// ratio is p(e, f) / (λ · p(e) · p(f)).
	ratio float32
}

// scratchSpace is one goroutine's scratch space.
type scratchSpace struct {
	// free counts the words of the bead in hand that are still alone. It is zero between beads.
	free         [2][]int32
	found        []link
	lone, counts []float32
}

func (m *model) newScratchSpace() *scratchSpace {
	return &scratchSpace{free: [2][]int32{make([]int32, len(m.lone[aligner.Source])), make([]int32, len(m.lone[aligner.Target]))}}
}

// lowestRate is the least that ρ can be in a 1:1, 2:1 or 1:2 bead. A pair gains only if its ratio is above ρ.
const lowestRate = 1.5

// links returns the word beads that could raise a beading's probability, the strongest first.
// Each list of words must be distinct and ascending.
func (m *model) links(w *scratchSpace, sources, targets []int32, minRatio float64) []link {
	w.lone = w.lone[:0]
	for _, f := range targets {
		w.lone = append(w.lone, float32(m.lone[aligner.Target][f]))
	}
	w.counts, w.found = slices.Grow(w.counts[:0], len(targets)), slices.Grow(w.found[:0], len(sources)*len(targets))
	counts, lone, found, size := w.counts[:len(targets)], w.lone[:len(targets)], w.found[:cap(w.found)], 0
	scale := m.total() / m.lambda
	for _, e := range sources {
		m.pairs[e].getEach(targets, counts)
		weight, bar := float32(scale/m.lone[aligner.Source][e]), float32(minRatio)
		for k, f := range targets {
			weighted := counts[k] * weight
			// Written first and kept by counting, since a branch here is mispredicted.
			found[size] = link{e, f, weighted / lone[k]}
			if weighted > bar*lone[k] {
				size++
			}
		}
	}
	return strongestFirst(found[:size])
}

// strongestFirst returns a stably sorted copy of links whose ratios are over 1. The bits of
// positive floats are in their order, so the leading ones deal the links almost into place.
func strongestFirst(found []link) []link {
	const one, shift, buckets = 0x3F800000, 19, 256 // sixteen buckets to each doubling
	bucket := func(l link) uint8 { return buckets - 1 - uint8(min((math.Float32bits(l.ratio)-one)>>shift, buckets-1)) }
	var next [buckets]int32
	for _, l := range found {
		next[bucket(l)]++
	}
	start := int32(0)
	for k, count := range &next {
		next[k], start = start, start+count
	}
	links := make([]link, len(found))
	for _, l := range found {
		links[next[bucket(l)]] = l
		next[bucket(l)]++
	}
	const crowded = 16 // more links than this in a bucket are too many to sort by insertion
	start = 0
	for _, end := range &next {
		if end-start > crowded {
			slices.SortStableFunc(links[start:end], func(a, b link) int { return cmp.Compare(b.ratio, a.ratio) })
		}
		start = end
	}
	for k := 1; k < len(links); k++ {
		for at := k; at > 0 && links[at].ratio > links[at-1].ratio; at-- {
			links[at], links[at-1] = links[at-1], links[at]
		}
	}
	return links
}

// beading is a multiset of word beads.
type beading struct {
	pairs []link
	lone  [2][]int32
}

func (b *beading) words() int {
	return 2*len(b.pairs) + len(b.lone[aligner.Source]) + len(b.lone[aligner.Target])
}

// sizes returns n and m.
func (b *beading) sizes() [2]int {
	return [2]int{len(b.pairs) + len(b.lone[aligner.Source]), len(b.pairs) + len(b.lone[aligner.Target])}
}

// evidence returns the log of the model's last formula, without P(type).
func (m *model) evidence(sizes [2]int, pairs []link, rate float64) float64 {
	sum := 0.0
	for side, size := range sizes {
		sum += float64(size) * math.Log(rate*m.share(aligner.Side(side)))
	}
	const large = 1e200 // the product is kept below this, and one logarithm serves many pairs
	product := 1.0
	for _, pair := range pairs {
		if product *= float64(pair.ratio) / rate; product > large {
			sum, product = sum+math.Log(product), 1
		}
	}
	return sum + math.Log(product)
}

// pairGreedily starts with each word in its own bead, and makes the pair that gains most
// until none gains (section 3.2). It takes the links from two sorted lists, and the words from w.free.
func (w *scratchSpace) pairGreedily(pairs, links, more []link, rate float64) []link {
	sources, targets := w.free[aligner.Source], w.free[aligner.Target]
	for {
		// A word that is used up stays so, and its links can be passed over without merging them.
		for len(links) > 0 && sources[links[0].source]*targets[links[0].target] == 0 {
			links = links[1:]
		}
		for len(more) > 0 && sources[more[0].source]*targets[more[0].target] == 0 {
			more = more[1:]
		}
		if len(links) == 0 || len(more) > 0 && more[0].ratio > links[0].ratio {
			links, more = more, links
		}
		if len(links) == 0 || float64(links[0].ratio) <= rate {
			break
		}
		l := links[0]
		for e, f := &sources[l.source], &targets[l.target]; *e > 0 && *f > 0; *e, *f = *e-1, *f-1 {
			pairs = append(pairs, l)
		}
	}
	return pairs
}

// bestBeading returns the beading of a bead of any type.
func (m *model) bestBeading(bead aligner.Bead) beading {
	var words [2][]int32
	for side, ids := range [2][]int{bead.Source, bead.Target} {
		for _, id := range ids {
			if len(words[side]) <= longestSentence {
				words[side] = append(words[side], m.sentence(aligner.Side(side), id)...)
			}
		}
	}
	if !bead.Paired() {
		return beading{lone: words}
	}
	w, rate := m.work, m.rate(bead.Shape())
	for side := range words {
		for _, word := range words[side] {
			w.free[side][word]++
		}
	}
	b := beading{pairs: w.pairGreedily(nil, m.links(w, distinct(words[aligner.Source]), distinct(words[aligner.Target]), rate), nil, rate)}
	for side := range words {
		for _, word := range words[side] {
			if w.free[side][word] > 0 {
				w.free[side][word]--
				b.lone[side] = append(b.lone[side], word)
			}
		}
	}
	return b
}

// scorer scores sentence beads. The links of a pair of sentences serve up to five beads, so
// it keeps the recent ones.
type scorer struct {
	*model
	recent, older map[lattice.Point][]link
	made          []link
	own           *scratchSpace
}

func (m *model) newScorer(own *scratchSpace) *scorer { return &scorer{model: m, own: own} }

// remembered is how many sentence pairs a scorer keeps at least: some rows of the widest search.
const remembered = 512

func (s *scorer) linksAt(at lattice.Point) []link {
	links, ok := s.recent[at]
	if ok {
		return links
	}
	if links, ok = s.older[at]; !ok {
		links = s.links(s.own, s.distinct[aligner.Source][at.Source], s.distinct[aligner.Target][at.Target], lowestRate)
	}
	if s.recent == nil || len(s.recent) == remembered {
		s.older, s.recent = s.recent, make(map[lattice.Point][]link, remembered)
	}
	s.recent[at] = links
	return links
}

// paired scores a 1:1, 2:1 or 1:2 bead.
func (s *scorer) paired(from, to lattice.Point) float64 {
	shape := lattice.Step{From: from, To: to}.Shape()
	links, more := s.linksAt(from), []link(nil)
	if last := (lattice.Point{Source: to.Source - 1, Target: to.Target - 1}); last != from {
		more = s.linksAt(last)
	}
	rate := s.rate(shape)
	var sizes [2]int
	spans := [2][2]int{{from.Source, to.Source}, {from.Target, to.Target}}
	for side, ids := range spans {
		for id, free := ids[0], s.own.free[side]; id < ids[1]; id++ {
			words := s.sentence(aligner.Side(side), id)
			for _, word := range words {
				free[word]++
			}
			sizes[side] += len(words)
		}
	}
	s.made = s.own.pairGreedily(s.made[:0], links, more, rate)
	for side, ids := range spans {
		for id, free := ids[0], s.own.free[side]; id < ids[1]; id++ {
			for _, word := range s.distinct[side][id] {
				free[word] = 0
			}
		}
	}
	return s.logPrior(shape) + s.evidence(sizes, s.made, rate) - s.excess*float64(sizes[0]+sizes[1])
}

// calibrate makes nine in ten pairs of unrelated sentences score below 0. A model that has
// seen little text finds word beads everywhere, and would take a deletion for a translation.
func (m *model) calibrate() {
	const samples = 60
	sources, targets := m.words[aligner.Source].Sentences(), m.words[aligner.Target].Sentences()
	if m.excess = 0; min(sources, targets) < block {
		return
	}
	s, random := m.newScorer(m.work), rand.New(rand.NewPCG(1, 1))
	perWord := make([]float64, samples)
	for k := range perWord {
		i, j := random.IntN(sources), random.IntN(targets)
		words := len(m.sentence(aligner.Source, i)) + len(m.sentence(aligner.Target, j))
		perWord[k] = s.paired(lattice.Point{Source: i, Target: j}, lattice.Point{Source: i + 1, Target: j + 1}) / float64(max(words, 1))
	}
	slices.Sort(perWord)
	m.excess = max(perWord[samples*9/10], 0)
}

// unpaired scores a 1:0 or 0:1 bead, of which only the prior is left.
func (m *model) unpaired(side aligner.Side) float64 {
	if side == aligner.Source {
		return m.logPrior(aligner.Shape{Source: 1})
	}
	return m.logPrior(aligner.Shape{Target: 1})
}
