package workspace

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"beadline/session"
	"beadline/session/corpus"
	"beadline/session/format"
	"beadline/session/internal/paths"
)

// LooseFile is a review, a gold file or another alignment in a folder.
type LooseFile struct {
	// Name is that of its document: "news/001" for news/001.gold.
	Name, Path       string
	IsReview, IsGold bool
	// Inputs are a review's, if they can be read.
	Inputs []session.Input
}

// LooseFiles lists the reviews and alignments in a folder and its subfolders by the natural
// order of their names. Of one name, reviews come first, then gold.
func LooseFiles(root string) ([]LooseFile, error) {
	folder, err := scanAlignments(root)
	if err != nil {
		return nil, err
	}
	var all []LooseFile
	for _, name := range slices.SortedFunc(maps.Keys(folder.files), corpus.CompareNames) {
		for _, kind := range []fileKind{reviewFile, goldFile, alignmentFile} {
			for _, path := range folder.files[name] {
				if folder.kinds[path] != kind || corpus.IsMetadata(path) || kind == alignmentFile && corpus.IsList(path) {
					continue
				}
				file := LooseFile{Name: name, Path: path, IsReview: kind == reviewFile, IsGold: kind == goldFile}
				if file.IsReview {
					file.Inputs, _ = session.ReadInputs(path) // loading it says what is wrong
				}
				all = append(all, file)
			}
		}
	}
	return all, nil
}

// GoldOf returns a pair's gold files, the latest first: those that reviews wrote beside
// another's, and then the pair's own.
func GoldOf(pair corpus.Pair) []string {
	var golds []string
	if pair.Gold != "" {
		golds = append(golds, pair.Gold)
	}
	stem := strings.TrimSuffix(placesForPair(pair.Source, pair.Target)[0], session.Extension) + ".reviewed"
	for n, path := 2, stem+".gold"; paths.Exists(path); n++ {
		golds, path = append([]string{path}, golds...), fmt.Sprintf("%s-%d.gold", stem, n)
	}
	return golds
}

// ReadWithTexts reads an alignment, and gives it a pair's texts if it neither has nor finds its own.
// The pair may be zero.
func (w *Workspace) ReadWithTexts(ctx context.Context, path string, options format.ReadOptions, pair corpus.Pair) (*format.Document, error) {
	document, err := w.ReadAlignment(ctx, path, options)
	// Naming the texts that it has guessed at spares the user a warning about the guess.
	if err == nil && pair.Source != "" && (document.Bitext == nil || len(document.Notices) > 0 && !IsReview(path) && ReadFrom(document, pair.Source, pair.Target)) {
		options.Source.Path, options.Target.Path = pair.Source, pair.Target
		document, err = w.ReadAlignment(ctx, path, options)
	}
	if err == nil && document.Bitext == nil {
		return nil, errNoTexts(document.Inputs[0])
	}
	return document, err
}

// ReadFrom reports whether an alignment file took its sentences from two texts.
func ReadFrom(document *format.Document, source, target string) bool {
	return len(document.Inputs) == 3 && paths.Same(document.Inputs[1], source) && paths.Same(document.Inputs[2], target)
}
