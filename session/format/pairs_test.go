package format

import (
	"path/filepath"
	"testing"

	"beadline/aligner"
)

func TestJSONFromOtherTools(t *testing.T) {
	for _, content := range []string{
		`{"id": "a", "src": "Yes.", "tgt": "是。"}` + "\n\n" + `{"id": "b", "src": "No.", "tgt": null, "status": 3}`,
		`{"translation": {"en": "Yes.", "zh": "是。"}}` + "\n" + `{"translation": {"zh": "", "en": "No."}}`,
		"[\n {\"id\": \"a\", \"english\": [\"Yes.\"], \"chinese\": [\"是。\"]},\n {\"english\": [\"No.\"], \"chinese\": []}\n]\n",
	} {
		wantPairs(t, readFirst(t, "a.txt", content), "Yes. → 是。", "No. → ")
	}
}

func TestJSONLPutEndToEnd(t *testing.T) {
	first, second := documentOf("A.|B.", "甲。|乙。", "[0]:[1] [1]:[0]"), documentOf("C.", "丙。", "[0]:[0]")
	document := readFirst(t, "a.jsonl", rendered(t, JSONL, first, RenderOptions{})+rendered(t, JSONL, second, RenderOptions{}))
	wantPairs(t, document, "A. → 乙。", "B. → 甲。", "C. → 丙。")
	wantEqual(t, "beads", spell(document.Beads), "[0]:[1] [1]:[0] [2]:[2]")
}

func TestMoses(t *testing.T) {
	folder := folderWith(t, "c.zh-en.en", "Yes.\n\nNo.\n", "c.zh-en.zh", "是。\n注。\n不。\n\n", "short.txt", "是。\n")
	for _, name := range []string{"c.zh-en.en", "c.zh-en.zh", "c.zh-en"} {
		wantPairs(t, mustRead(t, filepath.Join(folder, name), ReadOptions{}), "是。 → Yes.", "注。 → ", "不。 → No.")
	}
	_, err := Read(filepath.Join(folder, "c.zh-en.en"), ReadOptions{Target: TextOptions{Path: filepath.Join(folder, "short.txt")}})
	wantError(t, err, "has 3 lines", "short.txt has 1")
	wantPairs(t, readFirst(t, "a.txt", "Yes. ||| 是。\n"), "Yes. → 是。")
}

func TestDifferentSplitsAreRefusedWithThePlace(t *testing.T) {
	whole := documentOf("Go. Come back.|She stayed.", "走。|她没动。", "[0]:[0] [1]:[1]")
	wantError(t, CheckSameSplit(whole, documentOf("Go.|Come back.|She stayed.", "走。|她没动。", "[0,1]:[0] [2]:[1]")),
		`source sentence 0 is "Go. Come back." in the first alignment, but "Go." in the second`)
	wantError(t, CheckSameSplit(whole, documentOf("Go. Come back.|She stayed.", "走。", "[0]:[0]")), "has 2 target sentences", "has 1")
	wantError(t, CheckSameSplit(&Document{Beads: beadsOf("[0,1,2]:[0]")}, whole), "needs 3 source sentences")
	wantError(t, CheckSameSplit(whole, readFirst(t, "a.tsv", "Go.\t走。\nCome back. She stayed.\t她没动。\n")), `bead 1, "Go.", is not made of whole sentences`)
	if err := CheckSameSplit(whole, documentOf("Go.  Come back.|She stayed .", "走 。|她没动。", "[0,1]:[0,1]")); err != nil {
		t.Errorf("white space alone: %v", err)
	}
}

func TestCorrectionsAreNotADifferentSplit(t *testing.T) {
	const chinese, beads = "是。|走吧。|好。", "[0,1,2]:[0,1,2]"
	original := documentOf("Tbe ferry left at dusk.|Tbe night was very cold. Yes.|We slept on the deck.", chinese, beads)
	if err := CheckSameSplit(original, documentOf("The ferry left at dusk.|The night was very cold. Yes.|We slept on the deck.", "事|走吧。|好。", beads)); err != nil {
		t.Error(err)
	}
	wantError(t, CheckSameSplit(original, documentOf("Tbe ferry left at dusk.|Tbe night was very cold.|Yes. We slept on the deck.", chinese, beads)), "source sentence 1")
	wantError(t, CheckSameSplit(original, documentOf("Another text.|Quite unlike it.|In three sentences.", chinese, beads)), "source sentence 0")
}

func TestSwappedSides(t *testing.T) {
	gold := documentOf("Go.|Come back.", "走，快回来。", "[0,1]:[0]")
	wantError(t, CheckSameSplit(gold, readFirst(t, "a.tsv", "走，快回来。\tGo. Come back.\n")), "the source of one is the target of the other")
	lines := readFirst(t, "a.zh", "走，快回来。\n", "a.en", "Go. Come back.\n")
	if err := CheckSameSplit(lines, gold); err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "beads", spell(lines.Beads), "[0,1]:[0]")
}

func TestTwoTablesOfOneTextAreCompared(t *testing.T) {
	a, b := readFirst(t, "a.tsv", "A. B.\t甲。\nC.\t乙。丙。\n"), readFirst(t, "b.tsv", "A.\t甲。\nB. C.\t乙。丙。\n")
	if err := CheckSameSplit(a, b); err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "first", spell(a.Beads), "[0,1]:[0] [2]:[1]")
	wantEqual(t, "second", spell(b.Beads), "[0]:[0] [1,2]:[1]")
}

func TestRepeatedSentencesAreFoundInTheirPlaces(t *testing.T) {
	// The translation memory lacks the unpaired sentences, one of which starts the next.
	original := documentOf("Yes.|Oh|Oh no.|Yes.|Yes.|End.", "是。|不。|是。|完。", "[0]:[0] [1]:[] [2]:[1] [3,4]:[2] [5]:[3]")
	memory := readFirst(t, "a.tmx", rendered(t, TMX, original, RenderOptions{}))
	if err := CheckSameSplit(original, memory); err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "beads", spell(memory.Beads), "[0]:[0] [2]:[1] [3,4]:[2] [5]:[3]")
}

func TestNamedTextsGiveATableItsSentences(t *testing.T) {
	folder := folderWith(t, "a.tsv", "It rained. We left.\t我们冒雨走了。\n", "en.txt", "It rained.\nWe left.\n", "zh.txt", "序。\n我们冒雨走了。\n")
	document := mustRead(t, filepath.Join(folder, "a.tsv"), ReadOptions{
		Source: TextOptions{Path: filepath.Join(folder, "en.txt")}, Target: TextOptions{Path: filepath.Join(folder, "zh.txt")},
	})
	wantEqual(t, "beads", spell(document.Beads), "[0,1]:[1]")
	wantEqual(t, "language", document.Bitext.Target.Language.Base(), aligner.Language("zh"))
}
