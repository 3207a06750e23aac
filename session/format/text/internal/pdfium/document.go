package pdfium

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"sync/atomic"
	"time"
	"unicode/utf16"

	"github.com/tetratelabs/wazero/api"
)

// Box is a rectangle in points. As in PDF, y rises up the page.
type Box struct{ Left, Top, Right, Bottom float64 }

// Style is what the characters of one run have in common.
type Style struct {
	Font string
	// Size is in points as printed. Angle is the direction of the baseline, in degrees counter-clockwise.
	Size, Angle float64
	// X and Y are a point on the baseline.
	X, Y float64
	// IsUnmapped is set when the font does not say which characters its glyphs are.
	IsUnmapped bool
}

// Char is a character. Its box spans its advance and its font's height. A space whose place is
// not known, such as one that PDFium inferred from a gap, has no Style.
type Char struct {
	Rune  rune
	Box   Box
	Style *Style
	// IsRaised is set for a digit whose glyph is drawn above the baseline, as a font's own superscripts are.
	IsRaised bool
}

// Page holds characters in the order of the file, which is mostly that of reading.
type Page struct {
	Chars []Char
	// Box is the part of the sheet that is shown.
	Box Box
	// HasDrawing is set for a page that has no characters and yet is not blank.
	HasDrawing bool
	IsDamaged  bool
}

// document is an open PDF. It serves one goroutine.
type document struct {
	*instance
	pages    int
	stepTime time.Duration
	// handle points to PDFium's document, and scratch to room for the results of calls.
	handle, scratch uint32
}

const scratchSize = 256

func (e *engine) open(ctx context.Context, data []byte, stepTime time.Duration, budget *atomic.Int64) (*document, error) {
	in, err := e.start(budget)
	if err != nil {
		return nil, fmt.Errorf("%w (%w)", ErrStart, err)
	}
	d := &document{instance: in, stepTime: stepTime}
	if err := d.within(ctx, stepTime, func() { d.load(data) }); err != nil {
		d.close()
		return nil, err
	}
	return d, nil
}

func (d *document) load(data []byte) {
	const errPassword, errSecurity = 4, 5 // of FPDF_GetLastError
	size := uint32(len(data))             //nolint:gosec // files are far smaller than 4 GiB
	if d.scratch = d.call("malloc", scratchSize+size); d.err != nil {
		return
	}
	copy(d.memory.bytes[d.scratch+scratchSize:], data)
	if d.handle = d.call("FPDF_LoadMemDocument", d.scratch+scratchSize, size, 0); d.handle != 0 {
		d.pages = d.count("FPDF_GetPageCount", d.handle)
	}
	switch reason := d.call("FPDF_GetLastError"); {
	case d.err != nil || d.pages > 0:
	case reason == errPassword:
		d.err = ErrPassword
	case reason == errSecurity:
		d.err = ErrLocked
	default:
		d.err = ErrDamaged
	}
}

// page reads a page, counted from 0. After an error the document is of no more use.
func (d *document) page(ctx context.Context, index int) (Page, error) {
	var result Page
	err := d.within(ctx, d.stepTime, func() {
		page := d.call("FPDF_LoadPage", d.handle, uint32(index)) //nolint:gosec // a page of the document
		if result.IsDamaged = page == 0; result.IsDamaged {
			return
		}
		d.call("FPDF_GetPageBoundingBox", page, d.scratch)
		result.Box = d.box()
		text := d.call("FPDFText_LoadPage", page)
		result.Chars = d.chars(text)
		result.HasDrawing = len(result.Chars) == 0 && d.count("FPDFPage_CountObjects", page) > 0
		d.call("FPDFText_ClosePage", text)
		d.call("FPDF_ClosePage", page)
	})
	return result, err
}

