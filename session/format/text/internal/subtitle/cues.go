package subtitle

import (
	"cmp"
	"html"
	"slices"
	"strings"
	"unicode"

	"github.com/asticode/go-astisub"

	"beadline/aligner"
)

// cue is what is on the screen for a stretch of time.
type cue struct {
	time  aligner.Interval
	lines []line
	// isSign is set for text that ASS places in the picture.
	isSign bool
}

type line struct {
	text string
	// voice is a speaker's name or a style. A colour may tell a speaker, or only stress a word.
	voice, colour string
}

func (s *Script) readCues(format Format, content string) ([]cue, error) {
	file, err := s.parse(format, content)
	if err != nil {
		return nil, err
	}
	cues := make([]cue, 0, len(file.Items))
	for _, item := range file.Items {
		c := cue{time: aligner.Interval{Start: item.StartAt, End: max(item.StartAt, item.EndAt)}}
		if c.time.IsZero() && len(cues) > 0 {
			previous := cues[len(cues)-1].time.End
			c.time = aligner.Interval{Start: previous, End: previous}
		}
		voice := ""
		for _, shown := range item.Lines {
			voice = cmp.Or(shown.VoiceName, voice)
			if l := s.readLine(shown, format, &c); l.text != "" {
				l.voice = voice
				c.lines = append(c.lines, l)
			}
		}
		if len(c.lines) > 0 {
			cues = append(cues, c)
		}
	}
	// ASS may list its events in any order. In the other two, a time out of order is a typing error.
	if format == ASS {
		slices.SortStableFunc(cues, func(a, b cue) int { return cmp.Compare(a.time.Start, b.time.Start) })
	}
	return cues, nil
}

func (s *Script) parse(format Format, content string) (*astisub.Subtitles, error) {
	if format == ASS {
		repaired, err := s.repairEvents(content)
		if err != nil {
			return nil, err
		}
		return astisub.ReadFromSSAWithOptions(strings.NewReader(repaired), astisub.SSAOptions{})
	}
	repaired, err := s.repairCues(format, content)
	if err != nil {
		return nil, err
	}
	if format == WebVTT {
		return astisub.ReadFromWebVTT(strings.NewReader(repaired))
	}
	return astisub.ReadFromSRT(strings.NewReader(repaired))
}

func (s *Script) readLine(shown astisub.Line, format Format, c *cue) line {
	var text strings.Builder
	colour := ""
	for _, item := range shown.Items {
		if style := item.InlineStyle; style != nil {
			if slices.ContainsFunc(style.WebVTTTags, func(tag astisub.WebVTTTag) bool { return tag.Name == "rt" }) {
				continue
			}
			if style.SRTColor != nil && text.Len() == 0 {
				colour = *style.SRTColor
			}
			if style.SSAEffect != "" {
				s.Tags++
				c.isSign = c.isSign || strings.Contains(style.SSAEffect, `\pos(`) || strings.Contains(style.SSAEffect, `\move(`)
			}
		}
		text.WriteString(item.Text)
	}
	content := text.String()
	if format != ASS && strings.Contains(content, ";") {
		content = html.UnescapeString(content)
	}
	// Direction marks at the ends of a line only steer the player.
	content = strings.TrimFunc(content, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Bidi_Control, r) })
	return line{text: singleSpaced(content), colour: colour}
}

func singleSpaced(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' }), " ")
}

// withoutRepeats drops the copies of a cue that ASS stacks for an outline or a fade, and the
// lines that rolling captions carry over from the cue before.
func (s *Script) withoutRepeats(cues []cue) []cue {
	carried, rolling := make([]int, len(cues)), 0
	for k := 1; k < len(cues); k++ {
		before, now := cues[k-1].lines, cues[k].lines
		for count := min(len(before), len(now), maxRollingLines); count > 0 && carried[k] == 0; count-- {
			if slices.Equal(before[len(before)-count:], now[:count]) {
				carried[k] = count
				rolling++
			}
		}
	}
	isRolling := rolling > 1 && 2*rolling > len(cues)
	kept := make([]cue, 0, len(cues))
	for k, c := range cues {
		isCopy := k > 0 && slices.Equal(c.lines, cues[k-1].lines) &&
			(c.time.Start < cues[k-1].time.End || c.isSign && c.time.Start == cues[k-1].time.End)
		if isCopy {
			carried[k] = len(c.lines)
		}
		if isCopy || isRolling {
			s.Repeats += carried[k]
			c.lines = c.lines[carried[k]:]
		}
		if len(c.lines) > 0 {
			kept = append(kept, c)
		}
	}
	return kept
}

// maxRollingLines is the most rows that roll-up captions show (CEA-608).
const maxRollingLines = 4

// moveStops mends right-to-left subtitles made for players that know only left to right:
// there a line's last punctuation is typed first, and its dash last.
func (s *Script) moveStops(cues []cue) {
	const stops = ".,!?:…؟،"
	isRightToLeft := func(r rune) bool { return unicode.In(r, unicode.Hebrew, unicode.Arabic) }
	var lines []*line
	balance := 0
	for _, c := range cues {
		for k, l := range c.lines {
			if strings.ContainsFunc(l.text, isRightToLeft) {
				lines = append(lines, &c.lines[k])
				if strings.TrimLeft(l.text, stops) != l.text && !strings.HasPrefix(l.text, "..") {
					balance++
				}
				if strings.TrimRight(l.text, stops) != l.text && !strings.HasSuffix(l.text, "..") {
					balance--
				}
			}
		}
	}
	if s.MovedStops = balance > 0; !s.MovedStops {
		return
	}
	for _, l := range lines {
		words := strings.TrimLeft(l.text, stops)
		stop := strings.TrimSuffix(l.text, words)
		if speech, hasDash := strings.CutSuffix(words, "-"); hasDash {
			words = "- " + strings.TrimSpace(speech)
		}
		l.text = strings.TrimSpace(words) + stop
	}
}

// isBilingual reports whether most cues show a line in Latin letters together with one in another script.
func isBilingual(cues []cue) bool {
	mixed, moments := 0, 0
	for k := 0; k < len(cues); moments++ {
		latin, other := false, false
		for start := cues[k].time.Start; k < len(cues) && cues[k].time.Start == start; k++ {
			for _, l := range cues[k].lines {
				isOther := strings.ContainsFunc(l.text, func(r rune) bool { return unicode.IsLetter(r) && !unicode.Is(unicode.Latin, r) })
				latin, other = latin || !isOther && hasLetters(l.text), other || isOther
			}
		}
		if latin && other {
			mixed++
		}
	}
	return 2*mixed > moments
}

func hasLetters(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }
