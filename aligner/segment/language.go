package segment

import (
	"strings"

	"github.com/abadojack/whatlanggo"

	"beadline/aligner"
)

// DetectLanguage tells the language of a whole text, or returns "" if it cannot.
func DetectLanguage(text string) aligner.Language {
	return aligner.Language(whatlanggo.DetectLang(text[:min(len(text), 4096)]).Iso6391())
}

// LanguageOf is DetectLanguage for a text that is already split.
func LanguageOf(sentences []aligner.Sentence) aligner.Language {
	var sample strings.Builder
	for id := 0; id < len(sentences); id += 1 + len(sentences)/64 {
		sample.WriteString(sentences[id].Text + "\n")
	}
	return DetectLanguage(sample.String())
}
