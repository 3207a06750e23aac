// Package scratch grows the buffers that the searches reuse.
package scratch

import "slices"

// Grow is slices.Grow in larger steps, and leaves the new room's pages untouched. A long slice
// grows by only a quarter there, and on a short text the page faults cost more than the work.
func Grow[T any](buffer []T, more int) []T {
	if len(buffer)+more <= cap(buffer) {
		return buffer
	}
	return append(make([]T, 0, 3*(len(buffer)+more)), buffer...)
}

// Zeroed returns a buffer with so many zero items, reusing its storage.
func Zeroed[T any](buffer []T, size int) []T {
	buffer = slices.Grow(buffer[:0], size)[:size]
	clear(buffer)
	return buffer
}
