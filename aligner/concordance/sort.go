package concordance

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"beadline/aligner"
	"beadline/aligner/internal/wordbreak"
)

// Order is a way to sort hits.
type Order string

// The orders. Left and Right go by the nearest word first. ByTranslation puts the commonest
// translation first, and then goes by the right context.
const (
	InText        Order = "text"
	Right         Order = "right"
	Left          Order = "left"
	ByTranslation Order = "translation"
)

// Orders lists every order.
func Orders() []Order { return []Order{InText, Right, Left, ByTranslation} }

// ParseOrder returns the order with a name.
func ParseOrder(name string) (Order, error) {
	if !slices.Contains(Orders(), Order(name)) {
		return "", fmt.Errorf("%q is no order; choose text, left, right or translation", name)
	}
	return Order(name), nil
}

// sortedWords is how far from the match the context counts: further than the eye compares.
const sortedWords = 5

// Sorted returns hits that are in reading order in another. The source's come before the
// target's. Words are in the alphabetical order of their language, which for Chinese is by pinyin.
func Sorted(hits []Hit, order Order) []Hit {
	if order == InText {
		return hits
	}
	type entry struct {
		at, rank int
		key      string
	}
	entries, alphabets := make([]entry, len(hits)), map[aligner.Language]*alphabet{}
	for at, hit := range hits {
		tag := hit.Document.Bitext.Side(hit.Side).Language
		if alphabets[tag] == nil {
			alphabets[tag] = &alphabet{collator: collate.New(language.Make(string(tag)), collate.IgnoreCase), keys: map[string]string{}}
		}
		entries[at] = entry{at: at, key: alphabets[tag].contextKey(hit, order == Left)}
		if order == ByTranslation {
			if entries[at].rank = len(hits); hit.Translation != nil {
				entries[at].rank = hit.Translation.rank
			}
		}
	}
	slices.SortFunc(entries, func(x, y entry) int {
		return cmp.Or(cmp.Compare(hits[x.at].Side, hits[y.at].Side), x.rank-y.rank, strings.Compare(x.key, y.key), x.at-y.at)
	})
	sorted := make([]Hit, len(hits))
	for k, e := range entries {
		sorted[k] = hits[e.at]
	}
	return sorted
}

// alphabet makes the sort keys of one language, and keeps them, since collating is slow.
type alphabet struct {
	collator *collate.Collator
	buffer   collate.Buffer
	keys     map[string]string
}

func (a *alphabet) contextKey(hit Hit, leftwards bool) string {
	left, _, text := hit.Context()
	if leftwards {
		text = left
	}
	var words []string
	for word := range wordbreak.All(text) {
		if words = append(words, text[word.Start:word.End]); !leftwards && len(words) == sortedWords {
			break
		}
	}
	if leftwards {
		slices.Reverse(words)
	}
	var key strings.Builder
	for _, word := range words[:min(len(words), sortedWords)] {
		if a.keys[word] == "" {
			a.buffer.Reset()
			a.keys[word] = string(a.collator.KeyFromString(&a.buffer, word)) + "\x00\x00"
		}
		key.WriteString(a.keys[word])
	}
	return key.String()
}
