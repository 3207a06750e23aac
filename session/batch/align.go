package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"beadline/aligner"
	"beadline/session/corpus"
	"beadline/session/format"
	"beadline/session/internal/wording"
	"beadline/session/workspace"
)

// AlignOptions shape a run of Align.
type AlignOptions struct {
	Reading workspace.Reading
	// Aligner loads the method. It is called once the corpus has been found. Nil is the default method.
	Aligner func() (*workspace.Aligner, error)
	// Output is the folder for the results. With Force, every pair is aligned again.
	Output workspace.Target
	// Format is format.Beads if it is empty.
	Format format.Name
	// Jobs is how many pairs are aligned at a time. Zero means one for each core.
	Jobs int
	// Version is the program's. The results of another release are made again.
	Version string
	// Failed is told of each pair that fails, and Progress of how far the run is. Either may be nil.
	Failed   func(error)
	Progress func(aligner.Progress)
}

// Tally counts the pairs of a run by what became of them.
type Tally struct{ Pairs, Aligned, Skipped, Failed int }

// run is Align at work.
type run struct {
	AlignOptions
	files   *workspace.Workspace
	aligner *workspace.Aligner
	output  *Output
	sharing *sharing
	// root is the folder or list that has the pairs.
	root string
	// settings is the hash of all that shapes a result, apart from the pair's own texts.
	settings string

	mutex sync.Mutex
	tally Tally
}

// Align aligns each pair of a corpus into a file of its own, and skips those that an earlier
// run has done. A pair that fails does not stop the rest, and is no error here.
func Align(ctx context.Context, files *workspace.Workspace, options AlignOptions, args ...string) (Tally, error) {
	found, err := findCorpus(options.Reading.Corpus(), args)
	if err != nil {
		return Tally{}, err
	}
	r := &run{AlignOptions: options, files: files}
	r.Format = cmp.Or(r.Format, format.Beads)
	if r.aligner, err = orDefault(options.Aligner)(); err != nil {
		return Tally{}, err
	}
	r.aligner = r.aligner.For(r.Format)
	r.settings = hashInputs(r.aligner.Paths(), r.Version, r.aligner.Config, r.aligner.Options.NoBuiltinDictionary, r.aligner.Options.FindMoved, r.aligner.Separately, r.Format,
		r.Reading.Texts[aligner.Source], r.Reading.Texts[aligner.Target])
	if r.output, err = OpenOutput(files, r.Output.Path, r.Output.Force); err != nil {
		return Tally{}, err
	}
	adoptCorpus(files, found)
	warnOfReviews(files, found)
	r.sharing, r.root = newSharing(files, r.Reading), found.Path
	r.sharing.add(found.Path, found.Pairs...)
	r.tally.Pairs = len(found.Pairs)

	var workers errgroup.Group
	workers.SetLimit(cmp.Or(r.Jobs, runtime.GOMAXPROCS(0)))
	for _, pair := range found.Pairs {
		workers.Go(func() error {
			if ctx.Err() == nil {
				r.count(ctx, pair)
			}
			return ctx.Err()
		})
	}
	err = errors.Join(workers.Wait(), r.output.Close())
	return r.tally, err
}

// count aligns one pair, and counts the outcome.
func (r *run) count(ctx context.Context, pair corpus.Pair) {
	var skipped bool
	err := workspace.Safely(func() (err error) { skipped, err = r.alignIfDue(ctx, pair); return err })
	r.mutex.Lock()
	defer r.mutex.Unlock()
	switch {
	case errors.Is(err, context.Canceled):
		return
	case err != nil:
		r.tally.Failed++
		if r.Failed != nil {
			r.Failed(fmt.Errorf("%s: %w", pair.Name, err))
		}
	case skipped:
		r.tally.Skipped++
	default:
		r.tally.Aligned++
	}
	if done := r.tally.Aligned + r.tally.Skipped + r.tally.Failed; r.Progress != nil {
		r.Progress(aligner.Progress{Stage: fmt.Sprintf("%d of %d pairs", done, r.tally.Pairs), Done: float64(done) / float64(r.tally.Pairs)})
	}
}

func (r *run) alignIfDue(ctx context.Context, pair corpus.Pair) (skipped bool, err error) {
	path := r.output.Path(pair.Name, workspace.FormatInfo(r.Format))
	inputs := hashInputs([]string{pair.Source, pair.Target}, r.settings)
	if !r.Output.Force && r.output.ledger.isDone(path, inputs) {
		return true, nil
	}

	texts, err := r.files.ReadTexts(ctx, r.Reading, pair.Source, pair.Target)
	if err != nil {
		return false, err
	}
	result, err := r.sharing.align(ctx, r.aligner, r.root, pair, texts.Bitext())
	if err != nil {
		return false, err
	}
	rendered, err := r.aligner.RenderAligned(ctx, r.Format, texts, result, format.RenderOptions{Path: path, Version: r.Version})
	if err != nil {
		return false, err
	}
	if err := r.output.write(rendered, inputs); err != nil {
		return false, err
	}
	source, target := texts[aligner.Source], texts[aligner.Target]
	r.files.Note(fmt.Sprintf("%s: %s (%s; %s)", pair.Name, wording.Count(len(result.Beads), "bead"), workspace.Describe(source), workspace.Describe(target)))
	r.files.Warn(texts.Notices()...)
	for _, warning := range slices.Concat(result.Warnings, rendered.LeftOut) {
		r.files.Warn(pair.Name + ": " + warning)
	}
	return false, nil
}
