package text

import (
	"fmt"
	"strings"

	"beadline/aligner/segment"
	"beadline/session/format/text/internal/markdown"
)

// readMarkdown renders Markdown and reads the result, which takes care of the HTML inside it.
func readMarkdown(name, source string, presplit bool) ([]segment.Paragraph, error) {
	if err := checkMarkdown(name, source); err != nil {
		return nil, err
	}
	page, err := markdown.HTML(source, presplit)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return readHTML(page), nil
}

// checkMarkdown refuses, before it is parsed, what would take the parser long or fill the memory:
// deep nesting, a block with thousands of marks that may open a link or an emphasis, and more
// marks and lines in all than a long book has.
func checkMarkdown(name, source string) error {
	const remedy = "rename it to .txt to read it as plain text"
	if len(source) > maxMarkdownSize {
		return sizeError(name, "the size of the Markdown", maxMarkdownSize, remedy)
	}
	var number, marks, pairsOfMarks, nodes int
	var lists []int
	for line := range strings.Lines(source) {
		number++
		if strings.TrimSpace(line) == "" {
			marks = 0
			continue
		}
		var quotations, items int
		if lists, quotations, items = markdownNesting(line, lists); len(lists)+quotations > MaxXMLDepth {
			return fmt.Errorf("%s: line %d: the nesting of its lists and quotations is %w of %d; %s", name, number, ErrLimit, MaxXMLDepth, remedy)
		}
		if items > 0 {
			marks = 0
		}
		added := 0
		for k := range len(line) {
			if strings.IndexByte("[*_<`~", line[k]) >= 0 {
				added++
			}
		}
		pairsOfMarks += added * (2*marks + added)
		if marks += added; pairsOfMarks > maxMarkdownMarks*maxMarkdownMarks {
			return fmt.Errorf("%s: line %d: the markup in one paragraph or table is %w of %d marks; add blank lines, or %s", name, number, ErrLimit, maxMarkdownMarks, remedy)
		}
		// A list item is three nodes of the parser's tree, and a cell two.
		if nodes += 1 + added + quotations + 3*items + 2*strings.Count(line, "|"); nodes > maxMarkdownNodes {
			return fmt.Errorf("%s: line %d: the number of its lines and marks is %w of %d; %s", name, number, ErrLimit, maxMarkdownNodes, remedy)
		}
	}
	return nil
}

// markdownNesting counts the quotation marks and list markers that a line starts with. lists
// holds the column of each open item's marker, and is returned as it stands after the line.
func markdownNesting(line string, lists []int) (open []int, quotations, items int) {
	const tabWidth = 4
	for column := 0; line != "" && len(lists)+quotations <= MaxXMLDepth; {
		length := 1
		switch marker := listMarker(line); {
		case line[0] == '\t':
			column += tabWidth - 1
		case line[0] == ' ':
		case line[0] == '>':
			quotations++
		case marker > 0:
			for len(lists) > 0 && lists[len(lists)-1] >= column-1 {
				lists = lists[:len(lists)-1]
			}
			lists, length = append(lists, column), marker
			items++
		default:
			return lists, quotations, items
		}
		line, column = line[length:], column+length
	}
	return lists, quotations, items
}

// listMarker returns the length of the "-", "12." or "[^1]:" that a line starts with, or 0.
func listMarker(line string) int {
	const longest = 100
	line = line[:min(len(line), longest)]
	if end := strings.Index(line, "]:"); end > 0 && strings.HasPrefix(line, "[^") {
		return end + len("]:")
	}
	rest, marks := strings.TrimLeft(line, "0123456789"), "-+*"
	if rest != line {
		marks = ".)"
	}
	if len(rest) < 2 || strings.IndexByte(marks, rest[0]) < 0 || strings.IndexByte(" \t\n", rest[1]) < 0 {
		return 0
	}
	return len(line) - len(rest) + 1
}
