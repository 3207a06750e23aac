package concordance

import (
	"errors"
	"strings"

	"golang.org/x/text/unicode/norm"

	"beadline/aligner"
)

// Query is what to search for. No match runs past the end of a sentence.
type Query struct {
	// Text is one or more whole words, in which * stands for any letters.
	Text string
	// With must be on the other side of the bead, and Without must not. Either may be empty.
	With, Without string
	// Regexp takes all three as regular expressions in Go's syntax, but with \w, \d, \s and \b for every script.
	Regexp    bool
	MatchCase bool
	// Sides are the texts to search. None means both.
	Sides []aligner.Side
}

// Pattern is a compiled Query. It is safe for concurrent use.
type Pattern struct {
	sides               []aligner.Side
	find, with, without matcher
}

// matcher returns the matches in a sentence, in order. None is empty, and none overlaps another.
type matcher func(sentence string) []Span

// Compile checks a query and prepares it for use.
func (q Query) Compile() (*Pattern, error) {
	p := &Pattern{sides: q.Sides}
	if len(p.sides) == 0 {
		p.sides = []aligner.Side{aligner.Source, aligner.Target}
	}
	var err error
	if p.find, err = q.matcher(q.Text); err == nil && q.With != "" {
		p.with, err = q.matcher(q.With)
	}
	if err == nil && q.Without != "" {
		p.without, err = q.matcher(q.Without)
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

func (q Query) matcher(typed string) (matcher, error) {
	switch typed = norm.NFC.String(typed); {
	case strings.TrimSpace(typed) == "":
		return nil, errors.New("there is nothing to search for")
	case q.Regexp:
		return compileExpression(typed, q.MatchCase)
	}
	return compilePhrase(typed, q.MatchCase)
}
