package ssa

import (
	"math"
	"testing"
)

// A billion events take too long for a test, so each process is given by the mean time of its nth event.
func TestOnlyEndlessGrowthIsRefused(t *testing.T) {
	for _, c := range []struct {
		name      string
		timeOf    func(n float64) float64
		until     float64
		refusedAt int // events, or 0
	}{
		{"exponential", math.Log, 100, GrowthLimit},
		{"exponential, with an end in reach", math.Log, 25, 0},
		{"exponential, from many copies", func(n float64) float64 { return math.Log1p(n / 1e8) }, 100, 8 * GrowthLimit},
		{"exponential, and then steady", func(n float64) float64 { return math.Log(min(n, 7e8)) + max(n/7e8-1, 0) }, 100, 0},
		{"cubic", math.Cbrt, 1e5, 0},
		{"oscillating", func(n float64) float64 { return n + 0.9e8*math.Sin(n/1e8) }, 1e13, 0},
		{"a jump in the pace", func(n float64) float64 { return min(n, 3e8) + max(n-3e8, 0)/1e3 }, 1e9, 0},
	} {
		var g growth
		refusedAt := 0
		for events := stepsPerLap; events <= 64*GrowthLimit && refusedAt == 0; events += stepsPerLap {
			if g.runsAway(events, c.timeOf(float64(events)), c.until) {
				refusedAt = events
			}
		}
		if refusedAt != c.refusedAt {
			t.Errorf("%s is refused after %d events, want %d", c.name, refusedAt, c.refusedAt)
		}
	}
}
