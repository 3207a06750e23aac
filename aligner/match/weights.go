package match

// model holds the weights of the features. Without a dictionary most words of a true pair
// stay unexplained, and two passages on one subject share far more words than two titles,
// so those cases have weights of their own.
type model struct {
	titles, passages, noDictionary features
}

func (m model) weightsFor(words *vocabulary) *features {
	switch {
	case !words.HasDictionary:
		return &m.noDictionary
	case words.passages:
		return &m.passages
	}
	return &m.titles
}

// fitted is the output of: go test ./aligner/match -run Fit -fit -v
func fitted() model {
	return model{
		titles:       features{0.17, 1.86, 0.12, 0.14, -0.64, -0.64, -1.27, 0.51, -0.03, -1.06},
		passages:     features{0.66, -1.06, 2.06, 0.50, -0.59, -0.07, -0.51, 0.85, -0.67, -1.01},
		noDictionary: features{1.01, -1.80, 2.72, 4.94, 0.51, -2.93, -1.28, 2.32, -1.13, -3.79},
	}
}
