// Package journal keeps a line-oriented file safe: a checksum on each line, one writer at a
// time, appends that survive the death of the process, and atomic rewrites.
//
// A line is tab-separated fields and then a CRC-32 in eight hex digits. The file has two
// parts. In the first, a line's checksum covers that line alone, so that changing one line
// changes no other. From the line "journal" on, it covers all the lines so far, so that a
// missing or misplaced line is found too.
package journal

import (
	"fmt"
	"hash/crc32"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
	"unsafe"
)

// Marker is the line that starts the part which is appended to.
const Marker = "journal"

// Unchecked ends the first line to say that the user has repaired the file in an editor
// and that its checksums are to be ignored.
const Unchecked = " unchecked"

const sumDigits = 8

// Writer builds lines. Its zero value starts a file.
type Writer struct {
	data    []byte
	start   int // of the open line
	sum     uint32
	chained bool
}

// Begin opens a line with its first field.
func (w *Writer) Begin(kind string) {
	w.start = len(w.data)
	w.data = append(w.data, kind...)
	w.chained = w.chained || kind == Marker
}

// Field adds a field: a prefix, which must need no escaping, and any text.
func (w *Writer) Field(prefix, text string) {
	w.data = append(append(w.data, '\t'), prefix...)
	w.data = appendEscaped(w.data, text)
}

// Number adds a field of a prefix and a number.
func (w *Writer) Number(prefix string, n int) {
	w.Field(prefix, "")
	w.data = strconv.AppendInt(w.data, int64(n), 10)
}

// End closes the line with its checksum.
func (w *Writer) End() {
	body := w.data[w.start:]
	w.sum = crc32.Update(w.sum, crc32.IEEETable, body)
	sum := w.sum
	if !w.chained {
		sum = crc32.ChecksumIEEE(body)
	}
	w.data = append(w.data, '\t')
	for shift := 28; shift >= 0; shift -= 4 {
		w.data = append(w.data, "0123456789abcdef"[sum>>shift&15])
	}
	w.data = append(w.data, '\n')
}

// Heading adds the file's first line, which has no checksum, so that any release can read it.
func (w *Writer) Heading(line string) { w.data = append(append(w.data, line...), '\n') }

// Take returns the lines so far. Later lines continue their checksums.
func (w *Writer) Take() []byte {
	data := w.data
	w.data = nil
	return data
}

// appendEscaped writes as \xNN each byte that an editor might take for a line break, or alter.
func appendEscaped(data []byte, text string) []byte {
	plain := 0
	for at := 0; at < len(text); {
		if b := text[at]; b >= ' ' && b < 0x7f && b != '\\' {
			at++
			continue
		}
		c, size := utf8.DecodeRuneInString(text[at:])
		if c == '\\' || unicode.IsControl(c) || c == '\u2028' || c == '\u2029' || c == utf8.RuneError && size == 1 {
			data = append(data, text[plain:at]...)
			for _, b := range []byte(text[at : at+size]) {
				if b == '\\' {
					data = append(data, `\\`...)
				} else {
					data = fmt.Appendf(data, `\x%02x`, b)
				}
			}
			plain = at + size
		}
		at += size
	}
	return append(data, text[plain:]...)
}

func unescape(field string) string {
	if !strings.Contains(field, `\`) {
		return field
	}
	text := make([]byte, 0, len(field))
	for at := 0; at < len(field); at++ {
		rest := field[at:]
		if strings.HasPrefix(rest, `\\`) {
			at++
		} else if len(rest) >= 4 && rest[:2] == `\x` {
			if b, err := strconv.ParseUint(rest[2:4], 16, 8); err == nil {
				text, at = append(text, byte(b)), at+3
				continue
			}
		}
		text = append(text, field[at])
	}
	return string(text)
}

// Line is a line whose checksum is right.
type Line struct {
	// Number counts from 1.
	Number int
	Body   string
}

// Fields appends a line's fields, unescaped, to a slice.
func (l Line) Fields(fields []string) []string {
	for field := range strings.SplitSeq(l.Body, "\t") {
		fields = append(fields, unescape(field))
	}
	return fields
}

// Damage is a line that cannot be trusted.
type Damage struct {
	Line   int
	Reason string
}

func (d *Damage) Error() string { return fmt.Sprintf("line %d %s", d.Line, d.Reason) }

// Content is a file whose checksums are right.
type Content struct {
	// Lines has those after the heading, but for blank ones.
	Lines []Line
	// Torn is the number of a half-written last line, which is not among them, or 0.
	Torn int
	// Size is the number of bytes up to the end of the last good line, without its line break.
	Size int
	// Unchecked is set if the heading asked for it. The file must be rewritten before any append.
	Unchecked bool
	// Writer continues the checksums.
	Writer Writer
}

// Heading returns the first line of a file, without a byte-order mark.
func Heading(data string) string {
	line, _, _ := strings.Cut(strings.TrimPrefix(data, "\uFEFF"), "\n")
	return strings.TrimSpace(line)
}

// Check verifies each line of a file. It accepts CRLF, and blank lines and spaces that an
// editor may add. Its error is a *Damage.
func Check(data string) (*Content, error) {
	content := &Content{Lines: make([]Line, 0, strings.Count(data, "\n"))}
	content.Unchecked = strings.HasSuffix(Heading(data), Unchecked)
	w := &content.Writer
	number, offset := 0, 0
	for raw := range strings.Lines(data) {
		number, offset = number+1, offset+len(raw)
		line := strings.TrimRight(raw, " \t\r\n")
		if number == 1 || line == "" {
			continue
		}
		body, stated, whole := cutSum(line)
		// The conversion only spares crc32 a copy of the whole file; it reads and keeps nothing.
		bytes := unsafe.Slice(unsafe.StringData(body), len(body))
		running := crc32.Update(w.sum, crc32.IEEETable, bytes)
		sum := running
		if !w.chained && body != Marker {
			sum = crc32.ChecksumIEEE(bytes)
		}
		if whole && stated == sum || content.Unchecked {
			w.sum, w.chained = running, w.chained || body == Marker
			content.Lines = append(content.Lines, Line{number, body})
			content.Size = offset - len(raw) + len(line)
			continue
		}
		// A write that was cut short lacks its line break or its checksum. After a power
		// cut it may be padded with zeros.
		isLast := strings.Trim(data[offset:], " \t\r\n\x00") == ""
		if isLast && (!whole || !strings.HasSuffix(raw, "\n") || strings.Contains(raw, "\x00")) {
			if !w.chained {
				break
			}
			content.Torn = number
			return content, nil
		}
		return nil, &Damage{number, diagnose(line, body)}
	}
	if !w.chained {
		return nil, &Damage{number, "is its last, so the file has been cut short"}
	}
	return content, nil
}

func cutSum(line string) (body string, sum uint32, ok bool) {
	cut := len(line) - sumDigits - 1
	if cut < 0 || line[cut] != '\t' {
		return line, 0, false
	}
	stated, err := strconv.ParseUint(line[cut+1:], 16, 32)
	return line[:cut], uint32(stated), err == nil
}

func diagnose(line, body string) string {
	switch {
	case strings.HasPrefix(line, "<<<<<<<"):
		return "starts a merge conflict"
	case !utf8.ValidString(line):
		return "is not UTF-8, as if an editor had saved the file in another encoding"
	case body == Marker:
		return "shows that a line above it was removed, added or moved"
	}
	return "does not match its checksum"
}
