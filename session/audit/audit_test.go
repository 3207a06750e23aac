package audit

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session/format"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// numbered returns so many 1:1 beads. Every third has the same words.
func numbered(count int) (*aligner.Bitext, aligner.Alignment) {
	bitext, beads := &aligner.Bitext{}, make(aligner.Alignment, count)
	for id := range beads {
		beads[id] = aligner.Bead{Source: []int{id}, Target: []int{id}}
		name := fmt.Sprint(id * min(id%3, 1))
		bitext.Source.Sentences = append(bitext.Source.Sentences, aligner.Sentence{Text: "Satz\t" + name})
		bitext.Target.Sentences = append(bitext.Target.Sentences, aligner.Sentence{Text: "Sentence " + name})
	}
	return bitext, beads
}

func opened(t testing.TB, path string, options Options, bitext *aligner.Bitext, beads aligner.Alignment) *Audit {
	t.Helper()
	a, err := Open(path, options)
	must(t, err)
	t.Cleanup(func() { _ = a.Close() })
	a.Add("story", bitext, beads)
	return a
}

func positions(a *Audit) []int {
	var all []int
	for _, item := range a.Sample() {
		all = append(all, item.Bead.Target[0])
	}
	return all
}

// The ends were found by summing the hypergeometric terms as exact fractions.
func TestInterval(t *testing.T) {
	for estimate, want := range map[Estimate][2]float64{
		{1000, 100, 95}: {891, 982}, {50, 20, 20}: {44, 50}, {50, 20, 0}: {0, 6}, {1339, 200, 190}: {1223, 1304}, {30, 30, 27}: {27, 27},
	} {
		low, high := estimate.Interval()
		if got := [2]float64{math.Round(low * float64(estimate.Beads)), math.Round(high * float64(estimate.Beads))}; got != want {
			t.Errorf("%+v: %v right beads, want %v", estimate, got, want)
		}
	}
}

// coverage audits some documents with each of 1,000 seeds, and counts the intervals that hold the truth.
func coverage(t *testing.T, size int, documents []aligner.Gold, isRight func(document string, bead aligner.Bead) bool) {
	right, all, covered := 0, 0, 0
	for _, d := range documents {
		for _, bead := range d.Beads {
			if all++; isRight(d.Name, bead) {
				right++
			}
		}
	}
	truth, path := float64(right)/float64(all), filepath.Join(t.TempDir(), "absent.audit")
	for seed := range uint64(1000) {
		a, err := Open(path, Options{Size: size, Seed: &seed})
		must(t, err)
		for _, d := range documents {
			a.Add(d.Name, d.Bitext, d.Beads)
		}
		for _, item := range a.Sample() {
			a.judgements[item.identity] = &judgement{verdict: map[bool]Verdict{true: Right, false: Wrong}[isRight(item.Document, item.Bead)], present: true}
		}
		if low, high := a.Report().Interval(); low <= truth && truth <= high {
			covered++
		}
	}
	t.Logf("%d of 1,000 intervals from %d of %d beads cover the accuracy of %.3f", covered, size, all, truth)
	if covered < 930 || covered == 1000 {
		t.Errorf("%d of 1,000 intervals cover the truth", covered)
	}
}

func TestTheIntervalCoversTheTruthWhenErrorsComeInARun(t *testing.T) {
	bitext, beads := numbered(300)
	coverage(t, 40, []aligner.Gold{{Bitext: bitext, Beads: beads}}, func(_ string, bead aligner.Bead) bool { return bead.Source[0] >= 30 })
}

func TestTheIntervalCoversTheAlignersAccuracyAgainstGold(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(cmp.Or(os.Getenv("BEADLINE_DATA"), "../../../shared"), "corpora", "literary-zh-en", "*.gold"))
	if len(paths) == 0 {
		t.Skip("corpora/literary-zh-en is absent from $BEADLINE_DATA")
	}
	method, err := methods.New(methods.Config{})
	must(t, err)
	var documents []aligner.Gold
	inGold := map[[2]string]bool{}
	for _, path := range paths {
		gold, err := format.Read(path, format.ReadOptions{})
		must(t, err)
		result, err := method.Align(t.Context(), gold.Bitext, aligner.Options{})
		must(t, err)
		documents = append(documents, aligner.Gold{Name: filepath.Base(path), Bitext: gold.Bitext, Beads: result.Beads})
		for _, bead := range gold.Beads {
			inGold[[2]string{filepath.Base(path), bead.String()}] = true
		}
	}
	coverage(t, 100, documents, func(document string, bead aligner.Bead) bool { return inGold[[2]string{document, bead.String()}] })
}

