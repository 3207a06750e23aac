package text

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"beadline/aligner/segment"
	"beadline/session/format/text/internal/symbol"
)

// htmlReader gathers the text that a browser would show. It reads tokens and builds no tree,
// so unclosed tags and deep nesting cost nothing.
type htmlReader struct {
	paragraphs []segment.Paragraph
	// lines are the finished lines of the current paragraph, and line is its last.
	lines []string
	line  []byte
	// scriptStart is where the text of the last <sup> or <sub> starts in line.
	scriptStart int
	// skipped names the element whose content is being left out, open skipDepth times.
	skipped               string
	skipDepth             int
	heading, preformatted bool
}

func readHTML(source string) []segment.Paragraph {
	var reader htmlReader
	tokenizer := html.NewTokenizer(strings.NewReader(source))
	tokenizer.AllowCDATA(true)
	for {
		switch tokenizer.Next() {
		case html.ErrorToken:
			reader.endParagraph()
			return reader.paragraphs
		case html.TextToken:
			if reader.skipDepth == 0 {
				reader.line = append(reader.line, tokenizer.Text()...)
			}
		case html.StartTagToken:
			reader.start(tokenizer.Token())
		case html.EndTagToken:
			reader.end(tokenizer.Token().Data)
		case html.SelfClosingTagToken:
			// In XHTML, <script/> and <title/> are complete.
			tokenizer.NextIsNotRawText()
			tag := tokenizer.Token()
			reader.start(tag)
			reader.end(tag.Data)
		case html.CommentToken, html.DoctypeToken:
		}
	}
}

func (r *htmlReader) start(tag html.Token) {
	name := tag.Data
	switch {
	case r.skipDepth > 0 && !r.endsImplicitly(name):
		if name == r.skipped {
			r.skipDepth++
		}
	case isHidden(tag):
		r.skipped, r.skipDepth = name, 1
	case name == "sup" || name == "sub":
		r.scriptStart = len(r.line)
	case name == "br":
		r.endLine()
	case isBlockTag(name):
		r.endParagraph()
		r.heading = r.heading && name != "p" || headingTag(name)
		r.preformatted = r.preformatted || name == "pre"
	}
}

func (r *htmlReader) end(name string) {
	switch {
	case r.skipDepth > 0 && name == r.skipped:
		r.skipDepth--
	case r.skipDepth > 0 && !r.endsImplicitly(name):
	case name == "sup" || name == "sub":
		respell := symbol.Raised
		if name == "sub" {
			respell = symbol.Lowered
		}
		r.line = append(r.line[:r.scriptStart], respell(string(r.line[r.scriptStart:]))...)
		r.scriptStart = len(r.line)
	case isBlockTag(name):
		r.endParagraph()
		r.heading = r.heading && !headingTag(name)
		r.preformatted = r.preformatted && name != "pre"
	}
}

// endsImplicitly stops the skipping of an element whose end tag may be left out, if this tag ends it.
func (r *htmlReader) endsImplicitly(name string) bool {
	switch r.skipped {
	case "rt", "rp":
		if name == "ruby" || name == "rb" || name == "rt" || name == "rp" || isBlockTag(name) {
			r.skipDepth = 0
		}
	case "p", "li", "td", "dd", "dt", "a", "span":
		if isBlockTag(name) {
			r.skipDepth = 0
		}
	}
	return r.skipDepth == 0
}

func (r *htmlReader) endLine() {
	line := string(r.line)
	if !r.preformatted {
		line = segment.Unwrap(line)
	}
	r.lines = append(r.lines, line)
	r.line, r.scriptStart = r.line[:0], 0
}

func (r *htmlReader) endParagraph() {
	r.endLine()
	// A paragraph of one no-break space or <br> is an editor's empty line, and is kept as such.
	if content := strings.Join(r.lines, "\n"); content != "" {
		r.paragraphs = append(r.paragraphs, segment.Paragraph{Text: content, Heading: r.heading})
	}
	r.lines = r.lines[:0]
}

// isHidden knows what is not part of the running text: code, menus, ruby readings, and the
// marks of footnotes and pages.
func isHidden(tag html.Token) bool {
	switch tag.Data {
	case "script", "style", "title", "template", "noscript", "iframe", "svg", "nav", "select", "textarea", "button", "rt", "rp", "annotation":
		return true
	case "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr", "html", "body":
		return false // the empty ones have no end tag, and scripts unhide the last two
	}
	return slices.ContainsFunc(tag.Attr, func(attr html.Attribute) bool {
		switch attr.Key {
		case "style":
			return strings.Contains(strings.ReplaceAll(attr.Val, " ", ""), "display:none")
		case "role", "epub:type":
			return strings.HasSuffix(attr.Val, "noteref") || strings.HasSuffix(attr.Val, "backlink") ||
				strings.HasSuffix(attr.Val, "pagebreak") && !isBlockTag(tag.Data)
		}
		return attr.Key == "hidden"
	})
}

func isBlockTag(name string) bool {
	switch name {
	case "p", "div", "li", "ul", "ol", "dl", "dt", "dd", "table", "caption", "tr", "td", "th", "blockquote", "pre", "hr", "body",
		"section", "article", "aside", "header", "footer", "main", "address", "figure", "figcaption", "center", "form",
		"fieldset", "legend", "details", "summary":
		return true
	}
	return headingTag(name)
}
