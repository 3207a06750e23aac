package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"beadline/session/batch"
	"beadline/session/workspace"
)

// update is --update. It prints the report, and returns it for the first screen too.
func (p *program) update(ctx context.Context, flags *rootFlags, args []string) (report []string, err error) {
	switch {
	case flags.review.readOnly:
		return nil, usagef("--update changes the review, so it does not go with --read-only")
	case slices.ContainsFunc(args, isStream):
		return nil, usagef("save the texts in files first, so that their review can be found and updated")
	}
	reading := p.withProgress(&flags.reading)
	tell := func(lines []string) {
		p.endProgress()
		fmt.Fprintln(p.stdout, strings.Join(lines, "\n"))
		report = append(report, strings.Join(lines, " "))
	}
	if batch.IsCorpus(args...) {
		tally, err := batch.Update(ctx, p.files, reading, tell, p.fail, args...)
		if err != nil {
			return nil, err
		}
		report = nil // the list of pairs has room for only the sum
		tell([]string{fmt.Sprintf("Updated %s; the texts of %d had not changed.", count(tally.Updated, "review"), tally.Unchanged)})
		if tally.Failed > 0 {
			err = fmt.Errorf("%s could not be updated", count(tally.Failed, "review"))
		}
		return report, err
	}
	if len(args) == 1 && workspace.IsReview(args[0]) {
		lines, err := p.files.UpdateFile(ctx, args[0], flags.reading.paths, reading)
		if err == nil {
			tell(lines)
		}
		return report, err
	}
	subjects := []workspace.Subject{workspace.File(args[0])}
	if len(args) > 1 {
		subjects = workspace.Translations(args[0], args[1:]...)
	}
	var unreviewed error
	for _, subject := range subjects {
		switch lines, err := p.files.UpdateSubject(ctx, subject, flags.review.options(), reading); {
		case errors.Is(err, workspace.ErrNoReview): // a translation may have been added since
			unreviewed = cmp.Or(unreviewed, err)
		case err != nil:
			return nil, err
		default:
			tell(lines)
		}
	}
	if report == nil {
		return nil, unreviewed
	}
	return report, nil
}
