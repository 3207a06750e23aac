package cli

import (
	"encoding/json"
	"image/png"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"beadline/aligner/methods"
	"beadline/session/format"
	"beadline/session/workspace"
)

func TestEveryFormatIsWrittenAndEveryReadableOneScoresAsItsSource(t *testing.T) {
	inSampleFolder(t)
	succeed(t, "align demo.zh.txt demo.en.txt -o auto.beads")
	for _, info := range format.All() {
		if info.Name == format.WordPairs {
			continue // it holds no alignment
		}
		path := filepath.Join(t.TempDir(), "out"+info.Extensions[0])
		succeed(t, "convert auto.beads --format "+string(info.Name)+" -o "+path, "wrote")
		if !info.Readable {
			continue
		}
		// Some formats drop unpaired sentences, which strict recall leaves out too.
		if got := evalJSON(t, "auto.beads "+path).Strict; got.Recall != 1 {
			t.Errorf("%s: %+v", info.Name, got)
		}
	}
}

func TestConvertSaysWhatItLacksAndWhatItLeftOut(t *testing.T) {
	inSampleFolder(t)
	put(t, "a.txt", "Eins.\nZwei.\nDrei.\n")
	put(t, "b.txt", "Deux.\nUn.\n")
	put(t, "x.gold", "[0]:[1]\n[1]:[0]\n[2]:[]\n")
	expect(t, exitFailure, "convert x.gold --format tsv", "--src and --tgt")
	if got := succeed(t, "convert x.gold --src a.txt --tgt b.txt --format tsv"); got != "Eins.\tUn.\nZwei.\tDeux.\nDrei.\t\n" {
		t.Errorf("got %q", got)
	}
	succeed(t, "convert x.gold --src a.txt --tgt b.txt --format tmx", "warning:", "unpaired")
	expect(t, exitFailure, "convert x.gold --confirmed", "no bead is confirmed")
	expect(t, exitFailure, "convert x.gold --force -o x.gold", "is an input")
	if piped := execute(t.Context(), "1 <=> 1,2\n", "convert -"); piped.stdout != "[0]:[0, 1]\n" {
		t.Errorf("from standard input: %+v", piped)
	}
}

func TestDiff(t *testing.T) {
	inSampleFolder(t)
	put(t, "a.gold", exampleGold)
	put(t, "b.gold", exampleTest)
	put(t, "a.src", "Eins.\nZwei und drei.\nVier.\nFünf.\n")
	put(t, "a.tgt", "Un.\nDeux.\nEt trois.\nCinq.\n")
	const want = `stretch 1
  A  [1]:[1, 2]
  B  [1]:[1]  []:[2]
  src 1  Zwei und drei.
  tgt 1  Deux.
  tgt 2  Et trois.

beads in A, a.gold         4
beads in B, b.gold         5
beads in both              3
stretches that differ      1
F1                     0.667
Jaccard                0.500
`
	if got := succeed(t, "diff a.gold b.gold"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	var report diffReport
	must(t, json.Unmarshal([]byte(succeed(t, "diff a.gold b.gold --json")), &report))
	if report.Jaccard != 0.5 || len(report.Differences) != 1 || strings.Join(report.Differences[0].B, " ") != "[1]:[1] []:[2]" {
		t.Errorf("got %+v", report)
	}
}

func TestCurve(t *testing.T) {
	inSampleFolder(t)
	const curve = "curve demo.zh.txt demo.en.txt "
	if rows := strings.Fields(succeed(t, curve+"--cv-step 0.5 --cv-max 2", "chosen CV")); len(rows) != 6 || rows[0] != "cv,r" || !strings.HasPrefix(rows[2], "0.5,0.") {
		t.Errorf("got %q", rows)
	}
	wantAll(t, succeed(t, curve+"--format svg --title Umbrellas"), "<svg", "Umbrellas")
	succeed(t, curve+"-o curve.png")
	_, err := png.DecodeConfig(strings.NewReader(content(t, "curve.png")))
	must(t, err)
}

func TestSettingsReachTheirMethod(t *testing.T) {
	inSampleFolder(t)
	for method, settings := range map[methods.Name][]string{
		methods.GaleChurch:      {"--ratio 1", "--variance 100", "--ignore-paragraphs"},
		methods.Chen:            {"--bootstrap-pairs 5"},
		methods.TransferLexicon: {"--features ctl"},
		methods.Composite:       {"--stage wsl", "--lengths 1:0:0", "--cutoff length=0.1"},
		methods.Bivariate:       {"--cv 30", "--length characters", "--independent target"},
	} {
		align := "align demo.zh.txt demo.en.txt --method " + string(method) + " "
		usual := succeed(t, align)
		for _, setting := range settings {
			if succeed(t, align+setting) == usual {
				t.Errorf("%s changes nothing for %s", setting, method)
			}
		}
	}
}

func TestWordNetIsFoundOrAskedFor(t *testing.T) {
	inSampleFolder(t)
	const align = "align demo.zh.txt demo.en.txt --method composite --stage sem"
	expect(t, exitFailure, align+" --wordnet absent", "absent is not a folder")
	t.Setenv("WNSEARCHDIR", "absent")
	expect(t, exitFailure, align, "WordNet")
	if !isFolder(workspace.DebianWordNet) {
		t.Skip("Debian's wordnet-base is not installed")
	}
	succeed(t, align+" --wordnet "+workspace.DebianWordNet)
}

func TestAnotherToolsAlignmentGetsMarksAndWordPairs(t *testing.T) {
	inSampleFolder(t)
	succeed(t, "align demo.zh.txt demo.en.txt --method bivariate -o other.tmx")
	if page := succeed(t, "convert other.tmx --format html"); !regexp.MustCompile(`>0\.\d\d<`).MatchString(page) {
		t.Errorf("the page shows no probability:\n%s", page)
	}
	succeed(t, "convert other.tmx --no-dict -o learned.words.tsv")
	succeed(t, "align demo.zh.txt demo.en.txt --dict learned.words.tsv", "learned.words.tsv")
}

func TestADictionaryWorksEitherWayRoundAndIsAccountedFor(t *testing.T) {
	inSampleFolder(t)
	put(t, "de-fr.tsv", "Brücke\tpont\nFluss\trivière\nZebra\tzèbre\n")
	put(t, "fr-de.tsv", "pont\tBrücke\nrivière\tFluss\nzèbre\tZebra\n")
	const align = "align bridge.de.txt bridge.fr.txt --no-dict "
	for _, dictionary := range []string{"de-fr.tsv", "fr-de.tsv"} {
		if succeed(t, align+"--dict "+dictionary, "3 entries loaded, 2 of them occur") == succeed(t, align) {
			t.Errorf("%s changes no probability", dictionary)
		}
	}
}

// The files are as other tools and people wrote them.
func TestRealFilesScoreAsTheirTwins(t *testing.T) {
	t.Chdir(shared(t, "."))
	for gold, file := range map[string]string{
		"noisy-en-zh/198706005.gold": "champollion/198706005.gold.align",
		"magazine-hu-en/dtm.gold":    "hunalign/hand.ladder",
		"literary-zh-en/002.gold":    "intertext/dev-anno.002_zh.002_en.xml",
	} {
		if got := evalJSON(t, "corpora/"+gold+" files/"+file).Exact; got.F1 != 1 {
			t.Errorf("%s: %+v", file, got)
		}
	}
}
