package segment

import (
	"strings"

	"github.com/clipperhouse/uax29/v2/sentences"

	"beadline/aligner"
)

// Sentences cuts one paragraph into sentences.
func Sentences(paragraph string, _ aligner.Language) []string {
	var found []string
	for iterator := sentences.FromString(paragraph); iterator.Next(); {
		if sentence := strings.TrimSpace(iterator.Value()); sentence != "" {
			found = append(found, sentence)
		}
	}
	return found
}
