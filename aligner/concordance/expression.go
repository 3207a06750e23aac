package concordance

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"

	"beadline/aligner/internal/wordbreak"
)

// In Go, \w, \d, \s and \b know only ASCII, so that \bété\b would quietly find nothing. The
// classes are therefore spelled out. Go has no look-around with which to spell out \b and \B:
// each becomes an empty group with one of these names, whose place is checked after the match.
const (
	boundaryGroup = "wordBoundary"
	innerGroup    = "wordInside"
)

func compileExpression(typed string, matchCase bool) (matcher, error) {
	if _, err := syntax.Parse(typed, syntax.Perl); err != nil {
		if fault, ok := errors.AsType[*syntax.Error](err); ok {
			err = errors.New(fault.Code.String())
		}
		return nil, fmt.Errorf("%s is not a regular expression: %w", typed, err)
	}
	source, err := forEveryScript(typed)
	if err != nil {
		return nil, err
	}
	if !matchCase {
		source = "(?i)" + source
	}
	expression, err := regexp.Compile(source)
	if err != nil {
		return nil, fmt.Errorf("%s is too large a regular expression", typed)
	}
	// With the first alternative that fits, \b(a|an)\b would stop at the a of an.
	hasBoundary := expression.SubexpIndex(boundaryGroup) >= 0 || expression.SubexpIndex(innerGroup) >= 0
	if hasBoundary && !strings.Contains(typed, "*?") && !strings.Contains(typed, "+?") && !strings.Contains(typed, "}?") {
		expression.Longest()
	}
	return func(sentence string) []Span {
		var spans []Span
		for _, match := range expression.FindAllStringSubmatchIndex(sentence, -1) {
			if match[0] < match[1] && keepsBoundaries(sentence, expression.SubexpNames(), match) {
				spans = append(spans, Span{match[0], match[1]})
			}
		}
		return spans
	}, nil
}

func keepsBoundaries(sentence string, groups []string, match []int) bool {
	for k, name := range groups {
		if at := match[2*k]; at >= 0 && (name == boundaryGroup || name == innerGroup) && wordbreak.Between(sentence, at) != (name == boundaryGroup) {
			return false
		}
	}
	return true
}

// forEveryScript rewrites the escapes of a valid expression.
func forEveryScript(typed string) (string, error) {
	classes := map[byte]string{'w': `\pL\pM\p{Nd}_`, 'd': `\p{Nd}`, 's': `\s\p{Zs}`}
	var source strings.Builder
	inClass := false
	for rest := typed; rest != ""; {
		piece := firstPiece(rest, inClass)
		rest = rest[len(piece):]
		switch letter := piece[len(piece)-1]; {
		case piece[0] != '\\' || len(piece) != 2:
			inClass = piece != "]" && (inClass || piece[0] == '[')
		case letter == 'b':
			piece = "(?P<" + boundaryGroup + ">)"
		case letter == 'B':
			piece = "(?P<" + innerGroup + ">)"
		case classes[letter] != "" && inClass:
			piece = classes[letter]
		case classes[letter] != "":
			piece = "[" + classes[letter] + "]"
		case letter == 'W' && inClass:
			return "", fmt.Errorf(`%s has \W inside [ ], where it would take é for no letter; write \PL`, typed)
		case classes[letter|0x20] != "" && !inClass:
			piece = "[^" + classes[letter|0x20] + "]"
		}
		source.WriteString(piece)
	}
	return source.String(), nil
}

// firstPiece returns the escape, the quotation, the opening of a class or the byte that an expression starts with.
func firstPiece(expression string, inClass bool) string {
	through := func(closing string) string {
		if end := strings.Index(expression[2:], closing); end >= 0 {
			return expression[:2+end+len(closing)]
		}
		return expression
	}
	switch {
	case strings.HasPrefix(expression, `\Q`):
		return through(`\E`)
	case expression[0] == '\\':
		return expression[:min(2, len(expression))]
	case inClass && strings.HasPrefix(expression, "[:") && strings.Contains(expression[2:], ":]"):
		return through(":]")
	case !inClass && strings.HasPrefix(expression, "[]"):
		return "[]"
	case !inClass && strings.HasPrefix(expression, "[^]"):
		return "[^]"
	}
	return expression[:1]
}
