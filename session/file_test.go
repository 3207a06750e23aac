package session

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"beadline/aligner"
	"beadline/aligner/bivariate"
	"beadline/aligner/methods"
	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/internal/journal"
)

const fixture = "testdata/version1.beadline"

// sampleSetup and editSample make the review that the fixture holds. It has each kind of line and field.
func sampleSetup(folder string) Setup {
	return Setup{
		Bitext: &aligner.Bitext{
			Source: aligner.Text{Language: "zh-Hans", Sentences: []aligner.Sentence{
				{Text: "渡口", Heading: true, ImportedID: "1:1"},
				{Text: "天还没亮。船已经走了。", Paragraph: 1, ImportedID: "2:1"},
				{Text: "她在岸上等。", Paragraph: 1, ImportedID: "2:2", Markup: "她在<i>岸上</i>等。"},
				{Text: "水很冷。", Paragraph: 2},
				{Text: "没有人说话。", Paragraph: 2},
			}},
			Target: aligner.Text{Language: "en", Sentences: []aligner.Sentence{
				{Text: "The Ferry", Heading: true},
				{Text: "It was not yet light.", Paragraph: 1},
				{Text: "The boat had gone.", Paragraph: 1},
				{Text: "She waited on the bank.", Paragraph: 1},
				{Text: "Nobody spoke.", Paragraph: 2},
				{Text: "The water was cold.", Paragraph: 2},
				{Text: "(See C:\\notes\tfor the map.)", Paragraph: 3},
			}},
		},
		Beads: aligner.Alignment{
			{Source: []int{0}, Target: []int{0}, Scored: true, Probability: 1},
			{Source: []int{1}, Target: []int{1, 2}, Scored: true, Probability: 0.9731},
			{Source: []int{2}, Target: []int{3}, Scored: true, Probability: 0.88},
			{Source: []int{3}, Target: []int{4}, Scored: true, Probability: 0.41},
			{Source: []int{4}, Target: []int{5, 6}, Scored: true, Probability: 0.07},
		},
		Method: Method{
			Config:     methods.Config{Name: methods.GaleChurch, Bivariate: bivariate.Settings{Measure: bivariate.Characters}},
			Parameters: []aligner.Parameter{{Name: "ratio", Value: "2.9"}},
		},
		Inputs: []Input{
			{Role: SourceText, Path: filepath.Join(folder, "ferry.zh.txt"), Hash: text.Hash([]byte("zh")), Encoding: "gb18030"},
			{Role: TargetText, Path: filepath.Join(folder, "en", "ferry.txt"), Hash: text.Hash([]byte("en"))},
		},
		Origin:              format.Origin{Format: format.InterText, Source: format.TextOrigin{Name: "ferry.zh.xml", End: "</p>\n</text>"}},
		Split:               true,
		NoBuiltinDictionary: true,
	}
}

func editSample(t testing.TB, r *Review) {
	r.SetAnnotator("A")
	must(r.ConfirmRange(0, 2))
	must(r.SplitSentence(source, 1, len("天还没亮。")))
	must(r.Link([]int{4}, []int{5}))
	s := r.Snapshot()
	must(r.Apply(s, s.Beads, Method{Config: s.Setup.Method.Config, CV: 2.5}))
	must(r.Merge(0))
	must(r.Undo())
	check(t, r.Save())
	// The rest is in the journal.
	must(r.Link([]int{5}, []int{4}))
	must(r.SetNote(3, "swapped in the translation"))
	must(r.Flag(3, 4, true))
	must(r.Confirm(2))
	must(r.Undo())
	must(r.Redo())
	must(r.Export(Export{Path: r.GoldPath()}))
	check(t, r.SetDoubt(Doubt{Sign: ProbabilitySign, Threshold: 0.5}))
	r.SetMending(false)
	r.SetCursor(4)
}

func sampleOnDisk(t testing.TB) (*Review, string) {
	path := filepath.Join(t.TempDir(), "ferry.beadline")
	r := must(Create(path, sampleSetup(filepath.Dir(path))))
	t.Cleanup(func() { crash(r) })
	editSample(t, r)
	return r, path
}

