package crf

import (
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
)

// variant is a gold document as it might have been. Most gold is of well-matched texts with a
// dictionary; the variants make the weights serve other texts too.
type variant struct {
	gold aligner.Gold
	// Without its dictionary, a text still has names and numbers; without any pairs, it has lengths.
	noDictionary, noPairs bool
	weight                float64
	// maxPieces keeps one long document from outweighing the others, and the fit quick.
	maxPieces int
}

// excerptBeads is the length of a short story, which has little to learn its words from.
const excerptBeads = 150

func variantsOf(gold aligner.Gold, d *document) []variant {
	parts := divideEvery(gold, excerptBeads)
	if len(parts) == 0 {
		return nil
	}
	first, last := parts[0], parts[max(len(parts)-2, 0)]
	variants := []variant{
		{gold: first, noPairs: true, weight: 0.3, maxPieces: 1},
		{gold: runTogether(first, aligner.Source), weight: 0.2, maxPieces: 1},
		{gold: runTogether(last, aligner.Target), noPairs: true, weight: 0.2, maxPieces: 1},
		{gold: withOmissions(last), weight: 0.6, maxPieces: 2},
		{gold: brokenUp(withOmissions(last)), weight: 0.3, maxPieces: 1},
		{gold: reordered(withOmissions(first)), weight: 0.4, maxPieces: 1},
	}
	if d.lexicon.HasDictionary {
		variants = append(variants, variant{gold: gold, noDictionary: true, weight: 0.4, maxPieces: 4})
	}
	if !d.hasParagraphs {
		variants = append(variants, variant{gold: paragraphed(last), weight: 0.2, maxPieces: 1})
	}
	return variants
}

// randomFor is seeded by the gold's size, so that a fit gives the same weights each time.
func randomFor(gold aligner.Gold) *rand.Rand {
	sources, targets := gold.Bitext.Size()
	return rand.New(rand.NewPCG(uint64(sources), uint64(targets)))
}

// rewritten returns new gold, with one bead for each group of sentences that it is given.
func rewritten(gold aligner.Gold, groups [][2][]aligner.Sentence) aligner.Gold {
	result := aligner.Gold{Name: gold.Name, Bitext: &aligner.Bitext{}}
	for _, group := range groups {
		var ids [2][]int
		for side := range aligner.Side(2) {
			text := result.Bitext.Side(side)
			ids[side] = aligner.IDs(len(text.Sentences), len(text.Sentences)+len(group[side]))
			text.Language, text.Sentences = gold.Bitext.Side(side).Language, append(text.Sentences, group[side]...)
		}
		result.Beads = append(result.Beads, aligner.Bead{Source: ids[0], Target: ids[1]})
	}
	return result
}

func groupsOf(gold aligner.Gold) [][2][]aligner.Sentence {
	groups := make([][2][]aligner.Sentence, len(gold.Beads))
	for k, bead := range gold.Beads {
		for side := range aligner.Side(2) {
			for _, id := range bead.Side(side) {
				groups[k][side] = append(groups[k][side], gold.Bitext.Side(side).Sentences[id])
			}
		}
	}
	return groups
}

// runTogether makes one sentence of several on one side, as in a language with few full stops.
func runTogether(gold aligner.Gold, side aligner.Side) aligner.Gold {
	random, separator := randomFor(gold), gold.Bitext.Side(side).Language.Separator()
	share := 0.3 + 0.35*random.Float64()
	var groups [][2][]aligner.Sentence
	for _, group := range groupsOf(gold) {
		last := len(groups) - 1
		if last < 0 || len(groups[last][side]) == 0 || len(groups[last][side.Other()]) == 0 || len(group[side]) != 1 || random.Float64() > share {
			groups = append(groups, group)
			continue
		}
		joined := &groups[last][side][len(groups[last][side])-1]
		joined.Text = strings.TrimRight(joined.Text, ".。") + "," + separator + group[side][0].Text
		joined.Time.End = group[side][0].Time.End
		groups[last][side.Other()] = append(groups[last][side.Other()], group[side.Other()]...)
	}
	return rewritten(gold, groups)
}

// withOmissions leaves out one side of some beads, as an abridger does.
func withOmissions(gold aligner.Gold) aligner.Gold {
	random, groups := randomFor(gold), groupsOf(gold)
	share := 0.03 + 0.12*random.Float64()
	for k, group := range groups {
		if len(group[0]) > 0 && len(group[1]) > 0 && random.Float64() < share {
			groups[k][random.IntN(2)] = nil
		}
	}
	return rewritten(gold, groups)
}

// brokenUp cuts some sentences of one side in two, with no mark, as a line end in a list or a PDF does.
func brokenUp(gold aligner.Gold) aligner.Gold {
	random, groups := randomFor(gold), groupsOf(gold)
	side, share := spacedSide(gold), 0.05+0.2*random.Float64()
	for k, group := range groups {
		if len(group[side]) != 1 || len(group[side.Other()]) == 0 || random.Float64() > share {
			continue
		}
		head, tail := group[side][0], group[side][0]
		if words := strings.Fields(head.Text); len(words) >= 6 {
			cut := 2 + random.IntN(len(words)-3)
			head.Text, tail.Text = strings.TrimRight(strings.Join(words[:cut], " "), ",;:"), strings.Join(words[cut:], " ")
			if first, size := utf8.DecodeRuneInString(tail.Text); random.IntN(2) == 0 {
				tail.Text = string(unicode.ToUpper(first)) + tail.Text[size:]
			}
			groups[k][side] = []aligner.Sentence{head, tail}
		}
	}
	return rewritten(gold, groups)
}

// spacedSide returns a side that has spaces between its words, if there is one.
func spacedSide(gold aligner.Gold) aligner.Side {
	if gold.Bitext.Target.Language.Separator() == "" {
		return aligner.Source
	}
	return aligner.Target
}

// reordered turns round the words of each sentence on one side, but for the first and the
// last, as between a language that ends with its verb and one that does not.
func reordered(gold aligner.Gold) aligner.Gold {
	side, groups := spacedSide(gold), groupsOf(gold)
	for _, group := range groups {
		for k := range group[side] {
			if words := strings.Fields(group[side][k].Text); len(words) > 3 {
				slices.Reverse(words[1+len(words)/5 : len(words)-1])
				group[side][k].Text = strings.Join(words, " ")
			}
		}
	}
	return rewritten(gold, groups)
}

// paragraphed returns the texts with breaks before a quarter of the gold beads. As in real
// books, some are on one side only, and a few fall anywhere.
func paragraphed(gold aligner.Gold) aligner.Gold {
	random := randomFor(gold)
	carelessness := 0.4 * random.Float64() * random.Float64()
	bitext, breaks := *gold.Bitext, [2]map[int]bool{{}, {}}
	for _, bead := range gold.Beads {
		if bead.Paired() && random.IntN(4) == 0 {
			breaks[0][bead.Source[0]], breaks[1][bead.Target[0]] = random.Float64() > carelessness, random.Float64() > carelessness
		}
	}
	for side := range aligner.Side(2) {
		text, paragraph := bitext.Side(side), 0
		text.Sentences = slices.Clone(text.Sentences)
		for id := range text.Sentences {
			if breaks[side][id] || random.Float64() < carelessness/4 {
				paragraph++
			}
			text.Sentences[id].Paragraph = paragraph
		}
	}
	return aligner.Gold{Name: gold.Name, Bitext: &bitext, Beads: gold.Beads}
}
