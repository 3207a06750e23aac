package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/corpus"
	"beadline/session/format"
	"beadline/session/internal/paths"
	"beadline/session/internal/wording"
)

// LoadGold reads gold with its texts from files and folders. A Gold's name is its path.
func (w *Workspace) LoadGold(ctx context.Context, reading Reading, files ...string) ([]aligner.Gold, error) {
	var all []aligner.Gold
	for _, path := range files {
		documents, err := w.readGoldAt(ctx, reading, path)
		if err != nil {
			return nil, err
		}
		for _, document := range documents {
			w.Warn(document.Notices...)
			if document.Bitext == nil {
				return nil, errNoTexts(document.Inputs[0])
			}
			if checked := len(document.Beads.Confirmed()); checked < len(document.Beads) && (checked > 0 || IsReview(document.Inputs[0])) {
				w.Warn(fmt.Sprintf("%s: only %d of %s are confirmed, but all are taken as gold", document.Inputs[0], checked, wording.Count(len(document.Beads), "bead")))
			}
			all = append(all, aligner.Gold{Name: document.Inputs[0], Bitext: document.Bitext, Beads: document.Beads})
		}
	}
	return all, nil
}

func (w *Workspace) readGoldAt(ctx context.Context, reading Reading, path string) ([]*format.Document, error) {
	if !paths.IsFolder(path) {
		document, err := w.ReadAlignment(ctx, path, reading.Alignments)
		return []*format.Document{document}, err
	}
	folder, err := scanAlignments(path)
	if err != nil {
		return nil, err
	}
	pairs := map[string]corpus.Pair{}
	if found, err := corpus.Open(path, reading.Corpus()); err == nil { // gold may well carry its own texts
		for _, pair := range found.Pairs {
			pairs[pair.Gold] = pair
		}
	}
	var documents []*format.Document
	for _, name := range folder.names() {
		document, err := w.readFirst(ctx, folder.golds(name), reading.Alignments)
		if document != nil && document.Bitext == nil {
			document, err = w.ReadWithTexts(ctx, document.Inputs[0], reading.Alignments, pairs[document.Inputs[0]])
		}
		if err != nil {
			return nil, err
		}
		if document != nil {
			documents = append(documents, document)
		}
	}
	if len(documents) == 0 {
		return nil, fmt.Errorf("%s %w", path, ErrNoAlignments)
	}
	return documents, nil
}

// ErrNoAlignments is wrapped by the error for a folder that has no gold.
var ErrNoAlignments = errors.New("has no alignment files, such as NAME.gold")

// readFirst reads the first of the files that is an alignment. It returns nil if none is.
func (w *Workspace) readFirst(ctx context.Context, files []string, options format.ReadOptions) (*format.Document, error) {
	for _, path := range files {
		if document, err := w.ReadAlignment(ctx, path, options); !errors.Is(err, format.ErrUnrecognised) {
			return document, err
		}
	}
	return nil, nil
}

// fileKind is what a file's name says that it holds, from the likeliest to be gold.
type fileKind uint8

const (
	goldFile fileKind = iota
	reviewFile
	alignmentFile
	otherFile
)

// classify returns the document and the kind of a file whose name has forward slashes.
func classify(file string) (document string, kind fileKind) {
	kind = otherFile
	if name, known := format.ForPath(strings.TrimSuffix(file, ".gz")); known && FormatInfo(name).Readable {
		kind = alignmentFile
	}
	document = strings.TrimSuffix(file, ".gz")
	document = strings.TrimSuffix(document, path.Ext(document))
	if path.Ext(file) == session.Extension {
		// The review of ch.tmx is ch.tmx.beadline if ch.beadline is taken.
		if _, known := format.ForPath(document); known {
			document = strings.TrimSuffix(document, path.Ext(document))
		}
		kind = reviewFile
	} else if pair, ok := corpus.GoldFor(file); ok {
		document, kind = pair, goldFile
	} else if strings.Contains(strings.ToLower(path.Base(file)), ".gold.") {
		kind = goldFile
	}
	for _, suffix := range []string{".gold", ".alignment", ".xces"} {
		document = strings.TrimSuffix(document, suffix)
	}
	return document, kind
}

