package segment

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// usage is how one document uses its words. It tells abbreviations from the last words of
// sentences, and names from first words, in any language. The idea is that of Kiss and Strunk's
// Punkt (2006); the tests here are simpler, and need fewer examples.
type usage struct {
	// words are filed in small letters.
	words map[string]*wordUse
	// startsSmall is set when the writer often starts a sentence with a small letter.
	startsSmall bool
	// omitsStops is set when many paragraphs end with a sentence's typical last word, and no stop.
	omitsStops bool
}

type wordUse struct {
	// bare and dotted count the word without and with a dot after it.
	bare, dotted int
	// continued counts the dots before a comma or a small letter, and final those that surely end a sentence.
	continued, final int
	// stopped counts the word before a sure stop, such as ।.
	stopped int
	// small and capitalised count its spellings inside a sentence.
	small, capitalised int
	// first counts the word after a stop.
	first int
}

// surveySize bounds the bytes that are read, and so the time, on a long text.
const surveySize = 400_000

func survey(paragraphs []string) *usage {
	u := &usage{words: make(map[string]*wordUse)}
	type dot struct {
		word *wordUse
		next string
	}
	var dots []dot
	var lastWords []string
	var longDotted, longContinued int
	for _, paragraph := range spread(paragraphs, surveySize) {
		var open *wordUse // the last word, if a dot ended it
		inside, long, last := false, false, ""
		for field := range strings.FieldsSeq(paragraph) {
			word := trimToWord(field)
			if word == "" || isUnspaced(firstRune(word)) {
				inside, last = false, ""
				continue
			}
			if open != nil && startsSmall(word) && !strings.ContainsRune("'’‘", firstRune(field)) {
				open.continued++
				if long {
					longContinued++
				}
			} else if open != nil {
				dots = append(dots, dot{open, word})
			}
			use, after := u.note(word, inside), field[strings.Index(field, word)+len(word):]
			if !inside {
				use.first++
			}
			open, inside, last = nil, after == "" || after == ",", field
			switch {
			case after == ".":
				open, long = use, countLetters(word) > longestAbbreviation
				use.dotted++
				if long {
					longDotted++
				}
			case after == ".," || after == ".:" || after == ".;":
				use.dotted++
				use.continued++
			case isSureStop(firstRune(after)):
				use.stopped++
				use.bare++
			case !strings.HasPrefix(after, "."):
				use.bare++
			}
		}
		if open != nil {
			open.final++
		}
		// A heading has no stop either, but it is one sentence.
		if strings.ContainsFunc(paragraph, isSureStop) {
			lastWords = append(lastWords, last)
		}
	}
	for _, d := range dots {
		if u.isStarter(d.next) {
			d.word.final++
		}
	}
	const fewest, rarest = 3, 50
	u.startsSmall = longContinued >= fewest && rarest*longContinued > longDotted
	unstopped := count(lastWords, u.isLastWord)
	u.omitsStops = unstopped >= fewest && 8*unstopped > len(lastWords)
	return u
}

func trimToWord(field string) string {
	return strings.TrimFunc(field, func(r rune) bool { return !isWordCharacter(r) && !unicode.IsMark(r) })
}

// isLastWord reports whether a word often stands before a sure stop, as the auxiliaries of a verb-final language do.
func (u *usage) isLastWord(word string) bool {
	const fewest, rarest = 3, 8
	use := u.of(word)
	return use.stopped >= fewest && rarest*use.stopped > use.bare+use.dotted
}

// mayBeFirstWord is false for a word such as "that" or "and", which is frequent but seldom follows a stop.
func (u *usage) mayBeFirstWord(word string) bool {
	const frequent, rarest = 8, 12
	use := u.of(word)
	return word != "" && (use.bare < frequent || rarest*use.first > use.bare)
}

// spread picks paragraphs from all over a text, of about so many bytes in all.
func spread(paragraphs []string, size int) []string {
	total := 0
	for _, paragraph := range paragraphs {
		total += len(paragraph)
	}
	if total <= size {
		return paragraphs
	}
	var picked []string
	for k := 0; k < len(paragraphs); k += 1 + total/size {
		picked = append(picked, paragraphs[k][:min(len(paragraphs[k]), size)])
	}
	return picked
}

func (u *usage) note(word string, insideSentence bool) *wordUse {
	key := strings.ToLower(word)
	use := u.words[key]
	if use == nil {
		use = &wordUse{}
		u.words[key] = use
	}
	if insideSentence && startsSmall(word) {
		use.small++
	} else if insideSentence && unicode.IsUpper(firstRune(word)) {
		use.capitalised++
	}
	return use
}

func (u *usage) of(word string) wordUse {
	if use := u.words[strings.ToLower(word)]; use != nil {
		return *use
	}
	return wordUse{}
}

// isStarter reports whether a capitalised word has its capital only at the start of a sentence.
func (u *usage) isStarter(word string) bool {
	const fewest, rarestCapitals = 3, 20
	use := u.of(word)
	return unicode.IsUpper(firstRune(word)) && use.small >= fewest && rarestCapitals*use.capitalised < use.small
}

// longestAbbreviation, in letters, trades missed abbreviations against words that happen to end each sentence that they are in.
const longestAbbreviation = 5

// isAbbreviation reports whether a short word always has a dot, and the dot does not behave as a full stop.
func (u *usage) isAbbreviation(word string) bool {
	use, letters := u.of(word), countLetters(word)
	const rarestBare = 8
	if rarestBare*use.bare > use.dotted || letters > longestAbbreviation || isHangul(firstRune(word)) ||
		strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }) {
		return false
	}
	if !hasCase(firstRune(word)) {
		// With no capitals, only the end of a paragraph shows a sentence's end; a common last word would be there.
		return letters <= 2 && use.dotted >= 2 && use.final == 0 && use.bare == 0
	}
	if word == strings.ToUpper(word) {
		return false // an acronym
	}
	return use.continued > use.final && !u.startsSmall || use.final == 0 && (lacksVowel(word) || use.dotted >= max(2, letters-1) && (letters <= 3 || unicode.IsUpper(firstRune(word))))
}

// isOrdinary reports whether the document shows that a word is no abbreviation.
func (u *usage) isOrdinary(word string) bool {
	use := u.of(word)
	if countLetters(word) <= 2 {
		return use.bare >= 2 && use.final > use.continued
	}
	return use.bare > use.continued
}

func countLetters(word string) (letters int) {
	for _, r := range word {
		if unicode.IsLetter(r) {
			letters++
		}
	}
	return letters
}

// lacksVowel knows "mnr" and "тзв". Inside a word, r and l may be vowels, as in Czech.
func lacksVowel(word string) bool {
	word = strings.ToLower(word)
	_, first := utf8.DecodeRuneInString(word)
	_, last := utf8.DecodeLastRuneInString(word)
	return strings.Trim(word, "bcdfghjklmnpqrstvxzčćđšžłбвгджзклмнпрстфхцчшщ") == "" && len(word) > first &&
		!strings.ContainsAny(word[first:len(word)-last], "rlрл")
}
