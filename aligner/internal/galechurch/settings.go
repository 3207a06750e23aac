// Package galechurch holds the settings of papers/galechurch. Package methods exports them by an alias,
// and apidiff knows a type by its path, so they stay where they were released.
package galechurch

// Settings change the model. The zero value is the default.
type Settings struct {
	// Ratio, if set, is used as c in place of the document's own.
	Ratio float64
	// Variance, if set, is used as s² in place of the paper's.
	Variance float64
	// IgnoreParagraphs takes no evidence from paragraph breaks.
	IgnoreParagraphs bool
}
