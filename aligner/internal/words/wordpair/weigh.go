package wordpair

import (
	"fmt"
	"math/bits"
	"slices"
)

// listing is the pairs that one dictionary gave.
type listing struct {
	// name is empty for the built-in tables.
	name  string
	pairs pairList
}

// beadSet marks the sampled beads that have a word.
type beadSet [4]uint64

const (
	sampledBeads = 64 * len(beadSet{})
	// Fewer beads than this cannot tell a useless dictionary from an unlucky one.
	minBeads = 20
	// A dictionary has no weight if its pairs meet in beads only uselessLift times as often as
	// chance has it, and all its weight from usefulLift on. The first is above 1 because the
	// beads were found with the dictionary, and so flatter it.
	uselessLift, usefulLift = 1.5, 2.1
	// So many chance cooccurrences at twice usefulLift are granted beforehand, which spares a small glossary.
	grantedCooccurrences = 0.5
)

// Weigh judges each dictionary on the paired beads of a first alignment, whose words pair
// returns, and lowers the weight of one that does little better than chance there. It
// reports whether Pairs has changed. Only the first call does anything.
func (l *Lexicon) Weigh(count int, pair func(k int) (source, target []int32)) (changed bool) {
	listings, spelled := l.listings, l.spelled
	if l.listings, l.spelled = nil, nil; len(listings) == 0 || count < minBeads {
		return false
	}
	sources, targets := make([]beadSet, len(l.Source.Types)), make([]beadSet, len(l.Target.Types))
	beads := min(count, sampledBeads)
	for k := range beads {
		source, target := pair(k * count / beads)
		mark(sources, source, k)
		mark(targets, target, k)
	}
	var kept pairList
	for _, dictionary := range listings {
		scale := float32(min((lift(dictionary.pairs, sources, targets, beads)-uselessLift)/(usefulLift-uselessLift), 1))
		changed = changed || scale < 1
		if scale <= 0 {
			l.Notes = append(l.Notes, fmt.Sprintf("%s: given no weight, since it does not fit these texts", dictionary.label()))
			continue
		}
		for _, block := range dictionary.pairs {
			for k := range block {
				block[k].Weight *= scale
			}
		}
		kept = append(kept, dictionary.pairs...)
	}
	if changed {
		l.merge(slices.Concat(kept, spelled))
	}
	return changed
}

func (d listing) label() string {
	if d.name == "" {
		return "the built-in dictionary"
	}
	return d.name
}

func mark(sets []beadSet, words []int32, bead int) {
	for _, word := range words {
		if int(word) < len(sets) {
			sets[word][bead/64] |= 1 << (bead % 64)
		}
	}
}

// lift is how many times more often than by chance the words of some pairs share a bead.
// A pair counts for less the commoner its words, or "be" and "not" would decide.
func lift(pairs pairList, sources, targets []beadSet, beads int) float64 {
	met, expected := grantedCooccurrences*2*usefulLift, float64(grantedCooccurrences)
	for _, block := range pairs {
		for _, pair := range block {
			var source, target, both int
			for k, s := range &sources[pair.Source] {
				t := targets[pair.Target][k]
				source, target, both = source+bits.OnesCount64(s), target+bits.OnesCount64(t), both+bits.OnesCount64(s&t)
			}
			if source > 0 && target > 0 {
				weight := float64(min(pair.Weight, 1)) / float64(max(source, target))
				met, expected = met+weight*float64(both), expected+weight*float64(source*target)/float64(beads)
			}
		}
	}
	return met / expected
}
