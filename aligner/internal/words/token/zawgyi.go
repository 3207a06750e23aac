package token

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"beadline/aligner"
)

// Much Burmese is typed in Zawgyi, a font that gives the code points of Unicode's Myanmar
// block other meanings and stores signs in the order in which they are drawn.

const (
	burmeseE, burmeseRa     = '\u1031', '\u103C'
	burmeseStack            = '\u1039'
	burmeseAsat, burmeseDot = '\u103A', '\u1037'
)

// isZawgyi looks for the vowel e before its consonant, where Unicode never has it.
func isZawgyi(text *aligner.Text) bool {
	const sample = 64
	first, all := 0, 0
	for id := 0; id < len(text.Sentences); id += 1 + len(text.Sentences)/sample {
		sentence := " " + text.Sentences[id].Text
		all += strings.Count(sentence, "\u1031")
		first += strings.Count(sentence, " \u1031") + strings.Count(sentence, "\u1038\u1031") + strings.Count(sentence, "\u1039\u1031")
	}
	return 10*first > all
}

// zawgyiLetter returns what Unicode has for one of Zawgyi's characters.
func zawgyiLetter(r rune) string {
	const stacked, under = "\u1060\u1061\u1062\u1063\u1065\u1066\u1067\u1068\u1069\u106C\u106D\u1070\u1071\u1072\u1073\u1074\u1075\u1076\u1077\u1078\u1079\u107A\u107B\u1093\u107C\u1085",
		"ကခဂဃစဆဆဇဈဋဌဏတတထထဒဓနပဖဗဘဘမလ"
	const typed, meant = "\u1039\u103A\u107D\u103B\u107E\u107F\u1080\u1081\u1082\u1083\u1084\u103C\u103D\u1087\u1033\u1034\u108F\u1090\u1094\u1095\u106A\u106B\u1086",
		"\u103A\u103B\u103B\u103C\u103C\u103C\u103C\u103C\u103C\u103C\u103C\u103D\u103E\u103E\u102F\u1030\u1014\u101B\u1037\u1037\u1009\u100A\u103F"
	if at := strings.IndexRune(stacked, r); at >= 0 {
		return string(burmeseStack) + under[at:at+3]
	}
	if at := strings.IndexRune(typed, r); at >= 0 {
		return meant[at : at+3]
	}
	switch r {
	case '\u105A':
		return "\u102B\u103A"
	case '\u1088':
		return "\u103E\u102F"
	case '\u1089':
		return "\u103E\u1030"
	case '\u108A':
		return "\u103D\u103E"
	case '\u108E':
		return "\u102D\u1036"
	}
	return string(r)
}

// signOrder is the order in which Unicode stores the signs that follow a consonant.
const signOrder = "\u103B\u103C\u103D\u103E\u1031\u102D\u102E\u1032\u102F\u1030\u102B\u102C\u1036\u1037\u103A\u1038"

// appendFromZawgyi converts the first consonant of a text with its signs, and says how many bytes that took.
func appendFromZawgyi(converted []byte, text string) (_ []byte, size int) {
	var base string
	var signs []rune
	for _, r := range text {
		letters := zawgyiLetter(r)
		first, _ := utf8.DecodeRuneInString(letters)
		isSign := strings.ContainsRune(signOrder, first)
		switch {
		case r == '\u1064': // the nga that is written above the next consonant
			base = "င်္" + base
		case first == burmeseStack, base == "" && !isSign:
			base += letters
		case base != "" && (!isSign || first == burmeseE || first == burmeseRa):
			return appendSigns(append(converted, base...), signs), size
		default:
			signs = append(signs, []rune(letters)...)
		}
		size += utf8.RuneLen(r)
	}
	return appendSigns(append(converted, base...), signs), len(text)
}

func appendSigns(converted []byte, signs []rune) []byte {
	slices.SortFunc(signs, func(a, b rune) int {
		return cmp.Compare(strings.IndexRune(signOrder, a), strings.IndexRune(signOrder, b))
	})
	return append(converted, string(signs)...)
}

// fromZawgyi returns a run of Burmese in Unicode, and where each consonant's signs end in both.
func fromZawgyi(run string) (converted string, ends [][2]int) {
	var text []byte
	for at, size := 0, 0; at < len(run); at += size {
		text, size = appendFromZawgyi(text, run[at:])
		ends = append(ends, [2]int{at + size, len(text)})
	}
	return string(text), ends
}

// appendZawgyi cuts a run that starts at an offset as it would be cut in Unicode.
func (t Tokenizer) appendZawgyi(tokens []Token, run string, offset int) []Token {
	converted, ends := fromZawgyi(run)
	for from := [2]int{}; len(ends) > 0; {
		end := from[1] + t.unspacedSize(converted[from[1]:])
		for len(ends) > 1 && ends[0][1] < end {
			ends = ends[1:]
		}
		tokens = append(tokens, Token{offset + from[0], offset + ends[0][0], Word})
		from, ends = ends[0], ends[1:]
	}
	return tokens
}
