package session

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"beadline/aligner"
	"beadline/session/internal/journal"
)

// decoder builds a review from the lines of its file.
type decoder struct {
	*Review
	folder string

	entries []entry
	scored  int // how many of the entries have had their score
	// sentences and ids are in the order of the file, which is not the texts' where beads cross.
	sentences [2][]aligner.Sentence
	ids       [2][]int
	// counts has the editCounts that are above 0, by id.
	counts map[int]editCount
	// inJournal is set once the beads are complete.
	inJournal bool
}

// decode's error is a *journal.Damage.
func decode(lines []journal.Line, path string) (*Review, error) {
	d := &decoder{Review: newReview(&aligner.Bitext{}), folder: filepath.Dir(path), counts: map[int]editCount{}}
	d.reserve(lines)
	var fields []string
	for _, line := range lines {
		fields = line.Fields(fields[:0])
		if err := d.record(recordKind(fields[0]), fields[1:]); err != nil {
			return nil, &journal.Damage{Line: line.Number, Reason: "cannot be read: " + err.Error()}
		}
	}
	d.learning.unscored = true
	d.remeasure()
	return d.Review, nil
}

// reserve spares the large slices their growth, which is much of the time on a long text.
func (d *decoder) reserve(lines []journal.Line) {
	counts := map[recordKind]int{}
	for _, line := range lines {
		kind, _, _ := strings.Cut(line.Body, "\t")
		counts[recordKind(kind)]++
	}
	d.entries = make([]entry, 0, counts[beadRecord])
	for side, kind := range [2]recordKind{sourceRecord, targetRecord} {
		d.sentences[side], d.ids[side] = make([]aligner.Sentence, 0, counts[kind]), make([]int, 0, counts[kind])
	}
}

func (d *decoder) record(kind recordKind, fields []string) error {
	switch {
	case kind == settingsRecord:
		d.settings = settings{}
		return errors.Join(fromJSON(fields, &d.settings), d.settings.Doubt.Validate())
	case kind == outputRecord:
		var written output
		err := fromJSON(fields, &written)
		written.Path = d.resolve(written.Path)
		d.remember(written)
		return err
	case d.inJournal:
		return d.journalRecord(kind, fields)
	}
	return d.stateRecord(kind, fields)
}

func (d *decoder) stateRecord(kind recordKind, fields []string) (err error) {
	switch kind {
	case languagesRecord:
		if len(fields) != 2 {
			return errFieldCount
		}
		d.bitext.Source.Language, d.bitext.Target.Language = aligner.Language(fields[0]), aligner.Language(fields[1])
	case setupRecord:
		return fromJSON(fields, &d.setup)
	case methodRecord:
		return errors.Join(fromJSON(fields, &d.setup.Method), d.setup.Method.validate())
	case originRecord:
		return fromJSON(fields, &d.setup.Origin)
	case inputRecord:
		var input Input
		err = fromJSON(fields, &input)
		input.Path = d.resolve(input.Path)
		d.setup.Inputs = append(d.setup.Inputs, input)
	case beadRecord:
		d.entries = append(d.entries, entry{})
		for _, field := range fields {
			err = errors.Join(err, d.entries[len(d.entries)-1].setMark(field))
		}
	case sourceRecord:
		return d.sentence(aligner.Source, fields)
	case targetRecord:
		return d.sentence(aligner.Target, fields)
	case scoresRecord:
		return d.scores(fields)
	case learnedRecord:
		d.learning.confirmed, err = firstNumber(fields)
	case carriedRecord:
		p, err := decodePatch(append([]string{"@0"}, fields...))
		if err != nil || p.text == nil {
			return cmp.Or(err, errFieldCount)
		}
		d.carried = append(d.carried, *p.text)
	case doneRecord, undoneRecord:
		s, err := decodeStep(fields)
		if kind == doneRecord {
			d.done = append(d.done, s)
		} else {
			d.undone = append(d.undone, s)
		}
		return err
	case markerRecord:
		return d.assemble()
	default:
		return unknown(string(kind))
	}
	return err
}

