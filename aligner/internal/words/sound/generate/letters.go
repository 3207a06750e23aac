package main

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"beadline/aligner/internal/words/sound"
)

// letters reads each letter's sound from its name in UnicodeData.txt: k from DEVANAGARI
// LETTER KHA, b from ARABIC LETTER BEH, mo from ETHIOPIC SYLLABLE MO.
func letters(data string) map[rune]string {
	sounds := map[rune]string{}
	for line := range strings.Lines(data) {
		fields := strings.Split(line, ";")
		r := codePoint(fields[0])
		if len(fields) < 3 || r < 0x370 || r > 0x30FF || !unicode.In(r, unicode.Ll, unicode.Lo, unicode.M) || unicode.In(r, unicode.Latin, unicode.Inherited) {
			continue
		}
		if phones := soundOfName(strings.ToLower(fields[1])); phones != "" {
			sounds[r] = phones
		}
	}
	maps.Copy(sounds, misnamed())
	maps.DeleteFunc(sounds, func(_ rune, phones string) bool { return phones == "" })
	return sounds
}

const vowels = "aeiou"

func soundOfName(name string) string {
	name, _, _ = strings.Cut(name, " with ")
	words := strings.Fields(name)
	has := func(some ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(some, word) })
	}
	word := strings.TrimPrefix(strings.TrimPrefix(words[len(words)-1], "-"), "ssang")
	switch {
	case has("anusvara", "anusvaraya", "nikahit", "niggahita", "bindi", "tippi"):
		return "n"
	case has("mai", "inherent", "paiyannoi"): // tones, and signs that are not spoken
		return ""
	case has("independent"):
		return strings.TrimPrefix(word, "q")[:1]
	case has("vocalic"):
		return word[:1]
	case has("sara", "vowel", "jungseong"):
		return string(sound.Romanised(word[:1+strings.IndexAny(word, vowels)]))
	case has("syllable", "katakana", "hiragana", "syllabics", "cherokee") && has("syllable", "letter", "syllabics"):
		return string(sound.Romanised(word))
	case has("thai", "lao") && len(words) == 4 && has("character", "letter"):
		word = words[2] // the last is a word that starts with the letter
	case !has("letter", "consonant", "choseong", "jongseong"):
		return ""
	}
	switch first := strings.IndexAny(word, vowels); {
	case first < 0:
		return string(sound.Romanised(word))
	case first > 0:
		return string(sound.Romanised(word[:first]))
	case len(word) == 2 && word[0] == 'e' && !strings.Contains(vowels, word[1:]): // el, em
		return string(sound.Romanised(word[1:]))
	}
	return word[:1]
}

// misnamed has the letters whose names do not start with the sound that they have in names and loanwords.
func misnamed() map[rune]string {
	return map[rune]string{
		'ъ': "", 'ь': "", 'я': "ya", 'ю': "yu", 'е': "e", 'ы': "i", 'љ': "l", 'њ': "n", 'ћ': "C", 'ђ': "j", 'ј': "y", 'х': "H",
		'β': "v", 'η': "i", 'υ': "i", 'ξ': "ks", 'χ': "H", 'θ': "T", 'φ': "f",
		'ב': "B", 'ג': "G", 'ו': "W", 'פ': "f", 'כ': "H", 'ח': "h", 'ע': "", 'ת': "t",
		'ى': "i", 'ة': "a", 'ع': "", 'ء': "", 'ج': "G", 'و': "W", 'ث': "T", 'ذ': "T", 'خ': "H", 'ھ': "h", 'ە': "a", 'ۋ': "W", 'ڭ': "n", 'ے': "e", 'ں': "n",
		'է': "e", 'ը': "", 'ე': "e", 'ւ': "W", 'ո': "o", 'թ': "t", 'თ': "t", 'ფ': "f",
		'อ': "o", 'ฮ': "h", 'ำ': "am", 'ั': "a", 'ไ': "a", 'ใ': "a", 'ฤ': "r", 'ອ': "o", 'ຣ': "r", 'ລ': "l", 'ຳ': "am",
		'ᄋ': "", 'ᆼ': "n", 'ᅳ': "", 'ᅥ': "o", 'ᅢ': "a", 'ᄌ': "j", 'ᄎ': "C", 'ᆺ': "t", 'ᄑ': "p",
		'ු': "u", 'ූ': "u", 'ෘ': "r", 'ෙ': "e", 'ේ': "e", 'ෛ': "a", 'ො': "o", 'ෝ': "o", 'ෞ': "a", 'ෟ': "",
		'ッ': "", 'っ': "", 'シ': "Si", 'チ': "Ci", 'ツ': "C", 'ジ': "ji", 'フ': "f",
		'ச': "s", 'ஃ': "", 'သ': "T", 'ရ': "r", 'ျ': "y", 'ြ': "r", 'អ': "", 'འ': "", 'ཝ': "W",
	}
}
