package crf

import (
	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
)

// A boundary's class is the ending before it, whether a quotation closes there, and whether
// the text goes on in lower case.
const boundaryClasses = 4 * int(endings)

// habits are what a document's own beads show about its punctuation. They serve the languages
// and the splitters whose marks mean something else than in the gold that was fitted.
type habits struct {
	// agreement is the pointwise mutual information of the endings of a bead's two sides.
	agreement [endings][endings]float32
	// merging is how much likelier than usual, in log odds, a class of boundary lies inside a bead.
	merging [2][boundaryClasses]float32
	// bare is the share of each side's sentences that have no end mark.
	bare [2]float32
}

// habitPrior is how many beads without any habit are added to each count. With fewer, a
// short text would take its own mistakes for habits.
const habitPrior = 4

func fitHabits(sides [2][]sentence, beads aligner.Alignment) (h habits) {
	var together [endings][endings]float32
	var last [2][endings]float32
	var inside, between [2][boundaryClasses]float32
	var extras [2]float32
	total := float32(1)
	for _, bead := range beads {
		if !bead.Paired() {
			continue
		}
		var ends [2]ending
		for side, sentences := range sides {
			ids := bead.Side(aligner.Side(side))
			for _, id := range ids[:len(ids)-1] {
				inside[side][sentences[id].boundary]++
				extras[side]++
			}
			s := &sentences[ids[len(ids)-1]]
			ends[side] = s.ending
			between[side][s.boundary]++
			last[side][s.ending]++
		}
		together[ends[0]][ends[1]]++
		total++
	}
	for x := range together {
		for y, count := range together[x] {
			h.agreement[x][y] = fastmath.Log((count + habitPrior/2) / (last[0][x]*last[1][y]/total + habitPrior/2))
		}
	}
	for side, sentences := range sides {
		usual := (extras[side] + 1) / total
		for class, count := range inside[side] {
			h.merging[side][class] = fastmath.Log((count + habitPrior/2) / (between[side][class]*usual + habitPrior/2))
		}
		for id := range sentences {
			h.bare[side] += fastmath.Indicator(sentences[id].ending == endsBare) / float32(len(sentences))
		}
	}
	return h
}
