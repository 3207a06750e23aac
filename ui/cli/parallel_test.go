//go:build unix

package cli

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// filesUnder returns the content of each file but the records of what is done.
func filesUnder(t *testing.T, root string) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && entry.Name() != ".beadline-done" {
			files[name] = content(t, filepath.Join(root, name))
		}
		return err
	}))
	return files
}

// The command is the manual's own. Its list of machines has only ":", which runs jobs here, without ssh.
func TestTheRecipeForSeveralMachinesSurvivesAKilledJob(t *testing.T) {
	if version, _ := exec.Command("parallel", "--version").Output(); !bytes.HasPrefix(version, []byte("GNU parallel")) {
		t.Skip("GNU parallel is not installed")
	}
	recipe := regexp.MustCompile("(?s)\n(parallel .*?)\n```").FindStringSubmatch(content(t, filepath.Join(repository, "docs", "commands", "align.md")))[1]
	program := binary(t, "")
	t.Chdir(t.TempDir())
	for _, name := range []string{"a/1", "a/2", "b/1", "b/2", "b/3", "c/1"} {
		put(t, "corpus/"+name+".de.txt", sample(t, "bridge.de.txt")+"\nEnde von "+name+".\n")
		put(t, "corpus/"+name+".fr.txt", sample(t, "bridge.fr.txt")+"\nFin de "+name+".\n")
	}
	put(t, "machines", ":\n")
	// The beadline that parallel finds notes its process id, and does a pair at a time.
	put(t, "bin/beadline", "#!/bin/sh\necho \"$2 $$\" >> started\nexec '"+program.Path+"' \"$@\" --jobs 1 $(cat more-flags)\n")
	must(t, os.Chmod("bin/beadline", 0o777))
	start := func() *exec.Cmd {
		process := exec.CommandContext(t.Context(), "sh", "-c", recipe)
		process.Env, process.Stderr = append(slices.Clip(program.Env), "LANG=C", "PATH="+absolute("bin")+":"+os.Getenv("PATH")), t.Output()
		must(t, process.Start())
		return process
	}

	// A pipe in the place of b/2's result holds that job still, half done, until it is killed.
	must(t, os.MkdirAll("aligned/b", 0o777))
	must(t, syscall.Mkfifo("aligned/b/2.beads", 0o666))
	put(t, "more-flags", "--force") // or the pipe would be refused as someone's file
	first := start()
	isUnderWay := func() bool {
		return exists("aligned/b/.beadline-done") && strings.Contains(content(t, "aligned/b/.beadline-done"), "1.beads")
	}
	for deadline := time.Now().Add(patience); !isUnderWay(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the second job never got under way")
		}
	}
	pid, err := strconv.Atoi(regexp.MustCompile(`corpus/b (\d+)`).FindStringSubmatch(content(t, "started"))[1])
	must(t, errors.Join(err, syscall.Kill(pid, syscall.SIGKILL)))
	if first.Wait() == nil {
		t.Fatal("parallel reports no failure")
	}
	done, err := os.Stat("aligned/b/1.beads")
	must(t, errors.Join(err, os.Remove("aligned/b/2.beads"), os.Remove("started")))

	put(t, "more-flags", "")
	must(t, start().Wait())
	if started := content(t, "started"); !strings.HasPrefix(started, "corpus/b ") || strings.Count(started, "\n") != 1 {
		t.Errorf("the second run started\n%s", started)
	}
	if now, err := os.Stat("aligned/b/1.beads"); err != nil || !os.SameFile(done, now) {
		t.Errorf("a pair that was done before the kill was done again (%v)", err)
	}
	succeed(t, "align corpus -o whole")
	if got, want := filesUnder(t, "aligned"), filesUnder(t, "whole"); !maps.Equal(got, want) || len(want) < 18 {
		t.Errorf("the recipe gives %v, and one run %v", slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(want)))
	}
}
