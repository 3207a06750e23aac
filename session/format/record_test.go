package format

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"beadline/aligner"
)

func writeFile(t failer, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatalf("%v", err)
	}
}

func editFile(t failer, path, old, replacement string) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil || !strings.Contains(string(data), old) {
		t.Fatalf("%s lacks %q (%v)", path, old, err)
	}
	writeFile(t, path, strings.Replace(string(data), old, replacement, 1))
}

var ferryPairs = []string{
	"The ferry left at dawn. → Die Fähre legte im Morgengrauen ab.",
	"It was late. Nobody minded. → Es war spät, doch niemanden störte es.",
	"We slept on the deck until the gulls woke us. → Wir schliefen an Deck, bis uns die Möwen weckten.",
	"Rain. → Regen.",
	"The captain, who had crossed a thousand times, would not leave the wheel. → Der Kapitän, der tausendmal übergesetzt hatte, ließ das Steuer nicht los.",
}

// The files in testdata/released and testdata/record1 were written by releases. Never regenerate them.
func TestReleasedFilesOpen(t *testing.T) {
	for _, name := range []string{
		"released/beside/ch.gold", "released/sentences/ch.gold", "released/sentences/ch.ladder", "released/sentences/ch.align",
		// The release wrote the sentence files of ch.gold.gold under the names of ch.gold's.
		"released/twice/ch.gold", "released/twice/ch.gold.gold",
		// Only their records name the texts.
		"record1/ch.gold", "record1/ch.ladder",
	} {
		wantPairs(t, mustRead(t, filepath.Join("testdata", name), ReadOptions{}), ferryPairs...)
	}
}

// ferryFolder has ch.en.txt, ch.de.txt and, as a review of them writes it, a file of indices.
func ferryFolder(t *testing.T, format Name) (path string, document *Document) {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/released/beside")); err != nil {
		t.Fatal(err)
	}
	path = filepath.Join(folder, "ch.gold")
	document = mustRead(t, path, ReadOptions{})
	document.Inputs = document.Inputs[1:]
	wantEqual(t, "files", len(mustRender(t, format, document, RenderOptions{Path: path}).Files), 1)
	return save(t, format, document, RenderOptions{Path: path}), document
}

func TestChangedTextIsRefused(t *testing.T) {
	for name, edits := range map[string][]string{
		"a line added":           {"Rain.\n", "Rain.\nWind.\n"},
		"a line deleted":         {"Nobody minded.\n", ""},
		"one added, one deleted": {"The ferry", "Chapter 1\nThe ferry", "Rain.\n", ""},
		"two lines swapped":      {"It was late.\nNobody minded.", "Nobody minded.\nIt was late."},
		"a boundary moved":       {"us.\nRain.\nThe captain, who", "us. Rain.\nThe captain,\nwho"},
		"a line replaced":        {"We slept on the deck until the gulls woke us.", "They ate in the cabin while the storm rose up."},
		"the last line split":    {"times, would", "times,\nwould"},
	} {
		for _, format := range []Name{Beads, Ladder, Champollion} {
			t.Run(name+"/"+string(format), func(t *testing.T) {
				path, document := ferryFolder(t, format)
				for edit := range slices.Chunk(edits, 2) {
					editFile(t, document.Inputs[0], edit[0], edit[1])
				}
				for _, options := range []ReadOptions{{}, {Source: TextOptions{Path: document.Inputs[0]}, Target: TextOptions{Path: document.Inputs[1]}}} {
					_, err := Read(path, options)
					wantError(t, err, "ch.gold was made from another source text", "ch.en.txt", ".ch.gold.texts")
				}
				// The review still has the sentences, and now writes them.
				wantPairs(t, mustRead(t, save(t, format, document, RenderOptions{Path: path, SentenceFiles: true}), ReadOptions{}), ferryPairs...)
			})
		}
	}
}

func TestHarmlessChangesLeaveThePairs(t *testing.T) {
	for _, c := range []struct{ old, replacement, notice string }{
		{"the gulls", "the seagulls", "has changed in 1 sentence"},
		{"woke us.\nRain.\nThe captain", "woke up.\nRain.\nThe captin", "has changed in 2 sentences"},
		{"wheel.\n", "wheel.\nThe end.\n", "gained 1 sentence at its end"},
		{"It was late.\n", "\n\n“IT  was late!”\r\n", ""},
	} {
		for _, format := range []Name{Beads, Ladder} {
			path, document := ferryFolder(t, format)
			editFile(t, document.Inputs[0], c.old, c.replacement)
			back := mustRead(t, path, ReadOptions{})
			wantEqual(t, "beads", spell(back.Beads), spell(document.Beads))
			wantMention(t, back.Notices, c.notice)
			wantEqual(t, "quiet", len(back.Notices) == 0, c.notice == "")
		}
	}
}

