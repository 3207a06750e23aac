package token

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/danish"
	"github.com/blevesearch/snowballstem/dutch"
	"github.com/blevesearch/snowballstem/english"
	"github.com/blevesearch/snowballstem/finnish"
	"github.com/blevesearch/snowballstem/french"
	"github.com/blevesearch/snowballstem/german"
	"github.com/blevesearch/snowballstem/hungarian"
	"github.com/blevesearch/snowballstem/italian"
	"github.com/blevesearch/snowballstem/norwegian"
	"github.com/blevesearch/snowballstem/portuguese"
	"github.com/blevesearch/snowballstem/romanian"
	"github.com/blevesearch/snowballstem/russian"
	"github.com/blevesearch/snowballstem/spanish"
	"github.com/blevesearch/snowballstem/swedish"
	"github.com/blevesearch/snowballstem/turkish"

	"beadline/aligner"
)

const (
	// A language with no stemmer keeps this many letters of a word, which drops most endings.
	truncatedLetters = 6
	// A Korean word is mostly a stem of two syllables and then particles.
	hangulSyllables = 2
	// Nothing longer, in bytes, is a word that a stemmer knows.
	longestStemmed = 64
)

// Stem returns the stem of a lower-case word.
func Stem(language aligner.Language, word string) string {
	first, _ := utf8.DecodeRuneInString(word)
	switch {
	case len(word) > longestStemmed, scriptOf(first) != letter:
		return word
	case first >= 0x1100 && unicode.Is(unicode.Hangul, first):
		return truncate(word, hangulSyllables)
	}
	language = language.Base()
	switch language {
	case "en":
		word = englishLemma(word)
	case "vi":
		return Plain(language, word)
	case "ar":
		return arabicStem(Plain(language, word))
	}
	stem := stemmerOf(language)
	if stem == nil {
		return Truncate(Plain(language, word))
	}
	env := snowballstem.NewEnv(word)
	if stem(env); env.Current() == "" {
		return word
	}
	return env.Current()
}

// Truncates reports whether a language has no stemmer, so that Stem is Truncate of a plain word.
func Truncates(language aligner.Language) bool {
	language = language.Base()
	return language != "ar" && language != "vi" && stemmerOf(language) == nil
}

// Truncate keeps the first letters of a word.
func Truncate(word string) string { return truncate(word, truncatedLetters) }

func truncate(word string, letters int) string {
	for at := range word {
		if letters--; letters < 0 {
			return word[:at]
		}
	}
	return word
}

func stemmerOf(language aligner.Language) func(*snowballstem.Env) bool {
	switch language {
	// Latin words in Chinese, Japanese and Korean text are nearly always English.
	case "en", "zh", "ja", "ko", "":
		return english.Stem
	case "da":
		return danish.Stem
	case "de":
		return german.Stem
	case "es":
		return spanish.Stem
	case "fi":
		return finnish.Stem
	case "fr":
		return french.Stem
	case "hu":
		return hungarian.Stem
	case "it":
		return italian.Stem
	case "nl":
		return dutch.Stem
	case "no", "nb", "nn":
		return norwegian.Stem
	case "pt":
		return portuguese.Stem
	case "ro":
		return romanian.Stem
	case "ru":
		return russian.Stem
	case "sv":
		return swedish.Stem
	case "tr":
		return turkish.Stem
	}
	return nil
}

// englishLemma undoes what a suffix stripper cannot: clitics and irregular forms.
func englishLemma(word string) string {
	if at := strings.IndexAny(word, "'’"); at > 0 {
		if word[at-1] == 'n' && strings.HasSuffix(word, "t") {
			return "not"
		}
		word = word[:at]
	}
	if lemma, ok := irregularEnglish()[word]; ok {
		return lemma
	}
	return word
}
