package crf

import (
	"cmp"
	"context"
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/parallel"
	"beadline/aligner/internal/scratch"
)

// lesson is a bead that words are learned from.
type lesson struct {
	words [2][]int32
	// first and last are its outermost source sentences.
	first, last int32
	weight      float32
	// sure lessons were confirmed, so their neighbours may rely on them.
	sure bool
	// credits is what the lesson added to the table's counts.
	credits []credit
}

type credit struct {
	entry int32
	count float32
}

const (
	leastLessonProbability = 0.3
	// More rounds of EM change the table but not the alignment.
	learningRounds = 2
	// mostCandidates is how many new translations a word may be offered.
	mostCandidates = 6
	// In learning, links count less the further apart their words stand, and a word's chance
	// of coming from nowhere is set high. Both keep chance meetings out of the table.
	lessonDecay = 6
	lessonNull  = 1.5
	leastCredit = 0.01
)

// learn returns the prior table improved by what a bitext's likely beads show.
func (d *document) learn(ctx context.Context, beads aligner.Alignment) (*wordTable, error) {
	t := newTable(d.lexicon)
	t.setLessons(d, beads)
	if err := t.proposePairs(ctx, d.prior); err != nil {
		return nil, err
	}
	t.rateWords(d.lexicon)
	for range learningRounds {
		if err := t.reestimate(ctx); err != nil {
			return nil, err
		}
	}
	t.rateWords(d.lexicon)
	return t, nil
}

func (t *wordTable) setLessons(d *document, beads aligner.Alignment) {
	for _, bead := range beads {
		sure := bead.Status == aligner.Confirmed
		if !bead.Paired() || !sure && bead.Scored && bead.Probability < leastLessonProbability {
			continue
		}
		l := lesson{first: int32(bead.Source[0]), last: int32(bead.Source[len(bead.Source)-1]), weight: 1, sure: sure}
		if bead.Scored && !sure {
			l.weight = float32(bead.Probability)
		}
		for side := range l.words {
			l.words[side] = d.wordsOf(aligner.Side(side), bead.Side(aligner.Side(side)))
			for _, word := range l.words[side] {
				t.seen[side][word] += l.weight
			}
		}
		t.lessons = append(t.lessons, l)
	}
	slices.SortStableFunc(t.lessons, func(a, b lesson) int { return int(a.first - b.first) })
	t.firstLesson = make([]int32, len(d.sides[0]))
	next := 0
	for i := range t.firstLesson {
		for next < len(t.lessons) && int(t.lessons[next].last) < i {
			next++
		}
		t.firstLesson[i] = int32(next)
	}
}

// occurrences lists, for each word of one side, the lessons that have it.
func (t *wordTable) occurrences(side aligner.Side) postings {
	return newPostings(len(t.seen[side]), len(t.lessons), func(k int) []int32 { return t.lessons[k].words[side] })
}

// proposePairs gives each source word the prior's translations and the target words that
// share more lessons with it than chance would have them.
func (t *wordTable) proposePairs(ctx context.Context, prior *wordTable) error {
	var sources, targets postings
	parallel.Both(func() { sources = t.occurrences(aligner.Source) }, func() { targets = t.occurrences(aligner.Target) })
	// More lessons give more chance meetings, so the bar rises with their number.
	bar := 2*math.Log(float64(len(t.lessons)+1)) - 8
	rows := make([][]entry, len(t.seen[0]))
	const wordsPerJob = 64
	err := parallel.Chunks(ctx, len(rows), wordsPerJob, func() func(from, to int) {
		p := proposer{table: t, targets: targets, bar: bar, meetings: make([]meeting, len(t.seen[1]))}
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

type meeting struct {
	count, lastLesson int32
}

type proposer struct {
	table      *wordTable
	targets    postings
	bar        float64
	meetings   []meeting
	met        []int32
	candidates []candidate
}

type candidate struct {
	target      int32
	association float64
}

func (p *proposer) propose(lessons []int32, prior []entry) []entry {
	p.met, p.candidates = p.met[:0], p.candidates[:0]
	if len(lessons) < 2 { // all that it could teach would be left out again
		return prior
	}
	for _, k := range lessons {
		for _, v := range p.table.lessons[k].words[1] {
			if m := &p.meetings[v]; m.lastLesson != k+1 {
				if m.count == 0 {
					p.met = append(p.met, v)
				}
				m.count, m.lastLesson = m.count+1, k+1
			}
		}
	}
	// Half of Dice's coefficient gives the first guess at how many meetings were links.
	guess := func(v int32) float32 {
		both := float32(p.meetings[v].count)
		return both * both / float32(len(lessons)+len(p.targets.of(v)))
	}
	row := append(make([]entry, 0, len(prior)+mostCandidates), prior...)
	for k := range row {
		row[k].count = guess(row[k].target)
		p.meetings[row[k].target].count = 0
	}
	for _, v := range p.met {
		if both, others := int(p.meetings[v].count), len(p.targets.of(v)); both > 0 && others > 1 {
			if g := association(both, len(lessons), others, len(p.table.lessons), p.bar); g > p.bar {
				p.candidates = append(p.candidates, candidate{v, g})
			}
		}
	}
	slices.SortFunc(p.candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.association, a.association), int(a.target-b.target))
	})
	for _, c := range p.candidates[:min(len(p.candidates), mostCandidates)] {
		row = append(row, entry{target: c.target, count: guess(c.target)})
	}
	for _, v := range p.met {
		p.meetings[v] = meeting{}
	}
	return row
}

