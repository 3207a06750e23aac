package segment

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// dotEnds reports whether a lone dot ends its sentence, given that the next word could start
// one. It may instead belong to a list number, an abbreviation, an initial or an ordinal.
func (s *splitter) dotEnds(e ending, next string) bool {
	if e.quoted {
		return true
	}
	earlier, word := cutLastWord(s.behind(e.start))
	if word == "" {
		return true
	}
	if isLabel(earlier, word) && !e.bracketed {
		return false
	}
	_, previous := cutLastWord(strings.TrimRightFunc(earlier, unicode.IsSpace))
	beforeNumber := unicode.IsDigit(firstRune(next))
	if unicode.In(lastRune(word), unicode.Thai, unicode.Lao) {
		return s.spaces == nil && !isUnspacedAbbreviation(word)
	}
	if s.dotIsColon {
		return false
	}
	kind := s.abbreviation(word)
	if kind == notAbbreviated && !isNumber(previous) && s.usage.isAbbreviation(word) {
		kind = mayEnd
	}
	switch kind {
	case neverEnds:
		// After a number the same letters are a unit: "5 ms." is not "Ms."
		return isNumber(previous) && unicode.IsLower(firstRune(word)) && s.startsSentence(next)
	case precedesNumber:
		if beforeNumber || isRoman(leadingWord(next)) && leadingWord(next) != "I" {
			return false
		}
	case mayEnd:
		return s.startsSentence(next)
	case oftenEnds:
		return s.startsSentence(next) || !s.capitalisesNouns && !beforeNumber && !e.bracketed
	}
	switch {
	case s.hasOwnStop && (!s.hasCapitals || isIndic(lastRune(word))):
		// Beside the danda a dot marks an abbreviation, unless the writer uses both after the same words.
		return s.usage.of(word).stopped > 0 || s.usage.isOrdinary(word) && !isInitials(word) && s.usage.of(word).final > 0
	case isNumber(word) && s.dotsDates:
		return false
	case isNumber(word) || isRoman(word) && len(word) > 1:
		return !s.mayBeOrdinal(word, beforeNumber) || s.startsSentence(next)
	case isInitials(word):
		isUnit := isNumber(previous) && unicode.IsLower(firstRune(word)) && !strings.Contains(word, ".") && !beforeNumber
		isPronoun := word == "I" && s.starters["i"] && unicode.IsLower(firstRune(previous))
		isWord := !unicode.IsUpper(firstRune(word)) && !strings.Contains(word, ".") && s.usage.isOrdinary(word)
		return isUnit || isPronoun || isWord || s.startsSentence(next)
	}
	return true
}

// startsSentence reports whether the next word is one that is capitalised only at a start.
func (s *splitter) startsSentence(next string) bool {
	word := leadingWord(next)
	isInitial := utf8.RuneCountInString(word) == 1 && strings.HasPrefix(next[len(word):], ".")
	isAcronym := utf8.RuneCountInString(word) > 1 && word == strings.ToUpper(word)
	return unicode.IsUpper(firstRune(word)) && !isInitial && !isAcronym && (s.starters[strings.ToLower(word)] || s.usage.isStarter(word))
}

// mayBeOrdinal knows "am 3. Mai", "3. 5. 1908" and "II. József". Where nouns have no capital,
// the word after an ordinal in figures has none either, and this is never asked.
func (s *splitter) mayBeOrdinal(number string, beforeNumber bool) bool {
	if !s.dotsOrdinals {
		return false
	}
	const longestOrdinal = 3 // a year is longer
	lastPart := number[strings.LastIndexAny(number, ".-")+1:]
	return isRoman(number) || len(lastPart) <= longestOrdinal && (s.capitalisesNouns || beforeNumber)
}

// isLabel reports whether the word numbers what follows: "2.", "b.", "Table 2.1." or "thus: 1."
func isLabel(earlier, word string) bool {
	const longestNumber = 3 // a year is longer
	firstPart, _, _ := strings.Cut(word, ".")
	isCount := isNumber(word) && len(firstPart) <= longestNumber
	if !isCount && !isRoman(strings.ToUpper(word)) && (len(word) > 1 || !unicode.IsLetter(firstRune(word))) && !isSectionNumber(word) {
		return false
	}
	earlier = strings.TrimSpace(earlier)
	if !strings.ContainsFunc(earlier, isWordCharacter) {
		// "Mix." and "Li." are words, though their letters are numerals.
		return word == strings.ToUpper(word) || word == strings.ToLower(word)
	}
	if strings.ContainsRune(":;：；", lastRune(earlier)) {
		return isCount && len(word) <= 2
	}
	isOneWord := !strings.ContainsFunc(strings.TrimSuffix(earlier, "."), func(r rune) bool { return !unicode.IsLetter(r) })
	return isOneWord && !unicode.IsLower(firstRune(earlier)) && utf8.RuneCountInString(earlier) <= longestLabelWord(earlier) &&
		(isCount || isSectionNumber(word) || isRoman(word) && len(earlier) > len("Nor"))
}

// longestLabelWord keeps a whole clause of Chinese from passing as one word.
func longestLabelWord(word string) int {
	if isUnspaced(firstRune(word)) {
		return 2
	}
	return 14
}

// isSectionNumber knows "A.1".
func isSectionNumber(word string) bool {
	return len(word) > 2 && unicode.IsUpper(rune(word[0])) && word[1] == '.' && isNumber(word[2:])
}

// isInitials knows "J", "U.S", "Ph.D" and "J.-P": short groups of letters, parted by dots.
func isInitials(word string) bool {
	if first := firstRune(word); isHangul(first) || isUnspaced(first) {
		return false
	}
	if utf8.RuneCountInString(word) == 1 {
		return unicode.IsLetter(firstRune(word))
	}
	for part := range strings.SplitSeq(word, ".") {
		part = strings.TrimPrefix(part, "-")
		if part == word || part == "" || countLetters(part) > 2 || strings.ContainsFunc(part, unicode.IsDigit) {
			return false
		}
	}
	return true
}

// isUnspacedAbbreviation knows the Thai and Lao kind: a few consonants, or short groups parted by dots.
func isUnspacedAbbreviation(word string) bool {
	last := word[strings.LastIndexByte(word, '.')+1:]
	isVowel := func(r rune) bool { return r&0x7F >= 0x30 } // both blocks have their consonants first
	return utf8.RuneCountInString(last) <= longestUnspacedAbbreviation && (last != word || !strings.ContainsFunc(word, isVowel))
}

// cutLastWord parts a text before its last word, which may hold dots, hyphens and apostrophes.
func cutLastWord(text string) (earlier, word string) {
	earlier = strings.TrimRightFunc(text, func(r rune) bool {
		return isWordCharacter(r) && !isUnspaced(r) || unicode.IsMark(r) || strings.ContainsRune(".-'’", r)
	})
	word = strings.TrimLeft(text[len(earlier):], ".-'’")
	// A Hebrew acronym has a quotation mark before its last letter.
	if bare := strings.TrimRight(earlier, `"“”״`); bare != earlier && word != "" && unicode.Is(unicode.Hebrew, lastRune(bare)) {
		word = text[len(strings.TrimRightFunc(bare, unicode.IsLetter)):]
	}
	return text[:len(text)-len(word)], word
}
