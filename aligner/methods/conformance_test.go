package methods_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/methods"
)

// TestConformance holds every registered method to the promises of aligner.Method.
func TestConformance(t *testing.T) {
	checks := []struct {
		name string
		run  func(*testing.T, subject)
	}{
		{"literal translation", alignsLiteralTranslation},
		{"awkward texts", coversAwkwardTexts},
		{"no dictionary", worksOrAsksForDictionary},
		{"deterministic", isDeterministic},
		{"inputs untouched", leavesInputsAlone},
		{"pins", keepsPins},
		{"random pins", keepsRandomPins},
		{"progress", reportsProgress},
		{"cancellation", stopsWhenCancelled},
	}
	words := aligntest.Invented()
	for _, info := range methods.All() {
		method, err := methods.New(methods.Config{Name: info.Name})
		if err != nil {
			t.Fatal(err)
		}
		for _, check := range checks {
			t.Run(string(info.Name)+"/"+check.name, func(t *testing.T) { check.run(t, subject{method, words}) })
		}
	}
}

// subject is a method under test, and the invented words that it has a dictionary of.
type subject struct {
	aligner.Method
	words *aligntest.Vocabulary
}

func (s subject) options(pinned ...aligner.Bead) aligner.Options {
	return aligner.Options{Pinned: pinned, Dictionaries: []*aligner.Dictionary{&s.words.Dictionary}}
}

// align checks what must hold of every result, and returns it.
func (s subject) align(t *testing.T, bitext *aligner.Bitext, options aligner.Options) aligner.Result {
	t.Helper()
	result := aligntest.Align(t, s, bitext, options)
	found := map[string]aligner.Bead{}
	for _, bead := range result.Beads {
		found[bead.String()] = bead
		if bead.Scored && (!(bead.Probability >= 0) || bead.Probability > 1) {
			t.Errorf("bead %s has probability %v", bead, bead.Probability)
		}
	}
	for _, pin := range options.Pinned {
		kept, ok := found[pin.String()]
		if !ok || kept.Status != pin.Status || kept.Note != pin.Note || kept.ConfirmedBy != pin.ConfirmedBy {
			t.Errorf("pinned bead %s came back as %#v", pin, kept)
		}
		delete(found, pin.String())
	}
	for _, bead := range found {
		if bead.Status != aligner.Automatic {
			t.Errorf("bead %s was not pinned, but is %s", bead, bead.Status)
		}
	}
	if text := fmt.Sprint(result.Parameters, result.Notes, result.Warnings); strings.Contains(text, "NaN") {
		t.Errorf("the result speaks of NaN: %s", text)
	}
	return result
}

func alignsLiteralTranslation(t *testing.T, s subject) {
	// The floor only catches a broken method, and leaves room for those that make nothing but 1:1 beads.
	const floor = 0.7
	chinese := aligntest.EnglishChinese().Write(1, 120)
	for name, c := range map[string]struct {
		gold    aligner.Gold
		options aligner.Options
	}{
		"invented":        {s.words.Write(1, 120), s.options()},
		"swapped":         {aligntest.Swap(s.words.Write(1, 120)), s.options()},
		"English-Chinese": {gold: chinese},
		"Chinese-English": {gold: aligntest.Swap(chinese)},
		"with training":   {chinese, aligner.Options{Training: []aligner.Gold{aligntest.EnglishChinese().Write(2, 120)}}},
	} {
		if f1 := aligntest.Score(t, s, c.options, c.gold).Exact.F1(); f1 < floor {
			t.Errorf("%s: F1 is %.3f, want at least %.1f", name, f1, floor)
		}
	}
}

func coversAwkwardTexts(t *testing.T, s subject) {
	long, other := s.words.Write(2, 300).Bitext, s.words.Write(3, 60).Bitext
	first := func(text aligner.Text, count int) aligner.Text {
		text.Sentences = text.Sentences[:count]
		return text
	}
	repeated := func(language aligner.Language, sentence string, count int) aligner.Text {
		return aligntest.Text(language, slices.Repeat([]string{sentence}, count)...)
	}
	texts := map[string]aligner.Bitext{
		"unrelated":     {Source: first(long.Source, 60), Target: other.Target},
		"one line":      {Source: repeated("en", "Yes.", 50), Target: repeated("zh", "是。", 45)},
		"no words":      {Source: repeated("en", "* * *", 5), Target: repeated("zh", "……", 4)},
		"blank":         {Source: repeated("en", "", 3), Target: aligntest.Text("zh", "", " ", "好。", "")},
		"same text":     {Source: other.Source, Target: other.Source},
		"invalid UTF-8": {Source: aligntest.Text("en", "a\xff b", "\x00"), Target: aligntest.Text("zh", "\xe4\xb8", "好")},
		"huge sentence": {
			Source: aligntest.Text("", "Bak.", long.Source.Join(aligner.IDs(0, 300)), "Dak."),
			Target: aligntest.Text("", "Lav.", long.Target.Join(aligner.IDs(0, 300)), "Mav."),
		},
	}
	for _, size := range [][2]int{{0, 0}, {0, 3}, {3, 0}, {1, 1}, {1, 2}, {2, 1}, {2, 2}, {1, 300}, {300, 1}, {7, 300}, {300, 7}} {
		texts[fmt.Sprint(size[0], " by ", size[1])] = aligner.Bitext{Source: first(long.Source, size[0]), Target: first(long.Target, size[1])}
	}
	for name, bitext := range texts {
		t.Run(name, func(t *testing.T) { s.align(t, &bitext, s.options()) })
	}
}

