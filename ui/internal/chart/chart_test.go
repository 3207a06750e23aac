package chart

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/bivariate"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/theme"
	"beadline/ui/internal/typeset"
)

func sampleCurve() bivariate.Curve {
	curve := bivariate.Curve{SE1: 0.8, SE2: 2.5, Plateau: bivariate.Plateau{First: 2, Last: 3}}
	for k, r := range []float64{0.8, 0.9, 0.95, 0.95, 0.85, 0.7} {
		curve.Points = append(curve.Points, bivariate.Point{CV: float64(k) / 2, R: r})
	}
	return curve
}

func TestTicksAreRound(t *testing.T) {
	for _, test := range []struct {
		axis  Axis
		parts int
		want  string
	}{
		{Axis{Min: 0, Max: 22}, 5, "0 5 10 15 20"},
		{Axis{Min: 0.905, Max: 0.96}, 3, "0.92 0.94 0.96"},
		{Axis{Min: -0.3, Max: 0.3}, 6, "-0.3 -0.2 -0.1 0.0 0.1 0.2 0.3"},
		{counting(2), 10, "0 1 2"},
	} {
		var labels []string
		for _, tick := range test.axis.ticks(test.parts) {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(labels, " "); got != test.want {
			t.Errorf("%+v: got %s, want %s", test.axis, got, test.want)
		}
	}
}

func TestWriteCSV(t *testing.T) {
	var out strings.Builder
	if err := WriteCSV(&out, sampleCurve()); err != nil || !strings.HasPrefix(out.String(), "cv,r\n0.0,0.80000000\n0.5,0.90000000\n") {
		t.Errorf("got %q, %v", out.String(), err)
	}
}

func TestSVGNamesTheLandmarksAndKeepsATitleAsText(t *testing.T) {
	var out bytes.Buffer
	if err := WriteSVG(&out, sampleCurve(), "第一章 <b> & \x01co"); err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(out.Bytes(), &svg); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"第一章 <b> & co", "ŝe(1) = 0.80", "ŝe(2) = 2.50", "CV = 1.0 (plateau 1.0–1.5), r = 0.9500"} {
		if !slices.Contains(svg.Texts, want) {
			t.Errorf("%q is not among %q", want, svg.Texts)
		}
	}
}

func TestPNGIsOfPrintResolution(t *testing.T) {
	var out bytes.Buffer
	// One point with no spread is the least that a search can give.
	if err := WritePNG(&out, bivariate.Curve{Points: make([]bivariate.Point, 1)}, "第一章"); err != nil {
		t.Fatal(err)
	}
	// 600 dots an inch are 23,622 (0x5C46) a metre, and 3,307 in 14 cm.
	if !bytes.Contains(out.Bytes(), []byte("pHYs\x00\x00\x5c\x46")) {
		t.Error("the resolution is not recorded")
	}
	if image, err := png.Decode(&out); err != nil || image.Bounds().Dx() != 3307 {
		t.Errorf("not a PNG of 3307 dots across: %v", err)
	}
}

func TestDriftStepsAtAnOmission(t *testing.T) {
	route := NewRoute(aligner.Alignment{
		{Source: []int{0}, Target: []int{0, 1}}, {Source: []int{1}}, {Source: []int{2}, Target: []int{2, 3}}, {Target: []int{4}},
	})
	for k, want := range []Waypoint{{Source: 1, Target: 2}, {Source: 2, Target: 2, Drift: -2}, {Source: 3, Target: 4, Drift: -2}, {Source: 3, Target: 5, Drift: -1}} {
		if got := route[k]; got.Source != want.Source || got.Target != want.Target || math.Abs(got.Drift-want.Drift) > 1e-9 {
			t.Errorf("after bead %d: %+v, want %+v", k, got, want)
		}
	}
}

func TestEveryPlotFillsItsRectangle(t *testing.T) {
	cloud := NewCloud([]float64{0, 5, 9, 4000}, []float64{7, 0, 9, 1})
	band := bivariate.Band{Line: bivariate.Line{Slope: 1}, CV: 1, MeanLength: 5, Scale: 1}
	route := NewRoute(aligner.Unpaired(aligner.Target, []int{0, 1}))
	for _, wide := range []bool{false, true} {
		look := screen.Look{Theme: theme.Plain(wide), Ruler: typeset.Ruler{AmbiguousWide: wide}}
		for _, size := range [][2]int{{12, 3}, {39, 15}, {200, 60}} {
			width, height := size[0], size[1]
			for _, plot := range []*Plot{
				Curve(look, width, height, sampleCurve(), 5),
				Curve(look, width, height, bivariate.Curve{Points: make([]bivariate.Point, 1)}, 0),
				Scatter(look, width, height, cloud, band, 3),
				Scatter(look, width, height, NewCloud([]float64{0}, []float64{0}), bivariate.Band{}, -1),
				Path(look, width, height, route, 1),
				Drift(look, width, height, route, 1),
			} {
				rows := plot.Rows()
				if len(rows) != height || slices.ContainsFunc(rows, func(row string) bool { return look.Ruler.Width(row) != width }) {
					t.Errorf("not %d by %d:\n%s", width, height, strings.Join(rows, "\n"))
				}
			}
		}
	}
}
