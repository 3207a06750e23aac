package concept

import (
	"strings"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/internal/words/cedict"
	"beadline/aligner/internal/words/token"
)

// ListName returns the name of the list that serves a language. Near varieties share one.
func ListName(language aligner.Language) aligner.Language {
	switch base := language.Base(); base {
	case "nb", "nn":
		return "no"
	case "sr", "hr", "bs", "hbs", "cnr":
		return "sh"
	case "ms", "zsm", "in":
		return "id"
	case "fil":
		return "tl"
	case "prs", "pes":
		return "fa"
	case "arb", "arz", "ary", "apc", "mey":
		return "ar"
	case "cmn", "yue", "lzh", "nan", "wuu":
		return "zh"
	case "kmr":
		return "ku"
	case "als":
		return "sq"
	case "mo":
		return "ro"
	case "ji":
		return "yi"
	case "iw":
		return "he"
	default:
		return base
	}
}

// Spelling returns the form in which the list of that name has a lower-case word.
func Spelling(list aligner.Language, word string) string {
	switch list {
	case "en":
		return token.Stem(list, word)
	case "zh", "ja":
		return cedict.Builtin().Fold(word)
	case "th", "lo", "km", "my": // their text is cut by the list, as it is typed
		return word
	case "sh", "uz":
		word = inLatin(list, word)
	}
	if word = token.Plain(list, word); list == "ar" {
		return strings.TrimSuffix(token.WithoutArticle(word), "ة")
	}
	return word
}

// ConsonantList names the list that has a language's words by their Consonants.
func ConsonantList(list aligner.Language) aligner.Language { return list + "+consonants" }

// Consonants returns a listed spelling without the letters that stand for vowels, or "" if
// its language does not inflect by changing the vowels inside a word.
func Consonants(list aligner.Language, word string) string {
	vowels := ""
	switch list {
	case "ar":
		vowels = "اويءة"
	case "he":
		vowels = "וי"
	case "mt":
		vowels = "aeiou"
	default:
		return ""
	}
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(vowels, r) {
			return -1
		}
		return r
	}, word)
}

// The Cyrillic letters from а on, in the Latin alphabets that are used beside them, without accents.
var (
	serbianLatin = [...]string{"a", "b", "v", "g", "d", "e", "z", "z", "i", "j", "k", "l", "m", "n", "o", "p", "r",
		"s", "t", "u", "f", "h", "c", "c", "s", "s", "", "", "", "e", "ju", "ja",
		"e", "e", "đ", "g", "e", "dz", "i", "i", "j", "lj", "nj", "c", "k", "i", "u", "dz"}
	uzbekLatin = [...]string{"a", "b", "v", "g", "d", "e", "j", "z", "i", "y", "k", "l", "m", "n", "o", "p", "r",
		"s", "t", "u", "f", "x", "ts", "ch", "sh", "sh", "", "i", "", "e", "yu", "ya",
		"e", "yo", "", "", "", "", "i", "i", "j", "", "", "", "", "i", "o", ""}
)

func inLatin(list aligner.Language, word string) string {
	if first, _ := utf8.DecodeRuneInString(word); first < 'а' || first > 'ӿ' {
		return strings.ReplaceAll(strings.ReplaceAll(word, "ʻ", ""), "ʼ", "")
	}
	letters := serbianLatin[:]
	if list == "uz" {
		letters = uzbekLatin[:]
	}
	var latin strings.Builder
	for _, r := range word {
		switch {
		case r >= 'а' && int(r-'а') < len(letters):
			latin.WriteString(letters[r-'а'])
		case r == 'қ':
			latin.WriteByte('q')
		case r == 'ғ':
			latin.WriteByte('g')
		case r == 'ҳ':
			latin.WriteByte('h')
		default:
			latin.WriteRune(r)
		}
	}
	return latin.String()
}
