package utsuro

import (
	"context"

	"beadline/aligner"
	"beadline/aligner/internal/words/wordmatch"
)

// Two words are taken to translate each other if they share this many beads, and Dice's
// coefficient of their beads, 2·shared / (one's + the other's), is this high.
const (
	leastShared = 3
	leastDice   = 0.5
)

// longestBead is in distinct words. A longer bead says little of which goes with which, at a quadratic cost.
const longestBead = 500

// estimatePairs adds to each source word the target word that is most tied to it in the
// beads, if any is tied enough. It returns the number of pairs that were new.
func estimatePairs(ctx context.Context, words *wordmatch.Words, beads aligner.Alignment) (int, error) {
	// opposite[u] lists the target side of each bead that has u.
	opposite := make([][][]wordmatch.Tally, len(words.Source.Types))
	targetBeads := make([]int, len(words.Target.Types))
	for _, bead := range beads {
		source, target := bag(words, bead, aligner.Source), bag(words, bead, aligner.Target)
		if !bead.Paired() || max(len(source), len(target)) > longestBead {
			continue
		}
		for _, u := range source {
			opposite[u.Type] = append(opposite[u.Type], target)
		}
		for _, v := range target {
			targetBeads[v.Type]++
		}
	}

	added, shared := 0, make([]int, len(words.Target.Types))
	for u, targets := range opposite {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		best, bestDice := int32(0), 0.0
		for _, target := range targets {
			for _, v := range target {
				shared[v.Type]++
				dice := 2 * float64(shared[v.Type]) / float64(len(targets)+targetBeads[v.Type])
				if shared[v.Type] >= leastShared && dice > bestDice {
					best, bestDice = v.Type, dice
				}
			}
		}
		if bestDice >= leastDice && words.Add(int32(u), best) {
			added++
		}
		for _, target := range targets {
			for _, v := range target {
				shared[v.Type] = 0
			}
		}
	}
	return added, nil
}

func bag(words *wordmatch.Words, bead aligner.Bead, side aligner.Side) []wordmatch.Tally {
	var tokens []int32
	for _, id := range bead.Side(side) {
		tokens = append(tokens, words.Side(side).Sentence(id)...)
	}
	return wordmatch.Bag(words.Side(side), tokens)
}
