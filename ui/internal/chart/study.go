package chart

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"beadline/aligner/bivariate"
)

// Study is what can be plotted of one document. A plot needs only its own part.
type Study struct {
	// Name heads the document's panel or rows. It is empty for a document by itself.
	Name string

	Curve bivariate.Curve
	// Accuracy has no F1 if there is no gold.
	Accuracy bivariate.Accuracy

	Cloud Cloud
	Band  bivariate.Band

	// GoldRoute may be nil.
	Route, GoldRoute Route
}

// Kind is a kind of plot, as --plot takes it.
type Kind string

// The plots.
const (
	CurvePlot   Kind = "curve"
	ScatterPlot Kind = "scatter"
	PathPlot    Kind = "path"
)

// Format is a kind of file for a plot, and its extension.
type Format string

// The formats.
const (
	CSV Format = "csv"
	SVG Format = "svg"
	PNG Format = "png"
)

// ParseFormat takes a format's name in either case.
func ParseFormat(name string) (Format, bool) {
	format := Format(strings.ToLower(name))
	return format, format == CSV || format == SVG || format == PNG
}

// FormatOf returns the format that a file's name asks for.
func FormatOf(path string) (Format, bool) {
	return ParseFormat(strings.TrimPrefix(filepath.Ext(path), "."))
}

// Render returns a plot of one or more documents. The warnings name what had to be left out.
func Render(kind Kind, format Format, title string, studies ...Study) (data []byte, warnings []string, err error) {
	if format == CSV {
		data, err = table(kind, studies)
		return data, nil, err
	}
	return figure(kind, format, title, studies)
}

func table(kind Kind, studies []Study) ([]byte, error) {
	scored := slices.ContainsFunc(studies, func(s Study) bool { return s.Accuracy.F1 != nil })
	var data bytes.Buffer
	out := csv.NewWriter(&data)
	for k, study := range studies {
		rows := study.rows(kind, scored)
		for at, row := range rows {
			if study.Name != "" && at == 0 {
				row = slices.Insert(row, 0, "document")
			} else if study.Name != "" {
				row = slices.Insert(row, 0, asText(study.Name))
			}
			if at > 0 || k == 0 {
				_ = out.Write(row) // Error reports the first
			}
		}
	}
	out.Flush()
	return data.Bytes(), out.Error()
}

// asText keeps a spreadsheet from running a name as a formula.
func asText(name string) string {
	if strings.ContainsAny(name[:1], "=+-@\t\r") {
		return "'" + name
	}
	return name
}

// rows returns a plot's numbers, under a header.
func (s Study) rows(kind Kind, scored bool) (rows [][]string) {
	add := func(format string, values ...any) {
		rows = append(rows, strings.Split(fmt.Sprintf(format, values...), ","))
	}
	switch kind {
	case ScatterPlot:
		add("bead,x,y,expected,limit,outside")
		for k, x := range s.Cloud.X {
			fit := s.Band.Place(x, s.Cloud.Y[k])
			add("%d,%.0f,%.0f,%.2f,%.2f,%t", k+1, fit.X, fit.Y, fit.Expected, fit.Limit, fit.Outside())
		}
	case PathPlot:
		add("bead,source,target,drift")
		for k, at := range s.Route {
			add("%d,%d,%d,%.2f", k+1, at.Source, at.Target, at.Drift)
		}
	default:
		if add("cv,r"); scored {
			rows[0] = append(rows[0], "f1")
		}
		for k, point := range s.Curve.Points {
			if add("%s,%.8f", Number(point.CV), point.R); s.Accuracy.F1 != nil {
				rows[k+1] = append(rows[k+1], strconv.FormatFloat(s.Accuracy.F1[k], 'f', 6, 64))
			} else if scored {
				rows[k+1] = append(rows[k+1], "")
			}
		}
	}
	return rows
}

// Verdict sets the F1 at the chosen CV beside the best. The study must have F1.
func (s Study) Verdict() string {
	chosen, best := s.Curve.Plateau.Middle(), s.Accuracy.Best
	if chosen == best {
		return fmt.Sprintf("%.3f at the chosen CV %s, which is the best", s.Accuracy.F1[chosen], Number(s.Curve.Chosen().CV))
	}
	return fmt.Sprintf("%.3f at the chosen CV %s, best %.3f at CV %s",
		s.Accuracy.F1[chosen], Number(s.Curve.Chosen().CV), s.Accuracy.F1[best], Number(s.Curve.Points[best].CV))
}
