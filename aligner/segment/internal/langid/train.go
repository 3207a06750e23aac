package langid

import (
	"cmp"
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
)

// Sample is what one language's profile is made from. A language with two scripts has two.
type Sample struct {
	Language aligner.Language
	// Prose gives the function words and endings.
	Prose string
	// Vocabulary, a list of words, widens the profile beyond the topics of Prose. It may be empty.
	Vocabulary string
}

const (
	// profileSize trades the table's size against accuracy on short texts.
	profileSize = 3000
	// rareShare is the share of words taken to have a feature that a profile lacks. A lower one
	// trusts the sample's topics more.
	rareShare = 1.0 / 2000
	// vocabularyShare is the word list's part in a profile that also has ample prose.
	vocabularyShare = 0.25
	// ampleProse is the number of words that is trusted as a sample of running text.
	ampleProse = 2000
)

// Encode makes the table of profiles. The first sample must be English.
func Encode(samples []Sample) []byte {
	var tags []string
	postings := make(map[feature][]byte)
	for index, sample := range samples {
		tags = append(tags, string(sample.Language))
		shares := sample.shares()
		ranked := slices.SortedFunc(maps.Keys(shares), func(a, b feature) int {
			return cmp.Or(cmp.Compare(shares[b], shares[a]), cmp.Compare(a, b))
		})
		for _, f := range ranked[:min(len(ranked), profileSize)] {
			postings[f] = append(postings[f], byte(index), byte(math.Round(weightScale*math.Log1p(shares[f]/rareShare))))
		}
	}
	data := binary.LittleEndian.AppendUint32([]byte(strings.Join(tags, " ")+"\n"), uint32(len(postings)))
	var all []byte
	addRow := func(f feature) {
		data = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(data, uint32(f)), uint32(len(all)/2))
		all = append(all, postings[f]...)
	}
	for _, f := range slices.Sorted(maps.Keys(postings)) {
		addRow(f)
	}
	clear(postings)
	addRow(math.MaxUint32)
	return append(data, all...)
}

// Train is Encode for profiles that are used at once.
func Train(samples []Sample) *Profiles { return open(string(Encode(samples))) }

// shares gives how often each feature occurs in a word of typical length.
func (s Sample) shares() map[feature]float64 {
	prose, words := countFeatures(s.Prose)
	vocabulary, entries := countFeatures(s.Vocabulary)
	part := vocabularyShare * min(1, entries/ampleProse)
	if words < ampleProse {
		part = 0.6 // about the share of content words in running text
	}
	for f := range prose {
		prose[f] *= 1 - part
	}
	for f, share := range vocabulary {
		prose[f] += float64(part * share) // rounded, so that no processor fuses the two steps
	}
	return prose
}

// countFeatures leaves out names, which are foreign as often as not, and scales the counts to
// a word of typicalFeatures, so that a language of long words has no advantage.
func countFeatures(text string) (shares map[feature]float64, words float64) {
	const typicalFeatures = 16
	shares = make(map[feature]float64)
	total := 0.0
	for word := range Words(text) {
		if first, _ := utf8.DecodeRuneInString(word); unicode.IsUpper(first) {
			continue
		}
		words++
		features(strings.ToLower(word), func(f feature, _ int) { shares[f]++; total++ })
	}
	for f := range shares {
		shares[f] *= typicalFeatures / total
	}
	return shares, words
}
