package chart

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

const (
	// A figure fills the text width of a one-column journal page, at the resolution that
	// publishers ask of line art with shading.
	figureWidth = 14 * vg.Centimeter
	figureDPI   = 600
	// MaxPanels is how many documents fit one figure. More would outgrow any page, and as a PNG take 200 MB.
	MaxPanels = 30
)

// grid is the layout of a figure's panels.
type grid struct {
	columns, rows int
	panel         vg.Point
	textSize      vg.Length
}

func newGrid(kind Kind, studies []Study) grid {
	g := grid{columns: 1, panel: vg.Point{X: figureWidth, Y: 9 * vg.Centimeter}, textSize: 10}
	if len(studies) > 1 {
		g = grid{columns: 2, panel: vg.Point{X: figureWidth / 2, Y: 5.4 * vg.Centimeter}, textSize: 7}
	}
	if len(studies) > 6 { // a page's height is full, so the figure grows to the width of two columns
		g.columns, g.panel.X = 3, 6*vg.Centimeter
	}
	if kind == PathPlot || kind == CurvePlot && slices.ContainsFunc(studies, func(s Study) bool { return s.Accuracy.F1 != nil }) {
		g.panel.Y *= 4.0 / 3 // for two frames
	}
	g.rows = (len(studies) + g.columns - 1) / g.columns
	return g
}

func figure(kind Kind, format Format, title string, studies []Study) (data []byte, warnings []string, err error) {
	g := newGrid(kind, studies)
	s := &sheet{raster: format == PNG}
	if s.fonts, err = newFonts(); err != nil {
		return nil, nil, err
	}
	defer s.fonts.close()
	size := vg.Point{X: vg.Length(g.columns) * g.panel.X, Y: vg.Length(g.rows) * g.panel.Y}
	var file io.WriterTo
	if s.raster {
		canvas := vgimg.NewWith(vgimg.UseWH(size.X, size.Y), vgimg.UseDPI(figureDPI))
		s.Canvas, file = canvas, vgimg.PngCanvas{Canvas: canvas}
	} else {
		canvas := vgsvg.New(size.X, size.Y)
		s.Canvas, file = canvas, canvas
	}
	s.drawPanels(size, g, kind, title, studies)
	var out bytes.Buffer
	if _, err := file.WriteTo(&out); err != nil {
		return nil, nil, fmt.Errorf("cannot draw the figure: %w", err)
	}
	if s.raster {
		return withResolution(out.Bytes()), s.warnings, nil
	}
	// Times has the widths of Liberation Serif, which few readers have installed.
	return bytes.ReplaceAll(out.Bytes(), []byte("font-family:Liberation Serif"), []byte("font-family:'Liberation Serif','Times New Roman',Times,serif")), nil, nil
}

func (s *sheet) drawPanels(size vg.Point, g grid, kind Kind, title string, studies []Study) {
	const margin, titleSize, maxTitle = 5, 12, 200
	s.fill(white, vg.Rectangle{Max: size}.Path())
	if characters := []rune(title); len(characters) > maxTitle {
		title = string(characters[:maxTitle]) + "…"
	}
	s.textSize = g.textSize
	whole := s.withinAxes(vg.Rectangle{Min: vg.Point{X: margin}, Max: size.Sub(vg.Point{Y: margin})})
	s.textSize = titleSize
	top := s.heading(whole, s.usersText(title)).Max.Y
	s.textSize, g.panel.Y = g.textSize, top/vg.Length(g.rows)
	for k, study := range studies {
		corner := vg.Point{X: vg.Length(k%g.columns) * g.panel.X, Y: top - vg.Length(k/g.columns+1)*g.panel.Y}
		area := vg.Rectangle{Min: corner.Add(vg.Point{X: margin, Y: margin}), Max: corner.Add(g.panel).Sub(vg.Point{Y: 1})}
		area = s.heading(s.withinAxes(area), s.usersText(study.Name))
		switch kind {
		case ScatterPlot:
			s.scatter(area, study)
		case PathPlot:
			s.path(area, study)
		default:
			s.curve(area, study)
		}
	}
}

// withResolution adds the pHYs chunk, by which a word processor knows the figure's size.
func withResolution(png []byte) []byte {
	const afterHeader, dotsPerMetre, metres = 33, figureDPI * 10000 / 254, 1
	big := binary.BigEndian
	body := append(big.AppendUint32(big.AppendUint32([]byte("pHYs"), dotsPerMetre), dotsPerMetre), metres)
	chunk := append(big.AppendUint32(nil, uint32(len(body)-len("pHYs"))), body...)
	return slices.Insert(png, afterHeader, big.AppendUint32(chunk, crc32.ChecksumIEEE(body))...)
}
