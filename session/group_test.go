package session

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
)

const ferryFR = "Il faisait encore nuit.|Le bateau était parti ; elle attendait sur la rive.|Personne ne disait mot, et l’eau était froide.|(Note du traducteur.)|Puis vint la pluie."

// translations are two reviews of one source, closed, with every bead confirmed.
func translations(t *testing.T) (paths [2]string) {
	for k, setup := range []Setup{
		{Bitext: bitextOf(ferryDE, ferryEN), Beads: parseBeads("0:0 1:1,2 2:3 3:4 4:5")},
		{Bitext: bitextOf(ferryDE, ferryFR), Beads: parseBeads("0:0 1:1 2,3:2 :3 4:4")},
	} {
		setup.Bitext.Target.Language = [2]aligner.Language{"en", "fr"}[k]
		setup.Inputs = []Input{{Role: SourceText, Path: filepath.Join(t.TempDir(), "ferry.de.txt"), Hash: "same"}}
		r, path := onDisk(t, setup)
		must(r.ConfirmRange(0, r.Len()))
		check(t, r.Close())
		paths[k] = path
	}
	return paths
}

func grouped(t *testing.T, paths [2]string) (g *Group, en, fr *Review) {
	en, fr = reopen(t, paths[0]), reopen(t, paths[1])
	return must(NewGroup(en, fr)), en, fr
}

func wantSource(t *testing.T, g *Group, edits ...string) {
	t.Helper()
	for k, r := range g.Reviews() {
		if want := strings.NewReplacer(edits...).Replace(ferryDE); textOf(r, source) != want {
			t.Fatalf("%s has the source %s, want %s", g.Names()[k], textOf(r, source), want)
		}
	}
}

func TestAnEditOfTheSourceReachesAll(t *testing.T) {
	g, en, fr := grouped(t, translations(t))
	must(en.SetText(source, 0, "Es war noch finster."))
	must(fr.SplitSentence(source, 1, len("Das Boot war schon fort")))
	must(en.SetText(target, 0, "It was dark."))
	wantSource(t, g, "dunkel", "finster", "fort sie", "fort|sie")
	if marked(en) != "0:0! 1,2:1,2! 3:3! 4:4! 5:5!" || textOf(fr, target) != ferryFR {
		t.Errorf("got %s and %s", marked(en), textOf(fr, target))
	}
	must(fr.Undo()) // en has gone on since
	must(fr.Undo())
	wantSource(t, g)
	must(fr.Redo())
	wantSource(t, g, "dunkel", "finster")
}

func TestUndoingAJoinGivesTheOthersTheirBeadsBack(t *testing.T) {
	for _, goesOn := range []bool{false, true} {
		g, en, fr := grouped(t, translations(t))
		change := must(fr.JoinSentences(source, 2))
		if marked(en) != "0:0! 1:1,2! 2:3,4~ 3:5!" || len(change.Elsewhere) != 1 || !strings.Contains(change.Elsewhere[0], "In en, joining the sentences merged 2 confirmed") {
			t.Fatalf("got %s and %q", marked(en), change.Elsewhere)
		}
		if goesOn {
			must(en.SetNote(0, "later"))
		}
		must(fr.Undo())
		if wantSource(t, g); marked(en) != "0:0! 1:1,2! 2:3! 3:4! 4:5!" || (en.Bead(0).Note != "") != goesOn {
			t.Errorf("got %s", marked(en))
		}
	}
}

