package format

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"math"
	"unicode"

	"beadline/aligner"
)

// fingerprint stands for a text, sentence by sentence, in four bytes each. It is stored, so
// the way to compute it must never change.
type fingerprint []sentencePrint

// sentencePrint sees only letters and digits, so that case, spaces and the style of quotation
// marks do not count.
type sentencePrint struct {
	hash, letters uint16
}

const sentencePrintSize = 4

func fingerprintOf(t *aligner.Text) fingerprint {
	prints := make(fingerprint, len(t.Sentences))
	for id, sentence := range t.Sentences {
		hash, letters := uint32(2166136261), 0 // FNV-1a over code points, folded to 16 bits
		for _, r := range sentenceLine(sentence) {
			if unicode.IsLetter(r) || unicode.IsDigit(r) {
				hash, letters = (hash^uint32(unicode.ToLower(r)))*16777619, letters+1
			}
		}
		prints[id] = sentencePrint{uint16(hash>>16 ^ hash), uint16(min(letters, math.MaxUint16))}
	}
	return prints
}

// MarshalText implements encoding.TextMarshaler.
func (f fingerprint) MarshalText() ([]byte, error) {
	data := make([]byte, 0, sentencePrintSize*len(f))
	for _, p := range f {
		data = binary.BigEndian.AppendUint16(binary.BigEndian.AppendUint16(data, p.hash), p.letters)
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
		*f = append(*f, sentencePrint{binary.BigEndian.Uint16(data), binary.BigEndian.Uint16(data[2:])})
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
	change.renumbered = change.added < 0 || change.added > 0 && changes > 0 || changes > 1 && 2*changes > size
	for _, id := range change.corrected {
		// Between unchanged neighbours a sentence may be rewritten. In a run of changes, a
		// boundary may have moved, which shows in the lengths.
		alone := size > 2 && !differs(id-1) && !differs(id+1)
		if displaced[now[id]] || !alone && !f[id].isAboutAsLong(now[id]) {
			change.renumbered = true
		}
	}
	return change
}

// isAboutAsLong allows for a mended word: three letters, or a tenth of a long sentence.
func (p sentencePrint) isAboutAsLong(other sentencePrint) bool {
	longer, shorter := max(p.letters, other.letters), min(p.letters, other.letters)
	return longer-shorter <= max(3, longer/10)
}