func TestASampleDependsOnItsSeedAndGrowsAtItsEnd(t *testing.T) {
	bitext, beads := numbered(100)
	path, seven := filepath.Join(t.TempDir(), "a.audit"), uint64(7)
	draw := func(options Options) []int { return positions(opened(t, path, options, bitext, beads)) }
	small, large := draw(Options{Size: 10}), draw(Options{Size: 500})
	if !slices.Equal(small, large[:10]) || slices.Equal(small, draw(Options{Size: 10, Seed: &seven})) {
		t.Errorf("drew %v and %v", small, large)
	}
	for size := 1; size < 100; size += 7 {
		a := opened(t, path, Options{Size: size}, bitext, beads[:size/2])
		if a.Add("story", bitext, beads[size/2:]); !slices.Equal(positions(a), large[:size]) || !slices.Equal(draw(Options{Size: size}), large[:size]) {
			t.Fatalf("a sample of %d is not the start of a larger one", size)
		}
	}
	if slices.Sort(large); !slices.Equal(large, aligner.IDs(0, 100)) {
		t.Errorf("a sample of everything is %v", large)
	}
	item := opened(t, path, Options{}, bitext, beads).Sample()[0]
	if id := item.Position; item.Text(aligner.Target) != bitext.Target.Sentences[id].Text || item.Bitext().Source.Sentences[id] != bitext.Source.Sentences[id] {
		t.Errorf("bead %d reads %q", id, item.Text(aligner.Target))
	}
	if _, err := os.Stat(path); err == nil {
		t.Error("a file was made before any judgement")
	}
}

// The fixture is never regenerated: a later release must draw the same beads, and find their judgements.
func TestAnAuditOfVersion1Resumes(t *testing.T) {
	bitext, beads := numbered(100)
	a := opened(t, filepath.Join("testdata", "version1.audit"), Options{ReadOnly: true}, bitext, beads)
	const want = "In a simple random sample of 4 of the 100 beads in 1 document, drawn without replacement (seed 7), 3 were judged right: " +
		"an accuracy of 75.0% (exact hypergeometric 95% confidence interval 21.0% to 99.0%)."
	if got := a.Report().Statement(); got != want || len(a.Sample()) != 10 || a.Judge(4, Right) == nil {
		t.Errorf("got %s", got)
	}
}

func TestJudgementsSurviveACrashAndEditsElsewhere(t *testing.T) {
	bitext, beads := numbered(60)
	path := filepath.Join(t.TempDir(), "a.audit")
	a := opened(t, path, Options{Size: 5}, bitext, beads)
	for at, verdict := range []Verdict{Right, Wrong, Right, Right} {
		must(t, a.Judge(at, verdict))
	}
	must(t, a.Judge(3, Unjudged))
	if _, err := Open(path, Options{}); err == nil || !strings.Contains(err.Error(), "another beadline") {
		t.Errorf("a second writer got %v", err)
	}
	data, err := os.ReadFile(path)
	must(t, err)
	must(t, os.WriteFile(path+"2", append(data, "right\t12ab"...), 0o600))

	// A sentence is added at the start, which renumbers all the others.
	bitext.Source.Sentences = slices.Insert(bitext.Source.Sentences, 0, aligner.Sentence{Text: "Titel"})
	for at := range beads {
		beads[at].Source = []int{at + 1}
	}
	b := opened(t, path+"2", Options{}, bitext, beads)
	if r := b.Report(); r.Judged != 3 || r.Right != 2 || r.Changed != 0 || !slices.Equal(positions(a), positions(b)) || len(b.Notices()) != 1 {
		t.Errorf("got %+v, %q", r, b.Notices())
	}
	must(t, b.Judge(3, Wrong))
	must(t, b.Close())
	if c := opened(t, path+"2", Options{}, bitext, beads); c.Report().Judged != 4 || len(c.Errors()) != 2 || len(c.Notices()) != 0 {
		t.Errorf("got %+v", c.Report())
	}
}

func TestAJudgementNeverPassesToAChangedBeadAndReturnsWithIt(t *testing.T) {
	bitext, beads := numbered(60)
	path := filepath.Join(t.TempDir(), "a.audit")
	a := opened(t, path, Options{Size: 20}, bitext, beads)
	for at := range a.Sample() {
		must(t, a.Judge(at, Wrong))
	}
	must(t, a.Close())
	for _, item := range a.Sample() {
		at := min(item.Position, len(beads)-2)
		merged := slices.Replace(slices.Clone(beads), at, at+2, aligner.Bead{Source: []int{at, at + 1}, Target: []int{at, at + 1}})
		b := opened(t, path, Options{ReadOnly: true}, bitext, merged)
		for k, drawn := range b.Sample() {
			if judged := slices.ContainsFunc(a.Sample(), func(old Item) bool { return old.Bead.SameSentences(drawn.Bead) }); judged != (b.Verdict(k) == Wrong) {
				t.Errorf("after a merge at %d, %s is %s", at, drawn.Bead, b.Verdict(k))
			}
		}
		if r := b.Report(); !r.Flattered() || r.Judged > 0 && !strings.Contains(r.Statement(), "overstates") {
			t.Errorf("after a merge at %d: %+v", at, r)
		}
	}
	if r := opened(t, path, Options{}, bitext, beads).Report(); r.Judged != 20 || r.Changed != 0 {
		t.Errorf("after undoing: %+v", r)
	}
}

