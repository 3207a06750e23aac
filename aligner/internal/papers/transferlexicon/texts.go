package transferlexicon

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordpair"
)

// texts is a bitext in the paper's roles. The English text is the one whose words are looked
// up: the one that is not written in Han characters, or else the source.
type texts struct {
	bitext           *aligner.Bitext
	englishSide      aligner.Side
	english, chinese *token.Corpus
	// han says whether the Chinese text is truly in Han characters.
	han        bool
	characters galechurch.Lengths
	// cognates[id] are a Chinese sentence's cognates as English words, −1 for one that the English text lacks.
	cognates [][]int32
	lexicons *lexicons
}

func newTexts(bitext *aligner.Bitext, words *wordpair.Lexicon, options aligner.Options) *texts {
	t := &texts{bitext: bitext, characters: galechurch.Measure(bitext)}
	if mostlyHan(words.Source) && !mostlyHan(words.Target) {
		t.englishSide = aligner.Target
	}
	t.english, t.chinese = words.Side(t.englishSide), words.Side(t.englishSide.Other())
	t.han = mostlyHan(t.chinese)
	t.findCognates()
	t.lexicons = newLexicons(t, words, options)
	return t
}

func mostlyHan(corpus *token.Corpus) bool {
	han := 0
	for _, word := range corpus.Types {
		if word.Class == token.Han {
			han += int(word.Count)
		}
	}
	return 3*han > len(corpus.Tokens)
}

// findCognates takes the Latin words and the digits of a Han text (footnote 1). In another
// text it takes the numbers and names that both texts have.
func (t *texts) findCognates() {
	const none, mostInSentence = -2, 32
	english := slices.Repeat([]int32{none}, len(t.chinese.Types))
	for id, word := range t.chinese.Types {
		first, _ := utf8.DecodeRuneInString(word.Surface)
		same, shared := t.english.Find(t.english.Key(word.Surface, word.Class))
		switch copied := unicode.IsDigit(first) || unicode.Is(unicode.Latin, first) && (t.han || word.Capitalised); {
		case copied && shared:
			english[id] = same
		case copied && t.han:
			english[id] = -1
		}
	}
	t.cognates = make([][]int32, t.chinese.Sentences())
	for id := range t.cognates {
		for _, word := range t.chinese.Sentence(id) {
			if english[word] != none && len(t.cognates[id]) < mostInSentence {
				t.cognates[id] = append(t.cognates[id], english[word])
			}
		}
	}
}

// span is the sentences from, …, to−1.
type span struct{ from, to int }

// lengths are those of a passage's English and Chinese sentences.
type lengths struct{ english, chinese float64 }

// passage is what the model sees of an alignment passage, the paper's name for a bead.
type passage struct {
	// shape counts English sentences as Source and Chinese ones as Target.
	shape             aligner.Shape
	characters, words lengths
	// strayCognates is δ_cognate: the cognates of the Chinese sentences that the English ones lack.
	strayCognates int
	// matched of the total augmented transfer-lexicon sets are matched.
	matched, total int
}

func (t *texts) spans(from, to lattice.Point) (english, chinese span) {
	both := [2]span{{from.Source, to.Source}, {from.Target, to.Target}}
	return both[t.englishSide], both[t.englishSide.Other()]
}

func (t *texts) measureLengths(from, to lattice.Point) passage {
	english, chinese := t.spans(from, to)
	var characters [2]int
	characters[aligner.Source], characters[aligner.Target] = t.characters.Between(from, to)
	return passage{
		shape:      aligner.Shape{Source: english.to - english.from, Target: chinese.to - chinese.from},
		characters: lengths{float64(characters[t.englishSide]), float64(characters[t.englishSide.Other()])},
		words:      lengths{float64(len(t.english.Range(english.from, english.to))), float64(len(t.chinese.Range(chinese.from, chinese.to)))},
	}
}

func (t *texts) measure(from, to lattice.Point) passage {
	p := t.measureLengths(from, to)
	english, chinese := t.spans(from, to)
	for _, cognates := range t.cognates[chinese.from:chinese.to] {
		for _, word := range cognates {
			if !slices.Contains(t.english.Range(english.from, english.to), word) {
				p.strayCognates++
			}
		}
	}
	p.matched, p.total = t.lexicons.match(english, chinese)
	return p
}

// passages measures the beads that have no gap.
func (t *texts) passages(beads aligner.Alignment) []passage {
	var passages []passage
	for _, bead := range beads {
		var from lattice.Point
		if len(bead.Source) > 0 {
			from.Source = bead.Source[0]
		}
		if len(bead.Target) > 0 {
			from.Target = bead.Target[0]
		}
		if bead.Contiguous() {
			passages = append(passages, t.measure(from, lattice.Point{Source: from.Source + len(bead.Source), Target: from.Target + len(bead.Target)}))
		}
	}
	return passages
}
