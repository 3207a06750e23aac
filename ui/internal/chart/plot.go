// Package chart draws the search curve, the scatter of bead lengths and the alignment
// path in a terminal, and writes each as a table or a figure.
package chart

import (
	"math"
	"strings"

	"beadline/ui/internal/screen"
	"beadline/ui/internal/theme"
	"beadline/ui/internal/typeset"
)

// A cell of a terminal holds a Braille pattern of dotsAcross × dotsDown dots.
const (
	dotsAcross, dotsDown = 2, 4
	blankBraille         = 0x2800
)

// dotBits gives the bit of each dot, by row and column.
var dotBits = [dotsDown][dotsAcross]uint8{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// cell shows its symbol if it has one, else its dots, else its backdrop.
type cell struct {
	symbol, backdrop string
	dots             uint8
	style            theme.Style
}

// Plot is a drawing with two axes, in a rectangle of cells. Later strokes lie on top.
type Plot struct {
	look          screen.Look
	x, y          Axis
	yTicks        []tick
	gutter        int // the cells left of the drawing area
	width, height int // of the drawing area
	cells         []cell
	// underline styles stretches of the X axis, by column.
	underline map[int]theme.Style
}

// axisRows is the X axis and its labels.
const axisRows = 2

func newPlot(look screen.Look, width, height int, x, y Axis) *Plot {
	p := &Plot{look: look, x: x, y: y, height: max(height-axisRows, 1), underline: map[int]theme.Style{}}
	// One number gives no scale, so a low plot takes as many parts as it needs for two.
	for parts := min(8, (p.height+1)/2); len(p.yTicks) < 2 && parts <= max(8, p.height); parts++ {
		p.yTicks = y.ticks(parts)
	}
	widest := 0
	for _, tick := range p.yTicks {
		widest = max(widest, len(tick.label))
	}
	p.setGutter(widest+2, width) // a margin and the axis
	return p
}

// setGutter divides the plot's whole width, and clears the drawing.
func (p *Plot) setGutter(gutter, width int) {
	p.gutter, p.width = gutter, max(width-gutter, 1)
	p.cells = make([]cell, p.width*p.height)
}

// dotOf returns the dot at a pair of values, counted from the top left.
func (p *Plot) dotOf(x, y float64) (across, down int) {
	return int(math.Round(p.x.share(x) * float64(p.width*dotsAcross-1))),
		int(math.Round((1 - p.y.share(y)) * float64(p.height*dotsDown-1)))
}

// cellOf returns the cell of the drawing area that is nearest to a pair of values.
func (p *Plot) cellOf(x, y float64) (column, row int) {
	across, down := p.dotOf(x, y)
	return min(max(across/dotsAcross, 0), p.width-1), min(max(down/dotsDown, 0), p.height-1)
}

// Place returns the cell at which a pair of values is drawn, counted from the plot's top left.
func (p *Plot) Place(x, y float64) screen.Point {
	column, row := p.cellOf(x, y)
	return screen.Point{X: p.gutter + column, Y: row}
}

// Share returns how far along the X axis a column of the plot lies, from 0 to 1.
func (p *Plot) Share(column int) float64 {
	return min(max((float64(column-p.gutter)+0.5)/float64(p.width), 0), 1)
}

// Columns returns the width of the drawing area.
func (p *Plot) Columns() int { return p.width }

func (p *Plot) setDot(across, down int, style theme.Style) {
	if across < 0 || down < 0 || across >= p.width*dotsAcross || down >= p.height*dotsDown {
		return
	}
	c := &p.cells[down/dotsDown*p.width+across/dotsAcross]
	if c.dots |= dotBits[down%dotsDown][across%dotsAcross]; c.symbol == "" {
		c.style = style
	}
}

// dot draws a point, on the edge if it lies beyond.
func (p *Plot) dot(x, y float64, style theme.Style) {
	across, down := p.dotOf(min(max(x, p.x.Min), p.x.Max), min(max(y, p.y.Min), p.y.Max))
	p.setDot(across, down, style)
}

func (p *Plot) line(x0, y0, x1, y1 float64, style theme.Style) {
	across, down := p.dotOf(x0, y0)
	endAcross, endDown := p.dotOf(x1, y1)
	wide, tall := float64(endAcross-across), float64(endDown-down)
	steps := max(math.Abs(wide), math.Abs(tall), 1)
	for k := 0.0; k <= steps; k++ {
		p.setDot(across+int(math.Round(wide*k/steps)), down+int(math.Round(tall*k/steps)), style)
	}
}

// dotted draws y = f(x) as a dot in each column, where it is above the X axis.
func (p *Plot) dotted(f func(x float64) float64, style theme.Style) {
	last := p.width*dotsAcross - 1
	for across := 0; across <= last; across += dotsAcross {
		x := p.x.Min + (p.x.Max-p.x.Min)*float64(across)/float64(last)
		if y := f(x); y > p.y.Min {
			_, down := p.dotOf(x, y)
			p.setDot(across, down, style)
		}
	}
}

func (p *Plot) mark(x, y float64, symbol string, style theme.Style) {
	column, row := p.cellOf(x, y)
	c := &p.cells[row*p.width+column]
	c.symbol, c.style = symbol, style
}

// upright draws a line at x behind all else.
func (p *Plot) upright(x float64, symbol string, style theme.Style) {
	column, _ := p.cellOf(x, p.y.Min)
	for row := range p.height {
		p.cells[row*p.width+column].backdrop = style.Render(symbol)
	}
}

// caption writes narrow characters beside x, on the lowest row that has room for them.
func (p *Plot) caption(x float64, text string, style theme.Style) {
	runes := []rune(text)
	column, _ := p.cellOf(x, p.y.Min)
	for row := p.height - 1; row >= 0; row-- {
		for _, start := range [2]int{column + 1, column - len(runes)} {
			if start < 0 || start+len(runes) > p.width {
				continue
			}
			room := p.cells[row*p.width+start:][:len(runes)]
			if !vacant(room) {
				continue
			}
			for k, r := range runes {
				room[k].symbol, room[k].style = string(r), style
			}
			return
		}
	}
}

func vacant(cells []cell) bool {
	for _, c := range cells {
		if c.symbol != "" || c.dots != 0 {
			return false
		}
	}
	return true
}

// strokes are the lines that the theme has no symbol for.
type strokes struct {
	yTick, xTick, corner string
}

func (p *Plot) strokes() strokes {
	if p.look.Ruler.AmbiguousWide {
		return strokes{"+", "+", "+"}
	}
	return strokes{"┤", "┬", "└"}
}

// Rows returns the drawn plot. Every row has the plot's width.
func (p *Plot) Rows() []string {
	t := p.look.Theme
	labels := map[int]string{}
	for _, tick := range p.yTicks {
		_, row := p.cellOf(p.x.Min, tick.value)
		labels[row] = tick.label
	}
	rows := make([]string, 0, p.height+axisRows)
	for row := range p.height {
		label, axis := labels[row], t.Vertical
		if label != "" {
			axis = p.strokes().yTick
		}
		rows = append(rows, typeset.Spaces(p.gutter-1-len(label))+t.Muted.Render(label)+t.Rule.Render(axis)+
			drawCells(p.cells[row*p.width:][:p.width]))
	}
	return append(rows, p.xAxis()...)
}

func (p *Plot) xAxis() []string {
	t := p.look.Theme
	axis := make([]cell, p.width)
	for column := range axis {
		axis[column] = cell{symbol: t.Horizontal, style: t.Rule}
	}
	const cellsPerTick = 6
	labels := ""
	for _, tick := range p.x.ticks(min(10, p.width/cellsPerTick)) {
		column, _ := p.cellOf(tick.value, p.y.Min)
		start := min(p.gutter+column-len(tick.label)/2, p.gutter+p.width-len(tick.label))
		if start > len(labels) {
			axis[column].symbol = p.strokes().xTick
			labels += typeset.Spaces(start-len(labels)) + tick.label
		}
	}
	for column, style := range p.underline {
		axis[column] = cell{symbol: t.Full, style: style}
	}
	return []string{
		typeset.Spaces(p.gutter-1) + t.Rule.Render(p.strokes().corner) + drawCells(axis),
		t.Muted.Render(labels) + typeset.Spaces(p.gutter+p.width-len(labels)),
	}
}

// drawCells styles each run of like cells once.
func drawCells(cells []cell) string {
	var row, run strings.Builder
	var style theme.Style
	for _, c := range cells {
		if c.style != style {
			row.WriteString(style.Render(run.String()))
			run.Reset()
			style = c.style
		}
		switch {
		case c.symbol != "":
			run.WriteString(c.symbol)
		case c.dots != 0:
			run.WriteRune(blankBraille + rune(c.dots))
		case c.backdrop != "":
			run.WriteString(c.backdrop)
		default:
			run.WriteByte(' ')
		}
	}
	return row.String() + style.Render(run.String())
}
