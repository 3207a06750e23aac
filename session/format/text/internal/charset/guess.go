package charset

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Guess is the likeliest encoding of some bytes.
type Guess struct {
	Charset
	// Unsure is set when the text is unlikely even so, or when there is a rival.
	Unsure bool
	// Rival is an encoding that gives other text and is nearly as likely, if there is one.
	Rival string
}

// reading is the sample as one encoding gives it. Its cost is its surprise in bits under a
// rough model of that encoding's languages. All readings explain the same bytes, so the
// difference of two costs is the logarithm of the odds between them.
type reading struct {
	Charset
	text string
	cost float64
}

const (
	// sureMargin is the lead over any other text that makes a guess sure: odds of 1,000 to 1,
	// if the models were exact.
	sureMargin = 10
	// worstFit is the cost for each byte beyond ASCII above which no model fits. Random bytes cost 8
	// at the least, and text in a known language under 7.
	worstFit = 9
	// declaredLead is the head start of an encoding that the file declares.
	declaredLead = 40
)

// Legacy guesses among the encodings that came before Unicode. The file may declare one,
// which is believed unless the bytes speak clearly against it.
func Legacy(data []byte, declared string) Guess {
	sample := sampleOf(data)
	readings := append(readAsIdeographs(sample), readAsAlphabets(sample)...)
	own, isDeclared := Named(declared)
	if isDeclared = isDeclared && own.Name != UTF8 && !own.IsWide(); isDeclared {
		at := slices.IndexFunc(readings, func(r reading) bool { return r.Name == own.Name })
		if at < 0 {
			return Guess{Charset: own}
		}
		readings[at].cost -= declaredLead
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(a.cost, b.cost) })
	best := readings[0]
	guess := Guess{Charset: best.Charset}
	if isDeclared && best.Name == own.Name {
		return guess
	}
	for _, other := range readings[1:] {
		if other.text != best.text && other.cost < best.cost+sureMargin {
			guess.Unsure, guess.Rival = true, other.Name
			break
		}
	}
	high := countHigh(sample)
	beyondASCII := best.cost - asciiCost*float64(len(sample)-high)
	guess.Unsure = guess.Unsure || beyondASCII > worstFit*float64(high)+2*sureMargin
	return guess
}

// sampleOf takes the first stretches that go beyond ASCII, and each later one with a byte not
// seen before, since one rare letter may be all that tells two code pages apart. Stretches
// end at a byte below '0', which is inside a character in no legacy encoding.
func sampleOf(data []byte) []byte {
	const enough, shortest, longest = 6 << 10, 48, 1 << 10
	var sample []byte
	var seen [256]bool
	for len(data) > 0 {
		end := min(shortest, len(data))
		for end < len(data) && data[end-1] >= '0' {
			end++
		}
		stretch, wanted := data[:min(end, longest)], false
		for _, b := range stretch {
			if b >= utf8.RuneSelf && (!seen[b] || len(sample) < enough) {
				seen[b], wanted = true, true
			}
		}
		if wanted {
			sample = append(append(sample, stretch...), '\n')
		}
		data = data[end:]
	}
	return sample
}

func countHigh(data []byte) int {
	high := 0
	for _, b := range data {
		high += int(b >> 7)
	}
	return high
}

// MostlyUTF8 reports whether data is UTF-8 but for some damage. In a legacy encoding at most
// a third of the sequences are valid by chance.
func MostlyUTF8(data []byte) bool {
	valid, invalid := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			invalid++
		}
		data = data[size:]
	}
	return valid >= 2*invalid && valid > 2
}

// Wide recognises UTF-16 that has no byte-order mark: nearly all of it must be everyday characters.
func Wide(data []byte) (Charset, bool) {
	const enough = 4 << 10
	data = data[:min(len(data), enough)]
	var best Charset
	bestScore, isCommonHan := 0, commonHan()
	for _, name := range []string{UTF16LE, UTF16BE} {
		c := mustName(name)
		total, everyday, ascii := 0, 0, 0
		for _, r := range string(c.Decode(data)) {
			total++
			if isEveryday(r, isCommonHan) {
				everyday++
				if r < utf8.RuneSelf {
					ascii++
				}
			}
		}
		if 100*everyday >= 85*total && everyday+ascii > bestScore {
			best, bestScore = c, everyday+ascii
		}
	}
	return best, bestScore > 0
}

func isEveryday(r rune, isCommonHan func(rune) bool) bool {
	switch {
	case r < 0x1100:
		return unicode.IsGraphic(r) || unicode.IsSpace(r)
	case 0x4E00 <= r && r <= 0x9FFF:
		return isCommonHan(r)
	}
	return 0x1E00 <= r && r <= 0x206F || 0x3000 <= r && r <= 0x30FF || 0xAC00 <= r && r <= 0xD7A3 || 0xFF01 <= r && r <= 0xFF9F
}

// IsISO2022JP recognises the seven-bit encoding of Japanese mail by its escape sequences.
func IsISO2022JP(data []byte) bool {
	return bytes.Contains(data, []byte("\x1b$B")) && countHigh(data) == 0
}

// LooksTwiceEncoded reports whether UTF-8 text was once read as Windows-1252 and saved
// again, and gives the offset of the first sign: "Ã©" for "é", "â€™" for "’", "ã€‚" for "。".
func LooksTwiceEncoded(text string) (at int, found bool) {
	const enough = 64 << 10
	text = text[:min(len(text), enough)]
	for _, sign := range []string{"â€", "ã€", "ï¼", "Ã©", "Ã¤", "Ã¼", "Ã¶", "Ã¡", "Ã³", "Ð¾"} {
		if at := strings.Index(text, sign); at >= 0 {
			return at, true
		}
	}
	return 0, false
}
