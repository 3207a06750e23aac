package chart

import (
	"image/color"
	"math"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// sheet is a figure's canvas. Axes and labels are laid out here, since package plot cannot mix
// fonts in a label, and parses twelve fonts whenever the program starts.
type sheet struct {
	vg.Canvas
	fonts *fonts
	// raster is set where text is drawn, not left to the reader's fonts.
	raster   bool
	textSize vg.Length
	warnings []string
}

// Figures are in black and grey, so that nothing is lost in print.
const (
	black uint8 = 0
	dark  uint8 = 70
	grey  uint8 = 165
	pale  uint8 = 222
	white uint8 = 255
)

type pen struct {
	shade  uint8
	width  vg.Length
	dashes []vg.Length
}

func polyline(points []vg.Point) (path vg.Path) {
	for k, point := range points {
		if k == 0 {
			path.Move(point)
		} else {
			path.Line(point)
		}
	}
	return path
}

func (s *sheet) stroke(p pen, path vg.Path) {
	s.SetColor(color.Gray{Y: p.shade})
	s.SetLineWidth(p.width)
	s.SetLineDash(p.dashes, 0)
	s.Stroke(path)
}

func (s *sheet) line(p pen, points ...vg.Point) {
	if len(points) > 1 {
		s.stroke(p, polyline(points))
	}
}

func (s *sheet) fill(shade uint8, path vg.Path) {
	s.SetColor(color.Gray{Y: shade})
	s.Fill(path)
}

// glyph draws a mark around a point.
type glyph func(s *sheet, at vg.Point)

func dot(shade uint8, radius vg.Length) glyph {
	return func(s *sheet, at vg.Point) {
		var path vg.Path
		path.Move(at.Add(vg.Point{X: radius}))
		path.Arc(at, radius, 0, 2*math.Pi)
		s.fill(shade, path)
	}
}

// outline is a regular polygon, with one corner so many turns from the top.
func outline(corners int, turn float64, radius vg.Length) glyph {
	return func(s *sheet, at vg.Point) {
		points := make([]vg.Point, corners)
		for k := range points {
			sin, cos := math.Sincos(2 * math.Pi * (turn + float64(k)/float64(corners)))
			points[k] = at.Add(vg.Point{X: vg.Length(sin) * radius, Y: vg.Length(cos) * radius})
		}
		path := polyline(points)
		path.Close()
		s.fill(white, path)
		s.stroke(pen{shade: black, width: 0.6}, path)
	}
}

func sample(p pen) glyph {
	return func(s *sheet, at vg.Point) { s.line(p, at.Sub(vg.Point{X: 4}), at.Add(vg.Point{X: 4})) }
}

// usersText returns a title or a name as it can be drawn, which may be not at all.
func (s *sheet) usersText(text string) string {
	// XML has no place for control characters.
	text = strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, ""), func(c rune) bool { return c == ' ' || !unicode.IsGraphic(c) }), " ")
	if s.raster {
		if err := s.fonts.prepare(text); err != nil {
			s.warnings = append(s.warnings, err.Error())
			return ""
		}
	}
	return text
}

func (s *sheet) faceFor(c rune) (face font.Face, found bool) {
	face = font.Face{Font: font.Font{Size: s.textSize, Variant: "serif"}, Face: s.fonts.faceFor(c)}
	if found = face.Face != nil; !found {
		face.Face = s.fonts.faces[0]
	}
	return face, found
}

// width takes a character that is left to the reader's fonts to be square, as Chinese ones are.
func (s *sheet) width(text string) (width vg.Length) {
	for _, c := range text {
		if face, found := s.faceFor(c); found {
			width += face.Width(string(c))
		} else {
			width += s.textSize
		}
	}
	return width
}

// Where a text stands: the share of its width that lies left of its point.
const (
	flushLeft  vg.Length = 0
	centred    vg.Length = 0.5
	flushRight vg.Length = 1
)

// text sets a line on a baseline.
func (s *sheet) text(at vg.Point, align vg.Length, text string) {
	s.SetColor(color.Black)
	at.X -= align * s.width(text)
	for text != "" {
		face, _ := s.faceFor([]rune(text)[0])
		end := strings.IndexFunc(text, func(c rune) bool { other, _ := s.faceFor(c); return other.Face != face.Face })
		if end < 0 {
			end = len(text)
		}
		s.FillString(face, at, text[:end])
		at.X, text = at.X+s.width(text[:end]), text[end:]
	}
}

