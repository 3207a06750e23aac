package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"beadline/aligner"
	"beadline/session/corpus"
	"beadline/session/format"
)

// openCorpus returns the pairs in a folder, a list of pairs or two folders, and tells of
// the files that are in no pair.
func (p *program) openCorpus(flags *textFlags, paths ...string) (*corpus.Corpus, error) {
	found, err := findCorpus(flags, paths)
	if err == nil {
		p.adoptCorpus(found)
	}
	return found, err
}

func findCorpus(flags *textFlags, paths []string) (*corpus.Corpus, error) {
	if len(paths) == 2 {
		return corpus.OpenFolders(paths[0], paths[1])
	}
	return corpus.Open(paths[0], flags.corpusOptions())
}

func (p *program) adoptCorpus(found *corpus.Corpus) {
	p.protect(found.Path)
	for _, pair := range found.Pairs {
		p.protect(pair.Source, pair.Target, pair.Gold)
	}
	for _, stray := range found.Strays {
		p.note("left out %s", stray)
	}
}

// corpusRun is `align` at work on a folder.
type corpusRun struct {
	*program
	flags  *alignFlags
	setup  *setup
	format format.Name
	ledger *ledger
	// settings is the hash of all that shapes a result, apart from the pair's own texts.
	settings string

	mutex                    sync.Mutex
	aligned, skipped, failed int
}

func (p *program) alignCorpus(ctx context.Context, flags *alignFlags, args []string) error {
	if err := checkExists(args[0]); err != nil && flags.output.path != "" {
		return err
	}
	if !isFolder(args[0]) && !corpus.IsList(args[0]) {
		return usagef("align takes two texts, or a folder; %s is not a folder", args[0])
	}
	if flags.output.path == "" {
		return usagef("name a folder for the results with -o")
	}
	if flags.jobs < 0 {
		return usagef("--jobs must be at least 1")
	}
	found, err := findCorpus(&flags.reading, args)
	if err != nil {
		return err
	}
	run := &corpusRun{program: p, flags: flags, format: cmp.Or(flags.output.format, format.Beads)}
	if run.setup, err = p.loadSetup(ctx, &flags.aligning); err != nil {
		return err
	}
	run.settings = hashInputs(run.setup.paths(), version(), run.setup.config, flags.aligning.noDictionary, run.format,
		flags.reading.options(aligner.Source), flags.reading.options(aligner.Target))
	if run.ledger, err = openLedger(flags.output.path); err != nil {
		return err
	}
	// Where the results lie inside the corpus, those of an earlier run are not texts to align.
	found.Pairs = slices.DeleteFunc(found.Pairs, func(pair corpus.Pair) bool { return run.ledger.lists(pair.Source) })
	found.Strays = slices.DeleteFunc(found.Strays, func(stray corpus.Stray) bool { return run.ledger.lists(stray.Path) })
	p.adoptCorpus(found)

	var workers errgroup.Group
	workers.SetLimit(cmp.Or(flags.jobs, runtime.GOMAXPROCS(0)))
	for _, pair := range found.Pairs {
		workers.Go(func() error {
			if ctx.Err() == nil {
				run.tally(ctx, pair, len(found.Pairs))
			}
			return ctx.Err()
		})
	}
	err = errors.Join(workers.Wait(), run.ledger.close())
	p.note("%s: %d aligned, %d done before, %d failed", flags.output.path, run.aligned, run.skipped, run.failed)
	if err == nil && run.failed > 0 {
		err = fmt.Errorf("%d of %s failed", run.failed, count(len(found.Pairs), "pair"))
	}
	return err
}

// tally aligns one of so many pairs, and counts the outcome.
func (r *corpusRun) tally(ctx context.Context, pair corpus.Pair, pairs int) {
	var skipped bool
	err := safely(func() (err error) { skipped, err = r.alignIfDue(ctx, pair); return err })
	r.mutex.Lock()
	defer r.mutex.Unlock()
	switch {
	case errors.Is(err, context.Canceled):
		return
	case err != nil:
		r.failed++
		r.fail(fmt.Errorf("%s: %w", pair.Name, err))
	case skipped:
		r.skipped++
	default:
		r.aligned++
	}
	done := r.aligned + r.skipped + r.failed
	r.showProgress(aligner.Progress{Stage: fmt.Sprintf("%d of %d pairs", done, pairs), Done: float64(done) / float64(pairs)})
}

func (r *corpusRun) alignIfDue(ctx context.Context, pair corpus.Pair) (skipped bool, err error) {
	output := outputFlags{destination{force: r.flags.output.force}, r.format}
	extension := output.chosenFormat().Extensions[0]
	if r.format == format.Beads {
		extension = ".beads" // not .gold: no one has checked it
	}
	output.path = filepath.Join(r.flags.output.path, filepath.FromSlash(pair.Name)+extension)
	inputs := hashInputs([]string{pair.Source, pair.Target}, r.settings)
	if !output.force && r.ledger.isDone(output.path, inputs) {
		return true, nil
	}

	texts, err := r.readTexts(ctx, &r.flags.reading, pair.Source, pair.Target)
	if err != nil {
		return false, err
	}
	result, err := r.setup.align(ctx, texts.bitext(), nil)
	if err != nil {
		return false, err
	}
	rendered, err := renderAligned(ctx, &output, r.setup, texts, result)
	if err != nil {
		return false, err
	}
	if err := os.MkdirAll(filepath.Dir(output.path), 0o777); err != nil {
		return false, err
	}
	if err := r.save(rendered.Files, func(path string, old []byte) bool { return output.force || r.ledger.wrote(path, old) }); err != nil {
		return false, err
	}
	r.note("%s: %s (%s; %s)", pair.Name, count(len(result.Beads), "bead"), describeText(texts[aligner.Source]), describeText(texts[aligner.Target]))
	r.warn(slices.Concat(texts[aligner.Source].Notices, texts[aligner.Target].Notices)...)
	for _, warning := range slices.Concat(result.Warnings, rendered.LeftOut) {
		r.warn(pair.Name + ": " + warning)
	}
	return false, r.ledger.record(output.path, inputs, rendered.Files)
}
