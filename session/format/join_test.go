package format

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"beadline/aligner"
)

func translationOf(name string, language aligner.Language, source, target, beads string) Translation {
	return Translation{name, &Document{Bitext: &aligner.Bitext{Source: textOf("en", source), Target: textOf(language, target)}, Beads: beadsOf(beads)}}
}

func mustJoin(t failer, translations ...Translation) *Parallel {
	t.Helper()
	joined, err := Join(translations...)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return joined
}

func rowsOf(p *Parallel) string {
	return strings.ReplaceAll(strings.TrimSuffix(tabSeparated(p.textRows()), "\n"), "\t", "|")
}

func TestJoinCutsWhereAllAgree(t *testing.T) {
	for name, c := range map[string]struct{ a, b, want string }{
		"merges that overlap":       {"[0,1]:[0] [2]:[1] [3]:[2,3]", "[0]:[0] [1,2]:[1,2] [3]:[3]", "1 2 3|a b|w x y\n4|c d|z"},
		"omissions and additions":   {"[]:[0] [0]:[1] [1]:[] [2]:[2] [3]:[3]", "[0]:[0] [1]:[1] []:[2] [2]:[] [3]:[3]", "|a|\n1|b|w\n2||x\n||y\n3|c|\n4|d|z"},
		"an addition inside a row":  {"[0]:[0] []:[1] [1]:[2] [2,3]:[3]", "[0,1]:[0,1] [2]:[2] [3]:[3]", "1 2|a b c|w x\n3 4|d|y z"},
		"an addition inside a bead": {"[0]:[0,2] []:[1] [1,2,3]:[3]", "[0]:[0] [1]:[1] [2]:[2] [3]:[3]", "1|a c|w\n|b|\n2 3 4|d|x y z"},
		"a moved passage":           {"[0]:[3] [1]:[0] [2]:[1] [3]:[2]", "[0]:[0] [1,3]:[1] [2]:[2,3]", "1|d|w\n2 4|a c|x\n3|b|y z"},
	} {
		joined := mustJoin(t, translationOf("A", "de", "1|2|3|4", "a|b|c|d", c.a), translationOf("B", "fr", "1|2|3|4", "w|x|y|z", c.b))
		wantEqual(t, name, rowsOf(joined), c.want)
	}
}

func TestJoinTakesAMemoryThatLacksSentences(t *testing.T) {
	memory := readFirst(t, "a.tmx", tmxOf("", unitOf("", "Three.", "Drei."), unitOf("", "One.", "Eins.")))
	joined := mustJoin(t, Translation{"A", memory}, translationOf("B", "fr", "One.|Two.|Three.", "Un.|Deux.|Trois.", "[0]:[0] [1]:[1] [2]:[2]"))
	wantEqual(t, "rows", rowsOf(joined), "One.|Eins.|Un.\nTwo.||Deux.\nThree.|Drei.|Trois.")
	wantMention(t, joined.Notices, "a.tmx: 1 source sentence in no bead")
}

func TestJoinRefusesOtherSources(t *testing.T) {
	const long = "It was late in the evening when the ferry left the "
	a := translationOf("A", "de", "One.|"+long+"pier.", "Eins.|Spät.", "[0]:[0] [1]:[1]")
	for source, want := range map[string]string{
		"One.|" + long + "quay.":        `source sentence 1 of A has "…ferry left the pier.", but source sentence 1 of B has "…ferry left the quay."`,
		"One.|" + long + "pier.|Again.": "the source of A ends after 2 sentences",
		"Eins.|Spät.":                   "the text that they share is a target",
	} {
		_, err := Join(a, translationOf("B", "fr", source, "Un.", "[0]:[0]"))
		wantError(t, err, "A and B have different sources", want)
	}
}

// drawTranslation aligns a source of so many words, cut into sentences in its own way. Beads may
// cross, have gaps or be missing.
func drawTranslation(t *rapid.T, name string, words int) Translation {
	var source, target []string
	for word := range words {
		if word == 0 || rapid.IntRange(0, 3).Draw(t, "cut") > 0 {
			source = append(source, "")
		}
		source[len(source)-1] = strings.TrimSpace(fmt.Sprint(source[len(source)-1], " s", word))
	}
	for id := range rapid.IntRange(1, 10).Draw(t, "targets") {
		target = append(target, fmt.Sprint(name, id))
	}
	drawn := translationOf(name, "de", strings.Join(source, "|"), strings.Join(target, "|"), "")
	beads := make(aligner.Alignment, 12)
	for side, size := range [2]int{len(source), len(target)} {
		for id := range size {
			bead := &beads[rapid.IntRange(0, len(beads)-1).Draw(t, "bead")]
			setSide(bead, aligner.Side(side), append(bead.Side(aligner.Side(side)), id))
		}
	}
	drawn.Beads = slices.DeleteFunc(beads[1:], func(bead aligner.Bead) bool { return bead.Shape() == aligner.Shape{} })
	return drawn
}

