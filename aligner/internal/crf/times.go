package crf

import (
	"cmp"
	"slices"
	"sort"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
)

// clock takes the source's subtitle times to the target's. Two files of one film differ by a
// rate, from their frame rates, and by an offset, which jumps wherever one has a scene or a
// break that the other lacks. The zero value says that times are no evidence.
type clock struct {
	rate float32
	// offsets has one for each source sentence.
	offsets []float32
	// scale is the median gap, in seconds, that is left between the starts of a bead's two sides.
	scale float32
}

const (
	// With fewer timed beads than this, no clock is fitted.
	minTimedBeads = 12
	// An offset is the median of so many beads on either hand. More follow a cut less closely,
	// and fewer follow a misaligned stretch.
	offsetReach = 10
	// The rate is the median slope between beads so far apart, few of which span a cut.
	rateSpan = 40
	// minScale allows for files with the same cues, whose sentences still end apart now and then.
	// Above maxScale the times are those of something else.
	minScale, maxScale = 0.15, 3
)

func (s *sentence) timed() bool { return s.end > 0 }

func fitClock(sides [2][]sentence, beads aligner.Alignment) clock {
	var places []int
	var starts [][2]float32
	for _, bead := range beads {
		if bead.Paired() && (!bead.Scored || bead.Probability > 0.5) {
			if x, y := &sides[0][bead.Source[0]], &sides[1][bead.Target[0]]; x.timed() && y.timed() {
				places, starts = append(places, bead.Source[0]), append(starts, [2]float32{x.start, y.start})
			}
		}
	}
	if len(starts) < minTimedBeads {
		return clock{}
	}
	slopes, span := []float32{1}, min(rateSpan, len(starts)/2)
	for k := span; k < len(starts); k++ {
		if passed := starts[k][0] - starts[k-span][0]; passed > 0 {
			slopes = append(slopes, (starts[k][1]-starts[k-span][1])/passed)
		}
	}
	c := clock{rate: median(slopes), offsets: make([]float32, len(sides[0]))}
	own, smooth, gaps := make([]float32, len(starts)), make([]float32, len(starts)), make([]float32, len(starts))
	for k, start := range starts {
		own[k] = start[1] - c.rate*start[0]
	}
	for k := range own {
		smooth[k] = median(slices.Clone(own[max(k-offsetReach, 0):min(k+offsetReach+1, len(own))]))
		gaps[k] = fastmath.Abs(own[k] - smooth[k])
	}
	if c.scale = max(median(gaps), minScale); c.scale > maxScale {
		return clock{}
	}
	// Each sentence takes the offset of the bead that is nearest in time.
	k := 0
	for id := range c.offsets {
		for k+1 < len(places) && places[k+1] <= id {
			k++
		}
		at := sides[0][id].start
		if c.offsets[id] = smooth[k]; k+1 < len(places) && fastmath.Abs(starts[k+1][0]-at) < fastmath.Abs(starts[k][0]-at) {
			c.offsets[id] = smooth[k+1]
		}
	}
	return c
}

// median sorts its argument.
func median(values []float32) float32 {
	slices.Sort(values)
	return values[len(values)/2]
}

// onScreen is when a sentence is shown, by the target's clock.
type onScreen struct {
	start, end float32
	known      bool
	// covered is the share of that time in which the other side shows something.
	covered float32
}

func (c *clock) timesOf(sides [2][]sentence) (times [2][]onScreen) {
	if c.offsets == nil {
		return times
	}
	// A cue shown for less than this is taken to last so long, in seconds.
	const minDuration = 0.3
	for side, sentences := range sides {
		times[side] = make([]onScreen, len(sentences))
		for id := range sentences {
			s := &sentences[id]
			t := onScreen{start: s.start, end: s.end, known: s.timed() && s.Place >= 0}
			if side == 0 && t.known {
				t.start, t.end = c.rate*s.start+c.offsets[s.Place], c.rate*s.end+c.offsets[s.Place]
			}
			t.end = max(t.end, t.start+minDuration)
			times[side][id] = t
		}
	}
	for side := range times {
		cover(times[side], times[1-side])
	}
	return times
}

// cover sets how far the others cover each time. Cues may be out of order, and may overlap.
func cover(times, others []onScreen) {
	var spans []onScreen
	for _, t := range slices.SortedFunc(slices.Values(others), func(a, b onScreen) int { return cmp.Compare(a.start, b.start) }) {
		if last := len(spans) - 1; last >= 0 && t.start <= spans[last].end {
			spans[last].end = max(spans[last].end, t.end)
		} else if t.known {
			spans = append(spans, t)
		}
	}
	for id := range times {
		t := &times[id]
		for k := sort.Search(len(spans), func(k int) bool { return spans[k].end > t.start }); k < len(spans) && spans[k].start < t.end; k++ {
			t.covered += (min(spans[k].end, t.end) - max(spans[k].start, t.start)) / (t.end - t.start)
		}
	}
}

// The weights of times are chosen, not fitted, since little gold has them. Larger ones would
// override the words where a translator has moved a sentence to the next cue, and would merge
// each untranslated "Yeah." into the cue that it shares.
const (
	// timeBonus is for a bead whose sides start and end together. It loses timeMismatch times
	// log(1 + gap / (timeWidth · scale)) at each end.
	timeBonus    = 0.7
	timeMismatch = 0.5
	timeWidth    = 3
	// timeOutside is lost for each sentence that is not shown while the other side is, and
	// timeSilence for the log of each silence, in seconds, within a side.
	timeOutside = 0.5
	timeSilence = 0.2
	// An unpaired sentence gains timeAlone, less timeCovered if the other side shows something.
	timeAlone   = 2
	timeCovered = 2.4
)

// timeScore is what subtitle times say for a bead, in log odds.
func (s *stretch) timeScore(step lattice.Step) float64 {
	if s.times[0] == nil {
		return 0
	}
	group := [2][]onScreen{s.times[0][step.From.Source:step.To.Source], s.times[1][step.From.Target:step.To.Target]}
	var spans [2]onScreen
	for side, times := range group {
		if slices.ContainsFunc(times, func(t onScreen) bool { return !t.known }) {
			return 0
		}
		if len(group[1-side]) == 0 {
			return float64(timeAlone - timeCovered*times[0].covered)
		}
		if len(times) > 0 {
			spans[side] = onScreen{start: times[0].start, end: times[len(times)-1].end}
		}
	}
	// The tails are heavy, since a sentence's time within its cue is only a guess.
	mismatch := func(gap float32) float32 { return fastmath.Log(1 + fastmath.Abs(gap)/(timeWidth*s.clock.scale)) }
	score := timeBonus - timeMismatch*(mismatch(spans[0].start-spans[1].start)+mismatch(spans[0].end-spans[1].end))
	for side, times := range group {
		other := spans[1-side]
		for k, t := range times {
			inside := (min(t.end, other.end+s.clock.scale) - max(t.start, other.start-s.clock.scale)) / (t.end - t.start)
			if score -= timeOutside * (1 - max(inside, 0)); k > 0 {
				score -= timeSilence * fastmath.Log(1+max(t.start-times[k-1].end, 0))
			}
		}
	}
	return float64(score)
}
