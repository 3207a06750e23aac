package format

import (
	"bytes"
	"fmt"
	"strings"

	"beadline/aligner"
)

func taggedCodec() codec {
	return codec{
		Info:  Info{Name: Tagged, Description: "Piao and McEnery's tagged form: <L1_1_2_3_11>", Extensions: []string{".tagged"}},
		open:  sections{section: writeTagged}.open,
		holds: holdsUnpaired | holdsCrossing,
	}
}

// writeTagged follows section 2.5 of Piao and McEnery. Each side of a bead is a line that starts
// with <L1_Title_article> for a heading, or else <L1_article_paragraph_sentence_type>, where the
// place is that of its first sentence, counted from 1. A document is one article.
func writeTagged(data *bytes.Buffer, out *export) error {
	article := max(out.number, 1)
	places := [2][]place{placesOf(&out.Bitext.Source), placesOf(&out.Bitext.Target)}
	for at, bead := range out.beads {
		if at > 0 || article > 1 {
			data.WriteByte('\n')
		}
		kind := strings.Replace(bead.Shape().String(), ":", "", 1)
		if len(kind) > 2 { // 112 could be 1:12 or 11:2
			kind = strings.Replace(bead.Shape().String(), ":", "-", 1)
		}
		for _, side := range bothSides {
			ids := bead.Side(side)
			if len(ids) == 0 {
				continue
			}
			if sentences := out.Bitext.Side(side).Sentences; sentences[ids[0]].Heading && sentences[ids[len(ids)-1]].Heading {
				fmt.Fprintf(data, "<L%d_Title_%d>", side+1, article)
			} else {
				first := places[side][ids[0]]
				fmt.Fprintf(data, "<L%d_%d_%d_%d_%s>", side+1, article, first.paragraph, first.sentence, kind)
			}
			fmt.Fprintf(data, " %s\n", oneLine(out.text(bead, side)))
		}
	}
	return nil
}

// place is a sentence's paragraph and its position in that paragraph, both counted from 1.
type place struct{ paragraph, sentence int }

func placesOf(t *aligner.Text) []place {
	places := make([]place, len(t.Sentences))
	var at place
	for id := range t.Sentences {
		if t.StartsParagraph(id) {
			at = place{paragraph: at.paragraph + 1}
		}
		at.sentence++
		places[id] = at
	}
	return places
}
