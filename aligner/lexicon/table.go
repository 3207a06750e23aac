package lexicon

import (
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// readTable reads rows of a word, its translation and perhaps a weight, and names the format.
func readTable(content string, sample []string, pairs *collector) (format string) {
	delimiter := findDelimiter(sample)
	rowNumbers := hasRowNumbers(sample, delimiter)
	number, inBody := 0, false
	for line := range strings.Lines(content) {
		number++
		cells := splitRow(line, delimiter)
		if rowNumbers && len(cells) > 2 && (inBody || isRowNumber(cells[0]) || isHeader(cells[1:])) {
			cells = cells[1:]
		}
		switch {
		case len(cells) == 0 || isRemark(cells[0]):
		case !inBody && (len(cells) == 1 && len(sample) > 1 && number <= mostTitleLines || isHeader(cells)):
		default:
			inBody = true
			pairs.count(number, addRow(cells, pairs))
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

// mostTitleLines bounds the lines of one cell that may stand above a table.
const mostTitleLines = 5

// findDelimiter returns the delimiter that parts the most lines into cells. A tab wins a tie,
// and a semicolon beats a comma, because such files have commas in their cells and numbers.
// Spaces count only on lines of exactly two words.
func findDelimiter(sample []string) rune {
	best, most := '\t', 0
	for _, delimiter := range "\t;,|， " {
		rows := 0
		for _, line := range sample {
			if cells := len(splitRow(line, delimiter)); cells == 2 || cells > 2 && delimiter != ' ' {
				rows++
			}
		}
		// A title such as "Glossary, draft 2" must not tip the balance.
		if rows > most && (most == 0 || rows > most+max(1, most/10) || 2*most <= len(sample)) {
			best, most = delimiter, rows
		}
	}
	return best
}

// splitRow returns a line's cells, trimmed and unquoted, without empty ones at either end.
func splitRow(line string, delimiter rune) []string {
	if delimiter == ' ' {
		if cells := strings.Fields(line); len(cells) == 2 {
			return cells
		}
		delimiter = '\t'
	}
	cells := strings.Split(line, string(delimiter))
	if strings.Contains(line, `"`) {
		reader := csv.NewReader(strings.NewReader(line))
		reader.Comma, reader.TrimLeadingSpace = delimiter, delimiter != '\t'
		// A quote that does not enclose a cell is part of its word.
		if unquoted, err := reader.Read(); err == nil {
			cells = unquoted
		}
	}
	for k := range cells {
		cells[k] = strings.TrimSpace(cells[k])
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	for len(cells) > 0 && cells[0] == "" {
		cells = cells[1:]
	}
	return cells
}

// hasRowNumbers reports whether the first of three or more columns only counts the rows.
func hasRowNumbers(sample []string, delimiter rune) bool {
	numbered := 0
	for _, line := range sample {
		if cells := splitRow(line, delimiter); len(cells) > 2 && isRowNumber(cells[0]) {
			if _, isWeight := parseWeight(cells[2]); !isWeight {
				numbered++
			}
		}
	}
	return 2*numbered > len(sample)
}

func isRowNumber(cell string) bool {
	_, err := strconv.Atoi(cell)
	return err == nil
}

// addRow adds a pair for each of the translations, which semicolons part.
func addRow(cells []string, pairs *collector) (isEntry bool) {
	if len(cells) < 2 || isProse(cells) {
		return false
	}
	weight := 1.0
	if len(cells) > 2 {
		// A third column of words is a part of speech or a remark.
		if number, isWeight := parseWeight(cells[2]); isWeight {
			if weight = number; weight < 0 {
				return false
			}
		}
	}
	translations := strings.FieldsFunc(cells[1], func(r rune) bool { return r == ';' || r == '；' })
	if len(translations) == 0 {
		translations = cells[1:2]
	}
	for _, translation := range translations {
		isEntry = pairs.add(cells[0], translation, weight) || isEntry
	}
	return isEntry
}

// isProse tells a line of running text, whose commas make it look like a row, from an entry.
func isProse(cells []string) bool {
	const longestHeadword, longestWord = 90, 20 // in bytes
	last := strings.TrimRight(cells[len(cells)-1], `"'”’」`)
	endsSentence := strings.TrimRight(last, ".!?。！？") != last
	return len(cells[0]) > longestHeadword || endsSentence && len(cells[0]) > longestWord && len(last) > longestWord
}

// parseWeight reads 0.85, 0,85 and 85%.
func parseWeight(cell string) (float64, bool) {
	digits, isPercent := strings.CutSuffix(cell, "%")
	digits = strings.Replace(strings.TrimSpace(digits), ",", ".", 1)
	weight, err := strconv.ParseFloat(digits, 64)
	if isPercent {
		weight /= 100
	}
	return weight, err == nil && !math.IsNaN(weight) && !math.IsInf(weight, 0)
}

// isHeader reports whether the first two cells name columns or languages.
func isHeader(cells []string) bool {
	const names = `source target src tgt trg word words headword term terms translation translations gloss meaning
		definition phrase l1 l2 en zh cn de fr es it pt ru ja ko hu ro cs pl nl ar hi eng zho deu fra
		english chinese german french spanish italian portuguese russian japanese korean hungarian romanian czech
		polish dutch arabic hindi deutsch englisch französisch français anglais allemand español
		中文 英文 汉语 漢語 英语 英語 日本語 原文 译文 譯文 词 詞 词语 单词 术语 術語 释义 翻译 源语言 目标语言`
	isName := func(cell string) bool {
		words := strings.FieldsFunc(strings.ToLower(cell), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		return len(words) > 0 && slices.Contains(strings.Fields(names), words[0])
	}
	if len(cells) > 2 && slices.Contains([]string{"weight", "score", "probability", "count", "frequency"}, strings.ToLower(cells[2])) {
		return true
	}
	return len(cells) >= 2 && isName(cells[0]) && isName(cells[1])
}
