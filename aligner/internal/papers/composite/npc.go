package composite

import (
	"slices"
	"strings"

	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordpair"
)

// npc returns the score of numeric, phonetic and cognate matching (section 4.3): the number
// of a sentence's words that the other sentence has too. Words are compared as they stand
// and then normalised; as strings, and then by dynamic time warping.
func (c *corpora) npc() similarity {
	sl, tl := c.words.Side(c.sl), c.words.Side(c.sl.Other())
	var sounds [2][]string
	for side, corpus := range [2]*token.Corpus{sl, tl} {
		for _, word := range corpus.Types {
			sounds[side] = append(sounds[side], normalised(word))
		}
	}
	// readings[u] are the Han words that a name spells in pinyin.
	readings := make([][]int32, len(sl.Types))
	for _, pair := range c.words.Pairs {
		if ids := [2]int32{pair.Source, pair.Target}; pair.Origin&wordpair.Reading != 0 {
			readings[ids[c.sl]] = append(readings[ids[c.sl]], ids[c.sl.Other()])
		}
	}
	matches := func(u, v int32) bool {
		own, other := &sl.Types[u], &tl.Types[v]
		if own.Class == token.Number || other.Class == token.Number {
			return own.Key == other.Key
		}
		if other.Class == token.Han {
			return slices.Contains(readings[u], v) || own.Key == other.Key && len(own.Key) > len("字")
		}
		// Short words agree by chance, the more so without their vowels, unless they are names.
		const shortWord, shortSound = 3, 3
		if own.Class == token.Word && own.Surface == other.Surface && (own.Capitalised && len(own.Surface) > 1 || len(own.Surface) > shortWord) {
			return true
		}
		a, b := sounds[0][u], sounds[1][v]
		return min(len(a), len(b)) >= shortSound && (own.Capitalised || len(a) > shortSound) && soundAlike(a, b)
	}
	return func(own, other int) float64 {
		count, others := 0.0, c.sentence(c.sl.Other(), other)
		for _, u := range c.sentence(c.sl, own) {
			if slices.ContainsFunc(others, func(v int32) bool { return matches(u, v) }) {
				count++
			}
		}
		return count
	}
}

// indicConsonants spells the consonants from U+0915 on. The other scripts of India keep the
// same order in their blocks. Aspiration is left out, as Latin spellings vary in it.
const indicConsonants = "ccggn" + "ccjjn" + "ttddn" + "ttddnn" + "pfbbm" + "irrlllv" + "sssh"

// normalised returns a word's consonants, in one spelling for the Latin, Greek, Cyrillic and
// Indian scripts.
func normalised(word token.Type) string {
	const longest, indicFirst, indicEnd, block, firstConsonant, nasal = 24, 0x900, 0xD80, 0x80, 0x15, 0x02
	if word.Class != token.Word {
		return ""
	}
	var sound []byte
	for _, r := range wordpair.Skeleton(word.Surface) {
		if at := r%block - firstConsonant; r >= indicFirst && r < indicEnd && at >= 0 && int(at) < len(indicConsonants) {
			r = rune(indicConsonants[at])
		} else if r >= indicFirst && r < indicEnd && r%block == nasal {
			r = 'n'
		}
		if r >= 'a' && r <= 'z' && !strings.ContainsRune("aeiouh", r) && len(sound) < longest {
			sound = append(sound, byte(r))
		}
	}
	return string(sound)
}

// soundAlike allows one difference in five consonants.
func soundAlike(a, b string) bool {
	allowed := min(len(a), len(b)) / 5
	return a == b || a[0] == b[0] && max(len(a)-len(b), len(b)-len(a)) <= allowed+1 && warpingDistance(a, b) <= allowed
}

// warpingDistance is the fewest unequal letters that must be set against each other, when a
// letter may stand against a run of letters.
func warpingDistance(a, b string) int {
	far := len(a) + len(b)
	row := slices.Repeat([]int{far}, len(b)+1)
	for i := range len(a) {
		diagonal := far
		if i == 0 {
			diagonal = 0
		}
		for j := range len(b) {
			best := min(diagonal, row[j], row[j+1])
			if a[i] != b[j] {
				best++
			}
			diagonal, row[j+1] = row[j+1], best
		}
	}
	return row[len(b)]
}
