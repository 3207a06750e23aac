package bivariate

import (
	"beadline/aligner"
)

// Division is a stretch of a text with its own line and CV (section 2.5).
type Division struct {
	// First and Last are the ids of its first and last sentence on the independent side.
	First, Last int
	// Band is fitted on Group I, and has the CV that the division is aligned with.
	Band  Band
	Curve Curve
	// GroupI and GroupII count its blocks.
	GroupI, GroupII int
	// Borrowed is set if Group I was too small for a line, which then comes from the
	// whole text or from a first alignment.
	Borrowed bool

	blocks []measured
}

// measured is a block with the lengths of its sentences.
type measured struct {
	block
	x, y []float64
}

// lengths holds each sentence's length, by side.
type lengths [2][]float64

func measure(bitext *aligner.Bitext, unit Measure) lengths {
	var all lengths
	for side, text := range [2]aligner.Text{bitext.Source, bitext.Target} {
		all[side] = make([]float64, len(text.Sentences))
		for id, sentence := range text.Sentences {
			all[side][id] = float64(unit.Length(sentence.Text))
		}
	}
	return all
}

func (l lengths) of(side aligner.Side, ids []int) []float64 {
	picked := make([]float64, len(ids))
	for k, id := range ids {
		picked[k] = l[side][id]
	}
	return picked
}

// divide shares the blocks among divisions of equal size, as near the wanted one as may be.
func divide(blocks []measured, settings Settings) []Division {
	total := 0
	for _, b := range blocks {
		total += len(b.x)
	}
	count := max(1, (total+settings.DivisionSize/2)/settings.DivisionSize)
	if settings.WholeText {
		count = 1
	}
	var divisions []Division
	start, used := 0, 0
	for k, b := range blocks {
		used += len(b.x)
		if k+1 == len(blocks) || len(b.x) > 0 && used < total && used*count >= (len(divisions)+1)*total {
			divisions = append(divisions, newDivision(blocks[start:k+1], settings.Independent))
			start = k + 1
		}
	}
	return divisions
}

func newDivision(blocks []measured, independent aligner.Side) Division {
	division := Division{blocks: blocks}
	started := false
	for _, b := range blocks {
		if b.inGroupI() {
			division.GroupI++
		} else {
			division.GroupII++
		}
		if ids := b.block[independent]; len(ids) > 0 {
			if !started {
				division.First, started = ids[0], true
			}
			division.Last = ids[len(ids)-1]
		}
	}
	return division
}

// groups pairs the sentences of each block by position (section 2.2). In Group II, those
// of the longer side that are left over are paired with a length of 0, as in Table 2.1.
func groups(blocks []measured) (groupI, groupII population) {
	for _, b := range blocks {
		group := &groupII
		if b.inGroupI() {
			group = &groupI
		}
		for k := range max(len(b.x), len(b.y)) {
			var x, y float64
			if k < len(b.x) {
				x = b.x[k]
			}
			if k < len(b.y) {
				y = b.y[k]
			}
			group.add(x, y)
		}
	}
	return groupI, groupII
}
