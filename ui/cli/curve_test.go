package cli

import (
	"os"
	"strings"
	"testing"

	"beadline/session"
	"beadline/session/workspace"
)

const demoCurve = "curve demo.zh.txt demo.en.txt "

// withDemoGold is inSampleFolder with the demo's gold file.
func withDemoGold(t *testing.T) {
	t.Helper()
	inSampleFolder(t)
	put(t, "demo.gold", sample(t, "demo.gold"))
}

// confirmDemo confirms the first beads of the demo, after joining its first two target sentences if asked.
func confirmDemo(t *testing.T, confirmed int, join bool) {
	t.Helper()
	files := workspace.New(nil, nil)
	subject := workspace.Pair("demo.zh.txt", "demo.en.txt")
	subject.Start = files.StartPair("demo.zh.txt", "demo.en.txt", workspace.Reading{}, func() (*workspace.Aligner, error) { return &workspace.Aligner{}, nil })
	review, _, err := files.Open(t.Context(), subject, workspace.OpenOptions{})
	must(t, err)
	if join {
		_, err = review.JoinSentences(1, 0)
		must(t, err)
	}
	_, err = review.ConfirmRange(0, confirmed)
	must(t, err)
	must(t, review.Close())
}

func TestCurveWithGoldAgreesWithEval(t *testing.T) {
	withDemoGold(t)
	table := succeed(t, demoCurve+"--gold demo.gold --cv-step 0.5", "at the chosen CV", "against 68 gold beads")
	rows := strings.Fields(table)
	if rows[0] != "cv,r,f1" || !strings.HasPrefix(rows[3], "1.0,") {
		t.Fatalf("got %q", rows)
	}
	succeed(t, "align demo.zh.txt demo.en.txt -m bivariate --cv 1 -o one.beads")
	wantAll(t, succeed(t, "eval demo.gold one.beads --json"), strings.Split(rows[3], ",")[2][:6])

	succeed(t, "convert demo.gold --src demo.zh.txt --tgt demo.en.txt -o gold.jsonl")
	if again := succeed(t, demoCurve+"--gold gold.jsonl --cv-step 0.5"); again != table {
		t.Errorf("the same gold in another format gave\n%s", again)
	}
	expect(t, exitFailure, demoCurve+"--gold gold.jsonl --presplit", "do not split their texts alike")
	expect(t, exitFailure, demoCurve+"--gold demo.gold --presplit", "do not split their texts alike")
}

func TestAReviewsConfirmedBeadsServeAsGold(t *testing.T) {
	withDemoGold(t)
	const review = "demo" + session.Extension
	confirmDemo(t, 0, false)
	expect(t, exitFailure, demoCurve+"--gold "+review, "no confirmed bead")
	if table := succeed(t, "curve "+review); !strings.HasPrefix(table, "cv,r\n") {
		t.Errorf("got %.40q", table)
	}
	confirmDemo(t, 20, true)
	alone := succeed(t, "curve "+review, "against 20 confirmed beads")
	if named := succeed(t, demoCurve+"--gold "+review, "taking the sentences as"); named != alone || !strings.HasPrefix(alone, "cv,r,f1\n") {
		t.Errorf("got\n%s\nand\n%s", alone, named)
	}
	wantAll(t, succeed(t, "curve "+review+" --plot scatter -f svg"), "beads outside")
	wantAll(t, succeed(t, demoCurve+"--plot path --gold demo.gold -f svg"), "Drift", ">gold<")
	expect(t, exitUsage, demoCurve+"--plot pie", "curve, scatter and path")
}

func TestAFolderGivesACurveForEachDocument(t *testing.T) {
	withDemoGold(t)
	must(t, os.Mkdir("book", 0o777))
	for _, name := range []string{"1", "2", "3"} {
		put(t, "book/"+name+".zh.txt", content(t, "demo.zh.txt"))
		put(t, "book/"+name+".en.txt", content(t, "demo.en.txt"))
	}
	put(t, "book/1.gold", content(t, "demo.gold"))
	alone := strings.Fields(succeed(t, demoCurve+"--gold demo.gold"))[1]
	table := succeed(t, "curve book", "mean F1 of 1 document")
	wantAll(t, table, "document,cv,r,f1\n1,"+alone+"\n", "\n2,"+alone[:strings.LastIndex(alone, ",")+1]+"\n", "\n3,")
	wantAll(t, succeed(t, "curve book -f svg"), ">1<", ">2<", ">3<")

	put(t, "book/3.en.txt", "")
	expect(t, exitFailure, "curve book -f svg -o figures", "3.en.txt", "1 of 3 documents could not be plotted")
	wantAll(t, content(t, "figures/1.curve.svg"), "F1 against gold")
	wantAll(t, content(t, "figures/2.curve.svg"), "Correlation")
}
