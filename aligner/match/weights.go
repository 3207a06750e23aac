package match

// model holds the weights of the features. Without a dictionary most words of a true pair
// stay unexplained, so that case has weights of its own.
type model struct {
	withDictionary, without features
}

func (m model) weightsFor(words *vocabulary) *features {
	if words.HasDictionary {
		return &m.withDictionary
	}
	return &m.without
}

// fitted is the output of: go test ./aligner/match -run Fit -fit -v
func fitted() model {
	return model{
		withDictionary: features{0.17, 1.87, 0.12, 0.13, -0.64, -0.64, -1.27, 0.51, -0.03, -1.07},
		without:        features{1.05, -1.24, 2.37, 3.99, 0.60, -2.91, -1.16, 2.53, -1.27, -4.03},
	}
}
