package segment

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// reach bounds every look ahead and behind, in bytes, so that splitting takes linear time.
// It is also the longest bracketed remark that is kept whole.
const reach = 400

// splitter walks one line. At each run of stops it takes in the closing quotes and brackets
// that follow, and then asks whether a sentence ends there:
//
//	He said, "Go home."  She stayed.
//	         word ^^^^       ^ next
//	             stops ^^ closers
type splitter struct {
	*Splitter
	text string
	// endingSpaces are the offsets of the spaces that end a Thai or Lao sentence.
	endingSpaces []int
	// start is where the current sentence begins.
	start int
	// hasWords is set once the current sentence has a letter or a digit.
	hasWords bool
	// asideEnd is where the bracketed remark that interrupts the sentence closes.
	asideEnd int
	// inStraightQuotes tells whether the next " closes a quotation.
	inStraightQuotes bool
	// quoteIsPhrase is set when the last quotation opened in mid-clause, as a part of its sentence.
	quoteIsPhrase bool
	// hasOwnStop is set when the line uses 。 or ।, which leaves the dot for other work.
	hasOwnStop bool
	// hasCapitals is unset in lower-cased text, where a small letter may start a sentence.
	hasCapitals bool
}

// ending is a run of stops with its closers: a place where a sentence may end.
type ending struct {
	start, end int
	stops      string
	// quoted and bracketed tell which kinds of closer follow the stops.
	quoted, bracketed bool
}

func (s *Splitter) appendSentences(sentences []string, paragraph string) []string {
	for line := range strings.Lines(paragraph) {
		walk := splitter{Splitter: s, text: line}
		walk.hasOwnStop = strings.Contains(line, "。") || strings.Contains(line, "।")
		walk.hasCapitals = strings.ContainsFunc(line, unicode.IsUpper)
		if s.spaces != nil {
			walk.endingSpaces = s.spaces.Cuts(line)
		}
		sentences = walk.split(sentences)
	}
	return sentences
}

func (s *splitter) split(sentences []string) []string {
	for at := 0; at < len(s.text); {
		r, size := utf8.DecodeRuneInString(s.text[at:])
		switch {
		case unicode.IsSpace(r):
			if s.hasWords && at >= s.asideEnd && s.spaceEnds(at) {
				sentences = s.cut(sentences, at)
			}
		case isWordCharacter(r):
			s.hasWords = true
		case s.stopAt(r, at):
			e := s.endingAt(at)
			if s.hasWords && e.end > s.asideEnd && s.ends(e) {
				sentences = s.cut(sentences, e.end)
			}
			size = e.end - at
		default:
			s.noteOpener(r, at)
		}
		at += size
	}
	if rest := strings.TrimSpace(s.text[s.start:]); rest != "" {
		sentences = append(sentences, rest)
	}
	return sentences
}

// cut ends the current sentence.
func (s *splitter) cut(sentences []string, end int) []string {
	sentences = append(sentences, strings.TrimSpace(s.text[s.start:end]))
	s.start, s.hasWords, s.quoteIsPhrase = end, false, false
	return sentences
}

// spaceEnds reports whether a sentence ends at a space that follows no stop.
func (s *splitter) spaceEnds(at int) bool {
	if _, found := slices.BinarySearch(s.endingSpaces, at); found {
		_, word := cutLastWord(s.behind(at))
		title, dotted := strings.CutSuffix(word, ".")
		return !dotted || s.abbreviation(title) != neverEnds
	}
	before, ahead := lastRune(s.text[:at]), s.ahead(skipSpace(s.text, at))
	switch {
	case before == 'ག': // which takes no shad after it
		return isWordCharacter(firstRune(ahead)) && tibetanEnds(s.behind(at), ahead)
	case s.usage.omitsStops && !unicode.IsSpace(before):
		_, word := cutLastWord(s.behind(at))
		next, _, _ := strings.Cut(ahead, " ")
		return s.usage.isLastWord(word) && s.usage.mayBeFirstWord(trimToWord(next))
	}
	return false
}

