package pdf

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

func isRightToLeft(r rune) bool {
	return (0x0590 <= r && r <= 0x08FF || 0xFB1D <= r && r <= 0xFEFC && (r < 0xFE00 || r >= 0xFE70)) && unicode.IsLetter(r)
}

// inReadingOrder orders a row with right-to-left letters by where its glyphs stand, since files
// store them in any order. It undoes the Unicode bidirectional algorithm for one level of
// embedding: numbers and foreign words inside a line run against it.
func inReadingOrder(row []glyph) []glyph {
	balance := 0
	if !slices.ContainsFunc(row, func(g glyph) bool { return isRightToLeft(g.r) }) {
		return row
	}
	for _, g := range row {
		if isRightToLeft(g.r) {
			balance += 2 // Latin names and addresses are long
		} else if unicode.IsLetter(g.r) {
			balance--
		}
	}
	clusters := clustersOf(row)
	if balance > 0 {
		slices.Reverse(clusters)
		reverseRuns(clusters, func(r rune) bool { return unicode.IsLetter(r) && !isRightToLeft(r) }, isRightToLeft)
	} else {
		reverseRuns(clusters, isRightToLeft, func(r rune) bool { return unicode.IsLetter(r) && !isRightToLeft(r) })
	}
	return slices.Concat(clusters...)
}

// clustersOf returns a row's glyphs from left to right. A letter keeps its marks, and a ligature its letters.
func clustersOf(row []glyph) [][]glyph {
	var clusters [][]glyph
	var marks []glyph
	for _, g := range row {
		g.followsGap = false
		last := len(clusters) - 1
		switch {
		case unicode.Is(unicode.Mn, g.r):
			marks = append(marks, g)
		case last >= 0 && clusters[last][0].left == g.left && clusters[last][0].right == g.right:
			clusters[last] = append(clusters[last], g)
		default:
			clusters = append(clusters, []glyph{g})
		}
	}
	middle := func(g glyph) float64 { return (g.left + g.right) / 2 }
	slices.SortStableFunc(clusters, func(a, b []glyph) int { return cmp.Compare(middle(a[0]), middle(b[0])) })
	for _, mark := range marks {
		at, _ := slices.BinarySearchFunc(clusters, middle(mark), func(c []glyph, x float64) int { return cmp.Compare(c[0].right, x) })
		at = min(at, len(clusters)-1)
		mark.left, mark.right, mark.y = clusters[at][0].left, clusters[at][0].right, clusters[at][0].y
		clusters[at] = append(clusters[at], mark)
	}
	return clusters
}

// reverseRuns turns round each run of the script that goes against the line, and each number that does.
func reverseRuns(clusters [][]glyph, isAgainst, isWith func(rune) bool) {
	at := func(k int) rune {
		if k < 0 || k >= len(clusters) {
			return ' '
		}
		return clusters[k][0].r
	}
	lineIsRightToLeft := isAgainst('a')
	for from := 0; from < len(clusters); from++ {
		if !isAgainst(at(from)) && (!lineIsRightToLeft || !unicode.IsDigit(at(from))) {
			continue
		}
		to := from
		for k := from; k < len(clusters) && !isWith(at(k)); k++ {
			if isAgainst(at(k)) || k == to+1 && unicode.IsDigit(at(k)) ||
				k == to+2 && unicode.IsDigit(at(k)) && unicode.IsDigit(at(to)) && strings.ContainsRune(".,:/٫٬", at(k-1)) {
				to = k
			}
		}
		slices.Reverse(clusters[from : to+1])
		if !lineIsRightToLeft {
			reverseRuns(clusters[from:to+1], isWith, isAgainst)
		}
		from = to
	}
}
