package crf

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/words/wordmodel"
)

// ending is the mark with which a sentence ends, closing quotes and brackets aside.
type ending uint8

const (
	endsBare ending = iota
	endsStop
	endsQuestion
	endsExclamation
	endsColon
	endsPause // a comma or a semicolon
	endsTrailing
	endings
)

// shortestClause, in letters, keeps "Oh," and "too." from counting as a first or last clause.
const shortestClause = 8

// repeatReach is how far apart two equal sentences may be for a translator to drop one.
const repeatReach = 2

// sentence is what the features need to know of one sentence.
type sentence struct {
	wordmodel.Sentence
	// length counts letters; see letterWorth.
	length float32
	// start and end are a subtitle's times in seconds. Both are 0 in other texts.
	start, end float32
	// spoken is the part of the length that lies inside quotation marks.
	spoken float32
	// letters is the share of the visible characters that are letters.
	letters         float32
	clauses, quotes uint8
	ending          ending
	// boundary is the class of the boundary after it; see boundaryClasses.
	boundary    uint8
	startsQuote bool
	// startsSpeech is set if it starts with a quotation mark or a dash.
	startsSpeech bool
	// repeated is set if a sentence just before or after has the same text.
	repeated  bool
	endsQuote bool
	// inQuote is set if speech is still open after the sentence.
	inQuote bool
	// inBracket is set if the sentence opens a bracket that it does not close.
	inBracket bool
	// endsShortened is set if its stop follows what may be an initial or an abbreviation.
	endsShortened   bool
	startsLower     bool
	startsParagraph bool
	endsParagraph   bool
}

// describe fills in everything but the words.
func describe(text *aligner.Text) []sentence {
	sentences := make([]sentence, len(text.Sentences))
	inQuote, lowerStarts := false, 0
	for id := range sentences {
		s, typed := &sentences[id], text.Sentences[id].Text
		s.Place = int32(id)
		s.start, s.end = float32(text.Sentences[id].Time.Start.Seconds()), float32(text.Sentences[id].Time.End.Seconds())
		s.startsParagraph = id > 0 && text.StartsParagraph(id)
		s.endsParagraph = id+1 < len(sentences) && text.StartsParagraph(id+1)
		s.inQuote = inQuote && !s.startsParagraph
		s.scan(typed)
		s.ending, s.endsQuote = endingOf(typed)
		s.inQuote, s.endsShortened = s.inQuote && !s.endsQuote, endsShortened(typed)
		inQuote = s.inQuote
		for before := max(id-repeatReach, 0); before < id; before++ {
			if text.Sentences[before].Text == text.Sentences[id].Text {
				s.repeated, sentences[before].repeated = true, true
			}
		}
		first, _ := utf8.DecodeRuneInString(typed)
		if s.startsSpeech = s.startsQuote || unicode.Is(unicode.Pd, first); unicode.IsLower(first) {
			s.startsLower = true
			lowerStarts++
		}
	}
	if 2*lowerStarts > len(sentences) { // the text was lower-cased, so case says nothing
		for id := range sentences {
			sentences[id].startsLower = false
		}
	}
	for id := range sentences {
		s := &sentences[id]
		goesOn := id+1 < len(sentences) && sentences[id+1].startsLower
		s.boundary = 4*uint8(s.ending) + uint8(2*fastmath.Indicator(s.endsQuote)+fastmath.Indicator(goesOn))
	}
	return sentences
}

// plainSpace keeps a no-break or full-width space from counting as a mark.
func plainSpace(r rune) rune {
	if r <= '\u3000' && unicode.IsSpace(r) {
		return ' '
	}
	return r
}

