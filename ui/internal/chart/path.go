package chart

import (
	"slices"

	"beadline/aligner"
	"beadline/ui/internal/screen"
)

// Waypoint is where an alignment stands after one of its beads.
type Waypoint struct {
	// Source and Target are the bead's last sentence on each side, plus one. An empty
	// side stays where it was.
	Source, Target int
	// Drift is how many more target sentences have gone by than the source's lead one to expect.
	Drift float64
	Shape aligner.Shape
}

// Unpaired reports whether the bead has one side only.
func (w Waypoint) Unpaired() bool { return w.Shape.Source == 0 || w.Shape.Target == 0 }

// Route is a waypoint for each bead of an alignment.
type Route []Waypoint

// NewRoute follows an alignment. The usual pace comes from the paired beads alone, so the
// drift is level where the texts keep to it, and steps at an omission.
func NewRoute(beads aligner.Alignment) Route {
	route := make(Route, len(beads))
	var at Waypoint
	for k, bead := range beads {
		if at.Shape = bead.Shape(); at.Shape.Source > 0 {
			at.Source = bead.Source[at.Shape.Source-1] + 1
		}
		if at.Shape.Target > 0 {
			at.Target = bead.Target[at.Shape.Target-1] + 1
		}
		route[k] = at
	}
	return route.atPaceOf(route)
}

// atPaceOf returns a route with its drift from the usual pace of another, so that the two can be compared.
func (r Route) atPaceOf(other Route) Route {
	sources, targets := 0, 0
	for _, at := range other {
		if !at.Unpaired() {
			sources, targets = sources+at.Shape.Source, targets+at.Shape.Target
		}
	}
	pace, drift := float64(max(targets, 1))/float64(max(sources, 1)), 0.0
	r = slices.Clone(r)
	for k, at := range r {
		drift += float64(at.Shape.Target) - pace*float64(at.Shape.Source)
		r[k].Drift = drift
	}
	return r
}

// UnpairedSentences counts the sentences of each side that have no partner.
func (r Route) UnpairedSentences() (sources, targets int) {
	for _, at := range r {
		if at.Unpaired() {
			sources, targets = sources+at.Shape.Source, targets+at.Shape.Target
		}
	}
	return sources, targets
}

func (r Route) extent() (x, y Axis) {
	sources, targets := 0, 0
	for _, at := range r {
		sources, targets = max(sources, at.Source), max(targets, at.Target)
	}
	return counting(float64(sources)), counting(float64(targets))
}

func (r Route) driftAxis() Axis {
	// A drift of a sentence or two is nothing, and should not fill the plot.
	y := Axis{Min: -2, Max: 2, whole: true}
	for _, at := range r {
		y.Min, y.Max = min(y.Min, at.Drift), max(y.Max, at.Drift)
	}
	return y
}

// Path draws target position against source position, with a cursor on one bead.
func Path(look screen.Look, width, height int, route Route, cursor int) *Plot {
	x, y := route.extent()
	p := newPlot(look, width, height, x, y)
	p.route(route, cursor, func(k int) (x, y float64) { return float64(route[k].Source), float64(route[k].Target) })
	return p
}

// Drift draws the drift against the beads' numbers, with a cursor on one bead.
func Drift(look screen.Look, width, height int, route Route, cursor int) *Plot {
	p := newPlot(look, width, height, counting(float64(len(route))), route.driftAxis())
	_, level := p.cellOf(0, 0)
	for column := range p.width {
		p.cells[level*p.width+column].backdrop = look.Theme.Rule.Render(look.Theme.Dot)
	}
	p.upright(float64(cursor+1), look.Theme.Vertical, look.Theme.Accent)
	p.route(route, cursor, func(k int) (x, y float64) { return float64(k + 1), route[k].Drift })
	return p
}

func (p *Plot) route(route Route, cursor int, place func(bead int) (x, y float64)) {
	t := p.look.Theme
	var lastX, lastY float64
	for k, at := range route {
		x, y := place(k)
		p.line(lastX, lastY, x, y, "")
		if at.Shape.Source == 0 {
			p.mark(x, y, t.Long, t.Warn)
		} else if at.Shape.Target == 0 {
			p.mark(x, y, t.Short, t.Warn)
		}
		lastX, lastY = x, y
	}
	x, y := place(cursor)
	p.mark(x, y, t.Picked, t.Accent)
}
