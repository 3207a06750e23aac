package pdf

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// marginRow is the first or the last row of a page, which may be a running head or a page number.
type marginRow struct {
	page  *page
	lines []*line
	y     float64
	// words is its text without numbers, and numbers are those at either end of its lines.
	words   string
	numbers []int
	// isApart is set when more than a line's distance parts it from the rest.
	isApart bool
	// isAlone is set when the page has nothing else, so that it shows nothing about margins.
	isAlone bool
	// isSentence is set when it ends in a stop, as a running head seldom does.
	isSentence bool
}

// maxMarginRows is the most rows that a header or a footer has.
const maxMarginRows = 4

// dropMargins peels rows off the top and the bottom of the pages for as long as they recur.
func (d *Document) dropMargins() {
	for _, side := range []float64{1, -1} {
		for range maxMarginRows {
			var rows []marginRow
			for _, p := range d.pages {
				if len(p.lines) > 0 {
					rows = append(rows, d.outerRow(p, side))
				}
			}
			before := d.MarginLines
			for _, row := range d.runningRows(rows) {
				row.page.lines = slices.DeleteFunc(row.page.lines, func(l *line) bool { return slices.Contains(row.lines, l) })
				if d.MarginLines++; d.MarginExample == "" && row.words != "" {
					d.MarginExample = row.lines[0].text
				}
			}
			if d.MarginLines == before {
				break
			}
		}
	}
}

// outerRow returns a page's top row if side is 1, and its bottom row if it is -1.
func (d *Document) outerRow(p *page, side float64) marginRow {
	const mostCells = 8
	outermost := slices.MinFunc(p.lines, func(a, b *line) int { return cmp.Compare(side*a.y, side*b.y) })
	row, gap := marginRow{page: p, y: outermost.y}, math.Inf(1)
	for _, l := range p.lines {
		if distance := side * (l.y - row.y); distance > rowShift*l.size || len(row.lines) == mostCells {
			gap = min(gap, distance)
			continue
		}
		row.lines = append(row.lines, l)
		words := strings.Fields(l.text)
		for k, word := range words {
			number, isNumber := numberIn(word)
			if isNumber && (k <= 1 || k >= len(words)-3) {
				row.numbers = append(row.numbers, number)
			}
			if !isNumber {
				row.words += strings.Map(keepLetters, word)
			}
		}
	}
	const apart, surelyApart = 1.3, 2.2
	row.isAlone, row.isSentence = math.IsInf(gap, 1), endsSentence(row.lines[len(row.lines)-1].text) && row.words != ""
	row.isApart = gap > min(apart*d.leading, surelyApart)*min(d.bodySize, outermost.size)
	return row
}

func keepLetters(r rune) rune {
	if unicode.IsLetter(r) {
		return unicode.ToLower(r)
	}
	return -1
}

// numberIn reads a word such as "12", "-12-", "12/57", "第12页" or "xii", in the digits of any script.
func numberIn(word string) (int, bool) {
	if value := romanValue(word); value > 0 {
		return value, true
	}
	value, digits := 0, 0
	for _, r := range word {
		switch {
		case unicode.IsDigit(r):
			zero := r
			for unicode.IsDigit(zero-1) && r-zero < 9 {
				zero--
			}
			value, digits = 10*value+int(r-zero), digits+1
		case digits > 0:
			return value, digits <= 5
		case unicode.IsLetter(r) && r != '第':
			return 0, false
		}
	}
	return value, digits > 0 && digits <= 5
}

