package session

import (
	"cmp"
	"slices"
	"sort"

	"beadline/aligner"
)

// Cut is a place to split a bead: after so many of its sentences on each side.
type Cut struct {
	Source, Target int
}

// Parts returns the sentences of a bead above the cut and below it.
func (c Cut) Parts(bead aligner.Bead) (upper, lower aligner.Bead) {
	for side, count := range [2]int{c.Source, c.Target} {
		side := aligner.Side(side)
		upper = withSide(upper, side, slices.Clip(bead.Side(side)[:count]))
		lower = withSide(lower, side, bead.Side(side)[count:])
	}
	return upper, lower
}

func (c Cut) divides(shape aligner.Shape) bool {
	return c.Source >= 0 && c.Source <= shape.Source && c.Target >= 0 && c.Target <= shape.Target &&
		c != Cut{} && c != Cut(shape)
}

// maxCuts is the most cuts that are all tried. A larger bead is offered those near its diagonal.
const maxCuts = 400

// Cuts returns the ways to split a bead, the likeliest first. A single sentence has none.
func (r *Review) Cuts(at int) []Cut {
	if r.checkPosition(at) != nil {
		return nil
	}
	bead := r.beads.at(at).Bead
	lengths := r.runningLengths(bead)
	cuts := candidateCuts(bead.Shape(), lengths)
	likelihood := r.cutLikelihoods(at, cuts)
	misfit := make(map[Cut]float64, len(cuts))
	for _, cut := range cuts {
		misfit[cut] = r.lengthMisfit(cut, lengths)
	}
	slices.SortStableFunc(cuts, func(a, b Cut) int {
		return cmp.Or(cmp.Compare(likelihood[b], likelihood[a]), cmp.Compare(misfit[a], misfit[b]))
	})
	return cuts
}

// runningLengths returns, for each side, the length of a bead's first 0, 1, 2, … sentences.
func (r *Review) runningLengths(bead aligner.Bead) (lengths [2][]float64) {
	for _, side := range bothSides {
		lengths[side] = make([]float64, 1, len(bead.Side(side))+1)
		for k, id := range bead.Side(side) {
			length := r.band.Measure.Length(r.bitext.Side(side).Sentences[id].Text)
			lengths[side] = append(lengths[side], lengths[side][k]+float64(length))
		}
	}
	return lengths
}

func candidateCuts(shape aligner.Shape, lengths [2][]float64) []Cut {
	var cuts []Cut
	all := (shape.Source+1)*(shape.Target+1) <= maxCuts || shape.Source == 0
	ratio := lengths[aligner.Target][shape.Target] / max(1, lengths[aligner.Source][shape.Source])
	for source := range shape.Source + 1 {
		low, high := 0, shape.Target
		if !all {
			even := sort.SearchFloat64s(lengths[aligner.Target], ratio*lengths[aligner.Source][source])
			low, high = even-2, even+1
		}
		for target := low; target <= high; target++ {
			if cut := (Cut{source, target}); cut.divides(shape) {
				cuts = append(cuts, cut)
			}
		}
	}
	return cuts
}

// lengthMisfit is the sum of the two parts' squared distances from the regression line.
// Unpaired sentences are rare, so each adds as much as a part on the band's edge.
func (r *Review) lengthMisfit(cut Cut, lengths [2][]float64) float64 {
	var upper, lower [2]float64
	var above, below [2]int
	for side, count := range [2]int{cut.Source, cut.Target} {
		above[side], below[side] = count, len(lengths[side])-1-count
		upper[side] = lengths[side][count]
		lower[side] = lengths[side][count+below[side]] - upper[side]
	}
	misfit := func(length [2]float64, count [2]int) float64 {
		distance := r.band.Place(length[r.band.Independent], length[r.band.Independent.Other()]).Distance()
		if count[0] == 0 || count[1] == 0 {
			return distance*distance + float64(count[0]+count[1])
		}
		return distance * distance
	}
	return misfit(upper, above) + misfit(lower, below)
}

// cutLikelihoods rates each cut by the probabilities of its parts as beads, in context. One
// good part is enough to rate well: the other may need another cut, or belong to a neighbour.
func (r *Review) cutLikelihoods(at int, cuts []Cut) map[Cut]float64 {
	bead := r.beads.at(at).Bead
	stays := func(e *entry) bool { return e.confirmed() && !e.SameSentences(bead) }
	x := r.around(at, at+1, margin+1, stays)
	if x == nil || !x.has(at) || len(cuts) == 0 || len(cuts) > maxCuts {
		return nil
	}
	local := x.inward(bead)
	parts := make(aligner.Alignment, 0, 2*len(cuts))
	for _, cut := range cuts {
		upper, lower := cut.Parts(local)
		parts = append(parts, upper, lower)
	}
	scores := r.advisor.Score(&x.bitext, x.pins(stays), parts)
	if len(scores) != len(parts) {
		return nil
	}
	likelihoods := make(map[Cut]float64, len(cuts))
	for k, cut := range cuts {
		likelihoods[cut] = scores[2*k] + scores[2*k+1]
	}
	return likelihoods
}
