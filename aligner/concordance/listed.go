package concordance

import (
	"strings"
	"unicode/utf8"

	"beadline/aligner/internal/words/cedict"
)

// minListedWeight leaves out the dictionary's words that stand only in a long gloss.
const minListedWeight = 0.3

// listedFor returns a test of whether a term translates a hit's match on other evidence than
// counts: it is spelled the same, as a name is, or the built-in Chinese-English table says so.
func listedFor(hit Hit) func(term string) bool {
	_, match, _ := hit.Context()
	own, other := hit.Document.Bitext.Side(hit.Side).Language.Base(), hit.Document.Bitext.Side(hit.Side.Other()).Language.Base()
	switch {
	case own == "zh" && other == "en":
		return func(term string) bool { return isSpelledAs(term, match) || translates(match, stemOf(other, term)) }
	case own == "en" && other == "zh":
		stem := stemOf(own, match)
		return func(term string) bool { return isSpelledAs(term, match) || translates(term, stem) }
	}
	return func(term string) bool { return isSpelledAs(term, match) }
}

// isSpelledAs passes over short words, which two languages share by chance: die, an, a.
func isSpelledAs(term, match string) bool {
	const minBytes = 4
	return len(term) >= minBytes && utf8.RuneCountInString(term) > 1 && strings.EqualFold(term, match)
}

func translates(chinese, englishStem string) bool {
	table := cedict.Builtin()
	for stem, weight := range table.Translations(chinese).All {
		if weight >= minListedWeight && table.Spelling(stem) == englishStem {
			return true
		}
	}
	return false
}
