//go:build !unix

package pdfium

// reserve reserves nothing, since Windows would charge for all of it at once.
func reserve(int) (bytes []byte, release func()) { return nil, func() {} }
