//go:build unix

package text_test

import (
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"beadline/session/format/text"
)

// processorSeconds is steadier than the clock on a busy machine.
func processorSeconds() float64 {
	var usage syscall.Rusage
	must(0, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
}

// BenchmarkTenfold reads each kind of document at two sizes, and reports how many times longer
// the larger takes and how many times more it allocates. Neither should pass 12.
func BenchmarkTenfold(b *testing.B) {
	repeat := func(part string, wrap func(string) []byte) func(int) []byte {
		return func(scale int) []byte { return wrap(strings.Repeat(part, 4000*scale)) }
	}
	after := func(head string) func(string) []byte { return func(body string) []byte { return []byte(head + body) } }
	cues := srt("[wind] <i>If it rains,</i>", "- ask Marta.\n- I will.")
	page := printed(560, 10, slices.Repeat([]string{"The ferry waited for the tide to turn. At six the old har-", "bour was shut, and nobody on the deck said a word."}, 15)...)
	for _, c := range []struct {
		name string
		make func(scale int) []byte
	}{
		{"a.srt", repeat(cues, after(""))},
		{"a.vtt", repeat(cues, after("WEBVTT\n\n"))},
		{"a.ass", func(scale int) []byte {
			const event = "Dialogue: 0,0:00:01.00,0:00:03.00,Default,,0,0,0,,"
			return repeat(event+`{\i1}If it rains,\Nask Marta.`+"\n"+event+"I will.\n", after(assHead))(scale)
		}},
		{"a.xml", repeat(teiSamples()[0].body+teiSamples()[3].body, tei)},
		{"a.docx", repeat(officeSamples()[2].body+officeSamples()[5].body, func(body string) []byte { return docx(body) })},
		{"a.fodt", repeat(officeSamples()[7].body, func(body string) []byte { return []byte(odtXML(body)) })},
		{"a.md", repeat("It *rained*.[^a]\n\n[^a]: All ~~day~~.\n\nx | y\n-|-\n1 | 2\n\n", after(""))},
		{"a.pdf", func(scale int) []byte { return pdfOf("", slices.Repeat([]string{page}, 20*scale)...) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			inputs := [2][]byte{c.make(1), c.make(10)}
			must(text.Parse(c.name, inputs[0], text.Options{})) // whatever is built on first use
			// The least of several runs is the one that the machine disturbed least.
			seconds, allocated := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{}
			for b.Loop() {
				for size, input := range inputs {
					var before, after runtime.MemStats
					// Each size starts with an empty heap, as a command does.
					debug.FreeOSMemory()
					runtime.ReadMemStats(&before)
					start := processorSeconds()
					must(text.Parse(c.name, input, text.Options{Language: "en"}))
					seconds[size] = min(seconds[size], processorSeconds()-start)
					runtime.ReadMemStats(&after)
					allocated[size] = float64(after.TotalAlloc - before.TotalAlloc)
				}
			}
			b.ReportMetric(seconds[1]/seconds[0], "x-time")
			b.ReportMetric(allocated[1]/allocated[0], "x-memory")
		})
	}
}
