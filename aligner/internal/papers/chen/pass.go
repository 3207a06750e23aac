package chen

import (
	"context"

	"beadline/aligner/internal/lattice"
)

// pass goes once through the texts, aligning them and updating the model (section 3.3).
type pass struct {
	model     *model
	pins      *lattice.Pins
	threshold float64
	// sentences is the source position at which the pass may stop.
	sentences int
	report    func(lattice.Point)
	// stale are the training pairs of an earlier alignment of these texts, in reading order.
	// Each is forgotten just before the search comes to it, or it would only confirm itself.
	stale []trainingPair

	path    lattice.Path
	learned []trainingPair
}

func (p *pass) newBeam() *beam {
	return &beam{scorer: p.model.newScorer(p.model.work), pins: p.pins, threshold: p.threshold}
}

// run aligns each stretch between two pinned beads by itself.
func (p *pass) run(ctx context.Context, end lattice.Point) error {
	p.model.calibrate()
	var at lattice.Point
	gates := p.pins.Gates()
	for k := 0; k <= len(gates); k++ {
		gate := lattice.Box{From: end, To: end}
		if k < len(gates) {
			gate = gates[k]
		}
		for at != gate.From {
			if at.Source >= p.sentences {
				return nil
			}
			var err error
			if at, err = p.follow(ctx, at, gate.From); err == nil && at != gate.From && at.Source < p.sentences {
				at, err = p.crossDeletion(ctx, at, gate.From)
			}
			if err != nil {
				return err
			}
		}
		at = gate.To
	}
	return ctx.Err()
}

const (
	// widestBeam is the width that marks the beginning of a deletion.
	widestBeam = 40
	// undecided is the most sentences over which rival alignments are kept open.
	undecided = 400
)

// follow aligns from one point toward another for as long as the texts correspond, and
// returns how far it came.
func (p *pass) follow(ctx context.Context, from, to lattice.Point) (lattice.Point, error) {
	b := p.newBeam()
	settled := b.start(from, to)
	settle := func(through *prefix) lattice.Point {
		if length(through.at) > length(settled.at) {
			p.accept(through.since(settled))
			settled, through.previous = through, nil
		}
		return settled.at
	}
	for frontier := from; ; {
		if err := ctx.Err(); err != nil {
			return from, err
		}
		p.forgetBefore(frontier.Source + lookAhead)
		best, width := b.advance()
		frontier = best.at
		if best.at == to && b.length-length(best.peak.at) < block {
			return settle(best), nil
		}
		if best.at == to || width > widestBeam || b.length-length(best.peak.at) > 2*block || b.length-length(settled.at) > undecided {
			return settle(best.peak), nil
		}
		// A bead that all open alignments share is safe to train on (footnote 2).
		if settle(b.common().peak).Source >= p.sentences {
			return settled.at, nil
		}
	}
}

// lookAhead is how far beyond the best prefix a rival may reach, in source sentences.
const lookAhead = 6

func (p *pass) forgetBefore(source int) {
	for len(p.stale) > 0 && p.stale[0].bead.Source[0] < source {
		p.model.forget(p.stale[0])
		p.stale = p.stale[1:]
	}
}

// accept makes steps final and learns from them. Unpaired sentences teach nothing: a long
// deletion would make every word of its language look untranslatable.
func (p *pass) accept(steps lattice.Path) {
	// A young model changes quickly, and is calibrated more often.
	const young, often, seldom = 4096, 64, 512
	for _, step := range steps {
		if step.Kind == lattice.Paired {
			p.learned = append(p.learned, p.model.learn(step.Bead()))
		}
		if p.path = append(p.path, step); len(p.path)%seldom == 0 || len(p.path) < young && len(p.path)%often == 0 {
			p.model.calibrate()
			p.report(step.To)
		}
	}
}
