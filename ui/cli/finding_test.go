package cli

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/workspace"
	"beadline/ui"
)

const reviewBridge = "bridge.de.txt bridge.fr.txt"

// sitting is what the user saw of a review.
type sitting struct {
	outcome
	path, notices string
	// confirmed counts the beads that were confirmed on opening.
	confirmed int
}

// sit opens a review without a screen, and confirms one more bead unless there is something else to do.
func sit(t *testing.T, command string, work ...func(*session.Review)) (s sitting) {
	t.Helper()
	s.outcome = atScreen(t.Context(), command, func(review *session.Review, options ui.Options) (err error) {
		s.path, s.confirmed = filepath.ToSlash(workspace.ShortPath(review.Path())), review.Progress().Confirmed
		s.notices = strings.Join(slices.Concat(options.Notices, review.Notices()), "\n")
		for _, do := range work {
			do(review)
		}
		if len(work) == 0 {
			_, err = review.Confirm(s.confirmed)
		}
		return err
	})
	if s.status != exitSuccess {
		t.Fatalf("beadline %s: status %d\n%s", command, s.status, s.stderr)
	}
	return s
}

func (s sitting) want(t *testing.T, path string, confirmed int, notices ...string) {
	t.Helper()
	if s.path != path || s.confirmed != confirmed {
		t.Errorf("opened %s with %d confirmed, want %s with %d\n%s", s.path, s.confirmed, path, confirmed, s.notices)
	}
	wantAll(t, s.notices, notices...)
}

func move(t *testing.T, fromAndTo ...string) {
	t.Helper()
	for pair := range slices.Chunk(fromAndTo, 2) {
		must(t, errors.Join(os.MkdirAll(filepath.Dir(pair[1]), 0o777), os.Rename(pair[0], pair[1])))
	}
}

func writeGold(t *testing.T) func(*session.Review) {
	return func(review *session.Review) {
		_, err := review.Export(session.Export{Path: review.GoldPath()})
		must(t, err)
	}
}

func TestWorkIsFoundAgain(t *testing.T) {
	for _, c := range []struct{ accident, moves, command, review, notice string }{
		{"arguments swapped", "", "bridge.fr.txt bridge.de.txt", "bridge.beadline", "the other way round"},
		{"texts renamed", "bridge.de.txt a.txt bridge.fr.txt b.txt", "a.txt b.txt", "bridge.beadline", "Resumed bridge.beadline"},
		{"renamed and swapped", "bridge.de.txt a.txt", "bridge.fr.txt a.txt", "bridge.beadline", "the other way round"},
		{"texts moved far", "bridge.de.txt x/y/z/a.txt bridge.fr.txt x/y/b.txt", "x/y/z/a.txt x/y/b.txt", "bridge.beadline", "Resumed"},
		{"review renamed", "bridge.beadline mine.beadline", reviewBridge, "mine.beadline", "Resumed mine.beadline"},
		{"review moved", "bridge.beadline done/one.beadline", reviewBridge, "done/one.beadline", "Resumed"},
		{"all moved", "bridge.beadline t/r/x.beadline bridge.de.txt t/de/1.txt bridge.fr.txt t/fr/1.txt", "t/de/1.txt t/fr/1.txt", "t/r/x.beadline", "Resumed"},
	} {
		t.Run(c.accident, func(t *testing.T) {
			inSampleFolder(t)
			sit(t, reviewBridge)
			move(t, strings.Fields(c.moves)...)
			sit(t, c.command).want(t, c.review, 1, c.notice)

			// The review has learned where its texts are, and so notices when one changes.
			changed := strings.Fields(c.command)[1]
			put(t, changed, content(t, changed)+"\nFin.\n")
			sit(t, c.command).want(t, c.review, 2, "has changed", "--update")
		})
	}
}