func TestJudgementsBeyondAGapWait(t *testing.T) {
	bitext, beads := numbered(60)
	a := opened(t, filepath.Join(t.TempDir(), "a.audit"), Options{}, bitext, beads)
	for _, at := range []int{0, 2, 3} {
		must(t, a.Judge(at, Right))
	}
	if r := a.Report(); r.Judged != 1 || r.Right != 1 || r.Waiting != 2 || len(a.Notices()) != 1 {
		t.Errorf("got %+v", r)
	}
}

func TestJudgementsThatCannotBeSavedAreRescued(t *testing.T) {
	bitext, beads := numbered(60)
	folder, spare := filepath.Join(t.TempDir(), "texts"), t.TempDir()
	for _, variable := range []string{"TMPDIR", "TMP"} {
		t.Setenv(variable, spare)
	}
	a := opened(t, filepath.Join(folder, "a.audit"), Options{}, bitext, beads)
	if a.Judge(0, Right) == nil || a.Judge(1, Wrong) == nil || a.SaveError() == nil {
		t.Fatal("saved into a folder that is not there")
	}
	err := a.Close()
	copies, _ := filepath.Glob(filepath.Join(spare, "*.audit"))
	if len(copies) != 1 || err == nil || !strings.Contains(err.Error(), copies[0]) || opened(t, copies[0], Options{}, bitext, beads).Report().Judged != 2 {
		t.Errorf("got %v and %v", err, copies)
	}
}

func TestADeletedFileIsWrittenAgain(t *testing.T) {
	bitext, beads := numbered(60)
	path := filepath.Join(t.TempDir(), "a.audit")
	a := opened(t, path, Options{}, bitext, beads)
	must(t, a.Judge(0, Right))
	if os.Remove(path) != nil {
		t.Skip("this system keeps an open file")
	}
	_ = a.Judge(1, Right) // it may notice now, or on closing
	must(t, a.Close())
	if got := opened(t, path, Options{}, bitext, beads).Report().Judged; got != 2 {
		t.Errorf("%d judgements are left", got)
	}
}

func TestAFileThatAnEditorSavedGoesOn(t *testing.T) {
	bitext, beads := numbered(100)
	good, err := os.ReadFile(filepath.Join("testdata", "version1.audit"))
	must(t, err)
	windows := strings.ReplaceAll(string(good), "\n", "\r\n")
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows)
	must(t, err)
	mended := strings.Replace(strings.Replace(string(good), "audit 1", "audit 1 unchecked", 1), "tester", "someone", 1)
	for _, content := range []string{"\uFEFF" + windows, wide, mended, strings.TrimSpace(string(good))} {
		path := filepath.Join(t.TempDir(), "a.audit")
		must(t, os.WriteFile(path, []byte(content), 0o600))
		a := opened(t, path, Options{}, bitext, beads)
		must(t, errors.Join(a.Judge(4, Right), a.Judge(5, Wrong), a.Close()))
		if r := opened(t, path, Options{}, bitext, beads).Report(); r.Judged != 6 || r.Right != 4 {
			t.Errorf("got %+v from %.30q", r, content)
		}
	}
}

func TestOtherFilesAreRefusedAndLeftAlone(t *testing.T) {
	good, err := os.ReadFile(filepath.Join("testdata", "version1.audit"))
	must(t, err)
	for content, want := range map[string]string{
		"[0]:[0]\n":          "is not an audit",
		"beadline audit 2\n": "newer beadline",
		strings.Replace(string(good), "wrong", "right", 1): "is damaged: line 5",
	} {
		path := filepath.Join(t.TempDir(), "a.audit")
		must(t, os.WriteFile(path, []byte(content), 0o600))
		_, err := Open(path, Options{})
		if after, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), want) || string(after) != content {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzFile(f *testing.F) {
	f.Add("beadline audit 1 unchecked\njournal\nsample\t5\t1\nright\t00112233445566778899aabbccddeeff\n")
	f.Fuzz(func(t *testing.T, data string) {
		a := &Audit{plan: Plan{Size: 1}, judgements: map[identity]*judgement{}, file: &file{}}
		if _, err := a.parse(data); err == nil && a.plan.Size < 1 {
			t.Errorf("a sample of %d", a.plan.Size)
		}
	})
}
