package wu

import (
	"cmp"
	"slices"
	"strconv"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordmatch"
)

const (
	// cueVariance is σ².
	cueVariance = 0.5
	// A cue must be translated the same way nearly every time, so its rarer word must be
	// at least this share as frequent as the other.
	leastBalance = 0.6
)

// cues holds the cue words of each sentence. It is for one goroutine.
type cues struct {
	source, target occurrences
	// surplus is vᵢ − wᵢ for the bead in hand, and 0 between beads.
	surplus []int
}

// occurrences lists the cues of all sentences, one after another.
type occurrences struct {
	cues   []int32
	starts []int
}

func (o occurrences) between(from, to int) []int32 { return o.cues[o.starts[from]:o.starts[to]] }

// chooseCues takes the translations that are about equally frequent in the two texts,
// the likeliest first, and each word once.
func chooseCues(words *wordmatch.Words) *cues {
	type candidate struct {
		source, target int32
		merit          float64
	}
	var candidates []candidate
	for u, word := range words.Source.Types {
		for _, v := range words.Partners(int32(u)) {
			other := words.Target.Types[v]
			if balance := float64(min(word.Count, other.Count)) / float64(max(word.Count, other.Count)); balance >= leastBalance {
				pair, _ := words.Find(int32(u), v)
				candidates = append(candidates, candidate{int32(u), v, balance * float64(pair.Weight)})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.merit, a.merit) })

	sourceCue, targetCue := map[int32]int32{}, map[int32]int32{}
	for _, c := range candidates {
		_, sourceTaken := sourceCue[c.source]
		_, targetTaken := targetCue[c.target]
		if cue := int32(len(sourceCue)); !sourceTaken && !targetTaken {
			sourceCue[c.source], targetCue[c.target] = cue, cue
		}
	}
	return &cues{occurrencesIn(words.Source, sourceCue), occurrencesIn(words.Target, targetCue), make([]int, len(sourceCue))}
}

func occurrencesIn(corpus *token.Corpus, cueOf map[int32]int32) occurrences {
	found := occurrences{starts: []int{0}}
	for id := range corpus.Sentences() {
		for _, word := range corpus.Sentence(id) {
			if cue, ok := cueOf[word]; ok {
				found.cues = append(found.cues, cue)
			}
		}
		found.starts = append(found.starts, len(found.cues))
	}
	return found
}

// score returns −Σᵢ (vᵢ − wᵢ)² / 2σ² for the sentences between two points.
func (c *cues) score(from, to lattice.Point) float64 {
	source, target := c.source.between(from.Source, to.Source), c.target.between(from.Target, to.Target)
	for _, cue := range source {
		c.surplus[cue]++
	}
	for _, cue := range target {
		c.surplus[cue]--
	}
	squares := 0
	for _, side := range [2][]int32{source, target} {
		for _, cue := range side {
			squares += c.surplus[cue] * c.surplus[cue]
			c.surplus[cue] = 0
		}
	}
	return -float64(squares) / (2 * cueVariance)
}

func (c *cues) result(words *wordmatch.Words, beads aligner.Alignment) aligner.Result {
	result := words.Result(beads, aligner.Parameter{Name: "cues", Value: strconv.Itoa(len(c.surplus))})
	if len(c.surplus) == 0 {
		result.Warnings = append(result.Warnings, "wu found no cue words and went by length alone; give a dictionary with --dict FILE")
	}
	return result
}
