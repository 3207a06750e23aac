package wordpair

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/internal/words/cedict"
	"beadline/aligner/internal/words/concept"
	"beadline/aligner/internal/words/token"
)

// headwordsOf returns the words by which a language's text is cut, or nil if there are none.
func headwordsOf(language aligner.Language, builtin bool, dictionaries []*aligner.Dictionary) token.Headwords {
	var words wordLists
	if builtin {
		words.builtin = builtinHeadwords(language)
	}
	for _, dictionary := range dictionaries {
		if list := indexOf(dictionary).unspacedWords(); len(list) > 0 {
			words.lists = append(words.lists, list)
		}
	}
	if len(words.lists) > 0 {
		return words
	}
	return words.builtin
}

func builtinHeadwords(language aligner.Language) token.Headwords {
	switch name := concept.ListName(language); name {
	case "zh":
		return cedict.Builtin()
	case "ja":
		return japaneseWords{cedict.Builtin(), concept.Builtin().List(name)}
	case "vi":
		return spacedWords{listedWords{concept.Builtin().List(name)}}
	case "th", "lo", "km", "my":
		return listedWords{concept.Builtin().List(name)}
	}
	return nil
}

func isChinese(language aligner.Language) bool { return concept.ListName(language) == "zh" }

// writesHan is true of the languages whose words CC-CEDICT can gloss.
func writesHan(language aligner.Language) bool { return isChinese(language) || language.Base() == "ja" }

type listedWords struct{ *concept.List }

func (listedWords) Fold(word string) string { return word }

// spacedWords are words of several syllables with spaces between.
type spacedWords struct{ listedWords }

func (w spacedWords) Longest(text string) int {
	const longest = 40 // bytes
	lower := strings.ToLower(text[:min(len(text), longest)])
	for size := w.List.Longest(lower); size > 0; size = w.List.Longest(lower[:size-1]) {
		if size > len(text) || !strings.EqualFold(text[:size], lower[:size]) {
			continue
		}
		if next, _ := utf8.DecodeRuneInString(text[size:]); !unicode.IsLetter(next) && !unicode.IsMark(next) {
			return size
		}
	}
	return 0
}

// japaneseWords are the listed words, and the many that Japanese shares with Chinese.
type japaneseWords struct {
	*cedict.Table
	list *concept.List
}

func (w japaneseWords) Longest(text string) int {
	const longest = 6 * 3 // bytes
	return max(w.Table.Longest(text), w.list.Longest(w.Fold(text[:min(len(text), longest)])))
}

// wordSet has the words of a user's dictionary that no space would set off, as true, and their starts, as false.
type wordSet map[string]bool

const longestHanWord = 4

func unspacedWordsOf(pairs []aligner.WordPair) wordSet {
	words := wordSet{}
	isSpaced := func(r rune) bool {
		return r < 0xE00 || !unicode.In(r, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar)
	}
	notHan := func(r rune) bool { return r < 0x2E80 || !unicode.Is(unicode.Han, r) }
	for _, pair := range pairs {
		for _, word := range [2]string{pair.Source, pair.Target} {
			isHan := !strings.ContainsFunc(word, notHan) && utf8.RuneCountInString(word) <= longestHanWord
			if word == "" || !isHan && strings.ContainsFunc(word, isSpaced) {
				continue
			}
			for at := range word {
				if _, known := words[word[:at]]; !known && at > 0 {
					words[word[:at]] = false
				}
			}
			words[word] = true
		}
	}
	return words
}

// wordLists cuts text by the words of users' dictionaries and, if they are in use, the built-in ones.
type wordLists struct {
	builtin token.Headwords
	lists   []wordSet
}

func (w wordLists) Longest(text string) int {
	longest := 0
	if w.builtin != nil {
		longest = w.builtin.Longest(text)
	}
	for _, list := range w.lists {
		for end, open := 0, true; open && end < len(text); {
			_, size := utf8.DecodeRuneInString(text[end:])
			end += size
			var whole bool
			if whole, open = list[text[:end]]; whole {
				longest = max(longest, end)
			}
		}
	}
	return longest
}

func (w wordLists) Fold(word string) string {
	if w.builtin != nil {
		return w.builtin.Fold(word)
	}
	return word
}
