package stopless

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// longestAffix is how many letters at the edge of a phrase stand in for its first or last word.
const longestAffix = 7

// features describes the space between two lists of phrases.
func (m *Model) features(earlier, later []string, open openMarks) []string {
	before, after := earlier[len(earlier)-1], later[0]
	left, right := []rune(before), []rune(after)
	last, first := kindOf(left[len(left)-1]), kindOf(right[0])
	names := []string{"bias", "last " + last, "first " + first, "pair " + last + first,
		"left " + strconv.Itoa(phraseBand(len(left))), "right " + strconv.Itoa(phraseBand(len(right)))}
	if open.quotation > 0 {
		names = append(names, "in a quotation")
	}
	if open.brackets > 0 {
		names = append(names, "in brackets")
	}
	for n := 2; n <= longestAffix; n++ {
		if n <= len(left) && !slices.ContainsFunc(left[len(left)-n:], isForeign) {
			names = append(names, "<"+string(left[len(left)-n:]))
		}
		if n <= len(right) && !slices.ContainsFunc(right[:n], isForeign) {
			names = append(names, ">"+string(right[:n]))
		}
	}
	// A foreign name or a number says little itself, so the phrase beyond it is asked.
	isNative := func(phrase string) bool {
		return kindOf([]rune(strings.TrimLeft(phrase, `"“'‘`) + " ")[0]) == "ก"
	}
	const farthest = 4
	if k := slices.IndexFunc(later[:min(len(later), farthest)], isNative); k > 0 {
		names = append(names, "after "+last+" a name and "+m.classAt(opens, later[k]))
	}
	opener, closer := m.classAt(opens, after), m.classAt(closes, before)
	names = append(names, "opens with "+opener, "closes with "+closer, "after "+last+" "+opener, "before "+first+" "+closer)
	if len(earlier) > 1 {
		names = append(names, "last opened with "+m.classAt(opens, before))
	}
	names = append(names, "next closes with "+m.classAt(closes, after))
	for _, c := range m.classes {
		phrase := map[place]string{withinBefore: before, withinAfter: after}[c.place]
		if slices.ContainsFunc(c.words, func(word string) bool { return strings.Contains(phrase, word) }) {
			names = append(names, c.name)
		}
	}
	return names
}

// classAt names the class of a phrase's first or last word. The longest match counts: "ในขณะที่" is not "ใน".
func (m *Model) classAt(where place, phrase string) (class string) {
	phrase = strings.Trim(phrase, `"“”'‘’`)
	matches, longest := strings.HasPrefix, 0
	if where == closes {
		matches = strings.HasSuffix
	}
	for _, c := range m.classes {
		for _, word := range c.words {
			if c.place == where && len(word) > longest && matches(phrase, word) {
				longest, class = len(word), c.name
			}
		}
	}
	return class
}

func isForeign(r rune) bool { return r < 0x250 && (unicode.IsLetter(r) || unicode.IsDigit(r)) }

func kindOf(r rune) string {
	switch {
	case unicode.IsDigit(r):
		return "9"
	case unicode.IsUpper(r):
		return "A"
	case isForeign(r):
		return "a"
	case r == 'ๆ' || r == 'ໆ' || r == 'ฯ':
		return "ๆ"
	case unicode.IsLetter(r) || unicode.IsMark(r):
		return "ก"
	case strings.ContainsRune(`"“”'‘’`, r):
		return `"`
	case strings.ContainsRune(".()?", r):
		return string(r)
	case r == '!':
		return "?"
	}
	return ","
}

func phraseBand(letters int) int {
	band, _ := slices.BinarySearch([]int{4, 9, 16, 28, 50}, letters)
	return band
}

const lengthBands = 8

func lengthBand(from, to gap) int {
	for band, longest := range [lengthBands - 1]int{12, 35, 70, 120, 170, 230, 320} {
		if to.letters-from.letters <= longest {
			return band
		}
	}
	return lengthBands - 1
}

func lengthFeature(band int) string { return "length " + strconv.Itoa(band) }

// openMarks count down the phrases for which an opening mark is still believed to be open, so
// that one which is never closed does not colour the whole paragraph.
type openMarks struct{ quotation, brackets int }

func (o *openMarks) read(phrase string) {
	const phrasesOpen = 8
	o.quotation, o.brackets = max(0, o.quotation-1), max(0, o.brackets-1)
	for at, r := range phrase {
		switch {
		case r == '“' || r == '"' && at == 0:
			o.quotation = phrasesOpen
		case r == '”' || r == '"':
			o.quotation = 0
		case r == '(':
			o.brackets = phrasesOpen
		case r == ')':
			o.brackets = 0
		}
	}
}
