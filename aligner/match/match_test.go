package match

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
)

func headlines() *aligner.Bitext {
	return &aligner.Bitext{
		Source: aligntest.Text("en", "Library opens new reading room", "Typhoon closes airport", "Tax rises by 3%",
			"Hospital recruits 200 nurses", "Museum shows ancient coins", "Workgroup publishes report"),
		Target: aligntest.Text("zh", "醫院招聘200名護士", "工作組發表報告", "足球比賽延期", "博物館展出古代硬幣", "颱風導致機場關閉", "圖書館開放新閱覽室"),
	}
}

const headlinePairs = "[[0]:[5] [1]:[4] [3]:[0] [4]:[3] [5]:[1]]"

func pairsBy(t *testing.T, method Method, lists *aligner.Bitext, options aligner.Options) aligner.Alignment {
	t.Helper()
	return pairsOf(aligntest.Align(t, method, lists, options).Beads)
}

func scorePairs(t *testing.T, method Method, lists ...aligner.Gold) (counts eval.Counts) {
	t.Helper()
	for _, gold := range lists {
		counts = counts.Plus(eval.Score(gold.Beads, pairsBy(t, method, gold.Bitext, aligner.Options{})).Exact)
	}
	return counts
}

func TestScoresOnRealTitles(t *testing.T) {
	titles, scores := aligntest.Shared(t, "titles-en-zh"), map[Name]eval.Counts{}
	for _, info := range All() {
		scores[info.Name] = scorePairs(t, Method{Name: info.Name}, titles...)
		if f1, best := scores[info.Name].F1(), scores[Evidence].F1(); info.Name != Evidence && f1 >= best {
			t.Errorf("%s has F1 %.3f, and the default only %.3f", info.Name, f1, best)
		}
	}
	if got := scores[Evidence]; got.Precision() < 0.98 || got.Recall() < 0.90 {
		t.Errorf("the default has precision %.3f at recall %.3f, want 0.98 at 0.90", got.Precision(), got.Recall())
	}
	if lcs, length := scores[LCS].F1(), scores[GaleChurch].F1(); lcs < length+0.5 {
		t.Errorf("lcs has F1 %.3f, which is not far ahead of gale-church's %.3f", lcs, length)
	}
}

func TestPassagesOfOneTextAreToldApart(t *testing.T) {
	for _, set := range []string{"literary-zh-en", "yearbook-de-fr"} {
		_, passages := trainingLists(t, set)
		if got := scorePairs(t, Method{}, passages[0]); got.Precision() < 0.95 || got.Recall() < 0.8 {
			t.Errorf("%s: precision is %.3f at recall %.3f", set, got.Precision(), got.Recall())
		}
	}
}

func TestHeadlinesPairEitherWayRound(t *testing.T) {
	result := aligntest.Align(t, Method{}, headlines(), aligner.Options{})
	if got := fmt.Sprint(pairsOf(result.Beads)); got != headlinePairs {
		t.Errorf("got %s, want %s", got, headlinePairs)
	}
	for _, bead := range result.Beads {
		if !bead.Scored || bead.Probability < 0.5 || bead.Probability > 1 {
			t.Errorf("bead %s has probability %v", bead, bead.Probability)
		}
	}
	swapped := aligntest.Swap(aligner.Gold{Bitext: headlines(), Beads: pairsOf(result.Beads)})
	if f1 := scorePairs(t, Method{}, swapped).F1(); f1 != 1 {
		t.Errorf("with Chinese as the source, the pairs agree at %.3f", f1)
	}
}

func TestEveryMethodKeepsItsPromises(t *testing.T) {
	awkward := []*aligner.Bitext{
		{Source: aligntest.Text("en"), Target: aligntest.Text("zh")},
		{Source: aligntest.Text("en"), Target: headlines().Target},
		{Source: headlines().Source, Target: aligntest.Text("zh")},
		{Source: aligntest.Text("en", "", "* * *", "?", "a\xff"), Target: aligntest.Text("zh", "……", "", "？", "\xe4\xb8")},
		{Source: aligntest.Text("en", slices.Repeat([]string{"Notice"}, 90)...), Target: aligntest.Text("zh", slices.Repeat([]string{"通知"}, 80)...)},
		{Source: aligntest.Text("en", strings.Repeat("big cat ", 1e5)), Target: aligntest.Text("zh", strings.Repeat("大猫", 1e5))},
	}
	pin := aligner.Bead{Source: []int{0, 2}, Target: []int{4}, Status: aligner.Confirmed}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, info := range All() {
		for _, ordered := range []bool{false, true} {
			method := Method{Name: info.Name, Ordered: ordered}
			t.Run(fmt.Sprint(info.Name, " ordered ", ordered), func(t *testing.T) {
				for _, lists := range awkward {
					for _, bead := range aligntest.Align(t, method, lists, aligner.Options{}).Beads {
						if valid := bead.Probability >= 0 && bead.Probability <= 1; !valid {
							t.Errorf("bead %s has probability %v", bead, bead.Probability)
						}
					}
				}
				lists := headlines()
				pairs := pairsBy(t, method, lists, aligner.Options{})
				if !reflect.DeepEqual(lists, headlines()) || !reflect.DeepEqual(pairs, pairsBy(t, method, lists, aligner.Options{})) {
					t.Error("the lists were changed, or a second run differs")
				}
				if ordered && !slices.IsSortedFunc(pairs, func(a, b aligner.Bead) int { return a.Target[0] - b.Target[0] }) {
					t.Errorf("the pairs %v cross", pairs)
				}
				if got := pairsBy(t, method, lists, aligner.Options{Pinned: aligner.Alignment{pin}}); !reflect.DeepEqual(got[0], pin) {
					t.Errorf("the pin came back as %+v", got[0])
				}
				if _, err := method.Align(cancelled, lists, aligner.Options{}); !errors.Is(err, context.Canceled) {
					t.Errorf("cancelled: got error %v", err)
				}
				if _, err := method.Align(t.Context(), lists, aligner.Options{NoBuiltinDictionary: true}); err != nil && !strings.Contains(err.Error(), "--dict") {
					t.Errorf("the error does not say how to supply a dictionary: %v", err)
				}
			})
		}
	}
}

func TestEqualTitlesNeedTheOrderToTellThemApart(t *testing.T) {
	lists := &aligner.Bitext{
		Source: aligntest.Text("en", "Weather report", "Typhoon closes airport", "Weather report", "Museum shows ancient coins"),
		Target: aligntest.Text("zh", "天气报告", "台风导致机场关闭", "天气报告", "博物馆展出古代硬币"),
	}
	for method, want := range map[Method]string{
		{}:              "[[1]:[1] [3]:[3]]",
		{Ordered: true}: "[[0]:[0] [1]:[1] [2]:[2] [3]:[3]]",
	} {
		if got := fmt.Sprint(pairsBy(t, method, lists, aligner.Options{})); got != want {
			t.Errorf("%+v: got %s, want %s", method, got, want)
		}
	}
	if got := pairsBy(t, Method{Threshold: 0.3}, lists, aligner.Options{}); len(got) != 4 {
		t.Errorf("with a low threshold: got %v, want the equal titles paired one way or the other", got)
	}
}

// invented returns shuffled lists of made-up sentences. A tenth of each has no partner.
func invented(size int) (aligner.Gold, *aligner.Dictionary) {
	words := aligntest.Invented()
	text := words.Write(1, size)
	var items [][2]string
	for _, bead := range text.Beads {
		items = append(items, [2]string{text.Bitext.Source.Join(bead.Source), text.Bitext.Target.Join(bead.Target)})
	}
	return shuffled(text.Bitext, items, 0.1, rand.New(rand.NewPCG(1, 1))), &words.Dictionary
}

func TestWordsAreLearnedFromTheSurePairs(t *testing.T) {
	// Numbers pair the first eight titles, which teach the words that alone can pair the rest.
	lists := &aligner.Bitext{}
	add := func(source, target string) {
		lists.Source.Sentences = append(lists.Source.Sentences, aligner.Sentence{Text: source})
		lists.Target.Sentences = slices.Insert(lists.Target.Sentences, 0, aligner.Sentence{Text: target})
	}
	words := [][2]string{{"badoki", "lumeva"}, {"gopitu", "zeneru"}, {"kidabo", "morila"}, {"tupogi", "wanese"}}
	for k := range 8 {
		add(fmt.Sprint(words[k%4][0], " ", 101+k, " ", 211+k), fmt.Sprint(words[k%4][1], " ", 101+k, " ", 211+k))
	}
	add("badoki gopitu", "lumeva zeneru")
	add("kidabo tupogi", "morila wanese")
	if got := pairsBy(t, Method{}, lists, aligner.Options{}); len(got) != 10 || fmt.Sprint(got[8:]) != "[[8]:[1] [9]:[0]]" {
		t.Errorf("got %v", got)
	}
}

func TestListsLongerThanTheShortlist(t *testing.T) {
	gold, dictionary := invented(300)
	pairs := pairsBy(t, Method{}, gold.Bitext, aligner.Options{Dictionaries: []*aligner.Dictionary{dictionary}})
	if f1 := eval.Score(gold.Beads, pairs).Exact.F1(); f1 < 0.98 {
		t.Errorf("F1 is %.3f", f1)
	}
}

func TestBadSettingsAndHugeListsAreRefused(t *testing.T) {
	huge := aligner.Text{Sentences: make([]aligner.Sentence, 30_001)}
	for want, method := range map[string]Method{
		"the methods are evidence, gale-church": {Name: "crf"},
		"between 0 and 1":                       {Threshold: 1},
		"wu has no threshold":                   {Name: Wu, Threshold: 0.5},
		"too long to match":                     {Name: Wu},
	} {
		if _, err := method.Align(t.Context(), &aligner.Bitext{Source: huge, Target: huge}, aligner.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got error %v, want %q", method, err, want)
		}
	}
}

func TestAnOpeningEndsOnAWholeCharacter(t *testing.T) {
	document := aligntest.Text("zh", "标题", strings.Repeat("字", 1000), "尾")
	if got := Opening(&document); !strings.HasPrefix(got, "标题 字") || len(got) > openingSize || len(got) < openingSize-3 || !utf8.ValidString(got) {
		t.Errorf("got %d bytes: %q", len(got), got)
	}
}

func BenchmarkLongLists(b *testing.B) {
	gold, dictionary := invented(5500)
	for _, info := range All() {
		b.Run(string(info.Name), func(b *testing.B) {
			for b.Loop() {
				aligntest.Align(b, Method{Name: info.Name}, gold.Bitext, aligner.Options{Dictionaries: []*aligner.Dictionary{dictionary}})
			}
		})
	}
}
