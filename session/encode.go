package session

import (
	"encoding/json"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"beadline/aligner"
	"beadline/session/internal/journal"
)

// The first line of a review is the heading and then the version. docs/review-file.md
// describes the rest.
const (
	heading = "beadline review "
	// formatVersion is the latest. A file has the earliest version that can hold it, so that
	// as many releases as possible open it.
	formatVersion = 2
)

// recordKind is the first field of a line.
type recordKind string

const (
	setupRecord     recordKind = "setup"
	methodRecord    recordKind = "method"
	inputRecord     recordKind = "input"
	originRecord    recordKind = "origin"
	languagesRecord recordKind = "languages"
	settingsRecord  recordKind = "settings"
	outputRecord    recordKind = "output"
	beadRecord      recordKind = "bead"
	sourceRecord    recordKind = "s"
	targetRecord    recordKind = "t"
	scoresRecord    recordKind = "scores"
	learnedRecord   recordKind = "learned"
	carriedRecord   recordKind = "carried"
	doneRecord      recordKind = "done"
	undoneRecord    recordKind = "undone"
	markerRecord    recordKind = journal.Marker
	savedRecord     recordKind = "saved"
	cursorRecord    recordKind = "cursor"
	stepRecord      recordKind = "step"
	undoRecord      recordKind = "undo"
	sharedRecord    recordKind = "shared"
	redoRecord      recordKind = "redo"
)

// encoder writes the lines of a review that lies in a folder.
type encoder struct {
	journal.Writer
	folder string
	// version is the earliest that can hold the lines so far.
	version int
	// err is the first value that JSON could not hold.
	err error
}

// encode returns the whole file, and an encoder for the lines that will follow.
func (r *Review) encode(path string) ([]byte, *encoder, error) {
	w := &encoder{folder: filepath.Dir(path), version: 1}
	w.Heading(heading + "?")
	w.Begin(string(languagesRecord))
	w.Field("", string(r.bitext.Source.Language))
	w.Field("", string(r.bitext.Target.Language))
	w.End()
	w.jsonLine(setupRecord, r.setup)
	w.jsonLine(methodRecord, r.setup.Method)
	for _, input := range r.setup.Inputs {
		input.Path = portable(input.Path, w.folder)
		w.jsonLine(inputRecord, input)
	}
	for _, written := range r.outputs {
		w.output(written)
	}
	w.jsonLine(settingsRecord, r.settings)
	if !r.setup.Origin.IsZero() {
		w.jsonLine(originRecord, r.setup.Origin)
	}
	w.beads(r)
	w.scores(r)
	w.numberLine(learnedRecord, r.learning.confirmed)
	for k := range r.carried {
		w.needsVersion2()
		w.Begin(string(carriedRecord))
		w.textPatch(&r.carried[k])
		w.End()
	}
	for _, s := range r.done {
		w.step(doneRecord, s)
	}
	for _, s := range slices.Backward(r.undone) {
		w.step(undoneRecord, s)
	}
	w.line(markerRecord)
	w.Begin(string(savedRecord))
	w.Number("", r.cursor)
	w.json("", r.Progress())
	w.End()
	data := w.Take()
	copy(data[len(heading):], strconv.Itoa(w.version))
	return data, w, w.err
}

// needsVersion2 notes that version 1 has no place for what is being written.
func (w *encoder) needsVersion2() { w.version = max(w.version, 2) }

// portable makes a nearby path relative, so that a folder can be moved or checked out elsewhere.
func portable(path, folder string) string {
	if relative, err := filepath.Rel(folder, path); err == nil && filepath.IsAbs(path) {
		if relative = filepath.ToSlash(relative); !strings.HasPrefix(relative, "../../../") {
			return relative
		}
	}
	return path
}

func (w *encoder) line(kind recordKind) {
	w.Begin(string(kind))
	w.End()
}

func (w *encoder) numberLine(kind recordKind, n int) {
	w.Begin(string(kind))
	w.Number("", n)
	w.End()
}

func (w *encoder) json(prefix string, value any) {
	var text strings.Builder
	e := json.NewEncoder(&text)
	e.SetEscapeHTML(false)
	if err := e.Encode(value); err != nil && w.err == nil {
		w.err = err
	}
	w.Field(prefix, strings.TrimSpace(text.String()))
}

