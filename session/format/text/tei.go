package text

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strings"

	"beadline/aligner/segment"
	"beadline/session/format/text/internal/hyphen"
	"beadline/session/format/text/internal/symbol"
)

// editorialRole is what an element of a TEI edition does to the text that is read.
// See the TEI Guidelines, chapters 3.5 (choice), 11.3 (del, gap), 13 (app) and 3.11.3 (lb).
type editorialRole uint8

const (
	noRole editorialRole = iota
	// A choice holds alternatives, of which one is read.
	choice
	alternative
	// An aside is a note, a stage direction or a figure. It follows the paragraph that it interrupts.
	aside
	superscript
	subscript
)

// editionReport counts what an edition's markup left out or changed.
type editionReport struct {
	notes, alternatives, deletions, furniture, descriptions, gaps, joinedWords int
}

func (f *File) reportEdition(report editionReport, canReadNotes bool) {
	var dropped tally
	if canReadNotes {
		f.leftOutNotes(report.notes)
	} else {
		dropped.add(report.notes, "note")
	}
	dropped.add(report.alternatives, "variant or uncorrected reading")
	dropped.add(report.deletions, "deletion")
	dropped.add(report.furniture, "header or footer line")
	dropped.add(report.descriptions, "editorial description")
	f.leftOut(dropped, "")
	if report.gaps > 0 {
		f.notice("put %s for %s", gapMark, counted(report.gaps, "gap"))
	}
	if report.joinedWords > 0 {
		f.notice("joined %s", counted(report.joinedWords, "hyphenated word"))
	}
}

const gapMark = "[…]"

func isTEI(root xml.StartElement) bool {
	return strings.Contains(root.Name.Space, "tei-c.org") || slices.Contains([]string{"tei", "tei.2", "teicorpus"}, strings.ToLower(root.Name.Local))
}

// leavesOut knows the elements that are no part of the edited text, and counts them.
func (r *xmlTextReader) leavesOut(name string, tag xml.StartElement) bool {
	switch name {
	case "note":
		// An alignment may link to a note's sentences.
		if r.footnotes || r.forLinks && r.sentence == 0 {
			return false
		}
		r.report.notes++
	case "del", "surplus":
		if r.parent().name == "restore" {
			return false
		}
		r.report.deletions++
	case "fw":
		r.report.furniture++
	case "gap":
		if r.hasText() || r.inParagraph() {
			r.report.gaps++
			r.pending = append(r.pending, gapMark...)
		}
	case "ref": // the mark of a note
		return strings.Contains(strings.ToLower(attribute(tag, "type")), "note")
	case "listapp":
		r.report.alternatives++
	case "figdesc", "desc", "witdetail", "wit", "metamark", "index", "interp":
		r.report.descriptions++
	case "listperson", "listorg", "listplace", "listevent", "listrelation": // data about the text
		if r.forLinks {
			return false
		}
		r.report.descriptions++
	case "standoff", "facsimile":
		return !r.forLinks
	case "am": // the sign of an abbreviation, where it is spelled out
		return r.parent().name == "expan"
	case "binaryobject", "fs", "certainty":
	default:
		return false
	}
	return true
}

// roleOf also deals with the empty elements that join or part words.
func (r *xmlTextReader) roleOf(name string, tag xml.StartElement) editorialRole {
	parent := r.parent()
	switch rendition := attribute(tag, "rend") + attribute(tag, "rendition"); {
	case name == "choice" || name == "app" || name == "rdggrp":
		return choice
	case parent.role == choice && name != "note":
		return alternative
	case r.forLinks && r.sentence == 0 && (name == "note" || name == "stage" || name == "figure"):
	case name == "note" && (r.hasText() || r.inParagraph() || r.verbatim > 0),
		(name == "stage" || name == "figure") && r.hasText() && r.sentence == 0 && !r.endsSentence():
		return aside
	case name == "hi" && strings.Contains(rendition, "sup"):
		return superscript
	case name == "hi" && strings.Contains(rendition, "sub"):
		return subscript
	case name == "space":
		r.pending = append(r.pending, ' ')
	case (name == "lb" || name == "pb" || name == "cb") && attribute(tag, "break") == "no":
		r.joinWord()
	}
	return noRole
}

// joinWord makes the next text go on with the last word, without the hyphen that broke it.
func (r *xmlTextReader) joinWord() {
	const longestTail = 4 // a hyphen's bytes
	r.trimSpace()
	tail := string(r.pending[max(len(r.pending)-longestTail, r.floor()):])
	if cut := len(tail) - len(hyphen.Trim(tail)); cut > 0 {
		r.pending = r.pending[:len(r.pending)-cut]
		r.report.joinedWords++
	}
	r.isJoining = true
}

