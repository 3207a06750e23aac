// Package beadview draws one bead: a rule that carries its marks, and under it the
// numbered sentences of its two sides, side by side or stacked.
//
//	─ ? 1:2  62% ─────────┼─────────────────────────
//	 14¶ 他走了，没有回头。 │ 17¶ He left.
//	                      │ 18  He did not look back.
//
// In a layout with a margin, the bead has the number, and a dot starts each further sentence.
//
//	12✓¶ 他走了，没有回头。 ┼¶ He left.
//	                       │· He did not look back.
package beadview

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"beadline/aligner"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/theme"
	"beadline/ui/internal/typeset"
)

// Card is a bead and how to draw it.
type Card struct {
	Bead aligner.Bead
	// Marks is drawn text for the rule, such as the bead's type and probability.
	Marks string
	// Aside is drawn text for the rule's far end.
	Aside string
	// Bar is the symbol in the left margin, already styled, or empty.
	Bar string
	// Label is drawn text for the margin of the first row, if the layout has one.
	Label string
	// NoRule leaves the rule out.
	NoRule bool
	// Companions are what other translations have for the source sentences.
	Companions []Companion
	// Current makes the rule stand out and tints the rows.
	Current bool
	// StyleOf, if set, says how to draw each sentence.
	StyleOf func(side aligner.Side, id int) SentenceStyle
}

