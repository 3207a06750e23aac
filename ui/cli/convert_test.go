package cli

import (
	"os"
	"strings"
	"testing"

	"beadline/session"
	"beadline/session/format"
)

// putChapters makes the folder "in", with a pair that is reviewed, one with gold and a fresh one.
func putChapters(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, name := range []string{"1", "2", "3"} {
		put(t, "in/"+name+".de.txt", "Das Kapitel "+name+" beginnt am Fluss.\nDie alte Brücke steht noch.\nNiemand geht hinüber.\n")
		put(t, "in/"+name+".fr.txt", "Le chapitre "+name+" commence à la rivière.\nLe vieux pont est encore debout.\nPersonne ne le traverse.\n")
	}
	put(t, "in/2.gold", "[0]:[0]\n[1, 2]:[1]\n[]:[2]\n")
	put(t, "in/metadata.csv", "document,title,translator\n1,Die Brücke,N. N.\n")
	texts := format.ReadOptions{Source: format.TextOptions{Path: "in/1.de.txt"}, Target: format.TextOptions{Path: "in/1.fr.txt"}}
	corrected, err := format.Parse("", []byte("[0, 1]:[0, 1]\n[2]:[2]\n"), texts)
	must(t, err)
	review, err := session.Create("in/1.beadline", session.Setup{
		Bitext: corrected.Bitext, Beads: corrected.Beads,
		Inputs: []session.Input{{Role: session.SourceText, Path: "in/1.de.txt"}, {Role: session.TargetText, Path: "in/1.fr.txt"}},
	})
	must(t, err)
	_, err = review.Confirm(0)
	must(t, err)
	must(t, review.Close())
}

func TestAFolderBecomesOneCorpus(t *testing.T) {
	putChapters(t)
	succeed(t, "convert in -o all.tmx", "1: 2 beads from the review", "2: 2 beads from the gold", "3: 3 beads, freshly aligned", "7 beads of 3 documents", "1 unpaired sentence")
	wantAll(t, content(t, "all.tmx"), "<seg>Das Kapitel 1 beginnt am Fluss. Die alte Brücke steht noch.</seg>", `"x-document-title">Die Brücke<`)
	if rows := succeed(t, "convert all.tmx -f tsv", "3 documents"); strings.Count(rows, "\n") != 7 {
		t.Errorf("read back as\n%s", rows)
	}
	if rows := succeed(t, "convert in -f tsv --confirmed", "2 documents with no confirmed bead", "2.gold does not say"); !strings.HasSuffix(rows, "\t1\t[0, 1]:[0, 1]\n") || strings.Count(rows, "\n") != 1 {
		t.Errorf("the confirmed beads are\n%s", rows)
	}
	succeed(t, "convert in -f jsonl --drop unpaired --drop duplicate,flagged", "dropped 2 beads: 1 unpaired, 0 flagged, 1 duplicate")
	succeed(t, "convert in/2.gold --src in/2.de.txt --tgt in/2.fr.txt --drop unpaired", "dropped 1 bead")
	expect(t, exitUsage, "convert in -o all.gold", "holds one document", "name a folder")
	expect(t, exitUsage, "convert in -f tsv --drop odd", "untranslated")
}

func TestAFolderBecomesAFileForEachDocument(t *testing.T) {
	putChapters(t)
	for range 2 {
		succeed(t, "convert in -o out", "wrote out: 8 beads of 3 documents")
	}
	wantAll(t, succeed(t, "convert out/1.beads -f tsv"), "Niemand geht hinüber.\tPersonne ne le traverse.\n")
	succeed(t, "convert in -o out -f tei")
	wantAll(t, content(t, "out/1.tei"), `<editor role="translator">N. N.</editor>`)

	put(t, "out/2.beads", "[0]:[0]\n")
	expect(t, exitFailure, "convert in -o out", "2.beads exists", "5 beads of 2 documents", "1 of 3 documents failed")
}

func TestAnUnreadableDocumentDoesNotStopTheCorpus(t *testing.T) {
	putChapters(t)
	put(t, "in/2.gold", "[0]:[0]\n[1]:[7]\n")
	expect(t, exitFailure, "convert in -o all.csv", "2.gold needs 8 target sentences", "5 beads of 2 documents", "1 of 3 documents failed")
	wantAll(t, content(t, "all.csv"), "Kapitel 1", "Kapitel 3")

	must(t, os.Remove("in/1.beadline"))
	expect(t, exitFailure, "convert in -o all.csv --confirmed")
	wantAll(t, content(t, "all.csv"), "Kapitel 3")
}

func TestJoin(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "de.tsv", "It rained.\tEs regnete.\nWe left. It cleared.\tAls wir gingen, klarte es auf.\n")
	put(t, "fr.tsv", "It rained.\tIl pleuvait.\nWe left.\tNous partîmes.\nIt cleared.\tLe ciel se dégagea.\n")
	const want = "It rained.\tEs regnete.\tIl pleuvait.\nWe left. It cleared.\tAls wir gingen, klarte es auf.\tNous partîmes. Le ciel se dégagea.\n"
	if got := succeed(t, "join de.tsv fr.tsv", "2 translations in 2 rows"); got != want {
		t.Errorf("got\n%s", got)
	}
	put(t, "other.tsv", "It snowed.\tNevicava.\n")
	expect(t, exitFailure, "join de.tsv other.tsv", "different sources", "It snowed.")
	put(t, "bad.gold", "[0]:[x]\n")
	if got := expect(t, exitFailure, "join de.tsv bad.gold fr.tsv", "bad.gold"); got.stdout != "" {
		t.Errorf("a table that lacks a column was written:\n%s", got.stdout)
	}
	expect(t, exitUsage, "join de.tsv", "only one translation")
	expect(t, exitUsage, "join de.tsv fr.tsv -o all.gold", "only two texts")
}

func TestJoinAFolder(t *testing.T) {
	putChapters(t)
	put(t, "in/3.it.txt", "Il capitolo 3 comincia al fiume.\nIl vecchio ponte è ancora in piedi.\nNessuno lo attraversa.\n")
	wantAll(t, succeed(t, "join in --src-lang de -f csv", "from the review"),
		"de (source),fr,it,document,", "Niemand geht hinüber.,Personne ne le traverse.,,1,", "Personne ne le traverse.,Nessuno lo attraversa.,3,")
}
