package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/internal/wording"
)

// Annotated is one document as each of several annotators aligned it.
type Annotated struct {
	Name string
	// Versions are in the order of the annotators. If one has the texts, all do.
	Versions []*format.Document
	// Err says why the document cannot be compared.
	Err error
}

// Alignments returns the beads of each version.
func (a Annotated) Alignments() []aligner.Alignment {
	alignments := make([]aligner.Alignment, len(a.Versions))
	for k, version := range a.Versions {
		alignments[k] = version.Beads
	}
	return alignments
}

// Sizes returns the number of sentences on each side, or zeros if the texts are not known.
func (a Annotated) Sizes() (sizes [2]int) {
	if bitext := a.Versions[0].Bitext; bitext != nil {
		sizes[aligner.Source], sizes[aligner.Target] = bitext.Size()
	}
	return sizes
}

// ReadVersions reads alignments of the same texts.
func (w *Workspace) ReadVersions(ctx context.Context, reading Reading, files ...string) ([]*format.Document, error) {
	if first := slices.Index(files, text.StdinPath); first >= 0 && slices.Contains(files[first+1:], text.StdinPath) {
		return nil, UsageError{errors.New("standard input can give only one of the alignments")}
	}
	versions, tasks := make([]*format.Document, len(files)), make([]func() error, len(files))
	for k, path := range files {
		tasks[k] = func() (err error) {
			versions[k], err = w.ReadAlignment(ctx, path, reading.Alignments)
			return err
		}
	}
	if err := Together(ctx, tasks...); err != nil {
		return nil, err
	}
	return versions, w.checkVersions(versions)
}

// checkVersions holds each version against one that has the texts, and then gives all of them the texts.
func (w *Workspace) checkVersions(versions []*format.Document) error {
	model := max(slices.IndexFunc(versions, func(v *format.Document) bool { return v.Bitext != nil }), 0)
	for k, version := range versions {
		if k == model {
			continue
		}
		if err := w.CheckComparable(versions[min(k, model)], versions[max(k, model)]); err != nil {
			return err
		}
		versions[model].Notices = nil // they have been told
		version.Bitext = cmp.Or(version.Bitext, versions[model].Bitext)
	}
	for _, version := range versions {
		if checked := len(version.Beads.Confirmed()); checked < len(version.Beads) && IsReview(version.Inputs[0]) {
			w.Warn(fmt.Sprintf("%s: only %d of %s are confirmed; where two reviews keep the aligner's beads, they agree without anyone having looked",
				version.Inputs[0], checked, wording.Count(len(version.Beads), "bead")))
		}
	}
	return nil
}

// Annotations reads the folders of several annotators, a document at a time: from each its
// review, else its gold, else another alignment. It warns of the documents that not all have.
func (w *Workspace) Annotations(ctx context.Context, reading Reading, folders ...string) (iter.Seq[Annotated], error) {
	scans := make([]alignmentFolder, len(folders))
	var names []string
	for k, folder := range folders {
		var err error
		if scans[k], err = scanAlignments(folder); err != nil {
			return nil, err
		}
		names = append(names, scans[k].names()...)
	}
	slices.Sort(names)
	return func(yield func(Annotated) bool) {
		for _, name := range slices.Compact(names) {
			document := Annotated{Name: name, Versions: make([]*format.Document, len(folders))}
			var lacking []string
			for k, scan := range scans {
				var err error
				if document.Versions[k], err = w.readFirst(ctx, reviewFirst(scan.golds(name)), reading.Alignments); err != nil {
					document.Err = cmp.Or(document.Err, err)
				} else if document.Versions[k] == nil {
					lacking = append(lacking, folders[k])
				}
			}
			switch {
			case document.Err != nil:
			case len(lacking) == 0:
				document.Err = w.checkVersions(document.Versions)
			case len(lacking) < len(folders):
				w.Warn(fmt.Sprintf("%s is left out: there is no alignment of that name in %s", name, strings.Join(lacking, " or ")))
				continue
			default:
				continue
			}
			if ctx.Err() != nil || !yield(document) {
				return
			}
		}
	}, nil
}

func reviewFirst(files []string) []string {
	if at := slices.IndexFunc(files, IsReview); at > 0 {
		files[0], files[at] = files[at], files[0]
	}
	return files
}
