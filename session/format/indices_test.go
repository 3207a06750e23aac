package format

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"beadline/aligner"
)

func TestIndexFormats(t *testing.T) {
	const english, chinese = "One.\nTwo.\n\nThree.\n", "一。\n\n二和三。\n"
	for name, c := range map[string]struct {
		files        []string
		want, notice string
	}{
		"beads, with no texts":      {files: []string{"a.gold", "[0]:[0]\n\n[2, 1]:[1]:0.5\n[]:[]\n[] : [2]"}, want: "[0]:[0] [1,2]:[1] []:[2]"},
		"Bertalign under NumPy 2":   {files: []string{"a.txt", "[np.int64(0), np.int64(1)]:[np.int64(0)]\n"}, want: "[0,1]:[0]"},
		"blank lines not counted":   {files: []string{"a.gold", "[0]:[0]\n[1, 2]:[1]\n", "a.src", english, "a.tgt", chinese}, want: "[0]:[0] [1,2]:[1]"},
		"Vecalign counts each line": {[]string{"a.gold", "[0]:[0]:0.1\n[]:[1]:0\n[1, 2, 3]:[2]:1.7\n", "a.src", english, "a.tgt", chinese}, "[0]:[0] [1,2]:[1]", "count the blank lines"},
		"a sentence used twice":     {[]string{"a.gold", "[0]:[0]\n[1]:[0, 1]\n"}, "[0]:[0] [1]:[0,1]", "target sentence 0 is used twice, in [0]:[0] and in [1]:[0, 1]"},
		"Champollion":               {files: []string{"a.txt", "omitted <=> 1 \n5,1,3 <=> 2\n2 <=> omitted\n"}, want: "[]:[0] [0,2,4]:[1] [1]:[]"},
		"texts found by length":     {[]string{"a.gold.align", "1 <=> 1\n2,3 <=> 2\n", "a.c.txt", chinese, "a.e.txt", english}, "[0]:[0] [1,2]:[1]", "took a.e.txt as the source"},
		"ladder, with no texts":     {files: []string{"a.txt", "0 0\n1 1\n1 1\n3 2\n"}, want: "[0]:[0] [1,2]:[1]"},
		"ladder with no last rung":  {files: []string{"a.ladder", "0\t0\t0.3\n1\t1\t-0.3\n1\t2\t1.2\n", "a.src", english, "a.tgt", chinese}, want: "[0]:[0] [1,2]:[1]"},
		"ladder with a phantom line": {
			files: []string{"a.ladder", "0 0\n1 1\n4 3\n5 4\n", "a.src", english, "a.tgt", chinese}, want: "[0]:[0] [1,2]:[1]",
		},
		"ladder with <p>": {
			files: []string{"a.ladder", "0 0\n1 1\n2 2\n3 3\n", "a.src", "<p>\nOne.\nTwo.\n", "a.tgt", "<p>\n一。\n二。\n"}, want: "[0]:[0] [1]:[1]",
		},
	} {
		t.Run(name, func(t *testing.T) {
			document := readFirst(t, c.files...)
			wantEqual(t, "beads", spell(document.Beads), c.want)
			wantEqual(t, "has texts", document.Bitext != nil, len(c.files) > 2)
			wantMention(t, document.Notices, c.notice)
		})
	}
}

func TestThirdFieldIsAProbabilityOnlyOnRequest(t *testing.T) {
	for _, c := range []struct {
		content         string
		asked, isScored bool
	}{
		{"[0]:[0]:0.25\n", false, false},
		{"[0]:[0]:0.25\n", true, true},
		{"[0]:[0]:0.25\n[1]:[1]:1.25\n", true, false},
	} {
		document, err := Parse("standard input", []byte(c.content), ReadOptions{Probabilities: c.asked})
		if err != nil {
			t.Fatal(err)
		}
		wantEqual(t, c.content, document.Beads[0].Scored, c.isScored)
	}
}

func TestTextsOfEqualLengthAreNotGuessed(t *testing.T) {
	document := readFirst(t, "a.ladder", "0 0\n1 1\n", "en.sen", "One.\n", "hu.sen", "Egy.\n")
	wantEqual(t, "has texts", document.Bitext != nil, false)
}

