package session

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"beadline/aligner"
	"beadline/aligner/methods"
)

const (
	ferryDE = "Es war noch dunkel.|Das Boot war schon fort sie wartete am Ufer.|Niemand sprach ein Wort.|Das Wasser war kalt.|Dann kam der Regen."
	ferryEN = "It was still dark.|The boat had already gone.|She waited on the bank.|Nobody said a word.|The water was cold.|Then the rain came."
)

func bitextOf(sourceText, targetText string) *aligner.Bitext {
	bitext := &aligner.Bitext{Source: aligner.Text{Language: "de"}, Target: aligner.Text{Language: "en"}}
	for side, text := range [2]string{sourceText, targetText} {
		for sentence := range strings.FieldsFuncSeq(text, func(c rune) bool { return c == '|' }) {
			t := bitext.Side(aligner.Side(side))
			t.Sentences = append(t.Sentences, aligner.Sentence{Text: sentence})
		}
	}
	return bitext
}

func textOf(r *Review, side aligner.Side) string {
	return strings.Join(wordings(r.Bitext().Side(side).Sentences), "|")
}

// marked shows the beads with ! for confirmed and ~ for changed.
func marked(r *Review) string {
	beads := strings.Fields(show(r.Alignment()))
	for at := range beads {
		if r.Bead(at).Status == aligner.Confirmed {
			beads[at] += "!"
		} else if r.Bead(at).Changed {
			beads[at] += "~"
		}
	}
	return strings.Join(beads, " ")
}

// checkedFerry has a sentence that the user split, and every bead confirmed.
func checkedFerry(t *testing.T) (*Review, string) {
	r, path := onDisk(t, Setup{Bitext: bitextOf(ferryDE, ferryEN), Beads: parseBeads("0:0 1:1,2 2:3 3:4 4:5")})
	r.SetAnnotator("A")
	must(r.SplitSentence(source, 1, len("Das Boot war schon fort")))
	must(r.Split(1, Cut{1, 1}))
	must(r.SetNote(4, "cold"))
	must(r.ConfirmRange(0, r.Len()))
	return r, path
}

func TestUpdate(t *testing.T) {
	split := strings.Replace(ferryDE, "fort sie", "fort|sie", 1)
	const untouched = "0:0! 1:1! 2:2! 3:3! 4:4! 5:5!"
	for _, c := range []struct {
		name       string
		edit       []string
		wantSource []string // the edit of the review's source, where it is another
		want       string
		note       int
	}{
		{"typos", []string{"kalt", "kallt", "cold", "icy"}, nil, untouched, 4},
		{"a typo in the sentence that was split", []string{"schon", "längst"}, nil, untouched, 4},
		{"the same split outside", []string{"fort sie", "fort.|Sie"}, []string{"fort|sie", "fort.|Sie"}, untouched, 4},
		{"a new pair", []string{"Niemand", "Ein Hund bellte zweimal.|Niemand", "Nobody", "A dog barked twice.|Nobody"}, nil, "0:0! 1:1! 2:2! 3:3~ 4:4! 5:5! 6:6!", 5},
		{"one side deleted", []string{"Das Wasser war kalt.|", ""}, nil, "0:0! 1:1! 2:2! 3:3! :4~ 4:5!", 4},
		{"a sentence rewritten", []string{"The water was cold.", "How icy it felt!"}, nil, "0:0! 1:1! 2:2! 3:3! 4:4~ 5:5!", 4},
		{"two beads' sentences joined", []string{"word.|The", "word; the"}, nil, "0:0! 1:1! 2:2! 3,4:3~ 5:4!", 3},
		{"a sentence split within its bead", []string{"Then the", "Then.|The"}, nil, "0:0! 1:1! 2:2! 3:3! 4:4! 5:5,6!", 4},
		{"a sentence moved", []string{"It was still dark.|", "", "came.", "came.|It was still dark."}, nil, "0:5! 1:0! 2:1! 3:2! 4:3! 5:4!", 4},
	} {
		t.Run(c.name, func(t *testing.T) {
			r, path := checkedFerry(t)
			before, edit := stateOf(r), strings.NewReplacer(c.edit...)
			report := must(r.Update(t.Context(), Texts{Bitext: bitextOf(edit.Replace(ferryDE), edit.Replace(ferryEN))}, nil))
			wantSource := edit.Replace(split)
			if c.wantSource != nil {
				wantSource = strings.NewReplacer(c.wantSource...).Replace(split)
			}
			if marked(r) != c.want || textOf(r, source) != wantSource || textOf(r, target) != edit.Replace(ferryEN) {
				t.Errorf("got %s of\n%s\n%s", marked(r), textOf(r, source), textOf(r, target))
			}
			if r.Bead(c.note).Note != "cold" || r.Bead(1).ConfirmedBy != "A" || report.KeptEdits != 1 ||
				report.Changed != strings.Count(c.want, "~") || report.KeptConfirmed != strings.Count(c.want, "!") {
				t.Errorf("got %+v and %q", r.Alignment(), report.Lines())
			}
			checkConsistent(t, r)
			crash(r)
			if !reflect.DeepEqual(stateOf(reopen(t, path)), stateOf(r)) {
				t.Error("the file lacks the update")
			}
			if backup := reopen(t, report.Backup); !reflect.DeepEqual(stateOf(backup), before) || len(backup.done) != 4 {
				t.Error("the backup is not the review as it was")
			}
		})
	}
}

