package cli

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"beadline/aligner"
	"beadline/aligner/match"
	"beadline/aligner/segment"
	"beadline/session/corpus"
	"beadline/session/format/text"
)

// doubtfulPair is the probability below which a pair of documents is pointed out, since the list has no place for it.
const doubtfulPair = 0.95

// matchFolders pairs the documents of two folders, and writes the list that package corpus reads.
func (p *program) matchFolders(ctx context.Context, flags *matchFlags, folders [2]string) error {
	if absolute(folders[0]) == absolute(folders[1]) {
		return usagef("name two folders, one for each language")
	}
	list := flags.output.path
	if list != "" {
		if err := checkFolderOf(list); err != nil {
			return err
		}
	}
	loaded, err := p.loadSetup(ctx, &flags.dictionaries)
	if err != nil {
		return err
	}
	var openings aligner.Bitext
	var paths [2][]string
	for _, side := range bothSides {
		// A site often keeps one language at its root and the other in a folder inside.
		inner := folders[side.Other()]
		skip := func(path string) bool {
			return list != "" && absolute(path) == absolute(list) && corpus.IsList(list) || isWithin(inner, folders[side]) && isWithin(path, inner)
		}
		if paths[side], *openings.Side(side), err = p.readOpenings(ctx, folders[side], flags.reading.options(side), skip); err != nil {
			return err
		}
	}
	result, err := p.pair(ctx, flags.method, loaded, &openings, "document")
	if err != nil {
		return err
	}

	var pairs, strays []corpus.Pair
	for _, bead := range result.Beads {
		var ends [2]string
		for _, side := range bothSides {
			for _, id := range bead.Side(side) {
				ends[side] = pathForList(paths[side][id], list)
			}
		}
		if pair := (corpus.Pair{Source: ends[0], Target: ends[1]}); bead.Paired() {
			pairs = append(pairs, pair)
		} else {
			strays = append(strays, pair)
		}
		if bead.Paired() && bead.Scored && bead.Probability < doubtfulPair {
			p.note("check %s and %s: their probability is %.2f", ends[0], ends[1], bead.Probability)
		}
	}
	if len(pairs) == 0 {
		return fmt.Errorf("no document of %s seems to be translated in %s; a lower --threshold or a dictionary (--dict FILE) may find some", folders[0], folders[1])
	}
	var out bytes.Buffer
	if err := corpus.WriteList(&out, append(pairs, strays...)); err != nil {
		return err
	}
	return p.writeResult(ctx, flags.output.destination, out.Bytes())
}

// readOpenings returns the readable documents of a folder, and a list with the opening of each.
func (p *program) readOpenings(ctx context.Context, folder string, options text.Options, skip func(path string) bool) ([]string, aligner.Text, error) {
	paths, err := corpus.Documents(folder)
	if err != nil {
		return nil, aligner.Text{}, err
	}
	paths = slices.DeleteFunc(paths, skip)
	p.protect(paths...)
	openings, failures := make([]string, len(paths)), make([]error, len(paths))
	var readers errgroup.Group
	var done atomic.Int64
	readers.SetLimit(runtime.GOMAXPROCS(0))
	for at, path := range paths {
		readers.Go(func() error {
			failures[at] = together(ctx, func() error {
				file, err := text.Load(path, options)
				if err == nil {
					openings[at] = match.Opening(&file.Text)
				}
				return err
			})
			p.showProgress(aligner.Progress{Stage: "reading " + folder, Done: float64(done.Add(1)) / float64(len(paths))})
			return ctx.Err()
		})
		if ctx.Err() != nil {
			break
		}
	}
	if err := cmp.Or(readers.Wait(), ctx.Err()); err != nil {
		return nil, aligner.Text{}, err
	}

	var readable []string
	var list aligner.Text
	for at, path := range paths {
		if failures[at] != nil {
			p.warn("left out " + failures[at].Error())
		} else {
			readable, list.Sentences = append(readable, path), append(list.Sentences, aligner.Sentence{Text: openings[at]})
		}
	}
	if len(readable) == 0 {
		return nil, aligner.Text{}, fmt.Errorf("%s has no text that can be read", folder)
	}
	if list.Language = options.Language; list.Language == "" {
		list.Language = segment.LanguageOf(list.Sentences)
	}
	p.note("%s: %s, %s", folder, count(len(readable), "document"), cmp.Or(list.Language, "language unknown"))
	return readable, list, nil
}

func isWithin(path, folder string) bool {
	relative, err := filepath.Rel(absolute(folder), absolute(path))
	return err == nil && filepath.IsLocal(relative)
}

// pathForList spells a path so that it is found from the list's own folder. Where the
// list goes to standard output, the path stays as it was typed.
func pathForList(path, list string) string {
	if list == "" {
		return filepath.ToSlash(path)
	}
	if folder := filepath.Dir(list); isWithin(path, folder) {
		relative, _ := filepath.Rel(absolute(folder), absolute(path))
		return filepath.ToSlash(relative)
	}
	return filepath.ToSlash(absolute(path))
}
