package session

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"beadline/session/format"
)

// corpusFolder starts a review of book.src and book.tgt beside somebody's book.gold.
func corpusFolder(t *testing.T) (r *Review, in func(name string) string) {
	folder := t.TempDir()
	in = func(name string) string { return filepath.Join(folder, name) }
	for _, name := range []string{"book.src", "book.tgt", "book.gold"} {
		put(t, in(name), "theirs")
	}
	setup := setupOf("0:0 1:1 2:2")
	setup.Inputs = []Input{{Role: SourceText, Path: in("book.src")}, {Role: TargetText, Path: in("book.tgt")}}
	r = must(Create(in("book.beadline"), setup))
	t.Cleanup(func() { crash(r) })
	return r, in
}

func TestGoldGoesBesideWhatIsThere(t *testing.T) {
	r, in := corpusFolder(t)
	must(r.Confirm(0))
	exported := must(r.Export(Export{Path: r.GoldPath()}))
	if len(exported.Paths) != 1 || exported.Unconfirmed != 2 || contents(in("book.reviewed.gold")) != "[0]:[0]\n[1]:[1]\n[2]:[2]\n" {
		t.Fatalf("got %+v", exported)
	}

	crash(r)
	r = reopen(t, in("book.beadline"))
	must(r.SplitSentence(source, 0, 2))
	must(r.Export(Export{Path: r.GoldPath()}))
	if !strings.HasPrefix(contents(in("book.reviewed.gold")), "[0, 1]:[0]\n") || !strings.HasPrefix(contents(in("book.reviewed.src")), "s0\nwo") {
		t.Errorf("an edited sentence did not bring sentence files: %s", listing(in("")))
	}
	must(r.Undo())
	must(r.Export(Export{Path: r.GoldPath()}))
	if !strings.HasPrefix(contents(in("book.reviewed.src")), "s0 wo") {
		t.Error("the sentence file did not follow the undo")
	}
	if contents(in("book.gold"))+contents(in("book.src")) != "theirstheirs" {
		t.Error("a file was overwritten")
	}
}

func TestExportsOverwriteOnlyTheirOwn(t *testing.T) {
	r, in := corpusFolder(t)
	protected := []string{"book.src", "book.beadline"}
	if os.Link(in("book.tgt"), in("alias")) == nil {
		protected = append(protected, "alias")
	}
	for _, name := range protected {
		if _, err := r.Export(Export{Path: in(name), Overwrite: true}); !errors.Is(err, ErrInputFile) {
			t.Errorf("writing %s gave %v", name, err)
		}
	}
	if _, err := r.Export(Export{Path: in("book.gold")}); !errors.Is(err, ErrForeignFile) {
		t.Errorf("got %v", err)
	}
	must(r.SetText(source, 0, "New."))
	must(r.Export(Export{Path: in("book.gold"), Overwrite: true}))
	if contents(in("book.src")) != "theirs" || r.GoldPath() != in("book.gold") {
		t.Errorf("an input was overwritten, or the gold path is %s", r.GoldPath())
	}
	must(r.Merge(0))
	must(r.Export(Export{Path: in("book.gold")}))
	put(t, in("book.gold"), "corrected in an editor")
	if _, err := r.Export(Export{Path: in("book.gold")}); !errors.Is(err, ErrForeignFile) {
		t.Errorf("a file that was changed since gave %v", err)
	}
}

func TestEachFormatIsExported(t *testing.T) {
	r, _ := onDisk(t, setupOf("0:0 1:1 2:2"))
	must(advised(r).Confirm(1))
	for _, info := range format.All() {
		exported, err := r.Export(Export{Format: info.Name, Path: r.ExportPath(info.Extensions[0]), Overwrite: true})
		if err != nil || contents(exported.Paths[0]) == "" {
			t.Errorf("%s: %v", info.Name, err)
		}
	}
	exported := must(r.Export(Export{Format: format.TSV, Path: r.ExportPath(".tsv"), ConfirmedOnly: true}))
	if got := contents(exported.Paths[0]); exported.Beads != 1 || strings.Count(got, "\n") != 1 || !strings.HasPrefix(got, "s1 ") {
		t.Errorf("the confirmed beads are %q", got)
	}
}

func TestNoExportReplacesAnotherReview(t *testing.T) {
	r, in := corpusFolder(t)
	for _, name := range []string{"other.beadline", "renamed.tsv"} {
		crash(must(Create(in(name), setupOf("0:0"))))
	}
	put(t, in("damaged.beadline"), "eadline review 1\n")
	for _, name := range []string{"other.beadline", "renamed.tsv", "damaged.beadline"} {
		before := contents(in(name))
		_, err := r.Export(Export{Format: format.TSV, Path: in(name), Overwrite: true})
		if err == nil || errors.Is(err, ErrForeignFile) || !strings.Contains(err.Error(), "is a review") || contents(in(name)) != before {
			t.Errorf("writing %s gave %v", name, err)
		}
	}
}
