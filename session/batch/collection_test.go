package batch

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"beadline/session"
	"beadline/session/format"
	"beadline/session/workspace"
)

// contents loads a collection, and returns a line for each document: its name, its basis,
// its number of beads, and its first word.
func contents(t *testing.T, options CollectOptions, args ...string) (lines string, said *heard) {
	t.Helper()
	said = new(heard)
	c, err := Collect(workspace.New(nil, said), options, args...)
	must(t, err)
	for loaded := range c.All(t.Context()) {
		if loaded.Err != nil {
			lines += fmt.Sprintf("%s: %s failed\n", loaded.Name, loaded.Basis)
			continue
		}
		said.Warn(loaded.Document.Notices...)
		lines += fmt.Sprintf("%s: %s, %d, %.3s\n", loaded.Name, loaded.Basis, len(loaded.Document.Beads), loaded.Document.Bitext.Source.Sentences[0].Text)
	}
	return lines, said
}

func wantContents(t *testing.T, want string, messages ...string) {
	t.Helper()
	got, said := contents(t, CollectOptions{}, ".")
	if got != want {
		t.Errorf("got\n%swant\n%s%s", got, want, said)
	}
	for _, message := range messages {
		if !strings.Contains(said.String(), message) {
			t.Errorf("%q is missing from:\n%s", message, said)
		}
	}
}

func TestEachPairGivesItsReviewElseItsGoldElseAnAlignment(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"1", "2", "3", "4", "10"} {
		putPair(t, name)
	}
	correct(t, "1.de.txt", "1.fr.txt", workspace.OpenOptions{})
	put(t, "1.gold", "[0, 1, 2]:[0, 1, 2]\n")
	put(t, "gold/2.txt", "[0, 1, 2]:[0, 1, 2]\n")
	put(t, "4.beadline", "beadline review 1\nspoilt")
	put(t, "all.tsv", "an earlier\texport\n")
	wantContents(t, "1: review, 2, Das\n2: gold, 1, Das\n3: fresh alignment, 3, Das\n4: review failed\n10: fresh alignment, 3, Das\n")
}

func TestNoCorrectionInAFolderIsPassedOver(t *testing.T) {
	const corrected = "a: review, 2, Das\nb: fresh alignment, 3, Das\n"
	for name, accident := range map[string]func(t *testing.T){
		"begun the other way round": func(t *testing.T) { correct(t, "a.fr.txt", "a.de.txt", workspace.OpenOptions{}) },
		"kept outside the folder": func(t *testing.T) {
			correct(t, "a.de.txt", "a.fr.txt", workspace.OpenOptions{Path: filepath.Join(t.TempDir(), "mine.review")})
		},
		"review moved to a subfolder": func(t *testing.T) {
			correct(t, "a.de.txt", "a.fr.txt", workspace.OpenOptions{})
			must(t, cmp.Or(os.Mkdir("done", 0o777), os.Rename("a.beadline", "done/first.beadline")))
		},
		"gold written under the review's own name": func(t *testing.T) {
			correct(t, "a.de.txt", "a.fr.txt", workspace.OpenOptions{Path: "mine.beadline"})
			review, err := session.Open("mine.beadline")
			must(t, err)
			_, err = review.Export(session.Export{Path: review.GoldPath()})
			must(t, cmp.Or(err, review.Close()))
		},
		"texts gone": func(t *testing.T) {
			correct(t, "a.de.txt", "a.fr.txt", workspace.OpenOptions{})
			must(t, cmp.Or(os.Remove("a.de.txt"), os.Remove("a.fr.txt")))
		},
		"renumbered": func(t *testing.T) {
			correct(t, "b.de.txt", "b.fr.txt", workspace.OpenOptions{})
			must(t, cmp.Or(os.Rename("b.de.txt", "a.de.txt"), os.Rename("b.fr.txt", "a.fr.txt")))
			putPair(t, "c")
			must(t, cmp.Or(os.Rename("c.de.txt", "b.de.txt"), os.Rename("c.fr.txt", "b.fr.txt")))
		},
		"gold corrected": func(t *testing.T) {
			put(t, "a.gold", "[0]:[0]\n[1]:[1]\n[2]:[2]\n")
			c, err := Collect(workspace.New(nil, nil), CollectOptions{}, ".")
			must(t, err)
			review, _, err := c.Review(t.Context(), c.Entries[0], workspace.OpenOptions{}, nil)
			must(t, err)
			_, err = review.Export(session.Export{Path: review.GoldPath()})
			must(t, err)
			mergeAndClose(t, review)
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			putPair(t, "a")
			putPair(t, "b")
			accident(t)
			wantContents(t, corrected)
		})
	}
}

func TestASecondReviewOfAPairIsNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	putPair(t, "a")
	correct(t, "a.de.txt", "a.fr.txt", workspace.OpenOptions{})
	correct(t, "a.de.txt", "a.fr.txt", workspace.OpenOptions{Path: "second.beadline"})
	wantContents(t, "a: review, 2, Das\n", "took a.beadline, and left out second.beadline")
}

func TestResultsAreDocumentsOnlyInTheirOwnFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	putPair(t, "a")
	for folder, name := range map[string]format.Name{"beads": format.Beads, "memories": format.TMX} {
		_, err := Align(t.Context(), workspace.New(nil, nil), AlignOptions{Output: workspace.Target{Path: folder}, Format: name}, ".")
		must(t, err)
		if got, said := contents(t, CollectOptions{}, folder); got != "a: alignment, 3, Das\n" {
			t.Errorf("%s has\n%s%s", folder, got, said)
		}
	}
	wantContents(t, "a: fresh alignment, 3, Das\n")
}

func TestAnExportBesideItsDocumentsIsNotAnotherDocument(t *testing.T) {
	t.Chdir(t.TempDir())
	putPair(t, "a")
	must(t, cmp.Or(os.Rename("a.de.txt", "a.src"), os.Rename("a.fr.txt", "a.tgt")))
	put(t, "all.tsv", "Das Kapitel\tLe chapitre\n")
	wantContents(t, "a: fresh alignment, 3, Das\n", "left out all.tsv")
	correct(t, "a.src", "a.tgt", workspace.OpenOptions{})
	must(t, cmp.Or(os.Remove("a.src"), os.Remove("a.tgt")))
	wantContents(t, "a: review, 2, Das\n", "left out all.tsv")
}

func TestTheReviewsChooseAmongThreeLanguages(t *testing.T) {
	t.Chdir(t.TempDir())
	putPair(t, "a")
	put(t, "a.en.txt", "The chapter begins at the river.\nThe old bridge still stands.\nNobody crosses it.\n")
	wantContents(t, "a: fresh alignment, 3, Das\n", "a third language")
	correct(t, "a.en.txt", "a.fr.txt", workspace.OpenOptions{})
	wantContents(t, "a: review, 2, The\n", "paired as its reviews are")
	if got, _ := contents(t, CollectOptions{AllTranslations: true}, "."); got != "a: fresh alignment, 3, The\na.fr: review, 2, The\n" {
		t.Errorf("with all translations it has\n%s", got)
	}
	correct(t, "a.en.txt", "a.de.txt", workspace.OpenOptions{})
	wantContents(t, "a: review, 2, The\n", "left out the review a.en-de.beadline, which is of another translation")
}
