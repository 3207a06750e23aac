package plots

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/bivariate"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/ui/internal/chart"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

var errUnordered = errors.New("these are lists in no order, which cannot be aligned by length")

// wholeText stands in place of a division's index.
const wholeText = -1

// choice is a point on the curve of one division, or of the whole text.
type choice struct {
	division, point int
}

// Curve is the screen of the critical-value search. It searches in the background, whichever
// method made the beads.
type Curve struct {
	shell    *screen.Shell
	review   *session.Review
	snapshot *session.Snapshot
	stop     []context.CancelFunc

	// found is nil until the search ends, and failure is set if it ends badly.
	found   *searched
	failure error
	// aroundPins is a second search, which keeps the user's beads and so gives those that a CV
	// would apply. It is nil until that ends.
	aroundPins *bivariate.Found
	at         choice
	// moved is set once the user has moved along the curve. The scatter's band then follows.
	moved bool
	// changes has how many beads each choice would change, as far as that is known, and
	// shown is the count on the screen. One count is made at a time.
	changes  map[choice]int
	shown    int
	counting bool

	scatter   scatter
	onScatter bool
	pane      pane
	plotRows  int
}

// NewCurve returns the curve screen of a review.
func NewCurve(shell *screen.Shell, review *session.Review) *Curve {
	snapshot, band := review.Snapshot(), review.Band()
	c := &Curve{
		shell: shell, review: review, snapshot: snapshot,
		at: choice{division: wholeText}, changes: map[choice]int{}, shown: -1,
		scatter: scatter{band: band, at: review.Cursor()},
	}
	c.stop = append(c.stop, shell.Go(func(context.Context) func() {
		cloud := chart.Measure(snapshot.Bitext, snapshot.Beads, band)
		return func() { c.scatter.cloud = &cloud }
	}))
	if snapshot.Setup.Unordered {
		c.failure, c.onScatter = errUnordered, true
		return c
	}
	c.stop = append(c.stop, shell.Go(func(ctx context.Context) func() {
		found, err := search(ctx, snapshot)
		return func() { c.arrive(found, err) }
	}))
	return c
}

// searched is the search of the whole text, as the command curve runs it. The user's beads play no
// part in it, so that they can test it.
type searched struct {
	*bivariate.Found
	// confirmed counts the beads that serve as gold. accuracy has the F1 of each curve, by division.
	confirmed int
	accuracy  map[int]bivariate.Accuracy
}

func search(ctx context.Context, snapshot *session.Snapshot) (s *searched, err error) {
	gold := bivariate.Gold{Beads: snapshot.Beads.Confirmed(), Partial: true}
	s = &searched{confirmed: len(gold.Beads), accuracy: map[int]bivariate.Accuracy{}}
	if s.Found, err = bivariate.Search(ctx, snapshot.Bitext, snapshot.Setup.Method.Config.Bivariate); err != nil {
		return nil, err
	}
	if s.confirmed > 0 {
		s.accuracy[wholeText], err = s.Accuracy(ctx, gold)
	}
	for k := 0; err == nil && s.confirmed > 0 && k < len(s.Divisions) && len(s.Divisions) > 1; k++ {
		if slices.ContainsFunc(gold.Beads, func(bead aligner.Bead) bool { return startsIn(s.Divisions[k], bead) }) {
			s.accuracy[k], err = s.DivisionAccuracy(ctx, k, gold)
		}
	}
	return s, err
}

func startsIn(division bivariate.Division, bead aligner.Bead) bool {
	ids := bead.Side(division.Band.Independent)
	return len(ids) > 0 && ids[0] >= division.First && ids[0] <= division.Last
}

