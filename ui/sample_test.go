package ui

import (
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/ui/internal/beadlist"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/screen/screentest"
	"beadline/ui/internal/theme"
)

// sampleBeads is a short story, rightly aligned. A bar parts sentences, and ¶ starts a paragraph.
var sampleBeads = [][2]string{
	{"¶渡口的灯还亮着。", "¶The lamp at the ferry was still lit."},
	{"老周把船拴好，抬头看了看天，说：“要下雨了——今晚不开了。”", "Old Zhou tied up the boat and looked at the sky.|“It is going to rain—no more crossings tonight,” he said."},
	{"没有人回答。", "Nobody answered."},
	{"¶我在候船室里坐了一夜。", "¶I sat in the waiting room all night."},
	{"墙上的钟停在三点，|桌上有半杯凉茶……", "The clock on the wall had stopped at three, and half a cup of cold tea stood on the table…"},
	{"雨一直没有停。", "The rain never let up."},
	{"天亮的时候，河水已经漫过了最下面的三级台阶。", "By dawn the river had covered the three lowest steps."},
	{"¶老周端来一碗粥。", "¶Old Zhou brought me a bowl of porridge."},
	{"“吃吧，”他说，“水退了我们就走。”", "“Eat,” he said.|“We leave when the water drops.”"},
	{"我问他要等多久。", "I asked him how long that would be."},
	{"他笑了。", "He laughed."},
	{"船是第三天下午开的。", "The boat left on the afternoon of the third day."},
}

// sample returns the story and its right alignment.
func sample() (*aligner.Bitext, aligner.Alignment) {
	bitext := &aligner.Bitext{Source: aligner.Text{Language: "zh"}, Target: aligner.Text{Language: "en"}}
	var gold aligner.Alignment
	paragraph := [2]int{-1, -1}
	for _, bead := range sampleBeads {
		var ids [2][]int
		for _, side := range bothSides {
			text := bitext.Side(side)
			for sentence := range strings.SplitSeq(bead[side], "|") {
				sentence, starts := strings.CutPrefix(sentence, "¶")
				if starts {
					paragraph[side]++
				}
				ids[side] = append(ids[side], len(text.Sentences))
				text.Sentences = append(text.Sentences, aligner.Sentence{Text: sentence, Paragraph: paragraph[side]})
			}
		}
		gold = append(gold, aligner.Bead{Source: ids[0], Target: ids[1], Probability: 0.99, Scored: true})
	}
	return bitext, gold
}

// sampleSetup is the story with a slip: the second bead lacks its last target sentence,
// which puts the next two out as well.
func sampleSetup() session.Setup {
	bitext, beads := sample()
	beads[1].Target, beads[1].Probability = []int{1}, 0.55
	beads[2].Target, beads[2].Probability = []int{2}, 0.3
	beads[3].Target, beads[3].Probability = []int{3, 4}, 0.62
	beads[8].Probability = 0.85
	return session.Setup{
		Bitext: bitext, Beads: beads, Advisor: oracle{},
		Method: session.Method{Config: methods.Config{Name: methods.Bivariate}},
		Inputs: []session.Input{
			{Role: session.SourceText, Path: "ferry.zh.txt", Encoding: "GB18030"},
			{Role: session.TargetText, Path: "ferry.en.txt", Encoding: "UTF-8"},
		},
	}
}

// oracle is an advisor that knows the story, so that these tests do not change with the aligner.
type oracle struct{}

func (oracle) truth(excerpt *aligner.Bitext) aligner.Alignment {
	beads := make(aligner.Alignment, len(sampleBeads)+1)
	for _, side := range bothSides {
		for id, sentence := range excerpt.Side(side).Sentences {
			at := 1 + slices.IndexFunc(sampleBeads, func(bead [2]string) bool { return strings.Contains(bead[side], sentence.Text) })
			ids := [2]*[]int{&beads[at].Source, &beads[at].Target}[side]
			*ids = append(*ids, id)
		}
	}
	return beads.Ordered()
}

func (o oracle) Realign(excerpt *aligner.Bitext, pinned aligner.Alignment) aligner.Alignment {
	return o.truth(excerpt).Impose(pinned)
}

func (o oracle) Score(excerpt *aligner.Bitext, _, beads aligner.Alignment) []float64 {
	truth, scores := o.truth(excerpt), make([]float64, len(beads))
	for k, bead := range beads {
		if scores[k] = 0.4; slices.ContainsFunc(truth, bead.SameSentences) {
			scores[k] = 0.99
		}
	}
	return scores
}

