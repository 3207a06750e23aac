package match

// model holds the weights of the features. Without a dictionary most words of a true pair
// stay unexplained, and two passages on one subject share far more words than two titles,
// so those cases have weights of their own.
type model struct {
	titles, passages features
	// The bare ones are for lists with no dictionary.
	bareTitles, barePassages features
}

func (m model) weightsFor(words *vocabulary) *features {
	switch {
	case words.HasDictionary && words.passages:
		return &m.passages
	case words.HasDictionary:
		return &m.titles
	case words.passages:
		return &m.barePassages
	}
	return &m.bareTitles
}

// fitted is the output of: go test ./aligner/match -run Fit -fit -v
func fitted() model {
	return model{
		titles:       features{0.10, 0.78, 1.01, 0.71, 1.09, -2.92, -2.85, 0.06, 1.18, -0.57, -3.13},
		passages:     features{2.37, -3.17, 3.72, -0.07, 1.09, -3.10, -2.88, 0.19, 1.98, -1.75, -2.77},
		bareTitles:   features{0.74, -0.84, 2.36, 3.07, 0.84, -1.71, -2.35, -0.62, 1.58, -0.96, -3.68},
		barePassages: features{2.61, -4.57, 4.39, 4.05, -0.30, -2.86, -3.15, -0.52, 1.98, -0.69, -3.69},
	}
}
