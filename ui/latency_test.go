package ui

import (
	"cmp"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/session/format/text"
	"beadline/ui/internal/screen/screentest"
)

// BenchmarkKeyToFrame times a key press until its frame is drawn, at 160×45, with the edit
// journalled and its neighbours realigned. The chapter shows that the time does not grow with the text.
func BenchmarkKeyToFrame(b *testing.B) {
	for _, corpus := range [][2]string{{"chapter", "literary-zh-en"}, {"bible", "bible-en-zh"}} {
		b.Run(corpus[0], func(b *testing.B) {
			d := corpusDesk(b, sharedSources(b, corpus[1])[0])
			// Each action is the keys that lead up to it, those that are timed, and those that take it back.
			for _, action := range [][4]string{
				{"move", "", "j", ""}, {"doubt", "", "n", ""}, {"why", "y", "j", "y"}, {"rival", "n", "tab", "u"},
				{"merge", "", "m", "u"}, {"split", "m", "s enter", "u u"}, {"undo", "m", "u", ""}, {"confirm", "", "enter", "u"},
			} {
				b.Run(action[0], func(b *testing.B) { timeKeys(b, d, action[1], action[2], action[3]) })
			}
		})
	}
}

func timeKeys(b *testing.B, d desk, before, timed, after string) {
	random := rand.New(rand.NewPCG(1, 2))
	var times, busy []time.Duration
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	for b.Loop() {
		d.list.MoveTo(random.IntN(d.review.Len() - 1))
		d.press(before)
		for key := range strings.FieldsSeq(timed) {
			msg, start, used := screentest.Key(key), time.Now(), threadTime()
			_, background := d.Update(msg)
			d.Shell.View()
			times, busy = append(times, time.Since(start)), append(busy, threadTime()-used)
			screentest.Finish(d.Shell, background)
		}
		d.press(after)
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "p50-ms")
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
	// On a busy machine, this leaves out the waits for a core.
	if slices.Sort(busy); busy[len(busy)-1] > 0 {
		b.ReportMetric(busy[len(busy)/2].Seconds()*1000, "p50-cpu-ms")
		b.ReportMetric(busy[len(busy)*99/100].Seconds()*1000, "p99-cpu-ms")
	}
}

// sharedSources returns the source texts of a shared corpus.
func sharedSources(t testing.TB, corpus string) []string {
	folder := filepath.Join(cmp.Or(os.Getenv("BEADLINE_DATA"), filepath.Join("..", "..", "shared")), "corpora", corpus)
	sources, _ := filepath.Glob(filepath.Join(folder, "*.src"))
	if len(sources) == 0 {
		t.Skipf("%s is absent", folder)
	}
	return sources
}

// corpusDesk aligns a pair of a shared corpus by the default method, and reviews it in a file.
func corpusDesk(t testing.TB, source string) desk {
	bitext := &aligner.Bitext{}
	for side, path := range [...]string{source, strings.TrimSuffix(source, ".src") + ".tgt"} {
		file, err := text.Load(path, text.Options{Presplit: true})
		if err != nil {
			t.Fatal(err)
		}
		*bitext.Side(aligner.Side(side)) = file.Text
	}
	method, err := methods.New(methods.Config{})
	if err != nil {
		t.Fatal(err)
	}
	result, err := method.Align(t.Context(), bitext, aligner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	review, err := session.Create(filepath.Join(t.TempDir(), "review.beadline"), session.Setup{Bitext: bitext, Beads: result.Beads, Advisor: result.Advisor})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = review.Close() })
	d := deskFor(t, review, colourLook(t, Config{}), Options{})
	screentest.Resize(d.Shell, 160, 45)
	return d
}

// TestTheCompactViewShowsAThirdMoreBeads counts the whole beads on the screen at 80×24, with
// the cursor on each bead in turn. The ruled view is measured without the rival's panel.
func TestTheCompactViewShowsAThirdMoreBeads(t *testing.T) {
	var shown [2]float64
	for _, source := range sharedSources(t, "literary-zh-en") {
		d := corpusDesk(t, source)
		screentest.Resize(d.Shell, 80, 24)
		for view, ruled := range []bool{false, true} {
			if d.list.Ruled = ruled; ruled {
				d.list.SwitchSelection() // which hides the rival
			}
			for at := range d.review.Len() {
				d.list.MoveTo(at)
				shown[view] += float64(len(d.list.WholeOnScreen()))
			}
		}
	}
	if t.Logf("compact : ruled = %.3f", shown[0]/shown[1]); shown[0]/shown[1] < 4.0/3 {
		t.Error("that is less than a third more")
	}
}
