package session

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session/format/text"
)

// sharedCorpora is in $BEADLINE_DATA, which counts from the repository, where it is present at all.
var sharedCorpora = func() string {
	folder := cmp.Or(os.Getenv("BEADLINE_DATA"), "../shared")
	if !filepath.IsAbs(folder) {
		folder = filepath.Join("..", folder)
	}
	return filepath.Join(folder, "corpora")
}()

// sharedGolds returns the gold files of a shared set, or skips.
func sharedGolds(t testing.TB, set string) []string {
	golds := must(filepath.Glob(filepath.Join(sharedCorpora, set, "*.gold")))
	if len(golds) == 0 {
		t.Skipf("%s is absent", filepath.Join(sharedCorpora, set))
	}
	return golds
}

// alignedSetup aligns the texts beside a gold file by the default method.
func alignedSetup(gold string, options aligner.Options) Setup {
	setup := Setup{Bitext: &aligner.Bitext{}, NoBuiltinDictionary: options.NoBuiltinDictionary}
	for side, extension := range [2]string{".src", ".tgt"} {
		file := must(text.Load(strings.TrimSuffix(gold, ".gold")+extension, text.Options{Presplit: true}))
		*setup.Bitext.Side(aligner.Side(side)) = file.Text
		setup.Inputs = append(setup.Inputs, Input{Role: [2]Role{SourceText, TargetText}[side], Path: file.Path, Hash: file.Hash})
	}
	result := must(must(methods.New(methods.Config{})).Align(context.Background(), setup.Bitext, options))
	setup.Beads, setup.Advisor = result.Beads, result.Advisor
	return setup
}

// drawFrame asks what a screen of 30 beads, its status line and its overview strip ask.
func drawFrame(r *Review) {
	for at := r.Cursor(); at < min(r.Len(), r.Cursor()+30); at++ {
		r.Bead(at)
	}
	r.Bitext()
	r.Progress()
	r.Overview(60)
	r.Next(r.Cursor(), Doubtful)
	r.Worst()
	r.WantsAdvice()
}

// BenchmarkKeys times an action, its journal line and the next frame's queries, on a chapter,
// a novel and a Bible. What puts the beads back for the next round is not timed.
func BenchmarkKeys(b *testing.B) {
	var cut Cut
	merge := func(r *Review, at int) {
		cut = Cut(r.Bead(at).Shape())
		must(r.Merge(at))
	}
	undo := func(r *Review, _ int) { must(r.Undo()) }
	nothing := func(*Review, int) {}
	for _, set := range []string{"literary-zh-en", "novel-ro-en", "bible-en-zh"} {
		b.Run(set, func(b *testing.B) {
			r, _ := onDisk(b, alignedSetup(sharedGolds(b, set)[0], aligner.Options{}))
			for _, c := range []struct {
				name                  string
				before, action, after func(*Review, int)
			}{
				{"cursor", nothing, func(r *Review, at int) { r.SetCursor(at) }, nothing},
				{"confirm", nothing, func(r *Review, at int) { must(r.Confirm(at)) }, undo},
				{"merge", nothing, merge, undo},
				{"cuts", merge, func(r *Review, at int) { r.Cuts(at) }, undo},
				{"split", merge, func(r *Review, _ int) { must(r.Split(r.Cursor(), cut)) },
					func(r *Review, at int) { undo(r, at); undo(r, at) }},
				{"undo", merge, undo, nothing},
				{"alternatives", nothing, func(r *Review, at int) { r.Alternatives(at, 5) }, nothing},
				{"split-sentence", nothing, func(r *Review, at int) { _, _ = r.SplitSentence(source, at, 3) }, func(r *Review, _ int) { _, _ = r.Undo() }},
			} {
				b.Run(c.name, func(b *testing.B) {
					var times []time.Duration
					for round := 0; b.Loop(); round++ {
						at, _ := r.Next(round*7919%(r.Len()-20), paired)
						c.before(r, at)
						start := time.Now()
						c.action(r, at)
						drawFrame(r)
						times = append(times, time.Since(start))
						c.after(r, at)
					}
					slices.Sort(times)
					b.ReportMetric(0, "ns/op")
					b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
					b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
				})
			}
		})
	}
}

// BenchmarkFile uses a Bible of which the first 10,000 beads were confirmed one at a time.
func BenchmarkFile(b *testing.B) {
	setup := alignedSetup(sharedGolds(b, "bible-en-zh")[0], aligner.Options{})
	setup.Advisor = nil
	r, path := onDisk(b, setup)
	for at := range 10_000 {
		must(r.Confirm(at))
		r.SetCursor(at + 1)
	}
	open := func(b *testing.B) {
		for b.Loop() {
			crash(must(Open(path)))
		}
		b.ReportMetric(float64(must(os.Stat(path)).Size())/1e6, "MB")
	}
	crash(r)
	b.Run("open-after-a-crash", open)
	r = reopen(b, path)
	check(b, r.Save())
	b.Run("close", func(b *testing.B) {
		for b.Loop() {
			check(b, r.store.rewrite(r))
		}
	})
	b.Run("snapshot", func(b *testing.B) {
		for b.Loop() {
			r.Snapshot()
		}
	})
	b.Run("search", func(b *testing.B) {
		s, pattern := r.Snapshot(), must(Query{Text: "ox goad"}.Compile())
		for b.Loop() {
			must(s.Search(context.Background(), pattern))
		}
	})
	crash(r)
	b.Run("open", open)
	b.Run("summarize", func(b *testing.B) {
		for b.Loop() {
			must(Summarize(path))
		}
	})
}
