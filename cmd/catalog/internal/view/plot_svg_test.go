package view

import (
	"strings"
	"testing"
)

func TestTicksAreRoundAndCoverTheValues(t *testing.T) {
	for want, values := range map[string][]float64{
		"0 10 20 30 40":                   {2, 34},
		"0 200 400 600 800 1000":          {-1e-9, 1000},
		"-0.2 -0.1 0 0.1 0.2 0.3":         {-0.15, 0.3},
		"0 0.2 0.4 0.6 0.8 1":             {0, 0},
		"0 1e-09 2e-09 3e-09 4e-09":       {3.5e-9},
		"-1e+300 -5e+299 0 5e+299 1e+300": {-1.7e308, 1.7e308},
	} {
		var labels []string
		for _, tick := range valueAxis([]Curve{{Y: values}}).ticks() {
			labels = append(labels, tickLabel(tick))
		}
		got := strings.Join(labels, " ")
		if got != want {
			t.Errorf("%v has ticks %s, want %s", values, got, want)
		}
	}
}
