package batch

import (
	"cmp"
	"context"
	"errors"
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
	"beadline/session/internal/paths"
	"beadline/session/internal/wording"
	"beadline/session/workspace"
)

// Openings are the titles and first words of the documents of two folders, by which package
// match pairs them.
type Openings struct {
	aligner.Bitext
	// Paths has the document of each sentence of each side, spelled for the list of pairs.
	Paths [2][]string
}

// ReadOpenings reads two folders for a list of pairs, whose path is empty for standard output.
func ReadOpenings(ctx context.Context, files *workspace.Workspace, reading workspace.Reading, folders [2]string, list string, progress func(aligner.Progress)) (*Openings, error) {
	if paths.Absolute(folders[0]) == paths.Absolute(folders[1]) {
		return nil, workspace.UsageError{Err: errors.New("name two folders, one for each language")}
	}
	var openings Openings
	for side, folder := range folders {
		// A site often keeps one language at its root and the other in a folder inside.
		inner := folders[1-side]
		skip := func(path string) bool {
			return list != "" && paths.Absolute(path) == paths.Absolute(list) && corpus.IsList(list) || paths.IsWithin(inner, folder) && paths.IsWithin(path, inner)
		}
		documents, found, err := readOpenings(ctx, files, progress, folder, reading.Texts[side], skip)
		if err != nil {
			return nil, err
		}
		*openings.Side(aligner.Side(side)) = found
		for _, path := range documents {
			openings.Paths[side] = append(openings.Paths[side], pathForList(path, list))
		}
	}
	return &openings, nil
}

// readOpenings returns the readable documents of a folder, and a list with the opening of each.
func readOpenings(ctx context.Context, files *workspace.Workspace, progress func(aligner.Progress), folder string, options text.Options, skip func(path string) bool) ([]string, aligner.Text, error) {
	documents, err := corpus.Documents(folder)
	if err != nil {
		return nil, aligner.Text{}, err
	}
	documents = slices.DeleteFunc(documents, skip)
	files.Protect(documents...)
	openings, failures := make([]string, len(documents)), make([]error, len(documents))
	var readers errgroup.Group
	var done atomic.Int64
	readers.SetLimit(runtime.GOMAXPROCS(0))
	for at, path := range documents {
		readers.Go(func() error {
			failures[at] = workspace.Together(ctx, func() error {
				file, err := files.ReadText(ctx, path, options, nil)
				if err == nil {
					openings[at] = match.Opening(&file.Text)
				}
				return err
			})
			progress(aligner.Progress{Stage: "reading " + folder, Done: float64(done.Add(1)) / float64(len(documents))})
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
	for at, path := range documents {
		if failures[at] != nil {
			files.Warn("left out " + failures[at].Error())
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
	files.Note(fmt.Sprintf("%s: %s, %s", folder, wording.Count(len(readable), "document"), cmp.Or(list.Language, "language unknown")))
	return readable, list, nil
}

// pathForList spells a path so that it is found from the list's own folder. Where the
// list goes to standard output, the path stays as it was typed.
func pathForList(path, list string) string {
	if list == "" {
		return filepath.ToSlash(path)
	}
	if folder := filepath.Dir(list); paths.IsWithin(path, folder) {
		relative, _ := filepath.Rel(paths.Absolute(folder), paths.Absolute(path))
		return filepath.ToSlash(relative)
	}
	return filepath.ToSlash(paths.Absolute(path))
}
