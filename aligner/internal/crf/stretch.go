package crf

import (
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/wordmodel"
)

// stretch is some consecutive sentences of each side, to be aligned from end to end.
type stretch struct {
	*profile
	sides [2][]sentence
	texts wordmodel.Texts
	// Running totals of lengths and of words.
	lengths [2][]float64
	words   [2][]int32
	pins    *lattice.Pins
	// times are nil but in subtitles.
	times [2][]onScreen
	// untranslated are the rectangles in which the words deny that anything is translated.
	untranslated []lattice.Box
}

func newStretch(p *profile, sources, targets []sentence, pins *lattice.Pins) *stretch {
	s := &stretch{profile: p, sides: [2][]sentence{sources, targets}, pins: pins}
	s.texts, s.times = textsOf(s.sides), p.clock.timesOf(s.sides)
	for side, sentences := range s.sides {
		lengths, words := make([]float64, len(sentences)+1), make([]int32, len(sentences)+1)
		for id := range sentences {
			lengths[id+1] = lengths[id] + float64(sentences[id].length)
			words[id+1] = words[id] + int32(len(sentences[id].Words))
		}
		s.lengths[side], s.words[side] = lengths, words
	}
	return s
}

func textsOf(sides [2][]sentence) (texts wordmodel.Texts) {
	for side, sentences := range sides {
		texts[side] = make([]wordmodel.Sentence, len(sentences))
		for id := range sentences {
			texts[side][id] = sentences[id].Sentence
		}
	}
	return texts
}

func (s *stretch) end() lattice.Point {
	return lattice.Point{Source: len(s.sides[0]), Target: len(s.sides[1])}
}

func (s *stretch) wordsPerSide(from, to lattice.Point) float32 {
	return float32(s.words[0][to.Source]-s.words[0][from.Source]+s.words[1][to.Target]-s.words[1][from.Target]) / 2
}
