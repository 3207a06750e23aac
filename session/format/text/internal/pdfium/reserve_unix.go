//go:build unix

package pdfium

import "syscall"

// reserve returns an empty slice with room to grow without copying, or with none if the system refuses.
func reserve(size int) (bytes []byte, release func()) {
	mapped, err := syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil {
		return nil, func() {}
	}
	return mapped[:0], func() { _ = syscall.Munmap(mapped) }
}
