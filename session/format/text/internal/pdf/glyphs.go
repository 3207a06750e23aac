package pdf

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"beadline/session/format/text/internal/pdfium"
	"beadline/session/format/text/internal/symbol"
)

// glyph is a character on a page that has been turned so that its text runs from left to right.
type glyph struct {
	r rune
	// y is that of the baseline.
	left, right, y, size float64
	face                 face
	// followsGap is set when PDFium inferred a space before it.
	followsGap bool
	isRaised   bool
}

type face struct{ isBold, isMono bool }

func faceOf(font string) face {
	has := func(parts ...string) bool {
		for _, part := range parts {
			if strings.Contains(font, part) {
				return true
			}
		}
		return false
	}
	// The odd names are those of TeX's fonts.
	return face{
		isBold: has("bold", "black", "heavy", "demi", "-medi", "cmbx", "sfbx"),
		isMono: has("mono", "courier", "consol", "menlo", "nimbusmon", "cmtt", "sftt") && !has("monotype"),
	}
}

// direction is the way in which a page's text runs, in quarter turns counter-clockwise.
type direction int

const downward direction = 3

// turn maps a point of the page so that the text runs along x, and its lines follow along y.
func (d direction) turn(x, y float64) (float64, float64) {
	for range d {
		x, y = y, -x
	}
	return x, -y
}

// directionOf returns the nearest direction, and whether the angle is close to it. Scans are a little askew.
func directionOf(angle float64) (direction, bool) {
	const askew = 10
	turns := math.Round(angle / 90)
	return direction((int(turns)%4 + 4) % 4), math.Abs(angle-90*turns) <= askew
}

// mainDirection also reports whether the page is set in columns of upright characters, as Chinese and Japanese may be.
func mainDirection(chars []pdfium.Char) (main direction, isVertical bool) {
	var counts [4]int
	var previous pdfium.Box
	stacked := 0
	for _, c := range chars {
		if c.Style == nil {
			continue
		}
		if d, isSquare := directionOf(c.Style.Angle); isSquare {
			counts[d]++
		}
		if drop := previous.Top - c.Box.Top; isUnspaced(c.Rune) && math.Abs(c.Box.Left-previous.Left) < c.Style.Size/4 && drop > c.Style.Size/2 && drop < 1.5*c.Style.Size {
			stacked++
		}
		previous = c.Box
	}
	for d, count := range counts {
		if count > counts[main] {
			main = direction(d)
		}
	}
	if main == 0 && 2*stacked > counts[0] {
		return downward, true
	}
	return main, false
}

// horizontalRuns finds, on a page of vertical text, the characters that are set across it as a
// running head is. A short number may stand across one column.
func horizontalRuns(chars []pdfium.Char) func(index int) bool {
	const column = 1.5 // in ems
	isAcross := make([]bool, len(chars))
	for from := 0; from < len(chars); from++ {
		first, to := chars[from], from
		if first.Style == nil {
			continue
		}
		for k := from + 1; k < len(chars); k++ {
			if c := chars[k]; c.Style != nil && (c.Style.Angle != 0 || c.Style.Y != first.Style.Y || c.Box.Left <= chars[to].Box.Left) {
				break
			} else if c.Style != nil {
				to = k
			}
		}
		for k := from; k <= to; k++ {
			isAcross[k] = chars[to].Box.Right-first.Box.Left > column*first.Style.Size && to > from
		}
		from = to
	}
	return func(index int) bool { return isAcross[index] }
}

// glyphsOf keeps the characters that are on the page and run its way.
func (d *Document) glyphsOf(source pdfium.Page) []glyph {
	main, isVertical := mainDirection(source.Chars)
	glyphs := make([]glyph, 0, len(source.Chars))
	var style *pdfium.Style
	var common glyph
	var stray []rune
	isStray, followsGap := false, false
	runsAcross := func(int) bool { return false }
	if isVertical {
		runsAcross = horizontalRuns(source.Chars)
	}
	for k, c := range source.Chars {
		if c.Style == nil {
			followsGap = true
			continue
		}
		if c.Style != style {
			style = c.Style
			way, isSquare := directionOf(style.Angle)
			isStray = !isSquare || way != main && (!isVertical || way != 0) || !isShown(c.Box, source.Box) && (len(glyphs) == 0 || !isSameRow(glyphs[len(glyphs)-1], main, style))
			_, y := main.turn(style.X, style.Y)
			common = glyph{y: y, size: sizeOf(c), face: faceOf(style.Font)}
		}
		if isStray || runsAcross(k) {
			if followsGap && len(stray) > 0 {
				stray = append(stray, ' ')
			}
			stray, followsGap = append(stray, c.Rune), false
			continue
		}
		d.leaveOutStray(&stray)
		if !(common.size > 0 && common.size < maxSize) {
			continue
		}
		g := common
		x0, y0 := main.turn(c.Box.Left, c.Box.Top)
		x1, y1 := main.turn(c.Box.Right, c.Box.Bottom)
		g.r, g.left, g.right, g.followsGap = d.runeOf(c), min(x0, x1), max(x0, x1), followsGap && !(isVertical && style.Angle == 0)
		if g.isRaised = c.IsRaised; isVertical {
			g.y = (y0 + y1) / 2
		}
		glyphs, followsGap = appendGlyph(glyphs, g), false
	}
	d.leaveOutStray(&stray)
	return glyphs
}

// maxSize is the side of the largest page that PDF allows.
const maxSize = 14400

