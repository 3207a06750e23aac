package text

import (
	"fmt"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/renderer/html"

	"beadline/aligner/segment"
)

// readMarkdown renders Markdown and reads the result, which takes care of the HTML inside it.
func readMarkdown(name, source string, presplit bool) ([]segment.Paragraph, error) {
	if err := checkMarkdown(name, source); err != nil {
		return nil, err
	}
	// "Unsafe" passes raw HTML on to readHTML, which keeps only its text.
	options := []renderer.Option{html.WithUnsafe()}
	if presplit {
		options = append(options, html.WithHardWraps())
	}
	markdown := goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Strikethrough, extension.NewFootnote()),
		goldmark.WithRendererOptions(options...),
	)
	var page strings.Builder
	if err := markdown.Convert([]byte(withoutFrontMatter(source)), &page); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return readHTML(page.String()), nil
}

// checkMarkdown refuses what would take the parser quadratic time or memory: deep nesting,
// blocks with thousands of marks that may open a link or an emphasis, and wide tables whose
// rows must be padded.
func checkMarkdown(name, source string) error {
	const mostPadding, remedy = 1 << 20, "rename it to .txt to read it as plain text"
	if len(source) > maxMarkdownSize {
		return sizeError(name, "the size of the Markdown", maxMarkdownSize, remedy)
	}
	var number, marks, pairsOfMarks, columns, padding int
	for line := range strings.Lines(source) {
		number++
		prefix := strings.TrimSuffix(line, strings.TrimLeft(line, " \t>-+*.)0123456789"))
		if strings.Count(prefix, ">")+strings.Count(prefix, " ")/2+strings.Count(prefix, "\t") > MaxXMLDepth {
			return depthError(name)
		}
		if content := strings.TrimSpace(line); content == "" || strings.HasPrefix(line, "- ") || strings.HasPrefix(line, "* ") {
			marks, columns = 0, 0
		}
		for _, mark := range []string{"[", "*", "_", "<", "`", "~"} {
			added := strings.Count(line, mark)
			marks += added
			pairsOfMarks += added * marks
		}
		cells := strings.Count(line, "|")
		columns = max(columns, cells)
		if padding += columns - cells; pairsOfMarks > maxMarkdownMarkPairs || padding > mostPadding {
			return fmt.Errorf("%s: line %d: the markup in one paragraph or table is %w; add blank lines, or %s", name, number, ErrLimit, remedy)
		}
	}
	return nil
}

// withoutFrontMatter drops the settings that site generators keep at the top of a page.
func withoutFrontMatter(source string) string {
	for _, fence := range []string{"---\n", "+++\n"} {
		if rest, found := strings.CutPrefix(source, fence); found {
			firstLine, _, _ := strings.Cut(rest, "\n")
			if _, body, closed := strings.Cut(rest, "\n"+fence); closed && strings.ContainsAny(firstLine, ":=") {
				return body
			}
		}
	}
	return source
}