func worksOrAsksForDictionary(t *testing.T, s subject) {
	for _, gold := range []aligner.Gold{s.words.Write(4, 40), aligntest.EnglishChinese().Write(4, 40)} {
		_, err := s.Align(t.Context(), gold.Bitext, aligner.Options{NoBuiltinDictionary: true})
		if err != nil && !strings.Contains(err.Error(), "--dict") {
			t.Errorf("the error does not say how to supply a dictionary: %v", err)
		}
	}
}

func isDeterministic(t *testing.T, s subject) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, gold := range []aligner.Gold{s.words.Write(5, 300), aligntest.EnglishChinese().Write(5, 80)} {
		bitext := aligntest.Cut(gold, aligner.Target, 30, 8).Bitext
		var want aligner.Result
		for run, cores := range []int{1, 2, 7} {
			runtime.GOMAXPROCS(cores)
			got := s.align(t, bitext, s.options())
			if got.Advisor = nil; run == 0 {
				want = got
			} else if !reflect.DeepEqual(got, want) {
				t.Errorf("%s: the result on %d cores differs from that on one", gold.Name, cores)
			}
		}
	}
}

func leavesInputsAlone(t *testing.T, s subject) {
	inputs := func() (*aligner.Bitext, aligner.Options) {
		gold := s.words.Write(6, 40)
		return gold.Bitext, aligner.Options{
			Pinned:       aligner.Alignment{gold.Beads[30], gold.Beads[4]},
			Dictionaries: []*aligner.Dictionary{&aligntest.Invented().Dictionary},
			Training:     []aligner.Gold{s.words.Write(7, 20)},
		}
	}
	bitext, options := inputs()
	s.align(t, bitext, options)
	if wantBitext, wantOptions := inputs(); !reflect.DeepEqual(bitext, wantBitext) || !reflect.DeepEqual(options, wantOptions) {
		t.Error("the method changed its texts or options")
	}
}

func pin(source, target []int) aligner.Bead {
	return aligner.Bead{Source: source, Target: target, Status: aligner.Confirmed, Note: "a note", ConfirmedBy: "tester"}
}

func keepsPins(t *testing.T, s subject) {
	gold := s.words.Write(8, 60)
	sources, targets := gold.Bitext.Size()
	var all aligner.Alignment
	for _, bead := range gold.Beads {
		all = append(all, pin(bead.Source, bead.Target))
	}
	for name, pinned := range map[string]aligner.Alignment{
		"right":           {all[0], all[20], all[21], all[59]},
		"all":             all,
		"all but one":     slices.Delete(slices.Clone(all), 30, 31),
		"out of order":    {all[40], all[10]},
		"far off":         {pin([]int{2}, []int{50})},
		"opposite ends":   {pin([]int{0}, []int{targets - 1}), pin([]int{sources - 1}, []int{0})},
		"crossing":        {pin([]int{10}, []int{12}), pin([]int{11}, []int{11}), pin([]int{12}, []int{10})},
		"with gaps":       {pin([]int{20, 22}, []int{20}), pin([]int{30}, []int{29, 33})},
		"unpaired":        {pin([]int{5}, nil), pin(nil, []int{40}), pin([]int{7, 8}, nil)},
		"very large":      {pin(aligner.IDs(10, 19), aligner.IDs(10, 22))},
		"a side unpaired": {pin(aligner.IDs(0, sources), nil)},
	} {
		t.Run(name, func(t *testing.T) { s.align(t, gold.Bitext, s.options(pinned...)) })
	}
}

func keepsRandomPins(t *testing.T, s subject) {
	for seed := range uint64(15) {
		random := rand.New(rand.NewPCG(seed, 1))
		bitext := s.words.Write(seed, 12+random.IntN(20)).Bitext
		sources, targets := bitext.Size()
		free := [2][]int{random.Perm(sources), random.Perm(targets)}
		take := func(side aligner.Side, count int) []int {
			ids := slices.Sorted(slices.Values(free[side][:count]))
			free[side] = free[side][count:]
			return ids
		}
		var pinned aligner.Alignment
		for range 1 + random.IntN(5) {
			shape := [][2]int{{1, 1}, {1, 1}, {1, 1}, {1, 2}, {2, 1}, {1, 0}, {0, 1}}[random.IntN(7)]
			pinned = append(pinned, pin(take(aligner.Source, shape[0]), take(aligner.Target, shape[1])))
		}
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { s.align(t, bitext, s.options(pinned...)) })
	}
}

func reportsProgress(t *testing.T, s subject) {
	options := s.options()
	options.Progress = func(p aligner.Progress) {
		if p.Stage == "" || !(p.Done >= 0) || p.Done > 1 {
			t.Errorf("progress %+v needs a stage and a share from 0 to 1", p)
		}
	}
	s.align(t, s.words.Write(9, 100).Bitext, options)
}

func stopsWhenCancelled(t *testing.T, s subject) {
	bitext := s.words.Write(10, 300).Bitext
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Align(ctx, bitext, s.options()); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled before the start: got error %v", err)
	}

	ctx, cancel = context.WithCancel(t.Context())
	defer cancel()
	options := s.options()
	options.Progress = func(p aligner.Progress) {
		if p.Done < 0.9 {
			cancel()
		}
	}
	if _, err := s.Align(ctx, bitext, options); !errors.Is(err, ctx.Err()) {
		t.Errorf("cancelled at the first report of progress: got error %v, want %v", err, ctx.Err())
	}
}
