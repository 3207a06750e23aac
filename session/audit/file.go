package audit

import (
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"beadline/session/format/text"
	"beadline/session/internal/journal"
)

// An audit's file is a journal; docs/commands/audit.md describes its lines. It is only ever added to.
const (
	heading       = "beadline audit "
	formatVersion = 1
	planRecord    = "sample"
)

// file is where an audit is kept.
type file struct {
	path string
	// journal is nil until the file exists.
	journal *journal.File
	writer  journal.Writer
	// plan is the last that the file has.
	plan Plan
	// whole is all that the file should hold, and saved how much of that has been handed to journal.
	whole []byte
	saved int
	// recoded is set while the file is in UTF-16, as an editor may save it, and so cannot be added to.
	recoded bool
	// failure is that of the last flush.
	failure error
	notices []string
}

func (a *Audit) load(path string) error {
	f := &file{path: path}
	a.file = f
	if info, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		f.writer.Heading(heading + strconv.Itoa(formatVersion))
		f.writer.Begin(journal.Marker)
		f.writer.End()
		return nil
	} else if err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not an audit; give --session another name", path)
	}
	if a.options.ReadOnly {
		return a.read()
	}
	var err error
	if f.journal, err = journal.Open(path); errors.Is(err, journal.ErrLocked) {
		return fmt.Errorf("%s %w; close it there first", path, err)
	} else if err != nil {
		return err
	}
	if err := a.read(); err != nil {
		return errors.Join(err, f.journal.Close())
	}
	return nil
}

func (a *Audit) read() error {
	f := a.file
	read := func() ([]byte, error) { return os.ReadFile(f.path) }
	if f.journal != nil {
		read = f.journal.Read // where locks are mandatory, no other descriptor may
	}
	data, err := read()
	if err != nil {
		return err
	}
	if f.recoded = len(data) > 1 && slices.Contains([]string{"\xff\xfe", "\xfe\xff"}, string(data[:2])); f.recoded {
		decoded, err := text.Decode(f.path, data, "")
		if err != nil {
			return err
		}
		data = []byte(decoded.Text)
	}
	content, err := a.parse(string(data))
	if err != nil {
		return fmt.Errorf("%s %w", f.path, err)
	}
	if content.Torn > 0 {
		f.notices = append(f.notices, fmt.Sprintf("The last line of %s (line %d) was only partly written and has been dropped.", f.path, content.Torn))
	}
	f.writer, f.whole = content.Writer, slices.Concat(data[:content.Size], []byte("\n"))
	if f.saved = len(f.whole); f.journal == nil {
		return nil
	}
	if err := f.journal.Resume(content.Size); err != nil {
		return fmt.Errorf("%s cannot take more judgements (%w); copy it, and name the copy with --session", f.path, err)
	}
	return nil
}

func (a *Audit) parse(data string) (*journal.Content, error) {
	number, ok := strings.CutPrefix(strings.TrimSuffix(journal.Heading(data), journal.Unchecked), heading)
	switch version, err := strconv.Atoi(number); {
	case !ok || err != nil:
		return nil, errors.New("does not start with \"beadline audit\", so it is not an audit; give --session another name")
	case version > formatVersion:
		return nil, errors.New("was saved by a newer beadline; install a newer release to open it")
	}
	content, err := journal.Check(data)
	for at := 0; err == nil && at < len(content.Lines); at++ {
		if line := content.Lines[at]; !a.apply(line.Fields(nil)) {
			err = &journal.Damage{Line: line.Number, Reason: "is neither a sample nor a judgement"}
		}
	}
	if err != nil {
		return nil, fmt.Errorf(`is damaged: %w. It was left as it is. Restore it from a backup; or mend it in an editor, and add the word "unchecked" to its first line`, err)
	}
	return content, nil
}

// apply takes in one line, and reports whether it made sense.
func (a *Audit) apply(fields []string) bool {
	switch kind := fields[0]; {
	case kind == journal.Marker:
		return true
	case kind == planRecord && len(fields) >= 3:
		size, sizeErr := strconv.Atoi(fields[1])
		seed, seedErr := strconv.ParseUint(fields[2], 10, 64)
		a.plan = Plan{size, seed}
		a.file.plan = a.plan
		return sizeErr == nil && seedErr == nil && size > 0
	case slices.Contains([]Verdict{Right, Wrong, Unjudged}, Verdict(kind)) && len(fields) >= 2:
		id, err := hex.DecodeString(fields[1])
		if err != nil || len(id) != len(identity{}) {
			return false
		}
		a.judgements[identity(id)] = &judgement{verdict: Verdict(kind), seed: a.plan.Seed}
		return true
	}
	return false
}

func (f *file) addLine(kind string, fields ...string) {
	f.writer.Begin(kind)
	for _, field := range fields {
		f.writer.Field("", field)
	}
	f.writer.End()
}

func (f *file) addPlan(plan Plan) {
	if plan != f.plan {
		f.plan = plan
		f.addLine(planRecord, strconv.Itoa(plan.Size), strconv.FormatUint(plan.Seed, 10))
	}
}

// addJudgement adds some fields that are only for people to read.
func (f *file) addJudgement(verdict Verdict, id identity, readable ...string) {
	f.addLine(string(verdict), append([]string{id.String()}, readable...)...)
}

func (f *file) flush() error {
	f.whole = append(f.whole, f.writer.Take()...)
	var err error
	switch {
	case f.journal == nil:
		f.journal, err = journal.Create(f.path, f.whole)
	case f.failure != nil || f.recoded:
		f.recoded = false
		err = f.journal.Rewrite(f.whole)
	default:
		err = f.journal.Append(f.whole[f.saved:])
	}
	if f.saved, f.failure = len(f.whole), nil; err != nil {
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = cause.Err
		}
		f.failure = fmt.Errorf("cannot write %s: %w", f.path, err)
	}
	return f.failure
}

// SaveError says why the file lacks some judgements, if it does.
func (a *Audit) SaveError() error { return a.file.failure }

// Close unlocks the file. If there are judgements that cannot be saved, it writes the audit to
// the system's temporary folder, and its error says where.
func (a *Audit) Close() error {
	f := a.file
	var err error
	if f.journal != nil && f.plan != a.plan {
		f.addPlan(a.plan)
		_ = f.flush() // it is tried again below
	}
	if f.failure != nil && f.flush() != nil {
		err = f.rescue()
	}
	if f.journal != nil {
		err = errors.Join(err, f.journal.Close())
	}
	f.journal, f.failure, a.options.ReadOnly = nil, nil, true
	return err
}

func (f *file) rescue() error {
	spare, err := os.CreateTemp("", "beadline-*.audit")
	if err == nil {
		_, err = spare.Write(f.whole)
		err = errors.Join(err, spare.Close())
	}
	if err != nil {
		return fmt.Errorf("%w, nor a copy (%w), so the last judgements are lost", f.failure, err)
	}
	return fmt.Errorf("%w; every judgement is in %s, so keep that file and resume with --session", f.failure, spare.Name())
}
