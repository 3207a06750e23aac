// Package noquery keeps Bubble Tea from asking the terminal for its background colour at
// start-up. A terminal that never answers would stall every command for five seconds.
//
// Bubble Tea asks in its init, unless Lip Gloss has been told the answer. This init runs
// first: Go initialises the packages whose imports are ready in the order of their paths,
// this one needs only Lip Gloss, and "beadline" sorts before "github.com".
package noquery

import "github.com/charmbracelet/lipgloss"

// The value is a guess, so no colour may depend on it.
func init() { lipgloss.SetHasDarkBackground(true) }
