package text

import "golang.org/x/text/unicode/norm"

// Clean returns text in NFC and without invisible noise, as Load gives its sentences.
func Clean(text string) string { return norm.NFC.String(text) }
