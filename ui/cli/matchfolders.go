package cli

import (
	"bytes"
	"context"
	"fmt"

	"beadline/session/batch"
	"beadline/session/corpus"
)

// doubtfulPair is the probability below which a pair of documents is pointed out, since the list has no place for it.
const doubtfulPair = 0.95

// matchFolders pairs the documents of two folders, and writes the list that package corpus reads.
func (p *program) matchFolders(ctx context.Context, flags *matchFlags, folders [2]string) error {
	list := flags.output.path
	if list != "" {
		if err := checkFolderOf(list); err != nil {
			return err
		}
	}
	loaded, err := p.loadAligner(ctx, &flags.dictionaries)
	if err != nil {
		return err
	}
	openings, err := batch.ReadOpenings(ctx, p.files, flags.reading.settings(), folders, list, p.showProgress)
	if err != nil {
		return err
	}
	result, err := p.pair(ctx, flags.method, loaded, &openings.Bitext, "document")
	if err != nil {
		return err
	}

	var pairs, strays []corpus.Pair
	for _, bead := range result.Beads {
		var ends [2]string
		for _, side := range bothSides {
			for _, id := range bead.Side(side) {
				ends[side] = openings.Paths[side][id]
			}
		}
		if pair := (corpus.Pair{Source: ends[0], Target: ends[1]}); bead.Paired() {
			pairs = append(pairs, pair)
		} else {
			strays = append(strays, pair)
		}
		if bead.Paired() && bead.Scored && bead.Probability < doubtfulPair {
			p.note("check %s and %s: their probability is %.2f", ends[0], ends[1], bead.Probability)
		}
	}
	if len(pairs) == 0 {
		return fmt.Errorf("no document of %s seems to be translated in %s; a lower --threshold or a dictionary (--dict FILE) may find some", folders[0], folders[1])
	}
	var out bytes.Buffer
	if err := corpus.WriteList(&out, append(pairs, strays...)); err != nil {
		return err
	}
	return p.writeResult(ctx, flags.output.destination, out.Bytes())
}
