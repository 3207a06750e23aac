// Package textdiff compares versions of one text, each a list of sentences: which sentences are
// still there though corrected, moved, split or joined, and how two sets of changes combine.
//
// Line-diff libraries know only equal and unequal lines, and no moves.
package textdiff

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// Range is the sentences from one index up to another.
type Range struct{ From, To int }

// Len returns the number of sentences.
func (r Range) Len() int { return r.To - r.From }

// Of returns the items of a list that a range covers.
func Of[T any](items []T, r Range) []T { return items[r.From:r.To] }

// Link says that some sentences of the old version are some of the new. There are several
// only where their boundaries have moved.
type Link struct{ Old, New Range }

// Match returns the links between two versions, in the order of the old. A sentence that is in
// no link was deleted, inserted or rewritten.
func Match(old, revised []string) []Link {
	m := matcher{old: old, new: revised, linkedOld: make([]bool, len(old)), linkedNew: make([]bool, len(revised))}
	whole := Link{Range{0, len(old)}, Range{0, len(revised)}}
	gaps := m.linkPairs(whole, commonItems(old, revised))
	m.linkMoved()
	for _, gap := range gaps {
		// Case, spaces and punctuation may have changed in every sentence, as when quotes are made curly.
		keys := commonItems(keysOf(old, m.linkedOld, gap.Old, "<"), keysOf(revised, m.linkedNew, gap.New, ">"))
		for _, rest := range m.linkPairs(gap, keys) {
			m.linkSimilar(rest)
		}
	}
	slices.SortFunc(m.links, func(a, b Link) int { return cmp.Compare(a.Old.From, b.Old.From) })
	return m.links
}

type matcher struct {
	old, new             []string
	linkedOld, linkedNew []bool
	links                []Link
}

func (m *matcher) link(link Link) {
	m.links = append(m.links, link)
	for i := link.Old.From; i < link.Old.To; i++ {
		m.linkedOld[i] = true
	}
	for j := link.New.From; j < link.New.To; j++ {
		m.linkedNew[j] = true
	}
}

// linkPairs links pairs that count from the start of a stretch, and returns the gaps between
// them that have sentences in both versions.
func (m *matcher) linkPairs(stretch Link, pairs []pair) (gaps []Link) {
	from := pair{stretch.Old.From, stretch.New.From}
	gapUpTo := func(i, j int) {
		if from.old < i && from.new < j {
			gaps = append(gaps, Link{Range{from.old, i}, Range{from.new, j}})
		}
	}
	for _, p := range pairs {
		i, j := stretch.Old.From+p.old, stretch.New.From+p.new
		gapUpTo(i, j)
		m.link(Link{Range{i, i + 1}, Range{j, j + 1}})
		from = pair{i + 1, j + 1}
	}
	gapUpTo(stretch.Old.To, stretch.New.To)
	return gaps
}

// linkMoved links what is left of the sentences that occur once in each version, and from each
// of them the neighbours that moved along. A "Yes." that goes here and comes there has not moved.
func (m *matcher) linkMoved() {
	if !slices.Contains(m.linkedOld, false) || !slices.Contains(m.linkedNew, false) {
		return
	}
	free := func(i, j int) bool {
		return i >= 0 && j >= 0 && i < len(m.old) && j < len(m.new) && !m.linkedOld[i] && !m.linkedNew[j]
	}
	var runs []Link
	for _, p := range uniquePairs(m.old, m.new) {
		if !free(p.old, p.new) {
			continue
		}
		i, j := p.old, p.new
		for free(i-1, j-1) && m.old[i-1] == m.new[j-1] {
			i, j = i-1, j-1
		}
		run := Link{Range{i, i}, Range{j, j}}
		for ; free(i, j) && m.old[i] == m.new[j]; i, j = i+1, j+1 {
			m.link(Link{Range{i, i + 1}, Range{j, j + 1}})
		}
		run.Old.To, run.New.To = i, j
		runs = append(runs, run)
	}
	// A corrected sentence inside a moved passage is in no gap, so it is sought from its neighbours.
	for _, run := range runs {
		for _, step := range []struct{ i, j, by int }{{run.Old.From - 1, run.New.From - 1, -1}, {run.Old.To, run.New.To, 1}} {
			for i, j := step.i, step.j; free(i, j) && closeness(m.old[i], m.new[j]) > 0; i, j = i+step.by, j+step.by {
				m.link(Link{Range{i, i + 1}, Range{j, j + 1}})
			}
		}
	}
}

// keysOf returns the letters of some sentences. One that is linked gets a key that the other version lacks.
func keysOf(sentences []string, linked []bool, r Range, taken string) []string {
	keys := make([]string, r.Len())
	for k := range keys {
		if keys[k] = "\n" + taken; !linked[r.From+k] {
			keys[k] = cmp.Or(letters(sentences[r.From+k]), sentences[r.From+k])
		}
	}
	return keys
}

// letters returns a sentence's letters and digits, in lower case.
func letters(sentence string) string {
	return strings.Map(func(c rune) rune {
		if !inWord(c) {
			return -1
		}
		return unicode.ToLower(c)
	}, sentence)
}

func inWord(c rune) bool { return unicode.IsLetter(c) || unicode.IsNumber(c) || unicode.IsMark(c) }