func TestNamedTexts(t *testing.T) {
	folder := folderWith(t, "a.beads", "[0, 1]:[0]\n[2]:[1]\n", "en.txt", "It rained. We left. Then it cleared.\n", "ja.txt", "東京大学。\n大学。\n")
	options := ReadOptions{Source: TextOptions{Path: filepath.Join(folder, "en.txt")}, Target: TextOptions{Path: filepath.Join(folder, "ja.txt"), Language: "ja"}}
	document := mustRead(t, filepath.Join(folder, "a.beads"), options)
	wantPairs(t, document, "It rained. We left. → 東京大学。", "Then it cleared. → 大学。")
	wantEqual(t, "inputs", len(document.Inputs), 3)
	for _, name := range []Name{TMX, CSV, JSONL, HTML} {
		wantMention(t, []string{strings.ReplaceAll(rendered(t, name, document, RenderOptions{}), "(ja)", `"ja"`)}, `"ja"`)
	}

	options.Target.Path = ""
	_, err := Read(filepath.Join(folder, "a.beads"), options)
	wantError(t, err, "--src and --tgt")
}

func TestBadFilesAreNamedWithThePlace(t *testing.T) {
	for _, c := range []struct {
		files []string
		want  string
	}{
		{[]string{"a.gold", " \n"}, "a.gold is empty"},
		{[]string{"a.gold", "[0]:[0]\n\n[1]:[x]\n"}, `a.gold, line 3: "[1]:[x]" is not a bead`},
		{[]string{"a.gold", "[0]:[0]\n[-1]:[1]\n"}, "line 2"},
		{[]string{"a.gold", "[0]:[0]\n[1]:[99999999999]\n"}, "line 2"},
		{[]string{"a.gold", "[0]:[0, 1]\n", "a.src", "A.\nB.\n", "a.tgt", "甲。\n"}, "a.tgt has 1; the two texts fit the other way round"},
		{[]string{"a.gold", "[0]:[0]\n", "a.src", "A.\n", "a.tgt", "\n"}, "a.tgt is empty"},
		{[]string{"a.align", "1 <=> 1\n0 <=> 2\n"}, "line 2"},
		{[]string{"a.ladder", "0 0\n3 3\n2 4\n"}, "line 3: the rung 2 4 is below"},
		{[]string{"a.tmx", "<tmx>\n<body><tu>\n<tuv><seg>cut"}, "line 3: the XML is faulty or cut short"},
		{[]string{"a.tmx", "<tmx><body/></tmx>"}, "has no beads"},
		{[]string{"a.jsonl", "{\"src\":\"A\",\"tgt\":\"B\"}\n{\"src\":\"C\","}, "line 2: the JSON is faulty"},
		{[]string{"a.jsonl", "{\"src\":\"A\",\"tgt\":\"B\"}\n\n{\"text\":\"C\"}"}, `line 3: the record has no text under "src"`},
		{[]string{"a.csv", "source,target\nYes,Oui\nWell, no,Non\n"}, "line 3: it has 3 cells where the table has 2"},
		{[]string{"a.csv", "Yes,Oui\n\"No,Non\nSo,Donc\n"}, "line 2: a quotation mark opens a cell"},
		{[]string{"a.tsv", "One.\nTwo; three.\nFour.\n"}, "only one column"},
		{[]string{"a.csv", "target,status\nOui.,confirmed\n"}, "only one column"},
		{[]string{"a.tsv", strings.Repeat("long ", 60_000) + "\t长\n"}, "over the limit of 256 KiB"},
		{[]string{"a.ods", "PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.spreadsheet"}, "save it as .xlsx"},
		{[]string{"a.xlsx", "PK\x03\x04 cut short"}, "damaged"},
		{[]string{"a.xml", "<linkGrp fromDoc='x.xml' toDoc='y.xml'><link xtargets='1;1'/></linkGrp>"}, `its source text "x.xml" is not beside it`},
		{[]string{"a.xml", "<linkGrp fromDoc='x.xml' toDoc='x.xml'>\n<link xtargets='2;1'/></linkGrp>", "x.xml", "<t><s id='1'>A</s></t>"}, `line 2: the link names the target sentence "2"`},
		{[]string{"a.xml", "<linkGrp fromDoc='x.xml' toDoc='x.xml'><link xtargets='1;1'/></linkGrp>", "x.xml", "<t><s id='1'>A</s><s id='1'>B</s></t>"}, `two sentences have the id "1"`},
		{[]string{"a.xml", "<linkGrp><link xtargets='1'/></linkGrp>"}, "semicolon"},
	} {
		_, err := Read(filepath.Join(folderWith(t, c.files...), c.files[0]), ReadOptions{})
		wantError(t, err, c.want)
	}
}

