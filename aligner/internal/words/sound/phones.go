package sound

import (
	"strings"
	"unicode/utf8"
)

// Phones is a rough spelling of a word's sound, a byte for each. Lower-case letters sound as
// in English, with hard g. The capitals are
//
//	S  sh, zh     C  ch, ts     T  th     H  the ch of "loch"
//
// and, where the spelling leaves it open,
//
//	B  b or v     G  g or j     J  j, y or h     K  ch or k     W  w, v, o or u
type Phones string

// Of returns the sound of a word that is spelled as token.Plain has it.
func Of(word string) Phones {
	phones, table := make([]byte, 0, 32), letters()
	for at := 0; at < len(word); {
		r, size := utf8.DecodeRuneInString(word[at:])
		sound := ""
		if r < utf8.RuneSelf {
			sound, size = latin(word[at:])
		} else if sound = table[r]; r < 0x250 {
			sound = otherLatin(r)
		} else if at == 0 && (strings.HasPrefix(word, "ντ") || strings.HasPrefix(word, "μπ")) { // Greek for d and b
			sound = ""
		}
		phones, at = appendPhones(phones, sound), at+size
	}
	return Phones(phones)
}

// appendPhones makes one of a doubled sound, and of a stop and the sibilant after it.
func appendPhones(phones []byte, more string) []byte {
	for _, phone := range []byte(more) {
		switch last := len(phones) - 1; {
		case last >= 0 && phones[last] == phone:
		case last >= 0 && phones[last] == 'd' && (phone == 'S' || phone == 'j' || phone == 'J'):
			phones[last] = 'j'
		case last >= 0 && phones[last] == 't' && (phone == 'S' || phone == 'C' || phone == 'K'):
			phones[last] = 'C'
		default:
			phones = append(phones, phone)
		}
	}
	return phones
}

// latin reads the first letters of a text as most languages that use them would.
func latin(text string) (sound string, size int) {
	next := func(at int, letters string) bool { return at < len(text) && strings.IndexByte(letters, text[at]) >= 0 }
	switch first := text[0]; {
	case first < 'a' || first > 'z':
		return "", 1
	case first == 'c' && next(1, "h") && next(2, "rl"):
		return "k", 2
	case next(1, "h") && next(0, "cgkpstwz"):
		const digraphs, sounds = "cgkpstwz", "KhHfSTwS"
		at := strings.IndexByte(digraphs, first)
		return sounds[at : at+1], 2
	case strings.HasPrefix(text, "sch"):
		return "S", 3
	case strings.HasPrefix(text, "tion"):
		return "S", 2
	case strings.HasPrefix(text, "ng") && !next(2, "aeiourl"):
		return "n", 2
	case first == 'c' && next(1, "eiy"):
		return "s", 1
	case first == 'g' && next(1, "eiy"):
		return "G", 1
	case first == 'c', first == 'q':
		return "k", 1
	case first == 'j':
		return "J", 1
	case first == 'x':
		return "ks", 1
	}
	return text[:1], 1
}

func otherLatin(r rune) string {
	switch r {
	case 'ß':
		return "s"
	case 'ł':
		return "l"
	case 'đ', 'ð':
		return "d"
	case 'þ':
		return "T"
	case 'ø', 'œ':
		return "o"
	case 'æ':
		return "a"
	}
	return ""
}

// Romanised returns the sound of a syllable in pinyin or as Unicode names it, where h mostly marks a breath.
func Romanised(syllable string) Phones {
	var phones []byte
	for rest := syllable; rest != ""; {
		sound, size := rest[:1], 1
		switch {
		case strings.HasPrefix(rest, "sh"), strings.HasPrefix(rest, "zh"):
			sound, size = "S", 2
		case strings.HasPrefix(rest, "ts"):
			sound, size = "C", 2
		case strings.HasPrefix(rest, "ng"), strings.HasPrefix(rest, "ny"):
			sound, size = "n", 2
		case sound == "c":
			sound = "C"
		case sound == "q":
			sound = "k"
		case sound == "x":
			sound = "H"
		case sound == "h" && len(phones) > 0, sound < "a", sound > "z":
			sound = ""
		}
		phones, rest = appendPhones(phones, sound), rest[size:]
	}
	return Phones(phones)
}

// Pinyin returns the sound of a syllable of Mandarin.
func Pinyin(syllable string) Phones {
	for _, initial := range [...][2]string{{"x", "sh"}, {"q", "ch"}, {"zh", "j"}, {"er", "r"}, {"r", "l"}} {
		if rest, ok := strings.CutPrefix(syllable, initial[0]); ok {
			return Romanised(initial[1] + rest)
		}
	}
	return Romanised(syllable)
}

// Outline returns the classes of the consonants that a word keeps in nearly any script.
// Words that sound alike mostly have outlines that start alike.
func (p Phones) Outline() string {
	outline := make([]byte, 0, len(p))
	for at := range len(p) {
		class := byte(0)
		switch p[at] {
		case 'p', 'b', 'B', 'f':
			class = 'p'
		case 't', 'd', 'T':
			class = 't'
		case 'k', 'g':
			class = 'k'
		case 's', 'z', 'S', 'C', 'j', 'J', 'K', 'G':
			class = 's'
		case 'm', 'n':
			class = 'n'
		case 'l':
			class = 'l'
		case 'r':
			class = 'l'
		}
		if last := len(outline) - 1; class != 0 && (last < 0 || outline[last] != class) {
			outline = append(outline, class)
		}
	}
	return string(outline)
}
