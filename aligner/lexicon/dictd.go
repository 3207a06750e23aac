package lexicon

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// ParseDictd reads a dictd database from its index and its unpacked entries, laid out as
// FreeDict does. It takes headwords and translations, and leaves pronunciations, definitions
// and examples. The index counts bytes, so an entry that is not UTF-8 is read as Latin-1.
func ParseDictd(name, index, entries string) (Parsed, error) {
	type location struct {
		offset, length int
	}
	var pairs collector
	var locations []location
	number := 0
	for line := range strings.Lines(index) {
		number++
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		if len(fields) < 3 {
			if strings.TrimSpace(line) != "" {
				pairs.count(number, false)
			}
			continue
		}
		offset, length := dictdNumber(fields[1]), dictdNumber(fields[2])
		pairs.count(number, offset >= 0 && length >= 0)
		if offset+length > len(entries) {
			return Parsed{}, fmt.Errorf("%s: line %d of the index points past the end of the entries; install the dictionary again", name, number)
		}
		if offset >= 0 && length >= 0 && !hasAnyPrefix(fields[0], "00database", "00-database") {
			locations = append(locations, location{offset, length})
		}
	}
	slices.SortStableFunc(locations, func(a, b location) int { return a.offset - b.offset })
	end := 0
	for _, at := range locations {
		// Several headwords may share an entry; no byte is read twice.
		if at.offset >= end {
			end = at.offset + at.length
			dictdEntry(fromLatin1(entries[at.offset:end]), &pairs)
		}
	}
	return pairs.finish(name, "dictd")
}

// dictdNumber reads the index's base-64 numerals, or returns -1.
func dictdNumber(numeral string) int {
	const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	const maxDigits = 5 // 1 GiB
	if numeral == "" || len(numeral) > maxDigits {
		return -1
	}
	value := 0
	for k := range len(numeral) {
		digit := strings.IndexByte(digits, numeral[k])
		if digit < 0 {
			return -1
		}
		value = value*len(digits) + digit
	}
	return value
}

func fromLatin1(entry string) string {
	if utf8.ValidString(entry) {
		return entry
	}
	runes := make([]rune, len(entry))
	for k := range len(entry) {
		runes[k] = rune(entry[k])
	}
	return string(runes)
}

// dictdEntry reads an entry such as
//
//	Bank /baŋk/ <n, fem>
//	1. banc, banquette 2.
//	a definition, in the headword's language
//	 3.
//	another
//	2. banque
//
// The first line of each sense holds its translations. A lone sense has no number.
func dictdEntry(entry string, pairs *collector) {
	head, body, _ := strings.Cut(strings.TrimSpace(entry), "\n")
	headwords := dictdHeadwords(head)
	if isOutline(body) {
		outlineEntry(headwords, body, pairs)
		return
	}
	sense, wanted := 0, true
	for line := range strings.Lines(body) {
		if rest, found := strings.CutPrefix(line, strconv.Itoa(sense+1)+"."); found && (sense > 0 || wanted) && startsWithSpace(rest) {
			sense, wanted, line = sense+1, true, rest
		}
		if !wanted {
			continue
		}
		line = strings.TrimSuffix(strings.TrimSpace(withoutBrackets(line)), " 2.")
		if hasNoTranslation(line) {
			continue
		}
		wanted = false
		addTranslations(headwords, line, pairs)
	}
}

// hasNoTranslation is true of a line that is empty, a note, a reference or an example.
func hasNoTranslation(line string) bool {
	return line == "" || hasAnyPrefix(line, "Note:", "see:", "See also:", "Synonym:", "Synonyms:", `"`)
}

func addTranslations(headwords []string, line string, pairs *collector) {
	for translation := range strings.FieldsFuncSeq(line, func(r rune) bool { return r == ',' || r == ';' }) {
		for _, headword := range headwords {
			pairs.add(headword, withoutPronunciation(translation), 1)
		}
	}
}

func startsWithSpace(line string) bool { return line == "" || line[0] == ' ' || line[0] == '\n' }

// dictdHeadwords reads `colour /kʌlə/, color /kʌlər/ <n>`.
func dictdHeadwords(head string) []string {
	const maxSpellings = 8
	spellings := strings.SplitN(withoutBrackets(head), "/, ", maxSpellings)
	for k, spelling := range spellings {
		spellings[k] = withoutPronunciation(spelling)
	}
	return spellings
}

func withoutPronunciation(word string) string {
	word, _, _ = strings.Cut(word, " /")
	return word
}
