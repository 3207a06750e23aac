package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/format"
	"beadline/session/workspace"
	"beadline/ui"
)

// atScreen runs a command in this process, with a function in the place of the user and the screen.
func atScreen(ctx context.Context, command string, user func(*session.Review, ui.Options) error) outcome {
	var stdout, stderr bytes.Buffer
	p := newProgram(strings.NewReader(""), &stdout, &stderr, os.DirFS(repository))
	p.stdout.terminal, p.screen = true, user
	status := p.run(ctx, strings.Fields(command))
	p.mutex.Lock() // a task that lost the race to an error may still print
	defer p.mutex.Unlock()
	return outcome{status, stdout.String(), stderr.String()}
}

// textPairs are the texts of beads: the source, then the target.
type textPairs map[[2]string]bool

func confirmedPairs(bitext *aligner.Bitext, beads aligner.Alignment) textPairs {
	pairs := textPairs{}
	for _, bead := range beads.Confirmed() {
		pairs[[2]string{bitext.Source.Join(bead.Source), bitext.Target.Join(bead.Target)}] = true
	}
	return pairs
}

// correction is added to the last word of a sentence.
const correction = "x"

// desk is a user's folder, and what the user may expect of it.
type desk struct {
	*rapid.T
	flags string
	// texts are the files' names, and lines their sentences.
	texts [2]string
	lines [2][]string
	// changed and misplaced say, for each text, that the review knows neither its content nor its path.
	changed, misplaced [2]bool
	// review is the texts' own.
	review string
	// confirmed has the pairs that each review should resume with, and superseded those whose sentences an update has changed.
	confirmed  map[string]textPairs
	superseded textPairs
	// readings has how each gold file and export read when it was written, and refused those that an accident has spoilt since.
	readings map[string]string
	refused  map[string]bool
	serial   int
}

func (d *desk) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d *desk) next() int { d.serial++; return d.serial }

func (d *desk) sentence(side, number int) string {
	return fmt.Sprintf([2]string{"Im Jahr %d kam %s über die Brücke.", "En %d, %s est venu par le pont."}[side],
		1800+number, []string{"Anna", "Bruno", "Clara", "David", "Emil"}[number%5])
}

func (d *desk) saveText(side int) {
	d.must(os.WriteFile(d.texts[side], []byte(strings.Join(d.lines[side], "\n")+"\n"), 0o666))
}

// read is `convert --format tsv`, without the cost of a command line for each file at each step.
func (d *desk) read(path string) outcome {
	document, err := workspace.New(nil, nil).ReadAlignment(d.Context(), path, format.ReadOptions{})
	var table format.Output
	if err == nil {
		table, err = format.Render(format.TSV, document, format.RenderOptions{})
	}
	if err != nil {
		return outcome{exitFailure, "", err.Error()}
	}
	return outcome{exitSuccess, string(table.Files[0].Data), strings.Join(document.Notices, "\n")}
}

func (d *desk) wrote(path string) {
	got := d.read(path)
	if d.refused[path] = got.status != exitSuccess; d.refused[path] {
		d.Fatalf("%s cannot be read back: %s", path, got.stderr)
	}
	d.readings[path] = got.stdout
}

// sit opens a review, checks that it has the earlier work, edits it, and may write gold or be killed.
func (d *desk) sit(command, resumes string, mayHaveChanged bool) (path string) {
	var gold, wantGold string
	var beforeKill []byte
	var lost textPairs
	edits := rapid.SliceOfN(rapid.SampledFrom([]string{"confirm", "confirm", "merge", "retype", "undo"}), 0, 4).Draw(d.T, "edits")
	at, writes, killed := rapid.IntRange(0, 20).Draw(d.T, "at"), rapid.Bool().Draw(d.T, "writes gold"), rapid.Bool().Draw(d.T, "killed")
	got := atScreen(d.Context(), command, func(r *session.Review, _ ui.Options) (err error) {
		path = workspace.ShortPath(r.Path())
		lost = maps.Clone(d.confirmed[cmp.Or(resumes, path)])
		for pair := range confirmedPairs(r.Bitext(), r.Alignment()) {
			delete(lost, pair)
		}
		for k, edit := range edits {
			// An edit that is refused changes nothing.
			switch bead := (at + 3*k) % r.Len(); edit {
			case "confirm":
				_, _ = r.Confirm(bead)
			case "merge":
				_, _ = r.Merge(bead)
			case "retype":
				_, _ = r.SetText(aligner.Target, 0, fmt.Sprintf("Il y a %d ans de cela.", d.next()))
			case "undo":
				_, _ = r.Undo()
			}
		}
		d.confirmed[path] = confirmedPairs(r.Bitext(), r.Alignment())
		if writes {
			gold = workspace.ShortPath(r.GoldPath())
			if _, err := r.Export(session.Export{Path: gold}); errors.Is(err, session.ErrForeignFile) {
				gold = "" // the user is asked, and declines
			} else if err != nil {
				return err
			}
			table, err := format.Render(format.TSV, r.Snapshot().Document(), format.RenderOptions{})
			if err != nil {
				return err
			}
			wantGold = string(table.Files[0].Data)
		}
		if killed {
			beforeKill, err = os.ReadFile(r.Path())
		}
		return err
	})
	d.Logf("beadline %s: %s, gold %q\n%s%s", command, path, gold, got.stdout, got.stderr)
	if got.status != exitSuccess || resumes != "" && path != resumes {
		d.Fatalf("beadline %s opened %q, not %q: %s", command, path, resumes, got.stderr)
	}
	for pair := range lost {
		if !mayHaveChanged || d.inTexts(pair) {
			d.Fatalf("beadline %s lost the confirmed pair %q", command, pair)
		}
		d.superseded[pair] = true
	}
	if killed {
		d.must(os.WriteFile(path, beforeKill, 0o666)) // as the process would have left it
	}
	if gold != "" {
		if d.wrote(gold); d.readings[gold] != wantGold {
			d.Fatalf("%s reads as\n%sbut the review has\n%s", gold, d.readings[gold], wantGold)
		}
	}
	return path
}