func TestEditsOfSentencesSurviveSeveralUpdates(t *testing.T) {
	r, path := checkedFerry(t)
	must(r.SetText(target, 0, "It was still pitch dark."))
	must(r.JoinSentences(target, 4))
	de, en := ferryDE, ferryEN
	for round, edit := range [][]string{{"Es war", "Kapitel 1|Es war", "It was", "Chapter 1|It was"}, {"Ufer", "Steg", "rain", "snow"}, {"dark.", "dark!"}} {
		de, en = strings.NewReplacer(edit...).Replace(de), strings.NewReplacer(edit...).Replace(en)
		report := must(r.Update(t.Context(), Texts{Bitext: bitextOf(de, en)}, nil))
		if report.KeptEdits != 3 || report.Backup != fmt.Sprintf("%s.%d.bak", path, round+1) || !r.textEdited() {
			t.Fatalf("round %d: %q", round, report.Lines())
		}
		check(t, r.Close())
		r = reopen(t, path)
	}
	if want := "Chapter 1|It was still pitch dark!|The boat had already gone.|She waited on the bank.|Nobody said a word.|The water was cold. Then the snow came."; textOf(r, target) != want {
		t.Errorf("the target is %s", textOf(r, target))
	}
	if marked(r) != "0:0~ 1:1! 2:2! 3:3! 4:4! 5,6:5" || r.Bitext().Source.Sentences[3].Text != "sie wartete am Steg." {
		t.Errorf("got %s of %s", marked(r), textOf(r, source))
	}
}

func TestUpdateNamesWhatItCannotKeep(t *testing.T) {
	r, _ := checkedFerry(t)
	must(r.SetText(target, 3, "Nobody spoke a word."))
	edit := strings.NewReplacer("said", "uttered", "Das Wasser war kalt.|", "", "The water was cold.|", "")
	report := must(r.Update(t.Context(), Texts{Bitext: bitextOf(edit.Replace(ferryDE), edit.Replace(ferryEN))}, nil))
	want := []string{
		"Kept 5 beads (5 confirmed), and 1 edit that you made to sentences.",
		"The new text overrules 1 edit of yours: “Nobody spoke a word.”.",
		"1 note went with deleted sentences: “cold”.",
		"1 confirmed bead lost sentences, and with them the confirmation.",
		"No bead needs another look.",
		"The source has 0 new sentences, 1 deleted and 0 corrected.",
		"The target has 0 new sentences, 1 deleted and 1 corrected.",
		"The review as it was is in book.beadline.1.bak.",
	}
	if !slices.Equal(report.Lines(), want) {
		t.Errorf("got\n%s", strings.Join(report.Lines(), "\n"))
	}
}

func TestAnotherSplitterUnconfirmsNothing(t *testing.T) {
	r := must(New(Setup{Bitext: bitextOf(ferryDE, ferryEN), Beads: parseBeads("0:0 1:1,2 2:3 3:4 4:5"), Split: true}))
	must(r.ConfirmRange(0, r.Len()))
	revised := strings.NewReplacer("word.|The", "word. The", "rain", "snow").Replace(ferryEN)
	must(r.Update(t.Context(), Texts{Bitext: bitextOf("", revised), Split: true}, nil))
	if marked(r) != "0:0! 1:1,2! 2:3! 3:4! 4:5!" || textOf(r, target) != strings.Replace(ferryEN, "rain", "snow", 1) {
		t.Errorf("got %s of %s", marked(r), textOf(r, target))
	}
}

