package format_test

import (
	"fmt"
	"log"

	"beadline/session/format"
)

// An alignment is read, its format recognised, and written in another. For a file on disk, use Read.
func Example() {
	const memory = `<tmx version="1.4"><header srclang="en"/><body>
		<tu><tuv xml:lang="en"><seg>The river rose.</seg></tuv><tuv xml:lang="fr"><seg>La rivière a monté.</seg></tuv></tu>
		</body></tmx>`
	document, err := format.Parse("flood.tmx", []byte(memory), format.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	output, err := format.Render(format.TSV, document, format.RenderOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s to %s: %q\n", document.Format, format.TSV, output.Files[0].Data)
	// Output: tmx to tsv: "The river rose.\tLa rivière a monté.\n"
}
