package cli

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding/simplifiedchinese"
)

func TestAlignPrintsBeadsAndSaysWhatItDetected(t *testing.T) {
	inSampleFolder(t)
	beads := succeed(t, "align demo.zh.txt demo.en.txt", "demo.zh.txt: ", ", zh", ", en, UTF-8")
	if !regexp.MustCompile(`\A(\[[\d, ]*\]:\[[\d, ]*\]:[01]\.\d{3}\n)+\z`).MatchString(beads) {
		t.Errorf("not beads with probabilities:\n%s", beads)
	}
	if quiet := expect(t, exitSuccess, "align -q --format beads demo.zh.txt -o - demo.en.txt"); quiet.stdout != beads || quiet.stderr != "" {
		t.Errorf("with --quiet and flags among the files: %+v", quiet)
	}
	if piped := execute(t.Context(), sample(t, "demo.en.txt"), "align demo.zh.txt -"); piped.stdout != beads {
		t.Errorf("from standard input: %+v", piped)
	}
}

func TestEncodingsAreDetectedOrNamedForEachSide(t *testing.T) {
	inSampleFolder(t)
	want := succeed(t, "align demo.zh.txt demo.en.txt --format tsv")
	encoded, err := simplifiedchinese.GB18030.NewEncoder().String(sample(t, "demo.zh.txt"))
	must(t, err)
	put(t, "gb.txt", encoded)
	for _, flags := range []string{"", "--src-encoding gb18030", "--encoding gb18030 --tgt-encoding utf-8"} {
		if succeed(t, "align gb.txt demo.en.txt --format tsv "+flags, "GB") != want {
			t.Errorf("with %q the result differs from that of the UTF-8 file", flags)
		}
	}
}

func TestAnIndexFileGetsItsSentencesWhenTheProgramSplitThem(t *testing.T) {
	inSampleFolder(t)
	succeed(t, "align bridge.de.txt bridge.fr.txt -o auto.beads", "wrote auto.beads, auto.src, auto.tgt")
	if again := succeed(t, "align --presplit auto.src auto.tgt"); again != content(t, "auto.beads") {
		t.Errorf("the sentence files align differently:\n%s", again)
	}
	succeed(t, "align --presplit auto.src auto.tgt -o other.beads", "wrote other.beads\n")
}

func TestWhatMayBeOverwritten(t *testing.T) {
	inSampleFolder(t)
	const align = "align bridge.de.txt bridge.fr.txt "
	put(t, "words.tsv", "Brücke\tpont\n")
	must(t, os.Link("bridge.fr.txt", "link.txt"))
	for _, input := range []string{"bridge.de.txt", "./bridge.fr.txt", "link.txt", "words.tsv"} {
		before := content(t, input)
		expect(t, exitFailure, align+"--dict words.tsv --force -o "+input, input+" is an input")
		if content(t, input) != before {
			t.Errorf("%s was changed", input)
		}
	}

	put(t, "named.tsv", "an earlier result")
	succeed(t, align+"-o named.tsv")
	wantAll(t, content(t, "named.tsv"), "Brücke")

	for output, precious := range map[string]string{"checked.gold": "checked.gold", "mine.beads": "mine.tgt"} {
		put(t, precious, "someone's work")
		expect(t, exitFailure, align+"-o "+output, precious+" exists", "--force")
		if _, err := os.Stat(strings.Split(output, ".")[0] + ".src"); err == nil || content(t, precious) != "someone's work" {
			t.Errorf("a refused -o %s still wrote something", output)
		}
		succeed(t, align+"--force -o "+output)
		succeed(t, align+"-o "+output) // the same bytes again harm no one
	}
}

