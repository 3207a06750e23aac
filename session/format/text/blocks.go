package text

import (
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/aligner/segment"
)

// block is a clean stretch of a document: one sentence, or text that is yet to be split.
// Its Paragraph never falls along a document, but may skip numbers.
type block struct {
	aligner.Sentence
	isSentence bool
	// timeOf tells when Text[from:to] is said, if the block is from subtitles.
	timeOf func(from, to int) aligner.Interval
}

// readPlain reads plain text. Presplit text is the common case for large files, so its
// sentences go straight into the file, and no blocks are returned.
func (f *File) readPlain(content string, presplit bool) ([]block, error) {
	if err := f.checkLines(content, presplit); err != nil {
		return nil, err
	}
	if !presplit {
		for _, separator := range [][2]string{{"\u2029", "\n\n"}, {"\u2028", "\n"}, {"\u0085", "\n"}} {
			content = strings.ReplaceAll(content, separator[0], separator[1])
		}
		return appendBlocks(nil, segment.Paragraphs(content), false), nil
	}
	f.Text.Sentences = segment.Presplit(content)
	for id := range f.Text.Sentences {
		// A line of nothing but noise stays, because other tools count it.
		if cleaned := strings.TrimSpace(Clean(f.Text.Sentences[id].Text)); cleaned != "" {
			f.Text.Sentences[id].Text = cleaned
		}
	}
	return nil, nil
}

func (f *File) checkLines(content string, presplit bool) error {
	number, filled := 0, 0
	for line := range strings.Lines(content) {
		number++
		if len(line) > MaxLineLength {
			return sizeError(f.Path, fmt.Sprintf("line %d", number), MaxLineLength, "break it into paragraphs")
		}
		if presplit && len(line) > MaxSentenceLength+1 {
			return sizeError(f.Path, fmt.Sprintf("the sentence on line %d", number), MaxSentenceLength, "leave out --presplit, so that it is split")
		}
		if line != "\n" {
			if filled++; filled > MaxSentences {
				return f.tooManySentences()
			}
		}
	}
	return nil
}

func (f *File) tooManySentences() error {
	return fmt.Errorf("%s: the number of its sentences is %w of %d; %s", f.Path, ErrLimit, MaxSentences, cutIntoParts)
}

// appendBlocks adds paragraphs that are yet to be split.
func appendBlocks(blocks []block, paragraphs []segment.Paragraph, heading bool) []block {
	for _, paragraph := range paragraphs {
		blocks = append(blocks, block{Sentence: aligner.Sentence{Text: Clean(paragraph.Text), Paragraph: len(blocks), Heading: heading}})
	}
	return blocks
}

// numberBlocks takes a document's paragraphs, which may be empty or hold line breaks.
//
// Lines inside a paragraph are read as plain text is, for people wrap lines and part
// paragraphs with them alike. In a presplit document each line is a sentence; if no paragraph
// has two lines, then empty paragraphs serve as blank lines do.
func numberBlocks(paragraphs []segment.Paragraph, presplit bool) []block {
	blocks := make([]block, 0, len(paragraphs))
	if !presplit {
		for _, paragraph := range paragraphs {
			blocks = appendBlocks(blocks, segment.Paragraphs(paragraph.Text), paragraph.Heading)
		}
		return blocks
	}
	hasLines := slices.ContainsFunc(paragraphs, func(p segment.Paragraph) bool { return strings.Contains(strings.TrimSpace(p.Text), "\n") })
	number := 0
	for _, paragraph := range paragraphs {
		lines := segment.Presplit(Clean(paragraph.Text))
		for _, line := range lines {
			blocks = append(blocks, block{Sentence: aligner.Sentence{Text: line.Text, Paragraph: number, Heading: paragraph.Heading}, isSentence: true})
		}
		if hasLines || len(lines) == 0 {
			number++
		}
	}
	return blocks
}

// split settles the language, and adds the blocks' sentences to the file.
func (f *File) split(blocks []block, options Options) error {
	if f.Text.Language = options.Language; f.Text.Language == "" {
		f.Text.Language = f.detectLanguage(blocks)
	}
	splitter := f.splitterFor(blocks)
	f.Text.Sentences = slices.Grow(f.Text.Sentences, min(len(blocks), MaxSentences))
	paragraph, previous := -1, -1
	add := func(sentence aligner.Sentence) {
		if sentence.Paragraph != previous {
			paragraph, previous = paragraph+1, sentence.Paragraph
		}
		sentence.Paragraph = paragraph
		f.Text.Sentences = append(f.Text.Sentences, sentence)
	}
	for _, b := range blocks {
		switch {
		case len(b.Text) > MaxLineLength:
			return sizeError(f.Path, fmt.Sprintf("the paragraph that starts %q", excerpt(b.Text, 0)), MaxLineLength, "break it up")
		case b.Text == "":
		case b.isSentence:
			add(b.Sentence)
		default:
			f.Split = true
			done := 0
			for _, text := range splitter.Sentences(b.Text) {
				sentence := aligner.Sentence{Text: text, Paragraph: b.Paragraph, Heading: b.Heading}
				if b.timeOf != nil {
					from := done + max(strings.Index(b.Text[done:], text), 0)
					done = min(from+len(text), len(b.Text))
					sentence.Time = b.timeOf(from, done)
				}
				add(sentence)
			}
		}
		if len(f.Text.Sentences) > MaxSentences {
			return f.tooManySentences()
		}
	}
	return nil
}

// splitterFor learns from the blocks that are yet to be split. It is nil if there are none.
func (f *File) splitterFor(blocks []block) *segment.Splitter {
	var texts []string
	for _, b := range blocks {
		if !b.isSentence && len(b.Text) <= MaxLineLength {
			texts = append(texts, b.Text)
		}
	}
	if len(texts) == 0 {
		return nil
	}
	splitter := segment.NewSplitter(texts, f.Text.Language)
	if notice := splitter.Notice(); notice != "" {
		f.notice("%s", notice)
	}
	return splitter
}

func (f *File) detectLanguage(blocks []block) aligner.Language {
	if len(blocks) == 0 {
		return segment.LanguageOf(f.Text.Sentences)
	}
	sentences := make([]aligner.Sentence, len(blocks))
	for k, b := range blocks {
		sentences[k] = b.Sentence
	}
	return segment.LanguageOf(sentences)
}

func (f *File) check() error {
	if len(f.Text.Sentences) == 0 {
		return fmt.Errorf("%s is empty: it has no text to align", f.Path)
	}
	for _, sentence := range f.Text.Sentences {
		if len(sentence.Text) > MaxSentenceLength {
			return sizeError(f.Path, fmt.Sprintf("the sentence that starts %q", excerpt(sentence.Text, 0)), MaxSentenceLength,
				"put each sentence on a line of its own, and use --presplit")
		}
	}
	return nil
}
