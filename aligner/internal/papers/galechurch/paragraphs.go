package galechurch

import (
	"math"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// breaks rewards a path for passing through a paragraph break of both texts at once.
// The paper pairs paragraphs first and never crosses them; a reward pairs them in the
// same search, and survives a translator's joining, parting or dropping some.
type breaks struct {
	// starts[side][id] is set where a paragraph starts or the text ends.
	starts [2][]bool
	// reward is the log odds in favour of one matched break.
	reward float64
}

func findBreaks(bitext *aligner.Bitext) breaks {
	var b breaks
	var inner, density [2]float64
	for side, text := range [2]aligner.Text{bitext.Source, bitext.Target} {
		size := len(text.Sentences)
		b.starts[side] = make([]bool, size+1)
		b.starts[side][0], b.starts[side][size] = true, true
		for id := 1; id < size; id++ {
			if b.starts[side][id] = text.StartsParagraph(id); b.starts[side][id] {
				inner[side]++
			}
		}
		density[side] = inner[side] / float64(max(1, size-1))
	}
	fewer, more := min(inner[0], inner[1]), max(inner[0], inner[1])
	// Breaks after every sentence are line ends, not paragraphs.
	if fewer == 0 || max(density[0], density[1]) == 1 {
		return b
	}
	// Equal counts are seldom chance. Otherwise, some breaks on each side have no partner.
	matched := 0.9 * fewer
	if fewer == more {
		matched = 0.999 * fewer
	}
	chance := math.Sqrt(density[0] * density[1])
	odds := matched / math.Sqrt(fewer*more) / chance * (1 - chance) * (1 - chance) / ((1 - matched/fewer) * (1 - matched/more))
	b.reward = max(0, math.Log(odds))
	return b
}

func (b *breaks) at(p lattice.Point) bool { return b.starts[0][p.Source] && b.starts[1][p.Target] }

// score gives a paired bead half the reward for each end that is a break of both texts,
// so that a paragraph which starts or ends with an unpaired sentence still earns half.
func (b *breaks) score(from, to lattice.Point) float64 {
	score := 0.0
	if b.at(from) {
		score += b.reward / 2
	}
	if b.at(to) {
		score += b.reward / 2
	}
	return score
}
