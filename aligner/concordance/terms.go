package concordance

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/internal/wordbreak"
	"beadline/aligner/internal/words/token"
)

// A term is a few words in a row, or a few characters of an unspaced script, which may be a
// translation. Its length is in parts of maxTermLength, so that it is at most 3 words, 4 Han
// characters or 12 letters of kana or Thai. Longer ones are rare, and cost time to count.
const (
	maxTermLength = 12
	wordLength    = 4
	hanLength     = 3
)

// termID is a hash of a term's stems. At 64 bits, two terms of a corpus all but never share one.
type termID uint64

// The constants of the FNV-1a hash.
const hashStart, hashPrime termID = 14695981039346656037, 1099511628211

func hashOf(text string) termID {
	id := hashStart
	for at := range len(text) {
		id = (id ^ termID(text[at])) * hashPrime
	}
	return id
}

// unit is a word, or a character of an unspaced script.
type unit struct {
	wordbreak.Word
	id     termID
	length int
	// continues is set if a term may run on from the unit before.
	continues bool
}

// term is the units from first to last of a text.
type term struct {
	id          termID
	first, last int
}

// termReader finds the terms of one text after another. It belongs to one goroutine.
type termReader struct {
	stems map[aligner.Language]map[string]termID
	text  string
	units []unit
}

func newTermReader() *termReader {
	return &termReader{stems: map[aligner.Language]map[string]termID{}}
}

func stemOf(language aligner.Language, word string) string {
	return token.Stem(language, token.Lower(word))
}

// read takes one side of a bead as the text.
func (r *termReader) read(document *Document, bead int, side aligner.Side) {
	language := document.Bitext.Side(side).Language
	stems := r.stems[language]
	if stems == nil {
		stems = map[string]termID{}
		r.stems[language] = stems
	}
	r.text, r.units = document.text(bead, side), r.units[:0]
	for word := range wordbreak.All(r.text) {
		u, spelling := unit{Word: word, length: wordLength}, r.text[word.Start:word.End]
		if word.Unspaced {
			u.id, u.length = hashOf(spelling), 1
			if first, _ := utf8.DecodeRuneInString(spelling); first >= 0x3400 && (first <= 0x9fff || unicode.Is(unicode.Han, first)) {
				u.length = hanLength
			}
		} else if u.id = stems[spelling]; u.id == 0 {
			u.id = hashOf(stemOf(language, spelling))
			stems[strings.Clone(spelling)] = u.id
		}
		if len(r.units) > 0 {
			before := r.units[len(r.units)-1]
			gap := r.text[before.End:word.Start]
			u.continues = before.Unspaced == word.Unspaced && (gap == "" || !word.Unspaced && (gap == " " || gap == "-"))
		}
		r.units = append(r.units, u)
	}
}

// termsAt yields the terms that start with a unit, the shortest first.
func (r *termReader) termsAt(first int) iter.Seq[term] {
	return func(yield func(term) bool) {
		id, length := r.units[first].id, r.units[first].length
		for last := first; length <= maxTermLength && yield(term{id, first, last}); {
			if last++; last == len(r.units) || !r.units[last].continues {
				return
			}
			id, length = (id*hashPrime)^r.units[last].id, length+r.units[last].length
		}
	}
}

func (r *termReader) span(t term) Span { return Span{r.units[t.first].Start, r.units[t.last].End} }
