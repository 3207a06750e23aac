// Package crf is the default aligner: a semi-Markov conditional random field over beads,
// with word pairs that it learns from the document. docs/aligner.md describes it.
package crf

import (
	"context"
	"slices"
	"sync"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/wordmodel"
)

// Method is the default aligner.
type Method struct {
	// Model holds the weights; nil means those that are built in.
	Model *Model
}

// Align implements aligner.Method.
func (m Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	d := newDocument(m.weights(), bitext, options)
	path, err := d.align(ctx, options)
	if err != nil {
		return aligner.Result{}, err
	}
	notes := slices.Clip(d.lexicon.Notes)
	if options.FindMoved && d.strength >= hopeless {
		var moved int
		if path, moved, err = d.linkMoved(ctx, path); err != nil {
			return aligner.Result{}, err
		}
		notes = append(notes, movedNotes(moved)...)
	}
	beads := lattice.NewPins(d.end(), d.turn(options.Pinned)).Beads(path)
	warnings := d.warnings(path, bitext, options)
	return aligner.Result{
		Beads:      d.turn(beads).Ordered(),
		Parameters: d.parameters(),
		Notes:      notes,
		Warnings:   warnings,
		Advisor:    newAdvisor(d, bitext, warnings),
	}, nil
}

func (m Method) weights() *Model {
	if m.Model != nil {
		return m.Model
	}
	return Builtin()
}

func (d *document) beads(path lattice.Path) aligner.Alignment {
	return d.pins.Beads(path)
}

// align chooses the beads, once the words and the profile have been learned.
func (d *document) align(ctx context.Context, options aligner.Options) (lattice.Path, error) {
	path, err := d.explore(ctx, options)
	if err != nil {
		return nil, err
	}
	path, err = d.fine(ctx, d.model, path, func(share float64) { options.Report("scoring beads", 0.6+0.4*share) })
	if err != nil || d.long() {
		return path, err
	}
	// The coarse score sees too few omissions, and errs most where words are weak. In such
	// texts the model's own beads are the better ones to learn from.
	beads := d.beads(path)
	switch {
	case d.strength < hopeless:
		return path, nil
	case d.weakness() > 0:
		err = d.adapt(ctx, beads)
	case len(beads) < fewBeads && fitShapes(beads, d.sentenceRatio()).omissions > frequentOmissions:
		d.fitProfile(beads)
	default:
		return path, nil
	}
	if err != nil {
		return nil, err
	}
	return d.fine(ctx, d.model, path, nil)
}

const (
	// A text of more sentences than this has so much evidence that a rough path teaches its words.
	longText = 6000
	// A text that has not settled after so many rounds seldom does.
	maxRounds = 5
	// A path has settled when a round changes less than this share of it.
	settled = 0.06
	// With more than these shares of the path unsupported by words, it is sought again
	// after learning, or is taken for no better than a guess.
	maxUnsupported    = 0.03
	mostlyUnsupported = 0.5
	// Less evidence than this, after learning, is what unrelated texts give.
	hopeless = 0.1
	// A text of fewBeads with more than frequentOmissions for each is scored twice. In a longer
	// one the coarse score meets enough of them, and a second pass would overshoot.
	fewBeads          = 150
	frequentOmissions = 0.025
)

// explore finds a path with the coarse score, and learns from it until it settles.
func (d *document) explore(ctx context.Context, options aligner.Options) (lattice.Path, error) {
	options.Report("finding the path", 0.1)
	anchors := d.anchors()
	d.guessProfile(anchors)
	d.measureEvidence(nil)
	steps, err := d.tracer().Follow(ctx, d.end(), anchors)
	if err != nil {
		return nil, err
	}
	if lattice.UnsupportedShare(steps) > mostlyUnsupported {
		steps, err = d.searchWidely(ctx)
	} else {
		steps, err = d.tracer().Repair(ctx, steps)
	}
	if err != nil {
		return nil, err
	}
	first := d.beads(lattice.PathOf(steps))
	d.weighDictionaries(first)
	d.fitProfile(first)
	d.measureEvidence(first)
	unsettled, long := lattice.UnsupportedShare(steps) > maxUnsupported, d.long()
	for round := 1; ; round++ {
		options.Report("learning words", 0.6-0.25/float64(round))
		path := lattice.PathOf(steps)
		if !long { // posteriors tell which beads are safe to learn from
			if path, err = d.fine(ctx, nil, path, nil); err != nil {
				return nil, err
			}
		}
		if err := d.adapt(ctx, d.beads(path)); err != nil {
			return nil, err
		}
		if !unsettled || round == maxRounds || round > 1 && d.strength < hopeless {
			return path, nil
		}
		before, wasUnsupported := lattice.PathOf(steps), lattice.UnsupportedShare(steps)
		if steps, err = d.tracer().Follow(ctx, d.end(), d.anchors()); err != nil {
			return nil, err
		}
		if steps, err = d.tracer().Repair(ctx, steps); err != nil {
			return nil, err
		}
		unsettled = lattice.ChangedShare(before, lattice.PathOf(steps)) > settled
		// A round takes seconds on a long text, so there it must pay its way.
		if long && (!unsettled || round > 1 && lattice.UnsupportedShare(steps) > wasUnsupported-settled) {
			return lattice.PathOf(steps), nil
		}
	}
}

// weighDictionaries takes the weight from any dictionary that does no better than chance in some beads.
func (d *document) weighDictionaries(beads aligner.Alignment) {
	beads = slices.DeleteFunc(slices.Clone(beads), func(bead aligner.Bead) bool { return !bead.Paired() || !bead.Contiguous() })
	changed := d.lexicon.Weigh(len(beads), func(k int) (source, target []int32) {
		x, y := beads[k].Source, beads[k].Target
		return d.lexicon.Source.Range(x[0], x[0]+len(x)), d.lexicon.Target.Range(y[0], y[0]+len(y))
	})
	if changed {
		d.prior = wordmodel.Prior(d.lexicon)
		d.table = d.prior
	}
}

// adapt fits the words and the profile to an alignment.
func (d *document) adapt(ctx context.Context, beads aligner.Alignment) error {
	table, err := d.prior.Learn(ctx, beads)
	if err != nil {
		return err
	}
	d.table = table
	d.fitProfile(beads)
	d.measureEvidence(beads)
	return nil
}

// tally reports progress from many goroutines, one at a time.
type tally struct {
	lock        sync.Mutex
	done, total int
	report      func(done float64)
}

func newTally(total int, report func(done float64)) *tally {
	return &tally{total: total, report: report}
}

func (t *tally) add() {
	t.lock.Lock()
	defer t.lock.Unlock()
	if t.done++; t.report != nil {
		t.report(float64(t.done) / float64(t.total))
	}
}
