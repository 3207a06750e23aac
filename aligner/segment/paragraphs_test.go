package segment_test

import (
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/segment"
)

func paragraphTexts(text string) []string {
	var texts []string
	for _, paragraph := range segment.Paragraphs(text) {
		texts = append(texts, paragraph.Text)
	}
	return texts
}

// wrap fills lines of at most width characters with units, which gap parts.
func wrap(paragraph, gap string, width int) string {
	lines := []string{""}
	for unit := range strings.SplitSeq(paragraph, gap) {
		switch last := &lines[len(lines)-1]; {
		case *last == "":
			*last = unit
		case len([]rune(*last+gap+unit)) > width:
			lines = append(lines, unit)
		default:
			*last += gap + unit
		}
	}
	return strings.Join(lines, "\n")
}

func TestEachLayoutGivesTheSameParagraphs(t *testing.T) {
	for _, sample := range []struct {
		gap, indent string
		width       int
		paragraphs  []string
	}{
		{" ", "    ", 44, []string{
			"The Ferry",
			"The ferry left at dawn, as it had on every working day for forty years. Nobody on board looked up when the bell rang twice.",
			"A boy sold tea from a tin kettle and counted his coins again and again. He was saving for a bicycle with three gears.",
			"Rain came.",
			"By noon the far bank was in sight, and the oldest passengers had begun to gather up their baskets and hens.",
		}},
		{"", "\u3000\u3000", 18, []string{
			"渡船",
			"渡船天一亮就开了，四十年来天天如此。钟敲了两下，船上的人谁也没有抬头看上一眼。",
			"一个男孩提着铁壶卖茶，把口袋里的硬币数了一遍又一遍。他想攒钱买一辆新的自行车。",
			"下雨了。",
			"到了中午，对岸已经看得见了，年纪最大的几位乘客开始收拾篮子和母鸡准备下船。",
		}},
	} {
		var wrapped, indented []string
		for _, paragraph := range sample.paragraphs {
			wrapped = append(wrapped, wrap(paragraph, sample.gap, sample.width))
			indented = append(indented, sample.indent+wrapped[len(wrapped)-1])
		}
		for layout, text := range map[string]string{
			"blank lines":          strings.Join(sample.paragraphs, "\n\n"),
			"one a line":           strings.Join(sample.paragraphs, "\n"),
			"wrapped":              strings.Join(wrapped, "\n \n"),
			"wrapped, no blanks":   strings.Join(wrapped, "\n"),
			"wrapped and indented": strings.Join(indented, "\n"),
			"double-spaced":        strings.ReplaceAll(strings.Join(wrapped, "\n\n"), "\n", "\n\n"),
		} {
			if got := paragraphTexts(text); !slices.Equal(got, sample.paragraphs) {
				t.Errorf("%s:\n got %q\nwant %q", layout, got, sample.paragraphs)
			}
		}
	}
}

func TestParagraphs(t *testing.T) {
	for text, want := range map[string][]string{
		"Book I\nIntro.\nChapter 1\nIt began.\n":                  {"Book I", "Intro.", "Chapter 1", "It began."},
		"第1卷\n引言。\n第一章\n开始了。":                                     {"第1卷", "引言。", "第一章", "开始了。"},
		"One.\nTwo\n\nThree.\nFour.":                              {"One.\nTwo", "Three.\nFour."},
		"This is the story of a very well-\nknown man.":           {"This is the story of a very well-known man."},
		"A long title that has no full stop at all\nIt began so.": {"A long title that has no full stop at all", "It began so."},
		" \n\n": nil,
	} {
		if got := paragraphTexts(text); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestListsOfTitlesAreNotTakenForWrappedText(t *testing.T) {
	for path, text := range sharedTexts(t, "titles-en-zh/*.[st][rg][ct]") {
		if got, want := len(segment.Paragraphs(text)), len(segment.Presplit(text)); got != want {
			t.Errorf("%s: %d paragraphs from %d titles", path, got, want)
		}
	}
}

func TestUnwrap(t *testing.T) {
	for text, want := range map[string]string{
		" a\n  b\tc ": "a b c", "中\n 文，\nGo": "中文，Go", "用\nGo\n写": "用 Go 写", "中 文": "中 文", "한국\n말": "한국 말", "a\u00a0b": "a\u00a0b",
	} {
		if got := segment.Unwrap(text); got != want {
			t.Errorf("Unwrap(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestDetectLanguage(t *testing.T) {
	for text, want := range map[string]aligner.Language{
		"他们说这个问题很难。":                  "zh-Hans",
		"他們說這個問題很難。":                  "zh-Hant",
		"一。二。三。":                      "zh",
		"用 apt-get install 安装这个软件包。":  "zh-Hans",
		"東京大学に行きました。":                 "ja",
		"大學에 갔습니다.":                   "ko",
		"He said 'Go.' She stayed.":   "en",
		"Er kam, und sie ging nicht.": "de",
		"The sign 道 means the way, and it is the first word of the book that we read.":        "en",
		"Вчера мы долго гуляли по городу, а потом пошли в театр, где было очень много людей.": "ru",
		"कल हम बाज़ार गए थे और वहाँ से हमने बच्चों के लिए किताबें खरीदीं।":                    "hi",
		"ذهبنا إلى السوق في الصباح واشترينا الكتب من المكتبة التي في وسط المدينة.":            "ar",
		"Zzz. Qqq.": "",
		"12 34":     "",
		"":          "",
	} {
		if got := segment.DetectLanguage(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestAPrefaceDoesNotDecideTheLanguage(t *testing.T) {
	text := strings.Repeat("This book is free for the use of anyone. ", 200) + strings.Repeat("渡船天一亮就开了，这些年来天天如此。", 2000)
	if got := segment.DetectLanguage(text); got != "zh-Hans" {
		t.Errorf("got %q", got)
	}
}