// sizeOf falls back on the box where the stated size means nothing, as in a Type 3 font.
func sizeOf(c pdfium.Char) float64 {
	const mismatch = 4
	if height := math.Abs(c.Box.Top - c.Box.Bottom); height > mismatch*c.Style.Size {
		return height
	}
	return c.Style.Size
}

// isSameRow finds the end of a line that runs off the page.
func isSameRow(g glyph, main direction, style *pdfium.Style) bool {
	x, y := main.turn(style.X, style.Y)
	return math.Abs(y-g.y) < rowShift*g.size && math.Abs(x-g.right) < cellGap*g.size
}

func isShown(box, page pdfium.Box) bool {
	return box.Right >= page.Left && box.Left <= page.Right && box.Top >= page.Bottom && box.Bottom <= page.Top
}

func (d *Document) leaveOutStray(run *[]rune) {
	if text := strings.TrimSpace(string(*run)); text != "" {
		if d.StrayLines++; d.StrayExample == "" {
			d.StrayExample = text
		}
	}
	*run = (*run)[:0]
}

// The scripts of India and South-East Asia lie between these.
const firstBrahmic, lastBrahmic = 0x0900, 0x17FF

// runeOf returns U+FFFD for a character that its font does not name.
func (d *Document) runeOf(c pdfium.Char) rune {
	r := c.Rune
	if r == ' ' || r == '\t' || r == '\n' || r == '\r' || r == '\u00a0' {
		return ' '
	}
	d.Characters++
	if c.Style.IsUnmapped {
		d.Unmapped++
	}
	if symbol.IsPrivate(r) {
		_, font, _ := strings.Cut(c.Style.Font[max(strings.IndexByte(c.Style.Font, '+'), 0):], "+")
		if font == "" {
			font = c.Style.Font
		}
		r = symbol.Rune(font, r)
	}
	// TeX's bitmap fonts name nothing, not even themselves. Most are in its T1 encoding.
	if c.Style.Font == "" && c.Style.IsUnmapped {
		const codes, meanings = "\x10\x11\x12\x13\x14\x15\x16\x19\x1b\x1c\x1d\x1e\x1f÷ÿ", "“”„«»–—ıﬀﬁﬂﬃﬄœß"
		if at := strings.IndexRune(codes, r); at >= 0 {
			return []rune(meanings)[utf8.RuneCountInString(codes[:at])]
		}
	}
	if firstBrahmic <= r && r <= lastBrahmic && unicode.IsMark(r) {
		d.VowelSigns++
	}
	if r < ' ' || r >= 0x7F && (r == utf8.RuneError || !utf8.ValidRune(r) || unicode.In(r, unicode.Cc, unicode.Co)) {
		d.Unreadable++
		return utf8.RuneError
	}
	return r
}

// appendGlyph puts on its letter an accent that was printed as a character of its own.
func appendGlyph(glyphs []glyph, g glyph) []glyph {
	if last := len(glyphs) - 1; last >= 0 {
		if letter, found := accented(g, glyphs[last]); found {
			letter.followsGap = glyphs[last].followsGap
			glyphs[last] = letter
			return glyphs
		}
		if letter, found := accented(glyphs[last], g); found {
			glyphs[last] = letter
			return glyphs
		}
	}
	return append(glyphs, g)
}

func accented(letter, accent glyph) (glyph, bool) {
	const spacing, combining = "`´ˆ^˜~¯ˉ˘˙¨˚˝ˇ¸˛", "\u0300\u0301\u0302\u0302\u0303\u0303\u0304\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328"
	if accent.r < '^' || accent.r > '˝' || 'a' <= accent.r && accent.r <= 'z' {
		return letter, false
	}
	at, middle := strings.IndexRune(spacing, accent.r), (accent.left+accent.right)/2
	if at < 0 || middle <= letter.left || middle >= letter.right || math.Abs(letter.y-accent.y) > letter.size/2 {
		return letter, false
	}
	if letter.r == 'ı' {
		letter.r = 'i'
	}
	composed := []rune(norm.NFC.String(string(letter.r) + string([]rune(combining)[utf8.RuneCountInString(spacing[:at])])))
	letter.r = composed[0]
	return letter, len(composed) == 1
}

// spelling undoes what only a font needs: ligatures, the shapes of Arabic letters, the
// punctuation of vertical text, and the radicals that share a glyph with a Chinese character.
func spelling(r rune) string {
	switch {
	case r == '\u00ad': // if it is printed, it is a hyphen
		return "-"
	case 0xFE10 <= r && r <= 0xFE19:
		return string([]rune("，、。：；！？〖〗…")[r-0xFE10])
	case 0xFB00 <= r && r <= 0xFDEF, 0xFE30 <= r && r <= 0xFE48, 0xFE70 <= r && r <= 0xFEFC, 0x2E80 <= r && r <= 0x2FDF:
		return norm.NFKC.String(string(r))
	}
	return string(r)
}

// isUnspaced reports whether a script puts no spaces between its words.
func isUnspaced(r rune) bool {
	return r >= 0x0E00 && (isFullWidth(r) || unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan))
}

func isIdeographic(r rune) bool { return r >= 0x2E80 && isUnspaced(r) }

// isFullWidth knows the punctuation of Chinese and Japanese, which brings its own space.
func isFullWidth(r rune) bool {
	return 0x3000 <= r && r <= 0x303F || r == 'ー' || r == '・' || 0xFE10 <= r && r <= 0xFE6F || 0xFF01 <= r && r <= 0xFF65
}