// noteOpener keeps track of quotes and brackets.
func (s *splitter) noteOpener(r rune, at int) {
	if r == '"' {
		if s.inStraightQuotes = !s.inStraightQuotes; !s.inStraightQuotes {
			return
		}
	}
	switch r {
	case '"', '“', '‘', '「', '『':
		s.quoteIsPhrase = s.hasWords && isWordCharacter(lastRune(s.text[:at]))
	case '(', '（':
		s.noteAside(at, ")）")
	case '[', '【':
		s.noteAside(at, "]】")
	case '《', '〈':
		// A title holds its stops even at the start of a sentence.
		if end := s.closerEnd(at, "》〉"); end > s.asideEnd {
			s.asideEnd = end
		}
	}
}

func (s *splitter) noteAside(at int, closers string) {
	if s.hasWords && at >= s.asideEnd {
		// A stop right before the closer may end the sentence as well, so the closer is not in the aside.
		s.asideEnd = s.closerEnd(at, closers) - 1
	}
}

// closerEnd returns the offset after the first of the closers within reach, or 0.
func (s *splitter) closerEnd(at int, closers string) int {
	ahead, end := s.ahead(at), 0
	for _, closer := range closers {
		if k := strings.IndexRune(ahead, closer); k >= 0 {
			ahead, end = ahead[:k], at+k+utf8.RuneLen(closer)
		}
	}
	return end
}

func (s *splitter) ahead(at int) string { return s.text[at:min(at+reach, len(s.text))] }

func (s *splitter) endingAt(start int) ending {
	e := ending{start: start, end: start}
	for e.end < len(s.text) {
		at := skipSpace(s.text, e.end)
		r, size := utf8.DecodeRuneInString(s.text[at:])
		spaced, after := at > e.end, firstRune(s.text[at+size:])
		closed := e.quoted || e.bracketed
		switch {
		// Spaced dots are one ellipsis, but the dot of ".profile" or "…and" starts a word.
		case s.stopAt(r, at) && (!spaced || isShad(r) || !isWordCharacter(after) && (r != '…' || lastRune(e.stops) == '…')) && (!closed || r != '…' && after != '.'):
			if closed {
				// In `"Why?".` the outer stop decides.
				e = ending{start: at}
			}
			e.stops = s.text[e.start : at+size]
		case strings.ContainsRune(")]}）】〕》〉］", r):
			e.bracketed = true
		case s.closesQuote(r, spaced, after):
			e.quoted = true
		case (!spaced || s.isSpacedNoteMark(at)) && s.noteMarkLength(e, at) > 0:
			size = s.noteMarkLength(e, at)
		default:
			return e
		}
		e.end = at + size
	}
	return e
}

// closesQuote reports whether a mark after a stop closes a quotation. Languages disagree on
// which way their marks face, so position counts for more than shape.
func (s *splitter) closesQuote(r rune, spaced bool, after rune) bool {
	startsWord := isWordCharacter(after)
	switch r {
	case '」', '』', '｣', '〞', '﹂':
		return true
	case '”', '’', '»', '›':
		return !spaced || !startsWord || isUnspaced(after) && s.hasOwnStop
	case '"':
		closes := !spaced && !startsWord && !s.hasOwnStop || s.inStraightQuotes && (!spaced || !startsWord)
		s.inStraightQuotes = s.inStraightQuotes && !closes
		return closes
	case '\'', '“', '‘', '«', '‹', '*', '_':
		return !spaced && !startsWord && (r == '\'' || !s.hasOwnStop && !isUnspaced(after) && after != '…')
	}
	return false
}

// noteMarkLength measures the footnote mark, such as [12] or ², that follows a stop.
func (s *splitter) noteMarkLength(e ending, at int) int {
	r, size := utf8.DecodeRuneInString(s.text[at:])
	if strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹†‡\u200e\u200f", r) {
		return size
	}
	text := s.text[at:min(at+len("[^999]"), len(s.text))]
	if inside, _, closed := strings.Cut(text, "]"); closed && r == '[' && isNumber(strings.TrimPrefix(inside[1:], "^")) {
		return len(inside) + 1
	}
	// A raised figure falls to the line in plain text. Unlike that of "Fig.2", it follows a whole word.
	if figures, _, found := strings.Cut(text, " "); found && len(figures) <= len("999") && isNumber(figures) {
		_, word := cutLastWord(s.behind(e.start))
		if len(word) > len("Fig") && unicode.IsLower(lastRune(word)) && s.abbreviation(word) == notAbbreviated {
			return len(figures)
		}
	}
	return 0
}

