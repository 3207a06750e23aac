// Package aligner is the vocabulary that every part of beadline shares: sentences,
// texts, beads, alignments and the methods that make them.
//
// Nothing under this package prints or opens a file.
package aligner

import (
	"strings"
	"time"
)

// Side names one of the two texts.
type Side uint8

// The two sides.
const (
	Source Side = iota
	Target
)

// Other returns the opposite side.
func (s Side) Other() Side { return 1 - s }

func (s Side) String() string {
	if s == Source {
		return "source"
	}
	return "target"
}

// Language is a BCP 47 tag such as "en" or "zh-Hant". It is empty when unknown.
type Language string

// Base returns the language without its script or region: "zh" for "zh-Hant".
func (l Language) Base() Language {
	if end := strings.IndexAny(string(l), "-_"); end >= 0 {
		l = l[:end]
	}
	return Language(strings.ToLower(string(l)))
}

// Separator returns what stands between two sentences of running text:
// nothing in Chinese and Japanese, a space elsewhere.
func (l Language) Separator() string {
	switch l.Base() {
	case "zh", "ja", "yue", "lzh":
		return ""
	}
	return " "
}

// Sentence is the unit that is aligned. Its id is its index in its Text.
type Sentence struct {
	// Text is the sentence as typed, on one line.
	Text string
	// Paragraph counts from 0 and never falls along a Text.
	Paragraph int
	// Heading is set when the file marked the sentence's paragraph as a heading.
	Heading bool
	// ImportedID is the id that another tool's file gave the sentence, if any.
	ImportedID string
	// Markup is the sentence's XML content, when it was imported with inline tags.
	// It is cleared when Text is edited.
	Markup string
	// Time is when a subtitle's sentence is on the screen. It is zero in other texts.
	Time Interval
}

// Interval is a stretch of a film, counted from its start.
type Interval struct {
	Start, End time.Duration
}

// IsZero reports whether no time is known.
func (i Interval) IsZero() bool { return i == Interval{} }

// Text is one side of a bitext.
type Text struct {
	Language  Language
	Sentences []Sentence
}

// StartsParagraph reports whether the sentence is the first of its paragraph.
func (t *Text) StartsParagraph(id int) bool {
	return id == 0 || t.Sentences[id].Paragraph != t.Sentences[id-1].Paragraph
}

// Join returns the given sentences as running text.
func (t *Text) Join(ids []int) string {
	parts := make([]string, len(ids))
	for k, id := range ids {
		parts[k] = t.Sentences[id].Text
	}
	return strings.Join(parts, t.Language.Separator())
}

// Bitext is a text and its translation.
type Bitext struct {
	Source, Target Text
}

// Side returns one of the two texts.
func (b *Bitext) Side(side Side) *Text {
	if side == Source {
		return &b.Source
	}
	return &b.Target
}

// Size returns the number of source and of target sentences.
func (b *Bitext) Size() (sources, targets int) {
	return len(b.Source.Sentences), len(b.Target.Sentences)
}
