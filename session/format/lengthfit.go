package format

import (
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"beadline/aligner"
)

// A file of indices with no record can still give itself away: translations are about as long
// as their sources, and sentences paired by a wrong index are not.
const (
	// lengthDeviation is the standard deviation of a true pair's log length ratio, on the high side.
	lengthDeviation = 0.3
	// maxPairCost keeps a few free translations from deciding the matter.
	maxPairCost = 4.5
	// shiftCost is paid at each place where a text is supposed to have gained or lost sentences.
	shiftCost = 5
	// A shifted reading must save leastSaving, about ten wrong pairs, and leastSavedShare of the
	// cost of the beads that it shifts. Less would catch smaller accidents, but refuse sound gold.
	leastSaving     = 12
	leastSavedShare = 0.5
	// maxShift bounds the work. A file that leaves out more of a text is an excerpt.
	maxShift = 64
)

// lengthModel prices a pair of lengths.
type lengthModel struct {
	lengths [2][]float64
	// ratio is the target's length over the source's.
	ratio float64
}

func newLengthModel(bitext *aligner.Bitext) lengthModel {
	var m lengthModel
	totals := [2]float64{1, 1}
	for _, side := range bothSides {
		for _, sentence := range bitext.Side(side).Sentences {
			length := float64(utf8.RuneCountInString(sentence.Text))
			m.lengths[side], totals[side] = append(m.lengths[side], length), totals[side]+length
		}
	}
	m.ratio = totals[aligner.Target] / totals[aligner.Source]
	return m
}

// cost is the negative log likelihood, z²/2, of a bead whose ids are shifted. An unpaired bead is free.
func (m lengthModel) cost(bead aligner.Bead, shifts [2]int) float64 {
	if !bead.Paired() {
		return 0
	}
	lengths := [2]float64{1, 1}
	for _, side := range bothSides {
		for _, id := range bead.Side(side) {
			if id += shifts[side]; id >= 0 && id < len(m.lengths[side]) {
				lengths[side] += m.lengths[side][id]
			}
		}
	}
	z := math.Log(lengths[aligner.Target]/(m.ratio*lengths[aligner.Source])) / lengthDeviation
	return min(z*z/2, maxPairCost)
}

// total is the cost of some beads as they stand.
func (m lengthModel) total(beads aligner.Alignment) (sum float64) {
	for _, bead := range beads {
		sum += m.cost(bead, [2]int{})
	}
	return sum
}

// bestShifted returns the least cost of the beads if one side's ids shift, in any steps along
// the way, by up to gained, and the first bead that is shifted.
func (m lengthModel) bestShifted(beads aligner.Alignment, side aligner.Side, gained int) (cost float64, from int) {
	type path struct {
		cost float64
		from int
	}
	direction := max(-1, min(gained, 1))
	paths := slices.Repeat([]path{{cost: math.Inf(1)}}, gained*direction+1)
	paths[0].cost = 0
	for at, bead := range beads {
		paths[0].from = at
		smaller := paths[0] // the best path so far with a smaller shift
		for steps, before := range paths {
			if smaller.cost+shiftCost < before.cost {
				paths[steps] = path{smaller.cost + shiftCost, smaller.from}
			} else if before.cost < smaller.cost {
				smaller = before
			}
			var shifts [2]int
			shifts[side] = steps * direction
			paths[steps].cost += m.cost(bead, shifts)
		}
	}
	best := paths[len(paths)-1]
	return best.cost, best.from
}

// checkLengths looks into indices that do not end where the texts do. The beads are as the
// file has them, and texts are the counting that was chosen.
func (in *input) checkLengths(files *[2]*sideFile, texts [2]numbered) error {
	sizes, lines := extent(in.Beads), &aligner.Bitext{Source: files[0].presplit, Target: files[1].presplit}
	if texts[0].slack(sizes[0]) == 0 && texts[1].slack(sizes[1]) == 0 {
		return nil
	}
	read := make(aligner.Alignment, len(in.Beads))
	for at, bead := range in.Beads {
		read[at] = aligner.Bead{Source: texts[0].renumber(bead.Source), Target: texts[1].renumber(bead.Target)}
	}
	model, gaps := newLengthModel(lines), leftOut(in.Beads, sizes)
	for _, side := range bothSides {
		sentences := lines.Side(side).Sentences
		gained := len(sentences) - sizes[side]
		if gained == 0 {
			continue
		}
		if max(gained, -gained) <= maxShift {
			cost, from := model.bestShifted(in.Beads, side, gained)
			if saving := model.total(read) - cost; saving > leastSaving && saving > leastSavedShare*model.total(read[from:]) {
				return fmt.Errorf("%s would pair the wrong sentences: it counts %s, %s has %d, and from about bead %s on the lengths fit only with the indices shifted; "+
					"the text has changed, so name it as it was with --src and --tgt, or write the file again from its review",
					in.path, count(sizes[side], side.String()+" sentence"), files[side].path, len(sentences), in.Beads[from])
			}
		}
		if gained > 0 && len(gaps[0])+len(gaps[1]) == 0 {
			in.notice("it ends %s before %s does; if that text has changed since it was aligned, the pairs may be wrong", count(gained, "sentence"), files[side].path)
		}
	}
	return nil
}
