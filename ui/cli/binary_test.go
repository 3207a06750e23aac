//go:build unix

package cli

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// patience only bounds a test that is failing anyway. Nothing passes or fails by its speed.
const patience = time.Minute

var buildBinary = sync.OnceValues(func() (string, error) {
	path := filepath.Join(scratch, "beadline")
	build := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-w", "-o", path, ".")
	build.Dir, build.Env = repository, environment
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return path, nil
})

// binary returns a command for the real program. Its environment is bare, because
// termenv behaves differently where CI is set.
func binary(t *testing.T, command string) *exec.Cmd {
	t.Helper()
	path, err := buildBinary()
	must(t, err)
	process := exec.CommandContext(t.Context(), path, strings.Fields(command)...)
	process.Env = []string{"TERM=xterm-256color", "LANG=en_US.UTF-8", "USER=tester",
		"HOME=" + scratch, "TMPDIR=" + scratch, "BEADLINE_CONFIG=" + os.Getenv("BEADLINE_CONFIG")}
	return process
}

// terminal runs the real program in a pty that never answers a query.
type terminal struct {
	t       *testing.T
	process *exec.Cmd
	pty     *os.File
	// drawn is signalled after each piece of output, and ended is closed after the last.
	drawn, ended chan struct{}

	mutex    sync.Mutex
	emulator *vt.Emulator
	output   bytes.Buffer
}

func inTerminal(t *testing.T, command string) *terminal {
	t.Helper()
	return startTerminal(t, binary(t, command))
}

func startTerminal(t *testing.T, process *exec.Cmd) *terminal {
	t.Helper()
	const columns, rows = 120, 40
	file, err := pty.StartWithSize(process, &pty.Winsize{Cols: columns, Rows: rows})
	must(t, err)
	term := &terminal{t: t, process: process, pty: file, emulator: vt.NewEmulator(columns, rows),
		drawn: make(chan struct{}, 1), ended: make(chan struct{})}
	go func() { _, _ = io.Copy(io.Discard, term.emulator) }()
	go func() {
		_, _ = io.Copy(term, file) // a pty ends with an error
		_ = process.Wait()
		close(term.ended)
	}()
	t.Cleanup(func() {
		<-term.ended // the test's context has killed the process by now
		_ = file.Close()
		_ = term.emulator.InputPipe().(io.Closer).Close()
	})
	return term
}

func (term *terminal) Write(data []byte) (int, error) {
	term.mutex.Lock()
	defer term.mutex.Unlock()
	select {
	case term.drawn <- struct{}{}:
	default:
	}
	term.output.Write(data)
	return term.emulator.Write(data)
}

func (term *terminal) screen() string {
	term.mutex.Lock()
	defer term.mutex.Unlock()
	return term.emulator.String()
}

// press types keys, waits until the screen matches a pattern, and returns the submatches.
func (term *terminal) press(keys, pattern string) []string {
	term.t.Helper()
	_, err := term.pty.WriteString(keys)
	must(term.t, err)
	return term.await(pattern)
}

func (term *terminal) await(pattern string) []string {
	term.t.Helper()
	wanted, deadline := regexp.MustCompile(pattern), time.After(patience)
	for over := false; ; {
		if match := wanted.FindStringSubmatch(term.screen()); match != nil {
			return match
		}
		if over {
			term.t.Fatalf("the screen never showed %q:\n%s", pattern, term.screen())
		}
		select {
		case <-term.drawn:
		case <-term.ended:
			over = true
		case <-deadline:
			over = true
		}
	}
}

// end types keys, waits for the program to end with a status, and returns all that it printed.
// The status of a program that a signal killed is -1.
func (term *terminal) end(keys string, status int) string {
	term.t.Helper()
	if keys != "" {
		_, err := term.pty.WriteString(keys)
		must(term.t, err)
	}
	select {
	case <-term.ended:
	case <-time.After(patience):
		term.t.Fatalf("the program did not end:\n%s", term.screen())
	}
	if got := term.process.ProcessState.ExitCode(); got != status {
		term.t.Fatalf("status %d, want %d:\n%s", got, status, term.screen())
	}
	return term.output.String()
}

// query matches the requests for a colour, the cursor's place and the terminal's identity.
var query = regexp.MustCompile(`\x1b\]1[012];\?|\x1b\[6n|\x1b\[[>0]*c`)

func TestNoCommandQueriesTheTerminal(t *testing.T) {
	inSampleFolder(t)
	for _, command := range []string{"--version", "--help", "align bridge.de.txt bridge.fr.txt"} {
		if found := query.FindString(inTerminal(t, command).end("", exitSuccess)); found != "" {
			t.Errorf("beadline %s sent %q, and would wait for the answer", command, found)
		}
	}
}

func TestExitStatusOfTheBinary(t *testing.T) {
	inSampleFolder(t)
	for command, want := range map[string]int{
		"align bridge.de.txt bridge.fr.txt": exitSuccess,
		"align bridge.de.txt absent.txt":    exitFailure,
		"align --no-such-flag":              exitUsage,
	} {
		process := binary(t, command)
		if output, _ := process.CombinedOutput(); process.ProcessState.ExitCode() != want {
			t.Errorf("beadline %s: %v, want status %d\n%s", command, process.ProcessState, want, output)
		}
	}
}

func TestAClosedPipeIsQuiet(t *testing.T) {
	inSampleFolder(t)
	reader, writer, err := os.Pipe()
	must(t, err)
	must(t, reader.Close())
	var stderr bytes.Buffer
	process := binary(t, "align --quiet bridge.de.txt bridge.fr.txt")
	process.Stdout, process.Stderr = writer, &stderr
	if err := process.Run(); err != nil || stderr.Len() > 0 {
		t.Errorf("%v: %s", err, &stderr)
	}
	must(t, writer.Close())
}

func TestCtrlCEndsAWaitForInput(t *testing.T) {
	inSampleFolder(t)
	// The warning shows that the program is under way, and so is listening for the signal.
	put(t, "words.tsv", "Brücke\tpont\nFluss\trivière\nStein\tpierre\nJahr\tan\nWasser\teau\nstray\n")
	term := inTerminal(t, "align - bridge.fr.txt --dict words.tsv -o out.tsv")
	term.await("warning: words.tsv")
	wantAll(t, term.end("\x03", exitFailure), "interrupted")
	if _, err := os.Stat("out.tsv"); err == nil {
		t.Error("out.tsv was written")
	}
}

func TestATextCannotCommandTheTerminal(t *testing.T) {
	inSampleFolder(t)
	put(t, "a.txt", "The title \x1b]0;changes\x07 here.\nAnother sentence follows it.\n")
	put(t, "b.txt", "Le titre change ici.\nUne autre phrase le suit.\n")
	output := inTerminal(t, "align a.txt b.txt --presplit --format tsv").end("", exitSuccess)
	if wantAll(t, output, "changes"); strings.Contains(output, "\x1b]") {
		t.Errorf("an escape sequence reached the terminal: %q", output)
	}
}
