package ui

import (
	"math/rand/v2"
	"path/filepath"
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
			d := corpusDesk(b, corpus[1])
			// Each action is the keys that lead up to it, those that are timed, and those that take it back.
			for _, action := range [][4]string{
				{"move", "", "j", ""}, {"merge", "", "m", "u"}, {"split", "m", "s enter", "u u"}, {"undo", "m", "u", ""}, {"confirm", "", "enter", "u"},
			} {
				b.Run(action[0], func(b *testing.B) { timeKeys(b, d, action[1], action[2], action[3]) })
			}
		})
	}
}

func timeKeys(b *testing.B, d desk, before, timed, after string) {
	random := rand.New(rand.NewPCG(1, 2))
	var times []time.Duration
	for b.Loop() {
		d.list.MoveTo(random.IntN(d.review.Len() - 1))
		d.press(before)
		for key := range strings.FieldsSeq(timed) {
			msg, start := screentest.Key(key), time.Now()
			_, background := d.Update(msg)
			d.Shell.View()
			times = append(times, time.Since(start))
			screentest.Finish(d.Shell, background)
		}
		d.press(after)
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "p50-ms")
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
}

// corpusDesk aligns the first pair of a shared corpus by the default method, and reviews it in a file.
func corpusDesk(b *testing.B, corpus string) desk {
	sources, _ := filepath.Glob(filepath.Join("..", "..", "shared", "corpora", corpus, "*.src"))
	if len(sources) == 0 {
		b.Skipf("../shared/corpora/%s is absent", corpus)
	}
	bitext := &aligner.Bitext{}
	for side, path := range [...]string{sources[0], strings.TrimSuffix(sources[0], ".src") + ".tgt"} {
		file, err := text.Load(path, text.Options{Presplit: true})
		if err != nil {
			b.Fatal(err)
		}
		*bitext.Side(aligner.Side(side)) = file.Text
	}
	method, err := methods.New(methods.Config{})
	if err != nil {
		b.Fatal(err)
	}
	result, err := method.Align(b.Context(), bitext, aligner.Options{})
	if err != nil {
		b.Fatal(err)
	}
	review, err := session.Create(filepath.Join(b.TempDir(), "review.beadline"), session.Setup{Bitext: bitext, Beads: result.Beads, Advisor: result.Advisor})
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { _ = review.Close() })
	d := deskFor(b, review, colourLook(b, Config{}), Options{})
	screentest.Resize(d.Shell, 160, 45)
	return d
}
