package text

import (
	"errors"
	"fmt"
	"time"
)

// The limits on input. Each is far above real use; past one, a file is refused at once.
const (
	// MaxFileSize is the most bytes read from one file or from standard input.
	MaxFileSize = 256 << 20
	// MaxUnpackedSize is the most bytes unpacked from one gzip file or zip archive.
	MaxUnpackedSize = 512 << 20
	// MaxLineLength is the most bytes in one line or paragraph of a text.
	MaxLineLength = 16 << 20
	// MaxSentenceLength is the most bytes in one sentence.
	MaxSentenceLength = 256 << 10
	// MaxSentences is the most sentences in one text.
	MaxSentences = 5_000_000
	// MaxXMLDepth is the deepest nesting of XML elements, or of Markdown's lists and quotations.
	MaxXMLDepth = 256
	// The Markdown parser's work grows with the pairs of brackets, stars and the like in a paragraph.
	maxMarkdownMarks = 29_000
	maxMarkdownNodes = 1_000_000
	maxMarkdownSize  = 16 << 20
	maxSubtitleSize  = 64 << 20
	// A page of dense text takes PDFium a twentieth of a second, and a book tens of megabytes.
	maxPDFPageTime   = 30 * time.Second
	maxPDFTime       = 10 * time.Minute
	maxPDFMemory     = 1 << 30
	maxPDFPages      = 20_000
	maxPDFCharacters = 50_000_000
)

// ErrLimit is wrapped by each error that refuses an input for its size or depth.
var ErrLimit = errors.New("over the limit")

func sizeError(name, what string, limit int, remedy string) error {
	size := fmt.Sprintf("%d KiB", limit>>10)
	if limit >= 1<<20 {
		size = fmt.Sprintf("%d MiB", limit>>20)
	}
	return fmt.Errorf("%s: %s is %w of %s; %s", name, what, ErrLimit, size, remedy)
}

func depthError(name string) error {
	return fmt.Errorf("%s: the nesting of its elements is %w of %d; save it as plain text", name, ErrLimit, MaxXMLDepth)
}
