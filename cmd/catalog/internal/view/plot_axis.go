package view

import (
	"math"
	"strconv"
)

// Ticks are placed by the "nice numbers" method: at the multiples of 1, 2 or 5 times a
// power of ten.

// axis is a range with a tick at each multiple of step, or at powers of ten if it is logarithmic.
type axis struct {
	low, high, step float64
	log             bool
}

// roundStep returns 1, 2 or 5 times a power of ten, to divide span into at most about six.
func roundStep(span float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(span/6)))
	for _, factor := range []float64{1, 2, 5} {
		if span/(factor*power) <= 6.5 {
			return factor * power
		}
	}
	return 10 * power
}

// rangeAxis runs from low to high, which is greater.
func rangeAxis(low, high float64, log bool) axis {
	return axis{low: low, high: high, step: roundStep(high - low), log: log}
}

// valueAxis holds zero and each finite value of the curves, and ends on ticks.
func valueAxis(curves []Curve) axis {
	const largest = 1e300 // so that the span is finite
	var low, high float64
	for _, c := range curves {
		for _, value := range c.Y {
			if Finite(value) {
				low = min(low, value)
				high = max(high, value)
			}
		}
	}
	low = max(low, -largest)
	high = min(high, largest)
	if high-low < 1/largest {
		high = 1 // all values are zero
	}
	const slack = 1e-6 // of a step, so that an integrator's noise past a tick adds no other
	step := roundStep(high - low)
	return axis{
		low:  math.Floor(low/step+slack) * step,
		high: math.Ceil(high/step-slack) * step,
		step: step,
	}
}

// fraction returns how far along the axis a value lies, from 0 to 1.
func (a axis) fraction(value float64) float64 {
	if a.log {
		linear := axis{low: math.Log(a.low), high: math.Log(a.high)}
		return linear.fraction(math.Log(max(value, a.low)))
	}
	return min(max((value-a.low)/(a.high-a.low), 0), 1)
}

func (a axis) ticks() []float64 {
	const slack = 1e-9
	if a.log && a.high >= 10*a.low {
		return a.logTicks()
	}
	var ticks []float64
	first := math.Ceil(a.low/a.step - slack)
	for i := range int(math.Floor(a.high/a.step+slack)-first) + 1 {
		ticks = append(ticks, (first+float64(i))*a.step)
	}
	return ticks
}

// logTicks returns at most about six powers of ten. On a short axis it adds 2 and 5 times each.
func (a axis) logTicks() []float64 {
	const slack = 1 + 1e-9
	low, high := math.Log10(a.low), math.Log10(a.high)
	factors := []float64{1}
	if high-low < 2 {
		factors = []float64{1, 2, 5}
	}
	stride := int(math.Ceil((high - low) / 6.5))
	var ticks []float64
	for power := int(math.Floor(low)); power <= int(math.Ceil(high)); power++ {
		for _, factor := range factors {
			tick := factor * math.Pow10(power)
			if power%stride == 0 && tick*slack >= a.low && tick <= a.high*slack {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

func tickLabel(value float64) string {
	if value == 0 {
		return "0"
	}
	return strconv.FormatFloat(value, 'g', 6, 64)
}
