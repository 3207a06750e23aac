package wordpair

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/internal/words/cedict"
	"beadline/aligner/internal/words/token"
)

const longestHanWord = 4

func hanWordsOf(pairs []aligner.WordPair) map[string]bool {
	words := map[string]bool{}
	notHan := func(r rune) bool { return r < 0x2E80 || !unicode.Is(unicode.Han, r) }
	for _, pair := range pairs {
		for _, word := range [2]string{pair.Source, pair.Target} {
			if word != "" && !strings.ContainsFunc(word, notHan) && utf8.RuneCountInString(word) <= longestHanWord {
				words[word] = true
			}
		}
	}
	return words
}

// wordLists cuts Han text by the words of users' dictionaries and, if it is in use, the table.
type wordLists struct {
	table *cedict.Table
	lists []map[string]bool
}

func headwordsOf(table *cedict.Table, dictionaries []*aligner.Dictionary) token.Headwords {
	words := wordLists{table: table}
	for _, dictionary := range dictionaries {
		if list := indexOf(dictionary).hanWords(); len(list) > 0 {
			words.lists = append(words.lists, list)
		}
	}
	switch {
	case len(words.lists) > 0:
		return words
	case table != nil:
		return table
	}
	return nil
}

func (w wordLists) Longest(text string) int {
	longest := 0
	if w.table != nil {
		longest = w.table.Longest(text)
	}
	for end, runes := 0, 0; end < len(text) && runes < longestHanWord; runes++ {
		_, size := utf8.DecodeRuneInString(text[end:])
		end += size
		for _, list := range w.lists {
			if end > longest && list[text[:end]] {
				longest = end
			}
		}
	}
	return longest
}

func (w wordLists) Fold(word string) string {
	if w.table != nil {
		return w.table.Fold(word)
	}
	return word
}