func TestReviewsThatWereEditedAlone(t *testing.T) {
	correct := func(id int, wording string) func(*Review) {
		return func(r *Review) { must(r.SetText(source, id, wording)) }
	}
	split := func(r *Review) { must(r.SplitSentence(source, 1, len("Das Boot war schon fort"))) }
	undoAndGoOn := func(r *Review) { must(r.Undo()); must(r.SetNote(0, "no redo is left")) }
	nothing := func(*Review) {}
	for _, c := range []struct {
		name             string
		together, en, fr func(*Review)
		want             []string
		notice           string
	}{
		{"one", nothing, split, nothing, []string{"fort sie", "fort|sie"}, "fr took 1 edit"},
		{"each another sentence", nothing, correct(2, "Niemand sprach."), correct(3, "Kalt."), []string{" ein Wort", "", "Das Wasser war kalt", "Kalt"}, "en took 1 edit"},
		{"one sentence, apart", nothing, split, correct(1, "Das Boot war schon fort sie wartete am Steg."), []string{"fort sie", "fort|sie", "Ufer", "Steg"}, "fr took"},
		{"one word, two ways", nothing, correct(0, "Es war noch finster."), correct(0, "Es war noch Nacht."), []string{"dunkel", "finster"}, "where fr had “Es war noch Nacht.”"},
		{"an undo", split, undoAndGoOn, nothing, nil, "fr took 1 edit"},
		{"an undo in the other", split, nothing, undoAndGoOn, nil, "en took 1 edit"},
		{"a correction corrected", correct(0, "Es war noch finster."), nothing, correct(0, "Es war noch Nacht."), []string{"dunkel", "Nacht"}, "en took 1 edit"},
	} {
		for name, leave := range map[string]func(*Review){"killed": crash, "closed": func(r *Review) { _ = r.Close() }} {
			t.Run(c.name+", "+name, func(t *testing.T) {
				paths := translations(t)
				_, en, fr := grouped(t, paths)
				c.together(en)
				leave(en)
				leave(fr)
				for k, alone := range []func(*Review){c.en, c.fr} {
					r := reopen(t, paths[k])
					alone(r)
					leave(r)
				}
				looking := must(NewGroup(must(OpenReadOnly(paths[0])), must(OpenReadOnly(paths[1]))))
				wantSource(t, looking, c.want...)
				g, en, fr := grouped(t, paths)
				if wantSource(t, g, c.want...); !strings.Contains(strings.Join(g.Notices(), " "), c.notice) || en.Count(Unconfirmed)+fr.Count(Unconfirmed) > 0 {
					t.Errorf("got %s and %s, with %q", marked(en), marked(fr), g.Notices())
				}
				leave(en)
				leave(fr)
				if g, _, _ = grouped(t, paths); len(g.Notices()) > 0 {
					t.Errorf("the next start says %q", g.Notices())
				}
			})
		}
	}
}

// A kill between two files leaves one as it was before the step.
func TestAGroupAfterAnyEditsAndKills(t *testing.T) {
	for seed := range uint64(8) {
		random, paths := rand.New(rand.NewPCG(seed, 3)), translations(t)
		g, _, _ := grouped(t, paths)
		for range 40 {
			k := random.IntN(2)
			r, other := g.reviews[k], g.reviews[1-k]
			before, id := contents(paths[1-k]), random.IntN(len(r.bitext.Source.Sentences))
			switch random.IntN(7) {
			case 0, 1:
				_, _ = r.Undo()
			case 2:
				_, _ = r.Redo()
			case 3:
				_, _ = r.JoinSentences(source, id)
			case 4:
				_, _ = r.SplitSentence(source, id, strings.LastIndex(r.bitext.Source.Sentences[id].Text, " "))
			default:
				_, _, _ = randomEdit(r, random.IntN)
			}
			want := textOf(r, source)
			if random.IntN(4) == 0 {
				crash(r)
				crash(other)
				put(t, paths[1-k], before)
				g, _, _ = grouped(t, paths)
			}
			for _, member := range g.reviews {
				if checkConsistent(t, member); textOf(member, source) != want {
					t.Fatalf("seed %d: got %s, want %s", seed, textOf(member, source), want)
				}
			}
		}
	}
}

func TestAGroupNeedsOneSource(t *testing.T) {
	checked := reopen(t, translations(t)[0])
	fresh := func(hash string) *Review {
		return must(New(Setup{
			Bitext: bitextOf(strings.Replace(ferryDE, "Wort.|", "Wort. ", 1), ferryFR), Beads: parseBeads("0:0 1:1 2:2 :3 3:4"),
			Inputs: []Input{{Role: SourceText, Hash: hash}}, Split: true,
		}))
	}
	if _, err := NewGroup(fresh("revised"), checked); !errors.Is(err, ErrOtherSource) {
		t.Errorf("another file gave %v", err)
	}
	g := must(NewGroup(fresh("same"), checked))
	if wantSource(t, g); checked.Count(Unconfirmed) > 0 || marked(g.reviews[0]) != "0:0 1:1 2,3:2 :3 4:4" {
		t.Errorf("one file split in two ways gave %s and %s", marked(checked), marked(g.reviews[0]))
	}
}

func TestMatches(t *testing.T) {
	g, en, fr := grouped(t, translations(t))
	describe := func(r *Review, at int) string {
		c := g.Matches(r, at)[0]
		return fmt.Sprint(c.Name, c.Beads, c.Source, c.Target, c.Exact)
	}
	got := []string{describe(en, 2), describe(fr, 2), describe(fr, 3)}
	must(en.MergeRange(2, 5))
	if got = append(got, describe(en, 2)); !slices.Equal(got, []string{
		"fr[2] [2 3] [2] false", "en[2 3] [2 3] [3 4] true", "en[] [] [] true", "fr[2 3 4] [2 3 4] [2 3 4] true",
	}) {
		t.Errorf("got %q", got)
	}
}
