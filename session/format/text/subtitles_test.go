package text_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"beadline/aligner"
	"beadline/session/format/text"
)

// srt shows each cue for two seconds, with no gap. An empty cue is a silence of twenty.
func srt(cues ...string) string {
	var file strings.Builder
	at := time.Time{}
	for k, cue := range cues {
		if cue == "" {
			at = at.Add(20 * time.Second)
			continue
		}
		end := at.Add(2 * time.Second)
		fmt.Fprintf(&file, "%d\n%s --> %s\n%s\n\n", k+1, at.Format("15:04:05,000"), end.Format("15:04:05,000"), cue)
		at = end
	}
	return file.String()
}

const assHead = "[Script Info]\nPlayResX: wide\n\n[V4+ Styles]\nFormat: Name, Fontsize\nStyle: Default,big\n\n[Events]\n" +
	"Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text\n"

func subtitleSamples() []struct{ name, content, want, notice string } {
	return []struct{ name, content, want, notice string }{
		{"a sentence over cues", srt("I put the oars\nin the shed.", "<i>If it rains,</i>", "ask", "Marta. Go now."),
			"I put the oars in the shed. | If it rains, ask Marta. | Go now.", "left out 2 tags"},
		{"two speakers", srt("- Is it\n- No.", "Why not?\n-Because", "it is late.", "- Well? - Go."),
			"Is it | No. | Why not? | Because it is late. | Well? | Go.", ""},
		{"descriptions", srt("[door\nslams]", "- (SIGHS) Fine.\n- [laughs]", "* Musik *", "♪♪", "The UN (in Geneva) said f*** it*."),
			"Fine. | The UN (in Geneva) said f*** it*.", `5 sound descriptions such as "[door slams]"`},
		{"names", srt("MAN 2: Stop\nANNA (softly): At 10:30.", "Listen: no."), "Stop | At 10:30. | Listen: no.", "2 speaker's names"},
		{"dots", srt("I thought...", "...that you knew.", "Well...", "No.", "Se oli -", "-hyvä."), "I thought that you knew. | Well... | No. | Se oli hyvä.", ""},
		{"signs and songs", srt("We came", "OSLO, 1950", "by boat.", "♪ Row on\nall night ♪\n♪ Row home ♪", "", "Next day."),
			"We came by boat. | OSLO, 1950 | ♪ Row on all night ♪ | ♪ Row home ♪ ¶ Next day.", ""},
		{"colours", srt(`<font color="red">So...</font>` + "\n" + `<font color="blue">and</font> <font color="blue">you?</font>`), "So... | and you?", "tags"},
		{"no stops", srt("我们走吧", "-好 -不行", "如果下雨，", "就回来", "天黑了"), "我们走吧 | 好 | 不行 | 如果下雨，就回来 | 天黑了", "few of its cues"},
		{"stops typed first", srt("\u202b.שלום", "?מה נשמע -"), "שלום. | מה נשמע?", "moved the punctuation"},
		{"two languages", srt("走吧。\nGo."), "走吧。 | Go.", "two languages"},
		{"numbers as speech", srt("Count.", "3", "", "a < b & c --> d"), "Count. | 3 ¶ a < b & c --> d", ""},
		{"sloppy", "My film\n\n0:0:1.5 -> 0:0:2.25 X1:4\nOne.\n00:00:03:000-->00:00:04\nTwo\n\nmore.\n\n00:00:05,000 --> 00:00:06,000\n{\\an8}Three.",
			"One. | Two more. | Three.", "1 line outside any cue, first at line 1"},
		{"double-spaced", strings.ReplaceAll(srt("One\nmore.", "Two."), "\n", "\n\n"), "One more. | Two.", ""},
		{"a broken time", srt("One.") + "2\n00:00:0x,000 -->\nTwo.\n", "One. | Two.", "time of 1 cue, first at line 6"},
		{"WebVTT", "WEBVTT - a\nKind: captions\n\nSTYLE\n::cue { color: red }\n\nNOTE a\nremark\n\nintro\n00:01.000 --> 00:02.000 region:x bad\n" +
			"<v Ann>Is it<v.loud Bo>No &amp; no.\n\n00:02.000 --> 00:03.000\nNOTE this <ruby>東<rt>とう</rt></ruby> <00:00:02.500><c>well</c>.\n\nNOTE\nend\n",
			"Is it | No & no. | NOTE this 東 well.", "tags"},
		{"rolling", "WEBVTT\n\n00:01.000 --> 00:02.000\n \nwe go\n\n00:02.000 --> 00:02.010\nwe go\n \n\n00:02.010 --> 00:03.000\nwe go\nhome now.\n",
			"we go home now.", "2 repeated lines"},
		{"ASS", assHead + `Dialogue: 0,0:00:03.00,0:00:04.00,Default,,0,0,,,and\hthen, {\i1}home{\i0}.` + "\n" +
			"Comment: 0,0:00:00.00,0:00:01.00,Default,,0,0,0,,no\n" +
			`Dialogue: 0,0:00:01.00,0:00:03.00,Default,,0,0,0,,First\Nthe shop{check this}` + "\n" +
			`Dialogue: 0,0:00:02.00,0:00:03.00,Sign,,0,0,0,,{\pos(1,2)}Bakery` + "\n" + `Dialogue: 1,0:00:02.00,0:00:03.00,Sign,,0,0,0,,{\pos(1,3)}Bakery` + "\n" +
			`Dialogue: 0,0:00:02.00,0:00:03.00,Sign,,0,0,0,,{\p1}m 0 0 l ` + strings.Repeat("1 1 ", 20_000),
			"First the shop and then, home. | Bakery", "1 repeated line and 1 visual effect"},
	}
}

