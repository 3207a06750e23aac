package session

import (
	"fmt"
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/bivariate"
)

// Sign is what makes a bead doubtful.
type Sign string

// The signs of doubt.
const (
	EitherSign      Sign = "either"
	BandSign        Sign = "band"
	ProbabilitySign Sign = "probability"
)

// Doubt says which unconfirmed beads count as doubtful.
type Doubt struct {
	Sign Sign `json:"sign"`
	// Threshold is the probability below which a bead is doubtful.
	Threshold float64 `json:"threshold"`
}

// DefaultDoubt returns the choice that a new review starts with.
func DefaultDoubt() Doubt { return Doubt{Sign: EitherSign, Threshold: 0.9} }

// Validate reports an unknown sign or a threshold that is no probability.
func (d Doubt) Validate() error {
	if !slices.Contains([]Sign{EitherSign, BandSign, ProbabilitySign}, d.Sign) {
		return fmt.Errorf("%q is no sign of doubt; choose either, band or probability", d.Sign)
	}
	if math.IsNaN(d.Threshold) || d.Threshold < 0 || d.Threshold > 1 {
		return fmt.Errorf("the threshold of doubt must be from 0 to 1, not %v", d.Threshold)
	}
	return nil
}

// Doubt returns the current choice of what is doubtful.
func (r *Review) Doubt() Doubt { return r.settings.Doubt }

// SetDoubt chooses what is doubtful. The file keeps the choice.
func (r *Review) SetDoubt(doubt Doubt) error {
	if err := doubt.Validate(); err != nil || doubt == r.settings.Doubt {
		return err
	}
	r.settings.Doubt = doubt
	r.reclassify()
	r.recordSettings()
	return nil
}

// Band returns the regression band of the current alignment.
func (r *Review) Band() bivariate.Band { return r.band }

// liveBandLimit is the most beads on which the band is fitted again after each correction,
// which takes a fraction of a millisecond. On more, one bead hardly moves the line, so it
// waits until there has been a correction for every 20 beads, or the review is reopened.
const liveBandLimit = 1000

// remeasure counts the length of each bead, in the method's units, and fits the band.
func (r *Review) remeasure() {
	settings := r.setup.Method.Config.Bivariate
	r.band = bivariate.Band{Measure: settings.Measure, Independent: settings.Independent}
	r.beads.update(r.measure)
	r.refitBand()
}

func (r *Review) refitBand() {
	x, y := make([]float64, 0, r.Len()), make([]float64, 0, r.Len())
	for _, e := range r.beads.between(0, r.Len()) {
		if e.Paired() {
			x, y = append(x, float64(e.x)), append(y, float64(e.y))
		}
	}
	r.band = bivariate.FitLengths(x, y, r.setup.Method.Config.Bivariate)
	if cv := r.setup.Method.CV; cv > 0 {
		r.band.CV = cv
	}
	r.corrections = 0
	r.reclassify()
}

func (r *Review) reclassify() {
	r.beads.update(r.classify)
	r.revision++
}

func (r *Review) measure(e *entry) {
	fit := r.band.Check(r.bitext, e.Bead)
	e.x, e.y = float32(fit.X), float32(fit.Y)
}

func (r *Review) fit(e *entry) bivariate.Fit { return r.band.Place(float64(e.x), float64(e.y)) }

// classify works out which filters a measured bead passes, and its place in the queue.
func (r *Review) classify(e *entry) {
	doubt, distance := r.settings.Doubt, r.fit(e).Distance()
	outside := doubt.Sign != ProbabilitySign && distance > 1
	likely := e.Scored && e.Probability >= doubt.Threshold
	unlikely := doubt.Sign != BandSign && e.Scored && !likely
	doubtful := e.needsLook() || !e.confirmed() && (outside || unlikely)
	e.filters = 0
	for filter, passes := range [filterCount]bool{
		All:         true,
		Doubtful:    doubtful,
		Unsure:      doubtful && (!likely || e.needsLook()),
		Changed:     e.needsLook(),
		Unconfirmed: !e.confirmed(),
		Confirmed:   e.confirmed(),
		Flagged:     e.Status == aligner.Flagged,
		NotOneToOne: len(e.Source) != 1 || len(e.Target) != 1,
		Disputed:    r.opinion.disputes(e.Bead),
		Edited:      e.edited,
		Noted:       e.Note != "",
		paired:      e.Paired(),
		unscored:    !e.Scored && !e.confirmed(),
	} {
		if passes {
			e.filters |= 1 << filter
		}
	}
	e.urgency = urgency(e, distance)
}

// urgency ranks a bead by the strength of its mark, then by its chance of being wrong, and among
// equals by its distance from the regression line. Without a probability, a bead on the band's
// edge counts as even odds. One whose text has changed comes first, and an edited one last.
// A flagged bead has been seen and put off, so it is not in the queue.
func urgency(e *entry, distance float64) int32 {
	const tieBreaks, tier = 1000, (certain + 1) * 1000
	rank := int32(2)
	switch {
	case e.Status != aligner.Automatic:
		return 0
	case e.passes(Changed):
		rank += 2 * tier
	case e.edited:
		return 1
	case e.passes(Unsure):
		rank += tier
	}
	byLength := distance * distance / (1 + distance*distance)
	wrong := byLength
	if e.Scored {
		wrong = 1 - e.Probability
	}
	return rank + int32(math.Round(wrong*certain))*tieBreaks + int32(byLength*(tieBreaks-1))
}
