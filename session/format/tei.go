package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session/format/text"
)

func teiCodec() codec {
	return codec{
		Info:  Info{Name: TEI, Description: "TEI P5: both texts and a linkGrp in one file", Extensions: []string{".tei", ".tei.xml"}},
		isXML: true,
		recognise: func(in *input) bool {
			return in.xmlKind == text.LinkedTEI || in.xmlKind == text.LinkXML && !strings.Contains(in.content, "xtargets") && strings.Contains(in.content, "target")
		},
		read:  readTEI,
		open:  sections{head: writeTEIHead, section: writeTEI, tail: writeTEITail}.open,
		holds: holdsUnpaired | holdsCrossing | holdsNotes | holdsFlags | holdsWholeTexts | holdsMetadata,
	}
}

// confirmedByNote is the type of the note that says who confirmed a link.
const confirmedByNote = "confirmed-by"

func readTEI(in *input) error {
	main, err := in.parseTEI(in.path, in.data, in.encoding)
	if err != nil {
		return err
	}
	resolver := teiResolver{in: in, files: []*teiFile{main}, byName: map[string]*teiFile{}, followed: map[*teiNode]bool{}}
	groups, versionOf, err := in.alignmentGroups(resolver.groups())
	if err != nil {
		return err
	}
	columns := newTEIColumns(groups, versionOf)
	if len(columns.languages) < 2 {
		return in.errorf("its links do not join two texts; give each text its xml:lang")
	}
	chosen, err := in.chooseLanguages(columns.languages)
	if err != nil {
		return err
	}
	sideOf := func(n *teiNode) int {
		if column, ok := columns.of[versionOf(n)]; ok {
			return slices.Index(chosen[:], column)
		}
		return -1
	}
	links := in.sentenceLinks(groups, sideOf)
	in.Bitext = &aligner.Bitext{Source: aligner.Text{Language: columns.languages[chosen[0]]}, Target: aligner.Text{Language: columns.languages[chosen[1]]}}
	in.Origin.Format = TEI
	in.reserve(len(links))
	places := map[*teiFile][]piecePlace{}
	for _, file := range resolver.files {
		if places[file], err = in.addPieces(file, sideOf); err != nil {
			return err
		}
	}
	sources := 0
	for _, column := range columns.of {
		if column == chosen[aligner.Source] {
			sources++
		}
	}
	in.noticeCorpus(sources)
	return in.addTEIBeads(links, places, notesByTarget(main))
}

// alignmentGroups returns the groups that join texts, and how to tell the texts apart.
func (in *input) alignmentGroups(all []teiGroup) ([]teiGroup, versionFunc, error) {
	versionOf, ok := tellVersions(all)
	var groups []teiGroup
	var firstErr error
	for _, group := range all {
		joins := ok && (versionOf.joinsTexts(group) || group.isCalledAlignment())
		if joins && group.err != nil {
			return nil, nil, group.err
		}
		if firstErr = cmp.Or(firstErr, group.err); joins {
			groups = append(groups, group)
		}
	}
	if len(groups) == 0 && in.xmlKind == text.LinkXML {
		return nil, nil, cmp.Or(firstErr, in.errorf("none of its links joins two texts; a target should name an element of each, like en.xml#s1 de.xml#s1"))
	}
	if len(groups) == 0 {
		return nil, nil, cmp.Or(firstErr, fmt.Errorf("%s is %w: none of its links joins two texts or languages; "+
			"give each text its xml:lang or, to align the file as a text, name it and its translation", in.path, ErrUnrecognised))
	}
	if firstErr != nil {
		in.Notices = append(in.Notices, firstErr.Error())
	}
	in.noticeCount(len(all)-len(groups), "linkGrp element", "passed over %s in which no link joins two texts")
	return groups, versionOf, nil
}

// sentenceLinks returns the links between the two sides, and marks their targets. If the
// texts are linked at several levels, it takes the finest above that of words.
func (in *input) sentenceLinks(groups []teiGroup, sideOf func(*teiNode) int) []teiLink {
	var links []teiLink
	for _, group := range groups {
		for _, l := range group.links {
			var has [3]bool // another text, the source, the target
			for _, n := range l.targets {
				has[sideOf(n)+1] = true
			}
			if !has[0] || has[1] && has[2] {
				links = append(links, teiLink{l.node, slices.DeleteFunc(slices.Clone(l.targets), func(n *teiNode) bool { return sideOf(n) < 0 })})
			}
		}
	}
	drop := func(unwanted func(*teiNode) bool, notice string) {
		kept := slices.DeleteFunc(slices.Clone(links), func(l teiLink) bool { return slices.ContainsFunc(l.targets, unwanted) })
		if len(kept) > 0 {
			in.noticeCount(len(links)-len(kept), "link", notice)
			links = kept
		}
	}
	drop(func(n *teiNode) bool { return n.name == "w" || n.name == "pc" || n.name == "tok" }, "passed over %s between words")
	for _, l := range links {
		for _, n := range l.targets {
			for above := n.parent; above != nil && !above.holdsLinked; above = above.parent {
				above.holdsLinked = true
			}
		}
	}
	drop(func(n *teiNode) bool { return n.holdsLinked }, "passed over %s between larger parts, whose content is linked too")
	for _, l := range links {
		for _, n := range l.targets {
			n.linked = true
		}
	}
	return links
}

// piecePlace is the sentence that a piece became. Its side is -1 if it became none.
type piecePlace struct{ side, id int }

// addPieces appends the text of a file to the two sides.
func (in *input) addPieces(file *teiFile, sideOf func(*teiNode) int) ([]piecePlace, error) {
	pieces := file.pieces()
	parsed, err := file.read(pieces)
	sentences := parsed.Text.Sentences
	if err != nil || len(sentences) != len(pieces) {
		return nil, cmp.Or(err, in.errorf("the sentences of %s cannot be told apart; give each an s element of its own", file.path))
	}
	in.Notices = append(in.Notices, parsed.Notices...)
	places := make([]piecePlace, len(pieces))
	var paragraphs [2]*teiNode
	for at, piece := range pieces {
		sentence, side := sentences[at], sideOf(piece.node)
		isOwn := piece.node.linked && !piece.loose
		if isOwn && (piece.node.name == "anchor" || piece.node.name == "milestone") {
			return nil, fmt.Errorf("%s, line %d: a link points at an empty %s; link elements that hold the text, such as s or seg", file.path, piece.node.line(), piece.node.name)
		}
		if places[at].side = -1; side < 0 || sentence.Text == "" && !isOwn {
			continue
		}
		t := in.Bitext.Side(aligner.Side(side))
		if sentence.Paragraph = 0; len(t.Sentences) > 0 {
			if sentence.Paragraph = t.Sentences[len(t.Sentences)-1].Paragraph; piece.paragraph() != paragraphs[side] {
				sentence.Paragraph++
			}
		}
		if !piece.loose {
			sentence.ImportedID = piece.node.id
		}
		sentence.Heading, paragraphs[side] = piece.node.closest("head") != nil, piece.paragraph()
		in.grouped = in.grouped || piece.node.name != "s" || in.options.Source.Path != ""
		places[at], t.Sentences = piecePlace{side, len(t.Sentences)}, append(t.Sentences, sentence)
	}
	return places, nil
}

func notesByTarget(file *teiFile) map[string][]*teiNode {
	notes := map[string][]*teiNode{}
	for _, note := range file.notes {
		notes[note.attribute("target")] = append(notes[note.attribute("target")], note)
	}
	return notes
}

func (in *input) addTEIBeads(links []teiLink, places map[*teiFile][]piecePlace, notes map[string][]*teiNode) error {
	named := 0
	for _, l := range links {
		bead := aligner.Bead{Status: parseStatus(l.node.attribute("type"))}
		bead.Probability, bead.Scored = parseProbability(l.node.attribute("cert"))
		for _, note := range notes["#"+l.node.id] {
			if content := cleanSentence(characterData(note.content())); note.attribute("type") == confirmedByNote {
				bead.ConfirmedBy = content
			} else {
				bead.Note = joinNotes(bead.Note, content)
			}
		}
		var ids [2][]int
		for _, n := range l.targets {
			if named += n.end - n.first; named > maxLinkedElements {
				return in.errorf("the number of sentences that its links name is %w of %d; cut it into parts", text.ErrLimit, maxLinkedElements)
			}
			for _, place := range places[n.file][n.first:n.end] {
				if place.side >= 0 {
					ids[place.side] = append(ids[place.side], place.id)
				}
			}
		}
		bead.Source, bead.Target = ids[aligner.Source], ids[aligner.Target]
		in.addBead(bead)
	}
	return nil
}
