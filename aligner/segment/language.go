package segment

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"beadline/aligner"
	"beadline/aligner/segment/internal/langid"
)

// A long text is judged by this many pieces of this many bytes, spread evenly over it, so
// that a preface or a licence in another language does not decide.
const samplePieces, pieceLength = 32, 160

// DetectLanguage tells the language of a whole text, or returns "" if the text is too short
// to tell. Chinese is "zh-Hans" or "zh-Hant", or "zh" if no character shows which.
func DetectLanguage(text string) aligner.Language {
	if len(text) <= samplePieces*pieceLength {
		return detect(text)
	}
	var sample strings.Builder
	for piece := range samplePieces {
		start := piece * (len(text) / samplePieces)
		sample.WriteString(text[start : start+pieceLength])
		sample.WriteByte(' ')
	}
	return detect(sample.String())
}

// LanguageOf is DetectLanguage for a text that is already split.
func LanguageOf(sentences []aligner.Sentence) aligner.Language {
	const enough = 256
	var sample strings.Builder
	for id := 0; id < len(sentences); id += 1 + len(sentences)/enough {
		sample.WriteString(sentences[id].Text)
		sample.WriteByte('\n')
	}
	return DetectLanguage(sample.String())
}

// scripts lists the alphabets, each with its language if it has only one that is much written.
func scripts() []script {
	return []script{
		{unicode.Latin, ""}, {unicode.Cyrillic, ""}, {unicode.Arabic, ""}, {unicode.Devanagari, ""}, {unicode.Hebrew, ""},
		{unicode.Ethiopic, ""}, {unicode.Tibetan, ""}, {unicode.Greek, "el"}, {unicode.Armenian, "hy"}, {unicode.Georgian, "ka"},
		{unicode.Bengali, "bn"}, {unicode.Gurmukhi, "pa"}, {unicode.Gujarati, "gu"}, {unicode.Oriya, "or"}, {unicode.Tamil, "ta"},
		{unicode.Telugu, "te"}, {unicode.Kannada, "kn"}, {unicode.Malayalam, "ml"}, {unicode.Sinhala, "si"}, {unicode.Thaana, "dv"},
		{unicode.Thai, "th"}, {unicode.Lao, "lo"}, {unicode.Khmer, "km"}, {unicode.Myanmar, "my"}, {unicode.Syriac, "syr"},
		{unicode.Cherokee, "chr"}, {unicode.Coptic, "cop"}, {unicode.Mongolian, "mn"},
	}
}

type script struct {
	letters  *unicode.RangeTable
	language aligner.Language
}

func detect(sample string) aligner.Language {
	const latin = 0
	alphabets := scripts()
	words, letters := make([][]string, len(alphabets)), make([]int, len(alphabets))
	var han, kana, hangul int
	for word := range langid.Words(sample) {
		current, start := -1, 0
		// A word is cut where its script changes, as in an unspaced text that quotes a name.
		for at, r := range word + " " {
			in := -1
			switch {
			case r == ' ':
			case isLatin(r):
				in = latin
			case isHangul(r):
				hangul++
			case 0x3040 <= r && r <= 0x30FF || 0xFF66 <= r && r <= 0xFF9F:
				kana++
			case isUnspaced(r):
				han++
			case current >= 0 && unicode.In(r, alphabets[current].letters, unicode.Inherited, unicode.Common):
				in = current
			default:
				in = slices.IndexFunc(alphabets, func(s script) bool { return unicode.Is(s.letters, r) })
			}
			if in != current {
				if current >= 0 {
					words[current] = append(words[current], word[start:at])
				}
				current, start = in, at
			}
			if in >= 0 {
				letters[in]++
			}
		}
	}
	// One wide character says as much as four letters. And texts of every script quote Latin
	// names and terms far more than Latin texts quote them.
	const lettersPerCharacter, latinDiscount = 4, 3
	letters[latin] /= latinDiscount
	main := slices.Index(letters, slices.Max(letters))
	switch wide := han + kana + hangul; {
	case lettersPerCharacter*wide <= letters[main]*3/2:
	case 5*hangul > wide:
		return "ko"
	case 8*kana > wide:
		return "ja"
	default:
		return chineseScript(sample)
	}
	if alphabets[main].language != "" {
		return alphabets[main].language
	}
	return langid.Builtin().Detect(words[main])
}

func isLatin(r rune) bool { return r < 0x250 || 0x1E00 <= r && r <= 0x1EFF }

// chineseScript counts the characters that only one of the two national character sets has:
// GB 2312 is simplified, and Big5 traditional.
func chineseScript(sample string) aligner.Language {
	gbk, big5 := simplifiedchinese.GBK.NewEncoder(), traditionalchinese.Big5.NewEncoder()
	lead := 0
	var code [4]byte
	for _, r := range sample {
		if !isUnspaced(r) {
			continue
		}
		character := []byte(string(r))
		// The encoders know larger sets, in which the old ones keep these ranges.
		if n, _, _ := gbk.Transform(code[:], character, true); n == 2 && code[0] >= 0xB0 && code[1] >= 0xA1 {
			lead++
		}
		if n, _, _ := big5.Transform(code[:], character, true); n == 2 && 0xA4 <= code[0] && code[0] <= 0xF9 {
			lead--
		}
	}
	switch {
	case lead > 0:
		return "zh-Hans"
	case lead < 0:
		return "zh-Hant"
	}
	return "zh"
}
