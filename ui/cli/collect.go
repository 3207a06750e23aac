package cli

import (
	"context"
	"errors"
	"fmt"

	"beadline/aligner"
	"beadline/session/batch"
)

// errSomeFailed is wrapped by the error for a run over documents in which the others were done.
var errSomeFailed = errors.New("failed")

func (p *program) collectOptions(ctx context.Context, reading *textFlags, aligning *methodFlags) batch.CollectOptions {
	return batch.CollectOptions{Reading: reading.settings(), Aligner: p.lazyAligner(ctx, aligning)}
}

// eachDocument passes on each document's notices, and names one that cannot be loaded
// without stopping. An error from use stops it.
func (p *program) eachDocument(ctx context.Context, documents *batch.Collection, use func(batch.Loaded) error) error {
	done, failed, all := 0, 0, len(documents.Entries)
	for loaded := range documents.All(ctx) {
		switch {
		case loaded.Err != nil && all == 1:
			return loaded.Err
		case loaded.Err != nil:
			failed++
			p.fail(fmt.Errorf("%s: %w", loaded.Name, loaded.Err))
		default:
			p.warn(loaded.Document.Notices...)
			if err := use(loaded); err != nil {
				return err
			}
		}
		if done++; done < all {
			p.showProgress(aligner.Progress{Stage: fmt.Sprintf("%d of %d documents", done, all), Done: float64(done) / float64(all)})
		}
	}
	p.endProgress()
	if err := ctx.Err(); err != nil || failed == 0 {
		return err
	}
	return fmt.Errorf("%d of %s %w", failed, count(all, "document"), errSomeFailed)
}
