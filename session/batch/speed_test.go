package batch

import (
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"strconv"
	"testing"
	"time"

	"beadline/session/workspace"
)

// BenchmarkFolder shows that the time for a document, and the memory, do not grow with their number.
func BenchmarkFolder(b *testing.B) {
	for _, documents := range []int{100, 1000, 10000} {
		b.Run(strconv.Itoa(documents), func(b *testing.B) {
			b.Chdir(b.TempDir())
			for n := range documents {
				putPair(b, filepath.Join("corpus", strconv.Itoa(n)))
			}
			align := func(b *testing.B, force bool) {
				options := AlignOptions{Output: workspace.Target{Path: "out", Force: force}}
				tally, err := Align(b.Context(), workspace.New(nil, nil), options, "corpus")
				if err != nil || tally.Aligned+tally.Skipped != documents {
					b.Fatal(tally, err)
				}
			}
			measure(b, "align", documents, func(b *testing.B) { align(b, true) })
			measure(b, "rerun", documents, func(b *testing.B) { align(b, false) })
			measure(b, "collect", documents, func(b *testing.B) {
				c, err := Collect(workspace.New(nil, nil), CollectOptions{}, "corpus")
				must(b, err)
				for loaded := range c.All(b.Context()) {
					must(b, loaded.Err)
				}
			})
		})
	}
}

// measure reports the time for each document, and the most live memory that a collection of garbage found.
func measure(b *testing.B, name string, documents int, run func(*testing.B)) {
	b.Run(name, func(b *testing.B) {
		runtime.GC()
		peak, done := make(chan uint64), make(chan struct{})
		go func() {
			live, most := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}, uint64(0)
			for {
				metrics.Read(live)
				most = max(most, live[0].Value.Uint64())
				select {
				case <-done:
					peak <- most
					return
				case <-time.After(5 * time.Millisecond):
				}
			}
		}()
		for b.Loop() {
			run(b)
		}
		close(done)
		b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*documents), "µs/document")
		b.ReportMetric(float64(<-peak)/(1<<20), "peak-MiB")
	})
}
