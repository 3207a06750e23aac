// Package batch runs over the documents of a folder: it aligns them, pairs them by their
// content, or reads each from the best that there is of it.
package batch

import (
	"beadline/session/corpus"
	"beadline/session/internal/paths"
	"beadline/session/workspace"
)

// IsCorpus reports whether arguments name a corpus: a folder, two folders or a list of pairs.
func IsCorpus(args ...string) bool {
	if len(args) == 1 && !paths.IsFolder(args[0]) {
		return !workspace.IsReview(args[0]) && corpus.IsList(args[0])
	}
	return len(args) <= 2 && paths.IsFolder(args[0]) && paths.IsFolder(args[len(args)-1])
}

// OpenCorpus returns the pairs in a folder, a list of pairs or two folders, and tells of
// the files that are in no pair.
func OpenCorpus(files *workspace.Workspace, options corpus.Options, args ...string) (*corpus.Corpus, error) {
	found, err := findCorpus(options, args)
	if err == nil {
		adoptCorpus(files, found)
	}
	return found, err
}

func findCorpus(options corpus.Options, args []string) (*corpus.Corpus, error) {
	if len(args) == 2 {
		return corpus.OpenFolders(args[0], args[1])
	}
	return corpus.Open(args[0], options)
}

func adoptCorpus(files *workspace.Workspace, found *corpus.Corpus) {
	files.Protect(found.Path)
	for _, pair := range found.Pairs {
		files.Protect(pair.Source, pair.Target, pair.Gold)
	}
	for _, stray := range found.Strays {
		files.Note("left out " + stray.String())
	}
}
