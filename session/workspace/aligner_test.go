package workspace

import (
	"testing"

	"beadline/aligner/methods"
	"beadline/session/format"
)

func TestMovedPassagesAreSoughtUnlessTheUserOrTheFormatForbids(t *testing.T) {
	for _, c := range []struct {
		keepOrder bool
		output    format.Name
		want      bool
	}{{false, format.Beads, true}, {false, format.TMX, true}, {false, format.Ladder, false}, {true, format.Beads, false}} {
		loaded, err := New(nil, nil).LoadAligner(t.Context(), methods.Config{}, Resources{KeepOrder: c.keepOrder})
		if err != nil {
			t.Fatal(err)
		}
		if got := loaded.For(c.output).Options.FindMoved; got != c.want || loaded.NewReview(nil).FindMoved == c.keepOrder {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
