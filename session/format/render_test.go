package format

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/session/format/text"
)

// The expected files were written out from each format's description in docs/formats.md.
func TestKnownOutput(t *testing.T) {
	for name, want := range map[Name]string{
		Beads:       "[0]:[0]\n[1, 2]:[1]:0.625\n[]:[2]\n[3]:[3]\n",
		Champollion: "1 <=> 1\n2,3 <=> 2\nomitted <=> 3\n4 <=> 4\n",
		Ladder:      "0\t0\t0.000\n1\t1\t0.625\n3\t2\t0.000\n3\t3\t0.000\n4\t4\t0.000\n5\t5\t0.000\n",
		TSV:         "The ferry left.\t渡船开了。\nIt was late. Nobody minded.\t晚了，可没人在意。\n\t（译者注）\nWe slept.\t我们睡了。\n",
		Moses:       "The ferry left. ||| 渡船开了。\nIt was late. Nobody minded. ||| 晚了，可没人在意。\nWe slept. ||| 我们睡了。\n",
		CSV: "\uFEFFsource (en),target (zh),status,probability,note,confirmed by\r\nThe ferry left.,渡船开了。,confirmed,,,A1\r\n" +
			"It was late. Nobody minded.,晚了，可没人在意。,automatic,0.625,,\r\n,（译者注）,automatic,,,\r\nWe slept.,我们睡了。,flagged,,free,\r\n",
		Tagged: "<L1_1_1_1_11> The ferry left.\n<L2_1_1_1_11> 渡船开了。\n\n<L1_1_1_2_21> It was late. Nobody minded.\n<L2_1_1_2_21> 晚了，可没人在意。\n\n" +
			"<L2_1_1_3_01> （译者注）\n\n<L1_1_2_1_11> We slept.\n<L2_1_2_1_11> 我们睡了。\n",
	} {
		wantEqual(t, string(name), rendered(t, name, sample(), RenderOptions{Probabilities: true}), want)
	}
	wantEqual(t, "ladder for -hand", rendered(t, Ladder, sample(), RenderOptions{}), "0\t0\n1\t1\n3\t2\n3\t3\n4\t4\n5\t5\n")
	wantMention(t, []string{rendered(t, TMX, sample(), RenderOptions{Version: "1.2"})}, `<tmx version="1.4">`,
		`creationtool="beadline" creationtoolversion="1.2" segtype="sentence" o-tmf="beadline" adminlang="en" srclang="en" datatype="plaintext"`,
		`<tuv xml:lang="zh"><seg>渡船开了。</seg></tuv>`)
	wantMention(t, []string{rendered(t, InterText, sample(), RenderOptions{Path: "a.xml"})},
		"toDoc='a.zh.xml' fromDoc='a.en.xml'", "<link type='1-2' xtargets='1:2;1:2 1:3' status='auto'/>")
	wantMention(t, []string{rendered(t, XCES, sample(), RenderOptions{Path: "a.xces"})}, `xtargets="1:2 1:3;1:2"`)

	titled := sample()
	titled.Bitext.Source.Sentences[0].Heading = true
	wantMention(t, []string{rendered(t, Tagged, titled, RenderOptions{})}, "<L1_Title_1> The ferry left.")
}

func TestExportsSayWhatTheyLeaveOut(t *testing.T) {
	document := sample()
	document.Beads[0].Target, document.Beads[1].Target = []int{1}, []int{0}
	document.Bitext.Source.Sentences[0].Markup = "The <i>ferry</i> left."
	for name, want := range map[Name]string{
		Beads: "note flag", Champollion: "note flag", TSV: "note flag tags crossing", CSV: "tags crossing", XLSX: "tags crossing",
		TMX: "unpaired tags crossing", Moses: "unpaired note flag tags crossing", InterText: "note", XCES: "note flag",
		JSONL: "tags", Tagged: "note flag tags", HTML: "tags",
	} {
		leftOut := mustRender(t, name, document, RenderOptions{Path: "out"}).LeftOut
		wantMention(t, leftOut, strings.Fields(want)...)
		wantEqual(t, string(name)+" reports", len(leftOut), len(strings.Fields(want)))
	}
	wantMention(t, mustRender(t, TSV, documentOf("A|B", "甲", "[0]:[0]"), RenderOptions{}).LeftOut, "1 sentence: in no bead")
}

func TestConfirmedOnly(t *testing.T) {
	original := sample()
	original.Beads[0].Status, original.Beads[1].Status = aligner.Automatic, aligner.Confirmed
	for _, info := range All() {
		if !info.Readable || info.Name == Ladder {
			continue
		}
		options := RenderOptions{Path: filepath.Join(t.TempDir(), "a"+info.Extensions[0]), ConfirmedOnly: true, SentenceFiles: true}
		wantMention(t, mustRender(t, info.Name, original, options).LeftOut, "3 unconfirmed beads")
		back := mustRead(t, save(t, info.Name, original, options), ReadOptions{})
		if err := CheckSameSplit(original, back); err != nil {
			t.Fatalf("%s: %v", info.Name, err)
		}
		wantEqual(t, string(info.Name), spell(back.Beads), "[1,2]:[1]")
	}
	_, err := Render(Beads, documentOf("A", "甲", "[0]:[0]"), RenderOptions{ConfirmedOnly: true})
	wantError(t, err, "no bead is confirmed")
}

