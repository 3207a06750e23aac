package format

import (
	"strings"

	"beadline/aligner"
	"beadline/aligner/segment"
	"beadline/session/format/text"
)

// startPairs prepares for a format that gives the running text of each bead.
func (in *input) startPairs(languages [2]aligner.Language) {
	in.Bitext = &aligner.Bitext{Source: aligner.Text{Language: languages[0]}, Target: aligner.Text{Language: languages[1]}}
	in.grouped = true
}

// reserve makes room for so many beads of a sentence a side. Growing by steps would copy a large file's five times.
func (in *input) reserve(beads int) {
	in.Beads = make(aligner.Alignment, 0, beads)
	for _, side := range bothSides {
		in.Bitext.Side(side).Sentences = make([]aligner.Sentence, 0, beads)
	}
}

// addPair appends the sentences of both sides to the texts, and a bead that holds them.
// The bead has the status, note and probability of marks.
func (in *input) addPair(source, target []string, marks aligner.Bead) {
	marks.Source, marks.Target = appendSentences(&in.Bitext.Source, source), appendSentences(&in.Bitext.Target, target)
	in.addBead(marks)
}

func appendSentences(t *aligner.Text, sentences []string) (ids []int) {
	for _, sentence := range sentences {
		if sentence = cleanSentence(sentence); sentence != "" {
			ids = append(ids, len(t.Sentences))
			t.Sentences = append(t.Sentences, aligner.Sentence{Text: sentence})
		}
	}
	return ids
}

// cleanSentence gives a sentence from an alignment file the form that it has from a text.
// A line break in it, with any indentation, becomes one space, or none in Chinese.
func cleanSentence(s string) string {
	s = strings.TrimSpace(text.Clean(s))
	if strings.ContainsFunc(s, endsLine) {
		s = oneLine(segment.Unwrap(s))
	}
	return s
}

// endsLine reports whether some program takes a character as the end of a line.
func endsLine(r rune) bool {
	return '\n' <= r && r <= '\r' || r == '\u0085' || r == '\u2028' || r == '\u2029'
}

// oneLine puts a space for each character that could end a line.
func oneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if endsLine(r) {
			return ' '
		}
		return r
	}, s)
}

// parseStatus reads what Status.String writes, and what people type in a status column.
func parseStatus(word string) aligner.Status {
	switch strings.ToLower(strings.TrimSpace(word)) {
	case "confirmed", "checked", "ok", "man":
		return aligner.Confirmed
	case "flagged", "flag":
		return aligner.Flagged
	}
	return aligner.Automatic
}

// parseProbability reads "0.97", "0,97" or "97%". It refuses what is no probability.
func parseProbability(s string) (float64, bool) {
	s, percent := strings.CutSuffix(strings.TrimSpace(s), "%")
	p, ok := parseNumber(strings.TrimSpace(s))
	if percent {
		p /= 100
	}
	if ok && p >= 0 && p <= 1 {
		return p, true
	}
	return 0, false
}