// chars makes as few calls as it can, for each costs more than all later work on a character.
func (d *document) chars(text uint32) []Char {
	runes := d.runes(text)
	chars := make([]Char, 0, len(runes))
	var style *Style
	var object uint32
	var previous Box
	for k, r := range runes {
		at := uint32(k) //nolint:gosec // PDFium counts in 32 bits
		d.call("FPDFText_GetLooseCharBox", text, at, d.scratch)
		box := d.box()
		if d.err != nil {
			return nil
		}
		if (r == ' ' || r == '\r' || r == '\n') && (box.Left == box.Right || box.Top == box.Bottom) {
			if r == ' ' {
				chars = append(chars, Char{Rune: r})
			}
			previous = Box{}
			continue
		}
		// Inside a word, a box of the same height is taken for the same font on the same line.
		if style == nil || box.Top != previous.Top || box.Bottom != previous.Bottom || runes[k-1] == ' ' {
			if now := d.call("FPDFText_GetTextObject", text, at); style == nil || now != object {
				object, style = now, d.style(text, at)
			}
		}
		previous = box
		if last := len(chars) - 1; last >= 0 && utf16.IsSurrogate(chars[last].Rune) && utf16.IsSurrogate(r) {
			chars[last].Rune = utf16.DecodeRune(chars[last].Rune, r)
			continue
		}
		chars = append(chars, Char{Rune: r, Box: box, Style: style, IsRaised: '0' <= r && r <= '9' && d.isRaised(text, at, style)})
	}
	return chars
}

func (d *document) isRaised(text, at uint32, style *Style) bool {
	const lift, level = 0.2, 0.01 // in ems and in degrees
	const left, right, bottom, top = 0, 1, 2, 3
	d.call("FPDFText_GetCharBox", text, at, d.scratch+8*left, d.scratch+8*right, d.scratch+8*bottom, d.scratch+8*top)
	return math.Abs(style.Angle) < level && d.float64(bottom)-style.Y > lift*style.Size && d.float64(top)-style.Y < style.Size
}

// runes returns a rune for each of PDFium's indices. The page's whole text gives them in one
// call, unless it omits a character or spends two units on one.
func (d *document) runes(text uint32) []rune {
	const lineEndHyphen, lineEndHyphenInText = 2, 0xFFFE
	count := max(d.count("FPDFText_CountChars", text), 0)
	size := uint32(count)                  //nolint:gosec // not negative
	buffer := d.call("malloc", 4*(size+1)) // room for two units a character
	isWhole := d.count("FPDFText_GetText", text, 0, size, buffer) == count+1
	if d.err != nil {
		return nil
	}
	runes := make([]rune, count)
	for k := range size {
		if runes[k] = rune(binary.LittleEndian.Uint16(d.memory.bytes[buffer+2*k:])); utf16.IsSurrogate(runes[k]) {
			isWhole = false
		}
	}
	d.call("free", buffer)
	for k := range size {
		if !isWhole {
			runes[k] = api.DecodeI32(d.call64("FPDFText_GetUnicode", text, k))
		}
		if runes[k] == lineEndHyphenInText || runes[k] == lineEndHyphen && d.count("FPDFText_IsHyphen", text, k) == 1 {
			runes[k] = '-'
		}
	}
	return runes
}

func (d *document) style(text, at uint32) *Style {
	style := &Style{IsUnmapped: d.count("FPDFText_HasUnicodeMapError", text, at) == 1}
	size := api.DecodeF64(d.call64("FPDFText_GetFontSize", text, at))
	d.call("FPDFText_GetMatrix", text, at, d.scratch)
	a, b, c, e := d.float32(0), d.float32(1), d.float32(2), d.float32(3)
	// The height is measured square to the baseline, so that a slant does not add to it.
	style.Size = math.Abs(size*(a*e-b*c)) / math.Hypot(a, b)
	style.Angle = math.Atan2(b*size, a*size) * 180 / math.Pi
	d.call("FPDFText_GetCharOrigin", text, at, d.scratch, d.scratch+8)
	style.X, style.Y = d.float64(0), d.float64(1)
	if length := d.call("FPDFText_GetFontInfo", text, at, d.scratch, scratchSize, 0); length <= scratchSize {
		name := bytes.TrimRight(d.memory.bytes[d.scratch:d.scratch+length], "\x00")
		style.Font = strings.ToLower(string(name))
	}
	return style
}

func (d *document) box() Box { return Box{d.float32(0), d.float32(1), d.float32(2), d.float32(3)} }

func (d *document) float32(field uint32) float64 {
	return float64(math.Float32frombits(binary.LittleEndian.Uint32(d.memory.bytes[d.scratch+4*field:])))
}

func (d *document) float64(field uint32) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(d.memory.bytes[d.scratch+8*field:]))
}
