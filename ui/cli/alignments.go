package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/corpus"
	"beadline/session/format"
	"beadline/session/format/text"
)

// isReview also takes in a file that is only named like one, so that its damage is reported.
func isReview(path string) bool {
	return filepath.Ext(path) == session.Extension || session.IsReview(path)
}

// readAlignment reads a review or an alignment file of any format, and prints nothing.
func (p *program) readAlignment(ctx context.Context, path string, options format.ReadOptions) (*format.Document, error) {
	var document *format.Document
	err := together(ctx, func() (err error) {
		switch {
		case path == text.StdinPath:
			var data []byte
			if data, err = text.ReadAll(stdinName, p.stdin); err == nil {
				document, err = format.Parse(stdinName, data, options)
			}
		case isReview(path):
			if document, err = session.Load(path); err == nil {
				document.Inputs[0] = path // for messages, as it was typed
			}
		default:
			document, err = format.Read(path, options)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	p.protect(path)
	p.protect(document.Inputs...)
	return document, nil
}

// loadAlignment is readAlignment that passes the notices on.
func (p *program) loadAlignment(ctx context.Context, flags *textFlags, path string) (*format.Document, error) {
	document, err := p.readAlignment(ctx, path, flags.readOptions())
	if err == nil {
		p.warn(document.Notices...)
	}
	return document, err
}

// loadComparable reads two alignments of the same texts. If one has the texts, both get them.
func (p *program) loadComparable(ctx context.Context, flags *textFlags, pathA, pathB string) (a, b *format.Document, err error) {
	if pathA == text.StdinPath && pathB == text.StdinPath {
		return nil, nil, usagef("standard input can give only one of the two alignments")
	}
	err = together(ctx,
		func() (err error) { a, err = p.readAlignment(ctx, pathA, flags.readOptions()); return err },
		func() (err error) { b, err = p.readAlignment(ctx, pathB, flags.readOptions()); return err })
	if err != nil {
		return nil, nil, err
	}
	if err := p.checkComparable(a, b); err != nil {
		return nil, nil, err
	}
	a.Bitext = cmp.Or(a.Bitext, b.Bitext)
	b.Bitext = cmp.Or(b.Bitext, a.Bitext)
	return a, b, nil
}

// checkComparable passes the notices on, and refuses two alignments of differently split
// texts. Without the texts it cannot be sure, since gold may leave sentences out, and so it only warns.
func (p *program) checkComparable(a, b *format.Document) error {
	p.warn(slices.Concat(a.Notices, b.Notices)...)
	if err := format.CheckSameSplit(a, b); err != nil {
		return err
	}
	if x, y := extent(a.Beads), extent(b.Beads); x != y && (a.Bitext == nil || b.Bitext == nil) {
		p.warn(fmt.Sprintf("%s reaches %d source and %d target sentences, but %s reaches %d and %d; if their texts were split differently, the figures mean nothing",
			a.Inputs[0], x[0], x[1], b.Inputs[0], y[0], y[1]))
	}
	return nil
}

// extent returns the number of sentences on each side up to the last that is in a bead.
func extent(beads aligner.Alignment) (sizes [2]int) {
	for _, bead := range beads {
		for _, side := range bothSides {
			if ids := bead.Side(side); len(ids) > 0 {
				sizes[side] = max(sizes[side], slices.Max(ids)+1)
			}
		}
	}
	return sizes
}

func errNoTexts(path string) error {
	return fmt.Errorf("%s holds only sentence numbers, and its texts were not found; put them beside it as %[2]s.src and %[2]s.tgt, or name them with --src and --tgt", path, bareName(path))
}

// loadGold reads gold with its texts from files and folders. A Gold's name is its path.
func (p *program) loadGold(ctx context.Context, flags *textFlags, paths ...string) ([]aligner.Gold, error) {
	var all []aligner.Gold
	for _, path := range paths {
		documents, err := p.readGoldAt(ctx, flags, path)
		if err != nil {
			return nil, err
		}
		for _, document := range documents {
			p.warn(document.Notices...)
			if document.Bitext == nil {
				return nil, errNoTexts(document.Inputs[0])
			}
			if checked := len(document.Beads.Confirmed()); checked < len(document.Beads) && (checked > 0 || isReview(document.Inputs[0])) {
				p.warn(fmt.Sprintf("%s: only %d of %s are confirmed, but all are taken as gold", document.Inputs[0], checked, count(len(document.Beads), "bead")))
			}
			all = append(all, aligner.Gold{Name: document.Inputs[0], Bitext: document.Bitext, Beads: document.Beads})
		}
	}
	return all, nil
}

func (p *program) readGoldAt(ctx context.Context, flags *textFlags, path string) ([]*format.Document, error) {
	if !isFolder(path) {
		document, err := p.readAlignment(ctx, path, flags.readOptions())
		return []*format.Document{document}, err
	}
	folder, err := scanAlignments(path)
	if err != nil {
		return nil, err
	}
	pairs := map[string]corpus.Pair{}
	if found, err := corpus.Open(path, flags.corpusOptions()); err == nil { // gold may well carry its own texts
		for _, pair := range found.Pairs {
			pairs[pair.Gold] = pair
		}
	}
	var documents []*format.Document
	for _, name := range folder.names() {
		options := flags.readOptions()
		document, err := p.readFirst(ctx, folder.golds(name), options)
		if document != nil && document.Bitext == nil {
			if pair, ok := pairs[document.Inputs[0]]; ok {
				options.Source.Path, options.Target.Path = pair.Source, pair.Target
				document, err = p.readAlignment(ctx, pair.Gold, options)
			}
		}
		if err != nil {
			return nil, err
		}
		if document != nil {
			documents = append(documents, document)
		}
	}
	if len(documents) == 0 {
		return nil, errNoAlignments(path)
	}
	return documents, nil
}

func errNoAlignments(folder string) error {
	return fmt.Errorf("%s has no alignment files, such as NAME.gold", folder)
}

// readFirst reads the first of the files that is an alignment. It returns nil if none is.
func (p *program) readFirst(ctx context.Context, paths []string, options format.ReadOptions) (*format.Document, error) {
	for _, path := range paths {
		if document, err := p.readAlignment(ctx, path, options); !errors.Is(err, format.ErrUnrecognised) {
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

func kindOf(path string) fileKind {
	name, known := format.ForPath(strings.TrimSuffix(path, ".gz"))
	switch {
	case namesGold(path):
		return goldFile
	case filepath.Ext(path) == session.Extension:
		return reviewFile
	case known && formatInfo(name).Readable:
		return alignmentFile
	}
	return otherFile
}

// namesGold reports whether a file is named like 001.gold or 001.gold.align.
func namesGold(path string) bool {
	return strings.Contains(strings.ToLower(filepath.Base(path))+".", ".gold.")
}

// alignmentFolder lists the files of a folder and its subfolders by the document that they
// belong to: "news/001" for news/001.gold, news/001.gold.align and news/001.tmx.
type alignmentFolder struct {
	files map[string][]string
	// best is the kind of the folder's likeliest gold.
	best fileKind
}

func scanAlignments(root string) (alignmentFolder, error) {
	folder := alignmentFolder{files: map[string][]string{}, best: otherFile}
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", root, err)
		case name != "." && strings.HasPrefix(entry.Name(), ".") && entry.IsDir():
			return fs.SkipDir
		case entry.IsDir(), strings.HasPrefix(entry.Name(), "."), slices.Contains([]string{".src", ".tgt", ".lock"}, filepath.Ext(name)):
			return nil
		}
		path := filepath.Join(root, filepath.FromSlash(name))
		name = strings.TrimSuffix(name, ".gz")
		name = strings.TrimSuffix(name, filepath.Ext(name))
		for _, suffix := range []string{".gold", ".alignment", ".xces"} {
			name = strings.TrimSuffix(name, suffix)
		}
		folder.files[name] = append(folder.files[name], path)
		folder.best = min(folder.best, kindOf(path))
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
	paths := slices.DeleteFunc(slices.Clone(f.files[name]), func(path string) bool { return kindOf(path) > max(f.best, reviewFile) })
	slices.SortStableFunc(paths, func(x, y string) int { return cmp.Compare(kindOf(x), kindOf(y)) })
	return paths
}

// tests returns a document's files that may be scored against a gold file, the likeliest first.
func (f alignmentFolder) tests(name, gold string) []string {
	order := []fileKind{alignmentFile, otherFile, reviewFile, goldFile}
	rank := func(path string) int {
		if path == gold {
			return len(order)
		}
		return slices.Index(order, kindOf(path))
	}
	return slices.SortedStableFunc(slices.Values(f.files[name]), func(x, y string) int { return rank(x) - rank(y) })
}
