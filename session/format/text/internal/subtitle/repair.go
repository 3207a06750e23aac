package subtitle

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

const untimed = "0:00:00.000 --> 0:00:00.000"

var timingPattern = sync.OnceValue(func() *regexp.Regexp {
	const clock = `(-?)(?:(\d{1,3})[:：] ?)??(\d{1,2})[:：] ?(\d{1,2})(?: ?[,.:，] ?(\d{1,3})\d*)?`
	const full = `(-?)(\d{1,3})[:：.] ?(\d{1,2})[:：.] ?(\d{1,2})(?: ?[,.:，] ?(\d{1,3})\d*)?`
	const either = `(?:` + full + `|` + clock + `)`
	return regexp.MustCompile(`^\s*(?:\d+\s+)?` + either + `\s*(?:[-–—] ?){1,3}>\s*` + either + `(?:\s.*)?\s*$`)
})

// repairTiming respells a cue's two times as WebVTT has them, and drops the settings after them.
func repairTiming(line string) (string, bool) {
	const fields = 5 // sign, hours, minutes, seconds, fraction
	if !strings.Contains(line, ">") || !strings.ContainsAny(line, ":：") {
		return "", false
	}
	match := timingPattern().FindStringSubmatch(line)
	// "10:00 -> 11:30" is a line of a timetable.
	if match == nil || !strings.Contains(line, "-->") && match[fields]+match[2*fields] == "" {
		return "", false
	}
	var times []string
	for clock := range slices.Chunk(match[1:], fields) {
		switch {
		case clock[3] == "":
		case clock[0] == "-":
			times = append(times, "0:00:00.000")
		default:
			times = append(times, fmt.Sprintf("%s:%s:%s.%s", cmp.Or(clock[1], "0"), clock[2], clock[3], cmp.Or(clock[4], "0")))
		}
	}
	return strings.Join(times, " --> "), true
}

func isNumber(line string) bool {
	return line != "" && strings.Trim(line, "0123456789") == ""
}

// isBrokenTiming reports whether a line was meant for a cue's times.
func isBrokenTiming(line string) bool {
	before, _, found := strings.Cut(line, "-->")
	return found && strings.Count(before, ":") >= 2 && !strings.Contains(strings.TrimSpace(before), " ")
}

// repairCues rewrites SRT or WebVTT so that each cue has a number, sound times and no blank line.
func (s *Script) repairCues(format Format, content string) (string, error) {
	lines := strings.Split(content, "\n")
	timings := make([]string, len(lines)+1)
	for k := range lines {
		lines[k] = strings.TrimSpace(lines[k])
		if timings[k], _ = repairTiming(lines[k]); timings[k] == "" && isBrokenTiming(lines[k]) {
			timings[k], s.Untimed = untimed, append(s.Untimed, k+1)
		}
	}
	var repaired strings.Builder
	if format == WebVTT {
		repaired.WriteString("WEBVTT\n")
	}
	isNumbered := format == SRT && hasNumbers(lines, timings)
	inCue, inRemark := false, format == WebVTT
	for k, line := range lines {
		startsBlock := k == 0 || lines[k-1] == ""
		switch {
		case line == "":
			inRemark = inRemark && !inCue
		case timings[k] != "":
			repaired.WriteString("\n1\n" + timings[k] + "\n")
			inCue, inRemark = true, false
		case timings[k+1] != "" && startsBlock && (format == WebVTT || isNumber(line)):
		case isNumbered && isNumber(line) && precedesTiming(lines[k+1:], timings[k+1:]):
		case inRemark || format == WebVTT && startsBlock && isRemark(line):
			inRemark = true
		case !inCue:
			s.Stray = append(s.Stray, k+1)
		case len(line) > MaxLineLength:
			return "", fmt.Errorf("line %d: %w", k+1, ErrLongLine)
		default:
			repaired.WriteString(s.repairText(line) + "\n")
		}
	}
	return repaired.String(), nil
}

// hasNumbers reports whether most cues are numbered. If not, a number before a time is speech.
func hasNumbers(lines, timings []string) bool {
	balance := 0
	for k := 1; k < len(lines); k++ {
		switch {
		case timings[k] == "":
		case isNumber(lines[k-1]) || k > 1 && lines[k-1] == "" && isNumber(lines[k-2]):
			balance++
		default:
			balance--
		}
	}
	return balance > 0
}

