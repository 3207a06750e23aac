package format

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session/format/text"
)

// counting is a way to number the units of a text file.
type counting uint8

const (
	// bySentence counts the lines that are not blank.
	bySentence counting = iota
	// byLine counts every line, as Vecalign and hunalign do.
	byLine
	// bySplitting counts the sentences that beadline finds in raw text.
	bySplitting
)

// sideFile is the text of one side, which an alignment file refers to.
type sideFile struct {
	path    string
	data    []byte
	options TextOptions
	// presplit has a sentence for each line that is not blank.
	presplit aligner.Text
	// lines has each line's sentence id, or -1 if the line only parts paragraphs.
	lines   []int
	notices []string
}

// loadSideFile reads a text. For hunalign, a line that is just <p> parts paragraphs.
func (d disk) loadSideFile(options TextOptions, hunalign bool) (*sideFile, error) {
	data, err := d.read(options.Path)
	if err != nil {
		return nil, err
	}
	file := &sideFile{path: options.Path, data: data, options: options}
	markedUp := []string{".xml", ".tei", ".html", ".htm", ".xhtml", ".md", ".markdown"}
	if isZip(data) || bytes.HasPrefix(data, []byte("%PDF-")) || slices.Contains(markedUp, extensionOf(options.Path)) {
		parsed, err := text.Parse(options.Path, data, text.Options{Presplit: true, Language: options.Language, Encoding: options.Encoding})
		if err != nil {
			return nil, err
		}
		file.presplit, file.notices = parsed.Text, parsed.Notices
		file.lines = aligner.IDs(0, len(parsed.Text.Sentences))
		return file, nil
	}
	decoded, err := text.Decode(options.Path, data, options.Encoding)
	if err != nil {
		return nil, err
	}
	file.notices = decoded.Notices
	return file, file.readLines(decoded.Text, hunalign)
}

// readLines takes each line as it stands, even if the file looks like HTML or Markdown.
func (f *sideFile) readLines(content string, hunalign bool) error {
	paragraph, open := 0, false
	for line := range strings.Lines(content) {
		line = cleanSentence(line)
		if line == "" || hunalign && line == "<p>" {
			if open {
				paragraph++
			}
			f.lines, open = append(f.lines, -1), false
		} else {
			f.lines, open = append(f.lines, len(f.presplit.Sentences)), true
			f.presplit.Sentences = append(f.presplit.Sentences, aligner.Sentence{Text: line, Paragraph: paragraph})
		}
		if len(f.lines) > text.MaxSentences {
			return fmt.Errorf("%s: its number of lines is %w of %d; cut it into parts", f.path, text.ErrLimit, text.MaxSentences)
		}
	}
	if len(f.presplit.Sentences) == 0 {
		return fmt.Errorf("%s is empty: it has no sentences", f.path)
	}
	return nil
}

// numbered is a text under one counting.
type numbered struct {
	text aligner.Text
	// sentences has each unit's sentence id, or -1.
	sentences []int
}

func (f *sideFile) numbered(by counting) numbered {
	switch by {
	case byLine:
		return numbered{f.presplit, f.lines}
	case bySplitting:
		parsed, err := text.Parse(f.path, f.data, text.Options{Language: f.options.Language, Encoding: f.options.Encoding})
		if err != nil {
			return numbered{} // no index fits it, so another counting is taken or reported
		}
		return numbered{parsed.Text, aligner.IDs(0, len(parsed.Text.Sentences))}
	default:
		return numbered{f.presplit, aligner.IDs(0, len(f.presplit.Sentences))}
	}
}

// slack returns how many sentences come after the first size units, or -1 if there are fewer units.
func (n numbered) slack(size int) int {
	if size > len(n.sentences) {
		return -1
	}
	after := 0
	for _, id := range n.sentences[size:] {
		if id >= 0 {
			after++
		}
	}
	return after
}

// renumber turns units into sentence ids.
func (n numbered) renumber(units []int) []int {
	var ids []int
	for _, unit := range units {
		if unit < len(n.sentences) && n.sentences[unit] >= 0 {
			ids = append(ids, n.sentences[unit])
		}
	}
	return ids
}

// namedTexts returns the paths that the options name: both, or neither.
func (in *input) namedTexts() ([2]string, error) {
	paths := [2]string{in.options.Source.Path, in.options.Target.Path}
	if (paths[aligner.Source] == "") != (paths[aligner.Target] == "") {
		return [2]string{}, errors.New("name both texts, with --src and --tgt")
	}
	return paths, nil
}

