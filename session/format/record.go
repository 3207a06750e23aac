package format

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session/format/text"
)

// textsRecord says which texts a file of indices was made from. It is a hidden file beside that
// one, since other tools' readers fail on any line of a gold file that is not a bead.
type textsRecord struct {
	Version int `json:"beadline_texts"`
	// Indices is the indicesHash of the file. If that is edited or replaced, the record no longer binds it.
	Indices string       `json:"indices"`
	Source  recordedText `json:"source"`
	Target  recordedText `json:"target"`
}

const recordVersion = 1

type recordedText struct {
	// File is relative to the record's folder. It is empty if no file had the text, as with a pipe.
	File      string      `json:"file,omitempty"`
	Sentences fingerprint `json:"sentences"`
	// Breaks lists the sentences before which a ladder counts a blank line.
	Breaks []int `json:"breaks,omitempty"`
}

func (r *textsRecord) side(side aligner.Side) *recordedText {
	if side == aligner.Source {
		return &r.Source
	}
	return &r.Target
}

func recordPath(path string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".texts")
}

// indicesHash ignores what an editor may do to line ends and spaces.
func indicesHash(content string) string {
	return text.Hash([]byte(strings.Join(strings.Fields(content), " ")))
}

// addRecord notes the sentences of the main file's texts, and the files that hold them.
func (out *export) addRecord(format Name, paths [2]string) error {
	record := textsRecord{Version: recordVersion, Indices: indicesHash(string(out.Files[0].Data))}
	for _, side := range bothSides {
		t, recorded := out.Bitext.Side(side), record.side(side)
		recorded.Sentences = fingerprintOf(t)
		if paths[side] != "" {
			recorded.File = relativeTo(filepath.Dir(out.options.Path), paths[side])
		}
		for id := 1; id < len(t.Sentences) && format == Ladder; id++ {
			if t.StartsParagraph(id) {
				recorded.Breaks = append(recorded.Breaks, id)
			}
		}
	}
	data, err := json.Marshal(record)
	out.Record = File{Path: recordPath(out.options.Path), Data: append(data, '\n')}
	return err
}

