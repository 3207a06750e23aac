package format

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"beadline/aligner"
)

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for name, content := range map[string]string{
		"plain.tsv":            "Yes, sir.\t是，先生。\nHe said \"go\".\t他说走。\n",
		"header.tsv":           "English\tChinese\nYes, sir.\t是，先生。\nHe said \"go\".\t他说走。",
		"bare title.tsv":       "Chapter one\n\nYes, sir.\t是，先生。\nHe said \"go\".\t他说走。\n",
		"title and gaps.tsv":   "My corpus\t\n\t\n原文\t译文\nYes, sir. \t 是，先生。\n\t\n\nHe said \"go\".\t他说走。\n\t\n",
		"title apart.tsv":      "My corpus\t\n\t\nYes, sir.\t是，先生。\nHe said \"go\".\t他说走。\n\n",
		"fenced.tsv":           "```tsv\nYes, sir.\t是，先生。\nHe said \"go\".\t他说走。\n```\n",
		"excel.txt":            "\"Yes, sir.\"\t是，先生。\r\n\"He said \"\"go\"\".\"\t他说走。\r\n",
		"broken cell.tsv":      "\"Yes,\nsir.\"\t\"是，\n先生。\"\n\"He said \"\"go\"\".\"\t他说走。\n",
		"numbered.tsv":         "1\tYes, sir.\t是，先生。\t0.93\n2\tHe said \"go\".\t他说走。\t0.8\n",
		"file name.tsv":        "Yes, sir.\t是，先生。\tthe first of my books\nHe said \"go\".\t他说走。\tthe first of my books\n",
		"unknown header.tsv":   "Pair\tNovel\tRendering\n1\tYes, sir.\t是，先生。\n2\tHe said \"go\".\t他说走。\n",
		"target first.tsv":     "Target text\tSource text\n是，先生。\tYes, sir.\n他说走。\tHe said \"go\".\n",
		"pasted together.tsv":  "en\tzh\nYes, sir.\t是，先生。\nen\tzh\nHe said \"go\".\t他说走。\n",
		"hunalign.txt":         "<p>\t<p>\t0\nYes, ~~~ sir.\t是，先生。\t0.3\nHe said \"go\".\t他说走。\t-0.1\n",
		"plain.csv":            "\"Yes, sir.\",是，先生。\nHe said \"go\".,他说走。\n",
		"semicolons.csv":       "Yes, sir.;是，先生。\n\"He said \"\"go\"\".\";他说走。\n",
		"sep.csv":              "sep=;\nid;en-GB;zh_CN;\n1;Yes, sir.;是，先生。;\n2;\"He said \"\"go\"\".\";他说走。;\n;;;\n",
		"spaces.csv":           "source, target\n\"Yes, sir.\", \"是，先生。\"\n\"He said \"\"go\"\".\", \"他说走。\"\n",
		"title with comma.csv": "Corpus,2024,,\n,No.,English original,Chinese translation\n,1,\"Yes, sir.\",是，先生。\n,2,\"He said \"\"go\"\".\",他说走。\n",
		"source is origin.csv": "source,en,zh\nnews,\"Yes, sir.\",是，先生。\nweb,\"He said \"\"go\"\".\",他说走。\n",
	} {
		t.Run(name, func(t *testing.T) {
			wantPairs(t, readFirst(t, name, content), "Yes, sir. → 是，先生。", `He said "go". → 他说走。`)
		})
	}
}

func TestDialogueInTSVKeepsItsQuotes(t *testing.T) {
	wantPairs(t, readFirst(t, "a.tsv", "\"Go now.\t走吧。\nCome back.\"\t回来。\n"), `"Go now. → 走吧。`, `Come back." → 回来。`)
	wantPairs(t, readFirst(t, "a.tsv", "走吧。\t\"Go now.\n回来。\"\tCome back.\n"), `走吧。 → "Go now.`, `回来。" → Come back.`)
	wantPairs(t, readFirst(t, "a.tsv", "\"Go.\"\t“走。”\nShe stayed.\t她没动。\n"), `"Go." → “走。”`, "She stayed. → 她没动。")
}

func TestDoubledQuotesShowThatATSVIsQuoted(t *testing.T) {
	wantPairs(t, readFirst(t, "a.tsv", "走。\t\"Go.\n回来。\tCome back.\"\n好。\t\"She said \"\"yes\"\".\"\n"), "走。 → Go.回来。 Come back.", `好。 → She said "yes".`)
}

func TestFirstRowThatOnlyLooksLikeAHeaderIsABead(t *testing.T) {
	for _, row := range []string{"English\t英语", "No\tSi", "Notes\t备注", "Source\tQuelle", "Preface\t"} {
		wantEqual(t, row, len(readFirst(t, "a.tsv", row+"\nIt rained.\t下雨了。\n").Beads), 2)
	}
}

func TestTableOfThreeLanguages(t *testing.T) {
	path := filepath.Join(folderWith(t, "a.tsv", "English\tDeutsch\tFrench\nYes.\tJa.\tOui.\n"), "a.tsv")
	wantMention(t, mustRead(t, path, ReadOptions{}).Notices, "en, de, fr", "--tgt-lang")
	wantPairs(t, mustRead(t, path, ReadOptions{Source: TextOptions{Language: "fr"}, Target: TextOptions{Language: "de"}}), "Oui. → Ja.")
	_, err := Read(path, ReadOptions{Target: TextOptions{Language: "ko"}})
	wantError(t, err, "no ko text")
}

func TestWorkbookAsPeopleSaveIt(t *testing.T) {
	book := excelize.NewFile()
	_ = book.SetCellStr("Sheet1", "A1", "Read me")
	_, _ = book.NewSheet("Pairs")
	_ = book.SetCellStr("Pairs", "B1", "My corpus")
	_ = book.SetSheetRow("Pairs", "B3", &[]string{"No.", "English", "中文", "Status", "Comment"})
	_ = book.SetSheetRow("Pairs", "B4", &[]any{1, "It rained\nall day.", "下了一天雨。", "OK", "loose"})
	_ = book.SetSheetRow("Pairs", "B6", &[]any{2, 1984, "一九八四"})
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	document := readFirst(t, "a.xlsx", data.String())
	wantPairs(t, document, "It rained all day. → 下了一天雨。", "1984 → 一九八四")
	wantEqual(t, "status", document.Beads[0].Status, aligner.Confirmed)
	wantEqual(t, "note", document.Beads[0].Note, "loose")
}

func TestFormulasStayText(t *testing.T) {
	document := documentOf("=1+1|- Well?|@home|+3|'=x", "甲|乙|丙|丁|戊", "[0]:[0] [1]:[1] [2]:[2] [3]:[3] [4]:[4]")
	wantMention(t, []string{rendered(t, CSV, document, RenderOptions{})}, "\n'=1+1,", "\n'- Well?,", "\n'@home,", "\n'+3,", "\n''=x,")

	data := []byte(rendered(t, XLSX, document, RenderOptions{}))
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	sheet, _ := fs.ReadFile(archive, "xl/worksheets/sheet1.xml")
	wantMention(t, []string{string(sheet)}, `t="inlineStr"><is><t>=1+1</t>`)
	wantEqual(t, "has a formula", bytes.Contains(sheet, []byte("<f>")), false)
}

func TestXLSXRefusesToCutALongCell(t *testing.T) {
	_, err := Render(XLSX, documentOf(strings.Repeat("a", 40000), "甲", "[0]:[0]"), RenderOptions{})
	wantError(t, err, "[0]:[0]", "32767")
}