func TestAnUpdateThatChangesNothing(t *testing.T) {
	r, path := checkedFerry(t)
	before, revised := stateOf(r), bitextOf(ferryDE, ferryEN+"|The end.")
	if _, err := r.Update(t.Context(), Texts{Bitext: bitextOf(ferryEN, ferryDE)}, nil); !errors.Is(err, ErrOtherText) {
		t.Errorf("swapped texts gave %v", err)
	}
	resaved := []Input{{Role: SourceText, Path: filepath.Join(filepath.Dir(path), "de.txt"), Hash: "crlf"}}
	if report := must(r.Update(t.Context(), Texts{Bitext: bitextOf(ferryDE, ferryEN), Inputs: resaved}, nil)); !report.Same || len(r.done) != 4 {
		t.Errorf("the same sentences gave %q", report.Lines())
	}
	looker := must(OpenReadOnly(path))
	if must(looker.Update(t.Context(), Texts{Bitext: revised}, nil)); looker.Len() != 7 || !slices.Equal(looker.Setup().Inputs, resaved) {
		t.Errorf("a read-only review has %s, of %+v", marked(looker), looker.Setup().Inputs)
	}
	put(t, path, "checked out")
	if _, err := r.Update(t.Context(), Texts{Bitext: revised}, nil); err == nil {
		t.Error("another program's file was replaced")
	}
	if !reflect.DeepEqual(stateOf(r), before) || listing(filepath.Dir(path)) != "book.beadline" {
		t.Errorf("the review is %s, and the folder holds %s", marked(r), listing(filepath.Dir(path)))
	}
}

func TestTimesFollowEditsAndUpdates(t *testing.T) {
	timed := func(delay time.Duration) *aligner.Bitext {
		bitext := bitextOf("Warte.|Komm her.", "Wait. Come.")
		bitext.Source.Sentences[0].Time = aligner.Interval{Start: delay, End: delay + time.Second}
		bitext.Source.Sentences[1].Time = aligner.Interval{Start: delay + 2*time.Second, End: delay + 3*time.Second}
		bitext.Target.Sentences[0].Time = aligner.Interval{Start: delay, End: delay + 3*time.Second}
		return bitext
	}
	times := func(r *Review) (all []aligner.Interval) {
		for _, sentence := range slices.Concat(r.Bitext().Source.Sentences, r.Bitext().Target.Sentences) {
			all = append(all, sentence.Time)
		}
		return all
	}
	r, path := onDisk(t, Setup{Bitext: timed(0), Beads: parseBeads("0,1:0")})
	must(r.JoinSentences(source, 0))
	must(r.SplitSentence(target, 0, 5))
	crash(r)
	if r = reopen(t, path); fmt.Sprint(times(r)) != "[{0s 3s} {0s 1.5s} {1.5s 3s}]" {
		t.Errorf("after a join and a split, got %v", times(r))
	}
	report := must(r.Update(t.Context(), Texts{Bitext: timed(time.Minute)}, nil))
	if fmt.Sprint(times(r)) != "[{1m0s 1m3s} {1m0s 1m1.5s} {1m1.5s 1m3s}]" {
		t.Errorf("after an update, got %v", times(r))
	}
	r = reopen(t, report.Backup)
	must(r.Undo())
	must(r.Undo())
	if !reflect.DeepEqual(r.Bitext(), timed(0)) {
		t.Errorf("after undoing, got %v", times(r))
	}
}

func TestRealignmentKeepsTheMarkOfAChange(t *testing.T) {
	r, _ := checkedFerry(t)
	must(r.Update(t.Context(), Texts{Bitext: bitextOf(ferryDE+"|Ende.", ferryEN+"|The end.")}, nil))
	s := r.Snapshot()
	must(r.Apply(s, parseBeads("0:0 1:1 2:2 3:3 4:4 5:5 6: :6"), Method{}))
	if must(r.Confirm(6)); !strings.HasSuffix(marked(r), "~") || strings.Count(marked(r), "~") != 1 {
		t.Errorf("got %s", marked(r))
	}
}

