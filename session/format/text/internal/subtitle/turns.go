package subtitle

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/segment"
)

// turn is what one speaker says in one cue.
type turn struct {
	text, voice, colour string
	time                aligner.Interval
	// isMarked is set when a dash or a name announces a speaker, and opensCue for a cue's first turn.
	isMarked, opensCue bool
	kind               turnKind
}

type turnKind uint8

const (
	speech turnKind = iota
	song
	sign // a place, a date or a headline that is shown and not said
)

const (
	dashes = "-‐‑–—－"
	notes  = "♪♫♬♩"
	// removed stands where a description was, until the speakers are parted.
	removed = "\x00"
)

var (
	// A description may run over the lines of its cue. Asterisks must stand free, for they also hide oaths.
	descriptionPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?m)\[[^\[\]]*\]|\([^()]*\)|（[^（）]*）|【[^【】]*】|［[^［］]*］|\{[^{}]*\}|<\pL[^<>]*>|(?:^| )\* [^*]+ \*|^\*[^*]+\*$`)
	})
	// A second speaker within a line follows a stop.
	inlineDashPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`([.?!…。？！؟\x00]["'”’»]?) +([` + dashes + `] ?[^\p{Ll}\d` + dashes + ` ]|>> )`)
	})
)

// turns parts the speakers of each cue, and drops all that is not said or shown.
func (s *Script) turns(cues []cue) []turn {
	names, inCapitals := speakerNames(cues), isInCapitals(cues)
	turns := make([]turn, 0, len(cues))
	for _, c := range cues {
		inCue := s.turnsOf(c, names)
		length, done := 0, 0
		for _, t := range inCue {
			length += len(t.text)
		}
		for k, t := range inCue {
			t.time = aligner.Interval{Start: timeAt(c.time, done, length), End: timeAt(c.time, done+len(t.text), length)}
			done += len(t.text)
			t.opensCue = k == 0
			if t.kind == speech && (c.isSign || !inCapitals && isUpper(t.text) && !endsClause(t.text)) {
				t.kind = sign
			}
			turns = append(turns, t)
		}
	}
	return turns
}

func (s *Script) turnsOf(c cue, names map[string]bool) []turn {
	var turns []turn
	isMarked := false
	for _, l := range s.withoutDescriptions(c.lines) {
		for text := range strings.SplitSeq(partSpeakers(l.text), "\n") {
			text, hasMark := s.withoutSpeaker(text, names)
			isMarked = isMarked || hasMark
			isSung := strings.ContainsAny(text, notes) || strings.HasPrefix(text, "# ")
			if !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) }) {
				if isSung {
					s.describe(text)
				}
				continue
			}
			if last := len(turns) - 1; last >= 0 && !isMarked && continuesLine(turns[last], l, isSung) {
				turns[last].text = joinLines(turns[last].text, text)
				continue
			}
			t := turn{text: text, voice: l.voice, colour: l.colour, isMarked: isMarked}
			if isSung {
				t.kind = song
			}
			turns, isMarked = append(turns, t), false
		}
	}
	return turns
}

func continuesLine(t turn, next line, isSung bool) bool {
	if t.kind == song {
		return !strings.ContainsRune(notes+"#", lastRune(t.text)) && !strings.ContainsRune(notes+"#", firstRune(next.text))
	}
	return !isSung && t.voice == next.voice && (t.colour == next.colour || !endsSentence(t.text) && !endsInEllipsis(t.text))
}

func joinLines(first, second string) string {
	// A hyphen between lower-case letters is a compound's, broken at the end of the line.
	if word, isBroken := strings.CutSuffix(first, "-"); isBroken && unicode.IsLetter(lastRune(word)) && unicode.IsLetter(firstRune(second)) {
		return first + second
	}
	if segment.Unwrap(string(lastRune(first))+"\n"+string(firstRune(second))) == string(lastRune(first))+string(firstRune(second)) {
		return first + second
	}
	return first + " " + second
}

// partSpeakers puts a line break before each further speaker in a line.
func partSpeakers(text string) string {
	if !strings.ContainsAny(text, dashes+">") {
		return text
	}
	// Chinese has no stops to go by: "-你好 -再见".
	if dash := firstRune(text); strings.ContainsRune(dashes, dash) && strings.ContainsFunc(text, isUnspaced) {
		return strings.ReplaceAll(text, " "+string(dash), "\n"+string(dash))
	}
	return inlineDashPattern().ReplaceAllString(text, "$1\n$2")
}

func isUnspaced(r rune) bool {
	return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai)
}

