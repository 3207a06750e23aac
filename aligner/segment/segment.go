// Package segment turns running text into paragraphs and sentences, and tells its language.
//
// It only cuts: no character is lost or changed, but for white space at a cut and line
// breaks inside a paragraph.
package segment

import (
	"strings"

	"beadline/aligner"
)

// Paragraph is a block of running text. No sentence runs past its end, or past a line break in it.
type Paragraph struct {
	Text string
	// Heading is set when the file marked the block as a heading.
	Heading bool
}

// Split cuts paragraphs into sentences. Blank paragraphs are not counted.
func Split(paragraphs []Paragraph, lang aligner.Language) aligner.Text {
	text := aligner.Text{Language: lang}
	texts := make([]string, len(paragraphs))
	for k, paragraph := range paragraphs {
		texts[k] = paragraph.Text
	}
	splitter := NewSplitter(texts, lang)
	number := 0
	var sentences []string
	for _, paragraph := range paragraphs {
		sentences = splitter.appendSentences(sentences[:0], paragraph.Text)
		for _, sentence := range sentences {
			text.Sentences = append(text.Sentences, aligner.Sentence{Text: sentence, Paragraph: number, Heading: paragraph.Heading})
		}
		if len(sentences) > 0 {
			number++
		}
	}
	return text
}

// Sentences cuts one paragraph into sentences. For a whole document a Splitter does better.
func Sentences(paragraph string, lang aligner.Language) []string {
	return NewSplitter([]string{paragraph}, lang).Sentences(paragraph)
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

// Lines is the reverse of Presplit: a sentence a line, and a blank line between paragraphs.
func Lines(text *aligner.Text) []byte {
	var lines []byte
	for id, sentence := range text.Sentences {
		if id > 0 && text.StartsParagraph(id) {
			lines = append(lines, '\n')
		}
		lines = append(append(lines, strings.Map(spaceForBreak, sentence.Text)...), '\n')
	}
	return lines
}

// spaceForBreak replaces what some other tool would take for the end of a line.
func spaceForBreak(r rune) rune {
	if strings.ContainsRune("\n\v\f\r\u0085\u2028\u2029", r) {
		return ' '
	}
	return r
}