func TestRecordedTextsAreFoundAgain(t *testing.T) {
	path, document := ferryFolder(t, Beads)
	_, err := Read(path, ReadOptions{Source: TextOptions{Path: document.Inputs[1]}, Target: TextOptions{Path: document.Inputs[0]}})
	wantError(t, err, "ch.de.txt is its target", "swap --src and --tgt")

	if err := os.Rename(document.Inputs[0], filepath.Join(filepath.Dir(path), "ch.old.txt")); err != nil {
		t.Fatal(err)
	}
	writeFile(t, document.Inputs[0], "A new translation.\n")
	back := mustRead(t, path, ReadOptions{})
	wantPairs(t, back, ferryPairs...)
	wantMention(t, back.Notices, "took ch.old.txt as the source")

	editFile(t, back.Inputs[1], "gulls", "gull")
	_, err = Read(path, ReadOptions{})
	wantError(t, err, "was made from another source text")
}

func TestOtherSentenceFilesAreNotTaken(t *testing.T) {
	path, document := ferryFolder(t, Beads)
	_, stale := sentenceFilePaths(path)
	writeFile(t, stale[0], strings.Repeat("Other.\n", 6))
	writeFile(t, stale[1], strings.Repeat("Anders.\n", 5))
	wantPairs(t, mustRead(t, path, ReadOptions{}), ferryPairs...)
	if err := os.Remove(recordPath(save(t, Beads, document, RenderOptions{Path: path}))); err != nil {
		t.Fatal(err)
	}
	wantPairs(t, mustRead(t, path, ReadOptions{}), ferryPairs...)
}

func TestRecordOfAnotherFileIsVoid(t *testing.T) {
	path, document := ferryFolder(t, Beads)
	writeFile(t, path, "[0, 1]:[0]\n")
	writeFile(t, document.Inputs[0], "One.\nTwo.\n")
	writeFile(t, document.Inputs[1], "Eins, zwei.\n")
	wantPairs(t, mustRead(t, path, ReadOptions{}), "One. Two. → Eins, zwei.")

	writeFile(t, recordPath(path), "{cut short")
	wantMention(t, mustRead(t, path, ReadOptions{}).Notices, "cannot read", "were not checked")
}

func TestRecordStillServesGoldEditedByHand(t *testing.T) {
	path, document := ferryFolder(t, Beads)
	editFile(t, path, "[4]:[3]\n[5]:[4]", "[4, 5]:[3, 4]")
	writeFile(t, filepath.Join(filepath.Dir(path), "ch.fr.txt"), strings.Repeat("Aussi long.\n", 5)) // lengths no longer tell the target
	wantEqual(t, "pair", pairsOf(mustRead(t, path, ReadOptions{}))[1], ferryPairs[1])

	editFile(t, document.Inputs[0], "It was late.\nNobody minded.", "Nobody minded.\nIt was late.")
	named := mustRead(t, path, ReadOptions{Source: TextOptions{Path: document.Inputs[0]}, Target: TextOptions{Path: document.Inputs[1]}})
	wantMention(t, named.Notices, "source text have both changed")
}

func FuzzRecord(f *testing.F) {
	path := filepath.Join(f.TempDir(), "out.ladder")
	f.Add(mustRender(f, Ladder, sample(), RenderOptions{Path: path, SentenceFiles: true}).Record.Data)
	save(f, Ladder, sample(), RenderOptions{Path: path, SentenceFiles: true})
	f.Fuzz(func(t *testing.T, record []byte) {
		writeFile(t, recordPath(path), string(record))
		if document, err := Read(path, ReadOptions{}); err == nil {
			exercise(t, document)
		}
	})
}

func TestGoldWithNoRecordIsJudgedByLengths(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var source, target, gold []string
	for id := range 60 {
		words := 2 + random.IntN(30)
		source, target = append(source, strings.Repeat("word ", words)), append(target, strings.Repeat("字", 2*words+random.IntN(4)))
		if id%10 == 5 {
			source[id], target[id] = source[id]+"\n", target[id]+"\n"
		}
		gold = append(gold, fmt.Sprintf("[%d]:[%d]", id, id))
	}
	read := func(source []string) (*Document, error) {
		folder := folderWith(t, "a.gold", strings.Join(gold, "\n"), "a.src", strings.Join(source, "\n"), "a.tgt", strings.Join(target, "\n"))
		return Read(filepath.Join(folder, "a.gold"), ReadOptions{})
	}
	_, err := read(slices.Insert(slices.Clone(source), 20, "A new line."))
	wantError(t, err, "would pair the wrong sentences", "a.src has 61", "[20]:[20]")
	// With a sentence gone, the indices still fit if blank lines are counted.
	_, err = read(slices.Delete(slices.Clone(source), 30, 31))
	wantError(t, err, "would pair the wrong sentences", "a.src has 59")

	document, err := read(append(source, "The end."))
	if err != nil {
		t.Fatal(err)
	}
	wantMention(t, document.Notices, "it ends 1 sentence before")
}