func (d *decoder) journalRecord(kind recordKind, fields []string) error {
	switch kind {
	case savedRecord, cursorRecord:
		at, err := firstNumber(fields)
		d.cursor = max(0, min(at, d.Len()-1))
		return err
	case stepRecord:
		s, err := decodeStep(fields)
		if err != nil {
			return err
		}
		d.done, d.undone = append(d.done, s), nil
		return d.replay(s)
	case sharedRecord:
		d.markShared()
		return nil
	case undoRecord, redoRecord:
		_, err := d.shiftHistory(kind)
		return err
	}
	return unknown(string(kind))
}

func (d *decoder) resolve(path string) string {
	if path == "" || path == "-" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(d.folder, filepath.FromSlash(path))
}

func (d *decoder) sentence(side aligner.Side, fields []string) error {
	if len(d.entries) == 0 || len(fields) == 0 {
		return errFieldCount
	}
	sentence, id := aligner.Sentence{Text: fields[0]}, 0
	if len(d.ids[side]) > 0 {
		id = last(d.ids[side]) + 1
	}
	var jump, edits int
	unshared := false
	for _, field := range fields[1:] {
		var err error
		switch name, value, _ := strings.Cut(field, "="); {
		case name == "jump":
			jump, err = strconv.Atoi(value)
		case name == "edits" && side == aligner.Source:
			edits, err = strconv.Atoi(value)
		case field == "unshared":
			unshared = true
		default:
			err = setAttribute(&sentence, field)
		}
		if err != nil {
			return unknown(field)
		}
	}
	if id += jump; edits > 0 {
		d.counts[id] = editCount{int32(min(edits, math.MaxInt16)), unshared}
	}
	d.sentences[side], d.ids[side] = append(d.sentences[side], sentence), append(d.ids[side], id)
	// A bead's ids are the latest of the side's, so they need no list of their own.
	e, ids := &d.entries[len(d.entries)-1], d.ids[side]
	e.Bead = withSide(e.Bead, side, slices.Clip(ids[len(ids)-1-len(e.Side(side)):]))
	return nil
}

func (d *decoder) scores(fields []string) error {
	if d.scored+len(fields) > len(d.entries) {
		return errors.New("there are more scores than beads")
	}
	for _, field := range fields {
		if field != "-" {
			if err := d.entries[d.scored].setScore(field); err != nil {
				return err
			}
		}
		d.scored++
	}
	return nil
}

// assemble makes the texts and the list of beads from the first part of the file.
func (d *decoder) assemble() error {
	if len(d.entries) == 0 {
		return errors.New("there are no beads above it")
	}
	if err := beadsOf(d.entries).Validate(len(d.ids[aligner.Source]), len(d.ids[aligner.Target])); err != nil {
		return err
	}
	for _, side := range bothSides {
		sentences := d.sentences[side]
		if !slices.IsSorted(d.ids[side]) {
			sentences = make([]aligner.Sentence, len(sentences))
			for k, id := range d.ids[side] {
				sentences[id] = d.sentences[side][k]
			}
		}
		for id := 1; id < len(sentences); id++ {
			sentences[id].Paragraph += sentences[id-1].Paragraph
		}
		d.bitext.Side(side).Sentences, d.ownsText[side] = sentences, true
	}
	if len(d.counts) > 0 {
		d.editCounts = make([]editCount, len(d.ids[aligner.Source]))
		for id, count := range d.counts {
			d.editCounts[id] = count
		}
	}
	d.beads.rechunk(0, 0, d.entries)
	slices.Reverse(d.undone)
	d.inJournal = true
	return nil
}

func decodeStep(fields []string) (step, error) {
	if len(fields) < 3 {
		return step{}, errFieldCount
	}
	before, errBefore := firstNumber(fields[1:])
	after, errAfter := firstNumber(fields[2:])
	s := step{name: fields[0], cursor: [2]int{before, after}}
	fields = fields[3:]
	if len(fields) > 0 && strings.HasPrefix(fields[0], "methods=") {
		s.method = new([2]Method)
		err := json.Unmarshal([]byte(strings.TrimPrefix(fields[0], "methods=")), s.method)
		if err := errors.Join(err, s.method[0].validate(), s.method[1].validate()); err != nil {
			return step{}, err
		}
		fields = fields[1:]
	}
	for len(fields) > 0 {
		end := 1
		for end < len(fields) && !strings.HasPrefix(fields[end], "@") {
			end++
		}
		p, err := decodePatch(fields[:end])
		if err != nil {
			return step{}, err
		}
		s.patches, fields = append(s.patches, p), fields[end:]
	}
	return s, errors.Join(errBefore, errAfter)
}