func (c *Curve) arrive(found *searched, err error) {
	if c.failure = err; err != nil {
		c.onScatter = true
		return
	}
	c.found = found
	c.at.point = found.Curve.Plateau.Middle()
	if method := c.snapshot.Setup.Method; method.Config.Name == methods.Bivariate {
		if cv := cmp.Or(method.CV, method.Config.Bivariate.CV); cv > 0 {
			c.at.point = nearest(found.Curve, cv)
		}
	}
	pinned := c.snapshot.Pinned
	if len(pinned) == 0 || len(pinned) == len(c.snapshot.Beads) {
		c.aroundPins = found.Found
		c.count()
		return
	}
	c.stop = append(c.stop, c.shell.Go(func(ctx context.Context) func() {
		around, err := bivariate.Search(ctx, c.snapshot.Bitext, c.snapshot.Setup.Method.Config.Bivariate, pinned...)
		return func() {
			if c.failure = err; err == nil {
				c.aroundPins = around
				c.count()
			}
		}
	}))
}

func nearest(curve bivariate.Curve, cv float64) int {
	best := 0
	for k, point := range curve.Points {
		if math.Abs(point.CV-cv) < math.Abs(curve.Points[best].CV-cv) {
			best = k
		}
	}
	return best
}

func (c *Curve) curveOf(division int) bivariate.Curve {
	if division == wholeText {
		return c.found.Curve
	}
	return c.found.Divisions[division].Curve
}

func (c *Curve) pointOf(at choice) bivariate.Point { return c.curveOf(at.division).Points[at.point] }

// beadsOf returns the review's beads as a choice would leave them.
func (c *Curve) beadsOf(at choice) aligner.Alignment {
	beads := c.aroundPins.Align(c.pointOf(at).CV)
	if at.division == wholeText {
		return beads
	}
	inside := func(bead aligner.Bead) bool { return startsIn(c.found.Divisions[at.division], bead) }
	from, to := slices.IndexFunc(beads, inside), len(beads)
	if from < 0 {
		return c.snapshot.Beads
	}
	for !inside(beads[to-1]) {
		to--
	}
	return c.snapshot.Beads.Impose(beads[from:to])
}

// study returns what the screen shows, as a figure takes it. The search must have ended.
func (c *Curve) study() chart.Study {
	return chart.Study{Curve: c.curveOf(c.at.division), Accuracy: c.found.accuracy[c.at.division]}
}

func (c *Curve) save(kind chart.Kind, study chart.Study) {
	saver{c.shell, dialog.Over(c), c.review, kind, study}.ask()
}

// count brings the number of beads that would change up to date with the cursor.
func (c *Curve) count() {
	at := c.at
	if known, ok := c.changes[at]; ok {
		c.shown = known
	} else if !c.counting && c.aroundPins != nil {
		c.counting = true
		c.shell.Go(func(context.Context) func() {
			changes := c.snapshot.WouldChange(c.beadsOf(at))
			return func() {
				c.changes[at], c.shown, c.counting = changes, changes, false
				c.count()
			}
		})
	}
}

// Scope implements screen.Screen.
func (c *Curve) Scope() keymap.Scope {
	if c.onScatter {
		return keymap.Scatter
	}
	return keymap.Curve
}

// Do implements screen.Screen.
func (c *Curve) Do(action keymap.Action) {
	switch {
	case action == keymap.Back:
		c.close()
	case action == keymap.Switch:
		c.onScatter = !c.onScatter
	case c.onScatter && action == keymap.Accept:
		c.review.SetCursor(c.scatter.at)
		c.close()
	case c.onScatter && action == keymap.Write && c.scatter.cloud != nil:
		c.save(chart.ScatterPlot, chart.Study{Cloud: *c.scatter.cloud, Band: c.scatter.band})
	case c.onScatter:
		c.scatter.do(c.shell, action)
	case c.failure != nil:
		c.shell.Fail(c.failure)
	case c.found == nil, action == keymap.Accept && c.aroundPins == nil:
		c.shell.Say("The search is still running.")
	case action == keymap.Accept:
		c.apply()
	case action == keymap.Write:
		c.save(chart.CurvePlot, c.study())
	default:
		c.move(action)
	}
}