// isSpacedNoteMark tells "before. [13] Then" from "before. [13] shows", in which the mark is the subject.
// In a line that starts with such a mark, they number the sentences that follow them.
func (s *splitter) isSpacedNoteMark(at int) bool {
	_, rest, _ := strings.Cut(s.ahead(at), "]")
	return strings.HasPrefix(s.text[at:], "[") && s.text[0] != '[' && !startsSmall(strings.TrimSpace(rest))
}

// ends reports whether a sentence ends here.
func (s *splitter) ends(e ending) bool {
	at := skipSpace(s.text, e.end)
	ahead := s.ahead(at)
	wordAt := strings.IndexFunc(ahead, isWordCharacter)
	if wordAt < 0 || strings.ContainsRune(",;:，、；：،؛", firstRune(ahead)) {
		return false
	}
	next, spaced := ahead[wordAt:], at > e.end
	if e.quoted && wordAt == 0 && s.continuesQuote(next, e) {
		return false
	}
	before := lastRune(strings.TrimRightFunc(s.behind(e.start), isClosingOrSpace))
	switch {
	case s.isQuotedMark(e):
		return false
	case isShad(firstRune(e.stops)):
		return tibetanEnds(s.behind(e.start), ahead)
	}
	if strings.ContainsFunc(e.stops, isSureStop) || strings.ContainsAny(e.stops, ":|፡○") || isUnspaced(before) || isUnspaced(firstRune(next)) {
		return s.endsWithoutCase(e, before, ahead, spaced)
	}
	switch {
	case !spaced:
		// Korean is often typed with no space after the stop.
		return isHangul(before) && isHangul(firstRune(ahead)) && !isEllipsis(e.stops) && !e.quoted && !e.bracketed
	case !s.mayStartSentence(ahead, wordAt, e):
		return false
	case e.stops == ".", e.stops == ".." && !hasCase(firstRune(next)):
		return s.dotEnds(e, next)
	case isEllipsis(e.stops):
		return e.quoted || strings.Count(e.stops, ".") > len("...") || s.startsAfterEllipsis(next)
	}
	return true
}

// isQuotedMark reports whether the stops are all that their quotation holds, as in: a name that starts with ".".
func (s *splitter) isQuotedMark(e ending) bool {
	behind := s.behind(e.start)
	opener, size := utf8.DecodeLastRuneInString(behind)
	earlier := lastRune(behind[:len(behind)-size])
	return e.quoted && (strings.ContainsRune("「『„", opener) ||
		strings.ContainsRune(`"'“‘«`, opener) && !unicode.IsSpace(firstRune(s.text[e.start+len(e.stops):])) && (unicode.IsSpace(earlier) || isUnspaced(earlier)))
}

// endsWithoutCase decides where capitals give no help: after a sure stop, or in Chinese or Japanese.
func (s *splitter) endsWithoutCase(e ending, before rune, ahead string, spaced bool) bool {
	opensQuote := strings.ContainsRune("“「『", firstRune(ahead))
	isFullStop := strings.ContainsAny(e.stops, "。｡.．﹒।۔") && !isEllipsis(e.stops)
	switch {
	case e.bracketed && s.asideEnd > e.start && !isFullStop:
		return false // 他（真的！）走了
	case e.quoted && s.quoteIsPhrase && !isFullStop && !opensQuote:
		return false // 喊了一声“救命！”就跑了
	case isEllipsis(e.stops):
		return e.quoted || opensQuote
	case e.stops == "." || e.stops == "．" || e.stops == "﹒":
		if isUnspaced(before) {
			// Beside 。 a dot parts the names of a foreigner; before a Latin letter it starts a file's ending.
			return spaced || e.quoted || e.stops == "﹒" && !s.partsName(e) || !s.hasOwnStop && (e.stops != "." || firstRune(ahead) >= utf8.RuneSelf)
		}
		return (spaced || e.stops == "．") && (!s.hasOwnStop || unicode.IsLower(before)) && s.dotEnds(e, ahead)
	case e.stops == "?" || e.stops == "!":
		return spaced || e.quoted || firstRune(ahead) >= utf8.RuneSelf || !isUnspaced(before) || !unicode.IsLower(firstRune(ahead))
	}
	return true
}

