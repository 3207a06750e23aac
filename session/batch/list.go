package batch

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"beadline/session"
	"beadline/session/corpus"
	"beadline/session/internal/paths"
	"beadline/session/internal/wording"
	"beadline/session/workspace"
)

// listFile takes a file as it is. Its review, if it has one, is the user's to name.
func listFile(path string) ([]Entry, error) {
	entry := Entry{Name: workspace.DocumentName(path), Basis: FromAlignment, Path: path}
	if workspace.IsReview(path) {
		entry.Basis = FromReview
	} else if workspace.NamesGold(path) {
		entry.Basis = FromGold
	}
	return []Entry{entry}, workspace.CheckExists(path)
}

// listing gathers the documents of one folder or list.
type listing struct {
	files   *workspace.Workspace
	entries []Entry
	// byName has each entry's position. Used has the files that belong to one, by their absolute paths.
	byName map[string]int
	used   map[string]bool
	// reviewStems are the paths of the reviews, without their extension.
	reviewStems map[string]bool
	// exports are the alignments that were taken for results, not documents.
	exports []string
}

func (c *Collection) listCorpus(root string) ([]Entry, error) {
	options := c.options.Reading.Corpus()
	options.AllTranslations = c.options.AllTranslations
	found, noPairs := findAsReviewed(c.files, options, []string{root})
	if noPairs != nil && !errors.Is(noPairs, corpus.ErrNoPairs) {
		return nil, noPairs
	}
	l := &listing{files: c.files, byName: map[string]int{}, used: map[string]bool{}, reviewStems: map[string]bool{}}
	var loose []workspace.LooseFile
	if paths.IsFolder(root) {
		var err error
		if loose, err = workspace.LooseFiles(root); err != nil {
			return nil, err
		}
	}
	for _, file := range loose {
		if file.IsReview {
			l.reviewStems[strings.TrimSuffix(file.Path, session.Extension)] = true
		}
	}
	if found != nil {
		for _, pair := range found.Pairs {
			l.addPair(root, pair)
		}
	}
	hasTexts := found != nil || slices.ContainsFunc(loose, func(file workspace.LooseFile) bool {
		return file.IsGold || len(file.Inputs) > 0 && file.Inputs[0].Role == session.SourceText
	})
	for _, file := range loose {
		l.addLoose(file, hasTexts)
	}
	if len(l.exports) > 0 {
		c.files.Note(fmt.Sprintf("left out %s, as an export; name an alignment file to include it", wording.Some(l.exports)))
	}
	if len(l.entries) == 0 {
		return nil, noPairs
	}
	if found != nil {
		found.Strays = slices.DeleteFunc(found.Strays, func(stray corpus.Stray) bool { return l.used[paths.Absolute(stray.Path)] })
		adoptCorpus(c.files, found)
	}
	l.settleSharedReviews()
	slices.SortStableFunc(l.entries, func(a, b Entry) int { return corpus.CompareNames(a.Name, b.Name) })
	return l.entries, c.describe(root, l.entries)
}

func isSentenceFile(path string) bool { return filepath.Ext(path) == ".src" }

// isFromReview reports whether a gold or sentence file is named after a review, which then
// stands for the document: mine.gold, mine.src or mine.reviewed.gold.src, by mine.beadline.
func (l *listing) isFromReview(path string) bool {
	for {
		suffix := filepath.Ext(path)
		if !slices.Contains([]string{".src", ".gold", ".reviewed"}, strings.TrimRight(suffix, "-0123456789")) {
			return false
		}
		if path = strings.TrimSuffix(path, suffix); l.reviewStems[path] {
			return true
		}
	}
}

func (l *listing) add(entry Entry) {
	l.byName[entry.Name] = len(l.entries)
	l.entries = append(l.entries, entry)
}

func (l *listing) use(files ...string) {
	for _, path := range files {
		l.used[paths.Absolute(path)] = true
	}
}

func (l *listing) addPair(root string, pair corpus.Pair) {
	entry := Entry{Name: pair.Name, Basis: Aligned, Pair: pair, root: root}
	golds, review := workspace.GoldOf(pair), l.files.Find(workspace.InCorpus(root, pair))
	if review.Path == "" && isSentenceFile(pair.Source) && l.isFromReview(pair.Source) {
		return
	}
	if review.Path != "" {
		entry.Basis, entry.Path, entry.Swapped = FromReview, review.Path, review.Swapped
	} else if len(golds) > 0 {
		entry.Basis, entry.Path = FromGold, golds[0]
	}
	if review.Path != "" && len(golds) > 0 {
		if progress, err := session.Summarize(review.Path); err == nil && progress.Confirmed == 0 {
			l.files.Warn(fmt.Sprintf("%s: took %s, in which nothing is confirmed, and not %s; remove the review to use the gold", pair.Name, review.Path, golds[0]))
		}
	}
	if len(review.Others) > 0 {
		l.files.Warn(fmt.Sprintf("%s has several reviews: took %s, and left out %s; 'beadline diff' compares them",
			pair.Name, review.Path, strings.Join(review.Others, ", ")))
	} else if review.Elsewhere {
		l.files.Note(pair.Name + ": its review is " + review.Path)
	}
	l.use(slices.Concat(golds, review.Others, []string{review.Path, pair.Source, pair.Target})...)
	l.add(entry)
}