func TestSubtitles(t *testing.T) {
	for _, c := range subtitleSamples() {
		wantReading(t, c.name, []byte(c.content), text.Options{}, c.want, slices.DeleteFunc([]string{c.notice}, func(n string) bool { return n == "" })...)
	}
}

func TestASentenceGetsItsShareOfEachCuesTime(t *testing.T) {
	file := must(text.Parse("a.srt", []byte(srt("Go home. We", "can wait.", "- Aha.\n- Yes.")), text.Options{Language: "en"}))
	const ms = time.Millisecond
	for id, want := range []aligner.Interval{{End: 1455 * ms}, {Start: 1636 * ms, End: 4000 * ms}, {Start: 4000 * ms, End: 5000 * ms}, {Start: 5000 * ms, End: 6000 * ms}} {
		if got := file.Text.Sentences[id]; got.Time != want {
			t.Errorf("%q: got %v, want %v", got.Text, got.Time, want)
		}
	}
}

func TestPresplitSubtitlesKeepTheirCues(t *testing.T) {
	file := must(text.Parse("a.srt", []byte(srt("Go home. We", "can\nwait.")), text.Options{Presplit: true}))
	if got := outline(file); got != "Go home. We | can wait." || file.Text.Sentences[1].Time.Start != 2*time.Second || file.Format != "SRT" {
		t.Errorf("got %s %+v", file.Format, file.Text.Sentences)
	}
}

func TestProseWithTimesIsNotSubtitles(t *testing.T) {
	for _, content := range []string{"10:00 -> 11:30\nTalks.", "A.\nB.\nC.\nA cue looks so:\n" + srt("Hi."), "WebVTT is a format."} {
		if file := must(text.Parse("a.txt", []byte(content), text.Options{})); file.Format != "text" {
			t.Errorf("%q was read as %s", content, file.Format)
		}
	}
}

func TestALongCueIsRefusedAndNotCutShort(t *testing.T) {
	_, err := text.Parse("a.srt", []byte(srt("One.", strings.Repeat("word ", 20_000), "Two.")), text.Options{})
	if wantError(t, err, "a.srt", "line 7"); !errors.Is(err, text.ErrLimit) {
		t.Errorf("%v is not ErrLimit", err)
	}
}

func FuzzSubtitles(f *testing.F) {
	for _, c := range subtitleSamples() {
		f.Add([]byte(c.content[:min(len(c.content), 1000)]), false)
	}
	f.Fuzz(func(t *testing.T, data []byte, presplit bool) { checkParse(t, "a.srt", data, presplit) })
}
