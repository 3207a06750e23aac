//go:build !windows

package journal

import (
	"errors"
	"os"
	"syscall"
)

func systemLock(file *os.File) error {
	for {
		switch err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); {
		case errors.Is(err, syscall.EWOULDBLOCK), errors.Is(err, syscall.EACCES): // CIFS says the latter
			return ErrLocked
		case !errors.Is(err, syscall.EINTR):
			return err
		}
	}
}
