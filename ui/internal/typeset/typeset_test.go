package typeset

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"github.com/mattn/go-runewidth"
	"github.com/rivo/uniseg"
	"pgregory.net/rapid"
)

// The widths are those of Unicode's EastAsianWidth.txt and emoji data.
func TestWidth(t *testing.T) {
	for _, test := range []struct {
		text         string
		narrow, wide int
	}{
		{"中文ab", 6, 6},
		{"“好”——…│", 8, 14},
		{"e\u0301", 1, 1},
		{"👨‍👩‍👧🇨🇳❤️", 6, 6},
		{"한국어", 6, 6},
		{"\x1b[1m好\x1b[0m", 2, 2},
		{Isolate("שלום"), 4, 4},
	} {
		narrow, wide := Ruler{}.Width(test.text), Ruler{AmbiguousWide: true}.Width(test.text)
		if narrow != test.narrow || wide != test.wide {
			t.Errorf("Width(%q) = %d and %d, want %d and %d", test.text, narrow, wide, test.narrow, test.wide)
		}
		if rendered := ansi.StringWidth(test.text); rendered != narrow {
			t.Errorf("the renderer gives %q %d cells, and Width %d", test.text, rendered, narrow)
		}
	}
}

func TestWidthIgnoresTheLocale(t *testing.T) {
	// This is what go-runewidth does to itself under zh_CN.UTF-8.
	defer func(was bool) { runewidth.DefaultCondition.EastAsianWidth = was }(runewidth.DefaultCondition.EastAsianWidth)
	runewidth.DefaultCondition.EastAsianWidth = true
	if got := (Ruler{}).Width("“—…│”"); got != 5 {
		t.Errorf("Width = %d, want 5", got)
	}
}

func TestWrap(t *testing.T) {
	for _, test := range []struct {
		text  string
		width int
		want  string
	}{
		{"", 5, ""},
		{"one two three", 7, "one two|three"},
		{"a well-known fact", 8, "a well-|known|fact"},
		{"unbreakable", 4, "unbr|eaka|ble"},
		{"他走了。”她说", 6, "他走|了。”|她说"},
		{"她说：“走吧。”", 7, "她说：|“走|吧。”"},
		{"使用apt命令安装", 6, "使用|apt命|令安装"},
		{"Il dit : « Non ! »", 10, "Il dit :|« Non ! »"},
		{"a\tb\x1b[2Jc", 20, "a␉b␛[2Jc"},
		{"किताबें मेज़ पर", 8, "किताबें मेज़|पर"}, // 5, 2 and 2 cells in tmux
		{"好好", 1, "好|好"},
	} {
		if got := strings.Join(Ruler{}.Wrap(test.text, test.width), "|"); got != test.want {
			t.Errorf("Wrap(%q, %d) = %q, want %q", test.text, test.width, got, test.want)
		}
	}
}

func TestBreakKeepsEveryClusterWithinTheWidth(t *testing.T) {
	pieces := []string{"中", "文", "。", "”", "“", "（", "word", " ", "-", "e\u0301", "👨‍👩‍👧", "…", "\x1b", "\u202e", "कि", "ש"}
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOf(rapid.SampledFrom(pieces)).Draw(t, "text"), "")
		ruler, width := Ruler{rapid.Bool().Draw(t, "wide")}, rapid.IntRange(8, 30).Draw(t, "width")
		edges := []int{len(text)}
		for at := range Clusters(text) {
			edges = append(edges, at)
		}
		kept := ""
		for _, line := range ruler.Break(text, width) {
			drawn := Safe(text[line.Start:line.End])
			if line.Width > width || line.Width != ruler.Width(drawn) {
				t.Fatalf("%q is said to take %d of %d cells, and takes %d", drawn, line.Width, width, ruler.Width(drawn))
			}
			if !slices.Contains(edges, line.Start) || !slices.Contains(edges, line.End) {
				t.Fatalf("%q cuts a cluster", drawn)
			}
			kept += text[line.Start:line.End]
		}
		if strings.ReplaceAll(kept, " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Fatalf("the lines hold %q", kept)
		}
	})
}

func TestTheShortcutFindsTheClustersThatTheFullRulesDo(t *testing.T) {
	for r := range rune(0x10000) {
		if text := string([]rune{r, r, 'a', r}); standsAlone(r) && uniseg.GraphemeClusterCount(text) != 4 {
			t.Errorf("%U joins a neighbour", r)
		}
	}
}

func TestTruncateClosesWhatItCuts(t *testing.T) {
	if got, want := (Ruler{}).Fit("\x1b[1m一二三\x1b[0m", 4), "\x1b[1m一…\x1b[0m "; got != want {
		t.Errorf("Fit = %q, want %q", got, want)
	}
	if got := (Ruler{}).Truncate(Isolate("שלום עולם"), 4); !strings.Contains(got, popIsolate) {
		t.Errorf("%q leaves its isolate open", got)
	}
}

func FuzzWrap(f *testing.F) {
	f.Add("他说：“\x1b]0;x\a\u009b\xff\u202e”", 7)
	f.Fuzz(func(t *testing.T, text string, width int) {
		for _, line := range (Ruler{}).Wrap(text, width) {
			if strings.ContainsFunc(line, unicode.IsControl) || strings.ContainsRune(line, '\u202e') {
				t.Errorf("%q would reach the terminal", line)
			}
		}
	})
}
