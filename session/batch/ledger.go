package batch

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"

	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/internal/paths"
)

// ledgerName is the file in an output folder that records what `align` wrote there.
const ledgerName = ".beadline-done"

// ledger tells a result that is up to date from one made of other texts or settings, and
// the program's own files from someone else's. It goes by content, since copying a corpus
// changes its dates. Lines are only appended, so several processes can share a folder;
// a line that is lost or torn costs no more than aligning that pair again.
type ledger struct {
	folder string
	file   *os.File
	torn   bool
	// The maps hold what earlier runs recorded, by file name, and do not change.
	entries map[string]ledgerEntry
	hashes  map[string]string
}

// ledgerEntry is one pair's result. Names are relative to the folder.
type ledgerEntry struct {
	Main   string            `json:"main"`
	Inputs string            `json:"inputs"`
	Hashes map[string]string `json:"hashes"`
}

// readLedger returns a ledger even with an error.
func readLedger(folder string) (*ledger, error) {
	l := &ledger{folder: paths.Absolute(folder), entries: map[string]ledgerEntry{}, hashes: map[string]string{}}
	data, err := os.ReadFile(filepath.Join(folder, ledgerName))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return l, err
	}
	for line := range bytes.Lines(data) {
		var entry ledgerEntry
		if json.Unmarshal(line, &entry) == nil {
			l.entries[entry.Main] = entry
			maps.Copy(l.hashes, entry.Hashes)
		}
	}
	l.torn = len(data) > 0 && !bytes.HasSuffix(data, []byte("\n"))
	return l, nil
}

func openLedger(folder string) (*ledger, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the folder %s for the results: %w", folder, errors.Unwrap(err))
	}
	l, err := readLedger(folder)
	if err != nil {
		return nil, err
	}
	if l.file, err = os.OpenFile(filepath.Join(folder, ledgerName), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666); err != nil {
		return nil, fmt.Errorf("cannot write in %s: %w", folder, errors.Unwrap(err))
	}
	if l.torn {
		_, err = l.file.WriteString("\n") // so that a torn line does not spoil the next
	}
	return l, err
}

func (l *ledger) name(path string) string {
	name, _ := filepath.Rel(l.folder, paths.Absolute(path)) // it is empty for a path on another drive
	return filepath.ToSlash(name)
}

// isDone reports whether the result at path was made of these inputs, and is all still there.
func (l *ledger) isDone(path, inputs string) bool {
	entry := l.entries[l.name(path)]
	for name := range entry.Hashes {
		if _, err := os.Stat(filepath.Join(l.folder, filepath.FromSlash(name))); err != nil {
			return false
		}
	}
	return entry.Inputs == inputs
}

// lists reports whether an earlier run wrote a file.
func (l *ledger) lists(path string) bool { return len(l.hashes) > 0 && l.hashes[l.name(path)] != "" }

// wrote reports whether a file is still as an earlier run left it.
func (l *ledger) wrote(path string, hash func() string) bool {
	return l.lists(path) && l.hashes[l.name(path)] == hash()
}

func (l *ledger) record(path, inputs string, files []format.File) error {
	entry := ledgerEntry{Main: l.name(path), Inputs: inputs, Hashes: map[string]string{}}
	for _, file := range files {
		entry.Hashes[l.name(file.Path)] = text.Hash(file.Data)
	}
	return json.NewEncoder(l.file).Encode(entry) // one write for each line
}

func (l *ledger) close() error { return l.file.Close() }

// hashInputs sums up the content of files, and settings of any type that JSON can hold.
// A file that cannot be read counts as empty; its error is for whoever loads it to report.
func hashInputs(files []string, settings ...any) string {
	sum := sha256.New()
	for _, path := range files {
		fmt.Fprintln(sum, paths.Hash(path))
	}
	if err := json.NewEncoder(sum).Encode(settings); err != nil {
		panic(err) // the settings have been validated, so none is NaN
	}
	return hex.EncodeToString(sum.Sum(nil))
}
