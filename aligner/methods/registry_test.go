package methods

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/bivariate"
)

// faulty is a method that does whatever a test says.
type faulty func() aligner.Alignment

func (f faulty) Align(context.Context, *aligner.Bitext, aligner.Options) (aligner.Result, error) {
	return aligner.Result{Beads: f()}, nil
}

func TestAFaultInAMethodBecomesAnError(t *testing.T) {
	one := aligner.Text{Sentences: []aligner.Sentence{{Text: "One."}}}
	for want, method := range map[string]faulty{
		"boom":                            func() aligner.Alignment { panic("boom") },
		"target sentence 0 is in no bead": func() aligner.Alignment { return aligner.Alignment{{Source: []int{0}}} },
	} {
		result, err := guarded{"faulty", method}.Align(t.Context(), &aligner.Bitext{Source: one, Target: one}, aligner.Options{})
		if err == nil || !strings.Contains(err.Error(), want) || result.Beads != nil {
			t.Errorf("got %v and %v, want an error with %q", result.Beads, err, want)
		}
	}
}

func TestNames(t *testing.T) {
	if name, err := ParseName(""); name != Default || err != nil || All()[0].Name != Default {
		t.Errorf("the default is %q (%v), and the first listed is %q", name, err, All()[0].Name)
	}
	if name, err := ParseName("Gale-Church"); name != GaleChurch || err != nil {
		t.Errorf("got %q, %v", name, err)
	}
	if _, err := New(Config{Name: "best"}); err == nil || !strings.Contains(err.Error(), string(Bivariate)) {
		t.Errorf("an unknown name should list the methods, but gave %v", err)
	}
}

// Reviews hold this JSON, so it must be read for ever.
func TestAStoredConfigIsRead(t *testing.T) {
	const stored = `{"name":"bivariate","bivariate":{"Measure":"characters","CV":2.5},"galeChurch":{"Ratio":1.5}}`
	var got Config
	want := Config{Name: Bivariate, Bivariate: bivariate.Settings{Measure: bivariate.Characters, CV: 2.5}, GaleChurch: GaleChurchSettings{Ratio: 1.5}}
	if err := json.Unmarshal([]byte(stored), &got); err != nil || got != want {
		t.Errorf("got %+v, %v", got, err)
	}
}