func TestTextsAreNotTakenForAlignments(t *testing.T) {
	for name, content := range map[string]string{
		"prose.txt":    "It rained, and we left.\nThen, at last, it cleared.\nWe came back, wet.\n",
		"indented.txt": "\tIt rained.\n\tWe left.\n",
		"chinese.txt":  "下雨了，我们走了。\n天晴了，我们回来了。\n",
		"text.xml":     "<?xml version='1.0'?>\n<text><s id='1'>It rained.</s></text>",
		"page.html":    "<!DOCTYPE html>\n<p>It rained.</p>",
		"other.json":   `{"name": "beadline"}`,
	} {
		if _, err := Read(filepath.Join(folderWith(t, name, content), name), ReadOptions{}); !errors.Is(err, ErrUnrecognised) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestGoldGetsItsSentenceFiles(t *testing.T) {
	files := mustRender(t, Beads, sample(), RenderOptions{Path: "book.gold", SentenceFiles: true}).Files
	wantEqual(t, "files", len(files), 3)
	wantEqual(t, files[0].Path, string(files[0].Data), "[0]:[0]\n[1, 2]:[1]\n[]:[2]\n[3]:[3]\n")
	wantEqual(t, "source", files[1].Path+"\n"+string(files[1].Data), "book.src\nThe ferry left.\nIt was late.\nNobody minded.\n\nWe slept.\n")
	wantEqual(t, "target", files[2].Path, "book.tgt")
}

func TestSentenceFilesKeepClearOfInputs(t *testing.T) {
	const raw = "The ferry left. It was late. Nobody minded.\n"
	folder := folderWith(t, "book.src", raw, "book.tgt", "渡船开了。")
	document := sample()
	document.Inputs = []string{filepath.Join(folder, ".", "book.src"), filepath.Join(folder, "book.tgt")}
	path := save(t, Beads, document, RenderOptions{Path: filepath.Join(folder, "book.gold"), SentenceFiles: true})
	input, _ := os.ReadFile(document.Inputs[0])
	wantEqual(t, "input", string(input), raw)
	wantPairs(t, mustRead(t, path, ReadOptions{}), pairsOf(document)...)
}

func TestSentenceFilesOfAnotherAlignmentAreKept(t *testing.T) {
	folder, other := t.TempDir(), documentOf("The ferry left. It was late.", "渡船开晚了。", "[0]:[0]")
	gold := save(t, Beads, sample(), RenderOptions{Path: filepath.Join(folder, "book.gold"), SentenceFiles: true})
	beads := save(t, Beads, other, RenderOptions{Path: filepath.Join(folder, "book.beads"), SentenceFiles: true})
	wantPairs(t, mustRead(t, gold, ReadOptions{}), pairsOf(sample())...)
	wantPairs(t, mustRead(t, beads, ReadOptions{}), pairsOf(other)...)
	wantEqual(t, "the gold's own, when it changes", mustRender(t, Beads, other, RenderOptions{Path: gold, SentenceFiles: true}).Files[1].Path, filepath.Join(folder, "book.src"))
}

func TestEmptySentenceKeepsItsIndex(t *testing.T) {
	document := documentOf("A.||C.", "甲。|乙。|丙。", "[0]:[0] [1]:[1] [2]:[2]")
	back := mustRead(t, save(t, Beads, document, RenderOptions{Path: filepath.Join(t.TempDir(), "a.gold"), SentenceFiles: true}), ReadOptions{})
	wantEqual(t, "last pair", pairsOf(back)[2], "C. → 丙。")
}

func TestLadderRefusesWhatItCannotHold(t *testing.T) {
	for _, beads := range []string{"[0]:[1] [1]:[0] [2]:[2]", "[0,2]:[0] [1]:[] []:[1,2]"} {
		_, err := Render(Ladder, documentOf("A|B|C", "甲|乙|丙", beads), RenderOptions{})
		wantError(t, err, "cannot hold beads that cross or have gaps")
	}
	_, err := Render(Ladder, sample(), RenderOptions{ConfirmedOnly: true})
	wantError(t, err, "only the confirmed beads")
}

func TestComplete(t *testing.T) {
	whole, notices, err := Complete(beadsOf("[0]:[0] [2]:[0,2] [2]:[]"), 4, 3)
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "beads", spell(whole), "[0]:[0] []:[1] [1]:[] [2]:[2] [3]:[]")
	wantEqual(t, "status of the bead that lost a sentence", whole[3].Status, aligner.Flagged)
	wantMention(t, append(notices, whole[3].Note), "used twice", "2 source sentences in no bead", "1 target sentence in no bead", "[2]:[0, 2]")

	_, _, err = Complete(beadsOf("[0]:[3]"), 1, 3)
	wantError(t, err, "target sentence 3", "has 3 sentences")
}
