package findview

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"beadline/aligner"
	"beadline/aligner/concordance"
	"beadline/ui/internal/typeset"
)

func TestALineFillsItsWidthAndOverflowsInNoTerminal(t *testing.T) {
	// tmux gives each vowel sign of this word a cell, where other terminals give it none.
	if got := (typeset.Ruler{}).Widest("भाषा"); got != 4 {
		t.Fatalf("भाषा takes %d cells", got)
	}
	pattern, _ := concordance.Query{Text: "hit"}.Compile()
	pieces := rapid.SliceOfN(rapid.SampledFrom([]string{"a", " ", "字", "भाषा", "น้ำ", "“", "\x1b", "👩‍👩‍👧", "שלום"}), 0, 40)
	rapid.Check(t, func(t *rapid.T) {
		text := func() string { return strings.Join(pieces.Draw(t, "text"), "") }
		side := func(sentence string) aligner.Text {
			return aligner.Text{Sentences: []aligner.Sentence{{Text: sentence}}}
		}
		hits, _ := pattern.Search(t.Context(), &concordance.Document{
			Bitext: &aligner.Bitext{Source: side(text() + " hit " + text()), Target: side(text())},
			Beads:  aligner.Alignment{{Source: []int{0}, Target: []int{0}}},
		})
		ruler, width := typeset.Ruler{AmbiguousWide: rapid.Bool().Draw(t, "wide")}, rapid.IntRange(12, 60).Draw(t, "width")
		lines, plain := NewLines(ruler, hits, false, 0), func(text string) string { return text }
		match, opposite := lines.Match(hits[0], width, plain), lines.Opposite(hits[0], width, plain)
		before, _, found := strings.Cut(match, "hit")
		if !found || ruler.Widest(before) != (width-3)/2 || ruler.Widest(match) != width || ruler.Widest(opposite) != width || strings.Contains(match+opposite, "\x1b") {
			t.Fatalf("%q and %q", match, opposite)
		}
	})
}