// The fixture was written by the first release. It must never be made again.
func TestVersion1Opens(t *testing.T) {
	made, path := sampleOnDisk(t)
	crash(made)
	put(t, path, contents(fixture))
	r := reopen(t, path)
	wantBeads(t, r, "0:0 1,2:1,2 3:3 4:5 :6 5:4")
	if !reflect.DeepEqual(stateOf(r), stateOf(made)) || !reflect.DeepEqual(r.Setup(), made.Setup()) {
		t.Errorf("got  %+v %+v\nwant %+v %+v", stateOf(r), r.Setup(), stateOf(made), made.Setup())
	}
	if r.Cursor() != 4 || r.Mending() || r.Doubt() != (Doubt{ProbabilitySign, 0.5}) || len(r.outputs) != 3 || r.Bead(0).ConfirmedBy != "A" {
		t.Errorf("cursor %d, settings %+v, outputs %+v", r.Cursor(), r.settings, r.outputs)
	}
	check(t, r.SetDoubt(DefaultDoubt()))
	for range 8 {
		must(r.Undo())
	}
	if start := must(New(sampleSetup(""))); !reflect.DeepEqual(stateOf(r), stateOf(start)) {
		t.Errorf("undoing all gave %+v", stateOf(r))
	}
}

const fixture2 = "testdata/version2.beadline"

// secondSample makes the review of the second fixture, which has each line and field that version 2 added.
func secondSample(t testing.TB) (*Review, string) {
	path := filepath.Join(t.TempDir(), "ferry.beadline")
	timed := func(de, en string) *aligner.Bitext {
		bitext := bitextOf(de, en)
		for id := range bitext.Source.Sentences {
			bitext.Source.Sentences[id].Time = aligner.Interval{Start: time.Duration(id) * time.Minute, End: time.Duration(id)*time.Minute + 2500*time.Millisecond}
		}
		return bitext
	}
	r := must(Create(path, Setup{
		Bitext: timed(ferryDE, ferryEN), Beads: parseBeads("0:0 1:1,2 2:3 3:4 4:5"), FindMoved: true, Unordered: true,
		Inputs: []Input{{Role: SourceText, Path: filepath.Join(filepath.Dir(path), "ferry.de.srt"), Reading: Reading{Footnotes: true, Encoding: "latin1"}}},
	}))
	t.Cleanup(func() { crash(r) })
	must(r.SplitSentence(source, 1, len("Das Boot war schon fort")))
	must(r.ConfirmRange(0, 2))
	must(r.Update(t.Context(), Texts{Bitext: timed(ferryDE+"|Ende.", ferryEN)}, nil))
	must(NewGroup(r))
	r.group = nil
	must(r.SetText(source, 0, "Es war noch Nacht."))
	check(t, r.Save())
	r.group = &Group{reviews: []*Review{r}}
	must(r.SetText(source, 6, "Schluss."))
	r.group = nil
	must(r.SetText(source, 3, "Niemand sprach."))
	return r, path
}

// The fixture was written by the first release that had version 2. It must never be made again.
func TestVersion2Opens(t *testing.T) {
	made, path := secondSample(t)
	crash(made)
	put(t, path, contents(fixture2))
	r := reopen(t, path)
	if !reflect.DeepEqual(stateOf(r), stateOf(made)) || !reflect.DeepEqual(r.Setup(), made.Setup()) || !reflect.DeepEqual(r.carried, made.carried) {
		t.Errorf("got  %+v %+v\nwant %+v %+v", stateOf(r), r.Setup(), stateOf(made), made.Setup())
	}
	if marked(r) != "0:0! 1,2:1,2! 3:3 4:4 5:5 6:~" || fmt.Sprint(r.editCounts) != "[{1 false} {1 false} {1 false} {1 true} {0 false} {0 false} {1 false}]" {
		t.Errorf("got %s, with the counts %v", marked(r), r.editCounts)
	}
	if options := r.ReadOptions(source); !options.Footnotes || options.Encoding != "latin1" || options.Language != "de" {
		t.Errorf("the source would be read again with %+v", options)
	}
}

