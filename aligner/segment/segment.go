// Package segment turns running text into paragraphs and sentences, and tells its language.
//
// It only cuts: no character is lost or changed, but for white space at a cut and line
// breaks inside a paragraph.
package segment

import (
	"strings"

	"beadline/aligner"
)

// Paragraph is a block of running text on one line. No sentence runs past its end.
type Paragraph struct {
	Text string
	// Heading is set when the file marked the block as a heading.
	Heading bool
}

// Split cuts paragraphs into sentences. Blank paragraphs are not counted.
func Split(paragraphs []Paragraph, lang aligner.Language) aligner.Text {
	text := aligner.Text{Language: lang}
	number := 0
	for _, paragraph := range paragraphs {
		sentences := Sentences(paragraph.Text, lang)
		for _, sentence := range sentences {
			text.Sentences = append(text.Sentences, aligner.Sentence{Text: sentence, Paragraph: number, Heading: paragraph.Heading})
		}
		if len(sentences) > 0 {
			number++
		}
	}
	return text
}

// Presplit reads a text that has a sentence a line, in which blank lines part paragraphs.
// Only LF ends a line.
func Presplit(text string) []aligner.Sentence {
	sentences := make([]aligner.Sentence, 0, strings.Count(text, "\n")+1)
	paragraph, open := 0, false
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" {
			sentences = append(sentences, aligner.Sentence{Text: line, Paragraph: paragraph})
			open = true
		} else if open {
			paragraph++
			open = false
		}
	}
	return sentences
}
