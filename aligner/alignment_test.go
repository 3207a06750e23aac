package aligner_test

import (
	"fmt"
	"strings"
	"testing"

	"beadline/aligner"
)

func ExampleAlignment_Impose() {
	automatic := aligner.Alignment{
		{Source: []int{0}, Target: []int{0, 1}},
		{Source: []int{1}, Target: []int{2}},
		{Source: []int{2}, Target: []int{3}},
	}
	fmt.Println(automatic.Impose(aligner.Alignment{{Source: []int{2}, Target: []int{1}}}))
	// Output: [[0]:[0] [1]:[2] []:[3] [2]:[1]]
}

func ExampleText_Join() {
	text := aligner.Text{Language: "zh-Hans", Sentences: []aligner.Sentence{{Text: "下雨了。"}, {Text: "他没走。"}}}
	fmt.Println(text.Join([]int{0, 1}))
	// Output: 下雨了。他没走。
}

func TestValidateNamesTheFault(t *testing.T) {
	for want, beads := range map[string]aligner.Alignment{
		"target sentence 1 is in no bead": {{Source: []int{0, 1}, Target: []int{0}}},
		"source sentence 0 is used twice": {{Source: []int{0}}, {Source: []int{0, 1}, Target: []int{0, 1}}},
		"that text has 2 sentences":       {{Source: []int{0, 1, 2}, Target: []int{0, 1}}},
		"out of order":                    {{Source: []int{1, 0}, Target: []int{0, 1}}},
		"bead 1 is empty":                 {{Source: []int{0, 1}, Target: []int{0, 1}}, {}},
	} {
		if err := beads.Validate(2, 2); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", beads, err, want)
		}
	}
	crossing := aligner.Alignment{{Source: []int{0}, Target: []int{1}}, {Source: []int{1}, Target: []int{0}}}
	if err := crossing.Validate(2, 2); err != nil {
		t.Error(err)
	}
}
