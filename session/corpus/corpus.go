// Package corpus finds the document pairs of a corpus: by their names in one folder or
// two, or from a list.
package corpus

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session/format"
	"beadline/session/internal/paths"
)

// Corpus is a set of document pairs, in the natural order of their names.
type Corpus struct {
	// Path is the folder or list that the corpus came from.
	Path   string
	Pairs  []Pair
	Strays []Stray

	// listed has the further columns of a list, by the two paths, and notices what is wrong with them.
	listed  map[[2]string]format.Metadata
	notices []string
	// choices has the language of each file of a document in three or more, by its absolute path.
	choices map[string]aligner.Language
}

// Pair is a document and its translation.
type Pair struct {
	// Name is what the two files' paths share, such as "001" or "news/001". It is unique
	// in its corpus, even where case is ignored, and never leads out of a folder that it is joined to.
	Name           string
	Source, Target string
	// Gold is the path of the pair's gold file, if one lies beside it.
	Gold string
}

// Stray is a file that is in no pair.
type Stray struct {
	Path, Reason string
}

func (s Stray) String() string { return s.Path + ": " + s.Reason }

// Options choose among the languages that file names give. Either may be empty.
// Without them, English is the target, and other pairs are taken in alphabetical order.
type Options struct {
	SourceLanguage, TargetLanguage aligner.Language
	// AllTranslations pairs the source with each further language too, as NAME.fr, unless a TargetLanguage is set.
	AllTranslations bool
}

// ErrNoPairs is wrapped by the error for a folder or list that has no pair.
var ErrNoPairs = errors.New("no document pairs")

// Open returns the corpus in a folder and its subfolders, or the one that a list names.
func Open(path string, options Options) (*Corpus, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		return openList(path)
	}
	found, err := scan(path)
	if err != nil {
		return nil, err
	}
	corpus := &Corpus{Path: path, Strays: found.unreadable}
	corpus.pairByMarks(found, options)
	return corpus.finish("name them like 001.zh.txt and 001.en.txt, NAME.src and NAME.tgt, or zh/001 and en/001")
}

// OpenFolders pairs each document in one folder with its namesake in another.
func OpenFolders(sources, targets string) (*Corpus, error) {
	var found [2]folder
	for side, root := range [2]string{sources, targets} {
		var err error
		if found[side], err = scan(root); err != nil {
			return nil, err
		}
	}
	corpus := &Corpus{Path: sources, Strays: slices.Concat(found[0].unreadable, found[1].unreadable)}
	corpus.pairAcross(found)
	return corpus.finish("no file there has a namesake in " + targets + "; `beadline match` pairs documents by their content")
}

// Documents returns the paths of the texts in a folder and its subfolders, in natural
// order. Hidden files, reviews and alignments are left out.
func Documents(root string) ([]string, error) {
	found, err := scan(root)
	if err != nil {
		return nil, err
	}
	paths := make([]string, len(found.documents))
	for k, name := range found.documents {
		paths[k] = found.path(name)
	}
	return paths, nil
}

// finish sorts the corpus and makes its names unique.
func (c *Corpus) finish(remedy string) (*Corpus, error) {
	slices.SortStableFunc(c.Pairs, func(a, b Pair) int { return CompareNames(a.Name, b.Name) })
	slices.SortStableFunc(c.Strays, func(a, b Stray) int { return CompareNames(a.Path, b.Path) })
	if len(c.Pairs) == 0 {
		if len(c.Strays) > 0 {
			remedy += " (" + c.Strays[0].String() + ")"
		}
		return nil, fmt.Errorf("%s: %w: %s", c.Path, ErrNoPairs, remedy)
	}
	names := UniqueNames{}
	for k := range c.Pairs {
		c.Pairs[k].Name = names.Take(c.Pairs[k].Name)
	}
	return c, nil
}

// UniqueNames hands out names that differ even where case is ignored.
type UniqueNames map[string]int

// Take returns the name, or NAME-2, NAME-3 and so on if it has been taken.
func (uses UniqueNames) Take(base string) string {
	name := base
	for uses[strings.ToLower(name)] > 0 {
		uses[strings.ToLower(base)]++
		name = fmt.Sprintf("%s-%d", base, uses[strings.ToLower(base)])
	}
	uses[strings.ToLower(name)] = 1
	return name
}

