package ui

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/corpus"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/screen/screentest"
)

// corpusList shows four pairs of the sample, whose reviews lie in the folder. One cannot be read.
func corpusList(t *testing.T, folder string) desk {
	t.Helper()
	pairs := &corpus.Corpus{Path: "stories", Strays: []corpus.Stray{{Path: "stories/notes.txt", Reason: "its name gives no language or side"}}}
	for _, name := range []string{"001", "002", "渡口", "broken"} {
		pairs.Pairs = append(pairs.Pairs, corpus.Pair{Name: name, Source: "stories/" + name + ".zh.txt", Target: "stories/" + name + ".en.txt"})
	}
	place := func(pair corpus.Pair) string { return filepath.Join(folder, pair.Name+session.Extension) }
	reviews := Reviews{
		Path: func(pair corpus.Pair) string {
			if _, err := os.Stat(place(pair)); err != nil {
				return ""
			}
			return place(pair)
		},
		Open: func(_ context.Context, pair corpus.Pair, _ func(aligner.Progress)) (*session.Review, []string, error) {
			if pair.Name == "broken" {
				return nil, nil, errors.New(pair.Source + " is a binary file")
			}
			review, err := session.Open(place(pair))
			if errors.Is(err, os.ErrNotExist) {
				review, err = session.Create(place(pair), sampleSetup())
			}
			return review, nil, err
		},
	}
	shell := screen.NewShell(screen.PlainLook())
	list := openCorpus(shell, pairs, reviews, Options{})
	t.Cleanup(func() {
		if err := list.Close(); err != nil {
			t.Error(err)
		}
	})
	screentest.Finish(shell, shell.Init())
	return deskOn(t, shell, nil)
}

func TestACorpusShowsEachPairsProgress(t *testing.T) {
	folder := t.TempDir()
	d := corpusList(t, folder)
	d.press("enter G A q n enter enter f q")
	screentest.Golden(t, d.Shell, "corpus")

	// A later run reads the same progress from the files, which are unlocked again.
	later := corpusList(t, folder)
	later.press("j")
	screentest.Golden(t, later.Shell, "corpus")
	screentest.Resize(later.Shell, 120, 10)
	screentest.Golden(t, later.Shell, "corpus-wide")
	later.press("enter k")
	later.wantShown("1 of 12 confirmed")
}

func TestABadPairDoesNotStopTheCorpus(t *testing.T) {
	d := corpusList(t, t.TempDir())
	d.press("G enter k")
	d.wantShown("broken.zh.txt is a binary file")
	d.press("i")
	d.wantShown("notes.txt", "no language or side")
	d.press("esc enter")
	d.wantShown("渡口的灯")
}

func TestACancelledPairIsClosedAgain(t *testing.T) {
	d := corpusList(t, t.TempDir())
	_, opening := d.Update(screentest.Key("enter"))
	d.press("esc")
	screentest.Finish(d.Shell, opening)
	d.wantShown("pair 1 of 4")
	d.press("enter")
	d.wantShown("渡口的灯")
}

func TestTheCorpusFitsAnySize(t *testing.T) {
	d := corpusList(t, t.TempDir())
	d.press("enter enter q")
	for width := 1; width < 130; width += 3 {
		screentest.Resize(d.Shell, width, 1+width%9)
		d.press("space k i esc g")
	}
	screentest.Resize(d.Shell, 40, 8)
	d.wantShown("001", "8%")
}