// association is Dunning's (1993) log-likelihood ratio G² for two words that share both of
// their a and b lessons out of n. It is 0 where they plainly cannot pass the bar.
func association(both, a, b, n int, bar float64) float64 {
	expected := float64(a) * float64(b) / float64(n)
	excess := float64(both) - expected
	// Pearson's χ² needs no logarithm, and is above G² when words attract each other.
	if excess <= 0 || excess*excess < bar*expected*(1-float64(a)/float64(n))*(1-float64(b)/float64(n)) {
		return 0
	}
	term := func(observed, row, column int) float64 {
		if observed == 0 {
			return 0
		}
		return float64(observed) * math.Log(float64(observed)*float64(n)/(float64(row)*float64(column)))
	}
	return 2 * (term(both, a, b) + term(a-both, a, n-b) + term(b-both, n-a, b) + term(n-a-b+both, n-a, n-b))
}

// reestimate is one round of EM. Each link is credited with the geometric mean of its
// posteriors in the two directions, so a rare word cannot claim all the words around it.
func (t *wordTable) reestimate(ctx context.Context) error {
	const lessonsPerJob = 256
	err := parallel.Chunks(ctx, len(t.lessons), lessonsPerJob, func() func(from, to int) {
		s := student{table: t, index: newWordIndex(len(t.seen[1]))}
		return func(from, to int) {
			s.credits = s.credits[:0]
			ends := make([]int, 0, lessonsPerJob)
			for k := from; k < to; k++ {
				s.study(&t.lessons[k])
				ends = append(ends, len(s.credits))
			}
			credits, start := slices.Clone(s.credits), 0
			for k, end := range ends {
				t.lessons[from+k].credits, start = credits[start:end], end
			}
		}
	})
	for k := range t.entries {
		t.entries[k].count = 0
	}
	for _, l := range t.lessons {
		for _, c := range l.credits {
			t.entries[c.entry].count += c.count
		}
	}
	return err
}

type student struct {
	table   *wordTable
	index   *wordIndex
	links   []studied
	totals  [2][]float32
	credits []credit
}

type studied struct {
	link
	entry int32
}

func (s *student) study(l *lesson) {
	t := s.table
	s.index.clear()
	s.index.add(0, l.words[1])
	for side, words := range l.words {
		// Any word may instead come from nowhere, as often as it does in the text at large.
		s.totals[side] = s.totals[side][:0]
		for _, word := range words {
			s.totals[side] = append(s.totals[side], lessonNull*float32(len(l.words[1-side])+2)/t.surprise[side][word])
		}
	}
	s.links = s.links[:0]
	sourceStep, targetStep := 1/float32(len(l.words[0])), 1/float32(len(l.words[1]))
	for at, u := range l.words[0] {
		place, share := (float32(at)+0.5)*sourceStep, 1/(t.seen[0][u]+priorStrength)
		for k, e := range t.row(u) {
			for o := s.index.first[e.target]; o != 0; o = s.index.places[o].next {
				other := s.index.places[o].word
				near := 2.6 * decay(lessonDecay*abs(place-(float32(other)+0.5)*targetStep))
				forward := near * (e.count + e.forward) * share
				backward := near * (e.count + e.backward) / (t.seen[1][e.target] + priorStrength)
				s.totals[1][other] += forward
				s.totals[0][at] += backward
				s.links = append(s.links, studied{link{uint16(at), other, forward, backward}, t.rows[u] + int32(k)})
			}
		}
	}
	s.credits = scratch.Grow(s.credits, len(s.links))
	for _, k := range s.links {
		if count := l.weight * sqrt(k.forward*k.backward/(s.totals[1][k.target]*s.totals[0][k.source])); count >= leastCredit {
			s.credits = append(s.credits, credit{k.entry, count})
		}
	}
}
