package wordpair

import (
	"strings"

	"beadline/aligner"
	"beadline/aligner/internal/words/sound"
	"beadline/aligner/internal/words/token"
)

// A word of one syllable has so many homophones that it says little.
const (
	loanWeight, syllableWeight = 2.0, 0.1
)

// addChineseLoans pairs Han words with the Korean or Vietnamese words that read their characters.
func (l *Lexicon) addChineseLoans(found *pairList, han aligner.Side) {
	other := l.Side(han.Other())
	readings := sound.HanReadings(other.Language)
	if readings == nil {
		return
	}
	// Korean keys are the first two syllables of a word; a Vietnamese word may be one token or two.
	separator := ""
	if other.Language.Base() == "vi" {
		separator = " "
	}
	for id, word := range l.Side(han).Types {
		if word.Class != token.Han {
			continue
		}
		link := func(key string, weight float32) {
			if loan, ok := other.Find(key); ok {
				found.add(han, int32(id), loan, weight, Sound)
			}
		}
		before := ""
		for _, character := range word.Key {
			for syllable := range strings.FieldsSeq(readings[character]) {
				link(syllable, syllableWeight)
				for first := range strings.FieldsSeq(before) {
					link(first+separator+syllable, loanWeight)
				}
			}
			before = readings[character]
		}
	}
}
