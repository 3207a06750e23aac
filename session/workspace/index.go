package workspace

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"beadline/session"
	"beadline/session/internal/atomicfile"
	"beadline/session/internal/paths"
)

// reviewHead is what the finder knows of a review without opening it.
type reviewHead struct {
	path   string
	inputs []session.Input
}

// reviewIndex files some reviews by the paths and the hashes of their inputs, so that a
// folder of thousands is searched in linear time.
type reviewIndex map[string][]reviewHead

func indexReviews(files []string) reviewIndex {
	index := reviewIndex{}
	for _, path := range files {
		inputs, _ := session.ReadInputs(path) // what cannot be read belongs to nothing
		for _, input := range inputs {
			if isDocument(input) {
				index[input.Path] = append(index[input.Path], reviewHead{path, inputs})
				index[input.Hash] = append(index[input.Hash], reviewHead{path, inputs})
			}
		}
	}
	delete(index, "")
	return index
}

// isDocument tells what a review is of from what it was made with, such as a dictionary.
func isDocument(input session.Input) bool {
	return input.Role == session.SourceText || input.Role == session.TargetText || input.Role == session.AlignmentFile
}

// area is a set of places to look for reviews in.
type area struct {
	kind   areaKind
	folder string
}

type areaKind uint8

const (
	inFolder areaKind = iota
	// underFolder includes all subfolders.
	underFolder
	// aroundFolder is its subfolders, its parent and the parent's subfolders.
	aroundFolder
	recentlyOpened
)

// index reads an area once in a run.
func (w *Workspace) index(a area) reviewIndex {
	key := area{a.kind, paths.Absolute(a.folder)}
	load, known := w.indexes.Load(key)
	if !known {
		load, _ = w.indexes.LoadOrStore(key, sync.OnceValue(func() reviewIndex { return indexReviews(a.reviews()) }))
	}
	return load.(func() reviewIndex)()
}

func (a area) reviews() (reviews []string) {
	switch a.kind {
	case inFolder:
		reviews, _ = listFolder(a.folder)
	case underFolder:
		var subfolders []string
		reviews, subfolders = listFolder(a.folder)
		for _, folder := range subfolders {
			reviews = append(reviews, area{underFolder, folder}.reviews()...)
		}
	case aroundFolder:
		// mostSubfolders trades finding a moved review against the time to the first screen.
		const mostSubfolders = 40
		_, subfolders := listFolder(a.folder)
		if parent := filepath.Dir(paths.Absolute(a.folder)); !isCommonGround(parent) {
			var siblings []string
			reviews, siblings = listFolder(parent)
			subfolders = append(subfolders, siblings...)
		}
		for _, folder := range subfolders[:min(len(subfolders), mostSubfolders)] {
			reviews = append(reviews, area{inFolder, folder}.reviews()...)
		}
	case recentlyOpened:
		reviews = recentReviews()
	}
	return reviews
}

// isCommonGround reports whether a folder's subfolders have nothing to do with each other.
func isCommonGround(folder string) bool {
	return folder == filepath.Dir(folder) || folder == filepath.Clean(os.TempDir())
}

func listFolder(folder string) (reviews, subfolders []string) {
	entries, _ := os.ReadDir(folder) // an unreadable folder has none
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, "."):
		case entry.IsDir():
			subfolders = append(subfolders, filepath.Join(folder, name))
		case filepath.Ext(name) == session.Extension:
			reviews = append(reviews, filepath.Join(folder, name))
		}
	}
	return reviews, subfolders
}

// recentListPath is the file that lists the reviews last opened, by which one is found from
// texts that lie anywhere. Losing it loses no work, so it is kept with the caches.
func recentListPath() (string, error) {
	folder, err := os.UserCacheDir()
	return filepath.Join(folder, "beadline", "recent-reviews"), err
}

func recentReviews() []string {
	path, err := recentListPath()
	if err != nil {
		return nil
	}
	data, _ := os.ReadFile(path) // there is none at first
	return strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' })
}

// remember lists a review among those last opened.
func remember(review *session.Review) {
	// mostRecent trades how far back the list goes against the time to start a new review.
	const mostRecent = 200
	list, path := recentReviews(), review.Path()
	file, err := recentListPath()
	if err != nil || filepath.Ext(path) == ".bak" || !paths.Exists(path) || slices.Contains(list, path) {
		return
	}
	list = append([]string{path}, slices.DeleteFunc(list, func(old string) bool { return !paths.Exists(old) })...)
	if os.MkdirAll(filepath.Dir(file), 0o700) == nil {
		_ = atomicfile.Write(file, []byte(strings.Join(list[:min(len(list), mostRecent)], "\n")+"\n")) // it is only an aid
	}
}