// Each export has other sentences than the last, as after an edit in the reviewer.
func TestNoWriteChangesHowAnotherFileReads(t *testing.T) {
	names := []string{"ch.gold", "ch.gold.gold", "ch.beads", "ch.gold.align", "ch.ladder", "ch.v2.gold", "ch.xml", "ch.xces", "b.xml", "ch.moses"}
	project, root := throughJSON(t, readProject(t)), t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		folder, _ := os.MkdirTemp(root, "")
		if err := os.CopyFS(folder, os.DirFS("testdata/released/beside")); err != nil {
			t.Fatal(err)
		}
		want := map[string][]string{filepath.Join(folder, "ch.gold"): ferryPairs}
		withRecords := rapid.Bool().Draw(t, "records")
		for range 4 {
			path := filepath.Join(folder, rapid.SampledFrom(names).Draw(t, "name"))
			edition := rapid.SampledFrom([]string{"A.|B.|C.|D.|E.|F.", "A. B.|C.|D.|E.|F|.", "A.|¶B.|C.|D.|E.|F."}).Draw(t, "edition")
			document := documentOf(edition, "甲。|乙。|丙。|丁。|戊。", "[0]:[0] [1]:[1] [2,3]:[2] [4]:[3] [5]:[4]")
			if document.Origin = project.Origin; rapid.Bool().Draw(t, "no languages") {
				document.Bitext.Source.Language = ""
			}
			format, _ := ForPath(path)
			output, err := Render(format, document, RenderOptions{Path: path, SentenceFiles: true})
			if err != nil {
				wantError(t, err, "choose another name")
				continue
			}
			if withRecords && output.Record.Path != "" {
				output.Files = append(output.Files, output.Record)
			}
			for _, file := range output.Files {
				writeFile(t, file.Path, string(file.Data))
			}
			if format != Moses {
				want[path] = pairsOf(document)
			}
			for path, pairs := range want {
				wantPairs(t, mustRead(t, path, ReadOptions{}), pairs...)
			}
		}
	})
}

func TestSentenceFilesWithNoBlankLines(t *testing.T) {
	document := sample()
	files := mustRender(t, Beads, document, RenderOptions{Path: "a.gold", NoBlankLines: true}).Files
	wantEqual(t, "source", string(files[1].Data), "The ferry left.\nIt was late.\nNobody minded.\nWe slept.\n")
	wantEqual(t, "ladder", rendered(t, Ladder, document, RenderOptions{Path: "a.ladder", NoBlankLines: true}), "0\t0\n1\t1\n3\t2\n3\t3\n4\t4\n")
	wantEqual(t, "the document's paragraphs", document.Bitext.Source.Sentences[3].Paragraph, 1)
}

func TestInterTextNamesTheFilesThatItWrites(t *testing.T) {
	document := readFirst(t, "a.xml", "<linkGrp fromDoc='doc.tei' toDoc='de'><link xtargets='1;h'/></linkGrp>", "doc.tei", projectSource, "de", projectTarget)
	files := mustRender(t, InterText, document, RenderOptions{Path: "out.xml"}).Files
	wantMention(t, []string{string(files[0].Data)}, "fromDoc='"+files[1].Path+"'", "toDoc='"+files[2].Path+"'")
}

func TestInterTextGetsNoIDTwice(t *testing.T) {
	const source = `<text><p id="1"><s id="2"><c type='a"b' id='c1'>One,</c> two.</s></p><p id="3"><s id="4"><c id="c1">Three.</c></s><s id="c1_2">Four.</s></p></text>`
	document := readFirst(t, "a.xml", "<linkGrp fromDoc='en.xml' toDoc='de.xml'><link xtargets='1;2'/></linkGrp>", "en.xml", source, "de.xml", projectTarget)
	sentences := &document.Bitext.Source.Sentences
	*sentences = slices.Insert(*sentences, 1, aligner.Sentence{Text: "Split off."})
	output := mustRender(t, InterText, document, RenderOptions{Path: "out.xml"})
	var ids []string
	for id := range elementIDs(string(output.Files[1].Data)) {
		ids = append(ids, id.value)
	}
	wantEqual(t, "ids", strings.Join(ids, " "), "1 2 c1 5 3 4 c1_3 c1_2")
	wantMention(t, output.LeftOut, "a new id to 1 element of the source")
}
