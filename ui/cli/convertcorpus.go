package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"beadline/session/batch"
	"beadline/session/format"
)

// writeCorpus writes a collection to one file, to standard output or to a folder.
// A document that fails is named, and the others are still written.
func (p *program) writeCorpus(ctx context.Context, documents *batch.Collection, output *outputFlags, options format.RenderOptions) error {
	info := output.chosenFormat()
	if output.path == "" && info.Binary {
		if err := p.checkOutput(output); err != nil {
			return err
		}
	}
	options.Version = version()
	conversion, err := documents.Convert(batch.ConvertOptions{Output: output.target(), Stdout: p.stdout, Format: info.Name, Render: options})
	if err != nil {
		return err
	}
	defer conversion.Close()
	unwritten := 0
	err = p.eachDocument(ctx, documents, func(loaded batch.Loaded) error {
		if output.path == "" {
			p.endProgress()
		}
		err := conversion.Add(ctx, loaded)
		if err == nil || errors.Is(err, batch.ErrSpoiled) || ctx.Err() != nil {
			return err
		}
		unwritten++
		p.fail(fmt.Errorf("%s: %w", loaded.Name, err))
		return nil
	})
	if err != nil && !errors.Is(err, errSomeFailed) {
		return err
	}
	if unwritten > 0 {
		err = errors.Join(err, fmt.Errorf("writing %d of %s %w", unwritten, count(len(documents.Entries), "document"), errSomeFailed))
	}
	finished := conversion.Finish()
	if errors.Is(finished, format.ErrNothingLeft) {
		return cmp.Or(err, finished)
	}
	return cmp.Or(finished, err)
}
