package match

import (
	"cmp"
	"context"
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/words/wordmatch"
)

// learned is what the sure pairs of titles say about words. A source title is scored without
// what its own pair taught, or a wrong pair would only confirm itself.
type learned struct {
	// counts lists, for each source type, how often it was translated by each target type.
	counts [][]count
	// seen is the number of sure pairs that have a word, by side and type.
	seen [2][]float64
	// own is what each source title's pair added to counts, and partner is that pair's target words.
	own     []map[[2]int32]float64
	partner [][]wordmatch.Tally
}

type count struct {
	target int32
	times  float64
}

const (
	// priorSightings is how many sightings of a word its dictionary links are worth.
	priorSightings = 1.0
	// unlinked is the weight with which a word of a pair translates nothing.
	unlinked = 0.05
	// leastCount drops the links that explain less than this share of a word, which are most.
	leastCount = 0.05
)

// learn counts which words translate which in the given pairs of titles. Within a pair, words
// share themselves out by the strength of their links and by how regularly they occur together.
func (v *vocabulary) learn(ctx context.Context, pairs []pairing.Pair) error {
	l := &learned{
		counts:  make([][]count, len(v.Source.Types)),
		seen:    [2][]float64{make([]float64, len(v.Source.Types)), make([]float64, len(v.Target.Types))},
		own:     make([]map[[2]int32]float64, v.Source.Sentences()),
		partner: make([][]wordmatch.Tally, v.Source.Sentences()),
	}
	holders := make([][]int, len(v.Source.Types))
	for _, pair := range pairs {
		l.own[pair.Source] = map[[2]int32]float64{}
		l.partner[pair.Source] = wordmatch.Bag(v.Target, v.Target.Sentence(pair.Target))
		for _, word := range wordmatch.Bag(v.Source, v.Source.Sentence(pair.Source)) {
			holders[word.Type] = append(holders[word.Type], pair.Source)
			l.seen[aligner.Source][word.Type]++
		}
		for _, word := range l.partner[pair.Source] {
			l.seen[aligner.Target][word.Type]++
		}
	}

	// The first sweep sums the affinities of each target word of each pair; the second shares them out.
	columns := make([][]float64, len(l.partner))
	for source, words := range l.partner {
		columns[source] = make([]float64, len(words))
	}
	affinity, times := make([]float64, len(v.Target.Types)), make([]float64, len(v.Target.Types))
	for sweep := range 2 {
		for u, sources := range holders {
			if err := ctx.Err(); err != nil {
				return err
			}
			met := v.affinities(l, int32(u), sources, affinity)
			for _, source := range sources {
				row := 0.0
				for _, word := range l.partner[source] {
					row += affinity[word.Type]
				}
				for k, word := range l.partner[source] {
					if sweep == 0 {
						columns[source][k] += affinity[word.Type]
					} else if share := affinity[word.Type] / (unlinked + math.Sqrt(row*columns[source][k])); share >= leastCount {
						l.own[source][[2]int32{int32(u), word.Type}] = share
						times[word.Type] += share
					}
				}
			}
			for _, target := range met {
				if times[target] >= leastCount*min(l.seen[aligner.Source][u], l.seen[aligner.Target][target]) {
					l.counts[u] = append(l.counts[u], count{target, times[target]})
				}
				affinity[target], times[target] = 0, 0
			}
		}
	}
	v.learned = l
	return nil
}

// affinities sets how strongly u draws each target word that it meets in the pairs of the
// given sources, and returns those words in order. The slice must arrive as zeros.
func (v *vocabulary) affinities(l *learned, u int32, sources []int, affinity []float64) (met []int32) {
	for _, source := range sources {
		for _, word := range l.partner[source] {
			if affinity[word.Type]++; affinity[word.Type] == 1 {
				met = append(met, word.Type)
			}
		}
	}
	for _, target := range met {
		// Dice's coefficient, with two sightings added so that one meeting is not proof.
		dice := 2 * affinity[target] / (float64(len(sources)) + l.seen[aligner.Target][target] + 2)
		affinity[target] = dice * dice * dice
	}
	for _, known := range v.links[u] {
		if affinity[known.target] > 0 {
			affinity[known.target] += known.strength
		}
	}
	slices.Sort(met)
	return met
}

// revise returns the links of u, a word of the source title, with what the other pairs taught:
//
//	t(v|u) = (count(u, v) + α·prior t(v|u)) / (seen(u) + α)
func (l *learned) revise(source int, u int32, prior []link) []link {
	if l == nil {
		return prior
	}
	links := slices.Clone(prior)
	for _, c := range l.counts[u] {
		times := c.times - l.own[source][[2]int32{u, c.target}]
		if times < leastCount {
			continue
		}
		at, known := slices.BinarySearchFunc(prior, c.target, func(l link, target int32) int { return cmp.Compare(l.target, target) })
		if !known {
			at, links = len(links), append(links, link{target: c.target})
		}
		seen := [2]float64{l.seen[aligner.Source][u], l.seen[aligner.Target][c.target]}
		if l.own[source] != nil {
			seen[aligner.Source]--
		}
		if _, has := slices.BinarySearchFunc(l.partner[source], c.target, func(t wordmatch.Tally, target int32) int { return cmp.Compare(t.Type, target) }); has {
			seen[aligner.Target]--
		}
		revised := &links[at]
		for _, side := range sides {
			given := max(0, seen[side.Other()])
			revised.chance[side] = (times + priorSightings*revised.chance[side]) / (given + priorSightings)
		}
		revised.strength = max(revised.strength, revised.chance[0], revised.chance[1])
	}
	return links
}