// relativeTo gives a path that holds on any system, and after both have been moved together.
func relativeTo(folder, path string) string {
	folder, _ = filepath.Abs(folder) // without a working folder, Rel fails too
	path, _ = filepath.Abs(path)
	if relative, err := filepath.Rel(folder, path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

// readRecord returns the file's record, if it has one, and whether that is about it as it is now.
func (in *input) readRecord() (record *textsRecord, current bool) {
	path := recordPath(in.path)
	if in.ignoreRecord || !isFile(in.path) || !isFile(path) {
		return nil, false
	}
	data, err := text.ReadBytes(path)
	if record = new(textsRecord); err != nil || json.Unmarshal(data, record) != nil || record.Version != recordVersion {
		in.notice("cannot read %s, so its texts were not checked against those that it was made from", path)
		return nil, false
	}
	return record, record.Indices == indicesHash(in.content)
}

// consultOldRecord serves a file that was edited by hand, and still counts as many sentences as
// its record. The texts may rightly have been edited with it, so a difference is only told.
func (in *input) consultOldRecord(record *textsRecord) {
	if extent(in.Beads) != [2]int{len(record.Source.Sentences), len(record.Target.Sentences)} {
		return
	}
	if in.Bitext == nil {
		if err := in.attachRecordedTexts(record); err != nil {
			in.Notices = append(in.Notices, err.Error())
		}
		return
	}
	for _, side := range bothSides {
		if record.side(side).Sentences.changeTo(fingerprintOf(in.Bitext.Side(side))).renumbered {
			in.notice("it and its %s text have both changed since beadline wrote it; unless they were changed together, the pairs are wrong", side)
		}
	}
}

// attachRecordedTexts gives the file the texts that it was made from, wherever they now are.
// If it finds only other texts, that is an error.
func (in *input) attachRecordedTexts(record *textsRecord) error {
	places, err := in.placesOfTexts(record)
	if err != nil {
		return err
	}
	var found [2]*foundText
	for _, side := range bothSides {
		if found[side], err = in.findRecorded(record, side, places[side]); err != nil {
			return err
		}
	}
	if found[aligner.Source] == nil || found[aligner.Target] == nil {
		return nil
	}
	var texts [2]numbered
	for side, f := range found {
		in.Inputs, in.Notices = append(in.Inputs, f.file.path), append(in.Notices, f.file.notices...)
		if corrected := f.change.corrected; len(corrected) > 0 {
			in.notice("since it was written, %s has changed in %s, first %s; no sentence has moved, so the pairs stand",
				f.file.path, count(len(corrected), "sentence"), excerpt(f.text.Sentences[corrected[0]].Text))
		}
		if f.change.added > 0 {
			in.notice("since it was written, %s has gained %s at its end, in no bead", f.file.path, count(f.change.added, "sentence"))
		}
		texts[side] = numbered{f.text, record.side(aligner.Side(side)).units()}
	}
	in.adopt(texts)
	return nil
}

// units returns the sentence id of each unit that the indices count, or -1 for a blank line.
func (r *recordedText) units() []int {
	units, breaks := make([]int, 0, len(r.Sentences)+len(r.Breaks)), r.Breaks
	for id := range r.Sentences {
		if len(breaks) > 0 && breaks[0] == id {
			units, breaks = append(units, -1), breaks[1:]
		}
		units = append(units, id)
	}
	return units
}

// textPlaces are the files that may hold one side's text.
type textPlaces struct {
	// expected are those that are taken for it by name, so that other content is an error.
	expected []string
	// own is the one that may have been corrected since. Any other must have the very sentences.
	own string
	// nearby is called only if none of them has it.
	nearby func() []string
}

func (in *input) placesOfTexts(record *textsRecord) (places [2]textPlaces, err error) {
	named, err := in.namedTexts()
	own, shared := sentenceFilePaths(in.path)
	for _, side := range bothSides {
		if named[side] != "" {
			places[side] = textPlaces{[]string{named[side]}, named[side], func() []string { return nil }}
			continue
		}
		recorded := filepath.FromSlash(record.side(side).File)
		if !filepath.IsAbs(recorded) {
			recorded = filepath.Join(filepath.Dir(in.path), recorded)
		}
		expected := slices.DeleteFunc([]string{recorded, own[side], shared[side]}, func(path string) bool { return !in.disk.isFile(path) })
		places[side] = textPlaces{slices.Compact(expected), recorded, func() []string { return slices.Concat(in.candidateTexts()...) }}
	}
	return places, err
}

// foundText is a file that was held against a record.
type foundText struct {
	file   *sideFile
	text   aligner.Text
	change textChange
}

func (in *input) findRecorded(record *textsRecord, side aligner.Side, places textPlaces) (*foundText, error) {
	var firstErr error
	for _, path := range places.expected {
		found, err := in.holdAgainst(record.side(side).Sentences, side, path)
		if err == nil && (found.change.isNone() || path == places.own && !found.change.renumbered) {
			return found, nil
		}
		if firstErr == nil {
			if firstErr = err; err == nil {
				firstErr = in.otherText(record, side, found)
			}
		}
	}
	for _, path := range places.nearby() {
		if found, err := in.holdAgainst(record.side(side).Sentences, side, path); err == nil && found.change.isNone() {
			in.notice("took %s as the %s, since it has the sentences that were aligned", filepath.Base(path), side)
			return found, nil
		}
	}
	return nil, firstErr
}

// holdAgainst reads a text a sentence a line or, if only that gives the recorded sentences, splits it.
func (in *input) holdAgainst(recorded fingerprint, side aligner.Side, path string) (*foundText, error) {
	file, err := in.loadText(side, path)
	if err != nil {
		return nil, err
	}
	found := &foundText{file, file.presplit, recorded.changeTo(fingerprintOf(&file.presplit))}
	if found.change.renumbered {
		split := file.numbered(bySplitting).text
		if change := recorded.changeTo(fingerprintOf(&split)); !change.renumbered {
			found.text, found.change = split, change
		}
	}
	return found, nil
}

// otherText is the error for a text that is not the recorded one.
func (in *input) otherText(record *textsRecord, side aligner.Side, found *foundText) error {
	recorded, sentences := record.side(side), found.text.Sentences
	if record.side(side.Other()).Sentences.changeTo(fingerprintOf(&found.text)).isNone() {
		return in.errorf("%s is its %s, not its %s; swap --src and --tgt", found.file.path, side.Other(), side)
	}
	var how []string
	if found.change.added != 0 {
		how = append(how, fmt.Sprintf("has %s instead of %d", count(len(sentences), "sentence"), len(recorded.Sentences)))
	}
	if changed := found.change.corrected; len(changed) > 0 {
		how = append(how, fmt.Sprintf("first differs at sentence %d, %s", changed[0], excerpt(sentences[changed[0]].Text)))
	}
	return fmt.Errorf("%s was made from another %s text, so it would pair the wrong sentences: %s %s; "+
		"name %s as it was with --src and --tgt, write the file again from its review, or delete %s to read it regardless",
		in.path, side, found.file.path, strings.Join(how, " and "), cmp.Or(recorded.File, "the text"), recordPath(in.path))
}
