package typeset

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Line is the bytes from Start up to End of a wrapped text. The spaces at which a line
// was broken belong to no line.
type Line struct {
	Start, End int
	// Width is the number of cells that the line takes once it is made safe.
	Width int
}

// Break divides raw text into lines of at most width cells; there is always at least one.
//
// It breaks at spaces, after hyphens and dashes, and beside Chinese and Japanese
// characters, but neither before a closing mark nor after an opening one. A run with no
// such place is cut where the line is full, between grapheme clusters.
func (r Ruler) Break(raw string, width int) []Line {
	var lines []Line
	for start := 0; ; {
		line, next := r.firstLine(raw, start, width)
		lines = append(lines, line)
		if start = next; start >= len(raw) {
			return lines
		}
	}
}

// Wrap returns raw text as safe lines of at most width cells.
func (r Ruler) Wrap(raw string, width int) []string {
	var drawn []string
	for _, line := range r.Break(raw, width) {
		drawn = append(drawn, Isolate(Safe(raw[line.Start:line.End])))
	}
	return drawn
}

// firstLine returns the line that begins at start, and where the next one begins.
func (r Ruler) firstLine(raw string, start, width int) (Line, int) {
	var (
		line       = Line{Start: start, End: start} // up to the last cluster that is not a space
		good, fair Line                             // up to the last proper break, and the last bearable one
		used       int
		reserved   int // for terminals that draw a cluster wider than it is measured here
		before     rune
	)
	for at, cluster := range Clusters(raw[start:]) {
		at += start
		cells := r.rawWidth(cluster)
		if cluster == " " {
			used += cells
			continue
		}
		after, _ := utf8.DecodeRuneInString(cluster)
		if line.End > start && !opens(before) && !closes(after) {
			fair = line
			if line.End < at || breaksBetween(before, after) {
				good = line
			}
		}
		used, reserved = used+cells, reserved+max(r.spreadWidth(cluster)-cells, 0)
		if used+reserved > width && at > start {
			for _, choice := range [...]Line{good, fair, line} {
				if choice.End > start {
					return choice, len(raw) - len(strings.TrimLeft(raw[choice.End:], " "))
				}
			}
			return line, at
		}
		line.End, line.Width, before = at+len(cluster), used, after
	}
	return line, len(raw)
}

func (r Ruler) rawWidth(cluster string) int {
	if strings.ContainsFunc(cluster, needsStandIn) {
		return r.Width(Safe(cluster))
	}
	return r.clusterWidth(cluster)
}

// spreadWidth is the width of a cluster in a terminal that adds up its runes, as tmux does.
// There a Devanagari vowel sign takes a cell, and a family of emoji two for each member.
func (r Ruler) spreadWidth(cluster string) int {
	if _, size := utf8.DecodeRuneInString(cluster); size == len(cluster) {
		return 0
	}
	width := 0
	for _, each := range cluster {
		if !unicode.In(each, unicode.Mn, unicode.Me, unicode.Cf) {
			width += max(r.clusterWidth(string(each)), 1)
		}
	}
	return width
}

// breaksBetween reports whether a line may end between two characters with no space between them.
func breaksBetween(before, after rune) bool {
	switch {
	case isUnspaced(before), isUnspaced(after):
		return after != '"' && before != '"' && (after != '—' || before != '—')
	case before == '-', before == '—', before == '–', before == '/':
		return unicode.IsLetter(after)
	}
	return before == '”' && after == '“'
}

// isUnspaced reports the characters of scripts that are written without spaces and break anywhere.
func isUnspaced(r rune) bool {
	return r >= 0x2e80 && (r <= 0x30ff || r >= 0xff00 && r <= 0xff9f || unicode.Is(unicode.Han, r))
}

// closes reports the marks that may not start a line.
func closes(r rune) bool {
	if r < utf8.RuneSelf {
		return strings.ContainsRune(".,;:!?)]}%", r)
	}
	return unicode.In(r, unicode.Pe, unicode.Pf) ||
		strings.ContainsRune("。，、；：！？．…‥％·・ー々〜～ぁぃぅぇぉっゃゅょァィゥェォッャュョ।॥،؛؟", r)
}

// opens reports the marks that may not end a line.
func opens(r rune) bool {
	if r < utf8.RuneSelf {
		return r == '(' || r == '[' || r == '{'
	}
	return unicode.In(r, unicode.Ps, unicode.Pi) || r == '¿' || r == '¡'
}
