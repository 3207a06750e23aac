package cli

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"strings"
	"testing"
)

// inStudyFolder makes a folder "c" of two documents with gold. One has text that is not safe everywhere.
func inStudyFolder(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	put(t, "c/one.src", "船开了。\n他看着那条船。\n没有人回答。\n")
	put(t, "c/one.tgt", "The boat left.\nHe watched.\nIt was a boat.\nNobody answered.\n")
	put(t, "c/one.gold", "[0]:[0]\n[1]:[1, 2]\n[2]:[3]\n")
	put(t, "c/=a_b.src", "=船\x1b[2J在这里\n注\n")
	put(t, "c/=a_b.tgt", "=1+1 \"boat\"\t<b>\n")
	put(t, "c/=a_b.gold", "[0]:[0]\n[1]:[]\n")
}

const inChinese = " --src-lang zh --tgt-lang en"

func TestFindPrintsHitsInEachFormat(t *testing.T) {
	inStudyFolder(t)
	const want = `1                 [船]开了。        |            The [boat] left.
2       他看着那条[船]。            | …hed. It was a [boat].
`
	if got := succeed(t, "find 船 c/one.gold --width 70"+inChinese, "2 hits; likeliest translations: boat 2"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if got := succeed(t, "find 船 c/one.gold -f tsv --sort right"+inChinese); !strings.HasPrefix(got, "one\t2\tsource\t他看着那条\t船\t。\tboat\t他看着那条船。\tHe watched. It was a boat.\n") {
		t.Errorf("got %q", got)
	}
	succeed(t, "find 船 c --with boat --without left", "2 hits in 2 of 2")
	var hit hitReport
	must(t, json.Unmarshal([]byte(succeed(t, "find -E no.ody c --side tgt -f jsonl"+inChinese, "1 hit in 1 of 2 documents")), &hit))
	if hit.Document != "one" || hit.Bead != 3 || hit.Match != "Nobody" || hit.Source != "没有人回答。" || hit.TargetIDs[0] != 3 {
		t.Errorf("got %+v", hit)
	}
	if got := succeed(t, "find boat c --translations -f tsv"+inChinese); got != "船\tsource\tzh\t3\n" {
		t.Errorf("got %q", got)
	}
	if got := succeed(t, "find boa c", "0 hits", "whole words"); got != "" {
		t.Errorf("got %q", got)
	}
}

func TestUsersTextStaysTextInReports(t *testing.T) {
	inStudyFolder(t)
	for _, command := range []string{"find 船 c", "find 船 c -f jsonl", "stats c", "audit c --json"} {
		if got := succeed(t, command); strings.Contains(got, "\x1b") {
			t.Errorf("%s printed an escape: %q", command, got)
		}
	}
	for row := range strings.Lines(succeed(t, "find boat c -f tsv", "--format csv")) {
		if strings.Count(row, "\t") != 8 {
			t.Errorf("got the row %q", row)
		}
	}
	for _, command := range []string{"find boat c", "stats c"} {
		succeed(t, command+" -o out.csv")
		rows, err := csv.NewReader(strings.NewReader(content(t, "out.csv"))).ReadAll()
		must(t, err)
		if cells := "|" + strings.Join(rows[1], "|"); len(rows) != 4 || strings.Contains(cells, "|=") || !strings.Contains(cells, "|'=a_b|") {
			t.Errorf("%s wrote %q", command, rows)
		}
	}
	wantAll(t, succeed(t, "stats c -f md"), `| =a\_b | 2 | 1 |`)
}

func TestStats(t *testing.T) {
	inStudyFolder(t)
	put(t, "c/metadata.tsv", "document\ttitle\none\tThe Ferry\n")
	var figures corpusFigures
	must(t, json.Unmarshal([]byte(succeed(t, "stats c --json", "2 documents: 2 from gold")), &figures))
	one, total := figures.Documents[1], figures.Total
	if one.Source.Tokens != 14 || one.Target.Tokens != 11 || math.Abs(*one.LengthRatio-48.0/17) > 1e-9 || one.Metadata["title"] != "The Ferry" ||
		total.Beads != 5 || total.Types["1:1"] != 3 || total.Types["1:0"] != 1 || total.Source.Sentences != 5 || total.ExpectedErrors != nil {
		t.Errorf("got %+v", figures)
	}
	wantAll(t, strings.Join(strings.Fields(succeed(t, "stats c")), " "), "one 3 4 14 11 2.82", "2 documents 5 3 1 0 0 1 0 0 share 60.0% 20.0%", "one gold - -")

	put(t, "pairs.tsv", "Eins. Zwei.\tOne and two.\nDrei.\tThree.\n")
	wantAll(t, strings.Join(strings.Fields(succeed(t, "stats pairs.tsv")), " "), "counts as one sentence")
	succeed(t, "stats pairs.tsv --json", "counts as one sentence")

	put(t, "fresh/demo.zh.txt", sample(t, "demo.zh.txt"))
	put(t, "fresh/demo.en.txt", sample(t, "demo.en.txt"))
	must(t, json.Unmarshal([]byte(succeed(t, "stats fresh --json --brief")), &figures))
	if total = figures.Total; len(figures.Documents) != 0 || total.Unscored != 0 || *total.ExpectedErrors <= 0 || *total.ExpectedErrors > float64(total.Beads)/4 {
		t.Errorf("got %+v", figures)
	}
}

func TestOneUnreadableDocumentDoesNotStopAStudy(t *testing.T) {
	inStudyFolder(t)
	put(t, "c/broken.de.txt", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x00\x01")
	put(t, "c/broken.en.txt", "A text.\n")
	for command, want := range map[string]string{"find nobody c": "[Nobody]", "stats c": "lack 1 document", "audit c --json": `"beads": 5`} {
		wantAll(t, expect(t, exitFailure, command, "broken.de.txt", "1 of 3 documents").stdout, want)
	}
}

func TestWrongUsageOfTheStudyCommands(t *testing.T) {
	inStudyFolder(t)
	for command, message := range map[string]string{
		"find boat":                "got 1 argument",
		"find -E ( c":              "not a regular expression",
		"find * c":                 "every word",
		"find a c --side left":     "source, target or both",
		"find a c --sort up":       "left, right",
		"find a c --width 3":       "--width",
		"find a c -o hits.xlsx":    "--format",
		"stats c -f tmx":           "markdown, csv or json",
		"stats c --json -f csv":    "keep one",
		"audit c --sample 0":       "at least 1",
		"audit -":                  "--session",
		"diff c c/one.gold":        "is a file",
		"diff c c --review":        "two files at a time",
		"diff - c/one.gold -":      "only one",
		"diff a b --review --json": "no use",
	} {
		expect(t, exitUsage, command, message)
	}
	expect(t, exitFailure, "stats c -f csv -o c/one.gold", "input")
}

// putAnnotators writes the worked example of docs/commands/diff.md.
func putAnnotators(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	put(t, "a/x.gold", "[0]:[0]\n[1]:[1, 2]\n[2]:[3]\n[3]:[4]\n")
	put(t, "b/x.gold", "[0]:[0]\n[1]:[1]\n[2]:[2, 3]\n[3]:[4]\n")
	put(t, "c/x.gold", "[0]:[0]\n[1]:[1, 2]\n[2, 3]:[3, 4]\n")
}

func TestAgreementOfThreeAnnotators(t *testing.T) {
	putAnnotators(t)
	const want = `stretch 1
  A  [1]:[1, 2]  [2]:[3]  [3]:[4]
  B  [1]:[1]  [2]:[2, 3]  [3]:[4]
  C  [1]:[1, 2]  [2, 3]:[3, 4]

beads in A, a/x.gold        4
beads in B, b/x.gold        4
beads in C, c/x.gold        3
beads in all                1
stretches that differ       1
F1 of A and B           0.500
F1 of A and C           0.571
F1 of B and C           0.286
F1                      0.455
Jaccard                 0.294
kappa for links         0.672
kappa for boundaries   -0.050
`
	if got := succeed(t, "diff a/x.gold b/x.gold c/x.gold"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	succeed(t, "diff a/x.gold b/x.gold", "0.733 for links")
	wantAll(t, succeed(t, "diff a/x.gold b/x.gold --kappa --brief"), "0.733")
	wantAll(t, succeed(t, "diff a/x.gold b/x.gold --json"), `"kappa": 0.733`)
}

func TestAgreementOverFolders(t *testing.T) {
	putAnnotators(t)
	for _, folder := range []string{"a", "b", "c"} {
		put(t, folder+"/part/y.gold", "[0]:[0]\n[1]:[1]\n")
		put(t, folder+"/z.gold", "[0]:[0]\n")
	}
	put(t, "b/z.gold", "[0]:[0]\n[1]:[1]\n[2]:[\n[3]:[3]\n")
	put(t, "a/alone.gold", "[0]:[0]\n")
	var report agreementReport
	must(t, json.Unmarshal([]byte(expect(t, exitFailure, "diff a b c --json", "alone is left out", "z.gold", "1 of 3 documents").stdout), &report))
	// Pooled, 23 of 72 answers are yes, and 8 of 72 pairs of answers differ.
	want := 1 - (8.0/72)/(2*23.0/72*49/72)
	if len(report.Documents) != 2 || report.Shared != 3 || math.Abs(*report.Kappa-want) > 1e-12 || report.Documents[0].BoundaryKappa != nil {
		t.Errorf("got %+v", report)
	}
	wantAll(t, succeed(t, "diff a c"), "x, stretch 1", "part/y", "kappa for links")
	put(t, "d/other.gold", "[0]:[0]\n")
	expect(t, exitFailure, "diff a d", "no alignment of the same name")
}