// HasChoices reports whether some document is in three or more languages, so that Options decide which make its pair.
func (c *Corpus) HasChoices() bool { return len(c.choices) > 0 }

// Choice returns the language that chooses a file of such a document, or "" for any other file.
func (c *Corpus) Choice(path string) aligner.Language { return c.choices[paths.Absolute(path)] }

// Translations returns a pair, and then the other pairs that have its source.
func (c *Corpus) Translations(pair Pair) []Pair {
	all := []Pair{pair}
	for _, other := range c.Pairs {
		if other.Source == pair.Source && other.Target != pair.Target {
			all = append(all, other)
		}
	}
	return all
}

// folder is the content of a folder. Names are relative to its root, with forward slashes.
type folder struct {
	root       string
	documents  []string
	golds      map[string]string // by the name of the pair, folded
	unreadable []Stray
}

func (f folder) path(name string) string { return filepath.Join(f.root, filepath.FromSlash(name)) }

func scan(root string) (folder, error) {
	found := folder{root: root, golds: map[string]string{}}
	if err := found.walk("", nil); err != nil {
		return folder{}, err
	}
	slices.SortFunc(found.documents, CompareNames)
	return found, nil
}

// walk follows links, since corpora are often put together from them, but not in a circle.
func (f *folder) walk(dir string, parents []fs.FileInfo) error {
	self, err := os.Stat(f.path(dir))
	if err != nil || slices.ContainsFunc(parents, func(parent fs.FileInfo) bool { return os.SameFile(parent, self) }) {
		return err
	}
	entries, err := os.ReadDir(f.path(dir))
	if err != nil {
		return err
	}
	exports := exportsAmong(entries)
	for _, entry := range entries {
		if hidden(entry.Name()) || exports[entry.Name()] || exports[strings.TrimSuffix(entry.Name(), filepath.Ext(entry.Name()))+".*"] && isExportedSide(entry.Name()) {
			continue
		}
		name := dir + entry.Name()
		info, err := os.Stat(f.path(name))
		switch {
		case err != nil:
		case info.IsDir():
			err = f.walk(name+"/", append(parents, self))
		case info.Mode().IsRegular():
			f.add(name)
		}
		if err != nil {
			f.unreadable = append(f.unreadable, Stray{f.path(name), reason(err)})
		}
	}
	return nil
}

// exportsAmong finds what a whole corpus was written as, where that looks like texts:
// NAME-texts beside NAME.xces, and NAME.zh and NAME.en beside NAME.ids, which it gives as NAME.*.
func exportsAmong(entries []fs.DirEntry) map[string]bool {
	exports := map[string]bool{}
	for _, entry := range entries {
		if name, ok := strings.CutSuffix(entry.Name(), ".ids"); ok {
			exports[name+".*"] = true
		} else if kind, _ := format.ForPath(entry.Name()); kind == format.XCES {
			name, _, _ := strings.Cut(entry.Name(), ".")
			exports[name+"-texts"], exports[strings.TrimSuffix(entry.Name(), filepath.Ext(entry.Name()))+"-texts"] = true, true
		}
	}
	return exports
}

func isExportedSide(name string) bool {
	return parseMark(strings.TrimPrefix(filepath.Ext(name), ".")) != ""
}

func (f *folder) add(name string) {
	if pair, ok := GoldFor(name); ok {
		f.golds[fold(pair)] = cmp.Or(f.golds[fold(pair)], f.path(name))
	} else if !isProduct(name) {
		f.documents = append(f.documents, name)
	}
}

// reason returns an error's cause without the path, which a Stray has already.
func reason(err error) string {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return err.Error()
}

// CompareNames orders "2" before "10", and ignores case unless nothing else differs.
func CompareNames(a, b string) int {
	x, y := strings.ToLower(a), strings.ToLower(b)
	for x != "" && y != "" {
		restX, restY := strings.TrimLeft(x, "0123456789"), strings.TrimLeft(y, "0123456789")
		order := cmp.Compare(x[0], y[0])
		if restX == x || restY == y {
			restX, restY = x[1:], y[1:]
		} else {
			m, n := strings.TrimLeft(x[:len(x)-len(restX)], "0"), strings.TrimLeft(y[:len(y)-len(restY)], "0")
			order = cmp.Or(cmp.Compare(len(m), len(n)), cmp.Compare(m, n))
		}
		if order != 0 {
			return order
		}
		x, y = restX, restY
	}
	return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(a, b))
}