func TestJoinLosesAndRepeatsNoSentence(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.IntRange(1, 12).Draw(t, "words")
		var translations []Translation
		for _, name := range []string{"a", "b", "c"}[:rapid.IntRange(2, 3).Draw(t, "translations")] {
			translations = append(translations, drawTranslation(t, name, words))
		}
		joined := mustJoin(t, translations...)
		rowOf, all := map[string]int{}, words
		for at, row := range joined.textRows() {
			for column, content := range row {
				for _, word := range strings.Fields(content) {
					if _, again := rowOf[word]; again || word[0] != "sabc"[column] {
						t.Fatalf("%s is repeated or misplaced in\n%s", word, rowsOf(joined))
					}
					rowOf[word] = at
				}
			}
		}
		// part merges the words that a bead or a sentence has together.
		part := map[string]int{}
		for word := range words {
			part[fmt.Sprint("s", word)] = word
		}
		for _, translation := range translations {
			all += len(translation.Bitext.Target.Sentences)
			together := slices.Concat(translation.Beads, aligner.Unpaired(aligner.Source, aligner.IDs(0, len(translation.Bitext.Source.Sentences))))
			for _, bead := range together {
				source := strings.Fields(translation.Bitext.Source.Join(bead.Source))
				whole := slices.Concat(source, strings.Fields(translation.Bitext.Target.Join(bead.Target)))
				if slices.ContainsFunc(whole, func(word string) bool { return rowOf[word] != rowOf[whole[0]] }) {
					t.Fatalf("%v is cut in\n%s", whole, rowsOf(joined))
				}
				for _, word := range source {
					from, to := part[word], part[source[0]]
					for other := range part {
						if part[other] == from {
							part[other] = to
						}
					}
				}
			}
		}
		wantEqual(t, "words", len(rowOf), all)
		for x := range part {
			for y := range part {
				wantEqual(t, x+" and "+y+" share a row", rowOf[x] == rowOf[y], part[x] == part[y])
			}
		}
	})
}

func TestJoinedFilesReadBack(t *testing.T) {
	a := translationOf("smith", "de", "=1|Two <b>|Three", "Eins|Zwei", "[0]:[0] [1]:[1] [2]:[]")
	b := translationOf("jones", "fr", "=1|Two <b>|Three", "Un, deux|Trois|Note", "[0,1]:[0] [2]:[1] []:[2]")
	a.Beads[0].Status, a.Beads[1].Status, b.Beads[0].Status, b.Beads[1].Status, b.Beads[1].Note = aligner.Confirmed, aligner.Confirmed, aligner.Confirmed, aligner.Flagged, "free"
	joined := mustJoin(t, a, b)
	for _, name := range []Name{CSV, XLSX, TMX} {
		output, err := joined.Render(name, RenderOptions{})
		if err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(folderWith(t, "a."+string(name), string(output.Files[0].Data)), "a."+string(name))
		back := mustRead(t, path, ReadOptions{Source: TextOptions{Language: "en"}, Target: TextOptions{Language: "fr"}})
		wantPairs(t, back, "=1 Two <b> → Un, deux", "Three → Trois", " → Note")
		wantEqual(t, "marks", fmt.Sprint(back.Beads[0].Status, back.Beads[1].Status, back.Beads[2].Status, " ", back.Beads[1].Note), "confirmed flagged automatic jones: free")
	}
	output, _ := joined.Render(JSONL, RenderOptions{})
	wantMention(t, []string{string(output.Files[0].Data)}, `{"name":"smith","lang":"de","text":"","ids":[]},{"name":"jones","lang":"fr","text":"Trois","ids":[1]}`)
	output, _ = joined.Render(TSV, RenderOptions{})
	wantMention(t, output.LeftOut, "1 note", "1 flag", "formula")
	_, err := joined.Render(Beads, RenderOptions{})
	wantError(t, err, "only two texts", "tmx")
}

func TestJoinedTMXTellsTranslationsOfOneLanguageApart(t *testing.T) {
	output, err := mustJoin(t, translationOf("smith", "de", "One|Two", "Eins", "[0]:[0] [1]:[]"), translationOf("jones", "de", "One|Two", "Ein|Zwo", "[0]:[0] [1]:[1]")).Render(TMX, RenderOptions{})
	if err != nil {
		t.Fatal(err)
	}
	wantMention(t, []string{string(output.Files[0].Data)}, `"x-translation">jones</prop><seg>Zwo<`)
	wantPairs(t, readFirst(t, "a.tmx", string(output.Files[0].Data)), "One → Eins", "Two → ")
}