// NamesGold reports whether a file is named like 001.gold, 001.gold.align or gold/001.txt.
func NamesGold(file string) bool {
	_, kind := classify(filepath.ToSlash(file))
	return kind == goldFile
}

// DocumentName returns "001" for a review or an alignment such as news/001.gold.
func DocumentName(file string) string {
	if paths.IsStream(file) {
		return "input"
	}
	name, _ := classify(filepath.Base(file))
	return cmp.Or(strings.Trim(name, "."), "text")
}

// alignmentFolder lists the files of a folder and its subfolders by the document that they
// belong to: "news/001" for news/001.gold, news/001.gold.align and news/001.tmx.
type alignmentFolder struct {
	files map[string][]string
	kinds map[string]fileKind
	// best is the kind of the folder's likeliest gold.
	best fileKind
}

func scanAlignments(root string) (alignmentFolder, error) {
	folder := alignmentFolder{files: map[string][]string{}, kinds: map[string]fileKind{}, best: otherFile}
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", root, err)
		case name != "." && strings.HasPrefix(entry.Name(), ".") && entry.IsDir():
			return fs.SkipDir
		case entry.IsDir(), strings.HasPrefix(entry.Name(), "."), slices.Contains([]string{".src", ".tgt", ".lock", ".bak", ".audit"}, filepath.Ext(name)):
			return nil
		}
		path := filepath.Join(root, filepath.FromSlash(name))
		name, kind := classify(name)
		folder.files[name], folder.kinds[path] = append(folder.files[name], path), kind
		folder.best = min(folder.best, kind)
		return nil
	})
	return folder, err
}

func (f alignmentFolder) names() []string {
	names := make([]string, 0, len(f.files))
	for name := range f.files {
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}

// golds returns a document's files that may be its gold, the likeliest first. Where the
// folder has gold files or reviews, its other files are not gold.
func (f alignmentFolder) golds(name string) []string {
	files := slices.DeleteFunc(slices.Clone(f.files[name]), func(path string) bool { return f.kinds[path] > max(f.best, reviewFile) })
	slices.SortStableFunc(files, func(x, y string) int { return cmp.Compare(f.kinds[x], f.kinds[y]) })
	return files
}

// tests returns a document's files that may be scored against a gold file, the likeliest first.
func (f alignmentFolder) tests(name, gold string) []string {
	order := []fileKind{alignmentFile, otherFile, reviewFile, goldFile}
	rank := func(path string) int {
		if path == gold {
			return len(order)
		}
		return slices.Index(order, f.kinds[path])
	}
	return slices.SortedStableFunc(slices.Values(f.files[name]), func(x, y string) int { return rank(x) - rank(y) })
}

// Scorable is the gold of one document, and the alignment of the same name to score against it.
type Scorable struct {
	Name       string
	Gold, Test *format.Document
	// Err says why the document cannot be scored.
	Err error
}

// Scorables reads the gold of one folder and the alignments of another, a document at a time.
func (w *Workspace) Scorables(ctx context.Context, reading Reading, goldPath, testPath string) (iter.Seq[Scorable], error) {
	golds, err := scanAlignments(goldPath)
	if err != nil {
		return nil, err
	}
	tests, err := scanAlignments(testPath)
	if err != nil {
		return nil, err
	}
	read := func(name string) (gold, test *format.Document, err error) {
		if gold, err = w.readFirst(ctx, golds.golds(name), reading.Alignments); gold == nil {
			return nil, nil, err
		}
		if test, err = w.readFirst(ctx, tests.tests(name, gold.Inputs[0]), reading.Alignments); test == nil {
			return nil, nil, cmp.Or(err, fmt.Errorf("%s has no alignment of that name to score", testPath))
		}
		if err = w.CheckComparable(gold, test); err == nil && test.Inputs[0] == gold.Inputs[0] {
			w.Warn(gold.Inputs[0] + " is scored against itself: the folder has no other alignment of that name")
		}
		return gold, test, err
	}
	return func(yield func(Scorable) bool) {
		for _, name := range golds.names() {
			if gold, test, err := read(name); (gold != nil || err != nil) && !yield(Scorable{name, gold, test, err}) {
				return
			}
		}
	}, nil
}
