package session_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"beadline/aligner"
	"beadline/aligner/segment"
	"beadline/session"
)

// A review is made, corrected and opened again. `beadline flood.beadline` would show it.
func Example() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	folder, err := os.MkdirTemp("", "example")
	check(err)
	defer func() { check(os.RemoveAll(folder)) }()
	path := filepath.Join(folder, "flood.beadline")

	review, err := session.Create(path, session.Setup{
		Bitext: &aligner.Bitext{
			Source: aligner.Text{Language: "en", Sentences: segment.Presplit("The river rose, and we left.")},
			Target: aligner.Text{Language: "fr", Sentences: segment.Presplit("La rivière a monté.\nNous sommes partis.")},
		},
		Beads: aligner.Alignment{{Source: []int{0}, Target: []int{0}}, {Target: []int{1}}},
	})
	check(err)
	_, err = review.Merge(0) // Each edit is in the file before it returns.
	check(err)
	_, err = review.Confirm(0)
	check(err)
	check(review.Close())

	document, err := session.Load(path)
	check(err)
	fmt.Println(document.Beads[0], document.Beads[0].Status)
	// Output: [0]:[0, 1] confirmed
}
