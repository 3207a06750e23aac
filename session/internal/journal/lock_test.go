//go:build unix

package journal

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func lockBy(t *testing.T, lock func(*os.File) error) {
	lockDescriptor = lock
	t.Cleanup(func() { lockDescriptor = systemLock })
}

func resumed(t *testing.T, path string) *File {
	t.Helper()
	f, err := Open(path)
	check(t, err)
	t.Cleanup(func() { _ = f.Close() })
	data, err := f.Read()
	check(t, errors.Join(err, f.Resume(len(data)-1)))
	return f
}

// The rules are those of flock(2): NFS refuses a descriptor that cannot write, and CIFS lets
// only the locked descriptor read or write.
func TestTheDescriptorThatWritesHoldsTheLock(t *testing.T) {
	var holder *os.File
	lockBy(t, func(file *os.File) error {
		if _, err := syscall.Write(int(file.Fd()), nil); err != nil {
			return err
		}
		err := systemLock(file)
		if err == nil {
			holder = file
		}
		return err
	})
	path := filepath.Join(t.TempDir(), "a")
	check(t, os.WriteFile(path, []byte("one\n"), 0o666))
	f := resumed(t, path)
	for _, write := range []func([]byte) error{f.Append, f.Rewrite, f.Append} {
		check(t, errors.Join(write([]byte("more\n")), f.Unlocked()))
		if _, err := Open(path); !errors.Is(err, ErrLocked) || f.handle != holder {
			t.Fatalf("a second opener got %v; the writer holds the lock: %v", err, f.handle == holder)
		}
	}
}

func TestWithoutLocksTheSecondWriterIsStopped(t *testing.T) {
	lockBy(t, func(*os.File) error { return syscall.ENOLCK })
	path := filepath.Join(t.TempDir(), "a")
	first, err := Create(path, []byte("one\n"))
	check(t, err)
	second := resumed(t, path)
	if !errors.Is(first.Unlocked(), syscall.ENOLCK) || !errors.Is(second.Unlocked(), syscall.ENOLCK) {
		t.Errorf("the lack of a lock is reported as %v and %v", first.Unlocked(), second.Unlocked())
	}
	check(t, errors.Join(first.Append([]byte("two\n")), first.Close()))
	for _, write := range []func([]byte) error{second.Append, second.Rewrite} {
		if err := write([]byte("three\n")); !errors.Is(err, ErrChanged) {
			t.Errorf("the second writer got %v", err)
		}
	}
}

func TestOnlyOneOfManyCreatorsSucceeds(t *testing.T) {
	folder := t.TempDir()
	var made atomic.Int32
	var creators sync.WaitGroup
	for range 8 {
		creators.Go(func() {
			if f, err := Create(filepath.Join(folder, "a"), []byte("one\n")); err == nil {
				made.Add(1)
				_ = f.Close()
			} else if !errors.Is(err, fs.ErrExist) {
				t.Error(err)
			}
		})
	}
	creators.Wait()
	if files, _ := os.ReadDir(folder); made.Load() != 1 || len(files) != 1 {
		t.Errorf("%d succeeded, and the folder holds %v", made.Load(), files)
	}
}