// partsName reports whether a small dot stands in a line whose sentences mostly end otherwise.
func (s *splitter) partsName(e ending) bool {
	near := s.text[max(0, e.start-reach):min(e.start+reach, len(s.text))]
	return strings.Count(near, "。") > strings.Count(near, "﹒")+strings.Count(near, "﹖")+strings.Count(near, "﹗")
}

// continuesQuote reports whether the words after a quotation tell who spoke it.
func (s *splitter) continuesQuote(next string, e ending) bool {
	for _, particle := range s.quotatives {
		if rest, found := strings.CutPrefix(next, particle); found && (isUnspaced(firstRune(next)) || !isWordCharacter(firstRune(rest)) && !unicode.IsMark(firstRune(rest))) {
			return !hasAnyPrefix(next, s.notQuotatives)
		}
	}
	if first := firstRune(next); !hasCase(first) && !isUnspaced(first) && unicode.IsLetter(first) && strings.Trim(e.stops, "!?؟") == "" {
		return isShortClause(next)
	}
	if len(s.speechVerbs) == 0 || e.stops == "." {
		return false
	}
	// `"Why?" Mr. Lee asked.` A name comes before the verb, and no new speech after it.
	const longestName = 3
	for range longestName {
		word, rest, _ := strings.Cut(next, " ")
		if !unicode.IsUpper(firstRune(word)) || word != "I" && s.starters[strings.ToLower(word)] ||
			!isWordCharacter(lastRune(word)) && s.abbreviation(strings.TrimSuffix(word, ".")) != neverEnds {
			return false
		}
		if verb := leadingWord(rest); s.speechVerbs[verb] {
			return !hasAnyPrefix(rest[len(verb):], []string{":", " nothing"})
		}
		next = rest
	}
	return false
}

// isShortClause reports whether a text starts with a few words and a full stop, with no new
// speech. Where there are no capitals, that is the sign of "he said".
func isShortClause(text string) bool {
	const longestAttribution = 5 // words
	end := strings.IndexFunc(text, func(r rune) bool { return isSureStop(r) || strings.ContainsRune(`.|!?:"“«`, r) })
	return end >= 0 && !strings.ContainsRune(`!?؟:"“«`, firstRune(text[end:])) && len(strings.Fields(text[:end])) <= longestAttribution
}

// mayStartSentence reports whether a word's first letter allows it to start a sentence.
func (s *splitter) mayStartSentence(ahead string, wordAt int, e ending) bool {
	next := ahead[wordAt:]
	if !startsSmall(next) {
		return true
	}
	// Afrikaans 'n and Dutch 's pass their capital on to the next word.
	if rest := next[utf8.RuneLen(firstRune(next)):]; strings.ContainsRune("'’‘", lastRune(ahead[:wordAt])) && strings.HasPrefix(rest, " ") && !startsSmall(rest[1:]) {
		return true
	}
	if e.quoted || e.bracketed || isEllipsis(e.stops) {
		return false
	}
	_, word := cutLastWord(s.behind(e.start))
	return !s.hasCapitals || e.stops == "." && s.usage.startsSmall && (s.usage.isOrdinary(word) || countLetters(word) > longestAbbreviation)
}

// startsAfterEllipsis takes a capital as a new start, unless the word always has one.
func (s *splitter) startsAfterEllipsis(next string) bool {
	word := leadingWord(next)
	if s.capitalisesNouns {
		return s.starters[strings.ToLower(word)]
	}
	return word != "I" && unicode.IsUpper(firstRune(word))
}

func (s *splitter) behind(at int) string { return s.text[max(at-reach, s.start):at] }

func isEllipsis(stops string) bool {
	return len(stops) > 1 && stops != "．" && strings.TrimFunc(stops, func(r rune) bool {
		return r == '.' || r == '…' || r == '．' || unicode.IsSpace(r)
	}) == ""
}
