package segment

import (
	"strings"
	"unicode"

	"beadline/aligner"
	"beadline/aligner/segment/internal/stopless"
)

// Splitter cuts the paragraphs of one document, by its language's conventions and by what the
// document itself shows of its abbreviations and stops. It is safe for concurrent use.
type Splitter struct {
	*rules
	usage *usage
	// spaces is set where sentences end at a space, with no stop.
	spaces *stopless.Model
	// colonsEnd, barsEnd and circlesEnd are set when the document types those marks for its full stop.
	colonsEnd, barsEnd, circlesEnd bool
	// dotIsColon is set in Armenian that has its own full stop.
	dotIsColon bool
	notice     string
}

const splitRemedy = "to correct them, run 'beadline split', edit its output and read that with --presplit"

// NewSplitter learns from all the paragraphs of a document.
func NewSplitter(paragraphs []string, lang aligner.Language) *Splitter {
	s := &Splitter{rules: rulesFor(lang), usage: survey(paragraphs)}
	sample := strings.Join(spread(paragraphs, surveySize), "\n")
	count := func(mark string) int { return strings.Count(sample, mark) }
	switch lang.Base() {
	case "hy":
		s.colonsEnd = count(":") > count("։")/4
		s.dotIsColon = count(":")+count("։") > count(".")/4
	case "hi", "mr", "ne", "sa", "bn", "as", "pa", "or":
		s.barsEnd = count("|") > count("।")/4
	case "zh", "lzh", "ja":
		s.circlesEnd = count("○") > 0 && count("，")+count("、") == 0
	case "bo", "dz":
		s.notice = "the shad ends clauses as well as sentences, so some boundaries are guesses; " + splitRemedy
	case "th", "lo":
		if !usesFullStops(sample) {
			s.spaces = stopless.For(lang)
			s.notice = "it has no full stops, so about one sentence boundary in three will be wrong; " + splitRemedy
		}
	}
	if s.usage.omitsStops {
		s.notice = "many of its sentences lack a stop, so their ends were guessed from their last words; " + splitRemedy
	}
	if s.notice == "" && s.lacksStops(sample) {
		s.notice = "much of it has no stops that beadline knows, so its sentences run together; " + splitRemedy
	}
	return s
}

// Sentences cuts one paragraph into sentences.
func (s *Splitter) Sentences(paragraph string) []string { return s.appendSentences(nil, paragraph) }

// Notice says why the document's sentences are unreliable, and what to do. It is empty if there is no such reason.
func (s *Splitter) Notice() string { return s.notice }

// longSentence, in characters, is more than any but a legal sentence has.
const longSentence = 1000

// lacksStops reports whether a third of the start of a text stays in overlong sentences.
func (s *Splitter) lacksStops(sample string) bool {
	sample = sample[:min(len(sample), 40*longSentence)]
	overlong := 0
	for _, sentence := range s.Sentences(sample) {
		if countLetters(sentence) > longSentence {
			overlong += len(sentence)
		}
	}
	return 3*overlong > len(sample)
}

// usesFullStops reports whether a Thai or Lao text has about a dot for each sentence, after more letters than an abbreviation has.
func usesFullStops(sample string) bool {
	stops, run := 0, 0
	for _, r := range sample {
		if r == '.' && run > longestUnspacedAbbreviation {
			stops++
		}
		if run++; !unicode.IsLetter(r) && !unicode.IsMark(r) {
			run = 0
		}
	}
	const lettersPerStop = 400
	return lettersPerStop*stops > countLetters(sample)
}

const longestUnspacedAbbreviation = 4