func TestAFileHasTheEarliestVersionThatHoldsIt(t *testing.T) {
	r, path := sampleOnDisk(t)
	if check(t, r.Save()); !strings.HasPrefix(contents(path), "beadline review 1\n") {
		t.Errorf("a review with nothing new starts with %.20q", contents(path))
	}
	r, path = onDisk(t, setupOf("0:0 1:1"))
	must(NewGroup(r, must(New(setupOf("0:0,1 1:")))))
	must(r.Confirm(0))
	before := contents(path)
	must(r.SetText(source, 0, "Now the others must be told."))
	if !strings.HasPrefix(before, "beadline review 1\n") || !strings.HasPrefix(contents(path), "beadline review 2\n") {
		t.Errorf("the file went from %.20q to %.20q", before, contents(path))
	}
}

func TestRelocatedTextsAreKnownAndWatched(t *testing.T) {
	r, path := sampleOnDisk(t)
	renamed := filepath.Join(filepath.Dir(path), "渡口.txt")
	put(t, renamed, "zh, revised")
	check(t, r.Relocate([]Input{{Role: SourceText, Path: renamed}}))
	crash(r)
	if changed := reopen(t, path).ChangedInputs(); len(changed) != 1 || changed[0].Path != renamed {
		t.Errorf("the changed inputs are %+v", changed)
	}
}

func TestResavedFilesOpen(t *testing.T) {
	crlf := func(data string) string { return strings.ReplaceAll(data, "\n", "\r\n") }
	for name, resave := range map[string]func(string) string{
		"CRLF":             crlf,
		"BOM":              func(data string) string { return "\uFEFF" + crlf(data) },
		"no final newline": strings.TrimSpace,
		"blank lines":      func(data string) string { return strings.ReplaceAll(data, "\n", " \n\n") },
		"UTF-16": func(data string) string {
			return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(crlf(data)))
		},
	} {
		t.Run(name, func(t *testing.T) {
			made, path := sampleOnDisk(t)
			crash(made)
			put(t, path, resave(contents(path)))
			r := reopen(t, path)
			if !IsReview(path) || !reflect.DeepEqual(stateOf(r), stateOf(made)) || len(r.Notices()) > 0 {
				t.Fatalf("got %+v, with the notices %q", stateOf(r), r.Notices())
			}
			must(r.Merge(0))
			check(t, r.SaveError())
			crash(r)
			if !reflect.DeepEqual(stateOf(reopen(t, path)), stateOf(r)) {
				t.Error("an edit to the re-saved file was lost")
			}
		})
	}
}

func TestATornLastLineIsDropped(t *testing.T) {
	r, path := onDisk(t, setupOf("0:0 1:1 2:2"))
	must(r.Confirm(2))
	sound := contents(path)
	must(r.Merge(0))
	crash(r)
	whole := contents(path)
	for cut := len(sound) + 1; cut < len(whole)-1; cut += 3 {
		for _, padding := range []string{"", "\x00\x00\x00", "\r\n"} {
			put(t, path, whole[:cut]+padding)
			r := reopen(t, path)
			wantBeads(t, r, "0:0 1:1 2:2")
			if notices := r.Notices(); len(notices) != 1 || !strings.Contains(notices[0], "partly written") || r.Count(Confirmed) != 1 {
				t.Fatalf("cut at %d: the notices are %q", cut, notices)
			}
			must(r.Undo())
			crash(r)
			if r = reopen(t, path); r.Count(Confirmed) != 0 || len(r.Notices()) > 0 {
				t.Fatalf("cut at %d: the step after the torn line was not kept", cut)
			}
			crash(r)
		}
	}
}