func (s *Script) withoutDescriptions(lines []line) []line {
	texts := make([]string, len(lines))
	for k, l := range lines {
		texts[k] = l.text
	}
	whole := strings.Join(texts, "\n")
	if !strings.ContainsAny(whole, "[(（【［{<*") {
		return lines
	}
	var rest strings.Builder
	copied := 0
	for _, span := range descriptionPattern().FindAllStringIndex(whole, -1) {
		found := whole[span[0]:span[1]]
		if isSpokenAside(whole[:span[0]], found, whole[span[1]:]) {
			continue
		}
		s.describe(found)
		rest.WriteString(whole[copied:span[0]] + removed + strings.Repeat("\n", strings.Count(found, "\n")))
		copied = span[1]
	}
	kept := make([]line, 0, len(lines))
	for k, text := range strings.Split(rest.String()+whole[copied:], "\n") {
		kept = append(kept, line{text: text, voice: lines[k].voice, colour: lines[k].colour})
	}
	return kept
}

// isSpokenAside reports whether round brackets stand inside a sentence, as in "the UN (in Geneva) said".
func isSpokenAside(before, found, after string) bool {
	before, after = strings.TrimRight(before, " "), strings.TrimLeft(after, " ")
	return found[0] == '(' && unicode.IsLetter(lastRune(before)) && after != "" && after[0] != '\n' && after[0] != ':' &&
		(!isUpper(found) || !strings.Contains(found, " ") && len(found) <= len("(NATO)"))
}

func (s *Script) describe(description string) {
	if s.Descriptions++; !hasLetters(s.Example) {
		s.Example = singleSpaced(description)
	}
}

// withoutSpeaker drops the dash, the arrows or the name before a speaker's words, and reports whether there was one.
func (s *Script) withoutSpeaker(text string, names map[string]bool) (string, bool) {
	text = strings.TrimLeft(text, " ")
	if rest, found := strings.CutPrefix(text, removed+":"); found {
		text = "- " + rest
	}
	for _, mark := range []string{",", "."} {
		text = strings.ReplaceAll(text, " "+removed+mark, mark)
	}
	text = singleSpaced(text)
	rest := strings.TrimLeft(text, dashes+"> ")
	// "-20 degrees" keeps its sign, and "--and then" is the rest of a broken sentence.
	isMarked := rest != text && !strings.HasPrefix(text, "--")
	if len(text) == len(rest)+1 && unicode.IsDigit(firstRune(rest)) && !endsSentence(rest) {
		rest, isMarked = text, false
	}
	if name, words := cutName(rest); names[name] {
		s.Speakers++
		return words, true
	}
	return rest, isMarked
}

// cutName splits "MAN 2: Go" at its colon. The name is "" if the line has no such form.
func cutName(text string) (name, words string) {
	const mostWords, longest = 3, 30
	at := strings.IndexAny(text, ":：")
	if at <= 0 || at > longest {
		return "", text
	}
	_, size := utf8.DecodeRuneInString(text[at:])
	name, words = strings.TrimSpace(text[:at]), text[at+size:]
	isTimeOrLink := words != "" && (words[0] == '/' || unicode.IsDigit(rune(words[0])))
	if isTimeOrLink || len(strings.Fields(name)) > mostWords || strings.ContainsAny(name, `,?!"`) || !unicode.IsLetter(firstRune(name)) || unicode.IsLower(firstRune(name)) {
		return "", text
	}
	return name, strings.TrimSpace(words)
}

// speakerNames finds the labels before a colon that name speakers: those in capitals before
// ordinary text, and all that recur if two or more do.
func speakerNames(cues []cue) map[string]bool {
	const recurring = 3
	counts, names := make(map[string]int), make(map[string]bool)
	for _, c := range cues {
		for k, l := range c.lines {
			if !strings.ContainsAny(l.text, ":：") {
				continue
			}
			name, words := cutName(singleSpaced(descriptionPattern().ReplaceAllString(strings.TrimLeft(l.text, dashes+"> "), "")))
			if words == "" && k+1 < len(c.lines) {
				words = c.lines[k+1].text
			}
			if name != "" {
				counts[name]++
				names[name] = names[name] || isUpper(name) && !isUpper(words)
			}
		}
	}
	var frequent []string
	for name, count := range counts {
		if count >= recurring && isTitle(name) {
			frequent = append(frequent, name)
		}
	}
	for _, name := range frequent {
		names[name] = names[name] || len(frequent) > 1
	}
	return names
}

// isTitle reports whether no word starts in lower case, as one would in "He said".
func isTitle(name string) bool {
	for word := range strings.FieldsSeq(name) {
		if unicode.IsLower(firstRune(word)) {
			return false
		}
	}
	return true
}

// isInCapitals reports whether most cues are, as in broadcast captions.
func isInCapitals(cues []cue) bool {
	upper := 0
	for _, c := range cues {
		if isUpper(c.lines[len(c.lines)-1].text) {
			upper++
		}
	}
	return 3*upper > 2*len(cues)
}

// isUpper reports whether text has two capitals or more, and no other letters.
func isUpper(text string) bool {
	capitals := 0
	for _, r := range text {
		if unicode.IsUpper(r) {
			capitals++
		} else if unicode.IsLetter(r) && r != 'ß' {
			return false
		}
	}
	return capitals > 1
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func lastRune(text string) rune {
	r, _ := utf8.DecodeLastRuneInString(text)
	return r
}