func (w *encoder) jsonLine(kind recordKind, value any) {
	w.Begin(string(kind))
	w.json("", value)
	w.End()
}

func (w *encoder) output(written output) {
	written.Path = portable(written.Path, w.folder)
	w.jsonLine(outputRecord, written)
}

// beads writes each bead with its sentences under it. No line has a position or an id, so an
// edit changes only the lines that it touches.
func (w *encoder) beads(r *Review) {
	var next [2]int
	for _, e := range r.beads.between(0, r.Len()) {
		w.Begin(string(beadRecord))
		w.marks(e)
		w.End()
		for side, kind := range [2]recordKind{sourceRecord, targetRecord} {
			sentences := r.bitext.Side(aligner.Side(side)).Sentences
			for _, id := range e.Side(aligner.Side(side)) {
				sentence := sentences[id]
				if id > 0 {
					sentence.Paragraph -= sentences[id-1].Paragraph
				}
				w.Begin(string(kind))
				w.sentence("", sentence)
				if id != next[side] {
					w.Number("jump=", id-next[side])
				}
				if kind == sourceRecord && r.settings.Grouped && r.editCounts != nil && r.editCounts[id].edits > 0 {
					w.editCount(r.editCounts[id])
				}
				w.End()
				next[side] = id + 1
			}
		}
	}
}

func (w *encoder) editCount(count editCount) {
	w.needsVersion2()
	w.Number("edits=", int(count.edits))
	if count.unshared {
		w.Field("unshared", "")
	}
}

func (w *encoder) marks(e *entry) {
	if e.Status != aligner.Automatic {
		w.Field(e.Status.String(), "")
	}
	if e.edited {
		w.Field("edited", "")
	}
	if e.changed {
		w.needsVersion2()
		w.Field("changed", "")
	}
	w.optional("by=", e.ConfirmedBy)
	w.optional("note=", e.Note)
}

func (w *encoder) sentence(prefix string, sentence aligner.Sentence) {
	w.Field(prefix, sentence.Text)
	if sentence.Paragraph != 0 {
		w.Number("para=", sentence.Paragraph)
	}
	if sentence.Heading {
		w.Field("heading", "")
	}
	w.optional("id=", sentence.ImportedID)
	w.optional("xml=", sentence.Markup)
	if !sentence.Time.IsZero() {
		w.needsVersion2()
		w.Field("time=", sentence.Time.Start.String()+"/"+sentence.Time.End.String())
	}
}

func (w *encoder) optional(prefix, text string) {
	if text != "" {
		w.Field(prefix, text)
	}
}

// scores writes the probabilities apart from the beads, since learning changes them all and
// would bury the user's edits in a diff. Lines break by source sentence, not by count, so a
// merge or a split changes one.
func (w *encoder) scores(r *Review) {
	const sentencesPerLine = 40
	w.Begin(string(scoresRecord))
	line := 0
	for _, e := range r.beads.between(0, r.Len()) {
		if len(e.Source) > 0 && e.Source[0]/sentencesPerLine > line {
			line = e.Source[0] / sentencesPerLine
			w.End()
			w.Begin(string(scoresRecord))
		}
		if e.Scored {
			w.Number("", int(math.Round(e.Probability*certain)))
		} else {
			w.Field("-", "")
		}
	}
	w.End()
}

func (w *encoder) step(kind recordKind, s step) {
	w.Begin(string(kind))
	w.Field("", s.name)
	w.Number("", s.cursor[0])
	w.Number("", s.cursor[1])
	if s.method != nil {
		w.json("methods=", s.method)
	}
	for _, p := range s.patches {
		w.Number("@", p.at)
		w.entries("-", p.old)
		w.entries("+", p.new)
		if p.text != nil {
			w.textPatch(p.text)
		}
	}
	w.End()
}

func (w *encoder) textPatch(t *textPatch) {
	w.Number(t.side.String()+"=", t.at)
	for _, sentence := range t.old {
		w.sentence("<", sentence)
	}
	for _, sentence := range t.new {
		w.sentence(">", sentence)
	}
}

func (w *encoder) entries(sign string, entries []entry) {
	for k := range entries {
		e := &entries[k]
		w.Field(sign, e.String())
		if e.Scored {
			w.Number("p=", int(math.Round(e.Probability*certain)))
		}
		w.marks(e)
	}
}