func TestAnAlignmentIsKnownByItsTextsAsWellAsItsNumbers(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, word := range map[string]string{"one": "Fluss", "two": "Berg"} {
		put(t, name+".gold", "[0]:[0]\n[1]:[1]\n")
		put(t, name+".src", "Ein "+word+".\nEnde.\n")
		put(t, name+".tgt", "Le "+word+".\nFin.\n")
	}
	sit(t, "one.gold")
	move(t, "one.gold", "first.gold", "one.src", "first.src", "one.tgt", "first.tgt")
	sit(t, "two.gold").want(t, "two.beadline", 0)
	sit(t, "first.gold").want(t, "one.beadline", 1, "Resumed")
}

func TestTextsFindAReviewKeptAnywhere(t *testing.T) {
	inSampleFolder(t)
	must(t, os.MkdirAll("a/b/c", 0o777))
	sit(t, reviewBridge+" --session a/b/c/mine")
	sit(t, reviewBridge).want(t, "a/b/c/mine", 1)
}

func TestOthersWorkIsNamedButNotTakenOver(t *testing.T) {
	inSampleFolder(t)
	sit(t, reviewBridge+" --session anna.beadline --annotator Anna")
	sit(t, reviewBridge+" --annotator Anna").want(t, "anna.beadline", 1)
	sit(t, reviewBridge+" --annotator Ben").want(t, "bridge.beadline", 0, "anna.beadline is Anna's review")

	put(t, "copy/a.txt", sample(t, "bridge.de.txt"))
	put(t, "copy/b.txt", sample(t, "bridge.fr.txt"))
	sit(t, "copy/a.txt copy/b.txt").want(t, "copy/a-b.beadline", 0, "Copies of these files have one already")
}

func TestThePartingMessageNamesTheFileThatHasTheWork(t *testing.T) {
	inSampleFolder(t)
	wantAll(t, sit(t, reviewBridge).stderr, "bridge.beadline: 1 of", "the same command resumes")
	saved := sit(t, reviewBridge, func(review *session.Review) { must(t, workspace.SaveAs(review, "my copy.beadline")) })
	if wantAll(t, saved.stderr, `'beadline "my copy.beadline"' resumes`, "bridge.beadline lacks"); strings.Contains(saved.stderr, "same command") {
		t.Errorf("it still says: %s", saved.stderr)
	}
	sit(t, reviewBridge).want(t, "bridge.beadline", 1, "other reviews too: my copy.beadline")
}

func TestTheNextStartNamesARescueCopy(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("an open file's folder cannot be moved")
	}
	inSampleFolder(t)
	t.Setenv("HOME", t.TempDir())
	move(t, "bridge.de.txt", "work/bridge.de.txt", "bridge.fr.txt", "work/bridge.fr.txt")
	const command = "work/bridge.de.txt work/bridge.fr.txt"
	var rescue string
	atScreen(t.Context(), command, func(review *session.Review, _ ui.Options) error {
		move(t, "work", "moved")
		_, err := review.Confirm(0)
		rescue = review.RescuePath()
		return err
	})
	if rescue == "" {
		t.Fatal("there is no rescue copy")
	}
	wantAll(t, atScreen(t.Context(), command, nil).stderr, rescue)
	sit(t, "moved/bridge.de.txt moved/bridge.fr.txt").want(t, "moved/bridge.beadline", 0, rescue)
	succeed(t, "convert moved/bridge.beadline --format tsv", rescue)
	if opened := sit(t, rescue); opened.confirmed != 1 || strings.Contains(opened.notices, "could not be saved") {
		t.Errorf("the copy opens with %+v", opened)
	}
}

func TestTheNextStartClearsItsOwnTemporaryFiles(t *testing.T) {
	inSampleFolder(t)
	sit(t, reviewBridge)
	succeed(t, "align . -o out")
	for folder, start := range map[string]func(){".": func() { sit(t, reviewBridge) }, "out": func() { succeed(t, "align . -o out", "0 aligned") }} {
		stale, foreign, long := filepath.Join(folder, ".beadline-ABCDEFGHIJKL.tmp"), filepath.Join(folder, ".editor.tmp"), time.Now().Add(-48*time.Hour)
		for _, path := range []string{stale, foreign} {
			put(t, path, "half")
			must(t, os.Chtimes(path, long, long))
		}
		if start(); exists(stale) || !exists(foreign) {
			t.Errorf("in %s, ours is left: %v; another program's: %v", folder, exists(stale), exists(foreign))
		}
	}
}

