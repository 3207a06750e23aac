package session

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"beadline/session/internal/journal"
)

// store is a review's file. While the review is open, each step is appended to it. Closing
// rewrites it as the current beads and the history, which is what reads well in a diff.
type store struct {
	// path is empty for a review in memory, and file is nil if it could not be created.
	path    string
	file    *journal.File
	encoder *encoder
	// version is the format version that the file states.
	version  int
	readOnly bool
	// err is why the file is behind the review. unsaved is set if it lacks any of the user's work.
	err     error
	unsaved bool
	// untidy is set if a rewrite would change the file, and mustRewrite if an append will not do.
	untidy, mustRewrite bool
}

func (s *store) fail(err error) {
	s.err = nil
	if err != nil {
		s.err = cannot("save", s.path, err)
	}
}

// Create starts a review in a new file, and locks it until Close. It fails if there is a
// file already (fs.ErrExist). If the folder cannot be written, the review still starts, and
// SaveError says so.
func Create(path string, setup Setup) (*Review, error) {
	r, err := New(setup)
	if err != nil {
		return nil, err
	}
	if err := r.SaveAs(path); errors.Is(err, fs.ErrExist) || errors.Is(err, ErrLocked) {
		return nil, err
	} else if err != nil {
		r.store = store{path: absolute(path), err: err}
	}
	return r, nil
}

// Path returns the absolute path of the review's file, or "" if it has none.
func (r *Review) Path() string { return r.store.path }

// ReadOnly reports whether edits are refused.
func (r *Review) ReadOnly() bool { return r.store.readOnly }

// SaveError says why the file is behind the review: a full disk, a read-only folder. Ask
// after opening and after each edit. The edits are safe in memory, and Save or SaveAs writes
// them all. It is nil again as soon as a write succeeds.
func (r *Review) SaveError() error { return r.store.err }

// record appends the lines that a function writes.
func (r *Review) record(isWork bool, write func(*encoder)) {
	s := &r.store
	if s.path == "" || s.readOnly {
		return
	}
	switch {
	case s.file == nil, s.mustRewrite && s.err != nil && !isWork:
	case s.mustRewrite:
		s.fail(r.rewrite())
	default:
		write(s.encoder)
		if s.mustRewrite = s.encoder.version > s.version; s.mustRewrite {
			s.fail(r.rewrite())
			break
		}
		err := s.file.Append(s.encoder.Take())
		s.untidy = true
		if errors.Is(err, fs.ErrNotExist) && isWork {
			err = r.rewrite()
		}
		s.fail(err)
	}
	s.unsaved = s.err != nil && (s.unsaved || isWork)
}

func (r *Review) recordStep(s step) { r.record(true, func(w *encoder) { w.step(stepRecord, s) }) }

func (r *Review) recordUndoOrRedo(direction recordKind) {
	r.record(true, func(w *encoder) { w.line(direction) })
}

func (r *Review) recordCursor() {
	r.record(false, func(w *encoder) { w.numberLine(cursorRecord, r.cursor) })
}

func (r *Review) recordSettings() {
	r.record(false, func(w *encoder) { w.jsonLine(settingsRecord, r.settings) })
}

// recordAll saves a change that no line of the journal can express.
func (r *Review) recordAll(isWork bool) {
	r.store.mustRewrite, r.store.untidy = true, true
	r.record(isWork, nil)
}

func (r *Review) rewrite() error {
	data, encoder, err := r.encode(r.store.path)
	if err == nil {
		err = r.store.file.Rewrite(data)
	}
	if err == nil {
		r.store = store{path: r.store.path, file: r.store.file, encoder: encoder, version: encoder.version}
	}
	return err
}

// Save tries again after a SaveError. Otherwise it only tidies the file, as Close does.
func (r *Review) Save() error {
	s := &r.store
	switch {
	case s.readOnly:
		return ErrReadOnly
	case s.path == "":
		return errors.New("this review has no file yet; save it under a name")
	case s.file == nil:
		return r.create(s.path)
	case s.err == nil && !s.untidy:
		return nil
	}
	// The journal is as good as a rewrite, and needs less room and no right to the folder.
	if err := r.rewrite(); err != nil {
		if !s.mustRewrite {
			err = s.file.Append(nil)
		}
		s.fail(err)
		s.unsaved = s.unsaved && err != nil
	}
	return s.err
}

// SaveAs writes the whole review, history included, to a new file and carries on there. It
// fails if there is a file already (fs.ErrExist), and then nothing has changed.
func (r *Review) SaveAs(path string) error {
	if absolute(path) == r.store.path && !r.store.readOnly {
		return r.Save()
	}
	return r.create(path)
}

func (r *Review) create(path string) error {
	data, encoder, err := r.encode(absolute(path))
	if err != nil {
		return cannot("save", path, err)
	}
	file, err := journal.Create(absolute(path), data)
	if errors.Is(err, ErrLocked) {
		return fmt.Errorf("%s %w", path, err)
	} else if err != nil {
		return cannot("save", path, err)
	}
	if r.store.file != nil {
		_ = r.store.file.Close() // all that it has is in the new file
	}
	r.store = store{path: absolute(path), file: file, encoder: encoder, version: encoder.version}
	return nil
}

// Close tidies the file and unlocks it. If there are edits that cannot be saved, it writes
// the review to the system's temporary folder, and its error says where. Edits are refused
// afterwards, and closing again does nothing.
func (r *Review) Close() error {
	var err error
	if r.store.path != "" && !r.store.readOnly && (r.store.file != nil || r.store.unsaved) {
		if err = r.Save(); r.store.unsaved {
			err = r.rescue(err)
		} else {
			err = nil // at most the cursor is lost
		}
	}
	if r.store.file != nil {
		if closeErr := r.store.file.Close(); closeErr != nil && err == nil {
			err = cannot("save", r.store.path, closeErr)
		}
	}
	r.store = store{path: r.store.path, readOnly: true}
	return err
}

func (r *Review) rescue(cause error) error {
	folder, err := os.MkdirTemp("", "beadline-rescued-")
	if err == nil {
		if err = r.create(filepath.Join(folder, filepath.Base(r.store.path))); err == nil {
			return fmt.Errorf("%w; the review is saved as %s instead, so move it somewhere safe", cause, r.store.path)
		}
		_ = os.Remove(folder) // it is empty
	}
	return fmt.Errorf("%w; the latest edits are lost, since no copy could be saved either: %w", cause, err)
}
