package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/corpus"
	"beadline/session/format/text"
	"beadline/session/internal/paths"
)

// ErrNoReview is wrapped by the error for an update of texts that have no review.
var ErrNoReview = errors.New("no review to update")

// UpdateFile carries the review in a file over to the texts as they now are, and closes it
// again. It returns the report, a sentence a line. A text whose path is "" is looked for
// where it was last read.
func (w *Workspace) UpdateFile(ctx context.Context, path string, texts [2]string, reading Reading) ([]string, error) {
	review, err := OpenFile(OpenOptions{}, path)
	if err != nil {
		return nil, err
	}
	lines, err := w.Update(ctx, review, texts, reading)
	return lines, errors.Join(err, review.Close())
}

// UpdateSubject is UpdateFile for the review of a subject. Two texts find their review even
// if one of them has both another name and other content.
func (w *Workspace) UpdateSubject(ctx context.Context, s Subject, options OpenOptions, reading Reading) ([]string, error) {
	if options.Path != "" {
		s = s.KeptAt(options.Path)
	}
	found := w.Find(s)
	texts := [2]string{reading.Alignments.Source.Path, reading.Alignments.Target.Path}
	if s.isPair() {
		texts = [2]string{s.files[0].Path, s.files[1].Path}
	}
	if found.Path == "" {
		var fitting []string
		// Failing a close version, one whose other text is gone will do: the update refuses a stranger.
		for _, fits := range []func(candidate) bool{
			func(c candidate) bool { return s.fixed || w.isVersion(ctx, c, texts, reading) },
			func(c candidate) bool { return c.loosest() == gone },
		} {
			for _, c := range found.ofOneText {
				if fits(c) {
					fitting, found.Swapped = append(fitting, paths.Short(c.path)), c.swapped
				}
			}
			if len(fitting) > 0 {
				break
			}
		}
		switch {
		case len(fitting) == 1:
			found.Path = fitting[0]
		case len(fitting) > 1:
			return nil, fmt.Errorf("%s could each be the review to update; name one with --session", strings.Join(fitting, " and "))
		case s.fixed && paths.Exists(s.places[0]):
			found.Path = s.places[0]
		default:
			return nil, fmt.Errorf("%s: %w; name it with --session, or leave out --update to start one", strings.Join(s.paths(), " and "), ErrNoReview)
		}
	}
	return w.UpdateFound(ctx, found, texts, reading)
}

// TextsChanged reports whether a pair's texts differ from those that its review last read.
// The review of an alignment that holds its own sentences has read none.
func (f Found) TextsChanged(pair corpus.Pair) bool {
	inputs, err := session.ReadInputs(f.Path)
	hashes := []string{paths.Hash(pair.Source), paths.Hash(pair.Target)}
	return err != nil || slices.ContainsFunc(inputs, func(input session.Input) bool {
		isText := paths.Same(input.Path, pair.Source) || paths.Same(input.Path, pair.Target)
		return isText && !slices.Contains(hashes, input.Hash)
	})
}

// UpdateFound is UpdateFile for texts in their subject's order, which may not be the review's.
func (w *Workspace) UpdateFound(ctx context.Context, found Found, texts [2]string, reading Reading) ([]string, error) {
	if found.Swapped {
		texts, reading = swapped(texts, reading)
	}
	return w.UpdateFile(ctx, found.Path, texts, reading)
}

func swapped(texts [2]string, reading Reading) ([2]string, Reading) {
	slices.Reverse(texts[:])
	slices.Reverse(reading.Texts[:])
	return texts, reading
}

// isVersion tells a corrected translation from another one, by trying the update in memory.
func (w *Workspace) isVersion(ctx context.Context, c candidate, texts [2]string, reading Reading) bool {
	review, err := session.OpenReadOnly(c.path)
	if err != nil {
		return false
	}
	if c.swapped {
		texts, reading = swapped(texts, reading)
	}
	report, _, err := w.update(ctx, review, texts, reading)
	// Two translations of one source may share some sentences, but hardly most of them.
	return err == nil && 2*report.Kept > review.Len()
}

// Update is UpdateFile for a review that is open. Each text is read as it was before, but for
// what the reading sets.
func (w *Workspace) Update(ctx context.Context, review *session.Review, texts [2]string, reading Reading) ([]string, error) {
	report, notices, err := w.update(ctx, review, texts, reading)
	if err != nil {
		return nil, err
	}
	w.indexes.Clear() // they have its old inputs
	lines := report.Lines()
	lines[0] = paths.Short(review.Path()) + ": " + lines[0]
	return append(lines, notices...), nil
}

func (w *Workspace) update(ctx context.Context, review *session.Review, files [2]string, reading Reading) (*session.UpdateReport, []string, error) {
	setup := review.Setup()
	var read [2]*text.File
	var inputs [2]session.Input
	var tasks []func() error
	for _, side := range bothSides {
		if at := slices.IndexFunc(setup.Inputs, func(input session.Input) bool { return input.Role == textRoles[side] }); at >= 0 {
			inputs[side] = setup.Inputs[at]
		}
		// A text that is gone, or came through a pipe, stays as the review has it.
		if files[side] == "" && (paths.IsStream(inputs[side].Path) || !paths.Exists(inputs[side].Path)) {
			continue
		}
		path, before, given := cmp.Or(files[side], paths.Short(inputs[side].Path)), review.ReadOptions(side), reading.Texts[side]
		options := text.Options{Presplit: before.Presplit || given.Presplit, Footnotes: before.Footnotes || given.Footnotes,
			Language: cmp.Or(given.Language, before.Language), Encoding: cmp.Or(given.Encoding, before.Encoding)}
		inputs[side].Path = path
		tasks = append(tasks, func() (err error) {
			if hash := paths.Hash(path); options == before && hash != "" && hash == inputs[side].Hash {
				return nil
			}
			if read[side], err = w.ReadText(ctx, path, options, reading.Progress); err == nil {
				inputs[side] = textInput(side, read[side], options)
			}
			return err
		})
	}
	if len(tasks) == 0 {
		return nil, nil, fmt.Errorf("%s has no texts where it last read them; name them with --src and --tgt", paths.Short(review.Path()))
	}
	if err := Together(ctx, tasks...); err != nil {
		return nil, nil, err
	}
	revised := session.Texts{Bitext: new(aligner.Bitext)}
	var notices []string
	for _, side := range bothSides {
		if inputs[side].Role != "" {
			revised.Inputs = append(revised.Inputs, inputs[side])
		}
		if file := read[side]; file != nil {
			*revised.Bitext.Side(side), notices = file.Text, append(notices, file.Notices...)
			revised.Split = revised.Split || file.Split
		} else {
			revised.Split = revised.Split || setup.Split
		}
	}
	report, err := review.Update(ctx, revised, reading.Progress)
	return report, notices, err
}
