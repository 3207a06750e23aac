package lexicon

import (
	"slices"
	"strings"
	"unicode"
)

// cedictEntry reads `傳統 传统 [chuan2 tong3] /tradition/traditional/`.
func cedictEntry(line string, pairs *collector) bool {
	headwords, rest, _ := strings.Cut(line, " [")
	reading, glosses, found := strings.Cut(rest, "] /")
	traditional, simplified, both := strings.Cut(headwords, " ")
	if !found || !both {
		return false
	}
	reading = strings.TrimLeft(reading, "[")
	isName := reading != "" && 'A' <= reading[0] && reading[0] <= 'Z'
	for gloss := range strings.SplitSeq(glosses, "/") {
		for _, phrase := range glossPhrases(gloss, isName) {
			pairs.add(simplified, phrase, 1)
			if traditional != simplified {
				pairs.add(traditional, phrase, 1)
			}
		}
	}
	return true
}

// glossPhrases returns the translations in one gloss, without what is said about them.
func glossPhrases(gloss string, isName bool) []string {
	var phrases []string
	for sense := range strings.SplitSeq(withoutBrackets(gloss), ";") {
		sense = squeeze(sense)
		if describesUsage(sense) {
			break
		}
		for k, part := range strings.Split(withoutReference(sense), ", ") {
			// After a comma comes a synonym, if it is short, or else an explanation.
			// What follows a name is always an explanation: "Li Bai, Tang poet".
			if k > 0 && (isName || strings.Count(part, " ") > 1 || hasHan(part)) {
				break
			}
			if phrase := barePhrase(part, isName); phrase != "" {
				phrases = append(phrases, phrase)
			}
		}
	}
	return phrases
}

// describesUsage reports whether a sense tells of grammar or pronunciation, not of meaning.
func describesUsage(sense string) bool {
	if hasAnyPrefix(sense, "used to ", "used car", "used goods") && strings.Count(sense, " ") < 3 {
		return false
	}
	return hasAnyPrefix(sense, "refers to", "place name", "name of a", "CL:", "classifier for", "classifier used", "classifier indicating", "measure word for",
		"used ", "Kangxi radical", "radical in Chinese", "phonetic ", "particle ", "modal particle", "final particle",
		"sentence-final", "interjection ", "exclamation of", "exclamation expressing", "prefix ", "suffix ",
		"one of the characters used", "component in", "character used") ||
		strings.HasSuffix(sense, " pr.") || strings.Contains(sense, " pr. ") || strings.HasPrefix(sense, "pr.") ||
		strings.Contains(sense, "radical in Chinese character")
}

// withoutReference turns "variant of 憲|宪, statute" into "statute", and a bare
// cross-reference into nothing.
func withoutReference(sense string) string {
	at := strings.IndexFunc(sense, isHan)
	if at < 0 {
		return sense
	}
	lead := sense[:at]
	if lead == "" || strings.Contains(lead, "variant of") || strings.HasSuffix(lead, "abbr. for ") ||
		hasAnyPrefix(lead, "see ", "also ", "same as", "cf ", "cf. ", "abbr. of", "abbr. to", "short for", "erhua form",
			"contraction of", "equivalent of", "equivalent to", "opposite", "written ", "often written", "sometimes written") {
		_, meaning, _ := strings.Cut(sense[at:], ", ")
		return meaning
	}
	return sense
}

// barePhrase strips labels, the infinitive's "to", placeholders and quoted Chinese.
func barePhrase(phrase string, isName bool) string {
	if at := strings.IndexFunc(phrase, isHan); at >= 0 {
		phrase = phrase[:at]
	}
	phrase = strings.TrimSpace(phrase)
	if hasAnyPrefix(phrase, "esp.", "e.g.", "i.e.", "etc", "usu.", "abbr. to", "abbr. of", "also ") || strings.Contains(phrase, "variant of") {
		return ""
	}
	for _, label := range []string{"lit. and fig. ", "lit. or fig. ", "lit. ", "fig. ", "abbr. for ", "two-character surname ", "surname ", "or "} {
		phrase = strings.TrimPrefix(phrase, label)
	}
	if isName {
		phrase, _, _ = strings.Cut(phrase, " in ") // "Anji county in Huzhou"
	} else if verb, found := strings.CutPrefix(phrase, "to "); found {
		phrase = verb
	}
	if strings.Contains(phrase, "sb") || strings.Contains(phrase, "sth") || strings.Contains(phrase, "etc") {
		phrase = strings.Join(slices.DeleteFunc(strings.Fields(phrase), func(word string) bool {
			return word == "sb" || word == "sth" || word == "sb's" || word == "etc" || word == "etc."
		}), " ")
	}
	phrase = strings.Trim(strings.ReplaceAll(phrase, "...", " "), ` ,:!?"`)
	if !strings.ContainsFunc(phrase, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
		return ""
	}
	return phrase
}

func isHan(r rune) bool { return r >= 0x2E80 && unicode.Is(unicode.Han, r) }

func hasHan(phrase string) bool { return strings.ContainsFunc(phrase, isHan) }

func hasAnyPrefix(phrase string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(phrase, prefix) })
}
