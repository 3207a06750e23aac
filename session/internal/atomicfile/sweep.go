package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"
)

// A hidden file is named .beadline-HOST-PID-RANDOM.tmp, so that a sweep can tell whether its writer lives.
const (
	prefix = ".beadline-"
	suffix = ".tmp"
)

// abandonedAfter is how long a hidden file must lie untouched if its writer cannot be asked for,
// as on a shared drive. Less would clear up sooner, but could fail a write that is only slow.
const abandonedAfter = 24 * time.Hour

func temporaryName() string {
	return fmt.Sprintf("%s%s-%d-%s%s", prefix, hostTag(), os.Getpid(), rand.Text()[:8], suffix)
}

func hostTag() string {
	name, _ := os.Hostname() // without one, the process id must do
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(name)))
}

// swept holds the folders that this process has swept, so that a run over thousands of files
// lists each folder once.
var swept sync.Map

func sweepOnce(folder string) {
	if _, again := swept.LoadOrStore(folder, true); !again {
		Sweep(folder)
	}
}

// Sweep removes from a folder the hidden files of writes that were killed. It leaves those of
// a beadline that is still running, and any that it cannot remove.
func Sweep(folder string) {
	entries, _ := os.ReadDir(folder) // an unreadable folder has nothing to remove
	for _, entry := range entries {
		writer, hidden := strings.CutPrefix(entry.Name(), prefix)
		if !hidden || !strings.HasSuffix(writer, suffix) || !entry.Type().IsRegular() {
			continue
		}
		if info, err := entry.Info(); err == nil && (hasEnded(writer) || time.Since(info.ModTime()) > abandonedAfter) {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

// hasEnded reports whether HOST-PID-… names a process of this machine that is gone.
func hasEnded(writer string) bool {
	rest, local := strings.CutPrefix(writer, hostTag()+"-")
	digits, _, _ := strings.Cut(rest, "-")
	pid, err := strconv.Atoi(digits)
	if !local || err != nil || pid <= 0 {
		return false
	}
	process, err := os.FindProcess(pid)
	if err != nil { // only Windows looks for it
		return !errors.Is(err, os.ErrPermission)
	}
	defer func() { _ = process.Release() }()
	return errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