func TestAlignAFolder(t *testing.T) {
	inSampleFolder(t)
	for _, name := range []string{"corpus/a", "corpus/sub/b", "corpus/c"} {
		put(t, name+".de.txt", sample(t, "bridge.de.txt"))
		put(t, name+".fr.txt", sample(t, "bridge.fr.txt"))
	}
	put(t, "corpus/c.fr.txt", "")
	put(t, "corpus/stray.txt", "No partner.")
	const align = "align corpus -o out --format tsv "

	expect(t, exitFailure, align, "c.fr.txt is empty", "stray.txt", "2 aligned, 0 done before, 1 failed")
	alone := succeed(t, "align bridge.de.txt bridge.fr.txt --format tsv")
	if content(t, "out/a.tsv") != alone || content(t, "out/sub/b.tsv") != alone {
		t.Error("a pair in a folder is aligned differently from one by itself")
	}

	put(t, "corpus/c.fr.txt", sample(t, "bridge.fr.txt"))
	succeed(t, align, "1 aligned, 2 done before")
	put(t, "corpus/a.fr.txt", sample(t, "bridge.fr.txt")+"\nFin.\n")
	must(t, os.Remove("out/c.tsv"))
	succeed(t, align, "2 aligned, 1 done before")
	wantAll(t, content(t, "out/a.tsv"), "Fin.")

	put(t, "out/a.tsv", "corrected by the user")
	succeed(t, align, "0 aligned, 3 done before")
	expect(t, exitFailure, align+"--method bivariate", "a.tsv exists", "2 aligned, 0 done before, 1 failed")
	if content(t, "out/a.tsv") != "corrected by the user" {
		t.Error("a result that the user had changed was replaced")
	}

	ledger := content(t, "out/.beadline-done")
	put(t, "out/.beadline-done", ledger[:len(ledger)-9])
	expect(t, exitFailure, align+"--method bivariate", "1 aligned, 1 done before, 1 failed")
	succeed(t, align+"--method bivariate --force", "3 aligned")
}

func TestAlignTwoFolders(t *testing.T) {
	inSampleFolder(t)
	put(t, "german/one.txt", sample(t, "bridge.de.txt"))
	put(t, "french/one.txt", sample(t, "bridge.fr.txt"))
	put(t, "gold/one.gold", sample(t, "bridge.gold"))
	succeed(t, "align german french -o out", "1 aligned")
	wantAll(t, succeed(t, "eval gold out"), "one ", "exact")
}

func TestResultsInsideTheCorpusAreNotAlignedAgain(t *testing.T) {
	inSampleFolder(t)
	succeed(t, "align . -o out --format moses", "2 aligned")
	succeed(t, "align . -o out --format moses --method bivariate", "2 aligned, 0 done before, 0 failed")
}

func TestAFolderIsAlignedIntoOneFileIfItsNameSaysSo(t *testing.T) {
	inSampleFolder(t)
	for _, name := range []string{"corpus/a", "corpus/b"} {
		put(t, name+".de.txt", sample(t, "bridge.de.txt")+"\nEnde von "+name+".\n")
		put(t, name+".fr.txt", sample(t, "bridge.fr.txt")+"\nFin de "+name+".\n")
	}
	put(t, "corpus/metadata.csv", "document,title\nb,Der zweite Steg\n")
	succeed(t, "align corpus -o all.tmx")
	wantAll(t, content(t, "all.tmx"), "Ende von corpus/a", "Ende von corpus/b", "Der zweite Steg")

	// What is written inside the folder is not taken for texts afterwards.
	succeed(t, "align corpus -o corpus/all.xces")
	succeed(t, "align corpus -o corpus/lines.moses")
	succeed(t, "align corpus -o out", "out: 2 aligned")
}

func TestAligningAFolderWarnsThatItsReviewsAreNotUsed(t *testing.T) {
	inSampleFolder(t)
	if got := expect(t, exitSuccess, "align . -o out"); strings.Contains(got.stderr, "convert") {
		t.Errorf("with no review it says: %s", got.stderr)
	}
	sit(t, "bridge.fr.txt bridge.de.txt")
	for _, output := range []string{"out", "all.tsv"} {
		succeed(t, "align -q . -o "+output, "warning: the results lack the corrections in the reviews of 1 pair (bridge)", "'beadline convert . -o")
	}
}

func TestASplitTextReadsTheSameWithPresplit(t *testing.T) {
	inSampleFolder(t)
	succeed(t, "split demo.zh.txt -o zh.txt", "demo.zh.txt: ", ", zh")
	put(t, "en.txt", succeed(t, "split --lang en demo.en.txt"))
	if got, want := succeed(t, "align --presplit zh.txt en.txt -f jsonl"), succeed(t, "align demo.zh.txt demo.en.txt -f jsonl"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	expect(t, exitFailure, "split demo.zh.txt -o demo.zh.txt", "is an input")
}
