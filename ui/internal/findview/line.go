package findview

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"beadline/aligner/concordance"
	"beadline/ui/internal/typeset"
)

// maxCellBytes is the most bytes that a cell of real text takes. It spares measuring all of a very long bead.
const maxCellBytes = 16

// Lines draws hits as a concordance does: the match in the middle of its context, and the
// other side of the bead around the translation. It serves the screen and plain text alike.
type Lines struct {
	ruler typeset.Ruler
	// named is set if the hits may be of several documents.
	named                  bool
	nameWidth, numberWidth int
	// matchWidth is that of a typical match. Every match starts where that one would, if centred.
	matchWidth int
}

// NewLines measures the columns for some hits. A document's name gets at most maxName cells.
func NewLines(ruler typeset.Ruler, hits []concordance.Hit, named bool, maxName int) Lines {
	l := Lines{ruler: ruler, named: named}
	var last *concordance.Document
	for _, hit := range hits {
		if hit.Document != last {
			last = hit.Document
			l.nameWidth = max(l.nameWidth, min(ruler.Widest(typeset.Safe(last.Name)), maxName))
			l.numberWidth = max(l.numberWidth, len(strconv.Itoa(len(last.Beads))))
		}
	}
	if len(hits) > 0 {
		_, match, _ := hits[0].Context()
		l.matchWidth = ruler.Widest(typeset.Safe(match))
	}
	return l
}

// Place draws the hit's document and the number of its bead. A long name keeps its end, where chapters differ.
func (l Lines) Place(hit concordance.Hit) string {
	number := strconv.Itoa(hit.Bead + 1)
	if number = typeset.Spaces(l.numberWidth-len(number)) + number; !l.named {
		return number
	}
	return l.ruler.FitWidest(l.tail(hit.Document.Name, l.nameWidth), l.nameWidth) + " " + number
}

// Match draws the hit's own side in exactly width cells. Mark styles the match.
func (l Lines) Match(hit concordance.Hit, width int, mark func(string) string) string {
	return l.around(hit.Text(hit.Side), hit.Match, l.lead(width), width, mark)
}

func (l Lines) lead(width int) int { return max((width-l.matchWidth)/2, width/4) }

// Opposite draws the other side in exactly width cells. Where no translation is known, it shows
// the part that lies as far along as the match does.
func (l Lines) Opposite(hit concordance.Hit, width int, mark func(string) string) string {
	text := hit.Text(hit.Side.Other())
	switch {
	case text == "":
		return l.ruler.FitWidest(typeset.Spaces(l.lead(width))+"(no "+hit.Side.Other().String()+")", width)
	case hit.Translation != nil:
		return l.around(text, hit.Translated, l.lead(width), width, mark)
	}
	at := int(float64(len(text)) * float64(hit.Match.Start) / float64(len(hit.Text(hit.Side))))
	for start := range typeset.Clusters(text) {
		if start >= at {
			before, after := l.ruler.Widest(l.tail(text[:start], width)), l.ruler.Widest(l.head(text[start:], width))
			lead := min(before, max(width/2, width-after))
			if before+after < width {
				lead = before + (width-before-after)/2
			}
			return l.around(text, concordance.Span{Start: start, End: start}, lead, width, func(string) string { return "" })
		}
	}
	return l.ruler.FitWidest(l.tail(text, width), width)
}

// around draws a text so that a span of it starts after lead cells.
func (l Lines) around(text string, span concordance.Span, lead, width int, mark func(string) string) string {
	left := l.tail(text[:span.Start], lead)
	rest := mark(l.head(text[span.Start:span.End], width)) + l.head(text[span.End:], width)
	return typeset.Spaces(lead-l.ruler.Widest(left)) + left + l.ruler.FitWidest(rest, width-lead)
}

// head returns, made safe, at least as much of the start of raw text as fills some cells.
func (l Lines) head(raw string, width int) string {
	end := min(len(raw), max(width, 0)*maxCellBytes)
	for end < len(raw) && !utf8.RuneStart(raw[end]) {
		end++
	}
	return typeset.Safe(raw[:end])
}

// tail returns, made safe, as much of the end of raw text as fits in some cells.
func (l Lines) tail(raw string, width int) string {
	const ellipsis = "…"
	start := max(len(raw)-max(width, 0)*maxCellBytes, 0)
	for start > 0 && start < len(raw) && !utf8.RuneStart(raw[start]) {
		start--
	}
	drawn := typeset.Safe(raw[start:])
	if l.ruler.Widest(drawn) <= width {
		return drawn
	}
	var starts []int
	for at := range typeset.Clusters(drawn) {
		starts = append(starts, at)
	}
	room, kept := width-l.ruler.Widest(ellipsis), len(drawn)
	if room < 0 {
		return ""
	}
	for _, at := range slices.Backward(starts) {
		if room -= l.ruler.Widest(drawn[at:kept]); room < 0 {
			break
		}
		kept = at
	}
	return ellipsis + drawn[kept:]
}

// Plain draws a hit as one line of about width cells, with brackets in place of colour.
func (l Lines) Plain(hit concordance.Hit, width int) string {
	const minSide = 16
	bracket := func(text string) string { return "[" + text + "]" }
	place := l.Place(hit) + "  "
	side := max((width-l.ruler.Widest(place)-3)/2, minSide)
	return strings.TrimRight(place+l.Match(hit, side, bracket)+" | "+l.Opposite(hit, side, bracket), " ")
}