func (s *sheet) lineHeight() vg.Length { return 1.3 * s.textSize }

// heading sets a text at the top of an area, in as many lines as it needs, and returns what is left.
func (s *sheet) heading(area vg.Rectangle, text string) vg.Rectangle {
	for characters := []rune(text); len(characters) > 0; {
		end, space := 1, 0
		for ; end < len(characters) && s.width(string(characters[:end+1])) <= area.Size().X; end++ {
			if characters[end] == ' ' {
				space = end
			}
		}
		if end < len(characters) && space > 0 {
			end = space + 1
		}
		area.Max.Y -= s.lineHeight()
		s.text(vg.Point{X: area.Min.X, Y: area.Max.Y + s.textSize/3}, flushLeft, strings.TrimSpace(string(characters[:end])))
		characters = characters[end:]
	}
	return area
}

// key explains a mark.
type key struct {
	glyph glyph
	text  string
}

// legend sets keys in rows at the top of an area, and returns what is left.
func (s *sheet) legend(area vg.Rectangle, keys ...key) vg.Rectangle {
	const glyphWidth, gap = 11, 9
	x := area.Max.X
	for _, k := range keys {
		width := glyphWidth + s.width(k.text)
		if !s.raster {
			width *= 1.1 // a reader without Times has a wider serif
		}
		if x+width > area.Max.X {
			x, area.Max.Y = area.Min.X, area.Max.Y-s.lineHeight()
		}
		k.glyph(s, vg.Point{X: x + 4, Y: area.Max.Y + s.textSize*2/3})
		s.text(vg.Point{X: x + glyphWidth, Y: area.Max.Y + s.textSize/3}, flushLeft, k.text)
		x += width + gap
	}
	area.Max.Y -= 2
	return area
}

// frame is the part of a sheet within two axes.
type frame struct {
	*sheet
	vg.Rectangle
	x, y Axis
}

// withinAxes returns what is left of an area when there is room for the labels of both axes.
func (s *sheet) withinAxes(area vg.Rectangle) vg.Rectangle {
	area.Min = area.Min.Add(vg.Point{X: 4.8 * s.textSize, Y: 3.2 * s.textSize})
	area.Max.X -= s.textSize
	return area
}

// at returns the point of two values, or the nearest on the frame's edge.
func (f frame) at(x, y float64) vg.Point {
	share := func(axis Axis, value float64) vg.Length { return vg.Length(min(max(axis.share(value), 0), 1)) }
	return f.Min.Add(vg.Point{X: share(f.x, x) * f.Size().X, Y: share(f.y, y) * f.Size().Y})
}

// axes draws the frame. Without a label, the X axis is that of the frame below, and has no numbers.
func (f frame) axes(xLabel, yLabel string) {
	const tickLength = 3
	thin := pen{shade: black, width: 0.5}
	f.stroke(thin, f.Path())
	for _, tick := range f.x.ticks(int(f.Size().X / (3.6 * f.textSize))) {
		at := f.at(tick.value, f.y.Min)
		if f.line(thin, at, at.Sub(vg.Point{Y: tickLength})); xLabel != "" {
			f.text(at.Sub(vg.Point{Y: tickLength + f.textSize}), centred, tick.label)
		}
	}
	for _, tick := range f.y.ticks(max(5, int(f.Size().Y/(1.8*f.textSize)))) {
		at := f.at(f.x.Min, tick.value)
		f.line(thin, at, at.Sub(vg.Point{X: tickLength}))
		f.text(at.Sub(vg.Point{X: tickLength + 2, Y: f.textSize / 3}), flushRight, strings.Replace(tick.label, "-", "−", 1))
	}
	f.text(vg.Point{X: f.Min.X + f.Size().X/2, Y: f.Min.Y - 2.8*f.textSize}, centred, xLabel)
	f.Push()
	f.Translate(vg.Point{X: f.Min.X - 3.9*f.textSize, Y: f.Min.Y + f.Size().Y/2})
	f.Rotate(math.Pi / 2)
	f.text(vg.Point{}, centred, yLabel)
	f.Pop()
}
