package atomicfile

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

func names(t *testing.T, folder string) []string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, entry := range entries {
		all = append(all, entry.Name())
	}
	return all
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Fatalf("%s has %q (%v), want %q", path, got, err, want)
	}
}

func started(t *testing.T, path, content string) *File {
	t.Helper()
	file, err := Create(path)
	if err == nil {
		_, err = file.Write([]byte(content))
	}
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestOldContentStaysUntilTheCommit(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "a.gold")
	if err := Write(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	started(t, path, "given up").Discard()
	file := started(t, path, "new")
	wantContent(t, path, "old")
	if err := file.Commit(); err != nil {
		t.Fatal(err)
	}
	file.Discard()
	wantContent(t, path, "new")
	if got := names(t, folder); len(got) != 1 {
		t.Errorf("the folder has %q", got)
	}
}

// dyingWriter names the file that the test's child process starts and never finishes.
const dyingWriter = "BEADLINE_TEST_DYING_WRITER"

func TestNextWriteClearsWhatAKilledOneLeft(t *testing.T) {
	if path := os.Getenv(dyingWriter); path != "" {
		started(t, path, "half")
		os.Exit(3)
	}
	folder := t.TempDir()
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run", "^"+t.Name()+"$")
	child.Env = append(os.Environ(), dyingWriter+"="+filepath.Join(folder, "a.gold"))
	if err := child.Run(); err == nil || len(names(t, folder)) != 1 {
		t.Fatalf("the child ended with %v and left %q", err, names(t, folder))
	}
	if err := Write(filepath.Join(folder, "b.gold"), nil); err != nil {
		t.Fatal(err)
	}
	if got := names(t, folder); !slices.Equal(got, []string{"b.gold"}) {
		t.Errorf("the folder has %q", got)
	}
}

func TestSweepLeavesWhatMayBeInUse(t *testing.T) {
	folder := t.TempDir()
	running := started(t, filepath.Join(folder, "a.gold"), "new")
	long := time.Now().Add(-2 * abandonedAfter)
	for name, touched := range map[string]time.Time{
		".beadline-elsewhere-7-A.tmp": time.Now(), ".beadline-elsewhere-7-B.tmp": long, ".notes.tmp": long, ".beadline-ledger": long,
	} {
		path := filepath.Join(folder, name)
		if err := Write(path, nil); err != nil {
			t.Fatal(err)
		}
		if err := os.Chtimes(path, touched, touched); err != nil {
			t.Fatal(err)
		}
	}
	Sweep(folder)
	if err := running.Commit(); err != nil {
		t.Fatal(err)
	}
	if got, want := names(t, folder), []string{".beadline-elsewhere-7-A.tmp", ".beadline-ledger", ".notes.tmp", "a.gold"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