// scatter makes so many insertions, deletions and corrected words, and returns for each new
// sentence its old id, or −1.
func scatter(bitext *aligner.Bitext, changes int, random *rand.Rand) (revised *aligner.Bitext, origin [2][]int) {
	revised = &aligner.Bitext{}
	for _, side := range bothSides {
		old, text := bitext.Side(side), revised.Side(side)
		text.Language = old.Language
		kinds := map[int]int{}
		for k, id := range random.Perm(len(old.Sentences))[:changes/2] {
			kinds[id] = 1 + k%3
		}
		for id, sentence := range old.Sentences {
			characters := []rune(sentence.Text)
			switch kinds[id] {
			case 1:
				slices.Reverse(characters)
				text.Sentences = append(text.Sentences, reworded(sentence, fmt.Sprint(string(characters), " was added as number ", id)))
				origin[side] = append(origin[side], -1)
			case 2:
				continue
			case 3:
				if len(characters) >= 4 {
					characters[len(characters)/2] = 'x'
				}
				sentence.Text = string(characters)
			}
			text.Sentences, origin[side] = append(text.Sentences, sentence), append(origin[side], id)
		}
	}
	return revised, origin
}

func checkScatteredChanges(t *testing.T, setup Setup, seed uint64) {
	t.Helper()
	r := must(New(setup))
	must(r.ConfirmRange(0, r.Len()))
	revised, origin := scatter(setup.Bitext, 20, rand.New(rand.NewPCG(seed, 1)))
	must(r.Update(t.Context(), Texts{Bitext: revised}, nil))
	checkConsistent(t, r)
	// Beads are compared by their text, since nothing tells which of two equal sentences went.
	want := map[string]int{}
	key := func(bead aligner.Bead) string {
		return revised.Source.Join(bead.Source) + "\n" + revised.Target.Join(bead.Target)
	}
	for _, bead := range setup.Beads {
		var now aligner.Bead
		for _, side := range bothSides {
			for _, id := range bead.Side(side) {
				now = withSide(now, side, append(now.Side(side), slices.Index(origin[side], id)))
			}
		}
		if !slices.Contains(now.Source, -1) && !slices.Contains(now.Target, -1) {
			want[key(now)]++
		}
	}
	for at := range r.Len() {
		if bead := r.Bead(at); bead.Status == aligner.Confirmed {
			want[key(bead.Bead)]--
		} else if !bead.Changed {
			t.Errorf("seed %d: %v is neither confirmed nor marked", seed, bead.Bead)
		}
	}
	for bead, missing := range want {
		if missing != 0 {
			t.Errorf("seed %d: %d too few are confirmed of %q", seed, missing, bead)
		}
	}
}

func TestScatteredChangesKeepEveryUntouchedBead(t *testing.T) {
	for seed := range uint64(10) {
		setup, random := diagonal(150), rand.New(rand.NewPCG(seed, 2))
		for _, side := range bothSides {
			for id := range setup.Bitext.Side(side).Sentences {
				setup.Bitext.Side(side).Sentences[id].Text = fmt.Sprintf("%x %x %x.", random.Uint32(), random.Uint32(), random.Uint64()>>random.IntN(60))
			}
		}
		setup.Method.Config.Name = methods.All()[seed].Name
		checkScatteredChanges(t, setup, seed)
	}
}

func TestScatteredChangesInRealChapters(t *testing.T) {
	for seed, gold := range sharedGolds(t, "literary-zh-en") {
		checkScatteredChanges(t, alignedSetup(gold, aligner.Options{}), uint64(seed))
	}
}

// BenchmarkUpdate takes a Bible from its texts to a saved review, anew and by an update.
func BenchmarkUpdate(b *testing.B) {
	setup := alignedSetup(sharedGolds(b, "bible-en-zh")[0], aligner.Options{})
	r, path := onDisk(b, setup)
	must(r.ConfirmRange(0, r.Len()/2))
	check(b, r.Close())
	saved := contents(path)
	b.Run("align-anew", func(b *testing.B) {
		for b.Loop() {
			setup.Beads = must(must(methods.New(methods.Config{})).Align(b.Context(), setup.Bitext, aligner.Options{})).Beads
			check(b, errors.Join(os.Remove(path), must(Create(path, setup)).Close()))
		}
	})
	for _, changes := range []int{20, 2000} {
		revised, _ := scatter(setup.Bitext, changes, rand.New(rand.NewPCG(1, 1)))
		b.Run(fmt.Sprint(changes, "-changes"), func(b *testing.B) {
			for b.Loop() {
				put(b, path, saved)
				r := must(Open(path))
				report := must(r.Update(b.Context(), Texts{Bitext: revised}, nil))
				check(b, errors.Join(r.Close(), os.Remove(report.Backup)))
			}
		})
	}
}

