package wordpair

import (
	"iter"
	"strconv"
	"strings"

	"beadline/aligner"
	"beadline/aligner/internal/words/token"
)

const (
	smallNumbers = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
	tens         = "- - twenty thirty forty fifty sixty seventy eighty ninety"
	ordinals     = "- first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
	months       = "- january february march april may june july august september october november december"
)

// addNumberWords pairs the other side's numbers with the English words that spell them.
func (l *Lexicon) addNumberWords(found *pairList, english aligner.Side) {
	words := l.Side(english)
	for id, number := range l.Side(english.Other()).Types {
		if number.Class != token.Number {
			continue
		}
		for name, weight := range numberNames(number.Key) {
			if word, ok := words.Find(token.Stem("en", name)); ok {
				found.add(english, word, int32(id), weight, Identical)
			}
		}
	}
}

// numberNames yields the English words that may stand for some digits, each with its weight.
func numberNames(digits string) iter.Seq2[string, float32] {
	return func(yield func(string, float32) bool) {
		value, err := strconv.Atoi(digits)
		if err != nil {
			return
		}
		names := spellNumber(value)
		for _, name := range names {
			if !yield(name, 1/float32(len(names))) {
				return
			}
		}
		if value >= 1 && value <= 12 && yield(strings.Fields(ordinals)[value], 0.3) {
			yield(strings.Fields(months)[value], 0.3)
		}
	}
}

func spellNumber(value int) []string {
	unit, name := 0, ""
	switch {
	case value < 20:
		return strings.Fields(smallNumbers)[value : value+1]
	case value < 100:
		unit = 10
	case value < 1e3:
		unit, name = 100, "hundred"
	case value < 1e6:
		unit, name = 1e3, "thousand"
	case value < 1e9:
		unit, name = 1e6, "million"
	default:
		unit, name = 1e9, "billion"
	}
	var names []string
	if name == "" {
		names = append(names, strings.Fields(tens)[value/unit])
	} else {
		names = append(spellNumber(value/unit), name)
	}
	if value%unit > 0 {
		names = append(names, spellNumber(value%unit)...)
	}
	return names
}
