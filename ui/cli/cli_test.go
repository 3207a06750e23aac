package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"beadline/aligner"
	"beadline/session/workspace"
)

var (
	// repository is the absolute path of the repository, since tests change folder.
	repository string
	// scratch lasts as long as the tests.
	scratch string
	// environment is the developer's, before the tests changed it.
	environment = os.Environ()
)

func TestMain(m *testing.M) {
	if err := setUp(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	status := m.Run()
	_ = os.RemoveAll(scratch)
	os.Exit(status)
}

// setUp keeps the developer's own config file and list of reviews out of the tests.
func setUp() (err error) {
	if repository, err = filepath.Abs("../.."); err != nil {
		return err
	}
	if scratch, err = os.MkdirTemp("", "beadline-test"); err != nil {
		return err
	}
	config := filepath.Join(scratch, "config.toml")
	return errors.Join(os.WriteFile(config, nil, 0o666), os.Setenv("BEADLINE_CONFIG", config),
		os.Setenv("HOME", scratch), os.Setenv("USERPROFILE", scratch), os.Setenv("LocalAppData", scratch), os.Unsetenv("XDG_CACHE_HOME"))
}

// inSampleFolder moves the test into a new folder that has the samples of testdata.
func inSampleFolder(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, name := range []string{"demo.zh.txt", "demo.en.txt", "bridge.de.txt", "bridge.fr.txt"} {
		put(t, name, sample(t, name))
	}
}

func sample(t testing.TB, name string) string {
	t.Helper()
	return content(t, filepath.Join(repository, "testdata", name))
}

// shared returns a path in the folder of the data, or skips the test.
func shared(t testing.TB, name string) string {
	t.Helper()
	folder := cmp.Or(os.Getenv("BEADLINE_DATA"), filepath.Join("..", "shared"))
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(repository, folder)
	}
	path := filepath.Join(folder, name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("%s is absent; $BEADLINE_DATA names the folder of the data", path)
	}
	return path
}

func put(t testing.TB, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(text), 0o666))
}

func content(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

// outcome is what a command left behind.
type outcome struct {
	status         int
	stdout, stderr string
}

// execute runs a command in this process. Its arguments are parted by spaces.
func execute(ctx context.Context, stdin, command string) outcome {
	var stdout, stderr bytes.Buffer
	p := newProgram(strings.NewReader(stdin), &stdout, &stderr, os.DirFS(repository))
	status := p.run(ctx, strings.Fields(command))
	p.mutex.Lock() // a task that lost the race to an error may still print
	defer p.mutex.Unlock()
	return outcome{status, stdout.String(), stderr.String()}
}

// expect runs a command that must end with a status and say certain things on standard error.
func expect(t *testing.T, status int, command string, messages ...string) outcome {
	t.Helper()
	got := execute(t.Context(), "", command)
	if got.status != status {
		t.Fatalf("beadline %s: status %d, want %d\n%s", command, got.status, status, got.stderr)
	}
	wantAll(t, got.stderr, messages...)
	return got
}

// succeed runs a command that must succeed, and returns its standard output.
func succeed(t *testing.T, command string, messages ...string) string {
	t.Helper()
	return expect(t, exitSuccess, command, messages...).stdout
}

func TestACancelledRunWritesNothing(t *testing.T) {
	inSampleFolder(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got := execute(ctx, "", "align demo.zh.txt demo.en.txt -o out.tsv")
	if _, err := os.Stat("out.tsv"); got.status != exitFailure || err == nil {
		t.Errorf("status %d, and out.tsv: %v", got.status, err)
	}
	wantAll(t, got.stderr, "interrupted")
}

func TestAPanicInATaskBecomesAnError(t *testing.T) {
	err := workspace.Together(t.Context(), func() error { return nil }, func() error { panic("boom") })
	if err == nil || !strings.Contains(err.Error(), "boom") {
		t.Errorf("got %v", err)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestResultsThatCannotBeWrittenAreAFailure(t *testing.T) {
	inSampleFolder(t)
	put(t, "a.gold", "[0]:[0]\n")
	var stderr bytes.Buffer
	if status := newProgram(nil, fullDisk{}, &stderr, nil).run(t.Context(), []string{"eval", "a.gold", "a.gold"}); status != exitFailure {
		t.Errorf("status %d", status)
	}
	wantAll(t, stderr.String(), "no space left")
}

func TestMessagesAreSafeToPrint(t *testing.T) {
	inSampleFolder(t)
	got := expect(t, exitFailure, "align \x1b]0;title\x07.txt demo.en.txt", "␛]0;title␇.txt")
	if strings.ContainsAny(got.stderr, "\x1b\x07") {
		t.Errorf("a control character got through: %q", got.stderr)
	}
}

func TestProgressIsDrawnOnlyOnATerminalInALongRunAndThenWiped(t *testing.T) {
	progress := aligner.Progress{Stage: "learning", Done: 0.5}
	var out bytes.Buffer
	c := newConsole(&out)
	c.nextProgress = time.Time{}
	c.showProgress(progress) // no terminal
	c.width, c.nextProgress = 41, time.Now().Add(time.Hour)
	c.showProgress(progress) // too early
	c.nextProgress = time.Time{}
	c.showProgress(progress)
	c.warn("look")
	if want := fmt.Sprintf("\r%-40s\r\r%40s\rwarning: look\n", " 50%  learning  (ctrl+c cancels)", ""); out.String() != want {
		t.Errorf("got %q, want %q", &out, want)
	}
}
