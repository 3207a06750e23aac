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

// sampleStudy has every part.
func sampleStudy(name string) Study {
	route := NewRoute(aligner.Alignment{{Source: []int{0}, Target: []int{0, 1}}, {Source: []int{1}}, {Target: []int{2}}})
	return Study{
		Name: name, Curve: sampleCurve(), Accuracy: bivariate.Accuracy{F1: []float64{0.5, 0.6, 0.7, 0.7, 0.75, 0.4}, Best: 4},
		Cloud: NewCloud([]float64{4, 5, 0}, []float64{5, 0, 9}), Band: bivariate.Band{Line: bivariate.Line{Slope: 1}, CV: 1, MeanLength: 9, Scale: 1},
		Route: route, GoldRoute: route[:1],
	}
}

func render(t *testing.T, kind Kind, format Format, title string, studies ...Study) ([]byte, string) {
	t.Helper()
	data, warnings, err := Render(kind, format, title, studies...)
	if err != nil {
		t.Fatal(err)
	}
	return data, strings.Join(warnings, "\n")
}

func TestTables(t *testing.T) {
	for _, test := range []struct {
		kind    Kind
		studies []Study
		want    string
	}{
		{CurvePlot, []Study{{Curve: sampleCurve()}}, "cv,r\n0.0,0.80000000\n0.5,0.90000000\n"},
		{CurvePlot, []Study{sampleStudy("")}, "cv,r,f1\n0.0,0.80000000,0.500000\n"},
		{CurvePlot, []Study{{Name: "=a, b", Curve: bivariate.Curve{Points: make([]bivariate.Point, 1)}}, sampleStudy("c")},
			"document,cv,r,f1\n\"'=a, b\",0.0,0.00000000,\nc,0.0,0.80000000,0.500000\n"},
		{ScatterPlot, []Study{sampleStudy("")}, "bead,x,y,expected,limit,outside\n1,4,5,4.00,2.00,false\n2,5,0,5.00,2.00,true\n"},
		{PathPlot, []Study{sampleStudy("")}, "bead,source,target,drift\n1,1,2,0.00\n2,2,2,-2.00\n"},
	} {
		if got, _ := render(t, test.kind, CSV, "", test.studies...); !strings.HasPrefix(string(got), test.want) {
			t.Errorf("got\n%s\nwant\n%s", got, test.want)
		}
	}
}

func TestSVGNamesTheLandmarksAndKeepsATitleAsText(t *testing.T) {
	for kind, want := range map[Kind][]string{
		CurvePlot:   {"ŝe(1) = 0.80", "ŝe(2) = 2.50", "CV = 1.0 (plateau 1.0–1.5), r = 0.9500", "F1 = 0.700", "best: 0.750 at CV = 2.0"},
		ScatterPlot: {"Ye = 0.00 + 1.00 X", "2 of 3 beads outside", "X, source length in tokens"},
		PathPlot:    {"3 beads", "gold", "1 source unpaired"},
	} {
		data, _ := render(t, kind, SVG, "第一章 <b> & \x01co", sampleStudy("الفصل"), sampleStudy("two"))
		wantTexts(t, data, append(want, "第一章 <b> & co", "الفصل", "two"))
	}
}

func wantTexts(t *testing.T, data []byte, texts []string) {
	t.Helper()
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(data, &svg); err != nil {
		t.Fatal(err)
	}
	for _, want := range texts {
		if !slices.Contains(svg.Texts, want) {
			t.Errorf("%q is not among %q", want, svg.Texts)
		}
	}
}

// bare is the least that a search can give: one point with no spread.
func bare() Study { return Study{Curve: bivariate.Curve{Points: make([]bivariate.Point, 1)}} }

func TestPNGIsOfPrintResolution(t *testing.T) {
	data, _ := render(t, CurvePlot, PNG, "", bare())
	// 600 dots an inch are 23,622 (0x5C46) a metre, and 3,307 in 14 cm.
	if !bytes.Contains(data, []byte("pHYs\x00\x00\x5c\x46")) {
		t.Error("the resolution is not recorded")
	}
	if image, err := png.DecodeConfig(bytes.NewReader(data)); err != nil || image.Width != 3307 {
		t.Errorf("not a PNG of 3307 dots across: %v", err)
	}
}

func TestAChineseTitleIsDrawnWithASystemFont(t *testing.T) {
	first, warnings := render(t, CurvePlot, PNG, "第一章", bare())
	if warnings != "" {
		t.Skip("no Chinese font is installed")
	}
	// Boxes for missing glyphs would look alike.
	if second, _ := render(t, CurvePlot, PNG, "第二章", bare()); bytes.Equal(first, second) {
		t.Error("two titles give one picture")
	}
}

func TestATitleThatCannotBeDrawnIsNamed(t *testing.T) {
	defer func(folders func() []string) { fontFolders = folders }(fontFolders)
	fontFolders = func() []string { return []string{t.TempDir()} }
	study := bare()
	study.Name = "الفصل"
	_, warnings := render(t, CurvePlot, PNG, "第一章", study)
	if !strings.Contains(warnings, "“第一章” is left out of the PNG; install Noto Serif CJK") || !strings.Contains(warnings, "letters of “الفصل”") {
		t.Errorf("the warnings are %q", warnings)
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
			if height > 3 {
				upper, lower := CurveWithF1(look, width, height, sampleStudy(""), 0)
				if rows := Stack(upper, "", lower); len(rows) != height || look.Ruler.Width(rows[0]) != width || upper.gutter != lower.gutter {
					t.Errorf("not %d by %d:\n%s", width, height, strings.Join(rows, "\n"))
				}
			}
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
