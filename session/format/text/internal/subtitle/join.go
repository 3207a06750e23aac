package subtitle

import (
	"strings"
	"time"
	"unicode"
)

const (
	// breath is the longest gap across which a line without a stop goes on, even before a capital.
	// A longer one joins more split sentences, and more lines that only lack their stop.
	breath = 1500 * time.Millisecond
	// hesitation is the same for a line that clearly goes on: after a comma, or in lower case.
	hesitation = 10 * time.Second
	// sceneGap is the silence that starts a new paragraph.
	sceneGap = 10 * time.Second
	// longestPassage, in bytes, ends a passage of text in which stops are few.
	longestPassage = 1000
)

const closers = `"'”’“‘»«›‹」』）) `

// join puts together the turns that one sentence runs over.
func (s *Script) join(turns []turn, byCue bool) {
	s.Unpunctuated = !byCue && isUnpunctuated(turns)
	// open is the passage of speech that may yet go on, and said is its last turn. A sign or
	// a song that comes between follows it.
	open, said, scene := -1, turn{}, 0
	var shownUntil time.Duration
	s.Passages = make([]Passage, 0, len(turns))
	for k, t := range turns {
		if k > 0 && t.time.Start-shownUntil >= sceneGap {
			scene, open = scene+1, -1
		}
		shownUntil = t.time.End
		if open >= 0 && t.kind == speech && !byCue && len(s.Passages[open].Text) < longestPassage && s.goesOn(said, t) {
			s.Passages[open].extend(t)
		} else {
			s.Passages = append(s.Passages, Passage{Text: t.text, Scene: scene, parts: []part{{0, len(t.text), t.time}}})
			if t.kind == speech {
				open = len(s.Passages) - 1
			}
		}
		if t.kind == speech {
			said = t
		}
	}
}

// goesOn reports whether a turn continues the sentence of the one before.
func (s *Script) goesOn(before, t turn) bool {
	gap := t.time.Start - before.time.End
	words := strings.TrimLeft(t.text, ".…"+closers)
	isResumed := strings.HasPrefix(t.text, "..") || strings.HasPrefix(t.text, "…")
	isLower := unicode.IsLower(firstRune(words))
	switch {
	case !t.opensCue || gap > hesitation || gap < -hesitation:
		return false
	case s.Unpunctuated:
		return endsInComma(before.text) && !t.isMarked && gap <= breath
	case endsInEllipsis(before.text):
		return isLower || isResumed && !t.isMarked
	case strings.ContainsRune(dashes, lastRune(before.text)):
		return isLower
	case endsSentence(before.text):
		return false
	case isLower:
		return true
	case t.voice != before.voice || t.colour != before.colour:
		return false
	case t.isMarked:
		// A dash also opens a cue whose first speaker is still talking.
		return endsInComma(before.text) && gap <= breath
	}
	return gap <= breath || endsInComma(before.text)
}

// extend adds a turn, without the dots or the dash that only say that the sentence goes on.
func (p *Passage) extend(t turn) {
	text := t.text
	if rest := strings.TrimLeft(text, ".… "); rest != text && rest != "" && endsInEllipsis(p.Text) {
		p.Text, text = strings.TrimRight(p.Text, ".… "), rest
	}
	p.Text = strings.TrimSuffix(p.Text, " -")
	p.parts[len(p.parts)-1].to = len(p.Text)
	p.Text = joinLines(p.Text, text)
	p.parts = append(p.parts, part{len(p.Text) - len(text), len(p.Text), t.time})
}

// isUnpunctuated reports whether full stops are left out, as is the custom in Chinese, Japanese,
// Korean and Thai subtitles and in automatic captions. Such files keep their question marks.
func isUnpunctuated(turns []turn) bool {
	const fewest, rareShare = 4, 8
	stops, spoken := 0, 0
	for _, t := range turns {
		if last := lastRune(strings.TrimRight(t.text, closers)); t.kind == speech && !strings.ContainsRune("?!？！؟", last) && !endsInEllipsis(t.text) {
			if spoken++; endsSentence(t.text) {
				stops++
			}
		}
	}
	return spoken >= fewest && stops*rareShare < spoken
}

func endsSentence(text string) bool {
	last := lastRune(strings.TrimRight(text, closers))
	return unicode.Is(unicode.Sentence_Terminal, last) || last == '\u037e'
}

func endsInEllipsis(text string) bool {
	text = strings.TrimRight(text, closers)
	return strings.HasSuffix(text, "..") || strings.HasSuffix(text, "…")
}

func endsInComma(text string) bool { return strings.ContainsRune(",，、،", lastRune(text)) }

func endsClause(text string) bool {
	return endsSentence(text) || endsInEllipsis(text) || endsInComma(text) || strings.ContainsRune(dashes, lastRune(text))
}
