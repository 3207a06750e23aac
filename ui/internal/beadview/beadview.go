// Package beadview draws one bead: a rule that carries its marks, and under it the
// numbered sentences of its two sides, side by side or stacked.
//
//	─ ? 1:2  62% ─────────┼─────────────────────────
//	 14¶ 他走了，没有回头。 │ 17¶ He left.
//	                      │ 18  He did not look back.
package beadview

import (
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"beadline/aligner"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/theme"
	"beadline/ui/internal/typeset"
)

// Card is a bead and how to dress it.
type Card struct {
	Bead aligner.Bead
	// Marks is drawn text for the rule, such as the bead's type and probability.
	Marks string
	// Aside is drawn text for the rule's far end.
	Aside string
	// Bar is the symbol in the left margin, already styled, or empty.
	Bar string
	// Current makes the rule stand out and tints the rows.
	Current bool
	// Dress, if set, says how to draw each sentence.
	Dress func(side aligner.Side, id int) Dress
}

// Dress is how one sentence is drawn.
type Dress struct {
	// Number styles the sentence's number, and Text its text.
	Number, Text theme.Style
	// Sign, if set, is a styled symbol that takes the place of the paragraph mark.
	Sign string
	// Spans style parts of the text. They ascend, and do not overlap.
	Spans []Span
}

// Span styles the bytes from Start up to End of a sentence.
type Span struct {
	Start, End int
	Style      theme.Style
}

// Row is a drawn row.
type Row struct {
	Text string
	// Sentences holds the id that the row shows on each side, or None.
	Sentences [2]int
}

// None stands for no sentence.
const None = -1

// Texts returns the text of each row.
func Texts(rows []Row) []string {
	texts := make([]string, len(rows))
	for k, row := range rows {
		texts[k] = row.Text
	}
	return texts
}

// Height returns the number of rows that Rows gives for a bead.
func (l Layout) Height(bead aligner.Bead) int {
	var heights [2]int
	for _, side := range sides {
		for _, id := range bead.Side(side) {
			heights[side] += len(l.lines(side, id))
		}
		heights[side] = max(heights[side], 1)
	}
	if l.Stacked {
		return 1 + heights[0] + heights[1] + len(l.noteLines(bead))
	}
	return 1 + max(heights[0], heights[1]) + len(l.noteLines(bead))
}

// Rows draws a whole card.
func (l Layout) Rows(card Card) []Row { return l.Window(card, 0, l.Height(card.Bead)) }

// Window draws at most limit rows of a card, from row first on. Row 0 is the rule.
func (l Layout) Window(card Card, first, limit int) []Row {
	plan := l.plan(card.Bead)
	var rows []Row
	for at := first; at <= len(plan) && len(rows) < limit; at++ {
		if at == 0 {
			rows = append(rows, Row{Text: l.Rule(card), Sentences: [2]int{None, None}})
			continue
		}
		cells := plan[at-1]
		rows = append(rows, Row{Text: l.row(card, cells), Sentences: [2]int{cells[0].id, cells[1].id}})
	}
	return rows
}

// RowOf returns the first row of a sentence within its bead's rows, and how many it takes.
func (l Layout) RowOf(bead aligner.Bead, side aligner.Side, id int) (first, count int) {
	for at, cells := range l.plan(bead) {
		if cells[side].id == id {
			if count++; count == 1 {
				first = at + 1
			}
		}
	}
	return first, count
}

// cell is what one side shows on one row: a line of a sentence, a remark, or nothing.
type cell struct {
	id     int
	line   typeset.Line
	remark string
}

// plan lays out the rows under the rule.
func (l Layout) plan(bead aligner.Bead) [][2]cell {
	var plan [][2]cell
	next := 0
	put := func(side aligner.Side, c cell) {
		if next == len(plan) {
			plan = append(plan, [2]cell{{id: None}, {id: None}})
		}
		plan[next][side] = c
		next++
	}
	for _, side := range sides {
		if !l.Stacked {
			next = 0
		}
		for _, id := range bead.Side(side) {
			for _, line := range l.lines(side, id) {
				put(side, cell{id: id, line: line})
			}
		}
		if len(bead.Side(side)) == 0 {
			put(side, cell{id: None, remark: l.look.Theme.Muted.Render("(no " + side.String() + ")")})
		}
	}
	next = len(plan)
	for _, line := range l.noteLines(bead) {
		put(aligner.Target, cell{id: None, remark: l.look.Theme.Changed.Render(line)})
	}
	return plan
}

func (l Layout) noteLines(bead aligner.Bead) []string {
	if bead.Note == "" {
		return nil
	}
	return l.look.Ruler.Wrap(l.look.Theme.Note+" "+bead.Note, l.text[aligner.Target])
}