// prose makes sentences that resemble no other.
func prose(random *rand.Rand) string {
	words := make([]string, 8+random.IntN(8))
	for k := range words {
		words[k] = fmt.Sprintf("%x", random.Uint32()>>random.IntN(20))
	}
	return strings.Join(words, " ") + "."
}

// Whatever was done inside the review, changes elsewhere in the files leave it as it is.
func TestUpdateAfterAnyEdits(t *testing.T) {
	for seed := range uint64(50) {
		random, setup := rand.New(rand.NewPCG(seed, 5)), diagonal(14)
		setup.Method.Config.Name = methods.GaleChurch
		for _, side := range bothSides {
			for id := range setup.Bitext.Side(side).Sentences {
				setup.Bitext.Side(side).Sentences[id].Text = prose(random)
			}
		}
		files, r := *setup.Bitext, must(New(setup))
		for round := range 3 {
			for range 12 {
				_, _, _ = randomEdit(r, random.IntN)
				side := aligner.Side(random.IntN(2))
				_, _ = r.SplitSentence(side, random.IntN(30), 20+random.IntN(40))
			}
			must(r.ConfirmRange(0, r.Len()))
			describe := func() (beads []string) {
				for _, bead := range r.Alignment() {
					if bead.Status != aligner.Automatic {
						beads = append(beads, fmt.Sprint(r.bitext.Source.Join(bead.Source), "|", r.bitext.Target.Join(bead.Target), bead.Status, bead.Note))
					}
				}
				return slices.Sorted(slices.Values(beads))
			}
			before := describe()
			for _, side := range bothSides {
				// Anywhere but inside sentences that the user has joined.
				read, at := r.editedText(side), random.IntN(len(files.Side(side).Sentences))
				for _, edit := range read.edits {
					if at > edit.Old.From && at < edit.Old.To {
						at = edit.Old.From
					}
				}
				sentences := files.Side(side).Sentences
				files.Side(side).Sentences = slices.Insert(slices.Clone(sentences), at, reworded(sentences[at], prose(random)))
			}
			revised := files
			report := must(r.Update(t.Context(), Texts{Bitext: &revised}, nil))
			if checkConsistent(t, r); !slices.Equal(describe(), before) || len(report.LostEdits) > 0 || report.Texts != [2]TextChanges{{Inserted: 1}, {Inserted: 1}} {
				t.Fatalf("seed %d, round %d: %q\n got %q\nwant %q", seed, round, report.Lines(), describe(), before)
			}
		}
	}
}

func FuzzUpdate(f *testing.F) {
	f.Add(ferryDE, uint64(1))
	f.Add("Das Boot war schon.|fort sie wartete|Es war noch dunkel.|Niemand sprach ein Wort. Das Wasser war kalt.|Ja.|Ja.", uint64(2))
	f.Fuzz(func(t *testing.T, text string, seed uint64) {
		r := must(New(Setup{Bitext: bitextOf(ferryDE, ferryEN), Beads: parseBeads("0:0 1:1,2 2:3 3:4 4:5"), Split: seed%2 == 0, Unordered: true}))
		random := rand.New(rand.NewPCG(seed, 6))
		for range 20 {
			_, _, _ = randomEdit(r, random.IntN)
		}
		revised := bitextOf(oneLine(text), "")
		for id, sentence := range revised.Source.Sentences {
			revised.Source.Sentences[id].Text = cmp.Or(strings.TrimSpace(sentence.Text), "-")
		}
		if _, err := r.Update(t.Context(), Texts{Bitext: revised, Split: seed%2 == 0}, nil); err == nil && len(revised.Source.Sentences) > 0 {
			if checkConsistent(t, r); !sameWording(r.editedText(source).read, revised.Source.Sentences) {
				t.Errorf("the next update would start from %q", wordings(r.editedText(source).read))
			}
		}
	})
}
