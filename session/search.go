package session

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"beadline/aligner"
	"beadline/session/format/text"
)

// Query is what to search for. Case is ignored unless the text has a capital letter.
type Query struct {
	Text string
	// Regexp takes Text as a regular expression in Go's syntax.
	Regexp bool
	// Sides are the texts to search. None means both.
	Sides []aligner.Side
}

// Pattern is a compiled Query. It is safe for concurrent use.
type Pattern struct {
	query      Query
	expression *regexp.Regexp
	// literal, if set, is in the lower case of each sentence that matches. Looking for it
	// first is many times faster than the expression.
	literal string
}

// Compile checks a query and prepares it for use.
func (q Query) Compile() (*Pattern, error) {
	if q.Text == "" {
		return nil, errors.New("there is nothing to search for")
	}
	p, typed := &Pattern{query: q}, text.Clean(q.Text)
	if strings.TrimSpace(q.Text) != q.Text || typed == "" {
		typed = q.Text // spaces at either end are meant
	}
	source := typed
	if !q.Regexp {
		source, p.literal = regexp.QuoteMeta(typed), strings.ToLower(typed)
	}
	if !hasCapital(typed, q.Regexp) {
		source = "(?i)" + source
	}
	var err error
	if p.expression, err = regexp.Compile(source); err != nil {
		if fault, ok := errors.AsType[*syntax.Error](err); ok {
			err = errors.New(fault.Code.String())
		}
		return nil, fmt.Errorf("%s is not a regular expression: %w", q.Text, err)
	}
	return p, nil
}

// hasCapital overlooks the capitals of an expression's own syntax, as in \S and \p{Han}.
func hasCapital(typed string, isExpression bool) bool {
	if isExpression {
		typed = regexp.MustCompile(`\\[pP](\{[^}]*\}|.)|\\.|\(\?P`).ReplaceAllString(typed, "")
	}
	return strings.ContainsFunc(typed, unicode.IsUpper)
}

func (p *Pattern) mayMatch(side aligner.Side, sentence string) bool {
	if len(p.query.Sides) > 0 && !slices.Contains(p.query.Sides, side) {
		return false
	}
	return p.literal == "" || strings.Contains(strings.ToLower(sentence), p.literal)
}

// Spans returns the start and end, in bytes, of each match in a sentence of one side.
func (p *Pattern) Spans(side aligner.Side, sentence string) [][2]int {
	if !p.mayMatch(side, sentence) {
		return nil
	}
	var spans [][2]int
	for _, match := range p.expression.FindAllStringIndex(sentence, -1) {
		if match[0] < match[1] {
			spans = append(spans, [2]int(match))
		}
	}
	return spans
}

// Match is a sentence in which a pattern was found. Bead is its position in the snapshot;
// after an edit, Review.BeadOf finds it again.
type Match struct {
	Bead     int
	Side     aligner.Side
	Sentence int
}

// Search returns the sentences that match, in the order of their beads.
func (s *Snapshot) Search(ctx context.Context, pattern *Pattern) ([]Match, error) {
	var matches []Match
	for at, bead := range s.Beads {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, side := range bothSides {
			for _, id := range bead.Side(side) {
				sentence := s.Bitext.Side(side).Sentences[id].Text
				if pattern.mayMatch(side, sentence) && pattern.expression.MatchString(sentence) {
					matches = append(matches, Match{Bead: at, Side: side, Sentence: id})
				}
			}
		}
	}
	return matches, nil
}

// Replacement is the change that replacing would make to one sentence.
type Replacement struct {
	Match
	Before, After string
}

// PreviewReplace returns what replacing each match would do. After a regular expression,
// $1 or ${name} in the new text stands for a group. A sentence that would be left empty is
// not listed.
func (s *Snapshot) PreviewReplace(ctx context.Context, pattern *Pattern, with string) ([]Replacement, error) {
	matches, err := s.Search(ctx, pattern)
	if err != nil {
		return nil, err
	}
	replace := pattern.expression.ReplaceAllLiteralString
	if pattern.query.Regexp {
		// Go would read $1年 as a group named "1年".
		with = regexp.MustCompile(`\$\$|\$[0-9]+`).ReplaceAllStringFunc(with, func(reference string) string {
			if reference == "$$" {
				return reference
			}
			return "${" + reference[1:] + "}"
		})
		replace = pattern.expression.ReplaceAllString
	}
	var replacements []Replacement
	for _, match := range matches {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		before := s.Bitext.Side(match.Side).Sentences[match.Sentence].Text
		replaced := replace(before, with)
		if after := oneLine(replaced); replaced != before && after != before && checkWording(after) == nil {
			replacements = append(replacements, Replacement{Match: match, Before: before, After: after})
		}
	}
	return replacements, nil
}

// Replace makes the previewed replacements, or those that the user kept, as one step.
func (r *Review) Replace(replacements []Replacement) (Change, error) {
	if err := r.editable(); err != nil {
		return Change{}, err
	}
	for _, c := range replacements {
		sentences := r.bitext.Side(c.Side).Sentences
		if c.Sentence < 0 || c.Sentence >= len(sentences) || sentences[c.Sentence].Text != c.Before {
			return Change{}, errors.New("the text has changed since the preview; search again")
		}
		if err := checkWording(oneLine(c.After)); err != nil {
			return Change{}, err
		}
	}
	t, focus := r.begin("replace", r.cursor), lead(r.beads.at(r.cursor).Bead)
	for _, c := range replacements {
		t.retext(c.Side, c.Sentence, 1, reworded(r.bitext.Side(c.Side).Sentences[c.Sentence], oneLine(c.After)))
	}
	return t.commit(focus), nil
}
