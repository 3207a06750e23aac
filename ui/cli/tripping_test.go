package cli

import (
	"encoding/xml"
	"regexp"
	"strings"
	"testing"
)

// These inputs trip other aligners. Each goes through the whole program, with default flags.

// alignLines aligns two presplit texts, in which " / " parts the lines.
func alignLines(t *testing.T, source, target, flags string, messages ...string) string {
	t.Helper()
	t.Chdir(t.TempDir())
	put(t, "source.txt", strings.ReplaceAll(source, " / ", "\n")+"\n")
	put(t, "target.txt", strings.ReplaceAll(target, " / ", "\n")+"\n")
	return succeed(t, "align source.txt target.txt --presplit "+flags, messages...)
}

func TestTinyAndUnrelatedTextsLoseNoSentence(t *testing.T) {
	for source, target := range map[string]string{
		"甲。":              "Zzz. / Qqq.",
		"一。 / 二。 / 三。":    "Three. / One. / Two.",
		"一。":              "One.",
		"Aa. / Bb. / Cc.": "Dd. / Ee. / Ff.",
	} {
		for _, method := range []string{"", "--method bivariate"} {
			table := alignLines(t, source, target, "--format tsv "+method)
			for sentence := range strings.SplitSeq(source+" / "+target, " / ") {
				if strings.Count(table, sentence) != 1 {
					t.Errorf("%s: %q is not there once:\n%s", method, sentence, table)
				}
			}
		}
		if beads := succeed(t, "align source.txt target.txt --presplit"); strings.Contains(beads, "NaN") {
			t.Errorf("got\n%s", beads)
		}
	}
}

func TestHeadingsPairOneToOne(t *testing.T) {
	got := alignLines(t, "Book I / Intro. / Chapter 1 / It began.", "第1卷 / 引言。 / 第一章 / 开始了。", "--format tsv")
	if want := "Book I\t第1卷\nIntro.\t引言。\nChapter 1\t第一章\nIt began.\t开始了。\n"; got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestControlCharactersGiveWellFormedTMXAndANotice(t *testing.T) {
	memory := alignLines(t, "A\vB & <C>", "A B & <C>", "--format tmx", "warning:")
	var parsed struct {
		Segments []string `xml:"body>tu>tuv>seg"`
	}
	must(t, xml.Unmarshal([]byte(memory), &parsed))
	if len(parsed.Segments) != 2 || !strings.HasSuffix(parsed.Segments[0], "B & <C>") {
		t.Errorf("got %q", parsed.Segments)
	}
}

func TestAFormulaStaysTextInCSV(t *testing.T) {
	table := alignLines(t, "=1+1 ist zwei.", "=1+1 fait deux.", "--format csv")
	if wantAll(t, table, "1+1 ist zwei."); regexp.MustCompile(`(^|[\n,\x{feff}])"?=`).MatchString(table) {
		t.Errorf("a cell starts with =:\n%s", table)
	}
}

func TestASentenceUsedTwiceIsReported(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "twice.gold", "[0]:[0]\n[1]:[0, 1]\n")
	succeed(t, "eval twice.gold twice.gold", "target sentence 0 is used twice")
}