func (s *sentence) scan(text string) {
	var visible, letters, clauses, quotes int
	previous := ' '
	var pauses [2]float32 // where the last two were
	for at, r := range text {
		before := s.length
		switch {
		case r|0x20 >= 'a' && r|0x20 <= 'z':
			s.length, letters = s.length+1, letters+1
		case r == ' ':
			previous = r
			continue
		case r >= 0x4E00 && r <= 0x9FFF:
			s.length, letters = s.length+hanWorth, letters+1
		case r > utf8.RuneSelf && unicode.IsLetter(r):
			s.length, letters = s.length+letterWorth(r), letters+1
		case plainSpace(r) == ' ':
			previous = ' '
			continue
		case r >= 0x300 && unicode.In(r, unicode.M, unicode.Cf):
			if r < firstVowelSign || unicode.Is(unicode.Cf, r) {
				continue
			}
			s.length, letters = s.length+1, letters+1
		default:
			s.length++
			switch {
			case isPause(r), r == ':', r == '：':
				clauses++
				if s.Head == 0 && s.length >= shortestClause {
					s.Head = s.length
				}
				if s.length-pauses[1] >= shortestClause {
					pauses[0] = pauses[1]
				}
				pauses[1] = s.length
			case r == '(', r == '（', r == ')', r == '）':
				s.inBracket = r == '(' || r == '（'
			case isQuote(r):
				next, _ := utf8.DecodeRuneInString(text[at+utf8.RuneLen(r):])
				if opens, counts := quoteOpens(previous, r, plainSpace(next), at == 0, s.inQuote); counts {
					s.inQuote, s.startsQuote = opens, s.startsQuote || at == 0
					quotes++
				}
			}
		}
		if s.inQuote {
			s.spoken += s.length - before
		}
		visible++
		previous = r
	}
	s.length = max(s.length, 1)
	if s.Tail = pauses[1]; s.length-s.Tail < shortestClause {
		s.Tail = pauses[0]
	}
	s.Head, s.Tail = cmp.Or(s.Head, s.length)/s.length, s.Tail/s.length
	s.letters = float32(letters) / float32(max(visible, 1))
	s.clauses, s.quotes = uint8(min(clauses, 255)), uint8(min(quotes, 255))
}

// Marks before Devanagari are accents, or the vowel points that Arabic and Hebrew may leave
// out, and add no length. Those from there on are vowels that are always written.
const firstVowelSign = 0x900

// A Han character says about as much as three letters. Counting it so keeps the ratio of
// lengths steady where Chinese text quotes Latin names, numbers or code.
const hanWorth = 3

func letterWorth(r rune) float32 {
	switch {
	case r >= 0x1200 && r <= 0x137F: // Ethiopic syllables
		return 1.7
	case r < 0x3040:
		return 1
	case r <= 0x30FF: // kana
		return 1.5
	case r >= 0xAC00 && r <= 0xD7A3: // Hangul syllables
		return 2.2
	case unicode.Is(unicode.Han, r):
		return hanWorth
	}
	return 1
}

func isPause(r rune) bool {
	return r == ',' || r == ';' || r == '，' || r == '；' || r == '、' || r == '،' || r == '؛' || r == '፣' || r == '፤' || r == '၊'
}

func isQuote(r rune) bool { return strings.ContainsRune("\"'‘’“”„«»「」『』＂", r) }

// quoteOpens says whether a quotation mark opens speech, and whether it is one at all
// rather than an apostrophe. Languages turn the marks both ways, so spacing decides first.
func quoteOpens(previous, mark, next rune, first, inQuote bool) (opens, counts bool) {
	spaceAfter := next == ' ' || next == utf8.RuneError
	switch {
	case first:
		return mark != '”' && mark != '」', true
	case (mark == '\'' || mark == '’') && !unicode.IsPunct(previous) && (previous != ' ' || spaceAfter || mark == '’'):
		return false, false
	case previous == ' ' && !spaceAfter:
		return true, true
	case previous != ' ' && spaceAfter:
		return false, true
	case mark == '"' || mark == '\'' || mark == '＂':
		return !inQuote, true
	}
	return strings.ContainsRune("‘“„«「『", mark), true
}

func endingOf(text string) (end ending, quoted bool) {
	for text != "" {
		r, size := utf8.DecodeLastRuneInString(text)
		text = text[:len(text)-size]
		switch {
		case isQuote(r):
			quoted = true
		case strings.ContainsRune(" )）]】》", plainSpace(r)), r > utf8.RuneSelf && unicode.Is(unicode.Cf, r):
		case strings.ContainsRune("…—–", r), r == '.' && strings.HasSuffix(strings.TrimRightFunc(text, unicode.IsSpace), "."):
			return endsTrailing, quoted
		case strings.ContainsRune(".。．｡।॥۔։።။។།", r):
			return endsStop, quoted
		case strings.ContainsRune("?？؟፧\u037E", r):
			return endsQuestion, quoted
		case r == '!' || r == '！':
			return endsExclamation, quoted
		case r == ':' || r == '：':
			return endsColon, quoted
		case isPause(r):
			return endsPause, quoted
		default:
			return endsBare, quoted
		}
	}
	return endsBare, quoted
}

// endsShortened looks for a capital and at most two more letters before a final stop,
// after which a careless splitter may have cut.
func endsShortened(text string) bool {
	text, stopped := strings.CutSuffix(text, ".")
	text = strings.TrimRightFunc(text, unicode.IsSpace)
	word := text[len(strings.TrimRightFunc(text, unicode.IsLetter)):]
	first, _ := utf8.DecodeRuneInString(word)
	return stopped && unicode.IsUpper(first) && utf8.RuneCountInString(word) <= 3
}
