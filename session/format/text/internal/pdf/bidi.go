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

// runsRightToLeft reports whether a text's main script does. Latin names and addresses are long, so they count for less.
func runsRightToLeft(glyphs []glyph) bool {
	balance := 0
	for _, g := range glyphs {
		if isRightToLeft(g.r) {
			balance += 2
		} else if unicode.IsLetter(g.r) {
			balance--
		}
	}
	return balance > 0
}

func hasRightToLeft(glyphs []glyph) bool {
	return slices.ContainsFunc(glyphs, func(g glyph) bool { return isRightToLeft(g.r) })
}

func isLeftToRight(r rune) bool { return unicode.IsLetter(r) && !isRightToLeft(r) }

// inReadingOrder orders a row by where its glyphs stand, since files store right-to-left text
// in any order. It undoes the Unicode bidirectional algorithm for one level of embedding:
// numbers and foreign words inside a line run against it.
func inReadingOrder(row []glyph, fromRight bool) []glyph {
	clusters := clustersOf(row)
	if fromRight {
		slices.Reverse(clusters)
		closeUpTanwin(clusters)
		reverseRuns(clusters, isLeftToRight, isRightToLeft)
	} else {
		reverseRuns(clusters, isRightToLeft, isLeftToRight)
	}
	row = slices.Concat(clusters...)
	if fromRight {
		orientBrackets(row)
	}
	return row
}

// closeUpTanwin closes the false gaps round an Arabic letter with a tanwin, whose box may be
// only that of the mark. Such a letter ends a longer word, or stands before its final alef.
func closeUpTanwin(clusters [][]glyph) {
	for k := 1; k < len(clusters); k++ {
		letter := clusters[k][0]
		if mark := clusters[k][len(clusters[k])-1].r; mark < '\u064b' || mark > '\u064d' {
			continue
		}
		if lam := clusters[k-1]; k > 1 && letter.r == 'ا' && lam[0].r == 'ل' && gapBetween(clusters[k-2][0], lam[0]) < letter.size {
			lam[0].right = max(lam[0].right, clusters[k-2][0].left)
		}
		if before := clusters[k-1][0]; gapBetween(before, letter) < letter.size {
			letter.right = max(letter.right, before.left)
		}
		if k+1 < len(clusters) && !strings.ContainsRune("اةءى", letter.r) && clusters[k+1][0].r == 'ا' && gapBetween(letter, clusters[k+1][0]) < letter.size/2 {
			letter.left = min(letter.left, clusters[k+1][0].right)
		}
		for n := range clusters[k] {
			clusters[k][n].left, clusters[k][n].right = letter.left, letter.right
		}
	}
}

// orientBrackets tells an opening bracket from a closing one by the side on which its words
// stand. Some files name a mirrored bracket by its shape, and some by its meaning.
func orientBrackets(row []glyph) {
	const reach = 100 // in glyphs
	pairs, isOpen := []rune("()[]{}«»"), false
	isJoined := func(k, other int) bool {
		return other >= 0 && other < len(row) && row[other].r != ' ' && gapBetween(row[k], row[other]) < wordGap*row[k].size
	}
	for k, g := range row {
		at := slices.Index(pairs, g.r)
		if at < 0 {
			continue
		}
		before, after := isJoined(k, k-1), isJoined(k, k+1) && !strings.ContainsRune(".,:;!?،؛؟", row[k+1].r)
		isLast := !slices.ContainsFunc(row[k+1:min(k+reach, len(row))], func(g glyph) bool { return slices.Contains(pairs, g.r) })
		if isOpen = after && !before || after == before && !isOpen && !isLast; isOpen {
			row[k].r = pairs[at&^1]
		} else {
			row[k].r = pairs[at|1]
		}
	}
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
	if len(clusters) == 0 {
		return nil
	}
	// PDFium turns the letters of a ligature round, unless it spelled the ligature out itself.
	for _, c := range clusters {
		if isLamAlef := len(c) == 2 && c[0].r == 'ل' && strings.ContainsRune("اأإآ", c[1].r); isRightToLeft(c[0].r) && !isLamAlef && (c[0].r != 'ا' || len(c) == 2) {
			slices.Reverse(c)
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
		to, brackets, isNumber := from, 0, unicode.IsDigit(at(from))
		for k := from; k < len(clusters) && !isWith(at(k)) && (!isNumber || !isBracket(at(k))); k++ {
			isNumber = isNumber && !isAgainst(at(k))
			if isAgainst(at(k)) || k == to+1 && unicode.IsDigit(at(k)) ||
				k == to+2 && unicode.IsDigit(at(k)) && unicode.IsDigit(at(to)) && strings.ContainsRune(".,:/٫٬", at(k-1)) {
				to = k
			}
		}
		for k := from; k <= to; k++ {
			if isBracket(at(k)) {
				brackets++
			}
		}
		// A bracket goes the way of its partner.
		if brackets%2 == 1 && isBracket(at(from-1)) {
			from--
		}
		mirror(clusters[from : to+1])
		if !lineIsRightToLeft {
			reverseRuns(clusters[from:to+1], isWith, isAgainst)
		}
		from = to
	}
}

func isBracket(r rune) bool { return r == '(' || r == ')' || r == '[' || r == ']' }

// mirror turns a run round in its place, so that the gaps between neighbours stay true.
func mirror(run [][]glyph) {
	first, last := run[0][0], run[len(run)-1][0]
	axis := min(first.left, last.left) + max(first.right, last.right)
	for _, cluster := range run {
		for k, g := range cluster {
			cluster[k].left, cluster[k].right = axis-g.right, axis-g.left
		}
	}
	slices.Reverse(run)
}
