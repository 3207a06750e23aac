package crf

import (
	"math"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
)

// describeCut asks whether a clause or a link has crossed the bead's end.
func (d *describer) describeCut(step lattice.Step, f *features) {
	worst, sum := d.linkPosteriors.Stray(step.To)
	f[strayWorst], f[strayExcess], f[strayTotal] = worst, max(worst, 0), sum/4
	kept, lost := d.linkPosteriors.Kept(step.From, step.To)
	f[linksKept], f[linksLost], f[linksLostRoot] = fastmath.Log(1+kept), lost/4, fastmath.Log(1+lost)
	crossing, sure := d.linkPosteriors.Crossing(step.To)
	f[cutLinks], f[cutSureLinks] = min(crossing, 8)/2, fastmath.Sqrt(sure)
}

// describeMerged asks what share of each merged sentence's links lie outside the bead.
func (d *describer) describeMerged(step lattice.Step, f *features) {
	add := func(side aligner.Side, id int, from, to lattice.Point) {
		all := d.linkPosteriors.Linked(side, id)
		f[mergedLinksLost] += max(all-d.linkPosteriors.Within(from, to), 0) / (all + 0.5)
	}
	for i := step.From.Source; i < step.To.Source && step.Shape().Source > 1; i++ {
		add(aligner.Source, i, lattice.Point{Source: i, Target: step.From.Target}, lattice.Point{Source: i + 1, Target: step.To.Target})
	}
	for j := step.From.Target; j < step.To.Target && step.Shape().Target > 1; j++ {
		add(aligner.Target, j, lattice.Point{Source: step.From.Source, Target: j}, lattice.Point{Source: step.To.Source, Target: j + 1})
	}
}

// describeInside asks whether a clause would cross the best cut inside a many-to-many bead.
func (d *describer) describeInside(step lattice.Step, f *features) {
	if shape := step.Shape(); shape.Source == 1 || shape.Target == 1 {
		return
	}
	most, best := float32(-math.MaxFloat32), step.From
	for i := step.From.Source + 1; i < step.To.Source; i++ {
		for j := step.From.Target + 1; j < step.To.Target; j++ {
			cut := lattice.Point{Source: i, Target: j}
			kept := d.linkPosteriors.Within(step.From, cut) + d.linkPosteriors.Within(cut, step.To)
			if worth := kept - d.mismatch(step.From, cut) - d.mismatch(cut, step.To); worth > most {
				most, best = worth, cut
			}
		}
	}
	f[strayInside], _ = d.linkPosteriors.Stray(best)
}

// mismatch is the feature lengthMismatch of the bead between two points.
func (s *stretch) mismatch(from, to lattice.Point) float32 {
	source, target := s.lengths[0][to.Source]-s.lengths[0][from.Source], s.lengths[1][to.Target]-s.lengths[1][from.Target]
	return max(fastmath.Log(1+s.deviation(float32(source), float32(target))/6), 0)
}
