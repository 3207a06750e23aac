package lexicon

import "strings"

// isOutline reports whether an entry's body is laid out as in FreeDict's English-Polish.
func isOutline(body string) bool {
	for _, start := range [...]string{"I.\n", "I.  ", " 1.  ", "  a. "} {
		if strings.HasPrefix(body, start) {
			return true
		}
	}
	return strings.Contains(body, " (:") || strings.Contains(body, ")\n - ")
}

// outlineEntry reads a body such as
//
//	I.  <N> 1.  [rzeki]  brzeg, skarpa
//	 2.  a. ława
//	 b.
//	      "a bank of fog"  - ściana mgły
//	 3.  break the bank (break V: :the :bank)
//	 - rozbić bank
//	II.  <N Comp>bank holiday /ˌbæŋkˈhɒlɪdɪ/   święto
//
// A Roman numeral starts a part of speech, or a phrase with senses of its own. A sense that
// is followed by a dash is an idiom.
func outlineEntry(headwords []string, body string, pairs *collector) {
	lines := strings.Split(strings.ReplaceAll(body, "\r", ""), "\n")
	part := headwords
	for k, line := range lines {
		if rest, found := cutLabel(line, "IVXL"); found {
			if _, after, found := strings.Cut(rest, ">"); found {
				rest = after
			}
			if part, line = headwords, rest; !strings.HasPrefix(rest, " 1. ") {
				part, line = cutPhrase(headwords, rest)
			}
		}
		current := part
		if rest, found := cutLabel(strings.TrimSpace(line), "0123456789"); found {
			current, line = cutPhrase(part, rest)
		}
		line, _ = cutLabel(strings.TrimSpace(withoutBrackets(line)), "abcdefgh")
		if line = strings.TrimSpace(line); hasNoTranslation(line) || strings.HasPrefix(lines[k], " - ") {
			continue
		}
		if k+1 < len(lines) && strings.HasPrefix(lines[k+1], " - ") {
			addTranslations([]string{line}, withoutBrackets(lines[k+1][len(" - "):]), pairs)
		} else {
			addTranslations(current, line, pairs)
		}
	}
}

// cutPhrase takes off the phrase that may follow a label, up to two spaces, and returns it in place of the headwords.
func cutPhrase(headwords []string, line string) (phrases []string, rest string) {
	phrase, rest, found := strings.Cut(line, "  ")
	if phrase, _, _ = strings.Cut(phrase, " 1."); !found || strings.TrimSpace(withoutBrackets(phrase)) == "" {
		return headwords, line
	}
	return dictdHeadwords(strings.TrimSpace(phrase)), rest
}

// cutLabel takes off the "II.", "2." or "b." that starts a line, if it is made of these characters.
func cutLabel(line, characters string) (rest string, found bool) {
	after := strings.TrimLeft(line, characters)
	isLetters := characters[0] == 'a' && len(line)-len(after) > 1
	if rest, found = strings.CutPrefix(after, "."); found && len(after) < len(line) && !isLetters && startsWithSpace(rest) {
		return rest, true
	}
	return line, false
}
