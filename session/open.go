package session

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/internal/journal"
)

// Extension ends the name of a review's file.
const Extension = ".beadline"

// Why a file is not opened. The errors that wrap these name the file, the place and the
// remedy, and the file is left untouched.
var (
	ErrLocked    = journal.ErrLocked
	ErrNotReview = errors.New("is not a beadline review")
	ErrDamaged   = errors.New("is damaged")
	ErrNewer     = errors.New("was saved by a newer beadline")
)

// Open resumes a review, and locks it until Close. If the file cannot be written, the review
// still opens, and SaveError says so.
func Open(path string) (*Review, error) {
	// On CIFS, another's lock makes a file unreadable.
	if _, err := readHead(path); err != nil && !errors.Is(err, fs.ErrPermission) {
		return nil, err
	}
	file, err := journal.Open(path)
	if errors.Is(err, ErrLocked) {
		return nil, fmt.Errorf("%s %w; close it there first", path, err)
	} else if err != nil {
		return nil, cannot("open", path, err)
	}
	r, content, recoded, err := readBy(path, file.Read)
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	r.store.file, r.store.encoder = file, &encoder{Writer: content.Writer, folder: filepath.Dir(r.store.path), version: r.store.version}
	r.store.mustRewrite = recoded || content.Unchecked
	r.store.untidy = content.Unchecked || content.Torn > 0 || !strings.HasPrefix(content.Lines[len(content.Lines)-1].Body, string(savedRecord))
	r.store.fail(file.Resume(content.Size))
	r.changedInputs = r.ChangedInputs()
	return r, nil
}

// OpenReadOnly opens a review as it now is on disk, whether or not another process has it.
// Edits are refused until SaveAs makes a copy.
func OpenReadOnly(path string) (*Review, error) {
	r, err := read(path)
	if err != nil {
		return nil, err
	}
	r.store.readOnly = true
	r.changedInputs = r.ChangedInputs()
	return r, nil
}

// Load reads a review as an alignment with its texts, for scoring, comparing or converting.
// It takes no lock and changes nothing.
func Load(path string) (*format.Document, error) {
	r, err := read(path)
	if err != nil {
		return nil, err
	}
	document := r.Snapshot().Document()
	document.Notices = r.notices
	return document, nil
}

// IsReview reports whether a file starts as a review does, of whatever version.
func IsReview(path string) bool {
	_, err := readHead(path)
	return err == nil || errors.Is(err, ErrNewer)
}

// Summarize returns a review's progress. If the review was closed properly, it reads only
// the first and the last line.
func Summarize(path string) (Progress, error) {
	if progress, ok := savedProgress(path); ok {
		return progress, nil
	}
	r, err := read(path)
	if err != nil {
		return Progress{}, err
	}
	return r.Progress(), nil
}

func savedProgress(path string) (progress Progress, ok bool) {
	const tailSize = 512
	size, err := readHead(path)
	if err != nil {
		return progress, false
	}
	tail, err := readPart(path, max(0, size-tailSize), tailSize)
	tail = bytes.TrimSpace(tail)
	fields := bytes.Split(tail[bytes.LastIndexByte(tail, '\n')+1:], []byte("\t"))
	ok = err == nil && len(fields) == 4 && string(fields[0]) == string(savedRecord) && json.Unmarshal(fields[2], &progress) == nil
	return progress, ok
}

func readPart(path string, offset int64, size int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.NewSectionReader(file, offset, int64(size)))
	return data, errors.Join(err, file.Close())
}

// readHead checks the first line of a file, and returns the file's size.
func readHead(path string) (int64, error) {
	info, err := os.Stat(path)
	if err != nil {
		return 0, cannot("open", path, err)
	}
	if !info.Mode().IsRegular() {
		return 0, fmt.Errorf("%s %w", path, ErrNotReview)
	}
	head, err := readPart(path, 0, 128)
	if err != nil {
		return 0, cannot("read", path, err)
	}
	if isUTF16(head) {
		head = bytes.ReplaceAll(head[2:], []byte{0}, nil)
	}
	return info.Size(), checkHeading(path, string(head))
}

func isUTF16(data []byte) bool {
	return bytes.HasPrefix(data, []byte{0xff, 0xfe}) || bytes.HasPrefix(data, []byte{0xfe, 0xff})
}

// statedVersion reports false if the first line is not a review's, and returns 0 if it has no number.
func statedVersion(data string) (int, bool) {
	number, ok := strings.CutPrefix(journal.Heading(data), heading)
	version, _ := strconv.Atoi(strings.TrimSuffix(number, journal.Unchecked))
	return version, ok
}

func checkHeading(path, data string) error {
	version, ok := statedVersion(data)
	if !ok {
		return fmt.Errorf("%s %w: it does not start with %q", path, ErrNotReview, strings.TrimSpace(heading))
	}
	switch {
	case version < 1:
		return damaged(path, &journal.Damage{Line: 1, Reason: "has no format version"})
	case version > formatVersion:
		return fmt.Errorf("%s %w: it has format version %d, and this one reads up to %d; install a newer release to open it",
			path, ErrNewer, version, formatVersion)
	}
	return nil
}

func damaged(path string, damage error) error {
	return fmt.Errorf("%s %w: %w. It was left as it is. Restore it from git or a backup; or repair a copy in an editor, "+
		`and add the word "unchecked" to its first line (see Recovery in docs/review-file.md)`,
		path, ErrDamaged, damage)
}

// cannot words a system error for the user, without the name of the system call.
func cannot(verb, path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}

// read loads a review without locking it.
func read(path string) (*Review, error) {
	if _, err := readHead(path); err != nil {
		return nil, err
	}
	// text.ReadBytes has a size limit, and a review that could be saved must open.
	r, _, _, err := readBy(path, func() ([]byte, error) { return os.ReadFile(path) })
	return r, err
}

// readBy loads a review. recoded tells that an editor saved it as UTF-16, so that it cannot be appended to.
func readBy(path string, readAll func() ([]byte, error)) (r *Review, content *journal.Content, recoded bool, err error) {
	data, err := readAll()
	if err != nil {
		return nil, nil, false, cannot("read", path, err)
	}
	if recoded = isUTF16(data); recoded {
		decoded, err := text.Decode(path, data, "")
		if err != nil {
			return nil, nil, false, err
		}
		data = []byte(decoded.Text)
	}
	r, content, err = parse(path, string(data))
	return r, content, recoded, err
}

func parse(path, data string) (*Review, *journal.Content, error) {
	if err := checkHeading(path, data); err != nil {
		return nil, nil, err
	}
	content, err := journal.Check(data)
	if err != nil {
		return nil, nil, damaged(path, err)
	}
	r, err := decode(content.Lines, absolute(path))
	if err != nil {
		return nil, nil, damaged(path, err)
	}
	r.store.path = absolute(path)
	r.store.version, _ = statedVersion(data)
	if content.Unchecked {
		r.notices = append(r.notices, filepath.Base(path)+" was read without its checksums, as its first line asks.")
	}
	if content.Torn > 0 {
		r.notices = append(r.notices, fmt.Sprintf(
			"The last line of %s (line %d) was only partly written and has been dropped; all before it is restored.",
			filepath.Base(path), content.Torn))
	}
	return r, content, nil
}
