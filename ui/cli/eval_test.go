package cli

import (
	"encoding/json"
	"strings"
	"testing"
)

// The example of aligner/eval, where its figures are worked out.
const (
	exampleGold = "[0]:[0]\n[1]:[1, 2]\n[2]:[]\n[3]:[3]\n"
	exampleTest = "[0]:[0]\n[1]:[1]\n[]:[2]\n[2]:[]\n[3]:[3]\n"
)

func evalJSON(t *testing.T, arguments string) (report scoreReport) {
	t.Helper()
	must(t, json.Unmarshal([]byte(succeed(t, "eval --json "+arguments)), &report))
	return report
}

func TestEvalPrintsTheThreeMeasuresAndTheTypes(t *testing.T) {
	inSampleFolder(t)
	put(t, "x.gold", exampleGold)
	put(t, "x.beads", exampleTest)
	const want = `        precision  recall     F1
exact       0.600   0.750  0.667
strict      0.600   0.667  0.632
lax         0.800   1.000  0.889

type  test beads  mismatches  error rate  accuracy  gold beads   recall
1:1            3           1      33.33%    66.67%           2  100.00%
1:0            1           0       0.00%   100.00%           1  100.00%
1:2            0           0           -         -           1    0.00%
0:1            1           1     100.00%     0.00%           0        -
all            5           2      40.00%    60.00%           4   75.00%
`
	if got := succeed(t, "eval x.gold x.beads"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	// Scripts rely on these names.
	compact := strings.Join(strings.Fields(succeed(t, "eval x.gold x.beads --json")), "")
	wantAll(t, compact, `"lax":{"precision":0.8,"recall":1,"f1":0.888`, `"right":4,"test":5,"found":3,"gold":3}`, `"types":{"0:1":`)
}

func TestEvalPoolsFoldersAndGoesOnAfterABadPair(t *testing.T) {
	inSampleFolder(t)
	put(t, "gold/a.gold", exampleGold)
	put(t, "gold/notes.txt", "Not an alignment.")
	put(t, "test/a.beads", exampleTest)
	put(t, "gold/sub/b.gold", exampleGold)
	put(t, "test/sub/b.txt", exampleGold)
	report := evalJSON(t, "gold test")
	if report.Exact.Right != 7 || report.Exact.Test != 9 || len(report.Documents) != 2 || report.Documents[1].Name != "sub/b" {
		t.Errorf("got %+v", report)
	}

	put(t, "gold/c.gold", exampleGold)
	put(t, "gold/d.gold", exampleGold)
	put(t, "test/d.beads", exampleTest+"[4:\n")
	got := expect(t, exitFailure, "eval gold test", "c: test has no alignment", "d.beads, line 6", "2 of 4 documents")
	wantAll(t, got.stdout, "exact       0.778")
}

func TestEvalRefusesDifferentlySplitTexts(t *testing.T) {
	inSampleFolder(t)
	succeed(t, "align bridge.de.txt bridge.fr.txt -o sentences.beads")
	put(t, "lines.src", sample(t, "bridge.de.txt"))
	put(t, "lines.tgt", sample(t, "bridge.fr.txt"))
	succeed(t, "align --presplit lines.src lines.tgt -o lines.beads")
	expect(t, exitFailure, "eval sentences.beads lines.beads", "do not split their texts alike")

	put(t, "a.beads", content(t, "sentences.beads"))
	put(t, "b.beads", content(t, "lines.beads"))
	succeed(t, "eval a.beads b.beads", "warning:", "split differently")
}

func TestEveryCommandFindsGoldInAFolderCalledGold(t *testing.T) {
	inSampleFolder(t)
	put(t, "corpus/one.de.txt", sample(t, "bridge.de.txt"))
	put(t, "corpus/one.fr.txt", sample(t, "bridge.fr.txt"))
	put(t, "corpus/gold/one.txt", sample(t, "bridge.gold"))
	succeed(t, "align corpus -o out")
	if got := evalJSON(t, "corpus out"); len(got.Documents) != 1 || got.Documents[0].Name != "one" || got.Exact.Right == 0 {
		t.Errorf("eval gives %+v", got)
	}
	wantAll(t, succeed(t, "compare corpus -m gale-church"), "gale-church")
	expect(t, exitFailure, "align bridge.de.txt bridge.fr.txt -o corpus/gold/one.txt", "--force")
}

func TestEvalNamesTheRemedyForIndicesThatCountBlankLines(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "ch.src", "Eins.\n\nZwei.\nDrei.\n")
	put(t, "ch.tgt", "Un.\n\nDeux.\nTrois.\n")
	put(t, "ch.gold", "[0]:[0]\n[1]:[1]\n[2]:[2]\n")
	put(t, "theirs/vecalign.txt", "[0]:[0]:0.1\n[1]:[1]:0.0\n[2]:[2]:0.2\n[3]:[3]:0.1\n")
	const command, remedy = "ch.gold theirs/vecalign.txt ", "--src ch.src --tgt ch.tgt"
	expect(t, exitFailure, "eval "+command, "count blank lines", remedy)
	if got := evalJSON(t, command+remedy).Exact; got.F1 != 1 {
		t.Errorf("with the remedy: %+v", got)
	}
}
