package format

import (
	"strings"

	"golang.org/x/text/language"

	"beadline/aligner"
)

// languageCode reads a tag such as "en", "zh_CN" or "PT-br". It takes only two-letter
// languages, since nearly any three letters are some language's code.
func languageCode(code string) (aligner.Language, bool) {
	code = strings.ReplaceAll(code, "_", "-")
	base, rest, _ := strings.Cut(code, "-")
	if len(base) != 2 || len(rest) > len("Hant-TW") {
		return "", false
	}
	tag, err := language.Raw.Parse(code)
	return aligner.Language(tag.String()), err == nil
}
