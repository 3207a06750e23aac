package batch

import (
	"context"
	"fmt"

	"beadline/session/workspace"
)

// UpdateTally counts the reviews of a corpus by what became of them.
type UpdateTally struct{ Updated, Unchanged, Failed int }

// Update carries each review of a corpus over to its texts, if they have changed, and passes
// on its report. A review that fails does not stop the rest, and is no error here.
func Update(ctx context.Context, files *workspace.Workspace, reading workspace.Reading, report func(lines []string), failed func(error), args ...string) (UpdateTally, error) {
	var tally UpdateTally
	options := reading.Corpus()
	options.AllTranslations = true
	found, err := findAsReviewed(files, options, args)
	if err != nil {
		return tally, err
	}
	// All are found first, since an update makes the finder read the folder again.
	reviews := make([]workspace.Found, len(found.Pairs))
	for at, pair := range found.Pairs {
		reviews[at] = files.Find(workspace.InCorpus(found.Path, pair))
	}
	for at, pair := range found.Pairs {
		if reviews[at].Path == "" {
			continue
		}
		if !reviews[at].TextsChanged(pair) {
			tally.Unchanged++
			continue
		}
		switch lines, err := files.UpdateFound(ctx, reviews[at], [2]string{pair.Source, pair.Target}, reading); {
		case ctx.Err() != nil:
			return tally, ctx.Err()
		case err != nil:
			tally.Failed++
			failed(fmt.Errorf("%s: %w", pair.Name, err))
		default:
			tally.Updated++
			report(lines)
		}
	}
	return tally, nil
}
