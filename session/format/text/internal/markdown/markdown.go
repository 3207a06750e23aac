// Package markdown renders CommonMark as HTML, with goldmark, so that its text can be read.
//
// Tables, strikethrough and footnotes are parsed here, and only as far as their text needs.
// goldmark's own extensions compile their regular expressions at the start of every command.
package markdown

import (
	"bytes"
	"regexp"
	"strings"
	"sync"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// HTML passes raw HTML through. With hardWraps, each line break in a paragraph is kept.
func HTML(source string, hardWraps bool) (string, error) {
	// goldmark runs the lowest number first. Its own parsers have multiples of 100.
	const beforeLinks, afterLinks, beforeParagraphs, likeEmphasis, likeGoldmark = 101, 200, 999, 500, 1000
	notes, cells := &footnotes{defined: make(map[string]bool)}, &table{}
	reader := parser.NewParser(
		parser.WithBlockParsers(append(parser.DefaultBlockParsers(), util.Prioritized(notes, beforeParagraphs))...),
		parser.WithInlineParsers(append(parser.DefaultInlineParsers(), util.Prioritized(footnoteMark{notes}, beforeLinks), util.Prioritized(strikethrough{}, likeEmphasis))...),
		parser.WithParagraphTransformers(append(parser.DefaultParagraphTransformers(), util.Prioritized(cells, afterLinks))...),
	)
	options := []html.Option{html.WithUnsafe()}
	if hardWraps {
		options = append(options, html.WithHardWraps())
	}
	data := []byte(withoutFrontMatter(source))
	document := reader.Parse(text.NewReader(data))
	dropTargets(document)
	cells.unescapeBars(data)
	writer := renderer.NewRenderer(renderer.WithNodeRenderers(util.Prioritized(html.NewRenderer(options...), likeGoldmark)))
	var page strings.Builder
	err := writer.Render(&page, data, document)
	return page.String(), err
}

// dropTargets empties the links. One long target, cited many times, would fill the memory.
func dropTargets(node ast.Node) {
	_ = ast.Walk(node, func(node ast.Node, _ bool) (ast.WalkStatus, error) {
		switch link := node.(type) {
		case *ast.Link:
			link.Destination, link.Title = nil, nil
		case *ast.Image:
			link.Destination, link.Title = nil, nil
		}
		return ast.WalkContinue, nil
	})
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

// table makes a paragraph of each cell of a GitHub table.
type table struct{ cells []ast.Node }

var rulePattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\s*\|?(\s*:?-+:?\s*\|)*\s*:?-+:?\s*\|?\s*$`) })

func (t *table) Transform(paragraph *ast.Paragraph, reader text.Reader, _ parser.Context) {
	lines, source := paragraph.Lines(), reader.Source()
	for rule := 1; rule < lines.Len(); rule++ {
		segment := lines.At(rule)
		if line := segment.Value(source); !bytes.Contains(line, []byte("|")) || !rulePattern().Match(line) ||
			len(cellsOf(segment, source)) < len(cellsOf(lines.At(rule-1), source)) {
			continue
		}
		parent, last := paragraph.Parent(), ast.Node(paragraph)
		for row := rule - 1; row < lines.Len(); row++ {
			for _, cell := range cellsOf(lines.At(row), source) {
				if row != rule && !cell.IsEmpty() {
					node := ast.NewParagraph()
					node.Lines().Append(cell)
					parent.InsertAfter(parent, last, node)
					last, t.cells = node, append(t.cells, node)
				}
			}
		}
		if lines.SetSliced(0, rule-1); rule == 1 {
			parent.RemoveChild(parent, paragraph)
		}
		return
	}
}

// unescapeBars drops the backslash of each \| in a cell's code, where nothing else is an escape.
func (t *table) unescapeBars(source []byte) {
	for _, cell := range t.cells {
		_ = ast.Walk(cell, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
			if code, isText := node.(*ast.Text); isText && entering && node.Parent().Kind() == ast.KindCodeSpan {
				if at := bytes.Index(code.Segment.Value(source), []byte(`\|`)); at >= 0 {
					at += code.Segment.Start
					node.Parent().InsertAfter(node.Parent(), code, ast.NewRawTextSegment(code.Segment.WithStart(at+1)))
					code.Segment = code.Segment.WithStop(at)
				}
			}
			return ast.WalkContinue, nil
		})
	}
}

func cellsOf(row text.Segment, source []byte) []text.Segment {
	trimmed := func(s text.Segment) text.Segment {
		s = s.TrimLeftSpace(source)
		return s.TrimRightSpace(source)
	}
	row = trimmed(row)
	var cells []text.Segment
	from := row.Start
	for at := row.Start; at < row.Stop; at++ {
		if source[at] == '|' && (at == row.Start || source[at-1] != '\\') {
			if at > row.Start {
				cells = append(cells, trimmed(text.NewSegment(from, at)))
			}
			from = at + 1
		}
	}
	if from < row.Stop {
		cells = append(cells, trimmed(text.NewSegment(from, row.Stop)))
	}
	return cells
}

// strikethrough reads ~~this~~ as emphasis, which keeps its text.
type strikethrough struct{}

func (strikethrough) Trigger() []byte { return []byte{'~'} }

func (s strikethrough) Parse(_ ast.Node, block text.Reader, context parser.Context) ast.Node {
	before := block.PrecendingCharacter()
	line, segment := block.PeekLine()
	mark := parser.ScanDelimiter(line, before, 1, s)
	if mark == nil || mark.OriginalLength > 2 || before == '~' {
		return nil
	}
	mark.Segment = segment.WithStop(segment.Start + mark.OriginalLength)
	block.Advance(mark.OriginalLength)
	context.PushDelimiter(mark)
	return mark
}

func (strikethrough) IsDelimiter(c byte) bool { return c == '~' }

func (strikethrough) CanOpenCloser(opener, closer *parser.Delimiter) bool {
	return opener.Char == closer.Char
}

func (strikethrough) OnMatch(int) ast.Node { return ast.NewEmphasis(1) }

// footnotes reads "[^label]: text" and the indented lines after it as a quotation, where it stands.
type footnotes struct{ defined map[string]bool }

// labelAt returns the "[^label]" that a line starts with, or nothing.
func labelAt(line []byte) []byte {
	const longest = 100
	if !bytes.HasPrefix(line, []byte("[^")) {
		return nil
	}
	return line[:bytes.IndexByte(line[:min(len(line), longest)], ']')+1]
}

func (*footnotes) Trigger() []byte { return []byte{'['} }

func (f *footnotes) Open(_ ast.Node, reader text.Reader, context parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	start := max(context.BlockOffset(), 0)
	label := labelAt(line[start:])
	if len(label) == 0 || !bytes.HasPrefix(line[start+len(label):], []byte(":")) {
		return nil, parser.NoChildren
	}
	f.defined[string(label)] = true
	reader.Advance(start + len(label) + len(":") - segment.Padding)
	return ast.NewBlockquote(), parser.HasChildren
}

func (*footnotes) Continue(_ ast.Node, reader text.Reader, _ parser.Context) parser.State {
	const indent = 4
	if line, _ := reader.PeekLine(); !util.IsBlank(line) {
		start, padding := util.IndentPosition(line, reader.LineOffset(), indent)
		if start < 0 {
			return parser.Close
		}
		reader.AdvanceAndSetPadding(start, padding)
	}
	return parser.Continue | parser.HasChildren
}

func (*footnotes) Close(ast.Node, text.Reader, parser.Context) {}

func (*footnotes) CanInterruptParagraph() bool { return true }

func (*footnotes) CanAcceptIndentedLine() bool { return false }

// footnoteMark drops the mark of a footnote that is defined.
type footnoteMark struct{ *footnotes }

// Trigger takes '!' too, or "Stop![^1]" would start a picture.
func (footnoteMark) Trigger() []byte { return []byte{'!', '['} }

func (m footnoteMark) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	line, _ := block.PeekLine()
	rest := bytes.TrimPrefix(line, []byte("!"))
	label := labelAt(rest)
	if !m.defined[string(label)] {
		return nil
	}
	kept := line[:len(line)-len(rest)]
	block.Advance(len(kept) + len(label))
	return ast.NewString(kept)
}
