package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"beadline/aligner"
	"beadline/aligner/concordance"
	"beadline/session/batch"
	"beadline/session/format"
	"beadline/ui/internal/findview"
	"beadline/ui/internal/typeset"
)

// findings are what find prints.
type findings struct {
	hits         []concordance.Hit
	translations []*concordance.Translation
	// entries has each document by its name, which is printed if named is set.
	entries map[string]batch.Entry
	named   bool
}

func (f findings) describeTranslations() string {
	var parts []string
	for _, t := range f.translations {
		parts = append(parts, t.Text+" "+strconv.Itoa(t.Hits))
	}
	if len(parts) == 0 {
		return ""
	}
	return "; likeliest translations: " + strings.Join(parts, ", ")
}

// hitReport is a line of find's JSON Lines. Scripts read it, so a field may be added but never changed.
type hitReport struct {
	Document    string            `json:"document"`
	Bead        int               `json:"bead"`
	Side        string            `json:"side"`
	Left        string            `json:"left"`
	Match       string            `json:"match"`
	Right       string            `json:"right"`
	Translation string            `json:"translation"`
	Source      string            `json:"source"`
	Target      string            `json:"target"`
	SourceIDs   []int             `json:"sourceIds"`
	TargetIDs   []int             `json:"targetIds"`
	Status      string            `json:"status"`
	Metadata    map[string]string `json:"metadata,omitempty"`
}

func (f findings) report(hit concordance.Hit) hitReport {
	bead := hit.Document.Beads[hit.Bead]
	r := hitReport{
		Document: hit.Document.Name, Bead: hit.Bead + 1, Side: hit.Side.String(), Source: hit.Text(aligner.Source), Target: hit.Text(aligner.Target),
		Translation: hit.Text(hit.Side.Other())[hit.Translated.Start:hit.Translated.End],
		SourceIDs:   append([]int{}, bead.Source...), TargetIDs: append([]int{}, bead.Target...),
		Status: bead.Status.String(), Metadata: fields(f.entries[hit.Document.Name]),
	}
	r.Left, r.Match, r.Right = hit.Context()
	return r
}

func (p *program) writeHits(out io.Writer, flags *findFlags, found findings) error {
	switch flags.output.format {
	case textReport:
		lines := findview.NewLines(typeset.Ruler{}, found.hits, found.named, flags.width/5)
		for _, hit := range found.hits {
			if _, err := fmt.Fprintln(out, lines.Plain(hit, flags.width)); err != nil {
				return err
			}
		}
		return nil
	case jsonlReport:
		return writeJSONLines(out, found.hits, found.report)
	}
	header := []string{"document", "bead", "side", "left", "match", "right", "translation", "source", "target"}
	return p.writeRows(out, flags.output.format, header, func(yield func([]string) bool) {
		for _, hit := range found.hits {
			if r := found.report(hit); !yield([]string{r.Document, strconv.Itoa(r.Bead), r.Side, r.Left, r.Match, r.Right, r.Translation, r.Source, r.Target}) {
				return
			}
		}
	})
}

// translationReport is a line of the JSON Lines of --translations.
type translationReport struct {
	Translation string           `json:"translation"`
	Side        string           `json:"side"`
	Language    aligner.Language `json:"language"`
	Hits        int              `json:"hits"`
}

func (p *program) writeTranslations(out io.Writer, as reportFormat, found findings) error {
	if as == jsonlReport {
		return writeJSONLines(out, found.translations, func(t *concordance.Translation) translationReport {
			return translationReport{t.Text, t.Side.String(), t.Language, t.Hits}
		})
	}
	header, rows := []string{"translation", "side", "language", "hits"}, [][]string(nil)
	for _, t := range found.translations {
		rows = append(rows, []string{t.Text, t.Side.String(), string(t.Language), strconv.Itoa(t.Hits)})
	}
	if as != textReport {
		return p.writeRows(out, as, header, slices.Values(rows))
	}
	printTable(out, slices.Insert(rows, 0, header))
	return nil
}

func writeJSONLines[Item, Report any](out io.Writer, items []Item, report func(Item) Report) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for _, item := range items {
		if err := encoder.Encode(report(item)); err != nil {
			return err
		}
	}
	return nil
}

// writeRows writes CSV with a header, or TSV without one.
func (p *program) writeRows(out io.Writer, as reportFormat, header []string, rows iter.Seq[[]string]) error {
	if as == csvReport {
		return format.WriteCSVReport(out, func(yield func([]string) bool) {
			if yield(header) {
				rows(yield)
			}
		})
	}
	formulas, err := format.WriteTSVReport(out, rows)
	if formulas > 0 {
		p.warn(fmt.Sprintf("a spreadsheet would take %s for a formula, since the text starts with =, +, - or @; --format csv keeps it text", count(formulas, "cell")))
	}
	return err
}
