// Package concordance searches aligned texts: it finds each use of a word or an expression,
// works out how it is translated, and sorts the hits by their context.
package concordance

import (
	"context"
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/parallel"
)

// Document is an alignment with its texts.
type Document struct {
	Name   string
	Bitext *aligner.Bitext
	Beads  aligner.Alignment
}

// text returns one side of a bead as running text.
func (d *Document) text(bead int, side aligner.Side) string {
	return d.Bitext.Side(side).Join(d.Beads[bead].Side(side))
}

// Span is the bytes from Start up to End of a text.
type Span struct {
	Start, End int
}

// Hit is one match.
type Hit struct {
	Document *Document
	// Bead is an index into the document's beads.
	Bead int
	Side aligner.Side
	// Match lies in Text(Side), within the sentence with the id Sentence.
	Match    Span
	Sentence int
	// Translation is nil unless Translate found one, which lies at Translated in Text(Side.Other()).
	Translation *Translation
	Translated  Span
}

// Text returns one side of the hit's bead as running text.
func (h Hit) Text(side aligner.Side) string { return h.Document.text(h.Bead, side) }

// Context returns the match, and what its side of the bead has before it and after it.
func (h Hit) Context() (left, match, right string) {
	text := h.Text(h.Side)
	return text[:h.Match.Start], text[h.Match.Start:h.Match.End], text[h.Match.End:]
}

// InSentence returns the part of the match, or of its translation, that lies in a sentence of the bead.
func (h Hit) InSentence(side aligner.Side, id int) Span {
	span, text := h.Match, h.Document.Bitext.Side(side)
	if side != h.Side {
		span = h.Translated
	}
	offset := 0
	for _, earlier := range h.Document.Beads[h.Bead].Side(side) {
		if earlier == id {
			break
		}
		offset += len(text.Sentences[earlier].Text) + len(text.Language.Separator())
	}
	within := func(at int) int { return min(max(at-offset, 0), len(text.Sentences[id].Text)) }
	return Span{within(span.Start), within(span.End)}
}

// Summary returns "12 hits in 3 of 6 documents", given how many documents were searched.
func Summary(hits []Hit, searched int) string {
	summary, documents := fmt.Sprintf("%d hits", len(hits)), map[*Document]bool{}
	if len(hits) == 1 {
		summary = "1 hit"
	}
	if searched < 2 {
		return summary
	}
	for _, hit := range hits {
		documents[hit.Document] = true
	}
	return fmt.Sprintf("%s in %d of %d documents", summary, len(documents), searched)
}

// beadsPerJob is large enough to make a job's overhead vanish, and small enough to share a novel among cores.
const beadsPerJob = 1024

// Search returns a document's hits in reading order.
func (p *Pattern) Search(ctx context.Context, document *Document) ([]Hit, error) {
	found := make([][]Hit, len(document.Beads)/beadsPerJob+1)
	err := parallel.Chunks(ctx, len(document.Beads), beadsPerJob, func() func(from, to int) {
		return func(from, to int) {
			var hits []Hit
			for bead := from; bead < to; bead++ {
				for _, side := range p.sides {
					hits = p.appendHits(hits, document, bead, side)
				}
			}
			found[from/beadsPerJob] = hits
		}
	})
	return slices.Concat(found...), err
}

func (p *Pattern) appendHits(hits []Hit, document *Document, bead int, side aligner.Side) []Hit {
	text, before, offset := document.Bitext.Side(side), len(hits), 0
	separator := len(text.Language.Separator())
	for _, id := range document.Beads[bead].Side(side) {
		sentence := text.Sentences[id].Text
		for _, span := range p.find(sentence) {
			hits = append(hits, Hit{Document: document, Bead: bead, Side: side, Sentence: id, Match: Span{offset + span.Start, offset + span.End}})
		}
		offset += len(sentence) + separator
	}
	if len(hits) > before && !p.allowsOpposite(document, bead, side.Other()) {
		return hits[:before]
	}
	return hits
}

func (p *Pattern) allowsOpposite(document *Document, bead int, side aligner.Side) bool {
	has := func(find matcher) bool {
		return slices.ContainsFunc(document.Beads[bead].Side(side), func(id int) bool {
			return len(find(document.Bitext.Side(side).Sentences[id].Text)) > 0
		})
	}
	return (p.with == nil || has(p.with)) && (p.without == nil || !has(p.without))
}