// loadNamedTexts returns the texts that the options name, or nil if they name none.
func (in *input) loadNamedTexts() (*[2]*sideFile, error) {
	paths, err := in.namedTexts()
	if paths == [2]string{} {
		return nil, err
	}
	return in.loadTexts(paths)
}

func (in *input) loadText(side aligner.Side, path string) (*sideFile, error) {
	options := in.options.side(side)
	options.Path = path
	return in.disk.loadSideFile(options, in.Format == Ladder)
}

func (in *input) loadTexts(paths [2]string) (*[2]*sideFile, error) {
	var files [2]*sideFile
	for _, side := range bothSides {
		file, err := in.loadText(side, paths[side])
		if err != nil {
			return nil, err
		}
		files[side] = file
		in.Inputs = append(in.Inputs, file.path)
		in.Notices = append(in.Notices, file.notices...)
	}
	return &files, nil
}

// findTexts returns the texts that the options name or that lie beside the file, or nil.
// The sizes are how many units the alignment covers.
func (in *input) findTexts(sizes [2]int) (*[2]*sideFile, error) {
	if files, err := in.loadNamedTexts(); files != nil || err != nil {
		return files, err
	}
	if paths, ok := in.neighbours(sizes); ok {
		return in.loadTexts(paths)
	}
	return nil, nil
}

// attachTexts gives a file of indices its texts, if it has any.
func (in *input) attachTexts() error {
	record, current := in.readRecord()
	if current {
		return in.attachRecordedTexts(record)
	}
	err := in.attachNearbyTexts()
	if err == nil && record != nil {
		in.consultOldRecord(record)
	}
	return err
}

func (in *input) attachNearbyTexts() error {
	sizes := extent(in.Beads)
	files, err := in.findTexts(sizes)
	if files == nil {
		return err
	}
	texts, err := in.chooseCounting(files, sizes, bySentence)
	if err == nil {
		err = in.checkLengths(files, texts)
	}
	if err == nil {
		in.adopt(texts)
	}
	return err
}

// chooseCounting takes a counting under which the indices end where the texts do; failing
// that, the first that they fit.
func (in *input) chooseCounting(files *[2]*sideFile, sizes [2]int, usual counting) ([2]numbered, error) {
	order := []counting{bySentence, byLine, bySplitting}
	if usual == byLine {
		order[0], order[1] = byLine, bySentence
	}
	var chosen [2]numbered
	chosenBy, found := usual, false
	for _, by := range order {
		// Sentence files were made for this alignment, and are never split again.
		if by == bySplitting && found && in.options.Source.Path == "" {
			break
		}
		texts := [2]numbered{files[0].numbered(by), files[1].numbered(by)}
		source, target := texts[0].slack(sizes[0]), texts[1].slack(sizes[1])
		exact := source == 0 && target == 0
		if exact || !found && source >= 0 && target >= 0 && by != bySplitting {
			chosen, chosenBy, found = texts, by, true
		}
		if exact {
			break
		}
	}
	switch {
	case !found:
		return chosen, in.misfit(files, sizes)
	case chosenBy == bySplitting:
		in.notice("its indices fit the texts when they are split into sentences, not a sentence a line")
	case chosenBy == byLine && usual != byLine:
		in.notice("its indices count the blank lines of the texts")
	}
	return chosen, nil
}

func (in *input) misfit(files *[2]*sideFile, sizes [2]int) error {
	has := [2]int{len(files[0].presplit.Sentences), len(files[1].presplit.Sentences)}
	side := aligner.Source
	if sizes[side] <= has[side] {
		side = aligner.Target
	}
	remedy := "name the texts that were aligned with --src and --tgt"
	if sizes[0] <= has[1] && sizes[1] <= has[0] {
		remedy = "the two texts fit the other way round, so swap --src and --tgt"
	}
	return fmt.Errorf("%s needs %s, but %s has %d; %s",
		in.path, count(sizes[side], side.String()+" sentence"), files[side].path, has[side], remedy)
}

// adopt takes the texts, and turns the beads' indices into their sentence ids.
func (in *input) adopt(texts [2]numbered) {
	in.Bitext = &aligner.Bitext{Source: texts[aligner.Source].text, Target: texts[aligner.Target].text}
	beads := in.Beads
	in.Beads = beads[:0]
	for _, bead := range beads {
		bead.Source, bead.Target = texts[aligner.Source].renumber(bead.Source), texts[aligner.Target].renumber(bead.Target)
		in.addBead(bead)
	}
}
