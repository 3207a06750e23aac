package workspace

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beadline/session"
	"beadline/session/internal/paths"
)

// CopyPath suggests a file for SaveAs that is not taken: beside the review, or in the home
// folder if the review cannot be saved where it is.
func CopyPath(review *session.Review) string {
	folder, name := ".", "review"
	if path := review.Path(); path != "" {
		folder, name = filepath.Dir(path), strings.TrimSuffix(filepath.Base(path), session.Extension)+"-copy"
	}
	if home, err := os.UserHomeDir(); err == nil && review.SaveError() != nil {
		folder = home
	}
	places := placesIn(folder, name)
	return paths.Short(places[max(0, slices.IndexFunc(places, func(path string) bool { return !paths.Exists(path) }))])
}

// SaveAs carries a review on in a new file, or under its own name in another folder. It
// replaces nothing.
func SaveAs(review *session.Review, path string) error {
	if path == "" {
		return errors.New("name a file to save the review in")
	}
	if paths.IsFolder(path) {
		path = filepath.Join(path, filepath.Base(cmp.Or(review.Path(), "review"+session.Extension)))
	}
	if err := review.SaveAs(path); err != nil {
		return err
	}
	remember(review)
	return nil
}
