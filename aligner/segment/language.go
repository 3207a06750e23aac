package segment

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/abadojack/whatlanggo"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"beadline/aligner"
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

func detect(sample string) aligner.Language {
	var han, kana, hangul, latin, vietnamese, others int
	for _, r := range sample {
		switch {
		case !unicode.IsLetter(r):
		case isHangul(r):
			hangul++
		case 0x3040 <= r && r <= 0x30FF || 0xFF66 <= r && r <= 0xFF9F:
			kana++
		case isUnspaced(r):
			han++
		case isLatin(r):
			latin++
			if 0x1EA0 <= r && r <= 0x1EF9 {
				vietnamese++
			}
		default:
			others++
		}
	}
	// One such character says as much as four letters. And texts of every script quote
	// Latin names and code far more than Latin texts quote them.
	const lettersPerCharacter = 4
	switch wide := han + kana + hangul; {
	case lettersPerCharacter*wide > latin/2+others:
		switch {
		case 5*hangul > wide:
			return "ko"
		case 8*kana > wide:
			return "ja"
		}
		return chineseScript(sample)
	case others > latin/2:
		return byTrigrams(strings.Map(func(r rune) rune {
			if isLatin(r) {
				return ' '
			}
			return r
		}, sample))
	case 20*vietnamese > latin:
		return "vi"
	case latin > 0:
		return byTrigrams(sample)
	}
	return ""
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

// byTrigrams asks whatlanggo. That is sure of a page but wild on a line, where function
// words do better.
func byTrigrams(sample string) aligner.Language {
	words := strings.FieldsFunc(strings.ToLower(sample), func(r rune) bool { return !unicode.IsLetter(r) })
	// Names and capitals can make English trigrams look like those of a rare language.
	accented := func(r rune) bool { return r >= utf8.RuneSelf && unicode.IsLetter(r) }
	if !strings.ContainsFunc(sample, accented) && byFunctionWords(words) == "en" {
		return "en"
	}
	guess := whatlanggo.Detect(sample)
	lang := tagOf(guess.Lang)
	const enoughWords, fairConfidence = 40, 0.15
	distinct := len(slices.Compact(slices.Sorted(slices.Values(words))))
	if guess.Script != unicode.Latin && guess.Script != unicode.Cyrillic && guess.Confidence > 0 ||
		guess.IsReliable() && distinct >= enoughWords/4 {
		return refine(lang, words)
	}
	// A confidence of 0 is a tie, which whatlanggo breaks at random.
	if distinct >= enoughWords && guess.Confidence > 0 && (guess.Confidence > fairConfidence || byFunctionWords(words) == "") {
		return refine(lang, words)
	}
	return byFunctionWords(words)
}

func tagOf(lang whatlanggo.Lang) aligner.Language {
	switch tag := lang.Iso6391(); {
	case lang == whatlanggo.Pes:
		return "fa"
	case lang == whatlanggo.Ydd:
		return "yi"
	case tag != "":
		return aligner.Language(tag)
	}
	return aligner.Language(lang.Iso6393())
}

// refine finds the languages that whatlanggo takes for their neighbours.
func refine(guess aligner.Language, words []string) aligner.Language {
	with := func(letters string) int {
		return count(words, func(word string) bool { return strings.ContainsAny(word, letters) })
	}
	if guess == "cs" && with("ľôä") > with("řěů") {
		return "sk"
	}
	for _, unknown := range []struct {
		lang                aligner.Language
		neighbours, markers string
	}{
		{"da", "nb nn", "af efter blev mig sig hvad nu ud op nogle noget"},
		{"ca", "es fr pt it", "amb els però és aquest aquesta això dels"},
		{"is", "nb nn da sv", "að ekki það við sem því"},
	} {
		if !slices.Contains(strings.Fields(unknown.neighbours), string(guess)) {
			continue
		}
		const rarestMarkers = 60 // one word in so many
		if rarestMarkers*countIn(words, unknown.markers) > len(words) {
			return unknown.lang
		}
	}
	return guess
}

// byFunctionWords returns the language whose function words are the most frequent, if any is.
func byFunctionWords(words []string) aligner.Language {
	var best aligner.Language
	most := 0
	for lang := range strings.FieldsSeq(languagesWithStarters) {
		if found := countIn(words, conventionsOf(aligner.Language(lang)).starters); found > most {
			best, most = aligner.Language(lang), found
		} else if found == most {
			best = ""
		}
	}
	const fewest, rarest = 2, 10
	if most < fewest || rarest*most < len(words) {
		return ""
	}
	return best
}

func countIn(words []string, list string) int {
	listed := make(map[string]bool)
	for word := range strings.FieldsSeq(list) {
		listed[word] = true
	}
	return count(words, func(word string) bool { return listed[word] })
}
