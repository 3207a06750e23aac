package aligntest

import (
	"strings"

	"beadline/aligner"
)

// OfLengths returns paragraphs of sentences that have the given lengths, in words and in
// characters alike: each word is one letter.
func OfLengths(paragraphs ...[]int) aligner.Text {
	var text aligner.Text
	for paragraph, lengths := range paragraphs {
		for _, length := range lengths {
			text.Sentences = append(text.Sentences, aligner.Sentence{Text: strings.Repeat("x ", length), Paragraph: paragraph})
		}
	}
	return text
}
