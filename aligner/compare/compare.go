// Package compare runs several methods on documents with gold, and scores and times each.
package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"beadline/aligner"
	"beadline/aligner/eval"
)

// Entrant is a method to be tried.
type Entrant struct {
	Name   string
	Method aligner.Method
	// Err, if set, is why the method could not be set up.
	Err error
}

// Settings say how the methods are tried.
type Settings struct {
	// Options go to each method. Their Progress function hears of the whole comparison.
	Options aligner.Options
	// Noise is added to each document first.
	Noise Noise
	// Seed fixes the noise and the bootstrap.
	Seed uint64
	// PairsOnly leaves 1:0 and 0:1 beads out of the scores.
	PairsOnly bool
}

// Row is how one method did on all the documents.
type Row struct {
	Method string
	// Err, if set, is why the method has no scores. A method that fails on one document
	// gets none, since they would not be comparable with the other rows.
	Err error
	// Scores are pooled over the documents.
	Scores eval.Scores
	// Interval is the 95% bootstrap interval of the exact F1.
	Interval Interval
	// Time is the wall time spent aligning. Methods run one at a time.
	Time time.Duration
	// Warnings are the method's own, each after the name of its document.
	Warnings []string
}

// Run returns a row for each entrant, in the order given. It fails only if the documents
// or settings are unusable, or the context is cancelled.
func Run(ctx context.Context, documents []aligner.Gold, entrants []Entrant, settings Settings) ([]Row, error) {
	if len(documents) == 0 {
		return nil, errors.New("there is no document to compare the methods on")
	}
	for _, document := range documents {
		if err := checkGold(document); err != nil {
			return nil, err
		}
	}
	documents, err := settings.Noise.addTo(documents, settings.Seed)
	if err != nil {
		return nil, err
	}
	rows := make([]Row, len(entrants))
	for at, entrant := range entrants {
		rows[at] = try(ctx, entrant, documents, settings, func(done float64) {
			settings.Options.Report(entrant.Name, (float64(at)+done)/float64(len(entrants)))
		})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// checkGold refuses gold that cannot be of its texts. It may leave sentences out or use one twice.
func checkGold(document aligner.Gold) error {
	if len(document.Beads) == 0 {
		return fmt.Errorf("%s: the gold has no beads", document.Name)
	}
	for _, bead := range document.Beads {
		for _, side := range sides {
			size := len(document.Bitext.Side(side).Sentences)
			if slices.ContainsFunc(bead.Side(side), func(id int) bool { return id < 0 || id >= size }) {
				return fmt.Errorf("%s: the gold has the bead %s, but the %s text has %d sentences; give the sentence files that the gold was made on",
					document.Name, bead, side, size)
			}
		}
	}
	return nil
}

var sides = [2]aligner.Side{aligner.Source, aligner.Target}

func try(ctx context.Context, entrant Entrant, documents []aligner.Gold, settings Settings, report func(done float64)) Row {
	row := Row{Method: entrant.Name, Err: entrant.Err}
	if row.Err != nil {
		return row
	}
	var scores []eval.Scores
	var blocks []eval.Counts
	size := blockSize(documents)
	for at, document := range documents {
		options := settings.Options
		options.Progress = func(p aligner.Progress) { report((float64(at) + p.Done) / float64(len(documents))) }
		options.Report(entrant.Name, 0)

		start := time.Now()
		result, err := entrant.Method.Align(ctx, document.Bitext, options)
		row.Time += time.Since(start)
		if err == nil {
			err = result.Beads.Validate(document.Bitext.Size())
		}
		if err != nil {
			if len(documents) > 1 {
				err = fmt.Errorf("%s: %w", document.Name, err)
			}
			return Row{Method: entrant.Name, Err: err}
		}
		for _, warning := range result.Warnings {
			row.Warnings = append(row.Warnings, document.Name+": "+warning)
		}

		gold, test := document.Beads, result.Beads
		if settings.PairsOnly {
			gold, test = pairs(gold), pairs(test)
		}
		scores = append(scores, eval.Score(gold, test))
		blocks = append(blocks, countByBlock(document.Bitext, gold, test, size)...)
	}
	row.Scores, row.Interval = eval.Pool(scores...), bootstrap(blocks, settings.Seed)
	return row
}

func pairs(beads aligner.Alignment) aligner.Alignment {
	return slices.DeleteFunc(slices.Clone(beads), func(b aligner.Bead) bool { return !b.Paired() })
}
