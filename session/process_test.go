//go:build unix

package session

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// TestMain lets the test binary stand in for a reviewer that is killed, or whose disk fills up.
func TestMain(m *testing.M) {
	switch path := os.Getenv("BEADLINE_TEST_REVIEW"); os.Getenv("BEADLINE_TEST_CHILD") {
	case "script":
		r, script := must(Open(path)), newScript(uint64(must(strconv.Atoi(os.Getenv("BEADLINE_TEST_SEED")))))
		for {
			fmt.Println() // what has been done so far has been shown
			script(r)
		}
	case "moved":
		r := must(Open(path))
		_ = os.Rename(filepath.Dir(path), filepath.Dir(path)+" moved")
		must(r.Merge(0))
		must(r.Confirm(1))
		_ = syscall.Kill(os.Getpid(), syscall.SIGHUP)
		time.Sleep(time.Minute)
	case "full":
		fillDisk(path)
	default:
		os.Exit(m.Run())
	}
}

func child(role, path string, seed int) *exec.Cmd {
	command := exec.Command(must(os.Executable()))
	command.Env = append(os.Environ(), "BEADLINE_TEST_CHILD="+role, "BEADLINE_TEST_REVIEW="+path, "BEADLINE_TEST_SEED="+strconv.Itoa(seed))
	command.Stderr = os.Stderr
	return command
}

// newScript returns a function that takes the next of an endless, seeded series of actions.
// Refusals are part of the series.
func newScript(seed uint64) func(*Review) {
	pick := chooser(rand.New(rand.NewPCG(seed, 7)).IntN)
	return func(r *Review) {
		switch pick(12) {
		case 0:
			_, _ = r.Undo()
		case 1:
			_, _ = r.Redo()
		case 2:
			_ = r.Save() // so that some kills fall within a rewrite
		default:
			_, _, _ = randomEdit(r, pick)
		}
	}
}

func TestKillLosesNoEditThatWasShown(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 9))
	for seed := range 100 {
		created, path := onDisk(t, diagonal(20))
		check(t, created.Close())
		command := child("script", path, seed)
		lines := bufio.NewScanner(must(command.StdoutPipe()))
		check(t, command.Start())
		shown := -1
		for wanted := random.IntN(15); shown < wanted && lines.Scan(); {
			shown++
		}
		time.Sleep(time.Duration(random.IntN(1500)) * time.Microsecond)
		check(t, command.Process.Kill())
		for lines.Scan() {
			shown++
		}
		if err := command.Wait(); err == nil || !strings.Contains(err.Error(), "killed") {
			t.Fatalf("run %d ended with %v", seed, err)
		}

		r, model, script := reopen(t, path), must(New(diagonal(20))), newScript(uint64(seed))
		start := stateOf(model)
		for range shown {
			script(model)
		}
		if !reflect.DeepEqual(stateOf(r), stateOf(model)) {
			// The next action may have been saved and not yet shown.
			if script(model); !reflect.DeepEqual(stateOf(r), stateOf(model)) {
				t.Fatalf("run %d lost some of the %d actions that were shown", seed, shown)
			}
		}
		for done, _ := r.History(); done > 0; done-- {
			must(r.Undo())
		}
		if !reflect.DeepEqual(stateOf(r), start) || listing(filepath.Dir(path)) != "book.beadline" {
			t.Fatalf("run %d did not undo to the start, or left litter: %s", seed, listing(filepath.Dir(path)))
		}
		crash(r)
	}
}

// fillDisk edits while no file may grow by more than a few bytes, and prints each SaveError.
func fillDisk(path string) {
	signal.Ignore(syscall.SIGXFSZ)
	r := must(Open(path))
	var limit syscall.Rlimit
	_ = syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit)
	full := limit
	_, _ = fmt.Sscan(strconv.Itoa(len(contents(path))+10), &full.Cur) // its type differs between systems
	_ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &full)
	must(r.Merge(0))
	fmt.Println(r.SaveError() != nil, r.Save() != nil, show(must(Load(path)).Beads))
	_ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit)
	must(r.Merge(1))
	fmt.Println(r.SaveError())
}