func TestDamageIsNamedAndLeftAlone(t *testing.T) {
	sound := contents(fixture)
	line := func(part string) string {
		for line := range strings.Lines(sound) {
			if strings.Contains(line, part) {
				return line
			}
		}
		panic(part)
	}
	swap := func(old, replacement string) string { return strings.Replace(sound, old, replacement, 1) }
	for _, c := range []struct {
		name, data string
		kind       error
		want       string
	}{
		{"a changed letter", swap("boat", "goat"), ErrDamaged, "line 16 does not match"},
		{"a lost sentence", swap(line("boat"), ""), ErrDamaged, "removed, added or moved"},
		{"a lost step", swap(line("step\tnote"), ""), ErrDamaged, "does not match"},
		{"a changed last line", swap("cursor\t4", "cursor\t3"), ErrDamaged, "does not match"},
		{"half a file", sound[:len(sound)/3], ErrDamaged, "cut short"},
		{"a conflict", swap(line("boat"), "<<<<<<< HEAD\n"+line("boat")), ErrDamaged, "merge conflict"},
		{"another encoding", swap("渡口", "\xb6\xc9\xbf\xda"), ErrDamaged, "line 10 is not UTF-8"},
		{"a newer version", swap("review 1", "review 3"), ErrNewer, "version 3"},
		{"a gold file", "[0]:[0]\n", ErrNotReview, "does not start"},
		{"an empty file", "", ErrNotReview, "does not start"},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "bad.beadline")
			put(t, path, c.data)
			_, err := Open(path)
			if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), path) {
				t.Errorf("got %v, want %q", err, c.want)
			}
			if contents(path) != c.data || listing(filepath.Dir(path)) != "bad.beadline" {
				t.Error("the folder was changed")
			}
		})
	}
}

func TestAFileThatWasRepairedInAnEditor(t *testing.T) {
	path := filepath.Join(t.TempDir(), "repaired.beadline")
	data := strings.Replace(contents(fixture), "review 1", "review 1 unchecked", 1)
	start := strings.Index(data, "The boat")
	put(t, path, data[:start]+"The ferry had gone."+data[start+strings.Index(data[start:], "\n"):])
	r := reopen(t, path)
	if len(r.Notices()) != 1 || r.Count(Confirmed) != 3 {
		t.Errorf("got %q and %+v", r.Notices(), r.Progress())
	}
	check(t, r.Close())
	if r = reopen(t, path); len(r.Notices()) > 0 || r.Bitext().Target.Sentences[2].Text != "The ferry had gone." {
		t.Errorf("got %q and %+v", r.Notices(), r.Bitext().Target)
	}
}

func TestASecondOpenerIsRefusedOrReadOnly(t *testing.T) {
	r, path := onDisk(t, setupOf("0:0 1:1 2:2"))
	must(r.Merge(0))
	check(t, r.Save()) // the lock must outlast a rewrite
	if _, err := Open(path); !errors.Is(err, ErrLocked) {
		t.Fatalf("got %v", err)
	}
	if _, err := Create(path, setupOf("0:0")); !errors.Is(err, fs.ErrExist) && !errors.Is(err, ErrLocked) {
		t.Fatalf("got %v", err)
	}
	before, second := contents(path), must(OpenReadOnly(path))
	second.SetCursor(1)
	if _, err := second.Undo(); !errors.Is(err, ErrReadOnly) || contents(path) != before {
		t.Errorf("a read-only review gave %v", err)
	}
	check(t, second.SaveAs(filepath.Join(filepath.Dir(path), "copy.beadline")))
	must(second.Undo())
	check(t, errors.Join(second.Close(), r.Close(), r.Close()))
	if got := listing(filepath.Dir(path)); got != "book.beadline copy.beadline" {
		t.Errorf("the folder holds %s", got)
	}
	wantBeads(t, reopen(t, path), "0,1:0,1 2:2")
}

func TestAFolderThatCannotBeWritten(t *testing.T) {
	_, _, folder := ownFolders(t)
	r := must(Create(filepath.Join(folder, "absent", "a.beadline"), setupOf("0:0 1:1")))
	must(r.Merge(0))
	if err := r.SaveError(); err == nil || !strings.Contains(err.Error(), "cannot save") || r.Save() == nil {
		t.Fatalf("got %v", err)
	}
	path := filepath.Join(folder, "b.beadline")
	check(t, errors.Join(r.SaveAs(path), r.SaveError(), r.Close()))
	r = reopen(t, path)
	must(r.Undo())
	wantBeads(t, r, "0:0 1:1")
}