func TestRenderRefuses(t *testing.T) {
	_, err := Render(TMX, &Document{Beads: beadsOf("[0]:[0]")}, RenderOptions{})
	wantError(t, err, "--src and --tgt")
	_, err = Render(InterText, sample(), RenderOptions{})
	wantError(t, err, "-o")
	_, err = Render(TSV, documentOf("A", "甲", "[0]:[1]"), RenderOptions{})
	wantError(t, err, "target sentence 1")
	_, err = Render("doc", sample(), RenderOptions{})
	wantError(t, err, "unknown format", "tmx")
}

func TestOutputIsTheSameEachTime(t *testing.T) {
	options := RenderOptions{Path: "out", WordPairs: []aligner.WordPair{{Source: "ferry", Target: "渡船", Weight: 0.5}}}
	for _, info := range All() {
		first := rendered(t, info.Name, sample(), options)
		wantEqual(t, string(info.Name), rendered(t, info.Name, sample(), options) == first, true)
	}
}

func TestHTMLShowsMarksAndKeepsTextText(t *testing.T) {
	document := sample()
	document.Bitext.Source.Sentences[3].Text, document.Beads[3].Note = "<script>x</script>", "<img src=x>"
	page := rendered(t, HTML, document, RenderOptions{Title: "A & B", BandDistances: []float64{1.2, -1.44, math.NaN(), 0.9}})
	wantMention(t, []string{page}, "<title>A &amp; B</title>", "&lt;script&gt;", "&lt;img", "0.62 ?", "▼ 1.4× band", "✓ A1", "⚑ flagged", "Doubtful <b>1</b>")
	for _, outside := range []string{"<script", "<img", "<link", "url(", "http:", "https:", "NaN"} {
		wantEqual(t, "has "+outside, strings.Contains(page, outside), false)
	}
}

func TestWordPairsAreReadBackAsADictionary(t *testing.T) {
	pairs := []aligner.WordPair{{Source: "ferry", Target: "渡船", Weight: 0.75}, {Source: "late", Target: "晚", Weight: 0.001}}
	dictionary, _, err := text.LoadDictionary(save(t, WordPairs, sample(), RenderOptions{Path: filepath.Join(t.TempDir(), "a.words.tsv"), WordPairs: pairs}))
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "pairs", [2]aligner.WordPair(dictionary.Pairs), [2]aligner.WordPair(pairs))
}

func TestNames(t *testing.T) {
	for path, want := range map[string]Name{"a.gold": Beads, "A.TMX": TMX, "a.words.tsv": WordPairs, "a.tsv": TSV, "a.xces.xml": XCES, "a.xml": InterText, "a.txt": ""} {
		got, _ := ForPath(path)
		wantEqual(t, path, got, want)
	}
	name, _ := ParseName("Hunalign")
	wantEqual(t, "alias", name, Ladder)
}

func TestWriteAtomic(t *testing.T) {
	folder := folderWith(t, "a.gold", "old")
	path := filepath.Join(folder, "a.gold")
	if runtime.GOOS != "windows" {
		_ = os.Chmod(path, 0o640)
		_ = os.Symlink(path, filepath.Join(folder, "link"))
		path = filepath.Join(folder, "link")
	}
	before, _ := os.Stat(path)
	files, _ := os.ReadDir(folder)
	if err := WriteAtomic(path, []byte("new")); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(filepath.Join(folder, "a.gold"))
	after, _ := os.Stat(path)
	filesAfter, _ := os.ReadDir(folder)
	wantEqual(t, "written through the link", bytes.Equal(data, []byte("new")), true)
	wantEqual(t, "permissions", after.Mode(), before.Mode())
	wantEqual(t, "files", len(filesAfter), len(files))

	wantError(t, WriteAtomic(folder, nil), "it is a folder")
	wantError(t, WriteAtomic(filepath.Join(folder, "absent", "a.gold"), nil), "cannot write", "a.gold")
	_ = os.Chmod(path, 0o444)
	wantError(t, WriteAtomic(path, nil), "permission denied")
}

func BenchmarkRender(b *testing.B) {
	const size = 400_000
	document := &Document{Bitext: &aligner.Bitext{}}
	for id := range size {
		document.Bitext.Source.Sentences = append(document.Bitext.Source.Sentences, aligner.Sentence{Text: "The ferry left at dusk, and nobody on board minded the delay."})
		document.Bitext.Target.Sentences = append(document.Bitext.Target.Sentences, aligner.Sentence{Text: "渡船黄昏才开，船上没人在意。"})
		document.Beads = append(document.Beads, aligner.Bead{Source: []int{id}, Target: []int{id}, Probability: 0.987, Scored: true})
	}
	for _, name := range []Name{Beads, TSV, TMX} {
		b.Run(string(name), func(b *testing.B) {
			for b.Loop() {
				mustRender(b, name, document, RenderOptions{Probabilities: true})
			}
		})
	}
}
