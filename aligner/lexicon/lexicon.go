// Package lexicon reads bilingual dictionaries: CC-CEDICT, hunalign, Champollion, tables
// and dictd. It keeps words as they are written, and does not ask which language is which.
package lexicon

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"beadline/aligner"
)

// Parsed is a dictionary and an account of how it was read.
type Parsed struct {
	Dictionary *aligner.Dictionary
	// Format names the kind of file, such as "CC-CEDICT".
	Format string
	// BadLines are the numbers, from 1, of the lines that held no entry and were left out.
	BadLines []int
}

// Read reads a UTF-8 dictionary of any format but dictd. The name is for messages.
func Read(name string, r io.Reader) (*aligner.Dictionary, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	parsed, err := Parse(name, string(data))
	return parsed.Dictionary, err
}

// Parse is Read for a file in memory. It tells the format by the content, and fails if
// most lines are not entries of that format.
func Parse(name, content string) (Parsed, error) {
	if !utf8.ValidString(content) {
		return Parsed{}, fmt.Errorf("%s is not UTF-8; save it as UTF-8", name)
	}
	content = strings.TrimPrefix(content, "\uFEFF")
	sample := sampleLines(content)
	// Sized for two pairs a line, unless the lines are too short to hold them.
	expected := min(2*strings.Count(content, "\n"), len(content)/16)
	pairs := collector{pairs: make([]aligner.WordPair, 0, expected), position: make(map[[2]string]int, expected)}
	for _, format := range lineFormats() {
		if format.fits(sample) {
			format.read(content, &pairs)
			return pairs.finish(name, format.name)
		}
	}
	return pairs.finish(name, readTable(content, sample, &pairs))
}

// lineFormat is a format with one entry a line.
type lineFormat struct {
	name string
	// entry adds the line's pairs, and reports whether the line was an entry.
	entry func(line string, pairs *collector) bool
}

func lineFormats() []lineFormat {
	return []lineFormat{
		{"CC-CEDICT", cedictEntry},
		{"hunalign", func(line string, pairs *collector) bool {
			target, source, found := strings.Cut(line, " @ ")
			return found && pairs.add(source, target, 1)
		}},
		{"Champollion", func(line string, pairs *collector) bool {
			source, target, found := strings.Cut(line, "<>")
			return found && pairs.add(source, target, 1)
		}},
	}
}

func (f lineFormat) fits(sample []string) bool {
	entries := 0
	for _, line := range sample {
		if f.entry(line, &collector{}) {
			entries++
		}
	}
	return 2*entries > len(sample)
}

func (f lineFormat) read(content string, pairs *collector) {
	number := 0
	for line := range strings.Lines(content) {
		number++
		if line = strings.TrimSpace(line); !isRemark(line) {
			pairs.count(number, f.entry(line, pairs))
		}
	}
}

func isRemark(line string) bool { return line == "" || line[0] == '#' }

// sampleLines returns the first lines that are neither blank nor comments.
func sampleLines(content string) []string {
	const enough = 200
	var sample []string
	for line := range strings.Lines(content) {
		if !isRemark(strings.TrimSpace(line)) {
			if sample = append(sample, strings.TrimRight(line, "\r\n")); len(sample) == enough {
				break
			}
		}
	}
	return sample
}

// collector gathers pairs in the order of the file. A repeated pair keeps its highest weight.
type collector struct {
	pairs    []aligner.WordPair
	position map[[2]string]int
	entries  int
	badLines []int
}

// add reports whether both words were there. A pair of weight 0 is passed over.
func (c *collector) add(source, target string, weight float64) bool {
	source, target = squeeze(source), squeeze(target)
	if source == "" || target == "" {
		return false
	}
	if c.position == nil {
		c.position = make(map[[2]string]int)
	}
	key := [2]string{source, target}
	if at, seen := c.position[key]; seen {
		c.pairs[at].Weight = max(c.pairs[at].Weight, weight)
	} else if weight > 0 {
		c.position[key] = len(c.pairs)
		c.pairs = append(c.pairs, aligner.WordPair{Source: source, Target: target, Weight: weight})
	}
	return true
}

func (c *collector) count(line int, isEntry bool) {
	if isEntry {
		c.entries++
	} else {
		c.badLines = append(c.badLines, line)
	}
}

func (c *collector) finish(name, format string) (Parsed, error) {
	const expected = "a dictionary is two columns of TSV or CSV, or a CC-CEDICT, hunalign, Champollion or dictd file"
	if len(c.badLines) > c.entries {
		return Parsed{}, fmt.Errorf("%s: line %d is not a word and its translation; %s", name, c.badLines[0], expected)
	}
	if len(c.pairs) == 0 {
		return Parsed{}, fmt.Errorf("%s has no word pairs; %s", name, expected)
	}
	// Counts and percentages are scaled into (0, 1].
	highest := 1.0
	for _, pair := range c.pairs {
		highest = max(highest, pair.Weight)
	}
	for k := range c.pairs {
		const smallest = 1e-12 // a quotient must not underflow to 0
		c.pairs[k].Weight = max(c.pairs[k].Weight/highest, smallest)
	}
	return Parsed{Dictionary: &aligner.Dictionary{Name: name, Pairs: c.pairs}, Format: format, BadLines: c.badLines}, nil
}

// squeeze trims a phrase and leaves single spaces between its words.
func squeeze(phrase string) string {
	phrase = strings.TrimSpace(phrase)
	if strings.Contains(phrase, "  ") || strings.ContainsFunc(phrase, isOtherSpace) {
		return strings.Join(strings.Fields(phrase), " ")
	}
	return phrase
}

func isOtherSpace(r rune) bool { return r < ' ' || r == '\u00a0' || r == '\u3000' }

// withoutBrackets removes each bracketed remark, nested ones too.
func withoutBrackets(phrase string) string {
	depth := 0
	return strings.Map(func(r rune) rune {
		switch {
		case r == '(' || r == '[' || r == '{' || r == '<' || r == '（':
			depth++
		case r == ')' || r == ']' || r == '}' || r == '>' || r == '）':
			depth = max(depth-1, 0)
		case depth == 0:
			return r
		}
		return -1
	}, phrase)
}