// Rule draws the line above a bead.
func (l Layout) Rule(card Card) string {
	t := l.look.Theme
	style := t.Rule
	if card.Current {
		style = t.Accent
	}
	// stroke draws a stretch of the rule, with a label one cell from its start or its end.
	stroke := func(label string, width int, atEnd bool) string {
		if label == "" || width < 5 {
			return style.Render(strings.Repeat(t.Horizontal, max(width, 0)))
		}
		label = " " + l.look.Ruler.Truncate(label, width-3) + " "
		short, long := t.Horizontal, strings.Repeat(t.Horizontal, width-1-l.look.Ruler.Width(label))
		if atEnd {
			short, long = long, short
		}
		return style.Render(short) + label + style.Render(long)
	}
	if l.Stacked {
		left := min(l.look.Ruler.Width(card.Marks)+3, l.Width-1)
		return " " + stroke(card.Marks, left, false) + stroke(card.Aside, l.Width-1-left, true)
	}
	return " " + stroke(card.Marks, l.Divider()-1, false) + style.Render(t.Crossing) + stroke(card.Aside, l.Width-1-l.Divider(), true)
}

func (l Layout) row(card Card, cells [2]cell) string {
	t := l.look.Theme
	var text string
	switch {
	case !l.Stacked:
		text = l.cell(card, aligner.Source, cells[0])
		if typeset.Disputed(text) {
			text += ansi.EraseLineRight + ansi.CursorHorizontalAbsolute(l.Divider()+1)
		}
		text += t.Rule.Render(t.Vertical) + l.cell(card, aligner.Target, cells[1])
	case cells[0] != cell{id: None}:
		text = l.cell(card, aligner.Source, cells[0])
	default:
		text = typeset.Spaces(stackIndent-1) + t.Rule.Render(t.Vertical) + l.cell(card, aligner.Target, cells[1])
	}
	if card.Current {
		text = t.Current.Render(text)
	}
	if card.Bar == "" {
		return " " + text
	}
	return card.Bar + text
}

// cell draws one side of a row: number, sign, text and padding.
func (l Layout) cell(card Card, side aligner.Side, c cell) string {
	t, width := l.look.Theme, l.text[side]
	if c.id == None {
		return typeset.Spaces(l.gutter(side)) + l.look.Ruler.Fit(c.remark, width) + " "
	}
	dress := Dress{}
	if card.Dress != nil {
		dress = card.Dress(side, c.id)
	}
	text := l.bitext.Side(side)
	if text.Sentences[c.id].Heading {
		dress.Text += t.Strong
	}
	gutter := typeset.Spaces(l.gutter(side))
	if c.line.Start == 0 {
		if dress.Number == "" {
			dress.Number = t.Muted
		}
		if dress.Sign == "" {
			dress.Sign = " "
			if text.StartsParagraph(c.id) {
				dress.Sign = t.Muted.Render(t.Paragraph)
			}
		}
		number := strconv.Itoa(c.id)
		gutter = typeset.Spaces(1+l.digits[side]-len(number)) + dress.Number.Render(number) + dress.Sign + " "
	}
	drawn := typeset.Isolate(dress.Text.Render(Paint(text.Sentences[c.id].Text, c.line, dress.Spans)))
	if c.line.Width > width {
		return gutter + l.look.Ruler.Fit(drawn, width) + " "
	}
	return gutter + drawn + typeset.Spaces(width-c.line.Width+1)
}

// Paint makes one line of raw text safe and styles its spans. A span takes in the whole
// of each grapheme cluster that starts inside it.
func Paint(raw string, line typeset.Line, spans []Span) string {
	raw = raw[:line.End]
	if len(spans) == 0 {
		return typeset.Safe(raw[line.Start:])
	}
	var drawn strings.Builder
	start, style := line.Start, theme.Style("")
	for at := range typeset.Clusters(raw[line.Start:]) {
		at += line.Start
		for len(spans) > 0 && spans[0].End <= at {
			spans = spans[1:]
		}
		next := theme.Style("")
		if len(spans) > 0 && spans[0].Start <= at {
			next = spans[0].Style
		}
		if next != style {
			drawn.WriteString(style.Render(typeset.Safe(raw[start:at])))
			start, style = at, next
		}
	}
	return drawn.String() + style.Render(typeset.Safe(raw[start:]))
}

// Marks returns the usual marks of a bead: its status, its type and, until it is confirmed, its probability.
func Marks(look screen.Look, bead aligner.Bead, doubtful bool) string {
	t := look.Theme
	sign, style := "", t.Muted
	switch {
	case bead.Status == aligner.Confirmed:
		return t.Good.Render(t.Confirmed + " " + bead.Shape().String())
	case bead.Status == aligner.Flagged:
		sign, style = t.Flagged+" ", t.Bad
	case doubtful:
		sign, style = t.Doubtful+" ", t.Warn
	}
	marks := sign + bead.Shape().String()
	if bead.Scored {
		marks += "  " + Percent(bead.Probability)
	}
	return style.Render(marks)
}

// Percent writes a probability, rounded down so that one under a threshold reads as under it.
func Percent(probability float64) string { return strconv.Itoa(int(probability*100+1e-9)) + "%" }
