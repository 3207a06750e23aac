//go:build unix

package cli

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"beadline/session"
)

const (
	reviewDemo = "demo.zh.txt demo.en.txt"
	anyBead    = `bead (\d+) of (\d+)\b`
)

// place reads the submatches of anyBead.
func place(match []string) (bead, beads int) {
	bead, _ = strconv.Atoi(match[1])
	beads, _ = strconv.Atoi(match[2])
	return bead, beads
}

func atBead(bead, beads int) string { return fmt.Sprintf(`bead %d of %d\b`, bead, beads) }

func folderContent(t *testing.T, folder string) string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	must(t, err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return strings.Join(names, " ")
}

func TestReviewFromTextsToScoredGold(t *testing.T) {
	inSampleFolder(t)
	term := inTerminal(t, reviewDemo)
	term.await(`bead 1 of`)
	term.press("z", `leaves its neighbours`) // no realignment, so that each edit changes the count by just one
	bead, beads := place(term.press("n", `bead ([2-9]|\d\d+) of (\d+)\b`))
	term.await(`\? \d:\d[^\n]*\n▌`) // the bead under the cursor has the mark of doubt

	term.press("m", atBead(bead, beads-1))
	term.press("s", `Split \d+:\d+ into`)
	term.press("\r", fmt.Sprintf(`bead \d+ of %d\b`, beads))
	term.press("u", atBead(bead, beads-1))

	term.press("c", `would change`)
	term.press("g", `CV 0\.0 .* [1-9]\d* of \d+ beads would change`)
	term.press("\r", `Apply CV 0\.0\?`)
	term.press("2", `Applied CV`)
	term.press("g\r", `bead 2 of`)
	_, beads = place(term.press("jjj", `bead (5) of (\d+)\b`))
	term.press("w", fmt.Sprintf(`Wrote demo.gold: %d beads, %d still unconfirmed`, beads, beads-1))
	if output := term.end("q", exitSuccess); query.MatchString(output) {
		t.Errorf("the reviewer sent the query %q", query.FindString(output))
	}

	term = inTerminal(t, reviewDemo)
	term.await(atBead(5, beads))
	term.press("u", `Undid: confirm`)
	term.press("\x12", `Redid: confirm`)
	wantAll(t, term.end("q", exitSuccess), fmt.Sprintf("demo.beadline: 1 of %d beads confirmed", beads))

	automatic := succeed(t, "align "+reviewDemo)
	put(t, "automatic.beads", automatic)
	same := 0
	for line := range strings.Lines(content(t, "demo.gold")) {
		if strings.Contains("\n"+automatic, "\n"+strings.TrimSpace(line)+":") {
			same++
		}
	}
	if got := evalJSON(t, "demo.gold automatic.beads").Exact; got.Gold != beads || got.Right != same || same == beads || same == 0 {
		t.Errorf("eval gives %+v, where %d of the %d gold beads are in the automatic alignment", got, same, beads)
	}
	if got := evalJSON(t, "demo.gold demo.beadline").Exact; got.F1 != 1 {
		t.Errorf("the review scores %+v against the gold that it wrote", got)
	}
	if got := evalJSON(t, "--confirmed demo.beadline demo.gold").Exact; got.Gold != 1 || got.Test != 1 {
		t.Errorf("one bead is confirmed, but --confirmed scores %+v", got)
	}
}

func TestNoShownEditIsLostToASignal(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGHUP, syscall.SIGKILL, syscall.SIGTERM} {
		t.Run(signal.String(), func(t *testing.T) {
			inSampleFolder(t)
			term := inTerminal(t, reviewDemo)
			term.await(`bead 1 of`)
			_, beads := place(term.press("z\r\r", `bead (3) of (\d+)\b`))
			term.press("m", atBead(3, beads-1))
			must(t, term.process.Process.Signal(signal))
			<-term.ended

			term = inTerminal(t, reviewDemo)
			term.await(atBead(3, beads-1))
			term.press("u", atBead(3, beads))
			wantAll(t, term.end("q", exitSuccess), fmt.Sprintf("2 of %d beads confirmed", beads))
		})
	}
}