func decodePatch(fields []string) (p patch, err error) {
	if p.at, err = strconv.Atoi(strings.TrimPrefix(fields[0], "@")); err != nil {
		return p, unknown(fields[0])
	}
	// A field that starts no bead or sentence describes the latest one.
	var bead *entry
	var sentence *aligner.Sentence
	for _, field := range fields[1:] {
		name, value, _ := strings.Cut(field, "=")
		switch {
		case field == "":
			err = errFieldCount
		case field[0] == '-':
			bead, err = appendBead(&p.old, field[1:])
		case field[0] == '+':
			bead, err = appendBead(&p.new, field[1:])
		case field[0] == '<' && p.text != nil:
			sentence = appendSentence(&p.text.old, field[1:])
		case field[0] == '>' && p.text != nil:
			sentence = appendSentence(&p.text.new, field[1:])
		case name == aligner.Source.String() || name == aligner.Target.String():
			p.text = &textPatch{}
			if name == aligner.Target.String() {
				p.text.side = aligner.Target
			}
			p.text.at, err = strconv.Atoi(value)
		case sentence != nil:
			err = setAttribute(sentence, field)
		case bead != nil:
			err = bead.setMark(field)
		default:
			err = unknown(field)
		}
		if err != nil {
			return p, err
		}
	}
	return p, nil
}

func appendSentence(list *[]aligner.Sentence, text string) *aligner.Sentence {
	*list = append(*list, aligner.Sentence{Text: text})
	return &(*list)[len(*list)-1]
}

// appendBead reads a bead as aligner.Bead.String writes it.
func appendBead(list *[]entry, text string) (*entry, error) {
	source, target, ok := strings.Cut(text, ":")
	var e entry
	for side, group := range [2]string{source, target} {
		var ids []int
		for number := range strings.FieldsFuncSeq(group, func(c rune) bool { return c == '[' || c == ',' || c == ' ' || c == ']' }) {
			id, err := strconv.Atoi(number)
			ok = ok && err == nil && (ids == nil || id > last(ids))
			ids = append(ids, id)
		}
		e.Bead = withSide(e.Bead, aligner.Side(side), ids)
	}
	if !ok || e.Shape() == (aligner.Shape{}) {
		return nil, unknown(text)
	}
	*list = append(*list, e)
	return &(*list)[len(*list)-1], nil
}

func (e *entry) setMark(field string) error {
	switch name, value, _ := strings.Cut(field, "="); name {
	case "confirmed":
		e.Status = aligner.Confirmed
	case "flagged":
		e.Status = aligner.Flagged
	case "edited":
		e.edited = true
	case "changed":
		e.changed = true
	case "by":
		e.ConfirmedBy = value
	case "note":
		e.Note = value
	case "p":
		return e.setScore(value)
	default:
		return unknown(field)
	}
	return nil
}

func (e *entry) setScore(field string) error {
	score, err := strconv.Atoi(field)
	if err != nil || score < 0 || score > certain {
		return unknown(field)
	}
	e.Probability, e.Scored = float64(score)/certain, true
	return nil
}

func setAttribute(sentence *aligner.Sentence, field string) (err error) {
	switch name, value, _ := strings.Cut(field, "="); name {
	case "para":
		sentence.Paragraph, err = strconv.Atoi(value)
	case "heading":
		sentence.Heading = true
	case "id":
		sentence.ImportedID = value
	case "xml":
		sentence.Markup = value
	case "time":
		start, end, _ := strings.Cut(value, "/")
		if sentence.Time.Start, err = time.ParseDuration(start); err == nil {
			sentence.Time.End, err = time.ParseDuration(end)
		}
	default:
		return unknown(field)
	}
	return err
}

var errFieldCount = errors.New("a field is missing or out of place")

func unknown(field string) error { return fmt.Errorf("%.40q means nothing here", field) }

func firstNumber(fields []string) (int, error) {
	if len(fields) == 0 {
		return 0, errFieldCount
	}
	return strconv.Atoi(fields[0])
}

func fromJSON[T any](fields []string, value *T) error {
	if len(fields) != 1 {
		return errFieldCount
	}
	return json.Unmarshal([]byte(fields[0]), value)
}
