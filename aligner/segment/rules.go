package segment

import (
	"strings"
	"sync"
	"unicode"

	"beadline/aligner"
)

// abbreviationKind says what the dot after an abbreviation may mean.
type abbreviationKind uint8

const (
	notAbbreviated abbreviationKind = iota
	neverEnds                       // Mr., e.g.
	precedesNumber                  // No. 5, but "No. He left."
	mayEnd                          // Inc.: ends a sentence only before a word such as "The"
	oftenEnds                       // etc.: ends one before any capital
)

// rules are a language's conventions, made ready for look-up.
type rules struct {
	abbreviations             map[string]abbreviationKind
	starters, speechVerbs     map[string]bool
	quotatives, notQuotatives []string

	dotsOrdinals, dotsDates, capitalisesNouns, asksWithSemicolon bool
}

var rulesByLanguage sync.Map

// rulesFor returns English rules for a language that has none of its own. Those also serve
// for the English that is quoted in texts of other scripts.
func rulesFor(lang aligner.Language) *rules {
	lang = lang.Base()
	if known, found := rulesByLanguage.Load(lang); found {
		return known.(*rules)
	}
	own := conventionsOf(lang)
	r := &rules{
		abbreviations: make(map[string]abbreviationKind),
		starters:      make(map[string]bool), speechVerbs: make(map[string]bool),
		quotatives: strings.Fields(own.quotatives), notQuotatives: strings.Fields(own.notQuotatives),
		dotsOrdinals: own.dotsOrdinals, dotsDates: lang == "ko", capitalisesNouns: lang == "de" || lang == "lb", asksWithSemicolon: lang == "el",
	}
	r.learn(international())
	if own.starters == "" {
		r.learn(conventionsOf("en"))
	}
	r.learn(own)
	rulesByLanguage.Store(lang, r)
	return r
}

func (r *rules) learn(c conventions) {
	lists := [...]string{neverEnds: c.neverEnd, precedesNumber: c.precedeNumber, mayEnd: c.mayEnd, oftenEnds: c.oftenEnd}
	for kind, list := range lists {
		for word := range strings.FieldsSeq(list) {
			r.abbreviations[word] = abbreviationKind(kind)
		}
	}
	for word := range strings.FieldsSeq(c.starters) {
		r.starters[word] = true
	}
	for word := range strings.FieldsSeq(c.speechVerbs) {
		r.speechVerbs[word] = true
	}
}

// abbreviation looks a word up, without its last dot. An entry in small letters matches any
// case. One with a capital matches itself and its capitals, so that "Gen" spares "gen".
func (r *rules) abbreviation(word string) abbreviationKind {
	if at := strings.LastIndexAny(word, "'’"); at == 1 {
		word = strings.TrimLeft(word[at:], "'’") // l'art.
	}
	if len(word) > 2 && word[0] == 'u' && unicode.IsUpper(rune(word[1])) || strings.HasPrefix(word, "UM") && word != strings.ToUpper(word) {
		word = word[1:] // the Nguni prefix of uMnu.
	}
	lower := strings.ToLower(word)
	if kind, found := r.abbreviations[word]; found {
		return kind
	}
	if kind, found := r.abbreviations[lower]; found || word != strings.ToUpper(word) || word == "" {
		return kind
	}
	// In capitals, "DR." may be a title or an acronym.
	first := string(firstRune(word))
	if r.abbreviations[first+strings.ToLower(word[len(first):])] != notAbbreviated {
		return mayEnd
	}
	return notAbbreviated
}
