package simulate

import (
	"math"
	"strconv"
)

// axis is a range with a tick at each multiple of step.
type axis struct {
	low, high, step float64
}

// roundStep returns 1, 2 or 5 times a power of ten, to part span into at most about six.
func roundStep(span float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(span/6)))
	for _, factor := range []float64{1, 2, 5} {
		if span/(factor*power) <= 6.5 {
			return factor * power
		}
	}
	return 10 * power
}

// timeAxis runs from 0 to end.
func timeAxis(end float64) axis { return axis{0, end, roundStep(end)} }

// valueAxis holds zero and each finite value of the curves, and ends on ticks.
func valueAxis(curves []curve) axis {
	const largest = 1e300 // so that the span is finite
	var low, high float64
	for _, c := range curves {
		for _, value := range c.values {
			if finite(value) {
				low, high = max(min(low, value), -largest), min(max(high, value), largest)
			}
		}
	}
	if high-low < 1/largest {
		high = 1
	}
	const slack = 1e-6 // an integrator's noise around zero earns no tick
	step := roundStep(high - low)
	return axis{math.Floor(low/step+slack) * step, math.Ceil(high/step-slack) * step, step}
}

// fraction returns how far along the axis a value lies.
func (a axis) fraction(value float64) float64 {
	return min(max((value-a.low)/(a.high-a.low), 0), 1)
}

func (a axis) ticks() []float64 {
	var ticks []float64
	for i := math.Round(a.low / a.step); i*a.step <= a.high+a.step*1e-9; i++ {
		ticks = append(ticks, i*a.step)
	}
	return ticks
}

func tickLabel(value float64) string {
	if value == 0 {
		return "0"
	}
	return strconv.FormatFloat(value, 'g', 6, 64)
}
