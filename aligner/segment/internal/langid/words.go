package langid

import (
	"iter"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Words yields the words of a text's prose. It passes over paths, addresses, options and
// identifiers, which belong to no language.
func Words(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for field := range strings.FieldsSeq(norm.NFC.String(text)) {
			if isCode(field) {
				continue
			}
			for word := range strings.FieldsFuncSeq(field, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }) {
				if !yield(word) {
					return
				}
			}
		}
	}
}

func isCode(field string) bool {
	return !strings.ContainsFunc(field, func(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) }) &&
		(strings.ContainsAny(field, `/\_=@$%<>{}0123456789`) || strings.HasPrefix(field, "--"))
}

// feature is the hash of a letter n-gram, or of a whole word.
type feature uint32

// longestGram trades the table's size against telling close languages apart. The ends of a
// word count as letters.
const longestGram = 4

// features visits the features of a word in small letters, with the number
// of letters in each. FNV-1a is the hash.
func features(word string, visit func(f feature, length int)) {
	const basis, prime = 2166136261, 16777619
	var buffer [32]rune
	letters := append(buffer[:0], ' ')
	for _, r := range word {
		letters = append(letters, r)
	}
	letters = append(letters, ' ')
	for start := range letters {
		hash := feature(basis)
		for k, r := range letters[start:] {
			if k >= longestGram && start > 0 {
				break
			}
			hash = (hash ^ feature(r)) * prime
			// Every Latin alphabet has the ASCII letters, so one alone says little and costs much.
			if k == 0 && r <= unicode.MaxASCII || k >= longestGram && start+k < len(letters)-1 {
				continue
			}
			visit(hash, k+1)
		}
	}
}