func TestASecondProcessIsRefusedOrReadOnly(t *testing.T) {
	inSampleFolder(t)
	first := inTerminal(t, reviewDemo)
	first.await(`bead 1 of`)
	_, beads := place(first.press("z\r", `bead (2) of (\d+)\b`))

	for _, command := range []string{reviewDemo, "demo.beadline"} {
		wantAll(t, inTerminal(t, command).end("", exitFailure), "demo.beadline", "--read-only")
	}
	second := inTerminal(t, "demo.beadline --read-only")
	second.await(atBead(2, beads))
	second.press("m", `open read-only`)
	second.end("q", exitSuccess)
	if got := evalJSON(t, "--confirmed demo.beadline demo.beadline").Exact.Gold; got != 1 {
		t.Errorf("eval sees %d confirmed beads in the open review, want 1", got)
	}

	first.press("m", atBead(2, beads-1))
	first.end("q", exitSuccess)
}

func TestTheDemoLeavesOnlyTheGoldThatIsAskedFor(t *testing.T) {
	for keys, want := range map[string]string{"": "", "w": ".demo.gold.texts demo.gold demo.src demo.tgt"} {
		t.Chdir(t.TempDir())
		term := inTerminal(t, "demo")
		term.await(`修伞的人`)
		term.press(keys+"j", `bead 2 of`)
		term.end("q", exitSuccess)
		if got := folderContent(t, "."); got != want {
			t.Errorf("after the keys %q the folder has %q, want %q", keys, got, want)
		}
	}
}

// visit opens the reviewer, confirms a bead, quits, and returns all that was printed.
func visit(t *testing.T, command string) string {
	t.Helper()
	term := inTerminal(t, command)
	bead, _ := place(term.await(anyBead))
	term.press("\r", fmt.Sprintf(`bead %d of`, bead+1))
	return term.end("q", exitSuccess)
}

func TestTheSameTextsFindTheirReviewAndOthersDoNot(t *testing.T) {
	inSampleFolder(t)
	put(t, "demo.fr.txt", sample(t, "bridge.fr.txt"))
	wantAll(t, visit(t, reviewDemo), "demo.beadline: 1 of")
	wantAll(t, visit(t, "demo.zh.txt demo.fr.txt"), "demo.zh-fr.beadline: 1 of")
	wantAll(t, visit(t, "./demo.zh.txt demo.fr.txt --method bivariate"), "demo.zh-fr.beadline: 2 of", "began without --method bivariate")
	wantAll(t, inTerminal(t, "bridge.de.txt bridge.fr.txt --session demo.beadline").end("", exitFailure), "review of other files")

	put(t, "demo.en.txt", sample(t, "demo.en.txt")+"\nThe End.\n")
	wantAll(t, visit(t, reviewDemo), "demo.beadline: 2 of", "demo.en.txt has changed")
	must(t, os.Remove("demo.en.txt"))
	wantAll(t, visit(t, reviewDemo), "demo.beadline: 3 of")
}

func TestAPipedTextIsKnownByItsContent(t *testing.T) {
	inSampleFolder(t)
	for _, want := range []string{"1 of", "2 of"} {
		process := binary(t, "bridge.de.txt - --session piped.beadline")
		process.Args = slices.Concat([]string{"sh", "-c", `cat bridge.fr.txt | "$@"`, "sh"}, process.Args)
		process.Path = "/bin/sh"
		term := startTerminal(t, process)
		bead, _ := place(term.await(anyBead))
		term.press("\r", fmt.Sprintf(`bead %d of`, bead+1))
		wantAll(t, term.end("q", exitSuccess), "piped.beadline: "+want)
	}
}

func TestADamagedReviewIsNamedAndLeftAlone(t *testing.T) {
	inSampleFolder(t)
	visit(t, reviewDemo)
	damaged := strings.Replace(content(t, "demo.beadline"), "\t", "\x00", 20)
	put(t, "demo.beadline", damaged)
	wantAll(t, inTerminal(t, reviewDemo).end("", exitFailure), "demo.beadline is damaged")
	expect(t, exitFailure, "align "+reviewDemo+" --force --format tsv -o demo.beadline", "is a review")
	if content(t, "demo.beadline") != damaged {
		t.Error("the file was changed")
	}
}