// putChapter writes ch.de.txt and ch.fr.txt, with a sentence a line.
func putChapter(t *testing.T) {
	t.Helper()
	inSampleFolder(t)
	succeed(t, "align "+reviewBridge+" -o split.beads")
	move(t, "split.src", "ch.de.txt", "split.tgt", "ch.fr.txt")
}

const reviewChapter = "ch.de.txt ch.fr.txt --presplit"

func TestReopenedGoldLeavesTheFirstAsItRead(t *testing.T) {
	putChapter(t)
	sit(t, reviewChapter, writeGold(t))
	before := succeed(t, "convert ch.gold --format tsv")
	sit(t, "ch.gold", func(review *session.Review) {
		_, err := review.JoinSentences(aligner.Source, 1)
		must(t, err)
	}, writeGold(t))
	if after := succeed(t, "convert ch.gold --format tsv"); after != before || succeed(t, "convert ch.gold.gold --format tsv") == before {
		t.Errorf("ch.gold now reads\n%s", after)
	}
}

func TestGoldGetsItsSentencesOnceATextHasChanged(t *testing.T) {
	putChapter(t)
	sit(t, reviewChapter, writeGold(t))
	want := succeed(t, "convert ch.gold --format tsv")
	put(t, "ch.fr.txt", "Une ligne de plus.\n"+content(t, "ch.fr.txt"))
	sit(t, reviewChapter, writeGold(t))
	if got := succeed(t, "convert ch.gold --format tsv"); got != want || !exists("ch.tgt") {
		t.Errorf("ch.gold reads\n%s", got)
	}
}

func confirmAll(t *testing.T) func(*session.Review) {
	return func(review *session.Review) {
		for at := range review.Len() {
			_, err := review.Confirm(at)
			must(t, err)
		}
	}
}

func TestUpdateCarriesAReviewOver(t *testing.T) {
	for name, c := range map[string]struct{ file, command string }{
		"the two texts":        {"ch.fr.txt", "ch.de.txt ch.fr.txt"},
		"swapped":              {"ch.fr.txt", "ch.fr.txt ch.de.txt"},
		"the review":           {"ch.fr.txt", "ch.beadline"},
		"the folder":           {"ch.fr.txt", "."},
		"a corrected copy":     {"new/second.txt", "ch.de.txt new/second.txt"},
		"a copy, with --tgt":   {"new/second.txt", "ch.beadline --tgt new/second.txt"},
		"a named review":       {"new/second.txt", "ch.de.txt new/second.txt --session ch.beadline"},
		"several translations": {"ch.fr.txt", "ch.de.txt demo.en.txt ch.fr.txt"},
	} {
		t.Run(name, func(t *testing.T) {
			putChapter(t)
			sit(t, reviewChapter, confirmAll(t))
			before := succeed(t, "convert ch.beadline --confirmed --format tsv")
			put(t, c.file, content(t, "ch.fr.txt")+"\nVoilà. C'est fini.\n")

			report := succeed(t, c.command+" --update")
			wantAll(t, report, "ch.beadline: Kept", "The target has 1 new sentence", "ch.beadline.1.bak")
			wantAll(t, succeed(t, "convert ch.beadline --format tsv"), "Voilà. C'est fini.")
			for _, path := range []string{"ch.beadline", "ch.beadline.1.bak"} {
				if got := succeed(t, "convert --confirmed --format tsv "+path); got != before {
					t.Errorf("%s has the confirmed beads\n%s", path, got)
				}
			}
			if again := sit(t, "ch.de.txt "+c.file, func(*session.Review) {}); again.path != "ch.beadline" || strings.Contains(again.notices, "has changed") {
				t.Errorf("then it opens %+v", again)
			}
		})
	}
}

