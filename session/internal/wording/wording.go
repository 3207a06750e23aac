// Package wording phrases numbers for messages.
package wording

import "fmt"

// Count returns "1 bead" or "2 beads".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
