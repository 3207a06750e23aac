package cli

import (
	"context"
	"fmt"

	"beadline/session/batch"
	"beadline/session/format"
	"beadline/session/workspace"
)

func (p *program) alignCorpus(ctx context.Context, flags *alignFlags, args []string) error {
	if err := checkExists(args[0]); err != nil && flags.output.path != "" {
		return err
	}
	if !batch.IsCorpus(args...) {
		return usagef("align takes two texts, or a folder; %s is not a folder", args[0])
	}
	if flags.output.path == "" {
		return usagef("name a folder for the results, or one file for them all, with -o")
	}
	if flags.jobs < 0 {
		return usagef("--jobs must be at least 1")
	}
	if !workspace.NamesFolder(flags.output.path) {
		options := p.collectOptions(ctx, &flags.reading, &flags.aligning)
		options.Format, options.Jobs = flags.output.chosenFormat().Name, flags.jobs
		documents, err := batch.CollectTexts(p.files, options, args...)
		if err != nil {
			return err
		}
		return p.writeCorpus(ctx, documents, &flags.output, format.RenderOptions{})
	}
	tally, err := batch.Align(ctx, p.files, batch.AlignOptions{
		Reading: flags.reading.settings(), Aligner: p.lazyAligner(ctx, &flags.aligning),
		Output: flags.output.target(), Format: flags.output.format, Jobs: flags.jobs, Version: version(),
		Failed: p.fail, Progress: p.showProgress,
	}, args...)
	if err == nil || tally.Pairs > 0 {
		p.note("%s: %d aligned, %d done before, %d failed", flags.output.path, tally.Aligned, tally.Skipped, tally.Failed)
	}
	if err == nil && tally.Failed > 0 {
		err = fmt.Errorf("%d of %s failed", tally.Failed, count(tally.Pairs, "pair"))
	}
	return err
}
