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

// checkMarkdown refuses what would take the parser quadratic time: deep nesting, and a block
// with thousands of marks that may open a link or an emphasis.
func checkMarkdown(name, source string) error {
	number, marks := 0, 0
	for line := range strings.Lines(source) {
		number++
		content := strings.TrimLeft(line, " \t>-+*.)0123456789")
		prefix := line[:len(line)-len(content)]
		if strings.Count(prefix, ">")+strings.Count(prefix, " ")/2+strings.Count(prefix, "\t") > MaxXMLDepth {
			return depthError(name)
		}
		if strings.TrimSpace(content) == "" || strings.ContainsAny(prefix, "-+.") || strings.HasPrefix(content, "|") {
			marks = 0
		}
		for _, mark := range []string{"[", "*", "_", "<", "`", "~"} {
			marks += strings.Count(content, mark)
		}
		if marks > maxMarkdownMarks {
			return fmt.Errorf("%s: line %d: the number of marks in one paragraph is %w of %d; break it up, or rename the file to .txt",
				name, number, ErrLimit, maxMarkdownMarks)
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
