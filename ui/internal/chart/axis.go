package chart

import (
	"math"
	"strconv"
)

// Axis is the range of values along one edge of a plot. Max is above Min.
type Axis struct {
	Min, Max float64
	// whole keeps the ticks to whole numbers.
	whole bool
}

// axisOver returns an axis that covers the values, and is at least narrowest long.
func axisOver(low, high, narrowest float64) Axis {
	return Axis{Min: low, Max: max(high, low+narrowest)}
}

// counting returns an axis of whole numbers from 0.
func counting(high float64) Axis { return Axis{Max: max(high, 1), whole: true} }

// share returns how far along the axis a value lies: 0 at Min and 1 at Max.
func (a Axis) share(value float64) float64 { return (value - a.Min) / (a.Max - a.Min) }

type tick struct {
	value float64
	label string
}

// ticks returns round values, 1, 2 or 5 times a power of ten apart, that cut the axis into
// no more than the given number of parts.
func (a Axis) ticks(parts int) []tick {
	smallest := (a.Max - a.Min) / float64(max(parts, 1))
	if a.whole {
		smallest = max(smallest, 1)
	}
	const rounding = 1e-9
	power := math.Pow(10, math.Floor(math.Log10(smallest)))
	step := 10 * power
	for _, factor := range []float64{5, 2, 1} {
		if factor*power >= smallest*(1-rounding) {
			step = factor * power
		}
	}
	decimals := max(0, int(math.Ceil(-math.Log10(step)-rounding)))
	var ticks []tick
	for k := int(math.Ceil(a.Min/step - rounding)); float64(k) <= a.Max/step+rounding; k++ {
		value := float64(k) * step
		ticks = append(ticks, tick{value, strconv.FormatFloat(value, 'f', decimals, 64)})
	}
	return ticks
}

// Number writes a value with as many decimals as it has, and at least one.
func Number(value float64) string {
	if value == math.Trunc(value) {
		return strconv.FormatFloat(value, 'f', 1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
