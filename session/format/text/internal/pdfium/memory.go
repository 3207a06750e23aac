package pdfium

import "sync/atomic"

// memory is an instance's memory. It records a refusal, since PDFium may pass over one and
// go on with part of a page.
type memory struct {
	bytes []byte
	// release gives back the address space that was reserved, if any was.
	release func()
	// budget is the number of bytes that a document's instances may yet take. It is nil while one starts.
	budget    *atomic.Int64
	isRefused bool
}

// reservedSize is more than any limit in use. Only what is written to takes real memory.
const reservedSize = 3 << 29

func newMemory() *memory {
	bytes, release := reserve(reservedSize)
	return &memory{bytes: bytes, release: release}
}

func (m *memory) Reallocate(wanted uint64) []byte {
	size := int(wanted) //nolint:gosec // WebAssembly asks for at most 4 GiB
	if m.budget != nil && m.budget.Add(int64(len(m.bytes)-size)) < 0 {
		m.isRefused = true
		return nil
	}
	if size > cap(m.bytes) {
		m.bytes = append(make([]byte, 0, max(size, min(2*size, reservedSize))), m.bytes...)
	}
	m.bytes = m.bytes[:size]
	return m.bytes
}

// Free leaves the memory to the instance, which may still read it after a failed call.
func (m *memory) Free() {}
