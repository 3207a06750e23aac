package textdiff

import (
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// correctedShare is how much of a sentence may change for it to be the same one, corrected:
	// one character in so many. Unrelated sentences differ in more than half. A larger share
	// would ask for fewer second looks, but pass a reworded clause as checked.
	correctedShare = 5
	// maxCorrected bounds that in characters, and with it the time that a very long sentence takes.
	maxCorrected = 200
	// maxCells is how many pairs of sentences are compared in one gap. A larger gap is searched
	// along its diagonal; what that misses is realigned, which costs only a second look.
	maxCells = 40_000
	// regroupingCost, in characters, keeps a short new sentence from passing as part of its corrected neighbour.
	regroupingCost = 3
)

// closeness returns how many characters two sentences share if one is the other, corrected, and else 0.
func closeness(a, b string) int {
	sizes := [2]int{utf8.RuneCountInString(a), utf8.RuneCountInString(b)}
	shorter, longer := min(sizes[0], sizes[1]), max(sizes[0], sizes[1])
	allowed := min(longer/correctedShare, maxCorrected)
	if shorter >= 4 {
		allowed = max(allowed, 1)
	}
	if longer-shorter <= allowed {
		if common, ok := commonSubsequence([]rune(a), []rune(b), 2*allowed-(longer-shorter)); ok {
			return len(common)
		}
	}
	const shortSentence = 100 // in a longer one, any word is within the share
	if longer <= shortSentence {
		if shared := sharedAroundOneWord(a, b); 3*shared >= shorter {
			return shared
		}
	}
	return 0
}

// sharedAroundOneWord returns how many characters two sentences share if they differ in just one
// word, and have another in common. Two Chinese characters count as a word.
func sharedAroundOneWord(a, b string) (shared int) {
	x, y := tokenize([]string{a}), tokenize([]string{b})
	words := 0
	share := func(t token) {
		shared += utf8.RuneCountInString(t.text)
		if letters(t.text) != "" {
			words++
		}
	}
	for ; len(x) > 0 && len(y) > 0 && x[0].text == y[0].text; x, y = x[1:], y[1:] {
		share(x[0])
	}
	for ; len(x) > 0 && len(y) > 0 && x[len(x)-1].text == y[len(y)-1].text; x, y = x[:len(x)-1], y[:len(y)-1] {
		share(x[len(x)-1])
	}
	oneWord := func(rest []token) bool { return len(rest) <= 1 || len(rest) == 2 && rest[1].before == "" }
	if words == 0 || !oneWord(x) || !oneWord(y) {
		return 0
	}
	return shared
}

// linkSimilar links the sentences of a gap so that they share the most characters, in order.
func (m *matcher) linkSimilar(gap Link) {
	g := gapSearch{old: leftOver(m.old, m.linkedOld, gap.Old), new: leftOver(m.new, m.linkedNew, gap.New)}
	for _, link := range g.search() {
		m.link(Link{g.old.original(link.Old), g.new.original(link.New)})
	}
}

// remainder is the sentences of a gap that have no link yet.
type remainder struct {
	ids           []int
	texts, folded []string
}

func leftOver(sentences []string, linked []bool, r Range) (rest remainder) {
	for id := r.From; id < r.To; id++ {
		if !linked[id] {
			rest.ids, rest.texts, rest.folded = append(rest.ids, id), append(rest.texts, sentences[id]), append(rest.folded, letters(sentences[id]))
		}
	}
	return rest
}

func (r remainder) original(part Range) Range { return Range{r.ids[part.From], r.ids[part.To-1] + 1} }

// has reports whether some of the sentences exist, and follow each other in their text.
func (r remainder) has(part Range) bool {
	return part.To <= len(r.ids) && r.original(part).Len() == part.Len()
}

type gapSearch struct{ old, new remainder }

// chain is the best series of links up to some point.
type chain struct {
	link     Link
	score    int
	previous *chain
}

func (g gapSearch) search() []Link {
	rows, columns := len(g.old.ids), len(g.new.ids)
	if rows == 0 || columns == 0 {
		return nil
	}
	reach := max(2, maxCells/rows)
	// best[j] is the best chain that ends at or before the current row and column j.
	best, due := slices.Repeat([]*chain{{}}, columns+1), make([][]*chain, rows+1)
	for i := range rows + 1 {
		for _, c := range due[i] {
			for j := c.link.New.To; j <= columns && best[j].score < c.score; j++ {
				best[j] = c
			}
		}
		for j := max(0, i*columns/rows-reach); i < rows && j < min(columns, i*columns/rows+reach+1); j++ {
			g.offer(i, j, func(link Link, score int) {
				if score > 0 {
					due[link.Old.To] = append(due[link.Old.To], &chain{link, best[j].score + score, best[j]})
				}
			})
		}
	}
	var links []Link
	for c := best[columns]; c.previous != nil; c = c.previous {
		links = append(links, c.link)
	}
	return links
}

// offer scores each link that could start at two sentences.
func (g gapSearch) offer(i, j int, take func(Link, int)) {
	for _, size := range []pair{{1, 1}, {1, 2}, {2, 1}} {
		if link := (Link{Range{i, i + size.old}, Range{j, j + size.new}}); g.old.has(link.Old) && g.new.has(link.New) {
			score := closeness(strings.Join(Of(g.old.texts, link.Old), ""), strings.Join(Of(g.new.texts, link.New), ""))
			take(link, score-regroupingCost*(size.old+size.new-2))
		}
	}
	if link, ok := g.sameLetters(i, j); ok {
		take(link, utf8.RuneCountInString(strings.Join(Of(g.old.texts, link.Old), "")))
	}
}

// sameLetters finds the sentences from two on that differ in their boundaries but not in their letters.
func (g gapSearch) sameLetters(i, j int) (Link, bool) {
	link, a, b := Link{Range{i, i + 1}, Range{j, j + 1}}, g.old.folded[i], g.new.folded[j]
	for a != "" && b != "" {
		n := min(len(a), len(b))
		if a[:n] != b[:n] {
			break
		}
		if a, b = a[n:], b[n:]; a == b {
			return link, true
		}
		for a == "" && g.old.has(Range{i, link.Old.To + 1}) {
			a, link.Old.To = g.old.folded[link.Old.To], link.Old.To+1
		}
		for b == "" && g.new.has(Range{j, link.New.To + 1}) {
			b, link.New.To = g.new.folded[link.New.To], link.New.To+1
		}
	}
	return Link{}, false
}
