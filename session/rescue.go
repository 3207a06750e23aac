package session

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// rescueFolder holds rescue copies. In the temporary folder, which others share, its name goes on at random.
const rescueFolder = "beadline-rescued"

// Rescue is a copy of a review, with edits that its own file could not take.
type Rescue struct {
	Path  string
	Saved time.Time
}

// Notice tells the user of the copy.
func (r Rescue) Notice() string {
	return fmt.Sprintf("Edits of %s that could not be saved are in %s. Open that file, and save it where you want it; or delete it.",
		r.Saved.Format("2 January at 15:04"), r.Path)
}

// Rescues lists the user's rescue copies, the latest first.
func Rescues() []Rescue {
	var folders []string
	if home, err := os.UserHomeDir(); err == nil {
		folders = append(folders, filepath.Join(home, rescueFolder))
	}
	for _, entry := range entriesOf(os.TempDir()) {
		if strings.HasPrefix(entry.Name(), rescueFolder+"-") {
			folders = append(folders, filepath.Join(os.TempDir(), entry.Name()))
		}
	}
	if working := absolute(rescueFolder); !slices.Contains(folders, working) {
		folders = append(folders, working)
	}
	var rescues []Rescue
	for _, folder := range folders {
		for _, entry := range entriesOf(folder) {
			path := filepath.Join(folder, entry.Name())
			if info, err := entry.Info(); err == nil && filepath.Ext(path) == Extension && IsReview(path) {
				rescues = append(rescues, Rescue{Path: path, Saved: info.ModTime()})
			}
		}
	}
	slices.SortStableFunc(rescues, func(a, b Rescue) int { return b.Saved.Compare(a.Saved) })
	return rescues
}

func entriesOf(folder string) []fs.DirEntry {
	entries, _ := os.ReadDir(folder) // one that is absent or another user's has nothing of ours
	return entries
}

func isRescue(path string) bool {
	name := filepath.Base(filepath.Dir(path))
	return name == rescueFolder || strings.HasPrefix(name, rescueFolder+"-")
}

// RescuePath returns the file that keeps the edits while there is a SaveError, or "" if there is none.
func (r *Review) RescuePath() string {
	if r.rescue.err != nil {
		return ""
	}
	return r.rescue.path
}

// keepRescue follows a write to the review's own file. While that lacks any of the user's work,
// a copy elsewhere gets each line at once, since a closed terminal leaves no time to write one.
func (r *Review) keepRescue(isWork bool, write func(*encoder)) {
	if !r.store.unsaved {
		r.rescue.remove()
		return
	}
	if r.rescue.file != nil {
		r.rescue.record(r, isWork, write)
	}
	if isWork && (r.rescue.file == nil || r.rescue.err != nil) {
		r.startRescue()
	}
}

// startRescue tries the home folder first: it outlasts a restart, and is found from any folder.
func (r *Review) startRescue() {
	inFolder := func(parent string, err error) (string, error) {
		folder := filepath.Join(parent, rescueFolder)
		if err == nil {
			if err = os.Mkdir(folder, 0o700); errors.Is(err, fs.ErrExist) {
				err = nil
			}
		}
		return folder, err
	}
	for _, makeFolder := range []func() (string, error){
		func() (string, error) { return inFolder(os.UserHomeDir()) },
		func() (string, error) { return os.MkdirTemp("", rescueFolder+"-") },
		func() (string, error) { return inFolder(os.Getwd()) },
	} {
		folder, err := makeFolder()
		if err != nil {
			r.rescue.err = err
			continue
		}
		fresh, err := r.createNumbered(func(number int) string { return filepath.Join(folder, rescueName(r.store.path, number)) })
		if err == nil {
			r.rescue.remove()
			r.rescue = fresh
			return
		}
		r.rescue.err = err
		_ = os.Remove(folder) // unless it has other copies
	}
}

func rescueName(path string, number int) string {
	name := strings.TrimSuffix(filepath.Base(path), Extension)
	if number > 1 {
		name = fmt.Sprintf("%s-%d", name, number)
	}
	return name + Extension
}

// createNumbered writes the review under the first free name of a series that counts from 1.
func (r *Review) createNumbered(name func(number int) string) (store, error) {
	for number := 1; ; number++ {
		if _, err := os.Lstat(name(number)); err == nil {
			continue
		}
		if fresh, err := r.newStore(name(number)); !errors.Is(err, fs.ErrExist) && !errors.Is(err, ErrLocked) {
			return fresh, err
		}
	}
}

// remove deletes a copy, all of whose work is in another file. If that fails, there is one copy too many.
func (s *store) remove() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.path)
		if isRescue(s.path) {
			_ = os.Remove(filepath.Dir(s.path)) // unless it has other copies
		}
	}
	*s = store{}
}

// closeInRescue makes the rescue copy the review's file, and returns the error that says so.
func (r *Review) closeInRescue(cause error) error {
	if r.RescuePath() == "" {
		r.startRescue()
	}
	if r.rescue.err != nil {
		err := fmt.Errorf("%w; the latest edits are lost, since no copy could be saved either: %w", cause, r.rescue.err)
		if r.rescue.file != nil {
			err = fmt.Errorf("%w; those before them are in %s", err, r.rescue.path)
		}
		_ = r.rescue.close() // err says more than this could
		return err
	}
	_ = r.store.close() // all that it has is in the copy
	r.store, r.rescue = r.rescue, store{}
	return fmt.Errorf("%w; the review is saved as %s instead, so open that file to go on", cause, r.store.path)
}
