package match

import (
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/words/cedict"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordpair"
)

// openCompounds returns Chinese-English lists with a space in each English word that the
// built-in table has only as two, such as "workgroup", unless the Chinese list has it
// untranslated. A title has so few words that it cannot spare one.
func openCompounds(lists *aligner.Bitext) *aligner.Bitext {
	chinese, _ := wordpair.ChineseSide(lists)
	kept, table := token.Index(lists.Side(chinese), nil), cedict.Builtin()
	english := token.Tokenizer{Language: "en"}
	known := func(word string) bool {
		_, ok := table.FindStem(english.Key(word, token.Word))
		return ok
	}
	cutOf := func(word string) int {
		const shortestPart, longestWord = 4, 24
		if _, untranslated := kept.Find(english.Key(word, token.Word)); untranslated || len(word) > longestWord || known(word) {
			return 0
		}
		for cut := shortestPart; cut <= len(word)-shortestPart; cut++ {
			if known(word[:cut]) && known(word[cut:]) {
				return cut
			}
		}
		return 0
	}

	cuts, titles := map[string]int{}, slices.Clone(lists.Side(chinese.Other()).Sentences)
	for id, title := range titles {
		tokens := english.Append(nil, title.Text)
		for k := len(tokens) - 1; k >= 0; k-- {
			word := title.Text[tokens[k].Start:tokens[k].End]
			cut, seen := cuts[word]
			if !seen {
				cut = cutOf(word)
				cuts[word] = cut
			}
			if at := tokens[k].Start + cut; cut > 0 {
				titles[id].Text = titles[id].Text[:at] + " " + titles[id].Text[at:]
			}
		}
	}
	opened := *lists
	opened.Side(chinese.Other()).Sentences = titles
	return &opened
}
