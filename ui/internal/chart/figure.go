package chart

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image/color"
	"io"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"beadline/aligner/bivariate"
)

// WriteCSV writes a curve's points under the header cv,r.
func WriteCSV(w io.Writer, curve bivariate.Curve) error {
	out := bufio.NewWriter(w)
	_, _ = out.WriteString("cv,r\n") // Flush reports the first error.
	for _, point := range curve.Points {
		_, _ = fmt.Fprintf(out, "%s,%.8f\n", Number(point.CV), point.R)
	}
	return out.Flush()
}

// A figure fills the text width of a one-column journal page, at the resolution that
// publishers ask of line art with shading.
const (
	figureWidth, figureHeight = 14 * vg.Centimeter, 9 * vg.Centimeter
	figureDPI                 = 600
)

// WriteSVG writes a curve as a figure. The title may be empty.
func WriteSVG(w io.Writer, curve bivariate.Curve, title string) error {
	canvas := vgsvg.New(figureWidth, figureHeight)
	if err := drawFigure(draw.New(canvas), curve, title); err != nil {
		return err
	}
	var svg bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// Times has the widths of Liberation Serif, which few readers have installed.
	_, err := strings.NewReplacer("font-family:Liberation Serif", "font-family:'Liberation Serif','Times New Roman',Times,serif").
		WriteString(w, svg.String())
	return err
}

// WritePNG writes a curve as a figure. A title that the built-in font cannot spell is left out.
func WritePNG(w io.Writer, curve bivariate.Curve, title string) error {
	face := font.DefaultCache.Lookup(plot.DefaultFont, 10).Face
	if strings.ContainsFunc(title, func(r rune) bool { glyph, _ := face.GlyphIndex(nil, r); return glyph == 0 }) {
		title = ""
	}
	canvas := vgimg.NewWith(vgimg.UseWH(figureWidth, figureHeight), vgimg.UseDPI(figureDPI))
	if err := drawFigure(draw.New(canvas), curve, title); err != nil {
		return err
	}
	var png bytes.Buffer
	if _, err := (vgimg.PngCanvas{Canvas: canvas}).WriteTo(&png); err != nil {
		return err
	}
	_, err := w.Write(withResolution(png.Bytes()))
	return err
}

// withResolution adds the pHYs chunk, by which a word processor knows the figure's size.
func withResolution(png []byte) []byte {
	const afterHeader, dotsPerMetre, metres = 33, figureDPI * 10000 / 254, 1
	big := binary.BigEndian
	body := append(big.AppendUint32(big.AppendUint32([]byte("pHYs"), dotsPerMetre), dotsPerMetre), metres)
	chunk := append(big.AppendUint32(nil, uint32(len(body)-len("pHYs"))), body...)
	return slices.Insert(png, afterHeader, big.AppendUint32(chunk, crc32.ChecksumIEEE(body))...)
}

// drawFigure draws in black and grey, so that nothing is lost in print.
func drawFigure(canvas draw.Canvas, curve bivariate.Curve, title string) error {
	x, y := curveAxes(curve)
	y.Min -= (y.Max - y.Min) / 20 // for a second row of labels
	figure := plot.New()
	// XML has no place for control characters.
	words := strings.FieldsFunc(strings.ToValidUTF8(title, ""), func(r rune) bool { return r == ' ' || !unicode.IsGraphic(r) })
	figure.Title.Text, figure.Title.Padding = strings.Join(words, " "), vg.Points(6)
	setAxis(&figure.X, x, "Candidate critical value, CV")
	setAxis(&figure.Y, y, "Correlation coefficient, r")

	points := make(plotter.XYs, len(curve.Points))
	for k, point := range curve.Points {
		points[k] = plotter.XY{X: point.CV, Y: point.R}
	}
	line, err := plotter.NewLine(points)
	if err != nil {
		return err
	}
	line.Width = vg.Points(1.1)
	chosen, err := plotter.NewScatter(points[curve.Plateau.Middle():][:1])
	if err != nil {
		return err
	}
	chosen.Shape, chosen.Radius = draw.CircleGlyph{}, vg.Points(2.5)
	figure.Add(landmarks{curve, figure.X.Tick.Label}, line, chosen)

	margin := vg.Points(6)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	figure.Draw(draw.Crop(canvas, margin, -2*margin, margin, -margin))
	return nil
}

func setAxis(axis *plot.Axis, scale Axis, label string) {
	var marks []plot.Tick
	for _, tick := range scale.ticks(7) {
		marks = append(marks, plot.Tick{Value: tick.value, Label: tick.label})
	}
	axis.Min, axis.Max, axis.Padding, axis.Tick.Marker = scale.Min, scale.Max, 0, plot.ConstantTicks(marks)
	axis.Tick.Length, axis.Tick.Label.Font.Size = vg.Points(4), vg.Points(10)
	axis.Label.Text, axis.Label.Padding, axis.Label.TextStyle.Font.Size = label, vg.Points(5), vg.Points(11)
}

// landmarks plots the plateau, ŝe(1) and ŝe(2) behind a curve.
type landmarks struct {
	curve bivariate.Curve
	style text.Style
}

// Plot implements plot.Plotter.
func (l landmarks) Plot(canvas draw.Canvas, figure *plot.Plot) {
	xOf, _ := figure.Transforms(&canvas)
	gap := vg.Points(4)
	// label sets text on whichever side of x has more room.
	label := func(x, y vg.Length, text string) {
		style := l.style
		style.XAlign, style.YAlign, x = draw.XLeft, draw.YBottom, x+gap
		if x > canvas.Center().X {
			style.XAlign, x = draw.XRight, x-2*gap
		}
		canvas.FillText(style, vg.Point{X: x, Y: y}, text)
	}
	row := l.style.Height("ŝ") + gap/2

	first, last := l.curve.Points[l.curve.Plateau.First], l.curve.Points[l.curve.Plateau.Last]
	left, right := max(canvas.Min.X, xOf(first.CV)-0.75), xOf(last.CV)+0.75
	canvas.FillPolygon(color.Gray{Y: 215}, []vg.Point{
		{X: left, Y: canvas.Min.Y}, {X: right, Y: canvas.Min.Y}, {X: right, Y: canvas.Max.Y}, {X: left, Y: canvas.Max.Y},
	})
	chosen, plateau := l.curve.Chosen(), ""
	if first != last {
		plateau = " (plateau " + PlateauText(l.curve) + ")"
	}
	label(xOf(chosen.CV), canvas.Max.Y-row, fmt.Sprintf("CV = %s%s, r = %.4f", Number(chosen.CV), plateau, chosen.R))

	dashed := draw.LineStyle{Color: color.Gray{Y: 60}, Width: vg.Points(0.6), Dashes: []vg.Length{3, 2}}
	y := canvas.Min.Y + gap/2
	for k, se := range [2]float64{l.curve.SE1, l.curve.SE2} {
		x, text := xOf(se), fmt.Sprintf("ŝe(%d) = %.2f", k+1, se)
		if se == 0 || !canvas.ContainsX(x) {
			continue
		}
		canvas.StrokeLine2(dashed, x, canvas.Min.Y, x, canvas.Max.Y-row-gap/2)
		label(x, y, text)
		if apart := xOf(l.curve.SE2) - x; max(apart, -apart) < 2*(l.style.Width(text)+gap) {
			y += row
		}
	}
}