// SentenceStyle is how one sentence is drawn.
type SentenceStyle struct {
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

// Height returns the number of rows of a plain card of a bead.
func (l Layout) Height(bead aligner.Bead) int { return l.HeightOf(Card{Bead: bead}) }

// HeightOf returns the number of rows that Rows gives for a card.
func (l Layout) HeightOf(card Card) int {
	var heights [2]int
	for _, side := range sides {
		for _, id := range card.Bead.Side(side) {
			heights[side] += len(l.lines(side, id))
		}
		heights[side] = max(heights[side], 1)
	}
	beside := 0
	for _, companion := range card.Companions {
		if rows := len(l.companionLines(companion)); l.companion > 0 {
			beside = max(beside, rows)
		} else {
			heights[aligner.Target] += rows
		}
	}
	height := max(heights[0], heights[1])
	if l.Stacked {
		height = heights[0] + heights[1]
	}
	return card.ruleRows() + max(height+len(l.noteLines(card.Bead)), beside)
}

func (c Card) ruleRows() int {
	if c.NoRule {
		return 0
	}
	return 1
}

// Rows draws a whole card.
func (l Layout) Rows(card Card) []Row { return l.Window(card, 0, l.HeightOf(card)) }

// Window draws at most limit rows of a card, from row first on. Row 0 is the rule, if there is one.
func (l Layout) Window(card Card, first, limit int) []Row {
	plan := l.plan(card)
	var rows []Row
	for at := first - card.ruleRows(); at < len(plan) && len(rows) < limit; at++ {
		if at < 0 {
			rows = append(rows, Row{Text: l.Rule(card), Sentences: [2]int{None, None}})
			continue
		}
		cells := plan[at]
		rows = append(rows, Row{Text: l.row(card, cells, at), Sentences: [2]int{cells[0].id, cells[1].id}})
	}
	return rows
}

// RowOf returns the first row of a sentence within its card's rows, and how many it takes.
func (l Layout) RowOf(card Card, side aligner.Side, id int) (first, count int) {
	for at, cells := range l.plan(card) {
		if cells[side].id == id {
			if count++; count == 1 {
				first = at + card.ruleRows()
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
func (l Layout) plan(card Card) [][2]cell {
	var plan [][2]cell
	bead, next := card.Bead, 0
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
	beside := 0
	for _, companion := range card.Companions {
		lines := l.companionLines(companion)
		if l.companion > 0 {
			beside = max(beside, len(lines))
			continue
		}
		for at := range lines {
			put(aligner.Target, cell{id: None, remark: l.companionRow(companion, at)})
		}
	}
	next = len(plan)
	for _, line := range l.noteLines(bead) {
		put(aligner.Target, cell{id: None, remark: l.look.Theme.Changed.Render(line)})
	}
	for next = len(plan); next < beside; {
		put(aligner.Target, cell{id: None})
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
	others := strings.Repeat(style.Render(t.Crossing)+stroke("", l.companion-1, false), l.options.Companions*min(l.companion, 1))
	return " " + stroke(card.Marks, l.Divider()-1, false) + style.Render(t.Crossing) +
		stroke(card.Aside, l.Width-1-l.Divider()-l.companion*l.options.Companions, true) + others
}

// row draws the row at an index under the rule.
func (l Layout) row(card Card, cells [2]cell, at int) string {
	t := l.look.Theme
	text, divider := typeset.Spaces(l.options.Margin), t.Vertical
	if at == 0 && l.options.Margin > 0 {
		text = typeset.Spaces(l.options.Margin-l.look.Ruler.Width(card.Label)) + card.Label
		if card.NoRule {
			divider = t.Crossing
		}
	}
	switch {
	case !l.Stacked:
		text = pin(text+l.cell(card, aligner.Source, cells[0]), l.Divider()) + t.Rule.Render(divider) + l.cell(card, aligner.Target, cells[1])
		for k := 0; l.companion > 0 && k < l.options.Companions; k++ {
			other := ""
			if k < len(card.Companions) {
				other = l.companionRow(card.Companions[k], at)
			}
			text = pin(text, l.Width-(l.options.Companions-k)*l.companion) + t.Rule.Render(divider) + " " + l.look.Ruler.Fit(other, l.companion-2)
		}
	case cells[0] != cell{id: None}:
		text += l.cell(card, aligner.Source, cells[0])
	default:
		text += typeset.Spaces(stackIndent-1) + t.Rule.Render(t.Vertical) + l.cell(card, aligner.Target, cells[1])
	}
	if card.Current {
		text = t.Tint(text)
	}
	return cmp.Or(card.Bar, " ") + text
}

// pin sends the cursor to a column after text on whose width terminals disagree.
func pin(drawn string, column int) string {
	if typeset.Disputed(drawn) {
		return drawn + ansi.EraseLineRight + ansi.CursorHorizontalAbsolute(column+1)
	}
	return drawn
}

// cell draws one side of a row: number, sign, text and padding.
func (l Layout) cell(card Card, side aligner.Side, c cell) string {
	t, width := l.look.Theme, l.text[side]
	if c.id == None {
		return typeset.Spaces(l.gutter(side)) + l.look.Ruler.Fit(c.remark, width) + " "
	}
	styling := SentenceStyle{}
	if card.StyleOf != nil {
		styling = card.StyleOf(side, c.id)
	}
	text := l.bitext.Side(side)
	if text.Sentences[c.id].Heading {
		styling.Text += t.Strong
	}
	gutter := typeset.Spaces(l.gutter(side))
	if c.line.Start == 0 {
		if styling.Number == "" {
			styling.Number = t.Muted
		}
		if styling.Sign == "" {
			switch styling.Sign = " "; {
			case text.StartsParagraph(c.id):
				styling.Sign = t.Muted.Render(t.Paragraph)
			case l.labels[side] == 0 && c.id != card.Bead.Side(side)[0]:
				styling.Sign = styling.Number.Render(t.Dot)
			}
		}
		label := l.label(side, c.id)
		label = label[:min(len(label), l.gutter(side)-2)]
		gutter = typeset.Spaces(l.gutter(side)-2-len(label)) + styling.Number.Render(label) + styling.Sign + " "
	}
	drawn := typeset.Isolate(styling.Text.Render(Paint(text.Sentences[c.id].Text, c.line, styling.Spans)))
	if c.line.Width > width {
		return gutter + l.look.Ruler.Fit(drawn, width) + " "
	}
	padding := typeset.Spaces(width - c.line.Width)
	if typeset.RunsLeftward(text.Sentences[c.id].Text) {
		return gutter + padding + drawn + " "
	}
	return gutter + drawn + padding + " "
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
func Marks(look screen.Look, bead aligner.Bead, unsure bool) string {
	t := look.Theme
	sign, style := "", t.Muted
	switch {
	case bead.Status == aligner.Confirmed:
		return t.Good.Render(t.Confirmed + " " + bead.Shape().String())
	case bead.Status == aligner.Flagged:
		sign, style = t.Flagged+" ", t.Bad
	case unsure:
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