func TestAFullDiskIsReportedAndLosesNothing(t *testing.T) {
	ownFolders(t)
	created, path := onDisk(t, setupOf("0:0 1:1 2:2 3:3"))
	check(t, created.Close())
	if got := string(must(child("full", path, 0).Output())); got != "true true 0:0 1:1 2:2 3:3\n<nil>\n" {
		t.Errorf("the child said %q", got)
	}
	if got := listing(filepath.Dir(path)); got != "book.beadline" {
		t.Errorf("the folder holds %s", got)
	}
	wantBeads(t, reopen(t, path), "0,1:0,1 2,3:2,3")
}

func TestUnsavedEditsSurviveAClosedTerminal(t *testing.T) {
	if signal.Ignored(syscall.SIGHUP) {
		t.Skip("hang-ups are ignored, as under nohup")
	}
	ownFolders(t)
	created, path := onDisk(t, setupOf("0:0 1:1 2:2"))
	check(t, created.Close())
	if err := child("moved", path, 0).Run(); err == nil || !strings.Contains(err.Error(), "hangup") {
		t.Fatalf("the child ended with %v", err)
	}
	rescues := Rescues()
	if len(rescues) != 1 || !strings.Contains(rescues[0].Notice(), rescues[0].Path) {
		t.Fatalf("the rescue copies are %+v", rescues)
	}
	r := reopen(t, rescues[0].Path)
	if wantBeads(t, r, "0,1:0,1 2:2"); r.Count(Confirmed) != 1 {
		t.Error("the last edit was lost")
	}
	check(t, r.SaveAs(filepath.Join(t.TempDir(), "book.beadline")))
	if rescues := Rescues(); len(rescues) > 0 {
		t.Errorf("after saving it elsewhere, there is still %+v", rescues)
	}
}

func TestTheRescueCopyGoesWhereItCanAndOnlyWhileNeeded(t *testing.T) {
	for blocked, name := range []string{"home", "temporary", "working"} {
		t.Run(name, func(t *testing.T) {
			r, path := onDisk(t, setupOf("0:0 1:1 2:2"))
			home, temporary, working := ownFolders(t)
			folders := []string{home, temporary, working}
			for _, folder := range folders[:blocked] {
				check(t, os.Remove(folder))
			}
			check(t, os.Rename(filepath.Dir(path), filepath.Dir(path)+" moved"))
			if r.SetCursor(1); len(Rescues()) > 0 {
				t.Error("a move of the cursor was rescued")
			}
			must(r.Merge(0))
			if rescues := Rescues(); len(rescues) != 1 || rescues[0].Path != r.RescuePath() || !strings.Contains(r.RescuePath(), folders[blocked]) {
				t.Fatalf("the edits are in %q, and the next start names %+v", r.RescuePath(), rescues)
			}
			check(t, os.Rename(filepath.Dir(path)+" moved", filepath.Dir(path)))
			must(r.Merge(0))
			if r.SaveError() != nil || r.RescuePath() != "" || listing(folders[blocked]) != "" {
				t.Errorf("with the folder back, got %v and left %q", r.SaveError(), listing(folders[blocked]))
			}
			crash(r)
			wantBeads(t, reopen(t, path), "0,1,2:0,1,2")
		})
	}
}

func TestARescueCopyNeverReplacesAnother(t *testing.T) {
	_, _, folder := ownFolders(t)
	for _, beads := range []string{"0:0 1:1", "0:0 1:1 2:2"} {
		r := must(Create(filepath.Join(folder, "absent", "book.beadline"), setupOf(beads)))
		must(r.Merge(0))
		crash(r)
	}
	if rescues := Rescues(); len(rescues) != 2 {
		t.Errorf("the rescue copies are %+v", rescues)
	}
}

func TestAReadOnlyFileIsReportedAtOnce(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("root may write any file")
	}
	ownFolders(t)
	created, path := onDisk(t, setupOf("0:0 1:1"))
	check(t, created.Close())
	check(t, os.Chmod(path, 0o444))
	before, r := contents(path), reopen(t, path)
	if r.SaveError() == nil {
		t.Error("nothing was reported on opening")
	}
	must(r.Merge(0))
	if r.Save() == nil || contents(path) != before {
		t.Error("a read-only file was replaced")
	}
}

func TestALinkToAReviewStaysALink(t *testing.T) {
	created, path := onDisk(t, setupOf("0:0 1:1"))
	check(t, created.Close())
	link := filepath.Join(t.TempDir(), "link.beadline")
	check(t, os.Symlink(path, link))
	r := reopen(t, link)
	must(r.Merge(0))
	check(t, r.Close())
	wantBeads(t, reopen(t, path), "0,1:0,1")
}
