// Package batch runs over the documents of a folder: it aligns them, pairs them by their
// content, or reads each from the best that there is of it.
package batch

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"beadline/aligner"
	"beadline/session"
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
	found, err := findAsReviewed(files, options, args)
	if err == nil {
		adoptCorpus(files, found)
	}
	return found, err
}

func findCorpus(options corpus.Options, args []string) (found *corpus.Corpus, err error) {
	if len(args) == 2 {
		found, err = corpus.OpenFolders(args[0], args[1])
	} else {
		found, err = corpus.Open(args[0], options)
	}
	if err == nil && paths.IsFolder(found.Path) {
		dropResults(found)
	}
	return found, err
}

// findAsReviewed is findCorpus that leaves it to the reviews of a folder in three or more
// languages to choose among those, as far as the options do not.
func findAsReviewed(files *workspace.Workspace, options corpus.Options, args []string) (*corpus.Corpus, error) {
	found, err := findCorpus(options, args)
	if err != nil || !found.HasChoices() || options.TargetLanguage != "" {
		return found, err
	}
	loose, err := workspace.LooseFiles(found.Path)
	if err != nil {
		return nil, err
	}
	chosen := options
	commonest := func(role session.Role) (best aligner.Language) {
		votes := map[aligner.Language]int{}
		for _, file := range loose {
			setup := session.Setup{Inputs: file.Inputs}
			sources, texts := setup.Paths(session.SourceText), setup.Paths(role)
			if len(sources) == 0 || len(texts) == 0 || chosen.SourceLanguage != "" && found.Choice(sources[0]).Base() != chosen.SourceLanguage.Base() {
				continue
			}
			if language := found.Choice(texts[0]); language != "" {
				if votes[language]++; votes[language] > votes[best] {
					best = language
				}
			}
		}
		return best
	}
	chosen.SourceLanguage = cmp.Or(chosen.SourceLanguage, commonest(session.SourceText))
	if !options.AllTranslations {
		chosen.TargetLanguage = commonest(session.TargetText)
	}
	if chosen == options {
		return found, nil
	}
	reviewed, err := findCorpus(chosen, args)
	if err == nil && !slices.Equal(reviewed.Pairs, found.Pairs) {
		files.Note(fmt.Sprintf("%s has three or more languages, and is paired as its reviews are; --src-lang and --tgt-lang choose otherwise", found.Path))
	}
	return reviewed, err
}

// dropResults leaves out what earlier runs wrote inside a corpus, unless there is nothing else.
func dropResults(found *corpus.Corpus) {
	ledgers := map[string]*ledger{}
	isResult := func(path string) bool {
		for folder := filepath.Dir(path); ; folder = filepath.Dir(folder) {
			if ledgers[folder] == nil {
				ledgers[folder], _ = readLedger(folder) // an unreadable one lists nothing
			}
			if ledgers[folder].lists(path) {
				return true
			}
			if folder == filepath.Clean(found.Path) || folder == filepath.Dir(folder) {
				return false
			}
		}
	}
	if slices.ContainsFunc(found.Pairs, func(pair corpus.Pair) bool { return !isResult(pair.Source) }) {
		found.Pairs = slices.DeleteFunc(found.Pairs, func(pair corpus.Pair) bool { return isResult(pair.Source) })
		found.Strays = slices.DeleteFunc(found.Strays, func(stray corpus.Stray) bool { return isResult(stray.Path) })
	}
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

// orDefault makes a loader run once, and stands in for one that is nil.
func orDefault(load func() (*workspace.Aligner, error)) func() (*workspace.Aligner, error) {
	if load == nil {
		load = func() (*workspace.Aligner, error) { return new(workspace.Aligner), nil }
	}
	return sync.OnceValues(load)
}
