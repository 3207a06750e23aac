package session

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"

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

// Unlocked reports whether the file system gave no lock, so that a second program could open the review too.
func (r *Review) Unlocked() bool { return r.store.file != nil && r.store.file.Unlocked() != nil }

// SaveError says why the file is behind the review: a full disk, a read-only folder. Ask
// after opening and after each edit. The edits are safe in a rescue copy, and Save or SaveAs writes
// them all. It is nil again as soon as a write succeeds.
func (r *Review) SaveError() error { return r.store.err }

// record appends the lines that a function writes. Work is what must not be lost, as the cursor may be.
func (r *Review) record(isWork bool, write func(*encoder)) {
	if r.store.path == "" || r.store.readOnly {
		return
	}
	r.store.record(r, isWork, write)
	r.keepRescue(isWork, write)
}

// record rewrites the file if write is nil, as it is for a change that no line can express.
func (s *store) record(r *Review, isWork bool, write func(*encoder)) {
	s.untidy = true
	if s.file != nil && write != nil && !s.mustRewrite {
		write(s.encoder)
	}
	s.mustRewrite = s.mustRewrite || write == nil || s.file != nil && s.encoder.version > s.version
	switch {
	case s.file == nil, s.mustRewrite && s.err != nil && !isWork:
	case s.mustRewrite:
		s.fail(s.rewrite(r))
	default:
		err := s.file.Append(s.encoder.Take())
		if errors.Is(err, fs.ErrNotExist) && isWork {
			err = s.rewrite(r)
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

func (s *store) rewrite(r *Review) error {
	data, encoder, err := r.encode(s.path)
	if err == nil {
		err = s.file.Rewrite(data)
	}
	if err == nil {
		*s = store{path: s.path, file: s.file, encoder: encoder, version: encoder.version}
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
	if err := s.rewrite(r); err != nil {
		if !s.mustRewrite {
			err = s.file.Append(nil)
		}
		s.fail(err)
		s.unsaved = s.unsaved && err != nil
	}
	if !s.unsaved {
		r.rescue.remove()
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
	fresh, err := r.newStore(path)
	if err != nil {
		return err
	}
	r.rescue.remove()
	if isRescue(r.store.path) && r.store.err == nil {
		r.store.remove()
	}
	_ = r.store.close() // all that it has is in the new file
	r.store = fresh
	return nil
}

// newStore writes the whole review to a new file.
func (r *Review) newStore(path string) (store, error) {
	data, encoder, err := r.encode(absolute(path))
	if err != nil {
		return store{}, cannot("save", path, err)
	}
	file, err := journal.Create(absolute(path), data)
	if errors.Is(err, ErrLocked) {
		return store{}, fmt.Errorf("%s %w", path, err)
	} else if err != nil {
		return store{}, cannot("save", path, err)
	}
	return store{path: absolute(path), file: file, encoder: encoder, version: encoder.version}, nil
}

// Close tidies the file and unlocks it. If there are edits that cannot be saved, its error
// names the rescue copy, which is then the review's Path. Edits are refused afterwards, and
// closing again does nothing.
func (r *Review) Close() error {
	var err error
	if r.store.path != "" && !r.store.readOnly && (r.store.file != nil || r.store.unsaved) {
		// If no work is unsaved, at most the cursor is lost.
		if cause := r.Save(); r.store.unsaved {
			err = r.closeInRescue(cause)
		}
	}
	return cmp.Or(err, r.store.close())
}

func (s *store) close() error {
	var err error
	if s.file != nil {
		if err = s.file.Close(); err != nil {
			err = cannot("save", s.path, err)
		}
	}
	*s = store{path: s.path, readOnly: true}
	return err
}
