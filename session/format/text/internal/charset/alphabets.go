package charset

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/segment"
)

// Costs in bits, beside those in ideographs.go.
const (
	markCost          = 6
	symbolCost        = 13
	foreignLetterCost = 12
	controlCost       = 30
	// oddCost is added for a character in an odd place, such as a capital after a small letter.
	oddCost = 8
	// languageCost is added for an alphabet that is not that of the text's ASCII words, and
	// strangerCost for each letter of it.
	languageCost, strangerCost = 10, 1.5
)

// alphabet holds a language's letters beyond ASCII, the most frequent first.
type alphabet struct {
	lang    aligner.Language
	letters string
}

// codePage models the text that is written in one single-byte encoding.
type codePage struct {
	name      string
	alphabets []alphabet
	// prior is the cost of the encoding itself.
	prior float64
}

func codePages() []codePage {
	western := []alphabet{
		{"en", "é"}, {"fr", "éàèêçôîùâûœëï"}, {"de", "üäößé"}, {"es", "óíáéñúü"}, {"pt", "ãçéáíóêõúàâô"},
		{"it", "èàòùéì"}, {"ca", "éàóíèçòúïü"}, {"nl", "ëéïèöóü"}, {"sv", "äåöé"}, {"da", "åøæé"}, {"nb", "åøæé"},
		{"fi", "äöå"}, {"et", "äõüöšž"}, {"is", "áíóðæöúþéý"},
	}
	central := []alphabet{
		{"cs", "íáěéýřčžšůúňťďó"}, {"sk", "áíýčéúžšľťôóňäďĺŕ"}, {"pl", "łęążóśćńź"}, {"hu", "éáöóőíüúű"},
		{"ro", "ăîşţâ"}, {"hr", "čšžćđ"}, {"sl", "čšž"}, {"de", "üäößé"},
	}
	cyrillic := []alphabet{
		{"ru", "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ"}, {"uk", "оаниівтерсклудмпязьбгчйхцжюшїєщфґ"},
		{"bg", "аоеитнрсвлкдпмзъягубчцйжщхшфюь"}, {"sr", "аиоенрсјтувдкмплзгбшчцћхжњљђфџ"},
	}
	return []codePage{
		{"Windows-1252", western, 0},
		{"Windows-1250", central, 5.5},
		{"Latin-2", central, 5},
		{"Windows-1251", cyrillic, 4},
		{"KOI8-R", cyrillic[:1], 10},
		{"Windows-1253", []alphabet{{"el", "αοτεινρσκπμυςληάίέόγδήωύχθώφβξζψϊΐϋ"}}, 9},
		{"Windows-1254", []alphabet{{"tr", "ıüşçğöİâî"}}, 7},
		{"Windows-1255", []alphabet{{"he", "יוהלארתמבשנעםדקחפכסןצטגזךףץ"}}, 9},
		{"Windows-1256", []alphabet{{"ar", "اليمونرتبةعدفهسكقأحجشطصىخإضزذثغئءظآؤپچگکژ"}}, 9},
		{"Windows-1257", []alphabet{{"lt", "ėšųžąįūčę"}, {"lv", "āēīšūņļžķģč"}, {"et", "äõüöšž"}}, 9},
		{"Latin-9", western, 11},
		{"Mac-Roman", western, 12},
		{"CP850", western, 13},
	}
}

func readAsAlphabets(sample []byte) []reading {
	const shortestForLanguage = 120
	var lang aligner.Language
	if len(sample) >= shortestForLanguage {
		// The letters in doubt are left out, so that they favour no reading.
		lang = segment.DetectLanguage(strings.ToValidUTF8(string(sample), ""))
	}
	var readings []reading
	for _, page := range codePages() {
		c := mustName(page.name)
		text := string(c.Decode(sample))
		cost, letters := costInContext([]rune(text))
		cheapest := math.Inf(1)
		for _, a := range page.alphabets {
			cheapest = min(cheapest, a.cost(letters, lang))
		}
		readings = append(readings, reading{Charset: c, text: text, cost: page.prior + cost + cheapest})
	}
	return readings
}

// letterCounts counts small letters by code point. No code page has a letter past Arabic.
type letterCounts [0x700]int

// cost charges each letter by its rank, as Zipf's law suggests.
func (a alphabet) cost(letters *letterCounts, lang aligner.Language) float64 {
	total, cheapest, ranked := 0.0, 2.5, []rune(a.letters)
	if lang != "" && lang != a.lang && ranked[0] < 0x370 {
		total, cheapest = languageCost, cheapest+strangerCost
	}
	for _, count := range letters {
		total += foreignLetterCost * float64(count)
	}
	for rank, letter := range ranked {
		total += (cheapest + 0.85*math.Log2(float64(rank+1)) + 0.04*float64(rank) - foreignLetterCost) * float64(letters[letter])
	}
	return total
}

// costInContext charges all that does not depend on the language, and counts the letters, which do.
func costInContext(text []rune) (cost float64, letters *letterCounts) {
	letters = new(letterCounts)
	for k, r := range text {
		before, after := ' ', ' '
		if k > 0 {
			before = text[k-1]
		}
		if k+1 < len(text) {
			after = text[k+1]
		}
		switch {
		case r < utf8.RuneSelf:
			cost += asciiCost
		case r == utf8.RuneError || unicode.IsControl(r):
			cost += controlCost
		case unicode.IsLetter(r) && int(r) < len(letters) && !strings.ContainsRune("ªºµˆˇƒ", r):
			if r == 'İ' {
				letters[r]++ // its small letter is ASCII
			} else {
				letters[unicode.ToLower(r)]++
			}
			cost += letterCost(before, r, after)
		default:
			cost += signCost(before, r, after)
		}
	}
	return cost, letters
}

func letterCost(before, r, after rune) float64 {
	cost := 0.0
	switch {
	case !unicode.IsUpper(r):
		if unicode.IsUpper(after) {
			cost = oddCost / 2
		}
	case unicode.IsLower(before):
		cost = oddCost + 2
	case unicode.IsUpper(before) && !unicode.IsLower(after):
		cost = 1
	default:
		cost = 3
	}
	isLatin := r < 0x370
	switch {
	case isLatin && before >= utf8.RuneSelf && after >= utf8.RuneSelf && unicode.IsLetter(before):
		cost += oddCost / 2 // accented letters seldom come three in a row
	case isLatin && !unicode.IsLetter(before) && !unicode.IsLetter(after):
		cost += oddCost / 4
	case !isLatin && (isASCIILetter(before) || isASCIILetter(after)):
		cost += oddCost
	}
	return cost
}

func signCost(before, r, after rune) float64 {
	afterLetter, beforeLetter := unicode.IsLetter(before), unicode.IsLetter(after)
	switch {
	case r == '’' && (afterLetter || !beforeLetter) || r == '‘' && !afterLetter && beforeLetter:
		return markCost / 2 // in English and French, as frequent as any accented letter
	case strings.ContainsRune("’–—…\u00a0\u00ad", r):
		return markCost - 1
	case afterLetter && beforeLetter:
		return symbolCost + oddCost
	case strings.ContainsRune("“”„‘«»،؛؟", r) || strings.ContainsRune("¿¡", r) && !afterLetter:
		return markCost - 1
	case strings.ContainsRune("°€£§•©®™№×·ºª", r) && !beforeLetter:
		return markCost + 2
	}
	return symbolCost
}