// inTexts reports whether a pair's sentences still follow each other in the files.
func (d *desk) inTexts(pair [2]string) bool {
	return strings.Contains(strings.Join(d.lines[0], " "), pair[0]) && strings.Contains(strings.Join(d.lines[1], " "), pair[1])
}

func (d *desk) reviewTexts() {
	command, unknown := d.texts[0]+" "+d.texts[1], 0
	for side := range d.texts {
		if d.changed[side] && d.misplaced[side] {
			unknown++
		}
	}
	update := d.review != "" && (unknown > 0 || rapid.Bool().Draw(d.T, "update"))
	switch {
	case unknown == 2:
		command += " --session " + d.review
	case d.review != "" && rapid.Bool().Draw(d.T, "swapped"):
		command = d.texts[1] + " " + d.texts[0]
	}
	if update {
		command, d.changed = command+" --update", [2]bool{}
	}
	d.review, d.misplaced = d.sit(command+" --no-dict"+d.flags, d.review, update), [2]bool{}
}

func (d *desk) pickWritten() string {
	files := slices.DeleteFunc(slices.Sorted(maps.Keys(d.readings)), func(path string) bool { return d.refused[path] })
	if len(files) == 0 {
		d.Skip("nothing has been written")
	}
	return rapid.SampledFrom(files).Draw(d.T, "file")
}

func (d *desk) convert() {
	from := d.review
	if from == "" || rapid.Bool().Draw(d.T, "from an export") {
		from = d.pickWritten()
	}
	d.write("convert " + from)
}

func (d *desk) write(command string) {
	to := rapid.SampledFrom([]string{"ch.gold", "ch.gold.gold", "ch.beads", "ch.ladder", "ch.tmx", "ch.reviewed.gold", "ch.gold.beads", "ch.beadline", d.texts[0]}).Draw(d.T, "output")
	// Any other file that -o names may be replaced.
	if to == "ch.beadline" && !exists(to) || to == d.texts[0] && !strings.Contains(command, to) {
		to = "copy.gold"
	}
	command += " -o " + to + rapid.SampledFrom([]string{"", " --force"}).Draw(d.T, "force")
	got := execute(d.Context(), "", command)
	if d.Logf("beadline %s\n%s", command, got.stderr); got.status == exitSuccess {
		d.wrote(to)
	}
}

func (d *desk) changeText() {
	side := rapid.IntRange(0, 1).Draw(d.T, "side")
	// The first sentence is the one that is retyped in the reviewer.
	at := rapid.IntRange(1, len(d.lines[side])-1).Draw(d.T, "line")
	switch change := rapid.SampledFrom([]string{"insert", "delete", "correct", "replace"}).Draw(d.T, "change"); {
	case change == "insert" || len(d.lines[side]) < 6:
		d.lines[side] = slices.Insert(d.lines[side], at, d.sentence(side, d.next()))
	case change == "delete":
		d.lines[side] = slices.Delete(d.lines[side], at, at+1)
	case change == "correct":
		d.lines[side][at] = strings.TrimSuffix(d.lines[side][at], ".") + correction + "."
	default: // the count stays, and so cannot give the change away
		d.lines[side] = append(slices.Delete(d.lines[side], at, at+1), d.sentence(side, d.next()))
	}
	d.saveText(side)
	d.changed[side] = d.review != ""
	d.excuseRefusals()
}

func (d *desk) renameText() {
	side := rapid.IntRange(0, 1).Draw(d.T, "side")
	name := fmt.Sprintf("%s%d.%s.txt", rapid.SampledFrom([]string{"ch.v", "story", "old/ch"}).Draw(d.T, "name"), d.next(), [2]string{"de", "fr"}[side])
	d.must(os.Rename(d.texts[side], name))
	d.texts[side], d.misplaced[side] = name, d.review != ""
	d.excuseRefusals()
}