// addLoose takes in a file that no pair has claimed. Beside texts, reviews of texts or gold,
// only someone's work is a document: other alignments there are results, such as an
// earlier export of this very corpus.
func (l *listing) addLoose(file workspace.LooseFile, hasTexts bool) {
	if l.used[paths.Absolute(file.Path)] || file.IsGold && l.isFromReview(file.Path) {
		return
	}
	entry := Entry{Name: file.Name, Basis: FromAlignment, Path: file.Path}
	if file.IsReview {
		entry.Basis = FromReview
	} else if file.IsGold {
		entry.Basis = FromGold
	}
	inputs := session.Setup{Inputs: file.Inputs}
	alignments := inputs.Paths(session.AlignmentFile)
	texts := slices.Concat(inputs.Paths(session.SourceText), inputs.Paths(session.TargetText))
	isUsed := func(path string) bool { return l.used[path] }

	at, named := l.byName[file.Name]
	switch {
	case named && entry.Basis < l.entries[at].Basis && (len(alignments) > 0 || isSentenceFile(l.entries[at].Pair.Source)):
		l.entries[at] = entry
	case named && !file.IsReview:
		return
	case hasTexts && entry.Basis == FromAlignment:
		l.exports = append(l.exports, file.Path)
		return
	case len(alignments) == 0 && len(texts) == 2 && isUsed(texts[0]) != isUsed(texts[1]) && paths.Exists(texts[0]) && paths.Exists(texts[1]):
		l.files.Warn(fmt.Sprintf("left out the review %s, which is of another translation; --src-lang and --tgt-lang choose the pair, and 'beadline join' takes them all", file.Path))
		return
	case named, slices.ContainsFunc(texts, isUsed), hasTexts && len(alignments) > 0 && !workspace.NamesGold(alignments[0]):
		l.files.Warn(fmt.Sprintf("left out the review %s: it is not of one of the folder's pairs; name it as well to include it", file.Path))
		return
	default:
		l.add(entry)
	}
	l.use(slices.Concat(alignments, []string{file.Path})...)
	for _, path := range texts {
		l.used[path] = true
	}
}

// settleSharedReviews gives a review that two pairs found to the one that has its content.
// The other has only taken over its texts' names.
func (l *listing) settleSharedReviews() {
	claims := map[string][]int{}
	for at, entry := range l.entries {
		if entry.Basis == FromReview && entry.Pair.Source != "" {
			claims[entry.Path] = append(claims[entry.Path], at)
		}
	}
	for path, entries := range claims {
		if len(entries) < 2 {
			continue
		}
		inputs, _ := session.ReadInputs(path) // loading it says what is wrong
		for _, at := range entries {
			entry := &l.entries[at]
			source, target := paths.Hash(entry.Pair.Source), paths.Hash(entry.Pair.Target)
			if inputs != nil && !slices.ContainsFunc(inputs, func(input session.Input) bool { return input.Hash == source || input.Hash == target }) {
				entry.Basis, entry.Path, entry.Swapped = Aligned, "", false
			}
		}
	}
}

// describe gives the entries of a folder or list their metadata.
func (c *Collection) describe(root string, entries []Entry) error {
	table, err := corpus.ReadMetadata(root)
	if err != nil {
		return err
	}
	for at, entry := range entries {
		pair := entry.Pair
		if pair.Name = entry.Name; pair.Source == "" {
			pair.Source = entry.Path
		}
		entries[at].Metadata = table.Of(pair)
	}
	c.files.Protect(table.Path)
	c.files.Warn(table.Notices()...)
	return nil
}

// warnOfReviews is for a run that aligns afresh, and so passes over the user's corrections.
func warnOfReviews(files *workspace.Workspace, found *corpus.Corpus) {
	var reviewed []string
	for _, pair := range found.Pairs {
		if files.Find(workspace.InCorpus(found.Path, pair)).Path != "" {
			reviewed = append(reviewed, pair.Name)
		}
	}
	if len(reviewed) > 0 {
		files.Warn(fmt.Sprintf("the results lack the corrections in the reviews of %s (%s); 'beadline convert %s -o OUT' writes the corpus with them",
			wording.Count(len(reviewed), "pair"), wording.Some(reviewed), found.Path))
	}
}
