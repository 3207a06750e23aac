// Package subtitle turns the cues of an SRT, WebVTT or ASS file into passages of speech.
//
// go-astisub reads the cues, their tags and their times. It is given a repaired copy of the
// file, because it refuses a whole file for one sloppy time, loses a line of text where a cue
// has no number, joins the words of two neighbouring tags, and stops silently at a long line.
package subtitle

import (
	"errors"
	"sort"
	"strings"
	"time"

	"beadline/aligner"
)

// Format is a kind of subtitle file, by its usual name.
type Format string

// The formats that are read.
const (
	SRT    Format = "SRT"
	WebVTT Format = "WebVTT"
	ASS    Format = "ASS"
)

// MaxLineLength is the most bytes in a line of a cue. Escaped, such a line still fits go-astisub's buffer.
const MaxLineLength = 8 << 10

// ErrLongLine is wrapped by the error for a line over MaxLineLength.
var ErrLongLine = errors.New("the text of a cue is too long")

// Detect tells the format from the start of a file, or returns "" for other text.
func Detect(content string) Format {
	// An SRT file may start with a title or a credit, but prose that quotes a cue is not one.
	const headLines = 4
	content = strings.TrimSpace(content)
	switch head := strings.ToLower(content[:min(len(content), len("[script info]"))]); {
	case strings.HasPrefix(head, "webvtt") && strings.Contains(content, "-->"):
		return WebVTT
	case head == "[script info]" || strings.HasPrefix(head, "[events]") && strings.Contains(content, "Dialogue:"):
		return ASS
	}
	filled := 0
	for line := range strings.Lines(content) {
		if _, isTiming := repairTiming(line); isTiming {
			return SRT
		}
		if strings.TrimSpace(line) != "" {
			if filled++; filled == headLines {
				break
			}
		}
	}
	return ""
}

// Script is what is said in a film.
type Script struct {
	Passages []Passage
	// These count what was left out. Repeats are lines that the file shows more than once.
	Tags, Descriptions, Speakers, Repeats, Effects int
	// Example is the first description.
	Example string
	// Untimed lists the lines whose times could not be read, and Stray those that are in no cue.
	Untimed, Stray []int
	// Unpunctuated is set when so few cues end with a stop that each was taken for a sentence.
	Unpunctuated bool
	// MovedStops is set when right-to-left lines had their final punctuation typed first.
	MovedStops bool
	// Bilingual is set when most of the speech is shown in two scripts at once.
	Bilingual bool
}

// Passage is one speaker's text, from one cue or several. No sentence runs past its end.
type Passage struct {
	Text string
	// Scene rises after each long silence.
	Scene int
	parts []part
}

// part is the stretch of a passage that one cue shows.
type part struct {
	from, to int
	time     aligner.Interval
}

// Time returns when Text[from:to] is on the screen. A cue's time is shared out by length.
func (p Passage) Time(from, to int) aligner.Interval {
	at := func(offset, inside int) time.Duration {
		part := p.parts[min(sort.Search(len(p.parts), func(k int) bool { return p.parts[k].to > inside }), len(p.parts)-1)]
		return timeAt(part.time, offset-part.from, part.to-part.from)
	}
	start := at(from, from)
	return aligner.Interval{Start: start, End: max(start, at(to, to-1))}
}

func timeAt(whole aligner.Interval, done, length int) time.Duration {
	share := float64(min(max(done, 0), length)) / float64(max(length, 1))
	return (whole.Start + time.Duration(share*float64(whole.End-whole.Start))).Round(time.Millisecond)
}

// Read reads a file whose lines end in LF. With byCue, no passage runs over two cues.
func Read(format Format, content string, byCue bool) (*Script, error) {
	script := &Script{}
	cues, err := script.readCues(format, content)
	if err != nil {
		return nil, err
	}
	cues = script.withoutRepeats(cues)
	script.moveStops(cues)
	script.Bilingual = isBilingual(cues)
	script.join(script.turns(cues), byCue)
	return script, nil
}
