package textdiff

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func sentences(text string) []string { return strings.Split(text, "|") }

func TestMatch(t *testing.T) {
	const a, b, c, d = "The ferry left at dawn.", "Nobody waited on the bank.", "It rained until noon.", "We walked home slowly."
	for _, test := range []struct{ name, old, revised, want string }{
		{"an insertion and a deletion", a + "|" + b + "|" + c, d + "|" + a + "|" + c, "0=1 2=2"},
		{"a typo", a + "|Nobody wiated on tbe bank.|" + c, a + "|" + b + "|" + c, "0=0 1=1 2=2"},
		{"a word of a short sentence", "He whispered.", "He said.", "0=0"},
		{"a word of a Chinese sentence", "她在等候。", "她在休息。", "0=0"},
		{"another sentence in the same place", a + "|" + b + "|" + c, a + "|" + d + "|" + c, "0=0 2=2"},
		{"another short sentence", a + "|Yes.|" + c, a + "|No.|" + c, "0=0 2=2"},
		{"half a sentence", a + "|Nobody waited on the bank, and it rained until noon.", a + "|" + b, "0=0"},
		{"a short sentence beside a typo", "Nobody wiated on the bank.", b + "|No.", "0=0"},
		{"a split with a typo", "The ferry left at dawn nobody wiated on the bank.", a + "|" + b, "0=0-1"},
		{"other boundaries", "One two. Three|four five.|Six seven.", "One two.|Three four five. Six|seven.", "0-2=0-2"},
		{"a moved passage with a typo", a + "|Yes.|Nobody wiated on the bank.|" + c + "|" + d + "|End.", c + "|" + d + "|End.|" + a + "|Yes.|" + b, "0=3 1=4 2=5 3=0 4=1 5=2"},
		{"a common sentence does not move", "Yes.|" + a + "|Yes.|" + b + "|" + c, a + "|Yes.|" + b + "|" + c + "|Yes.", "1=0 2=1 3=2 4=3"},
		{"other quotes throughout", `"Go."|"No."|"Go."`, "“Go.”|“No.”|“Go.”", "0=0 1=1 2=2"},
	} {
		var got []string
		show := func(r Range) string {
			if r.Len() == 1 {
				return fmt.Sprint(r.From)
			}
			return fmt.Sprint(r.From, "-", r.To-1)
		}
		for _, link := range Match(sentences(test.old), sentences(test.revised)) {
			got = append(got, show(link.Old)+"="+show(link.New))
		}
		if strings.Join(got, " ") != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestMerge(t *testing.T) {
	for _, test := range []struct {
		name, base, other, preferred, want string
		conflict                           bool
	}{
		{"two corrections", "Tbe boat had gon.", "The boat had gon.", "Tbe boat had gone.", "The boat had gone.", false},
		{"one correction twice", "Tbe boat had gon.", "The boat had gon.", "The boat had gone.", "The boat had gone.", false},
		{"a split before a corrected word", "It left tbe bank was bare.", "It left|tbe bank was bare.", "It left the bank was bare.", "It left|the bank was bare.", false},
		{"a split before a deleted word", "It left so it goes.", "It left|so it goes.", "It left it goes.", "It left|it goes.", false},
		{"a stop added at a split", "天亮了船走了。", "天亮了|船走了。", "天亮了。|船走了。", "天亮了。|船走了。", false},
		{"a stop and a capital at a split", "It left we ran.", "It left|we ran.", "It left. We ran.", "It left.|We ran.", false},
		{"a join and a correction", "Ask Dr.|Smiht now.", "Ask Dr. Smiht now.", "Ask Dr.|Smith now.", "Ask Dr. Smith now.", false},
		{"one word two ways", "A bot left it rained.", "A boat left|it rained.", "A boot left it rained.", "A boot left|it rained.", true},
	} {
		got, conflict := Merge(sentences(test.base), sentences(test.other), sentences(test.preferred))
		if strings.Join(got, "|") != test.want || conflict != test.conflict {
			t.Errorf("%s: got %q, %v", test.name, got, conflict)
		}
	}
}

func TestCommonSubsequenceIsTheLongest(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		var texts [2][]int
		for k := range texts {
			for range random.IntN(9) {
				texts[k] = append(texts[k], random.IntN(3))
			}
		}
		a, b := texts[0], texts[1]
		var table [10][10]int
		for i := range a {
			for j := range b {
				if table[i+1][j+1] = max(table[i][j+1], table[i+1][j]); a[i] == b[j] {
					table[i+1][j+1] = table[i][j] + 1
				}
			}
		}
		pairs, ok := commonSubsequence(a, b, 20)
		if !ok || len(pairs) != table[len(a)][len(b)] || slices.ContainsFunc(pairs, func(p pair) bool { return a[p.old] != b[p.new] }) {
			t.Fatalf("%v and %v gave %v", a, b, pairs)
		}
	}
}

func FuzzMatchAndMerge(f *testing.F) {
	f.Add("One two.|Three four.|Yes.|Yes.", "Yes.|One two. Three|fuor.", "One.|二三。|Yes.")
	f.Fuzz(func(t *testing.T, base, other, preferred string) {
		var versions [3][]string
		for k, text := range [3]string{base, other, preferred} {
			for _, sentence := range sentences(text) {
				if sentence = strings.Join(strings.Fields(sentence), " "); sentence != "" {
					versions[k] = append(versions[k], sentence)
				}
			}
		}
		used := map[pair]bool{}
		for _, link := range Match(versions[0], versions[1]) {
			for version, r := range [2]Range{link.Old, link.New} {
				for id := range Of(versions[version], r) {
					if used[pair{version, r.From + id}] {
						t.Fatalf("%v links a sentence twice", link)
					}
					used[pair{version, r.From + id}] = true
				}
			}
		}
		if merged, _ := Merge(versions[0], versions[1], versions[2]); slices.Contains(merged, "") {
			t.Fatalf("merging gave %q", merged)
		}
	})
}
