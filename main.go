// Beadline aligns the sentences of a text and its translation, and lets you check and
// correct the result in a terminal.
package main

import (
	"embed"
	"os"

	"beadline/ui/cli"
)

//go:embed testdata/demo.*
var demo embed.FS

func main() {
	os.Exit(cli.Main(os.Args[1:], demo))
}
