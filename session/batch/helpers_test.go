package batch

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"beadline/session"
	"beadline/session/workspace"
)

func TestMain(m *testing.M) {
	// The list of recent reviews, and any rescue copies, are the developer's own.
	home, err := os.MkdirTemp("", "beadline-test")
	for _, name := range []string{"HOME", "USERPROFILE", "XDG_CACHE_HOME", "LocalAppData"} {
		err = cmp.Or(err, os.Setenv(name, home))
	}
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(home) }()
	m.Run()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(t testing.TB, path, content string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(content), 0o666))
}

// putPair writes NAME.de.txt and NAME.fr.txt: three sentences each, unlike those of any other name.
func putPair(t testing.TB, name string) {
	put(t, name+".de.txt", "Das Kapitel "+name+" beginnt am Fluss.\nDie alte Brücke steht noch.\nNiemand geht hinüber.\n")
	put(t, name+".fr.txt", "Le chapitre "+name+" commence à la rivière.\nLe vieux pont est encore debout.\nPersonne ne le traverse.\n")
}

// heard keeps what a workspace reports.
type heard struct {
	mutex sync.Mutex
	lines []string
}

func (h *heard) Note(message string) { h.Warn(message) }

func (h *heard) Warn(warnings ...string) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.lines = append(h.lines, warnings...)
}

func (h *heard) String() string { return strings.Join(h.lines, "\n") }

// correct reviews two texts and merges the first two beads.
func correct(t testing.TB, source, target string, options workspace.OpenOptions) {
	t.Helper()
	files, subject := workspace.New(nil, nil), workspace.Pair(source, target)
	subject.Start = func(ctx context.Context) (session.Setup, []string, error) {
		texts, err := files.ReadTexts(ctx, workspace.Reading{}, source, target)
		must(t, err)
		setup, _, err := new(workspace.Aligner).AlignForReview(ctx, texts, workspace.Reading{})
		return setup, nil, err
	}
	review, _, err := files.Open(t.Context(), subject, options)
	must(t, err)
	mergeAndClose(t, review)
}

func mergeAndClose(t testing.TB, review *session.Review) {
	t.Helper()
	review.SetMending(false)
	_, err := review.Merge(0)
	must(t, cmp.Or(err, review.Close()))
}