func TestFlagsAndConfigReachTheReviewAndItsExports(t *testing.T) {
	inSampleFolder(t)
	put(t, "ja.txt", "東京大学。\n京都大学。\n")
	put(t, "en.txt", "The University of Tokyo.\nKyoto University.\n")
	put(t, "words.tsv", "大学\tuniversity\n")
	put(t, "config.toml", "annotator = \"A. Reader\"\ndictionaries = [\"words.tsv\"]\n")
	visit(t, "ja.txt en.txt --presplit --src-lang ja --config config.toml --session kept.beadline")

	term := inTerminal(t, "kept.beadline --gold out.gold")
	term.await(anyBead)
	term.press("w", `Wrote out.gold`)
	term.end("q", exitSuccess)
	if got := content(t, "out.gold"); got != "[0]:[0]\n[1]:[1]\n" || exists("out.src") {
		t.Errorf("the gold is %q; out.src, which presplit texts do not need, exists: %v", got, exists("out.src"))
	}
	wantAll(t, succeed(t, "convert kept.beadline --format tmx"), `srclang="ja"`, `xml:lang="ja"`)
	review, err := session.OpenReadOnly("kept.beadline")
	must(t, err)
	if by, dictionaries := review.Bead(0).ConfirmedBy, review.Setup().Paths(session.DictionaryFile); by != "A. Reader" || len(dictionaries) != 1 {
		t.Errorf("confirmed by %q, with the dictionaries %v", by, dictionaries)
	}
}

func TestAnotherToolsFileOpensAndResumes(t *testing.T) {
	inSampleFolder(t)
	succeed(t, "align bridge.de.txt bridge.fr.txt -o memory.tmx")
	before := content(t, "memory.tmx")
	wantAll(t, visit(t, "memory.tmx"), "memory.beadline: 1 of")
	wantAll(t, visit(t, "memory.tmx"), "memory.beadline: 2 of")
	if content(t, "memory.tmx") != before {
		t.Error("the imported file was changed")
	}
	put(t, "lonely.gold", "[0]:[0]\n")
	wantAll(t, inTerminal(t, "lonely.gold").end("", exitFailure), "--src and --tgt")
}

func TestAFolderShowsAndOpensTheReviewsOfItsPairs(t *testing.T) {
	inSampleFolder(t)
	visit(t, "demo.en.txt demo.zh.txt") // the other way round from the folder's pairing
	term := inTerminal(t, ".")
	term.await(`(?s)bridge .*not started.*demo .* 1 of \d+`)
	term.press("\r", `bead 1 of`)
	term.press("\r\r", `bead 3 of`)
	term.press("q", `bridge .* 2 of \d+`)
	term.press("j\r", `bead 2 of`)
	term.press("q", `pair 2 of 2`)
	term.end("q", exitSuccess)
	wantAll(t, visit(t, "bridge.de.txt bridge.fr.txt"), "bridge.beadline: 3 of")
}

func TestSettlingTwoAlignments(t *testing.T) {
	inSampleFolder(t)
	put(t, "a.src", "Eins.\nZwei und drei.\nVier.\nFünf.\nSechs.\n")
	put(t, "a.tgt", "Un.\nDeux.\nEt trois.\nQuatre.\nCinq.\nSix.\n")
	put(t, "a.gold", "[0]:[0]\n[1]:[1, 2]\n[2]:[3]\n[3, 4]:[4, 5]\n")
	put(t, "b.gold", "[0]:[0]\n[1]:[1]\n[]:[2]\n[2]:[3]\n[3]:[4]\n[4]:[5]\n")
	const settle = "diff a.gold b.gold --review --gold settled.gold"
	term := inTerminal(t, settle)
	term.await(`1 of 2`)
	wantAll(t, term.end("aq", exitSuccess), "a-vs-b.beadline: 3 of 4")

	term = inTerminal(t, settle)
	term.await(`Sechs`)
	term.end("Gbwq", exitSuccess)
	if got := content(t, "settled.gold"); got != "[0]:[0]\n[1]:[1, 2]\n[2]:[3]\n[3]:[4]\n[4]:[5]\n" {
		t.Errorf("got\n%s", got)
	}
}

func TestAFolderOfThreeLanguagesOpensATranslationWithTheOthers(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "bridge.de.txt", sample(t, "bridge.de.txt"))
	put(t, "bridge.fr.txt", sample(t, "bridge.fr.txt"))
	put(t, "bridge.it.txt", strings.ReplaceAll(sample(t, "bridge.fr.txt"), "pont", "viadotto"))
	term := inTerminal(t, ". --src-lang de")
	term.await(`(?s)bridge .*not started.*bridge\.it .*not started`)
	term.press("j\r", `bead 1 of`)
	term.await(`(?s)viadotto.* pont\b| pont\b.*viadotto`)
	term.press("\r", `bead 2 of`)
	term.press("q", `(?s)bridge .* 0 of \d+.*bridge\.it .* 1 of \d+`)
	term.end("q", exitSuccess)
	wantAll(t, succeed(t, "convert bridge.de-it.beadline --confirmed --format tsv")+succeed(t, "convert bridge.beadline --format tsv"), "viadotto", " pont")
}
