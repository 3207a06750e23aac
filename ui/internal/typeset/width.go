// Package typeset fits text into terminal cells: it measures, makes safe and breaks lines.
//
// Raw text is what a user's file holds. Drawn text has been through Safe, and may
// carry the escape sequences of a theme.
package typeset

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"github.com/clipperhouse/uax29/v2/graphemes"
	"github.com/mattn/go-runewidth"
)

// Ruler is the one measure of text. It never looks at the locale, and its zero value
// agrees with Bubble Tea's renderer.
type Ruler struct {
	// AmbiguousWide serves terminals that give two cells to “ ” — … and the other
	// characters whose East Asian width is ambiguous.
	AmbiguousWide bool
}

// Width returns the number of cells that drawn text takes.
func (r Ruler) Width(drawn string) int {
	width := 0
	for drawn != "" {
		if drawn[0] >= ' ' && drawn[0] <= '~' && (len(drawn) == 1 || drawn[1] < utf8.RuneSelf) {
			width, drawn = width+1, drawn[1:]
			continue
		}
		piece, cells := r.firstPiece(drawn)
		width, drawn = width+cells, drawn[len(piece):]
	}
	return width
}

// Truncate cuts drawn text to at most width cells, ending it with an ellipsis if it was longer.
func (r Ruler) Truncate(drawn string, width int) string {
	if r.Width(drawn) <= width {
		return drawn
	}
	const ellipsis = "…"
	room := width - r.Width(ellipsis)
	if room < 0 {
		return ""
	}
	var kept strings.Builder
	cut := false
	for drawn != "" {
		piece, cells := r.firstPiece(drawn)
		drawn = drawn[len(piece):]
		switch {
		case piece[0] == ansi.ESC || piece == popIsolate:
			// These pass even after the cut, so that what was opened is closed.
			kept.WriteString(piece)
		case cut:
		case cells > room:
			kept.WriteString(ellipsis)
			cut = true
		default:
			kept.WriteString(piece)
			room -= cells
		}
	}
	return kept.String()
}

// Fit truncates or pads drawn text to exactly width cells.
func (r Ruler) Fit(drawn string, width int) string {
	used := r.Width(drawn)
	if used > width {
		drawn = r.Truncate(drawn, width)
		used = r.Width(drawn)
	}
	return drawn + Spaces(width-used)
}

// Spread sets left and right at the two ends of width cells. Where both do not fit, left gives way.
func (r Ruler) Spread(left, right string, width int) string {
	if right == "" {
		return r.Fit(left, width)
	}
	room := width - r.Width(right) - 2
	if room < 0 {
		return r.Fit(right, width)
	}
	return r.Fit(left, room) + "  " + right
}

// Spaces returns n spaces, or none if n is negative.
func Spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// Clusters yields the byte offset and text of each grapheme cluster.
func Clusters(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for at := 0; at < len(text); {
			cluster := firstCluster(text[at:])
			if !yield(at, cluster) {
				return
			}
			at += len(cluster)
		}
	}
}

func firstCluster(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if second, _ := utf8.DecodeRuneInString(text[size:]); size == len(text) || standsAlone(first) && standsAlone(second) {
		return text[:size]
	}
	clusters := graphemes.FromString(text)
	clusters.Next()
	return clusters.Value()
}

// standsAlone reports the commonest runes of those that never form a cluster with each
// other: Latin, punctuation, box drawing and Han. They spare most of a frame the full rules.
func standsAlone(r rune) bool {
	return r < 0x300 && r != '\r' || r >= 0x2010 && r <= 0x2027 || r >= 0x2500 && r <= 0x25ff ||
		r >= 0x3000 && r <= 0x3029 || r >= 0x4e00 && r <= 0x9fff || r >= 0xff01 && r <= 0xff60
}

// firstPiece returns the cluster or control sequence that drawn text starts with, and its width.
func (r Ruler) firstPiece(drawn string) (string, int) {
	if sequence := controlSequence(drawn); sequence != "" {
		return sequence, 0
	}
	cluster := firstCluster(drawn)
	return cluster, r.clusterWidth(cluster)
}

// controlSequence returns the CSI sequence that text starts with, if any.
func controlSequence(text string) string {
	if !strings.HasPrefix(text, "\x1b[") {
		return ""
	}
	for at := 2; at < len(text); at++ {
		if text[at] >= '@' && text[at] <= '~' {
			return text[:at+1]
		}
	}
	return text
}

// Prepare has go-runewidth fill its 2 MB table now, so that the first frame need not wait for it.
func Prepare() { Ruler{}.clusterWidth("字") }

func (r Ruler) clusterWidth(cluster string) int {
	first, size := utf8.DecodeRuneInString(cluster)
	condition := runewidth.Condition{EastAsianWidth: r.AmbiguousWide, StrictEmojiNeutral: true}
	width := condition.RuneWidth(first)
	if size == len(cluster) {
		return width
	}
	// Flags and emoji sequences are wider than their first rune; the renderer knows which.
	return max(width, ansi.StringWidth(cluster))
}
