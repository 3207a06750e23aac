package format

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beadline/aligner"
)

// maxCandidates bounds how many files are opened in the search for an alignment's texts.
const maxCandidates = 12

// neighbours finds the texts of a file that holds only indices. They are its sentence files,
// or else the only two files nearby that have just as many lines as the alignment covers.
func (in *input) neighbours(sizes [2]int) (paths [2]string, ok bool) {
	if !isFile(in.path) {
		return paths, false
	}
	own, shared := sentenceFilePaths(in.path)
	for _, paths := range [][2]string{own, shared} {
		if allExist(paths) {
			return paths, true
		}
	}
	// hunalign leaves out the last rung, so its ladders may stop a bead short.
	tolerance := 0
	if in.Format == Ladder {
		tolerance = 3
	}
	candidates := in.candidateTexts()
	slacks := make([][2]int, len(candidates))
	for at, path := range candidates {
		slacks[at] = [2]int{-1, -1}
		if file, err := loadSideFile(TextOptions{Path: path}, in.Format == Ladder); err == nil {
			for _, side := range bothSides {
				slacks[at][side] = file.numbered(byLine).slack(sizes[side])
				if file.numbered(bySentence).slack(sizes[side]) == 0 {
					slacks[at][side] = 0
				}
			}
		}
	}
	best := tolerance + 1
	for s := range candidates {
		for t := range candidates {
			source, target := slacks[s][aligner.Source], slacks[t][aligner.Target]
			switch {
			case s == t || source < 0 || target < 0:
			case source+target < best:
				paths, best, ok = [2]string{candidates[s], candidates[t]}, source+target, true
			case source+target == best:
				ok = false
			}
		}
	}
	if ok {
		in.notice("took %s as the source and %s as the target, since their lengths fit; --src and --tgt name others",
			filepath.Base(paths[aligner.Source]), filepath.Base(paths[aligner.Target]))
	}
	return paths, ok
}

// candidateTexts returns the plain texts in the file's folder that share the start of its
// name. If none does, a ladder or Champollion file may belong to any text in a small folder.
func (in *input) candidateTexts() []string {
	folder, base := filepath.Split(in.path)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // an unreadable folder has no candidates
	prefix, _, _ := strings.Cut(base, ".")
	var related, all []string
	for _, entry := range entries {
		name := entry.Name()
		extension := extensionOf(name)
		plain := slices.Contains([]string{".txt", ".sen", ".snt", ".src", ".tgt"}, extension) || isLanguageExtension(extension)
		if name == base || entry.IsDir() || !plain {
			continue
		}
		all = append(all, folder+name)
		if rest, ok := strings.CutPrefix(name, prefix); ok && strings.IndexAny(rest, "._-") == 0 {
			related = append(related, folder+name)
		}
	}
	if len(related) == 0 && in.Format != Beads {
		related = all
	}
	if len(related) > maxCandidates {
		return nil
	}
	return related
}

func isLanguageExtension(extension string) bool {
	_, ok := languageCode(strings.TrimPrefix(extension, "."))
	return ok
}
