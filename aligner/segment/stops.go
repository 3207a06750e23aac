package segment

import (
	"strings"
	"unicode"
)

// stopAt reports whether the character at an offset may end a sentence.
func (s *splitter) stopAt(r rune, at int) bool {
	switch r {
	case '.', '!', '?', '…', '．', '﹒':
		return true
	case ';', '\u037e':
		return s.asksWithSemicolon || r != ';'
	}
	return isSureStop(r) || s.standsForStop(r, at)
}

// isSureStop knows the marks that serve only to end a sentence: Unicode's sentence terminals
// beyond ASCII, but for the dots and the Burmese comma, and with the Tibetan and Khmer marks.
func isSureStop(r rune) bool {
	return r >= '։' && !strings.ContainsRune("．﹒․၊", r) && (unicode.Is(unicode.Sentence_Terminal, r) || isShad(r) || r == '។' || r == '៕')
}

// standsForStop knows what people type where their keyboard lacks their script's stop:
// a colon for the Armenian ։, a bar for the danda, and two colons or word spaces for the
// Ethiopic ።. Old Chinese texts part sentences with ○.
func (s *splitter) standsForStop(r rune, at int) bool {
	if r != ':' && r != '|' && r != '፡' && r != '○' {
		return false
	}
	behind := s.behind(at)
	before := lastRune(strings.TrimRightFunc(behind, func(r rune) bool { return isClosingOrSpace(r) || strings.ContainsRune(":|፡", r) }))
	after := firstRune(s.text[at+len(string(r)):])
	switch {
	case r == '○':
		const numerals = "一二三四五六七八九十○〇"
		return s.circlesEnd && isUnspaced(before) && lastRune(behind) != r && after != r && (!strings.ContainsRune(numerals, before) || !strings.ContainsRune(numerals+"年", after))
	case r == '|':
		return isIndic(before) || s.barsEnd
	case r == ':' && s.colonsEnd:
		return !isWordCharacter(after) && after != '/' || unicode.Is(unicode.Armenian, after) && unicode.IsUpper(after)
	}
	isHalf := func(r rune) bool { return r == ':' || r == '፡' }
	return (isHalf(after) || isHalf(lastRune(behind))) && (r == '፡' || unicode.Is(unicode.Ethiopic, before))
}

// isIndic covers the scripts that use the danda: Devanagari, Bengali, Gurmukhi, Gujarati and Odia.
func isIndic(r rune) bool { return 0x900 <= r && r <= 0xB7F }

func isShad(r rune) bool { return '།' <= r && r <= '༒' }

// The Tibetan shad ends clauses and the items of a list as well as sentences. The last syllable tells which.
const (
	// tibetanConnectives are the case and clause particles, after which a sentence goes on.
	tibetanConnectives = " དང ཞིང ཅིང ཤིང སྟེ ཏེ ནས ལས ལ ན ནི ཀྱང ཡང འང མོད ཀྱི གྱི གི ཡི ཀྱིས གྱིས གིས ཡིས པས བས པར བར རྒྱུར དུ ཏུ སུ རུ ཕྱིར རྗེས སྐབས ཚེ ཟད བསྟུན ལྟར "
	// tibetanFinals are the copulas, auxiliaries and closing particles.
	tibetanFinals = " ཡིན རེད ཡོད འདུག སོང བྱུང མེད མིན ཤོག ཅིག ཞིག ཤིག གོ ངོ དོ ནོ བོ མོ འོ རོ ལོ སོ ཏོ "
)

// tibetanEnds decides at a shad, given the text before and after it.
func tibetanEnds(sentence, next string) bool {
	clause := strings.TrimRight(sentence[strings.LastIndexByte(strings.TrimRight(sentence, " "), ' ')+1:], "་༌ ")
	syllable := clause[len(strings.TrimRightFunc(clause, func(r rune) bool { return r >= 'ཀ' && r <= 0xFBC })):]
	in := func(list string) bool { return syllable != "" && strings.Contains(list, " "+syllable+" ") }
	const shortestClause = 4                              // syllables; fewer are an item of a list
	return !hasAnyPrefix(next, []string{"ཞེས", "ཅེས"}) && // the quotatives
		(in(tibetanFinals) || syllable != "" && !in(tibetanConnectives) && strings.Count(clause, "་")+1 >= shortestClause)
}
