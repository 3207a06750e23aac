package gsa

import (
	"slices"
	"sort"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordmatch"
)

// axis lays a text's tokens along one edge of the bitext space.
type axis struct {
	types []int32
	// position is the mean position of each token's characters.
	position []float64
	// firstToken and start give each sentence's first token and first character, and then the text's end.
	firstToken []int
	start      []float64
}

func newAxis(text *aligner.Text, corpus *token.Corpus) axis {
	a := axis{types: corpus.Tokens, firstToken: []int{0}, start: []float64{0}}
	var tokens []token.Token
	characters := 0
	for _, sentence := range text.Sentences {
		done := 0
		tokens = corpus.Append(tokens[:0], sentence.Text)
		for _, t := range tokens {
			characters += utf8.RuneCountInString(sentence.Text[done:t.End])
			size := utf8.RuneCountInString(sentence.Text[t.Start:t.End])
			a.position, done = append(a.position, float64(characters)-float64(size)/2), t.End
		}
		characters += utf8.RuneCountInString(sentence.Text[done:])
		a.firstToken, a.start = append(a.firstToken, len(a.position)), append(a.start, float64(characters))
	}
	return a
}

func (a *axis) length() float64 { return a.start[len(a.start)-1] }

func (a *axis) stretch(length float64) {
	scale := length / max(1, a.length())
	for _, places := range [][]float64{a.position, a.start} {
		for k := range places {
			places[k] *= scale
		}
	}
}

// span is the tokens from, …, to−1 of an axis.
type span struct {
	from, to int
}

// reach returns the tokens within a distance from the given one on.
func (a *axis) reach(from int, distance float64) span {
	return span{from, sort.SearchFloat64s(a.position, a.position[from]+distance)}
}

func (a *axis) sentenceOf(token int) int { return sort.SearchInts(a.firstToken, token+1) - 1 }

// space is the bitext space. The shorter text is stretched to the length of the longer, so
// that the main diagonal has slope 1 and one set of limits serves every pair of scripts.
type space struct {
	x, y  axis
	words *wordmatch.Words
	// rows is by target type, and empty between calls of points.
	rows []typeRows
}

// typeRows is how many tokens of a target type a rectangle has, the last of them, and the points in each one's row.
type typeRows struct {
	tokens, last, points int
}

func newSpace(bitext *aligner.Bitext, words *wordmatch.Words) *space {
	s := &space{
		x: newAxis(&bitext.Source, words.Source), y: newAxis(&bitext.Target, words.Target), words: words,
		rows: make([]typeRows, len(words.Target.Types)),
	}
	length := max(s.x.length(), s.y.length())
	s.x.stretch(length)
	s.y.stretch(length)
	return s
}

// point is a point of correspondence: two tokens that match, and their positions.
type point struct {
	source, target int
	x, y           float64
}

func (p point) displacement() float64 { return p.y - p.x }

// points returns the points of a rectangle that are alone in their row and their column: the
// ambiguity filter at its strictest, which also makes every chain injective. It counts by
// type, so frequent words cost nothing quadratic.
func (s *space) points(columns, rows span) []point {
	sources, targets := s.x.types[columns.from:columns.to], s.y.types[rows.from:rows.to]
	for k, v := range targets {
		s.rows[v].tokens, s.rows[v].last = s.rows[v].tokens+1, rows.from+k
	}
	var found []point
	for k, u := range sources {
		inColumn, target := 0, 0
		for _, v := range s.words.Partners(u) {
			if row := &s.rows[v]; row.tokens > 0 {
				row.points++
				inColumn, target = inColumn+row.tokens, row.last
			}
		}
		if source := columns.from + k; inColumn == 1 {
			found = append(found, point{source, target, s.x.position[source], s.y.position[target]})
		}
	}
	found = slices.DeleteFunc(found, func(p point) bool { return s.rows[s.y.types[p.target]].points > 1 })
	for _, v := range targets {
		s.rows[v] = typeRows{}
	}
	return found
}