func (d *desk) renameReview() {
	if d.review == "" {
		d.Skip("there is no review")
	}
	name := filepath.Join(rapid.SampledFrom([]string{".", "old"}).Draw(d.T, "folder"), fmt.Sprintf("work%d.beadline", d.next()))
	d.must(os.Rename(d.review, name))
	if filepath.Dir(name) != filepath.Dir(d.review) {
		d.misplaced = [2]bool{true, true} // its paths are relative
	}
	d.confirmed[name] = d.confirmed[d.review]
	delete(d.confirmed, d.review)
	d.review = name
}

// excuseRefusals follows an accident, which may spoil a file. No command may.
func (d *desk) excuseRefusals() {
	for path := range d.readings {
		// One that has lost its texts may read from another file's sentences, for as long as those last.
		got := d.read(path)
		d.refused[path] = got.status != exitSuccess || strings.Contains(got.stderr, "since it has the sentences")
	}
}

// readsAs allows a file to show a word as it was corrected in its text, if it says so and pairs the same sentences.
func readsAs(got outcome, want string) bool {
	uncorrected := func(table string) string { return strings.ReplaceAll(table, correction, "") }
	return got.stdout == want || uncorrected(got.stdout) == uncorrected(want) && strings.Contains(got.stderr, "has changed")
}

func (d *desk) check() {
	for side, path := range d.texts {
		if data, _ := os.ReadFile(path); string(data) != strings.Join(d.lines[side], "\n")+"\n" {
			d.Fatalf("the text %s was overwritten", path)
		}
	}
	for path, want := range d.readings {
		switch got := d.read(path); {
		case got.status == exitSuccess && !readsAs(got, want):
			d.Fatalf("%s read as\n%sand now as\n%s%s", path, want, got.stdout, got.stderr)
		case got.status != exitSuccess && (!d.refused[path] || !strings.Contains(got.stderr, "--src")):
			d.Fatalf("%s is refused: %s", path, got.stderr)
		}
	}
	missing := maps.Clone(d.superseded)
	backups, _ := filepath.Glob("*.bak")
	moved, _ := filepath.Glob("old/*.bak")
	for _, path := range slices.Concat(backups, moved, slices.Collect(maps.Keys(d.confirmed))) {
		document, err := session.Load(path)
		d.must(err)
		has := confirmedPairs(document.Bitext, document.Beads)
		if want, current := d.confirmed[path]; current && !maps.Equal(has, want) {
			d.Fatalf("%s has the confirmed pairs %v, want %v", path, has, want)
		}
		maps.DeleteFunc(missing, func(pair [2]string, _ bool) bool { return has[pair] })
	}
	if len(missing) > 0 {
		d.Fatalf("no backup has the confirmed pairs %v", missing)
	}
}

// After any sequence of commands and accidents, each confirmed pair can still be had, and each
// file that was written reads as it did or is refused with the cause.
func TestNoAccidentLosesOrMisreadsWork(t *testing.T) {
	// These keep it to a few seconds. -rapid.checks and -rapid.seed search further.
	for name, value := range map[string]string{"rapid.checks": "25", "rapid.steps": "14", "rapid.seed": "1"} {
		if setting := flag.Lookup(name); setting.Value.String() == setting.DefValue {
			must(t, flag.Set(name, value))
			t.Cleanup(func() { must(t, flag.Set(name, setting.DefValue)) })
		}
	}
	folder := filepath.Join(t.TempDir(), "desk")
	t.Chdir(filepath.Dir(folder))
	rapid.Check(t, func(rt *rapid.T) {
		d := &desk{T: rt, texts: [2]string{"ch.de.txt", "ch.fr.txt"}, flags: rapid.SampledFrom([]string{" --presplit", ""}).Draw(rt, "flags"),
			confirmed: map[string]textPairs{}, superseded: textPairs{}, readings: map[string]string{}, refused: map[string]bool{}}
		d.must(errors.Join(os.Chdir(filepath.Dir(folder)), os.RemoveAll(folder), os.MkdirAll(filepath.Join(folder, "old"), 0o777), os.Chdir(folder)))
		for range 8 {
			number := d.next()
			for side := range d.lines {
				d.lines[side] = append(d.lines[side], d.sentence(side, number))
			}
		}
		d.lines[1] = slices.Insert(d.lines[1], 4, "Il pleuvait.")
		d.saveText(0)
		d.saveText(1)
		d.reviewTexts()
		step := func(do func()) func(*rapid.T) { return func(*rapid.T) { do() } }
		rt.Repeat(map[string]func(*rapid.T){
			"review":        step(d.reviewTexts),
			"reopen":        step(func() { d.sit(d.pickWritten(), "", false) }),
			"convert":       step(d.convert),
			"align":         step(func() { d.write("align --no-dict " + d.texts[0] + " " + d.texts[1]) }),
			"change a text": step(d.changeText),
			"rename a text": step(d.renameText),
			"rename review": step(d.renameReview),
			"":              step(d.check),
		})
	})
}
