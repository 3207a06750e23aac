package methods_test

import (
	"context"
	"fmt"
	"log"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/aligner/segment"
)

// Two texts are split into sentences and aligned by the default method.
// To read a file of any kind, use text.Load from beadline/session/format/text.
func Example() {
	split := func(text string) aligner.Text {
		return segment.Split(segment.Paragraphs(text), segment.DetectLanguage(text))
	}
	bitext := &aligner.Bitext{
		Source: split("The river rose in the night. It took the old bridge, and it sank two small boats. Nobody in the village was hurt."),
		Target: split("Der Fluss stieg in der Nacht. Er nahm die alte Brücke mit. Zwei kleine Boote sanken. Niemand im Dorf wurde verletzt."),
	}
	method, err := methods.New(methods.Config{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := method.Align(context.Background(), bitext, aligner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, bead := range result.Beads {
		fmt.Println(bead, bitext.Target.Join(bead.Target))
	}
	// Output:
	// [0]:[0] Der Fluss stieg in der Nacht.
	// [1]:[1, 2] Er nahm die alte Brücke mit. Zwei kleine Boote sanken.
	// [2]:[3] Niemand im Dorf wurde verletzt.
}
