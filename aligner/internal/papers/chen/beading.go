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
	// strength is log p(e, f) / (λ · p(e) · p(f)).
	strength float64
}

func strongerFirst(a, b link) int {
	if a.strength != b.strength {
		return cmp.Compare(b.strength, a.strength)
	}
	return cmp.Or(cmp.Compare(a.source, b.source), cmp.Compare(a.target, b.target))
}

// links returns the word beads that could raise a beading's probability, the strongest first.
func (m *model) links(sources, targets []int32) []link {
	var links []link
	scale := m.total() / m.lambda
	targets = slices.Compact(slices.Sorted(slices.Values(targets)))
	for k, e := range sources {
		partners := m.pairs[e]
		if len(partners) == 0 || slices.Contains(sources[:k], e) {
			continue
		}
		for _, f := range targets {
			if count, ok := partners[f]; ok {
				if ratio := float64(count) * scale / (m.lone[aligner.Source][e] * m.lone[aligner.Target][f]); ratio > 1 {
					links = append(links, link{e, f, math.Log(ratio)})
				}
			}
		}
	}
	slices.SortFunc(links, strongerFirst)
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

// evidence returns the log of the model's last formula, without P(type).
func (m *model) evidence(b *beading, logRate float64) float64 {
	sum := 0.0
	for side, lone := range b.lone {
		sum += float64(len(lone)+len(b.pairs)) * (logRate + math.Log(m.share(aligner.Side(side))))
	}
	for _, pair := range b.pairs {
		sum += pair.strength - logRate
	}
	return sum
}

// pairGreedily starts with each word in its own bead, and makes the pair that gains most
// until none gains (section 3.2). It appends to the lists of b.
func (m *model) pairGreedily(b *beading, words [2][]int32, links []link, logRate float64) {
	for side := range words {
		for _, word := range words[side] {
			m.free[side][word]++
		}
	}
	for _, l := range links {
		if l.strength <= logRate {
			break
		}
		for e, f := &m.free[aligner.Source][l.source], &m.free[aligner.Target][l.target]; *e > 0 && *f > 0; *e, *f = *e-1, *f-1 {
			b.pairs = append(b.pairs, l)
		}
	}
	for side := range words {
		for _, word := range words[side] {
			if m.free[side][word] > 0 {
				m.free[side][word]--
				b.lone[side] = append(b.lone[side], word)
			}
		}
	}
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
	var b beading
	m.pairGreedily(&b, words, m.links(words[aligner.Source], words[aligner.Target]), math.Log(m.rate(bead.Shape())))
	return b
}

// scorer scores sentence beads. The links of a pair of sentences serve up to five beads, so
// it keeps the recent ones.
type scorer struct {
	*model
	recent, older map[lattice.Point][]link
	scratch       beading
	merged        []link
	joined        [2][]int32
}

// remembered is how many sentence pairs a scorer keeps at least: some rows of the widest search.
const remembered = 512

func (s *scorer) linksAt(at lattice.Point) []link {
	links, ok := s.recent[at]
	if ok {
		return links
	}
	if links, ok = s.older[at]; !ok {
		links = s.links(s.sentence(aligner.Source, at.Source), s.sentence(aligner.Target, at.Target))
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
	links := s.linksAt(from)
	if last := (lattice.Point{Source: to.Source - 1, Target: to.Target - 1}); last != from {
		links = s.merge(links, s.linksAt(last))
	}
	logRate := math.Log(s.rate(shape))
	for side, ids := range [2][2]int{{from.Source, to.Source}, {from.Target, to.Target}} {
		s.joined[side], s.scratch.lone[side] = s.joined[side][:0], s.scratch.lone[side][:0]
		for id := ids[0]; id < ids[1]; id++ {
			s.joined[side] = append(s.joined[side], s.sentence(aligner.Side(side), id)...)
		}
	}
	s.scratch.pairs = s.scratch.pairs[:0]
	s.pairGreedily(&s.scratch, s.joined, links, logRate)
	return s.logPrior(shape) + s.evidence(&s.scratch, logRate) - s.excess*float64(s.scratch.words())
}

func (s *scorer) merge(a, b []link) []link {
	s.merged = s.merged[:0]
	for len(a) > 0 && len(b) > 0 {
		if strongerFirst(b[0], a[0]) < 0 {
			a, b = b, a
		}
		s.merged, a = append(s.merged, a[0]), a[1:]
	}
	s.merged = append(append(s.merged, a...), b...)
	return s.merged
}

// calibrate makes nine in ten pairs of unrelated sentences score below 0. A model that has
// seen little text finds word beads everywhere, and would take a deletion for a translation.
func (m *model) calibrate() {
	const samples = 60
	sources, targets := m.words[aligner.Source].Sentences(), m.words[aligner.Target].Sentences()
	if m.excess = 0; min(sources, targets) < block {
		return
	}
	s, random := &scorer{model: m}, rand.New(rand.NewPCG(1, 1))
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
