package format

import (
	"math"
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
	hasOwn, rival := in.disk.hasBoth(own), ""
	if hasOwn {
		if rival = in.rivalForOwn(); rival == "" {
			return own, true
		}
	}
	guessed := false
	if paths, ok = shared, in.disk.hasBoth(shared); !ok {
		paths, ok = in.guessTexts(sizes)
		guessed = ok
	}
	if hasOwn {
		if !ok || in.misfitOf(paths, sizes) >= in.misfitOf(own, sizes) {
			return own, true
		}
		in.notice("%s and %s are the texts of %s, not its own", filepath.Base(own[0]), filepath.Base(own[1]), filepath.Base(rival))
	}
	if guessed {
		in.notice("took %s as the source and %s as the target, since their lengths fit; --src and --tgt name others",
			filepath.Base(paths[aligner.Source]), filepath.Base(paths[aligner.Target]))
	}
	return paths, ok
}

// rivalForOwn returns a file such as NAME.gold.gold, for which NAME.gold.src may have been written.
func (in *input) rivalForOwn() string {
	for _, path := range indexFilesNamed(in.path) {
		if own, _ := sentenceFilePaths(path); stem(path) == in.path && !in.disk.hasBoth(own) {
			return path
		}
	}
	return ""
}

// misfitOf says how badly two texts suit the beads. It is infinite unless the counts agree.
func (in *input) misfitOf(paths [2]string, sizes [2]int) float64 {
	var bitext aligner.Bitext
	for _, side := range bothSides {
		file, err := in.loadText(side, paths[side])
		if err != nil || len(file.presplit.Sentences) != sizes[side] {
			return math.Inf(1)
		}
		*bitext.Side(side) = file.presplit
	}
	return newLengthModel(&bitext).total(in.Beads)
}

// guessTexts takes the first group of candidates in which one pair fits best.
func (in *input) guessTexts(sizes [2]int) (paths [2]string, ok bool) {
	// hunalign leaves out the last rung, so its ladders may stop a bead short.
	tolerance := 0
	if in.Format == Ladder {
		tolerance = 3
	}
	slacks := map[string][2]int{}
	for _, candidates := range in.candidateTexts() {
		for _, path := range candidates {
			if _, known := slacks[path]; !known {
				slacks[path] = in.slacksOf(path, sizes)
			}
		}
		best := tolerance + 1
		for _, s := range candidates {
			for _, t := range candidates {
				source, target := slacks[s][aligner.Source], slacks[t][aligner.Target]
				switch {
				case s == t || source < 0 || target < 0:
				case source+target < best:
					paths, best, ok = [2]string{s, t}, source+target, true
				case source+target == best:
					ok = false
				}
			}
		}
		if best <= tolerance {
			break
		}
	}
	return paths, ok
}

// slacksOf returns how many sentences a text has beyond each of two sizes, or -1.
func (in *input) slacksOf(path string, sizes [2]int) [2]int {
	slacks := [2]int{-1, -1}
	if file, err := in.disk.loadSideFile(TextOptions{Path: path}, in.Format == Ladder); err == nil {
		for _, side := range bothSides {
			slacks[side] = file.numbered(byLine).slack(sizes[side])
			if file.numbered(bySentence).slack(sizes[side]) == 0 {
				slacks[side] = 0
			}
		}
	}
	return slacks
}

// candidateTexts returns the plain texts in the file's folder that share the start of its
// name. If none does, a ladder or Champollion file may belong to any text in a small folder.
// They come in widening groups, with the kinds of file that beadline writes last, so that
// an export never unsettles a guess.
func (in *input) candidateTexts() (groups [][]string) {
	folder, base := filepath.Split(in.path)
	prefix, _, _ := strings.Cut(base, ".")
	names := in.disk.names(folder)
	var related, all []string
	for _, belongs := range []func(extension string) bool{
		func(extension string) bool { return slices.Contains([]string{".txt", ".sen", ".snt"}, extension) },
		isLanguageExtension,
		func(extension string) bool { return extension == ".src" || extension == ".tgt" },
	} {
		for _, name := range names {
			if name == base || !belongs(extensionOf(name)) {
				continue
			}
			all = append(all, folder+name)
			if rest, ok := strings.CutPrefix(name, prefix); ok && strings.IndexAny(rest, "._-") == 0 {
				related = append(related, folder+name)
			}
		}
		group := related
		if len(related) == 0 && in.Format != Beads {
			group = all
		}
		if len(group) <= maxCandidates {
			groups = append(groups, group)
		}
	}
	return groups
}

func isLanguageExtension(extension string) bool {
	_, ok := languageCode(strings.TrimPrefix(extension, "."))
	return ok
}
