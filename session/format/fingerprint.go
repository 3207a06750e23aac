package format

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"unicode"

	"beadline/aligner"
)

// fingerprint stands for a text, sentence by sentence, in eight bytes each. It is stored, so
// the way to compute it must never change.
type fingerprint []sentencePrint

// sentencePrint sees only letters and digits, so that case, spaces and the style of quotation
// marks do not count.
type sentencePrint struct {
	hash, letters uint16
	// sketch has four bits from each of eight MinHashes of the sentence's n-grams. The share of
	// them on which two sentences agree estimates the share of n-grams that they have in common.
	sketch uint32
}

const (
	sentencePrintSize = 8
	sketchHashes      = 8
	// leastAgreement passes 19 in 20 sentences with a mended letter, and one unrelated sentence in 10,000.
	leastAgreement = 5
)

func fingerprintOf(t *aligner.Text) fingerprint {
	prints := make(fingerprint, len(t.Sentences))
	for id, sentence := range t.Sentences {
		prints[id] = printOf(sentenceLine(sentence))
	}
	return prints
}

func printOf(sentence string) sentencePrint {
	const fnvBasis, fnvPrime, golden, firstIdeograph = 2166136261, 16777619, 0x9E3779B97F4A7C15, 0x2E80
	hash, letters, gram := uint32(fnvBasis), 0, uint64(0)
	var highest [sketchHashes]uint32
	for _, r := range sentence {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			continue
		}
		r = unicode.ToLower(r)
		hash, letters = (hash^uint32(r))*fnvPrime, letters+1
		// An n-gram is three letters or two ideographs, of 21 bits each.
		if gram = (gram<<21 | uint64(r)) & (1<<63 - 1); r >= firstIdeograph {
			gram &= 1<<42 - 1
		}
		mixed := gram
		for k := range highest {
			mixed = (mixed ^ mixed>>31 + 1) * golden
			highest[k] = max(highest[k], uint32(mixed>>32))
		}
	}
	p := sentencePrint{hash: uint16(hash>>16 ^ hash), letters: uint16(min(letters, math.MaxUint16))}
	for _, value := range highest {
		p.sketch = p.sketch<<4 | value&15
	}
	return p
}

// MarshalText implements encoding.TextMarshaler.
func (f fingerprint) MarshalText() ([]byte, error) {
	data := make([]byte, 0, sentencePrintSize*len(f))
	for _, p := range f {
		data = binary.BigEndian.AppendUint16(binary.BigEndian.AppendUint16(data, p.hash), p.letters)
		data = binary.BigEndian.AppendUint32(data, p.sketch)
	}
	return base64.StdEncoding.AppendEncode(nil, data), nil
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (f *fingerprint) UnmarshalText(encoded []byte) error {
	data, err := base64.StdEncoding.AppendDecode(nil, encoded)
	if err != nil || len(data)%sentencePrintSize != 0 {
		return errors.New("not a fingerprint")
	}
	for *f = nil; len(data) > 0; data = data[sentencePrintSize:] {
		*f = append(*f, sentencePrint{binary.BigEndian.Uint16(data), binary.BigEndian.Uint16(data[2:]), binary.BigEndian.Uint32(data[4:])})
	}
	return nil
}

// textChange is how a text differs from its fingerprint.
type textChange struct {
	// corrected lists the sentences that read differently.
	corrected []int
	// added is how many more sentences there are now. It may be negative.
	added int
	// renumbered is set if an index may no longer mean the sentence that it did.
	renumbered bool
}

// changeTo tells corrections, which leave each sentence its index, from all other changes.
func (f fingerprint) changeTo(now fingerprint) textChange {
	change, size := textChange{added: len(now) - len(f)}, min(len(f), len(now))
	differs := func(id int) bool { return id >= 0 && id < size && f[id] != now[id] }
	displaced := map[sentencePrint]bool{}
	for id := range size {
		if differs(id) {
			change.corrected, displaced[f[id]] = append(change.corrected, id), true
		}
	}
	changes := len(change.corrected)
	change.renumbered = change.added < 0 || change.added > 0 && changes > 0 || changes > 1 && 2*changes > size ||
		slices.ContainsFunc(change.corrected, func(id int) bool { return displaced[now[id]] || !f[id].resembles(now[id]) })
	return change
}

func (c textChange) isNone() bool { return len(c.corrected) == 0 && c.added == 0 }

// resembles allows for a mended word. A moved boundary shows in the length: more than three
// letters, or a tenth of a long sentence.
func (p sentencePrint) resembles(other sentencePrint) bool {
	agreed := 0
	for k := range sketchHashes {
		if (p.sketch^other.sketch)>>(4*k)&15 == 0 {
			agreed++
		}
	}
	longer, shorter := max(p.letters, other.letters), min(p.letters, other.letters)
	return agreed >= leastAgreement && longer-shorter <= max(3, longer/10)
}