func TestAFileThatChangesUnderTheReview(t *testing.T) {
	if os.PathSeparator == '\\' {
		t.Skip("Windows does not let an open file be deleted")
	}
	rescued, _, _ := ownFolders(t)
	r, path := onDisk(t, setupOf("0:0 1:1 2:2"))
	check(t, os.Remove(path))
	must(r.Merge(0))
	check(t, r.SaveError())
	if got := show(must(Load(path)).Beads); got != "0,1:0,1 2:2" {
		t.Errorf("the deleted file came back as %s", got)
	}

	check(t, format.WriteAtomic(path, []byte("checked out")))
	must(r.Merge(0))
	if !errors.Is(r.SaveError(), journal.ErrChanged) {
		t.Fatalf("got %v", r.SaveError())
	}
	err := r.Close()
	if contents(path) != "checked out" || err == nil || !strings.Contains(err.Error(), rescued) {
		t.Fatalf("closing gave %v", err)
	}
	wantBeads(t, reopen(t, r.Path()), "0,1,2:0,1,2")
}

func TestChangedSourcesAreNoticedInAMovedFolder(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "old")
	check(t, os.MkdirAll(filepath.Join(folder, "en"), 0o777))
	put(t, filepath.Join(folder, "ferry.zh.txt"), "zh")
	put(t, filepath.Join(folder, "en", "ferry.txt"), "en, revised")
	check(t, must(Create(filepath.Join(folder, "ferry.beadline"), sampleSetup(folder))).Close())
	check(t, os.Rename(folder, folder+"er"))
	notices := reopen(t, filepath.Join(folder+"er", "ferry.beadline")).Notices()
	if len(notices) != 1 || !strings.HasPrefix(notices[0], "ferry.txt has changed") {
		t.Errorf("the notices are %q", notices)
	}
}

func TestAnEditChangesFewLines(t *testing.T) {
	r, path := onDisk(t, diagonal(300))
	advised(r)
	check(t, r.Close())
	before := contents(path)
	r = advised(reopen(t, path))
	check(t, r.Close())
	if contents(path) != before {
		t.Error("opening and closing changed the file")
	}
	r = reopen(t, path)
	must(r.SplitSentence(source, 3, 4))
	must(r.Merge(7))
	check(t, r.Close())
	added := 0
	for line := range strings.Lines(contents(path)) {
		if !strings.Contains(before, line) && !strings.HasPrefix(line, "scores") {
			added++
		}
	}
	// Two halves, the merged bead, two steps of history and the two last lines.
	if added != 7 {
		t.Errorf("%d lines are new", added)
	}
}

func TestSummarize(t *testing.T) {
	r, path := sampleOnDisk(t)
	if got := must(Summarize(path)); got != r.Progress() {
		t.Errorf("an open review gave %+v, want %+v", got, r.Progress())
	}
	check(t, r.Close())
	if got, ok := savedProgress(path); !ok || got != r.Progress() {
		t.Errorf("the last line gave %+v, want %+v", got, r.Progress())
	}
}

// FuzzParse is also seeded with an unchecked file, or it would seldom get past the checksums.
func FuzzParse(f *testing.F) {
	f.Add(contents(fixture))
	f.Add(strings.Replace(contents(fixture2), "review 2", "review 2 unchecked", 1))
	f.Add(strings.Replace(contents(fixture), "review 1", "review 1 unchecked", 1))
	f.Add("beadline review 1 unchecked\nbead\ns\ta\nt\tb\nbead\nt\tc\njournal\nstep\tmerge\t0\t0\t@0\t-0:0\t-:1\t+0:0,1\ttarget=0\t<b\t>d\nundo\n")
	f.Fuzz(func(t *testing.T, data string) {
		r, _, err := parse("fuzz.beadline", data)
		if err != nil {
			return
		}
		r.store.path = ""
		saved, _, err := r.encode(absolute("fuzz.beadline"))
		check(t, err)
		again, _, err := parse("fuzz.beadline", string(saved))
		check(t, err)
		if !reflect.DeepEqual(again.Alignment(), r.Alignment()) || !reflect.DeepEqual(again.bitext, r.bitext) {
			t.Fatal("saving changed the review")
		}
		if source := r.editedText(source); len(source.read) == 0 && len(source.current) > 0 {
			t.Fatal("the source as it was read is empty")
		}
		for _, travel := range []func() (Change, error){r.Undo, r.Redo} {
			for _, err := travel(); err == nil; _, err = travel() {
				check(t, r.Alignment().Validate(r.bitext.Size()))
			}
		}
	})
}
