package lcs

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/words/wordmatch"
)

func sameSet(got []sequence, want ...sequence) bool {
	return slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want)))
}

// Section 3.4.1: 建議, "propose", is a subsequence of a title in which it is no word.
func TestProposeIsNotContiguous(t *testing.T) {
	const title = "就建築條例的動議辯論"
	matches := matchList([]sequence{"建議"}, title)
	if !sameSet(matches, "建議") || len(contiguous(matches, title)) != 0 {
		t.Errorf("MatchList is %q and Contiguous is %q", matches, contiguous(matches, title))
	}
	if got := reliable(matches, title); got != "建議" {
		t.Errorf("with nothing contiguous, Reliable is %q, want the longest match", got)
	}
	if got := reliable(matchList([]sequence{"建議", "提議"}, title), title); got != "議" {
		t.Errorf("Reliable is %q, want the shorter but contiguous 議", got)
	}
}

// Section 3.4.2: "red color" against 赤紅色, where 赤 repeats 紅.
func TestRedColor(t *testing.T) {
	const title = "赤紅色"
	red, color := []sequence{"紅", "紅色", "紅色的", "赤"}, []sequence{"色", "顏色", "色彩"}
	reds, colors := matchList(red, title), matchList(color, title)
	if !sameSet(reds, "紅", "紅色", "赤") || !sameSet(colors, "色") {
		t.Errorf("the MatchLists are %q and %q", reds, colors)
	}
	if reliable(reds, title) != "紅色" || reliable(colors, title) != "色" {
		t.Errorf("Reliable gives %q and %q", reliable(reds, title), reliable(colors, title))
	}
	if waitList := deleAll(reds, "紅色"); !sameSet(waitList, "赤") {
		t.Errorf("the WaitList is %q", waitList)
	}
	if got := compare([][]sequence{red, color}, title); got != (ratios{1, 1}) {
		t.Errorf("the ratios are %+v, want nothing to remain", got)
	}
	if got := compare([][]sequence{{"紅色"}, color, nil}, title); got != (ratios{2. / 3, 2. / 3}) {
		t.Errorf("without 赤 and with an unknown word, the ratios are %+v", got)
	}
}

func TestLongestCommonFindsThemAll(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	word := func() (letters []rune) {
		for range 1 + random.IntN(7) {
			letters = append(letters, '甲'+random.Int32N(4))
		}
		return letters
	}
	subsequences := func(letters []rune) []sequence {
		all := []sequence{""}
		for _, letter := range letters {
			for _, start := range all {
				all = append(all, start+string(letter))
			}
		}
		return all[1:]
	}
	for range 500 {
		a, b := word(), word()
		ofB := subsequences(b)
		common := slices.DeleteFunc(subsequences(a), func(x sequence) bool { return !slices.Contains(ofB, x) })
		longest := 0
		for _, x := range common {
			longest = max(longest, size(x))
		}
		common = slices.DeleteFunc(common, func(x sequence) bool { return size(x) < longest })
		slices.Sort(common)
		if got, want := longestCommon(string(a), string(b)), slices.Compact(common); !slices.Equal(got, want) {
			t.Fatalf("LCS(%s, %s) is %q, want %q", string(a), string(b), got, want)
		}
	}
}

func pairsOf(t *testing.T, lists *aligner.Bitext, options aligner.Options) string {
	t.Helper()
	result, err := Titles(t.Context(), lists, options, pairing.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	var pairs []string
	for _, bead := range result.Beads {
		if bead.Paired() {
			pairs = append(pairs, bead.String())
		}
	}
	return strings.Join(pairs, " ")
}

// Section 3.4.3: both Chinese titles are matched whole, but only one uses both English words.
func TestEquation19BreaksTies(t *testing.T) {
	options := aligner.Options{NoBuiltinDictionary: true, Dictionaries: []*aligner.Dictionary{{Pairs: []aligner.WordPair{
		{Source: "red", Target: "紅色的", Weight: 1}, {Source: "車", Target: "car", Weight: 1},
	}}}}
	english, chinese := aligntest.Text("en", "red cars"), aligntest.Text("zh", "紅色", "紅車", "車")
	if got := pairsOf(t, &aligner.Bitext{Source: english, Target: chinese}, options); got != "[0]:[1]" {
		t.Errorf("paired %s", got)
	}
	if got := pairsOf(t, &aligner.Bitext{Source: chinese, Target: english}, options); got != "[1]:[0]" {
		t.Errorf("with Chinese as the source, paired %s", got)
	}
}

// Section 1.2: the two titles of one article, which do not translate each other.
func TestCovertTranslationIsLeftAlone(t *testing.T) {
	lists := &aligner.Bitext{
		Source: aligntest.Text("en", "From bak choy to baguette", "red color"),
		Target: aligntest.Text("zh", "赤紅色", "盧偉聰情繫國際刑警 心懸香港"),
	}
	if got := pairsOf(t, lists, aligner.Options{}); got != "[1]:[0]" {
		t.Errorf("paired %s", got)
	}
}

func TestPruningKeepsTheBestTitle(t *testing.T) {
	lists := aligntest.EnglishChinese().Write(3, 25).Bitext
	words, err := wordmatch.Find(t.Context(), lists, aligner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := newSearch(words, translate(words, lists, aligner.Options{}), 0.1)
	for source := range lists.Source.Sentences {
		full, pruned := make([]float64, len(s.titles)), make([]float64, len(s.titles))
		s.bestOnly = false
		s.row(source, full)
		s.bestOnly = true
		s.row(source, pruned)
		if best := slices.Max(full); best == 0 || slices.Index(pruned, best) != slices.Index(full, best) {
			t.Errorf("title %d: the pruned row is %v, the full one %v", source, pruned, full)
		}
	}
}
