package format

import (
	"fmt"
	"testing"

	"beadline/aligner"
)

// BenchmarkParse reads 2,000 and 20,000 beads. The second should cost at most twelve times the first.
func BenchmarkParse(b *testing.B) {
	for _, name := range []Name{XLIFF, XLIFF2, TEI, TMX} {
		for _, beads := range []int{2_000, 20_000} {
			b.Run(fmt.Sprint(name, "/", beads), func(b *testing.B) {
				document := &Document{Bitext: &aligner.Bitext{Source: aligner.Text{Language: "en"}, Target: aligner.Text{Language: "de"}}}
				for id := range beads {
					for side, sentence := range [2]string{"The ferry left pier %d before anyone was awake.", "Die Fähre verließ Steg %d, ehe jemand wach war."} {
						t := document.Bitext.Side(aligner.Side(side))
						t.Sentences = append(t.Sentences, aligner.Sentence{Text: fmt.Sprintf(sentence, id), Paragraph: id / 5})
					}
					document.Beads = append(document.Beads, aligner.Bead{Source: []int{id}, Target: []int{id}, Scored: true, Probability: 0.9})
				}
				data := []byte(rendered(b, name, document, RenderOptions{}))
				b.SetBytes(int64(len(data)))
				b.ReportAllocs()
				for b.Loop() {
					if back, err := Parse("standard input", data, ReadOptions{Format: name}); err != nil || len(back.Beads) != beads {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