func (o oracle) Alternatives(excerpt *aligner.Bitext, pinned aligner.Alignment, _ aligner.Bead, _ int) []aligner.Reading {
	return []aligner.Reading{{Beads: o.Realign(excerpt, pinned), Probability: 0.41}}
}

func (oracle) Explain(excerpt *aligner.Bitext, bead aligner.Bead) aligner.Explanation {
	find := func(side aligner.Side, word string) (aligner.Span, bool) {
		for _, id := range bead.Side(side) {
			if at := strings.Index(excerpt.Side(side).Sentences[id].Text, word); at >= 0 {
				return aligner.Span{Sentence: id, Start: at, End: at + len(word)}, true
			}
		}
		return aligner.Span{}, false
	}
	var explanation aligner.Explanation
	for _, pair := range [][2]string{{"灯", "lamp"}, {"渡口", "ferry"}, {"船", "boat"}, {"天", "sky"}, {"雨", "rain"}, {"回答", "answered"}} {
		source, inSource := find(aligner.Source, pair[0])
		if target, inTarget := find(aligner.Target, pair[1]); inSource && inTarget {
			explanation.Links = append(explanation.Links, aligner.WordLink{Source: source, Target: target, Strength: 1})
			explanation.Evidence.Words += 0.75
		}
	}
	if bead.Shape() == (aligner.Shape{Source: 1, Target: 2}) && bead.Source[0] == 1 {
		explanation.Evidence.Punctuation = -1.8
	}
	return explanation
}

func (oracle) WordPairs() []aligner.WordPair {
	return []aligner.WordPair{{Source: "船", Target: "boat", Weight: 1}}
}

// desk is a reviewer under test.
type desk struct {
	*reviewScreen
	t testing.TB
}

func newDesk(t testing.TB, setup session.Setup) desk {
	t.Helper()
	review, err := session.New(setup)
	if err != nil {
		t.Fatal(err)
	}
	return deskFor(t, review, screen.PlainLook(), Options{})
}

func deskFor(t testing.TB, review *session.Review, look screen.Look, options Options) desk {
	shell := screen.NewShell(look)
	d := desk{newReviewScreen(shell, review, options), t}
	shell.Open(d.reviewScreen)
	screentest.Finish(shell, shell.Init())
	shell.View()
	return d
}

// deskOn is a desk for a shell that shows some other screen. The review may be nil.
func deskOn(t testing.TB, shell *screen.Shell, review *session.Review) desk {
	return desk{&reviewScreen{workbench: &workbench{Shell: shell, review: review}}, t}
}

// colourLook is the default look of a colour terminal.
func colourLook(t testing.TB, config Config) screen.Look {
	t.Helper()
	t.Setenv("TERM", "xterm-256color")
	t.Setenv("NO_COLOR", "")
	t.Setenv("COLORFGBG", "")
	t.Setenv("RUNEWIDTH_EASTASIAN", "")
	if config.Theme == "" {
		config.Theme = theme.Dark
	}
	look, err := config.look()
	if err != nil {
		t.Fatal(err)
	}
	return look
}

// press sends keys that are separated by spaces.
func (d desk) press(keys string) { screentest.Press(d.Shell, strings.Fields(keys)...) }

func (d desk) text() string { return screentest.Text(d.Shell) }

func (d desk) wantShown(texts ...string) {
	d.t.Helper()
	for _, text := range texts {
		if !strings.Contains(d.text(), text) {
			d.t.Errorf("the screen lacks %q:\n%s", text, d.text())
		}
	}
}

// wantBeads checks the beads from a position on, written as in a gold file.
func (d desk) wantBeads(from int, want string) {
	d.t.Helper()
	var beads []string
	for _, bead := range d.review.Alignment()[from:] {
		beads = append(beads, bead.String())
	}
	if got := strings.Join(beads, " "); !strings.HasPrefix(got, want) {
		d.t.Errorf("beads = %s\nwant    %s", got, want)
	}
}

// rows returns the rows of the list that show a bead.
func (d desk) rows() (rows []beadlist.Row) {
	d.Shell.View()
	for row, ok := d.list.RowAt(0); ok; row, ok = d.list.RowAt(len(rows)) {
		rows = append(rows, row)
	}
	return rows
}

func (d desk) cursorRow() int {
	return slices.IndexFunc(d.rows(), func(row beadlist.Row) bool { return row.At == d.review.Cursor() })
}
