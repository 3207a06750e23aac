package main

import (
	"bufio"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"beadline/aligner/internal/words/cedict"
	"beadline/aligner/internal/words/token"
)

// entry is one line of CC-CEDICT: 傳統 传统 [chuan2 tong3] /tradition/convention/.
type entry struct {
	traditional, simplified string
	// syllables are toneless and in lower case.
	syllables []string
	proper    bool
	stems     cedict.Weights
	// variantOf is the headword to which the entry sends the reader.
	variantOf string
}

var (
	entryLine = regexp.MustCompile(`^(\p{Han}+) (\p{Han}+) \[([^\]]+)\] /(.+)/\s*$`)
	reference = regexp.MustCompile(`^(?:[\w() ]*variant of|see|same as|abbr\. for|also written) (?:\p{Han}+\|)?(\p{Han}+)`)
	// apparatus starts a gloss that talks about the word rather than translating it.
	apparatus = regexp.MustCompile(`^(CL:|(also|Taiwan|old|colloquial) pr\.|[\w ]*variant of|see (also )?\p{Han}|used (in|as|to|for|after|before|with|at) |[\w ]*(classifier|particle|radical) (for|in|used|indicating|expressing|marking|\d)|surname |also written|Kangxi)`)
	remark    = regexp.MustCompile(`\([^()]*\)|\[[^\]]*\]|\b(abbr\.( for| to)?|lit\.|fig\.|e\.g\.|etc|esp\.|equivalent (to|of))`)
	uncommon  = regexp.MustCompile(`\((archaic|old|dialect|Cantonese|Tw|slang|Internet slang|loanword)\)`)
)

func readEntries(r io.Reader) ([]entry, error) {
	var entries []entry
	lines := bufio.NewScanner(r)
	for lines.Scan() {
		if e, ok := parseEntry(lines.Text()); ok {
			entries = append(entries, e)
		}
	}
	return entries, lines.Err()
}

func parseEntry(line string) (entry, bool) {
	fields := entryLine.FindStringSubmatch(line)
	if fields == nil || strings.ContainsFunc(fields[1]+fields[2], func(r rune) bool { return r > 0xFFFF }) ||
		len([]rune(fields[1])) != len([]rune(fields[2])) {
		return entry{}, false
	}
	e := entry{traditional: fields[1], simplified: fields[2], proper: unicode.IsUpper(rune(fields[3][0])), stems: cedict.Weights{}}
	for syllable := range strings.FieldsSeq(strings.ToLower(fields[3])) {
		e.syllables = append(e.syllables, strings.ReplaceAll(strings.TrimRight(syllable, "12345"), ":", ""))
	}
	for rank, sense := range strings.Split(fields[4], "/") {
		if found := reference.FindStringSubmatch(sense); found != nil && e.variantOf == "" {
			e.variantOf = found[1]
		}
		// Common senses tend to come first.
		weight := 1 / (1 + 0.1*float64(rank))
		if uncommon.MatchString(sense) {
			weight /= 2
		}
		e.addSense(sense, weight)
	}
	return e, true
}

func (e *entry) addSense(sense string, weight float64) {
	sense = remark.ReplaceAllString(remark.ReplaceAllString(sense, " "), " ") // remarks nest
	for gloss := range strings.SplitSeq(sense, ";") {
		if gloss = strings.TrimSpace(gloss); apparatus.MatchString(gloss) {
			continue
		}
		if e.proper {
			gloss, _, _ = strings.Cut(gloss, ",") // after the name comes a description
		}
		stems := contentStems(gloss)
		for _, stem := range stems {
			// Each gloss is an independent chance of the stem being the translation.
			e.stems[stem] = 1 - (1-e.stems[stem])*(1-weight/float64(len(stems)))
		}
	}
}

// Fillers hold a gloss together. They translate the word only when there is nothing else.
var fillers = strings.Fields("a the to of be sb sth one onself oneself someon someth or and in on at for with by as from that it do have get make up")

func contentStems(gloss string) []string {
	var all, content []string
	english := token.Tokenizer{Language: "en"}
	for _, t := range english.Append(nil, gloss) {
		if t.Class != token.Word && t.Class != token.Number {
			continue
		}
		stem := english.Key(gloss[t.Start:t.End], t.Class)
		if all = append(all, stem); !slices.Contains(fillers, stem) {
			content = append(content, stem)
		}
	}
	if len(content) > 0 {
		return content
	}
	if len(all) > 1 && all[0] == "to" {
		return all[1:]
	}
	return all
}