func TestUpdateTakesNoOtherTextForAVersion(t *testing.T) {
	putChapter(t)
	expect(t, exitFailure, "ch.de.txt ch.fr.txt --update", "no review to update")
	sit(t, reviewChapter)
	before := content(t, "ch.beadline")
	expect(t, exitFailure, "ch.de.txt demo.en.txt --update", "no review to update")
	expect(t, exitFailure, "ch.de.txt demo.en.txt --update --session ch.beadline", "next to nothing in common")
	if content(t, "ch.beadline") != before {
		t.Error("the review was changed")
	}
	put(t, "ch.fr.txt", content(t, "ch.fr.txt")+"Fin.\n")
	move(t, "ch.fr.txt", "final.txt")
	sit(t, "ch.de.txt final.txt").want(t, "ch.de-final.beadline", 0, "--update --session ch.beadline")
}

func TestSeveralTranslationsShareTheirSource(t *testing.T) {
	inSampleFolder(t)
	put(t, "bridge.it.txt", strings.ReplaceAll(sample(t, "bridge.fr.txt"), "pont", "ponte"))
	const all = reviewBridge + " bridge.it.txt"
	first := sit(t, all, func(review *session.Review) {
		_, err := review.SetText(aligner.Source, 0, "Die neue Brücke")
		must(t, err)
	})
	wantAll(t, first.stderr, "bridge.beadline: 0 of", "bridge.de-it.beadline: 0 of")
	wantAll(t, succeed(t, "convert bridge.de-it.beadline --format tsv"), "Die neue Brücke", "ponte")
	sit(t, "bridge.de.txt bridge.it.txt").want(t, "bridge.de-it.beadline", 0)
	sit(t, "bridge.de.txt bridge.it.txt bridge.fr.txt").want(t, "bridge.de-it.beadline", 1)
	wantAll(t, atScreen(t.Context(), all+" ./bridge.fr.txt", nil).stderr, "named twice")
	wantAll(t, atScreen(t.Context(), "bridge.fr.txt bridge.de.txt bridge.it.txt", nil).stderr, "has bridge.de.txt as its source")
}

func TestAFlagThatDoesNothingIsNamed(t *testing.T) {
	inSampleFolder(t)
	wantAll(t, sit(t, reviewBridge+" --from tmx").notices, "--from had no effect")
	wantAll(t, sit(t, reviewBridge+" --footnotes --keep-order --cv 2 --encoding latin2").notices, "began without --cv --encoding latin2 --footnotes --keep-order,")
	if notices := sit(t, "bridge.fr.txt bridge.de.txt --src-lang fr --encoding utf-8").notices; strings.Contains(notices, "began without") {
		t.Errorf("flags that agree with the review gave: %s", notices)
	}
	succeed(t, "align "+reviewBridge+" -o auto.beads")
	put(t, "words.tsv", "Brücke\tpont\n")
	for command, warning := range map[string]string{
		"convert bridge.beadline --src bridge.de.txt --tgt bridge.fr.txt": "--src and --tgt had no effect: a review holds its own texts; 'beadline REVIEW --update",
		"convert bridge.beadline --encoding latin2":                       "--encoding had no effect",
		"convert bridge.beadline --dict words.tsv":                        "--dict had no effect",
		"align " + reviewBridge + " --beam 3 --cv 2":                      "--beam and --cv had no effect: the method is crf",
		"align " + reviewBridge + " --jobs 2":                             "--jobs had no effect",
		"align " + reviewBridge + " --force":                              "--force had no effect",
		"align " + reviewBridge + " -m bivariate --cv 2":                  "",
		"convert bridge.beadline --dict words.tsv --format html":          "",
		"eval bridge.beadline auto.beads --src auto.src --tgt auto.tgt":   "",
	} {
		if got := expect(t, exitSuccess, command, warning); warning == "" && strings.Contains(got.stderr, "no effect") {
			t.Errorf("beadline %s: %s", command, got.stderr)
		}
	}
	wantAll(t, succeed(t, "convert bridge.beadline --format tmx --src-lang de-CH"), `xml:lang="de-CH"`)
}