// precedesTiming allows for the one blank line of a double-spaced file.
func precedesTiming(lines, timings []string) bool {
	return timings[0] != "" || len(lines) > 1 && lines[0] == "" && timings[1] != ""
}

// isRemark knows the blocks of WebVTT that are not cues.
func isRemark(line string) bool {
	word, _, _ := strings.Cut(line, " ")
	return word == "NOTE" || line == "STYLE" || line == "REGION" || word == "WEBVTT"
}

var tagPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)</?(?:[ibus]|c|v|em|strong|span|font|lang|ruby|rt|br)(?:[ .][^<>]*)?/?>|<[\d:.]{9,}>|\{\\[^{}]*\}|\{/?[ibu]\}|\{y:[ibu]\}`)
})

// repairText keeps the tags that tell speakers and ruby readings, and escapes all the text.
func (s *Script) repairText(line string) string {
	// The empty tag stops a line such as "NOTE this" from being taken for a remark.
	const guard = "<c></c>"
	var repaired strings.Builder
	repaired.WriteString(guard)
	text := func(text string) {
		if text != "" && strings.TrimSpace(text) == "" {
			text = "&#32;"
		}
		text = strings.ReplaceAll(strings.ReplaceAll(text, "<", "&lt;"), "-->", "--&gt;")
		repaired.WriteString(strings.ReplaceAll(text, `\N`, "\n"+guard))
	}
	copied := 0
	if strings.ContainsAny(line, "<{") {
		for _, span := range tagPattern().FindAllStringIndex(line, -1) {
			text(line[copied:span[0]])
			copied = span[1]
			s.Tags++
			switch tag := strings.ToLower(line[span[0]:span[1]]); {
			case strings.Contains(tag, "-->"):
			case strings.HasPrefix(tag, "<br"):
				repaired.WriteString("\n" + guard)
			case strings.HasPrefix(tag, "<v"):
				repaired.WriteString("\n" + tag)
			case strings.HasPrefix(tag, "<font") || tag == "</font>" || tag == "<rt>" || tag == "</rt>" || tag == "</ruby>":
				repaired.WriteString(tag)
			}
		}
	}
	text(line[copied:])
	return repaired.String()
}

var (
	assClock   = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\d{1,3}:\d\d?:\d\d?(\.\d{1,3})?$`) })
	assDrawing = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\{[^{}]*\\p[1-9][^{}]*\}[^{]*`) })
)

// repairEvents rewrites ASS with only the fields that are read, so that a fault in a style
// or a margin costs nothing.
func (s *Script) repairEvents(content string) (string, error) {
	var repaired strings.Builder
	repaired.WriteString("[Events]\nFormat: Start, End, Name, Text\n")
	columns := strings.Fields("layer start end style name marginl marginr marginv effect text")
	number := 0
	for line := range strings.Lines(content) {
		number++
		kind, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		if lower := strings.ToLower(kind); lower == "format" && strings.HasSuffix(strings.ToLower(rest), "text") {
			columns = strings.Fields(strings.NewReplacer(",", " ", "actor", "name").Replace(strings.ToLower(rest)))
			continue
		} else if lower != "dialogue" {
			continue
		}
		values := strings.SplitN(rest, ",", len(columns))
		if len(values) < len(columns) {
			s.Stray = append(s.Stray, number)
			continue
		}
		field := func(name string) string {
			if at := slices.Index(columns, name); at >= 0 {
				return strings.TrimSpace(values[at])
			}
			return ""
		}
		text, start, end := field("text"), field("start"), field("end")
		if strings.Contains(text, `\p`) {
			text = assDrawing().ReplaceAllString(text, "")
		}
		// Aegisub marks with "fx" the syllables that its karaoke templates generate.
		if text == "" && field("text") != "" || field("effect") == "fx" {
			s.Effects++
			continue
		}
		speaker := field("style") + "/" + field("name")
		if len(text)+len(speaker) > MaxLineLength {
			return "", fmt.Errorf("line %d: %w", number, ErrLongLine)
		}
		if !assClock().MatchString(start) || !assClock().MatchString(end) {
			start, end, s.Untimed = "0:00:00.00", "0:00:00.00", append(s.Untimed, number)
		}
		fmt.Fprintf(&repaired, "Dialogue: %s,%s,%s,%s\n", start, end, speaker, strings.ReplaceAll(strings.ReplaceAll(text, "{}", ""), `\h`, " "))
	}
	return repaired.String(), nil
}
