package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"beadline/ui/internal/typeset"
)

// printTable sets the first column to the left and the others, which hold figures, to the
// right. Unlike text/tabwriter it measures in cells, so that Chinese file names line up.
func printTable(out io.Writer, rows [][]string) {
	var ruler typeset.Ruler
	var widths []int
	for _, row := range rows {
		for column, cell := range row {
			if column == len(widths) {
				widths = append(widths, 0)
			}
			widths[column] = max(widths[column], ruler.Width(typeset.Safe(cell)))
		}
	}
	for _, row := range rows {
		cells := make([]string, len(row))
		for column, cell := range row {
			cell = typeset.Safe(cell)
			if padding := typeset.Spaces(widths[column] - ruler.Width(cell)); column == 0 {
				cells[column] = cell + padding
			} else {
				cells[column] = padding + cell
			}
		}
		fmt.Fprintln(out, strings.TrimRight(strings.Join(cells, "  "), " "))
	}
}

// figure prints a score to the three places that papers give.
func figure(score float64) string { return fmt.Sprintf("%.3f", score) }

func printJSON(out io.Writer, report any) error {
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(report)
}