// romanValue reads the small numerals of a book's first pages, or returns 0.
func romanValue(word string) int {
	units := strings.TrimLeft(word, "x")
	if at := slices.Index([]string{"", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"}, units); at >= 0 {
		return 10*(len(word)-len(units)) + at
	}
	return 0
}

// runningRows picks the rows that recur on nearby pages, or whose number keeps step with the
// page. Where most rows at one height do, so that it is a margin, it picks the rest too.
func (d *Document) runningRows(rows []marginRow) []marginRow {
	type tally struct{ running, apart, all int }
	bands, isRunning := make(map[int]tally), make([]bool, len(rows))
	band := func(row marginRow) int { return int(math.Round(row.y / 2)) }
	for k, row := range rows {
		isRunning[k] = d.recurs(rows, k)
		for at := band(row) - 1; at <= band(row)+1; at++ {
			t := bands[at]
			if t.all++; row.isApart {
				t.apart++
			}
			if isRunning[k] {
				t.running++
			}
			bands[at] = t
		}
	}
	var picked []marginRow
	for k, row := range rows {
		t := bands[band(row)]
		isMargin := t.running > 1 && 5*t.running >= 2*t.all && 5*t.apart >= 4*t.all
		// Lines of the text recur too, as "Yes." may, but they do not fill a band.
		isAlike := isRunning[k] && (2*t.running > t.all || row.isApart && row.words == "")
		if isAlike || isMargin && row.isApart && !row.isSentence && d.mayRun(row) {
			picked = append(picked, row)
		}
	}
	return picked
}

// mayRun rules out chapter headings and footnotes.
func (d *Document) mayRun(row marginRow) bool {
	const largest = 1.25
	return !slices.ContainsFunc(row.lines, func(l *line) bool { return l.size > largest*d.bodySize || l.label != "" })
}

var pageNumberPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[-–—\[( ]*(\p{Nd}{1,4}( ?/ ?\p{Nd}{1,4})?|[ivx]{1,6})[-–—\]) ]*$`)
})

func (d *Document) recurs(rows []marginRow, at int) bool {
	// reach covers left and right pages, with a chapter's opening between them.
	const reach, drift = 4, 1.0
	row := rows[at]
	if !d.mayRun(row) {
		return false
	}
	if row.isApart && len(row.lines) == 1 && pageNumberPattern().MatchString(row.lines[0].text) && (len(rows) == 1 || row.isAlone || row.lines[0].y > row.page.lines[0].y) {
		return true
	}
	repeats := 0
	for _, other := range rows[max(at-reach, 0):min(at+reach+1, len(rows))] {
		distance := other.page.number - row.page.number
		if distance == 0 || other.isAlone || math.Abs(other.y-row.y) > drift*d.bodySize || !d.mayRun(other) {
			continue
		}
		keepsStep := slices.ContainsFunc(row.numbers, func(n int) bool { return slices.Contains(other.numbers, n+distance) })
		isSame := other.words == row.words && (row.words != "" || keepsStep)
		if (isSame && !row.isSentence || keepsStep) && row.isApart && other.isApart {
			return true
		}
		if isSame {
			repeats++
		}
	}
	return repeats >= min(2, len(rows)-1) && repeats > 0
}

// withoutLineNumbers drops the numbers that count the lines of a manuscript, a bill or an
// edition. They stand outside the text, and rise by one a line or by five every five lines.
func (d *Document) withoutLineNumbers(lines []*line) []*line {
	const fewest = 4
	left, right := math.Inf(1), math.Inf(-1)
	var numbers []*line
	for _, l := range lines {
		if _, err := strconv.Atoi(l.text); err == nil {
			numbers = append(numbers, l)
		} else {
			left, right = min(left, l.left), max(right, l.right)
		}
	}
	numbers = slices.DeleteFunc(numbers, func(l *line) bool { return l.right > left && l.left < right })
	if len(numbers) < fewest {
		return lines
	}
	even := 0
	for k := 1; k < len(numbers); k++ {
		before, _ := strconv.Atoi(numbers[k-1].text)
		now, _ := strconv.Atoi(numbers[k].text)
		if step := float64(now - before); step == 5 || step == 1 && 3*len(numbers) > len(lines) {
			even++
		}
	}
	if 4*even < 3*(len(numbers)-1) {
		return lines
	}
	d.LineNumbers += len(numbers)
	kept := lines[:0]
	for _, l := range lines {
		if len(numbers) > 0 && l == numbers[0] {
			numbers = numbers[1:]
		} else {
			l.isCell = false
			kept = append(kept, l)
		}
	}
	return kept
}
