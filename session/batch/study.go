package batch

import (
	"beadline/aligner/concordance"
	"beadline/aligner/stats"
	"beadline/session"
)

// Searchable returns a document that has been loaded as a concordance takes it.
func (l Loaded) Searchable() *concordance.Document {
	return &concordance.Document{Name: l.Name, Bitext: l.Document.Bitext, Beads: l.Document.Beads}
}

// Counts describes a document that has been loaded. A review's errors are those that its screen expects.
func (l Loaded) Counts() stats.Counts {
	counts := stats.Count(l.Document.Bitext, l.Document.Beads)
	if l.Basis == FromReview {
		// Only the review knows which beads the user has edited, and so vouches for.
		if progress, err := session.Summarize(l.Path); err == nil {
			counts.ExpectedErrors, counts.Unscored = progress.ExpectedErrors, progress.Unscored
		}
	}
	return counts
}