func (r *xmlTextReader) trimSpace() {
	floor := r.floor()
	r.pending = r.pending[:floor+len(bytes.TrimRight(r.pending[floor:], " \t\n"))]
}

// floor is where the text of the innermost element with a role starts. Nothing before it may be cut.
func (r *xmlTextReader) floor() int {
	for _, element := range slices.Backward(r.open) {
		if element.role != noRole {
			return element.from
		}
	}
	return 0
}

// rank orders alternatives: the editor's over the source's, and else the first over the rest.
func rank(name string) int {
	return 2 + slices.Index([]string{"ex", "expan", "reg", "supplied", "corr", "lem"}, name)
}

// endRole takes the text of an element with a role out of the pending text, and puts back what is read.
func (r *xmlTextReader) endRole(element xmlElement) {
	text := string(r.pending[element.from:])
	r.pending = r.pending[:element.from]
	r.verbatim--
	switch element.role {
	case alternative:
		owner := r.choiceAround()
		if owner.rank > 0 {
			r.report.alternatives++
		}
		if own := max(rank(element.name), element.rank); own > owner.rank {
			owner.rank, owner.chosen = own, text
		}
	case choice:
		r.pending = append(r.pending, element.chosen...)
	case aside:
		r.asides = append(r.asides, text)
		r.isJoining = element.wasJoining
		r.mayCloseUp = true
	case superscript:
		r.pending = append(r.pending, symbol.Raised(text)...)
	case subscript:
		r.pending = append(r.pending, symbol.Lowered(text)...)
	case noRole:
	}
	// A choice within a choice is one of its alternatives.
	if element.role == choice && element.name != "rdggrp" && r.parent().role == choice {
		r.verbatim++
		r.endRole(xmlElement{name: element.name, role: alternative, from: element.from, rank: element.rank})
	}
}

func (r *xmlTextReader) choiceAround() *xmlElement {
	for k := range slices.Backward(r.open) {
		if r.open[k].role == choice && r.open[k].name != "rdggrp" {
			return &r.open[k]
		}
	}
	return &xmlElement{}
}

// endsSentence reports whether the pending text ends in a stop or a dash.
func (r *xmlTextReader) endsSentence() bool {
	const reach = 256
	text := bytes.TrimRight(r.pending[max(len(r.pending)-reach, 0):], " \t\n\"'”’»«)")
	return bytes.ContainsAny(text[max(len(text)-len("…"), 0):], "…。！？—") || len(text) > 0 && bytes.ContainsAny(text[len(text)-1:], ".!?:")
}

// lineEnd stands in a block's text for a line break after a hyphen, until the whole document is known.
const lineEnd = "\x00"

// markBrokenWords puts lineEnd for the white space after each hyphen that ends a line.
func markBrokenWords(text string) string {
	var marked strings.Builder
	for at := strings.IndexByte(text, '\n'); at >= 0; at = strings.IndexByte(text, '\n') {
		line, rest := strings.TrimRight(text[:at], " \t"), strings.TrimLeft(text[at:], " \t\n")
		switch {
		case strings.HasSuffix(line, "\u00ad"):
			marked.WriteString(line)
		case hyphen.Trim(line) != line && hyphen.FirstWord(rest) != "":
			marked.WriteString(line + lineEnd)
		default:
			marked.WriteString(line + "\n")
		}
		text = rest
	}
	return marked.String() + text
}

// mendBrokenWords resolves each lineEnd.
func (r *xmlTextReader) mendBrokenWords() {
	if !slices.ContainsFunc(r.blocks, func(b xmlBlock) bool { return strings.Contains(b.Text, lineEnd) }) {
		return
	}
	var all []string
	for _, b := range r.blocks {
		all = append(all, strings.Split(b.Text, lineEnd)...)
	}
	vocabulary := hyphen.NewVocabulary(all)
	for k, b := range r.blocks {
		lines := strings.Split(b.Text, lineEnd)
		for n := range len(lines) - 1 {
			switch vocabulary.Between(lines[n], lines[n+1]) {
			case hyphen.Soft:
				lines[n] = hyphen.Trim(lines[n])
				r.report.joinedWords++
			case hyphen.Hanging:
				lines[n] += " "
			case hyphen.None:
				if strings.HasSuffix(hyphen.Trim(lines[n]), " ") || strings.HasSuffix(lines[n], "--") {
					lines[n] += " "
				}
			case hyphen.Hard:
			}
		}
		r.blocks[k].Text = strings.Join(lines, "")
	}
}

// plainText puts an element's text on one line.
func (r *xmlTextReader) plainText(text string) string {
	if r.isTEI {
		text = markBrokenWords(text)
	}
	return strings.TrimSpace(Clean(segment.Unwrap(text)))
}
