package segment

import "strings"

// Paragraphs finds the paragraphs of a plain text whose lines end in LF.
func Paragraphs(text string) []Paragraph {
	var paragraphs []Paragraph
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" {
			paragraphs = append(paragraphs, Paragraph{Text: line})
		}
	}
	return paragraphs
}
