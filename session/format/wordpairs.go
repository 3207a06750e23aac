package format

import (
	"errors"
	"fmt"
)

func wordPairsCodec() codec {
	return codec{
		Info: Info{
			Name: WordPairs, Description: "word pairs learned from the text, which --dict reads back",
			Extensions: []string{".words.tsv", ".words"},
		},
		aliases: []Name{"words", "word-pairs", "dict", "lexicon"},
		write:   writeWordPairs,
		// It is not an alignment, so no bead is missed from it.
		holds: holdsEverything,
	}
}

func writeWordPairs(out *export) error {
	if len(out.options.WordPairs) == 0 {
		return errors.New("no word pairs were learned, so there is nothing to write; that takes a longer text")
	}
	const leastWeight = 0.001 // a weight that rounds to 0 would not be read back
	var data []byte
	for _, pair := range out.options.WordPairs {
		data = fmt.Appendf(data, "%s\t%s\t%.3f\n", oneCell(pair.Source), oneCell(pair.Target), min(max(pair.Weight, leastWeight), 1))
	}
	out.setMain(data)
	return nil
}
