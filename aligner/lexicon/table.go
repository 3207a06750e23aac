package lexicon

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// maxTitleLines bounds the titles and headers that may stand above a table.
const maxTitleLines = 5

// readTable reads rows of a word, its translation and perhaps a weight, and names the format.
func readTable(content string, sample []string, pairs *collector) (format string) {
	delimiter := findDelimiter(sample)
	layout := findColumns(sample, delimiter)
	inBody := false
	for number, cells := range rows(content, delimiter) {
		if filled(cells) == 0 || strings.HasPrefix(cells[0], "#") {
			continue
		}
		if inBody = inBody || number > maxTitleLines || !layout.isHeader(cells); inBody {
			pairs.count(number, layout.addRow(cells, pairs))
		}
	}
	switch delimiter {
	case '\t':
		return "TSV"
	case ' ':
		return "word list"
	}
	return "CSV"
}

// columns says where a table keeps what. A missing column is -1.
type columns struct{ source, target, weight int }

// findColumns takes the first two columns of words, and the first of numbers that does not
// just count the rows. Further columns, such as a part of speech, are ignored.
func findColumns(sample []string, delimiter rune) columns {
	const widest = 16
	var words, numbers, rises [widest]int
	var previous [widest]float64
	for _, line := range sample {
		cells := splitRow(line, delimiter)
		if filled(cells) < 2 {
			continue
		}
		for k, cell := range cells[:min(len(cells), widest)] {
			if number, isNumber := parseNumber(cell); isNumber {
				if numbers[k] == 0 || number > previous[k] && number == math.Trunc(number) {
					rises[k]++
				}
				numbers[k], previous[k] = numbers[k]+1, number
			} else if cell != "" {
				words[k]++
			}
		}
	}
	found := columns{-1, -1, -1}
	for k := range widest {
		switch isNumeric := numbers[k] > 0 && numbers[k] >= words[k]; {
		case isNumeric && found.weight < 0 && (found.source >= 0 || rises[k] < numbers[k]):
			found.weight = k
		case isNumeric || words[k] == 0 || 4*words[k] < slices.Max(words[:]):
		case found.source < 0:
			found.source = k
		case found.target < 0:
			found.target = k
		}
	}
	return found
}

func cellAt(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

// addRow adds a pair for each of the translations, which semicolons part.
func (c columns) addRow(cells []string, pairs *collector) (isEntry bool) {
	source, target, weight := cellAt(cells, c.source), cellAt(cells, c.target), 1.0
	if cell := cellAt(cells, c.weight); cell != "" {
		var isNumber bool
		if weight, isNumber = parseNumber(cell); !isNumber || weight < 0 {
			return false
		}
	}
	if isProse(source, cells[len(cells)-1]) {
		return false
	}
	translations := strings.FieldsFunc(target, func(r rune) bool { return r == ';' || r == '；' })
	if len(translations) == 0 {
		translations = []string{target}
	}
	for _, translation := range translations {
		isEntry = pairs.add(source, translation, weight) || isEntry
	}
	return isEntry
}

// isProse tells a line of running text, whose commas make it look like a row, from an entry.
func isProse(first, last string) bool {
	const longestHeadword, longestWord = 90, 20 // in bytes
	last = strings.TrimRight(last, `"'”’」`)
	endsSentence := strings.TrimRight(last, ".!?。！？") != last
	return len(first) > longestHeadword || endsSentence && len(first) > longestWord && len(last) > longestWord
}

// parseNumber reads 0.85, 0,85 and 85%.
func parseNumber(cell string) (float64, bool) {
	digits, isPercent := strings.CutSuffix(width.Narrow.String(cell), "%")
	number, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(digits), ",", ".", 1), 64)
	if isPercent {
		number /= 100
	}
	return number, err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
}

// isHeader reports whether a row at the top is a title, or names columns or languages.
func (c columns) isHeader(cells []string) bool {
	const names = `source target src tgt trg word words headword term terms translation translations gloss meaning
		definition phrase l1 l2 en zh cn de fr es it pt ru ja ko hu ro cs pl nl ar hi eng zho deu fra
		english chinese german french spanish italian portuguese russian japanese korean hungarian romanian czech
		polish dutch arabic hindi deutsch englisch französisch français anglais allemand español
		中文 英文 汉语 漢語 英语 英語 日本語 原文 译文 譯文 词 詞 词语 单词 术语 術語 释义 翻译 源语言 目标语言`
	isName := func(cell string) bool {
		words := strings.FieldsFunc(strings.ToLower(cell), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		return len(words) > 0 && slices.Contains(strings.Fields(names), words[0])
	}
	weight := cellAt(cells, c.weight)
	_, isNumber := parseNumber(weight)
	return filled(cells) == 1 || !isNumber && (weight != "" || isName(cellAt(cells, c.source)) && isName(cellAt(cells, c.target)))
}
