package text_test

import (
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"beadline/session/format/text"
)

// BenchmarkTenfold reads each kind of document at two sizes, and reports how many times longer
// the larger takes and how many times more it allocates. Neither should pass 12.
func BenchmarkTenfold(b *testing.B) {
	repeat := func(part string, wrap func(string) []byte) func(int) []byte {
		return func(scale int) []byte { return wrap(strings.Repeat(part, 1000*scale)) }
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
			small, large := c.make(1), c.make(10)
			cost := func(data []byte, times int) (seconds, allocated float64) {
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				start := time.Now()
				for range times {
					must(text.Parse(c.name, data, text.Options{Language: "en"}))
				}
				runtime.ReadMemStats(&after)
				return time.Since(start).Seconds() / float64(times), float64(after.TotalAlloc-before.TotalAlloc) / float64(times)
			}
			cost(small, 1) // whatever is built on first use
			var sums [4]float64
			for b.Loop() {
				smallTime, smallMemory := cost(small, 10)
				largeTime, largeMemory := cost(large, 1)
				sums = [4]float64{sums[0] + largeTime, sums[1] + smallTime, sums[2] + largeMemory, sums[3] + smallMemory}
			}
			b.ReportMetric(sums[0]/sums[1], "x-time")
			b.ReportMetric(sums[2]/sums[3], "x-memory")
		})
	}
}
