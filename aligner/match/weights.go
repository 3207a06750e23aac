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
		titles:       features{0.15, 1.79, 0.16, 0.19, -0.60, -0.64, -1.31, 0.52, -0.01, -1.09},
		passages:     features{0.60, -1.05, 2.05, 0.53, -0.55, -0.08, -0.62, 0.83, -0.69, -1.03},
		bareTitles:   features{0.60, -1.05, 2.44, 3.91, 0.67, -2.51, -1.42, 1.99, -0.37, -3.76},
		barePassages: features{1.34, -3.75, 3.87, 4.58, 0.23, -3.07, -2.35, 2.18, -1.71, -3.75},
	}
}