func (c *Curve) move(action keymap.Action) {
	curve := c.curveOf(c.at.division)
	stride := max(len(curve.Points)/20, 2)
	switch action {
	case keymap.Left:
		c.goTo(c.at.point - 1)
	case keymap.Right:
		c.goTo(c.at.point + 1)
	case keymap.FarLeft:
		c.goTo(c.at.point - stride)
	case keymap.FarRight:
		c.goTo(c.at.point + stride)
	case keymap.First:
		c.goTo(0)
	case keymap.Last:
		c.goTo(len(curve.Points))
	case keymap.Plateau:
		c.goTo(curve.Plateau.Middle())
	case keymap.Down:
		c.turnTo(c.at.division + 1)
	case keymap.Up:
		c.turnTo(c.at.division - 1)
	}
}

func (c *Curve) goTo(point int) {
	c.at.point, c.moved = clamp(point, len(c.curveOf(c.at.division).Points)-1), true
	c.count()
}

// turnTo shows another division's curve. The whole text's comes before the first and after the last.
func (c *Curve) turnTo(division int) {
	count := len(c.found.Divisions)
	if count == 1 {
		c.shell.Say("This text is one division, so it has only this curve.")
		return
	}
	division = (division-wholeText+count+1)%(count+1) + wholeText
	c.at = choice{division, c.curveOf(division).Plateau.Middle()}
	c.count()
}

func (c *Curve) apply() {
	if len(c.snapshot.Pinned) == len(c.snapshot.Beads) {
		c.shell.Say("Every bead is confirmed or edited, so there is none to redo.")
		return
	}
	beads, cv := c.beadsOf(c.at), c.pointOf(c.at).CV
	method, where := c.snapshot.Setup.Method, ""
	if c.at.division == wholeText {
		method.Config.Name, method.Other, method.CV = methods.Bivariate, "", cv
		method.Parameters = c.aroundPins.Parameters(cv)
	} else {
		division := c.found.Divisions[c.at.division]
		where = fmt.Sprintf(" to division %d", c.at.division+1)
		method.Parameters = append(slices.Clone(method.Parameters), aligner.Parameter{
			Name: fmt.Sprintf("sentences %d-%d", division.First, division.Last), Value: "bivariate, CV " + chart.Number(cv),
		})
	}
	dialog.Sweep(c.shell, dialog.Over(c), "Apply CV "+chart.Number(cv)+where, c.snapshot, beads, func() {
		changes := c.snapshot.WouldChange(beads)
		if _, err := c.review.Apply(c.snapshot, beads, method); err != nil {
			c.shell.Fail(err)
			return
		}
		c.close()
		c.shell.Say(fmt.Sprintf("Applied CV %s%s: %d of %d beads changed. %s undoes it.",
			chart.Number(cv), where, changes, len(c.snapshot.Beads), c.shell.Keys.Key(keymap.Beads, keymap.Undo)))
	})
}

func (c *Curve) close() {
	c.Leave()
	c.shell.Close()
}

// Leave implements screen.Leaver. It ends the search.
func (c *Curve) Leave() bool {
	for _, stop := range c.stop {
		stop()
	}
	return true
}

// Click implements screen.Clicker.
func (c *Curve) Click(at screen.Point) {
	if cell, ok := c.pane.inside(at, c.plotRows); ok {
		c.onScatter = false
		c.goTo(int(c.pane.plot.Share(cell.X) * float64(len(c.curveOf(c.at.division).Points))))
	} else if cell, ok := c.scatter.inside(at, c.plotRows); ok {
		c.onScatter = true
		c.scatter.pick(func(to screen.Point) (int, bool) { return squareDistance(cell, to), true })
	}
}

// Scroll implements screen.Scroller: the wheel moves along the curve.
func (c *Curve) Scroll(rows int) {
	if c.found != nil && !c.onScatter {
		c.goTo(c.at.point + cmp.Compare(rows, 0))
	}
}
