// Package stats counts what a paper about an aligned corpus reports.
package stats

import (
	"unicode"

	"beadline/aligner"
	"beadline/aligner/internal/wordbreak"
)

// Text is the size of one side.
type Text struct {
	Sentences int
	// Tokens counts words and numbers. In Chinese, Japanese, Thai, Lao, Khmer and Burmese, which
	// do not mark where a word ends, it counts characters. Punctuation is not counted.
	Tokens int
	// Characters leaves out white space. PairedCharacters counts those in beads that have both sides.
	Characters, PairedCharacters int
}

// Counts describe one document, or several together.
type Counts struct {
	Documents int
	// Texts is indexed by side.
	Texts                     [2]Text
	Beads, Confirmed, Flagged int
	Shapes                    map[aligner.Shape]int
	// ExpectedErrors is the sum of 1 − probability over the unconfirmed beads. Unscored counts
	// those that have no probability, and so add nothing to it.
	ExpectedErrors float64
	Unscored       int
}

// Count describes a document.
func Count(bitext *aligner.Bitext, beads aligner.Alignment) Counts {
	c := Counts{Documents: 1, Beads: len(beads), Shapes: map[aligner.Shape]int{}}
	for side := range c.Texts {
		c.Texts[side] = countText(bitext, beads, aligner.Side(side))
	}
	for _, bead := range beads {
		c.Shapes[bead.Shape()]++
		if bead.Status == aligner.Flagged {
			c.Flagged++
		}
		switch {
		case bead.Status == aligner.Confirmed:
			c.Confirmed++
		case bead.Scored:
			c.ExpectedErrors += 1 - bead.Probability
		default:
			c.Unscored++
		}
	}
	return c
}

func countText(bitext *aligner.Bitext, beads aligner.Alignment, side aligner.Side) Text {
	sentences := bitext.Side(side).Sentences
	text, paired := Text{Sentences: len(sentences)}, make([]bool, len(sentences))
	for _, bead := range beads {
		for _, id := range bead.Side(side) {
			paired[id] = paired[id] || bead.Paired()
		}
	}
	for id, sentence := range sentences {
		characters := 0
		for _, r := range sentence.Text {
			if !unicode.IsSpace(r) {
				characters++
			}
		}
		text.Tokens += wordbreak.Count(sentence.Text)
		if text.Characters += characters; paired[id] {
			text.PairedCharacters += characters
		}
	}
	return text
}

// Add takes in the counts of other documents.
func (c *Counts) Add(other Counts) {
	c.Documents += other.Documents
	for side, text := range other.Texts {
		sum := &c.Texts[side]
		sum.Sentences += text.Sentences
		sum.Tokens += text.Tokens
		sum.Characters += text.Characters
		sum.PairedCharacters += text.PairedCharacters
	}
	c.Beads += other.Beads
	c.Confirmed += other.Confirmed
	c.Flagged += other.Flagged
	c.ExpectedErrors += other.ExpectedErrors
	c.Unscored += other.Unscored
	if c.Shapes == nil {
		c.Shapes = map[aligner.Shape]int{}
	}
	for shape, count := range other.Shapes {
		c.Shapes[shape] += count
	}
}

// LengthRatio returns the target's characters for each of the source's, in the beads that
// have both sides. It reports false if there are none.
func (c Counts) LengthRatio() (float64, bool) {
	source := c.Texts[aligner.Source].PairedCharacters
	return float64(c.Texts[aligner.Target].PairedCharacters) / float64(max(source, 1)), source > 0
}
